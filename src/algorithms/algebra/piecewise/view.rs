//! The pairs that have passed, each with its idempotent, and the working for the current one.

use std::cmp::Ordering;

use super::{Event, Pair, Sides, Simon};
use crate::algorithms::algebra::MINIMAL_AUTOMATON;
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, Value, faint, pseudo_code, relation, say,
};
use crate::views::Picture;

const PAIRS: Heading = Heading::new("pairs", "Pairs");
const CHECK: Heading = Heading::new("check", "Check");

pseudo_code!(mod line {
    EACH: "for all x and y of the syntactic monoid:",
    POWER: "    e ← the idempotent power of xy",
    CHECK: "    check that e·x = e = y·e",
    DONE: "piecewise testable if every pair passes",
});

impl Simon<'_> {
    fn tell_pair(&self, pair: Pair) -> Sentence {
        let sides = self.sides(pair);
        let [x, y, e] = [pair.x, pair.y, sides.e].map(|element| self.monoid.say_in_hue(element));
        if sides.ex != sides.e {
            say!(
                "For x = {x} and y = {y}, the idempotent power of xy is e = {e}, but e·x = {ex}.",
                x,
                y,
                e,
                ex = self.monoid.say_in_hue(sides.ex)
            )
        } else if sides.ye != sides.e {
            say!(
                "For x = {x} and y = {y}, the idempotent power of xy is e = {e}, but y·e = {ye}.",
                x,
                y,
                e,
                ye = self.monoid.say_in_hue(sides.ye)
            )
        } else {
            say!(
                "For x = {x} and y = {y}, the idempotent power of xy is e = {e}, and both e·x and y·e are e \
                 again.",
                x,
                y,
                e
            )
        }
    }

    fn tell_failure(&self, pair: Pair) -> Sentence {
        say!("The language is not piecewise testable.")
            .then(self.tell_pair(pair))
            .then(say!("Yet after many turns of xy, one more x or y adds no short subword."))
    }

    fn draw_pairs(&self, current: Option<Pair>, scene: &mut Scene) {
        let mark = |x, y| {
            let pair = Pair { x, y };
            let e = self.monoid.label(self.sides(pair).e);
            match current.map(|current| pair.cmp(&current)) {
                Some(Ordering::Greater) => faint("·"),
                Some(Ordering::Equal) => {
                    e.before(if self.failure.is_some() { " ✗" } else { " ✓" }).role(Role::Current)
                }
                Some(Ordering::Less) | None => e.before(" ✓"),
            }
        };
        let focus = current.unwrap_or_default();
        scene
            .table(PAIRS, (self.monoid.len(), self.monoid.len()), (focus.x, focus.y))
            .corner("x\\y")
            .head(|y| self.monoid.label(y))
            .stub(|x| self.monoid.label(x))
            .cells(mark)
            .lead()
            .note("e, the idempotent power of xy")
            .explain(|x, y| self.tell_pair(Pair { x, y }));
    }

    fn draw_check(&self, pair: Pair, scene: &mut Scene) {
        let Sides { e, ex, ye } = self.sides(pair);
        let row = |formula: &str, element, role| {
            vec![relation(" = ").after(format!("{formula:>3}")), self.monoid.label(element).role(role)]
        };
        let rows = [
            row("x", pair.x, Role::Plain),
            row("y", pair.y, Role::Plain),
            row("xy", self.product(pair.x, pair.y), Role::Plain),
            row("e", e, Role::Plain),
            row("e·x", ex, Role::verdict(ex == e)),
            row("y·e", ye, Role::verdict(ye == e)),
        ];
        scene.list(CHECK, rows.len(), 0, |index| rows[index].clone());
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        // Where y is the identity, the idempotent is one that the first row has.
        let Event::Test(pair @ Pair { y: 1.., .. }) = event else { return };
        let Sides { e, ex, ye } = self.sides(pair);
        let [x, y] = [pair.x, pair.y].map(|element| self.monoid.say(element));
        if self.failure.is_some() {
            let (formula, product) = if ex == e { ("y·e", ye) } else { ("e·x", ex) };
            let question = say!(
                "For x = {x} and y = {y}, the idempotent power of xy is e = {e}. Which element is {formula}?",
                x,
                y,
                e = self.monoid.say(e),
                formula = Value::formula(formula)
            );
            scene.ask(question, self.monoid.say(product)).hint(say!(
                "In the Cayley table, the left factor gives the row and the right one the column."
            ));
        } else if e != self.product(pair.x, pair.y - 1) {
            // Otherwise the answer is still lit, from the pair before.
            scene
                .ask(
                    say!("For x = {x} and y = {y}, which power of xy is idempotent? Name the element.", x, y),
                    self.monoid.say(e),
                )
                .hint(say!(
                    "Find xy in the Cayley table, and multiply by it until an element is its own square."
                ));
        }
    }
}

impl Show for Simon<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match (event, self.failure) {
            (Event::Test(pair), _) => (line::CHECK, self.tell_pair(pair)),
            (Event::Done, Some(pair)) => (line::CHECK, self.tell_failure(pair)),
            (Event::Done, None) => (
                line::DONE,
                say!(
                    "Every pair passes, so the language is piecewise testable: for some n, the subwords of \
                     up to n letters decide membership."
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| {
            if matches!(event, Event::Done) {
                notes.say(say!("For each x and y, the idempotent power e of xy must have e·x = e = y·e."));
                notes.keep(PAIRS);
                notes.result(CHECK);
            }
        });
        self.ask(event, scene);
        let current = if let Event::Test(pair) = event { Some(pair) } else { self.failure };
        self.draw_pairs(current, scene);
        if let Some(pair) = current {
            self.draw_check(pair, scene);
        }
        if self.monoid.is_small() {
            let lit = Vec::from_iter(current.map(|pair| (pair.x, pair.y)));
            self.monoid.draw_cayley_table(scene, &lit).rank(Rank::Side);
        }
        Picture::of(&self.monoid.automaton).diagram(scene, MINIMAL_AUTOMATON);
        if event == Event::Done {
            scene.verdict(self.failure.is_none());
        }
    }
}
