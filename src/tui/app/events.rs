//! Where each key, paste and click goes.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, MouseEvent};
use ratatui::layout::Position;

use super::screens::Screen;
use super::{App, Exit};
use crate::model::{Error, Result};
use crate::panes::Tone;
use crate::tui::context::advised;
use crate::tui::dialog::{Dialog, Purpose, Reaction};
use crate::tui::help::Help;
use crate::tui::keys::{self, Command, Place};
use crate::tui::lecture::Lecture;
use crate::tui::mouse::Mouse;
use crate::tui::request::{Asking, Request};

impl App {
    /// Takes an event from the terminal. If what it asks for fails, the bottom bar says why.
    pub fn handle(&mut self, event: Event) {
        let event = keys::in_usual_spelling(event);
        if self.handle_while_reading(&event) {
            return;
        }
        let handled = match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(key),
            Event::Mouse(mouse) => self.mouse(mouse),
            Event::Paste(text) => {
                self.insert(&text);
                Ok(())
            }
            _ => Ok(()),
        };
        if let Err(error) = handled {
            self.report(error);
        }
    }

    pub(super) fn report(&mut self, error: Error) {
        self.context.notify(Tone::Bad, advised(error, self.context.is_guest).one_line());
    }

    fn carry_out_any(&mut self, request: Option<Request>) -> Result<()> {
        self.carry_out(request.unwrap_or(Request::Nothing))
    }

    fn key(&mut self, key: KeyEvent) -> Result<()> {
        self.context.notice = None;
        if let Some(help) = &mut self.help {
            match keys::lookup(Place::Dialog, key) {
                Some(Command::Up | Command::PageUp) => help.scroll(-1),
                Some(Command::Down | Command::PageDown) => help.scroll(1),
                Some(Command::Quit) => self.interrupt()?,
                _ => self.help = None,
            }
            return Ok(());
        }
        // Keys may come faster than the ticks that put a question up.
        self.follow_question();
        let key = self.allow_for_clicker(key);
        if self.question.is_none() && self.answer_slide(key)? {
            return Ok(());
        }
        if self.asks_room(key) {
            return self.ask_room(Asking::WhatIsOnScreen);
        }
        match keys::lookup(self.place(), key) {
            Some(Command::Suspend) => self.exit = Some(Exit::Suspend),
            Some(Command::Quit) if keys::typed(key).is_none() => self.interrupt()?,
            // It may be the start of a name, meant for the answer that this run has covered.
            Some(Command::Quit) if self.is_on_run_of_answer() || self.context.open_vote().is_some() => {
                self.back()?
            }
            Some(Command::Quit) => self.quit()?,
            Some(Command::Help) if !self.is_typing(key) => {
                let is_in_exercise = self.is_in_exercise();
                let is_offered = |command| self.context.offers(command);
                self.help = Some(Help::new(self.place(), is_offered, is_in_exercise));
            }
            Some(Command::Epsilon) => self.insert("ε"),
            command if self.dialog.is_some() => self.tell_dialog(|dialog| dialog.key(command, key)),
            command if self.place() == Place::Question => self.question_key(command, key)?,
            command if self.is_on_script() => self.lecture_key(command, key)?,
            command => self.screen_key(command, key)?,
        }
        Ok(())
    }

    pub(super) fn is_in_exercise(&self) -> bool {
        let is_covered = self.dialog.is_some() || self.question_on_screen().is_some();
        !is_covered && self.screens.stack.last().is_some_and(Screen::has_attempt)
    }

    fn asks_room(&self, key: KeyEvent) -> bool {
        let place = if self.is_in_exercise() { Place::Exercise } else { self.place() };
        keys::lookup(place, key) == Some(Command::AskRoom) && self.context.offers(Command::AskRoom)
    }

    /// A clicker has only PgUp, PgDn and Esc. So its keys go on past the question that Esc opens, and step
    /// off the script too, and through a room's practice.
    fn allow_for_clicker(&mut self, key: KeyEvent) -> KeyEvent {
        let is_before_room = self.context.audience.is_some() && self.place() == Place::Practice;
        if is_before_room && keys::lookup(Place::Question, key) == Some(Command::Next) {
            return KeyCode::Enter.into();
        }
        let arrow = match key.code {
            KeyCode::PageUp => KeyCode::Left,
            KeyCode::PageDown => KeyCode::Right,
            _ => return key,
        };
        self.dialog.take_if(|dialog| dialog.purpose() == Purpose::ClosesDemo);
        if self.lecture.is_some() && self.place() == Place::Stepper { arrow.into() } else { key }
    }

    fn is_typing(&self, key: KeyEvent) -> bool {
        keys::typed(key).is_some()
            && self.place() != Place::Question
            && match self.screens.stack.last() {
                Some(Screen::Editor(editor)) => editor.is_typing(),
                Some(Screen::Homework(homework)) => homework.is_typing(),
                _ => false,
            }
    }

    fn screen_key(&mut self, command: Option<Command>, key: KeyEvent) -> Result<()> {
        let request = match self.screens.stack.last_mut() {
            Some(Screen::Stepper(stepper)) => stepper.key(command, key, &mut self.context),
            Some(Screen::Editor(editor)) => editor.key(command, key, &self.context)?,
            Some(Screen::Homework(homework)) => homework.key(command, key, &mut self.context)?,
            None => self.gallery.key(command, key),
        };
        self.carry_out_any(request)
    }

    fn lecture_key(&mut self, command: Option<Command>, key: KeyEvent) -> Result<()> {
        // Clicks may come faster than the slides.
        if let Some(stepper) = self.screens.stepper_mut() {
            stepper.catch_up(&mut self.context);
            stepper.wait_briefly();
        }
        let progress = self.progress();
        match (&mut self.lecture, command) {
            (Some(lecture), Some(command)) => {
                let request = lecture.key(command, progress, &mut self.context);
                self.carry_out_any(request)
            }
            _ => self.stepping_key_on_script(key),
        }
    }

    /// A key that a demo lacks goes to the slide's algorithm, and most leave the script.
    fn stepping_key_on_script(&mut self, key: KeyEvent) -> Result<()> {
        match keys::lookup(Place::Stepper, key) {
            Some(Command::Rejoin) => self.rejoin(),
            Some(command) if !self.screens.stack.is_empty() || command == Command::Colon => {
                if !command.only_looks() {
                    self.leave_script();
                }
                self.screen_key(Some(command), key)
            }
            _ => Ok(()),
        }
    }

    fn insert(&mut self, text: &str) {
        let question = self.lecture.as_mut().and_then(Lecture::question_to_answer);
        if let Some(question) = question.filter(|_| self.dialog.is_none()) {
            return question.insert(text);
        }
        let is_covered = self.question_on_screen().is_some();
        match (&mut self.dialog, self.screens.stack.last_mut()) {
            (Some(dialog), _) => dialog.insert(text),
            _ if is_covered => {}
            (None, Some(Screen::Editor(editor))) => editor.insert(text, &self.context),
            (None, Some(Screen::Stepper(stepper))) => stepper.insert(text),
            (None, Some(Screen::Homework(homework))) => homework.insert(text, &mut self.context),
            (None, None) => self.gallery.insert(text),
        }
    }

    /// Gives the dialog an event, and does as it says.
    fn tell_dialog(&mut self, event: impl FnOnce(&mut Dialog) -> Reaction) {
        match self.dialog.as_mut().map(event) {
            Some(Reaction::Cancel) => self.dialog = None,
            Some(Reaction::Submit) => self.submit(),
            Some(Reaction::Stay) | None => {}
        }
    }

    /// Closes the dialog and carries out its request. If that fails, it comes back with the reason.
    fn submit(&mut self) {
        let Some(request) = self.dialog.as_ref().and_then(Dialog::request) else { return };
        let Some(mut dialog) = self.dialog.take() else { return };
        if let Err(error) = request.and_then(|request| self.carry_out(request)) {
            dialog.refuse(error, self.context.is_guest);
            self.dialog = Some(dialog);
        }
    }

    fn mouse(&mut self, event: MouseEvent) -> Result<()> {
        let mouse = Mouse::from(event);
        if self.help.is_some() {
            if mouse.click.is_some() {
                self.help = None;
            }
        } else if self.dialog.is_some() {
            self.tell_dialog(|dialog| dialog.mouse(mouse));
        } else if !matches!(self.place(), Place::Lecture | Place::Practice | Place::Question) {
            match self.screens.stack.last_mut() {
                Some(Screen::Stepper(stepper)) => {
                    stepper.mouse(event.kind, Position::new(event.column, event.row))
                }
                Some(Screen::Editor(editor)) => editor.mouse(mouse, &self.context)?,
                Some(Screen::Homework(homework)) => {
                    let request = homework.mouse(mouse, &mut self.context)?;
                    self.carry_out_any(request)?;
                }
                None => {
                    let request = self.gallery.mouse(mouse);
                    self.carry_out_any(request)?;
                }
            }
        }
        Ok(())
    }
}
