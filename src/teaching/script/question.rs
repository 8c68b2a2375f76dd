//! A slide's `question`, read and checked.

use crate::engine::{Answer, Sentence};
use crate::formats::Reading;
use crate::formats::tree::{Node, Value};
use crate::model::prose::{clipped, joined, set};
use crate::model::{Error, Result};
use crate::teaching::fields::Fields;
use crate::teaching::homework;
use crate::teaching::poll::{AnswerKind, Asked, Choices, Poll, prose, wording};

pub const KEYS: [&str; 8] = ["text", "choices", "answer", "also", "kind", "why", "exercise", "step"];
/// Those that an exercise or a step brings itself.
const KEYS_OF_A_TEXT: [&str; 4] = ["choices", "answer", "also", "kind"];

/// Reads the keys under `question`.
pub struct QuestionReader<'a, 'b> {
    pub fields: &'b Fields<'a>,
}

impl QuestionReader<'_, '_> {
    /// None if it has neither a text nor an exercise, and so leaves the asking to the next step.
    /// `exercise` is as the command line would name it.
    pub fn poll(&self, exercise: Option<&str>, reading: &Reading) -> Result<Option<Poll>> {
        let fields = self.fields;
        let poll = match (fields.text("text")?, exercise) {
            (Some(_), Some(_)) => {
                let error =
                    Error::bad("an exercise has its own statement").cure("drop `text`, or `exercise`");
                return Err(fields.blame("text", error));
            }
            (Some(text), None) => {
                let text = wording(text).map_err(|error| fields.blame("text", error))?;
                Poll { asked: self.asked(&text)?, text, reason: Sentence::default() }
            }
            (None, Some(argument)) => {
                self.refuse(&KEYS_OF_A_TEXT, "an exercise is judged by its reference", "drop this key")?;
                exercise_poll(argument, reading).map_err(|error| fields.blame("exercise", error))?
            }
            (None, None) => {
                self.refuse(&KEYS_OF_A_TEXT, "the question has no text", "add `text:` beside this key")?;
                return Ok(None);
            }
        };
        Ok(Some(Poll { reason: self.reason()?, ..poll }))
    }

    /// Empty if none is given.
    pub fn reason(&self) -> Result<Sentence> {
        Ok(prose(self.fields.text("why")?.unwrap_or_default()))
    }

    fn refuse(&self, keys: &[&str], cause: &str, cure: &str) -> Result<()> {
        let given = keys.iter().find(|key| self.fields.get(key).is_some());
        given.map_or(Ok(()), |key| Err(self.fields.blame(key, Error::bad(cause).cure(cure))))
    }

    fn asked(&self, text: &Sentence) -> Result<Asked> {
        if self.fields.get("choices").is_some() {
            let cure = "drop this key, and list the right choices under `answer`";
            self.refuse(&["also", "kind"], "this question has choices", cure)?;
            return self.choices().map(Asked::Choice);
        }
        let Some(node) = self.fields.get("answer") else {
            self.refuse(&["also", "kind"], "the question has no answer", "add `answer:` beside this key")?;
            return Ok(Asked::Text);
        };
        Ok(Asked::value(text, self.answer(node)?))
    }

    fn choices(&self) -> Result<Choices> {
        let fields = self.fields;
        let texts = fields.texts("choices")?.into_iter().map(|text| prose(text).to_string()).collect();
        let choices = Choices::new(texts).map_err(|error| fields.blame("choices", error))?;
        let mut right = Vec::new();
        for answer in fields.texts("answer")? {
            let by_text = choices.texts.iter().position(|text| text == answer.trim());
            right.push(by_text.or_else(|| choices.find(answer)).ok_or_else(|| {
                let cause = format!("`{}` is none of the choices", clipped(answer, 40));
                let cure = format!("write the right choice as it is listed, or {}", choices.range());
                fields.blame("answer", Error::bad(cause).cure(cure))
            })?);
        }
        right.sort_unstable();
        right.dedup();
        Ok(Choices { right, ..choices })
    }

    /// YAML takes `{p, q}` for a map, and it is meant as a set.
    fn written(&self, node: &Node) -> Result<String> {
        Ok(match &node.value {
            Value::Text(text) => text.trim().into(),
            _ => set(self.fields.tree.texts(node)?),
        })
    }

    fn answer(&self, node: &Node) -> Result<Answer> {
        let fields = self.fields;
        let written = self.written(node)?;
        let kind = match fields.text("kind")? {
            None => AnswerKind::of(&written),
            Some(name) => AnswerKind::ALL.into_iter().find(|kind| kind.name() == name).ok_or_else(|| {
                let cause = format!("there is no kind of answer `{}`", clipped(name, 40));
                let cure = format!("write one of {}", joined(AnswerKind::ALL.map(AnswerKind::name), ", "));
                fields.blame("kind", Error::bad(cause).cure(cure))
            })?,
        };
        let others = match fields.get("also") {
            None => Vec::new(),
            Some(Node { value: Value::List(items), .. }) => {
                items.iter().map(|item| self.written(item)).collect::<Result<_>>()?
            }
            Some(other) => vec![self.written(other)?],
        };
        kind.answer(&written, others).map_err(|error| fields.blame("answer", error))
    }
}

fn exercise_poll(argument: &str, reading: &Reading) -> Result<Poll> {
    let mut exercises = homework::open(argument, reading)?.exercises;
    if exercises.len() > 1 {
        return Err(Error::bad("this is a sheet of several exercises")
            .cure(format!("pick one, by ending the name in `#{}`", exercises[0].name)));
    }
    Ok(Poll::of_exercise(exercises.remove(0)))
}
