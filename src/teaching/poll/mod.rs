//! A question put to a room: what is asked, each viewer's answer as a [`Ballot`], and their [`Tally`].

mod ballot;
mod choices;
mod results;
mod setting;
mod tally;
#[cfg(test)]
mod tests;

pub use self::ballot::{Ballot, LONGEST_TEXT, Submission};
pub use self::choices::{Choices, MOST_CHOICES};
pub use self::results::{Bar, Mark, Results, WrongWord};
pub use self::setting::{AnswerKind, prose, wording};
pub use self::tally::Tally;
use super::homework::Exercise;
use super::quiz::Question;
use crate::engine::{Answer, Sentence, ValueKind};

/// A question, with what tells its right answers.
#[derive(Clone)]
pub struct Poll {
    pub text: Sentence,
    pub asked: Asked,
    /// Why the answer is what it is. It shows with the answer, and may be empty.
    pub reason: Sentence,
}

/// The kind of answer that is wanted.
#[derive(Clone)]
pub enum Asked {
    Choice(Choices),
    /// A yes or a no, a word, a set or another value, compared as in practice.
    Value(Question),
    /// Any text. None is right.
    Text,
    Exercise(Box<Exercise>),
}

impl Poll {
    /// A step's own question.
    pub fn of_step(question: &Question) -> Self {
        Self {
            text: question.text.clone(),
            asked: Asked::Value(question.clone()),
            reason: Sentence::default(),
        }
    }

    pub fn of_exercise(exercise: Exercise) -> Self {
        let text = prose(&exercise.statement).then(exercise.instruction());
        Self { text, asked: Asked::Exercise(Box::new(exercise)), reason: Sentence::default() }
    }

    pub fn exercise(&self) -> Option<&Exercise> {
        if let Asked::Exercise(exercise) = &self.asked { Some(exercise) } else { None }
    }

    /// Empty if there are none to choose among.
    pub fn choices(&self) -> &[String] {
        if let Asked::Choice(choices) = &self.asked { &choices.texts } else { &[] }
    }

    /// How to type an answer. It gives nothing away but the answer's kind.
    pub fn advice(&self) -> String {
        let question = match &self.asked {
            Asked::Choice(choices) => return format!("Answer with {}.", choices.range()),
            Asked::Text => return "Answer in a few words.".into(),
            Asked::Exercise(_) => return String::new(),
            Asked::Value(question) => question,
        };
        let advice = match &question.answer {
            Answer::YesOrNo(_) => "Answer yes or no.",
            Answer::Value { .. } if question.asks_for_a_set() => {
                "Answer with a set, in any order; {} is empty."
            }
            Answer::Value { expected, .. } => match expected.kind() {
                Some(ValueKind::Word) => "Answer with a word; eps is the empty one.",
                Some(ValueKind::Number) => "Answer with a number.",
                Some(ValueKind::Expression) => "Answer with an expression, in any equivalent form.",
                _ => "",
            },
        };
        advice.into()
    }

    /// The right answer, as the screen writes it. An opinion has none, and an exercise keeps its own hidden.
    pub fn written_answer(&self) -> Option<String> {
        match &self.asked {
            Asked::Choice(choices) => choices.written_answer(),
            Asked::Value(question) => Some(question.written_answer()),
            Asked::Text | Asked::Exercise(_) => None,
        }
    }
}
