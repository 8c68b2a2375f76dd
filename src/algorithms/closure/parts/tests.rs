use crate::testing::*;

const ANY: &str = "(a+b)*";

/// Whether some accepted word matches an expression.
fn has_word_like(input: &Automaton, pattern: &str) -> bool {
    let pattern = automaton_from("glushkov", &[&format!("ε{pattern}")], &[]);
    let both = automaton_in(apply_to_two("intersect", input, &pattern));
    !both.accessible().is_disjoint(&both.finals)
}

fn is_subword(short: &str, long: &str) -> bool {
    long.chars().fold(short, |rest, x| rest.strip_prefix(x).unwrap_or(rest)).is_empty()
}

#[test]
fn each_accepts_its_kind_of_part() {
    for_cases(30, nfas(), |input| {
        for (name, before, between, after) in [
            ("prefixes", "", "", ANY),
            ("suffixes", ANY, "", ""),
            ("factors", ANY, "", ANY),
            ("subwords", ANY, ANY, ANY),
        ] {
            let expected = ab_words_where(|word| {
                let letters: String = word.chars().map(|x| format!("{x}{between}")).collect();
                has_word_like(&input, &format!("{before}{letters}{after}"))
            });
            assert_eq!(language(&apply(name, &input)), expected, "{name}");
        }
        let accepted = language(&input);
        let superwords = ab_words_where(|word| accepted.iter().any(|short| is_subword(short, word)));
        assert_eq!(language(&apply("upward-closure", &input)), superwords);
    });
}
