//! How sentences, tables and the menu write a move.

use super::Game;
use super::lemma::Lemma;
use crate::algorithms::pumping::factors::Factors;
use crate::engine::Value;
use crate::model::{Symbol, prose};

/// In characters.
const LONGEST_WORD_SAID: usize = 44;
/// A shorter run of one letter is never written as a power.
const SHORTEST_POWER: usize = 3;

pub(super) fn bound(bound: usize) -> String {
    format!("N = {bound}")
}

pub(super) fn exponent(exponent: usize) -> String {
    format!("i = {exponent}")
}

impl Game<'_> {
    /// In at most so many characters: with powers if it is longer, and cut short if it still is.
    pub(super) fn spell_within(&self, word: &[Symbol], most: usize) -> String {
        let alphabet = &self.referee.language.alphabet;
        let whole = alphabet.spell(word);
        if alphabet.has_long_symbol() {
            return prose::clipped(prose::or_epsilon(&whole), most);
        }
        if whole.chars().count() <= most {
            return prose::word(&whole, most);
        }
        let power = |run: &[Symbol]| match run.len() {
            length if length < SHORTEST_POWER => alphabet.spell(run),
            length => alphabet.spell(&run[..1]) + &prose::superscript(length),
        };
        prose::word(&word.chunk_by(|x, y| x == y).map(power).collect::<String>(), most)
    }

    pub(super) fn spell(&self, word: &[Symbol]) -> String {
        self.spell_within(word, LONGEST_WORD_SAID)
    }

    pub(super) fn say(&self, word: &[Symbol]) -> Value {
        Value::word(self.spell(word))
    }

    /// With a bar at each end of the factor, or of each block.
    pub(super) fn spell_marked(&self, word: &[Symbol], cuts: &[usize]) -> String {
        let mut bars = cuts.to_vec();
        if self.lemma() == Lemma::Factor {
            bars.retain(|cut| Some(cut) == cuts.first() || Some(cut) == cuts.last());
        }
        let ends: Vec<usize> = [0].into_iter().chain(bars).chain([word.len()]).collect();
        let block = |pair: &[usize]| match &word[pair[0]..pair[1]] {
            [] => String::new(),
            letters => self.spell(letters),
        };
        ends.windows(2).map(block).collect::<Vec<_>>().join("|")
    }

    /// `x = ε, y = a, z = b`, each part in its hue.
    pub(super) fn say_split(&self, split: Factors) -> Value {
        let equations = split.pieces().map(|piece| {
            let letters = self.say(&self.attack.word[piece.indexes]).group(piece.part.group);
            Value::joined([Value::text(piece.part.name), letters], " = ")
        });
        Value::joined(equations, ", ")
    }

    pub(super) fn spell_split(&self, split: Factors) -> String {
        self.say_split(split).to_string()
    }
}
