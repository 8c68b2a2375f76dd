//! The symbols that mean more than a letter to OpenFst, foma or HFST.

use super::is_number;
use crate::model::notation::{Doubt, unsupported};
use crate::model::{self, Error};

/// HFST's name for the blank, which OpenFst cannot hold as it is.
pub const SPACE: &str = "@_SPACE_@";
pub const TAB: &str = "@_TAB_@";
/// Any letter that the file does not name, written as it is read.
pub const IDENTITY: &str = "@_IDENTITY_SYMBOL_@";
/// Any letter that the file does not name, on one side only.
pub const UNKNOWN: &str = "@_UNKNOWN_SYMBOL_@";

/// Whether it is one of the tools' own names for ε.
#[inline]
pub fn is_reserved_epsilon(symbol: &str) -> bool {
    matches!(symbol, "<eps>" | "@0@" | "<epsilon>" | "@_EPSILON_SYMBOL_@")
}

/// Whether it is read as the empty word.
#[inline]
pub fn is_epsilon(symbol: &str) -> bool {
    is_reserved_epsilon(symbol) || model::is_epsilon(symbol)
}

/// The refusal of a symbol that steers a run rather than being read.
pub fn refusal(symbol: &str) -> Option<Error> {
    let inside = symbol.strip_prefix('@')?.strip_suffix('@')?;
    if matches!(inside.as_bytes(), [b'P' | b'N' | b'U' | b'R' | b'D' | b'C' | b'E', b'.', _, ..]) {
        let error = unsupported("a flag diacritic", "an automaton has no features to set or test");
        return Some(error.cure("run `eliminate flags` in foma first"));
    }
    let error = || unsupported("HFST's default symbol", "what it matches depends on the state");
    (inside == "_DEFAULT_SYMBOL_").then(|| error().cure("write a line for each letter"))
}

/// Whether these could be OpenFst's bare label numbers, among which 0 is ε.
pub fn are_label_numbers(letters: &[String]) -> bool {
    letters.iter().all(|letter| is_number(letter)) && letters.iter().any(|letter| letter == "0")
}

/// Each of the `letters` that OpenFst may mean otherwise, with the doubt about it. Bits alone raise none.
pub fn doubtful(letters: &[String], has_epsilon: bool) -> impl Iterator<Item = (&str, Doubt)> {
    let are_bits = letters.iter().all(|letter| letter == "0" || letter == "1");
    let is_zero_doubtful = !has_epsilon && !are_bits && are_label_numbers(letters);
    letters.iter().filter_map(move |letter| {
        let (meaning, how) = match letter.as_str() {
            "0" if is_zero_doubtful => ("OpenFst's ε", "write <eps>, or give fstprint the symbol tables"),
            "<EPS>" | "<Eps>" | "<e>" => ("ε", "write <eps>"),
            "<sigma>" | "<rho>" | "<phi>" => ("OpenFst's special label", "write a line for each letter"),
            _ => return None,
        };
        let doubt = Doubt::new(letter, "a letter").or(meaning, how);
        Some((letter.as_str(), doubt.confirmed_by("name it in --alphabet")))
    })
}
