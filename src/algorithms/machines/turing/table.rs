//! The rules of a deterministic machine, laid out so that a move waits for two reads: the tape's and this.
//!
//! There is a slot for each state and each choice of marks under the heads. With many tapes or marks nearly
//! all would be empty, so there is then a slot for each rule instead, found by a binary search.

use super::program::{Mark, Program};
use super::tape::{Tape, shift};
use crate::model::{State, Transitions};

/// Each rule is worth so many slots, and any machine a few more.
const SLOTS_PER_RULE: usize = 32;
const SPARE_SLOTS: usize = 1024;

/// What a rule does on one tape, as numbers.
#[derive(Clone, Copy, Default)]
pub struct Effect {
    pub write: Mark,
    pub shift: i8,
}

/// A rule that applies.
pub struct Instruction<'a> {
    pub rule: usize,
    pub to: State,
    /// For each tape.
    pub effects: &'a [Effect],
}

#[derive(Clone, Copy)]
struct Slot {
    rule: u32,
    to: u32,
}

/// Finds what a machine does next.
pub struct Table<'a> {
    program: &'a Program<'a>,
    /// The number of marks, if slots are numbered by what is read: the state, then a digit for each tape.
    base: Option<usize>,
    slots: Vec<Option<Slot>>,
    /// For each slot and each tape.
    effects: Vec<Effect>,
}

#[inline]
fn slot_of(q: State, scanned: impl Iterator<Item = Mark>, base: usize) -> usize {
    scanned.fold(q, |slot, mark| slot * base + usize::from(mark))
}

impl<'a> Table<'a> {
    pub fn of(program: &'a Program) -> Self {
        let machine = &program.turing.machine;
        let tapes = program.turing.tapes();
        let dense_size = (0..tapes)
            .try_fold(machine.states.len(), |size, _| size.checked_mul(program.mark_count()))
            .filter(|&size| size <= SLOTS_PER_RULE * machine.rules.len() + SPARE_SLOTS);
        let base = dense_size.map(|_| program.mark_count());
        let size = dense_size.unwrap_or(machine.rules.len());
        let mut slots = vec![None; size];
        let mut effects = vec![Effect::default(); size * tapes];
        for (index, rule) in machine.rules.iter().enumerate() {
            if machine.states.is_final(rule.from) {
                continue;
            }
            let reads = program.reads[index].iter().copied();
            let slot = base.map_or(index, |base| slot_of(rule.from, reads, base));
            slots[slot] = Some(Slot { rule: index as u32, to: rule.to as u32 });
            for (effect, action) in effects[slot * tapes..].iter_mut().zip(&program.actions[index]) {
                *effect = Effect { write: action.write, shift: shift(action.direction) as i8 };
            }
        }
        Self { program, base, slots, effects }
    }

    /// The rule for a state and the marks under the heads. A final state has none.
    #[inline(always)]
    pub fn look_up(&self, q: State, tapes: &[Tape]) -> Option<Instruction<'_>> {
        let scanned = tapes.iter().map(Tape::read);
        let slot = match self.base {
            Some(base) => slot_of(q, scanned, base),
            None => self.program.rule_for(q, scanned)?,
        };
        let Slot { rule, to } = self.slots[slot]?;
        let effects = &self.effects[slot * tapes.len()..][..tapes.len()];
        Some(Instruction { rule: rule as usize, to: to as State, effects })
    }
}
