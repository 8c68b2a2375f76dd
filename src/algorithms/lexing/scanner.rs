//! One DFA for all of a lexer's rules, on one text.

use std::ops::Range;

use crate::algorithms::automata::determinize::subsets_of;
use crate::engine::{Trace, say};
use crate::job::Job;
use crate::model::{
    Alphabet, Automaton, Letter, Lexer, Names, Object, Result, State, Symbol, Text, Transitions, prose,
};

/// The DFA's initial state.
pub const INITIAL: State = 0;

/// A match of a rule, which starts where the one before it ends. It is small, since a table has many.
#[derive(Clone, Copy)]
pub struct Token {
    rule: u32,
    end: u32,
}

impl Token {
    #[inline]
    pub fn rule(self) -> usize {
        self.rule as usize
    }

    #[inline]
    pub fn end(self) -> usize {
        self.end as usize
    }
}

/// The DFA, and the tokens that it has cut so far.
pub struct Scanner<'a> {
    pub lexer: &'a Lexer,
    pub text: &'a Text,
    /// Partial: it has no state from which no token can be finished.
    pub dfa: Automaton,
    /// For each state, the rule that wins there.
    pub accepts: Vec<Option<usize>>,
    /// A map from the text's letters, sorted.
    symbols: Vec<(Letter, Option<Symbol>)>,
    pub tokens: Vec<Token>,
}

/// The automata of all the rules, side by side.
struct Union {
    nfa: Automaton,
    /// For each state that is final, its rule.
    rules: Vec<Option<usize>>,
}

impl Union {
    fn of(job: &Job, lexer: &Lexer, alphabet: &Alphabet, trace: &mut Trace) -> Result<Self> {
        let mut rules = Vec::new();
        let mut initial = Vec::new();
        let mut transitions = Vec::new();
        for (index, rule) in lexer.tokens.iter().enumerate() {
            let regex = Object::Regex(rule.regex.clone()).widened(alphabet);
            let nfa = trace.quietly(|trace| job.nfa_of(&regex, trace))?;
            let nfa = nfa.restricted(&nfa.reversed().accessible());
            let first = rules.len();
            rules.extend(nfa.states().map(|q| nfa.is_final(q).then_some(index)));
            initial.extend(nfa.initial.iter().map(|q| first + q));
            transitions.extend(nfa.transitions().map(|(p, a, q)| (first + p, a, first + q)));
        }
        let finals = (0..rules.len()).filter(|&q| rules[q].is_some());
        let nfa =
            Automaton::new(alphabet.clone(), Names::numbered(rules.len()), initial, finals, transitions);
        Ok(Self { nfa, rules })
    }
}

impl<'a> Scanner<'a> {
    pub fn new(job: &Job, lexer: &'a Lexer, text: &'a Text, trace: &mut Trace) -> Result<Self> {
        // `.` and `[^…]` speak of the text's letters too.
        let letters = text.alphabet();
        let alphabet =
            lexer.alphabet.union(&Alphabet::new(letters.iter().map(|&letter| text.spelling(letter))));
        let union = Union::of(job, lexer, &alphabet, trace)?;
        let why = say!("One DFA runs all the tokens' automata at once.");
        let nfa = union.nfa.folded();
        let (draft, subsets) = trace.phase("the DFA", why, |trace| subsets_of(&nfa, true, trace))?;
        let first_rule = |subset| subsets.members(subset).filter_map(|q| union.rules[q]).min();
        let symbol = |letter| alphabet.find(&text.spelling(letter));
        Ok(Self {
            lexer,
            text,
            dfa: draft.finish(Names::computed(subsets.len(), prose::capital)).unfolded(),
            accepts: (0..subsets.len()).map(first_rule).collect(),
            symbols: letters.into_iter().map(|letter| (letter, symbol(letter))).collect(),
            tokens: Vec::new(),
        })
    }

    /// None at the end of the text.
    #[inline]
    pub fn symbol(&self, at: usize) -> Option<Symbol> {
        let letter = self.text.get(at)?;
        let (_, symbol) = self.symbols[self.symbols.partition_point(|(known, _)| known < letter)];
        symbol
    }

    /// Where the letter at `at` leads from `q`.
    #[inline]
    pub fn next(&self, q: State, at: usize) -> Option<State> {
        self.dfa.targets(q, self.symbol(at)?).next()
    }

    /// The token that a run passes by being in `q` at `end`.
    #[inline]
    pub fn token_at(&self, q: State, end: usize) -> Option<Token> {
        self.accepts[q].map(|rule| Token { rule: rule as u32, end: end as u32 })
    }

    /// Where the next token starts.
    pub fn end(&self) -> usize {
        self.tokens.last().map_or(0, |token| token.end())
    }

    pub fn is_at_end(&self) -> bool {
        self.end() == self.text.len()
    }

    /// The part of the text that one of the tokens covers.
    pub fn extent(&self, index: usize) -> Range<usize> {
        let start = index.checked_sub(1).map_or(0, |before| self.tokens[before].end());
        start..self.tokens[index].end()
    }
}
