//! From an alternating automaton to an NFA whose states are sets of obligations.

use super::*;

/// A state of the NFA is a set of states that must all accept the rest. There are at most 2ⁿ.
pub fn to_nfa(automaton: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    Ok(explore(&Obligations(automaton), trace)?.0)
}

struct Obligations<'a>(&'a Automaton);

impl Construction for Obligations<'_> {
    type Key = Vec<State>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "start from {q}, for each initial q",
            "for each set X found, and each letter x:",
            "    replace ∀ states by all targets, others by one",
            "    add each set that can result, if it is new",
            "a set is final if all its states are",
        ]
    }

    fn alphabet(&self) -> &Alphabet {
        &self.0.alphabet
    }

    fn starts(&self, _: &Trace) -> Result<Vec<Vec<State>>> {
        Ok(self.0.initial.iter().map(|&q| vec![q]).collect())
    }

    fn successors(&self, set: &Vec<State>, a: Symbol, trace: &mut Trace) -> Result<Vec<Vec<State>>> {
        let (universal, choosing): (Vec<State>, Vec<State>) =
            set.iter().partition(|&&q| self.0.is_universal(q));
        let mut sets = vec![image(self.0, &universal, a)];
        for q in choosing {
            let count = sets.len() * self.0.targets(q, a).len();
            trace
                .limits()
                .check_bytes(count * 8 * (4 + sets.first().map_or(0, Vec::len)), "the choices of targets")?;
            trace.spend(count)?;
            let with = |set: &Vec<State>, target: State| {
                let mut set = set.clone();
                set.binary_search(&target).err().into_iter().for_each(|place| set.insert(place, target));
                set
            };
            sets = sets.iter().flat_map(|set| self.0.targets(q, a).map(|target| with(set, target))).collect();
            sets.sort();
            sets.dedup();
        }
        Ok(sets)
    }

    fn is_final(&self, set: &Vec<State>) -> bool {
        set.iter().all(|&q| self.0.is_final(q))
    }

    fn weight(&self, set: &Vec<State>) -> usize {
        16 * set.len()
    }

    fn name(&self, _: State, set: &Vec<State>) -> String {
        views::subset_name(&self.0.names, set.iter().copied())
    }

    fn tell_start(&self) -> Sentence {
        (|| -> String {
            "A state of the NFA is a set of duties: the rest of the word must be accepted from every state \
             in it. At first there is one duty, an initial state."
                .into()
        })()
        .into()
    }

    fn tell_move(&self, set: &Vec<State>, a: Symbol, found: &[Vec<State>]) -> Sentence {
        (|| -> String {
            let duty = |&q: &State| match (self.0.is_universal(q), self.0.targets(q, a).len()) {
                (true, 0) => format!("{} asks nothing", self.0.name(q)),
                (false, 0) => format!("{} fails", self.0.name(q)),
                (is_universal, _) => format!(
                    "{} needs {}",
                    self.0.name(q),
                    prose::joined(
                        self.0.targets(q, a).map(|r| self.0.name(r)),
                        if is_universal { " and " } else { " or " }
                    )
                ),
            };
            let duties = if set.is_empty() {
                "no duty is left".into()
            } else {
                prose::joined(set.iter().map(duty), "; ")
            };
            format!(
                "On {}, {duties}. So {} leads to {}.",
                self.0.alphabet.name(a),
                self.0.show_set(set.clone()),
                prose::and(found.iter().map(|set| self.0.show_set(set.clone())))
            )
        })()
        .into()
    }

    fn tell_final(&self) -> Sentence {
        (|| -> String { "every state in its set is".into() })().into()
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Vec<State>, Symbol)>) {
        views::operand(scene, "Alternating", self.0, at.map_or(&[], |(set, _)| set), at.map(|(_, a)| a));
    }
}
