//! Trimming by two breadth-first searches (Bertrand, "Automates complets/émondés"), in linear time.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use crate::algorithms::prelude::*;
use crate::algorithms::views;

pub const ENTRY: Entry = Entry {
    name: "trim",
    title: "Trimming",
    summary: "Keep the states that lie between an initial and a final one",
    keywords: "émonder émondage accessible co-accessible utile useful reachable",
    examples: &["useless-states", "two-words"],
    run: |job, trace| Ok(Outcome::automaton(trim(&convert::nfa(job.object(), trace)?, trace)?)),
    ..Entry::ON_A_LANGUAGE
};

const FORWARDS: usize = 0;
const BACKWARDS: usize = 1;

struct Trim<'a> {
    input: &'a Automaton,
    /// The states that each search has found.
    found: Vec<FixedBitSet>,
    queue: VecDeque<State>,
    fresh: Vec<State>,
}

#[derive(Clone, Copy)]
enum Event {
    Start,
    Visit(State),
    Done,
}

pub fn trim(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut state = Trim::new(input);
    state.search(input, trace)?;
    state.search(&input.reversed(), trace)?;
    Ok(input.restricted(&state.conclude(trace)?))
}

/// The first search alone.
pub fn accessible(input: &Automaton, trace: &mut Trace) -> Result<FixedBitSet> {
    let mut state = Trim::new(input);
    state.search(input, trace)?;
    state.conclude(trace)
}

impl<'a> Trim<'a> {
    fn new(input: &'a Automaton) -> Self {
        Self { input, found: Vec::new(), queue: VecDeque::new(), fresh: Vec::new() }
    }

    fn search(&mut self, graph: &Automaton, trace: &mut Trace) -> Result<()> {
        trace.round();
        self.found.push(FixedBitSet::with_capacity(graph.len()));
        self.discover(graph.initial.iter().copied());
        trace.step(Event::Start, self)?;
        while let Some(p) = self.queue.pop_front() {
            self.discover(graph.edges(p).map(|(_, q)| q));
            trace.step(Event::Visit(p), self)?;
        }
        Ok(())
    }

    fn discover(&mut self, states: impl Iterator<Item = State>) {
        let search = self.found.len() - 1;
        self.fresh.clear();
        self.fresh.extend(states.filter(|&q| !self.found[search].put(q)));
        self.queue.extend(&self.fresh);
    }

    fn is_kept(&self, q: State) -> bool {
        self.found.iter().all(|found| found[q])
    }

    fn conclude(&mut self, trace: &mut Trace) -> Result<FixedBitSet> {
        trace.round();
        self.fresh.clear();
        trace.conclude(Event::Done, self)?;
        let mut kept = FixedBitSet::with_capacity(self.input.len());
        kept.extend(self.input.states().filter(|&q| self.is_kept(q)));
        Ok(kept)
    }
}

impl Show for Trim<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "mark the initial states as reached",
            "    and, in turn, all that follow a reached state",
            "mark the final states as useful",
            "    and, in turn, all that lead to a useful state",
            "drop the states that lack a mark",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (input, search) = (self.input, self.found.len() - 1);
        let fresh = input.show_list(self.fresh.iter().copied());
        match (event, search, self.fresh.is_empty()) {
            (Event::Start, FORWARDS, true) => {
                (1, "There is no initial state, so no word reaches any state.".into())
            }
            (Event::Start, FORWARDS, _) => (
                1,
                format!(
                    "Every run starts in {fresh}, which the empty word reaches. The search goes forwards from there."
                ),
            ),
            (Event::Start, _, true) => (3, "There is no final state, so no state is of any use.".into()),
            (Event::Start, ..) => (
                3,
                format!(
                    "An accepting run ends in {fresh}. The second search goes from there against the arrows."
                ),
            ),
            (Event::Visit(p), FORWARDS, true) => {
                (2, format!("{} leads to no state that is not marked already.", input.name(p)))
            }
            (Event::Visit(p), FORWARDS, _) => {
                (2, format!("A word reaches {}, so one transition more reaches {fresh}.", input.name(p)))
            }
            (Event::Visit(p), _, true) => (4, format!("No unmarked state leads to {}.", input.name(p))),
            (Event::Visit(p), ..) => (
                4,
                format!(
                    "A final state can be reached from {}, so also from {fresh}, one transition earlier.",
                    input.name(p)
                ),
            ),
            (Event::Done, ..) => {
                let unreached = || input.states().filter(|&q| !self.found[FORWARDS][q]);
                let dead = || input.states().filter(|&q| self.found[FORWARDS][q] && !self.is_kept(q));
                let mut text = String::new();
                text.extend(
                    unreached()
                        .next()
                        .map(|_| format!("No word reaches a state of {}. ", input.show_set(unreached()))),
                );
                text.extend(
                    dead()
                        .next()
                        .map(|_| format!("No word is accepted from a state of {}. ", input.show_set(dead()))),
                );
                let kept = input.states().filter(|&q| self.is_kept(q)).count();
                (5, format!("{text}That leaves {}, and the same language.", counted(kept, "state")))
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (search, is_done) = (self.found.len() - 1, matches!(event, Event::Done));
        let current = if let Event::Visit(p) = event { Some(p) } else { None };
        let marks = |q: State| {
            let held = self.found.iter().zip(["reached", "useful"]).filter(|(found, _)| found[q]);
            cell(prose::joined(held.map(|(_, mark)| mark), " "))
                .role(Role::Changed.when(self.fresh.contains(&q)))
        };
        let picture = Picture::of(self.input)
            .states(|q| match () {
                () if is_done => Role::Rejected.when(!self.is_kept(q)),
                () if current == Some(q) => Role::Current,
                () if self.fresh.contains(&q) => Role::New,
                () => Role::Faint.when(!self.found[search][q]),
            })
            .edges(|p, _, q| match is_done {
                true => Role::Faint.when(!self.is_kept(p) || !self.is_kept(q)),
                false => Role::Used.when(current == Some(if search == BACKWARDS { q } else { p })),
            })
            .column("marks", marks)
            .focus(current.unwrap_or(0), 0);
        views::both(scene, &picture, "Automaton");
        if !is_done {
            scene.list("Queue", self.queue.len(), 0, |index| {
                vec![cell(self.input.name(self.queue[index])).role(Role::Waiting)]
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn both_kinds_of_useless_state_go() {
        assert_eq!(
            automaton_from("trim", &["example:useless-states"], &[]).names.distinct(),
            ["0", "1", "2"]
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn keeps_exactly_the_states_of_accepting_runs(input in nfas()) {
            let is_useful = |&q: &usize| {
                let before = input.clone().with_ends(input.initial.clone(), [q]);
                let after = input.clone().with_ends([q], input.finals.ones());
                !language(&before).is_empty() && !language(&after).is_empty()
            };
            let useful: Vec<String> = input.states().filter(is_useful).map(|q| input.name(q)).collect();
            let result = apply("trim", &input);
            prop_assert_eq!(result.names.distinct(), useful);
            prop_assert_eq!(language(&result), language(&input));
        }
    }
}
