//! Thompson's construction (Bertrand), in linear time. Each subexpression gets a fragment with one
//! way in, which nothing enters, and one way out, which nothing leaves.

use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;
use crate::model::Regex;
use crate::model::expr::Term;
use crate::views::{self, SyntaxTree};

pub const ENTRY: Entry = Entry {
    name: "thompson",
    title: "Thompson",
    chapter: Chapter::Expressions,
    summary: "Assemble an ε-NFA from fragments, along the syntax tree",
    keywords: "construction de Thompson traduction récursive induction structurelle",
    inputs: &[Kind::Expression],
    examples: &["a-or-b-then-a", "ab-star", "ends-with-abb-expression"],
    run: |job, trace| Ok(Outcome::automaton(thompson(super::plain(job)?, trace)?)),
    ..Entry::ON_A_LANGUAGE
};

const CODE: &[&str] = &[
    "a letter: two states, and a transition",
    "e+f: a new way in and out, ε to and from each",
    "e·f: ε from e's way out to f's way in",
    "e*: a new way in and out; ε to skip, ε to repeat",
    "the root's way in is initial, its way out final",
];

/// Its way in and its way out.
type Fragment = (State, State);

fn thompson(regex: &Regex, trace: &mut Trace) -> Result<Automaton> {
    let tree = SyntaxTree::of(regex);
    let mut bench = Workbench::new(CODE, Editable::blank(regex.alphabet.clone(), Names::numbered(0)));
    let mut fragments: Vec<Option<Fragment>> = vec![None; tree.len()];
    bench.shows_table = false;
    for node in tree.bottom_up() {
        let (expr, parts): (_, Vec<Fragment>) =
            (tree.expr(node), tree.children(node).filter_map(|child| fragments[child]).collect());
        let (start, end) = if let (Term::Concat(_), [first, .., last]) = (expr.term(), &parts[..]) {
            parts.windows(2).for_each(|pair| bench.add(pair[0].1, EPSILON, pair[1].0));
            (first.0, last.1)
        } else {
            let start = bench.grow(Names::numbered(bench.result.len() + 2));
            for &(inner_start, inner_end) in &parts {
                bench.add(start, EPSILON, inner_start);
                bench.add(inner_end, EPSILON, start + 1);
            }
            (start, start + 1)
        };
        if matches!(expr.term(), Term::Epsilon | Term::Star(_) | Term::Optional(_)) {
            bench.add(start, EPSILON, end);
        }
        if matches!(expr.term(), Term::Star(_) | Term::Plus(_)) {
            bench.add(parts[0].1, EPSILON, parts[0].0);
        }
        expr.letters(&regex.alphabet).into_iter().for_each(|a| bench.add(start, a, end));
        fragments[node] = Some((start, end));
        bench.used = parts.iter().flat_map(|&(start, end)| [start, end]).collect();
        if !parts.is_empty() {
            trace.round();
        }
        bench.step_beside(
            trace,
            line(expr.term()),
            &|_| tell(&tree, node, (start, end), &parts),
            &|scene| {
                ask(scene, &tree, node, (start, end), &parts);
                draw(scene, &tree, node, &fragments)
            },
        )?;
    }
    let (start, end) = fragments[0].unwrap_or_default();
    bench.set_initial(start, true);
    bench.set_final(end, true);
    bench.shows_table = true;
    bench.finish(trace, &|result| {
        format!(
            "The whole expression leads from {start} to {end}, with {}: at most two states for each node.",
            views::old_size(result)
        )
    })
}

fn line(term: &Term) -> usize {
    match term {
        Term::Union(_) => 2,
        Term::Concat(_) => 3,
        Term::Star(_) | Term::Plus(_) | Term::Optional(_) => 4,
        _ => 1,
    }
}

fn tell(tree: &SyntaxTree, node: usize, (start, end): Fragment, parts: &[Fragment]) -> String {
    let (text, inner) = (tree.show(node), parts.first().copied().unwrap_or_default());
    let (skip, repeat) = (
        format!("ε from {start} to {end} skips it"),
        format!("ε from {} back to {} repeats it", inner.1, inner.0),
    );
    match tree.expr(node).term() {
        Term::Empty => format!("∅ has no word, so nothing joins its states {start} and {end}."),
        Term::Union(_) => format!(
            "For {text}, the new state {start} guesses a branch by ε, entering at {}; all end in {end}.",
            prose::joined(parts.iter().map(|part| part.0), " or ")
        ),
        Term::Concat(_) => {
            let joints =
                prose::and(parts.windows(2).map(|pair| format!("from {} to {}", pair[0].1, pair[1].0)));
            format!("For {text}, each factor starts where the one before ends: ε leads {joints}.")
        }
        Term::Star(_) => format!(
            "For {text}, the fragment is wrapped in the new states {start} and {end}: {skip}, and {repeat}."
        ),
        Term::Plus(_) => {
            format!("For {text}, the fragment is wrapped in the new states {start} and {end}, and {repeat}.")
        }
        Term::Optional(_) => {
            format!("For {text}, the fragment is wrapped in the new states {start} and {end}, and {skip}.")
        }
        _ => format!(
            "The leaf {text} gets a fragment of its own, which reads just that from {start} to {end}."
        ),
    }
}

fn ask(scene: &mut Scene, tree: &SyntaxTree, node: usize, (start, end): Fragment, parts: &[Fragment]) {
    let next = format!("Next comes {}, from {start} to {end}.", tree.show(node));
    let (from, targets) = match (tree.expr(node).term(), parts) {
        (Term::Union(_), _) => (start, parts.iter().map(|part| part.0).collect()),
        (Term::Concat(_), [first, second, ..]) => (first.1, vec![second.0]),
        (Term::Star(_) | Term::Plus(_), [inner]) => (inner.1, vec![inner.0, end]),
        (Term::Optional(_), [inner]) => (start, vec![inner.0, end]),
        _ => return,
    };
    scene.old_ask(format!("{next} To which states will ε lead from {from}?"), prose::set(targets));
}

fn draw(scene: &mut Scene, tree: &SyntaxTree, current: usize, fragments: &[Option<Fragment>]) {
    let label = |node: usize| {
        let ends = fragments[node].map(|(start, end)| cell(format!(" {start}→{end}")).role(Role::Waiting));
        [cell(tree.sign(node)).role(Role::Current.when(node == current))].into_iter().chain(ends).collect()
    };
    let meaning = |node: usize| match fragments[node] {
        Some((start, end)) => format!("The words of {} lead from {start} to {end}.", tree.show(node)),
        None => format!("{} has no fragment yet.", tree.show(node)),
    };
    tree.draw(scene, Some(current), label, meaning).note("way in→way out");
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn nested_stars_let_nothing_else_in() {
        assert_eq!(
            language(&automaton_from("thompson", &["((a*b)*c)*"], &[]))[..6],
            ["", "c", "bc", "cc", "abc", "bbc"]
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn is_linear_and_normalised(regex in expressions(false)) {
            let result = apply_to_expression("thompson", &regex);
            prop_assert!(result.len() <= 2 * regex.expr.size());
            prop_assert!(result.transitions().all(|(p, _, q)| !result.is_final(p) && !result.is_initial(q)));
            prop_assert_eq!(language(&result), denoted(&regex));
        }
    }
}
