//! Completion with a sink (Bégay §3.3.1), in time linear in the full table.

use crate::algorithms::prelude::*;
use crate::algorithms::views;

pub const ENTRY: Entry = Entry {
    name: "complete",
    title: "Completion",
    summary: "Send every missing transition to a sink",
    keywords: "complétion compléter puits poubelle sink trap",
    examples: &["two-words", "contains-aba"],
    run: |job, trace| Ok(Outcome::automaton(complete(&convert::nfa(job.object(), trace)?, trace)?)),
    ..Entry::ON_A_LANGUAGE
};

struct Completion<'a> {
    input: &'a Automaton,
    result: Editable,
    sink: State,
    filled: usize,
}

#[derive(Clone, Copy)]
enum Event {
    Sink,
    Fill(State),
    Done,
}

pub fn complete(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    trace.limits().check_bytes(32 * input.len() * input.alphabet.len(), "the full table")?;
    let mut state = Completion { input, result: Editable::of(input), sink: input.len(), filled: 0 };
    if !input.is_complete() {
        state.result.add_state("∅");
        input.alphabet.letters().for_each(|a| state.result.add(state.sink, a, state.sink));
        trace.step(Event::Sink, &state)?;
        for q in input.states() {
            let before = state.filled;
            for a in missing_letters(input, q) {
                state.result.add(q, a, state.sink);
                state.filled += 1;
            }
            if state.filled > before {
                trace.step(Event::Fill(q), &state)?;
            }
        }
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state.result.finish())
}

fn missing_letters(automaton: &Automaton, q: State) -> impl Iterator<Item = Symbol> {
    automaton.alphabet.letters().filter(move |&a| automaton.targets(q, a).len() == 0)
}

impl Show for Completion<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "add a sink: not final, and every letter loops on it",
            "for each state q and letter x with no transition:",
            "    add q ─x→ sink",
            "the language is unchanged",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let sink = || self.result.name(self.sink);
        match event {
            Event::Sink => (
                1,
                format!(
                    "Some cells of the table are empty. They will lead to a new state {}, which no word leaves and none is accepted from.",
                    sink()
                ),
            ),
            Event::Fill(q) => {
                let letters = prose::and(missing_letters(self.input, q).map(|a| self.input.alphabet.name(a)));
                (
                    3,
                    format!(
                        "{} had no transition on {letters}: a run stopped there. Now it goes on to {}, and still rejects.",
                        self.input.name(q),
                        sink()
                    ),
                )
            }
            Event::Done if self.filled == 0 => (
                4,
                "Every state has a transition on every letter: the automaton is complete as it is.".into(),
            ),
            Event::Done => (
                4,
                format!(
                    "The sink {} takes the {}, so every word has a run to its end.",
                    sink(),
                    counted(self.filled, "missing transition")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let row = match event {
            Event::Sink => Some(self.sink),
            Event::Fill(q) => Some(q),
            Event::Done => None,
        };
        let picture = Picture::editable(&self.result)
            .states(|q| {
                if q == self.sink {
                    Role::New.when(row == Some(q))
                } else {
                    Role::Current.when(row == Some(q))
                }
            })
            .edges(|p, _, q| {
                if q == self.sink && row == Some(p) { Role::New } else { Role::Faint.when(q == self.sink) }
            })
            .focus(row.unwrap_or(0), 0);
        views::both(scene, &picture, "Automaton");
        scene.counter("cells filled", self.filled);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn the_sink_takes_no_name_of_the_users() {
        let result = automaton_from(
            "complete",
            &["initial: ∅\nfinal: ∅\nalphabet: ab\ntransitions: [[∅, a, ∅]]"],
            &[],
        );
        assert_eq!(format!("{result:?}"), "\n→* ∅: a→∅ b→∅'\n   ∅': a→∅' b→∅'");
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn fills_the_table_and_keeps_the_language(input in nfas()) {
            let result = apply("complete", &input);
            prop_assert!(result.is_complete());
            prop_assert_eq!(language(&result), language(&input));
        }
    }
}
