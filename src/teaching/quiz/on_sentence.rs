//! A question on a step's sentence, with a blank in place of one of its values.

use super::question::{Form, Kind, LONGEST_ANSWER, Question};
use crate::engine::{Sentence, Span, ValueKind};
use crate::model::prose::clipped;

/// A larger number is not worked out in the head.
const MOST_DIGITS: usize = 3;
/// Of the part of a sentence that leads up to its blank.
const SHORTEST_LEAD: usize = 14;
const LONGEST_LEAD: usize = 170;
/// Of the rest of the blank's clause.
const LONGEST_TAIL: usize = 30;

fn text_of<'a>(sentence: &'a Sentence, span: &Span) -> &'a str {
    &sentence.as_str()[span.range.clone()]
}

/// The values that can be asked for: results, sets and small numbers, but not their parts.
fn askable_values(sentence: &Sentence) -> Vec<&Span> {
    let mut values = Vec::new();
    let mut end_of_last = 0;
    for span in sentence.spans() {
        if span.range.start < end_of_last {
            continue;
        }
        end_of_last = span.range.end;
        let text = text_of(sentence, span);
        let is_askable = match span.kind {
            _ if span.is_result => text.len() <= LONGEST_ANSWER,
            ValueKind::Set => text.len() <= LONGEST_ANSWER && text != "∅",
            ValueKind::Number => text.len() <= MOST_DIGITS,
            _ => false,
        };
        if is_askable {
            values.push(span);
        }
    }
    values
}

fn is_worked_out(span: &Span) -> bool {
    span.is_result || span.kind == ValueKind::Set
}

/// The last value that is news: a set or a result, if there is one.
fn news<'a>(sentence: &'a Sentence, before: Option<&Sentence>) -> Option<&'a Span> {
    let was_known = |text: &str| {
        before.is_some_and(|before| askable_values(before).iter().any(|old| text_of(before, old) == text))
    };
    let values = askable_values(sentence);
    let is_news = |span: &&Span| {
        let text = text_of(sentence, span);
        let is_repeated = values
            .iter()
            .any(|other| other.range.start < span.range.start && text_of(sentence, other) == text);
        span.range.start > SHORTEST_LEAD && (is_worked_out(span) || !was_known(text)) && !is_repeated
    };
    values.iter().copied().filter(is_news).max_by_key(|span| (is_worked_out(span), span.range.start))
}

/// The sentence up to what it adds to the one `before`.
pub fn question(sentence: &Sentence, before: Option<&Sentence>) -> Option<Question> {
    let asked = news(sentence, before)?;
    let lead = &sentence.as_str()[..asked.range.start];
    let skipped = lead.chars().count().saturating_sub(LONGEST_LEAD);
    let lead: String = lead.chars().skip(skipped).collect();
    let ellipsis = if skipped > 0 { "…" } else { "" };
    let tail = sentence.as_str()[asked.range.end..].split(['.', ',', ':', ';']).next()?;
    let text = format!("Next: {ellipsis}{lead}___{}?", clipped(tail, LONGEST_TAIL));
    Some(Question {
        form: Form::of(asked.kind),
        ..Question::new(text, text_of(sentence, asked), Kind::Value)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Value, say};

    #[test]
    fn a_sentence_is_cut_at_its_news() {
        let sentence = say!(
            "The border of aabaab is aab. So x moves by 6−3 = {shift}, and {left} remain.",
            shift = Value::number(3).result(),
            left = 7
        );
        let question = question(&sentence, Some(&say!("It has {count}.", count = 3))).unwrap();
        assert_eq!(
            (&*question.text, &*question.answer),
            ("Next: The border of aabaab is aab. So x moves by 6−3 = ___?", "3")
        );
    }
}
