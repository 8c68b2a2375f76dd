//! Finite automata in flat storage: the transitions of all states lie end to end, sorted by letter.
//! For a complete DFA that is exactly the dense table, so [`Dfa`] is the same storage with a promise.

mod dfa;
mod folding;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;

pub use self::dfa::Dfa;
use super::{Alphabet, EPSILON, LetterClasses, Names, State, StateSet, Symbol, prose, touch};

/// How many rows a search fetches into the cache at once.
const BATCH: usize = 64;
/// A level of a search that has this share of the states is sorted, so that its rows are read in one sweep.
const WIDE_LEVEL_SHARE: usize = 64;

/// Past so many cells, the classes of a table that keeps changing are not sought anew for each step.
const MOST_CELLS_COMPARED: usize = 200_000;

/// What a table or a diagram needs of an automaton, finished or under construction.
pub trait Transitions {
    fn alphabet(&self) -> &Alphabet;
    fn len(&self) -> usize;
    fn is_initial(&self, q: State) -> bool;
    fn is_final(&self, q: State) -> bool;
    fn edges(&self, q: State) -> impl Iterator<Item = (Symbol, State)>;
    fn has_epsilon(&self) -> bool;

    fn is_universal(&self, _: State) -> bool {
        false
    }

    /// The letters that it treats alike, if those are many.
    fn classes(&self) -> Option<Arc<LetterClasses>> {
        self.is_quickly_compared().then(|| LetterClasses::of(&[self]))?
    }

    /// Whether its columns may be compared for each step that is drawn.
    fn is_quickly_compared(&self) -> bool {
        self.len() * self.alphabet().len() <= MOST_CELLS_COMPARED
    }

    /// What a table puts before a state: `→` if initial, `∀` if universal, `*` if final.
    fn marks(&self, q: State) -> String {
        let marks = [(self.is_initial(q), '→'), (self.is_universal(q), '∀'), (self.is_final(q), '*')];
        marks.into_iter().filter_map(|(holds, mark)| holds.then_some(mark)).collect()
    }

    /// Whether `q` rejects and every letter leads back to it.
    fn is_sink(&self, q: State) -> bool {
        !self.is_final(q) && self.edges(q).eq(self.alphabet().letters().map(|a| (a, q)))
    }
}

/// A finite automaton of any kind. Cloning shares the transitions.
#[derive(Clone)]
pub struct Automaton {
    pub alphabet: Alphabet,
    pub names: Names,
    /// Sorted.
    pub initial: Vec<State>,
    pub finals: FixedBitSet,
    /// The states from which every transition must accept; any makes the automaton alternating.
    pub universal: FixedBitSet,
    offsets: Arc<Vec<u32>>,
    labels: Arc<Vec<u32>>,
    targets: Arc<Vec<u32>>,
    has_epsilon: bool,
    /// Found when first asked for.
    classes: OnceLock<Option<Arc<LetterClasses>>>,
}

impl Automaton {
    /// The transitions may come in any order, and may repeat.
    pub fn new(
        alphabet: Alphabet,
        names: Names,
        initial: impl IntoIterator<Item = State>,
        finals: impl IntoIterator<Item = State>,
        transitions: impl IntoIterator<Item = (State, Symbol, State)>,
    ) -> Self {
        let triples: Vec<[u32; 3]> =
            transitions.into_iter().map(|(p, a, q)| [p as u32, a as u32, q as u32]).collect();
        let mut offsets = vec![0u32; names.len() + 1];
        for &[p, ..] in triples.iter() {
            offsets[p as usize] += 1;
        }
        for p in 0..names.len() {
            offsets[p + 1] += offsets[p];
        }
        let mut labels = vec![0; triples.len()];
        let mut targets = vec![0; triples.len()];
        for batch in triples.rchunks(BATCH) {
            touch(batch.iter().map(|&[p, ..]| offsets[p as usize]));
            for &[p, a, q] in batch.iter().rev() {
                offsets[p as usize] -= 1;
                let place = offsets[p as usize] as usize;
                labels[place] = a;
                targets[place] = q;
            }
        }
        drop(triples);
        // Each row is sorted and moved up, over the repeats that earlier ones have lost.
        let mut row = Vec::new();
        let mut kept = 0;
        for p in 0..names.len() {
            let places = std::mem::replace(&mut offsets[p], kept as u32) as usize..offsets[p + 1] as usize;
            if places.start == kept && labels[places.clone()].is_sorted_by(|x, y| x < y) {
                kept = places.end;
                continue;
            }
            row.clear();
            row.extend(places.map(|place| (labels[place], targets[place])));
            row.sort_unstable();
            row.dedup();
            for &(a, q) in &row {
                labels[kept] = a;
                targets[kept] = q;
                kept += 1;
            }
        }
        offsets[names.len()] = kept as u32;
        labels.truncate(kept);
        targets.truncate(kept);
        Self::from_rows(alphabet, names, [offsets, labels, targets]).with_ends(initial, finals)
    }

    /// From rows that are sorted already. No state is initial or final yet.
    pub(super) fn from_rows(
        alphabet: Alphabet,
        names: Names,
        [offsets, labels, targets]: [Vec<u32>; 3],
    ) -> Self {
        let none = FixedBitSet::with_capacity(names.len());
        Self {
            has_epsilon: labels.contains(&(EPSILON as u32)),
            alphabet,
            names,
            initial: Vec::new(),
            finals: none.clone(),
            universal: none,
            offsets: offsets.into(),
            labels: labels.into(),
            targets: targets.into(),
            classes: OnceLock::new(),
        }
    }

    /// The same transitions, with other initial and final states.
    pub fn with_ends(
        mut self,
        initial: impl IntoIterator<Item = State>,
        finals: impl IntoIterator<Item = State>,
    ) -> Self {
        self.initial = initial.into_iter().collect();
        self.initial.sort_unstable();
        self.initial.dedup();
        self.finals.clear();
        self.finals.extend(finals);
        self
    }

    pub fn states(&self) -> Range<State> {
        0..self.len()
    }

    pub fn name(&self, q: State) -> String {
        self.names.get(q)
    }

    /// `{p,q}`.
    pub fn show_set(&self, states: impl IntoIterator<Item = State>) -> String {
        prose::set(states.into_iter().map(|q| self.name(q)))
    }

    /// `p, q and r`, or `no state`.
    pub fn show_list(&self, states: impl IntoIterator<Item = State>) -> String {
        let mut names = states.into_iter().map(|q| self.name(q)).peekable();
        if names.peek().is_none() { "no state".into() } else { prose::and(names) }
    }

    pub fn transition_count(&self) -> usize {
        self.targets.len()
    }

    pub fn transitions(&self) -> impl Iterator<Item = (State, Symbol, State)> {
        self.states().flat_map(|p| self.edges(p).map(move |(a, q)| (p, a, q)))
    }

    #[inline]
    fn row(&self, q: State) -> Range<usize> {
        self.offsets[q] as usize..self.offsets[q + 1] as usize
    }

    /// The letter of each transition from `q`, in order.
    #[inline]
    pub fn labels(&self, q: State) -> &[u32] {
        &self.labels[self.row(q)]
    }

    /// δ(q, a), in increasing order.
    #[inline]
    pub fn targets(&self, q: State, a: Symbol) -> impl ExactSizeIterator<Item = State> + Clone + use<'_> {
        let row = self.row(q);
        let labels = &self.labels[row.clone()];
        let first = labels.partition_point(|&label| (label as Symbol) < a);
        let count = labels[first..].iter().take_while(|&&label| label as Symbol == a).count();
        self.targets[row.start + first..][..count].iter().map(|&target| target as State)
    }

    pub fn is_alternating(&self) -> bool {
        !self.universal.is_clear()
    }

    /// A state and a letter with two targets.
    pub fn fork(&self) -> Option<(State, Symbol)> {
        self.states().find_map(|q| {
            let pair = self.labels[self.row(q)].windows(2).find(|pair| pair[0] == pair[1])?;
            Some((q, pair[0] as Symbol))
        })
    }

    /// Why this is not a (possibly partial) DFA.
    pub fn nondeterminism(&self) -> Option<String> {
        if self.initial.len() != 1 {
            return Some(format!("it has {}", prose::counted(self.initial.len(), "initial state")));
        }
        if self.has_epsilon {
            return Some("it has ε-transitions".into());
        }
        let (q, a) = self.fork()?;
        Some(format!(
            "{} has {} transitions on {}",
            self.name(q),
            self.targets(q, a).len(),
            self.alphabet.name(a)
        ))
    }

    pub fn is_deterministic(&self) -> bool {
        self.nondeterminism().is_none()
    }

    /// The states and letters that have no transition.
    pub fn gaps(&self) -> impl Iterator<Item = (State, Symbol)> {
        let cells = self.states().flat_map(|q| self.alphabet.letters().map(move |a| (q, a)));
        cells.filter(|&(q, a)| self.targets(q, a).len() == 0)
    }

    pub fn is_complete(&self) -> bool {
        self.gaps().next().is_none()
    }

    /// Adds to `set` all that ε-transitions reach from it.
    pub fn close(&self, set: &mut StateSet) {
        if !self.has_epsilon {
            return;
        }
        let mut pending: Vec<State> = set.iter().collect();
        while let Some(p) = pending.pop() {
            pending.extend(self.targets(p, EPSILON).filter(|&q| set.insert(q)));
        }
    }

    /// The states that some word leads to from `sources`.
    pub fn reachable_from(&self, sources: impl IntoIterator<Item = State>) -> FixedBitSet {
        let mut seen = FixedBitSet::with_capacity(self.len());
        let mut level: Vec<u32> = sources.into_iter().filter(|&q| !seen.put(q)).map(|q| q as u32).collect();
        let mut next_level = Vec::new();
        while !level.is_empty() {
            if level.len() > BATCH.max(self.len() / WIDE_LEVEL_SHARE) {
                let mut members = FixedBitSet::with_capacity(self.len());
                members.extend(level.drain(..).map(|q| q as State));
                level.extend(members.ones().map(|q| q as u32));
            }
            for batch in level.chunks(BATCH) {
                // A batch of rows is fetched at once, since each would else wait for memory twice.
                let starts = batch.iter().map(|&p| self.offsets[p as usize]);
                touch(starts.clone());
                touch(starts.filter_map(|start| self.targets.get(start as usize).copied()));
                for &p in batch {
                    let targets = &self.targets[self.row(p as State)];
                    next_level.extend(targets.iter().filter(|&&q| !seen.put(q as State)));
                }
            }
            level.clear();
            std::mem::swap(&mut level, &mut next_level);
        }
        seen
    }

    pub fn accessible(&self) -> FixedBitSet {
        self.reachable_from(self.initial.iter().copied())
    }

    pub fn reversed(&self) -> Self {
        let transitions = self.transitions().map(|(p, a, q)| (q, a, p));
        Self::new(
            self.alphabet.clone(),
            self.names.clone(),
            self.finals.ones(),
            self.initial.clone(),
            transitions,
        )
    }

    /// Only the states in `kept`, and the transitions between them.
    pub fn restricted(&self, kept: &FixedBitSet) -> Self {
        if kept.count_ones(..) == self.len() {
            return self.clone();
        }
        let old: Vec<u32> = kept.ones().map(|q| q as u32).collect();
        let mut new = vec![0; self.len()];
        for (index, &q) in old.iter().enumerate() {
            new[q as State] = index as u32;
        }
        let mut offsets = vec![0];
        let mut labels = Vec::new();
        let mut targets = Vec::new();
        for p in kept.ones() {
            for (a, q) in self.edges(p).filter(|&(_, q)| kept[q]) {
                labels.push(a as u32);
                targets.push(new[q]);
            }
            offsets.push(labels.len() as u32);
        }
        let names = self.names.clone();
        let names = Names::computed(old.len(), move |q| names.get(old[q] as State));
        let renumber = |q: State| kept[q].then_some(new[q] as State);
        Self::from_rows(self.alphabet.clone(), names, [offsets, labels, targets]).with_ends(
            self.initial.iter().copied().filter_map(renumber),
            self.finals.ones().filter_map(renumber),
        )
    }

    /// The same automaton over an alphabet that contains its own.
    pub fn widened(&self, alphabet: &Alphabet) -> Self {
        let alphabet = self.alphabet.union(alphabet);
        if alphabet == self.alphabet {
            return self.clone();
        }
        let new: Vec<usize> = self.alphabet.names().iter().filter_map(|name| alphabet.find(name)).collect();
        let labels =
            Arc::new(self.labels.iter().map(|&a| new.get(a as Symbol).map_or(a, |&b| b as u32)).collect());
        Self { alphabet, labels, classes: OnceLock::new(), ..self.clone() }
    }
}

impl Transitions for Automaton {
    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn len(&self) -> usize {
        self.names.len()
    }

    fn is_initial(&self, q: State) -> bool {
        self.initial.binary_search(&q).is_ok()
    }

    fn is_final(&self, q: State) -> bool {
        self.finals[q]
    }

    fn is_universal(&self, q: State) -> bool {
        self.universal[q]
    }

    #[inline]
    fn edges(&self, q: State) -> impl Iterator<Item = (Symbol, State)> {
        let row = self.row(q);
        self.labels[row.clone()].iter().zip(&self.targets[row]).map(|(&a, &q)| (a as Symbol, q as State))
    }

    fn has_epsilon(&self) -> bool {
        self.has_epsilon
    }

    fn classes(&self) -> Option<Arc<LetterClasses>> {
        self.classes.get_or_init(|| LetterClasses::of(&[self])).clone()
    }
}

impl std::fmt::Debug for Automaton {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        for p in self.states() {
            let initial = self.is_initial(p);
            let accepting = self.is_final(p);
            write!(
                f,
                "\n{}{} {}:",
                if initial { '→' } else { ' ' },
                if accepting { '*' } else { ' ' },
                self.name(p)
            )?;
            for (a, q) in self.edges(p) {
                write!(f, " {}→{}", self.alphabet.name(a), self.name(q))?;
            }
        }
        Ok(())
    }
}
