//! Practice questions whose answers are words of an automaton.

use crate::engine::{Scene, Sentence, Value};
use crate::model::{Automaton, State, StateSet, Symbol, Transitions};

/// Beyond these, nobody finds the word by eye.
const MOST_STATES: usize = 40;
const MOST_WORDS_TRIED: usize = 600;
/// With more letters, the words of two are too many to type.
const MOST_LETTERS: usize = 3;

/// The words that lead through an automaton from some states to a goal.
pub struct Route<'a> {
    pub automaton: &'a Automaton,
    pub starts: &'a [State],
    pub is_goal: &'a dyn Fn(State) -> bool,
}

struct Attempt {
    word: Vec<Symbol>,
    states: Vec<State>,
}

impl Route<'_> {
    /// Asks for one of its shortest words, unless there is none or they are hard to find.
    pub fn ask_shortest(&self, scene: &mut Scene, question: Sentence, hint: Sentence) {
        let alphabet = &self.automaton.alphabet;
        if let [first, others @ ..] = &self.shortest_words()[..] {
            let others = others.iter().map(|word| alphabet.show(word));
            scene.ask(question, alphabet.say_word(first)).or(others).hint(hint);
        }
    }

    fn shortest_words(&self) -> Vec<Vec<Symbol>> {
        if self.automaton.len() > MOST_STATES {
            return Vec::new();
        }
        let mut level = vec![self.empty_word()];
        let mut tried = 0;
        while !level.is_empty() && tried <= MOST_WORDS_TRIED {
            let arrives = |attempt: &Attempt| self.arrives(attempt);
            if level.iter().any(arrives) {
                return level.into_iter().filter(arrives).map(|attempt| attempt.word).collect();
            }
            let longer = level.iter().flat_map(|attempt| self.extensions(attempt));
            level = longer.take(MOST_WORDS_TRIED + 1).collect();
            tried += level.len();
        }
        Vec::new()
    }

    fn empty_word(&self) -> Attempt {
        Attempt { word: Vec::new(), states: self.closure(self.starts.iter().copied()) }
    }

    fn arrives(&self, attempt: &Attempt) -> bool {
        attempt.states.iter().any(|&q| (self.is_goal)(q))
    }

    /// By each letter that can be read next.
    fn extensions(&self, attempt: &Attempt) -> impl Iterator<Item = Attempt> {
        self.automaton.alphabet.letters().filter_map(move |a| {
            let states = self.closure(attempt.states.iter().flat_map(|&q| self.automaton.targets(q, a)));
            (!states.is_empty()).then(|| Attempt { word: [&attempt.word[..], &[a]].concat(), states })
        })
    }

    fn closure(&self, states: impl Iterator<Item = State>) -> Vec<State> {
        let mut set = StateSet::new(self.automaton.len());
        set.extend(states);
        self.automaton.close(&mut set);
        set.sorted()
    }
}

/// The same question on the words that `automaton` accepts.
pub fn ask_shortest_accepted(scene: &mut Scene, automaton: &Automaton, question: Sentence, hint: Sentence) {
    let route = Route { automaton, starts: &automaton.initial, is_goal: &|q| automaton.is_final(q) };
    route.ask_shortest(scene, question, hint);
}

/// Asks for the set of the words of two letters that `automaton` accepts.
pub fn ask_two_letter_words(scene: &mut Scene, automaton: &Automaton, question: Sentence, hint: Sentence) {
    let alphabet = &automaton.alphabet;
    if automaton.len() > MOST_STATES || alphabet.len() > MOST_LETTERS || alphabet.has_long_symbol() {
        return;
    }
    let route = Route { automaton, starts: &automaton.initial, is_goal: &|q| automaton.is_final(q) };
    let letters: Vec<Attempt> = route.extensions(&route.empty_word()).collect();
    let accepted =
        letters.iter().flat_map(|first| route.extensions(first)).filter(|both| route.arrives(both));
    scene.ask(question, Value::set(accepted.map(|both| alphabet.say_word(&both.word)))).hint(hint);
}
