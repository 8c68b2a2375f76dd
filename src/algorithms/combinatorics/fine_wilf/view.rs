//! The freest word under its two periods, and what it was at each length.

use super::{Demands, Event, Growth, letter_name, spell};
use crate::algorithms::combinatorics::LONGEST_SAID;
use crate::engine::{
    Cell, Heading, Line, Role, Scene, Sentence, Show, Value, cell, faint, mark, pseudo_code, say,
};
use crate::model::prose;
use crate::views;

const FREEST: Heading = Heading::new("freest-word", "The freest word");
const BOUND: Heading = Heading::new("bound", "The bound");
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
                    "Neither period reaches back from position {n}, so it is free: it gets a letter of its \
                     own.",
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
            bound = Value::number(self.bound()),
            divisor = Value::formula(format!("gcd({p},{q})")),
            gcd = Value::number(gcd)
        );
        let Some(witness) = &self.witness else { return said };
        let word =
            Value::word(prose::word(&spell(&witness[..witness.len().min(LONGEST_SAID + 1)]), LONGEST_SAID));
        said.then(say!("One letter shorter, {word} has both periods and not that one.", word))
    }

    /// Each brace is one period long, so that the letter after it must be the one that it starts with.
    fn draw_freest(&self, scene: &mut Scene) {
        let newest = self.leaders.len() - 1;
        let letter = |at: usize| {
            let Some(distance) = newest.checked_sub(at) else { return mark("·") };
            let role =
                Role::New.when(distance == 0).or(Role::Used.when([self.p, self.q].contains(&distance)));
            letter_cell(self.letter(at)).role(role)
        };
        let reach = |name: &str, period: usize| {
            newest.checked_sub(period).map(|start| (start..newest, cell(format!("{name} = {period}"))))
        };
        scene
            .strips(FREEST, self.bound(), newest)
            .lead()
            .ruler()
            .strip("", letter)
            .braces(reach("p", self.p))
            .braces(reach("q", self.q));
    }

    fn draw_history(&self, scene: &mut Scene) {
        let lengths = self.history.len();
        scene
            .table(HISTORY, (lengths, lengths), (lengths - 1, 0))
            .stub(|row| faint(row + 1))
            .cells(|row, at| self.history[row].get(at).copied().map(letter_cell).unwrap_or_default());
    }

    /// The last word cut by the gcd, and the word that escapes, cut by each period.
    fn draw_bound(&self, scene: &mut Scene) {
        let bound = self.bound();
        let blocks = |name: &str, period: usize, length: usize| {
            views::spans_in_view(scene, length, 0, |at| {
                let start = at - at % period;
                let label = if start + period <= length { format!("{name}{period}") } else { "…".into() };
                Some((start..length.min(start + period), cell(label)))
            })
        };
        let by_gcd =
            if self.gcd == 1 { vec![(0..bound, cell("one letter"))] } else { blocks("", self.gcd, bound) };
        let by_p = blocks("p = ", self.p, bound - 1);
        let by_q = blocks("q = ", self.q, bound - 1);
        let pane = scene
            .strips(BOUND, bound, 0)
            .lead()
            .ruler()
            .strip(&prose::counted(bound, "letter"), |at| letter_cell(self.letter(at)))
            .braces(by_gcd);
        if let Some(witness) = &self.witness {
            let letter = |at| witness.get(at).copied().map(letter_cell).unwrap_or_default();
            pane.strip(&prose::counted(witness.len(), "letter"), letter).braces(by_p).braces(by_q);
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let &Self { p, q, .. } = self;
        let n = self.leaders.len();
        match event {
            Event::Grow(Demands { of_p: None, .. }) => {}
            Event::Grow(Demands { of_p: Some(x), of_q: Some(y) }) if x != y => scene
                .ask(
                    say!(
                        "With the periods {p} and {q}, position {n} makes two letters equal. Which two?",
                        p,
                        q,
                        n
                    ),
                    Value::set([say_letter(x), say_letter(y)]),
                )
                .hint(say!("Each period makes the new position equal to the one that lies so far back.")),
            Event::Grow(Demands { of_p: Some(x), .. }) => scene
                .ask(
                    say!("With the periods {p} and {q}, which letter must position {n} hold?", p, q, n),
                    say_letter(x),
                )
                .hint(say!("A word has the period p if any two letters that lie p apart are equal.")),
            Event::Done => scene
                .ask(
                    say!(
                        "At length {n}, which period do {p} and {q} force on every word? Give the least.",
                        n,
                        p,
                        q
                    ),
                    self.gcd,
                )
                .hint(say!("The freest such word has as many different letters as its period is long.")),
        }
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
        self.ask(event, scene);
        match event {
            Event::Grow(_) => {
                self.draw_freest(scene);
                self.draw_history(scene);
            }
            Event::Done => self.draw_bound(scene),
        }
        scene.counter("letters", self.letters);
    }
}
