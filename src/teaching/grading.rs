//! Compares submissions with a reference, and tries many words at once. Both only run other algorithms.

use serde_json::Value;

use crate::engine::Trace;
use crate::job::{Job, Outcome};
use crate::model::{Alphabet, Document, Error, ErrorKind, Kind, Limits, Object, Result, Transitions};

/// Unless a length is given, all the words are tried up to the greatest one that has no more than these.
const USUAL_WORDS: usize = 2500;
const USUAL_LENGTH: usize = 12;
/// A submission that has run out of steps on so many words is not tried further.
const MOST_UNDECIDED: usize = 10;

fn run(name: &str, inputs: &[&Object], option: Option<(&str, &str)>, limits: Limits) -> Result<Outcome> {
    let entry = crate::algorithms::find(name).ok_or_else(Error::cancelled)?;
    let inputs = inputs.iter().map(|&object| Document::of(object.clone())).collect();
    let options = option.map(|(name, value)| (name.into(), value.into())).into_iter().collect();
    Job::new(entry, inputs, options).run(&mut Trace::unwatched(limits))
}

#[derive(Clone, PartialEq)]
pub struct Answer {
    /// None if a limit stopped the run.
    pub is_accepted: Option<bool>,
    /// What a transducer writes, or what a Turing machine leaves on its tape.
    pub outputs: Value,
}

pub fn output_key(object: &Object) -> Option<&'static str> {
    match object {
        Object::Transducer(_) => Some("outputs"),
        Object::Turing(_) => Some("tape"),
        _ => None,
    }
}

/// For a tree automaton, the word is a tree.
pub fn answer(object: &Object, word: &str, limits: Limits) -> Result<Answer> {
    let option = if Kind::Trees.admits(object) { "tree" } else { "word" };
    match run("run", &[object], Some((option, word)), limits) {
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

#[derive(Default)]
pub struct Grade {
    /// `correct`, `wrong`, `undecided` or `broken`.
    pub verdict: &'static str,
    /// The first word on which it is wrong, or else undecided, and how.
    pub word: Option<(String, &'static str)>,
    /// The letters and the greatest length of the words tried, unless the comparison is exact.
    pub tried: Option<(Alphabet, usize)>,
    pub size: Option<usize>,
    pub minimum: Option<usize>,
    pub note: String,
}

impl Grade {
    pub fn failed(error: &Error) -> Self {
        Self {
            verdict: if error.kind == ErrorKind::Limit { "undecided" } else { "broken" },
            note: error.one_line(),
            ..Self::default()
        }
    }
}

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

fn way(reference_accepts: bool) -> &'static str {
    if reference_accepts { "wrongly rejected" } else { "wrongly accepted" }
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
        match [Kind::Runnable, Kind::Machine, Kind::Grammar, Kind::Trees]
            .iter()
            .any(|kind| kind.admits(object))
        {
            true => Ok(()),
            false => Err(Error::bad(format!("this is {}, which has no language", object.describe()))
                .cure("give a machine, a grammar or an expression")),
        }
    }

    pub fn grade(&self, submission: &Object) -> Result<Grade> {
        Self::check(submission)?;
        let both = |kind: Kind| [&self.reference, submission].map(|object| kind.admits(object));
        let grade = match (both(Kind::Trees), both(Kind::Language)) {
            ([true, true], _) | (_, [true, true]) => self.exactly(submission)?,
            ([false, false], _) => self.by_words(submission)?,
            _ => {
                return Err(Error::bad(format!(
                    "this is {}, but the reference is {}",
                    submission.describe(),
                    self.reference.describe()
                )));
            }
        };
        let size = match submission {
            Object::Automaton(automaton) => Some(automaton.len()),
            Object::Trees(automaton) => Some(automaton.len()),
            other => other.machine().map(|(machine, ..)| machine.states().len()),
        };
        Ok(Grade { size, ..grade })
    }

    fn exactly(&self, submission: &Object) -> Result<Grade> {
        let pair = [&self.reference, submission];
        let witness =
            |name| Ok((run(name, &pair, None, self.limits)?.fields)()["witness"].as_str().map(String::from));
        let word = match witness("equivalent")? {
            Some(word) => Some((word.clone(), way(witness("included")? == Some(word)))),
            None => None,
        };
        // A table with gaps is measured against the least one that may have gaps too.
        let is_partial = matches!(submission, Object::Automaton(own) if !own.is_complete());
        let minimal =
            run("hopcroft", &pair[..1], is_partial.then_some(("partial", "true")), self.limits).ok();
        let minimum = minimal.and_then(|minimal| minimal.sizes.first().map(|size| size.value as usize));
        Ok(Grade {
            verdict: if word.is_some() { "wrong" } else { "correct" },
            word,
            minimum,
            ..Grade::default()
        })
    }

    /// The reference's letters come first and alone, or one stray letter would shorten a submission's own test.
    fn by_words(&self, submission: &Object) -> Result<Grade> {
        if !self.letters.is_empty() {
            return self.by_words_on(&self.letters, submission);
        }
        let own = input_letters(&self.reference);
        let all =
            if Kind::Turing.admits(submission) { own.clone() } else { own.union(submission.alphabet()) };
        let grade = self.by_words_on(&own, submission)?;
        if all.len() == own.len() {
            return Ok(grade);
        }
        let wider = self.by_words_on(&all, submission)?;
        // Of two wrong words the shorter is told, and of two clean sheets the longer test.
        let order = |grade: &Grade| {
            (grade.verdict != "wrong", grade.word.as_ref().map_or(usize::MAX, |word| word.0.chars().count()))
        };
        Ok(if order(&wider) < order(&grade) { wider } else { grade })
    }

    fn by_words_on(&self, letters: &Alphabet, submission: &Object) -> Result<Grade> {
        let count = |length: usize| {
            (0..=length.min(64) as u32)
                .map(|own| letters.len().saturating_pow(own))
                .fold(length, usize::saturating_add)
        };
        let length = self
            .length
            .unwrap_or_else(|| (1..=USUAL_LENGTH).rfind(|&length| count(length) <= USUAL_WORDS).unwrap_or(1));
        self.limits.check_count(count(length), "words")?;
        let mut grade =
            Grade { verdict: "correct", tried: Some((letters.clone(), length)), ..Grade::default() };
        let compares_outputs = match output_key(&self.reference) {
            Some("tape") => self.compares_tapes,
            key => key.is_some(),
        };
        let (mut word, mut undecided) = (Vec::new(), 0);
        while word.len() <= length && undecided < MOST_UNDECIDED {
            // Set apart, e, p and s do not spell the empty word.
            let text = word
                .iter()
                .map(|&a| letters.name(a))
                .collect::<Vec<_>>()
                .join(if letters.find(" ").is_some() { "" } else { " " });
            let (expected, found) = (
                answer(&self.reference, &text, self.word_limits)?,
                answer(submission, &text, self.word_limits)?,
            );
            let way = match (expected.is_accepted, found.is_accepted) {
                (Some(expected), Some(found)) if expected != found => Some(way(expected)),
                (Some(true), Some(true)) if compares_outputs && expected != found => Some("wrong output"),
                (Some(_), Some(_)) => None,
                (expected, _) => {
                    undecided += 1;
                    grade.word.get_or_insert((
                        letters.spell(&word),
                        if expected.is_none() {
                            "the reference does not halt in time"
                        } else {
                            "does not halt in time"
                        },
                    ));
                    grade.verdict = "undecided";
                    None
                }
            };
            if let Some(way) = way {
                return Ok(Grade { verdict: "wrong", word: Some((letters.spell(&word), way)), ..grade });
            }
            match word.iter().rposition(|&a| a + 1 < letters.len()) {
                _ if letters.is_empty() => break,
                Some(at) => word = [&word[..at], &[word[at] + 1], &vec![0; word.len() - at - 1]].concat(),
                None => word = vec![0; word.len() + 1],
            }
        }
        Ok(grade)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    fn grader(reference: Object) -> Grader {
        let word_limits = Limits { steps: 5000, ..Limits::default() };
        Grader {
            reference,
            letters: Alphabet::default(),
            length: Some(4),
            compares_tapes: false,
            limits: Limits::default(),
            word_limits,
        }
    }

    fn graded(reference: &str, submission: &str) -> String {
        let [reference, submission] = <[_; 2]>::try_from(documents(&[reference, submission])).unwrap();
        let grade =
            grader(reference.object).grade(&submission.object).unwrap_or_else(|error| Grade::failed(&error));
        format!("{} {:?}", grade.verdict, grade.word.unwrap_or_default())
    }

    #[test]
    fn a_stray_letter_does_not_shorten_the_test() {
        let [reference, finite, wider] =
            ["S -> aSb | ε", "S -> ε | ab | aabb | aaabbb; X -> c", "S -> aSb | ε | c"]
                .map(|rules| documents(&[rules]).remove(0).object);
        let words = [finite, wider].map(|own| {
            Grader { length: None, ..grader(reference.clone()) }.grade(&own).unwrap().word.unwrap().0
        });
        assert_eq!(words, ["aaaabbbb", "c"]);
    }

    #[test]
    fn each_kind_of_language_gets_its_first_wrong_word() {
        assert_eq!(graded("S -> aSb | ε", "S -> aTb | ε\nT -> S"), r#"correct ("", "")"#);
        assert_eq!(graded("S -> aSb | ε", "a*b*"), r#"wrong ("a", "wrongly accepted")"#);
        assert_eq!(
            graded("example:some-a-leaf", "example:a-comes-first"),
            r#"wrong ("f(b, a)", "wrongly rejected")"#
        );
        assert_eq!(
            graded(
                "a*",
                "kind: turing\ninitial: p\nfinal: q\ntransitions: [[p, _, q, _, R], [p, a, r, a, R], [r, _, \
                 r, a, R], [r, a, q, a, R]]"
            ),
            r#"undecided ("a", "does not halt in time")"#
        );
        assert!(graded("a*", "example:petersen").starts_with("broken"));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn the_exact_comparison_agrees_with_trying_words(reference in nfas(), submission in nfas()) {
            let (grader, submission) = (grader(Object::Automaton(reference)), Object::Automaton(submission));
            let exact = grader.exactly(&submission).unwrap().word.filter(|(word, _)| word.len() <= 4);
            prop_assert_eq!(exact, grader.by_words(&submission).unwrap().word);
        }
    }
}
