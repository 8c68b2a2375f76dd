//! The rules by which a leftmost derivation can go on to a word. A question needs all of them.

use super::earley::leftmost_derivation;
use crate::engine::{Sentence, Trace, say};
use crate::model::grammar::{Production, Sym};
use crate::model::{Grammar, Limits, Word, prose};

// The word is parsed for each rule and each frame, so all must be small.
const MOST_RULES: usize = 30;
const LONGEST_WORD: usize = 16;
const MOST_STEPS: u64 = 20_000;

/// Those of the leftmost variable of `form`. None if it has no choice, or if they cost too much to find.
pub fn rules_towards(grammar: &Grammar, form: &[Sym], word: &Word) -> Option<Vec<usize>> {
    if grammar.rules.len() > MOST_RULES || word.len() > LONGEST_WORD {
        return None;
    }
    let at = form.iter().position(|sym| sym.variable().is_some())?;
    let candidates: Vec<usize> =
        (0..grammar.rules.len()).filter(|&rule| grammar.rules[rule].left == [form[at]]).collect();
    if candidates.len() < 2 {
        return None;
    }
    let mut trace = Trace::unwatched(Limits { steps: MOST_STEPS, ..Limits::default() });
    let mut working = Vec::new();
    for rule in candidates {
        let next = [&form[..at], &grammar.rules[rule].right, &form[at + 1..]].concat();
        if leftmost_derivation(&starting_from(grammar, next), word, &mut trace).ok()?.is_some() {
            working.push(rule);
        }
    }
    Some(working)
}

/// For a question about those rules.
pub fn hint() -> Sentence {
    say!("Try each rule of that variable, and see whether the rest of the word can still be derived.")
}

fn starting_from(grammar: &Grammar, form: Vec<Sym>) -> Grammar {
    let mut new = grammar.clone();
    new.start = new.add_fresh(prose::primed("S"));
    new.rules.push(Production::new(new.start, form));
    new
}
