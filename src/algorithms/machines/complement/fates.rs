//! What the ε-moves from a state and a top come to, before they look under that top. A move that pushes
//! several symbols has the fates of these in turn. Meeting a head whose fate is being worked out is a loop.

use super::table::{Head, Table};
use crate::model::State;

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    /// The machine waits for a letter, at this head.
    Stops(Head),
    /// The top is gone, and the machine is in this state.
    Pops(State),
    Loops,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Fate {
    pub ending: Ending,
    /// Whether the machine accepts somewhere on the way.
    pub accepts: bool,
}

#[derive(Clone, Copy)]
enum Knowledge {
    None,
    /// It is at this place among the calls.
    Pending(usize),
    Known(Fate),
}

/// A head whose move has been made. The first symbols that it pushed are `gone`, and that has led to `state`.
struct Call {
    head: Head,
    gone: usize,
    state: State,
    accepts: bool,
}

pub struct Fates {
    /// By state, then by top.
    known: Vec<Vec<Knowledge>>,
}

impl Fates {
    pub fn of(table: &Table, heads: &[Head]) -> Self {
        let mut fates = Self { known: vec![vec![Knowledge::None; table.symbols.len()]; table.names.len()] };
        for &head in heads {
            fates.work_out(table, head);
        }
        fates
    }

    /// Of one of the heads that they were worked out for.
    pub fn get(&self, head: Head) -> Fate {
        let Knowledge::Known(fate) = self.known[head.state][head.top] else {
            unreachable!("its fate was worked out")
        };
        fate
    }

    /// The calls are kept in a list, since they may nest as deep as the table is large.
    fn work_out(&mut self, table: &Table, first: Head) {
        let mut calls = Vec::new();
        let mut returned = self.enter(table, first, &mut calls);
        while let Some(call) = calls.last_mut() {
            call.accepts |= returned.is_some_and(|fate| fate.accepts);
            let ending = match returned.map(|fate| fate.ending) {
                Some(Ending::Pops(state)) => {
                    call.gone += 1;
                    call.state = state;
                    None
                }
                other => other,
            };
            let next = table.spontaneous(call.head).and_then(|action| action.push.get(call.gone));
            if let (None, Some(&top)) = (ending, next) {
                let head = Head { state: call.state, top };
                returned = self.enter(table, head, &mut calls);
            } else {
                let fate = Fate { ending: ending.unwrap_or(Ending::Pops(call.state)), accepts: call.accepts };
                self.known[call.head.state][call.head.top] = Knowledge::Known(fate);
                calls.pop();
                returned = Some(fate);
            }
        }
    }

    /// Its fate, or none if a call has been added to work that out.
    fn enter(&mut self, table: &Table, head: Head, calls: &mut Vec<Call>) -> Option<Fate> {
        let accepts = table.accepts(head);
        match (self.known[head.state][head.top], table.spontaneous(head)) {
            (Knowledge::Known(fate), _) => Some(fate),
            (Knowledge::Pending(place), _) => {
                Some(Fate { ending: Ending::Loops, accepts: calls[place..].iter().any(|call| call.accepts) })
            }
            (Knowledge::None, None) => Some(Fate { ending: Ending::Stops(head), accepts }),
            (Knowledge::None, Some(action)) => {
                self.known[head.state][head.top] = Knowledge::Pending(calls.len());
                calls.push(Call { head, gone: 0, state: action.to, accepts });
                None
            }
        }
    }
}
