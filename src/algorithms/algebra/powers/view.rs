//! What each step says, and the table of the powers.

use super::{Event, Powers};
use crate::algorithms::algebra::monoid::IDENTITY;
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, Structure, Value, cell, faint, pseudo_code, say,
};
use crate::model::{Transitions, prose};

const POWERS: Heading = Heading::new("powers", "Powers");
const FRYING_PAN: Heading = Heading::new("frying-pan", "Frying pan");

const TAIL_GROUP: usize = 4;
const CYCLE_GROUP: usize = 3;

pseudo_code!(mod line {
    POWER: "compute x, x², x³, … while they are new",
    REPEAT: "the first that repeats closes a cycle",
    IDEMPOTENT: "on it, the multiple of the period is idempotent",
});

const CODE_FROM_ZERO: &[&str] = &["compute x⁰, x¹, x², … while they are new", line::CODE[1], line::CODE[2]];

pub(super) fn power_name(exponent: usize) -> String {
    format!("x{}", prose::superscript(exponent))
}

impl Powers<'_> {
    pub(super) fn group(&self, exponent: usize) -> Option<usize> {
        self.has_cycle.then_some(if exponent < self.index { TAIL_GROUP } else { CYCLE_GROUP })
    }

    /// `x³`, in the hue that it has in the frying pan.
    pub fn say_power(&self, exponent: usize) -> Value {
        Value::formula(power_name(exponent)).group(self.group(exponent))
    }

    /// The element that a power is, in the same hue.
    pub fn say_element(&self, exponent: usize) -> Value {
        self.monoid.say(self.power(exponent)).group(self.group(exponent))
    }

    fn say_base(&self) -> Value {
        self.monoid.say(self.x).group(self.group(1))
    }

    fn tell_power(&self) -> Sentence {
        let last = self.last();
        let x = self.say_base();
        if last == 0 {
            return say!(
                "Let x = {x}, and start from the identity, {power} = {identity}. The monoid is finite, so \
                 the powers cannot all differ.",
                x,
                power = self.say_power(0),
                identity = self.say_element(0)
            );
        }
        if last == self.first {
            return say!("Let x = {x}. The monoid is finite, so its powers cannot all differ.", x);
        }
        say!(
            "{power} = {previous} · {x} = {product}, which no smaller power is.",
            power = self.say_power(last),
            previous = self.say_element(last - 1),
            x,
            product = self.say_element(last)
        )
    }

    fn tell_repeat(&self) -> Sentence {
        let last = self.last();
        if self.period() == 1 {
            return say!(
                "{power} = {previous} · {x} = {previous}, which is {earlier} again. From here on the powers \
                 never change.",
                power = self.say_power(last + 1),
                previous = self.say_element(last),
                x = self.say_base(),
                earlier = self.say_power(last)
            );
        }
        say!(
            "{power} = {previous} · {x} = {product}, which is {earlier} again. From here on the powers go \
             round a cycle of {period}.",
            power = self.say_power(last + 1),
            previous = self.say_element(last),
            x = self.say_base(),
            product = self.say_element(self.index),
            earlier = self.say_power(self.index),
            period = self.period()
        )
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let exponent = self.idempotent_exponent();
        if self.index == 0 {
            return say!(
                "The index is 0 and the period {period}: the pan has no handle. So {power} is the identity, \
                 and x has an inverse, as in a group.",
                period = self.period(),
                power = self.say_power(self.period())
            );
        }
        say!(
            "The index is {index} and the period {period}, so the tail has {tail} {tail:element|elements}. \
             The idempotent power is {power} = {idempotent}, as {period} divides {exponent}.",
            exponent,
            index = self.index,
            period = self.period(),
            tail = self.index - self.first,
            power = self.say_power(exponent),
            idempotent = self.say_element(exponent)
        )
    }

    /// The first column names each power, and the others say where it sends each state.
    fn draw_table(&self, event: Event, scene: &mut Scene) {
        let monoid = self.monoid;
        let newest = self.powers.len() - 1;
        let state_in = |column: usize| column.checked_sub(1);
        scene
            .table(POWERS, (self.powers.len(), monoid.automaton.len() + 1), (newest, 0))
            .head(|column| state_in(column).map_or(faint("is"), |q| cell(monoid.automaton.name(q))))
            .stub(|row| {
                cell(power_name(row + self.first))
                    .group(self.group(row + self.first))
                    .role(Role::New.when(event == Event::Power && row == newest))
            })
            .cells(|row, column| {
                match state_in(column) {
                    Some(q) => cell(monoid.image_text(self.powers[row], q)),
                    None => cell(monoid.name(self.powers[row])),
                }
                .group(self.group(row + self.first))
            })
            .rank(Rank::Side);
    }

    /// The power with this exponent, times x.
    fn draw_product(&self, exponent: usize, scene: &mut Scene) {
        let left = if exponent == 0 { IDENTITY } else { self.power(exponent) };
        let label = |x| {
            let place = self.powers.iter().position(|&power| power == x);
            cell(self.monoid.name(x)).group(place.and_then(|place| self.group(place + self.first)))
        };
        self.monoid.draw_product(scene, (left, self.base()), label);
    }

    /// The product that closes the cycle.
    pub fn draw_repeat(&self, scene: &mut Scene) {
        self.draw_product(self.last(), scene);
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let last = self.last();
        let name = |exponent| Value::formula(power_name(exponent));
        match event {
            Event::Power if last <= 1 => {}
            Event::Power => {
                let hint = say!(
                    "Take the row of {previous}, and move each state in it on as x does.",
                    previous = name(last - 1)
                );
                self.monoid.ask_for_map(name(last), self.power(last), hint, scene);
            }
            Event::Repeat => scene
                .ask(
                    say!(
                        "{power} is a smaller power of x again. What is its exponent?",
                        power = name(last + 1)
                    ),
                    self.index,
                )
                .or([power_name(self.index)])
                .hint(say!("Move each state in the last row on as x does, and look for those images.")),
            Event::Done if self.first == 0 => scene
                .ask(say!("How many powers lie on the handle of the pan, off its cycle?"), self.index)
                .hint(say!("They are the powers that never come again, and the count starts with x⁰.")),
            Event::Done => scene
                .ask(say!("What is the least n ≥ 1 for which xⁿ is idempotent?"), self.idempotent_exponent())
                .hint(say!("xⁿ must lie on the cycle, and n more steps must lead back to it.")),
        }
    }
}

impl Show for Powers<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::Power => (line::POWER, self.tell_power()),
            Event::Repeat => (line::REPEAT, self.tell_repeat()),
            Event::Done => (line::IDEMPOTENT, self.tell_result()),
        };
        (if self.first == 0 { line.reworded(CODE_FROM_ZERO) } else { line }, sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        self.draw_table(event, scene);
        let mut pan = self.frying_pan(0);
        // Finding the idempotent is the last step's work.
        let is_done = event == Event::Done;
        for vertex in &mut pan.nodes {
            vertex.accepting &= is_done;
            // The round rim is drawn only between plain names.
            if !matches!(pan.structure, Structure::Web) {
                vertex.lines = vec![vec![cell(self.monoid.name(self.power(vertex.id)))]];
            }
        }
        pan.has_spare_lines = true;
        scene.diagram(FRYING_PAN, pan).lead().note(if is_done {
            "double border: the idempotent"
        } else {
            ""
        });
        if self.has_cycle {
            self.draw_repeat(scene);
        } else if let Some(previous) = self.last().checked_sub(1) {
            self.draw_product(previous, scene);
        }
    }
}
