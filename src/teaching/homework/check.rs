//! An answer, and what is found out about it.

use super::astray::{self, Astray};
use super::explain::{self, Outputs};
use super::{Exercise, Task, residuals, word_lists};
use crate::algorithms::to_nfa;
use crate::engine::{Sentence, Trace};
use crate::formats::Reading;
use crate::model::{Error, Kind, Object, Result};
use crate::teaching::grading::{Effort, Grade, Grader, MachineKind, Way, answer};

/// What a student hands in. Words are as they were typed.
#[derive(Clone, Debug)]
pub enum Answer {
    Machine(Box<Object>),
    /// Two lists, such as `ab, aabb` and `ε, ba`.
    Words {
        inside: String,
        outside: String,
    },
    SameResidual,
    /// The residuals differ, and this suffix shows it.
    Suffix(String),
}

/// The judgement of an answer.
#[derive(Clone, Debug)]
pub struct Check {
    /// The verdict, the wrong word and its way, the words tried, and the points.
    pub grade: Grade,
    /// Where the wrong word's run goes astray, if that can be told before its end.
    pub astray: Option<Astray>,
    /// All of it for the student, the verdict first. The points are left out.
    pub explanation: Vec<Sentence>,
    /// The student's own words, each with its side of the language. A machine's check has none.
    pub facts: Vec<Fact>,
}

/// Whether a word is in the language.
#[derive(Clone, Debug, PartialEq)]
pub struct Fact {
    /// The part of the word that the question gave, if any.
    pub prefix: String,
    /// The part that the student gave.
    pub suffix: String,
    pub is_inside: bool,
}

impl Exercise {
    /// An answer on one line: an input; two lists with a bar between them; or `same`, or a suffix.
    pub fn read_answer(&self, typed: &str, reading: &Reading) -> Result<(Answer, Vec<String>)> {
        let answer = match &self.task {
            Task::Build(_) => {
                let document = self.reading(reading).input(typed)?.document;
                return Ok((Answer::Machine(Box::new(document.object)), document.warnings));
            }
            Task::Words { .. } => {
                let (inside, outside) = typed.split_once('|').ok_or_else(|| {
                    Error::bad("the answer needs two lists, with a bar between them")
                        .cure("write the words of the language first, as in 'ab, aabb | a, ba'")
                })?;
                Answer::Words { inside: inside.into(), outside: outside.into() }
            }
            Task::Residuals { .. } if typed.trim().eq_ignore_ascii_case("same") => Answer::SameResidual,
            Task::Residuals { .. } => Answer::Suffix(typed.into()),
        };
        Ok((answer, Vec::new()))
    }

    /// An error means that the answer is not ready to be judged: say, a word has a foreign letter. The work
    /// is bounded, but may take a second or more.
    pub fn check(&self, answer: &Answer, effort: Effort) -> Result<Check> {
        match (&self.task, answer) {
            (Task::Build(_), Answer::Machine(machine)) => Ok(self.check_machine(machine, effort)),
            (
                &Task::Words { inside: members, outside: others, min_length },
                Answer::Words { inside, outside },
            ) => {
                let lists = [
                    word_lists::List { typed: inside, wanted: members, is_inside: true },
                    word_lists::List { typed: outside, wanted: others, is_inside: false },
                ];
                word_lists::check(self, lists, min_length, effort)
            }
            (Task::Residuals { first, second }, Answer::SameResidual) => {
                residuals::Pair::new(self, [first, second], effort).check_same()
            }
            (Task::Residuals { first, second }, Answer::Suffix(suffix)) => {
                residuals::Pair::new(self, [first, second], effort).check_suffix(suffix)
            }
            _ => Err(Error::bad("this is not the kind of answer that the exercise asks for")
                .cure(self.instruction().to_string())),
        }
    }

    /// The grade of a machine, with no explanation.
    pub fn grade(&self, machine: &Object, effort: Effort) -> Grade {
        let graded = self.fixed_reference(effort).and_then(|reference| {
            let mut grader = Grader {
                compares_tapes: self.compares_tapes,
                required: self.task.kind(),
                max_states: self.max_states,
                full_points: self.points,
                ..Grader::new(reference, effort)
            };
            // A Turing machine's own marks are no letters. For other kinds, a stray letter must be tried.
            if Kind::Turing.admits(&self.reference) || self.task.kind() == Some(MachineKind::Turing) {
                grader.letters = self.alphabet.clone();
            }
            grader.grade(&machine.widened(&self.alphabet))
        });
        graded.unwrap_or_else(|error| Grade::failed(&error))
    }

    /// An expression is converted, or its `Σ` would take in an answer's stray letters.
    fn fixed_reference(&self, effort: Effort) -> Result<Object> {
        match &*self.reference {
            Object::Regex(_) => {
                to_nfa(&self.reference, &mut Trace::unwatched(effort.limits)).map(Object::Automaton)
            }
            other => Ok(other.clone()),
        }
    }

    fn check_machine(&self, machine: &Object, effort: Effort) -> Check {
        let grade = self.grade(machine, effort);
        let mut astray = None;
        let mut outputs = None;
        if let Some(failure) = &grade.failure {
            let written =
                |object| answer(object, &failure.word, effort.word_limits).ok().map(|run| run.outputs);
            if failure.way == Way::WrongOutput {
                let both = written(&self.reference).zip(written(machine));
                outputs = both.map(|(expected, found)| Outputs { expected, found });
            } else if let Ok(reference) = self.fixed_reference(effort) {
                astray =
                    astray::find(&reference, &machine.widened(&self.alphabet), failure, effort.word_limits);
            }
        }
        let explanation = explain::machine(self, &grade, astray.as_ref(), outputs.as_ref());
        Check { grade, astray, explanation, facts: Vec::new() }
    }
}
