//! Every algorithm, in the gallery's order. The command line, the help, the reference page and the
//! catalogue-wide tests all follow from this list.

use super::{Entry, algebra, automata, decisions, expressions, minimisation};

pub static CATALOGUE: &[&Entry] = &[
    &automata::run::ENTRY,
    &automata::determinize::ENTRY,
    &automata::complete::ENTRY,
    &automata::trim::ENTRY,
    &expressions::glushkov::ENTRY,
    &expressions::derivatives::ENTRY,
    &minimisation::hopcroft::ENTRY,
    &decisions::words::ENTRY,
    &algebra::monoid::ENTRY,
    &algebra::maintain::ENTRY,
];

pub fn find(name: &str) -> Option<&'static Entry> {
    CATALOGUE.iter().copied().find(|entry| entry.name == name || entry.aliases.contains(&name))
}
