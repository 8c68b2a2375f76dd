//! A shortest synchronising word (Carton §1.13.1): a search through the sets of states, from all of
//! them down to one. It may meet 2ⁿ sets; no polynomial way to a shortest word is known.

use crate::algorithms::automata::prepare;
use crate::algorithms::decisions::compare::image;
use crate::engine::{Heading, Rank, Role, Scene, Sentence, Trace, Value, cell, faint, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{Decision, Walk, decide};
use crate::model::{Alphabet, Dfa, Result, State, Symbol, Transitions};
use crate::views;
use crate::views::Picture;

pub const ENTRY: Entry = Entry {
    name: "synchronize",
    aliases: &["synchronise"],
    title: "Synchronising word",
    chapter: Chapter::Variants,
    summary: "Find a shortest word that sends every state to one",
    keywords: "mot synchronisant conjecture de Černý Cerny reset word",
    examples: &["cerny-3", "cerny-4", "even-a"],
    run,
    ..Entry::ON_A_LANGUAGE
};

const POSSIBLE: Heading = Heading::new("possible", "Possible states");
/// The set is drawn after each of a word's last so many letters.
const LETTERS_DRAWN: usize = 60;
/// With more states, the sets make a tree too wide for a small screen.
const MOST_STATES_IN_TREE: usize = 4;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let mut input = job.nfa(trace)?;
    // Which states are initial plays no part, so it is no reason to determinise.
    if input.len() > 0 && input.fork().is_none() && !input.has_epsilon() {
        input.initial = vec![input.initial.first().copied().unwrap_or(0)];
    }
    if Dfa::of(&input).is_none() {
        trace.warn("the input is not a complete DFA, so the answer is about the one made from it".into());
    }
    decide(&Shrinking { dfa: &prepare::dfa(&input, trace)? }, trace)
}

/// A word leads to the set of states that the automaton can be in after it, wherever it started.
struct Shrinking<'a> {
    dfa: &'a Dfa,
}

impl Walk for Shrinking<'_> {
    type Key = Vec<State>;

    fn alphabet(&self) -> &Alphabet {
        &self.dfa.alphabet
    }

    fn starts(&self) -> Vec<Vec<State>> {
        vec![self.dfa.states().collect()]
    }

    fn successors(&self, set: &Vec<State>, a: Symbol) -> Vec<Vec<State>> {
        vec![image(self.dfa, set, a)]
    }

    fn is_goal(&self, set: &Vec<State>) -> bool {
        set.len() == 1
    }

    fn weight(&self, set: &Vec<State>) -> usize {
        set.len()
    }
}

impl Shrinking<'_> {
    /// A column for each prefix of `word`, or a row if the search is a list. `last_role` is that of the last.
    fn draw_possible(&self, scene: &mut Scene, word: &[Symbol], last_role: Role) {
        let dfa = self.dfa;
        let (earlier, shown) = word.split_at(word.len().saturating_sub(LETTERS_DRAWN));
        let mut sets = vec![earlier.iter().fold(self.starts().concat(), |set, &a| image(dfa, &set, a))];
        for &a in shown {
            sets.push(image(dfa, &sets[sets.len() - 1], a));
        }
        let prefix_end = |read: usize| match read {
            0 if earlier.is_empty() => cell("ε"),
            0 => cell("…"),
            _ => cell(dfa.alphabet.name(shown[read - 1])),
        };
        let mark = |q: State, read: usize| {
            if sets[read].binary_search(&q).is_ok() {
                cell("●").group(0).role(last_role.when(read == shown.len()))
            } else {
                faint("·")
            }
        };
        let state = |q| cell(dfa.name(q));
        if self.has_long_names() {
            let pane = scene.table(POSSIBLE, (sets.len(), dfa.len()), (shown.len(), 0));
            pane.head(state).stub(prefix_end).cells(|read, q| mark(q, read));
        } else {
            let pane = scene.table(POSSIBLE, (dfa.len(), sets.len()), (0, shown.len()));
            pane.head(prefix_end).stub(state).cells(mark);
        }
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
        self.dfa.show_set(set.iter().copied())
    }

    fn has_long_names(&self) -> bool {
        self.dfa.len() > MOST_STATES_IN_TREE
    }

    fn tell_start(&self) -> Sentence {
        if self.dfa.len() == 1 {
            return say!("The automaton has only one state, so it is known before any letter is read.");
        }
        say!(
            "The automaton has {count} {count:state|states}, and could be in any. A letter never makes that \
             set larger, and shrinks it by sending two states to one.",
            count = self.dfa.len()
        )
    }

    fn tell_end(&self, found: Option<(Value, &Vec<State>)>) -> (bool, Sentence) {
        let Some((word, set)) = found else {
            return (
                false,
                say!("No word synchronises: every set that a word can leave has two states or more."),
            );
        };
        let sentence = say!(
            "{word} sends every state to {state}, and no shorter word synchronises. Černý's conjecture \
             allows {bound} {bound:letter|letters}.",
            word,
            state = self.dfa.say_state(set[0]),
            bound = (self.dfa.len() - 1).pow(2)
        );
        (true, sentence)
    }

    fn ask_extension(&self, scene: &mut Scene, _: &[Symbol], keys: &[Vec<State>], a: Symbol) {
        let [set] = keys else { return };
        let letter = self.dfa.alphabet.say_letter(a);
        let question = say!(
            "The automaton is in one of {set}. Which states are possible after {letter}?",
            set = self.dfa.say_set(set.iter().copied()),
            letter
        );
        let hint = say!("Move each state on {letter}. Two that meet stay together for good.", letter);
        scene.ask(question, self.dfa.say_set(image(self.dfa, set, a))).hint(hint);
    }

    fn ask_end(&self, scene: &mut Scene, found: Option<(Value, &Vec<State>)>) {
        let hint = say!("Such a word leaves just one state possible. Look for that in the search.");
        scene.ask_whether(say!("Does some word synchronise the automaton?"), found.is_some()).hint(hint);
    }

    fn draw_working(&self, scene: &mut Scene, word: &[Symbol], keys: &[Vec<State>], letter: Option<Symbol>) {
        self.draw_possible(scene, &[word, letter.as_slice()].concat(), Role::New.when(letter.is_some()));
        let is_possible = |q: State| keys.first().is_some_and(|set| set.binary_search(&q).is_ok());
        let picture = Picture::of(self.dfa)
            .states(|q| Role::Current.when(is_possible(q)))
            .cells(|q, a| Role::Used.when(is_possible(q) && letter == Some(a)));
        if self.has_long_names() {
            picture.table(scene, views::AUTOMATON).rank(Rank::Side);
            picture.diagram(scene, views::DIAGRAM);
        } else {
            picture.diagram(scene, views::AUTOMATON).rank(Rank::Side);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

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

    #[test]
    fn finds_the_first_word_that_merges_all_states() {
        for_all(dfas(), |dfa| {
            let synchronises = |word: &str| {
                let letters = dfa.alphabet.read(word).letters;
                dfa.states().all(|q| dfa.read(q, &letters) == dfa.read(0, &letters))
            };
            let (_, witness) =
                decided(&outcome_of("synchronize", vec![Object::Automaton((*dfa).clone())], &[]));
            assert_first(witness, synchronises);
        });
    }

    #[test]
    fn one_state_is_known_from_the_start() {
        let said = sentences("synchronize", &["initial: p\nfinal: []\ntransitions: [[p, a, p]]"], &[]);
        assert!(said[0].contains("only one state"), "{said:?}");
    }
}
