//! What surrounds every screen: the title line, notices, and the bottom bar.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use super::keys::{Command, Place, key_for};
use crate::panes::{Canvas, Look, Tone, wrap};

/// Commands whose keys are shown together, and a word for them. With no command, the word stands alone.
#[derive(Clone, Copy)]
pub struct Hint {
    pub commands: &'static [Command],
    word: &'static str,
}

pub const fn hint(commands: &'static [Command], word: &'static str) -> Hint {
    Hint { commands, word }
}

/// A blank column at each end of a title.
pub const TITLE_MARGINS: usize = 2;
/// From this height on, blank rows part the headline and a slide's caption from their neighbours.
pub const AIRY_HEIGHT: u16 = 30;
/// A smaller screen shows only a plea to enlarge it.
pub const SMALLEST_SCREEN: Size = Size::new(40, 12);

/// The whole screen; or none, and a plea on it, if it is too small.
pub fn usable(buffer: &mut Buffer, look: Look) -> Option<Rect> {
    let whole = buffer.area;
    if whole.width >= SMALLEST_SCREEN.width && whole.height >= SMALLEST_SCREEN.height {
        return Some(whole);
    }
    let plea = format!("Please enlarge this window: nerode needs {SMALLEST_SCREEN}, and is best from 80x24.");
    paragraph(buffer, whole, &plea, Tone::Plain, look);
    None
}

/// Splits `rows` off the bottom of an area.
pub fn cut_bottom(area: &mut Rect, rows: usize) -> Rect {
    let rows = rows.min(area.height.into()) as u16;
    area.height -= rows;
    Rect { y: area.bottom(), height: rows, ..*area }
}

pub fn cut_top(area: &mut Rect, rows: usize) -> Rect {
    let top = Rect { height: rows.min(area.height.into()) as u16, ..*area };
    area.y = top.bottom();
    area.height -= top.height;
    top
}

/// An area of at most this size in the middle of another.
pub fn centred(area: Rect, width: usize, height: usize) -> Rect {
    let width = width.min(area.width.into()) as u16;
    let height = height.min(area.height.into()) as u16;
    Rect::new(area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width, height)
}

/// Writes folded text from the top of `area`, over whatever was there.
pub fn paragraph(buffer: &mut Buffer, area: Rect, text: &str, tone: Tone, look: Look) {
    let mut canvas = Canvas::new(buffer, area, look);
    canvas.clear();
    let mut lines = wrap(text, canvas.width().saturating_sub(2), look);
    if lines.len() > canvas.height() && canvas.height() > 0 {
        lines[canvas.height() - 1] = lines[canvas.height() - 1..].join(" ");
    }
    for (y, line) in lines.iter().enumerate() {
        canvas.text(1, y, line, tone);
    }
}

pub fn paragraph_height(text: &str, area: Rect, look: Look) -> usize {
    wrap(text, usize::from(area.width).saturating_sub(2), look).len()
}

/// Takes the rows that `text` needs, three at most, from the bottom of `area`.
pub fn banner(buffer: &mut Buffer, area: &mut Rect, text: &str, tone: Tone, look: Look) {
    let rows = paragraph_height(text, *area, look).min(usize::from(area.height / 4).max(3));
    paragraph(buffer, cut_bottom(area, rows), text, tone, look);
}

/// As many hints as fit, in order; the last is always kept.
pub fn hints(canvas: &mut Canvas, place: Place, hints: &[Hint]) {
    let look = canvas.look;
    let keys = |commands: &[Command]| {
        let keys: Vec<String> =
            commands.iter().map(|&command| key_for(place, command).replace("Ctrl-", "^")).collect();
        keys.join(if keys.concat().is_ascii() || look.ascii { " " } else { "" })
    };
    let width = |hint: &Hint| look.width(&keys(hint.commands)) + look.width(hint.word) + 3;
    let Some((last, others)) = hints.split_last() else { return };
    let mut x = 1;
    for hint in others.iter().chain([last]) {
        if std::ptr::eq(hint, last) || x + width(hint) + width(last) <= canvas.width() + 2 {
            x = canvas.text(x, 0, &keys(hint.commands), Tone::Accent)
                + usize::from(!hint.commands.is_empty());
            x = canvas.text(x, 0, hint.word, Tone::Faint) + 2;
        }
    }
}

/// The screens that led here, but for the oldest `skipped`.
pub fn crumbs(trail: &[String], skipped: usize) -> String {
    let crumbs = (skipped > 0).then_some("…").into_iter().chain(trail[skipped..].iter().map(String::as_str));
    crumbs.map(|crumb| format!("{crumb} › ")).collect()
}

/// The screens that led here, then this one's title. The oldest give way first.
pub fn title(canvas: &mut Canvas, trail: &[String], title: &str, detail: &str) {
    let look = canvas.look;
    let room = canvas.width().saturating_sub(look.width(title) + look.width(detail) + TITLE_MARGINS);
    let joined = |skipped| crumbs(trail, skipped);
    let crumbs = (0..=trail.len()).map(joined).find(|crumbs| look.width(crumbs) <= room).unwrap_or_default();
    let x = canvas.text(1, 0, &crumbs, Tone::Faint);
    let x = canvas.text(x, 0, title, Tone::Accent);
    canvas.text(x, 0, detail, Tone::Faint);
}

/// The first row to show of a list, so that the selected one is in view.
pub fn first_row(selected: usize, total: usize, room: usize) -> usize {
    selected.saturating_sub(room / 2).min(total.saturating_sub(room))
}

/// In the last column, for a list of `total` lines that shows from `first` on.
pub fn scroll_bar(canvas: &mut Canvas, first: usize, total: usize) {
    let height = canvas.height();
    let x = canvas.width().saturating_sub(1);
    let thumb = if total > height {
        first * height / total..((first + height) * height).div_ceil(total)
    } else {
        0..0
    };
    for y in 0..height {
        let (glyph, tone) = if thumb.contains(&y) { ("┃", Tone::Faint) } else { ("│", Tone::Rule) };
        canvas.text(x, y, glyph, tone);
    }
}
