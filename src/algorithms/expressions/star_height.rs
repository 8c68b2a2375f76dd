//! The star height of an expression (Carton §1.10), in one pass up its tree.

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::Regex;
use crate::model::expr::Term;
use crate::views::SyntaxTree;

pub const ENTRY: Entry = Entry {
    name: "star-height",
    title: "Star height",
    chapter: Chapter::Expressions,
    summary: "Count how deeply an expression's stars are nested",
    keywords: "hauteur d'étoile imbrication",
    inputs: &[Kind::Expression],
    examples: &["nested-stars", "abba-loops", "no-aa-ends-b"],
    run: |job, trace| {
        let height = star_height(job.regex()?, trace)?;
        Ok(Outcome::stating(format!("star height {height}"), json!({ "height": height }))
            .size("height", height))
    },
    ..Entry::ON_A_LANGUAGE
};

struct Heights<'a> {
    tree: SyntaxTree<'a>,
    heights: Vec<usize>,
}

fn star_height(regex: &Regex, trace: &mut Trace) -> Result<usize> {
    let tree = SyntaxTree::of(regex);
    let mut state = Heights { heights: vec![0; tree.len()], tree };
    trace.step(Event::Leaves, &state)?;
    for node in state.tree.bottom_up() {
        if let Some(tallest) = state.tallest_child(node) {
            state.heights[node] = state.heights[tallest] + usize::from(state.is_star(node));
            trace.step(Event::Node(node), &state)?;
        }
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state.heights[0])
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Leaves,
    Node(usize),
    Done,
}

impl Heights<'_> {
    fn is_star(&self, node: usize) -> bool {
        matches!(self.tree.expr(node).term(), Term::Star(_) | Term::Plus(_))
    }

    fn tallest_child(&self, node: usize) -> Option<usize> {
        self.tree.children(node).max_by_key(|&child| self.heights[child])
    }

    /// The stars on a path that has the most of them.
    fn nested_stars(&self) -> Vec<usize> {
        std::iter::successors(Some(0), |&node| self.tallest_child(node))
            .filter(|&node| self.is_star(node))
            .collect()
    }
}

impl Show for Heights<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "a letter, ε and ∅ have height 0",
            "h(e*) = h(e) + 1",
            "any other node takes its operands' greatest",
            "the height is the root's",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        match event {
            Event::Leaves => (
                1,
                format!(
                    "The height counts stars inside stars. The leaves of {} have none.",
                    self.tree.show(0)
                ),
            ),
            Event::Node(node) if self.is_star(node) => (
                2,
                format!(
                    "{} repeats an expression of height {}, so its own is {}.",
                    self.tree.show(node),
                    self.heights[node] - 1,
                    self.heights[node]
                ),
            ),
            Event::Node(node) => {
                let heights = prose::and(self.tree.children(node).map(|child| self.heights[child]));
                (
                    3,
                    format!(
                        "{} adds no star, so its height is the greatest of {heights}: {}.",
                        self.tree.show(node),
                        self.heights[node]
                    ),
                )
            }
            Event::Done if self.heights[0] == 0 => {
                (4, "The expression has no star, so its height is 0.".into())
            }
            Event::Done => {
                let stars = prose::joined(
                    self.nested_stars().into_iter().rev().map(|node| self.tree.show(node)),
                    " inside ",
                );
                (
                    4,
                    format!(
                        "The star height is {}: {stars}. Another expression for the same language may do \
                         with less.",
                        self.heights[0]
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let current = if let Event::Node(node) = event { Some(node) } else { None };
        let lit = if event == Event::Done { self.nested_stars() } else { Vec::new() };
        let is_known = |node| {
            event == Event::Done
                || self.tree.expr(node).size() == 1
                || current.is_some_and(|current| node == current || self.tree.precedes(node, current))
        };
        let label = |node| {
            let role = Role::Current.when(current == Some(node) || lit.contains(&node));
            let height = is_known(node).then(|| {
                cell(format!(" {}", self.heights[node]))
                    .role(Role::Changed.when(current == Some(node)).or(Role::Waiting))
            });
            [cell(self.tree.sign(node)).role(role)].into_iter().chain(height).collect()
        };
        self.tree.draw(scene, current, label, |node| self.tree.show(node)).note("each node with its height");
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn carton_example_1_108() {
        for (expression, height) in [("ab+ba", 0), ("(ab+a)*", 1), ("(ab*a+b)*", 2), ("~∅", 0)] {
            assert_eq!(json_from("star-height", &[expression], &[])["height"], height);
        }
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn is_the_most_stars_above_a_leaf(regex in expressions(true)) {
            // Read backwards, each star covers the letter or the bracket that comes next.
            let (mut covering, mut pending, mut most) = (vec![0], 0, 0);
            for sign in regex.text().chars().rev() {
                let total = covering[covering.len() - 1] + pending;
                match sign {
                    '*' | '⁺' | '?' => { pending += usize::from(sign != '?'); continue }
                    ')' => covering.push(total),
                    '(' => _ = covering.pop(),
                    _ => most = most.max(total),
                }
                pending = 0;
            }
            prop_assert_eq!(&(outcome_of("star-height", vec![Object::Regex(regex)], &[]).fields)()["height"], most);
        }
    }
}
