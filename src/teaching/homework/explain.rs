//! What an exercise says to the student: the task, and the judgement of a machine.

use serde_json::Value as Json;

use super::{Astray, Exercise, Mistake, Task};
use crate::engine::{Sentence, Value, say};
use crate::model::Alphabet;
use crate::model::prose::{MOST_ITEMS, clipped, joined, or_epsilon};
use crate::teaching::grading::{AlphabetMismatch, Failure, Grade, MachineKind, Verdict, Way};

/// A sentence cuts a word short after so many characters.
const LONGEST_WORD: usize = 80;

/// What two machines write on one word.
pub(super) struct Outputs {
    pub expected: Json,
    pub found: Json,
}

fn word(text: &str) -> Value {
    Value::word(clipped(or_epsilon(text), LONGEST_WORD))
}

fn letters(alphabet: &Alphabet) -> impl Iterator<Item = Value> {
    alphabet.letters().map(|letter| Value::letter(alphabet.sign(letter)))
}

fn letter_set(alphabet: &Alphabet) -> Value {
    let listed = if alphabet.len() > MOST_ITEMS {
        joined(alphabet.ranges(&Vec::from_iter(alphabet.letters()), |a| alphabet.sign(a)), ", ")
    } else {
        joined(letters(alphabet), ", ")
    };
    Value::written_set(format!("{{{}}}", clipped(&listed, LONGEST_WORD)))
}

impl Exercise {
    /// What to do with the statement.
    pub fn instruction(&self) -> Sentence {
        let alphabet = letter_set(&self.alphabet);
        match &self.task {
            Task::Build(kind) => {
                let kind = Value::text(kind.noun());
                match self.max_states {
                    Some(most) => {
                        say!(
                            "Build {kind} over {alphabet} with at most {most} {most:state|states}.",
                            kind,
                            alphabet,
                            most
                        )
                    }
                    None => say!("Build {kind} over {alphabet}.", kind, alphabet),
                }
            }
            &Task::Words { inside, outside, min_length } => {
                let asked = say!(
                    "Give {inside} {inside:word|words} over {alphabet} in this language, and {outside} \
                     outside it.",
                    inside,
                    alphabet,
                    outside
                );
                match min_length {
                    0 => asked,
                    least => asked.then(say!("Each needs at least {least} {least:letter|letters}.", least)),
                }
            }
            Task::Residuals { first, second } => say!(
                "Do {first} and {second} have the same residual? If not, give a suffix over {alphabet} that \
                 puts just one of them in the language.",
                first = word(first),
                second = word(second),
                alphabet
            ),
        }
    }
}

/// The verdict, then where it goes astray, then what else is wrong, then how far the check went.
pub(super) fn machine(
    exercise: &Exercise,
    grade: &Grade,
    astray: Option<&Astray>,
    outputs: Option<&Outputs>,
) -> Vec<Sentence> {
    let mut sentences = vec![verdict(grade, outputs)];
    sentences.extend(astray.map(Astray::sentence));
    sentences.extend(grade.mismatch.as_ref().and_then(stray_letters));
    if let Some((size, most)) = grade.size.zip(exercise.max_states).filter(|(size, most)| size > most) {
        sentences.push(say!("It has {size} states, and the most allowed is {most}.", size, most));
    }
    sentences.extend(coverage(exercise, grade));
    sentences
}

fn verdict(grade: &Grade, outputs: Option<&Outputs>) -> Sentence {
    let objection = Value::text(grade.objection.as_deref().unwrap_or_default());
    match (&grade.failure, grade.verdict) {
        (Some(failure), _) => failure_on(failure, outputs),
        (None, Verdict::Correct) if grade.is_exact() => say!("Correct."),
        (None, Verdict::Correct) => say!("Correct on every word that was tried."),
        (None, Verdict::TooLarge) => say!("Nearly: no word shows it wrong, but it is too large."),
        (None, Verdict::WrongKind) => say!("Not yet: {objection}.", objection),
        (None, _) => say!("It could not be checked: {objection}.", objection),
    }
}

/// A Turing machine's tape, or the words that a transducer writes.
fn written(outputs: &Json) -> Value {
    let all = outputs.as_array().map_or(std::slice::from_ref(outputs), Vec::as_slice);
    Value::list(all.iter().filter_map(Json::as_str).map(word))
}

fn failure_on(failure: &Failure, outputs: Option<&Outputs>) -> Sentence {
    let word = word(&failure.word);
    match (failure.way, outputs) {
        (Way::WronglyAccepted, _) => say!("Not yet: it accepts {word}, which it should reject.", word),
        (Way::WronglyRejected, _) => say!("Not yet: it rejects {word}, which it should accept.", word),
        (Way::DoesNotHalt, _) => say!("Undecided: it does not halt in time on {word}.", word),
        (Way::ReferenceDoesNotHalt, _) => {
            say!("Undecided: the reference does not halt in time on {word}.", word)
        }
        (_, Some(Outputs { expected, found })) => say!(
            "Not yet: on {word} it writes {found}, and should write {expected}.",
            word,
            found = written(found),
            expected = written(expected)
        ),
        (_, None) => say!("Not yet: it writes the wrong thing on {word}.", word),
    }
}

fn stray_letters(mismatch: &AlphabetMismatch) -> Option<Sentence> {
    let extra = Value::list(letters(&mismatch.extra));
    let alphabet = letter_set(&mismatch.expected);
    (!mismatch.extra.is_empty()).then(|| {
        say!("It has the {extra:letter|letters} {extra}, but the alphabet is {alphabet}.", extra, alphabet)
    })
}

/// Only for an answer that passed: a wrong word needs no more proof.
fn coverage(exercise: &Exercise, grade: &Grade) -> Option<Sentence> {
    if !matches!(grade.verdict, Verdict::Correct | Verdict::TooLarge) {
        return None;
    }
    Some(match &grade.tried {
        None if exercise.task.kind() == Some(MachineKind::TreeAutomaton) => {
            say!("The comparison is exact: it holds for trees of any size.")
        }
        None => say!("The comparison is exact: it holds for words of any length."),
        Some(tried) => say!(
            "All the words of up to {length} letters were tried, and {count} longer {count:one|ones}. That \
             is no proof.",
            length = tried.length,
            count = tried.long_words
        ),
    })
}

impl Astray {
    /// What is wrong at that place.
    pub fn sentence(&self) -> Sentence {
        let prefix = word(&self.prefix);
        let states = match &self.states[..] {
            [only] => Value::state(only),
            several => Value::set(several.iter().map(Value::state)),
        };
        match &self.mistake {
            Mistake::NoInitialState => say!("It has no initial state."),
            Mistake::Stuck { letter } if self.read == 0 => {
                say!(
                    "It starts in {states}, where no transition reads {letter}.",
                    states,
                    letter = Value::letter(letter)
                )
            }
            Mistake::Stuck { letter } => say!(
                "After {prefix} it is in {states}, where no transition reads {letter}.",
                prefix,
                states,
                letter = Value::letter(letter)
            ),
            Mistake::Trapped => say!("It accepts no word that starts with {prefix}.", prefix),
            Mistake::Hopeless => say!("No word of the language starts with {prefix}.", prefix),
            Mistake::Confused { other, suffix, is_prefix_accepted } => {
                let pair = [self.prefix.as_str(), other];
                let [inside, outside] = if *is_prefix_accepted { pair } else { [pair[1], pair[0]] };
                confused(states, inside, outside, suffix)
            }
            Mistake::WrongMark { should_accept: true } => {
                say!("The run ends in {states}, which does not accept.", states)
            }
            Mistake::WrongMark { should_accept: false } => {
                say!("The run ends in {states}, which accepts.", states)
            }
        }
    }
}

fn confused(states: Value, inside: &str, outside: &str, suffix: &str) -> Sentence {
    let [inside, outside] = [inside, outside].map(word);
    if suffix.is_empty() {
        return say!(
            "{inside} and {outside} both lead to {states}, but only {inside} is in the language.",
            inside,
            outside,
            states
        );
    }
    say!(
        "{inside} and {outside} both lead to {states}, but must be told apart: followed by {suffix}, only \
         {inside} is in the language.",
        inside,
        outside,
        states,
        suffix = word(suffix)
    )
}
