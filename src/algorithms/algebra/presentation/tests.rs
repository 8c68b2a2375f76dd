use crate::engine::Trace;
use crate::model::{ErrorKind, Limits};
use crate::testing::*;

fn source(generators: &str, relations: &str) -> String {
    format!("kind: presentation\ngenerators: [{generators}]\nrelations: [{relations}]")
}

fn elements(generators: &str, relations: &str) -> Vec<String> {
    match outcome_from("presented-monoid", &[&source(generators, relations)], &[]).object() {
        Some(Object::Monoid(table)) => table.names,
        other => panic!("{other:?}"),
    }
}

#[test]
fn carton_1_139_has_six_elements_and_recognises_its_language() {
    assert_eq!(elements("a, b", "aba = a, bab = b, aa = bb = 0"), ["ε", "a", "b", "0", "ab", "ba"]);
    let example = "example:ab-star-relations";
    assert_eq!(outcome_from("equivalent", &[example, "(ab)*"], &[]).answer(), Some(true));
    assert_eq!(outcome_from("divides", &[example, "(ab)*"], &[]).answer(), Some(true));
    assert_eq!(json_from("green", &[example], &[])["size"], 6);
}

#[test]
fn known_groups_and_degenerate_monoids_have_their_sizes() {
    for (generators, relations, size) in [
        ("a, b", "aa = b^3 = abab = 1", 6),
        ("a, b", "a^4 = 1, aa = bb, aba = b", 8),
        ("a, b", "aa = b^3 = (ab)^5 = 1", 60),
        ("a", "a^7 = a^3", 7),
        ("a, b", "ab = 1, ba = 0", 1),
        ("", "", 1),
    ] {
        assert_eq!(elements(generators, relations).len(), size, "{relations}");
    }
}

#[test]
fn an_infinite_monoid_meets_a_limit() {
    for (relations, message) in
        [("aa = 1, bb = 1", "the words a(ba)ⁿ all differ"), ("", "aⁿ"), ("aba = bab", "may be infinite")]
    {
        let mut trace = Trace::unwatched(Limits { steps: 20_000, ..Limits::default() });
        let job = job("green", documents(&[&source("a, b", relations)]), &[]);
        let error = job.run(&mut trace).err().unwrap();
        assert!(error.kind == ErrorKind::Limit && error.one_line().contains(message), "{error}");
    }
}

#[test]
fn the_cayley_graph_of_a_monoid_presents_it() {
    for_all(small_dfas(), |dfa| {
        let monoid = monoid_of(&dfa);
        if monoid.len() > 30 {
            return;
        }
        let table = monoid.table();
        let relation = |(x, a): (usize, usize)| {
            let product = table.name(table.product(x, table.morphism[a]));
            format!("{}{} = {product}", monoid.spell(x), table.alphabet.name(a))
        };
        let edges = table.elements().rev().flat_map(|x| [(x, 0), (x, 1)]);
        let text = source("a, b", &edges.map(relation).collect::<Vec<_>>().join(", "));
        let Some(Object::Monoid(mut found)) = outcome_from("presented-monoid", &[&text], &[]).object() else {
            panic!("no monoid")
        };
        found.accepting = table.accepting.clone();
        assert_eq!(found, table);
    });
}
