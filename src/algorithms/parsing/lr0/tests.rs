use crate::testing::*;

#[test]
fn results_have_long_rules_whole() {
    let side = "ab".repeat(30) + "c";
    for name in ["lr0", "slr-table", "ll1-table"] {
        assert!(json_from(name, &[&format!("S -> {side}")], &[]).to_string().contains(&side), "{name}");
    }
}

#[test]
fn the_usual_expression_grammar_has_twelve_states() {
    let automaton = json_from("lr0", &["example:arithmetic"], &[]);
    assert_eq!(automaton["items"].as_array().unwrap().len(), 12);
    assert_eq!(automaton["transitions"].as_array().unwrap().len(), 22);
    assert_eq!(automaton["items"][1], json!(["E' → E•", "E → E•+T"]));
}
