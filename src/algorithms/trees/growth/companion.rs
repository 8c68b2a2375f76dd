//! What is worked out beside the leading automaton.

use crate::engine::{Heading, Line, Role, Scene, Sentence};
use crate::model::tree_automaton::TreeRule;
use crate::model::{State, TreeAutomaton};
use crate::views;

/// What a tree can reach.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    /// The leader's.
    pub state: State,
    /// The companion's.
    pub part: &'a [State],
}

/// The states of some automaton that each child can have, by the companion's part of its item.
pub fn parts<'a>(children: &[Item<'a>]) -> Vec<&'a [State]> {
    children.iter().map(|child| child.part).collect()
}

/// A rule of the leader, over the items of its children.
#[derive(Clone, Copy)]
pub struct Application<'a> {
    pub rule: &'a TreeRule,
    pub children: &'a [Item<'a>],
}

/// The lines of a companion's pseudo-code.
pub struct Lines {
    pub leaf: Line,
    pub inner: Line,
    pub end: Line,
}

/// One of the constructions and searches that a [`Growth`](super::Growth) carries out.
pub trait Companion {
    /// The parts that can go with the rule's target.
    fn next(&self, application: Application) -> Vec<Vec<State>>;
    fn is_goal(&self, item: Item) -> bool;

    /// Whether anything can go with the rule, given its first children. A high arity has too many tuples to
    /// try.
    fn may_go_on(&self, _: &TreeRule, _: &mut dyn Iterator<Item = Item>) -> bool {
        true
    }

    /// Whether one item leads to a goal wherever another in the same state does.
    fn dominates(&self, _: Item, _: Item) -> bool {
        false
    }

    fn lines(&self) -> Lines;
    fn name(&self, item: Item) -> String;

    /// How to read a name.
    fn legend(&self) -> String {
        "* final".into()
    }

    /// What an item says of the trees that reach it, as a clause.
    fn meaning(&self, item: Item) -> Sentence;
    /// The automata that it reads.
    fn draw(&self, scene: &mut Scene, application: Option<Application>);
}

/// An automaton's rules, with those lit that apply to the children's states in the leader.
pub fn draw_leader(scene: &mut Scene, heading: Heading, automaton: &TreeAutomaton, at: Option<Application>) {
    let lit = at.map(|at| automaton.matching(at.rule.rank(), &at.rule.children).collect());
    draw_lit(scene, heading, automaton, lit.unwrap_or_default());
}

/// An automaton's rules, with those lit that apply to the children's parts.
pub fn draw_follower(
    scene: &mut Scene,
    heading: Heading,
    automaton: &TreeAutomaton,
    at: Option<Application>,
) {
    let lit = at.map(|at| automaton.applying(at.rule.label, &parts(at.children)));
    draw_lit(scene, heading, automaton, lit.unwrap_or_default());
}

fn draw_lit(scene: &mut Scene, heading: Heading, automaton: &TreeAutomaton, lit: Vec<usize>) {
    let role = |rule| Role::Used.when(lit.contains(&rule));
    views::tree::rules(scene, heading, automaton, lit.first().copied(), role);
}
