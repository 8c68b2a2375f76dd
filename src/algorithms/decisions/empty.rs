//! Emptiness (Bertrand, "Problème du vide"): is a final state reachable? Linear time.

use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;
use crate::loops::{Decision, Walk, decide};
use crate::model::Alphabet;

pub const ENTRY: Entry = Entry {
    name: "empty",
    title: "Emptiness",
    chapter: Chapter::Decisions,
    random_input: RandomInput::Nfa,
    summary: "Is the language empty? If not, find its first word",
    keywords: "problème du vide vacuité accessibilité shortest word",
    examples: &["ends-with-abb", "useless-states"],
    run: |job, trace| decide(&Emptiness(&prepare::epsilon_free(job.nfa(trace)?, trace)?), trace),
    ..Entry::ON_A_LANGUAGE
};

struct Emptiness<'a>(&'a Automaton);

impl Walk for Emptiness<'_> {
    type Key = State;

    fn alphabet(&self) -> &Alphabet {
        &self.0.alphabet
    }

    fn starts(&self) -> Vec<State> {
        self.0.initial.clone()
    }

    fn successors(&self, &q: &State, a: Symbol) -> Vec<State> {
        self.0.targets(q, a).collect()
    }

    fn is_goal(&self, &q: &State) -> bool {
        self.0.is_final(q)
    }
}

impl Decision for Emptiness<'_> {
    fn code(&self) -> &'static [&'static str] {
        &[
            "ε reaches the initial states",
            "extend each word kept, in order, by each letter",
            "    keep it if it reaches a new state",
            "    if that state is final: not empty",
            "with no word left to extend: empty",
        ]
    }

    fn name(&self, &q: &State) -> String {
        self.0.name(q)
    }

    fn tell_start(&self) -> Sentence {
        (|| -> String {
            format!(
                "A word is accepted if it leads from {} to a final state. Words are tried by length, then \
                 in alphabet order, so the first found is the first of all.",
                self.0.show_list(self.starts())
            )
        })()
        .into()
    }

    fn tell_end(&self, found: Option<(crate::engine::Value, &State)>) -> (bool, Sentence) {
        let found = found.map(|(word, key)| (word.to_string(), key));
        let found = found.as_ref().map(|(word, key)| (word.as_str(), *key));
        let (holds, text): (bool, String) = (|| match found {
            Some((word, q)) => (
                false,
                format!(
                    "The language is not empty: its first word is {word}, which reaches the final state {}.",
                    self.name(q)
                ),
            ),
            None => (true, "The language is empty: no word reaches a final state.".into()),
        })();
        (holds, text.into())
    }

    fn draw_working(&self, scene: &mut Scene, _: &[Symbol], states: &[State], letter: Option<Symbol>) {
        let picture = Picture::of(self.0)
            .states(|q| Role::Current.when(states.contains(&q)))
            .cells(|q, a| Role::Used.when(letter == Some(a) && states.contains(&q)))
            .focus(states.first().copied().unwrap_or(0), letter.unwrap_or(0));
        picture.table(scene, "Automaton").rank(Rank::Side);
        picture.diagram(scene, "Diagram");
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn the_witness_is_first_even_when_a_word_reaches_two_states() {
        let input = "initial: [p, q]\nfinal: f\ntransitions: [[p, b, f], [q, a, f]]";
        assert_eq!(decided(&outcome_from("empty", &[input], &[])), (false, Some("a".into())));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn finds_the_first_word(input in nfas()) {
            let first = language(&input).into_iter().next();
            prop_assert_eq!(decided(&outcome_of("empty", vec![Object::Automaton(input)], &[])), (first.is_none(), first));
        }
    }
}
