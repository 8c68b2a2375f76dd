//! The task of giving words in a language and out of it.

use super::{Check, Exercise, Fact, Task};
use crate::engine::{Value, say};
use crate::model::notation::WordReader;
use crate::model::prose::{counted, or_epsilon};
use crate::model::{Alphabet, Error, Kind, Limits, Result, Symbol, graphemes};
use crate::teaching::grading::{Effort, Failure, Grade, Runner, Tally, Way, usual_length, words_up_to};

/// Each word is a run, so a list may not be endless.
const MOST_WORDS: usize = 100;

/// One side of the answer.
pub(super) struct List<'a> {
    pub typed: &'a str,
    pub wanted: usize,
    pub is_inside: bool,
}

/// A word as people write it, powers included. It must be on the alphabet.
pub(super) fn read_word(typed: &str, alphabet: &Alphabet, limits: &Limits) -> Result<Vec<Symbol>> {
    next_word(&mut WordReader::new(alphabet, limits), typed, alphabet)
}

fn next_word(reader: &mut WordReader, typed: &str, alphabet: &Alphabet) -> Result<Vec<Symbol>> {
    let word = alphabet.read(&reader.over_alphabet(typed.trim())?);
    match word.complaint() {
        Some(complaint) => Err(Error::bad(complaint).cure("use these letters, and ε for the empty word")),
        None => Ok(word.letters),
    }
}

/// Whether the reference accepts a word.
pub(super) fn is_member(runner: &mut Runner, alphabet: &Alphabet, word: &[Symbol]) -> Result<bool> {
    runner.accepts(alphabet, word)?.ok_or_else(|| {
        Error::bad(format!("{} takes too long to check", alphabet.show(word))).cure("give a shorter word")
    })
}

/// Warns the lecturer if a regular language seems to have fewer words on one side than are asked for.
pub(super) fn doubt_of_supply(exercise: &Exercise, limits: Limits) -> Option<String> {
    let Task::Words { inside, outside, min_length } = exercise.task else { return None };
    let letters = &exercise.alphabet;
    let length = usual_length(letters);
    if min_length > length || !Kind::Language.admits(&exercise.reference) {
        return None;
    }
    let mut runner = Runner::new(&exercise.reference, Effort::within(limits).word_limits);
    [(inside, true), (outside, false)].into_iter().find_map(|(wanted, is_inside)| {
        let words = words_up_to(letters, length).filter(|word| word.len() >= min_length);
        let fitting = words.filter(|word| runner.accepts(letters, word).ok().flatten() != Some(!is_inside));
        let found = fitting.take(wanted).count();
        let asked = format!("it asks for {} {}", counted(wanted, "word"), side(is_inside));
        (found < wanted).then(|| format!("{asked}, but those of up to {length} letters give {found}"))
    })
}

fn side(is_inside: bool) -> &'static str {
    if is_inside { "in the language" } else { "outside the language" }
}

impl List<'_> {
    /// Commas part the words, and so do blanks unless they part the letters.
    fn items(&self, alphabet: &Alphabet) -> impl Iterator<Item = &str> {
        let is_separator = |c: char| {
            let parts_words = ",;\n".contains(c) || (c == ' ' && !alphabet.has_long_symbol());
            parts_words && alphabet.find(&c.to_string()).is_none()
        };
        let typed = self.typed.trim();
        let unbraced = typed.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let list = unbraced.filter(|_| alphabet.find("{").is_none()).unwrap_or(typed);
        list.split(is_separator).filter(|item| !item.trim().is_empty())
    }

    fn words(&self, alphabet: &Alphabet, min_length: usize, limits: &Limits) -> Result<Vec<Vec<Symbol>>> {
        let mut words = Vec::new();
        let mut reader = WordReader::new(alphabet, limits);
        for item in self.items(alphabet) {
            let word = next_word(&mut reader, item, alphabet)?;
            if word.len() < min_length {
                return Err(Error::bad(format!("{} is too short", alphabet.show(&word)))
                    .cure(format!("give words of at least {}", counted(min_length, "letter"))));
            }
            if !words.contains(&word) {
                words.push(word);
            }
            if words.len() > MOST_WORDS.max(self.wanted) {
                return Err(Error::bad("there are too many words").cure(format!("give {}", self.wanted)));
            }
        }
        if words.len() < self.wanted {
            let side = side(self.is_inside);
            return Err(Error::bad(format!(
                "the answer has {} {side}",
                counted(words.len(), "different word")
            ))
            .cure(format!("give {}, with commas between them", self.wanted)));
        }
        Ok(words)
    }
}

pub(super) fn check(
    exercise: &Exercise,
    lists: [List; 2],
    min_length: usize,
    effort: Effort,
) -> Result<Check> {
    let alphabet = &exercise.alphabet;
    let mut runner = Runner::new(&exercise.reference, effort.word_limits);
    let mut tally = Tally::default();
    let mut misplaced = Vec::new();
    let mut facts = Vec::new();
    for list in lists {
        for word in list.words(alphabet, min_length, &effort.limits)? {
            let is_inside = is_member(&mut runner, alphabet, &word)?;
            facts.push(Fact { prefix: String::new(), suffix: alphabet.spell(&word), is_inside });
            let is_right = is_inside == list.is_inside;
            // The student chose the lengths, so all the words of a list weigh the same.
            tally.add(0, list.is_inside, is_right);
            if !is_right {
                misplaced.push(Failure { word: alphabet.spell(&word), way: Way::against(!list.is_inside) });
            }
        }
    }
    misplaced.sort_by_key(|failure| graphemes::count(&failure.word));
    let tell = |failure: &Failure| {
        let word = Value::word(or_epsilon(&failure.word));
        match failure.way {
            Way::WronglyAccepted => say!("{word} is not in the language.", word),
            _ => say!("{word} is in the language.", word),
        }
    };
    let (verdict, points) = match misplaced.len() {
        0 => (say!("Correct: each word is on its side."), exercise.points),
        count => (
            say!("Not yet: {count} {count:word is|words are} on the wrong side.", count),
            tally.partial_credit(exercise.points),
        ),
    };
    let explanation = [verdict].into_iter().chain(misplaced.iter().map(tell)).collect();
    let grade = Grade { points: Some(points), ..Grade::of(misplaced.into_iter().next()) };
    Ok(Check { grade, astray: None, explanation, facts })
}
