//! From two ways to one (Shepherdson, 1959). All that matters of a prefix is the states in which the
//! head can come out at its right end: from the start, and after each way of going back into it. The
//! result is deterministic, with at most 2^(n² + n) states.

use crate::engine::{Scene, Sentence, Trace, Value, say};
use crate::loops::{Construction, explore};
use crate::model::{
    Alphabet, Automaton, Machine, Move, Result, Rule, State, StateSet, Stride, Symbol, Transitions, prose,
    sorted_set,
};
use crate::views;

/// A one-way automaton for the same language.
pub fn to_nfa(machine: &Machine<Stride>, trace: &mut Trace) -> Result<Automaton> {
    let leftwards = machine.rules.iter().filter(|rule| rule.label.direction == Move::Left);
    let entries = sorted_set(leftwards.map(|rule| rule.to));
    let (automaton, _) = explore(&Crossings { machine, entries }, trace)?;
    Ok(automaton)
}

struct Crossings<'a> {
    machine: &'a Machine<Stride>,
    /// The states that a move to the left can end in.
    entries: Vec<State>,
}

/// The states in which the head can come out of a prefix on the right.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Behaviour {
    /// From the start.
    exits: Vec<State>,
    /// After going back into it in each of the entries.
    returns: Vec<Vec<State>>,
}

impl Behaviour {
    /// In machine words.
    fn size(&self) -> usize {
        const WORDS_OF_A_VEC: usize = 3;
        self.returns.iter().chain([&self.exits]).map(|states| WORDS_OF_A_VEC + states.len()).sum()
    }
}

impl Crossings<'_> {
    /// The states in which the head can leave a letter `a` to the right, having been on it in
    /// `states`, when the prefix before it behaves as `before`.
    fn exits(&self, before: &Behaviour, a: Symbol, states: &[State]) -> Vec<State> {
        let mut here = StateSet::new(self.machine.states.len());
        let mut exits = StateSet::new(self.machine.states.len());
        let mut pending = states.to_vec();
        while let Some(q) = pending.pop() {
            if !here.insert(q) {
                continue;
            }
            for rule in
                self.machine.rules[self.machine.leaving(q)].iter().filter(|rule| rule.label.letter == a)
            {
                match rule.label.direction {
                    Move::Right => exits.extend([rule.to]),
                    Move::Stay => pending.push(rule.to),
                    Move::Left => {
                        let entry = self.entries.partition_point(|&entry| entry < rule.to);
                        pending.extend(&before.returns[entry]);
                    }
                }
            }
        }
        exits.sorted()
    }

    /// `p,q`, or a dash for none.
    fn say_states(&self, states: &[State]) -> Value {
        if states.is_empty() {
            Value::formula("–")
        } else {
            Value::joined(states.iter().map(|&q| self.machine.states.say_state(q)), ",")
        }
    }
}

impl Construction for Crossings<'_> {
    type Key = Behaviour;

    fn code(&self) -> &'static [&'static str] {
        &[
            "ε lets the initial states out, and none back",
            "for each behaviour found, and each letter x:",
            "    follow the head on x; a left move is a lookup",
            "    add the new behaviour, unless none gets out",
            "final if a final state gets out from the start",
        ]
    }

    fn alphabet(&self) -> &Alphabet {
        &self.machine.states.alphabet
    }

    fn starts(&self, _: &Trace) -> Result<Vec<Behaviour>> {
        Ok(vec![Behaviour {
            exits: self.machine.states.initial.clone(),
            returns: vec![Vec::new(); self.entries.len()],
        }])
    }

    fn successors(&self, before: &Behaviour, a: Symbol, trace: &mut Trace) -> Result<Vec<Behaviour>> {
        trace.spend(before.size())?;
        let exits = self.exits(before, a, &before.exits);
        if exits.is_empty() {
            return Ok(Vec::new());
        }
        let returns = self.entries.iter().map(|&entry| self.exits(before, a, &[entry])).collect();
        Ok(vec![Behaviour { exits, returns }])
    }

    fn is_final(&self, behaviour: &Behaviour) -> bool {
        behaviour.exits.iter().any(|&q| self.machine.states.is_final(q))
    }

    /// A key is held twice: in the list of states, and in their index.
    fn weight(&self, behaviour: &Behaviour) -> usize {
        2 * size_of::<State>() * behaviour.size()
    }

    fn name(&self, q: State, _: &Behaviour) -> String {
        prose::capital(q)
    }

    fn meaning(&self, behaviour: &Behaviour) -> Option<(&'static str, String)> {
        let exits = self.say_states(&behaviour.exits).to_string();
        let returns = self.entries.iter().zip(&behaviour.returns).filter(|(_, exits)| !exits.is_empty());
        let returns = returns
            .map(|(&entry, exits)| format!("{}→{}", self.machine.states.name(entry), self.say_states(exits)));
        Some(("way out", prose::joined([exits].into_iter().chain(returns), "; ")))
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "A state sums up a prefix: the states in which the head can come out of it on the right, and \
             p→q if going back in as p it can come out as q."
        )
    }

    fn tell_move(&self, before: &Behaviour, a: Symbol, found: &[Behaviour]) -> Sentence {
        let arrives = self.say_states(&before.exits);
        let letter = self.alphabet().say_letter(a);
        match found.first() {
            None => say!(
                "The head reaches a letter {letter} in {arrives}, and can never get past it: no word that \
                 goes on this way is accepted.",
                letter,
                arrives
            ),
            Some(after) => say!(
                "The head reaches a letter {letter} in {arrives}. With any trips back into the prefix, it \
                 gets past it in {leaves}.",
                letter,
                arrives,
                leaves = self.say_states(&after.exits)
            ),
        }
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!(
            "The automaton has {size}: a state is final if the head can come out of its prefix in a final \
             state.",
            size
        )
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Behaviour, Symbol)>) {
        let applies = |rule: &Rule<Stride>| {
            at.is_some_and(|(before, a)| rule.label.letter == a && before.exits.contains(&rule.from))
        };
        let state = at.and_then(|(before, _)| before.exits.first().copied());
        views::machine(scene, self.machine, state, self.machine.rules.iter().position(applies));
    }
}
