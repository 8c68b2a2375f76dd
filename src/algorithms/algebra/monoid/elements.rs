//! The table of elements: how words, maps and trials are looked up in it.

use super::{Element, Fate, Graphs, IDENTITY, Monoid, Origin, Trial};
use crate::engine::Trace;
use crate::model::notation::WordReader;
use crate::model::{Error, MonoidTable, Result, State, Symbol, Transitions, prose};

/// How many elements' lookups are brought into the cache together.
const PREFETCHED: usize = 64;

/// A word that acts as an earlier one does.
pub(super) struct Rule {
    pub left: Vec<Symbol>,
    pub right: Vec<Symbol>,
}

impl Monoid {
    pub fn len(&self) -> usize {
        self.spellings.len()
    }

    /// The size of the alphabet.
    pub fn letters(&self) -> usize {
        self.automaton.alphabet.len()
    }

    #[inline]
    pub(super) fn trial(&self, u: Element, a: Symbol) -> Trial {
        u * self.letters() + a
    }

    /// The element whose word a trial extends.
    #[inline]
    pub(super) fn prefix(&self, trial: Trial) -> Element {
        trial / self.letters()
    }

    #[inline]
    pub(super) fn last_letter(&self, trial: Trial) -> Symbol {
        trial % self.letters()
    }

    /// The trial of the word ua less its first letter.
    #[inline]
    pub(super) fn without_first_letter(&self, u: Element, a: Symbol) -> Trial {
        self.trial(self.spellings[u].suffix as Element, a)
    }

    /// The element of a trial that was not skipped.
    pub(super) fn result(&self, trial: Trial) -> Element {
        self.results[trial] as Element
    }

    /// Every so often, announces the maps that the next elements will try. It changes nothing but the time.
    #[inline]
    pub(super) fn prefetch(&mut self, next: Element, map: &mut [u8]) {
        if !next.is_multiple_of(PREFETCHED) {
            return;
        }
        for u in next..self.len().min(next + PREFETCHED) {
            for a in 0..self.letters() {
                if self.fates.get(self.without_first_letter(u, a)) == Some(&Fate::New) {
                    self.action.extend(self.maps.get(u), a, map);
                    self.maps.expect(map);
                }
            }
        }
        self.maps.fetch();
    }

    /// The packed map of an element.
    pub fn map(&self, x: Element) -> &[u8] {
        self.maps.get(x)
    }

    /// The element with this packed map.
    pub fn find(&self, map: &[u8]) -> Option<Element> {
        self.maps.find(map)
    }

    /// The first word that gives `x`.
    pub fn word(&self, x: Element) -> Vec<Symbol> {
        if x == IDENTITY { Vec::new() } else { self.trial_word(self.spellings[x].trial as Trial) }
    }

    pub(super) fn trial_word(&self, mut trial: Trial) -> Vec<Symbol> {
        let mut word = vec![self.last_letter(trial)];
        while self.prefix(trial) != IDENTITY {
            trial = self.spellings[self.prefix(trial)].trial as Trial;
            word.push(self.last_letter(trial));
        }
        word.reverse();
        word
    }

    pub(super) fn rule(&self, index: usize) -> Rule {
        let trial = self.rules[index] as Trial;
        Rule { left: self.trial_word(trial), right: self.word(self.result(trial)) }
    }

    /// The element x·word, unless it has not been found yet.
    pub fn read(&self, x: Element, word: &[Symbol]) -> Option<Element> {
        let mut map = self.maps.get(x).to_vec();
        let mut next = self.action.identity.clone();
        for &a in word {
            self.action.extend(&map, a, &mut next);
            std::mem::swap(&mut map, &mut next);
        }
        self.find(&map)
    }

    /// The element with this name in a table, or else that of this word.
    pub fn element(&self, text: &str, trace: &Trace) -> Result<Element> {
        if self.origin == Origin::Table
            && let Some(named) = (0..self.len()).find(|&x| self.name(x) == text.trim())
        {
            return Ok(named);
        }
        let alphabet = &self.automaton.alphabet;
        let word = alphabet.read(&WordReader::new(alphabet, trace.limits()).over_alphabet(text)?);
        match word.complaint() {
            Some(complaint) => Err(Error::bad(complaint).cure("name an element by a word that gives it")),
            None => Ok(self.read(IDENTITY, &word.letters).unwrap_or(IDENTITY)),
        }
    }

    /// As panes give an element: its name in a table, or its first word, cut short if that is long.
    pub fn name(&self, x: Element) -> String {
        if self.origin == Origin::Table {
            self.automaton.show_list(self.image(x, self.automaton.initial[0]))
        } else {
            self.automaton.alphabet.show(&self.word(x))
        }
    }

    /// As results give an element: its name in a table, or its whole first word.
    pub fn spell(&self, x: Element) -> String {
        if self.origin == Origin::Table { self.name(x) } else { self.automaton.alphabet.spell(&self.word(x)) }
    }

    /// The whole multiplication table.
    pub fn table(&self) -> MonoidTable {
        let graphs = Graphs::of(self);
        let words: Vec<_> = (0..self.len()).map(|x| self.word(x)).collect();
        let names = (0..self.len()).map(|x| prose::or_epsilon(&self.spell(x)).to_owned()).collect();
        let mut table = MonoidTable::new(names, IDENTITY, |x, y| graphs.read(x, &words[y]));
        table.alphabet = self.automaton.alphabet.clone();
        table.morphism = (0..self.letters()).map(|a| graphs.of_letter(a)).collect();
        table.accepting.extend((0..self.len()).filter(|&x| self.is_accepting(x)));
        table
    }

    pub fn is_idempotent(&self, x: Element) -> bool {
        match self.action.square(self.maps.get(x)) {
            Some(square) => square == self.maps.get(x),
            None => self.read(x, &self.word(x)) == Some(x),
        }
    }

    pub(super) fn is_zero(&self, x: Element) -> bool {
        let absorbs = |a| {
            self.read(x, &[a]) == Some(x) && self.read(IDENTITY, &[vec![a], self.word(x)].concat()) == Some(x)
        };
        x != IDENTITY && (0..self.letters()).all(absorbs)
    }

    /// The states that the words of `x` lead to from `q`.
    pub fn image(&self, x: Element, q: State) -> Vec<State> {
        self.action.members(self.action.packing.image(self.maps.get(x), q))
    }

    pub fn is_accepting(&self, x: Element) -> bool {
        self.automaton.initial.iter().flat_map(|&q| self.image(x, q)).any(|q| self.automaton.is_final(q))
    }
}
