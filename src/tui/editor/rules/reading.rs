//! How a grammar's rules were read: its symbols by sort, and each rule with its symbols set apart.

use std::collections::BTreeSet;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::engine::{Cell, Cells, cell, faint};
use crate::model::Grammar;
use crate::model::grammar::Sym;
use crate::panes::{Canvas, Look, TitleRule, Tone};
use crate::tui::chrome::{cut_top, first_row};
use crate::tui::editor::text::Progress;
use crate::views;

/// Of the column of the sorts' names.
const NAME_WIDTH: usize = 11;
/// A sort's symbols are cut short after so many lines.
const MOST_SORT_LINES: usize = 2;

/// What to type, and what it means.
const GUIDE: [(&str, &str); 10] = [
    ("S -> aSb | c", "a rule; | means or"),
    ("S A B'", "capitals: variables"),
    ("a 0 + (", "the rest: terminals"),
    ("ε", "Ctrl-e, or eps"),
    ("", ""),
    ("E -> E + id", "blanks: long symbols"),
    ("<list>", "a long variable"),
    ("'if' '|'", "quotes: a terminal"),
    ("", ""),
    ("The first rule gives the start.", ""),
];
const EXAMPLE_WIDTH: usize = 15;

/// Cuts off the title, and returns the rest.
fn titled<'a>(buffer: &'a mut Buffer, mut area: Rect, title: &str, look: Look) -> Canvas<'a> {
    TitleRule::new(Canvas::new(buffer, cut_top(&mut area, 1), look), title, Tone::Strong, false);
    Canvas::new(buffer, area, look)
}

/// A few lines on the notation.
pub fn draw_guide(buffer: &mut Buffer, area: Rect, look: Look) {
    let mut canvas = titled(buffer, area, "How to write rules", look);
    for (y, (example, meaning)) in GUIDE.into_iter().enumerate() {
        canvas.text(1, y, example, if meaning.is_empty() { Tone::Faint } else { Tone::Plain });
        canvas.text(1 + EXAMPLE_WIDTH, y, meaning, Tone::Faint);
    }
}

fn width(cells: &[Cell], look: Look) -> usize {
    cells.iter().map(|cell| look.width(&cell.text)).sum()
}

/// Sets `items` after `head`, in lines that are no wider than `room`. Later lines start under the first item,
/// less `outdent`.
fn folded(
    head: Cells,
    items: impl Iterator<Item = Cells>,
    outdent: usize,
    room: usize,
    look: Look,
) -> Vec<Cells> {
    let indent = width(&head, look).saturating_sub(outdent);
    let mut lines = Vec::new();
    let mut line = head;
    for (index, item) in items.enumerate() {
        if index > 0 && width(&line, look) + width(&item, look) > room {
            lines.push(std::mem::replace(&mut line, vec![cell(" ".repeat(indent))]));
        }
        line.extend(item);
    }
    lines.push(line);
    lines
}

/// Each after a blank.
fn spaced(grammar: &Grammar, symbols: &[Sym]) -> Cells {
    if symbols.is_empty() {
        return vec![cell(" "), faint("ε")];
    }
    symbols.iter().flat_map(|&sym| [cell(" "), views::symbol(grammar, sym)]).collect()
}

fn sort_lines(name: &str, symbols: Vec<Sym>, grammar: &Grammar, room: usize, look: Look) -> Vec<Cells> {
    let mut head = vec![faint(format!(" {name:0$}", NAME_WIDTH - 1))];
    if symbols.is_empty() {
        head.push(faint(" none"));
    }
    let items = symbols.into_iter().map(|sym| spaced(grammar, &[sym]));
    let mut lines = folded(head, items, 0, room, look);
    if lines.len() > MOST_SORT_LINES {
        lines.truncate(MOST_SORT_LINES);
        lines[MOST_SORT_LINES - 1].push(faint(" …"));
    }
    lines
}

/// The alphabet may have more letters than the rules use, so the terminals are taken from these.
fn sorts(grammar: &Grammar, room: usize, look: Look) -> Vec<Cells> {
    let symbols = grammar.rules.iter().flat_map(|rule| rule.left.iter().chain(&rule.right));
    let terminals: BTreeSet<Sym> = symbols.copied().filter(|sym| sym.terminal().is_some()).collect();
    let sorts = [
        ("start", vec![Sym::Variable(grammar.start)]),
        ("variables", grammar.variables().map(Sym::Variable).collect()),
        ("terminals", terminals.into_iter().collect()),
    ];
    sorts.into_iter().flat_map(|(name, symbols)| sort_lines(name, symbols, grammar, room, look)).collect()
}

fn rule_lines(grammar: &Grammar, room: usize, look: Look) -> Vec<Cells> {
    const ARROW: &str = " →";
    let mut lines = Vec::new();
    for group in grammar.rules.chunk_by(|rule, next| rule.left == next.left) {
        let head = [spaced(grammar, &group[0].left), vec![faint(ARROW)]].concat();
        let alternatives = group.iter().enumerate().map(|(index, rule)| {
            let bar = faint(if index == 0 { "" } else { " |" });
            [vec![bar], spaced(grammar, &rule.right)].concat()
        });
        lines.extend(folded(head, alternatives, look.width(ARROW), room, look));
    }
    lines
}

/// Rules that do not all fit are scrolled as far as the text is.
pub fn draw(buffer: &mut Buffer, area: Rect, title: &str, grammar: &Grammar, progress: Progress, look: Look) {
    let mut canvas = titled(buffer, area, title, look);
    let mut lines = sorts(grammar, canvas.width(), look);
    let rules = rule_lines(grammar, canvas.width(), look);
    if lines.len() + rules.len() < canvas.height() {
        lines.push(Vec::new());
    }
    let room = canvas.height().saturating_sub(lines.len());
    let first = first_row(progress.line * rules.len() / progress.lines, rules.len(), room);
    lines.extend(rules.into_iter().skip(first).take(room));
    for (y, line) in lines.iter().enumerate() {
        canvas.line(0, y, line);
    }
}
