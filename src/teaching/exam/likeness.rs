//! Tells when two random questions are one in disguise, and when one is not worth asking.

use std::collections::BTreeSet;

use crate::formats::json;
use crate::job::options::{TEXT, WORD};
use crate::job::{Chapter, Job, Outcome};
use crate::model::graph::Graph;
use crate::model::{Automaton, Dfa, Document, Grammar, Kind, Limits, Object, Transitions};
use crate::teaching::grading::minimal_automaton;

/// Random inputs are over a and b, so this is the only way to rename their letters.
fn exchanged(text: &str, x: char, y: char) -> String {
    let other = |sign| match sign {
        _ if sign == x => y,
        _ if sign == y => x,
        _ => sign,
    };
    text.chars().map(other).collect()
}

/// None if it is not a regular language by its kind.
fn minimal(object: &Object) -> Option<Automaton> {
    let is_regular = matches!(object, Object::Automaton(_) | Object::Regex(_));
    is_regular.then(|| minimal_automaton(object, false, Limits::default())).flatten()
}

/// Whether it is the empty language, or that of all words.
fn is_trivial(object: &Object) -> bool {
    minimal(object).is_some_and(|automaton| automaton.len() == 1)
}

/// The table of a DFA, with its states in the order that a search meets them.
fn table(dfa: &Dfa, is_mirrored: bool) -> String {
    let mut letters: Vec<_> = dfa.alphabet.letters().collect();
    if is_mirrored {
        letters.reverse();
    }
    let mut met = vec![dfa.start()];
    let mut rows = Vec::new();
    while let Some(&state) = met.get(rows.len()) {
        let mut targets = Vec::new();
        for &letter in &letters {
            let target = dfa.next(state, letter);
            if !met.contains(&target) {
                met.push(target);
            }
            targets.push(met.iter().position(|&known| known == target));
        }
        rows.push((dfa.is_final(state), targets));
    }
    format!("{rows:?}")
}

/// Its rules in no order, whichever of A and B is which.
fn rules(grammar: &Grammar, is_mirrored: bool) -> String {
    let shown = grammar.rules.iter().map(|rule| grammar.show_production(rule));
    let rules: Vec<String> =
        shown.map(|rule| if is_mirrored { exchanged(&rule, 'a', 'b') } else { rule }).collect();
    let renamed: BTreeSet<String> = rules.iter().map(|rule| exchanged(rule, 'A', 'B')).collect();
    format!("{:?}", renamed.min(rules.into_iter().collect()))
}

/// The degrees round each vertex. Isomorphic graphs have the same, and few others do.
fn degrees(graph: &Graph) -> String {
    let around = |vertex| {
        let mut degrees: Vec<usize> =
            graph.neighbours(vertex).map(|neighbour| graph.neighbours(neighbour).len()).collect();
        degrees.sort_unstable();
        degrees
    };
    let mut all: Vec<Vec<usize>> = (0..graph.len()).map(around).collect();
    all.sort();
    format!("{all:?}")
}

fn as_written(object: &Object) -> String {
    serde_json::Value::from(json::fields(&Document::of(object.clone()))).to_string()
}

/// What is left of an object without its names. If it `is_mirrored`, a and b have changed places.
fn shape(object: &Object, is_mirrored: bool) -> String {
    // So many automata are empty or universal that a question on just that must tell them apart.
    let language = minimal(object).filter(|automaton| automaton.len() > 1);
    match (language.as_ref().and_then(Dfa::of), object) {
        (Some(dfa), _) => table(&dfa, is_mirrored),
        (None, Object::Grammar(grammar)) => rules(grammar, is_mirrored),
        (None, Object::Graph(graph)) => degrees(graph),
        (None, Object::Blank(_)) => String::new(),
        (None, _) => format!("{is_mirrored} {}", as_written(object)),
    }
}

fn values(job: &Job) -> impl Iterator<Item = &str> {
    job.entry.options.iter().filter_map(|option| job.value(option.name))
}

/// Equal for two jobs that differ only in the names of states or letters, or in how a regular language is
/// given.
pub fn fingerprint(job: &Job) -> String {
    let spelt = |is_mirrored: bool| {
        let inputs: Vec<String> = job.inputs.iter().map(|input| shape(&input.object, is_mirrored)).collect();
        let options = values(job).collect::<Vec<_>>().join("\n");
        let options = if is_mirrored { exchanged(&options, 'a', 'b') } else { options };
        format!("{} {inputs:?} {options}", job.entry.name)
    };
    spelt(false).min(spelt(true))
}

fn is_unchanged(input: &Object, result: &Object) -> bool {
    match (input, result) {
        (Object::Automaton(before), Object::Automaton(after)) => {
            let size = |automaton: &Automaton| (automaton.len(), automaton.transition_count());
            size(before) == size(after) && shape(input, false) == shape(result, false)
        }
        (Object::Grammar(before), Object::Grammar(after)) => rules(before, false) == rules(after, false),
        _ => as_written(input) == as_written(result),
    }
}

/// As in `ab,b,ab`. The commas of a tree part no list.
fn repeats_an_item(value: &str) -> bool {
    let mut items = BTreeSet::new();
    !value.contains('(') && !value.split(',').all(|item| items.insert(item))
}

/// Whether its word or its text is a power of one letter.
fn reads_one_letter(job: &Job) -> bool {
    let words = job.entry.options.iter().filter(|option| option.is(WORD) || option.is(TEXT));
    let mut values = words.filter_map(|option| job.value(option.name));
    values.any(|word| word.chars().collect::<BTreeSet<_>>().len() == 1)
}

fn repeats_a_rule(object: &Object) -> bool {
    let Object::Grammar(grammar) = object else { return false };
    let mut rules = BTreeSet::new();
    !grammar.rules.iter().all(|rule| rules.insert(grammar.show_production(rule)))
}

/// Whether the student would have next to nothing to do, or would take the question for a misprint.
pub fn is_dull(job: &Job, outcome: &Outcome) -> bool {
    let inputs = || job.inputs.iter().map(|input| &input.object);
    let may_ask_just_that = job.entry.chapter == Chapter::Decisions
        && job.entry.inputs == [Kind::Language]
        && outcome.verdict.is_some();
    let has_dull_result = outcome.object.as_deref().is_some_and(|result| {
        inputs().any(|input| is_unchanged(input, result)) || (job.inputs.len() > 1 && is_trivial(result))
    });
    has_dull_result
        || (!may_ask_just_that && inputs().any(is_trivial))
        || outcome.sizes.iter().any(|size| size.name == "matches" && size.value == 0)
        || (job.entry.has(WORD) && job.value(WORD.spec.name).is_none())
        || (job.entry.inputs.is_empty() && reads_one_letter(job))
        || inputs().any(repeats_a_rule)
        || values(job).any(repeats_an_item)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::find;
    use crate::engine::Trace;
    use crate::formats::Reading;

    fn job(name: &str, input: &str, word: &str) -> Job {
        let document = Reading::default().text(input, "").unwrap();
        Job::new(find(name).unwrap(), vec![document], [("word".into(), word.into())].into())
    }

    #[test]
    fn other_names_and_other_spellings_make_no_other_question() {
        let of = |input, word| fingerprint(&job("run", input, word));
        assert_eq!(of("(a+b)*ab", "aab"), of("(b*a)*b*ab", "aab"));
        assert_eq!(of("(a+b)*ab", "aab"), of("(a+b)*ba", "bba"));
        assert_ne!(of("(a+b)*ab", "aab"), of("(a+b)*ba", "aab"));
        let of = |input| fingerprint(&job("clean", input, ""));
        assert_eq!(of("S -> aA | B\nA -> b\nB -> aa"), of("S -> A | bB\nB -> a\nA -> bb"));
        assert_ne!(of("S -> aS | b"), of("S -> Sa | b"));
    }

    #[test]
    fn a_minimal_automaton_is_not_worth_minimising() {
        let is_dull_on = |transitions: &str| {
            let job = job("moore", &format!("initial: 0\nfinal: 1\ntransitions: {transitions}"), "");
            is_dull(&job, &job.run(&mut Trace::unwatched(Limits::default())).unwrap())
        };
        assert!(is_dull_on("{0: {a: 0, b: 1}, 1: {a: 0, b: 1}}"));
        assert!(!is_dull_on("{0: {a: 2, b: 1}, 1: {a: 0, b: 1}, 2: {a: 0, b: 1}}"));
    }
}
