//! An expression given as an input of its own.

use super::{Reading, lookalikes};
use crate::model::{Document, Object, Regex, Result};

impl Reading {
    pub fn expression(&self, text: &str) -> Result<Document> {
        let regex = Regex::parse(text, &self.alphabet, self.syntax, &self.limits)?;
        let lacks_letters = regex.alphabet.is_empty() && text.contains(['Σ', '~', '.']);
        let mut document = Document::of(Object::Regex(regex));
        lookalikes::warn_of_letters(&mut document);
        if lacks_letters {
            document.warnings.push("the alphabet is empty; give one with --alphabet ab".into());
        }
        Ok(document)
    }
}
