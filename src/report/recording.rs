//! A series of screens, as an asciicast or as an animated picture; and one screen as a still.

use std::fmt::Write;
use std::time::Duration;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::formats::markup::entities;
use crate::model::Interned;
use crate::panes::{Background, ansi, channels};

/// A cell's pixels, for a font of 15.
const CELL_WIDTH: usize = 9;
const CELL_HEIGHT: usize = 18;
const BASELINE: usize = 14;
const MARGIN: usize = 8;
const STYLE: &str = "text{font:15px \"DejaVu Sans \
                     Mono\",Menlo,Consolas,monospace;white-space:pre}.b{font-weight:bold}.u{text-decoration:\
                     underline}rect{shape-rendering:crispEdges}";

/// A screen, and how long it stays.
pub struct Shot {
    pub screen: Buffer,
    pub stay: Duration,
}

/// Version 2 of asciinema's format.
pub fn asciicast(title: &str, shots: &[Shot]) -> String {
    let blank = Buffer::default();
    let area = shots.first().map(|shot| shot.screen.area).unwrap_or_default();
    let header = json!({
        "version": 2, "width": area.width, "height": area.height, "title": title,
        "env": {"TERM": "xterm-256color", "COLORTERM": "truecolor"},
    });
    let event =
        |time: Duration, text: &str| format!("{}\n", json!([time.as_millis() as f64 / 1000.0, "o", text]));
    let mut text = format!("{header}\n") + &event(Duration::ZERO, "\x1b[?25l");
    let mut time = Duration::ZERO;
    let mut old = &blank;
    for Shot { screen: new, stay } in shots {
        text += &event(time, &String::from_utf8_lossy(&ansi::update(old, new)));
        time += *stay;
        old = new;
    }
    text + &event(time, "\x1b[?25h")
}

/// The colours of a cell that has none.
#[derive(Clone, Copy)]
struct Page {
    ink: Color,
    paper: Color,
}

impl Page {
    fn of(background: Background) -> Self {
        match background {
            Background::Light => Self { ink: Color::from_u32(0x202020), paper: Color::from_u32(0xfafafa) },
            _ => Self { ink: Color::from_u32(0xdcdcdc), paper: Color::from_u32(0x1c1c1c) },
        }
    }
}

/// The attribute, or nothing for the page's own colour.
fn fill(color: Color) -> String {
    let attribute = |[red, green, blue]: [u8; 3]| format!(r##" fill="#{red:02x}{green:02x}{blue:02x}""##);
    channels(color).map(attribute).unwrap_or_default()
}

/// The pixels of its cell that a block fills. A font would leave gaps between blocks.
fn block(symbol: &str) -> Option<Rect> {
    let whole = Rect::new(0, 0, CELL_WIDTH as u16, CELL_HEIGHT as u16);
    match symbol {
        "█" => Some(whole),
        "▀" => Some(Rect { height: whole.height / 2, ..whole }),
        "▄" => Some(Rect { y: whole.height / 2, height: whole.height / 2, ..whole }),
        "▌" => Some(Rect { width: whole.width / 2, ..whole }),
        "▐" => Some(Rect { x: whole.width / 2, width: whole.width.div_ceil(2), ..whole }),
        _ => None,
    }
}

/// Whether two neighbours can be drawn as one.
fn is_one_run(left: &Cell, right: &Cell) -> bool {
    let is_gap = |cell: &Cell| cell.symbol() == " " && cell.bg == Color::Reset;
    let shape = block(left.symbol());
    left.style() == right.style()
        && is_gap(left) == is_gap(right)
        && left.symbol().is_ascii() == right.symbol().is_ascii()
        && shape == block(right.symbol())
        && shape.is_none_or(|shape| usize::from(shape.width) == CELL_WIDTH)
}

/// Cells of one style. Their text is stretched to fit them, whatever font the reader has.
fn run(cells: &[Cell], x: usize, page: Page) -> String {
    let Cell { mut fg, mut bg, modifier, .. } = cells[0];
    if modifier.contains(Modifier::REVERSED) {
        let or_else = |color, default| if color == Color::Reset { default } else { color };
        (fg, bg) = (or_else(bg, page.paper), or_else(fg, page.ink));
    }
    let mut svg = String::new();
    let width = cells.len() * CELL_WIDTH;
    if channels(bg).is_some() {
        let _ = write!(svg, r#"<rect x="{x}" width="{width}" height="{CELL_HEIGHT}"{}/>"#, fill(bg));
    }
    let ink = fill(fg);
    let text: String = cells.iter().map(Cell::symbol).collect();
    if let Some(shape @ Rect { y, height, .. }) = block(cells[0].symbol()) {
        let left = x + usize::from(shape.x);
        let width = cells.len() * usize::from(shape.width);
        let _ = write!(svg, r#"<rect x="{left}" y="{y}" width="{width}" height="{height}"{ink}/>"#);
    } else if !text.trim().is_empty() {
        let class = match (modifier.contains(Modifier::BOLD), modifier.contains(Modifier::UNDERLINED)) {
            (true, true) => r#" class="b u""#,
            (true, false) => r#" class="b""#,
            (false, true) => r#" class="u""#,
            (false, false) => "",
        };
        // Some renderers drop the blanks at the ends.
        let left = x + (text.width() - text.trim_start().width()) * CELL_WIDTH;
        let length = text.trim().width() * CELL_WIDTH;
        let text = entities(text.trim(), "<>&", false);
        let _ =
            write!(svg, r#"<text x="{left}" y="{BASELINE}" textLength="{length}"{ink}{class}>{text}</text>"#);
    }
    svg
}

/// Each row of a screen, as if it were the top one.
fn rows(screen: &Buffer, page: Page) -> impl Iterator<Item = String> {
    screen.content.chunks(usize::from(screen.area.width).max(1)).map(move |row| {
        let mut svg = String::new();
        let mut x = 0;
        for cells in row.chunk_by(is_one_run) {
            svg += &run(cells, x, page);
            x += cells.len() * CELL_WIDTH;
        }
        svg
    })
}

fn picture_width(area: Rect) -> usize {
    usize::from(area.width) * CELL_WIDTH + 2 * MARGIN
}

fn picture(title: &str, area: Rect, page: Page, more_style: &str, body: &str) -> String {
    let width = picture_width(area);
    let height = usize::from(area.height) * CELL_HEIGHT + 2 * MARGIN;
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
    let title = entities(title, "<>&", false);
    let ink = fill(page.ink);
    let paper = fill(page.paper);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size}{ink} xml:space="preserve">
<title>{title}</title>
<style>{STYLE}{more_style}</style>
<rect width="100%" height="100%" rx="6"{paper}/>
{body}</svg>
"#
    )
}

/// One screen as an SVG picture.
pub fn still(title: &str, screen: &Buffer, background: Background) -> String {
    let page = Page::of(background);
    let mut body = String::new();
    for (y, row) in rows(screen, page).enumerate() {
        let _ =
            writeln!(body, r#"<g transform="translate({MARGIN} {})">{row}</g>"#, MARGIN + y * CELL_HEIGHT);
    }
    picture(title, screen.area, page, "", &body)
}

/// The screens lie side by side, and a style sheet slides them past. A row that recurs is written once.
pub fn animation(title: &str, shots: &[Shot], background: Background) -> String {
    let page = Page::of(background);
    let area = shots.first().map(|shot| shot.screen.area).unwrap_or_default();
    let total: f32 = shots.iter().map(|shot| shot.stay.as_secs_f32()).sum();
    let mut distinct_rows = Interned::default();
    let mut screens = String::new();
    let mut keyframes = String::new();
    let mut time = 0.0;
    for (index, Shot { screen, stay }) in shots.iter().enumerate() {
        let left = index * picture_width(area);
        let _ = write!(keyframes, "{:.3}%{{transform:translateX(-{left}px)}}", 100.0 * time / total);
        let _ = write!(screens, r#"<g transform="translate({} {MARGIN})">"#, left + MARGIN);
        for (y, row) in rows(screen, page).enumerate() {
            let id = distinct_rows.intern(&row);
            let _ = write!(screens, r##"<use href="#r{id}" y="{}"/>"##, y * CELL_HEIGHT);
        }
        screens += "</g>\n";
        time += stay.as_secs_f32();
    }
    let define = |(id, row)| format!("<g id=\"r{id}\">{row}</g>\n");
    let definitions: String = distinct_rows.names().iter().enumerate().map(define).collect();
    let style =
        format!("#film{{animation:play {total:.1}s step-end infinite}}@keyframes play{{{keyframes}}}");
    let body = format!("<defs>\n{definitions}</defs>\n<g id=\"film\">\n{screens}</g>\n");
    picture(title, area, page, &style, &body)
}

#[cfg(test)]
mod tests {
    use ratatui::style::Style;

    use super::*;

    #[test]
    fn a_still_has_fills_blocks_and_reverse_video() {
        let mut screen = Buffer::empty(Rect::new(0, 0, 6, 1));
        screen.set_string(0, 0, " < ", Style::new().fg(Color::Indexed(16)).bg(Color::Rgb(1, 2, 3)));
        screen.set_string(3, 0, "▄▄", Style::new());
        screen.set_string(5, 0, "x", Style::new().reversed());
        let svg = still("", &screen, Background::Light);
        for part in [
            r##"<rect x="0" width="27" height="18" fill="#010203"/>"##,
            r##"<text x="9" y="14" textLength="9" fill="#000000">&lt;</text>"##,
            r##"<rect x="27" y="9" width="18" height="9"/>"##,
            r##"<rect x="45" width="9" height="18" fill="#202020"/>"##,
        ] {
            assert!(svg.contains(part), "{part} in {svg}");
        }
    }
}
