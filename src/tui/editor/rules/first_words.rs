//! The first words of a grammar or an expression, found behind the screen.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::algorithms::list_first_words;
use crate::panes::{Canvas, Look, TitleRule, Tone};
use crate::tui::chrome;
use crate::tui::context::Context;
use crate::tui::editor::worker::Worker;
use crate::tui::source::Source;

/// Under the title.
const ROWS: usize = 2;
/// A lower area keeps its rows for the text.
const LEAST_HEIGHT: u16 = 10;

/// A strip under the editor.
#[derive(Default)]
pub struct FirstWords {
    /// The source's version that they are for, or are being found for.
    version: Option<u64>,
    text: String,
    worker: Worker<String>,
}

impl FirstWords {
    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    /// Follows the source, and takes in the words once they have come.
    pub fn refresh(&mut self, source: &Source, context: &Context) {
        if self.version.replace(source.version) != Some(source.version) {
            let object = source.input.document.object.clone();
            let limits = context.reading.limits;
            self.worker.replace_task(move |outlet| {
                outlet.send(list_first_words(&object, &limits).unwrap_or_else(|error| error.one_line()));
            });
        }
        if let Some(text) = self.worker.poll(context).pop() {
            self.text = text;
        }
    }

    /// Takes the bottom of `area`. Words that are not those of the text on screen are faint.
    pub fn draw(&self, buffer: &mut Buffer, area: &mut Rect, has_fault: bool, look: Look) {
        if area.height < LEAST_HEIGHT {
            return;
        }
        let mut strip = chrome::cut_bottom(area, 1 + ROWS);
        let title = Canvas::new(buffer, chrome::cut_top(&mut strip, 1), look);
        TitleRule::new(title, "First words", Tone::Strong, false);
        let tone = if has_fault || self.is_busy() { Tone::Faint } else { Tone::Plain };
        chrome::paragraph(buffer, strip, &self.text, tone, look);
    }
}
