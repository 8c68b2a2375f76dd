//! The worked solution: every step's sentence, written as the algorithm runs.

use std::io::Write;

use serde::Serialize;

use super::{Format, safe_lines};
use crate::engine::{Content, Frame, Moment, Pane, PaneId, Plan, Rank, Trace, Viewport, Watcher};
use crate::formats::json;
use crate::job::{Job, Outcome};
use crate::model::{Error, Limits, Result};
use crate::panes::{Look, pane_text};
use crate::views;

/// A run's result and its warnings.
pub struct Ending {
    pub result: Result<Outcome>,
    pub warnings: Vec<String>,
}

impl Ending {
    /// Of a run that never started.
    pub(super) fn refused(error: Error) -> Self {
        Self { result: Err(error), warnings: Vec::new() }
    }
}

/// Where a watcher writes. A failed write cancels the run, and is kept to be reported after it.
pub struct Outlet<'a> {
    out: &'a mut dyn Write,
    failure: Option<std::io::Error>,
}

impl<'a> Outlet<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out, failure: None }
    }

    pub fn write(&mut self, text: &str) -> Result<()> {
        self.failure = self.out.write_all(text.as_bytes()).err();
        if self.failure.is_some() { Err(Error::cancelled()) } else { Ok(()) }
    }

    pub fn end_with(self, text: &str) -> std::io::Result<()> {
        self.failure.map_or_else(|| self.out.write_all(text.as_bytes()), Err)
    }
}

#[derive(Serialize)]
struct StepRecord<'a> {
    step: u64,
    text: &'a str,
    line: usize,
    stage: Option<&'a str>,
}

/// Writes each step as it is taken.
struct StepWriter<'a> {
    outlet: Outlet<'a>,
    is_json: bool,
    look: Look,
}

impl Watcher for StepWriter<'_> {
    fn next_wanted(&self, step: u64) -> u64 {
        step
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        let frame = (moment.describe)(&Viewport {
            text_only: self.is_json || !moment.is_last,
            ..Viewport::default()
        });
        let text = if self.is_json {
            let record = StepRecord {
                step: frame.step,
                text: frame.sentence.as_str(),
                line: frame.line.number(),
                stage: frame.stage.as_deref(),
            };
            json::line(&serde_json::to_value(record).unwrap_or_default(), self.look.ascii)
        } else {
            let gap = if frame.step > 0 && frame.rounds.current == frame.step { "\n" } else { "" };
            format!(
                "{gap}{:>4}. {}\n{}",
                frame.step,
                self.look.text(frame.sentence.as_str()),
                panes(&frame, self.look)
            )
        };
        self.outlet.write(&text)
    }
}

pub fn is_partial(pane: &Pane) -> bool {
    match &pane.content {
        Content::Table(grid) | Content::Strips(grid) => {
            grid.rows.held.len() < grid.rows.total || grid.columns.held.len() < grid.columns.total
        }
        Content::List(list) => list.rows.held.len() < list.rows.total,
        Content::Diagram(diagram) => diagram.omitted > 0,
        Content::Tree(tree) => tree.is_part,
    }
}

/// A pane's title, which says so if the frame holds only a window of it.
pub fn caption(pane: &Pane) -> String {
    if is_partial(pane) { format!("{} (in part)", pane.title) } else { pane.title.clone() }
}

/// A frame's main panes, one under the other. Paper has room for the diagram of what was built.
pub fn panes(frame: &Frame, look: Look) -> String {
    let draws_result = |pane: &Pane| {
        matches!(pane.content, Content::Diagram(_))
            && [PaneId::RESULT, views::AUTOMATON.id].contains(&pane.id)
    };
    let mut text = String::new();
    for pane in frame.panes.iter().filter(|pane| pane.rank != Rank::Extra || draws_result(pane)) {
        text += &safe_lines(&format!("\n{}", caption(pane)), look);
        text.extend(pane_text(pane, look).into_iter().map(|line| line + "\n"));
    }
    text
}

/// Runs the job, writing each step to `out`.
pub fn write_steps(
    job: &Job,
    limits: Limits,
    format: Format,
    look: Look,
    out: &mut dyn Write,
) -> std::io::Result<Ending> {
    if !matches!(format, Format::Text | Format::Json) {
        return Ok(Ending::refused(format.unfit("the steps", "text, markdown, latex, html or json")));
    }
    let mut writer = StepWriter { outlet: Outlet::new(out), is_json: format == Format::Json, look };
    let mut trace = Trace::new(Plan { limits, ..Plan::default() }, Some(&mut writer));
    let ending = Ending { result: job.run(&mut trace), warnings: trace.warnings };
    writer.outlet.end_with("").map(|()| ending)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{documents, job};

    #[test]
    fn a_diagram_that_small_screens_leave_out_is_printed_if_it_is_the_result() {
        for (algorithm, input, expected) in [
            ("lr1-automaton", "S -> CC\nC -> cC | d", "C → •cC | •d {c d}"),
            ("turing-to-stacks", "1RB1LB_1LA1RZ", "│ rewind "),
        ] {
            let job = job(algorithm, documents(&[input]), &[]);
            let mut out = Vec::new();
            write_steps(&job, Limits::default(), Format::Text, Look::default(), &mut out).unwrap();
            let text = String::from_utf8(out).unwrap();
            assert!(text.contains(expected), "{text}");
        }
    }
}
