//! Finiteness: a trim automaton accepts infinitely many words exactly if it has a cycle. States that
//! lead nowhere are peeled off in linear time; whatever resists is on a cycle or before one.

use std::collections::VecDeque;

use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;
use crate::loops::{Walk, first_word_quietly};
use crate::model::Alphabet;
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "finite",
    title: "Finiteness",
    chapter: Chapter::Decisions,
    random_input: RandomInput::Nfa,
    summary: "Is the language finite? If not, find a word that can be pumped",
    keywords: "finitude fini infini cycle circuit",
    examples: &["useless-states", "two-words"],
    run: |job, trace| {
        let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
        let input = prepare::trimmed(input, "A cycle counts only if it lies on an accepting run.", trace)?;
        let mut state = peel(&input, trace)?;
        if state.left > 0 {
            state.pumpable = first_pumpable(&input, trace)?;
        }
        trace.round();
        trace.conclude(Event::Done, &state)?;
        let witness = state.pumpable.as_ref().map(|found| input.alphabet.spell(&found.word));
        Ok(Outcome::decision(state.left == 0, witness, state.tell(Event::Done).1))
    },
    ..Entry::ON_A_LANGUAGE
};

struct Peeling<'a> {
    input: &'a Automaton,
    /// For each state, its transitions to states that are still there.
    exits: Vec<usize>,
    /// For each state peeled, the length of the longest word accepted from it.
    longest: Vec<Option<usize>>,
    left: usize,
    pumpable: Option<Pumpable>,
}

struct Pumpable {
    word: Vec<Symbol>,
    run: Vec<State>,
    /// The letters that lead from a state back to it.
    cycle: std::ops::Range<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Peel(State),
    Done,
}

/// For a trim automaton with no ε-transition.
pub fn is_finite(input: &Automaton, trace: &mut Trace) -> Result<bool> {
    Ok(trace.quietly(|trace| peel(input, trace))?.left == 0)
}

fn peel<'a>(input: &'a Automaton, trace: &mut Trace) -> Result<Peeling<'a>> {
    let exits: Vec<usize> = input.states().map(|q| input.edges(q).count()).collect();
    let (mut queue, reversed): (VecDeque<State>, _) =
        (input.states().filter(|&q| exits[q] == 0).collect(), input.reversed());
    let mut state =
        Peeling { input, exits, longest: vec![None; input.len()], left: input.len(), pumpable: None };
    trace.step(Event::Start, &state)?;
    while let Some(q) = queue.pop_front() {
        state.longest[q] = Some(
            input.edges(q).filter_map(|(_, next)| state.longest[next]).max().map_or(0, |length| length + 1),
        );
        state.left -= 1;
        for (_, p) in reversed.edges(q) {
            state.exits[p] -= 1;
            queue.extend((state.exits[p] == 0).then_some(p));
        }
        trace.step(Event::Peel(q), &state)?;
    }
    Ok(state)
}

/// How far a run has got with coming back to a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    Before,
    Since(State),
    After,
}

struct Repetition<'a>(&'a Automaton);

impl Walk for Repetition<'_> {
    type Key = (State, Progress);

    fn alphabet(&self) -> &Alphabet {
        &self.0.alphabet
    }

    fn starts(&self) -> Vec<Self::Key> {
        self.0.initial.iter().flat_map(|&q| [(q, Progress::Before), (q, Progress::Since(q))]).collect()
    }

    fn successors(&self, &(p, progress): &Self::Key, a: Symbol) -> Vec<Self::Key> {
        let onward = |q| match progress {
            Progress::Before => [progress, Progress::Since(q)],
            Progress::Since(anchor) if anchor == q => [Progress::After; 2],
            _ => [progress; 2],
        };
        self.0.targets(p, a).flat_map(|q| onward(q).map(|progress| (q, progress))).collect()
    }

    fn is_goal(&self, &(q, progress): &Self::Key) -> bool {
        progress == Progress::After && self.0.is_final(q)
    }
}

/// The first word with an accepting run that repeats a state. That search is quadratic, so on a huge
/// automaton it may meet the limit; the answer then stands without a witness.
fn first_pumpable(input: &Automaton, trace: &mut Trace) -> Result<Option<Pumpable>> {
    let found = trace.within_limits(|trace| first_word_quietly(&Repetition(input), trace))?;
    if found.is_none() {
        trace.warn("so no witness is given".into());
    }
    Ok(found.flatten().map(|found| {
        let first = |wanted: fn(&Progress) -> bool| {
            found.path.iter().position(|(_, progress)| wanted(progress)).unwrap_or(0)
        };
        let cycle =
            first(|progress| *progress != Progress::Before)..first(|progress| *progress == Progress::After);
        Pumpable { run: found.path.iter().map(|&(q, _)| q).collect(), word: found.word, cycle }
    }))
}

impl Show for Peeling<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "trim the automaton",
            "while a state leads only to states peeled off:",
            "    peel it off",
            "the language is finite if no state is left",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (input, alphabet) = (self.input, &self.input.alphabet);
        match (event, &self.pumpable) {
            (Event::Start, _) => (
                1,
                "Every state here is on an accepting run, so any cycle gives infinitely many words. States \
                 that cannot be on one are peeled off, from the end."
                    .into(),
            ),
            (Event::Peel(q), _) => (
                3,
                match self.longest[q] {
                    Some(length @ 1..) => format!(
                        "{} leads only to peeled states, so it is on no cycle. Its longest word has {}.",
                        input.name(q),
                        counted(length, "letter")
                    ),
                    _ => format!(
                        "No transition leaves {}, so it is on no cycle: only ε is accepted from it.",
                        input.name(q)
                    ),
                },
            ),
            (Event::Done, Some(Pumpable { word, run, cycle })) => {
                let (turn, state) = (alphabet.show(&word[cycle.clone()]), input.name(run[cycle.start]));
                (
                    4,
                    format!(
                        "The language is infinite. In the run on {}, the factor {turn} leads from {state} \
                         back to {state}, and can be repeated at will.",
                        alphabet.show(word)
                    ),
                )
            }
            (Event::Done, None) if self.left > 0 => (
                4,
                format!(
                    "The language is infinite: each of the {} left leads to another, so there is a cycle.",
                    counted(self.left, "state")
                ),
            ),
            (Event::Done, None) => (
                4,
                match input.initial.iter().filter_map(|&q| self.longest[q]).max() {
                    Some(length) => format!(
                        "The language is finite: there is no cycle, and the longest word has {}.",
                        counted(length, "letter")
                    ),
                    None => "The language is finite: it has no word at all.".into(),
                },
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let current = if let Event::Peel(q) = event { Some(q) } else { None };
        let is_on_cycle = |p, a, q| {
            self.pumpable.as_ref().is_some_and(|found| {
                found
                    .cycle
                    .clone()
                    .take(500)
                    .any(|at| (found.run[at], found.word[at], found.run[at + 1]) == (p, a, q))
            })
        };
        let picture = Picture::of(self.input)
            .states(|q| {
                Role::Current.when(current == Some(q)).or(Role::Faint.when(self.longest[q].is_some()))
            })
            .edges(|p, a, q| {
                Role::Used.when(is_on_cycle(p, a, q)).or(Role::Faint.when(self.longest[q].is_some()))
            })
            .column("longest", |q| {
                cell(self.longest[q].map(|length| length.to_string()).unwrap_or_default())
                    .role(Role::New.when(current == Some(q)))
            })
            .focus(current.unwrap_or(0), 0);
        views::both(scene, &picture, "Automaton");
        scene.counter("states left", self.left);
        if event == Event::Done {
            scene.verdict(self.left == 0);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;
    use crate::engine::Trace;
    use crate::job::Job;

    #[test]
    fn useless_cycles_and_epsilon_cycles_do_not_count() {
        let input = "initial: 0\nfinal: 1\ntransitions: [[0, a, 1], [1, ε, 2], [2, ε, 1], [1, b, 3], [3, b, \
                     3], [4, a, 4], [4, a, 0]]";
        assert_eq!(decided(&outcome_from("finite", &[input], &[])), (true, None));
    }

    #[test]
    fn the_answer_stands_if_only_its_witness_is_out_of_reach() {
        let job = Job::new(&super::ENTRY, documents(&["example:fibonacci-cycle-10"]), Default::default());
        let outcome = job
            .run(&mut Trace::unwatched(crate::model::Limits { steps: 100, ..Default::default() }))
            .unwrap();
        assert_eq!((outcome.answer(), (outcome.fields)()["witness"].is_null()), (Some(false), true));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn is_infinite_exactly_with_a_word_as_long_as_the_states_are_many(input in nfas()) {
            let has_long_word = ab_words(2 * input.len() - 1).iter().any(|word| word.len() >= input.len() && accepts(&input, word));
            prop_assert_eq!(decided(&outcome_of("finite", vec![Object::Automaton(input)], &[])).0, !has_long_word);
        }

        #[test]
        fn the_witness_is_the_first_word_whose_run_repeats_a_state(dfa in dfas()) {
            let repeats = |word: &str| {
                let letters = dfa.alphabet.read(word).letters;
                (0..=letters.len()).any(|j| (0..j).any(|i| dfa.read(0, &letters[..i]) == dfa.read(0, &letters[..j])))
            };
            assert_first(decided(&outcome_of("finite", vec![Object::Automaton((*dfa).clone())], &[])).1, |word| accepts(&dfa, word) && repeats(word));
        }
    }
}
