//! The pseudo-code: as a pane with its current line marked, or as that line alone.

use super::canvas::Canvas;
use super::claim::Bid;
use super::folding::wrap;
use super::geometry::size;
use super::look::{Look, Tone};
use crate::engine::Line;

/// The mark, the number and a space.
const GUTTER: usize = 4;
/// The narrower panes that the code may be folded to.
const FOLDS: [usize; 3] = [48, 40, 32];
/// What each row costs a bid, so that the code is folded only if that gains something else.
const COST_OF_A_ROW: i32 = 120;

/// The rows of one line. Those after the first hang under it.
fn folded(text: &str, width: usize, look: Look) -> Vec<String> {
    let words = text.trim_start();
    // Half the indentation keeps the nesting plain, in a narrow column.
    let indent = (text.len() - words.len()) / 2;
    let room = width.saturating_sub(GUTTER + indent).max(8);
    let mut rows = wrap(words, room, look);
    if rows.len() > 1 {
        rows = wrap(words, room - 2, look);
    }
    rows.iter()
        .enumerate()
        .map(|(index, row)| " ".repeat(indent + 2 * usize::from(index > 0)) + row)
        .collect()
}

/// The sizes at which each of these codes is whole.
pub fn bids(codes: &[Line], look: Look) -> Vec<Bid> {
    let bid = |most: usize| {
        let mut needed = size(0, 0);
        for line in codes {
            let rows: Vec<String> = line.code().iter().flat_map(|text| folded(text, most, look)).collect();
            let widest = rows.iter().map(|row| look.width(row)).max().unwrap_or(0);
            needed = needed.covering(size(GUTTER + widest, 1 + rows.len()));
        }
        // A folded code is drawn at the width that it was folded to.
        let width = if most == usize::MAX { needed.width } else { most };
        Bid { size: size(width, needed.height), merit: -COST_OF_A_ROW * needed.height as i32 }
    };
    let whole = bid(usize::MAX);
    [whole].into_iter().chain(FOLDS.into_iter().filter(|&fold| fold < whole.size.width).map(bid)).collect()
}

/// As much as fits, with the current line in view.
pub fn draw(canvas: &mut Canvas, current: Line) {
    let mut rows = Vec::new();
    for (index, text) in current.code().iter().enumerate() {
        let folded = folded(text, canvas.width(), canvas.look);
        rows.extend(folded.into_iter().enumerate().map(|(part, row)| (index + 1, part == 0, row)));
    }
    let end = rows.iter().rposition(|(number, ..)| *number == current.number()).map_or(0, |last| last + 1);
    for (y, (number, is_first, row)) in rows[end.saturating_sub(canvas.height())..].iter().enumerate() {
        let is_current = *number == current.number();
        let tone = if is_current { Tone::Now } else { Tone::Faint };
        if *is_first {
            canvas.text(0, y, &format!("{}{number:2}", if is_current { '▶' } else { ' ' }), tone);
        }
        canvas.text(GUTTER, y, row, tone);
    }
}

/// Returns the column after.
pub fn draw_line_alone(canvas: &mut Canvas, current: Line) -> usize {
    let text = current.text().unwrap_or_default().trim_start();
    canvas.text(0, 0, &format!("▶{:2} {text}", current.number()), Tone::Now)
}
