//! The first words of a grammar, by length and then in alphabet order. For a context-free one, a table
//! holds the first words of each length for each variable of its normal form.

#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use super::clean::without_useless;
use super::forms::{Forms, as_word};
use super::normal_form::normalised_quietly;
use crate::engine::Trace;
use crate::model::grammar::{Sym, Variable};
use crate::model::{Grammar, Result, Symbol};

/// Where rules can shorten, a word is sought among the forms up to twice its length, and so many more.
const SLACK: usize = 4;
const MOST_FORMS: usize = 200_000;
/// Trying so many cuts is a unit of work, and so is copying so many letters.
const CUTS_IN_A_STEP: usize = 4;
const LETTERS_IN_A_STEP: usize = 16;

type Words = Vec<Vec<Symbol>>;

/// The first words of a grammar of any type: as many as are wanted, or all that it has. Only the
/// search among the forms of a grammar that is not context-free has steps.
pub fn words(grammar: &Grammar, wanted: usize, trace: &mut Trace) -> Result<Words> {
    if grammar.contextual_rule().is_some() {
        return by_search(grammar, wanted, trace);
    }
    long_words(grammar, 0, wanted, trace)
}

/// The first words of a context-free grammar that have at least `shortest` letters.
pub fn long_words(grammar: &Grammar, shortest: usize, wanted: usize, trace: &mut Trace) -> Result<Words> {
    let normal = without_useless(normalised_quietly(grammar, trace)?, trace)?;
    by_lengths(&normal, shortest, wanted, trace)
}

/// The order of the fields is that of the list.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Found {
    length: usize,
    letters: Vec<Symbol>,
}

fn by_search(grammar: &Grammar, wanted: usize, trace: &mut Trace) -> Result<Words> {
    let mut forms = Forms::new(grammar, &[Sym::Variable(grammar.start)]);
    let is_exact = grammar.is_noncontracting();
    let mut found = BTreeSet::new();
    // The length of the last word wanted, once there are enough.
    let mut longest: Option<usize> = (wanted == 0).then_some(0);
    while let Some(frontier) = forms.frontier() {
        match longest {
            Some(longest) if is_exact && frontier > longest.max(1) => break,
            Some(longest) if !is_exact && (frontier > 2 * longest + SLACK || forms.len() > MOST_FORMS) => {
                trace.warn(format!(
                    "some rules shorten, so a word that needs a form of {frontier} symbols or more may be \
                     missing"
                ));
                break;
            }
            _ => forms.advance(|_| true, trace)?,
        }
        let new = &forms.words[found.len()..];
        if !new.is_empty() {
            let new = new.iter().filter_map(|&form| as_word(forms.get(form)));
            found.extend(new.map(|letters| Found { length: letters.len(), letters }));
            longest = found.iter().nth(wanted.saturating_sub(1)).map(|last| last.length);
        }
    }
    forms.conclude(trace)?;
    Ok(found.into_iter().take(wanted).map(|word| word.letters).collect())
}

struct Table<'a> {
    grammar: &'a Grammar,
    /// For each length and each variable, its first words.
    rows: Vec<Vec<Words>>,
    bytes: usize,
    words: Words,
    wanted: usize,
}

/// The grammar is in normal form, with no useless variable, whose words would keep the table growing.
fn by_lengths(grammar: &Grammar, shortest: usize, wanted: usize, trace: &mut Trace) -> Result<Words> {
    let mut table = Table { grammar, rows: Vec::new(), bytes: 0, words: Vec::new(), wanted };
    let mut last_filled = 1;
    // A longer word would have a part of more than half its length, and none has.
    while table.missing() > 0 && table.rows.len() <= 2 * last_filled {
        let length = table.rows.len();
        let row = table.next_row(trace)?;
        table.bytes +=
            row.iter().map(|words| size_of::<Words>() + words.len() * word_bytes(length)).sum::<usize>();
        trace.limits().check_bytes(table.bytes, "the table of words")?;
        if row.iter().any(|words| !words.is_empty()) {
            last_filled = length.max(1);
        }
        if length >= shortest {
            table.words.extend(row[grammar.start].iter().take(table.missing()).cloned());
        }
        table.rows.push(row);
        trace.spend(1)?;
    }
    Ok(table.words)
}

/// About what a word takes, with as much again as its header for the allocator.
fn word_bytes(length: usize) -> usize {
    2 * size_of::<Vec<Symbol>>() + size_of::<Symbol>() * length
}

impl Table<'_> {
    /// How many more words the list needs. No cell has to hold more.
    fn missing(&self) -> usize {
        self.wanted - self.words.len()
    }

    fn next_row(&self, trace: &mut Trace) -> Result<Vec<Words>> {
        let mut row = vec![Words::new(); self.grammar.variables().len()];
        for rule in &self.grammar.rules {
            let words = &mut row[rule.head()];
            if let [Sym::Variable(left), Sym::Variable(right)] = rule.right[..] {
                self.add_products(words, left, right, trace)?;
            } else if rule.right.len() == self.rows.len() {
                words.extend(as_word(&rule.right));
            }
        }
        for words in &mut row {
            words.sort();
        }
        Ok(row)
    }

    /// Adds the first words of the next length that are a word of `left` and then one of `right`.
    fn add_products(
        &self,
        words: &mut Words,
        left: Variable,
        right: Variable,
        trace: &mut Trace,
    ) -> Result<()> {
        let length = self.rows.len();
        for cut in 1..length {
            let suffixes = &self.rows[length - cut][right];
            if suffixes.is_empty() {
                continue;
            }
            let products =
                self.rows[cut][left].iter().flat_map(|u| suffixes.iter().map(move |v| [&u[..], v].concat()));
            for product in products.take(self.missing()) {
                words.push(product);
                trace
                    .limits()
                    .check_bytes(self.bytes + words.len() * word_bytes(length), "the table of words")?;
            }
            words.sort();
            words.dedup();
            words.truncate(self.missing());
            trace.spend(words.len() * (1 + length / LETTERS_IN_A_STEP))?;
        }
        trace.spend(length / CUTS_IN_A_STEP)
    }
}
