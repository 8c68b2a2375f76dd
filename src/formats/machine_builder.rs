//! A machine being put together from another program's file.

use crate::model::prose::{and, clipped};
use crate::model::{
    Automaton, Document, EPSILON, Interned, Label, Machine, Names, Object, Rewrite, Rule, State, Symbol,
    Transitions,
};

const MOST_WARNINGS: usize = 8;

/// The states and the letters that a reader has met so far.
#[derive(Default)]
pub struct MachineBuilder {
    /// They may repeat: primes set them apart in the end.
    pub names: Vec<String>,
    pub initial: Vec<State>,
    pub finals: Vec<State>,
    pub letters: Interned,
    pub warnings: Vec<String>,
}

/// The finished states, over the sorted alphabet.
struct Finished {
    automaton: Automaton,
    /// The place in the alphabet of each letter, in the order in which they were met.
    sorted: Vec<Symbol>,
}

impl MachineBuilder {
    /// A state with no name is named after its number.
    pub fn add_state(&mut self, name: impl Into<String>, is_initial: bool, is_final: bool) -> State {
        let state = self.names.len();
        let name = name.into();
        self.names.push(if name.is_empty() { format!("q{state}") } else { name });
        if is_initial {
            self.initial.push(state);
        }
        if is_final {
            self.finals.push(state);
        }
        state
    }

    /// The empty name is ε.
    pub fn letter(&mut self, name: &str) -> Symbol {
        if name.is_empty() { EPSILON } else { self.letters.intern(name) }
    }

    /// Each warning is given once, and only the first few.
    pub fn warn(&mut self, warning: String) {
        if self.warnings.len() < MOST_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    fn finish(
        &mut self,
        needs_final: bool,
        transitions: impl Iterator<Item = (State, Symbol, State)>,
    ) -> Finished {
        if self.initial.is_empty() {
            self.warnings.push("no state is initial, so no word is accepted".into());
        }
        if needs_final && self.finals.is_empty() {
            self.warnings.push("no state is final, so no word is accepted".into());
        }
        let (alphabet, sorted) = std::mem::take(&mut self.letters).into_alphabet();
        let names = Names::listed(Names::listed(std::mem::take(&mut self.names)).distinct());
        let transitions = transitions.map(|(p, a, q)| (p, sorted.get(a).copied().unwrap_or(a), q));
        let automaton =
            Automaton::new(alphabet, names, self.initial.clone(), self.finals.clone(), transitions);
        Finished { automaton, sorted }
    }

    /// Uses up the states and the letters, but keeps the warnings for [`Self::document`].
    pub fn machine<L: Label>(&mut self, needs_final: bool, rules: Vec<Rule<L>>) -> Machine<L> {
        let Finished { automaton, sorted } = self.finish(needs_final, std::iter::empty());
        let renumbered = |rule: Rule<L>| Rule { label: rule.label.renumbered(&sorted), ..rule };
        Machine::new(automaton, rules.into_iter().map(renumbered).collect())
    }

    /// A finite automaton, with the warnings.
    pub fn automaton(self, transitions: &[(State, Symbol, State)]) -> Document {
        self.automaton_of(transitions.iter().copied())
    }

    /// The same, for transitions that need not be listed first.
    pub fn automaton_of(mut self, transitions: impl Iterator<Item = (State, Symbol, State)>) -> Document {
        let automaton = self.finish(true, transitions).automaton;
        self.document(Object::Automaton(automaton))
    }

    /// A Mealy machine, which may stop anywhere unless some state is final. With `outputs`, a Moore
    /// machine: a transition writes its target's output, and a new start writes the first.
    pub fn transducer(mut self, mut rules: Vec<Rule<Rewrite>>, outputs: Option<Vec<String>>) -> Document {
        if self.finals.is_empty() {
            self.finals = (0..self.names.len()).collect();
        }
        if let Some(outputs) = outputs {
            for rule in rules.iter_mut() {
                rule.label.output.clone_from(&outputs[rule.to]);
            }
            for to in std::mem::take(&mut self.initial) {
                let from = self.add_state("start", true, false);
                rules.push(Rule {
                    from,
                    label: Rewrite { input: Vec::new(), output: outputs[to].clone() },
                    to,
                });
            }
        }
        let machine = self.machine(false, rules);
        self.document(Object::Transducer(machine))
    }

    /// `object`, with the warnings.
    pub fn document(self, object: Object) -> Document {
        Document { warnings: self.warnings, ..Document::of(object) }
    }
}

/// For the formats in which a letter exists only on a transition.
pub fn unread_letters(automaton: &Automaton, format: &str) -> Option<String> {
    let mut is_read = vec![false; automaton.alphabet.len()];
    for (letter, _) in automaton.states().flat_map(|state| automaton.edges(state)) {
        if letter != EPSILON {
            is_read[letter] = true;
        }
    }
    if !is_read.contains(&false) {
        return None;
    }
    let alphabet = &automaton.alphabet;
    let unread = alphabet.letters().filter(|&letter| !is_read[letter]);
    let names = unread.map(|letter| clipped(alphabet.name(letter), 20));
    Some(format!("the .{format} format drops letters that no transition reads: {}", and(names)))
}
