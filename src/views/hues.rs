//! States in a sentence, where each state of the picture has a hue of its own: its number is its group.

use crate::engine::Value;
use crate::model::{Automaton, State};

pub fn state(automaton: &Automaton, q: State) -> Value {
    automaton.say_state(q).group(q)
}

pub fn states(automaton: &Automaton, states: impl IntoIterator<Item = State>) -> Value {
    let mut states = states.into_iter().map(|q| state(automaton, q)).peekable();
    if states.peek().is_none() { automaton.say_states([]) } else { Value::list(states) }
}

pub fn set(automaton: &Automaton, states: impl IntoIterator<Item = State>) -> Value {
    Value::set(states.into_iter().map(|q| state(automaton, q)))
}
