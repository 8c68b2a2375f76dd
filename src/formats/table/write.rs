//! Writes a machine's transitions as CSV.

use crate::formats::markup::csv_row;
use crate::model::{Automaton, EPSILON, Error, Limits, Object, Result, Transitions};

/// How the header starts: the marks have a column of their own.
pub const CORNER: &str = ",state,";

fn table(automaton: &Automaton, names: &[String], ascii: bool) -> String {
    let letters = || {
        automaton
            .alphabet
            .letters()
            .chain((automaton.has_epsilon() || automaton.alphabet.is_empty()).then_some(EPSILON))
    };
    let letter = |a| if a == EPSILON && ascii { "eps" } else { automaton.alphabet.name(a) };
    let row = |p| {
        let cell = |a| match automaton.targets(p, a).map(|q| names[q].as_str()).collect::<Vec<_>>()[..] {
            [] => String::new(),
            [only] => only.into(),
            ref several => format!("{{{}}}", several.join(",")),
        };
        let arrow = if !automaton.initial.contains(&p) {
            ""
        } else if ascii {
            ">"
        } else {
            "→"
        };
        let marks = format!("{arrow}{}", if automaton.finals.contains(p) { "*" } else { "" });
        csv_row([marks, names[p].clone()].into_iter().chain(letters().map(cell)))
    };
    csv_row(["", "state"].into_iter().chain(letters().map(letter)))
        + &automaton.states().map(row).collect::<String>()
}

/// The text, and what the format could not hold. None for what has no transitions.
pub fn write(object: &Object, ascii: bool) -> Option<Result<(String, Vec<String>)>> {
    let Object::Automaton(automaton) = object else {
        let (machine, ..) = object.machine()?;
        let names = machine.states().names.distinct();
        let row = |rule| {
            csv_row([&names[machine.ends(rule).0], &machine.label(rule), &names[machine.ends(rule).1]])
        };
        let text =
            csv_row(["from", "transition", "to"]) + &(0..machine.rule_count()).map(row).collect::<String>();
        return Some(Ok((
            text,
            vec!["this table has only the transitions: nerode cannot read it back".into()],
        )));
    };
    let reads_back = |text: &str, names: &[String]| {
        let read = super::parse(text, &Limits { states: Limits::MOST_STATES, ..Limits::default() });
        matches!(read.map(|read| read.object), Ok(Object::Automaton(read)) if read.names.distinct() == names && read.alphabet == automaton.alphabet
            && read.initial == automaton.initial && read.finals.ones().eq(automaton.finals.ones()) && read.transitions().eq(automaton.transitions()))
    };
    let numbered: Vec<String> = automaton.states().map(|q| format!("q{q}")).collect();
    let ways = [
        (automaton.names.distinct(), None),
        (numbered, Some("the states are numbered, as their names would be misread in a table".to_owned())),
    ];
    let written = ways.into_iter().filter(|_| !automaton.is_alternating()).find_map(|(names, loss)| {
        let text = table(automaton, &names, ascii);
        reads_back(&text, &names).then(|| (text, Vec::from_iter(loss)))
    });
    let what = if automaton.is_alternating() {
        "universal states"
    } else if automaton.len() == 0 {
        "an automaton with no state"
    } else {
        "a letter that is a blank, or that would be taken for a mark or a title"
    };
    Some(written.ok_or_else(|| Error::bad(format!("a table cannot hold {what}")).cure("use YAML or JSON")))
}
