//! The item sets as columns, then the trees one by one.

use super::{Chart, Event};
use crate::legacy::old_prelude::*;
use crate::model::grammar::Sym;
use crate::views;

impl Chart<'_> {
    fn show(&self, id: usize) -> String {
        self.grammar.show_item(self.items[id].rule as usize, self.items[id].dot as usize)
    }

    fn set_of(&self, id: usize) -> usize {
        self.firsts.partition_point(|&first| first <= id) - 1
    }

    fn members(&self, set: usize) -> std::ops::Range<usize> {
        self.firsts[set]..self.firsts.get(set + 1).map_or(self.items.len(), |&next| next)
    }

    fn tree_count(&self) -> String {
        match self.count.as_ref().map(ToString::to_string) {
            None => "infinitely many parse trees, by a cycle of rules".into(),
            Some(count) if count.len() > 30 => format!("a number of parse trees with {} digits", count.len()),
            Some(count) => {
                format!("{} parse {}", prose::grouped(&count), if count == "1" { "tree" } else { "trees" })
            }
        }
    }

    /// The item that another was made from, by moving its dot.
    fn source(&self, id: usize, set: usize) -> Option<usize> {
        let item = super::Item { dot: self.items[id].dot.checked_sub(1)?, ..self.items[id] };
        self.ids.get(&(set as u32, item)).map(|&id| id as usize)
    }

    fn draw_sets(&self, scene: &mut Scene, event: Event, rank: Rank) {
        let set = self.set() as usize;
        let (first_new, current, source_set) = match event {
            Event::Start => (0, None, None),
            Event::Scan(first_new) => (first_new, None, Some(set - 1)),
            Event::Predict(first_new, id) => (first_new, Some(id), None),
            Event::Complete(first_new, id) => (first_new, Some(id), Some(self.items[id].origin as usize)),
            Event::Tree | Event::Done => (self.items.len(), None, None),
        };
        let used: Vec<usize> =
            (first_new..self.items.len()).take(100).filter_map(|id| self.source(id, source_set?)).collect();
        let entry = |row: usize, set: usize| match self.members(set).nth(row) {
            None => cell(""),
            Some(id) => {
                let role = Role::Current
                    .when(current == Some(id))
                    .or(Role::New.when(id >= first_new))
                    .or(Role::Used.when(used.contains(&id)));
                cell(format!(
                    "{} {}",
                    self.show(id).replace(" → ", "→"),
                    prose::subscript(self.items[id].origin as usize)
                ))
                .role(role.or(Role::Accepted.when(self.is_final(id))))
            }
        };
        let rows = (set.saturating_sub(40)..=set).map(|set| self.members(set).len()).max().unwrap_or(0);
        scene
            .table("Item sets", (rows, set + 1), (self.members(set).len().saturating_sub(1), set))
            .rank(rank)
            .head(|set| {
                cell(if set == 0 { "0".into() } else { format!("{set} after {}", self.word.name(set - 1)) })
            })
            .cells(entry)
            .note("small: where the item began")
            .explain(|row, set| match self.members(set).nth(row) {
                Some(id) => format!(
                    "{}: the part before the dot derives {}.",
                    self.show(id),
                    self.word.show_factor(self.items[id].origin as usize..self.set_of(id))
                ),
                None => format!("Set {set} has {}.", counted(self.members(set).len(), "item")),
            });
    }
}

impl Show for Chart<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "predict: at •B, add B's rules",
            "complete: at B→γ•, pass each •B",
            "scan: pass each •a, on a",
            "accept at S→γ• from 0",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (grammar, set, word) = (self.grammar, self.set() as usize, self.word.show());
        let dated =
            |id: usize| format!("{} {}", self.show(id), prose::subscript(self.items[id].origin as usize));
        let new = |first: usize| prose::clipped(&prose::and((first..self.items.len()).map(dated)), 64);
        match event {
            Event::Start => (
                1,
                format!(
                    "The dot in an item marks how much of its rule is found. Set 0 begins with the rules of \
                     {}, with the dot at the start.",
                    grammar.variable(grammar.start)
                ),
            ),
            Event::Predict(first, id) => {
                let expected = self.after_dot(id).unwrap_or(Sym::Variable(grammar.start));
                let vanishing =
                    if self.items[self.items.len() - 1].dot > 0 { ", which may also vanish" } else { "" };
                (
                    1,
                    format!(
                        "{} expects {}{vanishing}. That adds {}.",
                        self.show(id),
                        grammar.name(expected),
                        new(first)
                    ),
                )
            }
            Event::Complete(first, id) => {
                let (head, origin) = (grammar.variable(self.head(id)), self.items[id].origin as usize);
                (
                    2,
                    format!(
                        "{head} is found over {}. The items of set {origin} that waited for it move on: {}.",
                        prose::clipped(&self.word.show_factor(origin..set), 20),
                        new(first)
                    ),
                )
            }
            Event::Scan(first) => (
                3,
                format!(
                    "Letter {set} is {}. The items that expected it move on to set {set}: {}.",
                    self.word.name(set - 1),
                    new(first)
                ),
            ),
            Event::Tree => (
                4,
                format!(
                    "{word} has {}. This is number {}, smallest first.",
                    self.tree_count(),
                    self.trees.len()
                ),
            ),
            Event::Done if self.is_accepted() => {
                (4, format!("{word} is accepted, with {}.", self.tree_count()))
            }
            Event::Done if set < self.word.len() => (
                4,
                format!(
                    "{word} is rejected: no item of set {set} expects letter {}, {}.",
                    set + 1,
                    self.word.name(set)
                ),
            ),
            Event::Done => (
                4,
                format!(
                    "{word} is rejected: the last set has no complete rule of {} that began at 0.",
                    grammar.variable(grammar.start)
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let tree = if event == Event::Done { self.trees.first() } else { self.trees.last() };
        match tree {
            Some(tree) => {
                let number = if event == Event::Done { 1 } else { self.trees.len() };
                views::parse_tree(scene, "Parse tree", self.grammar, tree, &[0], None).note(match event {
                    Event::Done if self.trees.len() > 1 => {
                        format!("tree 1; the {} steps before show each", self.trees.len())
                    }
                    _ => format!("tree {number}"),
                });
                views::rules(scene, "Grammar", self.grammar, |_| Role::Plain);
                self.draw_sets(scene, event, Rank::Extra);
            }
            None => {
                self.draw_sets(scene, event, Rank::Main);
                let is_scanning = matches!(event, Event::Scan(_));
                views::word_under_head(
                    scene,
                    self.word,
                    self.set() as usize - usize::from(is_scanning),
                    is_scanning,
                )
                .rank(Rank::Side);
                views::rules(scene, "Grammar", self.grammar, |_| Role::Plain).rank(Rank::Extra);
            }
        }
        scene.counter("items", self.items.len());
        scene.verdict(self.is_accepted());
    }
}
