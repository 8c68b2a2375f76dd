//! The items reached, beside the rules being built or the tree just found.

use super::{Application, Event, Growth, Item, RunOnTree};
use crate::algorithms::trees::wording::{say_subtree, say_tree};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, say};
use crate::model::prose;
use crate::model::tree_automaton::{TreeRule, show_rule};
use crate::views::{self, RulePicture};

const REACHED: Heading = Heading::new("reached", "Reached");
const RESULT: Heading = Heading::new("result", "Result");
const SMALLEST: Heading = Heading::new("smallest", "Smallest tree");

/// A tree with more nodes is not drawn beside its item.
const LARGEST_DRAWN: usize = 2000;
// In characters.
const LONGEST_NAME: usize = 24;
const LONGEST_NAME_AT_A_NODE: usize = 14;
const LONGEST_TREE_IN_A_CELL: usize = 16;

/// A rule of the leader that a step applies, the items below it and the one that it gives.
#[derive(Clone, Copy)]
struct Applied<'a> {
    rule: usize,
    children: &'a [usize],
    target: usize,
}

impl Growth<'_> {
    fn name(&self, item: usize) -> String {
        prose::clipped(&self.companion.name(self.item(item)), LONGEST_NAME)
    }

    fn say_smallest(&self, item: usize) -> Value {
        let size = self.best[item].size;
        if size > LARGEST_DRAWN {
            return say!("a tree of {size} nodes", size).to_value();
        }
        say_tree(&self.smallest_tree(item).tree)
    }

    fn last_rule(&self) -> &TreeRule {
        self.rules.as_ref().and_then(|rules| rules.last()).expect("a rule has just been added")
    }

    fn applied(&self, event: Event) -> Option<Applied<'_>> {
        match event {
            Event::Settle(target) => {
                let best = &self.best[target];
                Some(Applied { rule: best.rule, children: &best.children, target })
            }
            Event::Rule { rule, .. } => {
                let added = self.last_rule();
                Some(Applied { rule, children: &added.children, target: added.to })
            }
            Event::Done => None,
        }
    }

    fn tell_settled(&self, item: usize) -> Sentence {
        let tree = self.say_smallest(item);
        let meaning = self.companion.meaning(self.item(item));
        say!("The next smallest tree that reaches something new is {tree}: {meaning}.", tree, meaning)
    }

    fn tell_rule(&self, has_new_target: bool) -> Sentence {
        let added = self.last_rule();
        let rule = Value::formula(show_rule(&self.leader.alphabet, added, |item| self.name(item)));
        say!("The rules that fit give {rule}.", rule).then(if has_new_target {
            say!("That state is new: {meaning}.", meaning = self.companion.meaning(self.item(added.to)))
        } else {
            say!("That state is known already.")
        })
    }

    pub(super) fn tell_size(&self) -> Sentence {
        say!(
            "It has {states} {states:state|states} and {rules} {rules:rule|rules}.",
            states = self.items.len(),
            rules = self.rule_count()
        )
    }

    fn explain(&self, tree: Value, item: usize) -> Sentence {
        say!("On {tree}, {meaning}.", tree, meaning = self.companion.meaning(self.item(item)))
    }

    fn draw_inputs(&self, scene: &mut Scene, applied: Option<Applied>) {
        let Some(Applied { rule, children, .. }) = applied else { return self.companion.draw(scene, None) };
        let children: Vec<Item> = children.iter().map(|&child| self.item(child)).collect();
        self.companion.draw(scene, Some(Application { rule: &self.leader.rules[rule], children: &children }));
    }

    fn draw_reached(&self, scene: &mut Scene, event: Event) {
        let is_building = self.rules.is_some();
        let count = if is_building { self.items.len() } else { self.order.len() };
        let listed = |row: usize| if is_building { row } else { self.order[row] };
        let is_news = matches!(event, Event::Settle(_) | Event::Rule { has_new_target: true, .. });
        let role = |item: usize| match self.applied(event) {
            Some(applied) if is_news && applied.target == item => Role::New,
            Some(applied) => Role::Used.when(applied.children.contains(&item)),
            None => Role::Plain,
        };
        scene
            .table(REACHED, (count, 1), (count.saturating_sub(1), 0))
            .rank(Rank::Side)
            .note(self.companion.legend())
            .head(|_| faint("first by"))
            .margin(
                |row| if self.companion.is_goal(self.item(listed(row))) { "*".into() } else { String::new() },
            )
            .stub(|row| cell(self.name(listed(row))).group(listed(row)).role(role(listed(row))))
            .cells(|row, _| {
                cell(prose::clipped(&self.say_smallest(listed(row)).to_string(), LONGEST_TREE_IN_A_CELL))
            })
            .explain(|row, _| self.explain(self.say_smallest(listed(row)), listed(row)));
    }

    fn draw_result(&self, scene: &mut Scene, rules: &[TreeRule], event: Event) {
        let last = rules.len().checked_sub(1);
        let newest = last.filter(|_| event != Event::Done);
        let picture = RulePicture {
            alphabet: &self.leader.alphabet,
            rules,
            name: Box::new(|item| self.name(item)),
            // Which are final is marked among the items reached.
            is_starred: Box::new(|_| false),
            group: Box::new(Some),
        };
        picture.list(scene, RESULT, newest, |rule| Role::New.when(newest == Some(rule))).lead();
        picture.trees(scene, last, Role::New.when(newest.is_some()));
    }

    fn draw_smallest_tree(&self, scene: &mut Scene, item: usize) {
        let RunOnTree { tree, items } = self.smallest_tree(item);
        let paint = |node: usize| {
            let name = prose::clipped(&self.companion.name(self.item(items[node])), LONGEST_NAME_AT_A_NODE);
            (Role::Plain, vec![faint(":"), cell(name).group(items[node])])
        };
        views::tree::term(scene, SMALLEST, &tree, None, paint, |node| {
            self.explain(say_subtree(&tree, node), items[node])
        })
        .lead();
    }
}

impl Show for Growth<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let lines = self.companion.lines();
        let line =
            |rule: usize| if self.leader.rules[rule].children.is_empty() { lines.leaf } else { lines.inner };
        match event {
            Event::Settle(item) => (line(self.best[item].rule), self.tell_settled(item)),
            Event::Rule { rule, has_new_target } => (line(rule), self.tell_rule(has_new_target)),
            Event::Done => (lines.end, self.conclusion.clone()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let applied = self.applied(event);
        self.draw_inputs(scene, applied);
        self.draw_reached(scene, event);
        if let Some(rules) = &self.rules {
            return self.draw_result(scene, rules, event);
        }
        // A search that has found no goal ends on the last tree that it tried.
        if let Some(item) = applied.map(|applied| applied.target).or(self.goal).or(self.order.last().copied())
            && self.best[item].size <= LARGEST_DRAWN
        {
            self.draw_smallest_tree(scene, item);
        }
        scene.verdict(self.goal.is_none());
    }
}
