use crate::engine::Content;
use crate::testing::*;

#[test]
fn the_extremal_word_of_5_and_8_is_fibonacci() {
    assert_eq!(
        json_from("fine-wilf", &[], &[("periods", "8,5")]),
        json!({ "bound": 12, "gcd": 1, "witness": "abaababaaba" })
    );
}

#[test]
fn the_bound_is_tight_unless_one_period_divides_the_other() {
    for (p, q) in (1..15).flat_map(|p| (p..15).map(move |q| (p, q))) {
        let found = json_from("fine-wilf", &[], &[("periods", &format!("{p},{q}"))]);
        let gcd = (1..=p).rfind(|d| p % d == 0 && q % d == 0).unwrap();
        assert_eq!((&found["bound"], found["witness"].is_null()), (&json!(p + q - gcd), q % p == 0));
        if let Some(word) = found["witness"].as_str() {
            let found_periods = periods(word);
            assert!(
                word.len() == p + q - gcd - 1
                    && found_periods.contains(&p)
                    && found_periods.contains(&q)
                    && !found_periods.contains(&gcd)
            );
        }
    }
}

#[test]
fn the_word_that_escapes_is_drawn_as_it_is_said() {
    let options = [("periods", "4,6")];
    let Content::Strips(grid) = &pane_contents("bound", "fine-wilf", &[], &options)[0] else {
        panic!("the words are strips")
    };
    let drawn: String = grid.cells[2].iter().map(|letter| letter.text.as_str()).collect();
    assert_eq!(drawn, "abacaba");
    assert!(sentences("fine-wilf", &[], &options).last().unwrap().contains(&drawn));
}
