//! The star height of an expression (Carton §1.10), in one pass up its tree.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use super::ROOT;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::expr::ExprKind;
use crate::model::{Kind, Regex, Result};
use crate::views::SyntaxTree;

pub const ENTRY: Entry = Entry {
    name: "star-height",
    title: "Star height",
    chapter: Chapter::Expressions,
    summary: "Count how deeply an expression's stars are nested",
    keywords: "hauteur d'étoile imbrication",
    inputs: &[Kind::Expression],
    examples: &["nested-stars", "abba-loops", "no-aa-ends-b"],
    run,
    ..Entry::ON_A_LANGUAGE
};

#[derive(Serialize)]
struct StarHeight {
    height: usize,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let height = star_height(job.regex()?, trace)?;
    Ok(Outcome::stating(format!("star height {height}"), StarHeight { height }).size("height", height))
}

struct Heights<'a> {
    tree: SyntaxTree<'a>,
    heights: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Leaves,
    Node(usize),
    Done,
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
    Ok(state.heights[ROOT])
}

impl Heights<'_> {
    fn is_star(&self, node: usize) -> bool {
        matches!(self.tree.expr(node).kind(), ExprKind::Star(_) | ExprKind::Plus(_))
    }

    fn tallest_child(&self, node: usize) -> Option<usize> {
        self.tree.children(node).max_by_key(|&child| self.heights[child])
    }
}
