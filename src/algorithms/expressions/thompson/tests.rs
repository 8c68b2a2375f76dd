use std::collections::HashSet;

use crate::engine::Content;
use crate::testing::*;

#[test]
fn nested_stars_let_nothing_else_in() {
    assert_eq!(
        language(&automaton_from("thompson", &["((a*b)*c)*"], &[]))[..6],
        ["", "c", "bc", "cc", "abc", "bbc"]
    );
}

#[test]
fn is_linear_and_normalised() {
    for_all(expressions(false), |regex| {
        let result = apply_to_expression("thompson", &regex);
        assert!(result.len() <= 2 * regex.expr.size());
        assert!(result.transitions().all(|(p, _, q)| !result.is_final(p) && !result.is_initial(q)));
        assert_eq!(language(&result), denoted(&regex));
    });
}

#[test]
fn fragments_nest_from_left_to_right_and_the_newest_is_outlined() {
    let steps = pane_contents("diagram", "thompson", &["(a+b)*a"], &[]);
    let Content::Diagram(last_leaf) = &steps[4] else { panic!("the fragments are a diagram") };
    let places = last_leaf.nodes.iter().filter_map(|node| node.place);
    let places: Vec<_> = places.map(|place| (place.column, place.row)).collect();
    assert_eq!(places, [(2, 0), (3, 0), (2, 1), (3, 1), (1, 0), (4, 0), (0, 0), (5, 0), (6, 0), (7, 0)]);
    let outlines: Vec<_> = last_leaf.enclosures.iter().map(|outline| outline.vertices.clone()).collect();
    assert_eq!(outlines, [Vec::from_iter(0..8), Vec::from_iter(0..6), vec![8, 9]]);
}

#[test]
fn in_a_wide_expression_the_older_fragments_are_folded_to_their_ends() {
    let steps = pane_contents("diagram", "thompson", &["(abab+c)*(ab)*"], &[]);
    let Content::Diagram(product) = &steps[steps.len() - 2] else { panic!("the fragments are a diagram") };
    let folded = product.edges.iter().filter(|edge| edge.is_dashed).map(|edge| edge.label.text.as_str());
    assert_eq!(folded.collect::<Vec<_>>(), ["abab+c", "ab"]);
    assert_eq!(product.nodes.len(), 8);
}

#[test]
fn no_two_states_share_a_place() {
    for_all(expressions(false), |regex| {
        for step in pane_contents("diagram", "thompson", &[&regex.text()], &[]) {
            let Content::Diagram(diagram) = step else { panic!("the fragments are a diagram") };
            let places: Vec<_> = diagram.nodes.iter().filter_map(|node| node.place).collect();
            assert_eq!(places.iter().collect::<HashSet<_>>().len(), places.len());
        }
    });
}

#[test]
fn merged_factors_need_no_epsilon() {
    let result = automaton_from("thompson", &["abc"], &[("merged", "true")]);
    assert_eq!((result.len(), result.has_epsilon()), (4, false));
    assert_eq!(automaton_from("thompson", &["(a+b)*abb"], &[("merged", "true")]).len(), 11);
}

#[test]
fn merging_keeps_the_language_and_the_shape_and_draws_no_lost_state() {
    for_all(expressions(false), |regex| {
        let options = [("merged", "true")];
        let result = automaton_in(outcome_of("thompson", vec![Object::Regex(regex.clone())], &options));
        assert!(result.transitions().all(|(p, _, q)| !result.is_final(p) && !result.is_initial(q)));
        assert_eq!(language(&result), denoted(&regex));
        for step in pane_contents("diagram", "thompson", &[&regex.text()], &options) {
            let Content::Diagram(diagram) = step else { panic!("the fragments are a diagram") };
            let drawn: HashSet<_> = diagram.nodes.iter().map(|node| node.id).collect();
            assert!(diagram.edges.iter().all(|edge| drawn.contains(&edge.from) && drawn.contains(&edge.to)));
        }
    });
}
