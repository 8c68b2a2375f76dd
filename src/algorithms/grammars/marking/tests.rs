use crate::testing::*;

#[test]
fn begay_example_5_4_7() {
    assert_eq!(json_from("nullable", &["example:vanishing"], &[])["nullable"], json!(["S", "A", "B", "C"]));
}

#[test]
fn a_variable_is_nullable_if_it_generates_the_empty_word() {
    for_all(grammars(), |grammar| {
        let vanishes = |&start: &usize| {
            let mut rooted = grammar.clone();
            rooted.start = start;
            generated(&rooted).contains(&String::new())
        };
        let expected: Vec<&str> =
            grammar.variables().filter(vanishes).map(|variable| grammar.variable(variable)).collect();
        assert_eq!(json_of("nullable", Object::Grammar(grammar.clone()), &[])["nullable"], json!(expected));
    });
}
