//! Several algorithms on one input, taking their steps in turn. A race is itself an algorithm, so it is
//! stepped, printed, scripted and served like any other.

mod chart;
mod costs;
mod plot;
mod turns;

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use self::chart::{FAMILY, UP_TO};
use self::costs::COST;
pub use self::costs::MOST_RACERS;
use super::Launch;
use crate::algorithms::{self, CATALOGUE};
use crate::formats::{Reading, examples};
use crate::job::{Entry, OptKind, OptSpec};
use crate::model::{Error, Result, nearest};

/// A race that the gallery offers.
#[derive(Clone, Copy)]
pub struct Classic {
    pub racers: &'static [&'static str],
    pub input: &'static str,
}

/// Three races, then three charts.
pub const CLASSICS: [Classic; 6] = [
    Classic { racers: &["naive-search", "morris-pratt", "kmp"], input: "example:almost-there" },
    Classic { racers: &["moore", "hopcroft"], input: "example:fibonacci-cycle-4" },
    Classic { racers: &["thompson", "glushkov", "antimirov"], input: "example:a-or-b-then-a" },
    Classic { racers: &["naive-search", "morris-pratt", "kmp"], input: "example:run-of-a" },
    Classic { racers: &["moore", "hopcroft"], input: "example:fibonacci-cycle" },
    Classic { racers: &["thompson", "glushkov", "antimirov"], input: "example:optionals" },
];

/// The algorithm of that name, or an error that suggests one.
pub fn racer(name: &str) -> Result<&'static Entry> {
    let unknown = || {
        Error::bad(format!("there is no algorithm `{name}`"))
            .suggest(name, CATALOGUE.iter().map(|entry| entry.name))
    };
    algorithms::find(name).ok_or_else(unknown)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Comparison {
    /// Step by step, on one input.
    Race,
    /// By their costs on a family of inputs.
    Chart,
}

/// The race between these algorithms, as an algorithm.
pub fn entry(racers: &[&'static Entry]) -> &'static Entry {
    lasting_entry(racers, Comparison::Race)
}

/// Each is made once, and lasts as the catalogue's do.
fn lasting_entry(racers: &[&'static Entry], comparison: Comparison) -> &'static Entry {
    static MADE: Mutex<BTreeMap<(Vec<&str>, Comparison), &Entry>> = Mutex::new(BTreeMap::new());
    let names = racers.iter().map(|racer| racer.name).collect();
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    made.entry((names, comparison)).or_insert_with(|| Box::leak(Box::new(new_entry(racers, comparison))))
}

fn new_entry(racers: &[&'static Entry], comparison: Comparison) -> Entry {
    let first = racers.first().copied().unwrap_or(&Entry::ON_OPTIONS);
    let race = Entry {
        name: "compare",
        title: "Race",
        summary: "Step algorithms side by side, or chart their cost on a family",
        inputs: first.inputs,
        racers: racers.to_vec().leak(),
        options: merged_options(racers, comparison).leak(),
        examples: first.examples,
        run: turns::run,
        ..Entry::ON_OPTIONS
    };
    match comparison {
        Comparison::Race => race,
        Comparison::Chart => Entry { title: "Cost", inputs: &[], run: chart::run, ..race },
    }
}

fn merged_options(racers: &[&Entry], comparison: Comparison) -> Vec<OptSpec> {
    let mut options: Vec<OptSpec> = racers.iter().flat_map(|racer| racer.options).copied().collect();
    // One text can be read as a list, but not the other way round.
    options.sort_by_key(|option| (option.name, option.kind == OptKind::List, !option.is_required));
    options.dedup_by_key(|option| option.name);
    for option in &mut options {
        // Each racer applies its defaults itself, and a family's members bring their options.
        option.default = None;
        option.is_required &= comparison == Comparison::Race;
    }
    options.extend([COST.spec, FAMILY.spec, UP_TO.spec]);
    options
}

/// Refuses algorithms that cannot race each other.
pub fn check(racers: &[&Entry]) -> Result<()> {
    if !(2..=MOST_RACERS).contains(&racers.len()) {
        return Err(
            Error::bad("a race needs two or three algorithms").cure("write `compare moore hopcroft INPUT`")
        );
    }
    if let Some(odd) = racers.iter().find(|racer| racer.inputs.len() != racers[0].inputs.len()) {
        let cause = format!("{} and {} do not take the same input", racers[0].name, odd.name);
        return Err(Error::bad(cause).cure("pick algorithms for one problem"));
    }
    Ok(())
}

/// Refuses a first input that is more likely an algorithm's name: a fourth racer, or a misspelt one.
fn check_first_input(argument: &str, reading: &Reading) -> Result<()> {
    // A word of one or two letters is near to too many names.
    let is_word = argument.len() > 2 && argument.chars().all(|c| c.is_alphabetic() || c == '-');
    if !is_word || reading.is_path(argument) {
        return Ok(());
    }
    let Err(unknown) = racer(argument) else {
        return Err(Error::bad("a race has at most three algorithms, which come first").cure("drop one"));
    };
    let names: Vec<&str> = CATALOGUE.iter().map(|entry| entry.name).collect();
    match nearest(argument, &names) {
        Some(near) => {
            Err(unknown.cure(format!("did you mean `{near}`? To mean an expression, write '({argument})'")))
        }
        None => Ok(()),
    }
}

/// The family of `example:from-end` or `example:from-end-N`.
fn family_named(argument: &str) -> Option<&str> {
    let name = argument.strip_prefix("example:")?;
    let name = name.strip_suffix("-N").unwrap_or(name);
    examples::family_sizes(name).is_ok().then_some(name)
}

/// A race on the inputs named. A family of examples with no size, as input or as `--family`, gives a chart.
pub fn launch(
    racers: &[&'static Entry],
    mut arguments: &[String],
    mut options: BTreeMap<String, String>,
    reading: &Reading,
) -> Result<Launch> {
    check(racers)?;
    if let [first, rest @ ..] = arguments {
        check_first_input(first, reading)?;
        if let Some(family) = family_named(first) {
            options.insert(FAMILY.spec.name.into(), family.into());
            arguments = rest;
        }
    }
    match options.get(FAMILY.spec.name) {
        Some(_) if !arguments.is_empty() => {
            Err(Error::bad("a family is its own input").cure("drop the input, or the family"))
        }
        Some(_) => Ok(Launch::on_options(lasting_entry(racers, Comparison::Chart), options, reading)),
        None if options.contains_key(UP_TO.spec.name) => Err(Error::bad("up-to is for a family of examples")
            .cure("give one with no size, as in example:from-end")),
        None => Launch::gather(entry(racers), arguments, options, reading),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    fn raced(names: &[&str], input: &str, options: &[(&str, &str)]) -> Result<serde_json::Value> {
        let racers: Vec<_> = names.iter().map(|name| racer(name).unwrap()).collect();
        let options = options.iter().map(|&(name, value)| (name.into(), value.into())).collect();
        launch(&racers, &[input.into()], options, &Reading::default())?
            .job()
            .run(&mut unwatched())
            .map(|outcome| (outcome.fields)())
    }

    #[test]
    fn a_racer_costs_what_the_algorithm_does_alone() {
        let names = ["naive-search", "morris-pratt", "kmp"];
        let input = "example:self-overlap";
        let found = raced(&names, input, &[]).unwrap();
        for (racer, name) in names.iter().enumerate() {
            assert_eq!(found["algorithms"][racer]["cost"], json_from(name, &[input], &[])["comparisons"]);
        }
    }

    #[test]
    fn the_charts_have_the_known_costs() {
        let last = |Classic { racers, input }, options| {
            raced(racers, input, options).unwrap()["rows"].as_array().unwrap().last().unwrap()["costs"]
                .clone()
        };
        // The pattern has 10 letters and the text 30, so the naive search makes 10 comparisons in each of 21
        // places.
        assert_eq!(last(CLASSICS[3], &[("up-to", "10")])[0], 210);
        // Glushkov's automaton has a state for each letter and one more, and a transition between any two.
        assert_eq!(last(CLASSICS[5], &[("up-to", "10")])[1], 55);
        assert_eq!(last(CLASSICS[5], &[("up-to", "10"), ("cost", "states")])[1], 11);
    }

    #[test]
    fn a_race_that_makes_no_sense_is_refused() {
        for (names, options, cause) in [
            (&["moore"][..], &[][..], "two or three"),
            (&["moore", "kmp"], &[], "do not take the same input"),
            (&["moore", "hopcroft"], &[("cost", "stepz")], "did you mean `steps`"),
        ] {
            assert!(raced(names, "a*", options).unwrap_err().one_line().contains(cause));
        }
    }
}
