//! Turns a step into questions. The roles of its cells are enough, so it works for every algorithm; a step
//! whose cells make a poor question may bring its own.

mod answers;
mod cells;
mod on_cells;
mod on_sentence;
mod question;

use self::cells::{is_written, sited_cells, written_value};
pub use self::question::Question;
use self::question::{Form, Kind, is_typable};
use crate::engine::{Answer, Ask, Content, Frame, Role, cell, faint};

/// The questions on what a step writes: the one that it brings, or else those on its cells.
pub fn on_writing(frame: &Frame) -> Vec<Question> {
    if frame.phase.is_some() {
        return Vec::new();
    }
    match &frame.ask {
        Some(ask) => Vec::from_iter(on_ask(ask)),
        None => on_cells::questions(frame),
    }
}

fn on_ask(ask: &Ask) -> Option<Question> {
    match &ask.answer {
        Answer::YesOrNo(holds) => Some(Question::yes_or_no(ask.question.as_str(), *holds)),
        Answer::Value { expected, others } => {
            let question = Question {
                others: others.clone(),
                form: expected.kind().map_or(Form::Text, Form::of),
                ..Question::new(ask.question.as_str(), expected.to_string(), Kind::Value)
            };
            is_typable(&question.answer).then_some(question)
        }
    }
}

fn on_line(frame: &Frame, before: &Frame) -> Option<Question> {
    let code = frame.line.code();
    // Of two lines, the other one is always next.
    if frame.line == before.line || code != before.line.code() || code.len() <= 2 {
        return None;
    }
    let text = "Which line of the algorithm does the next step carry out?";
    Some(Question::new(text, frame.line.number().to_string(), Kind::Line))
}

/// What to ask about `frame`. In a run that writes no cells, that is its sentence, or else its line of the
/// code.
pub fn questions(frame: &Frame, before: &Frame, run_writes_cells: bool) -> Vec<Question> {
    if let Some(holds) = frame.verdict {
        return vec![Question::yes_or_no("The next step is the last. Is the answer yes or no?", holds)];
    }
    // A conversion's screen does not show what the question is about.
    if frame.ask.is_some() && before.phase.is_some() {
        return Vec::new();
    }
    let questions = on_writing(frame);
    if !questions.is_empty() || run_writes_cells || frame.phase.is_some() || before.phase.is_some() {
        return questions;
    }
    // A conclusion may be asked for even if the step before has given it.
    let known = (!frame.is_last).then_some(&before.sentence);
    Vec::from_iter(on_sentence::question(&frame.sentence, known).or_else(|| on_line(frame, before)))
}

/// What to show with a question. That is the step before, unless there is a cell to fill in.
pub fn hidden(frame: &Frame, before: &Frame, answered: &[Question], question: &Question) -> Frame {
    if !matches!(question.kind, Kind::Cell { .. }) {
        return before.clone();
    }
    let mut frame = Frame { counters: Vec::new(), inspection: None, ..frame.clone() };
    for (pane_index, pane) in frame.panes.iter_mut().enumerate() {
        if let Content::Diagram(diagram) = &mut pane.content {
            diagram.edges.retain(|edge| !is_written(&edge.label));
        }
        for (index, sited) in sited_cells(pane).into_iter().enumerate() {
            let written = sited.cell;
            let Some(answer) = written_value(written) else { continue };
            let lead =
                if written.text.starts_with(' ') && written.lead().is_empty() { " " } else { written.lead() };
            let trail = if written.text.ends_with(' ') { " " } else { "" };
            if question.kind == (Kind::Cell { pane: pane_index, index }) {
                *written = cell(format!("{lead}?{trail}")).role(Role::Current);
            } else if answered.iter().all(|known| known.answer != answer) {
                *written = faint(format!("{lead}…{trail}"));
            }
        }
    }
    frame
}
