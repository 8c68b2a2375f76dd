//! Finding a pattern x of m letters in a text t of n.

pub mod aho_corasick;
pub mod automaton;
pub mod borders;
pub mod failing_run;
pub mod failures;
pub mod morris_pratt;
pub mod naive;
pub mod simon;
mod spine;
mod sweep;
#[cfg(test)]
mod tests;

use crate::engine::{Heading, Trace, Value};
use crate::job::{Chapter, Entry, Job, options};
use crate::model::{Result, Text};

const SEARCH: Entry = Entry {
    chapter: Chapter::Searching,
    options: &[options::PATTERN.spec, options::TEXT.spec],
    examples: &["self-overlap", "fibonacci-word-6", "almost-there"],
    ..Entry::ON_OPTIONS
};

/// The pane of counts against their bounds.
const COST: Heading = Heading::new("cost", "Cost");

/// The group of a border, at both of its places.
const BORDER_GROUP: usize = 0;
/// The group of the letters that an occurrence covers.
const FOUND_GROUP: usize = 3;

/// What a search is given: the pattern x and the text t.
struct Input {
    x: Text,
    t: Text,
}

impl Input {
    fn of(job: &Job, trace: &mut Trace) -> Result<Self> {
        let pattern = job.get(options::PATTERN);
        job.question_pattern(pattern, trace)?;
        let t = Text::new(job.literal_text(trace)?).among(&[pattern]);
        Ok(Self { x: t.alike(pattern), t })
    }
}

/// `t[3]`, for the letter at `index` of the word of that `name`. The index counts from 0, and the
/// notation from 1.
pub fn say_place(name: char, index: usize) -> Value {
    Value::formula(format!("{name}[{}]", index + 1))
}
