//! What is worked out once for a shape, and serves every step and every room.

use super::Shape;
use super::layouts::Layouts;
use super::paint::paint;
use super::straight::Web;
use crate::engine::{Diagram, Structure};
use crate::panes::drawing::{Drawing, Room};
use crate::panes::geometry::Size;
use crate::panes::look::Look;

pub enum Plan {
    Routed(Box<Layouts>),
    Straight(Web),
}

/// The diagram's own, if it can be had: straight edges need Braille, and tiles that hold only a name.
pub fn structure(diagram: &Diagram, look: Look) -> Structure {
    let needs_boxes = look.ascii
        || !diagram.enclosures.is_empty()
        || diagram.nodes.iter().any(|vertex| !vertex.lines.is_empty())
        || diagram.edges.iter().any(|edge| !edge.rules.is_empty() || edge.stub.is_some());
    if needs_boxes { Structure::Layered } else { diagram.structure }
}

impl Plan {
    pub fn of(shape: &Shape) -> Self {
        let web = if shape.structure == Structure::Layered { None } else { Web::of(shape) };
        web.map_or_else(|| Self::Routed(Box::new(Layouts::of(shape))), Self::Straight)
    }

    /// The most compact comes first. None if the shape is too dense to draw.
    pub fn sizes(&self) -> Option<Vec<Size>> {
        match self {
            Self::Routed(layouts) => layouts.sizes(),
            Self::Straight(web) => Some(web.sizes()),
        }
    }

    /// As large as the room allows. None if the shape is too dense to draw.
    pub fn draw(&self, diagram: &Diagram, shape: &Shape, room: Room, look: Look) -> Option<Drawing> {
        match self {
            Self::Routed(layouts) => Some(paint(diagram, shape, &layouts.for_room(room)?, look)),
            Self::Straight(web) => web.draw(diagram, shape, room, look),
        }
    }
}
