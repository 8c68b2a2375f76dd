//! Puts what was typed, and the test words, into the text of the input's file. Its other lines stay as they
//! are. Bare rules and a bare expression get keys round them once they have tests.

use crate::formats::{Reading, fields, yaml};
use crate::model::grammar::Hints;
use crate::model::test_words::are_alike;
use crate::model::{Document, Error, Grammar, Object, Result, TestWord};
use crate::tui::editor::Edited;
use crate::tui::source::Source;

/// The part of a file that is edited by itself.
#[derive(Clone, Copy, PartialEq)]
pub enum Excerpt {
    Rules,
    Expression,
}

impl Excerpt {
    pub fn of(object: &Object) -> Option<Self> {
        match object {
            Object::Grammar(_) => Some(Self::Rules),
            Object::Regex(_) => Some(Self::Expression),
            _ => None,
        }
    }

    fn key(self) -> &'static str {
        match self {
            Self::Rules => "rules",
            Self::Expression => "regex",
        }
    }

    /// What an empty editor stands for.
    fn nothing(self) -> &'static str {
        match self {
            Self::Rules => "S -> ∅",
            Self::Expression => "ε",
        }
    }

    /// As the file has it, if it is in one piece there.
    pub fn text(self, source: &Source, reading: &Reading) -> String {
        let mut text = source.text(reading);
        if fields::has_keys(&text, &reading.limits) {
            let printed = || match &source.input.document.object {
                Object::Grammar(grammar) => grammar.text(),
                Object::Regex(regex) => regex.text(),
                _ => String::new(),
            };
            text = fields::text_of(&text, self.key(), &reading.limits).unwrap_or_else(printed);
        }
        if text.trim() == self.nothing() { String::new() } else { text }
    }

    /// Whether what was just typed is still only this part. A whole file may have been pasted in its place.
    pub fn is_all(self, typed: &str, source: &Source, reading: &Reading) -> bool {
        Self::of(&source.input.document.object) == Some(self)
            && !(source.text(reading) == typed && fields::has_keys(typed, &reading.limits))
    }

    /// Whether a text, which may have an error, is a whole file that has this part.
    pub fn is_keyed_in(self, text: &str) -> bool {
        text.lines().any(|line| line.strip_prefix(self.key()).is_some_and(|rest| rest.starts_with(':')))
    }

    fn field(self, typed: &str) -> String {
        match self {
            // A line end makes it a block, which more rules can be added to.
            Self::Rules => yaml::text_field(self.key(), &format!("{}\n", typed.trim_end_matches('\n'))),
            Self::Expression => yaml::text_field(self.key(), typed.trim()),
        }
    }

    /// A native file that holds only this.
    fn wrapped(self, typed: &str) -> String {
        let kind = if self == Self::Rules { "grammar" } else { "regex" };
        format!("kind: {kind}\n{}", self.field(typed))
    }

    /// The input, once `typed` stands in this part of its file.
    pub(in crate::tui::editor) fn edited(
        self,
        typed: &str,
        source: &Source,
        reading: &Reading,
    ) -> Result<Edited> {
        let typed = if typed.trim().is_empty() { self.nothing() } else { typed };
        let old = &source.input.document;
        let file = source.text(reading);
        let alone = source.parse(typed, reading);
        let has_keys = fields::has_keys(&file, &reading.limits);
        match &alone {
            Ok(document) if fields::has_keys(typed, &reading.limits) => {
                return Ok(Edited { document: document.clone(), text: typed.into() });
            }
            // Half a rule may well read as an expression.
            Ok(document)
                if !has_keys && (self == Self::Expression || Self::of(&document.object) == Some(self)) =>
            {
                let document = Document { options: old.options.clone(), ..document.clone() };
                return Ok(Edited { document, text: typed.into() });
            }
            _ => {}
        }
        let fault = self.fault(typed, alone.err());
        if let Some(fault) = fault.clone().filter(|_| !has_keys) {
            return Err(fault);
        }
        let keys = if has_keys { file } else { self.wrapped(typed) };
        let mut text = fields::replaced(&keys, self.key(), &self.field(typed));
        if fields::text_of(&text, self.key(), &reading.limits).is_none() {
            text = fields::replaced(&yaml::write(old, false), self.key(), &self.field(typed));
        }
        // The file's lines are not those on screen, so its own fault is given no place.
        let unplaced =
            |error: Error| fault.unwrap_or_else(|| Error::bad(error.cause.clone()).cure_of(&error));
        Ok(Edited { document: reading.text(&text, "yaml").map_err(unplaced)?, text })
    }

    /// What is wrong with the text by itself.
    fn fault(self, typed: &str, as_any_input: Option<Error>) -> Option<Error> {
        match self {
            Self::Rules => Grammar::parse(typed, Hints::default()).err(),
            Self::Expression => as_any_input,
        }
    }
}

/// The input with other test words.
pub(in crate::tui::editor) fn with_tests(source: &Source, tests: &[TestWord], reading: &Reading) -> Edited {
    let document = Document { tests: tests.to_vec(), ..source.input.document.clone() };
    let file = source.text(reading);
    let keys = match Excerpt::of(&document.object) {
        Some(excerpt) if !fields::has_keys(&file, &reading.limits) => excerpt.wrapped(&file),
        _ => file.clone(),
    };
    let text = fields::replaced(&keys, "tests", &yaml::tests_field(tests));
    let spelt = |object: &Object| yaml::write(&Document::of(object.clone()), false);
    let is_same = |read: Document| {
        are_alike(&read.tests, tests) && (keys == file || spelt(&read.object) == spelt(&document.object))
    };
    if reading.text(&text, "yaml").is_ok_and(is_same) {
        return Edited { document, text };
    }
    let comments: String = yaml::comments(&file).iter().map(|comment| format!("{comment}\n")).collect();
    Edited { text: comments + &yaml::write(&document, false), document }
}
