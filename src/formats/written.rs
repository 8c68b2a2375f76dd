//! What every writer returns.

use crate::model::Document;
use crate::model::prose::counted;

/// A text to print or to save.
#[derive(Clone, Debug, PartialEq)]
pub struct Written {
    pub text: String,
    /// Warnings about what the format could not hold.
    pub losses: Vec<String>,
}

impl Written {
    /// With nothing lost.
    pub fn whole(text: String) -> Self {
        Self { text, losses: Vec::new() }
    }

    /// For a format that has no place for a document's test words.
    pub fn without_tests_of(mut self, document: &Document) -> Self {
        if !document.tests.is_empty() {
            let tests = counted(document.tests.len(), "test word");
            self.losses.push(format!("this format has no place for the {tests}; YAML and JSON have"));
        }
        self
    }
}
