//! Parsers for context-free grammars: the general ones, then the deterministic ones and their tables.

pub mod ambiguity;
mod cases;
pub mod choices;
pub mod classes;
pub mod collection;
pub mod cyk;
mod deterministic;
pub mod earley;
pub mod first_follow;
pub mod ll1;
pub mod lr;
pub mod rewriting;
mod yields;

use std::sync::Arc;

use crate::engine::Sentence;
use crate::job::{Chapter, Entry, Opt, Outcome, RandomInput, options};
use crate::model::{Grammar, Kind};

const WORD: Opt<String> = options::WORD.help("The word to parse");

const ON_A_GRAMMAR: Entry = Entry {
    chapter: Chapter::Parsing,
    random_input: RandomInput::ConnectedGrammar,
    inputs: &[Kind::Generative],
    ..Entry::ON_A_LANGUAGE
};
const PARSER: Entry = Entry { options: &[WORD.spec], ..ON_A_GRAMMAR };

/// With a parser's conclusion and its trees, in place of the bare verdict.
fn with_report(outcome: Outcome, conclusion: &Sentence, trees: &[String]) -> Outcome {
    let text = format!("{conclusion}\n{}", trees.join("\n"));
    Outcome { text: Arc::new(move || text.clone()), ..outcome }
}

/// The `A` of `A → α`.
fn left_side(grammar: &Grammar, rule: usize) -> String {
    grammar.show(&grammar.rules[rule].left)
}

/// The `α•β` of the item `A → α•β`.
fn dotted_right_side(grammar: &Grammar, rule: usize, dot: usize) -> String {
    grammar.show_item(rule, dot).split_off(left_side(grammar, rule).len() + " → ".len())
}
