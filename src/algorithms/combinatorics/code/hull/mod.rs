//! The free hull of a finite set: the least free submonoid that holds it (Carton 1.28 to 1.31). If a word has
//! two factorisations that begin with x and xu, every free submonoid that holds the set holds u, so u can
//! replace xu. Each round is one test of Sardinas and Patterson, and takes letters out of the set.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use super::{Factorisations, PAIRS_PER_STEP, first_witness};
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Opt, Outcome, options};
use crate::model::{Result, graphemes};

const WORDS: Opt<String> = options::WORDS.random(|dice| {
    // Words drawn blindly would be a code, or else have the letters as their hull.
    let pieces = [format!("a{}", dice.word(0..2)), format!("b{}", dice.word(1..2))];
    let mut product = |_| (0..dice.number(1..4)).map(|_| pieces[dice.number(..2)].as_str()).collect();
    let words: [String; 4] = std::array::from_fn(&mut product);
    words.join(",")
});

pub const ENTRY: Entry = Entry {
    name: "free-hull",
    title: "Free hull",
    chapter: Chapter::Combinatorics,
    summary: "Find the code that generates the least free monoid over these words",
    keywords: "enveloppe libre sous-monoïde libre théorème du défaut defect theorem base stable",
    options: &[WORDS.spec],
    examples: &["hidden-code", "late-code", "two-readings"],
    run,
    ..Entry::ON_OPTIONS
};

#[derive(Serialize)]
struct Basis {
    words: Vec<String>,
    /// Of each word that was given, into the basis.
    factorisations: Vec<Vec<String>>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let given = super::distinct_words(job, trace)?;
    let hull = free_hull(&given, trace)?;
    let spell = |product: &Vec<usize>| product.iter().map(|&slot| hull.slots[slot].clone()).collect();
    let basis = Basis { words: hull.basis(), factorisations: hull.products.iter().map(spell).collect() };
    let size = basis.words.len();
    let text = if size == 0 { "∅".into() } else { basis.words.join("\n") };
    Ok(Outcome::stating(text, basis).size("words", size))
}

struct Hull<'a> {
    given: &'a [String],
    /// The set Y. Each word has the place of the given one that it is left of, and a free place holds ε.
    slots: Vec<String>,
    /// Each given word as a product of slots.
    products: Vec<Vec<usize>>,
}

/// A word of Y has lost a prefix that is in Y too.
#[derive(Clone, Copy)]
struct Cut<'a> {
    long: &'a str,
    short: &'a str,
    /// Whether the rest was in Y already.
    is_known: bool,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    Clash(&'a Factorisations<'a>),
    Cut(Cut<'a>),
    Done,
}

impl<'a> Factorisations<'a> {
    /// The first word of each, the longer first.
    fn first_words(&self) -> [&'a str; 2] {
        let mut words = [self.ahead[0], self.behind[0]];
        words.sort_by_key(|word| std::cmp::Reverse(word.len()));
        words
    }
}

/// `given` are distinct.
fn free_hull<'a>(given: &'a [String], trace: &mut Trace) -> Result<Hull<'a>> {
    let product = |slot: usize| if given[slot].is_empty() { Vec::new() } else { vec![slot] };
    let mut hull = Hull { given, slots: given.to_vec(), products: (0..given.len()).map(product).collect() };
    let letters: usize = given.iter().map(String::len).sum();
    trace.step(Event::Start, &view::Stage(&hull))?;
    loop {
        trace.round();
        let words = hull.basis();
        trace.spend(words.len().saturating_mul(words.len()).saturating_add(letters) / PAIRS_PER_STEP)?;
        let Some(clash) = first_witness(&words, trace)? else { break };
        trace.step(Event::Clash(&clash), &view::Stage(&hull))?;
        let [long, short] = clash.first_words();
        let is_known = hull.cut(long, short);
        trace.step(Event::Cut(Cut { long, short, is_known }), &view::Stage(&hull))?;
    }
    trace.conclude(Event::Done, &view::Stage(&hull))?;
    Ok(hull)
}

impl Hull<'_> {
    /// The words of Y, shortest first.
    fn basis(&self) -> Vec<String> {
        let mut words: Vec<String> = self.slots.iter().filter(|word| !word.is_empty()).cloned().collect();
        words.sort_by_cached_key(|word| (graphemes::count(word), word.clone()));
        words
    }

    fn slot_of(&self, word: &str) -> Option<usize> {
        self.slots.iter().position(|known| known == word)
    }

    /// Replaces `long` by what follows `short` in it. Tells whether that was in Y already.
    fn cut(&mut self, long: &str, short: &str) -> bool {
        let rest = &long[short.len()..];
        let [old, prefix] =
            [long, short].map(|word| self.slot_of(word).expect("a clash is made of words of Y"));
        let known = self.slot_of(rest);
        self.slots[old] = if known.is_some() { String::new() } else { rest.into() };
        let pieces = [prefix, known.unwrap_or(old)];
        for product in &mut self.products {
            let refined = product
                .iter()
                .flat_map(|slot| if *slot == old { &pieces } else { std::slice::from_ref(slot) });
            *product = refined.copied().collect();
        }
        known.is_some()
    }
}
