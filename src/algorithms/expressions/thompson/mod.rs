//! Thompson's construction (Bertrand), in linear time. Each subexpression gets a fragment with one
//! way in, which nothing enters, and one way out, which nothing leaves.

mod nesting;
#[cfg(test)]
mod tests;
mod view;

use super::ROOT;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::expr::ExprKind;
use crate::model::{Automaton, EPSILON, Editable, Kind, Names, Regex, Result, State, Symbol, Transitions};
use crate::views::SyntaxTree;

pub const ENTRY: Entry = Entry {
    name: "thompson",
    title: "Thompson",
    chapter: Chapter::Expressions,
    summary: "Assemble an ε-NFA from fragments, along the syntax tree",
    keywords: "construction de Thompson traduction récursive induction structurelle",
    inputs: &[Kind::Expression],
    examples: &["a-or-b-then-a", "ab-star", "ends-with-abb-expression"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    Ok(Outcome::automaton(thompson(super::plain(job)?, trace)?))
}

/// A subexpression's way in and its way out.
#[derive(Clone, Copy, Default)]
struct Fragment {
    start: State,
    end: State,
}

struct Thompson<'a> {
    tree: SyntaxTree<'a>,
    automaton: Editable,
    /// By node.
    fragments: Vec<Option<Fragment>>,
    /// The ends of the transitions that the last node added.
    added: Vec<(State, State)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Built(usize),
    Done,
}

fn thompson(regex: &Regex, trace: &mut Trace) -> Result<Automaton> {
    let tree = SyntaxTree::of(regex);
    let mut state = Thompson {
        fragments: vec![None; tree.len()],
        tree,
        automaton: Editable::blank(regex.alphabet.clone(), Names::numbered(0)),
        added: Vec::new(),
    };
    for node in state.tree.bottom_up() {
        state.fragments[node] = Some(state.assemble(node));
        trace.limits().check_count(state.automaton.len(), "states")?;
        trace.limits().check_bytes(state.automaton.bytes(), "the automaton")?;
        if !state.tree.expr(node).operands().is_empty() {
            trace.round();
        }
        trace.step(Event::Built(node), &state)?;
        state.added.clear();
    }
    let whole = state.fragment(ROOT);
    state.automaton.initial.insert(whole.start);
    state.automaton.finals.insert(whole.end);
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.automaton.finish())
}

impl Thompson<'_> {
    /// Of a node that has been reached.
    fn fragment(&self, node: usize) -> Fragment {
        self.fragments[node].unwrap_or_default()
    }

    /// The fragments of a node's operands.
    fn parts(&self, node: usize) -> Vec<Fragment> {
        self.tree.children(node).map(|child| self.fragment(child)).collect()
    }

    fn join(&mut self, p: State, a: Symbol, q: State) {
        self.automaton.add(p, a, q);
        self.added.push((p, q));
    }

    /// The fragment of `node`, from those of its operands.
    fn assemble(&mut self, node: usize) -> Fragment {
        let expr = self.tree.expr(node);
        let parts = self.parts(node);
        if let (ExprKind::Concat(_), [first, .., last]) = (expr.kind(), &parts[..]) {
            for pair in parts.windows(2) {
                self.join(pair[0].end, EPSILON, pair[1].start);
            }
            return Fragment { start: first.start, end: last.end };
        }
        let start = self.automaton.len();
        let end = start + 1;
        self.automaton.grow(Names::numbered(end + 1));
        for part in &parts {
            self.join(start, EPSILON, part.start);
            self.join(part.end, EPSILON, end);
        }
        if matches!(expr.kind(), ExprKind::Epsilon | ExprKind::Star(_) | ExprKind::Optional(_)) {
            self.join(start, EPSILON, end);
        }
        if matches!(expr.kind(), ExprKind::Star(_) | ExprKind::Plus(_)) {
            self.join(parts[0].end, EPSILON, parts[0].start);
        }
        for a in expr.letters(&self.tree.regex.alphabet) {
            self.join(start, a, end);
        }
        Fragment { start, end }
    }
}
