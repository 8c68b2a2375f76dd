//! Counts the words of a length (Amarilli 3.4–3.5): T[q, i] is the number of accepting runs of i
//! letters from q, in O(length · transitions) additions. Runs are words only if there is no ambiguity.

use std::collections::VecDeque;

use num_bigint::BigUint;
use serde_json::json;

use super::unambiguous::{Merged, TwoRuns};
use crate::algorithms::automata::determinize::determinize_renamed;
use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;
use crate::loops::first_word_quietly;

pub const ENTRY: Entry = Entry {
    name: "count",
    title: "Count the words",
    chapter: Chapter::Decisions,
    random_input: RandomInput::Nfa,
    summary: "Count the words of a length, exactly",
    keywords: "comptage dénombrement nombre de mots programmation dynamique",
    options: &[Opt::number("length", "The length of the words to count")],
    examples: &["contains-bb", "from-end-3", "contains-aba"],
    run: |job, trace| {
        let length = job.old_number("length")?;
        let mut input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
        if !input.is_deterministic()
            && let Some(witness) = first_word_quietly(&TwoRuns(&input, &Merged::default()), trace)?
        {
            let why = format!(
                "The table counts runs, and {} has two accepting ones: it would count twice. In a DFA each \
                 word has one.",
                input.alphabet.show(&witness.word)
            );
            input = trace.phase("subsets", &why, |trace| determinize_renamed(&input, true, trace))?;
        }
        let count = count(&input, length, trace)?.to_string();
        Ok(Outcome::stating(count.clone(), json!({ "count": count })).size("digits", count.len()))
    },
    ..Entry::ON_A_LANGUAGE
};

/// Older columns are forgotten: only the last is needed.
const COLUMNS_KEPT: usize = 24;

struct Counting<'a> {
    input: &'a Automaton,
    /// The length that the last column is for.
    length: usize,
    columns: VecDeque<Vec<BigUint>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Cell(State),
    Done,
}

fn count(input: &Automaton, length: usize, trace: &mut Trace) -> Result<BigUint> {
    let first = input.states().map(|q| BigUint::from(input.is_final(q))).collect();
    let mut state = Counting { input, length: 0, columns: VecDeque::from([first]) };
    trace.step(Event::Start, &state)?;
    while state.length < length && input.len() > 0 {
        trace.round();
        let words: usize = state.column(0).iter().map(|number| 1 + number.bits() as usize / 64).sum();
        trace.spend(words / 16)?;
        trace
            .limits()
            .check_bytes(8 * (words + 3 * input.len()) * state.columns.len(), "the table of counts")?;
        state
            .columns
            .drain(..state.columns.len().saturating_sub(if words > 100_000 { 1 } else { COLUMNS_KEPT }));
        state.columns.push_back(Vec::new());
        state.length += 1;
        for q in input.states() {
            let (sum, last) =
                (input.edges(q).map(|(_, next)| &state.column(1)[next]).sum(), state.columns.len() - 1);
            state.columns[last].push(sum);
            trace.step(Event::Cell(q), &state)?;
        }
    }
    state.length = length;
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.total())
}

/// In full if that is readable, and otherwise by its order of magnitude.
fn show(number: &BigUint) -> String {
    if number.bits() <= 128 {
        prose::grouped(number)
    } else {
        format!("about 2{}", prose::superscript(number.bits() as usize - 1))
    }
}

impl Counting<'_> {
    /// The column for `back` letters fewer than the last.
    fn column(&self, back: usize) -> &[BigUint] {
        &self.columns[self.columns.len() - 1 - back]
    }

    fn total(&self) -> BigUint {
        self.input.initial.iter().map(|&q| &self.column(0)[q]).sum()
    }
}

impl Show for Counting<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "T[q,0] ← 1 if q is final, else 0",
            "for each length i, and each state q:",
            "    T[q,i] ← the sum of T[r,i−1] over q ─x→ r",
            "sum T[q,n] over the initial states",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (input, i) = (self.input, self.length);
        match event {
            Event::Start => (
                1,
                format!(
                    "T[q,i] counts the words of i letters accepted from q. With no letter there is only ε, \
                     which is accepted from {}.",
                    input.show_list(input.finals.ones())
                ),
            ),
            Event::Cell(q) if input.edges(q).next().is_none() => (
                3,
                format!(
                    "No transition leaves {0}, so no word of {1} is accepted from it: T[{0},{i}] = 0.",
                    input.name(q),
                    counted(i, "letter")
                ),
            ),
            Event::Cell(q) => {
                let moves = prose::joined(
                    input
                        .edges(q)
                        .take(4)
                        .map(|(a, next)| format!("{} to {}", input.alphabet.name(a), input.name(next))),
                    ", or ",
                );
                let terms = prose::joined(input.edges(q).map(|(_, next)| show(&self.column(1)[next])), " + ");
                let more = if input.edges(q).nth(4).is_some() { ", …" } else { "" };
                (
                    3,
                    format!(
                        "From {0} a word starts with {moves}{more}, and has {1} left: T[{0},{i}] = {terms} \
                         = {2}.",
                        input.name(q),
                        counted(i - 1, "letter"),
                        show(&self.column(0)[q])
                    ),
                )
            }
            Event::Done => (
                4,
                format!(
                    "Each accepted word has one accepting run, so the number of words of length {i} is {}.",
                    show(&self.total())
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (input, last) = (self.input, self.columns.len() - 1);
        let current = if let Event::Cell(q) = event { Some(q) } else { None };
        let length = |column: usize| (self.length + column).saturating_sub(last);
        let role = |q: State, column: usize| match current {
            Some(p) if column == last => Role::New.when(p == q),
            Some(p) => Role::Used.when(column + 1 == last && input.edges(p).any(|(_, next)| next == q)),
            None => Role::Current.when(event == Event::Done && column == last && input.is_initial(q)),
        };
        scene
            .table("T[state, length]", (input.len(), last + 1), (current.unwrap_or(0), last))
            .head(|column| cell(length(column)))
            .margin(|q| input.marks(q))
            .stub(|q| cell(input.name(q)))
            .cells(|q, column| {
                self.columns[column]
                    .get(q)
                    .map(|number| cell(show(number)).role(role(q, column)))
                    .unwrap_or_default()
            })
            .explain(|q, column| {
                format!(
                    "Words of length {} accepted from {}: {}.",
                    length(column),
                    input.name(q),
                    self.columns[column].get(q).map_or("not counted yet".into(), show)
                )
            });
        Picture::of(input)
            .states(|q| Role::Current.when(current == Some(q)))
            .cells(|q, _| Role::Used.when(current == Some(q)))
            .focus(current.unwrap_or(0), 0)
            .diagram(scene, "Automaton")
            .rank(Rank::Side);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn counts_are_exact_and_an_unambiguous_nfa_is_not_determinised() {
        assert_eq!(
            json_from("count", &["example:from-end-60"], &[("length", "129")])["count"],
            "340282366920938463463374607431768211456"
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn counts_words_not_runs(input in nfas(), length in 0..=LENGTH) {
            let expected = language(&input).iter().filter(|word| word.len() == length).count();
            prop_assert_eq!(&(outcome_of("count", vec![Object::Automaton(input)], &[("length", &length.to_string())]).fields)()["count"], &expected.to_string());
        }
    }
}
