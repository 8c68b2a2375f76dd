//! Compares submissions with a reference, and tries many words at once. Both only run other algorithms.

mod grade;
#[cfg(test)]
mod tests;

use serde_json::Value;

use self::grade::{Failure, Way};
pub use self::grade::{Grade, Verdict, WordsTried};
use crate::algorithms::{EQUIVALENT, HOPCROFT, INCLUDED, RUN};
use crate::engine::Trace;
use crate::job::options::{PARTIAL, TREE, WORD};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Alphabet, Document, Error, ErrorKind, Kind, Limits, Object, Result, Symbol, Transitions};

/// Unless a length is given, all the words are tried up to the greatest one that has no more than these.
const USUAL_WORDS: usize = 2500;
const USUAL_LENGTH: usize = 12;
/// A submission that has run out of steps on so many words is not tried further.
const MOST_UNDECIDED: usize = 10;

fn run(
    entry: &'static Entry,
    inputs: &[&Object],
    options: &[(&str, &str)],
    limits: Limits,
) -> Result<Outcome> {
    let inputs = inputs.iter().map(|&object| Document::of(object.clone())).collect();
    let options = options.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    Job::new(entry, inputs, options).run(&mut Trace::unwatched(limits))
}

/// What a machine, a grammar or an expression makes of one word.
#[derive(Clone, PartialEq)]
pub struct Answer {
    /// None if a limit stopped the run.
    pub is_accepted: Option<bool>,
    /// What a transducer writes, or what a Turing machine leaves on its tape.
    pub outputs: Value,
}

/// The key of what such a machine writes, in the JSON of its run.
pub fn output_key(object: &Object) -> Option<&'static str> {
    match object {
        Object::Transducer(_) => Some("outputs"),
        Object::Turing(_) => Some("tape"),
        _ => None,
    }
}

/// For a tree automaton, the word is a tree.
pub fn answer(object: &Object, word: &str, limits: Limits) -> Result<Answer> {
    let option = if Kind::Trees.admits(object) { TREE } else { WORD };
    match run(&RUN, &[object], &[(option.spec.name, word)], limits) {
        Ok(outcome) => {
            let outputs = output_key(object).map_or(Value::Null, |key| (outcome.fields)()[key].take());
            Ok(Answer { is_accepted: outcome.answer(), outputs })
        }
        Err(error) if error.kind == ErrorKind::Limit => {
            Ok(Answer { is_accepted: None, outputs: Value::Null })
        }
        Err(error) => Err(error),
    }
}

/// A reference, and how submissions are compared with it.
pub struct Grader {
    pub reference: Object,
    /// The letters of the words to try, if the user has said.
    pub letters: Alphabet,
    pub length: Option<usize>,
    /// Whether Turing machines must also leave the same tape.
    pub compares_tapes: bool,
    pub limits: Limits,
    /// For one run on one word.
    pub word_limits: Limits,
}

fn wrong_way(reference_accepts: bool) -> Way {
    if reference_accepts { Way::WronglyRejected } else { Way::WronglyAccepted }
}

/// How many words have at most `length` letters. The length is added, so that it counts with no letters too.
fn word_count(letters: &Alphabet, length: usize) -> usize {
    let powers =
        (0..=length.min(usize::BITS as usize)).map(|power| letters.len().saturating_pow(power as u32));
    powers.fold(length, usize::saturating_add)
}

/// By length, and then in the alphabet's order.
fn next_word(word: &[Symbol], letters: &Alphabet) -> Option<Vec<Symbol>> {
    if letters.is_empty() {
        return None;
    }
    let Some(at) = word.iter().rposition(|&letter| letter + 1 < letters.len()) else {
        return Some(vec![0; word.len() + 1]);
    };
    let mut next = word.to_vec();
    next[at] += 1;
    next[at + 1..].fill(0);
    Some(next)
}

/// Without the marks that a Turing machine writes for itself, as far as they can be told from letters.
fn input_letters(object: &Object) -> Alphabet {
    let Object::Turing(turing) = object else { return object.alphabet().clone() };
    let is_written = |letter: &String| {
        turing
            .machine
            .rules
            .iter()
            .flat_map(|rule| &rule.label.changes)
            .any(|change| change.write == *letter && change.read != *letter)
    };
    Alphabet::new(
        object.alphabet().names().iter().filter(|letter| {
            letter.starts_with(|c| matches!(c, '0'..='9' | 'a'..='w')) || !is_written(letter)
        }),
    )
}

impl Grader {
    /// Refuses what has no language.
    pub fn check(object: &Object) -> Result<()> {
        let kinds = [Kind::Runnable, Kind::Machine, Kind::Grammar, Kind::Trees];
        if kinds.iter().any(|kind| kind.admits(object)) {
            return Ok(());
        }
        Err(Error::bad(format!("this is {}, which has no language", object.describe()))
            .cure("give a machine, a grammar or an expression"))
    }

    /// Regular languages are compared exactly, and others on their short words.
    pub fn grade(&self, submission: &Object) -> Result<Grade> {
        Self::check(submission)?;
        let are_both = |kind: Kind| kind.admits(&self.reference) && kind.admits(submission);
        let grade = if are_both(Kind::Trees) || are_both(Kind::Language) {
            self.exactly(submission)?
        } else if Kind::Trees.admits(&self.reference) || Kind::Trees.admits(submission) {
            let reference = self.reference.describe();
            return Err(Error::bad(format!(
                "this is {}, but the reference is {reference}",
                submission.describe()
            )));
        } else {
            self.by_words(submission)?
        };
        let size = match submission {
            Object::Automaton(automaton) => Some(automaton.len()),
            Object::Trees(automaton) => Some(automaton.len()),
            other => other.machine().map(|machine| machine.states().len()),
        };
        Ok(Grade { size, ..grade })
    }

    fn exactly(&self, submission: &Object) -> Result<Grade> {
        let pair = [&self.reference, submission];
        let witness = |entry| -> Result<Option<String>> {
            let fields = (run(entry, &pair, &[], self.limits)?.fields)();
            Ok(fields["witness"].as_str().map(String::from))
        };
        let mut failure = None;
        if let Some(word) = witness(&EQUIVALENT)? {
            let reference_accepts = witness(&INCLUDED)?.as_ref() == Some(&word);
            failure = Some(Failure { word, way: wrong_way(reference_accepts) });
        }
        // A table with gaps is measured against the least one that may have gaps too.
        let is_partial = matches!(submission, Object::Automaton(automaton) if !automaton.is_complete());
        let options: &[_] = if is_partial { &[(PARTIAL.spec.name, "true")] } else { &[] };
        let minimal = run(&HOPCROFT, &[&self.reference], options, self.limits).ok();
        let minimum = minimal.and_then(|minimal| minimal.sizes.first().map(|size| size.value as usize));
        Ok(Grade { minimum, ..Grade::of(failure) })
    }

    /// The reference's letters come first and alone, or one stray letter would shorten a submission's test.
    fn by_words(&self, submission: &Object) -> Result<Grade> {
        if !self.letters.is_empty() {
            return self.by_words_on(&self.letters, submission);
        }
        let reference_letters = input_letters(&self.reference);
        let all_letters = reference_letters.union(submission.alphabet());
        let grade = self.by_words_on(&reference_letters, submission)?;
        if Kind::Turing.admits(submission) || all_letters.len() == reference_letters.len() {
            return Ok(grade);
        }
        let wider = self.by_words_on(&all_letters, submission)?;
        // Of two wrong words the shorter is told. If neither test finds one, the longer test is.
        let order = |grade: &Grade| {
            let length = grade.failure.as_ref().map_or(usize::MAX, |failure| failure.word.chars().count());
            (grade.verdict != Verdict::Wrong, length)
        };
        Ok(if order(&wider) < order(&grade) { wider } else { grade })
    }

    fn by_words_on(&self, letters: &Alphabet, submission: &Object) -> Result<Grade> {
        let usual_length = || (1..=USUAL_LENGTH).rfind(|&length| word_count(letters, length) <= USUAL_WORDS);
        let length = self.length.or_else(usual_length).unwrap_or(1);
        self.limits.check_count(word_count(letters, length), "words")?;
        let failure = self.first_failure(letters, length, submission)?;
        Ok(Grade { tried: Some(WordsTried { letters: letters.clone(), length }), ..Grade::of(failure) })
    }

    /// The first word on which it is wrong, or else the first on which it is undecided.
    fn first_failure(
        &self,
        letters: &Alphabet,
        length: usize,
        submission: &Object,
    ) -> Result<Option<Failure>> {
        // Set apart, e, p and s do not spell the empty word.
        let separator = if letters.find(" ").is_some() { "" } else { " " };
        let words = std::iter::successors(Some(Vec::new()), |word| next_word(word, letters));
        let mut undecided = Vec::new();
        for word in words.take_while(|word| word.len() <= length) {
            let names: Vec<&str> = word.iter().map(|&letter| letters.name(letter)).collect();
            let Some(way) = self.fault_on(&names.join(separator), submission)? else { continue };
            let failure = Failure { word: letters.spell(&word), way };
            if way.verdict() == Verdict::Wrong {
                return Ok(Some(failure));
            }
            undecided.push(failure);
            if undecided.len() == MOST_UNDECIDED {
                break;
            }
        }
        Ok(undecided.into_iter().next())
    }

    fn fault_on(&self, word: &str, submission: &Object) -> Result<Option<Way>> {
        let expected = answer(&self.reference, word, self.word_limits)?;
        let found = answer(submission, word, self.word_limits)?;
        let compares_outputs = match self.reference {
            Object::Transducer(_) => true,
            Object::Turing(_) => self.compares_tapes,
            _ => false,
        };
        Ok(match (expected.is_accepted, found.is_accepted) {
            (None, _) => Some(Way::ReferenceDoesNotHalt),
            (_, None) => Some(Way::DoesNotHalt),
            (Some(expected), Some(found)) if expected != found => Some(wrong_way(expected)),
            (Some(true), _) if compares_outputs && expected != found => Some(Way::WrongOutput),
            _ => None,
        })
    }
}
