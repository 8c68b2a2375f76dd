//! A stepper's screen as plain data, which another thread can draw at another size.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::chrome::{self, TITLE_MARGINS};
use super::notice::Notice;
use super::title::{self, TitlePart};
use crate::engine::{Frame, Sentence, Value, say};
use crate::model::prose::grouped;
use crate::panes::{
    Canvas, EarlierStep, Focus, Look, Measures, PaintedPane, PaneControls, Patience, StepPanes, Tone,
    sentence,
};

/// A headline is cut after so many rows, or after a quarter of a taller screen.
const TALLEST_HEADLINE: usize = 5;
/// The rows that are kept for a stage's sentences. A rare longer one takes more for its own step.
const MOST_RESERVED: usize = 4;
/// The bar at the headline's left, and the space after it.
const BAR_WIDTH: usize = 2;

/// What stands at the top of the screen.
#[derive(Clone, Default)]
pub struct Headline {
    pub tone: Tone,
    pub sentence: Sentence,
}

impl Headline {
    /// For a text that has no values of its own.
    pub fn plain(tone: Tone, text: &str) -> Self {
        Self { tone, sentence: say!("{text}", text = Value::text(text)) }
    }

    /// Takes its rows from the top of `area`: at least those `reserved`, so that the panes stay where they
    /// are.
    pub fn draw(&self, buffer: &mut Buffer, area: &mut Rect, reserved: usize, look: Look) {
        let prose =
            look.tone(if matches!(self.tone, Tone::Good | Tone::Bad) { Tone::Plain } else { self.tone });
        let width = usize::from(area.width).saturating_sub(BAR_WIDTH);
        let lines = sentence::lines(&self.sentence, width, prose, look);
        let most = TALLEST_HEADLINE.max(usize::from(area.height / 4)).min(usize::from(area.height / 2));
        let rows = lines.len().max(reserved.min(MOST_RESERVED)).min(most);
        let mut canvas = Canvas::new(buffer, chrome::cut_top(area, rows), look);
        let (mark, bar) = match self.tone {
            Tone::Good => ("✓", Tone::Good),
            Tone::Bad => ("✗", Tone::Bad),
            _ => ("▌", Tone::Now),
        };
        for (y, line) in lines.iter().take(rows).enumerate() {
            canvas.text(0, y, if y == 0 { mark } else { "▌" }, bar);
            let end = canvas.runs(BAR_WIDTH, y, line);
            if y + 1 == rows && lines.len() > rows {
                canvas.text(end.min(canvas.width().saturating_sub(1)), y, "…", Tone::Faint);
            }
        }
    }
}

/// All that a stepper's screen shows.
#[derive(Clone, Default)]
pub struct View {
    pub trail: Vec<String>,
    pub title: String,
    pub detail: String,
    pub inputs: Vec<TitlePart>,
    /// Whether there is a timeline; and its length, once that is known.
    pub has_steps: bool,
    pub steps: Option<u64>,
    pub frame: Option<Arc<Frame>>,
    pub measures: Arc<Measures>,
    pub controls: PaneControls,
    /// Stands above the headline at every step.
    pub remark: Option<Headline>,
    pub headline: Headline,
    /// The newest first.
    pub history: Vec<EarlierStep>,
    pub status: Option<Notice>,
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
        let air = usize::from(area.height >= chrome::AIRY_HEIGHT);
        let timeline = self.draw_header(buffer, chrome::cut_top(&mut area, 1), look);
        chrome::cut_bottom(&mut area, air);
        if let Some(Notice { tone, text }) = &self.status {
            chrome::banner(buffer, &mut area, text, *tone, look);
        }
        let Some(frame) = &self.frame else { return (Vec::new(), timeline) };
        let mut area = area.inner(Margin::new(1, 0));
        chrome::cut_top(&mut area, air);
        if let Some(remark) = &self.remark {
            remark.draw(buffer, &mut area, 0, look);
            chrome::cut_top(&mut area, air);
        }
        let reserved =
            self.measures.headline_height(frame, usize::from(area.width).saturating_sub(BAR_WIDTH), look);
        self.headline.draw(buffer, &mut area, reserved, look);
        chrome::cut_top(&mut area, air);
        let history = self.has_steps.then_some(&self.history[..]);
        let panes =
            StepPanes { frame, measures: &self.measures, controls: &self.controls, history, look, patience };
        (panes.draw(buffer, area), timeline)
    }

    /// The same screen, with one of the frame's panes alone on it.
    pub fn zoomed_on(&self, pane: usize) -> Self {
        let focus =
            self.frame.as_ref().and_then(|frame| frame.panes.get(pane)).map(|pane| Focus::Pane(pane.id));
        let hides_sinks = self.controls.hides_sinks;
        Self {
            controls: PaneControls { focus, is_zoomed: true, hides_sinks, ..PaneControls::default() },
            ..self.clone()
        }
    }

    /// For a copy of this screen, which opens as a script's slide does.
    #[cfg(feature = "ssh")]
    pub fn focused_title(&self) -> Option<String> {
        let focus = self.controls.focus.as_ref()?;
        let pane = self.frame.as_ref()?.panes.iter().find(|pane| focus.is_on(pane.id, &pane.title));
        let code = crate::panes::CODE;
        pane.map(|pane| pane.title.clone())
            .or_else(|| focus.is_on(code.id, &code.title).then(|| code.title.into_owned()))
    }

    fn draw_header(&self, buffer: &mut Buffer, area: Rect, look: Look) -> Rect {
        let step = self.frame.as_ref().map_or(0, |frame| frame.step);
        let last = self.steps.map(|steps| steps.saturating_sub(1));
        let mut right = area.right();
        let mut timeline = Rect::ZERO;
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
            let x = canvas.text(0, 0, &format!("{}●", "━".repeat(done)), Tone::Now);
            canvas.text(x, 0, &"─".repeat(usize::from(length) - 1 - done), Tone::Rule);
            canvas.text(canvas.width().saturating_sub(look.width(&counter)), 0, &counter, Tone::Faint);
            timeline = Rect { width: length, ..line };
            right = line.x.saturating_sub(1);
        }
        let mut canvas = Canvas::new(buffer, Rect { width: right.saturating_sub(area.x), ..area }, look);
        self.draw_title(&mut canvas);
        timeline
    }

    /// Long inputs give way to the trail, but keep half of the room.
    fn draw_title(&self, canvas: &mut Canvas) {
        let look = canvas.look;
        let separator = if self.detail.is_empty() || self.inputs.is_empty() { "" } else { " · " };
        let before = format!("  {}{separator}", self.detail);
        let room =
            canvas.width().saturating_sub(look.width(&self.title) + look.width(&before) + TITLE_MARGINS);
        let beside_trail = room.saturating_sub(look.width(&chrome::crumbs(&self.trail, 0)));
        let inputs = title::fitted(&self.inputs, beside_trail.max(room / 2), look);
        chrome::title(canvas, &self.trail, &self.title, &(before + &inputs));
    }
}
