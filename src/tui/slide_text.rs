//! The words of a slide, above its algorithm or alone on the screen.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::chrome;
use super::poll::Board;
use crate::panes::{Canvas, Look, Tone, wrap};
use crate::teaching::script::{CAPTION_ROWS, CARD_WIDTH};

/// Plain data, which a viewer's thread can draw too.
pub struct SlideText {
    pub title: String,
    pub caption: String,
    /// Such as "slide 2 of 9".
    pub position: String,
    /// Whether it has the whole screen.
    pub is_alone: bool,
    /// Its question, while that stands in place of the caption.
    pub board: Option<Board>,
}

struct Row {
    text: String,
    tone: Tone,
}

fn folded(text: &str, tone: Tone, width: usize, look: Look) -> Vec<Row> {
    text.lines().flat_map(|line| wrap(line, width, look)).map(|text| Row { text, tone }).collect()
}

/// Marks the last row that fits, if more follow.
fn draw_rows(canvas: &mut Canvas, mut rows: Vec<Row>) {
    if (1..rows.len()).contains(&canvas.height()) {
        rows[canvas.height() - 1].text += " …";
    }
    for (y, row) in rows.iter().enumerate() {
        canvas.text(0, y, &row.text, row.tone);
    }
}

impl SlideText {
    /// Takes the rows that it needs from `area`.
    pub fn draw(&self, buffer: &mut Buffer, area: &mut Rect, look: Look) {
        self.draw_top_line(&mut Canvas::new(buffer, chrome::cut_top(area, 1), look));
        if let Some(board) = &self.board {
            board.draw(buffer, area, look, !self.is_alone);
        } else if self.is_alone {
            self.draw_card(buffer, *area, look);
        } else {
            let rows = folded(&self.caption, Tone::Plain, usize::from(area.width) - 2, look);
            let band = chrome::cut_top(area, rows.len().min(CAPTION_ROWS));
            let indented = Rect { x: band.x + 1, width: band.width - 1, ..band };
            draw_rows(&mut Canvas::new(buffer, indented, look), rows);
            chrome::cut_top(area, usize::from(area.height >= chrome::AIRY_HEIGHT));
        }
    }

    fn draw_top_line(&self, canvas: &mut Canvas) {
        let look = canvas.look;
        let end = canvas.width().saturating_sub(look.width(&self.position) + 1);
        canvas.text(end, 0, &self.position, Tone::Faint);
        if !self.is_alone || self.board.is_some() {
            let after = canvas.clipped(1, 0, &self.title, end.saturating_sub(2), look.tone(Tone::Strong));
            canvas.run(after + 1, 0, end.saturating_sub(after + 2), '━', look.tone(Tone::Rule));
        }
    }

    fn draw_card(&self, buffer: &mut Buffer, area: Rect, look: Look) {
        let width = CARD_WIDTH.min(usize::from(area.width) - 4);
        let mut rows = folded(&self.title, Tone::Accent, width, look);
        rows.push(Row { text: "━".repeat(width), tone: Tone::Now });
        rows.push(Row { text: String::new(), tone: Tone::Plain });
        rows.extend(folded(&self.caption, Tone::Plain, width, look));
        let card = chrome::centred(area, width, rows.len() + 2);
        draw_rows(&mut Canvas::new(buffer, card, look), rows);
    }
}
