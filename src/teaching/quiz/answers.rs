//! Judges a typed answer, and gives a hint on a wrong one.

use unicode_normalization::UnicodeNormalization;

use super::question::{Form, Kind, Question};
use crate::algorithms;
use crate::engine::{Frame, Trace};
use crate::formats::{Disk, Reading};
use crate::job::Job;
use crate::model::prose::counted;
use crate::model::{Limits, is_epsilon, sorted_set};

/// One spelling for what a keyboard can only approach.
fn plain(text: &str) -> String {
    let text: String = text.trim().replace('′', "'").nfkc().collect();
    let spellings = [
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
        ("{}", "∅"),
        ("eps", "ε"),
        ("⊣", "$"),
        ("^", ""),
    ];
    if (is_epsilon(&text) && !text.is_empty()) || text == "''" {
        "ε".into()
    } else {
        spellings.iter().fold(text, |text, (old, new)| text.replace(old, new))
    }
}

/// The members of `{p, q}`, `p,q` or `p q`, sorted.
fn members(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_cut = |c: char| {
        depth += i32::from("{([".contains(c)) - i32::from("})]".contains(c));
        depth == 0 && ", ;".contains(c)
    };
    let inside = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    sorted_set(inside.split(is_cut).filter(|member| !["", "∅"].contains(member)))
}

/// Some tables part a set's members with blanks alone.
fn words(text: &str) -> std::collections::BTreeSet<&str> {
    text.split([' ', ',', '{', '}']).filter(|word| !word.is_empty()).collect()
}

fn is_set(answer: &str) -> bool {
    (answer.starts_with('{') && answer.ends_with('}'))
        || (answer.contains(',') && !answer.contains(' ') && members(answer).len() > 1)
}

/// The parts of `(p, x)` or `[p, x]`, run together.
fn untupled(text: &str) -> String {
    let inside = text.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
    inside.unwrap_or(text).replace([' ', ','], "")
}

fn squeezed(text: &str) -> String {
    text.replace(' ', "")
}

fn squeezed_members(text: &str) -> Vec<String> {
    members(text).into_iter().map(squeezed).collect()
}

fn is_same_set(typed: &str, answer: &str) -> bool {
    // A position is often drawn with its letter, as b₃.
    let has_only_positions = !answer.contains(char::is_alphabetic);
    squeezed_members(typed) == squeezed_members(answer)
        || (has_only_positions && members(&typed.replace(char::is_alphabetic, "")) == members(answer))
}

/// Blanks do not count, nor a tuple's brackets, nor braces round a single value.
fn is_same_value(typed: &str, answer: &str) -> bool {
    let is_tuple = typed.contains(',') || answer.contains(',');
    squeezed(typed) == squeezed(answer)
        || (is_tuple && untupled(typed) == untupled(answer))
        || (typed.starts_with('{') && squeezed_members(typed) == [answer])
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

impl Question {
    /// Whether the typed text is a right answer. If there are several, that one is from now on the answer.
    pub fn take(&mut self, typed: &str) -> bool {
        let typed = plain(typed);
        let found =
            [&self.answer].into_iter().chain(&self.others).find(|answer| self.fits(&typed, &plain(answer)));
        let Some(answer) = found else { return false };
        self.answer = answer.clone();
        true
    }

    /// Sets may be in any order, an expression may be any that means the same, and a new name any that is
    /// free.
    fn fits(&self, typed: &str, answer: &str) -> bool {
        if typed.is_empty() {
            false
        } else if self.kind == Kind::Verdict {
            answer.starts_with(&typed.to_lowercase())
        } else if let Some(taken) = &self.taken {
            typed.chars().all(char::is_alphanumeric)
                && !taken.iter().any(|name| plain(name).eq_ignore_ascii_case(typed))
        } else if answer == "∅" {
            ["∅", "-", "none"].contains(&typed)
        } else if is_set(answer) {
            is_same_set(typed, answer)
        } else {
            is_same_value(typed, answer)
                || self.fits_after_lead(typed, answer)
                || self.fits_its_form(typed, answer)
        }
    }

    /// A whole rule may be typed for its right side.
    fn fits_after_lead(&self, typed: &str, answer: &str) -> bool {
        let Some((left, right)) = typed.split_once('→') else { return false };
        plain(&self.lead).split([' ', ',']).any(|word| word == left.trim())
            && squeezed(right) == squeezed(answer)
    }

    fn fits_its_form(&self, typed: &str, answer: &str) -> bool {
        match self.form {
            Form::Text => false,
            Form::Entry => words(typed) == words(answer),
            Form::Expression => are_equivalent(typed, answer) == Some(true),
        }
    }

    /// None where any hint would be the answer.
    pub fn hint(&self, frame: &Frame, typed: &str) -> Option<String> {
        let number = frame.line.number();
        match self.kind {
            Kind::Verdict => None,
            _ if self.taken.is_some() => {
                Some("None of the rows so far will do. Give the new one any name.".into())
            }
            Kind::Line => {
                let next = number % frame.line.code().len() + 1;
                Some(format!("It is line {} or line {}.", number.min(next), number.max(next)))
            }
            Kind::Cell { .. } | Kind::Value => {
                let mut hint = self.hint_at_value(typed);
                if let Some(line) = frame.line.text() {
                    hint += &format!(
                        " Line {number} says: {}.",
                        line.trim().trim_end_matches([':', ';', ',', '?'])
                    );
                }
                Some(hint)
            }
        }
    }

    fn hint_at_value(&self, typed: &str) -> String {
        let answer = plain(&self.answer);
        let length = self.answer.chars().count();
        if answer == "∅" {
            "There may be none, which is typed {}.".into()
        } else if is_set(&answer) || (self.form == Form::Entry && answer.contains(' ')) {
            let right = members(&answer);
            let shared = members(&plain(typed)).iter().filter(|member| right.contains(member)).count();
            format!("It has {}, and you have {shared} of them.", counted(right.len(), "member"))
        } else if length > 2 {
            let first_third: String = self.answer.chars().take(length / 3).collect();
            format!("It starts with {first_third}, and has {length} characters.")
        } else if answer.parse::<i64>().is_ok() {
            "It is a number.".into()
        } else {
            format!("It is {} long.", counted(length, "character"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_answer_may_be_typed_in_any_of_its_forms() {
        for (answer, form, right, wrong) in [
            ("{0,1,3}", Form::Text, &["{3, 0,1}", "1 3 0", "0,1,3"][..], &["{0,1}", "013", ""][..]),
            ("{(p,0),(q,1)}", Form::Text, &["(q, 1) (p,0)"], &["(1,q) (0,p)"]),
            ("∅", Form::Text, &["{}", "∅", "-"], &["ε"]),
            ("ε", Form::Text, &["eps", "''"], &["e"]),
            ("(P4, a)", Form::Text, &["P4,a"], &["a,P4"]),
            ("p AZ", Form::Text, &["(p, AZ)"], &["AZ p"]),
            ("A→•Sa ₀", Form::Text, &["[A -> .Sa, 0]"], &["A -> S.a, 0"]),
            ("( n", Form::Entry, &["n (", "{n, (}"], &["n"]),
            ("b₂", Form::Text, &["b2", "{b2}"], &["b"]),
            ("(a+b)*", Form::Expression, &["(b+a)*", "(a*b*)*"], &["a*+b*"]),
            ("b+a", Form::Text, &["b + a", "S -> b+a"], &["a+b", "T -> b+a"]),
            ("(E)", Form::Text, &["( E )"], &["E"]),
            ("S then x", Form::Text, &["S then x"], &["x then S"]),
        ] {
            let mut question = Question { form, lead: "S".into(), ..Question::new("", answer, Kind::Value) };
            assert!(right.iter().all(|typed| question.take(typed)), "{answer}");
            assert!(!wrong.iter().any(|typed| question.take(typed)), "{answer}");
        }
    }
}
