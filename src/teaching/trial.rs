//! What a machine, a grammar or an expression makes of one word, in a form that a screen can tell.

use serde_json::Value;

use super::grading::output_key;
use crate::algorithms::RUN;
use crate::engine::Trace;
use crate::job::options::{TREE, WORD};
use crate::job::{Job, OptSpec};
use crate::model::notation::WordReader;
use crate::model::prose::{clipped, joined, or_epsilon};
use crate::model::{Document, Error, ErrorKind, Expected, Kind, Limits, Object};

/// A sentence quotes so many characters of a word, or of what is written.
const LONGEST_QUOTE: usize = 40;

/// The option that gives `run` something to read.
pub fn option_for(object: &Object) -> &'static OptSpec {
    if Kind::Trees.admits(object) { &TREE.spec } else { &WORD.spec }
}

/// How a run on one word has ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    /// With a transducer's outputs, or a Turing machine's tape.
    Accepted { written: Option<String> },
    /// With the letters of the word that the alphabet lacks.
    Rejected { complaint: Option<String> },
    /// A Turing machine has come back to where it was, so it surely never accepts.
    Loops,
    /// A limit has stopped it.
    Undecided,
    /// What was typed is no word, or no tree.
    Unreadable(Error),
}

fn written(outputs: &Value) -> Option<String> {
    let words = outputs.as_array().map_or(std::slice::from_ref(outputs), Vec::as_slice);
    let text = joined(words.iter().filter_map(Value::as_str).map(or_epsilon), ", ");
    (!text.is_empty()).then(|| clipped(&text, LONGEST_QUOTE))
}

fn complaint(object: &Object, word: &str, limits: &Limits) -> Option<String> {
    if Kind::Trees.admits(object) {
        return None;
    }
    let letters = object.alphabet();
    letters.read(&WordReader::new(letters, limits).over_alphabet(word).ok()?).complaint()
}

impl Finding {
    pub fn of(object: &Object, word: &str, limits: Limits) -> Self {
        let options = [(option_for(object).name.into(), word.into())].into();
        let job = Job::new(&RUN, vec![Document::of(object.clone())], options);
        let outcome = match job.run(&mut Trace::unwatched(limits)) {
            Ok(outcome) => outcome,
            Err(error) if error.kind == ErrorKind::Limit => return Self::Undecided,
            Err(error) => return Self::Unreadable(error),
        };
        let field = |key: &str| (outcome.fields)()[key].take();
        match outcome.answer() {
            Some(true) => Self::Accepted { written: output_key(object).and_then(|key| written(&field(key))) },
            Some(false) if Kind::Turing.admits(object) && field("loops") == true => Self::Loops,
            Some(false) => Self::Rejected { complaint: complaint(object, word, &limits) },
            None => Self::Undecided,
        }
    }

    /// None if there is no verdict.
    pub fn is_accepted(&self) -> Option<bool> {
        match self {
            Self::Accepted { .. } => Some(true),
            Self::Rejected { .. } | Self::Loops => Some(false),
            Self::Undecided | Self::Unreadable(_) => None,
        }
    }

    /// None if there is no verdict.
    pub fn meets(&self, expected: Expected) -> Option<bool> {
        self.is_accepted().map(|is_accepted| expected.is_met_by(is_accepted))
    }

    /// For a column of verdicts.
    pub fn brief(&self) -> String {
        match self {
            Self::Accepted { written: Some(written) } => format!("accepted → {written}"),
            Self::Accepted { written: None } => "accepted".into(),
            Self::Rejected { .. } => "rejected".into(),
            Self::Loops => "loops".into(),
            Self::Undecided => "undecided".into(),
            Self::Unreadable(_) => "unreadable".into(),
        }
    }

    /// With no full stop.
    pub fn sentence(&self, word: &str) -> String {
        let word = clipped(or_epsilon(word), LONGEST_QUOTE);
        match self {
            Self::Accepted { written: Some(written) } => format!("{word} is accepted, and gives {written}"),
            Self::Accepted { written: None } => format!("{word} is accepted"),
            Self::Rejected { complaint: Some(complaint) } => format!("{complaint}, so the word is rejected"),
            Self::Rejected { complaint: None } => format!("{word} is rejected"),
            Self::Loops => format!("{word} makes it loop, so it is not accepted"),
            Self::Undecided => format!("{word} is undecided: its run was stopped, and may never end"),
            Self::Unreadable(error) => format!("{word} cannot be read: {}", error.one_line()),
        }
    }
}
