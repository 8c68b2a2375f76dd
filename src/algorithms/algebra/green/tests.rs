use std::collections::BTreeSet;

use super::{Green, Relation};
use crate::engine::Content;
use crate::testing::*;

#[test]
fn all_maps_are_sorted_by_rank_kernel_and_image() {
    let expected = json!({
        "j_classes": 5, "r_classes": 52, "l_classes": 31, "h_classes": 456, "idempotents": 196, "size": 3125
    });
    assert_eq!(json_from("green", &["example:all-maps-5"], &[]), expected);
}

#[test]
fn a_table_counts_whole_even_if_its_letters_generate_less() {
    let table = "kind: monoid\ntable: {1: [1, x, y], x: [x, x, y], y: [y, x, y]}\nmorphism: {a: x}";
    assert_eq!(json_from("green", &[table], &[])["l_classes"], 3);
}

#[test]
fn classes_are_those_of_equal_ideals() {
    for_all(small_dfas(), |dfa| {
        let monoid = monoid_of(&dfa);
        let green = Green::of(&monoid, &mut unwatched()).unwrap();
        let table = monoid.table();
        let [right, left, both] = ideals(&table);
        for x in table.elements() {
            for (relation, ideals) in [(Relation::R, &right), (Relation::L, &left), (Relation::J, &both)] {
                assert_eq!(
                    Some(green.first(relation, x)),
                    ideals.iter().position(|ideal| *ideal == ideals[x])
                );
            }
            assert_eq!(green.above(x), both.iter().map(|ideal| ideal.contains(&x)).collect::<Vec<_>>());
        }
        let h_classes: BTreeSet<_> = right.iter().zip(&left).collect();
        assert_eq!(green.h_classes.len(), h_classes.len());
        assert_eq!(green.groups().count(), table.elements().filter(|&x| table.product(x, x) == x).count());
    });
}

#[test]
fn the_boxes_are_joined_in_their_order() {
    let contents = pane_contents("egg-boxes", "green", &["example:a-then-b"], &[]);
    let Some(Content::Table(grid)) = contents.last() else { panic!("the egg-boxes are a table") };
    let links: Vec<_> = grid.box_links.iter().map(|link| (link.upper, link.lower)).collect();
    // The third and the fourth also lead to the lowest, but the second lies between.
    assert_eq!(links, [(1, 0), (2, 1), (3, 1), (4, 3), (4, 2)]);
}
