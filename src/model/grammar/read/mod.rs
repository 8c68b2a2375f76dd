//! Reads rules as people type them.
//!
//! The text is cut into rules of pieces. Each later stage settles one question for the whole grammar, such as
//! whether full stops end its rules, and the last turns the pieces into symbols.

mod build;
mod comments;
mod ebnf;
mod expand;
mod generators;
mod layout;
mod lexicon;
mod notes;
mod pieces;
mod punctuation;
mod ranges;
mod recognise;
#[cfg(test)]
mod tests;
mod tex;

pub(super) use lexicon::is_short;
pub use recognise::{recognises, resembles};

use super::Grammar;
use crate::model::Result;
use lexicon::Lexicon;
use notes::Notes;

/// What is known of some rules besides their text.
#[derive(Clone, Copy, Default)]
pub struct Hints<'a> {
    /// The start, if it is not the first left side.
    pub start: Option<&'a str>,
    /// Whether the file's name says that the rules are in EBNF.
    pub is_ebnf: bool,
    /// Whether a bare character that looks like ε is read as ε, rather than as a letter.
    pub has_lookalike_epsilon: bool,
}

/// A grammar, and what the user is told of how it was read.
#[derive(Debug)]
pub struct Parsed {
    pub grammar: Grammar,
    pub warnings: Vec<String>,
    /// Set where the rules are not simply those that were typed.
    pub read_as: Option<String>,
}

impl Grammar {
    /// Reads plain rules, BNF, EBNF, LaTeX, or the rules of a yacc or ANTLR file.
    pub fn parse(source: &str, hints: Hints) -> Result<Parsed> {
        let mut notes = Notes::new(source);
        if let Some(tool) = generators::Tool::of(source) {
            let file = generators::read(source, tool, &mut notes)?;
            let hints = Hints { start: hints.start.or(file.start), ..hints };
            return build::grammar(source, &file.rules, &Lexicon::default(), hints, notes);
        }
        let mut text = comments::blanked(source, &mut notes);
        if tex::is_latex(&text) {
            text = tex::plain(&text)?;
            notes.follow(&text);
        }
        let mut layout = layout::read(&text, &mut notes)?;
        punctuation::settle(&mut layout, &mut notes);
        ranges::fill(&mut layout.rules, &text, &mut notes)?;
        ebnf::mark_operators(&mut layout, &text, hints.is_ebnf, &mut notes)?;
        for rule in &mut layout.rules {
            rule.glue();
        }
        let lexicon = Lexicon::of(&layout.rules);
        let hints = Hints { start: hints.start.or(comments::declared_start(source)), ..hints };
        build::grammar(&text, &layout.rules, &lexicon, hints, notes)
    }
}
