//! Pictures that nerode wrote. Their labels list letters, whatever those look like.

use crate::formats::drawn::cut::quote;
use crate::formats::markup;
use crate::model::notation::{latex, unsupported};
use crate::model::ranges::{DASH, letters_of_range};
use crate::model::{Error, Result};

/// How the options of nerode's pictures start, and the one that only those of machines have.
pub const PICTURE_OPTIONS: &str = "inner sep=2pt, semithick, >=stealth";
pub const AUTOMATON_OPTION: &str = "initial text=";
/// How they started when labels were set as text. Such files are still read.
const TEXT_PICTURE_OPTIONS: &str = "x=1pt, y=-1pt, auto, ";

/// Who drew a picture.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Hand,
    MachineWithFormulas,
    MachineWithText,
    /// It is nerode's, and shows a graph or a tree.
    OtherFigure,
}

/// The text that LaTeX would print. In a formula, only `\\` ends a line.
pub fn printed(source: &str) -> Result<String> {
    latex::plain(&source.split_whitespace().collect::<Vec<_>>().join(" "))
}

impl Origin {
    pub fn of(options: &str) -> Self {
        let machine_if = |mark, machine| if options.contains(mark) { machine } else { Self::OtherFigure };
        if options.starts_with(PICTURE_OPTIONS) {
            machine_if(AUTOMATON_OPTION, Self::MachineWithFormulas)
        } else if options.starts_with(TEXT_PICTURE_OPTIONS) {
            machine_if("->", Self::MachineWithText)
        } else {
            Self::Hand
        }
    }

    /// The letters of a label that nerode wrote, each in quotes. None if the label was put in by hand.
    pub fn letters(self, source: &str) -> Result<Option<String>> {
        match self {
            Self::MachineWithFormulas => letters_of_formula(source),
            Self::MachineWithText => letters_of_text(source),
            Self::Hand | Self::OtherFigure => Ok(None),
        }
    }
}

fn refusal() -> Error {
    unsupported("this picture from nerode", "its labels have a stack, a tape, outputs or unusual signs")
        .cure("open the file that it was made from, or export that as YAML")
}

fn quoted(letter: String) -> String {
    if letter == "ε" { letter } else { quote(&letter) }
}

fn letters_of_formula(source: &str) -> Result<Option<String>> {
    // A long list goes on in the next line.
    let source = source.replace(",$\\\\ $", ", ");
    let Some(list) = source.strip_prefix('$').and_then(|rest| rest.strip_suffix('$')) else {
        return Ok(None);
    };
    let mut letters = Vec::new();
    for item in list.split(", ") {
        let letter = printed(item).map_err(|_| refusal())?;
        let is_long = letter.chars().count() > 1;
        let has_fields = is_long
            && (letter.contains(['/', '\n', '→', '…']) || item.contains("{,}") || item.contains("{|}"));
        let is_respelt = ["U+", "script{", "\\char", "^", "{}_", "\\xrightarrow"]
            .iter()
            .any(|spelling| item.contains(spelling));
        if has_fields || is_respelt || letter.is_empty() {
            return Err(refusal());
        }
        if is_long && letter.contains([',', '|']) || item.replace("\\$", "").contains('$') {
            return Ok(None);
        }
        match letters_of_range(&letter).filter(|_| letter.contains(DASH)) {
            Some(range) => letters.extend(range.into_iter().map(quoted)),
            None => letters.push(quoted(letter)),
        }
    }
    Ok(Some(letters.join(", ")))
}

fn letters_of_text(source: &str) -> Result<Option<String>> {
    let is_generated = source.contains("${}") || source.contains("{,}") || source.contains("\\texttt{\\");
    if !is_generated && source.contains(['$', ',']) && source != "\\$" {
        return Ok(None);
    }
    let mut letters = Vec::new();
    for item in source.split("{,} ") {
        let letter = printed(item).map_err(|_| refusal())?;
        let has_fields = letter.len() > 1 && letter.contains([',', '/', '\n']);
        if has_fields || letter.is_empty() || is_generated && markup::latex(&letter) != item {
            return Err(refusal());
        }
        letters.push(quoted(letter));
    }
    Ok(Some(letters.join(", ")))
}
