//! The last step of every minimiser: one state for each class.

use crate::legacy::old_prelude::*;
use crate::views;

/// Classes with more states than this are named after their first.
const MOST_NAMED: usize = 5;

pub struct Quotient {
    /// Complete if the original was.
    pub dfa: Automaton,
    /// For each new state, the first old one that it stands for.
    pub representatives: Vec<u32>,
}

impl Quotient {
    /// `class` gives each state a number below `classes`. New states keep the order of the old.
    pub fn new(dfa: &Automaton, classes: usize, class: impl Fn(State) -> usize) -> Self {
        let (mut new, mut representatives) = (vec![u32::MAX; classes], Vec::new());
        // Chains the states of each class, so that a name costs no more than its length.
        let (mut next_member, mut last_member) = (vec![u32::MAX; dfa.len()], Vec::new());
        for q in dfa.states() {
            let slot = &mut new[class(q)];
            if *slot == u32::MAX {
                *slot = representatives.len() as u32;
                representatives.push(q as u32);
                last_member.push(q as u32);
            } else {
                next_member[std::mem::replace(&mut last_member[*slot as usize], q as u32) as State] =
                    q as u32;
            }
        }
        let (old_names, firsts) = (dfa.names.clone(), representatives.clone());
        let names = Names::computed(representatives.len(), move |x| {
            let after =
                |&q: &State| Some(next_member[q]).filter(|&next| next != u32::MAX).map(|next| next as State);
            let members: Vec<State> =
                std::iter::successors(Some(firsts[x] as State), after).take(MOST_NAMED + 1).collect();
            let is_plain = members.iter().all(|&q| !old_names.get(q).contains([',', '{']));
            match members.len() {
                2..=MOST_NAMED if is_plain => views::subset_name(&old_names, members.into_iter()),
                _ => old_names.get(members[0]),
            }
        });
        if representatives.len() == dfa.len() {
            return Self { dfa: dfa.clone(), representatives };
        }
        let (image, mut draft): (Vec<u32>, _) =
            (dfa.states().map(|q| new[class(q)]).collect(), Draft::new(dfa.alphabet.clone()));
        for &p in &representatives {
            let x = draft.add_state(dfa.is_final(p as State));
            dfa.edges(p as State).for_each(|(a, q)| draft.add_transition(x, a, image[q] as State));
        }
        draft.initial.push(image[dfa.initial[0]] as State);
        Self { dfa: draft.finish(names), representatives }
    }

    pub fn complete(self) -> Dfa {
        Dfa::of(&self.dfa).expect("the quotient of a complete DFA is one")
    }

    pub fn tell(&self, original: &Automaton, partial: bool) -> String {
        let (before, after) = (original.len(), self.dfa.len());
        let sink = self.dfa.states().find(|&q| partial && self.dfa.is_sink(q) && !self.dfa.is_initial(q));
        let sink = sink
            .map(|q| format!(" Its sink {} is left out of the result.", self.dfa.name(q)))
            .unwrap_or_default();
        match before == after {
            true => format!(
                "No two states accept the same words: with its {}, the automaton was minimal already.{sink}",
                counted(after, "state")
            ),
            false => format!(
                "States that accept the same words are merged: the minimal automaton has {} in place of \
                 {}.{sink}",
                counted(after, "state"),
                prose::grouped(before)
            ),
        }
    }

    /// `group` is the hue of an old state's class.
    pub fn draw(&self, scene: &mut Scene, group: impl Fn(State) -> usize) {
        let picture = Picture::of(&self.dfa).groups(|x| Some(group(self.representatives[x] as State)));
        views::finished(scene, &picture, "Minimal automaton", self.dfa.len(), self.dfa.transition_count());
    }
}
