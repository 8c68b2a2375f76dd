use crate::engine::Content;
use crate::testing::*;

#[test]
fn begay_example_3_3_2() {
    let names = automaton_from("determinize", &["example:contains-aba"], &[]).names.distinct();
    assert_eq!(names, ["{0}", "{0,1}", "{0,2}", "{0,1,3}", "{0,2,3}", "{0,3}"]);
}

#[test]
fn amarilli_example_3_2_needs_every_subset() {
    assert_eq!(automaton_from("determinize", &["example:from-end-10"], &[]).len(), 1024);
}

#[test]
fn the_empty_subset_is_a_state_unless_partial() {
    assert_eq!(automaton_from("determinize", &["example:a-then-b-then-c"], &[]).len(), 4);
    assert_eq!(automaton_from("determinize", &["example:a-then-b-then-c"], &[("partial", "true")]).len(), 3);
}

#[test]
fn subsets_that_print_alike_stay_apart() {
    let input = "initial: s\nfinal: p\ntransitions: {s: {a: [p, q], b: 'p,q'}}";
    let names = automaton_from("determinize", &[input], &[]).names.distinct();
    assert_eq!(names, ["{s}", "{p,q}", "{p,q}'", "∅"]);
}

#[test]
fn subsets_may_span_many_chunks() {
    let result = automaton_from("determinize", &["(a{40})*+(a{35})*"], &[]);
    let lengths: Vec<usize> = (0..130).filter(|&n| accepts(&result, &"a".repeat(n))).collect();
    assert_eq!(lengths, [0, 35, 40, 70, 80, 105, 120]);
}

#[test]
fn every_way_of_storing_subsets_counts_alike() {
    // The unreachable states only change how large the automaton is.
    let input = automaton_from("trim", &["example:from-end-8"], &[]);
    let padded = |states| {
        Automaton::new(
            input.alphabet.clone(),
            crate::model::Names::numbered(states),
            [0],
            [8],
            input.transitions(),
        )
    };
    let tables = [9, 20, 40, 70_000]
        .map(|states| format!("{:?}", super::determinize(&padded(states), false, &mut unwatched()).unwrap()));
    assert!(tables[0].lines().count() == 257 && tables.iter().all(|table| *table == tables[0]));
}

#[test]
fn gives_a_complete_dfa_of_the_same_language() {
    for_all(nfas(), |input| {
        let result = apply("determinize", &input);
        assert!(result.is_deterministic() && result.is_complete() && result.accessible().is_full());
        assert_eq!(language(&result), language(&input));
    });
}

#[test]
fn a_node_holds_its_subset() {
    let steps = pane_contents("dfa", "determinize", &["example:contains-aba"], &[]);
    let Some(Content::Diagram(dfa)) = steps.last() else { panic!("the DFA is a diagram") };
    assert_eq!((&*dfa.nodes[1].label.text, &*dfa.nodes[1].lines[0][0].text), ("B", "{0,1}"));
    assert!(dfa.has_spare_lines);
}

#[test]
fn no_subset_is_said_to_be_missed_when_all_are_reached() {
    let said = sentences("determinize", &["alphabet: [a]\ninitial: p\nfinal: p\ntransitions: {p: {}}"], &[]);
    assert!(said.contains(&"In ∅ no run is left, so there is none after a either.".into()), "{said:?}");
    assert!(said.last().unwrap().ends_with("every subset is reached by some word."), "{said:?}");
}

/// The book's construction, a letter at a time: each subset, and the numbers of its successors.
fn letter_by_letter(nfa: &Automaton, partial: bool) -> Vec<(String, Vec<(usize, usize)>)> {
    let closed = |states: Vec<usize>| {
        let mut set = crate::model::StateSet::new(nfa.len());
        set.extend(states);
        nfa.close(&mut set);
        set.sorted()
    };
    let mut subsets = vec![closed(nfa.initial.clone())];
    let mut rows = Vec::new();
    while let Some(x) = subsets.get(rows.len()).cloned() {
        let mut row = Vec::new();
        for a in nfa.alphabet.letters() {
            let y = closed(x.iter().flat_map(|&q| nfa.targets(q, a)).collect());
            if !(partial && y.is_empty()) {
                let known = subsets.iter().position(|subset| *subset == y);
                row.push((a, known.unwrap_or(subsets.len())));
                subsets.extend(known.is_none().then_some(y));
            }
        }
        rows.push((nfa.show_set(x), row));
    }
    rows
}

#[test]
fn classes_of_letters_change_nothing_in_the_result() {
    for_all((wide_nfas(), any::<bool>()), |(nfa, partial)| {
        let options = [("partial", if partial { "true" } else { "false" })];
        let outcome = outcome_of("determinize", vec![Object::Automaton(nfa.clone())], &options);
        let dfa = automaton_in(outcome.clone());
        let rows = dfa.states().map(|x| (dfa.name(x), dfa.edges(x).collect()));
        assert_eq!(Vec::from_iter(rows), letter_by_letter(&nfa, partial));
        assert_eq!(dfa.alphabet, nfa.alphabet);
        assert_eq!(outcome.sizes[1].value.to_string(), dfa.transition_count().to_string());
    });
}

#[test]
fn a_class_of_letters_takes_one_step_and_is_named() {
    assert_eq!(steps_from("determinize", &["[a-z0-9]+"], &[]), steps_from("determinize", &["a^+"], &[]));
    let said = sentences("determinize", &["[a-z]+@[a-z]+x"], &[]).join("\n");
    assert!(said.contains("a-w,y,z leads from A to it."), "{said}");
    assert!(said.contains("No state of {0} tells x from a-w,y,z"), "{said}");
}
