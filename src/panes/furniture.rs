//! What stands round a pane's content: a title on a rule, with its legend, its counters and arrows where
//! there is more.

use super::canvas::Canvas;
use super::drawing::Extent;
use super::look::Tone;
use crate::engine::Counter;
use crate::model::prose::grouped;

/// So much of a rule stays, between its title and what is written at its end.
const SHORTEST_RULE: usize = 3;

/// A pane's top row, which is written from both ends.
pub struct TitleRule<'a> {
    canvas: Canvas<'a>,
    /// The columns that are still only rule.
    start: usize,
    end: usize,
}

impl<'a> TitleRule<'a> {
    pub fn new(mut canvas: Canvas<'a>, title: &str, tone: Tone, is_focused: bool) -> Self {
        let end = canvas.width();
        canvas.run(0, 0, end, '─', canvas.look.tone(if is_focused { Tone::Plain } else { Tone::Rule }));
        let title = if is_focused { format!("▶ {title}") } else { title.to_owned() };
        let start = canvas.text(0, 0, &title, tone);
        canvas.glyph(start, 0, ' ', canvas.look.tone(Tone::Plain));
        Self { canvas, start, end }
    }

    /// Writes the pieces at the end of what is free, if they all fit.
    fn append(&mut self, pieces: &[(&str, Tone)]) -> bool {
        let width: usize = pieces.iter().map(|(text, _)| self.canvas.look.width(text)).sum();
        let Some(x) = self.end.checked_sub(width + 1).filter(|&x| x >= self.start + SHORTEST_RULE) else {
            return false;
        };
        let after_gap = self.canvas.text(x, 0, " ", Tone::Plain);
        pieces.iter().fold(after_gap, |x, (text, tone)| self.canvas.text(x, 0, text, *tone));
        self.end = x;
        true
    }

    pub fn arrows(&mut self, [rows, columns]: [Extent; 2]) {
        let ways = [
            (columns.start > 0, '◀'),
            (rows.start > 0, '▲'),
            (rows.has_more(), '▼'),
            (columns.has_more(), '▶'),
        ];
        let arrows: String =
            ways.into_iter().filter_map(|(has_more, arrow)| has_more.then_some(arrow)).collect();
        if !arrows.is_empty() && !self.append(&[(&arrows, Tone::Strong)]) {
            // They matter more than the end of the title.
            self.canvas.text(self.end.saturating_sub(arrows.chars().count()), 0, &arrows, Tone::Strong);
        }
    }

    /// The items that have no room wait for a zoom.
    pub fn legend(&mut self, items: &[String]) {
        let gap = if self.end < self.canvas.width() { " " } else { "" };
        (1..=items.len())
            .rev()
            .any(|count| self.append(&[(&items[..count].join("  "), Tone::Faint), (gap, Tone::Plain)]));
    }

    /// Returns whether there was room for them.
    pub fn counters(&mut self, counters: &[Counter]) -> bool {
        let texts: Vec<[String; 2]> = counters
            .iter()
            .map(|counter| [format!(" {} ", counter.name), format!("{} ", grouped(counter.value))])
            .collect();
        let pieces: Vec<_> = texts
            .iter()
            .flat_map(|[name, value]| [(&**name, Tone::Faint), (&**value, Tone::Strong)])
            .collect();
        counters.is_empty() || self.append(&pieces)
    }
}
