//! What each key does on an algorithm's screen.

use crossterm::event::KeyEvent;

use super::Stepper;
use crate::engine::{Goal, Player};
use crate::job::Controls;
use crate::job::options::{EXPONENT, OptionType};
use crate::tui::context::Context;
use crate::tui::keys::{Command, Place};
use crate::tui::request::{Destination, Request, Topic};

impl Stepper {
    pub fn key(&mut self, command: Option<Command>, key: KeyEvent, context: &mut Context) -> Option<Request> {
        // Keys may come faster than the screen, and then they are the first to need the player.
        self.catch_up(context);
        match self.place() {
            _ if command == Some(Command::Save) => Some(Request::SaveInput(Destination::SameFile)),
            Place::WordUpdates => {
                self.word_key(command, key, context);
                None
            }
            Place::Practice => self.practice_key(command, key, context),
            Place::Cursor => self.cursor_key(command?),
            _ => {
                let command = command?;
                let request = self.request_for(command);
                if request.is_none() {
                    self.stepping_key(command, context);
                }
                request
            }
        }
    }

    /// None for the keys that this screen deals with by itself.
    fn request_for(&self, command: Command) -> Option<Request> {
        Some(match command {
            Command::Back if !self.has_something_to_stop() => Request::Back,
            Command::Apply => Request::Ask(Topic::Algorithm),
            Command::Inspect if self.is_overview() && self.focused().is_none() => {
                Request::Ask(Topic::Algorithm)
            }
            Command::Word => Request::Ask(Topic::Word),
            Command::Options => Request::Ask(Topic::Options),
            Command::Search => Request::Ask(Topic::Search),
            Command::SearchAgain if self.sought.is_empty() => Request::Ask(Topic::Search),
            Command::Colon => Request::Ask(Topic::Command),
            Command::Edit => Request::Edit,
            Command::SaveResult => Request::SaveResult(None),
            Command::EnterPhase => Request::EnterPhase,
            Command::Rejoin => Request::Rejoin,
            _ => return None,
        })
    }

    fn stepping_key(&mut self, command: Command, context: &mut Context) {
        let controls = self.job.entry.controls;
        let position = self.position();
        match command {
            Command::Next => self.go_to(Goal::Step(position.saturating_add(1))),
            Command::Previous => self.go_to(Goal::Step(position.saturating_sub(1))),
            Command::NextRound => self.go_to(Goal::RoundAfter(position)),
            Command::PreviousRound => self.go_to(Goal::Step(self.previous_round())),
            Command::First => self.go_to(Goal::Step(0)),
            Command::Last => self.go_to_end(context),
            Command::Play => self.toggle_play(),
            Command::Faster => self.change_speed(1, context),
            Command::Slower => self.change_speed(-1, context),
            Command::Practise if !self.is_overview() => self.begin_practice(),
            Command::Choose => self.seek_choice(),
            Command::SearchAgain => self.search(""),
            Command::Inspect => self.begin_inspection(),
            Command::UpdateWord if controls == Controls::WordUpdates => self.begin_word_updates(context),
            Command::Raise if controls == Controls::Exponent => self.change_exponent(1, context),
            Command::Lower if controls == Controls::Exponent => self.change_exponent(-1, context),
            Command::Back => self.stop_one_thing(),
            _ => self.pane_key(command, context),
        }
    }

    pub(super) fn go_to(&mut self, goal: Goal) {
        self.pause();
        self.seek(goal);
    }

    /// The start of this round; or from there, of the one before.
    fn previous_round(&self) -> u64 {
        let rounds = self.frame().map(|frame| frame.rounds).unwrap_or_default();
        if self.position() > rounds.current { rounds.current } else { rounds.previous }
    }

    fn go_to_end(&mut self, context: &Context) {
        let was_stopped = self.survey().is_none() && !self.player.as_ref().is_some_and(Player::is_surveying);
        if was_stopped {
            self.restart(self.position(), context);
        }
        self.go_to(Goal::Last);
    }

    fn change_exponent(&mut self, by: isize, context: &Context) {
        // The run may have failed on this very option, so it cannot be taken as checked.
        let text = self.job.typed_value(&EXPONENT.spec);
        let exponent = usize::parse(&EXPONENT.spec, &text).unwrap_or(0).saturating_add_signed(by);
        self.job.options.insert(EXPONENT.spec.name.into(), exponent.to_string());
        self.restart(self.last_step().unwrap_or(u64::MAX), context);
    }

    fn has_something_to_stop(&self) -> bool {
        self.player.as_ref().is_some_and(Player::is_slow) || self.due.is_some() || self.controls.is_zoomed
    }

    /// Work under way, or else playing, or else a zoom.
    fn stop_one_thing(&mut self) {
        if let Some(player) = self.player.as_mut().filter(|player| player.is_slow()) {
            player.cancel();
            self.seeking = None;
            self.pause();
        } else if self.due.is_some() {
            self.pause();
        } else {
            self.controls.is_zoomed = false;
        }
    }
}
