//! A label's table, whose holes fill up, beside the new rule as a tree.

use crate::algorithms::trees::RULE;
use crate::engine::{Cell, Heading, Role, Scene, cell, faint};
use crate::model::tree_automaton::Rank;
use crate::model::{State, Symbol, TreeAutomaton, prose};
use crate::views::tree::NODES;
use crate::views::{self, Forest};

/// In characters.
const LONGEST_CELL: usize = 20;

/// The input, and the name of its sink if it needs one.
pub struct Filling<'a> {
    pub input: &'a TreeAutomaton,
    pub sink: Option<&'a str>,
}

/// How much of a table is filled.
#[derive(Clone, Copy)]
enum Filled<'a> {
    Nothing,
    UpTo(&'a [State]),
    All,
}

impl Filling<'_> {
    fn state_count(&self) -> usize {
        self.input.len() + usize::from(self.sink.is_some())
    }

    fn state(&self, q: State) -> Cell {
        match self.sink {
            Some(name) if q == self.input.len() => cell(name).group(q),
            _ => views::tree::state(self.input, q),
        }
    }

    /// A row stands for all the children but the last, as the digits of its number.
    fn first_children(&self, arity: usize, mut row: usize) -> Vec<State> {
        let mut children = vec![0; arity.saturating_sub(1)];
        for child in children.iter_mut().rev() {
            *child = row % self.state_count();
            row /= self.state_count();
        }
        children
    }

    fn spot(&self, children: &[State]) -> (usize, usize) {
        let Some((&last, first)) = children.split_last() else { return (0, 0) };
        (
            first.iter().fold(0, |row: usize, &q| row.saturating_mul(self.state_count()).saturating_add(q)),
            last,
        )
    }

    fn listed(&self, states: &[State]) -> Cell {
        match *states {
            [only] => self.state(only),
            _ => cell(prose::clipped(
                &prose::joined(states.iter().map(|&q| self.state(q).text), ","),
                LONGEST_CELL,
            )),
        }
    }

    fn target(&self, rank: Rank, children: &[State], filled: Filled) -> Cell {
        let rules: Vec<usize> = self.input.matching(rank, children).collect();
        if !rules.is_empty() {
            return self.listed(&self.input.targets(&rules));
        }
        let sink = self.state(self.input.len());
        match filled {
            Filled::All => sink,
            Filled::UpTo(last) if children <= last => sink.role(Role::New.when(children == last)),
            Filled::UpTo(_) | Filled::Nothing => faint("·"),
        }
    }

    fn draw_table(&self, scene: &mut Scene, rank: Rank, filled: Filled) {
        let (label, arity) = rank;
        let rows = self.state_count().saturating_pow(arity.saturating_sub(1) as u32);
        let columns = if arity == 0 { 1 } else { self.state_count() };
        let focus = if let Filled::UpTo(children) = filled { self.spot(children) } else { (0, 0) };
        let title = format!("Table of {}", prose::clipped(self.input.alphabet.name(label), LONGEST_CELL));
        let legend = match arity {
            0 => "a leaf",
            1 => "column: its child",
            2 => "row: left child, column: right",
            _ => "column: the last child",
        };
        scene
            .table(Heading::with_title("table", title), (rows, columns), focus)
            .lead()
            .note(legend)
            .head(|q| if arity == 0 { cell("") } else { self.state(q) })
            .stub(|row| self.listed(&self.first_children(arity, row)))
            .cells(|row, last| {
                let mut children = self.first_children(arity, row);
                children.extend((arity > 0).then_some(last));
                self.target(rank, &children, filled)
            });
    }

    /// Those of the highest arity come last, and have the most to show.
    fn draw_last_table(&self, scene: &mut Scene, filled: Filled) {
        if let Some(&rank) = self.input.ranks.last() {
            self.draw_table(scene, rank, filled);
        }
    }

    pub fn draw_start(&self, scene: &mut Scene) {
        self.draw_last_table(scene, Filled::Nothing);
        let mut forest = Forest::default();
        forest.add_state(cell(""), self.state(self.input.len()).role(Role::New));
        forest.draw(scene, Heading { title: "New state".into(), ..RULE });
    }

    pub fn draw_rule(&self, scene: &mut Scene, label: Symbol, children: &[State]) {
        self.draw_table(scene, (label, children.len()), Filled::UpTo(children));
        let mut forest = Forest::default();
        let sink = self.state(self.input.len()).role(Role::New);
        forest.add_rule(
            cell(""),
            self.input.alphabet.name(label),
            sink,
            children.iter().map(|&q| self.state(q)),
        );
        forest.draw(scene, RULE).note(NODES);
    }

    pub fn draw_end(&self, scene: &mut Scene) {
        self.draw_last_table(scene, Filled::All);
    }
}
