//! A search for a word with two parse trees. Ambiguity is undecidable, so only the first words of the
//! language are tried, and finding none proves nothing unless there are no others.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use super::earley::{Chart, Forest};
use crate::algorithms::grammars::words::words;
use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::grammar::ParseTree;
use crate::model::{Error, Grammar, Result, Symbol, Word};

const FIRST: Opt<usize> = Opt::number("first", "How many words of the language to try").or("100");

pub const ENTRY: Entry = Entry {
    name: "ambiguity",
    title: "Ambiguity search",
    summary: "Look for a word with two parse trees, and draw both",
    keywords: "grammaire ambiguë deux arbres de dérivation ambiguous unambiguous",
    serves: &["unambiguous"],
    options: &[FIRST.spec],
    examples: &["sums", "dangling-else", "english"],
    run,
    ..super::ON_A_GRAMMAR
};

#[derive(Default, Serialize)]
struct Fields {
    witness: Option<String>,
    parses: Vec<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    let search = search(&grammar, job.get(FIRST), trace)?;
    let mut fields = Fields::default();
    if search.has_two_trees() {
        fields.witness = Some(grammar.alphabet.spell(search.last_word()));
        fields.parses = search.trees().map(|tree| tree.bracketed(&grammar, 0)).collect();
    }
    let text = format!("{}\n{}", search.tell_result(), fields.parses.join("\n"));
    Ok(Outcome::stating(text, fields).holds(search.is_unambiguous()).size("words", search.tried))
}

struct Search<'a> {
    grammar: &'a Grammar,
    words: Vec<Vec<Symbol>>,
    /// Whether the language has no other word.
    is_whole: bool,
    tried: usize,
    /// The rules of the leftmost derivations of the last word tried: at most two.
    derivations: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Tried,
    Done,
}

fn search<'a>(grammar: &'a Grammar, wanted: usize, trace: &mut Trace) -> Result<Search<'a>> {
    // One word more shows whether the language goes on.
    let mut words = words(grammar, wanted.saturating_add(1), trace)?;
    let is_whole = words.len() <= wanted;
    words.truncate(wanted);
    let mut search = Search { grammar, words, is_whole, tried: 0, derivations: Vec::new() };
    trace.step(Event::Start, &search)?;
    while !search.has_two_trees() && search.tried < search.words.len() {
        let word = grammar.alphabet.word(search.words[search.tried].clone());
        search.derivations = two_shortest_derivations(grammar, &word, trace)?;
        search.tried += 1;
        trace.step(Event::Tried, &search)?;
    }
    trace.conclude(Event::Done, &search)?;
    Ok(search)
}

/// Fewer only if the word has fewer.
fn two_shortest_derivations(grammar: &Grammar, word: &Word, trace: &mut Trace) -> Result<Vec<Vec<usize>>> {
    let Some(forest) = trace.quietly(|trace| Forest::of(&Chart::of(grammar, word, trace)?, trace))? else {
        return Ok(Vec::new());
    };
    let derivations = forest.derivations(2, trace)?;
    if derivations.len() < 2 && forest.count() != Some(1u8.into()) {
        let cause = format!("{} has several parse trees, but they are too large to hold", word.show());
        return Err(Error::limit(cause, "--max-states"));
    }
    Ok(derivations)
}

impl Search<'_> {
    fn last_word(&self) -> &[Symbol] {
        &self.words[self.tried - 1]
    }

    fn trees(&self) -> impl Iterator<Item = ParseTree> {
        self.derivations.iter().map(|rules| ParseTree::of_leftmost(self.grammar, rules))
    }

    fn has_two_trees(&self) -> bool {
        self.derivations.len() > 1
    }

    fn is_unambiguous(&self) -> Option<bool> {
        if self.has_two_trees() { Some(false) } else { self.is_whole.then_some(true) }
    }
}
