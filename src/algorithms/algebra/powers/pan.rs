//! The powers as a frying pan: the tail is its handle, and the cycle its rim.

use super::Powers;
use super::view::power_name;
use crate::engine::{Diagram, Edge, Place, Role, Structure, Vertex, cell};

const MOST_DRAWN: usize = 24;

/// A shorter cycle makes no rim: the pan is then a row of boxes.
const SHORTEST_RIM: usize = 3;

const TOP: usize = 0;
const MIDDLE: usize = 1;
const BOTTOM: usize = 2;

/// The lengths of a pan's handle and rim.
#[derive(Clone, Copy)]
struct Shape {
    tail: usize,
    period: usize,
}

impl Shape {
    /// The rim goes out along the top and comes back along the bottom. `position` counts the powers from 0.
    fn place(self, position: usize) -> Place {
        let Self { tail, period } = self;
        let Some(round) = position.checked_sub(tail) else {
            return Place { column: position, row: MIDDLE };
        };
        let back = period - round;
        let row = match round {
            _ if round == 0 || round == back => MIDDLE,
            _ if round < back => TOP,
            _ => BOTTOM,
        };
        Place { column: tail + round.min(back), row }
    }
}

impl Powers<'_> {
    /// Looks ahead, so that each power stands from the first where it will on the rim. None if the pan is
    /// too large to draw whole.
    fn shape(&self) -> Option<Shape> {
        if self.powers.len() > MOST_DRAWN {
            return None;
        }
        let word = self.monoid.word(self.base());
        let mut powers = self.powers.clone();
        while powers.len() <= MOST_DRAWN {
            let next = self.monoid.read(powers[powers.len() - 1], &word)?;
            if let Some(tail) = powers.iter().position(|&power| power == next) {
                return Some(Shape { tail, period: powers.len() - tail });
            }
            powers.push(next);
        }
        None
    }

    /// A vertex's id is its exponent.
    pub fn frying_pan(&self, epoch: usize) -> Diagram {
        let shape = self.shape();
        let has_rim = shape.is_some_and(|shape| shape.period >= SHORTEST_RIM);
        let last = self.last();
        let first = (last + 1).saturating_sub(MOST_DRAWN).max(self.first);
        let vertex = |exponent: usize| Vertex {
            id: exponent,
            label: cell(power_name(exponent))
                .group(self.group(exponent))
                .role(Role::New.when(!self.has_cycle && exponent == last)),
            place: shape.map(|shape| shape.place(exponent - self.first)),
            accepting: self.has_cycle && exponent == self.idempotent_exponent(),
            ..Vertex::default()
        };
        let edge = |from, to| {
            let is_newest = if self.has_cycle { from == last } else { to == last };
            let role = Role::Used.when(is_newest);
            Edge::new(from, to, cell("x").role(role).group(self.group(from)))
        };
        let mut edges: Vec<Edge> = (first..last).map(|from| edge(from, from + 1)).collect();
        if self.has_cycle && self.index >= first {
            edges.push(edge(last, self.index));
        }
        Diagram {
            nodes: (first..=last).map(vertex).collect(),
            edges,
            structure: if has_rim { Structure::Web } else { Structure::Layered },
            epoch,
            omitted: first - self.first,
            focus: Some(last),
            ..Diagram::default()
        }
    }
}
