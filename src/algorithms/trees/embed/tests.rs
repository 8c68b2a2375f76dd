use crate::model::Term;
use crate::testing::*;

/// Tries every increasing choice of images, in prefix order, against the definition.
fn embeds(small: &Term, large: &Term) -> bool {
    let meet = |tree: &Term, x: usize, y: usize| {
        (0..tree.len()).find(|&top| tree.subtree(top).contains(&x) && tree.subtree(top).contains(&y)).unwrap()
    };
    (0..1usize << large.len()).filter(|set| set.count_ones() as usize == small.len()).any(|set| {
        let mut images = vec![0; small.len()];
        for (u, v) in small.top_down().zip(large.top_down().filter(|v| set >> v & 1 == 1)) {
            images[u] = v;
        }
        (0..small.len()).all(|x| {
            small.label(x) == large.label(images[x])
                && (0..x).all(|y| images[meet(small, x, y)] == meet(large, images[x], images[y]))
        })
    })
}

#[test]
fn agrees_with_the_definition() {
    let small = prop::sample::select(trees_over(&[("a", 0), ("b", 0), ("a", 1), ("a", 2)], 4));
    let large = prop::sample::select(trees_over(&[("a", 0), ("b", 0), ("a", 2), ("b", 2), ("a", 3)], 7));
    for_all((small, large), |(small, large)| {
        let found = json_from("embed", &[], &[("tree", &small), ("into", &large)]);
        assert_eq!(found["holds"], embeds(&Term::parse(&small).unwrap(), &Term::parse(&large).unwrap()));
    });
}
