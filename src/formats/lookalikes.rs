//! Characters that look like ε or λ, and that could also be meant as letters.

use crate::model::{Document, LOOKALIKES, Object, Result};

/// Reads `text` with its lookalikes taken for ε, but for those that stand in `quotes`.
pub fn read_as_epsilon(
    text: &str,
    quotes: &[char],
    read: impl Fn(&str) -> Result<Document>,
) -> Result<Document> {
    let is_quoted = |sign: char| quotes.iter().any(|quote| text.contains(&format!("{quote}{sign}{quote}")));
    let signs: Vec<char> =
        LOOKALIKES.into_iter().filter(|&sign| text.contains(sign) && !is_quoted(sign)).collect();
    let mut document = if signs.is_empty() { read(text) } else { read(&text.replace(&signs[..], "ε")) }?;
    for sign in signs {
        let code = u32::from(sign);
        let warning =
            format!("`{sign}` (U+{code:04X}) is read as ε; if it is a letter, put it in single quotes");
        document.warnings.push(warning);
    }
    Ok(document)
}

/// Warns of the first lookalike that has become a letter.
pub fn warn_of_letters(document: &mut Document) {
    // The readers of rules warn by themselves, since they know what was in quotes.
    if matches!(document.object, Object::Grammar(_)) {
        return;
    }
    let mut letters = document.object.alphabet().names().iter().filter_map(|name| name.parse().ok());
    let Some(letter) = letters.find(|letter| LOOKALIKES.contains(letter)) else { return };
    let code = u32::from(letter);
    let warning = format!("`{letter}` (U+{code:04X}) is read as a letter; for the empty word write ε");
    if !document.warnings.contains(&warning) {
        document.warnings.push(warning);
    }
}
