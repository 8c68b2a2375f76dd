//! A question on screen, and then its answer or the room's. It is plain data, which any thread can draw.

mod chart;
mod digits;
mod question;
mod results;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::chrome;
use crate::engine::{Cell, Sentence};
use crate::panes::sentence::{self, Run};
use crate::panes::{Look, Tone};
use crate::teaching::poll::{Ballot, Poll, Results};

/// The mark at the left of a question or a verdict, and the space after it.
const MARK_WIDTH: usize = 2;

/// How many of the viewers have answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub answered: usize,
    pub viewers: usize,
}

/// How far a question has got.
#[derive(Clone)]
pub enum Stage {
    /// Nothing of any answer shows.
    Open { count: Option<Count> },
    /// Someone who is alone with the question is typing their answer.
    Typing { typed: String, complaint: Option<String> },
    /// The right answer, with no room to compare.
    Answered { given: Option<Ballot> },
    /// `selected` is an index of the wrong words.
    Revealed { results: Arc<Results>, selected: Option<usize> },
}

/// A question at one of its stages.
#[derive(Clone)]
pub struct Board {
    pub poll: Arc<Poll>,
    pub stage: Stage,
}

impl Board {
    /// Takes its rows from the top of `area` if it `shares` that with a picture, and else takes them all. A
    /// chart always takes them all.
    pub fn draw(&self, buffer: &mut Buffer, area: &mut Rect, look: Look, shares: bool) {
        let question = question::Layout { poll: &self.poll, stage: &self.stage, look };
        match &self.stage {
            Stage::Revealed { results, selected } => {
                let whole = chrome::cut_top(area, usize::MAX);
                results::Layout { poll: &self.poll, results, selected: *selected, look }.draw(buffer, whole);
            }
            _ if shares => question.draw_band(buffer, area),
            _ => question.draw_card(buffer, chrome::cut_top(area, usize::MAX)),
        }
    }
}

type Row = Vec<Run>;

/// A sentence folded to a width, with a mark before its first row.
fn marked(mark: Run, text: &Sentence, prose: Style, width: usize, look: Look) -> Vec<Row> {
    let mut lines = sentence::lines(text, width.saturating_sub(MARK_WIDTH), prose, look);
    for (index, line) in lines.iter_mut().enumerate() {
        let start = if index == 0 { mark.clone() } else { blank(1) };
        line.splice(0..0, [start, blank(1)]);
    }
    lines
}

fn heading(poll: &Poll, width: usize, look: Look) -> Vec<Row> {
    let mark = Run::new("?", look.tone(Tone::Selected));
    marked(mark, &poll.text, look.tone(Tone::Strong), width, look)
}

fn blank(width: usize) -> Run {
    Run::new(" ".repeat(width), Style::new())
}

/// The key of a choice, as a tile of three columns.
fn key_tile(key: &str, is_right: bool, look: Look) -> Run {
    match (look.has_tints(), is_right) {
        (true, true) => Run::new(format!(" {key} "), look.tone(Tone::Good).reversed()),
        (true, false) => Run::new(format!(" {key} "), look.tile_style(&Cell::default()).bold()),
        (false, true) => Run::new(format!("({key})"), look.tone(Tone::Good)),
        (false, false) => Run::new(format!("({key})"), look.tone(Tone::Strong)),
    }
}

/// Keeps so many rows, and marks the last if there were more.
fn cut(mut rows: Vec<Row>, most: usize, look: Look) -> Vec<Row> {
    if rows.len() > most {
        rows.truncate(most);
        if let Some(last) = rows.last_mut() {
            last.push(Run::new("…", look.tone(Tone::Faint)));
        }
    }
    rows
}
