//! Many columns in few words: `Σ:0·` is any letter, over a 0 and over either bit.

use std::collections::BTreeMap;

use super::tracks::Tracks;
use crate::model::{Symbol, prose};

pub const EITHER_BIT: char = '·';
const ANY_LETTER: &str = "Σ";
/// An edge has no more lines.
const MOST_PATTERNS: usize = 4;

/// Patterns that match just these columns, or the first few of them and `…`.
pub fn patterns(tracks: &Tracks, symbols: impl Iterator<Item = Symbol>) -> Vec<String> {
    let mut by_letter: BTreeMap<Symbol, Vec<usize>> = BTreeMap::new();
    for column in symbols.map(|symbol| tracks.column(symbol)) {
        by_letter.entry(column.letter).or_default().push(column.bits);
    }
    let mut by_bits: BTreeMap<String, Vec<Symbol>> = BTreeMap::new();
    for (letter, mut all_bits) in by_letter {
        all_bits.sort_unstable();
        for pattern in bit_patterns(&all_bits, tracks.variables.len()) {
            by_bits.entry(pattern).or_default().push(letter);
        }
    }
    let written = |(bits, letters): (String, Vec<Symbol>)| {
        if letters.len() == tracks.letters.len() && letters.len() > 1 {
            return format!("{ANY_LETTER}:{bits}");
        }
        format!("{}:{bits}", prose::joined(letters.iter().map(|&letter| tracks.letters.sign(letter)), ","))
    };
    let mut patterns: Vec<String> = by_bits.into_iter().take(MOST_PATTERNS + 1).map(written).collect();
    if patterns.len() > MOST_PATTERNS {
        patterns.truncate(MOST_PATTERNS - 1);
        patterns.push("…".into());
    }
    patterns
}

/// Splits a sorted set on its first track. What both halves have needs no digit there.
fn bit_patterns(set: &[usize], tracks: usize) -> Vec<String> {
    if set.is_empty() {
        return Vec::new();
    }
    if tracks == 0 {
        return vec![String::new()];
    }
    let half = |bit: usize| -> Vec<usize> {
        set.iter().filter(|&&bits| bits & 1 == bit).map(|bits| bits >> 1).collect()
    };
    let (both, zeros): (Vec<usize>, Vec<usize>) = {
        let ones = half(1);
        half(0).into_iter().partition(|rest| ones.binary_search(rest).is_ok())
    };
    let ones: Vec<usize> = half(1).into_iter().filter(|rest| both.binary_search(rest).is_err()).collect();
    let led = |(digit, rests): (char, Vec<usize>)| {
        bit_patterns(&rests, tracks - 1).into_iter().map(move |rest| format!("{digit}{rest}"))
    };
    [(EITHER_BIT, both), ('0', zeros), ('1', ones)].into_iter().flat_map(led).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_track_that_makes_no_difference_has_no_digit() {
        assert_eq!(bit_patterns(&[0b01, 0b11], 2), ["1·"]);
        assert_eq!(bit_patterns(&[0b00, 0b01, 0b11], 2), ["·0", "11"]);
    }
}
