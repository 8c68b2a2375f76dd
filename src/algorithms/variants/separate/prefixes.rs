//! The tree of the prefixes of the sample words.

use crate::engine::Trace;
use crate::model::{Alphabet, Error, Result, Symbol};

/// The node of ε.
pub const ROOT: usize = 0;

/// A word as it was typed, and the verdict that it is to get.
pub struct Sample {
    pub text: String,
    pub is_accepted: bool,
}

/// A node of the tree. The root's parent and letter mean nothing.
pub struct Prefix {
    pub parent: usize,
    pub letter: Symbol,
    /// Whether it is to be accepted, if it is a whole sample.
    pub verdict: Option<bool>,
}

/// A sample on its way down the tree.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Descent {
    letters: Vec<Symbol>,
    is_accepted: bool,
    node: usize,
}

/// By length, then in alphabet order.
pub fn prefix_tree(alphabet: &Alphabet, samples: &[Sample], trace: &Trace) -> Result<Vec<Prefix>> {
    let mut words = Vec::new();
    for sample in samples {
        let word = alphabet.read(&sample.text);
        if let Some(complaint) = word.complaint() {
            return Err(Error::bad(complaint).command_line_cure("add it to --alphabet"));
        }
        words.push(Descent { letters: word.letters, is_accepted: sample.is_accepted, node: ROOT });
    }
    // Words that share a prefix are then neighbours, so only the newest node can be met again.
    words.sort();
    let mut prefixes = vec![Prefix { parent: ROOT, letter: 0, verdict: None }];
    let mut length = 0;
    while !words.is_empty() {
        for word in &mut words {
            if let Some(&letter) = word.letters.get(length) {
                let newest = prefixes[ROOT + 1..].last();
                if !newest.is_some_and(|newest| newest.parent == word.node && newest.letter == letter) {
                    prefixes.push(Prefix { parent: word.node, letter, verdict: None });
                }
                word.node = prefixes.len() - 1;
            } else if prefixes[word.node].verdict == Some(!word.is_accepted) {
                let cause = format!("{} is to be both accepted and rejected", alphabet.show(&word.letters));
                return Err(Error::bad(cause).cure("take it out of one list"));
            } else {
                prefixes[word.node].verdict = Some(word.is_accepted);
            }
        }
        trace.limits().check_count(prefixes.len(), "prefixes")?;
        length += 1;
        words.retain(|word| word.letters.len() >= length);
    }
    Ok(prefixes)
}
