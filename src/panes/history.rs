//! "So far": the sentences of the last steps, the newest at the foot.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::canvas::Canvas;
use super::claim::Bid;
use super::geometry::{rect, size};
use super::look::{Look, Tone};
use super::sentence;
use crate::engine::{Sentence, Spot};
use crate::model::prose::grouped;

/// On a lower screen the history would take what the panes need, and cost too many bytes a step.
pub const LEAST_SCREEN_HEIGHT: usize = 26;
const LEAST_WIDTH: usize = 32;
/// What each row is worth to it: little, so that it gets only what is left over.
const WORTH_OF_A_ROW: i32 = 10;

/// A step that came before the one on screen.
#[derive(Clone, Debug)]
pub struct EarlierStep {
    pub step: u64,
    pub sentence: Sentence,
}

pub fn bids() -> Vec<Bid> {
    [6, 10, 14, 20, 28]
        .map(|height| Bid { size: size(LEAST_WIDTH, height), merit: WORTH_OF_A_ROW * height as i32 })
        .into()
}

/// `steps` come newest first. Returns where each landed, by its index.
pub fn draw(buffer: &mut Buffer, area: Rect, steps: &[EarlierStep], look: Look) -> Vec<(Spot, Rect)> {
    let mut canvas = Canvas::new(buffer, area, look);
    let gutter = steps.first().map_or(0, |newest| grouped(newest.step).len().max(2)) + 2;
    let mut entries = Vec::new();
    let mut height = 0;
    for (index, earlier) in steps.iter().enumerate() {
        let prose = look.tone(if index == 0 { Tone::Plain } else { Tone::Faint });
        let lines = sentence::lines(&earlier.sentence, canvas.width().saturating_sub(gutter), prose, look);
        height += lines.len() + usize::from(index > 0);
        if height > canvas.height() && index > 0 {
            break;
        }
        entries.push(lines);
    }
    let mut spots = Vec::new();
    let mut y = 0;
    for (index, lines) in entries.iter().enumerate().rev() {
        canvas.text(0, y, &format!("{:>1$}", grouped(steps[index].step), gutter - 2), Tone::Faint);
        for (offset, line) in lines.iter().enumerate() {
            canvas.runs(gutter, y + offset, line);
        }
        let at = rect(area.x.into(), usize::from(area.y) + y, canvas.width(), lines.len());
        spots.push(((index, 0), at.intersection(area)));
        y += lines.len() + 1;
    }
    spots
}
