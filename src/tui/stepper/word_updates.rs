//! A cursor on the word of `maintain`: each letter typed and each range picked becomes one more
//! operation, whose steps are then played.

use std::time::{Duration, Instant};

use crossterm::event::KeyEvent;

use super::Stepper;
use crate::algorithms::algebra::letter_after_operations;
use crate::engine::{Content, Pane, Spot};
use crate::job::options::OPS;
use crate::tui::context::Context;
use crate::tui::keys::{Command, typed};
use crate::views::WORD;

/// Among the speeds: quick enough to keep up with typing, slow enough to see the climb.
const LEAST_SPEED: usize = 4;
/// So that the operation's first step is seen.
const FIRST_PAUSE: Duration = Duration::from_millis(500);

/// The word's own pane if it has one, and else the tree that stands on it. Its letters are the last row.
fn place_of_word(panes: &[Pane]) -> Option<(usize, Spot)> {
    let index =
        panes.iter().position(|pane| pane.id == WORD.id).or(panes.iter().position(|pane| pane.is_lead))?;
    let Content::Strips(grid) = &panes[index].content else { return None };
    Some((index, (grid.rows.total.checked_sub(1)?, 0)))
}

impl Stepper {
    pub(super) fn begin_word_updates(&mut self, context: &mut Context) {
        if self.frame().is_some_and(|frame| frame.phase.is_some()) || self.plan.phase.is_some() {
            return context.warn("Step past the conversions first: the word appears with the tree.");
        }
        let place = self.frame().and_then(|frame| place_of_word(&frame.panes));
        let Some((pane, first_letter)) = place.filter(|_| self.has_letter_at(0)) else {
            return context.warn("The word is empty; w changes it.");
        };
        self.focus(pane);
        self.is_updating_word = true;
        self.controls.is_zoomed = false;
        self.inspect(first_letter);
    }

    fn has_letter_at(&self, position: usize) -> bool {
        letter_after_operations(&self.job, position, self.plan.limits).is_some()
    }

    pub(super) fn word_key(&mut self, command: Option<Command>, key: KeyEvent, context: &mut Context) {
        let Some((_, position)) = self.controls.cursor else { return };
        match (command, typed(key)) {
            (Some(Command::Back), _) => {
                self.leave_inspection();
                self.controls.focus = None;
            }
            (Some(Command::Select), _) => {
                self.controls.selection = self.controls.selection.xor(Some(position))
            }
            (Some(Command::Accept), _) => {
                let other_end = self.controls.selection.take().unwrap_or(position);
                let query = format!("{}..{}", position.min(other_end) + 1, position.max(other_end) + 1);
                self.add_operation(&query, context);
            }
            (Some(Command::NextLetter), _) => {
                if let Some(letter) = self.next_letter(position, |_| true) {
                    self.add_operation(&format!("{}={letter}", position + 1), context);
                }
            }
            (Some(movement), _) => {
                // The last operation plays on meanwhile.
                let due = self.due;
                self.move_cursor(movement);
                // The tree has spare leaves after the word.
                while let Some((row, column @ 1..)) = self.controls.cursor
                    && !self.has_letter_at(column)
                {
                    self.inspect((row, column - 1));
                }
                self.due = due;
            }
            (None, Some(initial)) => match self.next_letter(position, |letter| letter.starts_with(initial)) {
                Some(letter) => self.add_operation(&format!("{}={letter}", position + 1), context),
                None => context.warn(format!("The alphabet has no `{initial}`. Esc leaves the word.")),
            },
            (None, None) => {}
        }
    }

    /// The first that `is_wanted` after the cursor's, so that symbols with one initial take turns.
    fn next_letter(&self, position: usize, is_wanted: impl Fn(&str) -> bool) -> Option<String> {
        let alphabet = self.job.object().alphabet();
        let current = letter_after_operations(&self.job, position, self.plan.limits);
        let start = current.and_then(|name| alphabet.find(&name)).map_or(0, |letter| letter + 1);
        let mut letters = alphabet.letters().map(|offset| alphabet.name((start + offset) % alphabet.len()));
        letters.find(|letter| is_wanted(letter)).map(Into::into)
    }

    fn add_operation(&mut self, operation: &str, context: &Context) {
        // The new operation's first step takes the place of the old conclusion.
        let first_step = self.last_step().unwrap_or(self.position());
        let operations = format!("{} {operation}", self.job.typed_value(&OPS.spec));
        self.job.options.insert(OPS.spec.name.into(), operations.trim_start().into());
        self.restart(first_step, context);
        self.speed = self.speed.max(LEAST_SPEED);
        self.due = Some(Instant::now() + FIRST_PAUSE);
    }
}
