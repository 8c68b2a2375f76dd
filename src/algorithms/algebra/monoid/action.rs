//! How letters act on an automaton's states. A relation is a map from states to sets of states, so
//! numbering the sets that occur lets one enumeration serve DFAs, partial tables and NFAs alike.

use crate::engine::Trace;
use crate::model::{Automaton, Dfa, Maps, Result, State, StateSet, Subsets, Symbol, Transitions};

/// What the table of sets keeps for each set and letter.
const ENTRY_BYTES: usize = size_of::<usize>();

/// The letters as maps. A *point* is a state of a complete DFA, and otherwise a set of states.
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
        match Dfa::of(automaton) {
            Some(dfa) => Ok(Self::on_states(&dfa)),
            None => Self::on_sets(automaton, trace),
        }
    }

    fn on_states(dfa: &Dfa) -> Self {
        let packing = Maps::new(dfa.len(), dfa.len());
        let letters = dfa.alphabet.letters().map(|a| packing.pack(|q| dfa.next(q, a))).collect();
        Self { packing, identity: packing.pack(|q| q), letters, subsets: None }
    }

    fn on_sets(automaton: &Automaton, trace: &mut Trace) -> Result<Self> {
        let alphabet = &automaton.alphabet;
        let mut subsets = Subsets::new();
        let mut set = StateSet::new(automaton.len());
        let mut point_of_closure = |subsets: &mut Subsets, states: Vec<State>| {
            set.clear();
            set.extend(states);
            automaton.close(&mut set);
            let (point, _) = subsets.intern(&set);
            point
        };
        let identity: Vec<usize> =
            automaton.states().map(|q| point_of_closure(&mut subsets, vec![q])).collect();
        let mut table = Vec::new();
        let mut point = 0;
        while point < subsets.len() {
            for a in alphabet.letters() {
                let targets = subsets.members(point).flat_map(|q| automaton.targets(q, a)).collect();
                table.push(point_of_closure(&mut subsets, targets));
            }
            trace.spend(alphabet.len())?;
            trace.limits().check_count(subsets.len(), "sets of states")?;
            trace.limits().check_bytes(subsets.bytes() + ENTRY_BYTES * table.len(), "the sets of states")?;
            point += 1;
        }
        let packing = Maps::new(automaton.len(), subsets.len());
        let on_points = Maps::new(subsets.len(), subsets.len());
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

    /// The states that a point stands for.
    pub fn members(&self, point: usize) -> Vec<State> {
        self.subsets.as_ref().map_or_else(|| vec![point], |subsets| subsets.members(point).collect())
    }
}
