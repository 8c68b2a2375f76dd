//! The worked solution as a document to hand out: every step's sentence, with its tables and pictures.

use std::io::Write;

use super::Markup;
use super::handout::Handout;
use super::steps::{Ending, Outlet};
use crate::algorithms::{portrait, tabulate};
use crate::engine::{Content, Frame, Moment, Pane, Plan, Scene, Trace, Value, Viewport, Watcher, say};
use crate::job::Job;
use crate::model::prose::clipped;
use crate::model::{Document, Object, Result};
use crate::panes::Look;

/// After so many sets of panes, only the last step has them.
const MOST_PICTURED: usize = 300;

/// How a worked solution is set.
#[derive(Clone, Copy)]
pub struct Style {
    pub markup: Markup,
    /// Whether panes come at the end of each round, rather than with each step.
    pub by_round: bool,
    pub look: Look,
}

struct Typesetter<'a> {
    outlet: Outlet<'a>,
    handout: Handout,
    by_round: bool,
    /// The last frame, whose panes are due unless its round goes on.
    held: Option<Frame>,
    rounds: usize,
    pictured: usize,
}

impl Typesetter<'_> {
    fn due_panes(&mut self) -> String {
        self.pictured += 1;
        self.held.take().map(|frame| self.handout.panes(&frame)).unwrap_or_default()
    }
}

impl Watcher for Typesetter<'_> {
    fn next_wanted(&self, step: u64) -> u64 {
        step
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        let text_only = self.pictured >= MOST_PICTURED && !moment.is_last;
        let frame = (moment.describe)(&Viewport { text_only, ..Viewport::default() });
        let is_new_round = frame.step == 0 || frame.rounds.current == frame.step;
        let mut text = if is_new_round || !self.by_round { self.due_panes() } else { String::new() };
        if is_new_round && self.by_round {
            self.rounds += 1;
            text += &self.handout.heading(&format!("Round {}", self.rounds));
        }
        text += &self.handout.sentence(&frame);
        self.held = Some(frame);
        self.outlet.write(&text)
    }
}

fn is_neighbourhood(pane: &Pane) -> bool {
    matches!(&pane.content, Content::Diagram(diagram) if diagram.omitted > 0)
}

/// An object's description and picture.
fn presented(document: &Document, handout: &mut Handout) -> String {
    let mut frame = Frame::default();
    let viewport = Viewport::default();
    let said = match &document.object {
        Object::Blank(_) => return String::new(),
        Object::Regex(regex) => say!("The expression {text}", text = Value::expression(regex.text())),
        object => {
            portrait(object, &mut Scene::new(&mut frame, &viewport));
            if frame.panes.iter().any(is_neighbourhood) {
                frame.panes.clear();
                tabulate(object, &mut Scene::new(&mut frame, &viewport));
            }
            let mode = match object {
                Object::Pushdown(pushdown) if pushdown.by_empty_stack => ", which accepts by empty stack",
                Object::Counters(counters) if counters.needs_zero => {
                    ", which accepts only with every counter at zero"
                }
                _ => "",
            };
            let kind = Value::text(format!("{}{mode}", object.describe()));
            let description = Value::text(document.description.as_deref().unwrap_or_default().trim());
            say!("This is {kind}.", kind).then(say!("{description}", description))
        }
    };
    handout.said("", &said) + &handout.these_panes(&frame.panes)
}

/// A document with one object, or with the lines of a result.
pub fn page(title: &str, document: Option<&Document>, lines: &str, markup: Markup, look: Look) -> String {
    let mut handout = Handout::new(markup, look);
    let body = document.map(|document| presented(document, &mut handout)).unwrap_or_default();
    handout.start(title) + &body + &handout.lines(lines) + handout.end()
}

/// A document with one step.
pub fn frame_page(title: &str, frame: &Frame, markup: Markup) -> String {
    let mut handout = Handout::new(markup, Look::default());
    handout.start(title) + &handout.sentence(frame) + &handout.panes(frame) + handout.end()
}

/// All that comes before the first step: the algorithm, its options and its inputs.
fn introduction(job: &Job, handout: &mut Handout) -> String {
    let mut text = handout.start(job.title()) + &handout.paragraph("", &format!("{}.", job.entry.summary));
    for option in job.entry.options {
        if let Some(value) = job.value(option.name)
            && !value.is_empty()
            && Some(value) != option.default
        {
            text += &handout.paragraph(&format!("{}:", option.name), &clipped(value, 200));
        }
    }
    text.extend(job.inputs.iter().map(|input| presented(input, handout)));
    text
}

/// Runs the job, writing the document to `out` as it goes.
pub fn write_solution(job: &Job, plan: Plan, style: Style, out: &mut dyn Write) -> std::io::Result<Ending> {
    if let Err(error) = job.check(&plan.limits) {
        return Ok(Ending::refused(error));
    }
    let mut handout = Handout::new(style.markup, style.look);
    let mut text = introduction(job, &mut handout);
    if !style.by_round {
        text += &handout.heading("Steps");
    }
    out.write_all(text.as_bytes())?;
    handout.foresee(job, &plan);
    let mut setter = Typesetter {
        outlet: Outlet::new(out),
        handout,
        by_round: style.by_round,
        held: None,
        rounds: 0,
        pictured: 0,
    };
    let mut trace = Trace::new(plan, Some(&mut setter));
    let result = job.run(&mut trace);
    let mut warnings = trace.warnings;
    if setter.pictured > MOST_PICTURED {
        warnings.push(format!("after {MOST_PICTURED} pictures, only the last step has one"));
    }
    let mut text = setter.due_panes();
    match result.as_ref().map(|outcome| outcome.object()) {
        Ok(Some(object)) => {
            text +=
                &(setter.handout.heading("Result") + &presented(&Document::of(object), &mut setter.handout))
        }
        Ok(None) => {}
        Err(error) => text += &setter.handout.paragraph("Unfinished:", &error.cause),
    }
    setter.outlet.end_with(&(text + setter.handout.end())).map(|()| Ending { result, warnings })
}
