//! Puts questions to the audience, and takes the presenter's keys while one is up.

use std::sync::Arc;

use crossterm::event::KeyEvent;

use super::App;
use super::exhibiting::not_revealed;
use super::screens::Screen;
use crate::model::{Error, Result};
use crate::teaching::homework::Assignment;
use crate::teaching::poll::Poll;
use crate::tui::dialog::menus;
use crate::tui::keys::{self, Command, Place};
use crate::tui::lecture::Lecture;
use crate::tui::request::{Asking, Topic};
use crate::tui::room::{BallotBox, Origin, RoomQuestion};
use crate::tui::stepper::Stepper;

/// What follows a question that is closed.
#[derive(Clone, Copy, PartialEq)]
enum Sequel {
    /// The next click of the demo, or the step that was asked about.
    GoOn,
    Stop,
}

impl App {
    pub(super) fn ask_room(&mut self, asking: Asking) -> Result<()> {
        if self.context.audience.is_none() {
            return Err(Error::bad("there is no audience to ask").cure("start with `nerode serve`"));
        }
        if self.is_on_private_machine() {
            return Err(not_revealed());
        }
        match asking {
            Asking::WhatIsOnScreen => {
                self.close_question(Sequel::Stop)?;
                self.ask_what_is_on_screen()
            }
            Asking::Typed(line) => self.replace_question(Poll::typed(&line)?, None),
            Asking::Exercise(argument) => {
                let path = self.disk().typed_path(&argument);
                if path.as_os_str() == "-" {
                    return Err(
                        Error::bad("standard input is the keyboard now").cure("give a name or a file")
                    );
                }
                self.put_exercise(Assignment::open(&path.to_string_lossy(), &self.context.reading)?)
            }
        }
    }

    fn ask_what_is_on_screen(&mut self) -> Result<()> {
        let progress = self.progress();
        if self.lecture.as_mut().is_some_and(|lecture| lecture.raise_question(progress)) {
            return Ok(());
        }
        match self.screens.stack.last_mut() {
            Some(Screen::Stepper(stepper)) if !stepper.is_overview() => stepper.ask_once(),
            Some(Screen::Homework(homework)) => {
                let assignment = homework.selected().ok_or_else(|| Error::bad("no exercise is selected"))?;
                self.put_exercise(assignment)?;
            }
            _ => self.show_dialog(menus::room_question()),
        }
        Ok(())
    }

    fn put_exercise(&mut self, assignment: Assignment) -> Result<()> {
        let index = assignment.first.ok_or_else(|| {
            Error::bad("this file has several exercises").cure("open it with :exercise, then press A on one")
        })?;
        self.replace_question(Poll::of_exercise(assignment.exercises[index].clone()), Some(assignment))
    }

    fn replace_question(&mut self, poll: Poll, assignment: Option<Assignment>) -> Result<()> {
        self.close_question(Sequel::Stop)?;
        let ballot_box = BallotBox::new(Arc::new(poll), assignment);
        self.question = Some(RoomQuestion::new(ballot_box, Origin::Presenter));
        Ok(())
    }

    /// The question that practice or a slide now waits on.
    fn pending_question(&self) -> Option<(Arc<Poll>, Origin)> {
        let of_step =
            self.screens.stepper().and_then(Stepper::poll).map(|poll| (Arc::new(poll), Origin::Step));
        let lecture = self.lecture.as_ref().filter(|lecture| !lecture.is_playing_itself());
        of_step.or_else(|| Some((lecture?.open_question()?, Origin::Slide)))
    }

    /// Whether what brought the question is still there. A command or a changed file may have replaced it.
    fn has_ground(&self, question: &RoomQuestion) -> bool {
        let is_this = |poll: Arc<Poll>| Arc::ptr_eq(&poll, &question.ballot_box.poll);
        match question.origin {
            Origin::Step => self.screens.stepper().and_then(Stepper::question).is_some(),
            Origin::Slide => self.lecture.as_ref().and_then(Lecture::open_question).is_some_and(is_this),
            Origin::Presenter => true,
        }
    }

    /// Puts the questions of practice and of slides to the room as they come, and counts the answers.
    /// Returns whether the screen has changed.
    pub(super) fn follow_question(&mut self) -> bool {
        let Some(viewers) = self.audience().map(|audience| audience.viewers()) else { return false };
        let mut has_changed = self.follow_machine();
        if self.question.as_ref().is_some_and(|question| !self.has_ground(question)) {
            self.file_question();
            has_changed = true;
        }
        if self.is_on_machine() && self.screens.stepper().and_then(Stepper::question).is_some() {
            self.practise_on_machine();
        }
        if self.screens.stepper_mut().is_some_and(Stepper::end_finished_practice) {
            self.context.warn("No further step has a question. :ask TEXT puts one of your own.");
            has_changed = true;
        }
        if self.question.is_none()
            && let Some((poll, origin)) = self.pending_question()
        {
            self.question = Some(RoomQuestion::new(BallotBox::new(poll, None), origin));
            has_changed = true;
        }
        self.question.as_mut().is_some_and(|question| question.count(viewers)) || has_changed
    }

    /// Takes no more answers, and keeps the tally.
    pub(super) fn file_question(&mut self) -> Option<RoomQuestion> {
        self.put_machine_away();
        let question = self.question.take()?;
        question.ballot_box.close();
        self.tallies.file(&question.ballot_box);
        Some(question)
    }

    fn close_question(&mut self, sequel: Sequel) -> Result<()> {
        let Some(question) = self.file_question() else { return Ok(()) };
        let is_revealed = question.is_revealed();
        match (question.origin, sequel) {
            (Origin::Step, Sequel::GoOn) => self.stepper_mut()?.show_answer(),
            (Origin::Step, Sequel::Stop) => self.stepper_mut()?.drop_question(is_revealed),
            (Origin::Slide, _) => {
                self.lecture.iter_mut().for_each(|lecture| lecture.close_question(is_revealed));
                if sequel == Sequel::GoOn {
                    self.advance()?;
                }
            }
            (Origin::Presenter, _) => {}
        }
        Ok(())
    }

    /// Reveals the answers, or goes on from them.
    fn advance_question(&mut self) -> Result<()> {
        let Some(question) = self.question.as_mut().filter(|question| !question.is_revealed()) else {
            return self.close_question(Sequel::GoOn);
        };
        question.reveal();
        Ok(())
    }

    pub(super) fn question_key(&mut self, command: Option<Command>, key: KeyEvent) -> Result<()> {
        let Some(question) = &mut self.question else { return Ok(()) };
        let is_done = match command {
            Some(Command::Up) => question.select(-1),
            Some(Command::Down) => question.select(1),
            Some(Command::HideAnswer) => question.toggle_hidden(),
            Some(Command::Previous | Command::Back) => question.resume_waiting(),
            _ => false,
        };
        match command {
            _ if is_done => {}
            Some(Command::Next) => self.advance_question()?,
            Some(Command::Previous | Command::Back) => self.close_question(Sequel::Stop)?,
            Some(Command::OpenMachine) => self.open_machine()?,
            Some(Command::Unfold) => self.screens.stepper_mut().into_iter().for_each(Stepper::give_hint),
            Some(Command::SaveResult) => self.save_tallies(None)?,
            Some(Command::Colon) => self.ask(Topic::Command)?,
            _ => self.key_under_question(key),
        }
        Ok(())
    }

    /// The panes can be looked through. Only under a question of one's own can the run be stepped too.
    fn key_under_question(&mut self, key: KeyEvent) {
        let may_step = self.question.as_ref().is_some_and(|question| question.origin == Origin::Presenter);
        let Some(stepper) = self.screens.stepper_mut() else { return };
        match keys::lookup(Place::Stepper, key) {
            Some(command) if command.only_looks() => stepper.pane_key(command, &mut self.context),
            Some(command @ (Command::Next | Command::Previous)) if may_step => {
                stepper.key(Some(command), key, &mut self.context);
            }
            _ => {}
        }
    }
}
