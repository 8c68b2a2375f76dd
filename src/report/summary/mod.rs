//! The solution that a lecturer would write: what is given, the working in a table or a few pictures, and
//! the result.

mod setting;

use crate::algorithms::portrait;
use crate::engine::{Frame, Moment, Pane, Plan, Rank, Scene, Sentence, Trace, Value, Viewport, Watcher, say};
use crate::job::{Job, Outcome};
use crate::model::prose::clipped;
use crate::model::{Object, Result};

const LONGEST_OPTION: usize = 200;

/// A finished run, boiled down.
pub struct Summary {
    pub title: &'static str,
    /// What is to be done, in a sentence.
    pub task: String,
    pub given: Vec<Part>,
    pub working: Vec<Part>,
    pub result: Vec<Part>,
    pub outcome: Outcome,
    pub warnings: Vec<String>,
}

/// A paragraph of a summary.
#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    Sentence(Sentence),
    /// Side by side, as far as they fit.
    Panes(Vec<Pane>),
    /// Lines of a result, whose columns are aligned.
    Lines(String),
}

struct Last(Frame);

impl Watcher for Last {
    fn next_wanted(&self, _: u64) -> u64 {
        u64::MAX
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        self.0 = (moment.describe)(&Viewport::default());
        Ok(())
    }
}

fn presented(object: &Object) -> Part {
    if let Object::Regex(regex) = object {
        return Part::Sentence(say!("{expression}", expression = Value::expression(regex.text())));
    }
    let mut frame = Frame::default();
    portrait(object, &mut Scene::new(&mut frame, &Viewport::default()));
    Part::Panes(frame.panes)
}

impl Summary {
    /// Runs the job.
    pub fn of(job: &Job, plan: Plan) -> Result<Self> {
        job.check(&plan.limits)?;
        let mut last = Last(Frame::default());
        let mut trace = Trace::new(plan, Some(&mut last));
        let outcome = job.run(&mut trace)?;
        let warnings = trace.warnings;
        let mut given: Vec<Part> = job.inputs.iter().map(|input| presented(&input.object)).collect();
        for option in job.entry.options {
            if let Some(value) = job.value(option.name).filter(|&value| Some(value) != option.default) {
                let value = Value::formula(clipped(value, LONGEST_OPTION));
                given.push(Part::Sentence(say!("{name}: {value}", name = Value::text(option.name), value)));
            }
        }
        let Frame { sentence, mut panes, .. } = last.0;
        panes.retain(|pane| pane.rank == Rank::Main);
        let found = outcome.object.as_ref().map_or_else(|| Part::Lines((outcome.text)()), presented);
        Ok(Self {
            title: job.entry.title,
            task: format!("{}.", job.entry.summary),
            given,
            working: vec![Part::Panes(panes)],
            result: vec![Part::Sentence(sentence), found],
            outcome,
            warnings,
        })
    }
}
