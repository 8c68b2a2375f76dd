//! The indexes found, the powers of the current element, and the counter in the automaton.

use super::{Aperiodicity, Event};
use crate::algorithms::algebra::MINIMAL_AUTOMATON;
use crate::algorithms::algebra::monoid::IDENTITY;
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::model::{State, Symbol, prose};
use crate::views::Picture;

const INDEXES: Heading = Heading::new("indexes", "Elements tested");
const POWERS: Heading = Heading::new("powers", "Powers of x");

/// More of a counter's transitions than any diagram shows.
const TRANSITIONS_LIT: usize = 500;

pseudo_code!(mod line {
    EACH: "for each element x of the syntactic monoid:",
    SETTLES: "    its powers must settle: xⁿ = xⁿ⁺¹ for some n",
    COUNTER: "    if they go round instead, x is a counter",
    DONE: "with no counter, the language is star-free",
});

impl Aperiodicity<'_> {
    fn tell_test(&self) -> (Line, Sentence) {
        let powers = &self.powers;
        let index = powers.index;
        let period = powers.period();
        let x = powers.say_element(1);
        let first = powers.say_power(index);
        let again = powers.say_power(index + period);
        if period > 1 {
            (
                line::COUNTER,
                say!(
                    "For x = {x}, the powers never settle: {first} comes back only as {again}, so they form \
                     a group of {period} elements.",
                    x,
                    first,
                    again,
                    period
                ),
            )
        } else if index == 1 {
            (
                line::SETTLES,
                say!(
                    "x = {x} is idempotent, so its powers settle at once: {first} = {again}.",
                    x,
                    first,
                    again
                ),
            )
        } else {
            (
                line::SETTLES,
                say!(
                    "For x = {x}, the powers settle at index {index}: {first} = {again} = {limit}.",
                    x,
                    index,
                    first,
                    again,
                    limit = powers.say_element(index)
                ),
            )
        }
    }

    fn tell_result(&self) -> (Line, Sentence) {
        let Some(counter) = self.counter() else {
            return (
                line::DONE,
                say!(
                    "The language is star-free: with n = {n}, every one of its monoid's elements has xⁿ = \
                     xⁿ⁺¹, so nothing is counted modulo anything.",
                    n = Value::number(self.largest_index())
                ),
            );
        };
        let states = counter.iter().chain(&counter[..1]).map(|&q| self.monoid.automaton.say_state(q));
        (
            line::COUNTER,
            say!(
                "The language is not star-free: reading {x} again and again goes round {cycle}, so the \
                 minimal automaton counts modulo {length}.",
                x = self.powers.say_element(1),
                cycle = Value::joined(states, " → "),
                length = counter.len()
            ),
        )
    }

    fn draw_indexes(&self, event: Event, scene: &mut Scene) {
        let latest = self.powers.base();
        scene.list(INDEXES, latest + 1, latest, |x| {
            let index = match self.indexes.get(x) {
                Some(&index) => {
                    let [settled, next] =
                        [index, index + 1].map(|exponent| prose::superscript(exponent as usize));
                    faint(format!("  x{settled} = x{next}"))
                }
                None => cell("  ✗ counts").role(Role::Rejected),
            };
            vec![
                cell(self.monoid.name(x)).role(Role::Current.when(x == latest && event == Event::Test)),
                index.in_next_column(),
            ]
        });
    }

    /// The transitions that the witness's word takes from the states of its counter.
    fn transitions_round(&self, counter: &[State]) -> Vec<(State, Symbol)> {
        let word = self.monoid.word(self.powers.base());
        let mut taken = Vec::new();
        for &start in counter {
            let mut q = start;
            for &a in word.iter().take(TRANSITIONS_LIT - taken.len()) {
                taken.push((q, a));
                q = self.monoid.automaton.targets(q, a).next().expect("the automaton is complete");
            }
        }
        taken
    }

    fn draw_automaton(&self, scene: &mut Scene) {
        let counter = self.counter().unwrap_or_default();
        let lit = self.transitions_round(&counter);
        Picture::of(&self.monoid.automaton)
            .states(|q| Role::Current.when(counter.contains(&q)))
            .cells(|q, a| Role::Used.when(lit.contains(&(q, a))))
            .focus(counter.first().copied().unwrap_or(0), 0)
            .diagram(scene, MINIMAL_AUTOMATON)
            .lead();
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let x = self.powers.base();
        let settles = self.witness().is_none();
        match event {
            Event::Test if x != IDENTITY => {
                let question = say!(
                    "For x = {x}, what is the least n ≥ 1 with xⁿ = xⁿ⁺¹? Answer none if there is no such n.",
                    x = self.monoid.say(x)
                );
                scene.ask(question, Value::or_none(settles.then_some(self.powers.index))).hint(say!(
                    "Read x again and again from each state. After how many turns has every state stopped \
                     moving?"
                ));
            }
            Event::Done if settles => scene
                .ask(
                    say!("What is the least n ≥ 1 with xⁿ = xⁿ⁺¹ for every element x at once?"),
                    self.largest_index(),
                )
                .hint(say!("Powers that have settled stay settled, so the slowest element decides.")),
            Event::Test | Event::Done => {}
        }
    }
}

impl Show for Aperiodicity<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Test => self.tell_test(),
            Event::Done => self.tell_result(),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        self.draw_indexes(event, scene);
        if event == Event::Test || self.witness().is_some() {
            scene.diagram(POWERS, self.powers.frying_pan(self.powers.base())).rank(Rank::Main);
            self.powers.draw_repeat(scene);
        }
        self.draw_automaton(scene);
        if event == Event::Done {
            scene.verdict(self.witness().is_none());
        }
    }
}
