//! The two sides of a conflict, each with an input that takes it: in a sentence, in a pane and in a result.

use serde::Serialize;

use crate::engine::{Heading, Rank, Role, Scene, Value, cell, faint};
use crate::model::grammar::Sym;
use crate::model::{Grammar, Symbol, prose};

/// Later conflicts get no input of their own.
pub const MOST_EXPLAINED: usize = 100;

const INPUTS: Heading = Heading::new("inputs", "The conflict on an input");
const LONGEST_PART: usize = 30;

/// A parser part of the way through a word.
pub struct Situation<'a> {
    pub grammar: &'a Grammar,
    /// The mark of the end of the input.
    pub end: &'a str,
    pub stack: Vec<Sym>,
    pub read: &'a [Symbol],
    pub ahead: &'a [Symbol],
}

/// One action of a conflict. It has no situation if it is never right.
pub struct Case<'a> {
    pub action: String,
    pub situation: Option<Situation<'a>>,
}

/// A case in a result.
#[derive(Serialize)]
pub struct Need {
    action: String,
    read: Option<String>,
    ahead: Option<String>,
}

impl Situation<'_> {
    fn letters(&self, word: &[Symbol]) -> String {
        let alphabet = &self.grammar.alphabet;
        prose::joined(
            word.iter().map(|&a| alphabet.sign(a)),
            if alphabet.has_long_symbol() { " " } else { "" },
        )
    }

    /// The end mark, if no letter is left.
    fn show_ahead(&self) -> String {
        if self.ahead.is_empty() {
            return self.end.into();
        }
        prose::clipped(&self.letters(self.ahead), LONGEST_PART)
    }

    /// `n+n•+n`, with no more than the letters near the dot.
    pub fn say(&self) -> Value {
        let read = &self.read[self.read.len().saturating_sub(LONGEST_PART)..];
        let cut = if read.len() < self.read.len() { "…" } else { "" };
        let dot = if self.grammar.alphabet.has_long_symbol() { " • " } else { "•" };
        Value::formula(format!("{cut}{}{dot}{}", self.letters(read), self.show_ahead()).trim())
    }
}

impl Case<'_> {
    pub fn into_need(self) -> Need {
        let situation = self.situation.as_ref();
        Need {
            action: self.action,
            read: situation.map(|situation| situation.grammar.alphabet.spell(situation.read)),
            ahead: situation.map(|situation| situation.grammar.alphabet.spell(situation.ahead)),
        }
    }
}

/// A line for each.
pub fn draw_cases(scene: &mut Scene, cases: &[Case], rank: Rank) {
    const HEADS: [&str; 3] = ["stack", "read", "to read"];
    let entry = |row: usize, column: usize| {
        let Some(situation) = &cases[row].situation else {
            return faint(if column == 0 { "no word" } else { "" });
        };
        match column {
            0 => cell(situation.grammar.show(&situation.stack)),
            1 => cell(prose::clipped(prose::or_epsilon(&situation.letters(situation.read)), LONGEST_PART)),
            _ => cell(situation.show_ahead()).role(Role::Used),
        }
    };
    scene
        .table(INPUTS, (cases.len(), HEADS.len()), (0, 0))
        .rank(rank)
        .head(|column| cell(HEADS[column]))
        .stub(|row| cell(&cases[row].action))
        .cells(entry);
}
