//! The word with its run between the letters, the states as pigeonholes, the lasso, and the pumped word.

use std::ops::Range;

use super::{Cuts, Event, Part, Pumping, Split, run_on};
use crate::engine::{
    Cell, Diagram, Edge, Heading, Line, PaneBuilder, Place, Rank, Role, Scene, Sentence, Show, Vertex, cell,
    faint, mark, pseudo_code,
};
use crate::model::{State, Symbol, Transitions, prose};
use crate::views;
use crate::views::{Labelled, Picture};

const RUN: Heading = Heading::new("run", "Run");
const PUMPED: Heading = Heading::new("pumped", "Pumped");
const PIGEONHOLES: Heading = Heading::new("pigeonholes", "Pigeonholes");
const LASSO: Heading = Heading::new("lasso", "The run, in short");

/// Of a word in a table or on an edge, in characters.
const LONGEST_FACTOR: usize = 14;
/// A longer word has no arrows between its states, so that its letters stay large.
const LONGEST_WITH_ARROWS: usize = 10;
/// More of a cycle's transitions than any diagram shows.
const TRANSITIONS_LIT: usize = 500;

pseudo_code!(mod line {
    PIGEONHOLE: "with more visits than states, one must repeat",
    NOTE: "note each state visited, until one does",
    SPLIT: "y is what lies between; x is before, z after",
    PUMP: "xyⁱz ends where xyz does, for every i",
});

/// How the picture of a run is set in columns.
#[derive(Clone, Copy)]
struct Spacing {
    /// With two, states and letters take turns. With one, a state stands under the letter that leads to it.
    columns_per_letter: usize,
}

impl Spacing {
    /// The column of the state after so many letters.
    fn after(self, read: usize) -> usize {
        self.columns_per_letter * read
    }

    /// How many letters come before the state in this column.
    fn read_at(self, column: usize) -> Option<usize> {
        column.is_multiple_of(self.columns_per_letter).then_some(column / self.columns_per_letter)
    }

    fn letter_at(self, column: usize) -> Option<usize> {
        self.read_at(column.checked_sub(1)?)
    }

    fn columns_of(self, letters: Range<usize>) -> Range<usize> {
        self.after(letters.start) + 1..self.after(letters.end) + 2 - self.columns_per_letter
    }
}

/// A word to draw with its run. If it is split, it is xyⁱz for that exponent.
struct Shown<'a> {
    word: &'a [Symbol],
    split: Option<Split>,
    exponent: usize,
    /// How many letters come before the place to keep in view.
    focus: usize,
    has_cuts: bool,
}

impl Pumping<'_> {
    fn spacing(&self) -> Spacing {
        Spacing { columns_per_letter: if self.word.len() <= LONGEST_WITH_ARROWS { 2 } else { 1 } }
    }

    /// A word with its run. `state_role` is given how many letters have been read, and has none for a state
    /// that is not known yet.
    fn draw_run<'s>(
        &self,
        scene: &'s mut Scene,
        heading: Heading,
        Shown { word, split, exponent, focus, has_cuts }: Shown,
        state_role: impl Fn(usize) -> Option<Role>,
    ) -> PaneBuilder<'s> {
        let run = run_on(self.dfa, word);
        let spacing = self.spacing();
        let columns = spacing.after(word.len()) + 1;
        let focus = spacing.after(focus);
        let group_at = |index| split.map(|split| split.pumped(exponent).part_at(index).group());
        let letters = |column| match spacing.letter_at(column) {
            Some(index) => cell(self.dfa.alphabet.name(word[index])).group(group_at(index)),
            None => Cell::default(),
        };
        let states = |column| match spacing.read_at(column) {
            None => mark("→"),
            Some(read) => state_role(read).map_or(faint("?"), |role| {
                let group = self.group_of(run[read]).filter(|_| role == Role::Used);
                cell(self.dfa.name(run[read])).role(role).group(group)
            }),
        };
        let braces = views::spans_in_view(scene, columns, focus, |column| {
            let index = spacing.letter_at(column)?;
            let (letters, name) = match split {
                Some(split) => split.brace_at(exponent, word.len(), index),
                None => self.block_at(index)?,
            };
            Some((spacing.columns_of(letters), name))
        });
        let mut pane = scene.strips(heading, columns, focus).strip("", letters).strip("", states);
        if has_cuts {
            pane = pane.strip("", |column| self.cut_mark(column)).note("▲ a cut");
        }
        pane.braces(braces)
    }

    /// The brace under a letter that lies between two of the user's cuts.
    fn block_at(&self, index: usize) -> Option<Labelled> {
        if self.kind == Cuts::Everywhere {
            return None;
        }
        let number = self.cuts.partition_point(|&cut| cut <= index);
        let letters = self.cuts[number.checked_sub(1)?]..*self.cuts.get(number)?;
        Some((letters, cell(format!("u{}", prose::subscript(number)))))
    }

    /// The word itself, with the user's cuts, or else with the stretch in which a state must repeat.
    fn draw_word(&self, scene: &mut Scene, focus: usize, state_role: impl Fn(usize) -> Option<Role>) {
        let has_cuts = self.kind == Cuts::Chosen;
        let word = Shown { word: &self.word, split: self.split, exponent: 1, focus, has_cuts };
        let pane = self.draw_run(scene, RUN, word, state_role).lead();
        let bound = self.dfa.len();
        if !has_cuts && bound <= self.word.len() {
            pane.braces([(0..self.spacing().after(bound) + 1, faint(format!("|xy| ≤ {bound}")))]);
        }
    }

    fn cut_mark(&self, column: usize) -> Cell {
        match self.spacing().read_at(column) {
            Some(read) if self.cuts.binary_search(&read).is_ok() => mark("▲").role(Role::Waiting),
            _ => Cell::default(),
        }
    }

    fn is_end_of_cycle(&self, read: usize) -> bool {
        self.split.is_some_and(|split| read == split.start || read == split.end)
    }

    /// While the cycle is being looked for. `current` is the last cut so far.
    fn draw_search(&self, current: Option<usize>, scene: &mut Scene) {
        self.draw_word(scene, current.unwrap_or(0), |read| {
            let is_between_cuts = self.cuts.binary_search(&read).is_err();
            let role = Role::Current
                .when(current == Some(read))
                .or(Role::Used.when(self.is_end_of_cycle(read)))
                .or(Role::Faint.when(is_between_cuts));
            (Some(read) <= current).then_some(role)
        });
        self.draw_pigeonholes(current, scene);
        self.draw_automaton(current, scene);
    }

    /// Each state, with the prefixes that have led to it.
    fn draw_pigeonholes(&self, current: Option<usize>, scene: &mut Scene) {
        const HEADS: [&str; 2] = ["after", "again"];
        let pigeon = |q: State, column: usize| {
            let again = self.split.map(|split| split.end).filter(|&end| self.run[end] == q);
            [self.first_seen[q], again][column].map_or(faint("·"), |cut| {
                let prefix = prose::clipped(&self.say_prefix(cut).to_string(), LONGEST_FACTOR);
                cell(prefix).role(Role::New.when(current == Some(cut))).group(self.group_of(q))
            })
        };
        scene
            .table(PIGEONHOLES, (self.dfa.len(), HEADS.len()), (current.map_or(0, |cut| self.run[cut]), 0))
            .head(|column| faint(HEADS[column]))
            .stub(|q| cell(self.dfa.name(q)).group(self.group_of(q)))
            .cells(pigeon)
            .rank(Rank::Side);
    }

    /// x leads to the state that repeats, y loops on it, and z leads on to the end.
    fn draw_lasso(&self, split: Split, scene: &mut Scene) {
        let stops = [0, split.start, self.word.len()];
        let vertex = |(id, &read): (usize, &usize)| {
            let q = self.run[read];
            Vertex {
                id,
                label: cell(self.dfa.name(q)).group(self.group_of(q)),
                place: Some(Place { column: id, row: 0 }),
                initial: id == 0,
                accepting: self.dfa.is_final(q),
                ..Vertex::default()
            }
        };
        let edge = |(part, word): (Part, _)| {
            let (from, to) = match part {
                Part::X => (0, 1),
                Part::Y => (1, 1),
                Part::Z => (1, 2),
            };
            let label = prose::clipped(&format!("{} = {word}", part.name()), LONGEST_FACTOR);
            Edge::new(from, to, cell(label).group(part.group()))
        };
        let nodes = stops.iter().enumerate().map(vertex).collect();
        let edges = Part::ALL.into_iter().zip(self.say_parts(split)).map(edge).collect();
        scene.diagram(LASSO, Diagram { nodes, edges, ..Diagram::default() }).rank(Rank::Side);
    }

    fn draw_pumped(&self, split: Split, scene: &mut Scene) {
        let turns = split.pumped(self.exponent);
        let ends_a_turn = |read: usize| {
            (turns.start..=turns.end).contains(&read) && (read - turns.start).is_multiple_of(split.period())
        };
        let end = Role::verdict(self.dfa.is_final(self.last_state()));
        let role = |read| end.when(read == self.pumped.len()).or(Role::Used.when(ends_a_turn(read)));
        let pumped = Shown {
            word: &self.pumped,
            split: self.split,
            exponent: self.exponent,
            focus: split.start,
            has_cuts: false,
        };
        self.draw_run(scene, PUMPED, pumped, |read| Some(role(read)))
            .note(format!("xy{}z", prose::superscript(self.exponent)));
    }

    fn draw_split(&self, event: Event, split: Split, scene: &mut Scene) {
        self.draw_word(scene, split.start, |read| Some(Role::Used.when(self.is_end_of_cycle(read))));
        if event == Event::Done {
            self.draw_pumped(split, scene);
        }
        self.draw_lasso(split, scene);
        self.draw_automaton(None, scene);
    }

    /// The state at `cut` is the current one. The cycle is lit, or until it is found the last transition.
    fn draw_automaton(&self, cut: Option<usize>, scene: &mut Scene) {
        let current = cut.map(|cut| self.run[cut]);
        let last_letter = cut.map_or(0..0, |cut| cut.saturating_sub(1)..cut);
        let lit = self.split.map_or(last_letter, |split| split.start..split.end);
        let is_lit =
            |p, a| lit.clone().take(TRANSITIONS_LIT).any(|at| self.run[at] == p && self.word[at] == a);
        Picture::of(self.dfa)
            .states(|q| Role::Current.when(current == Some(q)))
            .groups(|q| self.group_of(q))
            .cells(|p, a| Role::Used.when(is_lit(p, a)))
            .focus(current.unwrap_or(self.run[lit.start]), 0)
            .diagram(scene, views::AUTOMATON)
            .rank(Rank::Side);
    }
}

impl Show for Pumping<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match (event, self.split) {
            (Event::Start, _) => (line::PIGEONHOLE, self.tell_start()),
            (Event::Cut(index), _) => (line::NOTE, self.tell_cut(self.cuts[index])),
            (Event::Split, Some(split)) => (line::SPLIT, self.tell_split(split)),
            (Event::Done, Some(split)) => (line::PUMP, self.tell_pumped(split)),
            (Event::Split | Event::Done, None) => (line::NOTE, self.tell_no_cycle()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        match (event, self.split) {
            (Event::Start, _) => self.draw_search(None, scene),
            (Event::Cut(index), _) => self.draw_search(Some(self.cuts[index]), scene),
            (Event::Split | Event::Done, Some(split)) => self.draw_split(event, split, scene),
            (Event::Split | Event::Done, None) => self.draw_search(self.cuts.last().copied(), scene),
        }
    }
}
