//! The first words of a grammar. Those of a context-free one are found unseen, on its normal form, and then
//! shown one by one with a tree in the grammar as it was given.

#[cfg(test)]
mod tests;
mod view;

use crate::algorithms::decisions::words::listing;
use crate::algorithms::grammars::ON_A_GRAMMAR;
use crate::algorithms::grammars::words::words;
use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::{Grammar, Result, Symbol};

const FIRST: Opt<usize> = Opt::number("first", "How many words to list").or("10");

pub const ENTRY: Entry = Entry {
    name: "generate",
    title: "Words of a grammar",
    summary: "List what a grammar generates, by length, then in alphabet order",
    keywords: "langage engendré énumérer mots words language",
    serves: &["words"],
    options: &[FIRST.spec],
    examples: &["brackets", "anbn", "english"],
    least_exercise_steps: 1,
    run,
    ..ON_A_GRAMMAR
};

struct Listing<'a> {
    grammar: &'a Grammar,
    words: &'a [Vec<Symbol>],
    wanted: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Listed { index: usize },
    Done,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.grammar(trace)?;
    let wanted = job.get(FIRST);
    let words = words(&grammar, wanted, trace)?;
    if grammar.contextual_rule().is_none() {
        show_each(&Listing { grammar: &grammar, words: &words, wanted }, trace)?;
    }
    Ok(listing(words.iter().map(|word| grammar.alphabet.spell(word)).collect(), wanted, trace))
}

/// A round has the words of one length.
fn show_each(listing: &Listing, trace: &mut Trace) -> Result<()> {
    for index in 0..listing.words.len() {
        if listing.is_first_of_its_length(index) {
            trace.round();
        }
        trace.step(Event::Listed { index }, listing)?;
    }
    trace.round();
    trace.conclude(Event::Done, listing)
}

impl Listing<'_> {
    fn is_first_of_its_length(&self, index: usize) -> bool {
        index == 0 || self.words[index - 1].len() < self.words[index].len()
    }
}
