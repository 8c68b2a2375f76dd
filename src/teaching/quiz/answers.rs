//! Judges a typed answer, and gives a hint on a wrong one.

use unicode_normalization::UnicodeNormalization;

use super::{Form, Kind, Question};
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

fn are_equivalent(x: &str, y: &str) -> Option<bool> {
    let reading = Reading {
        limits: Limits { steps: 100_000, states: 5000, ..Limits::default() },
        disk: Disk::Absent,
        ..Reading::default()
    };
    let inputs = vec![reading.expression(x).ok()?, reading.expression(y).ok()?];
    let job = Job::new(algorithms::find("equivalent")?, inputs, Default::default());
    job.run(&mut Trace::unwatched(reading.limits)).ok()?.answer()
}

impl Question {
    /// Whether the typed text is a right answer. If there are several, that one is from now on the answer.
    pub fn take(&mut self, typed: &str) -> bool {
        let typed = plain(typed);
        let found =
            [&self.answer].into_iter().chain(&self.others).find(|answer| self.fits(&typed, &plain(answer)));
        found.cloned().map(|answer| self.answer = answer).is_some()
    }

    /// Sets may be in any order, an expression may be any that means the same, and a new name any that is free.
    fn fits(&self, typed: &str, answer: &str) -> bool {
        let squeezed = |text: &str| text.replace(' ', "");
        let sorted = |text| members(text).into_iter().map(squeezed).collect::<Vec<_>>();
        let is_lead = |left: &str| plain(&self.lead).split([' ', ',']).any(|word| word == left.trim());
        match self.kind {
            _ if typed.is_empty() => false,
            Kind::Verdict => answer.starts_with(&typed.to_lowercase()),
            _ if self.taken.is_some() => {
                typed.chars().all(char::is_alphanumeric)
                    && !self.taken.iter().flatten().any(|name| plain(name).eq_ignore_ascii_case(typed))
            }
            _ if answer == "∅" => ["∅", "-", "none"].contains(&typed),
            // A position is often drawn with its letter, as b₃.
            _ if is_set(answer) => {
                sorted(typed) == sorted(answer)
                    || (!answer.contains(char::is_alphabetic)
                        && members(&typed.replace(char::is_alphabetic, "")) == members(answer))
            }
            _ => {
                squeezed(typed) == squeezed(answer)
                    || ((typed.contains(',') || answer.contains(',')) && untupled(typed) == untupled(answer))
                    || (typed.starts_with('{') && sorted(typed) == [answer])
                    || typed
                        .split_once('→')
                        .is_some_and(|(left, right)| is_lead(left) && squeezed(right) == squeezed(answer))
                    || (self.form == Form::Entry && words(typed) == words(answer))
                    || (self.form == Form::Expression && are_equivalent(typed, answer) == Some(true))
            }
        }
    }

    /// None where any hint would be the answer.
    pub fn hint(&self, frame: &Frame, typed: &str) -> Option<String> {
        let (typed, answer) = (plain(typed), plain(&self.answer));
        let line = frame.line.text().map_or(String::new(), |line| {
            format!(
                " Line {} says: {}.",
                frame.line.number(),
                line.trim().trim_end_matches([':', ';', ',', '?'])
            )
        });
        let length = self.answer.chars().count();
        Some(match self.kind {
            Kind::Verdict => return None,
            _ if self.taken.is_some() => "None of the rows so far will do. Give the new one any name.".into(),
            Kind::Line => {
                let other = frame.line.number() % frame.line.code().len() + 1;
                format!(
                    "It is line {} or line {}.",
                    frame.line.number().min(other),
                    frame.line.number().max(other)
                )
            }
            _ if answer == "∅" => format!("There may be none, which is typed {{}}.{line}"),
            _ if is_set(&answer) || (self.form == Form::Entry && answer.contains(' ')) => {
                let (own, right) = (members(&typed), members(&answer));
                let shared = own.iter().filter(|member| right.contains(member)).count();
                format!("It has {}, and you have {shared} of them.{line}", counted(right.len(), "member"))
            }
            _ if length > 2 => format!(
                "It starts with {}, and has {length} characters.{line}",
                self.answer.chars().take(length / 3).collect::<String>()
            ),
            _ => format!(
                "It is {}.{line}",
                if answer.parse::<i64>().is_ok() {
                    "a number".into()
                } else {
                    format!("{} long", counted(length, "character"))
                }
            ),
        })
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
            let mut question =
                Question { form, lead: "S".into(), ..Question::new("", answer, Kind::Cell(0, 0)) };
            assert!(right.iter().all(|typed| question.take(typed)), "{answer}");
            assert!(!wrong.iter().any(|typed| question.take(typed)), "{answer}");
        }
    }
}
