//! The order in which states get their images and transitions are checked.

use crate::model::{Automaton, State, Symbol, Transitions};

#[derive(Clone, Copy, PartialEq)]
pub struct Transition {
    pub from: State,
    pub letter: Symbol,
    pub to: State,
}

#[derive(Clone, Copy)]
pub enum Duty {
    /// Find an image for a state. A transition from an earlier state may lead to it.
    Map {
        state: State,
        via: Option<Transition>,
    },
    Check(Transition),
}

/// Breadth first from the initial states, and then from each state that is still not reached.
pub fn duties(automaton: &Automaton) -> Vec<Duty> {
    let mut order = automaton.initial.clone();
    let mut rank = vec![None; automaton.len()];
    for (place, &q) in order.iter().enumerate() {
        rank[q] = Some(place);
    }
    let mut duties: Vec<Duty> = order.iter().map(|&state| Duty::Map { state, via: None }).collect();
    let mut others = automaton.states();
    for place in 0..automaton.len() {
        if place == order.len()
            && let Some(state) = others.find(|&q| rank[q].is_none())
        {
            rank[state] = Some(place);
            order.push(state);
            duties.push(Duty::Map { state, via: None });
        }
        let from = order[place];
        for (letter, to) in automaton.edges(from) {
            let transition = Transition { from, letter, to };
            if rank[to].is_some() {
                duties.push(Duty::Check(transition));
            } else {
                rank[to] = Some(order.len());
                order.push(to);
                duties.push(Duty::Map { state: to, via: Some(transition) });
            }
        }
    }
    // A wrong choice shows soonest if a check directly follows the later of its two states.
    duties.sort_by_key(|duty| match *duty {
        Duty::Map { state, .. } => rank[state],
        Duty::Check(Transition { from, to, .. }) => rank[from].max(rank[to]),
    });
    duties
}
