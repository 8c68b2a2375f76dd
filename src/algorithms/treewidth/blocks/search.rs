//! Has a connected graph a decomposition of width k? The words are explained in the [parent](super) module.

use std::collections::BinaryHeap;
use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};

use super::matrix::{Block, Matrix};
use super::set::{Set, Words};
use super::sieve::Sieve;
use crate::engine::Trace;
use crate::model::Result;
use crate::model::graph::{Graph, Vertex};

/// So many words of the matrix, or lanes of the sieve, are read in one unit of work.
const WORDS_IN_A_STEP: usize = 192;
const LANES_IN_A_STEP: usize = 32;
/// How many sets' worth of memory the search holds for each set that it has seen, roughly.
const COPIES_OF_A_SET: usize = 7;
/// Keeping a set costs a few misses of the cache, so it counts as this much work.
const STEPS_TO_KEEP: usize = 3;

/// A block, and the bag that shows it to be feasible.
pub struct Feasible<W> {
    pub block: Block<W>,
    pub bag: Set<W>,
}

/// A potential maximal clique, as a node of the decomposition.
pub struct Bag<W> {
    pub vertices: Set<W>,
    /// What it shares with its parent. The root has none.
    pub outlet: Set<W>,
    /// The blocks under it.
    pub support: Vec<Block<W>>,
}

pub struct Search<'a, W> {
    pub graph: &'a Graph,
    pub k: usize,
    pub matrix: Matrix<W>,
    pub feasible: Vec<Feasible<W>>,
    /// Of the feasible blocks, by their insides.
    pub numbers: FxHashMap<Set<W>, usize>,
    /// The sizes and numbers of those not yet used. The largest is nearest to being the whole graph.
    unused: BinaryHeap<(usize, usize)>,
    pub outer: Vec<Block<W>>,
    sieve: Sieve,
    /// The bags and the borders of outer blocks so far.
    pub seen: FxHashSet<Set<W>>,
    /// The bags that wait for a block to be feasible, by its inside.
    waiting: FxHashMap<Set<W>, Vec<Set<W>>>,
    /// The one that was looked at last.
    pub bag: Bag<W>,
    is_root_found: bool,
    /// The blocks that a set under test leaves. It is kept for its memory.
    parts: Vec<Block<W>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Start,
    /// The bag makes a new block feasible.
    Feasible,
    /// The bag waits for this block of its support.
    Waits(usize),
    /// This feasible block fits in so many outer ones.
    Use {
        number: usize,
        hosts: usize,
    },
    /// There is a new outer block, from this feasible one and perhaps an outer one.
    Outer {
        number: usize,
        host: Option<usize>,
    },
    Found,
    Exhausted,
}

/// The bags of such a decomposition, each sorted.
pub fn bags_of_width<W: Words>(
    graph: &Graph,
    k: usize,
    trace: &mut Trace,
) -> Result<Option<Vec<Vec<Vertex>>>> {
    let mut search = Search::<W>::new(graph, k);
    trace.step(Event::Start, &search)?;
    search.try_neighbourhoods(trace)?;
    while !search.is_root_found
        && let Some((_, number)) = search.unused.pop()
    {
        trace.round();
        search.use_block(number, trace)?;
    }
    trace.round();
    trace.conclude(if search.is_root_found { Event::Found } else { Event::Exhausted }, &search)?;
    Ok(search.is_root_found.then(|| search.bags()))
}

impl<'a, W: Words> Search<'a, W> {
    fn new(graph: &'a Graph, k: usize) -> Self {
        let matrix = Matrix::of(graph);
        Self {
            graph,
            k,
            feasible: Vec::new(),
            numbers: FxHashMap::default(),
            unused: BinaryHeap::new(),
            outer: Vec::new(),
            sieve: Sieve::default(),
            seen: FxHashSet::default(),
            waiting: FxHashMap::default(),
            bag: Bag { vertices: matrix.nothing(), outlet: matrix.nothing(), support: Vec::new() },
            is_root_found: false,
            parts: Vec::new(),
            matrix,
        }
    }

    /// A bag with nothing under it is a vertex with its neighbours.
    fn try_neighbourhoods(&mut self, trace: &mut Trace) -> Result<()> {
        let whole = self.matrix.whole();
        for v in 0..self.matrix.len() {
            let set = self.matrix.around(v).clone();
            if self.is_worth_trying(&set) && self.full_block(&set, &whole, None).is_none() {
                self.try_bag(set, &whole, trace)?;
            }
            self.account(trace)?;
        }
        Ok(())
    }

    /// Its border, alone or with that of an outer block, makes a new outer block or a bag.
    fn use_block(&mut self, number: usize, trace: &mut Trace) -> Result<()> {
        let block = self.feasible[number].block.clone();
        let hosts = self.sieve.hosts(&block);
        trace.step(Event::Use { number, hosts: hosts.len() }, self)?;
        let whole = self.matrix.whole();
        for host in [None].into_iter().chain(hosts.into_iter().map(Some)) {
            let outer = host.map_or(&whole, |host| &self.outer[host]).clone();
            let set = outer.border.union(&block.border);
            if self.is_worth_trying(&set) {
                match self.full_block(&set, &outer, Some(&block)) {
                    Some(full) if set.len() <= self.k => {
                        self.add_outer(full, Event::Outer { number, host }, trace)?;
                    }
                    Some(_) => {}
                    None => self.try_bag(set, &outer, trace)?,
                }
            }
            self.account(trace)?;
        }
        Ok(())
    }

    fn is_worth_trying(&self, set: &Set<W>) -> bool {
        !self.is_root_found && set.len() <= self.k + 1 && !self.seen.contains(set)
    }

    /// The first block that `set` leaves in `outer`, other than `known`, whose border is all of the set.
    /// If there is none, `parts` has all the blocks that it leaves there.
    fn full_block(&mut self, set: &Set<W>, outer: &Block<W>, known: Option<&Block<W>>) -> Option<Block<W>> {
        let mut region = outer.inside.without(set);
        self.parts.clear();
        if let Some(known) = known {
            region.remove_all(&known.inside);
            self.parts.push(known.clone());
        }
        while let Some(block) = self.matrix.take_block(&mut region) {
            if block.border == *set {
                return Some(block);
            }
            self.parts.push(block);
        }
        None
    }

    /// Its border, with the neighbours that one of its vertices has inside, may be a bag.
    fn add_outer(&mut self, outer: Block<W>, event: Event, trace: &mut Trace) -> Result<()> {
        let room = self.k + 1 - outer.border.len();
        self.sieve.insert(self.outer.len(), &outer, room, self.matrix.len());
        self.seen.insert(outer.border.clone());
        self.outer.push(outer.clone());
        trace.spend(STEPS_TO_KEEP)?;
        trace.step(event, self)?;
        let mut behind = Vec::new();
        self.matrix.split(self.behind(&outer), &mut behind);
        for v in outer.border.members() {
            let set = self.matrix.around(v).common(&outer.inside).union(&outer.border);
            if self.matrix.sees_all(v, &set, &behind) && self.is_worth_trying(&set) {
                // No block inside has `v` on its border, so none is full.
                self.parts.clear();
                self.matrix.split(outer.inside.without(&set), &mut self.parts);
                self.try_bag(set, &outer, trace)?;
            }
        }
        Ok(())
    }

    fn behind(&self, outer: &Block<W>) -> Set<W> {
        self.matrix.all.without(&outer.inside).without(&outer.border)
    }

    /// `parts` has the blocks that the set leaves in `outer`, of which none is full. Most sets fail on
    /// those alone.
    fn try_bag(&mut self, set: Set<W>, outer: &Block<W>, trace: &mut Trace) -> Result<()> {
        if !set.common(&outer.inside).members().all(|v| self.matrix.sees_all(v, &set, &self.parts)) {
            return Ok(());
        }
        self.matrix.split(self.behind(outer), &mut self.parts);
        if !outer.border.members().all(|v| self.matrix.sees_all(v, &set, &self.parts)) {
            return Ok(());
        }
        self.seen.insert(set.clone());
        trace.spend(STEPS_TO_KEEP)?;
        self.orient(set);
        let mut woken = self.place_bag(trace)?;
        while !self.is_root_found
            && let Some(set) = woken.pop()
        {
            self.revisit(set);
            woken.extend(self.place_bag(trace)?);
        }
        Ok(())
    }

    /// Makes `vertices`, which leaves `parts`, the current bag. A block is above it if it holds an earlier
    /// vertex than any on the other side of its border. Such borders are nested, and the largest is the
    /// outlet.
    fn orient(&mut self, vertices: Set<W>) {
        self.parts.sort_unstable_by_key(|part| part.inside.first());
        let mut outlet = self.matrix.nothing();
        let mut earlier_borders = self.matrix.nothing();
        for part in &self.parts {
            if earlier_borders.is_within(&part.border)
                && part.inside.first() < vertices.without(&part.border).first()
            {
                outlet.clone_from(&part.border);
            }
            earlier_borders.add_all(&part.border);
        }
        self.bag.support.clear();
        self.bag.support.extend(self.parts.drain(..).filter(|part| !part.border.is_within(&outlet)));
        self.bag.vertices = vertices;
        self.bag.outlet = outlet;
    }

    fn revisit(&mut self, vertices: Set<W>) {
        self.parts.clear();
        self.matrix.split(self.matrix.all.without(&vertices), &mut self.parts);
        self.orient(vertices);
    }

    /// If all under the current bag is feasible, so is the block that it tops. Returns the bags that waited
    /// for that block.
    fn place_bag(&mut self, trace: &mut Trace) -> Result<Vec<Set<W>>> {
        let Bag { vertices, outlet, support } = &self.bag;
        let mut inside = vertices.without(outlet);
        for part in support {
            inside.add_all(&part.inside);
        }
        if self.numbers.contains_key(&inside) {
            return Ok(Vec::new());
        }
        if let Some(index) = support.iter().position(|part| !self.numbers.contains_key(&part.inside)) {
            self.waiting.entry(support[index].inside.clone()).or_default().push(vertices.clone());
            trace.step(Event::Waits(index), self)?;
            return Ok(Vec::new());
        }
        if outlet.is_empty() {
            self.is_root_found = true;
            return Ok(Vec::new());
        }
        let woken = self.waiting.remove(&inside).unwrap_or_default();
        self.unused.push((inside.len(), self.feasible.len()));
        self.numbers.insert(inside.clone(), self.feasible.len());
        let block = Block { inside, border: outlet.clone() };
        self.feasible.push(Feasible { block, bag: vertices.clone() });
        trace.step(Event::Feasible, self)?;
        Ok(woken)
    }

    /// From the root, which is the current bag, down.
    fn bags(&mut self) -> Vec<Vec<Vertex>> {
        let mut bags = Vec::new();
        let mut pending = vec![self.bag.vertices.clone()];
        while let Some(vertices) = pending.pop() {
            bags.push(self.matrix.in_graph(&vertices));
            self.revisit(vertices);
            let under = self.bag.support.iter().map(|part| &self.feasible[self.numbers[&part.inside]]);
            pending.extend(under.map(|feasible| feasible.bag.clone()));
        }
        bags
    }

    /// Holds the search to the limits.
    fn account(&mut self, trace: &mut Trace) -> Result<()> {
        let words = self.matrix.all.words();
        trace.limits().check_bytes(self.seen.len() * COPIES_OF_A_SET * size_of_val(words), "the blocks")?;
        let words_read = take(&mut self.matrix.rows_read) * words.len();
        trace.spend(1 + words_read / WORDS_IN_A_STEP + take(&mut self.sieve.lanes_read) / LANES_IN_A_STEP)
    }
}
