//! The table of counts, and the sum that fills each cell.

use num_bigint::BigUint;

use super::{Counting, Event};
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, pseudo_code, say,
};
use crate::model::{State, Transitions, prose};
use crate::views;
use crate::views::{Picture, hues};

const COUNTS: Heading = Heading::new("counts", "T[state, length]");

/// A larger number is given by its order of magnitude.
const MOST_BITS_WRITTEN: u64 = 128;
const MOVES_TOLD: usize = 4;

pseudo_code!(mod line {
    START: "T[q,0] ← 1 if q is final, else 0",
    EACH: "for each length i, and each state q:",
    SUM: "    T[q,i] ← the sum of T[r,i−1] over q ─x→ r",
    TOTAL: "sum T[q,n] over the initial states",
});

fn say_count(count: &BigUint) -> Value {
    if count.bits() <= MOST_BITS_WRITTEN {
        return Value::number(count);
    }
    let power = Value::formula(format!("2{}", prose::superscript(count.bits() as usize - 1)));
    say!("about {power}", power).to_value()
}

impl Counting<'_> {
    fn length_of(&self, column: usize) -> usize {
        (self.length + column + 1).saturating_sub(self.columns.len())
    }

    fn tell_start(&self) -> Sentence {
        if self.input.finals.is_clear() {
            return say!(
                "T[q,i] counts the words of i letters accepted from q. No state is final, so not even ε is."
            );
        }
        say!(
            "T[q,i] counts the words of i letters accepted from q. With no letter there is only ε, which is \
             accepted from {finals}.",
            finals = hues::states(self.input, self.input.finals.ones())
        )
    }

    fn tell_cell(&self, q: State) -> Sentence {
        let input = self.input;
        let state = hues::state(input, q);
        let entry = Value::formula(format!("T[{state},{}]", self.length));
        let count = say_count(&self.last_column()[q]);
        if input.edges(q).next().is_none() {
            return say!(
                "No transition leaves {state}, so no word of {length} {length:letter|letters} is accepted \
                 from it: {entry} = {count}.",
                state,
                length = self.length,
                entry,
                count
            );
        }
        if input.edges(q).nth(1).is_none() {
            return say!(
                "From {state} a word must start with {moves}, and has {left} {left:letter|letters} left: \
                 {entry} = {count}.",
                state,
                moves = self.say_moves(q),
                left = self.length - 1,
                entry,
                count
            );
        }
        let terms = input.edges(q).map(|(_, next)| say_count(&self.previous_column()[next]));
        say!(
            "From {state} a word starts with {moves}, and has {left} {left:letter|letters} left: {entry} = \
             {terms} = {count}.",
            state,
            moves = self.say_moves(q),
            left = self.length - 1,
            entry,
            terms = Value::joined(terms, " + "),
            count
        )
    }

    fn say_moves(&self, q: State) -> Value {
        let input = self.input;
        let moves = input.edges(q).take(MOVES_TOLD).map(|(a, next)| {
            let letter = input.alphabet.say_letter(a);
            say!("{letter} to {target}", letter, target = hues::state(input, next)).to_value()
        });
        let moves = Value::joined(moves, ", or ");
        if input.edges(q).nth(MOVES_TOLD).is_some() { say!("{moves}, …", moves).to_value() } else { moves }
    }

    fn tell_total(&self) -> Sentence {
        say!(
            "Each accepted word has one accepting run, so the number of words of length {length} is {total}.",
            length = self.length,
            total = say_count(&self.total())
        )
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let length = self.length;
        let (question, count, hint) = match event {
            Event::Start => return,
            Event::Cell(q) => (
                say!(
                    "What is T[{state},{length}], the number of words of length {length} accepted from \
                     {state}?",
                    state = hues::state(self.input, q),
                    length
                ),
                &self.last_column()[q],
                say!("For each transition that leaves it, add its target's count in the column before."),
            ),
            Event::Done => (
                say!("How many words of length {length} does the automaton accept?", length),
                &self.total(),
                say!("Every word is read from an initial state."),
            ),
        };
        if count.bits() <= MOST_BITS_WRITTEN {
            scene.ask(question, say_count(count)).hint(hint);
        }
    }

    fn explain(&self, q: State, column: usize) -> Sentence {
        let length = self.length_of(column);
        let state = hues::state(self.input, q);
        match self.columns[column].get(q).map(say_count) {
            Some(count) => {
                say!("Words of length {length} accepted from {state}: {count}.", length, state, count)
            }
            None => say!("Words of length {length} accepted from {state}: not counted yet.", length, state),
        }
    }
}

impl Show for Counting<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Cell(q) => (line::SUM, self.tell_cell(q)),
            Event::Done => (line::TOTAL, self.tell_total()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let input = self.input;
        self.ask(event, scene);
        let last = self.columns.len() - 1;
        let current = if let Event::Cell(q) = event { Some(q) } else { None };
        let role = |q: State, column: usize| match current {
            Some(p) if column == last => Role::New.when(p == q),
            Some(p) => Role::Used.when(column + 1 == last && input.edges(p).any(|(_, next)| next == q)),
            None => Role::Current.when(event == Event::Done && column == last && input.is_initial(q)),
        };
        scene
            .table(COUNTS, (input.len(), last + 1), (current.unwrap_or(0), last))
            .lead()
            .head(|column| cell(self.length_of(column)))
            .margin(|q| input.marks(q))
            .stub(|q| cell(input.name(q)).group(q))
            .cells(|q, column| {
                self.columns[column]
                    .get(q)
                    .map(|number| cell(say_count(number)).role(role(q, column)))
                    .unwrap_or_default()
            })
            .explain(|q, column| self.explain(q, column));
        Picture::of(input)
            .groups(Some)
            .states(|q| Role::Current.when(current == Some(q)))
            .cells(|q, _| Role::Used.when(current == Some(q)))
            .focus(current.unwrap_or(0), 0)
            .diagram(scene, views::AUTOMATON)
            .rank(Rank::Main);
    }
}
