//! Turing machines written as plain text.

pub mod five_columns;
pub mod one_line;
pub mod simulator;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use super::Reading;
use super::machine_builder::MachineBuilder;
use crate::model::memory::{TapeKind, TapeMove, Turing};
use crate::model::notation::Doubts;
use crate::model::{Document, Interned, Object, Rule, State, is_epsilon};

/// A machine as a program lists it: a state exists once it is named.
#[derive(Default)]
struct Program {
    states: Interned,
    start: State,
    accepting: Vec<State>,
    rules: Vec<Rule<TapeMove>>,
    /// Those that a word may have.
    symbols: BTreeSet<String>,
    doubts: Doubts,
}

impl Program {
    /// The simulators take any character in a word, so the letters of the coming word are symbols too.
    fn expect_letters(&mut self, reading: &Reading) {
        let given = reading.alphabet.union(&reading.expected);
        self.symbols.extend(given.names().iter().filter(|letter| !is_epsilon(letter)).cloned());
    }

    fn document(self, blank: &str) -> Document {
        let mut builder = MachineBuilder {
            names: self.states.into_names(),
            initial: vec![self.start],
            finals: self.accepting,
            warnings: self.doubts.into_warnings(),
            ..MachineBuilder::default()
        };
        for symbol in self.symbols.iter().filter(|symbol| *symbol != blank) {
            builder.letter(symbol);
        }
        let machine = builder.machine(false, self.rules);
        builder.document(Object::Turing(Turing { machine, blank: blank.into(), tape: TapeKind::TwoWay }))
    }
}
