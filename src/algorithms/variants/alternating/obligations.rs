//! From an alternating automaton to an NFA whose states are sets of obligations.

use crate::algorithms::decisions::compare::image;
use crate::engine::{Heading, Scene, Sentence, ToValue, Trace, Value, say};
use crate::loops::{Construction, explore};
use crate::model::{Alphabet, Automaton, Result, State, Symbol, Transitions};
use crate::views;

const ALTERNATING: Heading = Heading::new("alternating", "Alternating");

/// A state of the NFA is a set of states that must all accept the rest. There are at most 2ⁿ.
pub fn to_nfa(automaton: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let (nfa, _) = explore(&Obligations { automaton }, trace)?;
    Ok(nfa)
}

struct Obligations<'a> {
    automaton: &'a Automaton,
}

/// A sorted set with one more member.
fn with(set: &[State], member: State) -> Vec<State> {
    let mut set = set.to_vec();
    if let Err(place) = set.binary_search(&member) {
        set.insert(place, member);
    }
    set
}

impl Obligations<'_> {
    /// What `q` asks of the rest of the word, after `a`.
    fn tell_duty(&self, q: State, a: Symbol) -> Sentence {
        let automaton = self.automaton;
        let state = automaton.say_state(q);
        let targets = automaton.targets(q, a).map(|target| automaton.say_state(target));
        match (automaton.is_universal(q), targets.len()) {
            (true, 0) => say!("{state} asks nothing", state),
            (false, 0) => say!("{state} fails", state),
            (true, _) => say!("{state} needs {all}", state, all = Value::joined(targets, " and ")),
            (false, _) => say!("{state} needs {any}", state, any = Value::joined(targets, " or ")),
        }
    }
}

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
        &self.automaton.alphabet
    }

    fn starts(&self, _: &Trace) -> Result<Vec<Vec<State>>> {
        Ok(self.automaton.initial.iter().map(|&q| vec![q]).collect())
    }

    fn successors(&self, set: &Vec<State>, a: Symbol, trace: &mut Trace) -> Result<Vec<Vec<State>>> {
        let automaton = self.automaton;
        let (universal, choosing): (Vec<State>, Vec<State>) =
            set.iter().partition(|&&q| automaton.is_universal(q));
        let mut sets = vec![image(automaton, &universal, a)];
        for q in choosing {
            let count = sets.len() * automaton.targets(q, a).len();
            let members = sets.first().map_or(0, Vec::len) + 1;
            let set_bytes = size_of::<Vec<State>>() + members * size_of::<State>();
            trace.limits().check_bytes(count * set_bytes, "the choices of targets")?;
            trace.spend(count)?;
            sets =
                sets.iter().flat_map(|set| automaton.targets(q, a).map(|target| with(set, target))).collect();
            sets.sort();
            sets.dedup();
        }
        Ok(sets)
    }

    fn is_final(&self, set: &Vec<State>) -> bool {
        set.iter().all(|&q| self.automaton.is_final(q))
    }

    /// A key is held twice: in the list of states, and in their index.
    fn weight(&self, set: &Vec<State>) -> usize {
        2 * size_of::<State>() * set.len()
    }

    fn name(&self, _: State, set: &Vec<State>) -> String {
        views::subset_name(&self.automaton.names, set.iter().copied())
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "A state of the NFA is a set of duties: the rest of the word must be accepted from every state \
             in it. At first there is one duty, an initial state."
        )
    }

    fn tell_move(&self, set: &Vec<State>, a: Symbol, found: &[Vec<State>]) -> Sentence {
        let letter = self.alphabet().say_letter(a);
        let reason = if set.is_empty() {
            say!("On {letter}, no duty is left.", letter)
        } else {
            let duties = Value::joined(set.iter().map(|&q| self.tell_duty(q, a).to_value()), "; ");
            say!("On {letter}, {duties}.", letter, duties)
        };
        let say_set = |set: &Vec<State>| self.automaton.say_set(set.iter().copied());
        reason.then(say!(
            "So {set} leads to {found}.",
            set = say_set(set),
            found = Value::list(found.iter().map(say_set))
        ))
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!("The automaton has {size}: a state is final if every state in its set is.", size)
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Vec<State>, Symbol)>) {
        views::operand(
            scene,
            ALTERNATING,
            self.automaton,
            at.map_or(&[], |(set, _)| set),
            at.map(|(_, a)| a),
        );
    }
}
