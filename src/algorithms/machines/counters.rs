//! Runs a machine with counters, or a vector addition system (Amarilli §5). One counter is a stack of one
//! symbol, so membership is decided; with more, a limit may leave it open.

use super::configurations::{Configuration, System, run};
use super::pushdown::{after_reading, draw_input};
use super::summaries::{Summaries, Transition};
use crate::legacy::old_prelude::*;
use crate::model::memory::{Counters, Test};
use crate::model::{AnyMachine, Word};

const LONGEST_BAR: usize = 24;
/// A counter is treated as a stack only while it starts and moves by no more than this.
const MOST_STACKED: u32 = 10_000;

pub const ENTRY: Entry = Entry {
    name: "run-counters",
    title: "Counter run",
    summary: "Read a word with counters, or with a vector addition system",
    keywords: "automate à compteur machine de Minsky VAS VASS système d'addition de vecteurs réseau de \
               Petri one-counter",
    inputs: &[Kind::Counters],
    examples: &["one-counter", "two-counters", "producer"],
    run: |job, trace| {
        let Object::Counters(counters) = job.object() else {
            unreachable!("the catalogue admits only counter machines")
        };
        let mut tally = Tally { counters, word: &job.word(&counters.machine.states.alphabet, trace)? };
        let ending = run(&mut tally, trace)?;
        let last = ending.run.as_ref().and_then(|run| run.last()).map(|last| last[2..].to_vec());
        Ok(ending.outcome(&tally).old_with("counters", last))
    },
    ..super::RUN
};

struct Tally<'a> {
    counters: &'a Counters,
    word: &'a Word,
}

fn name(counter: usize) -> String {
    format!("c{}", prose::subscript(counter + 1))
}

impl System for Tally<'_> {
    fn machine(&self) -> &dyn AnyMachine {
        &self.counters.machine
    }

    fn word(&self) -> &Word {
        self.word
    }

    fn start(&mut self, q: State) -> Configuration {
        [q as u64, 0].into_iter().chain(self.counters.start.iter().map(|&value| value.into())).collect()
    }

    fn leaving(&self, q: State) -> std::ops::Range<usize> {
        self.counters.machine.leaving(q)
    }

    fn apply(&mut self, from: &[u64], rule: usize) -> Option<Configuration> {
        let own = &self.counters.machine.rules[rule];
        let changed = |(counter, &value): (usize, &u64)| {
            own.label.changes[counter]
                .range()
                .contains(&value)
                .then(|| value.saturating_add_signed(own.label.changes[counter].add.into()))
        };
        [Some(own.to as u64), after_reading(self.word, from[1], own.label.read)]
            .into_iter()
            .chain(from[2..].iter().enumerate().map(changed))
            .collect()
    }

    fn accepts(&self, own: &[u64]) -> bool {
        own[1] == self.word.len() as u64
            && self.machine().states().is_final(own[0] as State)
            && !(self.counters.needs_zero && own[2..].iter().any(|&value| value > 0))
    }

    fn bytes(&self) -> usize {
        0
    }

    fn show(&self, own: &[u64]) -> String {
        prose::joined(&own[2..], ";")
    }

    fn deed(&self, rule: usize) -> String {
        let label = &self.counters.machine.rules[rule].label;
        let own = |(counter, &crate::model::memory::CounterChange { test, add: change }): (
            usize,
            &crate::model::memory::CounterChange,
        )| {
            let found = (test != Test::Any)
                .then(|| format!("finds {} {}", name(counter), Test::NAMES[test as usize]));
            let changed = (change != 0).then(|| {
                if change > 0 {
                    format!("adds {change} to {}", name(counter))
                } else {
                    format!("takes {} from {}", change.unsigned_abs(), name(counter))
                }
            });
            found.into_iter().chain(changed)
        };
        let read =
            if label.read == EPSILON { "nothing" } else { self.machine().states().alphabet.sign(label.read) };
        prose::and(
            [format!("reads {read}")].into_iter().chain(label.changes.iter().enumerate().flat_map(own)),
        )
    }

    fn link(&self, rule: usize) -> String {
        self.machine().states().alphabet.sign(self.counters.machine.rules[rule].label.read).into()
    }

    fn acceptance(&self) -> &'static str {
        if self.counters.needs_zero {
            "a final state, with the word read and every counter at zero"
        } else {
            "a final state, with the word read"
        }
    }

    fn draw(&self, scene: &mut Scene, own: &[u64], rule: Option<usize>) {
        let label = rule.map(|rule| &self.counters.machine.rules[rule].label);
        draw_input(scene, self.word, own[1], label.map(|label| label.read));
        let change = |counter: usize| label.map_or(0, |label| label.changes[counter].add);
        let before = |counter: usize| own[2 + counter].saturating_add_signed(-i64::from(change(counter)));
        let unit = (0..own.len() - 2)
            .map(|counter| own[2 + counter].max(before(counter)))
            .max()
            .unwrap_or(0)
            .div_ceil(LONGEST_BAR as u64)
            .max(1);
        let line = |counter: usize| {
            let [now, earlier] =
                [own[2 + counter], before(counter)].map(|value| value.div_ceil(unit) as usize);
            vec![
                faint(format!("{} ", name(counter))),
                cell(format!("{:>2} ", own[2 + counter])).role(Role::Changed.when(change(counter) != 0)),
                cell("█".repeat(now.min(earlier))).group(2 * counter),
                cell("█".repeat(now.saturating_sub(earlier))).role(Role::New),
                faint("░".repeat(earlier.saturating_sub(now))),
            ]
        };
        scene.list("Counters", own.len() - 2, 0, line).rank(Rank::Main).note(if unit > 1 {
            format!("█ is {unit}")
        } else {
            String::new()
        });
    }

    fn grows(&self, earlier: &[u64], later: &[u64]) -> bool {
        earlier[2] < later[2]
    }

    fn summaries(&self) -> Option<Summaries> {
        const BOTTOM: Symbol = 0;
        const UNIT: Symbol = 1;
        let (&[start], machine) = (&self.counters.start[..], &self.counters.machine) else { return None };
        if start > MOST_STACKED
            || machine.rules.iter().any(|rule| rule.label.changes[0].add.unsigned_abs() > MOST_STACKED)
        {
            return None;
        }
        let transitions = machine.rules.iter().map(|rule| {
            let ((least, most), change) =
                (rule.label.changes[0].range().into_inner(), rule.label.changes[0].add);
            let word = |units: u64| {
                std::iter::repeat_n(UNIT, units as usize)
                    .chain((most == 0).then_some(BOTTOM))
                    .collect::<Vec<_>>()
            };
            // A rule that tests for zero and then subtracts never applies, and no stack has two bottoms.
            let pop = if least > most { vec![BOTTOM; 2] } else { word(least) };
            Transition {
                from: rule.from,
                read: rule.label.read,
                pop,
                push: word(least.saturating_add_signed(change.into())),
                to: rule.to,
            }
        });
        let (finals, needs_zero) = (machine.states.finals.clone(), self.counters.needs_zero);
        Some(Summaries {
            transitions: transitions.collect(),
            initial: machine.states.initial.clone(),
            stack: std::iter::repeat_n(UNIT, start as usize).chain([BOTTOM]).collect(),
            accepts: Box::new(move |q, top| finals[q] && (!needs_zero || top == Some(BOTTOM))),
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::algorithms::testing::*;

    #[test]
    fn the_examples_count_what_they_say() {
        let accepts = |name: &str, word| {
            json_from("run", &[&format!("example:{name}")], &[("word", word)])["accepted"].clone()
        };
        assert_eq!(
            ["aabbc", "abbcc", "abbccc"].map(|word| accepts("one-counter", word)),
            [true, true, false]
        );
        assert_eq!(["aabbcc", "aabbc"].map(|word| accepts("two-counters", word)), [true, false]);
        assert_eq!(["ppcpcc", "pppccc", "cp"].map(|word| accepts("producer", word)), [true, false, false]);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn one_counter_agrees_with_a_search_up_to_a_high_value(rules in prop::collection::vec((0..3usize, 0..3usize, 0..3usize, 0..3usize, -2..3i64), 1..7), needs_zero: bool, word in "[ab]{0,3}") {
            let rows: Vec<_> = rules.iter().map(|&(p, a, test, q, change)| json!([p, (["a", "b", ""][a]), (["any", "zero", "positive"][test]), q, change])).collect();
            let source = json!({ "kind": "counter", "alphabet": "ab", "initial": 0, "final": 1, "accept": if needs_zero { "zero" } else { "final-state" }, "transitions": rows });
            let (mut seen, mut pending) = (BTreeSet::new(), vec![(0, 0, 0)]);
            while let Some((state, read, value)) = pending.pop() {
                for &(_, a, test, q, change) in rules.iter().filter(|rule| rule.0 == state) {
                    let fits = [true, value == 0, value > 0][test] && (0..200).contains(&(value + change)) && (a == 2 || word.as_bytes().get(read) == Some(&b"ab"[a]));
                    pending.extend(Some((q, read + usize::from(a < 2), value + change)).filter(|&next| fits && seen.insert(next)));
                }
            }
            let expected = seen.iter().any(|&(q, read, value)| q == 1 && read == word.len() && !(needs_zero && value > 0));
            prop_assert_eq!(&json_from("run", &[&source.to_string()], &[("word", &word)])["accepted"], &json!(expected));
        }
    }
}
