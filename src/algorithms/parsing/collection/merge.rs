//! LALR(1) by its definition: the LR(1) states with one core become one state. Passing lookaheads along the
//! LR(0) automaton would spare the LR(1) states, but would not show what is merged.

use rustc_hash::FxHashMap;

use super::{Collection, Item};
use crate::engine::Trace;
use crate::model::{Interner, Result, State, Symbol, sorted_set};

pub(super) struct Merging<'a, 'c> {
    pub canonical: &'c Collection<'a>,
    /// It has the items of the states that are made so far.
    pub merged: Collection<'a>,
    /// What each LR(1) state becomes.
    pub images: Vec<State>,
    pub first_clash: Option<Clash>,
}

/// Its states are those of LALR(1).
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Event {
    Found(State),
    Merged(State),
    Done,
}

/// Two reductions that share a token in a merged state, but in none of the states that it is made of.
#[derive(Clone, Copy)]
pub(super) struct Clash {
    pub state: State,
    pub token: Symbol,
    pub rules: [usize; 2],
}

/// The LALR(1) automaton of an LR(1) one. Its states are numbered in the order of their first origins.
pub fn merge_cores<'a>(canonical: &Collection<'a>, trace: &mut Trace) -> Result<Collection<'a>> {
    let mut merging = Merging::new(canonical);
    for q in 0..merging.merged.origins.len() {
        let origins = &merging.merged.origins[q];
        let has_twins = origins.len() > 1;
        trace.spend(origins.len() * canonical.items[origins[0]].len())?;
        if has_twins {
            trace.round();
            trace.step(Event::Found(q), &merging)?;
        }
        merging.unite(q);
        if has_twins {
            merging.first_clash = merging.first_clash.or_else(|| merging.clash(q));
            trace.step(Event::Merged(q), &merging)?;
        }
    }
    trace.round();
    trace.conclude(Event::Done, &merging)?;
    Ok(merging.merged)
}

impl<'a, 'c> Merging<'a, 'c> {
    /// With the states sorted by their cores, and the moves between those.
    fn new(canonical: &'c Collection<'a>) -> Self {
        let mut merged = Collection::empty(canonical.grammar, canonical.end.clone());
        let mut cores = Interner::new();
        let mut images = Vec::new();
        for q in 0..canonical.items.len() {
            let (image, is_new) = cores.intern(&Vec::from_iter(canonical.core(q)));
            if is_new {
                merged.origins.push(Vec::new());
            }
            merged.origins[image].push(q);
            images.push(image);
        }
        // The core of a move's target depends only on that of its source, so any origin serves.
        let moves = |origins: &Vec<State>| {
            canonical.moves[origins[0]].iter().map(|(&sym, &to)| (sym, images[to])).collect()
        };
        merged.moves = merged.origins.iter().map(moves).collect();
        Self { canonical, merged, images, first_clash: None }
    }

    /// Makes the next state. States with one core list their items in one order.
    fn unite(&mut self, q: State) {
        let Self { canonical, merged, .. } = self;
        let origins = &merged.origins[q];
        let mut items = canonical.items[origins[0]].clone();
        for (index, item) in items.iter_mut().enumerate() {
            let tokens = origins.iter().flat_map(|&p| canonical.lookaheads(canonical.items[p][index]));
            (item.lookaheads, _) = merged.token_sets.intern(&sorted_set(tokens.copied()));
        }
        let kernel: Vec<Item> = items.iter().copied().filter(|item| item.is_in_kernel()).collect();
        merged.kernels.intern(&kernel);
        merged.items.push(items);
    }

    /// On the least token that has one.
    pub fn clash(&self, state: State) -> Option<Clash> {
        let origins = self.merged.origins[state].iter();
        let old = sorted_set(origins.flat_map(|&p| clashes(self.canonical, p)).map(|clash| clash.token));
        let new = clashes(&self.merged, state).into_iter();
        new.filter(|clash| old.binary_search(&clash.token).is_err()).min_by_key(|clash| clash.token)
    }
}

fn clashes(automaton: &Collection, state: State) -> Vec<Clash> {
    let mut first_rules = FxHashMap::default();
    let mut clashes = Vec::new();
    for item in automaton.complete_items(state) {
        for &token in automaton.lookaheads(item) {
            let first = *first_rules.entry(token).or_insert(item.rule);
            if first != item.rule {
                clashes.push(Clash { state, token, rules: [first, item.rule] });
            }
        }
    }
    clashes
}
