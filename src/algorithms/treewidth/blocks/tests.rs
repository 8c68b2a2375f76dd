use fastrand::Rng;

use super::matrix::Block;
use super::set::Set;
use super::sieve::Sieve;
use crate::algorithms::treewidth::decomposition_from;
use crate::algorithms::treewidth::naive::{by_all_sets, graphs_of_any_density};
use crate::testing::*;

#[test]
fn agrees_with_trying_all_sets() {
    for_all(graphs_of_any_density(), |graph| {
        let found = decomposition_from("tamaki", Object::Graph(graph.clone()), &[]);
        assert!(decomposes(&graph, &found));
        assert_eq!(found.width(), by_all_sets(&graph));
    });
}

#[test]
fn sets_of_each_length_give_the_width() {
    let width = |name| json_from("tamaki", &[&format!("example:{name}")], &[])["width"].clone();
    assert_eq!(["grid-5", "strip-45", "strip-90", "strip-175"].map(width), [5, 3, 3, 3]);
}

#[test]
fn the_sieve_finds_the_blocks_that_a_scan_finds() {
    const VERTICES: usize = 16;
    const BAG: usize = 7;
    let mut random = Rng::with_seed(1);
    let mut block = |most_inside: usize| {
        let mut vertices: Vec<usize> = (0..VERTICES).collect();
        random.shuffle(&mut vertices);
        let (border, rest) = vertices.split_at(random.usize(1..BAG));
        let inside = &rest[..random.usize(1..=most_inside)];
        let set = |members: &[usize]| Set::<[u64; 2]>::of(VERTICES, members.iter().copied());
        Block { inside: set(inside), border: set(border) }
    };
    let outer: Vec<_> = (0..2000).map(|_| block(VERTICES - BAG)).collect();
    let mut sieve = Sieve::default();
    for (number, host) in outer.iter().enumerate() {
        sieve.insert(number, host, BAG - host.border.len(), VERTICES);
    }
    for guest in (0..50).map(|_| block(4)) {
        let fits = |&number: &usize| {
            let host = &outer[number];
            guest.inside.is_within(&host.inside) && guest.border.union(&host.border).len() <= BAG
        };
        let mut hosts = sieve.hosts(&guest);
        hosts.sort_unstable();
        assert_eq!(hosts, (0..outer.len()).filter(fits).collect::<Vec<_>>());
    }
}
