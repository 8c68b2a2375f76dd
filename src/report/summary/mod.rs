//! The solution that a lecturer would write: what is given, the working in a table or a few pictures, and
//! the result.

mod likeness;
mod objects;
mod rows;
mod rule;
mod setting;
mod size;
mod stage;
mod working;

pub(super) use objects::presented;
pub(super) use setting::set;
use stage::Stages;
use working::Composer;

use crate::engine::{Pane, Plan, Sentence, Trace};
use crate::job::{Job, Outcome};
use crate::model::Result;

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
    /// The title of the stage that follows.
    Stage(String),
    Sentence(Sentence),
    /// Side by side, as far as they fit.
    Panes(Vec<Pane>),
    /// Lines of a result, whose columns are aligned.
    Lines(String),
}

fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().map(|first| first.to_ascii_uppercase()).chain(characters).collect()
}

fn with_full_stop(text: &str) -> String {
    if text.ends_with('?') { text.into() } else { format!("{text}.") }
}

impl Summary {
    /// Runs the job.
    pub fn of(job: &Job, plan: Plan) -> Result<Self> {
        job.check(&plan.limits)?;
        let mut stages = Stages::default();
        let mut trace = Trace::new(plan, Some(&mut stages));
        let outcome = job.run(&mut trace)?;
        let warnings = trace.warnings;
        let mut composer = Composer::new(job, &outcome, &stages);
        let result = composer.result(&mut stages);
        let working = size::bounded(composer.working(stages));
        Ok(Self {
            title: job.title(),
            task: with_full_stop(job.entry.summary),
            given: objects::given(job),
            working,
            result,
            outcome,
            warnings,
        })
    }
}
