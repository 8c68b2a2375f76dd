//! Words made by iteration (Carton §1.3.2–1.3.3): a morphism applied again and again, and Zimin's words.

#[cfg(test)]
mod tests;
mod view;
mod zimin;

use std::collections::{BTreeMap, BTreeSet};

pub use zimin::ZIMIN;

use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome, options};
use crate::model::notation::lists::Image;
use crate::model::notation::{WordReader, lists};
use crate::model::{Error, Letter, Result, Text, graphemes, prose};

/// The screen lists so many words, and so many letters of each.
const MOST_SHOWN: usize = 64;
/// What a letter takes, in the two words and in the result.
const LETTER_BYTES: usize = 12;

const MAP: Opt<String> = Opt::text("map", "A word for each letter, as in '0=01, 1=10'")
    .random(|dice| format!("a=a{}, b={}", dice.word(1..3), dice.word(1..3)));
const START: Opt<String> =
    options::WORD.help("The word to start from; if empty, the first letter of the map").or("");
const TIMES: Opt<usize> = Opt::number("times", "How many times to apply it").or("5");

pub const MORPHISM: Entry = Entry {
    name: "iterate",
    title: "Iterating a morphism",
    summary: "Apply a morphism again and again: Fibonacci, Thue–Morse and more",
    keywords: "morphisme itéré point fixe mot infini Fibonacci Thue-Morse sans carré substitution L-system",
    options: &[MAP.spec, START.spec, TIMES.spec],
    examples: &["thue-morse", "fibonacci-morphism", "thue-ternary"],
    run,
    ..super::ON_A_WORD
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let map = job.read(MAP, &job.declared_alphabet(), trace, read_map)?;
    let given = job.written_word(START, trace)?;
    let words: Vec<&str> = map.iter().flat_map(|image| [image.letter.as_str(), &image.text]).collect();
    let start = Text::new(if given.is_empty() { &map[0].letter } else { &given }).among(&words);
    let images = map.iter().map(|image| (start.alike(&image.letter)[0], start.alike(&image.text))).collect();
    let word = iterate(images, start, job.get(TIMES), trace)?;
    Ok(super::word_outcome(word.spell(0..word.len()), ()))
}

/// At least one letter, each with its image written out.
fn read_map(reader: &mut WordReader, typed: &str) -> Result<Vec<Image>> {
    let fault = |cause: String| Error::bad(cause).cure("write '0=01, 1=10'");
    let mut map = lists::map(typed)?;
    for image in &mut map {
        if !graphemes::is_one(&image.letter) {
            let typed = prose::clipped(&image.letter, 40);
            return Err(fault(format!("`{typed}` is not one letter, so it can have no image")));
        }
        image.text = reader.of_characters(&image.text)?;
    }
    if map.is_empty() { Err(fault("the map is empty".into())) } else { Ok(map) }
}

/// An earlier word, as the screen lists it.
struct PastWord {
    beginning: Vec<Letter>,
    length: usize,
}

struct Iteration {
    images: BTreeMap<Letter, Text>,
    old: Text,
    new: Text,
    history: Vec<PastWord>,
    rounds: usize,
    /// If each word so far is a proper prefix of the next: how many letters the last round added.
    growth: Option<usize>,
}

#[derive(Clone, Copy)]
enum Event {
    /// The letter at this position was replaced.
    Replace(usize),
    Done,
}

fn iterate(images: BTreeMap<Letter, Text>, start: Text, times: usize, trace: &mut Trace) -> Result<Text> {
    let empty = start.alike("");
    let mut state =
        Iteration { images, old: start, new: empty.clone(), history: Vec::new(), rounds: 0, growth: Some(0) };
    state.remember();
    while state.rounds < times && !state.old.is_empty() {
        trace.round();
        for at in 0..state.old.len() {
            let letter = &state.old[at..=at];
            state.new.extend(state.images.get(&letter[0]).map_or(letter, |image| image));
            trace.limits().check_bytes(LETTER_BYTES * state.new.len(), "the word")?;
            trace.step(Event::Replace(at), &state)?;
        }
        let is_nested = state.new.len() > state.old.len() && state.new.starts_with(&state.old);
        state.growth = state.growth.filter(|_| is_nested).map(|_| state.new.len() - state.old.len());
        state.old = std::mem::replace(&mut state.new, empty.clone());
        state.rounds += 1;
        state.remember();
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.old)
}

impl Iteration {
    /// The letters of which nothing is left after enough rounds.
    fn mortal_letters(&self) -> BTreeSet<Letter> {
        let mut users: BTreeMap<Letter, Vec<Letter>> = BTreeMap::new();
        let mut living = BTreeMap::new();
        for (&letter, image) in &self.images {
            living.insert(letter, image.len());
            for &used in image.iter() {
                users.entry(used).or_default().push(letter);
            }
        }
        let mut pending: Vec<Letter> =
            self.images.keys().copied().filter(|letter| living[letter] == 0).collect();
        let mut mortal = BTreeSet::new();
        while let Some(letter) = pending.pop() {
            mortal.insert(letter);
            for user in users.remove(&letter).unwrap_or_default() {
                let left = living.entry(user).and_modify(|left| *left -= 1).or_default();
                if *left == 0 {
                    pending.push(user);
                }
            }
        }
        mortal
    }

    fn remember(&mut self) {
        if self.history.len() < MOST_SHOWN {
            let length = self.old.len();
            self.history.push(PastWord { beginning: self.old[..length.min(MOST_SHOWN)].to_vec(), length });
        }
    }
}
