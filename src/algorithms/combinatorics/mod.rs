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

use crate::legacy::old_prelude::*;

const ON_A_WORD: Entry = Entry {
    chapter: Chapter::Combinatorics,
    options: &[Opt::WORD.help("The word").random(|dice| dice.word(6..10))],
    ..Entry::ON_OPTIONS
};

/// A result that is one word, printed bare so that it can be piped.
fn word_outcome(word: String, mut fields: serde_json::Value) -> Outcome {
    let (length, word) = (word.chars().count(), std::sync::Arc::new(word));
    let shared = word.clone();
    fields["length"] = length.into();
    let with_word = move || {
        let mut fields = fields.clone();
        fields["word"] = shared.as_str().into();
        fields
    };
    Outcome::lazy(move || if word.is_empty() { "ε".into() } else { word.to_string() }, with_word)
        .size("length", length)
}
