//! Is a context-free language empty, and is it finite? Both take linear time on a clean grammar: the first
//! asks whether the start is productive, and the second whether some variable leads back to itself.

mod empty;
mod finite;
mod finite_view;
#[cfg(test)]
mod tests;

use crate::algorithms::grammars::ON_A_GRAMMAR;
use crate::job::Entry;

pub const EMPTY: Entry = Entry {
    name: "grammar-empty",
    title: "Emptiness of a grammar",
    summary: "Does a context-free grammar generate no word? If it has one, find the first",
    keywords: "problème du vide grammaire algébrique variables productives",
    serves: &["empty"],
    examples: &["one-loop", "no-way-out", "english"],
    run: empty::run,
    ..ON_A_GRAMMAR
};

pub const FINITE: Entry = Entry {
    name: "grammar-finite",
    title: "Finiteness of a grammar",
    summary: "Is a context-free language finite? If not, find a word that can be pumped",
    keywords: "finitude grammaire algébrique lemme d'itération Bar-Hillel pumping cycle",
    serves: &["finite"],
    examples: &["one-loop", "english", "anbn"],
    run: finite::run,
    ..ON_A_GRAMMAR
};
