//! Reads one viewer's answer. All the work is done here, so that counting it costs nothing.

use std::sync::Arc;

use super::{Asked, Choices, Mark, Poll};
use crate::engine::{Answer, ValueKind};
use crate::formats::{Disk, Reading};
use crate::model::prose::{clipped, is_harmless};
use crate::model::{Automaton, Error, Limits, Object, Result, State, Transitions};
use crate::teaching::grading::{Effort, Failure, Verdict, minimal_automaton};
use crate::teaching::homework::{self, Check, Exercise, Replay};
use crate::teaching::quiz::{Judgement, Question};

/// In characters.
pub const LONGEST_TEXT: usize = 120;
/// An expression whose automaton is larger is grouped only with those that are spelt like it.
const MOST_STATES_COMPARED: usize = 200;
const MOST_STEPS_COMPARED: u64 = 20_000;

/// A machine that was handed in, with its check. Nothing in it tells whose it is.
#[derive(Debug)]
pub struct Submission {
    pub machine: Object,
    pub check: Check,
}

impl Submission {
    /// The run that shows its wrong word.
    pub fn replay(&self, exercise: &Exercise, effort: Effort) -> Option<Replay> {
        exercise.replay(&self.machine, &self.check, effort)
    }
}

/// What equal answers have in common.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    Choice(usize),
    Spelling(String),
    /// The minimal automaton of an expression.
    Language(Vec<StateOfLanguage>),
    Verdict(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StateOfLanguage {
    is_final: bool,
    /// Each letter, and its target's place in a breadth-first walk.
    edges: Vec<(String, usize)>,
}

/// One answer, read and judged.
#[derive(Clone, Debug)]
pub struct Ballot {
    pub(super) likeness: Likeness,
    pub(super) text: String,
    pub(super) mark: Mark,
    /// For an exercise, the word that it gets wrong.
    pub(super) failure: Option<Failure>,
    /// The machine, if it has such a word.
    pub(super) submission: Option<Arc<Submission>>,
}

impl Ballot {
    fn new(likeness: Likeness, text: String, mark: Mark) -> Self {
        Self { likeness, text, mark, failure: None, submission: None }
    }

    pub(super) fn of_choice(choices: &Choices, index: usize) -> Self {
        let mark =
            if choices.right.is_empty() { Mark::Opinion } else { Mark::of(choices.right.contains(&index)) };
        Self::new(Likeness::Choice(index), choices.texts[index].clone(), mark)
    }

    /// A value that is known by its spelling alone.
    pub(super) fn of_spelling(text: String, mark: Mark) -> Self {
        Self::new(Likeness::Spelling(text.clone()), text, mark)
    }

    pub(super) fn of_verdict(verdict: Verdict) -> Self {
        let text = match verdict {
            Verdict::WrongKind => "wrong kind",
            Verdict::TooLarge => "too large",
            other => other.name(),
        };
        Self::new(Likeness::Verdict(verdict.name()), text.into(), Mark::of(verdict == Verdict::Correct))
    }

    /// An exercise's answer that has been checked already.
    pub fn of_check(answer: &homework::Answer, check: Check) -> Self {
        let ballot = Self::of_verdict(check.grade.verdict);
        let failure = check.grade.failure.clone().filter(|_| check.grade.verdict == Verdict::Wrong);
        let submission = match answer {
            homework::Answer::Machine(machine) if failure.is_some() => {
                Some(Arc::new(Submission { machine: Object::clone(machine), check }))
            }
            _ => None,
        };
        Self { failure, submission, ..ballot }
    }

    /// The index of the choice that it makes, if it makes one.
    pub fn choice(&self) -> Option<usize> {
        if let Likeness::Choice(index) = self.likeness { Some(index) } else { None }
    }

    /// The answer as it was understood, to show to whoever gave it. It does not tell whether it is right,
    /// but for an exercise, where it is the verdict.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// False for an opinion.
    pub fn is_right(&self) -> bool {
        self.mark == Mark::Right
    }
}

fn guest_reading(limits: Limits) -> Reading {
    Reading { limits, disk: Disk::Absent, ..Reading::default() }
}

impl Poll {
    /// An error is a complaint for whoever typed it, and counts as no answer. No file is read. The work is
    /// bounded by `effort`, but an exercise may take a second.
    pub fn read(&self, typed: &str, effort: Effort) -> Result<Ballot> {
        if typed.chars().nth(LONGEST_TEXT).is_some() {
            return Err(
                Error::bad("this answer is too long").cure(format!("keep to {LONGEST_TEXT} characters"))
            );
        }
        let typed: String = typed.chars().map(|c| if is_harmless(c) { c } else { ' ' }).collect();
        let typed = typed.trim();
        if typed.is_empty() {
            return Err(Error::bad("there is no answer yet").cure("type one, then press Enter"));
        }
        match &self.asked {
            Asked::Choice(choices) => {
                choices.find(typed).map(|index| Ballot::of_choice(choices, index)).ok_or_else(|| {
                    Error::bad("this is none of the choices").cure(format!("type {}", choices.range()))
                })
            }
            Asked::Value(question) => read_value(question, typed, effort.limits),
            Asked::Text => {
                let words: Vec<&str> = typed.split_whitespace().collect();
                let likeness = Likeness::Spelling(words.concat().to_lowercase());
                Ok(Ballot::new(likeness, words.join(" "), Mark::Opinion))
            }
            Asked::Exercise(exercise) => {
                let (answer, _) = exercise.read_answer(typed, &guest_reading(effort.limits))?;
                let check = exercise.check(&answer, effort)?;
                Ok(Ballot::of_check(&answer, check))
            }
        }
    }
}

fn read_value(question: &Question, typed: &str, limits: Limits) -> Result<Ballot> {
    let judgement = question.judge(typed);
    let expected = match (&question.answer, &judgement) {
        (Answer::YesOrNo(_), Judgement::NoAnswer) => {
            return Err(Error::bad("this is neither a yes nor a no").cure("type y or n"));
        }
        (_, Judgement::NoAnswer) => {
            return Err(Error::bad("this is no answer").cure("type one, then press Enter"));
        }
        (Answer::YesOrNo(holds), _) => {
            let is_right = judgement != Judgement::Wrong;
            let text = if is_right == *holds { "yes" } else { "no" };
            return Ok(Ballot::of_spelling(text.into(), Mark::of(is_right)));
        }
        (Answer::Value { expected, .. }, _) => expected,
    };
    let spelling = question.usual_spelling(typed);
    // A right answer is echoed like a wrong one, or its spelling would give it away.
    let text = clipped(if question.asks_for_a_set() { &spelling } else { typed }, LONGEST_TEXT);
    if let Judgement::Right(answer) = judgement {
        return Ok(Ballot::new(Likeness::Spelling(answer), text, Mark::Right));
    }
    let language =
        if expected.kind() == Some(ValueKind::Expression) { language(typed, limits)? } else { None };
    Ok(Ballot::new(language.map_or(Likeness::Spelling(spelling), Likeness::Language), text, Mark::Wrong))
}

/// None if it is too large. An error if it is no expression.
fn language(typed: &str, limits: Limits) -> Result<Option<Vec<StateOfLanguage>>> {
    let expression = guest_reading(limits).expression(typed)?.object;
    let steps = limits.steps.min(MOST_STEPS_COMPARED);
    let limits = Limits { steps, states: limits.states.min(MOST_STATES_COMPARED), ..limits };
    Ok(minimal_automaton(&expression, true, limits).map(|minimal| walk(&minimal)))
}

/// The same for two minimal automata of one language, whatever their states' numbers.
fn walk(minimal: &Automaton) -> Vec<StateOfLanguage> {
    let mut met: Vec<State> = minimal.states().filter(|&q| minimal.is_initial(q)).collect();
    let mut states = Vec::new();
    while let Some(&q) = met.get(states.len()) {
        let mut edges: Vec<(String, State)> =
            minimal.edges(q).map(|(a, target)| (minimal.alphabet().sign(a).to_string(), target)).collect();
        edges.sort();
        for (_, target) in &mut edges {
            *target = met.iter().position(|known| known == target).unwrap_or_else(|| {
                met.push(*target);
                met.len() - 1
            });
        }
        states.push(StateOfLanguage { is_final: minimal.is_final(q), edges });
    }
    states
}
