//! The bytes that drive a terminal, be it the local one, a guest's, or a recording's. ratatui's own backend
//! repeats both colours at each change of either, which is too much for a slow link in 24 bits.

use std::collections::HashMap;
use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

/// The alternate screen, no cursor, bracketed paste, and mouse clicks and drags. Bare mouse motion
/// is not asked for: it would be traffic for nothing.
pub const ENTER: &str = "\x1b[?1049h\x1b[2J\x1b[?25l\x1b[?2004h\x1b[?1000h\x1b[?1002h\x1b[?1006h";
pub const LEAVE: &str = "\x1b[0m\x1b[?1006l\x1b[?1002l\x1b[?1000l\x1b[?2004l\x1b[?25h\x1b[?1049l";

/// Each with the code that sets it.
const MODIFIERS: [(Modifier, &str); 5] = [
    (Modifier::BOLD, "1"),
    (Modifier::DIM, "2"),
    (Modifier::ITALIC, "3"),
    (Modifier::UNDERLINED, "4"),
    (Modifier::REVERSED, "7"),
];
/// In the order of their codes: eight plain, and eight bright.
const NAMED_COLORS: [Color; 16] = [
    Color::Black,
    Color::Red,
    Color::Green,
    Color::Yellow,
    Color::Blue,
    Color::Magenta,
    Color::Cyan,
    Color::Gray,
    Color::DarkGray,
    Color::LightRed,
    Color::LightGreen,
    Color::LightYellow,
    Color::LightBlue,
    Color::LightMagenta,
    Color::LightCyan,
    Color::White,
];
/// The codes of the colours count from these.
const INK: usize = 30;
const FILL: usize = 40;
const BRIGHT: usize = 60;
/// These show even on a blank.
const SEEN_ON_BLANKS: Modifier = Modifier::UNDERLINED.union(Modifier::REVERSED);

fn color_code(color: Color, base: usize) -> String {
    match (color, NAMED_COLORS.iter().position(|&named| named == color)) {
        (Color::Rgb(red, green, blue), _) => format!("{};2;{red};{green};{blue}", base + 8),
        (Color::Indexed(index), _) => format!("{};5;{index}", base + 8),
        (_, Some(index)) => (base + index % 8 + index / 8 * BRIGHT).to_string(),
        (_, None) => (base + 9).to_string(),
    }
}

/// Whether only its fill shows.
fn is_blank(cell: &Cell) -> bool {
    cell.symbol() == " " && !cell.modifier.intersects(SEEN_ON_BLANKS)
}

/// Terminals disagree on how far a wide or a combined character takes the cursor.
fn is_simple(cell: &Cell) -> bool {
    cell.symbol().width() == 1 && cell.symbol().chars().count() == 1
}

/// The style that a terminal writes in.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Pen {
    ink: Color,
    fill: Color,
    modifier: Modifier,
}

impl Pen {
    /// The nearest pen that draws this cell.
    fn fit_for(self, cell: &Cell) -> Self {
        if is_blank(cell) {
            Self { fill: cell.bg, modifier: self.modifier - SEEN_ON_BLANKS, ..self }
        } else {
            Self { ink: cell.fg, fill: cell.bg, modifier: cell.modifier }
        }
    }

    fn codes_towards(self, next: Self) -> String {
        // Only a reset takes a modifier away on every terminal.
        let needs_reset = next == Self::default() || !next.modifier.contains(self.modifier);
        let from = if needs_reset { Self::default() } else { self };
        let mut codes: Vec<String> = needs_reset.then(|| "0".into()).into_iter().collect();
        let added = next.modifier - from.modifier;
        codes.extend(
            MODIFIERS.iter().filter(|&&(modifier, _)| added.contains(modifier)).map(|&(_, code)| code.into()),
        );
        if next.ink != from.ink {
            codes.push(color_code(next.ink, INK));
        }
        if next.fill != from.fill {
            codes.push(color_code(next.fill, FILL));
        }
        codes.join(";")
    }
}

/// Follows the terminal's state, so as to send only what changes it.
#[derive(Default)]
struct Encoder {
    text: String,
    pen: Pen,
    cursor: Option<Position>,
}

impl Encoder {
    fn move_to(&mut self, to: Position) {
        // Writing to memory cannot fail.
        let _ = match self.cursor {
            Some(from) if from == to => Ok(()),
            Some(from) if from.y == to.y && from.x < to.x => write!(self.text, "\x1b[{}C", to.x - from.x),
            _ => write!(self.text, "\x1b[{};{}H", to.y + 1, to.x + 1),
        };
    }

    fn take_pen(&mut self, pen: Pen) {
        if pen != self.pen {
            let _ = write!(self.text, "\x1b[{}m", self.pen.codes_towards(pen));
            self.pen = pen;
        }
    }

    fn put(&mut self, at: Position, cell: &Cell) {
        self.move_to(at);
        self.take_pen(self.pen.fit_for(cell));
        self.text += cell.symbol();
        self.cursor = is_simple(cell).then_some(Position { x: at.x + 1, ..at });
    }
}

fn encoded(screen: &Buffer, places: &[Position]) -> String {
    let mut encoder = Encoder::default();
    for &at in places {
        encoder.put(at, &screen[at]);
    }
    encoder.take_pen(Pen::default());
    encoder.text
}

/// Brings the cells of each style together, since a move is shorter than a colour.
fn sort_by_pen(places: &mut [Position], screen: &Buffer) {
    let mut pen = Pen::default();
    let mut pen_ranks = HashMap::new();
    let mut ranks = HashMap::new();
    for &at in places.iter() {
        pen = pen.fit_for(&screen[at]);
        let next_rank = pen_ranks.len();
        ranks.insert(at, *pen_ranks.entry(pen).or_insert(next_rank));
    }
    places.sort_by_cached_key(|at| ranks[at]);
}

/// What turns the screen `old` into `new`. If their sizes differ, it starts afresh.
pub fn update(old: &Buffer, new: &Buffer) -> Vec<u8> {
    if old.area != new.area {
        return [&b"\x1b[0m\x1b[2J"[..], &update(&Buffer::empty(new.area), new)].concat();
    }
    let mut places: Vec<Position> = old.diff(new).into_iter().map(|(x, y, _)| Position { x, y }).collect();
    // A wide character and its neighbour must be written in their order.
    if !places.iter().all(|&at| is_simple(&old[at]) && is_simple(&new[at])) {
        return encoded(new, &places).into_bytes();
    }
    places.retain(|&at| !(is_blank(&old[at]) && is_blank(&new[at]) && old[at].bg == new[at].bg));
    let in_rows = encoded(new, &places);
    sort_by_pen(&mut places, new);
    std::cmp::min_by_key(in_rows, encoded(new, &places), String::len).into_bytes()
}

#[cfg(test)]
mod tests {
    use ratatui::layout::Rect;
    use ratatui::style::Style;

    use super::*;

    #[test]
    fn only_what_changes_is_sent() {
        let old = Buffer::empty(Rect::new(0, 0, 20, 2));
        let mut new = old.clone();
        let tinted = Style::new().bg(Color::Rgb(1, 2, 3));
        new.set_string(1, 0, " a", tinted.fg(Color::Indexed(99)).bold());
        new.set_string(6, 0, "b", tinted.fg(Color::LightRed).bold());
        new.set_string(0, 1, " c", Style::new().reversed());
        let expected = "^[1;2H^[48;2;1;2;3m ^[1;38;5;99ma^[3C^[91mb^[2;1H^[0;7m c^[0m";
        assert_eq!(String::from_utf8_lossy(&update(&old, &new)).replace('\x1b', "^"), expected);
        assert!(update(&new, &new).is_empty());
    }

    #[test]
    fn a_colour_that_recurs_is_sent_once() {
        let old = Buffer::empty(Rect::new(0, 0, 2, 3));
        let mut new = old.clone();
        for y in 0..3 {
            new.set_string(0, y, "a", Style::new().fg(Color::Rgb(100, 100, 100)));
            new.set_string(1, y, "b", Style::new().fg(Color::Rgb(200, 200, 200)));
        }
        assert_eq!(String::from_utf8_lossy(&update(&old, &new)).matches("38;2;").count(), 2);
    }
}
