//! Screens drawn with no terminal: one step, one slide, or a whole demo.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

use super::app::{App, Start};
use super::context::Context;
use super::request::Request;
use super::stepper::Stepper;
use crate::job::Outcome;
use crate::model::{Error, Result};
use crate::panes::buffer_lines;
use crate::report::recording::Shot;
use crate::teaching::Launch;
use crate::teaching::script::Script;

/// A slide may run `to` the last step of a very long run. A larger screen counts as several shots.
const MOST_SHOTS: usize = 5000;
const CELLS_OF_A_SHOT: usize = 2000;

/// One step's screen.
pub struct Snapshot {
    pub screen: Buffer,
    pub warnings: Vec<String>,
    /// How the run ends. None if the screen shows no run.
    pub ending: Option<Result<Outcome>>,
}

fn shot(app: &mut App, size: Size) -> Buffer {
    app.settle();
    app.dialog = None;
    let mut buffer = Buffer::empty(Rect::new(0, 0, size.width, size.height));
    app.draw(&mut buffer);
    buffer
}

/// A screen without its colours.
pub fn screen_text(screen: &Buffer) -> String {
    buffer_lines(screen).into_iter().map(|line| line + "\n").collect()
}

/// With no `step`, it is the last.
pub fn snapshot(launch: Launch, context: Context, step: Option<u64>, size: Size) -> Result<Snapshot> {
    let mut app = App::new(Start::Open(Launch { step: step.unwrap_or(u64::MAX), ..launch }), context)?;
    let screen = shot(&mut app, size);
    let Some(survey) = app.screens.stepper().and_then(Stepper::survey) else {
        return Ok(Snapshot { screen, warnings: Vec::new(), ending: None });
    };
    if survey.steps == 0 {
        survey.result.clone()?;
    }
    let mut warnings = survey.warnings.clone();
    if step.is_some_and(|step| step >= survey.steps) {
        warnings.push(format!("the last step is {}", survey.steps - 1));
    }
    Ok(Snapshot { screen, warnings, ending: Some(survey.result.clone()) })
}

/// A slide as plain text; then its question and the answer, if it has one.
pub fn slide(script: Arc<Script>, context: Context, index: usize, size: Size) -> Result<String> {
    let mut app = App::unattended(script.clone(), context)?;
    app.carry_out(Request::ShowSlide { index, step: None })?;
    let slide = &script.slides[index];
    let mut text = screen_text(&shot(&mut app, size));
    if slide.question.is_some() && !slide.is_only_a_question() {
        app.carry_out(Request::ShowSlide { index, step: Some(slide.question_step) })?;
        app.settle();
        app.advance()?;
        text += &screen_text(&shot(&mut app, size));
    }
    if app.has_an_answer_to_show() {
        app.advance()?;
        text += &screen_text(&shot(&mut app, size));
    }
    Ok(text)
}

/// Each screen of a demo, and how long it stays.
pub fn film(script: Arc<Script>, context: Context, speed: f32, size: Size) -> Result<Vec<Shot>> {
    let mut app = App::unattended(script, context)?;
    let weight = (usize::from(size.width) * usize::from(size.height)).div_ceil(CELLS_OF_A_SHOT);
    let mut shots = Vec::new();
    loop {
        shots.push(Shot { screen: shot(&mut app, size), stay: app.reading_time(speed) });
        if !app.advance()? {
            return Ok(shots);
        }
        if shots.len() * weight > MOST_SHOTS {
            return Err(Error::limit("the recording would be too long", "")
                .command_line_cure("give fewer steps with `to`, or a smaller --size"));
        }
    }
}
