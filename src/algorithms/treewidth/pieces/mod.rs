//! The treewidth, piece by piece. A change is **safe** if the treewidth can be had from what it leaves.
//!
//! Simplicial and almost simplicial vertices are removed (Bodlaender, Koster and van den Eijkhof). The rest
//! is cut at separators that are cliques, almost cliques or minor-safe (Bodlaender and Koster), which are
//! sought in greedy decompositions (Tamaki). All that takes polynomial time. Only a piece whose greedy width
//! is above the lower bound then needs [Tamaki's search](super::blocks).

mod bench;
mod clique_minor;
mod guide;
#[cfg(test)]
mod tests;
mod view;

use std::cmp::Reverse;
use std::collections::BTreeSet;

use self::bench::{Bench, Cut, Reason};
use self::guide::{Guide, greedy};
use super::blocks::decomposition_of_width;
use super::bounds::Bounds;
use super::glue::glue;
use super::lower_bound::minor_min_width;
use super::piece::Piece;
use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome};
use crate::model::graph::{Decomposition, Graph, Vertex};
use crate::model::{Result, sorted_set};

pub const ENTRY: Entry = Entry {
    name: "safe-reductions",
    title: "Safe reductions",
    summary: "Find the treewidth by removing safe vertices and cutting at safe separators",
    keywords: "largeur arborescente réductions séparateurs sûrs sommet presque simplicial prétraitement \
               almost simplicial clique minor-safe separators preprocessing kernel pieces",
    examples: &["two-cores", "hexagon", "grid-4", "petersen", "house"],
    run,
    ..super::ON_A_GRAPH
};

/// A piece gets up to so many greedy decompositions, as far as this much work allows. One takes about its
/// vertices times its width squared.
const MOST_GUIDES: usize = 12;
const MOST_WORK_FOR_GUIDES: usize = 30_000_000;

/// A piece that nothing safe makes smaller.
struct Core {
    piece: Piece,
    best: Decomposition,
}

impl Core {
    fn width(&self) -> usize {
        self.best.largest_bag() - 1
    }
}

struct Division<'a> {
    graph: &'a Graph,
    /// The treewidth is at least this. Each piece is a minor of the graph, so any piece can raise it.
    lower: usize,
    /// Those of the vertices that have been removed.
    bags: Vec<Vec<Vertex>>,
    pending: Vec<Piece>,
    bench: Bench,
    /// The latest.
    cut: Cut,
    cores: Vec<Core>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// A minor of the piece has raised the lower bound.
    Raised,
    /// This vertex of the piece is about to go.
    Goes {
        vertex: Vertex,
        reason: Reason,
        raises_bound: bool,
    },
    /// The separator is no clique, but merges can make it one.
    Safe,
    Cut,
    /// The piece has become the last core.
    Kept,
    /// This core's search has ended.
    Searched(usize),
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    Ok(by_pieces(super::graph(job), 0, usize::MAX, trace)?.into_outcome())
}

/// The treewidth is known to be from `lower` to `upper`. Only a decomposition narrower than `upper` is
/// sought, so if there is none, the one that it gives may be wider. A limit in the search leaves a gap too.
pub fn by_pieces(graph: &Graph, lower: usize, upper: usize, trace: &mut Trace) -> Result<Bounds> {
    let mut division = Division {
        graph,
        lower,
        bags: Vec::new(),
        pending: Vec::new(),
        bench: Bench::of(Piece::whole(graph)),
        cut: Cut::default(),
        cores: Vec::new(),
    };
    trace.step(Event::Start, &division)?;
    division.divide(trace)?;
    trace.within_limits(|trace| division.search(upper, trace))?;
    let Division { lower, mut bags, cores, .. } = division;
    bags.extend(cores.iter().flat_map(|core| core.piece.bags_in_input(&core.best)));
    let best = glue(&graph.names, bags);
    let bounds = Bounds { lower: best.width().min(lower as i64), best };
    trace.round();
    trace.conclude((), &view::Glued { graph, bounds: &bounds })?;
    Ok(bounds)
}

impl Division<'_> {
    fn divide(&mut self, trace: &mut Trace) -> Result<()> {
        loop {
            self.reduce(trace)?;
            if self.bench.left > 0 {
                self.bench = Bench::of(self.bench.rest());
                if self.raise_bound(trace)? || self.cut_or_keep(trace)? {
                    continue;
                }
            }
            let Some(piece) = self.pending.pop() else { return Ok(()) };
            self.bench = Bench::of(piece);
            trace.round();
        }
    }

    /// Removes safe vertices, while there are any.
    fn reduce(&mut self, trace: &mut Trace) -> Result<()> {
        let mut unsure: BTreeSet<Vertex> = self.bench.vertices().collect();
        while let Some(vertex) = unsure.pop_first() {
            let Some(reason) = self.bench.reason_to_go(vertex, self.lower, trace)? else { continue };
            let bag = sorted_set(self.bench.adjacent.neighbours(vertex).chain([vertex]));
            let raises_bound = bag.len() - 1 > self.lower;
            self.lower = self.lower.max(bag.len() - 1);
            self.bags.push(self.bench.piece.in_input(&bag));
            trace.step(Event::Goes { vertex, reason, raises_bound }, self)?;
            unsure.extend(self.bench.eliminate(vertex, reason));
            if raises_bound {
                unsure.extend(self.bench.vertices());
            }
        }
        Ok(())
    }

    /// Returns whether a minor of the piece gives a better lower bound.
    fn raise_bound(&mut self, trace: &mut Trace) -> Result<bool> {
        let graph = &self.bench.piece.graph;
        let bound = trace.quietly(|trace| minor_min_width(graph, usize::MAX, trace))?.degree;
        if bound <= self.lower {
            return Ok(false);
        }
        self.lower = bound;
        trace.step(Event::Raised, self)?;
        Ok(true)
    }

    /// Returns whether the piece was cut. If not, it is a core.
    fn cut_or_keep(&mut self, trace: &mut Trace) -> Result<bool> {
        let piece = self.bench.piece.clone();
        let mut core = Core { best: greedy(&piece.graph, 0, trace)?, piece };
        let work = core.piece.len() * core.width().pow(2);
        let mut guide = core.best.clone();
        let guides = MOST_GUIDES.min(MOST_WORK_FOR_GUIDES / work.max(1));
        for attempt in 1.. {
            if core.width() > self.lower && self.cut_along(&Guide::of(&guide), trace)? {
                return Ok(true);
            }
            if core.width() <= self.lower || attempt > guides {
                break;
            }
            guide = greedy(&core.piece.graph, attempt, trace)?;
            if guide.width() < core.best.width() {
                core.best = guide.clone();
            }
        }
        self.cores.push(core);
        trace.step(Event::Kept, self)?;
        Ok(false)
    }

    /// Cuts at each of the guide's separators that is safe. Returns whether any was.
    fn cut_along(&mut self, guide: &Guide, trace: &mut Trace) -> Result<bool> {
        let before = self.bench.left;
        for candidate in &guide.candidates {
            let Some(cut) = self.bench.safe_cut(candidate, guide, trace)? else { continue };
            self.cut = cut;
            trace.round();
            if !self.cut.missing.is_empty() {
                trace.step(Event::Safe, self)?;
            }
            self.pending.extend(self.bench.apply(&self.cut));
            trace.step(Event::Cut, self)?;
        }
        Ok(self.bench.left < before)
    }

    /// The widest core goes first, since the bound that it proves may spare the others their search. Widths
    /// are tried upwards: a search costs the more, the greater k is, even where it succeeds.
    fn search(&mut self, upper: usize, trace: &mut Trace) -> Result<()> {
        let mut order: Vec<usize> = (0..self.cores.len()).collect();
        order.sort_by_key(|&index| Reverse(self.cores[index].width()));
        for index in order {
            let core = &mut self.cores[index];
            if core.width().min(upper) <= self.lower {
                continue;
            }
            while self.lower < core.width().min(upper) {
                let k = self.lower;
                let title = format!("core {}: width {k}?", index + 1);
                match trace.part(&title, |trace| decomposition_of_width(&core.piece.graph, k, trace))? {
                    Some(narrower) => core.best = narrower,
                    None => self.lower = k + 1,
                }
            }
            trace.step(Event::Searched(index), self)?;
        }
        Ok(())
    }
}
