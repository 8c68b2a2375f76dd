//! What is kept of one piece of unsaved work.

use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

use crate::formats::disk::Stamp;
use crate::model::prose::counted;

/// Of the files' format. A draft with a higher one is left to the nerode that wrote it.
const VERSION: u32 = 1;

const MINUTE: u64 = 60;
const HOUR: u64 = 60 * MINUTE;
const DAY: u64 = 24 * HOUR;

/// What an editor shows, but cannot yet pass on to its input.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Unfinished {
    /// A text with an error.
    Text(String),
    /// A cell of a table that is being typed.
    Cell { row: usize, column: usize, text: String },
    /// A test word that is being typed, at that index of the list.
    TestWord { index: usize, text: String, must_accept: bool },
}

/// An input as it was last edited.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Draft {
    pub label: String,
    /// As in "a DFA with 3 states".
    pub description: String,
    /// The last version without an error.
    pub text: String,
    /// Some texts have no place for it.
    pub word: Option<String>,
    pub unfinished: Option<Unfinished>,
    /// The absolute path of the file that it is an edit of.
    pub file: Option<PathBuf>,
    /// That file, as it was when the edits began.
    pub stamp: Option<Stamp>,
    /// The key of the exercise that it answers.
    pub exercise: Option<String>,
    pub changed_at: SystemTime,
}

#[derive(Deserialize, Serialize)]
struct Versioned<T> {
    version: u32,
    draft: T,
}

/// Why a file gives no draft.
pub enum Unreadable {
    Newer,
    Damaged,
}

impl Draft {
    pub(super) fn to_json(&self) -> serde_json::Result<String> {
        serde_json::to_string_pretty(&Versioned { version: VERSION, draft: self })
    }

    pub(super) fn from_json(bytes: &[u8]) -> Result<Self, Unreadable> {
        let file: Versioned<serde_json::Value> =
            serde_json::from_slice(bytes).map_err(|_| Unreadable::Damaged)?;
        if file.version > VERSION {
            return Err(Unreadable::Newer);
        }
        serde_json::from_value(file.draft).map_err(|_| Unreadable::Damaged)
    }

    /// When it was left, as in "5 minutes ago".
    pub fn age(&self) -> String {
        ago(self.changed_at.elapsed().unwrap_or_default())
    }
}

fn ago(age: Duration) -> String {
    let seconds = age.as_secs();
    let units = [(DAY, "day"), (HOUR, "hour"), (MINUTE, "minute")];
    match units.into_iter().find(|&(length, _)| seconds >= length) {
        Some((length, unit)) => format!("{} ago", counted((seconds / length) as usize, unit)),
        None => "a moment ago".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_age_is_given_in_its_largest_unit() {
        let ages = [59, 60, 2 * HOUR + 59, 40 * DAY].map(|seconds| ago(Duration::from_secs(seconds)));
        assert_eq!(ages, ["a moment ago", "1 minute ago", "2 hours ago", "40 days ago"]);
    }
}
