//! The derivations of a word by an expression (Bégay §2.1): which branch each union takes, and how each
//! product and star cuts its factor. They are counted for every subexpression and factor, in O(|e| · |w|³)
//! operations on numbers, and the first ones are then read off the counts.

pub mod braces;
pub mod chart;
pub mod count;
pub mod derivation;
#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use rustc_hash::FxHashSet;
use serde::Serialize;

use self::chart::Chart;
use self::count::Count;
use self::derivation::Derivation;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Opt, Outcome, options};
use crate::model::{Kind, Regex, Result, Word};

const WORD: Opt<String> = options::WORD.help("The word to derive");
const TREES: Opt<usize> = Opt::number("trees", "How many derivations to draw").or("4").between(0, 1000);

pub const ENTRY: Entry = Entry {
    name: "parse-expression",
    title: "Derivations of a word",
    chapter: Chapter::Expressions,
    summary: "Count and draw the ways in which an expression gives a word",
    keywords: "dérivations d'un mot déroulement découpage expression ambiguë parse match count",
    inputs: &[Kind::Expression],
    options: &[WORD.spec, TREES.spec],
    examples: &["overlapping-blocks", "even-runs", "stars-in-a-star", "pairs-between-as"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// A longer word has too many factors to show, so its table has only the prefixes.
const LONGEST_WITH_ALL_FACTORS: usize = 12;

#[derive(Serialize)]
struct Fields {
    /// How many there are, which may be more than a JSON number holds.
    trees: String,
    parses: Vec<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let regex = super::plain_or(job, "use `run`, which says whether the word is in the language")?;
    let word = job.word(&regex.alphabet, trace)?;
    let parse = parse(regex, word, job.get(TREES), trace)?;

    let chart = &parse.chart;
    let count = chart.count(&chart.whole());
    let trees = match count {
        Some(Count::Infinite) => "infinite".into(),
        _ => count.map_or("0".into(), Count::to_string),
    };
    let parses: Vec<String> =
        parse.derivations.iter().map(|derivation| derivation.bracketed(chart)).collect();
    let text = format!("{}\n{}", parse.tell_count(), parses.join("\n"));
    Ok(Outcome::stating(text, Fields { trees, parses })
        .accepted(count.is_some())
        .size("length", chart.word.len()))
}

struct Parse {
    chart: Chart,
    /// The factors that the table shows, shortest first.
    columns: Vec<Range<usize>>,
    derivations: Vec<Derivation>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Leaves,
    Counted { row: usize },
    Derived { rank: usize },
    Done,
}

fn parse(regex: &Regex, word: Word, wanted: usize, trace: &mut Trace) -> Result<Parse> {
    let columns = shown_factors(&word);
    let mut parse = Parse { chart: Chart::blank(regex.clone(), word), columns, derivations: Vec::new() };
    let leaves = parse.chart.rows.partition_point(|row| row.operands.is_empty());
    for row in 0..parse.chart.rows.len() {
        parse.chart.fill_next(trace)?;
        if row + 1 == leaves {
            trace.step(Event::Leaves, &parse)?;
        } else if row >= leaves {
            trace.step(Event::Counted { row }, &parse)?;
        }
    }
    parse.derivations = Derivation::first(&parse.chart, wanted, trace)?;
    trace.round();
    trace.part("derivations", |trace| {
        // A lone derivation is the conclusion's.
        if parse.derivations.len() > 1 {
            (0..parse.derivations.len()).try_for_each(|rank| trace.step(Event::Derived { rank }, &parse))?;
        }
        Ok(())
    })?;
    trace.conclude(Event::Done, &parse)?;
    Ok(parse)
}

/// A count depends only on how a factor is spelt, so each spelling has one column.
fn shown_factors(word: &Word) -> Vec<Range<usize>> {
    let length = word.len();
    if length > LONGEST_WITH_ALL_FACTORS {
        return (0..=length).map(|end| 0..end).collect();
    }
    let mut seen = FxHashSet::default();
    let all = (0..=length).flat_map(|size| (0..=length - size).map(move |start| start..start + size));
    all.filter(|factor| seen.insert(&word.letters[factor.clone()])).collect()
}
