//! The answers that are typed in a line or two: words in and out of a language, or a separating suffix.

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::passage::Passage;
use crate::model::prose::{counted, or_epsilon};
use crate::model::{Error, Result};
use crate::panes::{Canvas, Look, TitleRule, Tone};
use crate::teaching::homework::{Answer, Fact, Task};
use crate::tui::chrome::cut_top;
use crate::tui::field::Field;
use crate::tui::keys::Command;
use crate::tui::mouse::Mouse;

/// The rows of a question on residuals.
const SUFFIX: usize = 0;
const SAME: usize = 1;
/// The marker of the row that has the cursor, and its blank.
const INDENT: usize = 2;
/// Older ones are forgotten.
const MOST_FACTS: usize = 200;
const WIDEST_COLUMN: usize = 36;

const ON_WORDS: &str = "Put commas between the words. Ctrl-e types ε, the empty word, and a^3 means aaa.";
const ON_RESIDUALS: &str = "The residual of a word is the set of the suffixes that complete it to a word of the \
                            language. Two residuals differ if one suffix, perhaps ε, is in just one of them.";

/// Two rows, of which one has the cursor.
pub struct Form {
    task: Task,
    /// The second is unused in a question on residuals.
    fields: [Field; 2],
    row: usize,
    /// What the checks have shown of the language, the newest last.
    facts: Vec<Fact>,
    /// Where the rows were last drawn.
    drawn: [Rect; 2],
}

impl Form {
    /// With the [`Self::texts`] of an earlier one.
    pub fn new(task: Task, texts: &[String]) -> Self {
        let fields = [0, 1].map(|row| Field::new(texts.get(row).map_or("", String::as_str)));
        Self { task, fields, row: 0, facts: Vec::new(), drawn: [Rect::ZERO; 2] }
    }

    fn asks_for_words(&self) -> bool {
        matches!(self.task, Task::Words { .. })
    }

    /// None if nothing is typed.
    pub fn texts(&self) -> Vec<String> {
        let texts = self.fields.each_ref().map(Field::text);
        if texts.iter().all(String::is_empty) { Vec::new() } else { texts.into() }
    }

    pub fn answer(&self) -> Result<Answer> {
        let [first, second] = self.fields.each_ref().map(Field::text);
        if self.asks_for_words() {
            Ok(Answer::Words { inside: first, outside: second })
        } else if self.row == SAME {
            Ok(Answer::SameResidual)
        } else if first.trim().is_empty() {
            Err(Error::bad("there is no suffix yet").cure("type one, or ε with Ctrl-e, or go down to Yes"))
        } else {
            Ok(Answer::Suffix(first))
        }
    }

    pub fn learn(&mut self, facts: &[Fact]) {
        self.facts.retain(|known| !facts.contains(known));
        self.facts.extend_from_slice(facts);
        self.facts.drain(..self.facts.len().saturating_sub(MOST_FACTS));
    }

    /// Typing goes to the suffix, wherever the cursor was.
    fn field(&mut self) -> &mut Field {
        if !self.asks_for_words() {
            self.row = SUFFIX;
        }
        &mut self.fields[self.row]
    }

    /// Returns whether the student is done, and wants a check.
    pub fn key(&mut self, command: Option<Command>, key: KeyEvent) -> bool {
        let is_halfway = matches!(self.task, Task::Words { outside: 1.., .. })
            && self.row == 0
            && self.fields[1].text().is_empty();
        match command {
            Some(Command::Accept) if !is_halfway => return true,
            Some(Command::Accept | Command::Down) => self.row = 1,
            Some(Command::Up) => self.row = 0,
            Some(Command::Next) => self.row = 1 - self.row,
            Some(_) => {}
            None => self.field().key(key),
        }
        false
    }

    /// Pastes a text.
    pub fn insert(&mut self, text: &str) {
        self.field().insert(text);
    }

    pub fn mouse(&mut self, mouse: Mouse) {
        let clicked =
            mouse.click.and_then(|position| self.drawn.iter().position(|row| row.contains(position)));
        self.row = clicked.unwrap_or(self.row);
    }

    fn labels(&self) -> [String; 2] {
        match self.task {
            Task::Words { inside, outside, .. } => [
                format!("{} in it:", counted(inside, "word")),
                format!("{} not in it:", counted(outside, "word")),
            ],
            _ => ["No, this suffix separates them:".into(), "Yes, they have the same residual.".into()],
        }
    }

    pub fn draw(&mut self, buffer: &mut Buffer, mut area: Rect, look: Look) {
        TitleRule::new(Canvas::new(buffer, cut_top(&mut area, 1), look), "Your answer", Tone::Strong, false);
        let labels = self.labels();
        let widest = labels.iter().map(|label| look.width(label)).max().unwrap_or(0);
        for (row, label) in labels.iter().enumerate() {
            self.drawn[row] = cut_top(&mut area, 1);
            let mut canvas = Canvas::new(buffer, self.drawn[row], look);
            let end = canvas.text(INDENT, 0, label, if row == self.row { Tone::Accent } else { Tone::Plain });
            let x = if self.asks_for_words() { INDENT + widest + 1 } else { end + 1 };
            if row == self.row {
                canvas.text(0, 0, "▶", Tone::Accent);
            }
            if row == self.row && (self.asks_for_words() || row == SUFFIX) {
                self.fields[row].draw(&mut canvas, x, 0);
            } else {
                canvas.text(x, 0, &self.fields[row].text(), Tone::Plain);
            }
        }
        cut_top(&mut area, 1);
        let mut guidance = Passage::new(area.width, look);
        guidance.add_text(if self.asks_for_words() { ON_WORDS } else { ON_RESIDUALS }, Tone::Faint);
        guidance.draw(&mut Canvas::new(buffer, cut_top(&mut area, guidance.height() + 1), look), 0, "…");
        if !self.facts.is_empty() {
            let title = Canvas::new(buffer, cut_top(&mut area, 1), look);
            TitleRule::new(title, "What your checks have shown", Tone::Strong, false);
            self.draw_facts(&mut Canvas::new(buffer, area, look));
        }
    }

    /// Two columns: a word's side of the language; or what one suffix makes of each of the two words.
    fn draw_facts(&self, canvas: &mut Canvas) {
        let newest = || self.facts.iter().rev();
        let (heads, columns): ([String; 2], [Vec<&Fact>; 2]) = match &self.task {
            Task::Residuals { first, second } => (
                [first, second].map(|word| format!("After {}", or_epsilon(word))),
                [first, second].map(|word| newest().filter(|fact| fact.prefix == *word).collect()),
            ),
            _ => (
                ["In the language".into(), "Not in it".into()],
                [true, false].map(|side| newest().filter(|fact| fact.is_inside == side).collect()),
            ),
        };
        let look = canvas.look;
        let width = (canvas.width() / 2).min(WIDEST_COLUMN);
        for (column, (head, facts)) in heads.iter().zip(columns).enumerate() {
            let x = INDENT + column * width;
            let room = width.saturating_sub(2 * INDENT);
            canvas.clipped(x, 0, head, room, look.tone(Tone::Faint));
            for (y, fact) in (1..canvas.height()).zip(facts) {
                let word = match &self.task {
                    Task::Residuals { .. } => {
                        format!("{}·{}", or_epsilon(&fact.prefix), or_epsilon(&fact.suffix))
                    }
                    _ => or_epsilon(&fact.suffix).into(),
                };
                let (sign, tone) = if fact.is_inside { ("in ", Tone::Good) } else { ("out", Tone::Warning) };
                let x = if self.asks_for_words() { x } else { canvas.text(x, y, sign, tone) + 1 };
                canvas.clipped(x, y, &word, room.saturating_sub(sign.len()), look.tone(Tone::Strong));
            }
        }
    }
}
