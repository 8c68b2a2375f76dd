//! Opens exercises, and the runs of the words that an answer gets wrong.

use super::App;
use super::screens::Screen;
use crate::model::{Error, Result};
use crate::teaching::Launch;
use crate::teaching::homework::Assignment;
use crate::tui::homework::{Homework, WrongRun, last_answer};
use crate::tui::live_job::LiveJob;
use crate::tui::source::Source;
use crate::tui::stepper::Stepper;

impl App {
    pub(super) fn open_assignment(&mut self, assignment: Assignment) -> Result<()> {
        if let Err(error) = self.context.progress.load(self.disk()) {
            self.context.warn(format!("Your progress cannot be read: {}", error.one_line()));
        }
        // A list that is only looked at makes way, so that lists do not pile up.
        self.screens.stack.pop_if(|screen| matches!(screen, Screen::Homework(open) if !open.has_attempt()));
        self.make_room()?;
        let first = assignment.first;
        if !assignment.is_bank() {
            self.sheet = Some(assignment.clone());
        }
        self.screens.stack.push(Screen::Homework(Box::new(Homework::new(assignment, &self.context))));
        first.map_or(Ok(()), |index| self.begin_exercise(index))
    }

    /// The list of the last sheet, or else of the bank. A guest has no other way back to a sheet.
    pub(super) fn open_exercises(&mut self) -> Result<()> {
        let mut assignment = self.sheet.clone().unwrap_or_else(Assignment::bank);
        assignment.first = None;
        self.open_assignment(assignment)
    }

    /// An exercise of the bank, or a file.
    pub(super) fn open_exercise(&mut self, argument: &str) -> Result<()> {
        let path = self.disk().typed_path(argument.trim());
        if path.as_os_str() == "-" {
            return Err(Error::bad("standard input is the keyboard now").cure("give a name or a file"));
        }
        self.open_assignment(Assignment::open(&path.to_string_lossy(), &self.context.reading)?)
    }

    /// One of the list on screen.
    pub(super) fn begin_exercise(&mut self, index: usize) -> Result<()> {
        let Some(homework) = self.screens.homework_mut() else { return Ok(()) };
        homework.close_attempt(&mut self.context);
        let assignment = homework.assignment();
        let reading = assignment.exercises[index].reading(&self.context.reading);
        let usual_reading = std::mem::replace(&mut self.context.reading, reading);
        let source = last_answer(&assignment, index, &self.context);
        if let Some(source) = &source {
            self.resume_answer(&assignment.key(index), source);
        }
        self.context.reading = usual_reading;
        self.screens
            .homework_mut()
            .map_or(Ok(()), |homework| homework.begin(index, source, &mut self.context))
    }

    /// Covers the exercise with the run that its check has asked for. It runs on a copy of the answer.
    pub(super) fn show_wrong_run(&mut self) -> Result<()> {
        let wrong_run = self.screens.homework_mut().and_then(Homework::take_wrong_run);
        wrong_run.map_or(Ok(()), |run| self.open_wrong_run("your answer", run))
    }

    /// `label` says whose machine it is.
    pub(super) fn open_wrong_run(&mut self, label: &str, run: WrongRun) -> Result<()> {
        let WrongRun { document, replay, remark, effort } = run;
        let entry = replay.entry.for_inputs([&document].into_iter());
        let sources = vec![Source::unnamed(label, document, self.disk())];
        let mut stepper = Stepper::new(LiveJob { entry, sources, options: replay.options }, &self.context);
        stepper.start_as(&Launch { step: replay.step, ..Launch::default() });
        stepper.plan.limits = effort.word_limits;
        stepper.remark = Some(remark);
        self.push(stepper)
    }

    /// Records the answers of the exercises that are open.
    pub(super) fn keep_answers(&mut self) {
        for screen in &mut self.screens.stack {
            if let Screen::Homework(homework) = screen {
                homework.keep_answer(&mut self.context);
            }
        }
    }

    /// Whether the top screen is a run that lies directly over an exercise.
    pub(super) fn is_on_run_of_answer(&self) -> bool {
        matches!(&self.screens.stack[..], [.., below, Screen::Stepper(_)] if below.has_attempt())
    }
}
