//! How large each pane gets over a whole run, so that nothing moves from one step to the next.

use std::collections::HashMap;
use std::sync::Arc;

use super::diagram::{self, Patience, Shape};
use super::drawing::{Drawing, Room};
use super::look::Look;
use super::{boxes, grid, list, tree, wrap};
use crate::engine::{Content, Diagram, Frame, Pane, PaneId, TreeStyle};

pub type Size = (usize, usize);

/// The room kept for the neighbourhood of a state, whose shape changes with every step.
const NEIGHBOURHOOD: Size = (50, 13);
/// Of a diagram that changes shape, so many forms are laid out to learn its size.
const SHAPES_MEASURED: usize = 16;
const SENTENCES_KEPT: usize = 8;

#[derive(Clone, Default)]
pub struct Measure {
    pub size: Size,
    /// A diagram's size in the compact style, or a tree's on its side.
    pub compact_size: Option<Size>,
    /// Of a table's columns, or a tree's nodes.
    widths: Vec<usize>,
    /// For each epoch of a diagram, all that it will ever show.
    skeletons: HashMap<usize, Arc<Diagram>>,
    shapes: Vec<Shape>,
}

/// A pane is the same pane while its id, its stage and its phase are.
type Key = (PaneId, Option<String>, Option<usize>);

#[derive(Default)]
pub struct Measures {
    panes: HashMap<Key, Measure>,
    longest_sentences: Vec<String>,
}

fn key(frame: &Frame, pane: &Pane) -> Key {
    (pane.id, frame.stage.clone(), frame.phase)
}

fn larger(x: Size, y: Size) -> Size {
    (x.0.max(y.0), x.1.max(y.1))
}

impl Measures {
    /// Lays out the diagrams too, so it belongs on a worker thread.
    pub fn of(samples: &[Frame], look: Look) -> Self {
        let mut panes: HashMap<Key, Measure> = HashMap::new();
        let all = || {
            samples
                .iter()
                .flat_map(|frame| frame.panes.iter().map(move |pane| (key(frame, pane), &pane.content)))
        };
        all().for_each(|(key, content)| panes.entry(key).or_default().widen(content, look));
        all().for_each(|(key, content)| {
            panes.entry(key).or_default().enlarge(content, look, false, &Patience::Wait)
        });
        let mut longest_sentences: Vec<String> = samples
            .iter()
            .filter(|frame| frame.phase.is_none())
            .map(|frame| frame.sentence.to_string())
            .collect();
        longest_sentences.sort_by_key(|text| std::cmp::Reverse(look.width(text)));
        longest_sentences.truncate(SENTENCES_KEPT);
        Self { panes, longest_sentences }
    }

    pub fn caption_height(&self, width: usize, look: Look) -> usize {
        self.longest_sentences.iter().map(|text| wrap(text, width, look).len()).max().unwrap_or(0)
    }

    /// What the run's samples found, grown to hold this frame's pane too.
    pub(super) fn including(
        &self,
        frame: &Frame,
        pane: &Pane,
        look: Look,
        hides_sinks: bool,
        patience: &Patience,
    ) -> Measure {
        let mut measure = self.panes.get(&key(frame, pane)).cloned().unwrap_or_default();
        measure.shapes.clear();
        if hides_sinks && matches!(pane.content, Content::Diagram(_)) {
            (measure.size, measure.compact_size) = ((0, 0), None);
        }
        measure.widen(&pane.content, look);
        // A long table scrolls whatever its size, so the samples' will do, and it is not drawn twice.
        let rows = match &pane.content {
            Content::Table(grid) => Some(&grid.rows),
            Content::List(list) => Some(&list.rows),
            _ => None,
        };
        if !rows.is_some_and(|rows| rows.held.len() < rows.total && rows.held.len() <= measure.size.1) {
            measure.enlarge(&pane.content, look, hides_sinks, patience);
        }
        measure
    }
}

impl Measure {
    fn own_widths(content: &Content, look: Look) -> Vec<usize> {
        match content {
            Content::Table(grid) => grid::widths(grid, false, look),
            Content::Strips(grid) => grid::widths(grid, true, look),
            Content::Tree(tree) => tree::widths(tree, look),
            _ => Vec::new(),
        }
    }

    pub fn widen(&mut self, content: &Content, look: Look) {
        match content {
            Content::Diagram(diagram) if diagram.omitted == 0 => {
                diagram::merge(
                    Arc::make_mut(self.skeletons.entry(diagram.epoch).or_default()),
                    diagram,
                    look,
                );
            }
            Content::Tree(tree) if tree.style != TreeStyle::Down => self.widths = tree::widths(tree, look),
            _ => {
                let own = Self::own_widths(content, look);
                self.widths.resize(self.widths.len().max(own.len()), 0);
                self.widths.iter_mut().zip(own).for_each(|(known, own)| *known = own.max(*known));
            }
        }
    }

    fn shape(&self, diagram: &Diagram, look: Look, hides_sinks: bool) -> Shape {
        let whole =
            self.skeletons.get(&diagram.epoch).filter(|_| diagram.omitted == 0).map_or(diagram, Arc::as_ref);
        Shape::of(whole, look, |id| {
            hides_sinks && whole.nodes.iter().any(|vertex| vertex.id == id && vertex.sink && !vertex.initial)
        })
    }

    fn enlarge(&mut self, content: &Content, look: Look, hides_sinks: bool, patience: &Patience) {
        if let Content::Tree(own) = content
            && own.style == TreeStyle::Fitting
        {
            let size = tree::draw(own, TreeStyle::Sideways, &tree::widths(own, look), look).size();
            self.compact_size = Some(larger(self.compact_size.unwrap_or_default(), size));
        }
        let Content::Diagram(diagram) = content else {
            let drawing = self.draw(content, None, look, hides_sinks, patience);
            self.size = drawing.map_or(self.size, |drawing| larger(self.size, drawing.size()));
            return;
        };
        let shape = self.shape(diagram, look, hides_sinks);
        if diagram.omitted > 0 {
            self.compact_size = Some(larger(self.compact_size.unwrap_or_default(), NEIGHBOURHOOD));
            self.size = larger(self.size, NEIGHBOURHOOD);
        } else if self.shapes.len() < SHAPES_MEASURED && !self.shapes.contains(&shape) {
            if let Some(layouts) = diagram::layouts(&shape, patience) {
                let size = |layout: &Option<diagram::Layout>| {
                    layout.as_ref().map_or(NEIGHBOURHOOD, |layout| layout.size)
                };
                self.size = larger(self.size, size(&layouts.boxed));
                self.compact_size =
                    Some(larger(self.compact_size.unwrap_or_default(), size(&layouts.compact)));
            }
            self.shapes.push(shape);
        }
    }

    /// `room` is the pane's inside, once it is known. The error says why there is no drawing.
    pub fn draw(
        &self,
        content: &Content,
        room: Option<Room>,
        look: Look,
        hides_sinks: bool,
        patience: &Patience,
    ) -> Result<Drawing, &'static str> {
        let widths = || -> Vec<usize> {
            Self::own_widths(content, look)
                .iter()
                .zip(self.widths.iter().chain([0].iter().cycle()))
                .map(|(own, known)| *own.max(known))
                .collect()
        };
        let space = room.map_or((usize::MAX, usize::MAX), |room| room.size);
        Ok(match content {
            Content::Table(grid) if !grid.boxes.is_empty() => boxes::draw(grid, &widths(), look),
            Content::Table(grid) => grid::draw(grid, false, widths(), room, look),
            Content::Strips(grid) => grid::draw(grid, true, widths(), room, look),
            Content::List(list) => list::draw(list, room, look),
            Content::Tree(tree) => {
                let style = match tree.style {
                    TreeStyle::Fitting if larger(self.size, space) == space => TreeStyle::Down,
                    TreeStyle::Fitting => TreeStyle::Sideways,
                    style => style,
                };
                tree::draw(tree, style, &widths(), look)
            }
            Content::Diagram(diagram) => {
                let shape = self.shape(diagram, look, hides_sinks);
                let layouts = diagram::layouts(&shape, patience).ok_or(LAYING_OUT)?;
                let layout = layouts.for_room(space).ok_or("too dense to draw: see the table")?;
                diagram::paint(diagram, &shape, layout, look)
            }
        })
    }
}

pub const LAYING_OUT: &str = "laying out…";
