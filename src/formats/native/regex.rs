//! A file that holds one expression.

use super::File;
use crate::formats::Reading;
use crate::model::{Document, Result, Syntax};

impl File<'_> {
    /// The expression, with its warnings and how it was read.
    pub(super) fn regex(&self) -> Result<Document> {
        self.allow_only(&["regex", "alphabet", "syntax"])?;
        let missing =
            || self.fault("kind", "the key `regex` is missing").cure("add a line such as `regex: (ab)*`");
        let text = self.text("regex")?.ok_or_else(missing)?;
        let alphabet = self.declared_alphabet()?.union(&self.reading.alphabet);
        Reading { alphabet, syntax: self.syntax()?, ..self.reading.clone() }
            .expression(text)
            .map_err(|error| self.relocate(error, self.field("regex").unwrap_or(&self.tree.root), text))
    }

    /// The file knows how it was written; the command line decides only for one that does not say.
    pub(super) fn syntax(&self) -> Result<Option<Syntax>> {
        let named = |name: &str| {
            let unknown =
                || self.fault("syntax", format!("unknown syntax `{name}`")).suggest(name, Syntax::NAMES);
            Syntax::named(&name.to_lowercase()).ok_or_else(unknown)
        };
        Ok(self.text("syntax")?.map(named).transpose()?.or(self.reading.syntax))
    }
}
