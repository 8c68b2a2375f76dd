//! The parts of the model's objects as values of a sentence.

use std::ops::Range;

use super::{ToValue, Value, say};
use crate::model::grammar::{Production, Sym, Variable};
use crate::model::{Alphabet, Automaton, Expr, Grammar, Regex, State, Symbol, Text, Word};

/// Names of variables. The commonest come first, and so get the hues that are easiest to tell apart.
const CAPITALS: &str = "SABCDEFTWXZYVUGHIJKLMNOPQR";
/// Other names share so many groups.
const FURTHER_GROUPS: usize = 97;

impl Alphabet {
    /// A letter of a folded alphabet is named as its class.
    pub fn say_letter(&self, letter: Symbol) -> Value {
        Value::letter(if self.classes().is_some() { self.sign(letter) } else { self.name(letter) })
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
    /// A variable's hue goes by its name, which lasts when the grammar is rewritten and renumbered.
    pub fn group(&self, sym: Sym) -> Option<usize> {
        let name = self.variable(sym.variable()?);
        let hash = name.bytes().fold(0, |hash, byte| (31 * hash + usize::from(byte)) % FURTHER_GROUPS);
        Some(CAPITALS.find(name).filter(|_| name.len() == 1).unwrap_or(CAPITALS.len() + hash))
    }

    pub fn say_variable(&self, variable: Variable) -> Value {
        self.say_symbol(Sym::Variable(variable))
    }

    pub fn say_symbol(&self, sym: Sym) -> Value {
        let name = self.name(sym);
        if sym.terminal().is_some() { Value::letter(name) } else { Value::name(name).group(self.group(sym)) }
    }

    pub fn say_form(&self, form: &[Sym]) -> Value {
        self.with_hues(Value::formula(self.show(form)), 0, form)
    }

    pub fn say_rule(&self, rule: usize) -> Value {
        let Production { left, right } = &self.rules[rule];
        let text = self.show_rule(rule);
        let right_start = text.len() - self.show(right).len();
        self.with_hues(self.with_hues(Value::formula(text), 0, left), right_start, right)
    }

    /// Colours the variables of a form that `value` shows from byte `start` on, up to where it is cut short.
    fn with_hues(&self, mut value: Value, start: usize, form: &[Sym]) -> Value {
        let shown = self.show(form);
        let mut at = 0;
        for &sym in form {
            let name = self.name(sym);
            if shown.get(at..at + name.len()) != Some(name) {
                break;
            }
            if let Some(group) = self.group(sym) {
                value = value.with_part(start + at..start + at + name.len(), group);
            }
            at += name.len() + self.separator().len();
        }
        value
    }
}
