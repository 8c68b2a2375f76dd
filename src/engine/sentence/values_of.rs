//! The parts of the model's objects as values of a sentence.

use std::ops::Range;

use super::{ToValue, Value, say};
use crate::model::grammar::{Sym, Variable};
use crate::model::{Alphabet, Automaton, Expr, Grammar, Regex, State, Symbol, Text, Word};

impl Alphabet {
    pub fn say_letter(&self, letter: Symbol) -> Value {
        Value::letter(self.name(letter))
    }

    pub fn say_word(&self, word: &[Symbol]) -> Value {
        Value::word(self.show(word))
    }
}

impl Automaton {
    pub fn say_state(&self, q: State) -> Value {
        Value::state(self.name(q))
    }

    /// `p, q and r`, or `no state`.
    pub fn say_states(&self, states: impl IntoIterator<Item = State>) -> Value {
        let mut states = states.into_iter().map(|q| self.say_state(q)).peekable();
        if states.peek().is_none() { say!("no state").to_value() } else { Value::list(states) }
    }

    pub fn say_set(&self, states: impl IntoIterator<Item = State>) -> Value {
        Value::set(states.into_iter().map(|q| self.say_state(q)))
    }
}

impl Word {
    pub fn say(&self) -> Value {
        Value::word(self.show())
    }

    pub fn say_letter(&self, index: usize) -> Value {
        Value::letter(self.name(index))
    }

    pub fn say_factor(&self, factor: Range<usize>) -> Value {
        Value::word(self.show_factor(factor))
    }
}

impl Text {
    pub fn say(&self) -> Value {
        Value::word(self.whole())
    }

    pub fn say_letter(&self, index: usize) -> Value {
        Value::letter(self.at(index))
    }

    pub fn say_factor(&self, factor: Range<usize>) -> Value {
        Value::word(self.show(factor))
    }
}

impl Regex {
    pub fn say(&self, expr: &Expr) -> Value {
        Value::expression(self.show(expr))
    }
}

impl Grammar {
    pub fn say_variable(&self, variable: Variable) -> Value {
        Value::name(self.variable(variable))
    }

    pub fn say_symbol(&self, sym: Sym) -> Value {
        if sym.terminal().is_some() { Value::letter(self.name(sym)) } else { Value::name(self.name(sym)) }
    }

    pub fn say_form(&self, form: &[Sym]) -> Value {
        Value::formula(self.show(form))
    }

    pub fn say_rule(&self, rule: usize) -> Value {
        Value::formula(self.show_rule(rule))
    }
}
