//! What the algorithms' tests share: random inputs, and naive definitions to hold results to.

mod grammars;
mod pictures;
mod trees;

use std::collections::BTreeSet;

pub use proptest::prelude::*;
pub use serde_json::json;

pub use self::grammars::*;
pub use self::pictures::*;
pub use self::trees::*;
use crate::algorithms::algebra::monoid::Monoid;
use crate::algorithms::{CATALOGUE, find};
use crate::engine::Trace;
use crate::formats::Reading;
use crate::job::{Entry, Job, Outcome};
use crate::model::expr::ExprKind;
use crate::model::{Alphabet, Document, EPSILON, Expr, Limits, Names, Regex, Result, Syntax};
pub use crate::model::{Automaton, Dfa, Object, Transitions};

/// Languages are compared on the words up to this length.
pub const LENGTH: usize = 6;

/// What the catalogue-wide tests go through: every entry, or those that `ONLY=hopcroft,moore` names.
pub fn entries() -> impl Iterator<Item = &'static Entry> {
    let only = std::env::var("ONLY").ok();
    let is_named = move |entry: &&Entry| {
        only.as_ref().is_none_or(|names| names.split(',').any(|name| name == entry.name))
    };
    CATALOGUE.iter().copied().filter(is_named)
}

pub fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 200,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Checks a property on 200 seeded inputs, and shrinks one that fails. Several strategies go in a tuple.
/// Unlike the body of a macro, the closure is formatted as any code is.
#[track_caller]
pub fn for_all<S: Strategy>(inputs: S, property: impl Fn(S::Value)) {
    for_cases(seeded().cases, inputs, property);
}

/// The same, on so many inputs.
#[track_caller]
pub fn for_cases<S: Strategy>(cases: u32, inputs: S, property: impl Fn(S::Value)) {
    let mut runner = prop::test_runner::TestRunner::new(ProptestConfig { cases, ..seeded() });
    let result = runner.run(&inputs, |input| {
        property(input);
        Ok(())
    });
    if let Err(failure) = result {
        panic!("{failure}");
    }
}

pub fn unwatched() -> Trace<'static> {
    Trace::unwatched(Limits::default())
}

pub fn job(name: &str, inputs: Vec<Document>, options: &[(&str, &str)]) -> Job {
    let options = options.iter().map(|&(key, value)| (key.into(), value.into())).collect();
    Job::new(find(name).unwrap(), inputs, options)
}

fn attempt(name: &str, inputs: Vec<Document>, options: &[(&str, &str)]) -> Result<Outcome> {
    job(name, inputs, options).run(&mut unwatched())
}

pub fn steps_from(name: &str, sources: &[&str], options: &[(&str, &str)]) -> u64 {
    let mut trace = unwatched();
    job(name, documents(sources), options).run(&mut trace).unwrap();
    trace.steps()
}

/// The figures that `--summary` gives.
pub fn json_summary(name: &str, source: &str) -> serde_json::Value {
    outcome_from(name, &[source], &[]).sizes.into_iter().map(|size| (size.name, size.value)).collect()
}

/// Where `pattern` occurs, in characters from 1.
pub fn places(pattern: &str, text: &str) -> Vec<usize> {
    let starts = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    starts
        .enumerate()
        .filter(|&(_, at)| text[at..].starts_with(pattern))
        .map(|(index, _)| index + 1)
        .collect()
}

/// Of an ASCII word.
pub fn periods(word: &str) -> Vec<usize> {
    (1..=word.len()).filter(|&p| word.starts_with(&word[p..])).collect()
}

/// Each source is `example:NAME`, an expression or the text of a file.
pub fn documents(sources: &[&str]) -> Vec<Document> {
    let read = |source: &&str| match source.strip_prefix("example:") {
        Some(name) => Reading::default().example(name).unwrap().document,
        None => Reading::default().text(source, "").unwrap(),
    };
    sources.iter().map(read).collect()
}

pub fn outcome_of(name: &str, inputs: Vec<Object>, options: &[(&str, &str)]) -> Outcome {
    attempt(name, inputs.into_iter().map(Document::of).collect(), options).unwrap()
}

pub fn automaton_in(outcome: Outcome) -> Automaton {
    match outcome.object() {
        Some(Object::Automaton(automaton)) => automaton,
        other => panic!("expected an automaton, found {other:?}"),
    }
}

pub fn outcome_from(name: &str, sources: &[&str], options: &[(&str, &str)]) -> Outcome {
    attempt(name, documents(sources), options).unwrap()
}

pub fn automaton_from(name: &str, sources: &[&str], options: &[(&str, &str)]) -> Automaton {
    automaton_in(outcome_from(name, sources, options))
}

pub fn json_from(name: &str, sources: &[&str], options: &[(&str, &str)]) -> serde_json::Value {
    crate::report::result_fields(&outcome_from(name, sources, options))
}

pub fn error_from(name: &str, sources: &[&str], options: &[(&str, &str)]) -> String {
    attempt(name, documents(sources), options).err().unwrap().one_line()
}

pub fn apply(name: &str, input: &Automaton) -> Automaton {
    automaton_in(outcome_of(name, vec![Object::Automaton(input.clone())], &[]))
}

pub fn apply_to_expression(name: &str, regex: &Regex) -> Automaton {
    automaton_in(outcome_of(name, vec![Object::Regex(regex.clone())], &[]))
}

/// In length-then-alphabet order.
pub fn words(letters: &[String], length: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|word| letters.iter().map(move |a| format!("{word}{a}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(length + 1).flatten().collect()
}

pub fn ab_words(length: usize) -> Vec<String> {
    words(&["a".into(), "b".into()], length)
}

/// By searching the pairs (state, letters read) for an accepting one.
pub fn accepts(automaton: &Automaton, word: &str) -> bool {
    let letters: Vec<String> = word.chars().map(String::from).collect();
    let (mut pending, mut seen): (Vec<_>, _) =
        (automaton.initial.iter().map(|&q| (q, 0)).collect(), BTreeSet::new());
    while let Some((p, read)) = pending.pop() {
        if read == letters.len() && automaton.is_final(p) {
            return true;
        }
        for (a, q) in automaton.edges(p) {
            let next = if a == EPSILON {
                Some(read)
            } else {
                (letters.get(read).is_some_and(|x| x == automaton.alphabet.name(a))).then_some(read + 1)
            };
            pending.extend(next.map(|read| (q, read)).filter(|&pair| seen.insert(pair)));
        }
    }
    false
}

/// The accepted words up to [`LENGTH`].
pub fn language(automaton: &Automaton) -> Vec<String> {
    words(automaton.alphabet.names(), LENGTH).into_iter().filter(|word| accepts(automaton, word)).collect()
}

fn matches(expr: &Expr, word: &str) -> bool {
    fn product(factors: &[Expr], word: &str) -> bool {
        let Some((first, rest)) = factors.split_first() else { return word.is_empty() };
        (0..=word.len()).any(|cut| matches(first, &word[..cut]) && product(rest, &word[cut..]))
    }
    fn star(e: &Expr, word: &str) -> bool {
        word.is_empty() || (1..=word.len()).any(|cut| matches(e, &word[..cut]) && star(e, &word[cut..]))
    }
    match expr.kind() {
        ExprKind::Empty => false,
        ExprKind::Epsilon => word.is_empty(),
        ExprKind::Letter(_) | ExprKind::Class { .. } => word.len() == 1 && expr.matches(word),
        ExprKind::Star(e) => star(e, word),
        ExprKind::Plus(e) => {
            if word.is_empty() {
                matches(e, word)
            } else {
                star(e, word)
            }
        }
        ExprKind::Optional(e) => word.is_empty() || matches(e, word),
        ExprKind::Complement(e) => !matches(e, word),
        ExprKind::Concat(all) => product(all, word),
        ExprKind::Intersection(all) => all.iter().all(|e| matches(e, word)),
        ExprKind::Union(all) => all.iter().any(|e| matches(e, word)),
    }
}

/// The words up to [`LENGTH`] that match, by trying every way to cut them.
pub fn denoted(regex: &Regex) -> Vec<String> {
    words(regex.alphabet.names(), LENGTH).into_iter().filter(|word| matches(&regex.expr, word)).collect()
}

/// The number of distinct languages u⁻¹L, by comparing the reachable sets of states pair by pair.
pub fn residual_count(automaton: &Automaton) -> usize {
    let dfa = Dfa::of(&apply("determinize", automaton)).unwrap();
    let differ = |p, q| {
        let (mut pending, mut seen) = (vec![(p, q)], BTreeSet::new());
        while let Some((p, q)) = pending.pop() {
            if dfa.is_final(p) != dfa.is_final(q) {
                return true;
            }
            pending.extend(
                dfa.alphabet
                    .letters()
                    .map(|a| (dfa.next(p, a), dfa.next(q, a)))
                    .filter(|&pair| seen.insert(pair)),
            );
        }
        false
    };
    dfa.states().filter(|&q| (0..q).all(|p| differ(p, q))).count()
}

/// Up to five states over {a, b}, with ε-transitions, and any number of initial and final states.
pub fn nfas() -> impl Strategy<Value = Automaton> {
    (1..=5usize).prop_flat_map(|n| {
        let letter = prop_oneof![4 => Just(0), 4 => Just(1), 1 => Just(EPSILON)];
        let initial = prop_oneof![6 => Just(vec![0]), 2 => prop::collection::vec(0..n, 0..3)];
        let finals = prop_oneof![9 => prop::collection::vec(0..n, 1..3), 1 => Just(Vec::new())];
        (initial, finals, prop::collection::vec((0..n, letter, 0..n), n..=3 * n)).prop_map(
            move |(initial, finals, transitions)| {
                Automaton::new(Alphabet::parse("ab"), Names::numbered(n), initial, finals, transitions)
            },
        )
    })
}

/// One of [`nfas`] over twelve letters, each of which acts as its a, as its b, as both, or not at all.
pub fn wide_nfas() -> impl Strategy<Value = Automaton> {
    let alphabet = Alphabet::parse("0123.@abcdxz");
    (nfas(), prop::collection::vec(0..4usize, alphabet.len())).prop_map(move |(nfa, acts)| {
        let mut transitions = Vec::new();
        for (p, a, q) in nfa.transitions() {
            if a == EPSILON {
                transitions.push((p, a, q));
            } else {
                transitions.extend(alphabet.letters().filter(|&b| acts[b] >> a & 1 == 1).map(|b| (p, b, q)));
            }
        }
        Automaton::new(
            alphabet.clone(),
            nfa.names.clone(),
            nfa.initial.clone(),
            nfa.finals.ones(),
            transitions,
        )
    })
}

pub fn dfas() -> impl Strategy<Value = Dfa> {
    (1..=9usize).prop_flat_map(|n| {
        prop::collection::vec((any::<bool>(), [0..n, 0..n]), n).prop_map(move |rows| {
            Dfa::from_fn(Alphabet::parse("ab"), Names::numbered(n), 0, |q| rows[q].0, |q, a| rows[q].1[a])
        })
    })
}

/// Over {a, b}; with complement and intersection if `extended`.
pub fn expressions(extended: bool) -> impl Strategy<Value = Regex> {
    let leaf = prop_oneof![
        5 => Just(ExprKind::Letter("a".into())),
        5 => Just(ExprKind::Letter("b".into())),
        1 => Just(ExprKind::Epsilon),
        1 => Just(ExprKind::Empty),
        1 => Just(ExprKind::Class { listed: Vec::new(), negated: true }),
    ];
    let expr = leaf.prop_map(Expr::new).prop_recursive(4, 14, 3, move |inner| {
        (0..if extended { 11 } else { 9 }, prop::collection::vec(inner, 2..4)).prop_map(|(operator, all)| {
            Expr::new(match operator {
                0..3 => ExprKind::Concat(all),
                3..5 => ExprKind::Union(all),
                5..7 => ExprKind::Star(all[0].clone()),
                7 => ExprKind::Plus(all[0].clone()),
                8 => ExprKind::Optional(all[0].clone()),
                9 => ExprKind::Complement(all[0].clone()),
                _ => ExprKind::Intersection(all),
            })
        })
    });
    expr.prop_map(|expr| Regex { expr, alphabet: Alphabet::parse("ab"), syntax: Syntax::Course })
}

/// Holds a generated page to what the code gives now. `UPDATE_DOCS=1 cargo test` rewrites it.
pub fn assert_current(page: &str, expected: &str) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(page);
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, expected).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).is_ok_and(|text| text == expected),
        "{page} is stale: run UPDATE_DOCS=1 cargo test"
    );
}

pub fn ab_words_where(holds: impl Fn(&str) -> bool) -> Vec<String> {
    ab_words(LENGTH).into_iter().filter(|word| holds(word)).collect()
}

pub fn apply_to_two(name: &str, a: &Automaton, b: &Automaton) -> Outcome {
    outcome_of(name, vec![Object::Automaton(a.clone()), Object::Automaton(b.clone())], &[])
}

/// A decision's answer and its witness.
pub fn decided(outcome: &Outcome) -> (bool, Option<String>) {
    (outcome.answer().unwrap(), (outcome.fields)()["witness"].as_str().map(String::from))
}

/// Holds a witness to the first word that `shows` the answer, as far as words are enumerated.
#[track_caller]
pub fn assert_first(witness: Option<String>, shows: impl Fn(&str) -> bool) {
    assert!(witness.as_deref().is_none_or(&shows), "{witness:?} is no witness");
    assert_eq!(witness.filter(|word| word.len() <= LENGTH), ab_words_where(shows).into_iter().next());
}

/// The number of accepting runs of an automaton that has no ε-transition.
pub fn run_count(automaton: &Automaton, word: &str) -> usize {
    let step = |runs: Vec<usize>, letter: char| {
        runs.into_iter().flat_map(|q| automaton.targets(q, usize::from(letter == 'b'))).collect()
    };
    word.chars().fold(automaton.initial.clone(), step).into_iter().filter(|&q| automaton.is_final(q)).count()
}

/// Small enough for their monoids to be checked by brute force. Half have maps that never go back,
/// or else aperiodic monoids would be rare.
pub fn small_dfas() -> impl Strategy<Value = Dfa> {
    (1..=4usize, any::<bool>()).prop_flat_map(|(n, is_ordered)| {
        prop::collection::vec((any::<bool>(), [0..n, 0..n]), n).prop_map(move |rows| {
            let next = |q: usize, a: usize| {
                if is_ordered && (a == 0 || n == 4) { rows[q].1[a].max(q) } else { rows[q].1[a] }
            };
            Dfa::from_fn(Alphabet::parse("ab"), Names::numbered(n), 0, |q| rows[q].0, next)
        })
    })
}

pub fn monoid_of(dfa: &Dfa) -> Monoid {
    let job = job("monoid", vec![Document::of(Object::Automaton(Automaton::clone(dfa)))], &[]);
    Monoid::of(&job, job.object(), false, &mut unwatched()).unwrap()
}

/// The ideals xM, Mx and MxM of each element.
pub fn ideals(table: &crate::model::MonoidTable) -> [Vec<BTreeSet<usize>>; 3] {
    let right: Vec<BTreeSet<usize>> =
        table.elements().map(|x| table.elements().map(|y| table.product(x, y)).collect()).collect();
    let left: Vec<BTreeSet<usize>> =
        table.elements().map(|x| table.elements().map(|y| table.product(y, x)).collect()).collect();
    let both = left.iter().map(|ideal| ideal.iter().flat_map(|&x| &right[x]).copied().collect()).collect();
    [right, left, both]
}

pub fn json_of(name: &str, input: Object, options: &[(&str, &str)]) -> serde_json::Value {
    crate::report::result_fields(&outcome_of(name, vec![input], options))
}

/// The words on {a, b} up to `length` that a command accepts.
pub fn accepted_by(name: &str, input: &Object, length: usize) -> Vec<String> {
    ab_words(length)
        .into_iter()
        .filter(|word| outcome_of(name, vec![input.clone()], &[("word", word)]).answer().unwrap())
        .collect()
}

pub fn up_to(length: usize, words: Vec<String>) -> Vec<String> {
    words.into_iter().filter(|word| word.len() <= length).collect()
}

/// For a search that has no end.
pub fn limited_outcome(name: &str, source: &str, options: &[(&str, &str)]) -> Outcome {
    job(name, documents(&[source]), options)
        .run(&mut Trace::unwatched(Limits { steps: 20_000, ..Limits::default() }))
        .unwrap()
}

/// A result as the next command of a pipe gets it.
pub fn reread(outcome: Outcome) -> Object {
    let text = crate::formats::yaml::write(&Document::of(outcome.object().unwrap()), false);
    Reading::default().text(&text, "").unwrap_or_else(|error| panic!("{}\n{text}", error.one_line())).object
}

/// What a run warns of, as one text.
pub fn warnings_from(name: &str, source: &str, options: &[(&str, &str)]) -> String {
    let mut trace = unwatched();
    job(name, documents(&[source]), options).run(&mut trace).unwrap();
    trace.warnings.join("\n")
}
