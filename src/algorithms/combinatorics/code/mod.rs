//! Is a finite set of words a code (Carton §1.3.4)? Sardinas and Patterson follow the remainders by which
//! one factorisation can run ahead of another. Each is a suffix of a word, and is followed once.

pub mod hull;
pub mod rational;
#[cfg(test)]
mod tests;
mod view;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome, options};
use crate::model::expr::{Context, Parsed};
use crate::model::notation::{Doubt, Doubts};
use crate::model::{Object, Regex, Result, graphemes, prose};

const LANGUAGE: Opt<Option<String>> =
    Opt::text("language", "An expression to test in place of the words, as in a*b")
        .optional()
        .instead_of(&options::WORDS.spec);

pub const ENTRY: Entry = Entry {
    name: "code",
    aliases: &["sardinas-patterson"],
    title: "Sardinas–Patterson",
    retitle: |job| language(job).map(|_| rational::ENTRY.title),
    summary: "Can every product of these words be cut in only one way?",
    keywords: "code décodage unique factorisation uniquely decodable",
    options: &[options::WORDS.spec, LANGUAGE.spec],
    examples: &["two-readings", "late-code"],
    run,
    ..super::ON_A_WORD
};

/// Comparing so many pairs of words takes about as long as a step.
const PAIRS_PER_STEP: usize = 16;

#[derive(Serialize)]
struct Ambiguity {
    factorisations: Option<[Vec<String>; 2]>,
}

/// `--words`, each once and shortest first.
fn distinct_words(job: &Job, trace: &mut Trace) -> Result<Vec<String>> {
    let mut words = job.words(options::WORDS, trace)?;
    words.sort_by_key(|word| (graphemes::count(word), word.clone()));
    words.dedup();
    Ok(words)
}

fn language(job: &Job) -> Option<&str> {
    job.get(LANGUAGE).filter(|text| !text.is_empty())
}

/// The value of `--language`, with its doubts passed on.
fn read_language(job: &Job, text: &str, trace: &mut Trace) -> Result<Regex> {
    let declared = job.declared_alphabet();
    let syntax = job.inputs.first().and_then(|input| input.syntax);
    let context = Context { is_alphabet_given: !declared.is_empty(), ..Context::new(&declared, syntax) };
    let Parsed { regex, doubts: raised, has_sigma, .. } =
        Regex::read(text, &context, trace.limits()).map_err(|error| error.within("--language"))?;
    let mut doubts = Doubts::default();
    if declared.is_empty() && (has_sigma || regex.expr.is_extended()) {
        let doubt = Doubt::new("Σ", format!("{}, the letters written", prose::set(regex.alphabet.names())));
        doubts.raise(doubt.or("this or a larger alphabet", "give it with --alphabet"));
    }
    raised.into_iter().for_each(|doubt| doubts.raise(doubt));
    doubts.into_warnings().into_iter().for_each(|warning| trace.warn(warning));
    if job.options.contains_key(options::WORDS.spec.name) {
        trace.warn("--words is left aside, since --language is given; give only one of them".into());
    }
    Ok(regex)
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    if let Some(text) = language(job) {
        let language = Object::Regex(read_language(job, text, trace)?);
        return rational::test_language(job, &language, trace);
    }
    let words = distinct_words(job, trace)?;
    let test = sardinas_patterson(&words, trace)?;
    let witness = test.witness.as_ref().map(|pair| pair.ahead.concat());
    let spell = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect();
    let factorisations = test.witness.as_ref().map(|pair| [spell(&pair.ahead), spell(&pair.behind)]);
    Ok(Outcome::decision(witness.is_none(), witness, test.tell_result()).and(Ambiguity { factorisations }))
}

/// By how much one of two factorisations is ahead.
#[derive(Clone, Copy)]
struct Remainder<'a> {
    rest: &'a str,
    round: usize,
    source: Source<'a>,
    /// The word that was laid against the source.
    word: &'a str,
}

#[derive(Clone, Copy, PartialEq)]
enum Source<'a> {
    /// In the first round, a longer word.
    Word(&'a str),
    /// An earlier remainder, by its number.
    Remainder(usize),
}

/// Two sequences of words, of which one spells a prefix of the other.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Factorisations<'a> {
    ahead: Vec<&'a str>,
    behind: Vec<&'a str>,
}

impl<'a> Factorisations<'a> {
    fn starting(long: &'a str, short: &'a str) -> Self {
        Self { ahead: vec![long], behind: vec![short] }
    }

    /// Adds `word` to the one that is behind by `rest`, which may overtake the other.
    fn lay(&mut self, word: &'a str, rest: &str) {
        self.behind.push(word);
        if word.len() > rest.len() {
            std::mem::swap(&mut self.ahead, &mut self.behind);
        }
    }
}

struct Test<'a> {
    words: &'a [String],
    remainders: Vec<Remainder<'a>>,
    seen: FxHashSet<&'a str>,
    witness: Option<Factorisations<'a>>,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    Found {
        remainder: Remainder<'a>,
        is_new: bool,
    },
    /// No word fits the remainder of this number.
    DeadEnd(usize),
    Done,
}

/// `words` are distinct, and shortest first.
fn sardinas_patterson<'a>(words: &'a [String], trace: &mut Trace) -> Result<Test<'a>> {
    let mut test = Test { words, remainders: Vec::new(), seen: FxHashSet::default(), witness: None };
    trace.step(Event::Start, &test)?;
    if words.first().is_some_and(String::is_empty) {
        test.witness = Some(Factorisations { ahead: vec![""], behind: vec!["", ""] });
    } else {
        trace.spend(words.len().saturating_mul(words.len()) / PAIRS_PER_STEP)?;
        for PrefixPair { long, short } in prefix_pairs(words) {
            let rest = &long[short.len()..];
            test.add(Remainder { rest, round: 1, source: Source::Word(long), word: short }, trace)?;
        }
        let mut next = 0;
        while next < test.remainders.len() && !test.seen.contains("") {
            test.follow(next, trace)?;
            next += 1;
        }
        if test.seen.contains("") {
            test.witness = first_witness(words, trace)?;
        }
    }
    trace.conclude(Event::Done, &test)?;
    Ok(test)
}

impl<'a> Test<'a> {
    /// Lays each word against the remainder of that number.
    fn follow(&mut self, index: usize, trace: &mut Trace) -> Result<()> {
        let Remainder { rest, round, .. } = self.remainders[index];
        let source = Source::Remainder(index);
        let after = |word: &'a String| {
            Some(Remainder { rest: overhang(rest, word)?, round: round + 1, source, word })
        };
        let next: Vec<Remainder> = self.words.iter().filter_map(after).collect();
        trace.spend(self.words.len() / PAIRS_PER_STEP)?;
        trace.round();
        if next.is_empty() {
            trace.step(Event::DeadEnd(index), self)?;
        }
        for remainder in next {
            self.add(remainder, trace)?;
        }
        Ok(())
    }

    fn add(&mut self, remainder: Remainder<'a>, trace: &mut Trace) -> Result<()> {
        let is_new = self.seen.insert(remainder.rest);
        if is_new {
            self.remainders.push(remainder);
        }
        trace.step(Event::Found { remainder, is_new }, self)
    }
}

/// What is left of the longer of two words, if the other starts it.
fn overhang<'a>(x: &'a str, y: &'a str) -> Option<&'a str> {
    graphemes::strip_prefix(x, y).or_else(|| graphemes::strip_prefix(y, x))
}

/// A word, and a shorter one that starts it.
struct PrefixPair<'a> {
    long: &'a str,
    short: &'a str,
}

fn prefix_pairs(words: &[String]) -> impl Iterator<Item = PrefixPair<'_>> {
    words.iter().flat_map(|long| {
        let prefixes = words
            .iter()
            .filter(move |short| *short != long && graphemes::strip_prefix(long, short).is_some());
        prefixes.map(move |short| PrefixPair { long, short })
    })
}

/// The start of a witness. They are ordered by the text that the leading factorisation spells, shortest
/// first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate<'a> {
    length: usize,
    text: String,
    rest: &'a str,
    pair: Factorisations<'a>,
}

impl<'a> Candidate<'a> {
    fn new(pair: Factorisations<'a>, rest: &'a str) -> Self {
        let text = pair.ahead.concat();
        Self { length: graphemes::count(&text), text, rest, pair }
    }
}

/// The rounds count words, not letters, so the first witness takes a search of its own over the same
/// remainders.
fn first_witness<'a>(words: &'a [String], trace: &mut Trace) -> Result<Option<Factorisations<'a>>> {
    let mut pending = BinaryHeap::new();
    for PrefixPair { long, short } in prefix_pairs(words) {
        pending.push(Reverse(Candidate::new(Factorisations::starting(long, short), &long[short.len()..])));
    }
    let mut seen = FxHashSet::default();
    while let Some(Reverse(Candidate { length, rest, pair, .. })) = pending.pop() {
        if rest.is_empty() {
            return Ok(Some(pair));
        }
        if !seen.insert(rest) {
            continue;
        }
        for word in words {
            if let Some(next) = overhang(rest, word) {
                trace.spend(length)?;
                let mut longer = pair.clone();
                longer.lay(word, rest);
                pending.push(Reverse(Candidate::new(longer, next)));
            }
        }
    }
    Ok(None)
}
