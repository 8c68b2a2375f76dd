//! Finds what can be reached from the leaves up, smallest tree first (Knuth's form of Dijkstra's algorithm).
//! An item is a state of a leading automaton, with whatever a companion works out beside it. The subset
//! construction, the product and the decisions differ only in that companion.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{each_prefix, view};
use crate::legacy::old_prelude::*;
use crate::model::tree_automaton::{TreeRule, show_rule};
use crate::model::{Interner, Term, TreeAutomaton};

/// A larger tree is not drawn beside its item.
const LARGEST_DRAWN: usize = 2000;

pub trait Companion {
    /// Cells 1 is for the leaves, line 2 for the other nodes, and the last for the end.
    fn code(&self) -> &'static [&'static str];
    /// What can go with a rule of the leader, given its children's items.
    fn next(&self, rule: &TreeRule, children: &[&[State]]) -> Vec<Vec<State>>;
    /// An item is the leader's state, and then the companion's part.
    fn name(&self, item: &[State]) -> String;
    /// How to read a name.
    fn legend(&self) -> String {
        "* final".into()
    }

    fn is_goal(&self, item: &[State]) -> bool;
    /// What an item says of the trees that reach it.
    fn meaning(&self, item: &[State]) -> String;
    /// The automata that it reads.
    fn draw(&self, scene: &mut Scene, rule: Option<(&TreeRule, &[&[State]])>);

    /// Whether anything can go with the rule, given its first children. A high arity has too many tuples to try.
    fn may_go_on(&self, _: &TreeRule, _: &mut dyn Iterator<Item = &[State]>) -> bool {
        true
    }

    /// Whether one item leads to a goal wherever another does.
    fn dominates(&self, _: &[State], _: &[State]) -> bool {
        false
    }
}

/// A rule of the leader, and the items of its children.
type Way = (usize, Vec<usize>);

pub struct Growth<'a> {
    leader: &'a TreeAutomaton,
    companion: &'a dyn Companion,
    items: Interner<State>,
    /// For each item, the size of its smallest tree so far, and how that is made.
    best: Vec<(usize, Way)>,
    pending: BinaryHeap<Reverse<(usize, usize)>>,
    /// The items whose smallest tree is known: in order, and by the leader's state.
    order: Vec<usize>,
    settled: Vec<Vec<usize>>,
    /// Between items, if an automaton is being built.
    rules: Option<Vec<TreeRule>>,
    pub goal: Option<usize>,
    conclusion: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Settle(usize),
    /// The last rule was added, by a rule of the leader; its target is new or not.
    Rule(usize, bool),
    Done,
}

impl<'a> Growth<'a> {
    fn new(leader: &'a TreeAutomaton, companion: &'a dyn Companion, rules: Option<Vec<TreeRule>>) -> Self {
        let (best, pending, order, conclusion) = Default::default();
        Self {
            leader,
            companion,
            items: Interner::new(),
            best,
            pending,
            order,
            settled: vec![Vec::new(); leader.len()],
            rules,
            goal: None,
            conclusion,
        }
    }

    /// The automaton of the items, whose goals are final. `claim` is what holds of it.
    pub fn build(
        leader: &TreeAutomaton,
        companion: &dyn Companion,
        claim: &str,
        trace: &mut Trace,
    ) -> Result<TreeAutomaton> {
        let mut growth = Growth::new(leader, companion, Some(Vec::new()));
        growth.grow(trace)?;
        let (items, rules) = (0..growth.items.len(), growth.rules.as_ref().map_or(0, Vec::len));
        growth.conclude(
            format!("{claim} It has {} and {}.", counted(items.len(), "state"), counted(rules, "rule")),
            trace,
        )?;
        let finals = items.clone().filter(|&item| companion.is_goal(growth.items.get(item)));
        Ok(leader.with(
            items.map(|item| companion.name(growth.items.get(item))).collect(),
            finals,
            growth.rules.unwrap_or_default(),
        ))
    }

    /// Stops at the first goal. The caller concludes.
    pub fn search(
        leader: &'a TreeAutomaton,
        companion: &'a dyn Companion,
        trace: &mut Trace,
    ) -> Result<Self> {
        let mut growth = Self::new(leader, companion, None);
        growth.grow(trace)?;
        trace.limits().check_count(
            growth.goal.map_or(0, |goal| growth.best[goal].0),
            "nodes in the smallest witness",
        )?;
        Ok(growth)
    }

    pub fn conclude(&mut self, sentence: String, trace: &mut Trace) -> Result<()> {
        self.conclusion = sentence;
        trace.round();
        trace.conclude(Event::Done, self)
    }

    fn grow(&mut self, trace: &mut Trace) -> Result<()> {
        let mut uses = vec![Vec::new(); self.leader.len()];
        for (index, rule) in self.leader.rules.iter().enumerate() {
            rule.children.iter().enumerate().for_each(|(place, &q)| uses[q].push((index, place)));
            if rule.children.is_empty() {
                self.offer(index, &[], trace)?;
            }
        }
        while let Some(Reverse((size, item))) = self.pending.pop() {
            let (own, q) = (self.items.get(item), self.items.get(item)[0]);
            trace.spend(self.settled[q].len() / 16)?;
            if size > self.best[item].0
                || self.settled[q].iter().any(|&other| self.companion.dominates(self.items.get(other), own))
            {
                continue;
            }
            self.order.push(item);
            self.settled[q].push(item);
            trace.round();
            if self.rules.is_none() {
                self.goal = self.companion.is_goal(own).then_some(item);
                trace.step(Event::Settle(item), self)?;
            }
            for &(rule, place) in uses[q].iter().filter(|_| self.goal.is_none()).collect::<Vec<_>>() {
                // The new item is at `place` and at no earlier one, so each tuple is met once.
                let states = &self.leader.rules[rule].children;
                let counts: Vec<usize> = states
                    .iter()
                    .enumerate()
                    .map(|(at, &p)| {
                        if at == place {
                            1
                        } else {
                            self.settled[p].len() - usize::from(at < place && p == q)
                        }
                    })
                    .collect();
                let mut children = Vec::new();
                each_prefix(&counts, |prefix| {
                    let Some((&index, before)) = prefix.split_last() else { return Ok(true) };
                    children.truncate(before.len());
                    children.push(if before.len() == place {
                        item
                    } else {
                        self.settled[states[before.len()]][index]
                    });
                    if children.len() == counts.len() {
                        return self.offer(rule, &children, trace).map(|()| false);
                    }
                    trace.spend(children.len())?;
                    let mut parts = children.iter().map(|&child| self.items.get(child));
                    Ok(self.companion.may_go_on(&self.leader.rules[rule], &mut parts))
                })?;
            }
            if self.goal.is_some() {
                break;
            }
        }
        Ok(())
    }

    fn offer(&mut self, rule: usize, children: &[usize], trace: &mut Trace) -> Result<()> {
        let (own, parts): (_, Vec<&[State]>) =
            (&self.leader.rules[rule], children.iter().map(|&child| self.items.get(child)).collect());
        let size = children.iter().fold(1usize, |size, &child| size.saturating_add(self.best[child].0));
        trace.spend(8 + parts.iter().map(|part| part.len()).sum::<usize>())?;
        for part in self.companion.next(own, &parts) {
            let (item, is_new) = self.items.intern(&[&[own.to], &part[..]].concat());
            self.best.extend(is_new.then(|| (size, Way::default())));
            if is_new || size < self.best[item].0 {
                self.best[item] = (size, (rule, children.to_vec()));
                self.pending.push(Reverse((size, item)));
            }
            trace.limits().check_bytes(
                self.items.bytes()
                    + 200 * self.items.len()
                    + self.rules.as_ref().map_or(0, |rules| rules.len() * (160 + 16 * children.len())),
                "the automaton",
            )?;
            if let Some(rules) = &mut self.rules {
                rules.push(TreeRule { label: own.label, children: children.to_vec(), to: item });
                trace.step(Event::Rule(rule, is_new), self)?;
            }
        }
        Ok(())
    }

    /// An item's smallest tree, and the item at each of its nodes.
    pub fn tree(&self, item: usize) -> (Term, Vec<&[State]>) {
        let (mut term, mut items, mut pending) = (Term::default(), Vec::new(), vec![(item, false)]);
        while let Some((item, is_expanded)) = pending.pop() {
            let (rule, children) = &self.best[item].1;
            if is_expanded {
                term.add(self.leader.alphabet.name(self.leader.rules[*rule].label), children.len());
                items.push(self.items.get(item));
            } else {
                pending.push((item, true));
                pending.extend(children.iter().rev().map(|&child| (child, false)));
            }
        }
        (term, items)
    }

    fn name(&self, item: usize) -> String {
        prose::clipped(&self.companion.name(self.items.get(item)), 24)
    }

    fn show_tree(&self, item: usize) -> String {
        if self.best[item].0 > LARGEST_DRAWN {
            return format!("a tree of {}", counted(self.best[item].0, "node"));
        }
        let term = self.tree(item).0;
        term.show(term.root())
    }
}

impl Show for Growth<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        self.companion.code()
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let line = |rule: usize| 1 + usize::from(!self.leader.rules[rule].children.is_empty());
        match (event, self.rules.as_ref().and_then(|rules| rules.last())) {
            (Event::Settle(item), _) => (
                line(self.best[item].1.0),
                format!(
                    "The next smallest tree that reaches something new is {}: {}.",
                    self.show_tree(item),
                    self.companion.meaning(self.items.get(item))
                ),
            ),
            (Event::Rule(rule, is_new), Some(own)) => {
                let novelty = if is_new {
                    format!("That state is new: {}", self.companion.meaning(self.items.get(own.to)))
                } else {
                    "That state is known already".into()
                };
                (
                    line(rule),
                    format!(
                        "The rules that fit give {}. {novelty}.",
                        show_rule(&self.leader.alphabet, own, |item| self.name(item))
                    ),
                )
            }
            _ => (self.code().len(), self.conclusion.clone()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let last = self.rules.as_ref().and_then(|rules| rules.last());
        let (item, way) = match event {
            Event::Settle(item) => (Some(item), Some((self.best[item].1.0, &self.best[item].1.1))),
            Event::Rule(rule, _) => (last.map(|own| own.to), last.map(|own| (rule, &own.children))),
            Event::Done => (self.goal, None),
        };
        let parts: Vec<&[State]> =
            way.iter().flat_map(|way| way.1).map(|&child| self.items.get(child)).collect();
        self.companion.draw(scene, way.map(|(rule, _)| (&self.leader.rules[rule], &parts[..])));
        let count = if self.rules.is_some() { self.items.len() } else { self.order.len() };
        let listed = |row: usize| if self.rules.is_some() { row } else { self.order[row] };
        let is_news = matches!(event, Event::Settle(_) | Event::Rule(_, true));
        let role = |own: usize| {
            Role::New
                .when(item == Some(own) && is_news)
                .or(Role::Used.when(way.is_some_and(|way| way.1.contains(&own))))
        };
        scene
            .table("Reached", (count, 1), (count.saturating_sub(1), 0))
            .rank(Rank::Side)
            .note(self.companion.legend())
            .head(|_| faint("first by"))
            .margin(|row| {
                if self.companion.is_goal(self.items.get(listed(row))) { "*".into() } else { String::new() }
            })
            .stub(|row| cell(self.name(listed(row))).role(role(listed(row))))
            .cells(|row, _| cell(prose::clipped(&self.show_tree(listed(row)), 16)))
            .explain(|row, _| {
                format!(
                    "On {}, {}.",
                    self.show_tree(listed(row)),
                    self.companion.meaning(self.items.get(listed(row)))
                )
            });
        if let Some(rules) = &self.rules {
            let line = |rule: usize| {
                vec![
                    cell(show_rule(&self.leader.alphabet, &rules[rule], |item| self.name(item)))
                        .role(Role::New.when(event != Event::Done && rule + 1 == rules.len())),
                ]
            };
            scene
                .list("Result", rules.len(), if event == Event::Done { 0 } else { rules.len() - 1 }, line)
                .rank(Rank::Main);
        } else if let Some((term, items)) =
            item.filter(|&item| self.best[item].0 <= LARGEST_DRAWN).map(|item| self.tree(item))
        {
            let mark = |node: usize| {
                (
                    Role::Plain,
                    vec![
                        faint(":"),
                        cell(prose::clipped(&self.companion.name(items[node]), 14)).role(Role::Waiting),
                    ],
                )
            };
            view::term(scene, "Smallest tree", &term, None, mark, |node| {
                format!("On {}, {}.", term.show(node), self.companion.meaning(items[node]))
            });
        }
        if self.rules.is_none() {
            scene.verdict(self.goal.is_none());
        }
    }
}

/// An automaton's rules, with those lit that apply to children in the given sets.
pub fn draw_rules(
    scene: &mut Scene,
    title: &str,
    automaton: &TreeAutomaton,
    applying: Option<(Symbol, Vec<&[State]>)>,
) {
    let lit = applying.map_or(Vec::new(), |(label, sets)| automaton.applying(label, &sets));
    view::rules(scene, title, automaton, lit.first().copied(), |rule| Role::Used.when(lit.contains(&rule)));
}

/// A rule's label, with a part of each child's item.
pub fn parts<'a>(
    rule: Option<(&TreeRule, &[&'a [State]])>,
    part: impl Fn(&'a [State]) -> &'a [State],
) -> Option<(Symbol, Vec<&'a [State]>)> {
    rule.map(|(rule, children)| (rule.label, children.iter().map(|&item| part(item)).collect()))
}
