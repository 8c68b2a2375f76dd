use std::collections::BTreeSet;

use super::Transducer;
use crate::model::{Alphabet, Names, Rewrite, Rule};
use crate::testing::*;

const CARTON: &str = "(a,c)*(b,ε)*+(a,ε)*(b,c)*";
/// Relations are compared on the pairs whose words are no longer.
const LONGEST: usize = 3;

/// Up to three states, with ε on either side, words as labels, and any initial and final states.
fn transducers() -> impl Strategy<Value = Transducer> {
    (1..=3usize).prop_flat_map(|n| {
        let rule = (0..n, prop::collection::vec(0..2usize, 0..3), "[ab]{0,2}", 0..n)
            .prop_map(|(from, input, output, to)| Rule { from, label: Rewrite { input, output }, to });
        let initial = prop_oneof![6 => Just(vec![0]), 1 => prop::collection::vec(0..n, 0..3)];
        (initial, prop::collection::vec(0..n, 1..3), prop::collection::vec(rule, 0..7)).prop_map(
            move |(initial, finals, rules)| {
                let states = Automaton::new(Alphabet::parse("ab"), Names::numbered(n), initial, finals, []);
                Transducer::new(states, rules)
            },
        )
    })
}

/// The labels of the accepting paths, up to these lengths.
fn pairs(machine: &Transducer, longest_input: usize, longest_output: usize) -> BTreeSet<(String, String)> {
    let mut pending =
        Vec::from_iter(machine.states.initial.iter().map(|&q| (q, String::new(), String::new())));
    let mut seen = BTreeSet::from_iter(pending.clone());
    while let Some((q, input, output)) = pending.pop() {
        for rule in machine.rules.iter().filter(|rule| rule.from == q) {
            let input = input.clone() + &machine.states.alphabet.spell(&rule.label.input);
            let next = (rule.to, input, output.clone() + &rule.label.output);
            if next.1.len() <= longest_input && next.2.len() <= longest_output && seen.insert(next.clone()) {
                pending.push(next);
            }
        }
    }
    seen.into_iter().filter(|(q, ..)| machine.states.is_final(*q)).map(|(_, u, v)| (u, v)).collect()
}

fn transducer_in(object: Object) -> Transducer {
    let Object::Transducer(machine) = object else { panic!("expected a transducer, found {object:?}") };
    machine
}

/// The result as a pipe passes it on.
fn built(name: &str, inputs: Vec<Object>) -> Transducer {
    transducer_in(reread(outcome_of(name, inputs, &[])))
}

fn outputs(name: &str, sources: &[&str], word: &str) -> serde_json::Value {
    json_of("run", reread(outcome_from(name, sources, &[])), &[("word", word)])["outputs"].clone()
}

/// Whether some word, of any length, is written by one on `input` and turned into `output` by the other.
fn has_middle_word(first: &Transducer, second: &Transducer, input: &str, output: &str) -> bool {
    // The states, the lengths read and written, and what the first has written ahead of the second.
    let starts =
        first.states.initial.iter().flat_map(|&p| second.states.initial.iter().map(move |&q| (p, q)));
    let mut pending = Vec::from_iter(starts.map(|(p, q)| (p, q, 0, 0, String::new())));
    let mut seen = BTreeSet::new();
    while let Some((p, q, read, written, ahead)) = pending.pop() {
        if ahead.len() > 3 || !seen.insert((p, q, read, written, ahead.clone())) {
            continue;
        }
        let is_at_the_end = read == input.len() && written == output.len() && ahead.is_empty();
        if is_at_the_end && first.states.is_final(p) && second.states.is_final(q) {
            return true;
        }
        for Rule { label, to, .. } in &first.rules[first.leaving(p)] {
            if input[read..].starts_with(&first.states.alphabet.spell(&label.input)) {
                pending.push((*to, q, read + label.input.len(), written, ahead.clone() + &label.output));
            }
        }
        for Rule { label, to, .. } in &second.rules[second.leaving(q)] {
            if let Some(rest) = ahead.strip_prefix(&second.states.alphabet.spell(&label.input))
                && output[written..].starts_with(&label.output)
            {
                pending.push((p, *to, read, written + label.output.len(), rest.into()));
            }
        }
    }
    false
}

#[test]
fn carton_example_1_159_counts_the_a_or_the_b() {
    assert_eq!(outputs("to-transducer", &[CARTON], "aab"), json!(["c", "cc"]));
    assert_eq!(outputs("to-transducer", &[CARTON], "ba"), json!([]));
    assert_eq!(json_from("to-transducer", &[CARTON], &[])["alphabet"], json!(["a", "b"]));
}

#[test]
fn run_says_that_it_takes_an_expression_for_a_language() {
    assert!(warnings_from("run", CARTON, &[("word", "aab")]).contains("`to-transducer`"));
    assert_eq!(warnings_from("run", CARTON, &[("word", "a,c")]), "");
}

#[test]
fn pairs_may_be_written_in_several_ways() {
    for text in ["(ab,c)(ab,c)", "(ab, c)^2", "((ab)^2,cc)", "{(abab,cc),(b,)}", r"(abab,\epsilon)(,cc)"] {
        assert_eq!(outputs("to-transducer", &[text], "abab"), json!(["cc"]), "{text}");
    }
}

#[test]
fn an_expression_over_pairs_is_saved_whole() {
    assert_eq!(documents(&[CARTON]).remove(0).object.alphabet().len(), 4);
    for text in [CARTON, "(a,b)(b,a)", "(a,b)+(ε,ε)"] {
        let saved = crate::formats::yaml::write(&documents(&[text])[0], false);
        assert!(saved.contains(text), "{saved}");
    }
}

#[test]
fn what_is_no_pair_is_refused_at_its_place() {
    for (text, message) in [
        ("(a,c)*b", "column 7: this letter is in no pair"),
        ("(a,c)(a*,c)", "this is no pair of two words"),
        ("(a,b,c)", "this is no pair of two words"),
        ("(a,b),(b,a)", "this is no pair of two words"),
        ("(a,c)&(a,c)*", "neither complement nor intersection"),
        ("(a|c)*", "write it over pairs"),
    ] {
        let error = error_from("to-transducer", &[text], &[]);
        assert!(error.contains(message), "{text}: {error}");
    }
    let writes_a_comma = "kind: transducer\ninitial: p\nfinal: p\ntransitions: [[p, a, ',', p]]";
    assert!(error_from("transducer-expression", &[writes_a_comma], &[]).contains("another name"));
}

#[test]
fn the_expression_of_the_increment_is_the_expected_one() {
    let expression = json_from("transducer-expression", &["example:increment"], &[]);
    assert_eq!(expression["regex"], "((0,0)+(1,1))*(0,1)(1,0)*");
}

#[test]
fn to_an_expression_and_back_keeps_the_relation() {
    for_all(transducers(), |machine| {
        let expression =
            reread(outcome_of("transducer-expression", vec![Object::Transducer(machine.clone())], &[]));
        let back = built("to-transducer", vec![expression]);
        assert_eq!(pairs(&back, LONGEST, LONGEST), pairs(&machine, LONGEST, LONGEST));
    });
}

#[test]
fn long_symbols_and_signs_survive_the_way_there_and_back() {
    let machine = "kind: transducer\nalphabet: [coin, push]\ninitial: é\nfinal: é\ntransitions: [[é, coin \
                   push, '(+) 字', é], [é, push, ε, é]]";
    let back = built("to-transducer", vec![reread(outcome_from("transducer-expression", &[machine], &[]))]);
    let run = json_of("run", Object::Transducer(back), &[("word", "push coin push")]);
    assert_eq!(run["outputs"], json!(["(+) 字"]));
}

#[test]
fn a_composition_has_the_pairs_that_a_middle_word_joins() {
    for_cases(100, (transducers(), transducers()), |(first, second)| {
        let composed = built("compose", [&first, &second].map(|t| Object::Transducer(t.clone())).into());
        let found = pairs(&composed, 2, 2);
        for (input, output) in
            ab_words(2).iter().flat_map(|u| ab_words(2).into_iter().map(|w| (u.clone(), w)))
        {
            let expected = has_middle_word(&first, &second, &input, &output);
            assert_eq!(found.contains(&(input, output)), expected);
        }
    });
}

#[test]
fn either_machine_moves_alone_on_epsilon() {
    assert_eq!(outputs("compose", &["(a,ε)(b,x)(a,ε)", "(ε,1)(x,2)(ε,3)"], "aba"), json!(["123"]));
    assert_eq!(outputs("compose", &["(a,ε)", "(ε,b)"], "a"), json!(["b"]));
    assert_eq!(outputs("compose", &["(a,xxx)*", "(xx,b)*"], "aa"), json!(["bbb"]));
}

#[test]
fn long_symbols_pass_whole_from_one_to_the_other() {
    let second = "kind: transducer\nalphabet: [coin, push]\ninitial: p\nfinal: p\ntransitions: [[p, coin, \
                  x, p], [p, push, y, p]]";
    let first = "kind: transducer\ninitial: p\nfinal: p\ntransitions: [[p, a, coin push, p]]";
    assert_eq!(outputs("compose", &[first, second], "aa"), json!(["xyxy"]));
    let mut trace = unwatched();
    job("compose", documents(&["(a,co)(b,in)", second]), &[]).run(&mut trace).unwrap();
    assert!(trace.warnings[0].contains("whole symbols"));
}

#[test]
fn a_restriction_keeps_the_pairs_in_both_languages() {
    for_all((transducers(), nfas(), nfas()), |(machine, inputs, outputs)| {
        let mut expected = pairs(&machine, LONGEST, LONGEST);
        expected.retain(|(u, v)| accepts(&inputs, u) && accepts(&outputs, v));
        let operands =
            vec![Object::Transducer(machine), Object::Automaton(inputs), Object::Automaton(outputs)];
        assert_eq!(pairs(&built("restrict", operands), LONGEST, LONGEST), expected);
    });
}

#[test]
fn sigma_is_each_side_s_own_alphabet() {
    assert_eq!(outputs("restrict", &[CARTON, "Σ*", "(ΣΣ)*"], "aab"), json!(["cc"]));
}

#[test]
fn an_empty_relation_is_said_to_be() {
    for (name, sources) in [
        ("compose", &["(a,b)", "(c,d)"][..]),
        ("restrict", &["(a,b)", "∅", "b"]),
        ("to-transducer", &["∅"]),
        ("transducer-expression", &["kind: transducer\ninitial: []\nfinal: p\ntransitions: [[p, ε, ε, p]]"]),
    ] {
        let said = sentences(name, sources, &[]);
        assert!(said.last().unwrap().ends_with("so the relation is empty."), "{said:?}");
    }
}

#[test]
fn a_dense_operand_has_the_rules_at_hand_in_a_table() {
    let at_hand = |first| pane_contents("at-hand", "compose", &[first, "((x,0)+(y,1))*"], &[]);
    let dense = at_hand("((a,x)+(b,y)+(c,x))*");
    assert_eq!(rows_of(&dense[0])[1], "0 ─x/0→ 1 0 ─y/1→ 2");
    assert!(at_hand("(a,x)*").is_empty());
}
