//! Collections of a grammar's parts, as values of a sentence.

use crate::engine::Value;
use crate::model::Grammar;
use crate::model::grammar::Variable;

/// The characters that a list may take in a sentence of ordinary length.
pub const LONGEST_LIST: usize = 70;

/// `A, B and C`.
pub fn say_variables(grammar: &Grammar, variables: impl IntoIterator<Item = Variable>) -> Value {
    Value::list(variables.into_iter().map(|variable| grammar.say_variable(variable)))
}

/// `{A,B,C}`.
pub fn say_variable_set(grammar: &Grammar, variables: impl IntoIterator<Item = Variable>) -> Value {
    Value::set(variables.into_iter().map(|variable| grammar.say_variable(variable)))
}

/// `A → a and B → b`.
pub fn say_rules(grammar: &Grammar, rules: &[usize]) -> Value {
    Value::list(rules.iter().map(|&rule| grammar.say_rule(rule)))
}
