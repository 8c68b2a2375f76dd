//! Figures three rows high, for the back of a hall.

use ratatui::style::Style;

use crate::panes::Canvas;

pub const HEIGHT: usize = 3;
/// Of a figure and the space after it.
const PITCH: usize = 4;

fn rows(figure: char) -> [&'static str; HEIGHT] {
    match figure {
        '0' => ["█▀█", "█ █", "▀▀▀"],
        '1' => ["▄█ ", " █ ", "▀▀▀"],
        '2' => ["▀▀█", "█▀▀", "▀▀▀"],
        '3' => ["▀▀█", " ▀█", "▀▀▀"],
        '4' => ["█ █", "▀▀█", "  ▀"],
        '5' => ["█▀▀", "▀▀█", "▀▀▀"],
        '6' => ["█▀▀", "█▀█", "▀▀▀"],
        '7' => ["▀▀█", "  █", "  ▀"],
        '8' => ["█▀█", "█▀█", "▀▀▀"],
        _ => ["█▀█", "▀▀█", "▀▀▀"],
    }
}

/// With the space after it.
pub fn width(number: usize) -> usize {
    PITCH * number.to_string().len()
}

/// Not for an ASCII screen.
pub fn draw(canvas: &mut Canvas, x: usize, y: usize, number: usize, style: Style) {
    for (place, figure) in number.to_string().chars().enumerate() {
        for (down, row) in rows(figure).into_iter().enumerate() {
            canvas.clipped(x + PITCH * place, y + down, row, PITCH, style);
        }
    }
}
