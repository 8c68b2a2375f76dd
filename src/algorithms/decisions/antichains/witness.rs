//! The first counterexample in length-then-alphabet order, once one is known to exist.
//!
//! The search runs again, with the words in that order. Forwards, a pair is pruned only by that of an earlier
//! word, which has an earlier counterexample if it has any. Backwards, the search gives only the least
//! length, but its pairs then tell of any prefix whether it can be completed, so the word is spelt a letter
//! at a time.

use super::inclusion::{Counterexample, Inclusion};
use super::search::{Event, Order, READS_IN_A_STEP, Search};
use super::sentences;
use super::turns::Turns;
use crate::engine::{Sentence, Show, Trace};
use crate::model::{Automaton, Result, State, Symbol, Transitions, sorted_set};

/// Some counterexample has `length` letters.
pub fn first_counterexample(
    inclusions: &[Inclusion],
    length: usize,
    trace: &mut Trace,
) -> Result<Counterexample> {
    let mut turns = Turns::new(inclusions, Order::FirstWord, Sentence::default());
    turns.try_no_word_longer_than(length);
    let mut found = Vec::new();
    while !turns.are_all_settled() {
        let search = turns.settle_next(trace)?;
        let Some(refutation) = search.refutation() else { continue };
        let mut word = search.word(refutation.node);
        let sides = search.inclusion.sides;
        let forward = inclusions.iter().find(|other| other.sides == sides && !other.is_backward);
        if let Some(forward) = forward.filter(|_| search.inclusion.is_backward) {
            word = spell_first(forward, &search, word.len(), trace)?;
        }
        turns.try_no_word_longer_than(word.len());
        found.push((word, search));
    }
    let first = found.into_iter().min_by_key(|(word, _)| (word.len(), word.clone()));
    let (word, search) = first.expect("the counterexample that is known is within the length");
    let tell = || sentences::tell_first(&search, &word);
    trace.tell_last(sentences::line_of(&search, Event::Over), &tell, &|scene| {
        search.draw(Event::Over, scene)
    })?;
    Ok(Counterexample { word, sides: search.inclusion.sides })
}

fn image(automaton: &Automaton, states: &[State], letter: Symbol) -> Vec<State> {
    sorted_set(states.iter().flat_map(|&q| automaton.targets(q, letter)))
}

/// A backward pair (p,T) stands for a suffix that A accepts from p, and B only from the states of T. So it
/// completes a prefix that leads A to p, and B to no state of T.
fn spell_first(
    forward: &Inclusion,
    backward: &Search,
    length: usize,
    trace: &mut Trace,
) -> Result<Vec<Symbol>> {
    let Inclusion { a, b, .. } = forward;
    let mut in_a = a.initial.clone();
    let mut in_b = b.initial.clone();
    let mut word = Vec::new();
    for rest in (0..length).rev() {
        let shorter_than = |length| backward.nodes.partition_point(|node| node.length < length);
        let suffixes = shorter_than(rest)..shorter_than(rest + 1);
        for letter in sorted_set(in_a.iter().flat_map(|&p| a.edges(p)).map(|(letter, _)| letter)) {
            let next_in_a = image(a, &in_a, letter);
            let next_in_b = image(b, &in_b, letter);
            trace.spend(1 + suffixes.len() + (in_a.len() + in_b.len()) / READS_IN_A_STEP)?;
            let completes = |node: usize| {
                let mut pairs = backward.pairs[backward.nodes[node].pairs.clone()].iter();
                pairs.any(|pair| next_in_a.binary_search(&pair.state).is_ok())
                    && backward.sets.members(node).all(|q| next_in_b.binary_search(&q).is_err())
            };
            if suffixes.clone().any(completes) {
                word.push(letter);
                in_a = next_in_a;
                in_b = next_in_b;
                break;
            }
        }
    }
    Ok(word)
}
