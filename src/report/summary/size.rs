//! How much of a page the parts of a summary take, in lines, and how a working that takes too much is cut.

use super::Part;
use super::rule::and_so_on;
use crate::engine::{Content, Pane, Tree, say};

/// In characters.
const LINE_LENGTH: usize = 95;
/// A pane's title, its head and the space round it.
const PANE_MARGIN: usize = 3;
const TALLEST_PICTURE: usize = 18;
/// A little over two pages. Panes that stand side by side take less.
const MOST_WORKING: usize = 120;
const SENTENCES_OF_A_STRETCH: usize = 4;

fn depth(tree: &Tree) -> usize {
    let mut depths: Vec<usize> = Vec::new();
    for node in &tree.nodes {
        depths.push(node.parent.map_or(1, |parent| depths[parent] + 1));
    }
    depths.into_iter().max().unwrap_or(0)
}

fn pane_lines(pane: &Pane) -> usize {
    let body = match &pane.content {
        Content::Table(grid) | Content::Strips(grid) => grid.cells.len(),
        Content::List(list) => list.lines.len(),
        Content::Tree(tree) => (2 * depth(tree)).min(TALLEST_PICTURE),
        Content::Diagram(diagram) => (diagram.nodes.len() + PANE_MARGIN).min(TALLEST_PICTURE),
    };
    body + PANE_MARGIN
}

/// Whether it is worth its room even if no view has asked for it.
pub fn is_short(pane: &Pane) -> bool {
    pane_lines(pane) <= MOST_WORKING / 3
}

impl Part {
    /// About how many lines it takes, if its panes stand one under the other.
    pub fn lines(&self) -> usize {
        match self {
            Self::Stage(_) => 1,
            Self::Sentence(sentence) => sentence.as_str().chars().count().div_ceil(LINE_LENGTH),
            Self::Panes(panes) => panes.iter().map(pane_lines).sum(),
            Self::Lines(text) => text.lines().count(),
        }
    }
}

/// None if the text is empty.
pub fn first_lines(text: &str, most: usize) -> Option<String> {
    let rest = text.lines().nth(most).map(|_| "…");
    let lines: Vec<&str> = text.lines().take(most).chain(rest).collect();
    (!lines.is_empty()).then(|| lines.join("\n"))
}

/// With only the start of each long stretch of sentences.
fn thinned(working: &[Part]) -> Vec<Part> {
    let are_sentences =
        |one: &Part, next: &Part| matches!((one, next), (Part::Sentence(_), Part::Sentence(_)));
    let mut kept = Vec::new();
    for stretch in working.chunk_by(are_sentences) {
        if stretch.len() > SENTENCES_OF_A_STRETCH + 1 {
            kept.extend_from_slice(&stretch[..SENTENCES_OF_A_STRETCH]);
            kept.push(Part::Sentence(and_so_on()));
        } else {
            kept.extend_from_slice(stretch);
        }
    }
    kept
}

/// The working, as far as it fits. Its sentences give way before its panes do.
pub fn bounded(mut working: Vec<Part>) -> Vec<Part> {
    if working.iter().map(Part::lines).sum::<usize>() > MOST_WORKING {
        working = thinned(&working);
    }
    let mut kept = Vec::new();
    let mut lines = 0;
    let mut fits = |more: usize| {
        let has_room = lines == 0 || lines + more <= MOST_WORKING;
        lines += more;
        has_room
    };
    for mut part in working {
        let is_whole = if let Part::Panes(panes) = &mut part {
            let count = panes.len();
            panes.retain(|pane| fits(pane_lines(pane)));
            let is_whole = panes.len() == count;
            kept.extend((!panes.is_empty()).then_some(part));
            is_whole
        } else {
            let is_whole = fits(part.lines());
            kept.extend(is_whole.then_some(part));
            is_whole
        };
        if !is_whole {
            kept.push(Part::Sentence(say!("The rest of the working is too long for a summary.")));
            break;
        }
    }
    kept
}
