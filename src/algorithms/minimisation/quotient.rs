//! The last step of every minimiser: one state for each class.

use fixedbitset::FixedBitSet;

use super::{MINIMAL, Sink};
use crate::engine::{Scene, Sentence, say};
use crate::model::{Automaton, Dfa, Draft, Names, State, Transitions};
use crate::views;
use crate::views::Picture;

/// Classes with more states than this are named after their first.
const MOST_NAMED: usize = 5;
/// In place of a state, where an `Option` would double the size of the table.
const NONE: u32 = u32::MAX;

/// A DFA whose states that accept the same words are merged.
pub struct Quotient {
    /// Complete if the original was.
    pub dfa: Automaton,
    /// For each new state, the first old one that it stands for.
    representatives: Vec<u32>,
}

impl Quotient {
    /// `class` gives each state a number below `classes`. New states keep the order of the old.
    pub fn new(dfa: &Automaton, classes: usize, class: impl Fn(State) -> usize) -> Self {
        let mut is_met = FixedBitSet::with_capacity(classes);
        if dfa.states().all(|q| !is_met.put(class(q))) {
            return Self { dfa: dfa.clone(), representatives: (0..dfa.len() as u32).collect() };
        }

        let mut state_of_class = vec![NONE; classes];
        let mut representatives = Vec::new();
        // Chains the states of each class, so that a name costs no more than its length.
        let mut next_member = vec![NONE; dfa.len()];
        let mut last_member = Vec::new();
        for q in dfa.states() {
            let merged = &mut state_of_class[class(q)];
            if *merged == NONE {
                *merged = representatives.len() as u32;
                representatives.push(q as u32);
                last_member.push(q as u32);
            } else {
                let last = &mut last_member[*merged as State];
                next_member[*last as State] = q as u32;
                *last = q as u32;
            }
        }

        let image: Vec<u32> = dfa.states().map(|q| state_of_class[class(q)]).collect();
        let mut draft = Draft::new(dfa.alphabet.clone());
        for &p in &representatives {
            let x = draft.add_state(dfa.is_final(p as State));
            for (a, q) in dfa.edges(p as State) {
                draft.add_transition(x, a, image[q] as State);
            }
        }
        draft.initial.push(image[dfa.initial[0]] as State);
        let names = class_names(dfa.names.clone(), representatives.clone(), next_member);
        Self { dfa: draft.finish(names), representatives }
    }

    /// The result, where the original was complete.
    pub fn complete(self) -> Dfa {
        Dfa::of(&self.dfa).expect("the quotient of a complete DFA is one")
    }

    /// The concluding sentence. `group` is the hue of an old state's class.
    pub(super) fn tell(&self, original: &Automaton, sink: Sink, group: impl Fn(State) -> usize) -> Sentence {
        let before = original.len();
        let after = self.dfa.len();
        let size = if before == after {
            say!(
                "No two states accept the same words: with its {after} {after:state|states}, the automaton \
                 was minimal already.",
                after
            )
        } else {
            say!(
                "States that accept the same words are merged: the minimal automaton has {after} \
                 {after:state|states} in place of {before}.",
                after,
                before
            )
        };
        if sink == Sink::LeftOut
            && let Some(x) = self.dfa.states().find(|&x| self.dfa.is_sink(x) && !self.dfa.is_initial(x))
        {
            let state = self.dfa.say_state(x).group(group(self.representatives[x] as State));
            return size.then(say!("Its sink {state} is left out of the result.", state));
        }
        size
    }

    /// `group` is the hue of an old state's class.
    pub fn draw(&self, scene: &mut Scene, group: impl Fn(State) -> usize) {
        let picture = Picture::of(&self.dfa).groups(|x| Some(group(self.representatives[x] as State)));
        views::finished(scene, &picture, MINIMAL, self.dfa.len(), self.dfa.unfolded_transition_count());
    }
}

fn class_names(names: Names, firsts: Vec<u32>, next_member: Vec<u32>) -> Names {
    Names::computed(firsts.len(), move |x| {
        let after = |&q: &State| (next_member[q] != NONE).then_some(next_member[q] as State);
        class_name(&names, std::iter::successors(Some(firsts[x] as State), after))
    })
}

/// A small class is named as the set of its states, unless their names are sets or pairs already.
pub fn class_name(names: &Names, members: impl Iterator<Item = State>) -> String {
    let members: Vec<State> = members.take(MOST_NAMED + 1).collect();
    let is_plain = members.iter().all(|&q| !names.get(q).contains([',', '{']));
    match members.len() {
        2..=MOST_NAMED if is_plain => views::subset_name(names, members.into_iter()),
        _ => names.get(members[0]),
    }
}
