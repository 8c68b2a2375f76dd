//! A piece that is being made smaller, and the tests of what is safe to do to it.

use super::clique_minor::{Hosts, Side};
use super::guide::{Candidate, Guide};
use crate::algorithms::treewidth::adjacency::Adjacency;
use crate::algorithms::treewidth::piece::Piece;
use crate::engine::Trace;
use crate::model::graph::Vertex;
use crate::model::{Result, sorted_set};

/// A separator that lacks more edges than this, and than it has vertices, is not tried.
const MOST_MISSING: usize = 100;
/// So many pairs of vertices are looked up in one unit of work.
const PAIRS_IN_A_STEP: usize = 16;

pub struct Bench {
    pub piece: Piece,
    pub adjacent: Adjacency,
    pub is_gone: Vec<bool>,
    pub left: usize,
}

/// Why a vertex can go first.
#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    /// Its neighbours are all joined.
    Simplicial,
    /// They are, but for this one.
    AlmostSimplicial(Vertex),
}

/// A safe separator.
#[derive(Default)]
pub struct Cut {
    /// Sorted.
    pub separator: Vec<Vertex>,
    /// Its pairs that are not joined, each with its lesser end first.
    pub missing: Vec<[Vertex; 2]>,
    /// The parts that it cuts off, each sorted.
    pub parts: Vec<Vec<Vertex>>,
    /// The merges that make it a clique from within those parts, and those that do from the rest.
    pub hosts: Hosts,
}

impl Bench {
    pub fn of(piece: Piece) -> Self {
        let adjacent = Adjacency::of(&piece.graph);
        Self { adjacent, is_gone: vec![false; piece.len()], left: piece.len(), piece }
    }

    pub fn vertices(&self) -> impl Iterator<Item = Vertex> {
        (0..self.piece.len()).filter(|&v| !self.is_gone[v])
    }

    /// What is left of it.
    pub fn rest(&self) -> Piece {
        let vertices: Vec<Vertex> = self.vertices().collect();
        self.piece.part(&vertices, &|v| self.adjacent.neighbours(v).collect())
    }

    /// The first `most` pairs of these sorted vertices that are not joined.
    pub fn missing(&self, vertices: &[Vertex], most: usize) -> Vec<[Vertex; 2]> {
        let pairs = (0..vertices.len()).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
        let pairs = pairs.map(|pair| pair.map(|index| vertices[index]));
        pairs.filter(|&[u, v]| !self.adjacent.are_joined(u, v)).take(most).collect()
    }

    /// An almost simplicial vertex is safe only if its bag is no wider than some bag must be.
    pub fn reason_to_go(&self, v: Vertex, lower: usize, trace: &mut Trace) -> Result<Option<Reason>> {
        let degree = self.adjacent.degree(v);
        // All neighbours but one need about its degree. This spares a hub the test of all pairs.
        let mut poorer = self.adjacent.neighbours(v).filter(|&u| self.adjacent.degree(u) + 1 < degree);
        if poorer.nth(1).is_some() {
            return Ok(None);
        }
        let neighbours = self.adjacent.sorted_neighbours(v);
        let missing = self.missing(&neighbours, if degree <= lower { degree } else { 1 });
        let last_tested = missing.last().map_or(degree, |&[_, u]| neighbours.partition_point(|&w| w < u));
        trace.spend(last_tested * last_tested / PAIRS_IN_A_STEP)?;
        Ok(match missing.first() {
            None => Some(Reason::Simplicial),
            Some(_) if degree > lower => None,
            Some(&ends) => {
                let has_all = |u: &Vertex| missing.iter().all(|pair| pair.contains(u));
                ends.into_iter().find(has_all).map(Reason::AlmostSimplicial)
            }
        })
    }

    /// Joins its neighbours to each other, and removes it. Returns the vertices that may be safe now.
    pub fn eliminate(&mut self, v: Vertex, reason: Reason) -> Vec<Vertex> {
        let mut touched = self.adjacent.sorted_neighbours(v);
        self.remove(v);
        if let Reason::AlmostSimplicial(host) = reason {
            for u in touched.clone() {
                if u != host && self.adjacent.join(u, host) {
                    touched.extend(self.adjacent.common_neighbours(u, host));
                }
            }
        }
        sorted_set(touched)
    }

    fn remove(&mut self, v: Vertex) {
        _ = self.adjacent.isolate(v);
        self.is_gone[v] = true;
        self.left -= 1;
    }

    /// A separator is safe if each side can make it a clique by merges: the pieces are then minors.
    pub fn safe_cut(&self, candidate: &Candidate, guide: &Guide, trace: &mut Trace) -> Result<Option<Cut>> {
        let separator = &candidate.separator;
        let most = MOST_MISSING.max(separator.len());
        let missing = self.missing(separator, most + 1);
        trace.spend(1 + separator.len() * separator.len() / PAIRS_IN_A_STEP)?;
        if missing.len() > most {
            return Ok(None);
        }
        let mut hosts = Hosts::default();
        for hangs in [true, false] {
            let holds = |v: Vertex| candidate.hangs(guide.tops[v]) == hangs;
            let side = Side { adjacent: &self.adjacent, separator, missing: &missing, holds: &holds };
            let Some(found) = side.clique_minor(trace)? else { return Ok(None) };
            hosts.extend(found);
        }
        trace.spend(candidate.branches.iter().map(|branch| branch.len()).sum::<usize>() / PAIRS_IN_A_STEP)?;
        let part = |branch| sorted_set(guide.vertices_in(branch).filter(|&v| !self.is_gone[v]));
        let mut parts: Vec<Vec<Vertex>> = candidate.branches.iter().cloned().map(part).collect();
        // If nothing else would be left, the last part stays.
        if parts.iter().map(Vec::len).sum::<usize>() + separator.len() == self.left {
            parts.pop();
        }
        Ok((!parts.is_empty()).then(|| Cut { separator: separator.clone(), missing, parts, hosts }))
    }

    /// Makes the separator a clique, and takes off each part with a copy of it.
    pub fn apply(&mut self, cut: &Cut) -> Vec<Piece> {
        for &[u, v] in &cut.missing {
            self.adjacent.join(u, v);
        }
        // A vertex of the separator may have very many neighbours, which the part's own lists make up for.
        let neighbours = |v: Vertex| match cut.separator.binary_search(&v) {
            Ok(index) => cut.separator[..index].to_vec(),
            Err(_) => self.adjacent.neighbours(v).collect(),
        };
        let with_separator = |part: &Vec<Vertex>| sorted_set(part.iter().chain(&cut.separator).copied());
        let pieces =
            cut.parts.iter().map(|part| self.piece.part(&with_separator(part), &neighbours)).collect();
        for &v in cut.parts.iter().flatten() {
            self.remove(v);
        }
        pieces
    }
}
