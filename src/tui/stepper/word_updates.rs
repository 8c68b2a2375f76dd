//! A cursor on the word of `maintain`: each letter typed and each range picked becomes one more
//! operation, whose steps are then played.

use std::time::{Duration, Instant};

use crossterm::event::KeyEvent;

use super::Stepper;
use crate::engine::Content;
use crate::tui::Context;
use crate::tui::keys::{Command, typed};

/// Quick enough to keep up with typing, slow enough to see the climb.
const SPEED: usize = 4;

impl Stepper {
    pub(super) fn begin_word_updates(&mut self, context: &mut Context) {
        if self.frame().is_some_and(|frame| frame.phase.is_some()) || self.plan.phase.is_some() {
            return context.say("Step past the conversions first: the word appears with the tree.");
        }
        let has_letters =
            |content: &Content| matches!(content, Content::Strips(grid) if grid.columns.total > 0);
        match self.frame().and_then(|frame| {
            frame.panes.iter().position(|pane| pane.id == crate::views::WORD.id && has_letters(&pane.content))
        }) {
            Some(pane) => {
                self.focus(pane);
                (self.is_updating_word, self.handling.is_zoomed) = (true, false);
                self.inspect((0, 0));
            }
            None => context.say("The word is empty; w changes it."),
        }
    }

    pub(super) fn word_key(
        &mut self,
        command: Option<Command>,
        key: KeyEvent,
        context: &mut Context,
    ) -> Option<Command> {
        let (_, position) = self.handling.cursor?;
        let alphabet = self.job.object().alphabet().clone();
        let current = self.inspected_text().and_then(|name| alphabet.find(&name));
        // From the letter after the current one, so that symbols with one initial take turns.
        let mut letters = alphabet
            .letters()
            .map(|offset| alphabet.name((current.map_or(0, |a| a + 1) + offset) % alphabet.len()));
        let operation = match (command, typed(key)) {
            (Some(Command::Back), _) => {
                self.leave_inspection();
                self.handling.focus = None;
                None
            }
            (Some(Command::Select), _) => {
                self.handling.selection = self.handling.selection.xor(Some(position));
                None
            }
            (Some(Command::Accept), _) => {
                let other_end = self.handling.selection.take().unwrap_or(position);
                Some(format!("{}..{}", position.min(other_end) + 1, position.max(other_end) + 1))
            }
            (Some(Command::NextLetter), _) => {
                letters.next().map(|letter| format!("{}={letter}", position + 1))
            }
            (Some(movement), _) => {
                let due = self.due;
                self.move_cursor(movement);
                self.due = due;
                None
            }
            (None, Some(initial)) => {
                let letter = letters.find(|letter| letter.starts_with(initial));
                if letter.is_none() {
                    context.say(format!("The alphabet has no `{initial}`. Esc leaves the word."));
                }
                letter.map(|letter| format!("{}={letter}", position + 1))
            }
            (None, None) => None,
        };
        // The new operation's first step takes the place of the old conclusion.
        let (operation, first_step) =
            (operation?, self.steps().map_or(self.position(), |steps| steps.saturating_sub(1)));
        let operations = format!("{} {operation}", self.job.value("ops").unwrap_or_default());
        self.job.options.insert("ops".into(), operations.trim_start().into());
        self.restart(first_step, context);
        (self.speed, self.due) = (self.speed.max(SPEED), Some(Instant::now() + Duration::from_millis(500)));
        None
    }
}
