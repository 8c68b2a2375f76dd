use crate::engine::{Content, Diagram, Place};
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

fn diagrams(source: &str) -> Vec<Diagram> {
    let diagram =
        |content| if let Content::Diagram(diagram) = content { diagram } else { panic!("a diagram") };
    pane_contents("automaton", "lr0", &[source], &[]).into_iter().map(diagram).collect()
}

#[test]
fn a_box_holds_its_kernel_and_then_a_line_for_each_variable_of_its_closure() {
    let last = diagrams("example:arithmetic").pop().unwrap();
    let lines: Vec<String> =
        last.nodes[7].lines.iter().map(|line| line.iter().map(|cell| cell.text.as_str()).collect()).collect();
    assert_eq!(lines, ["T → T×•F", "F → •(E) | •n"]);
    assert!(last.nodes.iter().all(|node| node.label.group.is_none()), "hues are for the variables");
}

#[test]
fn a_state_keeps_its_place_and_only_the_move_that_found_it_is_drawn_whole() {
    let steps = diagrams("example:arithmetic");
    let last = &steps[steps.len() - 1];
    assert!(steps.iter().flat_map(|step| &step.nodes).all(|node| node.place == last.nodes[node.id].place));
    assert_eq!(last.nodes[8].place, Some(Place { column: 2, row: 3 }));
    assert_eq!(last.edges.iter().filter(|edge| edge.stub.is_none()).count(), last.nodes.len() - 1);
}
