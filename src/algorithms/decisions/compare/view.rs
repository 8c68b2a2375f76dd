//! The search in the words of each relation, beside the automata.

use super::{Comparison, Relation, Sets};
use crate::engine::{Heading, Scene, Sentence, Value, say};
use crate::loops::Decision;
use crate::model::{Automaton, State, Symbol, Transitions};
use crate::views;

const A: Heading = Heading::new("first-operand", "A");
const B: Heading = Heading::new("second-operand", "B");

/// So many states of a side are lit, since each cell that is drawn searches them.
const MOST_LIT: usize = 500;
/// The sets of an NFA with more states make long names.
const MOST_FOR_SHORT_NAMES: usize = 5;

/// A lone state goes without braces.
fn set_name(automaton: &Automaton, states: &[State]) -> String {
    match states {
        [only] => automaton.name(*only),
        _ => automaton.show_set(states.iter().copied()),
    }
}

impl Comparison<'_> {
    fn tell_proof(&self) -> Sentence {
        match self.relation {
            Relation::Universal => {
                say!("Every word is accepted: each set of states that a word can reach has a final state.")
            }
            Relation::Included => {
                say!("A is included in B: wherever a word leaves A accepting, it leaves B accepting too.")
            }
            Relation::Equivalent => say!(
                "The languages are equal: in every pair that a word can reach, both sides accept or both \
                 reject."
            ),
        }
    }

    fn tell_counterexample(&self, word: Value, sets: &Sets) -> Sentence {
        let reached = Value::state(self.name(sets));
        let claim = match self.relation {
            Relation::Universal => {
                return say!(
                    "Not every word is accepted: the first that is not is {word}, which reaches {reached} \
                     and no final state.",
                    word,
                    reached
                );
            }
            Relation::Included => say!("A is not included in B: {word} is the first word to show it.", word),
            Relation::Equivalent => say!("The languages differ: {word} is the first word to show it.", word),
        };
        claim.then(if self.a_accepts(sets) {
            say!("It reaches {reached}, where A (the first input) accepts and B does not.", reached)
        } else {
            say!("It reaches {reached}, where B (the second input) accepts and A does not.", reached)
        })
    }
}

impl Decision for Comparison<'_> {
    fn code(&self) -> &'static [&'static str] {
        const EXTEND: &str = "extend each word kept, in order, by each letter";
        match self.relation {
            Relation::Universal => &[
                "ε reaches the set of initial states",
                EXTEND,
                "    keep it if it reaches a new set",
                "    if that set has no final state: no",
                "with no word left to extend: yes",
            ],
            Relation::Included => &[
                "pair a run of A with all the runs of B",
                EXTEND,
                "    keep it if it reaches a new pair",
                "    if A accepts there and B does not: no",
                "with no word left to extend: yes",
            ],
            Relation::Equivalent => &[
                "pair all the runs of A with all those of B",
                EXTEND,
                "    keep it if it reaches a new pair",
                "    if just one side accepts there: no",
                "with no word left to extend: yes",
            ],
        }
    }

    fn name(&self, sets: &Sets) -> String {
        let in_b = set_name(self.b, &sets.in_b);
        if self.relation == Relation::Universal {
            in_b
        } else {
            format!("({},{in_b})", set_name(self.a, &sets.in_a))
        }
    }

    fn has_long_names(&self) -> bool {
        let has_large_sets = |side: &Automaton| side.len() > MOST_FOR_SHORT_NAMES && !side.is_deterministic();
        has_large_sets(self.b) || (self.relation == Relation::Equivalent && has_large_sets(self.a))
    }

    fn tell_start(&self) -> Sentence {
        match self.relation {
            Relation::Universal => say!(
                "A word is rejected only if all its runs fail, so the search follows the set of states that \
                 each word reaches, looking for one with no final state."
            ),
            Relation::Included => say!(
                "The search is for a word that A accepts and B rejects. One run of A is enough, but B \
                 rejects only if all its runs do, so they are followed as a set."
            ),
            Relation::Equivalent => say!(
                "Both automata read the same words, by length and then in alphabet order. The search is for \
                 a word that one accepts and the other rejects."
            ),
        }
    }

    fn tell_dead_end(&self, _: &[Sets], letter: Symbol) -> Option<Sentence> {
        let letter = self.a.alphabet.say_letter(letter);
        Some(if self.relation == Relation::Included {
            say!("A cannot read {letter} here, and only the words of A matter.", letter)
        } else {
            say!("Neither side can read {letter} here, so both reject whatever follows.", letter)
        })
    }

    fn tell_reached(&self, sets: &Sets) -> Sentence {
        match (self.relation, self.a_accepts(sets), self.b_accepts(sets)) {
            (Relation::Universal, _, true) => say!("A final state is there, so the word is accepted."),
            (Relation::Universal, _, false) => say!("No final state is there."),
            (_, true, true) => say!("Both accept there."),
            (_, false, false) => say!("Neither accepts there."),
            (_, true, false) => say!("Only A accepts there."),
            (_, false, true) => say!("Only B accepts there."),
        }
    }

    fn sign(&self, sets: &Sets) -> &'static str {
        match (self.relation, self.a_accepts(sets), self.b_accepts(sets)) {
            (_, false, false) => "",
            (Relation::Universal, ..) => "✓",
            (_, true, true) => "✓AB",
            (_, true, false) => "✓A",
            (_, false, true) => "✓B",
        }
    }

    fn legend(&self) -> &'static str {
        if self.relation == Relation::Universal { "✓ has a final state" } else { "✓ who accepts there" }
    }

    fn tell_end(&self, found: Option<(Value, &Sets)>) -> (bool, Sentence) {
        match found {
            Some((word, sets)) => (false, self.tell_counterexample(word, sets)),
            None => (true, self.tell_proof()),
        }
    }

    fn ask_extension(&self, scene: &mut Scene, _: &[Symbol], keys: &[Sets], letter: Symbol) {
        self.ask_move(scene, keys, letter);
    }

    fn ask_end(&self, scene: &mut Scene, found: Option<(Value, &Sets)>) {
        self.ask_verdict(scene, found.is_none());
    }

    fn draw_working(&self, scene: &mut Scene, _: &[Symbol], keys: &[Sets], letter: Option<Symbol>) {
        let in_a: Vec<State> = keys.iter().flat_map(|sets| &sets.in_a).copied().take(MOST_LIT).collect();
        let in_b: Vec<State> = keys.iter().flat_map(|sets| &sets.in_b).copied().take(MOST_LIT).collect();
        if self.relation == Relation::Universal {
            views::subject(scene, views::AUTOMATON, self.b, &in_b, letter);
        } else {
            views::subject(scene, A, self.a, &in_a, letter);
            views::subject(scene, B.numbered(1), self.b, &in_b, letter);
        }
    }
}
