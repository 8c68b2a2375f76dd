//! Thompson's construction (Bertrand), in linear time. Each subexpression gets a fragment with one
//! way in, which nothing enters, and one way out, which nothing leaves. So in a product, one factor's way out
//! and the next one's way in may as well be one state (Bégay §4.1.1).

mod nesting;
mod step;
#[cfg(test)]
mod tests;
mod view;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::ROOT;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::model::expr::ExprKind;
use crate::model::{Automaton, EPSILON, Editable, Kind, Names, Regex, Result, State, Symbol, Transitions};
use crate::views::SyntaxTree;

const MERGED: Opt<bool> =
    Opt::flag("merged", "In a product, merge the factors' ends rather than join them by ε");

pub const ENTRY: Entry = Entry {
    name: "thompson",
    title: "Thompson",
    chapter: Chapter::Expressions,
    summary: "Assemble an ε-NFA from fragments, along the syntax tree",
    keywords: "construction de Thompson traduction récursive induction structurelle fusion états fusionnés \
               merged",
    inputs: &[Kind::Expression],
    options: &[MERGED.spec],
    examples: &["a-or-b-then-a", "ab-star", "ends-with-abb-expression"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let joint = if job.get(MERGED) { Joint::Merged } else { Joint::Epsilon };
    Ok(Outcome::automaton(thompson(&super::plain(job)?.folded(), joint, trace)?))
}

/// How a factor's way out meets the next one's way in.
#[derive(Clone, Copy, PartialEq)]
pub enum Joint {
    Epsilon,
    Merged,
}

/// A subexpression's way in and its way out.
#[derive(Clone, Copy, Default)]
struct Fragment {
    start: State,
    end: State,
}

struct Thompson<'a> {
    tree: SyntaxTree<'a>,
    joint: Joint,
    /// It still has the states that were merged away, which nothing leads to, and their transitions.
    automaton: Editable,
    merged_into: FxHashMap<State, State>,
    stale_transitions: usize,
    /// Without those, for the last step.
    result: Option<Automaton>,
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

pub fn thompson(regex: &Regex, joint: Joint, trace: &mut Trace) -> Result<Automaton> {
    let tree = SyntaxTree::of(regex);
    let mut state = Thompson {
        fragments: vec![None; tree.len()],
        tree,
        joint,
        merged_into: FxHashMap::default(),
        stale_transitions: 0,
        result: None,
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
    let result = state.finish();
    state.result = (joint == Joint::Merged).then(|| result.clone());
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(result)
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

    /// Nothing enters a way in, so only the transitions that leave it have to move.
    fn merge(&mut self, way_out: State, way_in: State) {
        let leaving: Vec<(Symbol, State)> = self.automaton.edges(way_in).collect();
        for (a, q) in leaving {
            self.stale_transitions += self.automaton.alphabet().weight(a);
            self.join(way_out, a, q);
        }
        self.merged_into.insert(way_in, way_out);
    }

    /// The states that are left keep their numbers as names.
    fn finish(&self) -> Automaton {
        let automaton = self.automaton.finish();
        if self.merged_into.is_empty() {
            return automaton;
        }
        let mut kept = FixedBitSet::with_capacity(automaton.len());
        kept.extend(automaton.states().filter(|q| !self.merged_into.contains_key(q)));
        automaton.restricted(&kept)
    }

    /// The fragment of `node`, from those of its operands.
    fn assemble(&mut self, node: usize) -> Fragment {
        let expr = self.tree.expr(node);
        let parts = self.parts(node);
        if let (ExprKind::Concat(_), [first, .., last]) = (expr.kind(), &parts[..]) {
            for pair in parts.windows(2) {
                match self.joint {
                    Joint::Epsilon => self.join(pair[0].end, EPSILON, pair[1].start),
                    Joint::Merged => self.merge(pair[0].end, pair[1].start),
                }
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
