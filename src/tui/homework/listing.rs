//! The list's screen: the score or the search, the exercises with their marks, and the selected statement.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::list::{List, Target, kind_name, level_title};
use super::passage::{Passage, standing};
use crate::panes::{Canvas, Look, TitleRule, Tone};
use crate::teaching::grading::Points;
use crate::teaching::homework::{Exercise, Level};
use crate::tui::chrome::{self, AIRY_HEIGHT, Hint, hint};
use crate::tui::context::Context;
use crate::tui::keys::Command::{Accept, Back, Down, Help, NextPane, Quit, Search, Up};
use crate::tui::progress::Record;

/// From this width on, the statement stands beside the list.
const WIDE: u16 = 120;
const WIDTH_OF_A_LIST_BESIDE: u16 = 76;
/// Of a statement under the list, with its title.
const PREVIEW_ROWS: usize = 7;
/// The selection's marker and the mark of progress, each with a blank.
const INDENT: usize = 4;
const KIND_WIDTH: usize = 12;
const COURSE_WIDTH: usize = 12;
const POINTS_WIDTH: usize = 9;
/// A narrower list has no room for the course.
const LEAST_WIDTH_FOR_COURSE: usize = 64;
const GAP: u16 = 3;

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Blank,
    Heading(Level),
    /// One of the exercises shown.
    Row(usize),
}

/// Returns the hints for the bottom bar.
pub fn draw(
    list: &mut List,
    has_other: bool,
    buffer: &mut Buffer,
    mut area: Rect,
    context: &Context,
) -> Vec<Hint> {
    let look = context.look;
    let assignment = &list.assignment;
    let records: Vec<Record> =
        (0..assignment.exercises.len()).map(|index| context.progress.record(assignment, index)).collect();
    let is_airy = area.height >= AIRY_HEIGHT;
    draw_header(list, &records, &mut Canvas::new(buffer, chrome::cut_top(&mut area, 1), look));
    let mut area = area.inner(Margin::new(1, u16::from(is_airy)));
    let preview = if area.width >= WIDE {
        let beside = Rect { x: area.x + WIDTH_OF_A_LIST_BESIDE + GAP, ..area }.intersection(area);
        area.width = WIDTH_OF_A_LIST_BESIDE;
        beside
    } else {
        let spare = usize::from(area.height).saturating_sub(list.assignment.exercises.len() + 1);
        let rows = PREVIEW_ROWS.min(usize::from(area.height / 2)).max(spare);
        chrome::cut_bottom(&mut area, rows)
    };
    draw_rows(list, &records, is_airy, buffer, area, look);
    if let Some(index) = list.selection() {
        draw_preview(&list.assignment.exercises[index], &records[index], buffer, preview, look);
    }
    hints(list, has_other)
}

fn hints(list: &List, has_other: bool) -> Vec<Hint> {
    let mut hints = vec![hint(&[Up, Down], "move"), hint(&[Accept], "open")];
    if list.query.is_some() {
        hints.push(hint(&[Back], "end the search"));
        return hints;
    }
    hints.push(hint(&[Search], "search"));
    if has_other {
        hints.push(hint(&[NextPane], if list.assignment.is_bank() { "the sheet" } else { "the bank" }));
    }
    hints.extend([hint(&[Back], "gallery"), hint(&[Quit], "quit"), hint(&[Help], "help")]);
    hints
}

fn draw_header(list: &List, records: &[Record], canvas: &mut Canvas) {
    if let Some(query) = &list.query {
        let x = canvas.text(1, 0, "search: ", Tone::Accent);
        return query.draw(canvas, x, 0);
    }
    let exercises = &list.assignment.exercises;
    let solved = records.iter().filter(|record| record.is_solved).count();
    let earned: Points = records.iter().zip(exercises.iter()).map(|(record, of)| earned(record, of)).sum();
    let full: Points = exercises.iter().map(|exercise| exercise.points).sum();
    let (tone, count) = match exercises.len() {
        all if all == solved => (Tone::Good, "✓ All solved".into()),
        all => (Tone::Faint, format!("{solved} of {all} solved")),
    };
    let score = format!("{count} · {earned}/{full} points ");
    let x = canvas.width().saturating_sub(canvas.look.width(&score));
    canvas.clipped(1, 0, &list.assignment.title, x.saturating_sub(2), canvas.look.tone(Tone::Accent));
    canvas.text(x, 0, &score, tone);
}

/// The lecturer may have changed the points since.
fn earned(record: &Record, exercise: &Exercise) -> Points {
    if record.is_solved { exercise.points } else { record.points.min(exercise.points) }
}

fn lines(list: &List, is_airy: bool) -> Vec<Line> {
    let mut lines = Vec::new();
    for row in 0..list.shown.len() {
        if let Some(level) = list.heading_of(row) {
            lines.extend((is_airy && row > 0).then_some(Line::Blank));
            lines.push(Line::Heading(level));
        }
        lines.push(Line::Row(row));
    }
    lines
}

fn draw_rows(
    list: &mut List,
    records: &[Record],
    is_airy: bool,
    buffer: &mut Buffer,
    area: Rect,
    look: Look,
) {
    let lines = lines(list, is_airy);
    let height = usize::from(area.height);
    let selected = lines.iter().position(|&line| line == Line::Row(list.selected)).unwrap_or(0);
    // The lines next to the selection stay in view: the one above may be its heading.
    let least = (selected + 2).saturating_sub(height);
    let most = selected.saturating_sub(1).min(lines.len().saturating_sub(height));
    list.first_line = list.first_line.max(least).min(most);
    list.targets.clear();
    if lines.is_empty() {
        Canvas::new(buffer, area, look).text(INDENT, 0, "nothing matches", Tone::Faint);
    }
    let inside = Rect { width: area.width.saturating_sub(2), ..area };
    for (place, &line) in inside.rows().zip(&lines[list.first_line..]) {
        let mut canvas = Canvas::new(buffer, place, look);
        match line {
            Line::Blank => {}
            Line::Heading(level) => drop(TitleRule::new(canvas, level_title(level), Tone::Strong, false)),
            Line::Row(row) => {
                draw_row(list, row, &records[list.shown[row]], &mut canvas);
                list.targets.push(Target { area: place, row });
            }
        }
    }
    if lines.len() > height {
        chrome::scroll_bar(&mut Canvas::new(buffer, area, look), list.first_line, lines.len());
    }
}

fn draw_row(list: &List, row: usize, record: &Record, canvas: &mut Canvas) {
    let look = canvas.look;
    let index = list.shown[row];
    let exercise = &list.assignment.exercises[index];
    let tone = |tone: Tone| if row == list.selected { Tone::Selected } else { tone };
    if row == list.selected {
        canvas.run(0, 0, canvas.width(), ' ', look.tone(Tone::Selected));
        canvas.text(0, 0, "▶", Tone::Selected);
    }
    let (mark, standing) = match record {
        Record { is_solved: true, .. } => ("✓", Tone::Good),
        _ if record.is_tried() => ("●", Tone::Warning),
        _ => ("·", Tone::Faint),
    };
    canvas.text(INDENT / 2, 0, mark, tone(standing));
    let points = format!("{}/{} ", earned(record, exercise), exercise.points);
    canvas.text(canvas.width().saturating_sub(look.width(&points)), 0, &points, tone(standing));
    let mut x = canvas.width().saturating_sub(POINTS_WIDTH);
    if canvas.width() >= LEAST_WIDTH_FOR_COURSE {
        x -= COURSE_WIDTH;
        let course = exercise.course.as_deref().unwrap_or_default();
        canvas.clipped(x, 0, course, COURSE_WIDTH - 1, look.tone(tone(Tone::Faint)));
    }
    x = x.saturating_sub(KIND_WIDTH);
    canvas.text(x, 0, kind_name(&exercise.task), tone(Tone::Faint));
    let number = if list.assignment.is_bank() { String::new() } else { format!("{}. ", index + 1) };
    let room = x.saturating_sub(INDENT + 1);
    canvas.clipped(INDENT, 0, &(number + &exercise.title), room, look.tone(tone(Tone::Plain)));
}

fn draw_preview(exercise: &Exercise, record: &Record, buffer: &mut Buffer, mut area: Rect, look: Look) {
    let title = Canvas::new(buffer, chrome::cut_top(&mut area, 1), look);
    TitleRule::new(title, &exercise.title, Tone::Accent, false);
    let is_roomy = usize::from(area.height) > PREVIEW_ROWS;
    let mut passage = Passage::new(area.width, look);
    let part = |passage: &mut Passage| {
        if is_roomy {
            passage.add_blank();
        }
    };
    part(&mut passage);
    passage.add_text(&exercise.statement, Tone::Strong);
    part(&mut passage);
    passage.add(&exercise.instruction(), Tone::Plain);
    if is_roomy {
        let standing = standing(record, exercise);
        passage.add_blank();
        passage.add_text(&standing.text, standing.tone);
        passage.add_text(&format!("name: {}", exercise.name), Tone::Faint);
    }
    if let Some(answer) = record.answer.first().filter(|_| is_roomy && exercise.task.kind().is_some()) {
        passage.add_blank();
        passage.add_text("Your last answer", Tone::Accent);
        passage.add_text(answer, Tone::Faint);
    }
    passage.draw(&mut Canvas::new(buffer, area, look), 0, "…");
}
