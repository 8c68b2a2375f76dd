//! Sentences folded to a width, and the words for a student's standing.

use crate::engine::{Sentence, Value, say};
use crate::model::prose::counted;
use crate::panes::sentence::{self, Run};
use crate::panes::{Canvas, Look, Tone};
use crate::teaching::homework::Exercise;
use crate::tui::notice::Notice;
use crate::tui::progress::Record;

/// Lines that are ready to be drawn.
pub struct Passage {
    lines: Vec<Vec<Run>>,
    width: usize,
    look: Look,
}

impl Passage {
    pub fn new(width: u16, look: Look) -> Self {
        Self { lines: Vec::new(), width: width.into(), look }
    }

    /// Starts a new line.
    pub fn add(&mut self, sentence: &Sentence, tone: Tone) {
        self.lines.extend(sentence::lines(sentence, self.width, self.look.tone(tone), self.look));
    }

    /// A text keeps its own line ends.
    pub fn add_text(&mut self, text: &str, tone: Tone) {
        for line in text.trim_end().lines() {
            self.add(&say!("{line}", line = Value::text(line)), tone);
        }
    }

    pub fn add_blank(&mut self) {
        self.lines.push(Vec::new());
    }

    pub fn height(&self) -> usize {
        self.lines.len()
    }

    /// From the line `first` on. If some lines are left over, the last row is `more`.
    pub fn draw(&self, canvas: &mut Canvas, first: usize, more: &str) {
        let lines = &self.lines[first.min(self.height())..];
        for (y, line) in lines.iter().take(canvas.height()).enumerate() {
            if y > 0 && y + 1 == canvas.height() && lines.len() > canvas.height() {
                canvas.text(0, y, more, Tone::Accent);
            } else {
                canvas.runs(0, y, line);
            }
        }
    }
}

/// The mark, and the points earned or to be earned.
pub fn standing(record: &Record, exercise: &Exercise) -> Notice {
    let (earned, full) = (record.points.min(exercise.points), exercise.points);
    if record.is_solved {
        Notice::new(Tone::Good, format!("✓ solved · {full}/{full} points"))
    } else if record.checks > 0 {
        let checks = counted(record.checks as usize, "check");
        Notice::new(Tone::Warning, format!("● {checks} · {earned}/{full} points"))
    } else {
        Notice::new(Tone::Faint, format!("0/{full} points"))
    }
}
