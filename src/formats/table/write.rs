//! Writes a machine's transitions as CSV.

use crate::formats::Written;
use crate::formats::markup::csv_row;
use crate::model::{Automaton, EPSILON, Error, Limits, Object, Result, Symbol, Transitions};

/// How the header starts: the marks have a column of their own.
pub const CORNER: &str = ",state,";
/// Over the transitions of a machine that is no automaton.
pub const MOVES_HEADER: [&str; 3] = ["from", "transition", "to"];

fn table(automaton: &Automaton, names: &[String], ascii: bool) -> String {
    let mut letters: Vec<Symbol> = automaton.alphabet.letters().collect();
    if automaton.has_epsilon() || letters.is_empty() {
        letters.push(EPSILON);
    }
    let title = |&a: &Symbol| if a == EPSILON && ascii { "eps" } else { automaton.alphabet.name(a) };
    let mut text = csv_row(["", "state"].into_iter().chain(letters.iter().map(title)));
    for p in automaton.states() {
        let cell = |&a: &Symbol| {
            let targets: Vec<&str> = automaton.targets(p, a).map(|q| names[q].as_str()).collect();
            if targets.len() > 1 { format!("{{{}}}", targets.join(",")) } else { targets.concat() }
        };
        let mut marks = String::new();
        if automaton.initial.contains(&p) {
            marks.push(if ascii { '>' } else { '→' });
        }
        if automaton.finals.contains(p) {
            marks.push('*');
        }
        text += &csv_row([marks, names[p].clone()].into_iter().chain(letters.iter().map(cell)));
    }
    text
}

fn reads_back(text: &str, automaton: &Automaton, names: &[String]) -> bool {
    let limits = Limits { states: Limits::MOST_STATES, ..Limits::default() };
    let Ok(Object::Automaton(read)) = super::parse(text, &limits).map(|read| read.object) else {
        return false;
    };
    read.names.distinct() == names
        && read.alphabet == automaton.alphabet
        && read.initial == automaton.initial
        && read.finals.ones().eq(automaton.finals.ones())
        && read.transitions().eq(automaton.transitions())
}

fn write_automaton(automaton: &Automaton, ascii: bool) -> Result<Written> {
    let cannot = |what: &str| Error::bad(format!("a table cannot hold {what}")).cure("use YAML or JSON");
    if automaton.is_alternating() {
        return Err(cannot("universal states"));
    } else if automaton.len() == 0 {
        return Err(cannot("an automaton with no state"));
    }
    let faithful = |names: Vec<String>| {
        Some(table(automaton, &names, ascii)).filter(|text| reads_back(text, automaton, &names))
    };
    if let Some(text) = faithful(automaton.names.distinct()) {
        return Ok(Written::whole(text));
    }
    let text = faithful(automaton.states().map(|q| format!("q{q}")).collect())
        .ok_or_else(|| cannot("a letter that is a blank, or that would be taken for a mark or a title"))?;
    Ok(Written {
        text,
        losses: vec!["the states are numbered, as their names would be misread in a table".into()],
    })
}

/// The text, and what the format could not hold. None for what has no transitions.
pub fn write(object: &Object, ascii: bool) -> Option<Result<Written>> {
    if let Object::Automaton(automaton) = object {
        return Some(write_automaton(automaton, ascii));
    }
    let machine = object.machine()?;
    let names = machine.states().names.distinct();
    let mut text = csv_row(MOVES_HEADER);
    for rule in 0..machine.rule_count() {
        let (from, to) = machine.ends(rule);
        text += &csv_row([&names[from], &machine.label(rule), &names[to]]);
    }
    Some(Ok(Written {
        text,
        losses: vec!["this table has only the transitions: nerode cannot read it back".into()],
    }))
}
