//! Opens the dialog for a topic, on what is now on screen.

use super::App;
use super::launching::any_seed;
use crate::job::OptSpec;
use crate::job::options::WORD;
use crate::model::Result;
use crate::tui::command_line::CommandLine;
use crate::tui::dialog::{Dialog, menus, questions};
use crate::tui::request::{Request, Topic};

impl App {
    pub(super) fn ask(&mut self, topic: Topic) -> Result<()> {
        self.dialog = match topic {
            Topic::Input => Some(menus::input("Open", &self.context.reading, Request::OpenInput).into()),
            Topic::Template => Some(menus::template().into()),
            Topic::Random(form) => Some(menus::random(form, any_seed()).into()),
            Topic::Demo => Some(menus::demo().into()),
            Topic::Practice => Some(menus::practice().into()),
            Topic::Race => Some(menus::race().into()),
            Topic::Algorithm => {
                let subject = self.stepper()?.subject()?;
                Some(menus::algorithm(&subject.borrow().input.document.object).into())
            }
            Topic::Word => Some(self.word_dialog()?),
            Topic::Options => Some(menus::options(&self.stepper()?.job)?.into()),
            Topic::Value(option) => Some(self.value_dialog(option)?),
            Topic::Search => Some(menus::search().into()),
            Topic::Command => {
                let entry = self.screens.stepper().map(|stepper| stepper.job.entry);
                Some(menus::command(CommandLine { entry, disk: self.disk() }).into())
            }
            Topic::Export => Some(menus::export().into()),
            Topic::Slide => {
                self.lecture.as_ref().map(|lecture| menus::slide(&lecture.script, lecture.index).into())
            }
            Topic::ClosingDemo => {
                self.lecture.as_ref().map(|lecture| questions::close_demo(&lecture.script.title).into())
            }
        };
        Ok(())
    }

    fn value_dialog(&self, option: &'static OptSpec) -> Result<Dialog> {
        Ok(menus::value(&self.stepper()?.job, option, move |value| Request::SetOption { option, value })
            .into())
    }

    /// For what the algorithm reads: a word, or else its like. If it reads none, for a word to run.
    fn word_dialog(&self) -> Result<Dialog> {
        let stepper = self.stepper()?;
        if let Some(option) = stepper.job.entry.subject_option().filter(|option| !option.is(WORD)) {
            return self.value_dialog(option);
        }
        let mut job = stepper.job.clone();
        if !job.entry.has(WORD) {
            job.inputs = vec![stepper.subject()?.borrow().input.document.clone()];
        }
        Ok(menus::value(&job, &WORD.spec, Request::SetWord).into())
    }

    /// Shows a step's alternatives, once the run has arrived at a choice that the user is to make.
    pub(super) fn offer_choice(&mut self) {
        let Some(stepper) = self.screens.stepper_mut() else { return };
        if let Some(choice) = stepper.take_offer() {
            let picker = if stepper.is_game() { menus::game_move(&choice) } else { menus::choice(&choice) };
            self.show_dialog(picker);
        }
    }
}
