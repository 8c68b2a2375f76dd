//! How a rule's cells are typed and shown.

use super::MachineSheet;
use super::column::{Entry, Field};
use super::family::Family;
use crate::model::memory::{Pile, Test, show_pile};
use crate::model::prose::{joined, or_epsilon};
use crate::model::{Alphabet, Error, Move, Result, graphemes, is_epsilon};
use crate::tui::editor::names::{self, is_separator, quoted};

/// A tape's blank, on screen.
pub const BLANK: &str = "□";
/// For the children of a leaf.
const NO_CHILDREN: &str = "–";
const MOST_CHILDREN: usize = 100;

/// The symbols that are set apart in a text.
pub fn listed(text: &str) -> Pile {
    text.split(is_separator).filter(|symbol| !is_epsilon(symbol)).map(String::from).collect()
}

/// With no space, a word is cut into the `known` long symbols, and else into characters with their primes.
fn word(text: &str, known: &Alphabet) -> Pile {
    if known.find(text).is_some() || text == "," {
        return vec![text.into()];
    } else if is_epsilon(text) || text.contains(is_separator) {
        return listed(text);
    }
    let mut word = Pile::new();
    let mut rest = text;
    while let Some(first) = graphemes::first(rest) {
        let length = known.longest_prefix(rest).map_or(first.len(), |symbol| known.name(symbol).len());
        let after = rest[length..].trim_start_matches(|c| matches!(c, '\'' | '₀'..='₉'));
        word.push(rest[..rest.len() - after.len()].into());
        rest = after;
    }
    word.retain(|symbol| !is_epsilon(symbol));
    word
}

fn direction(text: &str) -> Result<Move> {
    match text.to_uppercase().as_str() {
        "L" | "LEFT" | "-1" | "<" | "←" => Ok(Move::Left),
        "R" | "RIGHT" | "1" | "+1" | ">" | "→" => Ok(Move::Right),
        "S" | "STAY" | "N" | "0" | "-" => Ok(Move::Stay),
        _ => Err(Error::bad(format!("{} is no move", quoted(text))).cure("type L, R, or S to stay")),
    }
}

fn test(text: &str) -> Result<Test> {
    match text.replace(' ', "").to_lowercase().as_str() {
        "zero" | "z" | "0" | "=0" => Ok(Test::Zero),
        "positive" | "p" | "nonzero" | "+" | ">" | ">0" | "≠0" | "!=0" => Ok(Test::Positive),
        "any" | "*" | "-" | "_" | "ε" => Ok(Test::Any),
        _ => Err(Error::bad(format!("{} is no test", quoted(text))).cure("type =0, >0 or any")),
    }
}

fn change(text: &str) -> Result<i32> {
    match text.replace('−', "-").as_str() {
        "+" => Ok(1),
        "-" => Ok(-1),
        "ε" => Ok(0),
        number => number.parse().map_err(|_| {
            Error::bad(format!("{} is no change", quoted(text))).cure("type a whole number, such as +1 or -1")
        }),
    }
}

impl MachineSheet {
    /// A cell's text. It is empty if the cell is.
    pub(super) fn show(&self, field: Field, entry: &Entry) -> String {
        match (field, entry) {
            (_, Entry::Empty) => String::new(),
            (_, Entry::States(states)) if states.is_empty() => NO_CHILDREN.into(),
            (_, Entry::States(states)) => joined(states.iter().map(|&q| &self.states[q].name), ","),
            (Field::Read, Entry::Symbols(letters)) => joined(letters.iter().map(|a| or_epsilon(a)), ","),
            (Field::Scan | Field::Write, Entry::Symbols(word)) if word.is_empty() => BLANK.into(),
            (Field::Scan | Field::Write, Entry::Symbols(word)) if *word == [BLANK] => format!("'{BLANK}'"),
            (_, Entry::Symbols(word)) => show_pile(word),
            (_, Entry::Move(direction)) => direction.initial().into(),
            (_, Entry::Test(Test::Any)) => "any".into(),
            (_, Entry::Test(Test::Zero)) => "=0".into(),
            (_, Entry::Test(Test::Positive)) => ">0".into(),
            (_, Entry::Change(0)) => "0".into(),
            (_, Entry::Change(change)) => format!("{change:+}"),
        }
    }

    /// What a text means in a column. A name that no state has makes a new one.
    pub(super) fn read(&mut self, field: Field, text: &str) -> Result<Entry> {
        let is_term = text.contains('(') && text.ends_with(')');
        Ok(match field {
            _ if text.is_empty() => Entry::Empty,
            Field::From | Field::To => self.read_state(text)?,
            Field::Children => self.read_children(text)?,
            Field::Read => Entry::Symbols(self.read_letters(text)?),
            Field::Pop | Field::Push => Entry::Symbols(word(text, &self.stack_symbols())),
            Field::Input => Entry::Symbols(word(text, &self.alphabet())),
            Field::Scan | Field::Write => self.read_tape_symbol(text)?,
            Field::Output if is_epsilon(text) => Entry::Symbols(Vec::new()),
            Field::Label if is_epsilon(text) || text.contains(is_separator) || is_term => {
                let cure = if self.family.is_top_down() {
                    "type one such as f, and the children's states in the next cell"
                } else {
                    "type one such as f, or a whole rule such as f(p,q) -> r"
                };
                return Err(Error::bad("a node has one label").cure(cure));
            }
            Field::Output | Field::Label => Entry::symbol(text),
            Field::Move => Entry::Move(direction(text)?),
            Field::Test => Entry::Test(test(text)?),
            Field::Change => Entry::Change(change(text)?),
        })
    }

    pub(super) fn stack_symbols(&self) -> Alphabet {
        let bottoms = if let Family::Pushdown { bottoms, .. } = &self.family { &bottoms[..] } else { &[] };
        let used = self.symbols_under(Field::Pop).chain(self.symbols_under(Field::Push));
        Alphabet::new(used.chain(bottoms.iter().flatten()))
    }

    fn read_state(&mut self, text: &str) -> Result<Entry> {
        if !names::is_bracketed(text) && names::split(text, &self.names()).len() > 1 {
            let noun = self.family.state_noun();
            return Err(Error::bad(format!("this cell takes one {noun}"))
                .cure("type one; Tab goes on to the next cell"));
        }
        self.enrol(text).map(Entry::state)
    }

    fn read_children(&mut self, text: &str) -> Result<Entry> {
        let known = self.names();
        let is_leaf =
            (is_epsilon(text) || matches!(text, NO_CHILDREN | "-" | "()")) && !known.contains(&text);
        let inside = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let inside = inside.filter(|_| !known.iter().any(|name| name.starts_with('(')));
        let children = if is_leaf { Vec::new() } else { names::split(inside.unwrap_or(text), &known) };
        if children.len() > MOST_CHILDREN {
            return Err(Error::bad(format!("a node has at most {MOST_CHILDREN} children here"))
                .cure("Ctrl-t edits the text"));
        }
        children.into_iter().map(|name| self.enrol(name)).collect::<Result<_>>().map(Entry::States)
    }

    /// `a,b` is either, as in a file.
    fn read_letters(&self, text: &str) -> Result<Vec<String>> {
        let alphabet = self.alphabet();
        let known: Vec<&str> = alphabet.names().iter().map(String::as_str).collect();
        let typed = if text == "," { vec![text] } else { names::split(text, &known) };
        let mut letters = Vec::new();
        for letter in typed {
            let is_word = alphabet.find(letter).is_none() && !alphabet.read(letter).has_foreign_letter();
            if is_epsilon(letter) && self.family == Family::TwoWay {
                return Err(
                    Error::bad("a two-way automaton always reads a letter").cure("read one, and move S")
                );
            } else if is_epsilon(letter) {
                letters.push(String::new());
            } else if is_word {
                return Err(Error::bad(format!(
                    "a rule reads one letter, and {} has several",
                    quoted(letter)
                ))
                .cure("put commas between alternatives"));
            } else {
                letters.push(letter.into());
            }
        }
        if letters.is_empty() {
            Err(Error::bad("there is no letter here").cure("type one"))
        } else {
            Ok(letters)
        }
    }

    fn read_tape_symbol(&self, text: &str) -> Result<Entry> {
        let used = self.symbols_under(Field::Scan).chain(self.symbols_under(Field::Write));
        let is_known = used.chain(self.declared.names()).any(|symbol| symbol == text);
        let is_sign_of_blank = is_epsilon(text) || matches!(text, "_" | "⊔" | "␣");
        if text == BLANK || text == self.family.blank() || (is_sign_of_blank && !is_known) {
            Ok(Entry::Symbols(Vec::new()))
        } else if !is_known && text != "," && text.contains(is_separator) {
            Err(Error::bad("a cell of the tape holds one symbol").cure("write a rule for each"))
        } else {
            Ok(Entry::symbol(text))
        }
    }
}
