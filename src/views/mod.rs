//! The pictures that several algorithms share.

mod columns;
mod failures;
mod forest;
mod grammar;
pub mod hues;
mod layers;
mod machine;
mod outline;
mod picture;
mod spelling;
mod syntax_tree;
mod tape;
mod text;
pub mod tree;
mod tree_rules;
mod trie;
mod word_questions;

pub use failures::{FAILURES, with_failures};
pub use forest::{Forest, state_mark};
pub use grammar::{form, parse_tree, rule, rules, some_rules, symbol, variable};
pub use layers::layers;
pub use machine::{machine, machine_diagram, machine_graph, transitions};
pub use outline::Outline;
pub use picture::Picture;
pub use spelling::Spelling;
pub use syntax_tree::SyntaxTree;
pub use tape::{Head, input_tape};
pub use text::{Labelled, braces_in_lanes, gauge, spans_in_view, text_row, tinted_text_row};
pub use tree_rules::RulePicture;
pub use trie::{EdgeLabels, Link, TriePicture};
pub use word_questions::{Route, ask_shortest_accepted, ask_two_letter_words};

use crate::engine::{Heading, PaneBuilder, Rank, Role, Scene, Sentence, Value, say};
use crate::model::{Automaton, Grammar, Names, State, Symbol, Transitions};

// The panes that several chapters have, or that the screen has keys for.
pub const WORD: Heading = Heading::new("word", "Word");
pub const AUTOMATON: Heading = Heading::new("automaton", "Automaton");
pub const DIAGRAM: Heading = Heading::new("diagram", "Diagram");
pub const GRAMMAR: Heading = Heading::new("grammar", "Grammar");

const MOST_IN_OPERAND_DIAGRAM: usize = 5;
/// Up to so many states, an operand's table has its diagram beside it, where there is room.
const MOST_IN_SECOND_PICTURE: usize = 12;

/// The groups of a construction's first and second operand, whose hues are far apart.
pub const OPERAND_GROUPS: [usize; 2] = [2, 4];

/// What inspecting a letter of a word says. `index` counts from 0.
pub fn say_place(index: usize, length: usize, letter: Value) -> Sentence {
    say!("Letter {position} of {length} is {letter}.", position = index + 1, length, letter)
}

/// `{p,q}` with every member, as a state's name must be.
pub fn subset_name(names: &Names, members: impl Iterator<Item = State>) -> String {
    let members: Vec<String> = members.map(|q| names.get(q)).collect();
    if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(",")) }
}

/// A finished automaton, as most constructions end.
pub fn result(scene: &mut Scene, heading: Heading, automaton: &Automaton) {
    finished(scene, &Picture::of(automaton), heading, automaton.len(), automaton.unfolded_transition_count());
}

pub fn finished<T: Transitions>(
    scene: &mut Scene,
    picture: &Picture<T>,
    heading: Heading,
    states: usize,
    transitions: usize,
) {
    summarise_result(scene, heading.clone());
    picture.table(scene, heading);
    picture.diagram(scene, scene.result_heading()).rank(Rank::Main);
    scene.counter("states", states);
    scene.counter("transitions", transitions);
}

/// In a summary, the automaton that was built is its `table`, with its diagram if the run ends there.
pub fn summarise_result(scene: &mut Scene, table: Heading) {
    let diagram = (!scene.is_on_the_way()).then(|| scene.result_heading());
    scene.summarise(|notes| [table].into_iter().chain(diagram).for_each(|pane| notes.result(pane)));
}

/// `3 states and 5 transitions`.
pub fn say_size(states: usize, transitions: usize) -> Sentence {
    say!(
        "{states} {states:state|states} and {transitions} {transitions:transition|transitions}",
        states,
        transitions
    )
}

/// `3 variables and 5 rules`.
pub fn say_grammar_size(grammar: &Grammar) -> Sentence {
    let variables = grammar.variables().len();
    say!(
        "{variables} {variables:variable|variables} and {rules} {rules:rule|rules}",
        variables,
        rules = grammar.rules.len()
    )
}

/// An automaton that is the algorithm's whole subject: its table beside its diagram.
pub fn both<T: Transitions>(scene: &mut Scene, picture: &Picture<T>, heading: Heading) {
    picture.table(scene, heading);
    picture.diagram(scene, DIAGRAM).rank(Rank::Main);
}

/// An automaton with the states and the letter in use.
fn being_read<'a>(
    automaton: &'a Automaton,
    states: &'a [State],
    letter: Option<Symbol>,
) -> Picture<'a, Automaton> {
    Picture::of(automaton)
        .states(|q| Role::Current.when(states.contains(&q)))
        .cells(move |q, a| Role::Used.when(letter == Some(a) && states.contains(&q)))
        .focus(states.first().copied().unwrap_or(0), letter.unwrap_or(0))
}

/// One of the automata that a construction reads, with the states and the letter in use. A small one
/// is drawn; a larger one takes less room as a table.
pub fn operand<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    automaton: &Automaton,
    states: &[State],
    letter: Option<Symbol>,
) -> PaneBuilder<'s> {
    let picture = being_read(automaton, states, letter);
    if automaton.len() <= MOST_IN_OPERAND_DIAGRAM {
        picture.diagram(scene, heading)
    } else {
        picture.table(scene, heading)
    }
    .rank(Rank::Side)
}

/// The same as a table, which leaves the room to another picture.
pub fn subject_table(
    scene: &mut Scene,
    heading: Heading,
    automaton: &Automaton,
    states: &[State],
    letter: Option<Symbol>,
) {
    being_read(automaton, states, letter).table(scene, heading).rank(Rank::Side);
}

/// The same, for an automaton that the question is about: it stays in view on a small screen, and a large
/// screen has its diagram even if it needs a table.
pub fn subject(
    scene: &mut Scene,
    heading: Heading,
    automaton: &Automaton,
    states: &[State],
    letter: Option<Symbol>,
) {
    let second = Heading::with_title("subject-diagram", format!("{}, drawn", heading.title))
        .numbered(heading.id.number);
    operand(scene, heading, automaton, states, letter).rank(Rank::Main);
    if (MOST_IN_OPERAND_DIAGRAM + 1..=MOST_IN_SECOND_PICTURE).contains(&automaton.len()) {
        being_read(automaton, states, letter).diagram(scene, second);
    }
}

/// How often a pattern occurs, and where. The `starts` count from 0, and there is at least one.
pub fn say_occurrences(pattern: Value, starts: &[u32]) -> Sentence {
    let count = starts.len();
    let starts = Value::list(starts.iter().map(|start| Value::number(start + 1)));
    match count {
        1 => say!("{pattern} occurs once, at {starts}.", pattern, starts),
        2 => say!("{pattern} occurs twice, at {starts}.", pattern, starts),
        _ => say!("{pattern} occurs {count} times, at {starts}.", pattern, count, starts),
    }
}
