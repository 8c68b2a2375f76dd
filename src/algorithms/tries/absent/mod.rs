//! The shortest words that are no factor of a text, by a breadth-first walk of its suffix tree. Until
//! one is missing, each level has all the words of its length, so the walk takes O(|text| · |Σ|).

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::{Letter, Locus, Result, Trie, prose};

pub const ENTRY: Entry = Entry {
    name: "absent-words",
    title: "Shortest absent words",
    summary: "List the shortest words that do not occur in a text",
    keywords: "plus courts mots absents non facteurs missing forbidden",
    examples: &["nearly-all", "ananas"],
    run,
    ..super::ON_A_TEXT
};

/// What a listed word takes, besides its letters.
const WORD_BYTES: usize = 100;

#[derive(Serialize)]
struct Absent {
    words: Vec<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let declared = job.declared_alphabet();
    let symbols: Vec<&str> = declared.names().iter().map(String::as_str).collect();
    let text = job.marked_text(trace)?.among(&symbols);
    let mut alphabet = text.alphabet();
    alphabet.extend(symbols.iter().flat_map(|symbol| text.alike(symbol).to_vec()));
    alphabet.sort_unstable();
    alphabet.dedup();
    let tree = super::index(&text, trace)?;
    let words = absent_words(&tree, &alphabet, trace)?;
    let lines: String = words.iter().map(|word| prose::word(word, usize::MAX) + "\n").collect();
    let count = words.len();
    Ok(Outcome::stating(lines, Absent { words }).size("words", count))
}

struct Walk<'a> {
    tree: &'a Trie<'a>,
    alphabet: &'a [Letter],
    /// The factors of one length, in alphabet order.
    level: Vec<Locus>,
    words: Vec<String>,
}

#[derive(Clone, Copy)]
enum Event {
    /// This factor of the level was extended, when `known` absent words had been found.
    Extend {
        factor: usize,
        known: usize,
    },
    Done,
}

fn absent_words(tree: &Trie, alphabet: &[Letter], trace: &mut Trace) -> Result<Vec<String>> {
    let mut walk = Walk { tree, alphabet, level: vec![Locus::default()], words: Vec::new() };
    let mut bytes = 0;
    while walk.words.is_empty() && !alphabet.is_empty() {
        let mut next = Vec::new();
        trace.round();
        for (factor, &locus) in walk.level.iter().enumerate() {
            let known = walk.words.len();
            for &a in alphabet {
                if let Some(longer) = tree.after(locus, a) {
                    next.push(longer);
                } else {
                    let u = tree.word_at(locus);
                    bytes += WORD_BYTES + u.len();
                    walk.words.push(format!("{}{}", tree.text.spell(u), tree.text.spelling(a)));
                }
            }
            trace.limits().check_bytes(bytes, "the list of words")?;
            trace.step(Event::Extend { factor, known }, &walk)?;
        }
        if walk.words.is_empty() {
            walk.level = next;
        }
    }
    trace.conclude(Event::Done, &walk)?;
    Ok(walk.words)
}
