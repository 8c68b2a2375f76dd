//! The weights of a weighted automaton, in angle brackets. They are dropped.

use super::cut::{SEPARATORS, quoted_bytes};

/// The warning.
pub const WEIGHTS_IGNORED: &str = "weights are ignored";

fn is_weight(text: &str) -> bool {
    let is_number =
        |part: &str| part.contains(|sign: char| sign.is_ascii_digit()) && part.trim().parse::<f64>().is_ok();
    ["oo", "-oo", "∞"].contains(&text) || text.split(['/', ',']).all(is_number)
}

/// The label without the weights of `<2>a, <1/3>b`, as Vcsn and Awali write them. None if it has none.
pub fn without_weights(label: &str) -> Option<String> {
    let is_quoted = quoted_bytes(label);
    let mut bare = String::new();
    let mut start = 0;
    for (at, opener) in label.match_indices(['<', '⟨']).filter(|&(at, _)| !is_quoted[at]) {
        let inside = &label[at + opener.len()..];
        let Some((length, closer)) = inside.match_indices(['>', '⟩', '<', '⟨']).next() else { break };
        let starts_item = at == 0 || label[..at].ends_with(SEPARATORS);
        let end = at + opener.len() + length + closer.len();
        let has_letter = label[end..].trim_start().starts_with(|next| !SEPARATORS.contains(&next));
        if starts_item && has_letter && [">", "⟩"].contains(&closer) && is_weight(&inside[..length]) {
            bare.push_str(&label[start..at]);
            start = end;
        }
    }
    (start > 0).then(|| bare + &label[start..])
}

/// Whether it is only a weight, as on an arrow into the start.
pub fn is_lone_weight(label: &str) -> bool {
    label.strip_prefix(['<', '⟨']).and_then(|rest| rest.strip_suffix(['>', '⟩'])).is_some_and(is_weight)
}
