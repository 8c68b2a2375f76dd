//! The bags of a decomposition as a rooted forest.

use crate::model::Names;
use crate::model::graph::{Decomposition, Vertex};

/// Each bag is sorted.
#[derive(Clone, Default)]
pub struct Rooted {
    pub bags: Vec<Vec<Vertex>>,
    pub parents: Vec<Option<usize>>,
    pub children: Vec<Vec<usize>>,
    /// The ends of the first link that was left out because it closes a cycle.
    pub cycle: Option<[usize; 2]>,
}

/// A link of a decomposition, seen from one end.
#[derive(Clone, Copy)]
struct Link {
    index: usize,
    to: usize,
}

impl Rooted {
    /// From the first bag of each component.
    pub fn of(decomposition: &Decomposition) -> Self {
        let mut rooted = Self::default();
        for bag in &decomposition.bags {
            rooted.add(bag.clone());
        }
        let mut links = vec![Vec::new(); rooted.len()];
        for (index, &(x, y)) in decomposition.tree.iter().enumerate() {
            links[x].push(Link { index, to: y });
            links[y].push(Link { index, to: x });
        }
        let mut is_seen = vec![false; rooted.len()];
        let mut is_used = vec![false; decomposition.tree.len()];
        for root in 0..rooted.len() {
            if is_seen[root] {
                continue;
            }
            is_seen[root] = true;
            let mut pending = vec![root];
            while let Some(bag) = pending.pop() {
                for &Link { index, to } in &links[bag] {
                    if !is_seen[to] {
                        is_seen[to] = true;
                        is_used[index] = true;
                        rooted.attach(to, bag);
                        pending.push(to);
                    }
                }
            }
        }
        rooted.cycle =
            is_used.iter().position(|&is_used| !is_used).map(|index| decomposition.tree[index].into());
        rooted
    }

    pub fn len(&self) -> usize {
        self.bags.len()
    }

    pub fn holds(&self, bag: usize, v: Vertex) -> bool {
        self.bags[bag].binary_search(&v).is_ok()
    }

    /// As a root. Returns its number.
    pub fn add(&mut self, bag: Vec<Vertex>) -> usize {
        self.bags.push(bag);
        self.parents.push(None);
        self.children.push(Vec::new());
        self.len() - 1
    }

    pub fn attach(&mut self, child: usize, parent: usize) {
        self.parents[child] = Some(parent);
        self.children[parent].push(child);
    }

    pub fn roots(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&bag| self.parents[bag].is_none())
    }

    /// Parents before their children.
    pub fn top_down(&self) -> Vec<usize> {
        let mut order = Vec::new();
        let mut pending: Vec<usize> = self.roots().collect();
        while let Some(bag) = pending.pop() {
            order.push(bag);
            pending.extend(self.children[bag].iter().rev());
        }
        order
    }

    /// Renumbered from the root down, so that the root is the first bag.
    pub fn finish(mut self, names: Names) -> Decomposition {
        let order = self.top_down();
        let mut new = vec![0; self.len()];
        for (index, &bag) in order.iter().enumerate() {
            new[bag] = index;
        }
        let tree = order.iter().filter_map(|&bag| Some((new[self.parents[bag]?], new[bag]))).collect();
        let bags = order.iter().map(|&bag| std::mem::take(&mut self.bags[bag])).collect();
        Decomposition { names, bags, tree }
    }
}
