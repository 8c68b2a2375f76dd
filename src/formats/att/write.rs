//! Writes an automaton's lines. Each symbol is written twice, as foma and a plain `fstcompile` need.

use std::fmt::Write;

use super::symbols::{self, SPACE};
use crate::formats::Written;
use crate::formats::machine_builder::unread_letters;
use crate::model::prose::is_harmless;
use crate::model::{Automaton, Error, Result, State, Transitions, is_epsilon};

/// The program that will read the file: each takes the other's ε and blank for letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    OpenFst,
    Foma,
}

impl Dialect {
    fn epsilon(self) -> &'static str {
        match self {
            Self::OpenFst => "<eps>",
            Self::Foma => "@0@",
        }
    }

    fn spelling(self, letter: &str) -> Result<&str> {
        let is_reserved =
            symbols::is_reserved_epsilon(letter) || (letter.len() > 2 && letter.starts_with('@'));
        let is_unfit =
            |c: char| !is_harmless(c) || (c.is_whitespace() && (c != ' ' || self == Self::OpenFst));
        if letter == " " && self == Self::OpenFst {
            Ok(SPACE)
        } else if is_reserved || letter.contains(is_unfit) {
            Err(cannot(&format!("cannot hold the symbol `{letter}`")))
        } else {
            Ok(letter)
        }
    }
}

fn cannot(predicate: &str) -> Error {
    Error::bad(format!("the .att format {predicate}")).cure("use --format yaml")
}

/// The text, and what the format could not hold.
pub fn write(automaton: &Automaton, dialect: Dialect) -> Result<Written> {
    if automaton.is_alternating() {
        return Err(cannot("has no universal states"));
    }
    // The first line names the one initial state, so that state is numbered 0 and must have a line.
    let added = automaton.len();
    let start = match automaton.initial[..] {
        [q] if automaton.edges(q).next().is_some() => q,
        _ => added,
    };
    let number = |q: State| if q == start { 0 } else { q + usize::from(q < start) };
    let names = automaton.alphabet.names();
    let has_epsilon = start == added || automaton.has_epsilon();
    let doubtful: Vec<&str> = symbols::doubtful(names, has_epsilon).map(|(letter, _)| letter).collect();
    let mut labels = Vec::new();
    for name in names {
        // A weight of 0 changes nothing for the tools, and shows that `fstprint` did not write the line.
        let weight = if doubtful.contains(&name.as_str()) { "\t0" } else { "" };
        labels.push(format!("{0}\t{0}{weight}", dialect.spelling(name)?));
    }
    let epsilon = format!("{0}\t{0}", dialect.epsilon());

    let mut text = String::new();
    let mut add_line = |p: State, label: &str, q: State| {
        let _ = writeln!(text, "{}\t{}\t{label}", number(p), number(q));
    };
    if start != added {
        for (a, q) in automaton.edges(start) {
            add_line(start, labels.get(a).unwrap_or(&epsilon), q);
        }
    } else if automaton.initial.is_empty() {
        add_line(start, &epsilon, start);
    } else {
        for &q in automaton.initial.iter() {
            add_line(start, &epsilon, q);
        }
    }
    for p in automaton.states().filter(|&p| p != start) {
        for (a, q) in automaton.edges(p) {
            add_line(p, labels.get(a).unwrap_or(&epsilon), q);
        }
    }
    for q in automaton.finals.ones() {
        let _ = writeln!(text, "{}", number(q));
    }

    let mut losses = Vec::from_iter(unread_letters(automaton, "att"));
    if let Some(letter) = names.iter().find(|letter| is_epsilon(letter)) {
        losses.push(format!("the letter `{letter}` will be read back as the empty word"));
    }
    if dialect == Dialect::OpenFst && !has_epsilon && symbols::are_label_numbers(names) {
        losses.push("fstcompile takes the letter `0` for ε, unless it is given symbol tables".into());
    }
    Ok(Written { text, losses })
}
