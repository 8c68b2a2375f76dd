//! A shortest synchronising word (Carton §1.13.1): a search through the sets of states, from all of
//! them down to one. It may meet 2ⁿ sets; no polynomial way to a shortest word is known.

use crate::algorithms::automata::prepare;
use crate::algorithms::decisions::compare::image;
use crate::legacy::old_prelude::*;
use crate::loops::{Decision, Walk, decide};
use crate::model::Alphabet;

pub const ENTRY: Entry = Entry {
    name: "synchronize",
    aliases: &["synchronise"],
    title: "Synchronising word",
    chapter: Chapter::Variants,
    summary: "Find a shortest word that sends every state to one",
    keywords: "mot synchronisant conjecture de Černý Cerny reset word",
    examples: &["cerny-3", "cerny-4", "even-a"],
    run: |job, trace| {
        let mut input = job.nfa(trace)?;
        // Which states are initial plays no part, so it is no reason to determinise.
        if input.len() > 0 && input.fork().is_none() && !input.has_epsilon() {
            input.initial = vec![input.initial.first().copied().unwrap_or(0)];
        }
        if Dfa::of(&input).is_none() {
            trace.warn("the input is not a complete DFA, so the answer is about the one made from it".into());
        }
        decide(&Shrinking(&prepare::dfa(&input, trace)?), trace)
    },
    ..Entry::ON_A_LANGUAGE
};

/// The set is drawn after each of a word's last so many letters.
const LETTERS_DRAWN: usize = 60;

struct Shrinking<'a>(&'a Dfa);

impl Walk for Shrinking<'_> {
    type Key = Vec<State>;

    fn alphabet(&self) -> &Alphabet {
        &self.0.alphabet
    }

    fn starts(&self) -> Vec<Vec<State>> {
        vec![self.0.states().collect()]
    }

    fn successors(&self, set: &Vec<State>, a: Symbol) -> Vec<Vec<State>> {
        vec![image(self.0, set, a)]
    }

    fn is_goal(&self, set: &Vec<State>) -> bool {
        set.len() == 1
    }

    fn weight(&self, set: &Vec<State>) -> usize {
        set.len()
    }
}

impl Decision for Shrinking<'_> {
    fn code(&self) -> &'static [&'static str] {
        &[
            "ε leaves all the states possible",
            "extend each word kept, in order, by each letter",
            "    keep it if it leaves a new set possible",
            "    if that is one state: it synchronises",
            "with no word left to extend: none does",
        ]
    }

    fn name(&self, set: &Vec<State>) -> String {
        self.0.show_set(set.iter().copied())
    }

    fn tell_start(&self) -> Sentence {
        (|| -> String {
            format!(
                "The automaton has {}, and could be in any. A letter never makes that set larger, and \
                 shrinks it by sending two states to one.",
                counted(self.0.len(), "state")
            )
        })()
        .into()
    }

    fn tell_end(&self, found: Option<(crate::engine::Value, &Vec<State>)>) -> (bool, Sentence) {
        let found = found.map(|(word, key)| (word.to_string(), key));
        let found = found.as_ref().map(|(word, key)| (word.as_str(), *key));
        let (holds, text): (bool, String) = (|| match found {
            Some((word, set)) => (
                true,
                format!(
                    "{word} sends every state to {}, and no shorter word synchronises. Černý's conjecture \
                     allows {}.",
                    self.0.name(set[0]),
                    counted((self.0.len() - 1).pow(2), "letter")
                ),
            ),
            None => (
                false,
                "No word synchronises: every set that a word can leave has two states or more.".into(),
            ),
        })();
        (holds, text.into())
    }

    fn draw_working(&self, scene: &mut Scene, word: &[Symbol], keys: &[Vec<State>], letter: Option<Symbol>) {
        let (dfa, word) = (self.0, [word, letter.as_slice()].concat());
        let (earlier, shown) = word.split_at(word.len().saturating_sub(LETTERS_DRAWN));
        let mut sets = vec![earlier.iter().fold(self.starts().concat(), |set, &a| image(dfa, &set, a))];
        shown.iter().for_each(|&a| sets.push(image(dfa, &sets[sets.len() - 1], a)));
        let is_possible = |q: State, column: usize| sets[column].binary_search(&q).is_ok();
        scene
            .table("Possible states", (dfa.len(), sets.len()), (0, shown.len()))
            .head(|column| {
                cell(column.checked_sub(1).map_or(if earlier.is_empty() { "ε" } else { "…" }, |index| {
                    dfa.alphabet.name(shown[index])
                }))
            })
            .stub(|q| cell(dfa.name(q)))
            .cells(|q, column| {
                if is_possible(q, column) {
                    cell("●").group(0).role(Role::New.when(letter.is_some() && column == shown.len()))
                } else {
                    faint("·")
                }
            });
        let is_live = |q: State| keys.first().is_some_and(|set| set.binary_search(&q).is_ok());
        Picture::of(dfa)
            .states(|q| Role::Current.when(is_live(q)))
            .cells(|q, a| Role::Used.when(is_live(q) && letter == Some(a)))
            .diagram(scene, "Automaton");
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn carton_example_1_156() {
        for n in 2..=7 {
            let expected = format!("a{}", "b".repeat(n - 1)).repeat(n - 2) + "a";
            assert_eq!(
                decided(&outcome_from("synchronize", &[&format!("example:cerny-{n}")], &[])),
                (true, Some(expected))
            );
        }
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn finds_the_first_word_that_merges_all_states(dfa in dfas()) {
            let synchronises = |word: &str| dfa.states().all(|q| dfa.read(q, &dfa.alphabet.read(word).letters) == dfa.read(0, &dfa.alphabet.read(word).letters));
            assert_first(decided(&outcome_of("synchronize", vec![Object::Automaton((*dfa).clone())], &[])).1, synchronises);
        }
    }
}
