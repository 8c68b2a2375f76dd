//! Panes and pseudo-code, set in LaTeX.

use std::ops::Range;

use super::fitting::{Piece, Width, padding, pieces};
use super::notation::Run;
use super::table::{Alignment, Entry, Row, Style, Table};
use crate::engine::{Cell, CellKind, Content, Pane, Role, SpanShape};
use crate::formats::markup::latex_mixed;
use crate::report::figure::{Color, Figure, tikz};
use crate::report::steps::caption;

/// In points, for each character of a gauge such as `━━━───`.
const GAUGE_UNIT: usize = 4;
/// In points, the thickness of its two stretches.
const FILLED_GAUGE: f64 = 2.0;
const EMPTY_GAUGE: f64 = 0.4;

/// All that comes before the title. It needs only packages that every TeX distribution has.
pub const START: &str = include_str!("preamble.tex");

/// What sets a cell's text apart.
#[derive(Clone, Copy, PartialEq)]
struct Emphasis(Role);

impl Emphasis {
    /// A sign is quiet on a screen, but on paper it is a part of its formula.
    fn of(cell: &Cell) -> Self {
        let is_sign = cell.kind == CellKind::Sign || cell.is_blank();
        Self(if cell.role == Role::Faint && is_sign { Role::Plain } else { cell.role })
    }

    fn apply(self, source: String) -> String {
        let weight = if self.0 >= Role::Changed { "\\bfseries\\boldmath " } else { "" };
        if source.is_empty() || self.0 == Role::Plain {
            return source;
        }
        // A change of colour drops the blank that follows it.
        let source = if source.starts_with(' ') { format!("{{}}{source}") } else { source };
        match self.0 {
            Role::Faint => format!("\\textcolor{{black!65}}{{{source}}}"),
            // A shade stays legible in grey.
            role => format!("\\textcolor{{{}!75!black}}{{{weight}{source}}}", Color::of_role(role).name()),
        }
    }
}

/// None for any other kind of cell.
fn gauge(cell: &Cell) -> Option<String> {
    let CellKind::Gauge { is_filled } = cell.kind else { return None };
    let thickness = if is_filled { FILLED_GAUGE } else { EMPTY_GAUGE };
    Some(format!("\\rule[2pt]{{{}pt}}{{{thickness}pt}}", GAUGE_UNIT * cell.text.chars().count()))
}

fn text(cells: &[Cell], is_heading: bool) -> String {
    let run = Run::of(cells);
    let passage = run.passage(is_heading);
    let parts: Vec<_> = run.parts().filter(|(range, _)| !range.is_empty()).collect();
    let alike = parts.chunk_by(|(_, first), (_, next)| {
        Emphasis::of(first) == Emphasis::of(next) && gauge(first).is_none() && gauge(next).is_none()
    });
    let set = |alike: &[(Range<usize>, &Cell)]| {
        let range = alike[0].0.start..alike[alike.len() - 1].0.end;
        let first = alike[0].1;
        Emphasis::of(first).apply(gauge(first).unwrap_or_else(|| passage.latex(range)))
    };
    alike.map(set).collect()
}

fn tint(entry: &Entry) -> Option<String> {
    Color::fill(Role::Plain, entry.cells.first()?.group).map(Color::latex)
}

/// Entries that are one thing.
fn spanned(entries: &[Entry], shape: SpanShape) -> String {
    let label = text(&entries[0].cells, false);
    let across = |inside: String| format!("\\multicolumn{{{}}}{{c}}{{{inside}}}", entries.len());
    match shape {
        SpanShape::Bar => {
            let tint = tint(&entries[0]).unwrap_or_else(|| "black!10".into());
            let edge = "!{\\color{white}\\vrule width 1pt}";
            format!("\\multicolumn{{{}}}{{{edge}c{edge}}}{{\\cellcolor{{{tint}}}{label}}}", entries.len())
        }
        SpanShape::Brace => across(label),
        SpanShape::Pointer => across(format!("$\\uparrow$\\rlap{{\\small\\,{label}}}")),
    }
}

fn row(row: &Row, table: &Table, is_head: bool) -> String {
    let has_tints = matches!(table.style, Style::Ruled | Style::Strips);
    let mut braces = Vec::new();
    let mut sources = Vec::new();
    let mut column = 0;
    for entries in row.entries.chunk_by(|first, next| first.span.is_some() && first.span == next.span) {
        let entry = &entries[0];
        let is_brace = entry.span.is_some_and(|span| span.shape == SpanShape::Brace);
        let brace = if is_brace { "\\upbracefill" } else { "" };
        braces.push(format!("\\multispan{{{}}}{brace}", entries.len()));
        let is_name_of_strip = table.style == Style::Strips && column < table.stub_columns;
        let mut source = text(&entry.cells, is_head || is_name_of_strip);
        if let Some(span) = entry.span {
            source = spanned(entries, span.shape);
        } else if is_head && table.style == Style::Strips {
            source = format!("\\scriptsize {source}");
        } else if let Some(tint) = tint(entry).filter(|_| has_tints) {
            source = format!("\\cellcolor{{{tint}}}{source}");
        }
        sources.push(source);
        column += entries.len();
    }
    let has_brace =
        row.entries.iter().filter_map(|entry| entry.span).any(|span| span.shape == SpanShape::Brace);
    let above = if has_brace { format!("{}\\cr\n", braces.join("&")) } else { String::new() };
    let rule = if row.starts_box { "\\midrule\n" } else { "" };
    format!("{rule}{above}{} \\\\{}\n", sources.join(" & "), below(table.style))
}

/// What follows each row.
fn below(style: Style) -> &'static str {
    match style {
        Style::Stack => " \\hline",
        Style::Strips => " \\noalign{\\kern1.5pt}",
        Style::Ruled | Style::List | Style::Aligned => "",
    }
}

fn columns(piece: &Piece) -> String {
    let column = |(alignment, width): (&Alignment, &Width)| {
        let letter = match alignment {
            Alignment::Left => 'l',
            Alignment::Centre => 'c',
            Alignment::Right => 'r',
        };
        match width {
            Width::Folded(width) => format!("P{{{width}pt}}"),
            // Left to measure its columns, a long table needs a second run of LaTeX.
            Width::Natural(width) if piece.is_long => format!("w{{{letter}}}{{{width}pt}}"),
            Width::Natural(_) => letter.into(),
        }
    };
    let table = &piece.table;
    let mut columns: Vec<String> = table.alignments.iter().zip(&piece.widths).map(column).collect();
    match table.style {
        Style::Aligned => return format!("@{{}}{}@{{}}", columns.join("@{\\ }")),
        Style::List => return format!("@{{}}{}@{{}}", columns.concat()),
        Style::Stack => return format!("|{}|", columns.concat()),
        Style::Ruled if (1..columns.len()).contains(&table.stub_columns) => {
            columns[table.stub_columns - 1].push('|');
        }
        Style::Ruled | Style::Strips => {}
    }
    if table.stub_columns > 1 {
        // The marks stand close to the name, but clear of its tint.
        columns[0] += &format!("@{{\\hskip{}pt}}", padding(table) + 1);
    }
    columns.concat()
}

/// Under its title, as a box or as a table that breaks across pages.
fn piece(title: &str, piece: &Piece) -> String {
    let table = &piece.table;
    let rule = |name: &'static str| if table.style == Style::Ruled { name } else { "" };
    let head =
        table.head.as_ref().map(|head| row(head, table, true) + rule("\\midrule\n")).unwrap_or_default();
    let top = format!("{}{head}", rule("\\toprule\n"));
    let body: String = table.rows.iter().map(|body| row(body, table, false)).collect();
    let bottom = rule("\\bottomrule\n");
    let columns = columns(piece);
    let spacing = format!("\\tabcolsep={}pt", padding(table));
    if !piece.is_long {
        let tabular = format!("\\begin{{tabular}}{{{columns}}}\n{top}{body}{bottom}\\end{{tabular}}");
        return format!("\\pane{{{title}}}{{{spacing}{tabular}}}%\n");
    }
    let count = table.alignments.len();
    let title = format!("\\multicolumn{{{count}}}{{@{{}}l}}{{\\rlap{{\\panetitle{{{title}}}}}}} \\\\[2pt]\n");
    let repeated = format!("{title}{top}\\endfirsthead\n{top}\\endhead\n{bottom}\\endfoot\n");
    format!("{{{spacing}\\begin{{longtable}}{{{columns}}}\n{repeated}{body}\\end{{longtable}}}}\n\n")
}

/// Strips and stacks are tables here, since a table can be cut where a picture must shrink.
fn figure(pane: &Pane) -> Option<Figure> {
    match &pane.content {
        Content::Strips(grid) if !grid.is_map => None,
        Content::List(_) => None,
        other => Figure::of_content(other),
    }
}

/// Side by side where they fit, and on the page of the sentence before them.
/// `steady` has the figures of the diagrams that keep their layout over a run.
pub fn panes(panes: &[&Pane], mut steady: impl FnMut(&Pane) -> Option<Figure>) -> String {
    let in_rows = |boxes: String| {
        if boxes.is_empty() { boxes } else { format!("\\begin{{panes}}%\n{boxes}\\end{{panes}}\n\n") }
    };
    let mut source = String::new();
    let mut boxes = String::new();
    for pane in panes {
        let title = latex_mixed(&caption(pane));
        if let Some(figure) = steady(pane).or_else(|| figure(pane)) {
            boxes += &format!("\\pane{{{title}}}{{\\drawing{{%\n{}}}}}%\n", tikz(&figure).trim_end());
            continue;
        }
        for (index, part) in Table::of(&pane.content).iter().flat_map(pieces).enumerate() {
            let set = piece(if index == 0 { &title } else { "continued" }, &part);
            if part.is_long {
                source += &(in_rows(std::mem::take(&mut boxes)) + &set);
            } else {
                boxes += &set;
            }
        }
    }
    source + &in_rows(boxes)
}

/// Numbered, between two rules.
pub fn code(lines: &[&str]) -> String {
    let set = |(line, number): (&&str, usize)| {
        let words = line.trim_start();
        let indent = (line.len() - words.len()) as f64 * 0.4;
        format!("\\footnotesize {number} & \\hspace*{{{indent:.1}em}}{} \\\\\n", latex_mixed(words))
    };
    let rows: String = lines.iter().zip(1..).map(set).collect();
    let tabular =
        format!("\\begin{{tabular}}{{r@{{\\quad}}l}}\n\\toprule\n{rows}\\bottomrule\n\\end{{tabular}}");
    format!("\\fitted{{{tabular}}}\\par\\nopagebreak\\smallskip\n\n")
}
