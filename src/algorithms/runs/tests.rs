use crate::engine::{Content, Role};
use crate::testing::*;

#[test]
fn closure_is_transitive_and_applied_at_both_ends() {
    let cycle = "initial: p\nfinal: s\ntransitions: [[p,ε,q], [q,ε,r], [r,ε,p], [r,a,t], [t,ε,u], [u,ε,s]]";
    assert_eq!(json_from("run", &[cycle], &[("word", "a")])["path"], json!(["p", "q", "r", "t", "u", "s"]));
    assert_eq!(json_from("run", &[cycle], &[("word", "ε")])["accepted"], false);
}

#[test]
fn a_long_word_is_read_to_its_end() {
    let word = "ab".repeat(5000);
    assert_eq!(json_from("run", &["example:ends-with-abb"], &[("word", &word)])["accepted"], false);
    assert_eq!(json_from("run", &["example:ends-with-abb"], &[("word", &(word + "b"))])["accepted"], true);
}

#[test]
fn accepts_the_words_that_label_a_path() {
    for_all((nfas(), "[ab]{0,6}"), |(input, word)| {
        let outcome = outcome_of("run", vec![Object::Automaton(input.clone())], &[("word", &word)]);
        assert_eq!(outcome.answer(), Some(accepts(&input, &word)));
    });
}

#[test]
fn the_letter_being_read_stands_over_the_states_that_it_leads_to() {
    let steps = pane_contents("trace", "run", &["example:contains-aba"], &[("word", "baab")]);
    let Content::Tree(tree) = &steps[2] else { panic!("the runs are a tree") };
    let depth = |node: usize| std::iter::successors(Some(node), |&node| tree.nodes[node].parent).count() - 1;
    let lit: Vec<_> = (0..tree.nodes.len())
        .filter(|&node| tree.nodes[node].label[0].role == Role::Current)
        .map(|node| (depth(node), tree.nodes[node].label[0].text.as_str()))
        .collect();
    assert_eq!(lit, [(2, "a"), (2, "0"), (2, "1")]);
}
