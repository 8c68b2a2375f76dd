//! The places where a run could go another way, and the moves of a game.

use super::{Seeking, Stepper};
use crate::engine::{Choice, Goal};
use crate::job::Controls;
use crate::job::options::PLAYED_WORD;
use crate::model::Result;
use crate::tui::context::Context;

impl Stepper {
    /// Whether each choice is the user's move.
    pub fn is_game(&self) -> bool {
        self.job.entry.controls == Controls::Game
    }

    pub(super) fn seek_choice(&mut self) {
        self.seek(Goal::ChoiceFrom(self.position()));
        self.seeking = Some(Seeking::Choice);
        self.pause();
    }

    /// This step's choice, if the user should now be shown its alternatives. It is given only once.
    pub fn take_offer(&mut self) -> Option<Choice> {
        let is_at_rest = !self.is_seeking();
        let was_sought = self.seeking.take_if(|seeking| *seeking == Seeking::Choice && is_at_rest).is_some();
        let open_move = self.open_move();
        let is_new_move = open_move.is_some() && open_move != self.asked;
        self.asked = open_move;
        if (was_sought || is_new_move) && self.practice.is_none() {
            self.frame()?.choice.clone()
        } else {
            None
        }
    }

    /// The key of the move that a game has arrived at, unless it has been made.
    fn open_move(&self) -> Option<u64> {
        let key = self.frame()?.choice.as_ref()?.key;
        (self.is_game() && !self.is_seeking() && !self.plan.choices.contains_key(&key)).then_some(key)
    }

    /// Takes an alternative. Later choices are forgotten: they belong to a run that no longer happens.
    pub fn choose(&mut self, key: u64, option: usize, context: &Context) {
        self.plan.choices.split_off(&key);
        self.plan.choices.insert(key, option);
        self.restart(self.position() + u64::from(self.is_game()), context);
    }

    /// Makes a move with a word that the player has typed, unless the game refuses it.
    pub fn play_word(&mut self, key: u64, word: String, context: &Context) -> Result<()> {
        let mut job = self.job.clone();
        job.options.insert(PLAYED_WORD.spec.name.into(), word);
        job.check(&context.reading.limits)?;
        self.job = job;
        // A game offers that word first.
        self.choose(key, 0, context);
        Ok(())
    }
}
