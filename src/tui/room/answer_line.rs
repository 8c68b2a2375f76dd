//! The line on which one viewer answers, under the screen that all of them share.

use crossterm::event::Event;
use ratatui::buffer::Buffer;

use super::ballot_box::Voter;
use super::question::Posed;
use crate::model::Result;
use crate::panes::{Canvas, Look, Tone};
use crate::teaching::poll::{Ballot, LONGEST_TEXT};
use crate::tui::chrome::{self, SMALLEST_SCREEN};
use crate::tui::field::Field;
use crate::tui::keys::{self, Command, Place};
use crate::tui::notice::Notice;

/// What one viewer has typed and sent.
pub struct AnswerLine {
    pub voter: Voter,
    field: Field,
    /// The answer that counts.
    given: Option<Ballot>,
    /// Stands in place of that until the next answer.
    remark: Option<Notice>,
    /// How often the viewer has asked for another pane.
    pub pane_turns: usize,
}

impl AnswerLine {
    pub fn new(voter: Voter) -> Self {
        Self { voter, field: Field::default(), given: None, remark: None, pane_turns: 0 }
    }

    /// Takes a key or a paste. Returns the text, if it is to be sent.
    pub fn take(&mut self, event: &Event) -> Option<String> {
        match event {
            Event::Paste(text) => self.field.insert(text),
            Event::Key(key) => match keys::lookup(Place::Voting, *key) {
                Some(Command::Accept) => {
                    self.field.select_all();
                    return Some(self.field.text());
                }
                Some(Command::NextPane) => self.pane_turns += 1,
                Some(Command::Epsilon) => self.field.insert("ε"),
                Some(Command::Back) => self.field = Field::default(),
                _ => self.field.key(*key),
            },
            _ => {}
        }
        if self.field.cut_to(LONGEST_TEXT) {
            let warning = format!("An answer has {LONGEST_TEXT} characters at most.");
            self.remark = Some(Notice::new(Tone::Warning, warning));
        }
        None
    }

    /// Takes what became of a text that was sent.
    pub fn receive(&mut self, outcome: Result<Ballot>) {
        self.remark = outcome.as_ref().err().map(|error| {
            let standing = self.given.as_ref().map(|given| format!(" ({} still counts)", given.text()));
            Notice::new(Tone::Bad, error.one_line() + &standing.unwrap_or_default())
        });
        self.given = outcome.ok().or(self.given.take());
    }

    fn standing(&self, posed: &Posed) -> Notice {
        let poll = &self.voter.ballot_box.poll;
        let Some(given) = &self.given else {
            return match &self.remark {
                Some(remark) if !posed.is_revealed => remark.clone(),
                // The board has the advice.
                _ if posed.is_open && posed.board.is_some() => Notice::new(Tone::Faint, ""),
                _ if posed.is_open => Notice::new(Tone::Faint, poll.advice()),
                _ => Notice::new(Tone::Faint, "You gave no answer."),
            };
        };
        let text = given.text();
        match &self.remark {
            Some(remark) if !posed.is_revealed => remark.clone(),
            _ if posed.is_open => {
                Notice::new(Tone::Accent, format!("Sent: {text}. You can still change it."))
            }
            _ if !posed.is_revealed || poll.written_answer().is_none() => {
                Notice::new(Tone::Accent, format!("You answered {text}."))
            }
            _ if given.is_right() => {
                Notice::new(Tone::Good, format!("✓ You answered {text}, which is right."))
            }
            _ => Notice::new(Tone::Bad, format!("✗ You answered {text}, which is not right.")),
        }
    }

    /// Fills the rows that the shared screen has left free, above its bottom bar.
    pub fn draw(&self, buffer: &mut Buffer, posed: &Posed, look: Look) {
        let mut area = buffer.area;
        if area.width < SMALLEST_SCREEN.width || area.height < SMALLEST_SCREEN.height {
            return;
        }
        chrome::cut_bottom(&mut area, 1);
        let mut canvas = Canvas::new(buffer, chrome::cut_bottom(&mut area, posed.private_rows()), look);
        let Notice { tone, text } = self.standing(posed);
        canvas.text(1, 0, &text, tone);
        if posed.takes_typing() {
            let x = canvas.text(1, 1, "answer: ", Tone::Accent);
            self.field.draw(&mut canvas, x, 1);
        }
        look.finish(buffer);
    }
}
