//! A stepper's screen as plain data, which another thread can draw at another size.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::chrome;
use crate::engine::Frame;
use crate::model::prose::grouped;
use crate::panes::{Board, Canvas, Handling, Look, Measures, PaintedPane, Patience, Tone};

const TALLEST_CAPTION: usize = 4;

#[derive(Default)]
pub struct View {
    pub trail: Vec<String>,
    pub title: String,
    pub detail: String,
    /// Whether there is a timeline; and its length, once that is known.
    pub has_steps: bool,
    pub steps: Option<u64>,
    pub frame: Option<Arc<Frame>>,
    pub measures: Arc<Measures>,
    pub handling: Handling,
    pub caption: (Tone, String),
    pub status: Option<(Tone, String)>,
}

impl View {
    /// Returns what became of the panes, and where the timeline is.
    pub fn draw(
        &self,
        buffer: &mut Buffer,
        mut area: Rect,
        look: Look,
        patience: &Patience,
    ) -> (Vec<PaintedPane>, Rect) {
        let timeline = self.draw_header(buffer, chrome::cut_top(&mut area, 1), look);
        if let Some((tone, text)) = &self.status {
            chrome::banner(buffer, &mut area, text, *tone, look);
        }
        let Some(frame) = &self.frame else { return (Vec::new(), timeline) };
        let (measures, (tone, caption)) = (&self.measures, &self.caption);
        let usual = measures
            .caption_height(usize::from(area.width) - 2, look)
            .min(3)
            .max(1 + usize::from(self.has_steps));
        let rows = chrome::paragraph_height(caption, area, look).clamp(usual, TALLEST_CAPTION);
        chrome::paragraph(buffer, chrome::cut_bottom(&mut area, rows), caption, *tone, look);
        (Board { frame, measures, handling: &self.handling, look, patience }.draw(buffer, area), timeline)
    }

    /// For a copy of this screen, which opens as a script's slide does.
    #[cfg(feature = "ssh")]
    pub fn focused_title(&self) -> Option<String> {
        let focus = self.handling.focus.as_ref()?;
        let pane = self.frame.as_ref()?.panes.iter().find(|pane| focus.is_on(pane.id, &pane.title));
        let code = crate::panes::CODE;
        pane.map(|pane| pane.title.clone())
            .or_else(|| focus.is_on(code.id, &code.title).then(|| code.title.into_owned()))
    }

    fn draw_header(&self, buffer: &mut Buffer, area: Rect, look: Look) -> Rect {
        let step = self.frame.as_ref().map_or(0, |frame| frame.step);
        let last = self.steps.map(|steps| steps.saturating_sub(1));
        let (mut right, mut timeline) = (area.right(), Rect::ZERO);
        if self.has_steps {
            let total = last.map_or("…".into(), grouped);
            let counter = format!("step {} of {total} ", grouped(step));
            // As wide as it will ever be, so that the timeline stays put.
            let width = look.width(&counter).max(2 * look.width(&total) + 10) as u16;
            let length = (area.width / 6).min(40);
            let line =
                Rect { x: right.saturating_sub(width + length + 1), width: width + length + 1, ..area }
                    .intersection(area);
            let mut canvas = Canvas::new(buffer, line, look);
            let done = last.map_or(0, |last| {
                (u128::from(step) * u128::from(length - 1) / u128::from(last.max(step).max(1))) as usize
            });
            let x = canvas.text(0, 0, &format!("{}●", "━".repeat(done)), Tone::Accent);
            canvas.text(x, 0, &"─".repeat(usize::from(length) - 1 - done), Tone::Faint);
            canvas.text(canvas.width().saturating_sub(look.width(&counter)), 0, &counter, Tone::Plain);
            (timeline, right) = (Rect { width: length, ..line }, line.x.saturating_sub(1));
        }
        let mut canvas = Canvas::new(buffer, Rect { width: right.saturating_sub(area.x), ..area }, look);
        chrome::title(&mut canvas, &self.trail, &self.title, &format!(" · {}", self.detail));
        timeline
    }
}
