//! Collections of a grammar's parts, as values of a sentence.

use crate::model::grammar::Variable;
use crate::prelude::*;

/// The characters that a list may take in a sentence of ordinary length.
pub const LONGEST_LIST: usize = 70;

/// `x, y and z`, cut short after `longest` characters.
pub fn say_clipped_list(items: impl IntoIterator<Item = Value>, longest: usize) -> Value {
    let whole = Value::list(items);
    let text = whole.to_string();
    if text.chars().count() <= longest { whole } else { Value::formula(prose::clipped(&text, longest)) }
}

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
