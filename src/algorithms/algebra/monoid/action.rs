//! How letters act on an automaton's states. A relation is a map from states to sets of states, so
//! numbering the sets that occur lets one enumeration serve DFAs, partial tables and NFAs alike.

use crate::legacy::old_prelude::*;
use crate::model::{Maps, Subsets};

/// A *point* is a state of a complete DFA, and otherwise a set of states.
pub struct Action {
    /// Of the maps from states to points.
    pub packing: Maps,
    pub identity: Vec<u8>,
    /// Each letter's map from points to points.
    letters: Vec<Vec<u8>>,
    subsets: Option<Subsets>,
}

impl Action {
    pub fn of(automaton: &Automaton, trace: &mut Trace) -> Result<Self> {
        let (n, alphabet) = (automaton.len(), &automaton.alphabet);
        if let Some(dfa) = Dfa::of(automaton) {
            let packing = Maps::new(n, n);
            let letters = alphabet.letters().map(|a| packing.pack(|q| dfa.next(q, a))).collect();
            return Ok(Self { packing, identity: packing.pack(|q| q), letters, subsets: None });
        }
        let (mut subsets, mut set) = (Subsets::new(), StateSet::new(n));
        let mut closed = |subsets: &mut Subsets, states: Vec<State>| {
            set.clear();
            set.extend(states);
            automaton.close(&mut set);
            subsets.intern(&set).0
        };
        let identity: Vec<usize> = automaton.states().map(|q| closed(&mut subsets, vec![q])).collect();
        let (mut table, mut point) = (Vec::new(), 0);
        while point < subsets.len() {
            for a in alphabet.letters() {
                let targets = subsets.members(point).flat_map(|q| automaton.targets(q, a)).collect();
                table.push(closed(&mut subsets, targets));
            }
            trace.spend(alphabet.len())?;
            trace.limits().check_count(subsets.len(), "sets of states")?;
            trace.limits().check_bytes(subsets.bytes() + 8 * table.len(), "the sets of states")?;
            point += 1;
        }
        let (packing, on_points) = (Maps::new(n, subsets.len()), Maps::new(subsets.len(), subsets.len()));
        let letters =
            alphabet.letters().map(|a| on_points.pack(|point| table[point * alphabet.len() + a])).collect();
        Ok(Self { packing, identity: packing.pack(|q| identity[q]), letters, subsets: Some(subsets) })
    }

    /// Writes to `product` the map of a word followed by the letter `a`.
    #[inline]
    pub fn extend(&self, map: &[u8], a: Symbol, product: &mut [u8]) {
        self.packing.compose(map, &self.letters[a], product);
    }

    /// None unless the points are states, since only then can a map follow itself.
    pub fn square(&self, map: &[u8]) -> Option<Vec<u8>> {
        let mut square = self.subsets.is_none().then(|| map.to_vec())?;
        self.packing.compose(map, map, &mut square);
        Some(square)
    }

    pub fn members(&self, point: usize) -> Vec<State> {
        self.subsets.as_ref().map_or_else(|| vec![point], |subsets| subsets.members(point).collect())
    }
}
