use crate::engine::Content;
use crate::testing::*;

#[test]
fn a_cycle_counts_only_if_it_adds_letters_and_is_of_use() {
    for rules in ["S -> A | ab; A -> S | SB; B -> ε", "S -> ab | aXb; X -> aXb", "S -> aSb"] {
        assert_eq!(decided(&outcome_from("grammar-finite", &[rules], &[])), (true, None), "{rules}");
    }
    assert_eq!(
        json_from("finite", &["S -> cAd; A -> aAb | e"], &[])["parts"],
        json!(["c", "a", "e", "b", "d"])
    );
}

#[test]
fn a_pushdown_automaton_is_converted() {
    assert_eq!(outcome_from("empty", &["example:anbn-pushdown"], &[]).answer(), Some(false));
}

#[test]
fn emptiness_finds_the_first_word() {
    for_all(grammars(), |grammar| {
        let (is_empty, first) =
            decided(&outcome_of("grammar-empty", vec![Object::Grammar(grammar.clone())], &[]));
        assert_eq!(is_empty, first.is_none());
        assert_eq!(first.filter(|word| word.len() <= LENGTH), generated(&grammar).into_iter().next());
    });
}

#[test]
fn a_language_can_be_pumped_or_else_listed() {
    for_all(grammars(), |grammar| {
        let input = Object::Grammar(grammar);
        let answer = json_of("grammar-finite", input.clone(), &[]);
        let parts: Option<[String; 5]> = serde_json::from_value(answer["parts"].clone()).unwrap();
        assert_eq!(answer["holds"], parts.is_none());
        if let Some([x, u, w, v, y]) = parts {
            assert!(u.len() + v.len() > 0);
            for n in 0..4 {
                let word = format!("{x}{}{w}{}{y}", u.repeat(n), v.repeat(n));
                assert_eq!(json_of("earley", input.clone(), &[("word", &word)])["accepted"], true);
            }
        } else {
            assert!(
                json_of("generate", input, &[("first", "5000")])["words"].as_array().unwrap().len() < 5000
            );
        }
    });
}

#[test]
fn a_variable_with_no_rule_has_no_longest_word() {
    assert_eq!(sentences("grammar-finite", &["S -> aS"], &[])[1], "S has no rule, so it has no word.");
}

#[test]
fn the_parts_of_the_word_to_pump_have_braces() {
    let panes = pane_contents("pumped", "grammar-finite", &["S -> aaSb | c"], &[]);
    let [Content::Strips(word)] = &panes[..] else { panic!("only the last step has the word") };
    let braces: Vec<_> = word.spans.iter().map(|brace| brace.columns.clone()).collect();
    assert_eq!(braces, [0..2, 2..3, 3..4]);
}
