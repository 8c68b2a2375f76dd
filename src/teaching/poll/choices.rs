//! The answers to choose among, each with a key to type.

use crate::model::prose::{and, capital};

/// As many as have one key each, and fit a small screen.
pub const MOST_CHOICES: usize = 8;

/// From two to [`MOST_CHOICES`] texts.
#[derive(Clone, Debug, PartialEq)]
pub struct Choices {
    pub texts: Vec<String>,
    /// Indices of the texts. With none, it asks for an opinion.
    pub right: Vec<usize>,
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

impl Choices {
    /// A letter; or a digit if some choice is a letter itself, for which the key would be taken.
    pub fn key(&self, index: usize) -> String {
        let is_letter =
            |text: &String| text.len() == 1 && text.starts_with(|c: char| c.is_ascii_alphabetic());
        if self.texts.iter().any(is_letter) { (index + 1).to_string() } else { capital(index) }
    }

    /// As in "answer with …".
    pub fn range(&self) -> String {
        let first = self.key(0);
        let last = self.key(self.texts.len().saturating_sub(1));
        if self.texts.len() == 2 { format!("{first} or {last}") } else { format!("one of {first} to {last}") }
    }

    /// The choice with this key, or else with this text.
    pub fn find(&self, typed: &str) -> Option<usize> {
        let typed = squeezed(typed);
        let key = typed.trim_end_matches(['.', ')']);
        let with_text =
            |is_same: &dyn Fn(&str) -> bool| self.texts.iter().position(|text| is_same(&squeezed(text)));
        (0..self.texts.len())
            .find(|&index| self.key(index).eq_ignore_ascii_case(key))
            .or_else(|| with_text(&|text| text == typed))
            .or_else(|| with_text(&|text| text.to_lowercase() == typed.to_lowercase()))
    }

    pub(super) fn written_answer(&self) -> Option<String> {
        (!self.right.is_empty()).then(|| and(self.right.iter().map(|&index| &self.texts[index])))
    }
}
