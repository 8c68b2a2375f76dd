//! One accepting path of a transducer and the pair that it gives, with which each construction ends.

use std::collections::VecDeque;

use super::{LONGEST_OUTPUT, Transducer, say_output};
use crate::engine::{Heading, Rank, Scene, Sentence, Value, cell, faint, say};
use crate::model::{State, Transitions, prose};
use crate::views::OPERAND_GROUPS;

const PATH: Heading = Heading::new("path", "An accepting path");
/// A shorter path would hardly show that labels are multiplied side by side.
const WANTED_LENGTH: usize = 3;
/// Practice asks for the pair of a path only if it has no more transitions.
const LONGEST_ASKED: usize = 5;

pub struct Sample<'a> {
    machine: &'a Transducer,
    /// Its rules. None if no path accepts.
    path: Option<Vec<usize>>,
}

/// A state, and the length of a path to it, counted up to [`WANTED_LENGTH`].
#[derive(Clone, Copy)]
struct Visit {
    state: State,
    length: usize,
}

/// The last rule of the first path to a visit, and the length before it.
#[derive(Clone, Copy)]
struct Arrival {
    rule: usize,
    length_before: usize,
}

/// The rules from a visit. Those that write come first, in an order that turns with the length, so that a
/// path does not just repeat one loop.
fn telling_first(machine: &Transducer, visit: Visit) -> Vec<usize> {
    let mut rules = Vec::from_iter(machine.leaving(visit.state));
    let turn = visit.length % rules.len().max(1);
    rules.rotate_left(turn);
    rules.sort_by_key(|&rule| machine.rules[rule].label.output.is_empty());
    rules
}

impl<'a> Sample<'a> {
    /// A shortest accepting path among those of the wanted length or more, or else a longest one.
    pub fn of(machine: &'a Transducer) -> Self {
        let states = &machine.states;
        let mut arrivals = vec![[None; WANTED_LENGTH + 1]; states.len()];
        let mut queue: VecDeque<Visit> =
            states.initial.iter().map(|&state| Visit { state, length: 0 }).collect();
        let mut best: Option<Visit> = None;
        while let Some(visit) = queue.pop_front() {
            if states.is_final(visit.state) && best.is_none_or(|best| best.length < visit.length) {
                best = Some(visit);
            }
            for rule in telling_first(machine, visit) {
                let next =
                    Visit { state: machine.rules[rule].to, length: WANTED_LENGTH.min(visit.length + 1) };
                let arrival = &mut arrivals[next.state][next.length];
                if arrival.is_none() {
                    *arrival = Some(Arrival { rule, length_before: visit.length });
                    queue.push_back(next);
                }
            }
        }
        let path_to = |mut visit: Visit| {
            let mut path = Vec::new();
            while let Some(Arrival { rule, length_before }) = arrivals[visit.state][visit.length] {
                path.push(rule);
                visit = Visit { state: machine.rules[rule].from, length: length_before };
            }
            path.reverse();
            path
        };
        Self { machine, path: best.map(path_to) }
    }

    pub fn rules(&self) -> &[usize] {
        self.path.as_deref().unwrap_or_default()
    }

    fn input(&self) -> String {
        let letters = self.rules().iter().flat_map(|&rule| &self.machine.rules[rule].label.input);
        self.machine.states.alphabet.show(&Vec::from_iter(letters.copied()))
    }

    fn output(&self) -> String {
        self.rules().iter().map(|&rule| self.machine.rules[rule].label.output.as_str()).collect()
    }

    pub fn tell(&self) -> Sentence {
        let [read, written] = OPERAND_GROUPS;
        match self.path.as_deref() {
            None => say!("No path accepts, so the relation is empty."),
            Some([]) => say!("Only the empty path accepts, so (ε,ε) is the only pair."),
            Some(_) => say!(
                "One accepting path reads {input} and writes {output}.",
                input = Value::word(self.input()).group(read),
                output = say_output(&self.output()).group(written)
            ),
        }
    }

    pub fn ask(&self, scene: &mut Scene) {
        if !(2..=LONGEST_ASKED).contains(&self.rules().len()) {
            return;
        }
        let labels = self.rules().iter().map(|&rule| Value::formula(self.machine.label(rule)));
        let question = say!(
            "A path has the labels {labels}. Which pair does it give? Answer as (input, output).",
            labels = Value::list(labels)
        );
        let output = prose::word(&self.output(), LONGEST_OUTPUT);
        let answer = format!("({},{output})", self.input());
        scene
            .ask(question, Value::formula(&answer))
            .or(["eps", "λ"].map(|empty| answer.replace('ε', empty)))
            .hint(say!(
                "Pairs are multiplied side by side: the inputs make one word, and the outputs another."
            ));
    }

    /// A column for each transition, with what it reads over what it writes.
    pub fn draw(&self, scene: &mut Scene) {
        let rules = self.rules();
        if rules.is_empty() {
            return;
        }
        let Transducer { states, rules: all } = self.machine;
        let rule = |column: usize| &all[rules[column]];
        let [read, written] = OPERAND_GROUPS;
        let word =
            |text: String, is_empty, group| if is_empty { faint(text) } else { cell(text).group(group) };
        scene
            .table(PATH, (3, rules.len()), (0, 0))
            .head(|column| faint(states.name(rule(column).from)))
            .corner("from")
            .stub(|row| faint(["reads", "writes", "to"][row]))
            .cells(|row, column| {
                let label = &rule(column).label;
                match row {
                    0 => word(states.alphabet.show(&label.input), label.input.is_empty(), read),
                    1 => word(prose::word(&label.output, LONGEST_OUTPUT), label.output.is_empty(), written),
                    _ => faint(states.name(rule(column).to)),
                }
            })
            .rank(Rank::Side);
    }
}
