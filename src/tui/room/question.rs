//! The presenter's question, from the moment it is put until it is closed.

use std::cmp::Reverse;
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::ballot_box::BallotBox;
use super::review::Review;
use crate::model::{Error, Result};
use crate::panes::{Canvas, Look, Tone};
use crate::teaching::poll::{Results, Submission};
use crate::tui::chrome::{self, Hint, hint};
use crate::tui::keys::Command::{
    Back, Down, Help, HideAnswer, Next, NextPane, OpenMachine, Previous, SaveResult, Unfold, Up,
};
use crate::tui::poll::{Board, Count, Stage};

const GAUGE_WIDTH: usize = 20;

/// Where a question came from, which is what goes on once it is closed.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Step,
    Slide,
    /// It was typed, or picked from a list of exercises.
    Presenter,
}

enum Phase {
    Waiting,
    Reviewing(Review),
    Revealed { results: Arc<Results>, selected: usize },
}

/// A question before the room.
pub struct RoomQuestion {
    pub ballot_box: Arc<BallotBox>,
    pub origin: Origin,
    phase: Phase,
    /// As last drawn.
    count: Count,
    /// How many machines have been opened for the selected word.
    machines_opened: usize,
}

/// The same as viewers know it. It holds no viewer's text that the presenter has not let through.
#[derive(Clone)]
pub struct Posed {
    pub ballot_box: Arc<BallotBox>,
    /// None while a step's own headline asks it.
    pub(in crate::tui) board: Option<Board>,
    /// Whether it takes answers.
    pub is_open: bool,
    pub is_revealed: bool,
    count: Count,
}

impl Posed {
    pub fn is_exercise(&self) -> bool {
        self.ballot_box.assignment.is_some()
    }

    /// Whether viewers now answer on a line.
    pub fn takes_typing(&self) -> bool {
        self.is_open && !self.is_exercise()
    }

    /// Whether they now answer in an editor.
    pub fn takes_building(&self) -> bool {
        self.is_open && self.is_exercise()
    }

    /// The rows that each viewer has for their own answer.
    pub(in crate::tui) fn private_rows(&self) -> usize {
        usize::from(!self.is_exercise()) + usize::from(self.takes_typing())
    }

    /// Takes a row from the bottom of `area` to say how many have answered, for a screen with no board.
    pub(in crate::tui) fn draw_count(&self, buffer: &mut Buffer, area: &mut Rect, look: Look) {
        let Count { answered, viewers } = self.count;
        // Those who have answered and left still count.
        let viewers = viewers.max(answered);
        let filled = (GAUGE_WIDTH * answered).div_ceil(viewers.max(1));
        let mut canvas = Canvas::new(buffer, chrome::cut_bottom(area, 1), look);
        let x = canvas.text(1, 0, &format!("{answered} of {viewers} answered "), Tone::Strong);
        let x = canvas.text(x, 0, &"━".repeat(filled), Tone::Now);
        let x = canvas.text(x, 0, &"─".repeat(GAUGE_WIDTH - filled), Tone::Rule);
        if !self.is_open {
            canvas.text(x + 1, 0, "no more are taken", Tone::Warning);
        }
    }
}

impl RoomQuestion {
    pub fn new(ballot_box: Arc<BallotBox>, origin: Origin) -> Self {
        let count = Count { answered: 0, viewers: 0 };
        Self { ballot_box, origin, phase: Phase::Waiting, count, machines_opened: 0 }
    }

    pub fn is_revealed(&self) -> bool {
        matches!(self.phase, Phase::Revealed { .. })
    }

    /// Takes in the numbers. Returns whether they have changed.
    pub fn count(&mut self, viewers: usize) -> bool {
        let count = Count { answered: self.ballot_box.answered(), viewers };
        std::mem::replace(&mut self.count, count) != count
    }

    /// Reveals the answers, unless some text among them is still to be seen by the presenter.
    pub fn reveal(&mut self) {
        let earlier = if let Phase::Reviewing(review) = &self.phase { Some(review) } else { None };
        let look_at_answers = || Review::of(self.ballot_box.results(), earlier);
        // A first look leaves the box open. After that it is closed, or news might never stop coming.
        if earlier.is_some() || !look_at_answers().has_news() {
            self.ballot_box.close();
        }
        let review = look_at_answers();
        self.phase = if review.has_news() || self.ballot_box.is_open() {
            Phase::Reviewing(review)
        } else {
            Phase::Revealed { results: Arc::new(review.for_the_room()), selected: 0 }
        };
    }

    /// Goes back from a first look at the answers. Returns whether there was one.
    pub fn resume_waiting(&mut self) -> bool {
        let can_resume = matches!(self.phase, Phase::Reviewing(_)) && self.ballot_box.is_open();
        if can_resume {
            self.phase = Phase::Waiting;
        }
        can_resume
    }

    /// Moves in the list on screen. Returns whether there is one.
    pub fn select(&mut self, by: isize) -> bool {
        let (rows, selected) = match &mut self.phase {
            Phase::Waiting => return false,
            Phase::Reviewing(review) => (review.len(), &mut review.selected),
            Phase::Revealed { results, selected } => (results.wrong_words.len(), selected),
        };
        *selected = selected.saturating_add_signed(by).min(rows.saturating_sub(1));
        self.machines_opened = 0;
        rows > 0
    }

    /// Hides the selected answer, or shows it again. Returns whether answers are being looked through.
    pub fn toggle_hidden(&mut self) -> bool {
        let Phase::Reviewing(review) = &mut self.phase else { return false };
        review.toggle();
        true
    }

    /// One that fails on the selected word: the nearest to right at first, and then each in turn.
    pub fn next_machine(&mut self) -> Result<Arc<Submission>> {
        let word = match &self.phase {
            Phase::Waiting => None,
            Phase::Reviewing(review) => review.selected_word(),
            Phase::Revealed { results, selected } => results.wrong_words.get(*selected),
        };
        let mut machines = word.map(|word| word.machines.clone()).unwrap_or_default();
        machines.sort_by_key(|submission| Reverse(submission.check.grade.points));
        let machine = machines.get(self.machines_opened % machines.len().max(1)).cloned();
        self.machines_opened += 1;
        machine.ok_or_else(|| Error::bad("no wrong machine is listed").cure("Enter lists an exercise's"))
    }

    pub fn posed(&self) -> Posed {
        let stage = match &self.phase {
            Phase::Revealed { results, selected } => {
                let selected = Some(*selected).filter(|_| !results.wrong_words.is_empty());
                Stage::Revealed { results: results.clone(), selected }
            }
            Phase::Waiting | Phase::Reviewing(_) => Stage::Open { count: Some(self.count) },
        };
        let has_board = self.origin != Origin::Step || self.is_revealed();
        Posed {
            ballot_box: self.ballot_box.clone(),
            board: has_board.then(|| Board { poll: self.ballot_box.poll.clone(), stage }),
            is_open: self.ballot_box.is_open(),
            is_revealed: self.is_revealed(),
            count: self.count,
        }
    }

    /// Draws the answers that only the presenter sees. Returns whether that is the phase.
    pub fn draw_review(&self, buffer: &mut Buffer, mut area: Rect, look: Look) -> bool {
        let Phase::Reviewing(review) = &self.phase else { return false };
        self.posed().draw_count(buffer, &mut area, look);
        review.draw(buffer, area, &self.ballot_box.poll, !self.ballot_box.is_open(), look);
        true
    }

    /// For the presenter's bottom bar.
    pub fn hints(&self) -> Vec<Hint> {
        let is_exercise = self.ballot_box.assignment.is_some();
        let mut hints = Vec::new();
        let mut offer = |applies: bool, commands, word| hints.extend(applies.then(|| hint(commands, word)));
        match &self.phase {
            Phase::Waiting => {
                offer(true, &[Next], "reveal");
                offer(self.origin == Origin::Step, &[Unfold], "hint");
                offer(!is_exercise, &[NextPane], "pane");
                offer(true, &[Back], "close");
            }
            Phase::Reviewing(review) => {
                offer(true, &[Next], "show the room");
                offer(true, &[Up, Down], "move");
                offer(true, &[HideAnswer], "hide");
                offer(review.selected_word().is_some(), &[OpenMachine], "look at a machine");
                offer(self.ballot_box.is_open(), &[Previous], "wait for more");
            }
            Phase::Revealed { results, .. } => {
                let has_machines = results.wrong_words.iter().any(|word| !word.machines.is_empty());
                offer(true, &[Next], "go on");
                offer(has_machines, &[Up, Down], "word");
                offer(has_machines, &[OpenMachine], "step a machine");
                offer(true, &[SaveResult], "save as CSV");
                offer(true, &[Back], "close");
            }
        }
        offer(true, &[Help], "help");
        hints
    }
}
