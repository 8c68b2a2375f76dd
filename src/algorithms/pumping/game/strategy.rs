//! How the program plays: by trying replies. That a word leaves L is always certain. That a split holds, or
//! that no word wins, is known only of the exponents and the words that were tried.

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidates::LONGEST_WORD;
use super::languages::Truth;
use super::lemma::{Attack, Lemma};
use super::oracle::Language;
use crate::algorithms::pumping::factors::Factors;
use crate::engine::Trace;
use crate::model::{Result, Symbol};

/// The attacker is offered the exponents below this, and a larger one only if it is needed.
pub const EXPONENTS: usize = 5;
pub const MOST_BOUND: usize = 12;
const USUAL_BOUND: usize = 4;
/// On a context-free grammar, the defender looks for a safe bound up to this one.
const MOST_BOUND_SOUGHT: usize = 8;
const MOST_WORDS_TRIED: usize = 48;
/// A shorter menu is filled up with longer words.
const FEWEST_OFFERED: usize = 6;
/// In the steps of the oracle: for listing words, and again for finding one that wins.
const BUDGET: u64 = 150_000;
const MOST_CUTS_TRIED: usize = 20_000;
const MOST_EVEN_CUTS: usize = 60;
/// A defender who must lose compares only so many splits.
const MOST_WEIGHED: usize = 24;

/// What becomes of a split.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    /// The word leaves L with this exponent.
    Escapes(usize),
    Holds,
    /// No exponent is known to win, and a limit stopped some test.
    Unknown,
}

impl Fate {
    pub fn escape(self) -> Option<usize> {
        if let Self::Escapes(exponent) = self { Some(exponent) } else { None }
    }
}

#[derive(Clone, Copy)]
pub struct Case {
    pub split: Factors,
    pub fate: Fate,
}

/// What the attacker has found against a bound.
#[derive(Default)]
pub struct Search {
    /// Words of L that are long enough.
    pub words: Vec<Vec<Symbol>>,
    /// One that beats every split.
    pub winning: Option<Attack>,
    /// The word to play: the winning one, if there is one.
    pub favourite: Option<Vec<Symbol>>,
    pub tried: usize,
}

pub struct Referee<'a> {
    pub language: Language<'a>,
    pub lemma: Lemma,
}

/// Whether v and x are two different letters.
fn pairs_two_letters(word: &[Symbol], split: Factors) -> bool {
    let parts: Vec<&[Symbol]> = split.pieces().map(|piece| &word[piece.indexes]).collect();
    matches!(parts[..], [_, [v], _, [x], _] if v != x)
}

impl Referee<'_> {
    /// Whether the lemma itself says that the attacker cannot win.
    pub fn is_safe_bound(&self, bound: usize) -> bool {
        self.language.states().is_some_and(|states| states <= bound)
    }

    /// Whether the exponents that are tried stand for all: in a DFA, the powers of y come round so soon.
    pub fn tries_every_exponent(&self) -> bool {
        self.lemma != Lemma::ContextFree
            && self.language.states().is_some_and(|states| states <= self.language.largest_exponent())
    }

    pub fn best_bound(&mut self, trace: &mut Trace) -> Result<usize> {
        if let Some(states) = self.language.states() {
            return Ok(states.clamp(2, MOST_BOUND));
        }
        if self.language.as_shipped().is_none() && self.language.truth(self.lemma) == Some(Truth::InClass) {
            for bound in USUAL_BOUND..=MOST_BOUND_SOUGHT {
                if self.search(bound, trace)?.winning.is_none() {
                    return Ok(bound);
                }
            }
        }
        Ok(USUAL_BOUND)
    }

    pub fn fate(&mut self, word: &[Symbol], split: Factors, trace: &mut Trace) -> Result<Fate> {
        let mut fate = Fate::Holds;
        for exponent in (0..=self.language.largest_exponent()).filter(|&exponent| exponent != 1) {
            match self.language.contains(&split.pumped(word, exponent), trace)? {
                Some(true) => {}
                Some(false) => return Ok(Fate::Escapes(exponent)),
                None if exponent >= EXPONENTS => return Ok(Fate::Unknown),
                None => fate = Fate::Unknown,
            }
        }
        Ok(fate)
    }

    /// For each exponent on offer, whether the pumped word is in L.
    pub fn answers(
        &mut self,
        word: &[Symbol],
        split: Factors,
        trace: &mut Trace,
    ) -> Result<Vec<Option<bool>>> {
        (0..EXPONENTS).map(|exponent| self.language.contains(&split.pumped(word, exponent), trace)).collect()
    }

    pub fn cases(&mut self, bound: usize, attack: &Attack, trace: &mut Trace) -> Result<Vec<Case>> {
        let splits = self.lemma.distinct_splits(bound, attack, EXPONENTS);
        splits
            .into_iter()
            .map(|split| Ok(Case { split, fate: self.fate(&attack.word, split, trace)? }))
            .collect()
    }

    /// A case that holds, or may. Failing that, one that at least keeps two letters in step, or else the one
    /// that leaves the attacker the fewest winning exponents.
    pub fn safest(&mut self, word: &[Symbol], cases: &[Case], trace: &mut Trace) -> Result<usize> {
        // The shortest is the plainest, but a prefix is read from the left.
        let size = |case: &Case| if self.lemma == Lemma::Prefix { 0 } else { case.split.window().len() };
        let best_with =
            |fate| (0..cases.len()).filter(|&at| cases[at].fate == fate).min_by_key(|&at| size(&cases[at]));
        let first_pair = || cases.iter().position(|case| pairs_two_letters(word, case.split));
        if let Some(index) = best_with(Fate::Holds).or_else(|| best_with(Fate::Unknown)).or_else(first_pair) {
            return Ok(index);
        }
        let mut dangers = Vec::new();
        for case in cases.iter().take(MOST_WEIGHED) {
            let answers = self.answers(word, case.split, trace)?;
            dangers.push(answers.into_iter().filter(|&answer| answer != Some(true)).count());
        }
        Ok((0..dangers.len()).min_by_key(|&index| dangers[index]).unwrap_or(0))
    }

    fn wins(&mut self, bound: usize, attack: &Attack, trace: &mut Trace) -> Result<bool> {
        for split in self.lemma.splits(bound, attack) {
            if self.fate(&attack.word, split, trace)?.escape().is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The word with marks that beat every split, if some are found.
    pub fn winning_attack(
        &mut self,
        bound: usize,
        word: &[Symbol],
        trace: &mut Trace,
    ) -> Result<Option<Attack>> {
        let mut candidates = self.lemma.even_cuts(bound, word.len());
        if self.lemma == Lemma::Blocks {
            let Some(cuts) = self.winning_blocks(bound, word, trace)? else { return Ok(None) };
            // Even blocks are easier to read, if some win too.
            candidates.truncate(MOST_EVEN_CUTS);
            candidates.push(cuts);
        }
        for cuts in candidates {
            let attack = Attack { word: word.to_vec(), cuts };
            if self.wins(bound, &attack, trace)? {
                return Ok(Some(attack));
            }
        }
        Ok(None)
    }

    /// N + 1 cuts, no two of which hold a factor that can be pumped: by backtracking.
    fn winning_blocks(
        &mut self,
        bound: usize,
        word: &[Symbol],
        trace: &mut Trace,
    ) -> Result<Option<Vec<usize>>> {
        let mut escapes = FxHashMap::default();
        let mut cuts: Vec<usize> = Vec::new();
        let mut next = 0;
        for _ in 0..MOST_CUTS_TRIED {
            if cuts.len() > bound {
                return Ok(Some(cuts));
            }
            if next + (bound - cuts.len()) > word.len() {
                let Some(last) = cuts.pop() else { break };
                next = last + 1;
                continue;
            }
            let mut fits = true;
            for &cut in cuts.iter().rev() {
                fits = match escapes.get(&(cut..next)) {
                    Some(&known) => known,
                    None => self.fate(word, Factors::xyz(cut..next, word.len()), trace)?.escape().is_some(),
                };
                escapes.insert(cut..next, fits);
                if !fits {
                    break;
                }
            }
            cuts.extend(fits.then_some(next));
            next += 1;
        }
        Ok(None)
    }

    /// Tries the words that proofs use, and then the first ones, until one wins.
    pub fn search(&mut self, bound: usize, trace: &mut Trace) -> Result<Search> {
        let first_words = self.language.first_words(bound, self.language.work + BUDGET, trace)?;
        let mut search = Search { words: first_words.clone(), ..Search::default() };
        if self.is_safe_bound(bound) {
            // No word wins, so take one that shows more than a single letter.
            let variety = |word: &&Vec<Symbol>| word.iter().collect::<FxHashSet<_>>().len();
            search.favourite = first_words.iter().rev().max_by_key(variety).cloned();
            return Ok(search);
        }
        let mut seen = FxHashSet::default();
        let budget = self.language.work + BUDGET;
        let likely = self.language.best_word(bound).into_iter().chain(self.language.likely_words(bound));
        for word in likely.chain(first_words).filter(|word| word.len() <= LONGEST_WORD) {
            if search.winning.is_some() || search.tried == MOST_WORDS_TRIED || self.language.work > budget {
                break;
            }
            if !seen.insert(word.clone()) || self.language.contains(&word, trace)? != Some(true) {
                continue;
            }
            search.tried += 1;
            search.winning = self.winning_attack(bound, &word, trace)?;
            if search.winning.is_some() || search.favourite.is_none() {
                search.favourite = Some(word.clone());
            }
            if search.words.len() < FEWEST_OFFERED && !search.words.contains(&word) {
                search.words.push(word);
            }
        }
        search.favourite = search.favourite.or_else(|| search.words.first().cloned());
        search.words.extend(search.favourite.clone().filter(|word| !search.words.contains(word)));
        Ok(search)
    }
}
