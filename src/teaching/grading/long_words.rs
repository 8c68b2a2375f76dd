//! Draws long words of a language, and words that are one slip away from them. Of all the long words, few
//! are in a language such as aⁿbⁿ, so words drawn blindly would test nothing. The draw is always the same.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::runner::Runner;
use super::short_words::words_up_to;
use crate::algorithms::to_grammar;
use crate::engine::Trace;
use crate::model::grammar::{Production, Sym, Variable};
use crate::model::{Alphabet, Grammar, Kind, Limits, Object, Result, Symbol};

const SEED: u64 = 1956;
const LONGEST: usize = 30;
const WORDS_OF_A_LENGTH: usize = 4;
/// A larger grammar would take too long, so its words are grown as a machine's are.
const MOST_RULES: usize = 2000;
/// A word is derived afresh down to this depth, which a cycle of unit rules must not pass.
const FRESH_DEPTH: usize = 40;
/// How many rules are tried for a factor before a word that is already known stands in.
const RULE_TRIES: usize = 6;
const CONVERSION_STEPS: u64 = 200_000;
/// How often a word is lengthened in the hope that it stays in the language.
const GROWTH_TRIES: usize = 400;
/// Growing stops once so many runs have reached their limit.
const MOST_UNDECIDED: usize = 3;

/// Words on `letters` that are longer than `beyond`, by length.
pub fn draw(runner: &mut Runner, letters: &Alphabet, beyond: usize) -> Result<Vec<Vec<Symbol>>> {
    if letters.is_empty() {
        return Ok(Vec::new());
    }
    let random = &mut Rng::with_seed(SEED);
    let members = match small_grammar(runner.object) {
        Some(grammar) => Derivations::of(&grammar, letters, random).of_start(random),
        None => grown(runner, letters, beyond, random)?,
    };
    let slips: Vec<_> = members.iter().map(|word| slipped(word, letters, random)).collect();
    Ok(in_order(members.into_iter().chain(slips).filter(|word| word.len() > beyond)))
}

/// By length and then in the alphabet's order, each once.
pub(super) fn in_order(words: impl Iterator<Item = Vec<Symbol>>) -> Vec<Vec<Symbol>> {
    let sorted: BTreeSet<_> = words.map(|word| (word.len(), word)).collect();
    sorted.into_iter().map(|(_, word)| word).collect()
}

fn small_grammar(object: &Object) -> Option<Grammar> {
    if !Kind::ContextFree.admits(object) {
        return None;
    }
    let mut trace = Trace::unwatched(Limits { steps: CONVERSION_STEPS, ..Limits::default() });
    let grammar = to_grammar(object, &mut trace).ok()?;
    (grammar.contextual_rule().is_none() && grammar.rules.len() <= MOST_RULES).then_some(grammar)
}

/// With one letter added, dropped or changed, or two swapped.
fn slipped(word: &[Symbol], letters: &Alphabet, random: &mut Rng) -> Vec<Symbol> {
    let mut word = word.to_vec();
    let letter = random.usize(letters.letters());
    let at = random.usize(..=word.len());
    match random.u8(..4) {
        0 if at < word.len() => word[at] = letter,
        1 if at < word.len() => drop(word.remove(at)),
        2 if at + 1 < word.len() => word.swap(at, at + 1),
        _ => word.insert(at, letter),
    }
    word
}

/// A few words of each length for each variable, made from the shorter ones up.
struct Derivations<'a> {
    grammar: &'a Grammar,
    rules_by_head: Vec<Vec<usize>>,
    /// Each terminal among the letters that are drawn.
    terminals: Vec<Option<Symbol>>,
    /// By variable, then by length.
    words: Vec<Vec<Vec<Vec<Symbol>>>>,
    /// For each variable, bit n says that it has a word of length n.
    lengths: Vec<u64>,
}

impl<'a> Derivations<'a> {
    fn of(grammar: &'a Grammar, letters: &Alphabet, random: &mut Rng) -> Self {
        let mut derivations = Self {
            grammar,
            rules_by_head: grammar.rules_by_head(),
            terminals: grammar.alphabet.names().iter().map(|name| letters.find(name)).collect(),
            words: vec![vec![Vec::new(); LONGEST + 1]; grammar.variables().len()],
            lengths: vec![0; grammar.variables().len()],
        };
        let mut rules: Vec<&Production> = grammar.rules.iter().collect();
        for length in 0..=LONGEST {
            // A word may need another of the same length, through a unit rule or an empty factor.
            let mut has_grown = true;
            while has_grown {
                has_grown = false;
                random.shuffle(&mut rules);
                for rule in &rules {
                    has_grown |= derivations.add_word(rule, length, random);
                }
            }
        }
        derivations
    }

    /// The words that are kept all share the same few factors, so as many more are derived afresh.
    fn of_start(&self, random: &mut Rng) -> Vec<Vec<Symbol>> {
        let start = self.grammar.start;
        let kept = self.words[start].concat();
        let fresh: Vec<_> =
            kept.iter().filter_map(|word| self.factor(start, word.len(), FRESH_DEPTH, random)).collect();
        in_order(kept.into_iter().chain(fresh))
    }

    /// A word of the variable: a new one down to `depth`, and below it one that is kept.
    fn factor(
        &self,
        variable: Variable,
        length: usize,
        depth: usize,
        random: &mut Rng,
    ) -> Option<Vec<Symbol>> {
        let tries = if depth == 0 || length == 0 { 0 } else { RULE_TRIES };
        let fresh = (0..tries).find_map(|_| {
            let rule = *random.choice(&self.rules_by_head[variable])?;
            self.word_of(&self.grammar.rules[rule].right, length, depth - 1, random)
        });
        fresh.or_else(|| random.choice(&self.words[variable][length]).cloned())
    }

    /// Whether the rule gave a new word.
    fn add_word(&mut self, rule: &Production, length: usize, random: &mut Rng) -> bool {
        let head = rule.head();
        if self.words[head][length].len() == WORDS_OF_A_LENGTH {
            return false;
        }
        let Some(word) = self.word_of(&rule.right, length, 0, random) else { return false };
        let is_new = !self.words[head][length].contains(&word);
        if is_new {
            self.words[head][length].push(word);
            self.lengths[head] |= 1 << length;
        }
        is_new
    }

    fn lengths_of(&self, symbol: Sym) -> impl Iterator<Item = usize> + use<> {
        let mut bits = match symbol {
            Sym::Terminal(letter) => u64::from(self.terminals[letter].is_some()) << 1,
            Sym::Variable(variable) => self.lengths[variable],
        };
        std::iter::from_fn(move || {
            let least = (bits != 0).then(|| bits.trailing_zeros() as usize);
            bits &= bits.wrapping_sub(1);
            least
        })
    }

    fn word_of(&self, form: &[Sym], length: usize, depth: usize, random: &mut Rng) -> Option<Vec<Symbol>> {
        // The lengths that the form can have from each symbol on, as bits.
        let mut rests = vec![1u64; form.len() + 1];
        for (at, &symbol) in form.iter().enumerate().rev() {
            rests[at] = self.lengths_of(symbol).fold(0, |sums, taken| sums | rests[at + 1] << taken);
        }
        if rests[0] >> length & 1 == 0 {
            return None;
        }
        let mut word = Vec::new();
        for (&symbol, rest) in form.iter().zip(&rests[1..]) {
            let left = length - word.len();
            let fitting =
                self.lengths_of(symbol).filter(|&taken| taken <= left && rest >> (left - taken) & 1 == 1);
            let taken = random.choice(fitting.collect::<Vec<_>>())?;
            match symbol {
                Sym::Terminal(letter) => word.push(self.terminals[letter]?),
                Sym::Variable(variable) => word.extend(self.factor(variable, taken, depth, random)?),
            }
        }
        Some(word)
    }
}

/// For a machine that can only be run: its short words are lengthened, and kept if it still accepts them.
fn grown(
    runner: &mut Runner,
    letters: &Alphabet,
    beyond: usize,
    random: &mut Rng,
) -> Result<Vec<Vec<Symbol>>> {
    let mut by_length = vec![Vec::new(); LONGEST + 1];
    let mut short_words = words_up_to(letters, beyond.min(LONGEST));
    let mut undecided = 0;
    let mut tries = 0;
    while tries < GROWTH_TRIES && undecided < MOST_UNDECIDED {
        let word = short_words.next().unwrap_or_else(|| {
            tries += 1;
            lengthened(parent(&by_length, random), letters, random)
        });
        let Some(kept) = by_length.get_mut(word.len()) else { continue };
        if word.len() > beyond && (kept.len() == WORDS_OF_A_LENGTH || kept.contains(&word)) {
            continue;
        }
        match runner.accepts(letters, &word)? {
            Some(true) => kept.push(word),
            Some(false) => {}
            None => undecided += 1,
        }
    }
    Ok(by_length.into_iter().skip(beyond + 1).flatten().collect())
}

/// A word to lengthen: as often as not, one of the longest.
fn parent<'a>(by_length: &'a [Vec<Vec<Symbol>>], random: &mut Rng) -> &'a [Symbol] {
    let known: Vec<_> = by_length.iter().filter(|words| !words.is_empty()).collect();
    let words = if random.bool() { known.last() } else { random.choice(&known) };
    words.and_then(|&words| random.choice(words)).map_or(&[], Vec::as_slice)
}

/// Longer in one of the ways that keep a word in the usual languages.
fn lengthened(word: &[Symbol], letters: &Alphabet, random: &mut Rng) -> Vec<Symbol> {
    let letter = [random.usize(letters.letters())];
    let (front, back) = word.split_at(word.len() / 2);
    let end = random.usize(..=word.len());
    let start = random.usize(..=end);
    match random.u8(..6) {
        0 => word.chunk_by(|x, y| x == y).flat_map(|block| [block, &block[..1]].concat()).collect(),
        1 => [&letter, word, &letter].concat(),
        2 => [&letter, front, &letter, back].concat(),
        3 => word.iter().flat_map(|&letter| [letter, letter]).collect(),
        4 => [&word[..end], &word[start..]].concat(),
        _ => (0..random.usize(1..=3)).fold(word.to_vec(), |mut longer, _| {
            longer.insert(random.usize(..=longer.len()), random.usize(letters.letters()));
            longer
        }),
    }
}
