use std::collections::BTreeSet;

use super::{Item, augmented, lr1};
use crate::algorithms::grammars::clean::without_useless;
use crate::algorithms::parsing::first_follow::{Sets, first_follow};
use crate::engine::{Content, Diagram, Place};
use crate::model::Grammar;
use crate::model::grammar::Sym;
use crate::testing::*;

#[test]
fn results_have_long_rules_whole() {
    let side = "ab".repeat(30) + "c";
    for name in ["lr0", "slr-table", "ll1-table"] {
        assert!(json_from(name, &[&format!("S -> {side}")], &[]).to_string().contains(&side), "{name}");
    }
}

#[test]
fn the_usual_expression_grammar_has_twelve_states() {
    let automaton = json_from("lr0", &["example:arithmetic"], &[]);
    assert_eq!(automaton["items"].as_array().unwrap().len(), 12);
    assert_eq!(automaton["transitions"].as_array().unwrap().len(), 22);
    assert_eq!(automaton["items"][1], json!(["E' → E•", "E → E•+T"]));
}

fn diagrams(source: &str) -> Vec<Diagram> {
    let diagram =
        |content| if let Content::Diagram(diagram) = content { diagram } else { panic!("a diagram") };
    pane_contents("automaton", "lr0", &[source], &[]).into_iter().map(diagram).collect()
}

#[test]
fn a_box_holds_its_kernel_and_then_a_line_for_each_variable_of_its_closure() {
    let last = diagrams("example:arithmetic").pop().unwrap();
    let lines: Vec<String> =
        last.nodes[7].lines.iter().map(|line| line.iter().map(|cell| cell.text.as_str()).collect()).collect();
    assert_eq!(lines, ["T → T×•F", "F → •(E) | •n"]);
    assert!(last.nodes.iter().all(|node| node.label.group.is_none()), "hues are for the variables");
}

#[test]
fn a_state_keeps_its_place_and_only_the_move_that_found_it_is_drawn_whole() {
    let steps = diagrams("example:arithmetic");
    let last = &steps[steps.len() - 1];
    assert!(steps.iter().flat_map(|step| &step.nodes).all(|node| node.place == last.nodes[node.id].place));
    assert_eq!(last.nodes[8].place, Some(Place { column: 2, row: 3 }));
    assert_eq!(last.edges.iter().filter(|edge| edge.stub.is_none()).count(), last.nodes.len() - 1);
}

#[test]
fn two_runs_have_ten_lr1_states_of_which_three_pairs_merge() {
    let canonical = json_from("lr1-automaton", &["example:two-runs"], &[]);
    assert_eq!(canonical["items"].as_array().unwrap().len(), 10);
    assert_eq!(canonical["lookaheads"][0], json!([["$"], ["$"], ["c", "d"], ["c", "d"]]));
    let merged = json_from("lalr-automaton", &["example:two-runs"], &[]);
    assert_eq!(merged["merged"], json!([[0], [1], [2], [3, 6], [4, 7], [5], [8, 9]]));
    assert_eq!(merged["lookaheads"][4], json!([["c", "d", "$"]]));
}

#[test]
fn a_conflict_that_merging_makes_is_told() {
    let last = sentences("lalr-automaton", &["example:crossed-endings"], &[]).pop().unwrap();
    assert!(last.ends_with("on d, both A → c and B → c can be reduced."), "{last}");
}

#[test]
fn with_no_useless_variable_lalr_has_the_states_and_moves_of_lr0() {
    for_all(grammars(), |grammar| {
        let input = Object::Grammar(without_useless(grammar, &mut unwatched()).unwrap());
        let [plain, merged] = ["lr0", "lalr-automaton"].map(|name| json_of(name, input.clone(), &[]));
        assert_eq!(plain["items"], merged["items"]);
        assert_eq!(plain["transitions"], merged["transitions"]);
    });
}

/// The textbook's item: a rule, a dot and one token.
type Triple = (usize, usize, usize);

fn naive_closure(grammar: &Grammar, sets: &Sets, mut items: BTreeSet<Triple>) -> BTreeSet<Triple> {
    let mut pending = Vec::from_iter(items.clone());
    while let Some((rule, dot, token)) = pending.pop() {
        let [Sym::Variable(head), after @ ..] = &grammar.rules[rule].right[dot..] else { continue };
        for first in sets.first_of(after).ones() {
            let next = if first == grammar.alphabet.len() { token } else { first };
            let added = grammar.rules_by_head().swap_remove(*head).into_iter().map(|rule| (rule, 0, next));
            pending.extend(added.filter(|&item| items.insert(item)));
        }
    }
    items
}

#[test]
fn lr1_states_are_the_closures_of_items_with_one_token_each() {
    for_all(grammars(), |grammar| {
        let grammar = augmented(&grammar);
        let sets = first_follow(&grammar, &mut unwatched()).unwrap();
        let automaton = lr1(&grammar, &sets, &mut unwatched()).unwrap();
        let triples = |items: &Vec<Item>| -> BTreeSet<Triple> {
            let split =
                |&item: &Item| automaton.lookaheads(item).iter().map(move |&a| (item.rule, item.dot, a));
            items.iter().flat_map(split).collect()
        };
        let states: Vec<_> = automaton.items.iter().map(triples).collect();
        assert_eq!(BTreeSet::from_iter(&states).len(), states.len());
        assert_eq!(states[0], naive_closure(&grammar, &sets, [(0, 0, grammar.alphabet.len())].into()));
        for (state, moves) in states.iter().zip(&automaton.moves) {
            let next = |&(rule, dot, _): &Triple| grammar.rules[rule].right.get(dot).copied();
            for sym in state.iter().filter_map(next) {
                let passing = state.iter().filter(|item| next(item) == Some(sym));
                let kernel = passing.map(|&(rule, dot, token)| (rule, dot + 1, token)).collect();
                assert_eq!(states[moves[&sym]], naive_closure(&grammar, &sets, kernel));
            }
        }
    });
}
