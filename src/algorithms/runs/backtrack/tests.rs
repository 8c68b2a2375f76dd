use crate::model::EPSILON;
use crate::testing::*;

#[test]
fn begays_example_3_2_1() {
    assert_eq!(
        json_from("backtrack", &["example:contains-aba"], &[("word", "aabab")]),
        json!({"accepted": true, "path": ["0", "0", "1", "2", "3", "3"], "tried": 7})
    );
    assert_eq!(
        json_from("backtrack", &["example:contains-aba"], &[("word", "abbaabbaaabba")])["accepted"],
        false
    );
}

#[test]
fn a_cycle_of_epsilon_is_not_gone_round() {
    let input = "initial: p\nfinal: r\ntransitions: [[p, ε, q], [q, ε, p], [q, a, r]]";
    assert_eq!(json_from("backtrack", &[input], &[("word", "aa")])["accepted"], false);
    assert!(sentences("backtrack", &[input], &[("word", "a")])[2].contains("(p, a) is on this path already"));
}

#[test]
fn remembering_makes_an_exponential_search_linear() {
    let tried = |remember| {
        json_from("backtrack", &["(a+a)*b"], &[("word", "a^10"), ("remember", remember)])["tried"].clone()
    };
    assert_eq!(tried("false"), 2047);
    assert_eq!(tried("true"), 21);
}

#[test]
fn the_path_is_an_accepting_run_and_is_found_if_there_is_one() {
    for_all((nfas(), "[ab]{0,3}", any::<bool>()), |(input, word, remembers)| {
        let object = Object::Automaton(input.clone());
        let found = json_of("backtrack", object, &[("word", &word), ("remember", &remembers.to_string())]);
        assert_eq!(found["accepted"], accepts(&input, &word));
        let Some(path) = found["path"].as_array() else { return };
        let state = |name: &serde_json::Value| input.states().find(|&q| *name == input.name(q)).unwrap();
        let path: Vec<usize> = path.iter().map(state).collect();
        let letters = input.alphabet.read(&word).letters;
        let mut reads = vec![0];
        for pair in path.windows(2) {
            let leads = |a| input.targets(pair[0], a).any(|q| q == pair[1]);
            let by_letter = reads.iter().filter(|&&read| letters.get(read).is_some_and(|&a| leads(a)));
            let by_epsilon = reads.iter().copied().filter(|_| leads(EPSILON));
            reads = by_letter.map(|read| read + 1).chain(by_epsilon).collect();
        }
        assert!(input.is_initial(path[0]) && input.is_final(path[path.len() - 1]));
        assert!(reads.contains(&letters.len()));
    });
}
