//! The word with its run between the letters, the pumped word, and the cycle in the automaton.

use super::{Event, Part, Pumping, Split, run_on};
use crate::algorithms::pumping::split::PUMPED;
use crate::engine::{
    Cell, Heading, Line, PaneBuilder, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::{State, Symbol, Transitions, prose};
use crate::views;
use crate::views::Picture;

const RUN: Heading = Heading::new("run", "Run");

/// More of a cycle's transitions than any diagram shows.
const TRANSITIONS_LIT: usize = 500;

pseudo_code!(mod line {
    PIGEONHOLE: "with more cuts than states, a state must repeat",
    NOTE: "note the state at each cut, until one does",
    SPLIT: "y is what lies between; x is before, z after",
    PUMP: "xyⁱz ends where xyz does, for every i",
});

/// In the picture of a run, states and letters take turns.
#[derive(Clone, Copy)]
enum Column {
    /// The state after so many letters.
    State(usize),
    Letter(usize),
}

impl Column {
    fn at(column: usize) -> Self {
        if column.is_multiple_of(2) { Self::State(column / 2) } else { Self::Letter(column / 2) }
    }
}

/// A word to draw with its run. If it is split, it is xyⁱz for that exponent.
struct Shown<'a> {
    word: &'a [Symbol],
    split: Option<Split>,
    exponent: usize,
}

impl Pumping<'_> {
    fn say_parts(&self, split: Split) -> [Value; 3] {
        Part::ALL.map(|part| self.dfa.alphabet.say_word(self.letters(split, part)).group(part.group()))
    }

    fn say_prefix(&self, length: usize) -> Value {
        self.dfa.alphabet.say_word(&self.word[..length])
    }

    /// The state that repeats has the hue of y, once it is known.
    fn group_of(&self, q: State) -> Option<usize> {
        self.split.filter(|split| self.run[split.start] == q).map(|_| Part::Y.group())
    }

    fn say_state(&self, q: State) -> Value {
        self.dfa.say_state(q).group(self.group_of(q))
    }

    fn tell_start(&self) -> Sentence {
        let word = self.dfa.alphabet.say_word(&self.word);
        let cuts = self.cuts.len();
        let states = self.dfa.len();
        if cuts > states {
            say!(
                "The word {word} has {cuts} cuts, and the automaton has {states} {states:state|states}, so \
                 two cuts must find it in the same one.",
                word,
                cuts,
                states
            )
        } else {
            say!(
                "The word {word} has {cuts} {cuts:cut|cuts}, and the automaton has {states} \
                 {states:state|states}, so none has to repeat, though one may.",
                word,
                cuts,
                states
            )
        }
    }

    fn tell_cut(&self, cut: usize) -> Sentence {
        let prefix = self.say_prefix(cut);
        let state = self.say_state(self.run[cut]).result();
        match self.split {
            Some(split) => say!(
                "After {prefix} the run is in {state} again, as it was after {earlier}.",
                prefix,
                state,
                earlier = self.say_prefix(split.start)
            ),
            None => {
                say!("After {prefix} the run is in {state}, where no earlier cut found it.", prefix, state)
            }
        }
    }

    fn tell_split(&self, split: Split) -> Sentence {
        let [x, y, z] = self.say_parts(split);
        let y = y.result();
        say!(
            "So x = {x}, y = {y} and z = {z}. Reading y leads from {state} back to {state}: the automaton \
             cannot tell how often it has.",
            x,
            y,
            z,
            state = self.say_state(self.run[split.start])
        )
    }

    fn tell_pumped(&self, split: Split) -> Sentence {
        let [x, y, z] = self.say_parts(split);
        let power = Value::formula(prose::superscript(self.exponent));
        let equation = say!(
            "{x}·({y}){power}·{z} = {pumped}",
            x,
            y,
            power,
            z,
            pumped = self.dfa.alphabet.say_word(&self.pumped)
        );
        let i = self.exponent;
        let end = self.say_state(self.last_state()).result();
        if self.dfa.is_final(self.last_state()) {
            say!(
                "With i = {i}, {equation} also ends in {end}, so it is accepted like the word itself.",
                i,
                equation,
                end
            )
        } else {
            say!(
                "With i = {i}, {equation} also ends in {end}, so it is rejected like the word itself.",
                i,
                equation,
                end
            )
        }
    }

    fn tell_no_cycle(&self) -> Sentence {
        say!(
            "No state repeats at the {cuts} {cuts:cut|cuts}, so there is nothing to pump. With {enough} \
             cuts, one would have to.",
            cuts = self.cuts.len(),
            enough = self.dfa.len() + 1
        )
    }

    /// A word with its run. Under them are its parts if it is split, and else its cuts. `state_role` is
    /// given how many letters have been read.
    fn draw_run<'s>(
        &self,
        scene: &'s mut Scene,
        heading: Heading,
        Shown { word, split, exponent }: Shown,
        state_role: impl Fn(usize) -> Role,
    ) -> PaneBuilder<'s> {
        let run = run_on(self.dfa, word);
        let columns = 2 * word.len() + 1;
        let focus = 2 * match split {
            Some(split) => split.start,
            None => (0..run.len()).find(|&read| state_role(read) == Role::Current).unwrap_or(0),
        };
        let group_at = |index| split.map(|split| split.pumped(exponent).part_at(index).group());
        let letters = |column| match Column::at(column) {
            Column::Letter(index) => cell(self.dfa.alphabet.name(word[index])).group(group_at(index)),
            Column::State(_) => Cell::default(),
        };
        let states = |column| match Column::at(column) {
            Column::Letter(_) => faint("→"),
            Column::State(read) => {
                let role = state_role(read);
                cell(self.dfa.name(run[read]))
                    .role(role)
                    .group(self.group_of(run[read]).filter(|_| role == Role::Used))
            }
        };
        let braces = views::spans_in_view(scene, columns, focus, |column| {
            let Column::Letter(index) = Column::at(column) else { return None };
            let (letters, name) = split?.brace_at(exponent, word.len(), index);
            Some((2 * letters.start + 1..2 * letters.end, name))
        });
        let pane = scene.strips(heading, columns, focus).strip("", letters).strip("", states);
        match split {
            Some(_) => pane.braces(braces),
            None => pane.strip("", |column| self.cut_mark(column)).note("▲ a cut"),
        }
    }

    fn cut_mark(&self, column: usize) -> Cell {
        let Column::State(read) = Column::at(column) else { return Cell::default() };
        let mark = |index| cell(format!("▲{}", prose::subscript(index + 1))).role(Role::Waiting);
        self.cuts.binary_search(&read).map(mark).unwrap_or_default()
    }

    fn is_end_of_cycle(&self, read: usize) -> bool {
        self.split.is_some_and(|split| read == split.start || read == split.end)
    }

    /// While the cycle is being looked for. `noted` are the cuts so far.
    fn draw_search(&self, noted: &[usize], scene: &mut Scene) {
        let current = noted.last().copied();
        self.draw_run(scene, RUN, Shown { word: &self.word, split: None, exponent: 1 }, |read| {
            if current == Some(read) {
                Role::Current
            } else if self.is_end_of_cycle(read) {
                Role::Used
            } else {
                Role::Faint.when(noted.binary_search(&read).is_err())
            }
        })
        .lead();
        scene.strips(PUMPED, 0, 0);
        self.draw_automaton(current, scene);
    }

    fn draw_split(&self, event: Event, scene: &mut Scene) {
        let word = Shown { word: &self.word, split: self.split, exponent: 1 };
        self.draw_run(scene, RUN, word, |read| Role::Used.when(self.is_end_of_cycle(read))).lead();
        if let (Event::Done, Some(split)) = (event, self.split) {
            let turns = split.pumped(self.exponent);
            let ends_a_turn = |read: usize| {
                (turns.start..=turns.end).contains(&read)
                    && (read - turns.start).is_multiple_of(split.period())
            };
            let pumped = Shown { word: &self.pumped, split: self.split, exponent: self.exponent };
            self.draw_run(scene, PUMPED, pumped, |read| Role::Used.when(ends_a_turn(read)));
        } else {
            scene.strips(PUMPED, 0, 0);
        }
        self.draw_automaton(self.cuts.last().copied().filter(|_| self.split.is_none()), scene);
    }

    /// The state at `cut` is the current one.
    fn draw_automaton(&self, cut: Option<usize>, scene: &mut Scene) {
        let current = cut.map(|cut| self.run[cut]);
        let cycle = self.split.map_or(0..0, |split| split.start..split.end);
        let is_on_cycle =
            |p, a| cycle.clone().take(TRANSITIONS_LIT).any(|at| self.run[at] == p && self.word[at] == a);
        Picture::of(self.dfa)
            .states(|q| Role::Current.when(current == Some(q)))
            .groups(|q| self.group_of(q))
            .cells(|p, a| Role::Used.when(is_on_cycle(p, a)))
            .focus(current.unwrap_or(self.run[cycle.start]), 0)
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
        match event {
            Event::Start => self.draw_search(&[], scene),
            Event::Cut(index) => self.draw_search(&self.cuts[..=index], scene),
            Event::Split | Event::Done => self.draw_split(event, scene),
        }
    }
}
