//! The tree just made, beside each state's trees and the list so far.

use super::{Event, Listing};
use crate::algorithms::trees::wording::{say_rule, say_tinted, say_tree};
use crate::algorithms::trees::{RULES, TREE};
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, pseudo_code, say,
};
use crate::model::prose;
use crate::views::tree::{NODES, STARS};
use crate::views::{self, Forest, RulePicture};

const LIST: Heading = Heading::new("list", "Accepted");
const BY_STATE: Heading = Heading::new("by-state", "Trees of each state");
const FIRST_TREES: Heading = Heading::new("tree", "The first trees");

/// A tree with more nodes is neither written nor drawn, nor asked for.
const LARGEST_SHOWN: usize = 300;
const LARGEST_ASKED: usize = 7;
/// The last step draws no more nodes in all.
const MOST_AT_THE_END: usize = 16;
/// A state's row shows so many of its last trees.
const MOST_IN_A_ROW: usize = 3;
const LONGEST_IN_A_ROW: usize = 18;
/// On paper it shows so many of its first.
const MOST_IN_A_SUMMARY: usize = 6;

pseudo_code!(mod line {
    MAKE: "make the least new tree of any rule",
    LIST: "    list it if its state is final",
    DONE: "stop when enough are, or none is left",
});

impl Listing<'_> {
    fn say_tree(&self, tree: usize) -> Value {
        match self.trees[tree].size {
            size if size > LARGEST_SHOWN => say!("one of {size} nodes", size).to_value(),
            _ => say_tree(&self.term(tree)),
        }
    }

    fn tell_reach(&self, rule: usize, is_listed: bool) -> Sentence {
        let q = self.automaton.rules[rule].to;
        let state = say_tinted(self.automaton, q);
        let tree = self.say_tree(self.trees.len() - 1);
        let rule = say_rule(self.automaton, rule);
        let made = if self.of_state[q].len() == 1 {
            say!("By {rule}, the first tree to reach {state} is {tree}.", rule, state, tree)
        } else {
            say!("By {rule}, the next tree to reach {state} is {tree}.", rule, state, tree)
        };
        made.then(match is_listed {
            true => say!(
                "{state} is final, so it is number {count} of the list.",
                state,
                count = self.accepted.len()
            ),
            false if self.automaton.finals[q] => say!("It is in the list already."),
            false => Sentence::default(),
        })
    }

    fn tell_end(&self) -> Sentence {
        let count = self.accepted.len();
        match self.accepted.last() {
            None if self.wanted == 0 => say!("No tree was asked for."),
            None => say!("No tree reaches a final state, so there is none to list."),
            Some(_) if count < self.wanted => {
                say!("No rule makes a new tree: the language has just {count} {count:tree|trees}.", count)
            }
            Some(&last) => say!(
                "The list has the {count} {count:tree|trees} asked for, and no other accepted tree has \
                 fewer than {size} {size:node|nodes}.",
                count,
                size = self.trees[last].size
            ),
        }
    }

    /// The root and its children have the states of the rule.
    fn draw_made(&self, scene: &mut Scene, rule: usize) {
        let rule = &self.automaton.rules[rule];
        let tree = self.trees.len() - 1;
        let mut forest = Forest::default();
        if self.trees[tree].size > LARGEST_SHOWN {
            forest.add_state(faint("too large to draw"), faint("…"));
        } else {
            let term = self.term(tree);
            let mark = |q| views::state_mark(views::tree::state(self.automaton, q));
            forest.add_term(cell(""), &term, Some(term.root()), |node| {
                match term.children(term.root()).binary_search(&node) {
                    Ok(place) => (Role::Used, mark(rule.children[place])),
                    Err(_) if node == term.root() => (Role::Plain, mark(rule.to)),
                    Err(_) => (Role::Plain, Vec::new()),
                }
            });
        }
        forest.draw(scene, TREE).lead().note(NODES);
    }

    fn draw_first_trees(&self, scene: &mut Scene) {
        let mut forest = Forest::default();
        let mut nodes = 0;
        for (index, &tree) in self.accepted.iter().enumerate() {
            nodes += self.trees[tree].size;
            if nodes > if index == 0 { LARGEST_SHOWN } else { MOST_AT_THE_END } {
                forest.add_state(faint(""), faint("…"));
                break;
            }
            forest.add_term(faint(index + 1), &self.term(tree), None, |_| (Role::Plain, Vec::new()));
        }
        if self.accepted.is_empty() {
            forest.add_state(faint(""), faint("none"));
        }
        forest.draw(scene, FIRST_TREES).lead();
    }

    fn draw_by_state(&self, scene: &mut Scene, reached: Option<usize>) {
        let row = |q: usize| {
            let trees = &self.of_state[q];
            let first = trees.len().saturating_sub(MOST_IN_A_ROW);
            let mut line =
                vec![views::tree::state(self.automaton, q), faint(if first > 0 { ": …" } else { ":" })];
            for (index, &tree) in trees.iter().enumerate().skip(first) {
                let text =
                    prose::clipped(&self.say_tree(tree).to_string().replace(", ", ","), LONGEST_IN_A_ROW);
                let is_new = reached == Some(q) && index + 1 == trees.len();
                line.extend([cell(" "), cell(text).role(Role::New.when(is_new))]);
            }
            line
        };
        scene.list(BY_STATE, self.automaton.len(), reached.unwrap_or(0), row);
    }

    fn first_trees_cell(&self, q: usize) -> Cell {
        let trees = &self.of_state[q];
        let first = trees.iter().take(MOST_IN_A_SUMMARY).map(|&tree| self.say_tree(tree));
        if trees.is_empty() {
            faint("none")
        } else {
            cell(prose::joined(first, ", ")).before(if trees.len() > MOST_IN_A_SUMMARY {
                ", …"
            } else {
                ""
            })
        }
    }

    fn draw_list(&self, scene: &mut Scene, has_grown: bool) {
        let count = self.accepted.len();
        let row = |index: usize| -> Vec<Cell> {
            let tree = cell(self.say_tree(self.accepted[index]));
            vec![
                faint(format!("{:>2} ", index + 1)),
                tree.role(Role::New.when(has_grown && index + 1 == count)),
            ]
        };
        scene.list(LIST, count, count.saturating_sub(1), row).rank(Rank::Main);
    }

    fn ask_next(&self, scene: &mut Scene, rule: usize) {
        let tree = self.trees.len() - 1;
        if self.trees[tree].size <= LARGEST_ASKED {
            let question = say!(
                "Which tree is the next to reach {state}? Go by size, then by the root, then by the \
                 subtrees from the left.",
                state = say_tinted(self.automaton, self.automaton.rules[rule].to)
            );
            scene.ask(question, self.say_tree(tree)).hint(say!(
                "Put each rule for that state over the trees that its children's states have so far."
            ));
        }
    }
}

impl Show for Listing<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Reach { rule, is_listed, .. } => {
                (if is_listed { line::LIST } else { line::MAKE }, self.tell_reach(rule, is_listed))
            }
            Event::Done => (line::DONE, self.tell_end()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (used, has_grown) = match event {
            Event::Reach { rule, is_listed, .. } => (Some(rule), is_listed),
            Event::Done => (None, false),
        };
        match used {
            Some(rule) => self.draw_made(scene, rule),
            None => self.draw_first_trees(scene),
        }
        self.draw_list(scene, has_grown);
        let rules = RulePicture::of(self.automaton).groups(Some);
        rules.list(scene, RULES, used, |rule| Role::Used.when(used == Some(rule))).note(STARS);
        self.draw_by_state(scene, used.map(|rule| self.automaton.rules[rule].to));
        match event {
            Event::Reach { rule, is_new_tree: true, .. } => self.ask_next(scene, rule),
            Event::Reach { .. } => {}
            Event::Done => scene.summarise(|notes| {
                notes.rows(BY_STATE, self.automaton.len(), |q| {
                    [
                        ("state", views::tree::state(self.automaton, q)),
                        ("trees, smallest first", self.first_trees_cell(q)),
                    ]
                });
                notes.result(LIST);
                notes.no_sentences();
            }),
        }
    }
}
