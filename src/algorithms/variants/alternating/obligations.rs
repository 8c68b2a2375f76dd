//! From an alternating automaton to an NFA whose states are sets of obligations.

use crate::algorithms::decisions::compare::image;
use crate::engine::{Heading, Scene, Sentence, Trace, Value, say};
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
    /// Why the duties of a set that is not empty become those `found`.
    fn tell_duties(&self, duties: &[State], a: Symbol, found: &[Vec<State>]) -> Sentence {
        let automaton = self.automaton;
        let letter = automaton.alphabet.say_letter(a);
        let set = automaton.say_set(duties.iter().copied());
        let sets = Value::list(found.iter().map(|set| automaton.say_set(set.iter().copied())));
        let (universal, others): (Vec<State>, Vec<State>) =
            duties.iter().partition(|&&q| automaton.is_universal(q));
        let choices = |q: State| automaton.targets(q, a).len();
        if let Some(&stuck) = others.iter().find(|&&q| choices(q) == 0) {
            return say!(
                "{state} has no transition on {letter}, so its duty cannot be met: {set} leads nowhere.",
                state = automaton.say_state(stuck),
                letter,
                set
            );
        }
        let choosers: Vec<State> = others.into_iter().filter(|&q| choices(q) > 1).collect();
        if !choosers.is_empty() {
            say!(
                "On {letter}, {states} may hand {states:its|their} duty to any one target, so {set} leads \
                 to a set for each choice: {sets}.",
                letter,
                states = automaton.say_states(choosers),
                set,
                sets
            )
        } else if universal.is_empty() {
            say!(
                "On {letter}, each duty passes to the only target, so {set} leads to {sets}.",
                letter,
                set,
                sets
            )
        } else {
            say!(
                "{states} {states:is|are} universal: on {letter}, every target gets a duty. So {set} leads \
                 to {sets}.",
                states = automaton.say_states(universal),
                letter,
                set,
                sets
            )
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
        if self.automaton.initial.is_empty() {
            return say!("The automaton has no initial state, so the NFA has no state to start from.");
        }
        say!(
            "A state of the NFA is a set of duties: the rest of the word must be accepted from every state \
             in it. At first there is one duty, an initial state."
        )
    }

    fn tell_move(&self, set: &Vec<State>, a: Symbol, found: &[Vec<State>]) -> Sentence {
        if set.is_empty() {
            let letter = self.alphabet().say_letter(a);
            return say!("∅ has no duty to hand on, so {letter} leads back to it.", letter);
        }
        self.tell_duties(set, a, found)
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!("The automaton has {size}: a state is final if every state in its set is.", size)
    }

    fn ask_move(&self, scene: &mut Scene, set: &Vec<State>, a: Symbol, found: &[Vec<State>]) {
        if set.is_empty() {
            return;
        }
        let letter = self.alphabet().say_letter(a);
        let duties = self.automaton.say_set(set.iter().copied());
        let hint =
            say!("A universal state hands its duty to all its targets, and any other to one of its choice.");
        if let [only] = found {
            let question = say!("To which set of duties does {letter} lead from {duties}?", letter, duties);
            scene.ask(question, self.automaton.say_set(only.iter().copied())).hint(hint);
        } else {
            let question =
                say!("To how many different sets of duties can {letter} lead from {duties}?", letter, duties);
            scene.ask(question, found.len()).hint(hint);
        }
    }

    fn ask_final(&self, scene: &mut Scene, set: &Vec<State>) {
        let question = say!(
            "The next set found is {duties}. Is it final?",
            duties = self.automaton.say_set(set.iter().copied())
        );
        let hint = say!("Where the word ends, every duty must be met at once.");
        scene.ask_whether(question, self.is_final(set)).hint(hint);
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
