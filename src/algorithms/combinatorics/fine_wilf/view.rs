//! The freest word under its two periods, and what it was at each length.

use super::{Demands, Event, Growth, letter_name};
use crate::algorithms::combinatorics::LONGEST_SAID;
use crate::engine::{Cell, Heading, Line, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::model::prose;

const FREEST: Heading = Heading::new("freest-word", "The freest word");
const HISTORY: Heading = Heading::new("history", "At each length");

pseudo_code!(mod line {
    FREE: "add a position n: a new letter,",
    COPY: "    or the letter at n − p,",
    MERGE: "    and make that at n − q the same",
    STOP: "stop at n = p + q − gcd(p, q)",
});

fn say_letter(letter: usize) -> Value {
    Value::letter(letter_name(letter)).group(letter)
}

fn letter_cell(letter: usize) -> Cell {
    cell(letter_name(letter)).group(letter)
}

impl Growth {
    fn tell_growth(&self, Demands { of_p, of_q }: Demands) -> (Line, Sentence) {
        let &Self { p, q, letters, .. } = self;
        let n = self.leaders.len();
        match (of_p, of_q) {
            (None, _) => (
                line::FREE,
                say!(
                    "Position {n} is less than a period from the start, so it is free: it gets a letter of \
                     its own.",
                    n
                ),
            ),
            (Some(x), None) => (
                line::COPY,
                say!(
                    "The period {p} makes position {n} equal to position {earlier}, which holds {x}. The \
                     period {q} says nothing yet.",
                    p,
                    n,
                    earlier = n - p,
                    x = say_letter(x),
                    q
                ),
            ),
            (Some(x), Some(y)) if x == y => {
                (line::MERGE, say!("Both periods ask for {x} at position {n}.", x = say_letter(x), n))
            }
            (Some(x), Some(y)) => (
                line::MERGE,
                say!(
                    "Position {n} must equal position {by_p} and position {by_q}. So {x} and {y} are one \
                     letter, and {letters} {letters:letter|letters} {letters:is|are} left.",
                    n,
                    by_p = n - p,
                    by_q = n - q,
                    x = say_letter(x),
                    y = say_letter(y),
                    letters
                ),
            ),
        }
    }

    fn tell_done(&self) -> Sentence {
        let &Self { p, q, gcd, .. } = self;
        let said = say!(
            "At length {sum} = {bound}, the word has the period {divisor} = {gcd}.",
            sum = Value::formula(format!("{p}+{q}−{gcd}")),
            bound = Value::number(self.bound()).result(),
            divisor = Value::formula(format!("gcd({p},{q})")),
            gcd = Value::number(gcd).result()
        );
        let Some(witness) = &self.witness else { return said };
        let word = Value::word(prose::word(witness, LONGEST_SAID));
        said.then(say!("One letter shorter, {word} has both periods and not that one.", word))
    }
}

impl Show for Growth {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Grow(demands) => self.tell_growth(demands),
            Event::Done => (line::STOP, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let n = self.leaders.len();
        let is_growing = matches!(event, Event::Grow(_));
        let letter = |at: usize| {
            if at >= n {
                return faint("·");
            }
            let distance = n - 1 - at;
            let role =
                Role::New.when(distance == 0).or(Role::Used.when([self.p, self.q].contains(&distance)));
            letter_cell(self.letter(at)).role(role.when(is_growing))
        };
        let reach = |name: &str, period: usize| {
            (is_growing && n > period).then(|| (n - 1 - period..n, cell(format!("{name} = {period}"))))
        };
        scene
            .strips(FREEST, self.bound(), n - 1)
            .lead()
            .ruler()
            .strip("", letter)
            .braces(reach("p", self.p))
            .braces(reach("q", self.q));
        let lengths = self.history.len();
        scene
            .table(HISTORY, (lengths, lengths), (lengths - 1, 0))
            .stub(|row| faint(row + 1))
            .cells(|row, at| self.history[row].get(at).copied().map(letter_cell).unwrap_or_default());
        scene.counter("letters", self.letters);
    }
}
