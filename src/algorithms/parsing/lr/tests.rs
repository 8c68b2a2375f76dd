use super::{Method, Table};
use crate::algorithms::grammars::clean::without_useless;
use crate::algorithms::parsing::collection::augmented;
use crate::algorithms::parsing::deterministic::assert_agrees_with_earley;
use crate::testing::*;

#[test]
fn conflicts_are_explained() {
    let conflicts = |source| json_from("slr-table", &[source], &[])["conflicts"].clone();
    assert_eq!(conflicts("example:arithmetic"), json!([]));
    assert_eq!(
        conflicts("S -> L=R | R\nL -> *R | i\nR -> L"),
        json!(["on =, state 2 can shift for S → L•=R, or reduce R → L, as = can follow R"])
    );
    assert!(error_from("slr", &["example:sums"], &[]).contains("not SLR(1)"));
}

#[test]
fn with_no_conflict_it_finds_earleys_one_tree() {
    assert_agrees_with_earley(&super::SLR_TABLE, &super::SLR);
}

#[test]
fn a_conflict_is_told_with_the_reason_for_each_action() {
    assert_eq!(
        sentences("slr-table", &["S -> S+S | n"], &[]).pop().unwrap(),
        "The grammar is not SLR(1). State 4 has a conflict on +. It can shift, as S → S•+S expects +. It \
         can reduce S → S+S, as + can follow S."
    );
}

#[test]
fn a_row_is_told_with_its_entries_under_the_variables() {
    let steps = sentences("slr-table", &["S -> aS | b"], &[]);
    assert!(steps[2].ends_with("so it shifts those. After S, it goes to 1."), "{}", steps[2]);
}

#[test]
fn lr1_and_lalr_find_earleys_one_tree() {
    assert_agrees_with_earley(&super::LR1_TABLE, &super::LR1);
    assert_agrees_with_earley(&super::LALR_TABLE, &super::LALR);
}

#[test]
fn each_kind_of_conflict_is_shown_on_an_input() {
    let text = |table, source| (outcome_from(table, &[source], &[]).text)();
    assert!(text("lr1-table", "example:dangling-else").contains("At if c if c go • else go, the shift and"));
    assert!(
        text("lr1-table", "example:two-ahead")
            .contains("c•ab calls for the reduction A → c, but c•aa calls for")
    );
    assert!(text("lalr-table", "example:crossed-endings").contains("Their stacks differ"));
    assert!(
        text("slr-table", "example:assignments").contains("i•=i calls for the shift, and no word calls for")
    );
    assert!(error_from("lalr", &["example:crossed-endings"], &[]).contains("not LALR(1)"));
}

#[test]
fn a_conflict_whose_words_are_exponentially_long_gets_none() {
    let doublings: String = (0..40).map(|n| format!("<x{n}> -> <x{0}> <x{0}>\n", n + 1)).collect();
    let source = format!("<s> -> <s> <s> | <x0>\n{doublings}<x40> -> a");
    assert_eq!(json_from("lalr-table", &[&source], &[])["examples"], json!([null]));
}

#[test]
fn a_conflicts_inputs_are_words_of_the_language_that_reach_its_cell() {
    for_all(grammars(), |grammar| {
        let grammar = without_useless(grammar, &mut unwatched()).unwrap();
        let with_new_start = augmented(&grammar);
        for method in [Method::Slr, Method::Lalr, Method::Lr1] {
            let table = Table::quietly(&with_new_start, method, &mut unwatched()).unwrap();
            for (q, a) in table.conflicts().take(3) {
                let dilemma = table.dilemma((q, a)).unwrap();
                // A canonical conflict is real for every stack that leads to it.
                assert!(method != Method::Lr1 || dilemma.has_one_stack());
                for witness in dilemma.witnesses.iter().flatten() {
                    let stack = witness.stack(&with_new_start);
                    assert_eq!(stack.iter().fold(0, |p, sym| table.automaton.moves[p][sym]), q);
                    assert_eq!(witness.ahead.first().copied().unwrap_or(grammar.alphabet.len()), a);
                    let word = grammar.alphabet.spell(&witness.word());
                    let parsed = json_of("earley", Object::Grammar(grammar.clone()), &[("word", &word)]);
                    assert_eq!(parsed["accepted"], true);
                    assert!(!dilemma.is_ambiguity() || parsed["trees"] != 1);
                }
            }
        }
    });
}

#[test]
fn a_step_about_a_conflict_asks_a_question() {
    for table in ["lalr-table", "lr1-table"] {
        let frames = frames_of(&job(table, documents(&["example:dangling-else"]), &[]));
        let conflict = frames.iter().find(|frame| frame.stage.as_deref() == Some("conflicts"));
        assert!(conflict.unwrap().ask.is_some());
    }
}
