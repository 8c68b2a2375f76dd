use crate::engine::Content;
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
fn a_pair_takes_its_place_in_the_grid_when_it_is_found() {
    let steps = pane_contents("pairs", "intersect", &["example:even-a", "example:ends-with-b"], &[]);
    let Content::Table(grid) = &steps[1] else { panic!("the pairs are a table") };
    let texts: Vec<&str> = grid.cells.iter().flatten().map(|cell| cell.text.as_str()).collect();
    assert_eq!(texts, ["(1,x)", "·", "(2,x)", "·"]);
}
