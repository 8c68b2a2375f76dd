use super::{Operation, SIDES, product};
use crate::engine::Content;
use crate::model::{Automaton, Names};
use crate::testing::*;

#[test]
fn operands_may_have_different_alphabets() {
    let short = |name, operands: [&str; 2]| {
        language(&automaton_from(name, &operands, &[]))
            .into_iter()
            .filter(|word| word.len() < 3)
            .collect::<Vec<_>>()
    };
    assert_eq!(short("union", ["a*", "b"]), ["", "a", "b", "aa"]);
    assert_eq!(short("difference", ["Σ*a", "b*a"]), ["aa"]);
    assert_eq!(short("intersect", ["Σ*c", "example:even-a"]), [""; 0]);
}

#[test]
fn computes_the_boolean_operations() {
    for_all((nfas(), nfas()), |(a, b)| {
        let operations: [fn(bool, bool) -> bool; 3] = [|x, y| x || y, |x, y| x && y, |x, y| x && !y];
        for (name, operation) in ["union", "intersect", "difference"].into_iter().zip(operations) {
            let expected = ab_words_where(|word| operation(accepts(&a, word), accepts(&b, word)));
            assert_eq!(language(&automaton_in(apply_to_two(name, &a, &b))), expected);
        }
    });
}

#[test]
fn a_pair_has_the_row_of_one_state_and_the_column_of_the_other() {
    let steps = pane_contents("result", "intersect", &["example:even-a", "example:ends-with-b"], &[]);
    let Some(Content::Diagram(grid)) = steps.last() else { panic!("the product is a diagram") };
    let placed = grid.nodes.iter().filter_map(|node| Some((node.label.text.as_str(), node.place?)));
    let placed: Vec<_> = placed.map(|(name, place)| (name, place.row, place.column)).collect();
    assert_eq!(placed, [("1,x", 0, 0), ("2,x", 1, 0), ("1,y", 0, 1), ("2,y", 1, 1)]);
}

#[test]
fn a_side_that_is_stuck_is_named() {
    let said = |name| sentences(name, &["aa", "b"], &[]).join("\n");
    assert!(said("intersect").contains("On a, B is stuck in 0, so (0,0) leads nowhere"));
    assert!(said("union").contains("but B is stuck in 0 and gets a dash: (0,0) leads to (1,–)."));
    assert!(said("union").contains("Only A is still running. On a it goes from 1 to 2"));
}

#[test]
fn a_sparse_product_is_the_same_automaton() {
    // States that nothing reaches take the factors past classroom size.
    let padded = |factor: &Automaton| {
        let Automaton { alphabet, initial, finals, .. } = factor;
        Automaton::new(
            alphabet.clone(),
            Names::numbered(200),
            initial.clone(),
            finals.ones(),
            factor.transitions(),
        )
    };
    for_all((nfas(), nfas()), |(a, b)| {
        let [a, b] = [a, b].map(|factor| apply("remove-epsilon", &factor));
        for operation in [Operation::Union, Operation::Intersection, Operation::Difference] {
            let build = |a: &Automaton, b: &Automaton| {
                let (result, pairs) = product([a, b], SIDES, operation, &mut unwatched()).unwrap();
                (Vec::from_iter(result.transitions()), Vec::from_iter(result.finals.ones()), pairs)
            };
            assert_eq!(build(&padded(&a), &padded(&b)), build(&a, &b));
        }
    });
}
