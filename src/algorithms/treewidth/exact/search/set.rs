//! A set of vertices of a small graph, as the bits of one number.

use crate::model::graph::Vertex;

pub type Set = u32;

/// The set with one member.
#[inline]
pub fn only(v: Vertex) -> Set {
    1 << v
}

#[inline]
pub fn has(set: Set, v: Vertex) -> bool {
    set & only(v) != 0
}

#[inline]
pub fn size(set: Set) -> usize {
    set.count_ones() as usize
}

/// In increasing order.
#[inline]
pub fn members(mut set: Set) -> impl Iterator<Item = Vertex> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as Vertex)?;
        set &= set - 1;
        Some(first)
    })
}
