//! How hard a question is, and the range within which all its variants lie.

use std::fmt;
use std::ops::RangeInclusive;

use crate::engine::Trace;
use crate::job::{Job, Outcome};
use crate::model::Object;

/// The figures of one run. All but the first are those of `--summary`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Difficulty {
    /// The states of the automata that are given, or the vertices of the graph.
    pub input_size: u64,
    /// The name of the result's first size, such as `states`. None if it has no size.
    pub unit: Option<&'static str>,
    pub size: u64,
    pub steps: u64,
}

impl Difficulty {
    pub fn of(job: &Job, outcome: &Outcome, trace: &Trace) -> Self {
        let size_of = |object: &Object| match object {
            Object::Automaton(automaton) => automaton.states().len(),
            Object::Graph(graph) => graph.len(),
            _ => 0,
        };
        let first = outcome.sizes.first();
        Self {
            input_size: job.inputs.iter().map(|input| size_of(&input.object) as u64).sum(),
            unit: first.map(|size| size.name),
            size: first.map_or(0, |size| size.value),
            steps: trace.steps(),
        }
    }
}

/// The ranges that the lecturer has set.
#[derive(Clone, Debug, Default)]
pub struct Wish {
    pub size: Option<RangeInclusive<u64>>,
    pub steps: Option<RangeInclusive<u64>>,
}

impl Wish {
    pub fn is_met_by(&self, difficulty: &Difficulty) -> bool {
        self.size.as_ref().is_none_or(|range| range.contains(&difficulty.size))
            && self.steps.as_ref().is_none_or(|range| range.contains(&difficulty.steps))
    }
}

/// How far a variant may lie above the easiest one.
#[derive(Clone, Copy)]
pub struct Tolerance {
    input_size: u64,
    size: Margin,
    steps: Margin,
}

/// A share of a figure, or so many units if that is more.
#[derive(Clone, Copy)]
struct Margin {
    percent: u64,
    units: u64,
}

impl Margin {
    fn admits(self, least: u64, figure: u64) -> bool {
        (least..=least + self.units.max(least * self.percent / 100)).contains(&figure)
    }
}

impl Tolerance {
    pub const TIGHT: Self = Self {
        input_size: 0,
        size: Margin { percent: 10, units: 0 },
        steps: Margin { percent: 15, units: 1 },
    };
    pub const LOOSE: Self = Self {
        input_size: 1,
        size: Margin { percent: 25, units: 1 },
        steps: Margin { percent: 40, units: 3 },
    };

    /// A range that the lecturer has set stands in for the margin.
    pub fn admits(self, easiest: &Difficulty, other: &Difficulty, wish: &Wish) -> bool {
        let is_free = wish.size.is_some() && wish.steps.is_some();
        easiest.unit == other.unit
            && (is_free || easiest.input_size.abs_diff(other.input_size) <= self.input_size)
            && (wish.size.is_some() || self.size.admits(easiest.size, other.size))
            && (wish.steps.is_some() || self.steps.admits(easiest.steps, other.steps))
    }
}

/// The least and the greatest figures of some runs.
#[derive(Clone, Debug, PartialEq)]
pub struct Band {
    pub unit: Option<&'static str>,
    size: RangeInclusive<u64>,
    steps: RangeInclusive<u64>,
}

impl Band {
    pub fn of(runs: &[Difficulty]) -> Self {
        let range = |figure: fn(&Difficulty) -> u64| {
            let figures = runs.iter().map(figure);
            figures.clone().min().unwrap_or(0)..=figures.max().unwrap_or(0)
        };
        Self {
            unit: runs.iter().find_map(|run| run.unit),
            size: range(|run| run.size),
            steps: range(|run| run.steps),
        }
    }
}

fn spelt(range: &RangeInclusive<u64>) -> String {
    if range.start() == range.end() {
        range.start().to_string()
    } else {
        format!("{} to {}", range.start(), range.end())
    }
}

/// As in `states: 5 to 6; steps: 24 to 27`.
impl fmt::Display for Band {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(unit) = self.unit {
            write!(out, "{}: {}; ", unit.replace('_', "-"), spelt(&self.size))?;
        }
        write!(out, "steps: {}", spelt(&self.steps))
    }
}
