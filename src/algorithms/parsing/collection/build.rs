//! The canonical collection, by closure and goto. LR(0) is the construction of LR(1), less the lookaheads.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Collection, Event, Item, Move, NO_LOOKAHEADS, START_RULE};
use crate::algorithms::parsing::first_follow::Sets;
use crate::engine::Trace;
use crate::model::grammar::{Sym, Variable};
use crate::model::{Grammar, Result, State, Symbol};

/// About what an item takes, with its share of the moves, and what a state takes besides its items.
const ITEM_BYTES: usize = 64;
const STATE_BYTES: usize = 256;
/// Looking through so many kernels is a unit of work.
const KERNELS_IN_A_STEP: usize = 16;

struct Builder<'a, 's> {
    automaton: Collection<'a>,
    by_head: Vec<Vec<usize>>,
    /// None for LR(0).
    sets: Option<&'s Sets<'a>>,
    bytes: usize,
}

/// What moving the dot past a symbol makes of a state's items.
struct Successor {
    sym: Sym,
    kernel: Vec<Item>,
}

/// The grammar is augmented.
pub fn lr0<'a>(grammar: &'a Grammar, trace: &mut Trace) -> Result<Collection<'a>> {
    build(grammar, None, trace)
}

/// The grammar is augmented, and the sets are its own.
pub fn lr1<'a>(grammar: &'a Grammar, sets: &Sets<'a>, trace: &mut Trace) -> Result<Collection<'a>> {
    build(grammar, Some(sets), trace)
}

fn build<'a>(grammar: &'a Grammar, sets: Option<&Sets<'a>>, trace: &mut Trace) -> Result<Collection<'a>> {
    let mut automaton = Collection::empty(grammar, sets.map(|sets| sets.end.clone()));
    let end = Vec::from_iter(sets.map(|_| grammar.alphabet.len()));
    let (lookaheads, _) = automaton.token_sets.intern(&end);
    let mut builder = Builder { automaton, by_head: grammar.rules_by_head(), sets, bytes: 0 };
    builder.state(&[Item { rule: START_RULE, dot: 0, lookaheads }], trace)?;
    trace.step(Event::Start, &builder.automaton)?;
    let mut from = 0;
    while from < builder.automaton.items.len() {
        let successors = builder.successors(from);
        trace.spend(builder.automaton.items[from].len() * (1 + successors.len() / KERNELS_IN_A_STEP))?;
        trace.round();
        for Successor { sym, mut kernel } in successors {
            kernel.sort_unstable();
            let known = builder.automaton.items.len();
            let to = builder.state(&kernel, trace)?;
            builder.automaton.moves[from].insert(sym, to);
            trace
                .step(Event::Move(Move { from, sym, to, is_target_new: to == known }), &builder.automaton)?;
        }
        from += 1;
    }
    trace.round();
    trace.conclude(Event::Done, &builder.automaton)?;
    Ok(builder.automaton)
}

impl Builder<'_, '_> {
    /// In the order that the symbols come in the state.
    fn successors(&self, q: State) -> Vec<Successor> {
        let mut successors: Vec<Successor> = Vec::new();
        for &item in &self.automaton.items[q] {
            let Some(sym) = self.automaton.after_dot(item) else { continue };
            let moved = Item { dot: item.dot + 1, ..item };
            match successors.iter_mut().find(|successor| successor.sym == sym) {
                Some(successor) => successor.kernel.push(moved),
                None => successors.push(Successor { sym, kernel: vec![moved] }),
            }
        }
        successors
    }

    /// The state with that kernel, which is added if it is new.
    fn state(&mut self, kernel: &[Item], trace: &mut Trace) -> Result<State> {
        let (q, is_new) = self.automaton.kernels.intern(kernel);
        if is_new {
            let mut items = self.closure(kernel);
            if let Some(sets) = self.sets {
                self.add_lookaheads(&mut items, sets, trace)?;
            }
            self.bytes += STATE_BYTES + ITEM_BYTES * items.len();
            trace.limits().check_bytes(self.bytes + self.automaton.token_sets.bytes(), "the item sets")?;
            self.automaton.items.push(items);
            self.automaton.moves.push(BTreeMap::new());
        }
        Ok(q)
    }

    /// The variable whose rules an item adds. In LR(1) there is none if those would have no lookahead.
    fn predicted(&self, item: Item) -> Option<Variable> {
        let [Sym::Variable(variable), after @ ..] = self.automaton.rest(item) else { return None };
        self.sets.is_none_or(|sets| !sets.first_of(after).is_clear()).then_some(*variable)
    }

    /// The items that it adds have no lookaheads yet.
    fn closure(&self, kernel: &[Item]) -> Vec<Item> {
        let mut items = kernel.to_vec();
        let mut expanded = FxHashSet::default();
        let mut next = 0;
        while let Some(&item) = items.get(next) {
            if let Some(variable) = self.predicted(item)
                && expanded.insert(variable)
            {
                let rules = self.by_head[variable].iter();
                items.extend(rules.map(|&rule| Item { rule, dot: 0, lookaheads: NO_LOOKAHEADS }));
            }
            next += 1;
        }
        items
    }

    /// `A → α•Bβ` with the lookahead a gives FIRST(βa) to all the rules of B, until no set grows.
    fn add_lookaheads(&mut self, items: &mut [Item], sets: &Sets, trace: &mut Trace) -> Result<()> {
        let grammar = self.automaton.grammar;
        let epsilon = grammar.alphabet.len();
        let head = |item: Item| grammar.rules[item.rule].head();
        let mut of_variable: FxHashMap<Variable, FixedBitSet> = FxHashMap::default();
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            trace.spend(items.len())?;
            for &item in items.iter() {
                let [Sym::Variable(variable), after @ ..] = self.automaton.rest(item) else { continue };
                let mut tokens = sets.first_of(after);
                if tokens[epsilon] {
                    tokens.remove(epsilon);
                    if item.is_in_kernel() {
                        tokens.extend(self.automaton.lookaheads(item).iter().copied());
                    } else {
                        tokens.union_with(&of_variable[&head(item)]);
                    }
                }
                let known = of_variable.entry(*variable).or_default();
                has_grown |= !tokens.is_subset(known);
                known.union_with(&tokens);
            }
        }
        for item in items.iter_mut().filter(|item| !item.is_in_kernel()) {
            let tokens: Vec<Symbol> = of_variable[&head(*item)].ones().collect();
            (item.lookaheads, _) = self.automaton.token_sets.intern(&tokens);
        }
        Ok(())
    }
}
