//! Changes the options and the choices of the algorithm on screen.

use super::App;
use crate::algorithms::RUN;
use crate::job::OptSpec;
use crate::job::options::WORD;
use crate::model::Result;
use crate::tui::command_line::nothing_open;
use crate::tui::live_job::{LiveJob, word_option};

impl App {
    pub(super) fn set_option(&mut self, option: &OptSpec, value: String) -> Result<()> {
        self.screens.stepper_mut().ok_or_else(nothing_open)?.set_option(option, value, &self.context)
    }

    /// An algorithm that reads no word hands it on, to be run on its result.
    pub(super) fn set_word(&mut self, word: String) -> Result<()> {
        let stepper = self.stepper()?;
        if stepper.job.entry.has(WORD) {
            return self.set_option(&WORD.spec, word);
        }
        let sources = vec![stepper.subject()?];
        let live_job = LiveJob { entry: &RUN, sources, options: word_option(Some(&word)) };
        live_job.pass_word_to_input();
        self.start_job(live_job)
    }

    pub(super) fn choose(&mut self, key: u64, option: usize) -> Result<()> {
        self.screens.stepper_mut().ok_or_else(nothing_open)?.choose(key, option, &self.context);
        Ok(())
    }

    pub(super) fn play_word(&mut self, key: u64, word: String) -> Result<()> {
        self.screens.stepper_mut().ok_or_else(nothing_open)?.play_word(key, word, &self.context)
    }
}
