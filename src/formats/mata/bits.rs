//! Turns formulas over bits into letters. A letter is the number that the variables spell, the first of them
//! being the lowest bit.
//!
//! Mata makes one letter of all the values that no formula tells apart, but then the letters of two files
//! have nothing in common. So here each value below 256 is a letter, and only higher ones are grouped.

use std::iter::Peekable;

use rustc_hash::{FxHashMap, FxHashSet};

use super::diagrams::{Diagrams, EVERYTHING, NOTHING, Set};
use super::syntax::{Tokens, is_operator, truth_of};
use crate::formats::machine_builder::MachineBuilder;
use crate::formats::source::Source;
use crate::model::notation::unsupported;
use crate::model::prose::{clipped, counted, joined};
use crate::model::{EPSILON, Error, Result, Symbol, sorted_set};

const BITS_SPELT_OUT: usize = 8;
const MOST_BITS: usize = u128::BITS as usize;

/// For each formula, the letters that satisfy it. Those that satisfy one of `epsilons` are ε.
pub fn letters(
    source: &Source,
    formulas: &[&str],
    epsilons: &[&str],
    builder: &mut MachineBuilder,
) -> Result<Vec<Vec<Symbol>>> {
    let limits = source.reading.limits;
    let variables = variables(formulas.iter().chain(epsilons).copied());
    if variables.len() > MOST_BITS {
        let construct = format!("a vector of {} bits", variables.len());
        return Err(unsupported(&construct, &format!("a letter has at most {MOST_BITS}"))
            .cure("have Mata turn the file into an `@NFA-explicit`"));
    }
    let bits = variables.iter().copied().zip(0..).collect();
    let mut parser = Parser { source, bits, diagrams: Diagrams::new(limits) };
    let sets = formulas.iter().map(|formula| parser.whole(formula)).collect::<Result<Vec<_>>>()?;
    let silent = epsilons.iter().map(|formula| parser.whole(formula)).collect::<Result<Vec<_>>>()?;
    let mut diagrams = parser.diagrams;
    let groups = high_groups(source, &mut diagrams, variables.len(), &[&sets[..], &silent].concat())?;
    if let Some(warning) = caveat(&variables, groups.len()) {
        builder.warn(warning);
    }
    let mut numbers: Vec<u128> = (0..1 << variables.len().min(BITS_SPELT_OUT)).collect();
    numbers.extend(groups.iter().map(|&group| diagrams.least(group)));
    limits.check_bytes(size_of::<Symbol>() * sets.len() * numbers.len(), "the transitions")?;
    let mut symbols = Vec::new();
    for &number in &numbers {
        let is_silent = silent.iter().any(|&set| diagrams.contains(set, number));
        symbols.push(if is_silent { EPSILON } else { builder.letter(&number.to_string()) });
    }
    let members = |&set: &Set| {
        let indexes = (0..numbers.len()).filter(|&index| diagrams.contains(set, numbers[index]));
        indexes.map(|index| symbols[index]).collect()
    };
    Ok(sets.iter().map(members).collect())
}

fn stem(variable: &str) -> &str {
    variable.trim_end_matches(|character: char| character.is_ascii_digit())
}

/// In order, with `a2` before `a10`.
fn variables<'a>(formulas: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let tokens: FxHashSet<&str> = formulas.flat_map(Tokens::formula).collect();
    let mut names: Vec<&str> =
        tokens.into_iter().filter(|token| !is_operator(token) && truth_of(token).is_none()).collect();
    names.sort_by_key(|&name| (stem(name), name.len(), name));
    names
}

/// What a user must know before counting words or comparing two files.
fn caveat(variables: &[&str], groups: usize) -> Option<String> {
    let index = |variable: &&str| variable[stem(variable).len()..].parse::<usize>().ok();
    let indexes: Vec<usize> = variables.iter().map(index).collect::<Option<_>>().unwrap_or_default();
    let is_usual = [0, 1].iter().any(|&first| indexes.iter().copied().eq(first..first + variables.len()));
    let first_grouped = 1 << BITS_SPELT_OUT;
    if groups > 1 {
        Some(format!(
            "the values from {first_grouped} up are grouped into {}, each named by its least value, so \
             counts of words are too low and a comparison with another file may be wrong",
            counted(groups, "letter")
        ))
    } else if groups == 1 {
        Some(format!(
            "no formula tells the values from {first_grouped} up apart, so they are one letter, \
             `{first_grouped}`, and are counted as one"
        ))
    } else if variables.is_empty() {
        Some("no formula has a variable, so there is one letter, `0`, where other files have more".into())
    } else if !is_usual {
        Some(format!(
            "a letter is the number whose bits are {}, lowest first; a file with other variables has other \
             letters",
            clipped(&joined(variables, ", "), 60)
        ))
    } else {
        None
    }
}

/// The numbers that are not spelt out, in the largest groups that no set cuts.
fn high_groups(source: &Source, diagrams: &mut Diagrams, bits: usize, sets: &[Set]) -> Result<Vec<Set>> {
    let mut high = NOTHING;
    for bit in BITS_SPELT_OUT..bits {
        let with_bit = diagrams.with_bit(bit);
        high = diagrams.union(high, with_bit)?;
    }
    if high == NOTHING {
        return Ok(Vec::new());
    }
    let cuts = sets.iter().map(|&set| diagrams.intersection(set, high)).collect::<Result<Vec<_>>>()?;
    let mut groups = vec![high];
    for cut in sorted_set(cuts) {
        let mut parts = Vec::new();
        for group in groups {
            parts.extend([diagrams.intersection(group, cut)?, diagrams.difference(group, cut)?]);
        }
        parts.retain(|&part| part != NOTHING);
        source.reading.limits.check_count(parts.len(), "letters")?;
        groups = parts;
    }
    Ok(groups)
}

struct Parser<'a> {
    source: &'a Source<'a>,
    bits: FxHashMap<&'a str, usize>,
    diagrams: Diagrams,
}

/// A formula being read.
struct Cursor<'a> {
    formula: &'a str,
    tokens: Peekable<Tokens<'a>>,
}

impl Cursor<'_> {
    fn skips(&mut self, token: &str) -> bool {
        self.tokens.next_if_eq(&token).is_some()
    }
}

impl Parser<'_> {
    fn expected(&self, cursor: &mut Cursor, wanted: &str) -> Error {
        let found = cursor.tokens.next().unwrap_or(&cursor.formula[cursor.formula.len()..]);
        let error = Error::bad(format!("expected {wanted} in this formula"))
            .cure("write a transition as in `p (a0 & !a1) | a2 q`");
        self.source.place(error, found)
    }

    fn whole(&mut self, formula: &str) -> Result<Set> {
        let mut cursor = Cursor { formula, tokens: Tokens::formula(formula).peekable() };
        let set = self.disjunction(&mut cursor, 0)?;
        if cursor.tokens.peek().is_some() { Err(self.expected(&mut cursor, "`&` or `|`")) } else { Ok(set) }
    }

    fn disjunction(&mut self, cursor: &mut Cursor, depth: usize) -> Result<Set> {
        let mut set = self.conjunction(cursor, depth)?;
        while cursor.skips("|") {
            let more = self.conjunction(cursor, depth)?;
            set = self.diagrams.union(set, more)?;
        }
        Ok(set)
    }

    fn conjunction(&mut self, cursor: &mut Cursor, depth: usize) -> Result<Set> {
        let mut set = self.operand(cursor, depth)?;
        while cursor.skips("&") {
            let more = self.operand(cursor, depth)?;
            set = self.diagrams.intersection(set, more)?;
        }
        Ok(set)
    }

    fn operand(&mut self, cursor: &mut Cursor, depth: usize) -> Result<Set> {
        self.source.reading.limits.check_nesting(depth, "a formula has", "levels")?;
        if cursor.skips("!") {
            let negated = self.operand(cursor, depth + 1)?;
            return self.diagrams.difference(EVERYTHING, negated);
        }
        if cursor.skips("(") {
            let inside = self.disjunction(cursor, depth + 1)?;
            return if cursor.skips(")") { Ok(inside) } else { Err(self.expected(cursor, "`)`")) };
        }
        let Some(name) = cursor.tokens.next_if(|token| !is_operator(token)) else {
            return Err(self.expected(cursor, "a variable"));
        };
        Ok(match truth_of(name) {
            Some(true) => EVERYTHING,
            Some(false) => NOTHING,
            None => self.diagrams.with_bit(self.bits[name]),
        })
    }
}
