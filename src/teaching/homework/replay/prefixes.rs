//! The first prefix of a word that starts no word of the language.

use crate::algorithms::to_grammar;
use crate::engine::Trace;
use crate::model::grammar::Sym;
use crate::model::{Alphabet, Grammar, Kind, Limits, Object, Symbol, Word};
use crate::teaching::grading::{Runner, usual_length, words_up_to};

/// A larger grammar is tried on words instead.
const MOST_RULES: usize = 2000;

/// Bit n stands for the place after n letters of a prefix.
type Places = u64;

/// What the language has to say of a word that is not in it.
pub enum Prospect {
    /// No word of the language starts with its first `length` letters. If that rests on trials, `tried` is
    /// the length of the longest endings.
    Hopeless {
        length: usize,
        tried: Option<usize>,
    },
    /// A longer word of the language starts with it.
    Unfinished,
    Unknown,
}

pub fn prospect(reference: &Object, letters: &Alphabet, word: &Word, limits: Limits) -> Prospect {
    let names = (0..word.len()).map(|at| word.name(at));
    let found = if let Some(grammar) = small_grammar(reference, limits)
        && word.len() < Places::BITS as usize
    {
        let word: Vec<_> = names.map(|name| grammar.alphabet.find(name)).collect();
        first_hopeless(word.len(), None, &mut |length| Some(starts_a_word(&grammar, &word[..length])))
    } else {
        let longest = usual_length(letters);
        let mut runner = Runner::new(reference, limits);
        names.map(|name| letters.find(name)).collect::<Option<Vec<_>>>().and_then(|word| {
            first_hopeless(word.len(), Some(longest), &mut |length| {
                has_ending(&mut runner, letters, &word[..length], longest)
            })
        })
    };
    found.unwrap_or(Prospect::Unknown)
}

/// By bisection, so that few prefixes are tried. None if one of them could not be judged.
fn first_hopeless(
    mut length: usize,
    tried: Option<usize>,
    has_hope: &mut dyn FnMut(usize) -> Option<bool>,
) -> Option<Prospect> {
    if has_hope(length)? {
        return Some(Prospect::Unfinished);
    }
    let mut hopeful = 0;
    while hopeful + 1 < length {
        let middle = hopeful.midpoint(length);
        if has_hope(middle)? {
            hopeful = middle;
        } else {
            length = middle;
        }
    }
    (length > 0).then_some(Prospect::Hopeless { length, tried })
}

fn has_ending(runner: &mut Runner, letters: &Alphabet, prefix: &[Symbol], longest: usize) -> Option<bool> {
    for ending in words_up_to(letters, longest) {
        if runner.accepts(letters, &[prefix, &ending[..]].concat()).ok()?? {
            return Some(true);
        }
    }
    Some(false)
}

fn small_grammar(reference: &Object, limits: Limits) -> Option<Grammar> {
    if !Kind::ContextFree.admits(reference) {
        return None;
    }
    let grammar = to_grammar(reference, &mut Trace::unwatched(limits)).ok()?;
    (grammar.contextual_rule().is_none() && grammar.rules.len() <= MOST_RULES).then_some(grammar)
}

/// Whether the grammar meets the automaton that reads the prefix and then anything. A letter that the grammar
/// lacks is none.
fn starts_a_word(grammar: &Grammar, prefix: &[Option<Symbol>]) -> bool {
    let end = prefix.len();
    // For each variable and place, where its words lead from there.
    let mut leads: Vec<Vec<Places>> = vec![vec![0; end + 1]; grammar.variables().len()];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for rule in &grammar.rules {
            for start in 0..=end {
                let after = |sym: Sym, place: usize| -> Places {
                    match sym {
                        Sym::Variable(variable) => leads[variable][place],
                        Sym::Terminal(_) if place == end => 1 << end,
                        Sym::Terminal(letter) => Places::from(prefix[place] == Some(letter)) << (place + 1),
                    }
                };
                let reached = rule.right.iter().fold(1 << start, |places: Places, &sym| {
                    let members = (start..=end).filter(|place| places & (1 << place) != 0);
                    members.fold(0, |next, place| next | after(sym, place))
                });
                has_grown |= reached & !leads[rule.head()][start] != 0;
                leads[rule.head()][start] |= reached;
            }
        }
    }
    leads[grammar.start][0] & (1 << end) != 0
}
