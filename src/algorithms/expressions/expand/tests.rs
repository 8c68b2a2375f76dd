use crate::model::expr::ExprKind;
use crate::model::{Expr, GeneralisedAutomaton, Names, Passage, Regex};
use crate::testing::*;

#[test]
fn carton_example_1_65_as_equations() {
    let system = "X1 = bX1 + aX2 + ε\nX2 = aX1 + bX2";
    assert_eq!(json_from("arden", &[system], &[])["regex"], "(b+ab*a)*");
    assert!(sentences("arden", &[system], &[]).last().unwrap().contains("X1 = (b+ab*a)*"));
    assert_eq!(json_from("equivalent", &[system, "example:even-a"], &[])["holds"], true);
}

#[test]
fn a_coefficient_with_the_empty_word_gives_the_least_solution() {
    let said = sentences("arden", &["X = (a+ε)X + b"], &[]);
    assert!(said[1].contains("the least") && said[1].contains("X = a*b"), "{said:?}");
}

#[test]
fn elimination_starts_from_the_labels_as_given() {
    let said = sentences("eliminate", &["example:long-labels"], &[]);
    assert!(said[0].starts_with("Labels may now be expressions"), "{said:?}");
}

#[test]
fn sigma_in_a_label_covers_the_letters_of_both_inputs() {
    assert_eq!(json_from("included", &["(a+b)*", "X = ΣX + a + ε"], &[])["holds"], true);
}

#[test]
fn every_kind_of_label_has_a_step() {
    let said = sentences("to-nfa", &["X = a*X + (a?b⁺ + [ab])Y + a∅\nY = ~(ab)X + b*"], &[]);
    assert!(said.len() > 8 && said.last().unwrap().contains("ordinary automaton"), "{said:?}");
}

/// X = xX + yY and Y = zX + w, whose least solution is (x + yz)*yw.
#[test]
fn a_system_has_the_language_of_its_solution_by_every_route() {
    for_cases(60, [true, false, false, true].map(expressions), |[x, y, z, w]| {
        let [x, y, z, constant] = [&x, &y, &z, &w].map(|regex| regex.expr.clone());
        let product =
            |factors: &[&Expr]| Expr::new(ExprKind::Concat(factors.iter().copied().cloned().collect()));
        let turn = Expr::new(ExprKind::Union(vec![x.clone(), product(&[&y, &z])]));
        let solution = product(&[&Expr::new(ExprKind::Star(turn)), &y, &constant]);
        let expected = denoted(&Regex { expr: solution, ..w.clone() });
        let system = Object::Generalised(GeneralisedAutomaton {
            alphabet: w.alphabet.clone(),
            names: Names::listed(vec!["X".into(), "Y".into()]),
            initial: vec![0],
            passages: [(0, x, 0), (0, y, 1), (1, z, 0)]
                .map(|(from, label, to)| Passage { from, label, to })
                .into(),
            exits: vec![Expr::empty(), constant],
            is_system: true,
        });
        for input in [reread(crate::job::Outcome::of(system.clone())), system] {
            assert_eq!(language(&automaton_in(outcome_of("to-nfa", vec![input.clone()], &[]))), expected);
            for method in ["arden", "eliminate"] {
                let Object::Regex(result) = reread(outcome_of(method, vec![input.clone()], &[])) else {
                    panic!("an expression")
                };
                assert_eq!(denoted(&result), expected, "{method}");
            }
        }
    });
}
