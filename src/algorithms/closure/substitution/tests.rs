use crate::testing::*;

fn mapped(name: &str, input: &Automaton, map: &str) -> Automaton {
    automaton_in(outcome_of(name, vec![Object::Automaton(input.clone())], &[("map", map)]))
}

#[test]
fn a_bad_map_is_refused() {
    for (map, message) in [
        ("a=b*", "not a single word"),
        ("a=b, a=c", "two images"),
        ("ab", "gives no letter"),
        ("a=(", "never closed"),
    ] {
        assert!(error_from("morphism", &["ab"], &[("map", map)]).contains(message), "{map}");
    }
}

#[test]
fn images_may_use_the_inputs_long_symbols() {
    let swapped = automaton_from("morphism", &["example:turnstile"], &[("map", "coin=push, push=coin coin")]);
    assert_eq!(swapped.alphabet.names(), ["coin", "push"]);
}

#[test]
fn new_states_take_no_number_of_the_users() {
    let result = automaton_from(
        "morphism",
        &["initial: 2\nfinal: 3\ntransitions: [[2, a, 3]]"],
        &[("map", "a -> xyz")],
    );
    assert_eq!(format!("{result:?}"), "\n→  2: x→4\n * 3:\n   4: y→5\n   5: z→3");
}

#[test]
fn a_doubtful_sign_in_an_image_is_warned_of() {
    let warnings = |name, map| warnings_from(name, "ab", &[("map", map)]);
    for name in ["substitution", "inverse-substitution"] {
        assert!(warnings(name, "a=(aUb)*, b=a").contains("`U` is read as a letter"), "{name}");
    }
    assert_eq!(warnings("morphism", "a=01, b=1"), "");
}

#[test]
fn an_image_is_the_expression_with_its_letters_replaced() {
    for_cases(80, (expressions(false), expressions(true), expressions(false)), |(outer, a, b)| {
        let [outer, a, b] = [outer, a, b].map(|regex| regex.text().replace('Σ', "(a+b)"));
        let input = automaton_from("glushkov", &[&format!("{outer}+∅ab")], &[]);
        let replace = |x| match x {
            'a' => format!("({a})"),
            'b' => format!("({b})"),
            _ => x.into(),
        };
        let replaced: String = outer.chars().map(replace).collect();
        let expected = automaton_from("derivatives", &[&format!("{replaced}+∅ab")], &[]);
        let result = mapped("substitution", &input, &format!("a={a}+∅ab, b={b}"));
        assert_eq!(language(&result), language(&expected));
    });
}

/// All that `word` becomes when each letter is replaced by one of its images.
fn images(word: &str, of_a: &[&str], of_b: &[&str]) -> Vec<String> {
    word.chars().fold(vec![String::new()], |so_far, x| {
        let endings = if x == 'a' { of_a } else { of_b };
        so_far.iter().flat_map(|u| endings.iter().map(move |v| format!("{u}{v}"))).collect()
    })
}

#[test]
fn a_preimage_has_the_words_with_an_accepted_image() {
    for_cases(80, (nfas(), "[ab]{0,3}", "[ab]{0,2}", "[ab]{0,2}"), |(input, a, b, other)| {
        let expected = |of_b: &[&str]| {
            ab_words_where(|word| images(word, &[&a], of_b).iter().any(|image| accepts(&input, image)))
        };
        let by_morphism = mapped("inverse-morphism", &input, &format!("a={a}, b={b}"));
        assert_eq!(language(&by_morphism), expected(&[&b]));
        let by_substitution = mapped("inverse-substitution", &input, &format!("a={a}, b=ε{b}+ε{other}"));
        assert_eq!(language(&by_substitution), expected(&[&b, &other]));
    });
}
