//! Glushkov's position automaton (Bégay §4.1.2): one state for each letter of the expression, and
//! one to start from. Time and size are quadratic in the expression at worst.

mod local;
mod questions;
mod sentences;
#[cfg(test)]
mod tests;
mod view;

use self::local::Linearity;
use super::ROOT;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::model::expr::ExprKind;
use crate::model::{Automaton, Draft, Kind, Names, Regex, Result, Symbol};
use crate::views::SyntaxTree;

pub const ENTRY: Entry = Entry {
    name: "glushkov",
    title: "Glushkov",
    chapter: Chapter::Expressions,
    summary: "Build an NFA with one state for each letter of an expression",
    keywords: "automate des positions Berry Sethi linéarisation local first last follow premiers derniers \
               suivants expression linéaire linear automate local",
    inputs: &[Kind::Expression],
    options: &[LOCAL.spec],
    examples: &["abba-loops", "ends-with-abb-expression", "ab-star"],
    run,
    ..Entry::ON_A_LANGUAGE
};

const LOCAL: Opt<bool> =
    Opt::flag("local", "Give the local automaton of the expression, made linear if it is not");

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let regex = super::plain(job)?.folded();
    let mut state = Glushkov::new(&regex);
    if job.get(LOCAL) {
        state.linearise(trace)?;
    }
    Ok(Outcome::automaton(construct(state, trace)?))
}

/// The letters of the expression are numbered from 1; each is also a state, as is [`START`].
type Position = usize;
const START: Position = 0;

struct Glushkov<'a> {
    tree: SyntaxTree<'a>,
    /// The leaf at each position.
    leaves: Vec<usize>,
    /// The nodes that have operands, from the bottom up, and how many of them have their sets.
    inner: Vec<usize>,
    reached: usize,
    /// By node.
    first: Vec<Vec<Position>>,
    last: Vec<Vec<Position>>,
    /// By position, sorted.
    follow: Vec<Vec<Position>>,
    /// The positions whose follow sets have just grown.
    linked: Vec<Position>,
    /// Of all these sets together.
    bytes: usize,
    /// None unless the local automaton is wanted.
    linearity: Option<Linearity>,
    automaton: Draft,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Number,
    Sets(usize),
    /// The first positions of the operand follow the linked ones.
    Follow {
        node: usize,
        operand: usize,
    },
    States,
    Transitions(Position),
    Done,
}

/// The operands of a node that can supply its first letter, and those that can supply its last.
struct OuterOperands {
    leading: Vec<usize>,
    trailing: Vec<usize>,
}

/// An NFA with no ε-transition, for an expression with neither complement nor intersection.
pub fn glushkov(regex: &Regex, trace: &mut Trace) -> Result<Automaton> {
    Ok(construct(Glushkov::new(&regex.folded()), trace)?.unfolded())
}

fn construct(mut state: Glushkov, trace: &mut Trace) -> Result<Automaton> {
    trace.step(Event::Number, &state)?;
    while let Some(&node) = state.inner.get(state.reached) {
        trace.round();
        state.reached += 1;
        state.first_and_last(node, trace)?;
        state.follow(node, trace)?;
    }
    trace.part("the automaton", |trace| state.build(trace))?;
    trace.conclude(Event::Done, &state)?;
    Ok(state.automaton.finish(Names::numbered(state.leaves.len())))
}

impl<'a> Glushkov<'a> {
    fn new(regex: &'a Regex) -> Self {
        let tree = SyntaxTree::of(regex);
        // The start has no leaf, so the root only fills its place.
        let mut leaves = vec![ROOT];
        let mut first = vec![Vec::new(); tree.len()];
        for node in (0..tree.len()).filter(|&node| tree.expr(node).is_position()) {
            first[node].push(leaves.len());
            leaves.push(node);
        }
        let mut inner = tree.bottom_up();
        inner.retain(|&node| !tree.expr(node).operands().is_empty());
        Self {
            tree,
            inner,
            reached: 0,
            follow: vec![Vec::new(); leaves.len()],
            leaves,
            last: first.clone(),
            first,
            linked: Vec::new(),
            bytes: 0,
            linearity: None,
            automaton: Draft::new(regex.alphabet.clone()),
        }
    }

    fn is_nullable(&self, node: usize) -> bool {
        self.tree.expr(node).is_nullable()
    }

    fn outer_operands(&self, node: usize) -> OuterOperands {
        let operands: Vec<usize> = self.tree.children(node).collect();
        if !matches!(self.tree.expr(node).kind(), ExprKind::Concat(_)) {
            return OuterOperands { leading: operands.clone(), trailing: operands };
        }
        let needs_a_letter = |&operand: &usize| !self.is_nullable(operand);
        let last_leading = operands.iter().position(needs_a_letter).unwrap_or(operands.len() - 1);
        let first_trailing = operands.iter().rposition(needs_a_letter).unwrap_or(0);
        OuterOperands {
            leading: operands[..=last_leading].to_vec(),
            trailing: operands[first_trailing..].to_vec(),
        }
    }

    fn first_and_last(&mut self, node: usize, trace: &mut Trace) -> Result<()> {
        let OuterOperands { leading, trailing } = self.outer_operands(node);
        self.first[node] = leading.iter().flat_map(|&operand| &self.first[operand]).copied().collect();
        self.last[node] = trailing.iter().flat_map(|&operand| &self.last[operand]).copied().collect();
        self.count_memory(self.first[node].len() + self.last[node].len(), trace)?;
        trace.step(Event::Sets(node), self)
    }

    fn follow(&mut self, node: usize, trace: &mut Trace) -> Result<()> {
        self.linked.clear();
        match self.tree.expr(node).kind() {
            ExprKind::Star(_) | ExprKind::Plus(_) => {
                self.linked.extend(&self.last[node]);
                // In prefix order, a node's only operand comes just after it.
                self.link(node, node + 1, trace)?;
            }
            ExprKind::Concat(_) => {
                for factor in self.tree.children(node) {
                    self.link(node, factor, trace)?;
                    if !self.is_nullable(factor) {
                        self.linked.clear();
                    }
                    self.linked.extend(&self.last[factor]);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Lets the first positions of `operand` follow each linked position.
    fn link(&mut self, node: usize, operand: usize, trace: &mut Trace) -> Result<()> {
        if self.linked.is_empty() || self.first[operand].is_empty() {
            return Ok(());
        }
        self.count_memory(self.linked.len() * self.first[operand].len(), trace)?;
        for &position in &self.linked {
            let follow = &mut self.follow[position];
            let is_in_order = follow.last() < self.first[operand].first();
            follow.extend(&self.first[operand]);
            if !is_in_order {
                follow.sort();
                follow.dedup();
            }
        }
        trace.step(Event::Follow { node, operand }, self)
    }

    /// Checks the limit, with so many more positions in the sets.
    fn count_memory(&mut self, positions: usize, trace: &Trace) -> Result<()> {
        /// Finishing the draft copies its transitions.
        const COPIES: usize = 3;
        self.bytes += positions * size_of::<Position>();
        trace.limits().check_bytes(self.bytes + COPIES * self.automaton.bytes(), "the position automaton")
    }

    fn successors(&self, position: Position) -> &[Position] {
        if position == START { &self.first[ROOT] } else { &self.follow[position] }
    }

    /// What the transitions into `position` read.
    fn letters_into(&self, position: Position) -> Vec<Symbol> {
        match &self.linearity {
            Some(Linearity::Numbered { letters, .. }) => vec![letters[position - 1]],
            _ => self.tree.expr(self.leaves[position]).letters(&self.tree.regex.alphabet),
        }
    }

    fn is_final(&self, position: Position) -> bool {
        if position == START {
            self.is_nullable(ROOT)
        } else {
            self.last[ROOT].binary_search(&position).is_ok()
        }
    }

    fn build(&mut self, trace: &mut Trace) -> Result<()> {
        for position in 0..self.leaves.len() {
            self.automaton.add_state(self.is_final(position));
        }
        self.automaton.initial.push(START);
        trace.step(Event::States, self)?;
        for p in 0..self.leaves.len() {
            for index in 0..self.successors(p).len() {
                let q = self.successors(p)[index];
                for a in self.letters_into(q) {
                    self.automaton.add_transition(p, a, q);
                }
                self.count_memory(0, trace)?;
            }
            trace.step(Event::Transitions(p), self)?;
        }
        Ok(())
    }
}
