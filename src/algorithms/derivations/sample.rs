//! A derivation of a word, to draw beside it.

use crate::algorithms::parsing::earley::leftmost_derivation;
use crate::engine::Trace;
use crate::model::{Grammar, Limits, Symbol};

/// The word is parsed for each frame, so it and its parse must be short.
const LONGEST_WORD: usize = 40;
const MOST_STEPS: u64 = 100_000;
const MOST_STATES: usize = 20_000;

/// The rules of a shortest leftmost derivation, unless it is too large to draw.
pub fn short_derivation(grammar: &Grammar, letters: &[Symbol]) -> Option<Vec<usize>> {
    if letters.len() > LONGEST_WORD {
        return None;
    }
    let mut trace = Trace::unwatched(Limits { steps: MOST_STEPS, states: MOST_STATES, ..Limits::default() });
    leftmost_derivation(grammar, &grammar.alphabet.word(letters.to_vec()), &mut trace).ok()?
}
