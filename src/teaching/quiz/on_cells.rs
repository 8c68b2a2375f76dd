//! Questions on the cells that a step writes.

use super::cells::{Site, SitedCell, sited_cells, written_value};
use super::question::{Form, Kind, Question, is_typable};
use crate::engine::{Cell, Content, Frame, Holds, Pane, Rank, Role};

const MOST_QUESTIONS: usize = 2;

/// The least is the best: a table's entries, then a main pane, then the first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Preference {
    lacks_column: bool,
    is_aside: bool,
    pane: usize,
}

struct Candidate {
    question: Question,
    preference: Preference,
    /// What a step adds at one place comes in no order, so any of it answers a question on that place.
    is_unordered: bool,
}

/// The first few, all on one pane.
pub fn questions(frame: &Frame) -> Vec<Question> {
    let mut candidates = Vec::new();
    for (pane_index, pane) in frame.panes.iter().enumerate().filter(|(_, pane)| pane.rank != Rank::Extra) {
        for (index, sited) in sited_cells(&mut pane.clone()).iter().enumerate() {
            candidates.extend(candidate(pane, pane_index, index, sited));
        }
    }
    let best = candidates.iter().map(|candidate| candidate.preference).min();
    candidates.retain(|candidate| Some(candidate.preference) == best);
    let mut questions = merged(candidates);
    for question in questions.iter_mut().filter(|question| !question.others.is_empty()) {
        question.text += " The step adds several: give any one.";
    }
    questions
}

/// One question for each place, and one for each answer.
fn merged(candidates: Vec<Candidate>) -> Vec<Question> {
    let mut kept: Vec<Candidate> = Vec::new();
    for next in candidates {
        let is_same_place = |known: &&mut Candidate| {
            known.is_unordered && next.is_unordered && known.question.lead == next.question.lead
        };
        if let Some(first) = kept.iter_mut().find(is_same_place) {
            first.question.others.push(next.question.answer);
        } else if kept.len() < MOST_QUESTIONS
            && kept.iter().all(|known| known.question.answer != next.question.answer)
        {
            kept.push(next);
        }
    }
    kept.into_iter().map(|candidate| candidate.question).collect()
}

fn candidate(pane: &Pane, pane_index: usize, index: usize, sited: &SitedCell) -> Option<Candidate> {
    let SitedCell { site, cell } = sited;
    let answer = written_value(cell).filter(|answer| is_typable(answer))?;
    let coordinates = coordinates(site);
    let place = match site {
        Site::Link => return None,
        Site::Name if is_made_up(answer) => return None,
        Site::Entry { .. } if !coordinates.is_empty() => Some(coordinates.clone()),
        Site::Listed { start } => Some(start.clone()),
        Site::Child { parent } => Some(format!("{parent:?}")),
        Site::Entry { .. } | Site::Name | Site::Elsewhere => None,
    };
    let mut text = format!("What goes in place of the ? in {}{coordinates}?", pane.title);
    if coordinates.is_empty() && !pane.notes.is_empty() {
        text += &format!(" Legend: {}.", pane.notes.join("  "));
    }
    let form = match (cell.holds(), site) {
        (Holds::Expression, _) => Form::Expression,
        (_, Site::Entry { row: Some(_), .. }) => Form::Entry,
        _ => Form::Text,
    };
    let question = Question {
        taken: names_besides(pane, answer),
        lead: format!("{} {}", place.as_deref().unwrap_or_default(), cell.lead()),
        form,
        ..Question::new(text, answer, Kind::Cell { pane: pane_index, index })
    };
    let preference = Preference {
        lacks_column: !matches!(site, Site::Entry { column: Some(_), .. }),
        is_aside: pane.rank != Rank::Main,
        pane: pane_index,
    };
    Some(Candidate { question, preference, is_unordered: place.is_some() })
}

/// As in `, row p, column a`. It is empty outside a table.
fn coordinates(site: &Site) -> String {
    let mut text = String::new();
    if let Site::Entry { row: Some(row), .. } = site {
        text += &format!(", row {row}");
    }
    if let Site::Entry { column: Some(column), .. } = site {
        text += &format!(", column {column}");
    }
    text
}

/// Such as `7`, `q7` or `D`, which says nothing of what it names.
fn is_made_up(name: &str) -> bool {
    let letters = name.trim_end_matches(char::is_numeric);
    letters.chars().count() <= 1 && (letters.len() < name.len() || letters.starts_with(char::is_uppercase))
}

/// If `answer` is a made-up name that a row gets in this step, the names of the other rows.
fn names_besides(pane: &Pane, answer: &str) -> Option<Vec<String>> {
    let Content::Table(grid) = &pane.content else { return None };
    let name = |cell: &Cell| cell.text.trim().to_owned();
    let is_fresh = grid.stub.iter().any(|cell| cell.role == Role::New && name(cell) == answer);
    (is_fresh && is_made_up(answer))
        .then(|| grid.stub.iter().map(name).filter(|name| name != answer).collect())
}
