//! Which triples derive some word.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::engine::Trace;
use crate::model::memory::Pushdown;
use crate::model::{Result, State};

/// About what the rule takes that a path will become.
const PATH_BYTES: usize = 400;

/// For a state and the symbol on top, the states in which that symbol can be gone.
#[derive(Default)]
pub struct Exits<'a> {
    by_top: FxHashMap<(State, &'a str), BTreeSet<State>>,
}

impl<'a> Exits<'a> {
    /// As a least fixed point. Every rule pops one symbol.
    pub fn of(pushdown: &'a Pushdown, trace: &mut Trace) -> Result<Self> {
        let mut exits = Self::default();
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for rule in &pushdown.machine.rules {
                let mut ends = BTreeSet::from([rule.to]);
                for symbol in rule.label.pushed() {
                    ends = ends.iter().flat_map(|&q| exits.after(q, symbol)).collect();
                }
                trace.spend((1 + rule.label.pushed().len()) * (1 + ends.len()))?;
                let known = exits.by_top.entry((rule.from, &rule.label.popped()[0])).or_default();
                for q in ends {
                    has_grown |= known.insert(q);
                }
            }
        }
        Ok(exits)
    }

    fn after(&self, q: State, top: &'a str) -> impl Iterator<Item = State> {
        self.by_top.get(&(q, top)).into_iter().flatten().copied()
    }

    /// The states in which each symbol of `word` can in turn be gone, from `first` on.
    pub fn paths(&self, first: State, word: &'a [String], trace: &mut Trace) -> Result<Vec<Vec<State>>> {
        let mut paths = vec![vec![first]];
        for symbol in word {
            let mut longer = Vec::new();
            for path in &paths {
                longer.extend(self.after(path[path.len() - 1], symbol).map(|q| [&path[..], &[q]].concat()));
                trace.limits().check_bytes(longer.len() * PATH_BYTES, "the grammar")?;
            }
            trace.spend(longer.len())?;
            paths = longer;
        }
        Ok(paths)
    }
}
