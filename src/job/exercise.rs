//! What an entry says of its random exercises. Released seeds keep their exercises, so the order of draws is
//! fixed.

use std::ops::{Range, RangeBounds};

use fastrand::Rng;

use crate::model::Alphabet;

/// Which random input suits an algorithm. One that does not fit an input's kind counts as the usual one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RandomInput {
    /// For a language, a DFA with two or three states.
    Usual,
    /// With enough states for some to merge.
    LargerDfa,
    /// A DFA, and for a second input a copy with other names. One copy in two has a transition moved.
    RenamedCopy,
    /// The same, with some states of the copy merged.
    MergedCopy,
    /// A DFA whose states come in equivalent pairs, and for a second input another with the same minimal DFA.
    /// One such partner in two has a final state changed.
    DfaWithTwins,
    /// The same, where some transitions go to both twins.
    NfaWithTwins,
    /// One in four has ε-transitions.
    Nfa,
    EpsilonNfa,
    /// For a language that is best read from an expression.
    Expression,
    /// Every variable is used.
    ConnectedGrammar,
    /// The same, and now and then with rules that start apart, as a parser with one letter of lookahead
    /// needs.
    LookaheadGrammar,
    /// With a rule that begins with its own variable, and often a longer cycle.
    LeftRecursiveGrammar,
    /// With rules that begin alike.
    UnfactoredGrammar,
    /// One in two has lost a vertex of a bag.
    SpoiltDecomposition,
    /// A tree automaton on combs, made from a DFA.
    CombAutomaton,
    /// A tree automaton that accepts its leaves, and many larger trees.
    LenientTreeAutomaton,
    /// For a construction: a machine with one counter, one tape, or one stack and no choice. The runs keep
    /// their examples, since a random machine has few words.
    Machine,
}

/// Draws the random value of an option.
pub struct Dice<'a> {
    pub random: &'a mut Rng,
    /// Those of the input, or else a and b.
    pub letters: &'a Alphabet,
    /// A word in or near the input's language, if the input is a grammar or a pushdown automaton.
    pub near_word: &'a dyn Fn(&mut Rng) -> Option<String>,
}

impl Dice<'_> {
    pub fn number(&mut self, range: impl RangeBounds<usize>) -> usize {
        self.random.usize(range)
    }

    pub fn word(&mut self, lengths: Range<usize>) -> String {
        let length = self.number(lengths);
        let letters: Vec<_> = (0..length).map(|_| self.number(..self.letters.len())).collect();
        self.letters.spell(&letters)
    }

    /// So many words, with commas between them.
    pub fn words(&mut self, count: usize, lengths: Range<usize>) -> String {
        (0..count).map(|_| self.word(lengths.clone())).collect::<Vec<_>>().join(",")
    }

    /// A word to run the input on.
    pub fn word_to_read(&mut self) -> String {
        (self.near_word)(self.random).unwrap_or_else(|| self.word(3..7))
    }

    /// A binary tree of f, with a and b as leaves.
    pub fn tree(&mut self, leaves: usize) -> String {
        let left = self.number(1..leaves.max(2));
        if leaves == 1 {
            return self.random.char('a'..='b').into();
        }
        format!("f({}, {})", self.tree(left), self.tree(leaves - left))
    }
}
