//! What one search sets out to refute. Universality and equivalence are inclusions too, and an inclusion
//! holds exactly if it holds of the reversed automata.

use crate::algorithms::decisions::relation::Relation;
use crate::model::{Automaton, Names, Symbol, folded_together};

/// How many sets of one state are compared with each new one.
const MOST_LISTED: usize = 1024;
/// The same for a DFA, where only the empty set lies in another.
const MOST_LISTED_OF_DFA: usize = 16;

/// Which language is said to lie in which.
#[derive(Clone, Copy, PartialEq)]
pub enum Sides {
    FirstInSecond,
    SecondInFirst,
    AllWordsInOne,
}

/// The claim that `b` accepts every word that `a` accepts.
pub struct Inclusion {
    pub a: Automaton,
    pub b: Automaton,
    pub sides: Sides,
    /// Whether both automata are the reverses of those that were given.
    pub is_backward: bool,
    pub most_listed: usize,
}

impl Inclusion {
    fn new(a: &Automaton, b: &Automaton, sides: Sides, is_backward: bool) -> Self {
        let most_listed = if b.is_deterministic() { MOST_LISTED_OF_DFA } else { MOST_LISTED };
        Self { a: a.clone(), b: b.clone(), sides, is_backward, most_listed }
    }

    /// The inclusions that make up a relation, each forwards and then backwards.
    pub fn all_of(relation: Relation, a: &Automaton, b: &Automaton) -> Vec<Self> {
        let [a, b] = &folded_together([a, b]);
        let loops = b.alphabet.letters().map(|letter| (0, letter, 0));
        let all_words = Automaton::new(b.alphabet.clone(), Names::numbered(1), [0], [0], loops);
        let (a, sides) = match relation {
            Relation::Universal => (&all_words, Sides::AllWordsInOne),
            Relation::Included | Relation::Equivalent => (a, Sides::FirstInSecond),
        };
        let reversed_a = a.reversed();
        let reversed_b = b.reversed();
        let mut all = vec![Self::new(a, b, sides, false), Self::new(&reversed_a, &reversed_b, sides, true)];
        if relation == Relation::Equivalent {
            all.push(Self::new(b, a, Sides::SecondInFirst, false));
            all.push(Self::new(&reversed_b, &reversed_a, Sides::SecondInFirst, true));
        }
        all
    }
}

/// A word that refutes one of the inclusions.
pub struct Counterexample {
    pub word: Vec<Symbol>,
    pub sides: Sides,
}
