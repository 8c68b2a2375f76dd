use crate::engine::Content;
use crate::model::Grammar;
use crate::model::grammar::Production;
use crate::testing::*;

fn text(name: &str, source: &str) -> String {
    grammar_in(outcome_from(name, &[source], &[])).text()
}

#[test]
fn begay_example_5_4_6_needs_the_unproductive_removed_first() {
    assert_eq!(
        text("remove-inaccessible", "example:useless-symbols"),
        "S -> A | B\nA -> CE\nB -> ε\nC -> a\nE -> abbA\n"
    );
    assert_eq!(
        text("remove-unproductive", "example:useless-symbols"),
        "S -> B\nB -> ε\nC -> a\nD -> Fa | ε\nF -> bD\n"
    );
    assert_eq!(text("clean", "example:useless-symbols"), "S -> ε\n");
}

#[test]
fn the_empty_word_and_the_empty_language_survive() {
    assert_eq!(text("remove-epsilon-rules", "S -> aSb | ε"), "S' -> S | ε\nS -> aSb | ab\n");
    assert_eq!(text("clean", "S -> aS | S"), "S -> ∅\n");
}

#[test]
fn each_stage_keeps_the_language_and_reads_back() {
    for_all(grammars(), |grammar| {
        let words = generated(&grammar);
        for name in [
            "remove-epsilon-rules",
            "remove-unit-rules",
            "remove-unproductive",
            "remove-inaccessible",
            "clean",
        ] {
            let result = grammar_in(outcome_of(name, vec![Object::Grammar(grammar.clone())], &[]));
            let read_back = Grammar::parse(&result.text(), Default::default()).unwrap().grammar;
            assert_eq!(generated(&read_back), words, "{name}");
            if ["remove-epsilon-rules", "clean"].contains(&name) {
                let may_vanish = |rule: &Production| rule.head() == result.start && !result.is_start_reused();
                assert!(result.rules.iter().filter(|rule| rule.right.is_empty()).all(may_vanish));
            }
            if ["remove-unit-rules", "clean"].contains(&name) {
                assert!(result.rules.iter().all(|rule| rule.unit().is_none()));
            }
        }
    });
}

#[test]
fn no_cycle_is_promised_while_epsilon_rules_can_keep_one() {
    let conclusion = |source| sentences("remove-unit-rules", &[source], &[]).pop().unwrap();
    assert!(conclusion("S -> SS | a | ε").contains("a variable may still derive just itself"));
    assert!(conclusion("S -> A | a\nA -> S").contains("no variable derives just itself"));
}

#[test]
fn a_stage_that_changes_nothing_has_no_step_and_says_so_in_the_checklist() {
    let checklists = pane_contents("stages", "clean", &["S -> a\nA -> b"], &[]);
    let [Content::List(striking), Content::List(last)] = &checklists[..] else { panic!("two steps") };
    assert_eq!(striking.lines[3][0].text, "● inaccessible");
    let remarks: Vec<&str> = last.lines.iter().map(|line| line[1].text.trim()).collect();
    assert_eq!(remarks, ["no change", "no change", "no change", "1 rule"]);
}

#[test]
fn a_struck_rule_leaves_the_grammar_at_the_next_step_and_stays_in_the_one_before() {
    let last_strike = |pane| {
        let contents = pane_contents(pane, "clean", &["S -> a\nA -> b\nB -> c"], &[]);
        let Content::List(list) = &contents[1] else { panic!("rules are a list") };
        list.lines
            .iter()
            .map(|line| line.iter().map(|cell| cell.text.as_str()).collect())
            .collect::<Vec<String>>()
    };
    assert_eq!(last_strike("grammar"), ["S → a", "B → ✗c"]);
    assert_eq!(last_strike("before"), ["S → a", "A → b", "B → c"]);
}

#[test]
fn a_start_that_derives_no_word_is_not_called_productive() {
    let said = sentences("remove-unproductive", &["kind: grammar\nrules: |\n  S -> aS\n  A -> b"], &[]);
    assert!(said.last().unwrap().starts_with("The start S has no rule left"), "{said:?}");
}
