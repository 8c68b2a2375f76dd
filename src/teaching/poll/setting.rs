//! Questions as a lecturer writes them: on a slide, or on one line in the middle of a lecture.

use super::{Asked, Choices, MOST_CHOICES, Poll};
use crate::engine::{Answer, Sentence, Value, say};
use crate::formats::Reading;
use crate::model::prose::clipped;
use crate::model::{Error, Result};
use crate::teaching::quiz::Question;

/// In characters: three rows at 80x24.
const LONGEST_QUESTION: usize = 230;
const LONGEST_CHOICE: usize = 70;
/// Longer runs of digits are taken for words.
const MOST_DIGITS: usize = 3;

/// What kind of value a written answer is, and so how others are compared with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnswerKind {
    YesOrNo,
    Number,
    Word,
    Set,
    Expression,
}

impl AnswerKind {
    pub const ALL: [Self; 5] = [Self::YesOrNo, Self::Number, Self::Word, Self::Set, Self::Expression];

    /// As scripts give it.
    pub fn name(self) -> &'static str {
        match self {
            Self::YesOrNo => "yes-or-no",
            Self::Number => "number",
            Self::Word => "word",
            Self::Set => "set",
            Self::Expression => "expression",
        }
    }

    /// The kind that an answer looks like.
    pub fn of(answer: &str) -> Self {
        let is_number = answer.parse::<u32>().is_ok_and(|number| number.to_string() == answer);
        if truth(answer).is_some() {
            Self::YesOrNo
        } else if answer == "∅" || (answer.starts_with('{') && answer.ends_with('}')) {
            Self::Set
        } else if is_number && answer.len() <= MOST_DIGITS {
            Self::Number
        } else if answer.contains(['*', '+', '|']) && check_expression(answer).is_ok() {
            Self::Expression
        } else {
            Self::Word
        }
    }

    /// `others` are as right as `written`.
    pub fn answer(self, written: &str, others: Vec<String>) -> Result<Answer> {
        if written.is_empty() {
            return Err(Error::bad("the answer is blank").cure("write it; the empty word is ε"));
        }
        let expected = match self {
            Self::YesOrNo => {
                let fault = || Error::bad("this is neither a yes nor a no").cure("write `yes` or `no`");
                return truth(written).map(Answer::YesOrNo).ok_or_else(fault);
            }
            Self::Number => Value::number(written.parse::<i128>().map_err(|_| {
                Error::bad("this is no whole number").cure("write it in digits, or give another `kind`")
            })?),
            Self::Word => Value::word(written),
            Self::Set if Self::of(written) == Self::Set => Value::written_set(written),
            Self::Set => Value::written_set(format!("{{{written}}}")),
            Self::Expression => {
                check_expression(written)?;
                Value::expression(written)
            }
        };
        Ok(Answer::Value { expected, others })
    }
}

fn check_expression(text: &str) -> Result<()> {
    Reading::default().expression(text).map(drop)
}

fn truth(answer: &str) -> Option<bool> {
    match answer.to_lowercase().as_str() {
        "yes" | "true" | "oui" => Some(true),
        "no" | "false" | "non" => Some(false),
        _ => None,
    }
}

/// A lecturer's words as one paragraph.
pub fn prose(text: &str) -> Sentence {
    say!("{text}", text = Value::text(text.split_whitespace().collect::<Vec<_>>().join(" ")))
}

/// The same for a question, which has to fit above its picture.
pub fn wording(text: &str) -> Result<Sentence> {
    let sentence = prose(text);
    match sentence.as_str().chars().count() {
        0 => Err(Error::bad("the question has no text").cure("write what is asked")),
        1..=LONGEST_QUESTION => Ok(sentence),
        _ => Err(Error::bad("the question is too long to show")
            .cure(format!("keep it to {LONGEST_QUESTION} characters"))),
    }
}

impl Choices {
    /// With none of them right yet.
    pub fn new(texts: Vec<String>) -> Result<Self> {
        if !(2..=MOST_CHOICES).contains(&texts.len()) {
            return Err(Error::bad(format!("a question needs from 2 to {MOST_CHOICES} choices"))
                .cure(if texts.len() < 2 { "add one" } else { "leave some out" }));
        }
        for (index, text) in texts.iter().enumerate() {
            let quoted = clipped(text, LONGEST_CHOICE / 2);
            if text.is_empty() {
                return Err(Error::bad("a choice is blank").cure("write it, or leave it out"));
            } else if text.chars().count() > LONGEST_CHOICE {
                return Err(Error::bad(format!("the choice `{quoted}` is too long to show"))
                    .cure(format!("keep it to {LONGEST_CHOICE} characters")));
            } else if texts[..index].contains(text) {
                return Err(Error::bad(format!("the choice `{quoted}` comes twice")).cure("leave one out"));
            }
        }
        Ok(Self { texts, right: Vec::new() })
    }
}

impl Asked {
    /// A value, compared with this one as in practice.
    pub fn value(text: &Sentence, answer: Answer) -> Self {
        Self::Value(Question { text: text.clone(), hint: Sentence::default(), answer })
    }
}

impl Poll {
    /// `Is it minimal? | *yes | no`, where a star marks what is right; `Which word? = abb`; or a question
    /// alone, which takes any text. The bars and the sign need a blank on each side.
    pub fn typed(line: &str) -> Result<Self> {
        let (text, asked) = if let Some((text, choices)) = line.split_once(" | ") {
            (wording(text)?, Asked::Choice(typed_choices(choices)?))
        } else if let Some((text, answer)) = line.rsplit_once(" = ").filter(|_| !line.trim().ends_with('?')) {
            let text = wording(text)?;
            let answer = AnswerKind::of(answer.trim()).answer(answer.trim(), Vec::new())?;
            let asked = Asked::value(&text, answer);
            (text, asked)
        } else {
            (wording(line)?, Asked::Text)
        };
        Ok(Self { text, asked, reason: Sentence::default() })
    }
}

fn typed_choices(line: &str) -> Result<Choices> {
    let typed: Vec<&str> = line.split(" | ").map(str::trim).collect();
    let texts = typed.iter().map(|text| text.strip_prefix('*').unwrap_or(text).trim().into()).collect();
    let right = (0..typed.len()).filter(|&index| typed[index].starts_with('*')).collect();
    Ok(Choices { right, ..Choices::new(texts)? })
}
