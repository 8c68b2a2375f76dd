//! Judges a typed answer.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use super::Question;
use crate::algorithms;
use crate::engine::{Answer, Trace, ValueKind};
use crate::formats::{Disk, Reading};
use crate::job::Job;
use crate::model::{Limits, is_epsilon};

const YES: [&str; 7] = ["y", "ye", "yes", "true", "o", "oui", "vrai"];
const NO: [&str; 5] = ["n", "no", "false", "non", "faux"];
const NONE: [&str; 7] = ["∅", "-", "none", "nothing", "aucun", "aucune", "rien"];
/// What is printed, and what a keyboard has for it.
const SPELLINGS: [(&str, &str); 18] = [
    ("─", "-"),
    ("->", "→"),
    ("×", "x"),
    ("⟨", "<"),
    ("⟩", ">"),
    ("−", "-"),
    ("–", "-"),
    ("·", ""),
    ("•", "."),
    ("␣", "_"),
    ("□", "_"),
    ("{}", "∅"),
    ("epsilon", "ε"),
    ("eps", "ε"),
    ("λ", "ε"),
    ("⊣", "$"),
    ("∞", "inf"),
    ("^", ""),
];

/// What a typed text is worth.
#[derive(Clone, Debug, PartialEq)]
pub enum Judgement {
    /// With the answer that it matches, as the product writes that.
    Right(String),
    Wrong,
    /// It is blank, or neither a yes nor a no where one is asked for. That costs nothing.
    NoAnswer,
}

/// One spelling for what a keyboard can only approach.
fn plain(text: &str) -> String {
    let text: String = text.trim().replace('′', "'").nfkc().collect();
    if (is_epsilon(&text) && !text.is_empty()) || text == "''" {
        "ε".into()
    } else {
        SPELLINGS.iter().fold(text, |text, (old, new)| text.replace(old, new))
    }
}

fn squeezed(text: &str) -> String {
    text.replace(' ', "")
}

fn without_braces(text: &str) -> &str {
    text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text)
}

fn is_member(text: &&str) -> bool {
    !["", "∅"].contains(text)
}

/// The members of `{p, q}`, `p,q` or `p q`. Brackets hold a member together.
fn members(text: &str) -> BTreeSet<String> {
    let mut depth = 0;
    let is_cut = |c: char| {
        depth += i32::from("{([".contains(c)) - i32::from("})]".contains(c));
        depth == 0 && ", ;".contains(c)
    };
    without_braces(text).split(is_cut).filter(is_member).map(squeezed).collect()
}

/// The same where brackets are members themselves, as in `{ ( n }`.
fn signs(text: &str) -> BTreeSet<&str> {
    without_braces(text).split([' ', ',']).filter(is_member).collect()
}

fn is_same_set(typed: &str, answer: &str) -> bool {
    if answer.starts_with("{ ") {
        // A comma that stands alone is a member too.
        let has_comma = |text| without_braces(text).split(' ').any(|word| word == ",");
        return signs(typed) == signs(answer) && (has_comma(typed) || !has_comma(answer));
    }
    // A position is often drawn with its letter, as b₃.
    let has_only_positions = answer.contains(char::is_numeric) && !answer.contains(char::is_alphabetic);
    members(typed) == members(answer)
        || (has_only_positions && members(&typed.replace(char::is_alphabetic, "")) == members(answer))
}

/// The parts of `(p, x)`, `[p, x]` or `p x`.
fn parts(text: &str) -> Vec<&str> {
    let inside = text.strip_prefix(['(', '[', '<']).and_then(|rest| rest.strip_suffix([')', ']', '>']));
    inside.unwrap_or(text).split([' ', ',']).filter(|part| !part.is_empty()).collect()
}

/// Blanks do not count, nor a tuple's brackets, nor braces round a single value.
fn is_same_value(typed: &str, answer: &str) -> bool {
    let is_tuple = typed.contains(',') || answer.contains(',');
    squeezed(typed) == squeezed(answer)
        || (is_tuple && parts(typed).concat() == parts(answer).concat())
        || squeezed(without_braces(typed)) == squeezed(answer)
}

fn are_equivalent(x: &str, y: &str) -> Option<bool> {
    // The learner is waiting, so a comparison that grows large is given up.
    let reading = Reading {
        limits: Limits { steps: 100_000, states: 5000, ..Limits::default() },
        disk: Disk::Absent,
        ..Reading::default()
    };
    let inputs = vec![reading.expression(x).ok()?, reading.expression(y).ok()?];
    let job = Job::new(&algorithms::EQUIVALENT, inputs, Default::default());
    job.run(&mut Trace::unwatched(reading.limits)).ok()?.answer()
}

/// A set may be in any order, and an expression any that means the same.
fn fits(typed: &str, answer: &str, kind: Option<ValueKind>) -> bool {
    if ["∅", "none"].contains(&answer) && NONE.contains(&typed.to_lowercase().as_str()) {
        return true;
    }
    let is_in_braces = without_braces(answer) != answer;
    match kind {
        Some(ValueKind::Expression) => {
            squeezed(typed) == squeezed(answer) || are_equivalent(typed, answer) == Some(true)
        }
        Some(ValueKind::Set) => is_same_set(typed, answer),
        Some(ValueKind::State | ValueKind::Name) if is_in_braces => is_same_set(typed, answer),
        _ => is_same_value(typed, answer),
    }
}

/// Members in a fixed order, with q2 before q10.
fn written_set(typed: &str, answer: &str) -> String {
    let is_spaced = answer.starts_with("{ ");
    let mut members: Vec<String> = if is_spaced {
        signs(typed).into_iter().map(String::from).collect()
    } else {
        members(typed).into_iter().collect()
    };
    members.sort_by_key(|member| member.chars().count());
    if members.is_empty() || NONE.contains(&typed.to_lowercase().as_str()) {
        "∅".into()
    } else if is_spaced {
        format!("{{ {} }}", members.join(" "))
    } else {
        format!("{{{}}}", members.join(","))
    }
}

impl Question {
    /// Whether the answer is a set, or a state that is named by one.
    pub fn asks_for_a_set(&self) -> bool {
        let Answer::Value { expected, .. } = &self.answer else { return false };
        let written = expected.to_string();
        match expected.kind() {
            Some(ValueKind::Set) => true,
            Some(ValueKind::State | ValueKind::Name) => without_braces(&written) != written,
            _ => false,
        }
    }

    /// One text for all the ways to type a value. Expressions are compared only as texts.
    pub fn usual_spelling(&self, typed: &str) -> String {
        let typed = plain(typed);
        let answer = plain(&self.written_answer());
        if self.asks_for_a_set() {
            written_set(&typed, &answer)
        } else if NONE.contains(&typed.to_lowercase().as_str()) {
            "∅".into()
        } else if typed.contains(',') || answer.contains(',') {
            parts(&typed).concat()
        } else {
            squeezed(without_braces(&typed))
        }
    }

    pub fn judge(&self, typed: &str) -> Judgement {
        let typed = plain(typed);
        if typed.is_empty() {
            return Judgement::NoAnswer;
        }
        match &self.answer {
            Answer::YesOrNo(holds) => {
                let word = typed.to_lowercase();
                let [right, wrong]: [&[&str]; 2] = if *holds { [&YES, &NO] } else { [&NO, &YES] };
                if right.contains(&word.as_str()) {
                    Judgement::Right(self.written_answer())
                } else if wrong.contains(&word.as_str()) {
                    Judgement::Wrong
                } else {
                    Judgement::NoAnswer
                }
            }
            Answer::Value { expected, others } => std::iter::once(expected.to_string())
                .chain(others.iter().cloned())
                .find(|answer| fits(&typed, &plain(answer), expected.kind()))
                .map_or(Judgement::Wrong, Judgement::Right),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Sentence, Value};

    fn question(answer: Answer) -> Question {
        Question { text: Sentence::default(), hint: Sentence::default(), answer }
    }

    fn holds_to(expected: Value, right: &[&str], wrong: &[&str]) {
        let written = expected.to_string();
        let question = question(Answer::Value { expected, others: Vec::new() });
        for typed in right {
            assert_eq!(question.judge(typed), Judgement::Right(written.clone()), "{typed}");
        }
        for typed in wrong {
            assert_eq!(question.judge(typed), Judgement::Wrong, "{typed} for {written}");
        }
    }

    #[test]
    fn a_set_may_be_typed_in_any_order() {
        let set = Value::written_set;
        holds_to(set("{0,1,3}"), &["{3, 0,1}", "1 3 0", "0,1,3"], &["{0,1}", "013"]);
        holds_to(set("{(p,0),(q,1)}"), &["(q, 1) (p,0)"], &["(1,q) (0,p)"]);
        holds_to(set("∅"), &["{}", "∅", "-", "rien"], &["ε"]);
        holds_to(set("{ b ε }"), &["{b, ε}", "eps b"], &["b"]);
        holds_to(set("{ ( n }"), &["n (", "{n, (}"], &["n"]);
        holds_to(set("{ ) , }"), &[", )"], &[")"]);
        holds_to(Value::state("{p,q}"), &["q p"], &["p"]);
    }

    #[test]
    fn a_value_may_be_typed_as_a_keyboard_allows() {
        holds_to(Value::word("ε"), &["eps", "''", "λ"], &["e"]);
        holds_to(Value::formula("(p, ab, AZ)"), &["(p, ab, AZ)", "p,ab,AZ", "p ab AZ"], &["p, AZ, ab"]);
        holds_to(Value::formula("A→•Sa, 0"), &["[A -> .Sa, 0]"], &["A -> S.a, 0"]);
        holds_to(Value::letter("b₂"), &["b2", "{b2}"], &["b"]);
        holds_to(Value::number(1024), &["1024", "1,024"], &["124"]);
        holds_to(Value::formula("(E)"), &["( E )"], &["E"]);
        holds_to(Value::expression("(a+b)*"), &["(b+a)*", "(a*b*)*"], &["a*+b*"]);
    }

    #[test]
    fn a_yes_or_a_no_may_be_french_and_anything_else_is_no_answer() {
        let question = question(Answer::YesOrNo(true));
        for typed in ["y", "Yes", "oui"] {
            assert_eq!(question.judge(typed), Judgement::Right("yes".into()));
        }
        assert_eq!(["no", "Non"].map(|typed| question.judge(typed)), [const { Judgement::Wrong }; 2]);
        assert_eq!(["", " ", "q1"].map(|typed| question.judge(typed)), [const { Judgement::NoAnswer }; 3]);
    }
}
