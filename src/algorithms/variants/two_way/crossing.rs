//! From two ways to one (Shepherdson, 1959). All that matters of a prefix is the states in which the
//! head can come out at its right end: from the start, and after each way of going back into it. The
//! result is deterministic, with at most 2^(n² + n) states.

use crate::legacy::old_prelude::*;
use crate::loops::{Construction, explore};
use crate::model::{Alphabet, Machine, Move, Stride};
use crate::views;

pub fn to_nfa(machine: &Machine<Stride>, trace: &mut Trace) -> Result<Automaton> {
    let entries = sorted_set(
        machine.rules.iter().filter(|rule| rule.label.direction == Move::Left).map(|rule| rule.to),
    );
    Ok(explore(&Crossings { machine, entries }, trace)?.0)
}

struct Crossings<'a> {
    machine: &'a Machine<Stride>,
    /// The states that a move to the left can end in.
    entries: Vec<State>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Behaviour {
    exits: Vec<State>,
    /// For each of the entries.
    returns: Vec<Vec<State>>,
}

impl Crossings<'_> {
    /// The states in which the head can leave a letter `a` to the right, having been on it in
    /// `states`, when the prefix before it behaves as `before`.
    fn exits(&self, before: &Behaviour, a: Symbol, states: &[State]) -> Vec<State> {
        let size = self.machine.states.len();
        let (mut here, mut exits, mut pending) = (StateSet::new(size), StateSet::new(size), states.to_vec());
        while let Some(q) = pending.pop() {
            let rules = if here.insert(q) { &self.machine.rules[self.machine.leaving(q)] } else { &[] };
            for rule in rules.iter().filter(|rule| rule.label.letter == a) {
                match rule.label.direction {
                    Move::Right => exits.extend([rule.to]),
                    Move::Stay => pending.push(rule.to),
                    Move::Left => pending
                        .extend(&before.returns[self.entries.partition_point(|&entry| entry < rule.to)]),
                }
            }
        }
        exits.sorted()
    }

    fn show(&self, states: &[State]) -> String {
        if states.is_empty() {
            "–".into()
        } else {
            prose::joined(states.iter().map(|&q| self.machine.states.name(q)), ",")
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
        trace.spend(self.weight(before) / 16)?;
        let exits = self.exits(before, a, &before.exits);
        let returns = || self.entries.iter().map(|&entry| self.exits(before, a, &[entry])).collect();
        Ok((!exits.is_empty()).then(|| Behaviour { exits, returns: returns() }).into_iter().collect())
    }

    fn is_final(&self, behaviour: &Behaviour) -> bool {
        behaviour.exits.iter().any(|&q| self.machine.states.is_final(q))
    }

    fn weight(&self, behaviour: &Behaviour) -> usize {
        16 * behaviour.returns.iter().chain([&behaviour.exits]).map(|states| 3 + states.len()).sum::<usize>()
    }

    fn name(&self, q: State, _: &Behaviour) -> String {
        prose::capital(q)
    }

    fn meaning(&self, behaviour: &Behaviour) -> Option<(&'static str, String)> {
        let returns = self.entries.iter().zip(&behaviour.returns).filter(|(_, exits)| !exits.is_empty());
        let returns = returns
            .map(|(&entry, exits)| format!("{}→{}", self.machine.states.name(entry), self.show(exits)));
        Some(("way out", prose::joined([self.show(&behaviour.exits)].into_iter().chain(returns), "; ")))
    }

    fn tell_start(&self) -> Sentence {
        (|| -> String {
            "A state sums up a prefix: the states in which the head can come out of it on the right, and p→q \
             if going back in as p it can come out as q."
                .into()
        })()
        .into()
    }

    fn tell_move(&self, before: &Behaviour, a: Symbol, found: &[Behaviour]) -> Sentence {
        (|| -> String {
            let (arrives, letter) = (self.show(&before.exits), self.alphabet().name(a));
            match found.first() {
                None => format!(
                    "The head reaches a letter {letter} in {arrives}, and can never get past it: no word \
                     that goes on this way is accepted."
                ),
                Some(after) => format!(
                    "The head reaches a letter {letter} in {arrives}. With any trips back into the prefix, \
                     it gets past it in {}.",
                    self.show(&after.exits)
                ),
            }
        })()
        .into()
    }

    fn tell_final(&self) -> Sentence {
        (|| -> String { "the head can come out of its prefix in a final state".into() })().into()
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Behaviour, Symbol)>) {
        let is_first = |rule: &crate::model::Rule<Stride>| {
            at.is_some_and(|(before, a)| rule.label.letter == a && before.exits.contains(&rule.from))
        };
        views::machine(
            scene,
            self.machine,
            at.and_then(|(before, _)| before.exits.first().copied()),
            self.machine.rules.iter().position(is_first),
        );
    }
}
