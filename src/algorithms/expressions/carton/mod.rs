//! Kleene's theorem by normalised automata (Carton §1.5.2), with no ε-transition. Each subexpression
//! gets an automaton for its non-empty words, from a state i that nothing enters to a state f that
//! nothing leaves. Where the book adds a copy of a factor for the case that the other is empty, the
//! copy here shares all its states with the original, so the size stays quadratic.

mod fragment;
mod questions;
#[cfg(test)]
mod tests;
mod view;

use self::fragment::{F, Fragment, I, Nullable, state_name};
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::expr::ExprKind;
use crate::model::{Automaton, Kind, Names, Regex, Result, State};
use crate::views::SyntaxTree;

pub const ENTRY: Entry = Entry {
    name: "carton",
    title: "Normalised automata",
    chapter: Chapter::Expressions,
    summary: "Build an NFA by merging the ends of normalised automata",
    keywords: "automates normalisés théorème de Kleene fusion construction",
    inputs: &[Kind::Expression],
    examples: &["a-or-b-then-a", "ab-or-ba", "nested-stars"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// What a transition takes in a fragment and in the result, roughly.
const TRANSITION_BYTES: usize = 32;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    Ok(Outcome::automaton(carton(super::plain(job)?, trace)?))
}

struct Carton<'a> {
    tree: SyntaxTree<'a>,
    /// Of the node being built, or of those of its operands that have been joined.
    fragment: Fragment,
    waiting: Vec<Waiting>,
    states: usize,
}

/// A node that is not yet part of its parent.
struct Waiting {
    node: usize,
    fragment: Fragment,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Built(usize),
    Joined { product: usize, factor: usize, nullable: Nullable },
    Done(&'a Automaton),
}

fn carton(regex: &Regex, trace: &mut Trace) -> Result<Automaton> {
    let mut state = Carton {
        tree: SyntaxTree::of(regex),
        fragment: Fragment::default(),
        waiting: Vec::new(),
        states: F + 1,
    };
    for node in state.tree.bottom_up() {
        state.build(node, trace)?;
        state.waiting.push(Waiting { node, fragment: std::mem::take(&mut state.fragment) });
    }
    let result = state.result();
    trace.round();
    trace.conclude(Event::Done(&result), &state)?;
    Ok(result)
}

impl<'a> Carton<'a> {
    /// Makes the fragment of `node` from those of its operands.
    fn build(&mut self, node: usize, trace: &mut Trace) -> Result<()> {
        let expr = self.tree.expr(node);
        let operands = self.waiting.split_off(self.waiting.len() - expr.operands().len());
        let mut operands = operands.into_iter();
        let Some(first) = operands.next() else {
            self.fragment = Fragment::of_letters(expr.letters(&self.tree.regex.alphabet));
            return self.step(Event::Built(node), trace);
        };
        trace.round();
        self.fragment = first.fragment;
        match expr.kind() {
            ExprKind::Concat(factors) => {
                let mut left = factors[0].is_nullable();
                let earlier = self.waiting.len();
                // The other factors wait for their turn, with the next on top.
                self.waiting.extend(operands.rev());
                while self.waiting.len() > earlier
                    && let Some(next) = self.waiting.pop()
                {
                    let nullable = Nullable { left, right: self.tree.expr(next.node).is_nullable() };
                    let joint = self.add_state();
                    self.fragment.append(next.fragment, joint, nullable);
                    self.step(Event::Joined { product: node, factor: next.node, nullable }, trace)?;
                    left &= nullable.right;
                }
                return Ok(());
            }
            ExprKind::Star(_) | ExprKind::Plus(_) => {
                let joint = self.add_state();
                self.fragment.repeat(joint);
            }
            _ => {
                for next in operands {
                    self.fragment.merge(next.fragment);
                }
            }
        }
        self.step(Event::Built(node), trace)
    }

    fn add_state(&mut self) -> State {
        self.states += 1;
        self.states - 1
    }

    /// The root's fragment, with a lone state for ε if the language has that.
    fn result(&self) -> Automaton {
        let regex = self.tree.regex;
        let for_epsilon = regex.expr.is_nullable().then_some(self.states);
        let names = Names::computed(self.states + usize::from(for_epsilon.is_some()), state_name);
        let initial = [I].into_iter().chain(for_epsilon);
        let finals = [F].into_iter().chain(for_epsilon);
        Automaton::new(regex.alphabet.clone(), names, initial, finals, self.waiting[0].fragment.transitions())
    }

    fn step(&self, event: Event<'a>, trace: &mut Trace) -> Result<()> {
        trace.limits().check_bytes(TRANSITION_BYTES * self.fragment.transition_count(), "the automaton")?;
        trace.step(event, self)
    }
}
