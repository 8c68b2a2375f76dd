//! A series of screens, as an asciicast or as an animated picture.

use std::fmt::Write;
use std::time::Duration;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::formats::markup::entities;
use crate::model::Interned;
use crate::panes::ansi;

/// A cell's pixels, for a font of 15.
const CELL_WIDTH: usize = 9;
const CELL_HEIGHT: usize = 18;
const MARGIN: usize = 8;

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
        "env": {"TERM": "xterm-256color"},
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

/// The theme uses only the colour cube and the greys of the 256 colours.
fn rgb(color: Color) -> Option<String> {
    let Color::Indexed(index @ 16..) = color else { return None };
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [r, g, b] = if index < 232 {
        [36, 6, 1].map(|unit| level((index - 16) / unit % 6))
    } else {
        [8 + 10 * (index - 232); 3]
    };
    Some(format!("#{r:02x}{g:02x}{b:02x}"))
}

/// Each run of one style is stretched to its cells, whatever font the reader has.
fn row(cells: &[Cell]) -> String {
    let mut svg = String::new();
    let mut x = 0;
    let kind = |cell: &Cell| {
        (
            cell.fg,
            cell.bg,
            cell.modifier,
            cell.symbol() == " " && cell.bg == Color::Reset,
            cell.symbol().is_ascii(),
        )
    };
    for run in cells.chunk_by(|left, right| kind(left) == kind(right)) {
        let text = run.iter().map(Cell::symbol).collect::<String>();
        let width = run.len() * CELL_WIDTH;
        if let Some(fill) = rgb(run[0].bg) {
            let _ = write!(svg, r#"<rect x="{x}" width="{width}" height="{}" fill="{fill}"/>"#, CELL_HEIGHT);
        }
        if !text.trim().is_empty() {
            let fill = rgb(run[0].fg).map(|fill| format!(r#" fill="{fill}""#)).unwrap_or_default();
            let weight = if run[0].modifier.contains(Modifier::BOLD) { r#" class="b""# } else { "" };
            let length = text.width() * CELL_WIDTH;
            let text = entities(&text, "<>&", false);
            let _ = write!(svg, r#"<text x="{x}" y="14" textLength="{length}"{fill}{weight}>{text}</text>"#);
        }
        x += width;
    }
    svg
}

/// The screens lie side by side, and a style sheet slides them past. A row that recurs is written once.
pub fn animation(title: &str, shots: &[Shot]) -> String {
    let area = shots.first().map(|shot| shot.screen.area).unwrap_or_default();
    let width = usize::from(area.width) * CELL_WIDTH + 2 * MARGIN;
    let height = usize::from(area.height) * CELL_HEIGHT + 2 * MARGIN;
    let total: f32 = shots.iter().map(|shot| shot.stay.as_secs_f32()).sum();
    let mut rows = Interned::default();
    let mut screens = String::new();
    let mut keyframes = String::new();
    let mut time = 0.0;
    for (index, Shot { screen, stay }) in shots.iter().enumerate() {
        let _ =
            write!(keyframes, "{:.3}%{{transform:translateX(-{}px)}}", 100.0 * time / total, index * width);
        let _ = write!(screens, r#"<g transform="translate({} {MARGIN})">"#, index * width + MARGIN);
        for (y, cells) in screen.content.chunks(usize::from(area.width).max(1)).enumerate() {
            let _ =
                write!(screens, r##"<use href="#r{}" y="{}"/>"##, rows.intern(&row(cells)), y * CELL_HEIGHT);
        }
        screens += "</g>\n";
        time += stay.as_secs_f32();
    }
    let rows: String =
        rows.names().iter().enumerate().map(|(id, row)| format!("<g id=\"r{id}\">{row}</g>\n")).collect();
    let title = entities(title, "<>&", false);
    let style = format!(
        "text{{font:15px \"DejaVu Sans \
         Mono\",Menlo,Consolas,monospace;white-space:pre}}.b{{font-weight:bold}}#film{{animation:play \
         {total:.1}s step-end infinite}}@keyframes play{{{keyframes}}}"
    );
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" {size} fill="#dcdcdc" xml:space="preserve">
<title>{title}</title>
<style>{style}</style>
<rect width="100%" height="100%" rx="6" fill="#1c1c1c"/>
<defs>
{rows}</defs>
<g id="film">
{screens}</g>
</svg>
"##
    )
}
