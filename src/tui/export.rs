//! The texts of the files that a run gives: its result, a frame, or the whole solution for a handout.

use std::path::Path;

use super::request::Export;
use super::stepper::Stepper;
use crate::engine::Plan;
use crate::formats::input::extension;
use crate::formats::{FileFormat, Written};
use crate::job::Outcome;
use crate::model::prose::grouped;
use crate::model::{Error, Result};
use crate::panes::Look;
use crate::report::pictures::{self, Subject};
use crate::report::{self, Drawing, Ending, Format, Markup, Style, Summary};

/// The screen waits while a solution is written.
const MOST_STEPS: u64 = 2000;

/// The endings for a machine or an expression, and for any other result.
pub const OBJECT_ENDINGS: &str = ".yaml, .json, .jff, .dot, .csv, .att, .tex or .svg";
pub const REPORT_ENDINGS: &str = ".txt, .yaml or .json";

/// The run's result, as an object if it has any form that can be opened again.
pub fn outcome_to_save(stepper: &Stepper) -> Result<Outcome> {
    let mut outcome = stepper.outcome()?;
    outcome.object = outcome.object.or_else(|| (outcome.file)().map(Into::into));
    Ok(outcome)
}

/// A result in the format that the file's ending names.
pub fn saved(outcome: &Outcome, path: &Path) -> Result<Written> {
    let is_report = outcome.object.is_none();
    let format =
        if is_report && extension(path) == "txt" { Format::Text } else { FileFormat::of(path)?.into() };
    let endings = if is_report { REPORT_ENDINGS } else { ".yaml or .json" };
    report::result(outcome, Some(format), Look::default())
        .map_err(|error| error.cure(format!("end the name in {endings}")))
}

/// What `:export` writes, in the format that the file's ending names.
pub fn exported(stepper: &Stepper, what: Export, path: &Path) -> Result<Written> {
    match what {
        Export::Summary => summary(stepper, path),
        Export::Frame => frame(stepper, path),
        Export::Result => result(stepper, path),
        Export::Solution | Export::Rounds => solution(stepper, what, path),
    }
}

fn wrong_ending(what: Export) -> Error {
    Error::bad("that ending names no format for this").cure(format!("end the name in {}", what.endings()))
}

fn markup(path: &Path) -> Option<Markup> {
    match extension(path).as_str() {
        "md" => Some(Markup::Markdown),
        "tex" => Some(Markup::Latex),
        _ => None,
    }
}

fn drawing(path: &Path) -> Option<Drawing> {
    Format::from(FileFormat::of(path).ok()?).drawing()
}

fn frame(stepper: &Stepper, path: &Path) -> Result<Written> {
    let frame = stepper.frame().ok_or_else(|| Error::bad("there is no step on the screen yet"))?;
    if let Some(markup) = markup(path) {
        return Ok(Written::whole(report::frame_page(stepper.job.title(), frame, markup)));
    }
    if let Some(drawing) = drawing(path) {
        let focused = stepper.focused().and_then(|pane| frame.panes.get(pane));
        return pictures::of_frame(frame, focused, drawing, false);
    }
    if extension(path) != "txt" {
        return Err(wrong_ending(Export::Frame));
    }
    let look = Look::default();
    Ok(Written::whole(report::safe_lines(frame.sentence.as_str(), look) + &report::panes(frame, look)))
}

fn result(stepper: &Stepper, path: &Path) -> Result<Written> {
    let mut outcome = outcome_to_save(stepper)?;
    if outcome.object.is_none() && stepper.is_overview() {
        outcome.object = Some(stepper.subject()?.borrow().input.document.object.clone().into());
    }
    let format = match markup(path) {
        Some(markup) => Format::from(markup),
        None => FileFormat::of(path).map_err(|_| wrong_ending(Export::Result))?.into(),
    };
    report::result(&outcome, Some(format), Look::default()).or_else(|refusal| {
        // A result that has no picture of its own has that of the last step.
        let plan = Plan { phase: None, ..stepper.plan.clone() };
        pictures::of_run(&stepper.job, plan, Subject::Result, format.drawing().ok_or(refusal)?, false).picture
    })
}

fn summary(stepper: &Stepper, path: &Path) -> Result<Written> {
    // A run that is unfinished would keep the screen waiting.
    stepper.outcome()?;
    let markup = markup(path);
    if markup.is_none() && extension(path) != "txt" {
        return Err(wrong_ending(Export::Summary));
    }
    // From inside a phase too, it is of the whole run.
    let summary = Summary::of(&stepper.job, Plan { phase: None, ..stepper.plan.clone() })?;
    Ok(Written { text: summary.document(markup, Look::default()), losses: summary.warnings })
}

fn solution(stepper: &Stepper, what: Export, path: &Path) -> Result<Written> {
    // A run without a result has no solution either.
    stepper.outcome()?;
    if stepper.survey().is_some_and(|survey| survey.steps > MOST_STEPS) {
        return Err(Error::bad(format!("the solution has more than {} steps", grouped(MOST_STEPS)))
            .command_line_cure("print it with --steps --format markdown, or html"));
    }
    if what == Export::Solution && report::page::is_name_of_one(path) {
        let plan = Plan { phase: None, ..stepper.plan.clone() };
        let (text, Ending { result, warnings }) = report::page::of_run(&stepper.job, plan, false);
        return result.map(|_| Written { text, losses: warnings });
    }
    let markup = markup(path).ok_or_else(|| wrong_ending(what))?;
    let style = Style { markup, by_round: what == Export::Rounds, look: Look::default() };
    let mut text = Vec::new();
    let Ending { result, warnings } =
        report::write_solution(&stepper.job, stepper.plan.clone(), style, &mut text)
            .map_err(|error| Error::bad(error.to_string()))?;
    result?;
    Ok(Written { text: String::from_utf8_lossy(&text).into_owned(), losses: warnings })
}
