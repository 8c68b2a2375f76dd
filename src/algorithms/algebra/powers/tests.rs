use super::Powers;
use crate::engine::Content;
use crate::testing::*;

#[test]
fn a_lasso_has_its_tail_and_its_cycle() {
    let result = json_from("powers", &["example:lasso"], &[]);
    assert_eq!(
        [&result["index"], &result["period"], &result["idempotent"]],
        [&json!(3), &json!(4), &json!("aaaa")]
    );
}

#[test]
fn finds_the_first_repeat_and_the_only_idempotent() {
    for_all((small_dfas(), any::<prop::sample::Index>()), |(dfa, pick)| {
        let monoid = monoid_of(&dfa);
        let x = pick.index(monoid.len());
        let found = Powers::of(&monoid, x, &mut unwatched()).unwrap();
        let power = |n: usize| monoid.read(0, &monoid.word(x).repeat(n)).unwrap();
        let repeat_at = |j| (1..j).find(|&i| power(i) == power(j)).map(|i| (i, j - i));
        assert_eq!((1..=monoid.len() + 1).find_map(repeat_at), Some((found.index, found.period())));
        assert!(monoid.is_idempotent(found.idempotent()));
    });
}

#[test]
fn the_tail_is_a_straight_handle_and_the_cycle_a_rim() {
    let contents = pane_contents("frying-pan", "powers", &["example:lasso"], &[]);
    let places = |content: &Content| -> Vec<_> {
        let Content::Diagram(pan) = content else { panic!("the pan is a diagram") };
        pan.nodes.iter().filter_map(|vertex| vertex.place).map(|place| (place.column, place.row)).collect()
    };
    let whole = [(0, 1), (1, 1), (2, 1), (3, 0), (4, 1), (3, 2)];
    assert_eq!(places(&contents[contents.len() - 1]), whole);
    assert_eq!(places(&contents[3]), whole[..4]);
}

#[test]
fn a_cycle_of_one_is_no_turning() {
    let said = sentences("powers", &["a*"], &[("element", "a")]);
    assert!(
        said.iter()
            .any(|sentence| sentence
                == "x² = ε · ε = ε, which is x¹ again. From here on the powers never change."),
        "{said:?}"
    );
}

#[test]
fn from_zero_the_pan_of_a_group_has_no_handle() {
    let pan = |source: &str, element: &str| {
        let options = [("element", element), ("from-zero", "true")];
        assert!(!sentences("powers", &[source], &options).is_empty());
        let result = json_from("powers", &[source], &options);
        json!([result["index"], result["period"], result["powers"]])
    };
    assert_eq!(pan("(aaa)*", "a"), json!([0, 3, ["", "a", "aa"]]));
    assert_eq!(pan("(aaa)*", "ε"), json!([0, 1, [""]]));
    assert_eq!(pan("(ab)*", "a"), json!([2, 1, ["", "a", "aa"]]));
}
