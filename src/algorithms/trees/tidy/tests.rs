use crate::engine::Content;
use crate::model::TreeAutomaton;
use crate::model::tree_automaton::TreeRule;
use crate::testing::*;

/// By asking whether the language is empty, with a copy of the state as the only final one.
fn is_reached(automaton: &TreeAutomaton, q: usize) -> bool {
    let copy = automaton.len();
    let mut rules = automaton.rules.clone();
    for rule in automaton.rules.iter().filter(|rule| rule.to == q) {
        rules.push(TreeRule { to: copy, ..rule.clone() });
    }
    let names = [&automaton.names[..], &["x".into()]].concat();
    json_of("empty", Object::Trees(automaton.with(names, [copy], rules)), &[])["holds"] == false
}

#[test]
fn both_keep_the_runs_and_do_their_job() {
    for_all(tree_automata(), |input| {
        let result_of = |name| trees_in(outcome_of(name, vec![Object::Trees(input.clone())], &[]));
        let completed = result_of("complete");
        let trimmed = result_of("trim");
        let anywhere = completed.with(completed.names.clone(), 0..completed.len(), completed.rules.clone());
        for tree in small_trees() {
            assert_eq!(tree_runs(&completed, &tree), tree_runs(&input, &tree));
            assert_eq!(tree_runs(&trimmed, &tree), tree_runs(&input, &tree));
            assert!(tree_runs(&anywhere, &tree) > 0);
        }
        for q in 0..trimmed.len() {
            let leads_elsewhere = trimmed.rules.iter().any(|rule| rule.children.contains(&q) && rule.to != q);
            assert!(is_reached(&trimmed, q));
            assert!(trimmed.finals[q] || leads_elsewhere);
        }
    });
}

#[test]
fn the_holes_of_a_table_are_filled_one_by_one() {
    let holes = |content: Content| {
        let Content::Table(table) = content else { panic!("it is a table") };
        table.cells.iter().flatten().filter(|cell| cell.text == "·").count()
    };
    let tables = pane_contents("table", "tree-complete", &["example:right-combs"], &[]);
    assert_eq!(tables.into_iter().map(holes).collect::<Vec<_>>(), [7, 6, 5, 4, 3, 2, 1, 0, 0]);
}
