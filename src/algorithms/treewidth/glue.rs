//! The tree that a heap of bags came from, by Tarjan and Yannakakis's maximum cardinality search, in about
//! linear time. So whoever finds bags piece by piece need not remember what hangs where.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::rooted::Rooted;
use crate::model::Names;
use crate::model::graph::{Decomposition, Vertex};

/// Each bag is sorted, and some tree must make them a decomposition. A bag that adds no vertex is left out.
pub fn glue(names: &Names, mut bags: Vec<Vec<Vertex>>) -> Decomposition {
    let mut holders = vec![Vec::new(); names.len()];
    for (index, bag) in bags.iter().enumerate() {
        for &v in bag {
            holders[v].push(index);
        }
    }
    let mut rooted = Rooted::default();
    let mut first_holder: Vec<Option<usize>> = vec![None; names.len()];
    let mut placed_vertices = vec![0; bags.len()];
    // The bag with most vertices in the tree goes next, and of those the largest.
    let mut heap: BinaryHeap<_> =
        bags.iter().enumerate().map(|(index, bag)| (0, bag.len(), Reverse(index))).collect();
    while let Some((_, _, Reverse(index))) = heap.pop() {
        let bag = std::mem::take(&mut bags[index]);
        let fresh: Vec<Vertex> = bag.iter().copied().filter(|&v| first_holder[v].is_none()).collect();
        if fresh.is_empty() {
            continue;
        }
        // The bag that brought the latest of its old vertices has them all.
        let parent = bag.iter().filter_map(|&v| first_holder[v]).max().unwrap_or(0);
        let node = rooted.add(bag);
        if node != parent {
            rooted.attach(node, parent);
        }
        for v in fresh {
            first_holder[v] = Some(node);
            for &other in holders[v].iter().filter(|&&other| other != index) {
                placed_vertices[other] += 1;
                heap.push((placed_vertices[other], bags[other].len(), Reverse(other)));
            }
        }
    }
    if rooted.len() == 0 {
        rooted.add(Vec::new());
    }
    rooted.finish(names.clone())
}
