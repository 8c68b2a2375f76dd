//! Screens drawn with no terminal: one step, one slide, or a whole demo.

use std::sync::Arc;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{App, Context, Start};
use crate::job::Outcome;
use crate::model::Result;
use crate::panes::buffer_lines;
use crate::report::Printed;
use crate::teaching::Opening;
use crate::teaching::script::Script;

/// A slide may run `to` the last step of a very long run.
const MOST_SHOTS: usize = 5000;

type Size = (u16, u16);

impl App {
    fn shot(&mut self, (columns, rows): Size) -> Buffer {
        self.settle();
        self.dialog = None;
        let mut buffer = Buffer::empty(Rect::new(0, 0, columns, rows));
        self.draw(&mut buffer);
        buffer
    }

    fn text(&mut self, size: Size) -> String {
        buffer_lines(&self.shot(size)).into_iter().map(|line| line + "\n").collect()
    }
}

/// One step's screen as plain text, and how the run ends. With no `step`, it is the last.
pub fn snapshot(
    opening: Opening,
    context: Context,
    step: Option<u64>,
    size: Size,
) -> Result<(Printed, Option<Result<Outcome>>)> {
    let mut app = App::new(Start::Open(Opening { step: step.unwrap_or(u64::MAX), ..opening }), context)?;
    let text = app.text(size);
    let Some(survey) = app.stepper().and_then(|(stepper, _)| stepper.survey()) else {
        return Ok(((text, Vec::new()), None));
    };
    if survey.steps == 0 {
        survey.result.clone()?;
    }
    let beyond =
        step.filter(|&step| step >= survey.steps).map(|_| format!("the last step is {}", survey.steps - 1));
    Ok(((text, survey.warnings.iter().cloned().chain(beyond).collect()), Some(survey.result.clone())))
}

pub fn slide(script: Arc<Script>, context: Context, index: usize, size: Size) -> Result<String> {
    let mut app = App::new(Start::Play(script, None), context)?;
    app.show_slide(index, None).map(|()| app.text(size))
}

/// Each screen of a demo, and how long it stays.
pub fn film(
    script: Arc<Script>,
    context: Context,
    speed: f32,
    size: Size,
) -> Result<Vec<(Buffer, Duration)>> {
    let (mut app, mut shots) = (App::new(Start::Play(script, None), context)?, Vec::new());
    loop {
        shots.push((app.shot(size), app.reading_time(speed)));
        if !app.advance()? {
            return Ok(shots);
        }
        if shots.len() * (usize::from(size.0) * usize::from(size.1)).div_ceil(2000) > MOST_SHOTS {
            return Err(crate::model::Error::limit("the recording would be too long", "")
                .cure("give fewer steps with `to`, or a smaller --size"));
        }
    }
}
