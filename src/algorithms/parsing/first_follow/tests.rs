use crate::model::grammar::{Production, Sym};
use crate::model::{Alphabet, Grammar};
use crate::teaching::quiz::Judgement;
use crate::testing::*;

#[test]
fn the_usual_expression_grammar() {
    let sets = json_from("first-follow", &["example:arithmetic-ll"], &[]);
    assert_eq!(sets["first"]["E"], json!(["(", "n"]));
    assert_eq!(sets["first"]["T'"], json!(["×", ""]));
    assert_eq!(sets["follow"]["E'"], json!([")", "$"]));
    assert_eq!(sets["follow"]["F"], json!([")", "+", "×", "$"]));
    assert_eq!(json_from("first-follow", &["S -> S$ | a"], &[])["follow"]["S"], json!(["$", "$$"]));
}

/// The members whose pattern matches some word of the grammar.
fn shown_by(grammar: &Grammar, patterns: [(&'static str, &str); 3]) -> Vec<&'static str> {
    let meets = |pattern: &str| {
        let inputs = vec![Object::Grammar(grammar.clone()), documents(&[pattern])[0].object.clone()];
        let product = outcome_of("pushdown-product", inputs, &[]).object().unwrap();
        json_of("generate", product, &[("first", "1")])["words"] != json!([])
    };
    patterns.into_iter().filter(|(_, pattern)| meets(pattern)).map(|(member, _)| member).collect()
}

#[test]
fn the_sets_are_what_words_with_marked_variables_show() {
    for_all(grammars(), |grammar| {
        let grammar = grammar_in(outcome_of("remove-unproductive", vec![Object::Grammar(grammar)], &[]));
        let grammar = grammar_in(outcome_of("remove-inaccessible", vec![Object::Grammar(grammar)], &[]));
        let sets = json_of("first-follow", Object::Grammar(grammar.clone()), &[]);
        let variable = grammar.variables().len() - 1;
        let name = grammar.variable(variable);

        let mut rooted = grammar.clone();
        rooted.start = variable;
        let first = shown_by(&rooted, [("a", "a(a+b)*"), ("b", "b(a+b)*"), ("", "ε")]);
        assert_eq!(sets["first"][name], json!(first));

        let mut marked = grammar.widened(&Alphabet::parse("x"));
        let x = marked.alphabet.find("x").unwrap();
        marked.rules.push(Production::new(variable, [Sym::Terminal(x)]));
        let follow = shown_by(&marked, [("a", "(a+b)*xa(a+b)*"), ("b", "(a+b)*xb(a+b)*"), ("$", "(a+b)*x")]);
        assert_eq!(sets["follow"][name], json!(follow));
    });
}

#[test]
fn a_set_with_the_empty_word_may_be_typed_with_commas() {
    let asked = questions("first-follow", &["S -> aB | B\nB -> b | ε"], &[]);
    let question = asked.iter().find(|question| question.text.as_str().starts_with("By S → B,")).unwrap();
    assert_eq!(question.judge("{b, ε}"), Judgement::Right("{ b ε }".into()));
    assert_eq!(question.judge("{b}"), Judgement::Wrong);
}
