//! Keeps what the audience has answered over a lecture, and saves it.

use std::path::{Path, PathBuf};

use super::App;
use crate::formats::Written;
use crate::model::{Error, Result};
use crate::teaching::poll::Results;
use crate::tui::dialog::questions;
use crate::tui::file_names::with_ending;
use crate::tui::request::Request;
use crate::tui::room::BallotBox;

const CSV: &str = "csv";

/// Rows of CSV.
#[derive(Default)]
pub struct Tallies {
    of_closed_questions: String,
    last_saved: String,
}

/// A question that nobody has answered has none.
fn rows_of(ballot_box: &BallotBox) -> String {
    let results = ballot_box.results();
    if results.answered == 0 { String::new() } else { results.csv_rows(&ballot_box.poll) }
}

impl Tallies {
    pub fn file(&mut self, ballot_box: &BallotBox) {
        self.of_closed_questions += &rows_of(ballot_box);
    }
}

impl App {
    fn tally_rows(&self) -> String {
        let latest = self.question.as_ref().map(|question| rows_of(&question.ballot_box));
        self.tallies.of_closed_questions.clone() + &latest.unwrap_or_default()
    }

    pub(super) fn has_unsaved_tallies(&self) -> bool {
        self.tally_rows() != self.tallies.last_saved
    }

    /// Of every question so far, in one file.
    pub(super) fn save_tallies(&mut self, path: Option<PathBuf>) -> Result<()> {
        if self.tally_rows().is_empty() {
            return Err(Error::bad("no question has had an answer yet").cure("while serving, A asks one"));
        }
        let Some(path) = path else {
            let suggestion = Path::new("tallies").with_extension(CSV);
            return self.ask_path(&suggestion, ".csv", |path| Request::SaveTallies(Some(path)));
        };
        let path = with_ending(path, CSV, self.disk());
        if !self.disk().has(&path) {
            return self.write_tallies(&path);
        }
        let reason = format!("{} exists already.", path.display());
        self.show_dialog(questions::overwrite(reason, Request::WriteTallies(path)));
        Ok(())
    }

    pub(super) fn write_tallies(&mut self, path: &Path) -> Result<()> {
        let rows = self.tally_rows();
        self.write_file(path, Written::whole([Results::CSV_HEADER, &rows].concat()))?;
        self.tallies.last_saved = rows;
        Ok(())
    }
}
