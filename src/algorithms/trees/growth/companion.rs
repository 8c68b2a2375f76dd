//! What is worked out beside the leading automaton.

use crate::engine::{Cell, Heading, Line, Role, Scene, Sentence, Value, say};
use crate::model::tree_automaton::TreeRule;
use crate::model::{State, Term, TreeAutomaton};
use crate::views::tree::STARS;
use crate::views::{Forest, RulePicture};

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

/// What an item is in one automaton, or in one run.
pub struct Facet {
    pub state: Cell,
    pub is_final: bool,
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

    /// Whether a search has a step for each tree that it tries in vain.
    fn shows_repeats(&self) -> bool {
        false
    }

    /// Why an item is dropped. `by` is the tree of the one that dominates it.
    fn tell_dominated(&self, by: Value) -> Sentence {
        say!("It is dropped: {by} gave that state with a smaller set, which accepts no more.", by)
    }

    fn lines(&self) -> Lines;
    /// A tree is drawn once under each.
    fn captions(&self) -> Vec<String>;
    /// One for each caption.
    fn facets(&self, item: Item) -> Vec<Facet>;
    /// What an item says of a tree that reaches it.
    fn tell_item(&self, tree: Value, item: Item) -> Sentence;
    /// The automata that it reads.
    fn draw(&self, scene: &mut Scene, application: Option<Application>);

    /// What a search asks of a small tree that reaches the item.
    fn ask_of_tree(&self, _: &mut Scene, _: &Term, _: Item) {}

    /// What stands before an item in the table of those reached.
    fn margin(&self, item: Item) -> &'static str {
        if self.is_goal(item) { "*" } else { "" }
    }

    /// What that means.
    fn legend(&self) -> String {
        STARS.into()
    }
}

/// A companion whose items are the states of a new automaton.
pub trait Builder: Companion {
    fn name(&self, item: Item) -> String;
    /// Why the application gives `rule`, which leads to `target`.
    fn tell_rule(&self, application: Application, target: Item, rule: Value) -> Sentence;

    /// Asks for the target. `left_side` is the label over the children.
    fn ask_of_rule(&self, scene: &mut Scene, application: Application, target: Item, left_side: Value);

    /// Plants the rules that the new one comes from, unless the facets show them.
    fn plant_sources(&self, _: &mut Forest, _: Application) {}
}

/// The rule of the leader that is applied.
pub fn leading_rules(leader: &TreeAutomaton, at: Option<Application>) -> Vec<usize> {
    let same = |at: Application| {
        leader.matching(at.rule.rank(), &at.rule.children).find(|&rule| leader.rules[rule].to == at.rule.to)
    };
    at.and_then(same).into_iter().collect()
}

/// The rules that apply to the children's parts.
pub fn following_rules(automaton: &TreeAutomaton, at: Option<Application>) -> Vec<usize> {
    at.map_or(Vec::new(), |at| automaton.applying(at.rule.label, &parts(at.children)))
}

/// An automaton's rules, with some lit.
pub fn draw_rules(scene: &mut Scene, heading: Heading, rules: &RulePicture, lit: &[usize]) {
    rules.list(scene, heading, lit.first().copied(), |rule| Role::Used.when(lit.contains(&rule))).note(STARS);
}
