//! Emptiness (Bertrand, "Problème du vide"): is a final state reachable? Linear time.

use crate::algorithms::automata::prepare;
use crate::engine::{Rank, Role, Scene, Sentence, Trace, Value, say};
use crate::job::{Chapter, Entry, Job, Outcome, RandomInput};
use crate::loops::{Decision, Walk, decide};
use crate::model::{Alphabet, Automaton, Result, State, Symbol, Transitions, sorted_set};
use crate::views;
use crate::views::Picture;

pub const ENTRY: Entry = Entry {
    name: "empty",
    title: "Emptiness",
    chapter: Chapter::Decisions,
    random_input: RandomInput::Nfa,
    summary: "Is the language empty? If not, find its first word",
    keywords: "problème du vide vacuité accessibilité shortest word",
    examples: &["ends-with-abb", "useless-states"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    decide(&Emptiness { input: &input }, trace)
}

struct Emptiness<'a> {
    input: &'a Automaton,
}

impl Walk for Emptiness<'_> {
    type Key = State;

    fn alphabet(&self) -> &Alphabet {
        &self.input.alphabet
    }

    fn starts(&self) -> Vec<State> {
        self.input.initial.clone()
    }

    fn successors(&self, &q: &State, a: Symbol) -> Vec<State> {
        self.input.targets(q, a).collect()
    }

    fn is_goal(&self, &q: &State) -> bool {
        self.input.is_final(q)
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
        self.input.name(q)
    }

    fn tell_reached(&self, &q: &State) -> Sentence {
        if self.input.is_final(q) {
            say!("{state} is final.", state = self.input.say_state(q))
        } else {
            Sentence::default()
        }
    }

    fn tell_start(&self) -> Sentence {
        if self.input.initial.is_empty() {
            return say!("There is no initial state, so no run can start.");
        }
        say!(
            "A word is accepted if it leads from {initial} to a final state. Words are tried by length, \
             then in alphabet order, so the first found is the first of all.",
            initial = self.input.say_states(self.starts())
        )
    }

    fn tell_end(&self, found: Option<(Value, &State)>) -> (bool, Sentence) {
        let Some((word, &q)) = found else {
            return (true, say!("The language is empty: no word reaches a final state."));
        };
        let sentence = say!(
            "The language is not empty: its first word is {word}, which reaches the final state {state}.",
            word,
            state = self.input.say_state(q)
        );
        (false, sentence)
    }

    fn ask_extension(&self, scene: &mut Scene, word: &[Symbol], states: &[State], a: Symbol) {
        let input = self.input;
        let letter = input.alphabet.say_letter(a);
        let question = say!(
            "The word {word} is extended by {letter}. To which states does that lead from {states}?",
            word = input.alphabet.say_word(word),
            letter,
            states = input.say_states(states.iter().copied())
        );
        let hint = say!("Follow every transition on {letter}, to states old or new.", letter);
        let targets = sorted_set(states.iter().flat_map(|&q| input.targets(q, a)));
        scene.ask(question, input.say_set(targets)).hint(hint);
    }

    fn ask_end(&self, scene: &mut Scene, found: Option<(Value, &State)>) {
        let hint = say!("Look for a final state among those that the search has reached.");
        scene.ask_whether(say!("Is the language empty?"), found.is_none()).hint(hint);
    }

    fn draw_working(&self, scene: &mut Scene, _: &[Symbol], states: &[State], letter: Option<Symbol>) {
        let picture = Picture::of(self.input)
            .states(|q| Role::Current.when(states.contains(&q)))
            .cells(|q, a| Role::Used.when(letter == Some(a) && states.contains(&q)))
            .focus(states.first().copied().unwrap_or(0), letter.unwrap_or(0));
        picture.table(scene, views::AUTOMATON).rank(Rank::Side);
        picture.diagram(scene, views::DIAGRAM).rank(Rank::Main);
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_witness_is_first_even_when_a_word_reaches_two_states() {
        let input = "initial: [p, q]\nfinal: f\ntransitions: [[p, b, f], [q, a, f]]";
        assert_eq!(decided(&outcome_from("empty", &[input], &[])), (false, Some("a".into())));
    }

    #[test]
    fn with_no_initial_state_no_run_starts() {
        let input = "initial: []\nfinal: f\ntransitions: [[p, a, f]]";
        assert_eq!(sentences("empty", &[input], &[])[0], "There is no initial state, so no run can start.");
    }

    #[test]
    fn finds_the_first_word() {
        for_all(nfas(), |input| {
            let first = language(&input).into_iter().next();
            let outcome = outcome_of("empty", vec![Object::Automaton(input)], &[]);
            assert_eq!(decided(&outcome), (first.is_none(), first));
        });
    }
}
