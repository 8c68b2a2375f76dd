//! The powers of an element (Carton 1.144): a tail, then a cycle, which holds exactly one idempotent.
//! Time O(tail + period) products.

use rustc_hash::FxHashMap;
use serde_json::json;

use super::monoid::{Element, Monoid, SYNTACTIC_FLAG};
use crate::engine::{Diagram, Edge, Vertex};
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "powers",
    title: "Powers of an element",
    chapter: Chapter::Algebra,
    summary: "Multiply an element by itself until it comes round",
    keywords: "puissances poêle à frire indice période idempotent oméga frying pan",
    options: &[Opt::text("element", "The element: a word, or its name in a table"), SYNTACTIC_FLAG],
    examples: &["lasso", "counts-to-three"],
    run: |job, trace| {
        let text = job.old_text("element")?;
        let monoid = Monoid::of(job, job.object(), job.old_flag("syntactic"), trace)?;
        let state = Powers::of(&monoid, monoid.element(text, trace)?, trace)?;
        let names: Vec<String> = state.powers.iter().map(|&x| monoid.spell(x)).collect();
        let fields = json!({"index": state.index, "period": state.period(), "idempotent": names[state.idempotent_exponent() - 1], "powers": names});
        Ok(Outcome::stating(state.tell(Event::Done).1, fields)
            .size("index", state.index)
            .size("period", state.period()))
    },
    ..Entry::ON_A_LANGUAGE
};

const MOST_DRAWN: usize = 24;

pub struct Powers<'a> {
    monoid: &'a Monoid,
    /// x, x², and so on, all different.
    pub powers: Vec<Element>,
    /// The exponent of the first power that comes again, or 0 until one has.
    pub index: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Power,
    Repeat,
    Done,
}

impl<'a> Powers<'a> {
    pub fn of(monoid: &'a Monoid, x: Element, trace: &mut Trace) -> Result<Self> {
        let (mut state, word) = (Self { monoid, powers: Vec::new(), index: 0 }, monoid.word(x));
        let (mut exponents, mut power) = (FxHashMap::default(), x);
        state.index = loop {
            if let Some(earlier) = exponents.insert(power, state.powers.len() + 1) {
                break earlier;
            }
            state.powers.push(power);
            trace.step(Event::Power, &state)?;
            power = monoid.read(power, &word).unwrap_or(x);
        };
        trace.step(Event::Repeat, &state)?;
        trace.conclude(Event::Done, &state)?;
        Ok(state)
    }

    pub fn period(&self) -> usize {
        self.powers.len() + 1 - self.index
    }

    /// The one multiple of the period that lies on the cycle.
    fn idempotent_exponent(&self) -> usize {
        self.index.next_multiple_of(self.period())
    }

    pub fn idempotent(&self) -> Element {
        self.powers[self.idempotent_exponent() - 1]
    }

    /// The frying pan: the tail is its handle.
    pub fn pan(&self, epoch: usize) -> Diagram {
        let (last, is_closed) = (self.powers.len(), self.index > 0);
        let first = (last + 1).saturating_sub(MOST_DRAWN).max(1);
        let vertex = |id: usize| {
            let label = cell(format!("x{}", prose::superscript(id)))
                .group(is_closed.then_some(if id < self.index { 4 } else { 3 }));
            let accepting = is_closed && id == self.idempotent_exponent();
            Vertex {
                id,
                label: label.role(Role::New.when(!is_closed && id == last)),
                initial: id == 1,
                accepting,
                sink: false,
            }
        };
        let ends = (first..last)
            .map(|from| (from, from + 1))
            .chain((self.index >= first).then_some((last, self.index)));
        let edge = |(from, to)| Edge {
            from,
            to,
            label: cell("x").role(Role::Used.when(is_closed && from >= self.index)),
        };
        Diagram {
            nodes: (first..=last).map(vertex).collect(),
            edges: ends.map(edge).collect(),
            undirected: false,
            epoch,
            omitted: first - 1,
            focus: Some(last),
        }
    }
}

impl Show for Powers<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "compute x, x², x³, … while they are new",
            "the first that repeats closes a cycle",
            "on it, the multiple of the period is idempotent",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (last, name) = (self.powers.len(), |exponent: usize| self.monoid.name(self.powers[exponent - 1]));
        let power = |exponent| format!("x{}", prose::superscript(exponent));
        match event {
            Event::Power if last == 1 => {
                (1, format!("Let x = {}. The monoid is finite, so its powers cannot all differ.", name(1)))
            }
            Event::Power => (
                1,
                format!(
                    "{} = {} · {} = {}, which no smaller power is.",
                    power(last),
                    name(last - 1),
                    name(1),
                    name(last)
                ),
            ),
            Event::Repeat => (
                2,
                format!(
                    "{} = {} · {} = {}, which is {} again. From here on the powers go round a cycle of {}.",
                    power(last + 1),
                    name(last),
                    name(1),
                    name(self.index),
                    power(self.index),
                    self.period()
                ),
            ),
            Event::Done => {
                let exponent = self.idempotent_exponent();
                (
                    3,
                    format!(
                        "The index is {} and the period {}, so the tail has {}. The idempotent power is {} \
                         = {}: {exponent} more steps are whole turns of the cycle.",
                        self.index,
                        self.period(),
                        counted(self.index - 1, "element"),
                        power(exponent),
                        name(exponent)
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (monoid, last) = (self.monoid, self.powers.len() - 1);
        let power = |exponent| format!("x{}", prose::superscript(exponent));
        match event {
            Event::Power | Event::Repeat if last > 0 || event == Event::Repeat => {
                let exponent = last + 1 + usize::from(event == Event::Repeat);
                scene.ask_whether(
                    format!("Is {} equal to a smaller power?", power(exponent)),
                    event == Event::Repeat,
                );
            }
            Event::Done => {
                scene.old_ask("What is the least n for which xⁿ is idempotent?", self.idempotent_exponent())
            }
            _ => {}
        }
        scene
            .table("Powers", (last + 1, monoid.automaton.len() + 1), (last, 0))
            .head(|column| column.checked_sub(1).map_or(faint("is"), |q| cell(monoid.automaton.name(q))))
            .stub(|row| {
                cell(format!("x{}", prose::superscript(row + 1)))
                    .role(Role::New.when(event == Event::Power && row == last))
            })
            .cells(|row, column| {
                cell(column.checked_sub(1).map_or_else(
                    || monoid.name(self.powers[row]),
                    |q| monoid.image_text(self.powers[row], q),
                ))
            })
            .rank(Rank::Side);
        scene.diagram("Frying pan", self.pan(0)).rank(Rank::Main).note(if self.index > 0 {
            "doubled: the idempotent"
        } else {
            ""
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn a_lasso_has_its_tail_and_its_cycle() {
        let result = json_from("powers", &["example:lasso"], &[]);
        assert_eq!(
            [&result["index"], &result["period"], &result["idempotent"]],
            [&json!(3), &json!(4), &json!("aaaa")]
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn finds_the_first_repeat_and_the_only_idempotent(dfa in small_dfas(), pick: prop::sample::Index) {
            let monoid = monoid_of(&dfa);
            let x = pick.index(monoid.len());
            let (found, power) = (Powers::of(&monoid, x, &mut unwatched()).unwrap(), |n: usize| monoid.read(0, &monoid.word(x).repeat(n)).unwrap());
            prop_assert_eq!((1..).find_map(|j| (1..j).find(|&i| power(i) == power(j)).map(|i| (i, j - i))), Some((found.index, found.period())));
            prop_assert!(monoid.is_idempotent(found.idempotent()));
        }
    }
}
