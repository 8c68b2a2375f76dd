//! Tries and suffix trees, and the questions that a suffix tree answers (Amarilli §6.3).

pub mod absent;
pub mod automaton;
pub mod builder;
pub mod insertion;
pub mod lce;
mod listing;
pub mod mccreight;
pub mod occurrences;
pub mod repeat;
#[cfg(test)]
mod tests;
pub mod ukkonen;
pub mod view;

use crate::engine::{Trace, say};
use crate::job::{Chapter, Entry, Job, Opt, options};
use crate::model::{Result, Text, Trie};
use crate::views::EdgeLabels;

/// Shorter than other random texts, so that its tree fits the screen.
const TEXT: Opt<String> = options::TEXT.random(|dice| dice.word(5..8));

const POSITIONS: Opt<bool> =
    Opt::flag("positions", "Label each edge with (i,j), its place in the text, which is all that it stores");

/// How many letters of a factor a printed result gives.
const LONGEST_PRINTED: usize = 1000;

const ON_A_TEXT: Entry = Entry {
    chapter: Chapter::Tries,
    options: &[TEXT.help("The text to index").spec, options::END_MARK.spec],
    examples: &["ananas", "mississippi"],
    ..Entry::ON_OPTIONS
};

const BUILDER: Entry = Entry {
    options: &[TEXT.help("The text to index").spec, options::END_MARK.spec, POSITIONS.spec],
    ..ON_A_TEXT
};

/// What a builder's edges are to say. `positions` is its own way to give them.
fn edge_labels(job: &Job, positions: EdgeLabels) -> EdgeLabels {
    if job.get(POSITIONS) { positions } else { EdgeLabels::Words }
}

/// The suffix tree, as the one step that comes before a question.
fn index<'a>(text: &'a Text, trace: &mut Trace) -> Result<Trie<'a>> {
    trace.phase("Ukkonen", say!("The text is indexed first."), |trace| {
        ukkonen::ukkonen(text, EdgeLabels::Words, trace)
    })
}
