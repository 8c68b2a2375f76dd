//! An exercise's screen: its title and standing, the statement, what the last check said, and the answer.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::attempt::Attempt;
use super::desk::Desk;
use super::passage::{Passage, standing};
use crate::engine::{Value, say};
use crate::panes::{Canvas, Look, Tone};
use crate::tui::chrome::{self, AIRY_HEIGHT, Hint, hint};
use crate::tui::context::Context;
use crate::tui::keys::Command::{Accept, Back, Check, Down, Epsilon, Exercise, Help, Unfold, Up};
use crate::tui::keys::{Place, key_for};
use crate::tui::view::Headline;

/// Even the whole of a long statement leaves these rows to the answer.
const LEAST_ROWS_FOR_THE_ANSWER: usize = 6;

/// Returns the hints for the bottom bar.
pub fn draw(attempt: &mut Attempt, buffer: &mut Buffer, mut area: Rect, context: &Context) -> Vec<Hint> {
    let look = context.look;
    let is_for_room = context.open_vote().is_some();
    let air = usize::from(area.height >= AIRY_HEIGHT);
    draw_title(attempt, buffer, chrome::cut_top(&mut area, 1), context);
    let mut inside = area.inner(Margin::new(1, 0));
    chrome::cut_top(&mut inside, air);
    draw_statement(attempt, buffer, &mut inside, look);
    chrome::cut_top(&mut inside, air);
    if let Some(headline) = headline(attempt, is_for_room) {
        headline.draw(buffer, &mut inside, 0, look);
        chrome::cut_top(&mut inside, air);
    }
    let of_desk = match &mut attempt.desk {
        Desk::Editor { editor, .. } => {
            editor.draw_untitled(buffer, Rect { y: inside.y, height: inside.height, ..area }, context)
        }
        Desk::Form(form) => {
            chrome::cut_top(&mut inside, 1 - air);
            form.draw(buffer, inside, look);
            vec![
                hint(&[Up, Down], "move"),
                hint(&[Epsilon], "ε"),
                hint(&[Back], "list"),
                hint(&[Help], "help"),
            ]
        }
    };
    if is_for_room { hints_for_room(attempt, of_desk) } else { hints(attempt, of_desk) }
}

fn draw_title(attempt: &Attempt, buffer: &mut Buffer, row: Rect, context: &Context) {
    let look = context.look;
    let exercise = attempt.exercise();
    let standing = standing(&context.progress.record(&attempt.assignment, attempt.index), exercise);
    let x = usize::from(row.width).saturating_sub(look.width(&standing.text) + 1);
    Canvas::new(buffer, row, look).text(x, 0, &standing.text, standing.tone);
    let count = attempt.assignment.exercises.len();
    let (trail, place) = match count {
        1 => (Vec::new(), String::new()),
        _ => (vec![attempt.assignment.title.clone()], format!("  {} of {count}", attempt.index + 1)),
    };
    let rest = Rect { width: x.saturating_sub(1) as u16, ..row };
    chrome::title(&mut Canvas::new(buffer, rest, look), &trail, &exercise.title, &place);
}

/// Takes its rows from the top of `area`: a third of them at most, unless it is unfolded.
fn draw_statement(attempt: &mut Attempt, buffer: &mut Buffer, area: &mut Rect, look: Look) {
    let exercise = attempt.exercise();
    let mut passage = Passage::new(area.width, look);
    passage.add_text(&exercise.statement, Tone::Strong);
    passage.add(&exercise.instruction(), Tone::Plain);
    let height = usize::from(area.height);
    let (most, more) = if attempt.unfolded_from.is_some() {
        let hint = exercise.hint.as_ref().map(|hint| format!("Hint: {hint}"));
        passage.add_text(hint.as_deref().unwrap_or("This exercise has no hint."), Tone::Warning);
        (height.saturating_sub(LEAST_ROWS_FOR_THE_ANSWER), "… PgDn shows more.".into())
    } else {
        (height / 3, format!("… {} shows the rest.", key_for(Place::Exercise, Unfold)))
    };
    let rows = passage.height().min(most);
    attempt.unfolded_from = attempt.unfolded_from.map(|line| line.min(passage.height() - rows));
    let mut canvas = Canvas::new(buffer, chrome::cut_top(area, rows), look);
    passage.draw(&mut canvas, attempt.unfolded_from.unwrap_or(0), &more);
}

fn headline(attempt: &Attempt, is_for_room: bool) -> Option<Headline> {
    if attempt.checking.is_some() {
        return Some(Headline::plain(Tone::Faint, "Checking…"));
    }
    let feedback = attempt.feedback.as_ref()?;
    let Headline { tone, sentence } = feedback.headline.clone();
    Some(if feedback.is_outdated {
        Headline { tone: Tone::Faint, sentence: say!("You have changed it since this check.").then(sentence) }
    } else if attempt.is_celebrating() && !is_for_room {
        let points = Value::text(attempt.exercise().points);
        Headline {
            tone,
            sentence: sentence.then(say!("Solved, for {points} out of {points}. Enter goes on.", points)),
        }
    } else {
        Headline { tone, sentence }
    })
}

/// A viewer who does the presenter's exercise has no list to go back to, and no next exercise.
fn hints_for_room(attempt: &Attempt, of_desk: Vec<Hint>) -> Vec<Hint> {
    let mut hints = vec![hint(&[Check], "check and hand in")];
    if attempt.exercise().hint.is_some() {
        hints.push(hint(&[Unfold], "hint"));
    }
    hints.extend(of_desk.into_iter().filter(|hint| hint.commands != [Back]));
    hints
}

/// The exercise's own come first, since a narrow bar drops the later ones.
fn hints(attempt: &Attempt, of_desk: Vec<Hint>) -> Vec<Hint> {
    if attempt.checking.is_some() {
        return vec![hint(&[Back], "stop the check")];
    } else if attempt.is_celebrating() {
        return vec![hint(&[Accept], "next exercise"), hint(&[Back], "back"), hint(&[Help], "help")];
    }
    let check = if attempt.desk.editor().is_some() { &[Check] } else { &[Accept] };
    let mut hints = vec![hint(check, "check")];
    if attempt.exercise().hint.is_some() {
        hints.push(hint(&[Unfold], "hint"));
    }
    hints.extend(of_desk);
    hints.insert(hints.len() - 1, hint(&[Exercise], "next"));
    hints
}
