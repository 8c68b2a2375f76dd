//! What the search needs to know of a kind of machine.

use std::ops::Range;

use crate::algorithms::machines::summaries::Summaries;
use crate::engine::{Cell, Scene, Value};
use crate::model::{AnyMachine, EPSILON, State, Symbol, Word};

/// A state, how many letters are read, and then the memory. It is flat, so that it can be interned.
pub type Configuration = Vec<u64>;

/// The start of a configuration, to which its memory is then added.
pub fn configuration(state: State, letters_read: usize) -> Configuration {
    vec![state as u64, letters_read as u64]
}

/// The parts of a [`Configuration`].
pub trait Parts {
    fn state(&self) -> State;
    fn letters_read(&self) -> usize;
    fn memory(&self) -> &[u64];
}

impl Parts for [u64] {
    fn state(&self) -> State {
        self[0] as State
    }

    fn letters_read(&self) -> usize {
        self[1] as usize
    }

    fn memory(&self) -> &[u64] {
        &self[2..]
    }
}

/// How many letters are read after a rule that reads `letter`, if it can.
pub fn after_reading(word: &Word, letters_read: usize, letter: Symbol) -> Option<usize> {
    if letter == EPSILON {
        Some(letters_read)
    } else {
        (word.letters.get(letters_read) == Some(&letter)).then_some(letters_read + 1)
    }
}

/// A machine on a word, as configurations and the moves between them.
pub trait System: ShowSystem {
    fn machine(&self) -> &dyn AnyMachine;
    fn word(&self) -> &Word;
    fn start(&mut self, q: State) -> Configuration;
    /// The rules from a state.
    fn leaving(&self, q: State) -> Range<usize>;
    fn apply(&mut self, from: &[u64], rule: usize) -> Option<Configuration>;
    fn accepts(&self, configuration: &[u64]) -> bool;
    /// The memory taken by what the configurations share.
    fn bytes(&self) -> usize;

    /// Whether the moves between two configurations in one state can be repeated, and grow the memory.
    fn grows(&self, _earlier: &[u64], _later: &[u64]) -> bool {
        false
    }

    /// The machine as one with a single stack, if it is one: membership is then decidable.
    fn summaries(&self) -> Option<Summaries> {
        None
    }
}

/// How a [`System`] is told and drawn.
pub trait ShowSystem {
    /// The memory, in brief.
    fn show_memory(&self, configuration: &[u64]) -> String;
    /// The same for a sentence, which has room to name its parts.
    fn label_memory(&self, configuration: &[u64]) -> String {
        self.show_memory(configuration)
    }
    /// What a rule does, as in `reads a and pushes A`.
    fn say_action(&self, rule: usize) -> Value;
    /// What is written on a rule's link in the tree.
    fn link(&self, rule: usize) -> String;
    /// How to read the label of a rule.
    fn legend(&self) -> &'static str;
    /// How to write a configuration, as in `(state, rest, stack)`.
    fn notation(&self) -> &'static str;
    fn acceptance(&self) -> Acceptance;
    /// The memory and the input, after a rule if there is one.
    fn draw(&self, scene: &mut Scene, configuration: &[u64], rule: Option<usize>);

    /// The part of the memory to name when telling why a move applies or not.
    fn show_decisive(&self, configuration: &[u64]) -> String {
        self.show_memory(configuration)
    }

    /// If the memory is one stack or one counter, its height.
    fn stack_height(&self, _configuration: &[u64]) -> Option<usize> {
        None
    }

    /// What that memory is called.
    fn stack_name(&self) -> &'static str {
        "stack"
    }

    /// The symbol of that stack with so many under it, or an empty cell.
    fn stack_cell(&self, _configuration: &[u64], _level: usize) -> Cell {
        Cell::default()
    }

    /// Whether the word is read apart from the memory.
    fn has_input(&self) -> bool {
        true
    }
}

/// Why a configuration accepts.
#[derive(Clone, Copy)]
pub enum Acceptance {
    FinalState,
    EmptyStack,
    /// In a final state.
    ZeroCounters,
}
