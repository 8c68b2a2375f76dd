//! The item sets as columns, then the trees one by one.

use std::ops::Range;

use super::{Chart, Event, Item};
use crate::algorithms::parsing::{dotted_right_side, left_side};
use crate::engine::{
    Cell, Heading, Line, Notes, PaneBuilder, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say,
};
use crate::model::grammar::{Sym, Variable};
use crate::model::prose;
use crate::views;

const SETS: Heading = Heading::new("sets", "Item sets");
const TREE: Heading = Heading::new("tree", "Parse tree");
const ITEM_SETS: Heading = Heading::new("item-sets", "Item sets");

const MOST_DIGITS: usize = 30;
const LONGEST_ITEMS: usize = 64;
const LONGEST_FACTOR: usize = 20;
/// Only the first few new items can be in view, and each cell that is drawn searches their sources.
const MOST_MARKED: usize = 100;
/// The table is as tall as the largest set among the last, since no more are in view.
const SETS_IN_VIEW: usize = 40;
/// Of the items of one set.
const MOST_SUMMARISED: usize = 30;

pseudo_code!(mod line {
    PREDICT: "predict: at •B, add B's rules",
    COMPLETE: "complete: at B→γ•, pass each •B",
    SCAN: "scan: pass each •a, on a",
    ACCEPT: "accept at S→γ• from 0",
});

impl Chart<'_> {
    fn members(&self, set: usize) -> Range<usize> {
        self.set_starts[set]..self.set_starts.get(set + 1).copied().unwrap_or(self.items.len())
    }

    pub(super) fn origin(&self, id: usize) -> usize {
        self.items[id].origin as usize
    }

    pub(super) fn say_item(&self, id: usize) -> Value {
        Value::formula(self.grammar.show_item(self.items[id].rule as usize, self.items[id].dot as usize))
    }

    /// The items from `first` on, each with where it began.
    fn say_new(&self, first: usize) -> Value {
        let with_origin =
            |id| Value::formula(format!("{} {}", self.say_item(id), prose::subscript(self.origin(id))));
        Value::short_list((first..self.items.len()).map(with_origin), LONGEST_ITEMS)
    }

    /// `3 parse trees`.
    fn say_tree_count(&self) -> Sentence {
        match self.count.as_ref().map(ToString::to_string) {
            None => say!("infinitely many parse trees, by a cycle of rules"),
            Some(digits) if digits.len() > MOST_DIGITS => {
                say!("a number of parse trees with {digits} digits", digits = digits.len())
            }
            Some(digits) => say!("{count} parse {count:tree|trees}", count = Value::number(digits)),
        }
    }

    fn tell_prediction(&self, id: usize, variable: Variable, first_new: usize) -> Sentence {
        let item = self.say_item(id);
        let variable = self.grammar.say_variable(variable);
        let is_stepped_over = self.items[self.items.len() - 1].dot > 0;
        let expectation = if is_stepped_over {
            say!("{item} expects {variable}, which may also vanish.", item, variable)
        } else {
            say!("{item} expects {variable}.", item, variable)
        };
        expectation.then(say!("That adds {new}.", new = self.say_new(first_new)))
    }

    fn tell_completion(&self, id: usize, first_new: usize) -> Sentence {
        let origin = self.origin(id);
        let factor = prose::clipped(&self.word.show_factor(origin..self.set() as usize), LONGEST_FACTOR);
        say!(
            "{head} is found over {factor}. Each item of set {origin} that waited for it moves on: {new}.",
            head = self.grammar.say_variable(self.head(id)),
            factor = Value::word(factor),
            origin,
            new = self.say_new(first_new)
        )
    }

    fn tell_tree(&self) -> Sentence {
        let word = self.word.say();
        if self.count == Some(1u8.into()) {
            return say!("This is the only parse tree of {word}.", word);
        }
        say!("{word} has {trees}.", word, trees = self.say_tree_count()).then(match self.trees.len() {
            1 => say!("None is smaller than this one."),
            number => say!("In order of size, this is number {number}.", number),
        })
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let word = self.word.say();
        let set = self.set() as usize;
        if self.is_accepted() {
            say!("{word} is accepted, with {trees}.", word, trees = self.say_tree_count())
        } else if set < self.word.len() {
            say!(
                "{word} is rejected: no item of set {set} expects letter {position}, {letter}.",
                word,
                set,
                position = set + 1,
                letter = self.word.say_letter(set)
            )
        } else {
            say!(
                "{word} is rejected: the last set has no complete rule of {start} that began at 0.",
                word,
                start = self.grammar.say_variable(self.grammar.start)
            )
        }
    }

    fn tell_cell(&self, row: usize, set: usize) -> Sentence {
        match self.members(set).nth(row) {
            Some(id) => say!(
                "{item}: the part before the dot derives {factor}.",
                item = self.say_item(id),
                factor = self.word.say_factor(self.origin(id)..set)
            ),
            None => say!("Set {set} has {count} {count:item|items}.", set, count = self.members(set).len()),
        }
    }

    /// The items of `set` that those from `first_new` on were made from, by moving their dots.
    fn sources(&self, first_new: usize, set: usize) -> Vec<usize> {
        let source = |item: &Item| {
            let before = Item { dot: item.dot.checked_sub(1)?, ..*item };
            self.ids.get(&(set as u32, before)).map(|&id| id as usize)
        };
        self.items[first_new..].iter().take(MOST_MARKED).filter_map(source).collect()
    }

    /// With no blanks round the arrow, so that more columns fit.
    fn item_cell(&self, id: usize, role: Role) -> Cell {
        let rule = self.items[id].rule as usize;
        let right = dotted_right_side(self.grammar, rule, self.items[id].dot as usize);
        cell(format!("{}→{right} {}", left_side(self.grammar, rule), prose::subscript(self.origin(id))))
            .role(role)
            .group(self.grammar.group(Sym::Variable(self.head(id))).filter(|_| role == Role::Plain))
    }

    fn draw_sets<'s>(&self, scene: &'s mut Scene, event: Event) -> PaneBuilder<'s> {
        let last_set = self.set() as usize;
        let first_new = match event {
            Event::Start => 0,
            Event::Scan { first_new }
            | Event::Predict { first_new, .. }
            | Event::Complete { first_new, .. } => first_new,
            Event::Tree | Event::Done => self.items.len(),
        };
        let used = match event {
            Event::Scan { .. } => self.sources(first_new, last_set - 1),
            Event::Complete { id, .. } => self.sources(first_new, self.origin(id)),
            _ => Vec::new(),
        };
        let role = |item: usize| {
            Role::Used
                .when(matches!(event, Event::Predict { id, .. } | Event::Complete { id, .. } if id == item))
                .or(Role::New.when(item >= first_new))
                .or(Role::Used.when(used.contains(&item)))
                .or(Role::Accepted.when(self.is_final(item)))
        };
        let in_view = last_set.saturating_sub(SETS_IN_VIEW)..=last_set;
        let rows = in_view.map(|set| self.members(set).len()).max().unwrap_or(0);
        scene
            .table(SETS, (rows, last_set + 1), (self.members(last_set).len().saturating_sub(1), last_set))
            .head(
                |set| {
                    if set == 0 { cell(0) } else { cell(format!("{set} after {}", self.word.name(set - 1))) }
                },
            )
            .cells(|row, set| self.members(set).nth(row).map_or(cell(""), |id| self.item_cell(id, role(id))))
            .note("small: where the item began")
            .explain(|row, set| self.tell_cell(row, set))
    }

    fn draw_parsing(&self, scene: &mut Scene, event: Event) {
        self.draw_sets(scene, event).lead();
        self.draw_word(scene, event);
        views::rules(scene, views::GRAMMAR, self.grammar, |_| Role::Plain);
    }

    /// With a brace under the factor that a completion has found.
    fn draw_word(&self, scene: &mut Scene, event: Event) {
        let read = self.set() as usize;
        let lit = matches!(event, Event::Scan { .. }).then(|| read - 1);
        let found = match event {
            Event::Complete { id, .. } => {
                Some((self.origin(id)..read, views::variable(self.grammar, self.head(id))))
            }
            _ => None,
        };
        let head = views::Head { read, lit, label: cell(format!("set {read}")) };
        views::input_tape(scene, self.word, "⊣", head).braces(found).rank(Rank::Side);
    }

    /// The latest tree, or at the end the smallest.
    fn draw_tree(&self, scene: &mut Scene, event: Event) {
        let count = self.trees.len();
        let number = if event == Event::Done { 1 } else { count };
        let note = if number < count {
            format!("tree 1; the {count} steps before show each")
        } else {
            format!("tree {number}")
        };
        views::parse_tree(scene, TREE, self.grammar, &self.trees[number - 1], &[0], None).note(note).lead();
        self.draw_word(scene, event);
        views::rules(scene, views::GRAMMAR, self.grammar, |_| Role::Plain);
        // Before the end, the tree has the place of the sets.
        if event == Event::Done {
            self.draw_sets(scene, event).rank(Rank::Extra);
        }
    }
}

impl Chart<'_> {
    fn show_items(&self, set: usize) -> String {
        let items = self.members(set).take(MOST_SUMMARISED).map(|id| self.item_cell(id, Role::Plain).text);
        let rest = (self.members(set).len() > MOST_SUMMARISED).then(|| "…".to_owned());
        items.chain(rest).collect::<Vec<_>>().join(", ")
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Start => notes.say(say!(
                "The dot in an item marks how much of its rule is found, and the index is where it began."
            )),
            Event::Done => {
                let sets = self.set() as usize + 1;
                notes.rows(ITEM_SETS, sets, |set| {
                    [
                        ("set", cell(set)),
                        ("after", cell(set.checked_sub(1).map_or("", |at| self.word.name(at)))),
                        ("items", cell(self.show_items(set))),
                    ]
                });
                notes.result(TREE);
            }
            _ => {}
        }
    }
}

impl Show for Chart<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let set = self.set() as usize;
        match event {
            Event::Start => (
                line::PREDICT,
                say!(
                    "The dot in an item marks how much of its rule is found. Set 0 begins with the rules of \
                     {start}, with the dot at the start.",
                    start = self.grammar.say_variable(self.grammar.start)
                ),
            ),
            Event::Predict { id, variable, first_new } => {
                (line::PREDICT, self.tell_prediction(id, variable, first_new))
            }
            Event::Complete { id, first_new } => (line::COMPLETE, self.tell_completion(id, first_new)),
            Event::Scan { first_new } => (
                line::SCAN,
                say!(
                    "Letter {set} is {letter}. Each item that expected it moves on to set {set}: {new}.",
                    set,
                    letter = self.word.say_letter(set - 1),
                    new = self.say_new(first_new)
                ),
            ),
            Event::Tree => (line::ACCEPT, self.tell_tree()),
            Event::Done => (line::ACCEPT, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        if self.trees.is_empty() {
            self.draw_parsing(scene, event);
        } else {
            self.draw_tree(scene, event);
        }
        self.ask(scene, event);
        scene.counter("items", self.items.len());
        scene.verdict(self.is_accepted());
    }
}
