//! Combinatorics on words (Carton §1.1 and §1.3, Bégay §1.1).

pub mod avoids;
pub mod code;
pub mod de_bruijn;
pub mod embeddings;
pub mod fine_wilf;
pub mod guibas_odlyzko;
pub mod iterate;
pub mod parts;
pub mod periods;
pub mod repetitions;
pub mod unavoidable;

use std::sync::Arc;

use serde::Serialize;

use crate::job::{Chapter, Entry, Opt, Outcome, options};
use crate::model::{graphemes, prose};

const WORD: Opt<String> = options::WORD.help("The word").random(|dice| dice.word(6..10));
const WORD_TO_SEARCH: Opt<String> = WORD.help("The word to look in");

const ON_A_WORD: Entry =
    Entry { chapter: Chapter::Combinatorics, options: &[WORD.spec], ..Entry::ON_OPTIONS };

/// Of a word that is not held as a [`Text`], a sentence gives as many letters as of one that is.
const LONGEST_SAID: usize = 24;

/// The group of the thing of that number. Every other one is skipped, so that neighbours differ clearly
/// in hue.
fn spaced_group(index: usize) -> usize {
    2 * index
}

/// A result that is one word, printed bare so that it can be piped. In JSON it follows the fields of `more`.
fn word_outcome(word: String, more: impl Serialize + Clone + Send + Sync + 'static) -> Outcome {
    #[derive(Serialize)]
    struct Fields<More> {
        #[serde(flatten)]
        more: More,
        length: usize,
        word: String,
    }
    let length = graphemes::count(&word);
    let word = Arc::new(word);
    let word_for_text = Arc::clone(&word);
    let text = move || prose::or_epsilon(&word_for_text).to_owned();
    let fields = move || Fields { more: more.clone(), length, word: word.to_string() };
    Outcome::lazy(text, fields).size("length", length)
}
