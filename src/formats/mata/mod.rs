//! The text format of the Mata library: finite automata whose transitions carry a symbol (`@NFA-explicit`)
//! or a formula over bits (`@NFA-bits`).

mod bits;
mod diagrams;
mod state_names;
mod syntax;
#[cfg(test)]
mod tests;

use rustc_hash::{FxHashMap, FxHashSet};

use self::state_names::StateNames;
use self::syntax::{Tokens, is_operator, truth_of, unquoted};
use super::machine_builder::MachineBuilder;
use crate::formats::source::{Claim, Source};
use crate::model::notation::{Doubt, unsupported};
use crate::model::prose::clipped;
use crate::model::{Document, EPSILON, Error, Result, State, Symbol};

const BYTES_PER_TRANSITION: usize = 24;
/// The headers of the older `.vtf` form, whose symbols are explicit, and its ε.
const BARE_SECTIONS: [&str; 2] = ["@NFA", "@DFA"];
const BARE_EPSILON: &str = "()";

/// Certain if it starts with a section such as `@NFA-explicit`.
pub fn claim(source: &Source) -> Claim {
    let first = syntax::lines(source.text).next().unwrap_or_default();
    let is_section = first
        .strip_prefix('@')
        .and_then(|name| name.split_once('-'))
        .is_some_and(|(kind, _)| kind.len() >= 3 && kind.bytes().all(|byte| byte.is_ascii_uppercase()));
    let has_settings = syntax::lines(source.text).nth(1).is_some_and(|line| line.starts_with('%'));
    if is_section || (BARE_SECTIONS.contains(&first) && has_settings) {
        return Claim::Certain;
    }
    Claim::Likely.when(source.extension == "mata" && first.starts_with(['@', '%']))
}

/// The automaton of the file's one section.
pub fn read(source: &Source) -> Result<Document> {
    let mut lines = syntax::lines(source.text);
    let header = lines.next().unwrap_or_default();
    let mut section = Section { has_bits: has_bits(source, header)?, ..Section::default() };
    if BARE_SECTIONS.contains(&header) {
        section.epsilons.push(BARE_EPSILON);
    }
    for line in lines {
        if line.starts_with('@') {
            let error = Error::bad("a second automaton starts here").cure("keep one in each file");
            return Err(source.place(error, line));
        } else if line.starts_with('%') {
            section.add_setting(line);
        } else {
            section.add_transition(line).map_err(|error| source.place(error, line))?;
        }
    }
    section.document(source)
}

fn has_bits(source: &Source, header: &str) -> Result<bool> {
    let name = header.split_whitespace().next().unwrap_or_default();
    let reason = match name.split_once('-').unwrap_or((name, "")) {
        ("@NFA" | "@DFA", "explicit" | "") => return Ok(false),
        ("@NFA" | "@DFA", "bits") => return Ok(true),
        ("@AFA", _) => "it is an alternating automaton",
        ("@NFT", _) => "it is a transducer",
        (_, "intervals") => "its letters are intervals",
        _ => "it starts no finite automaton",
    };
    let error = unsupported(&format!("Mata's `{}`", clipped(name, 40)), reason);
    Err(source.place(error.cure("give an `@NFA-explicit` or an `@NFA-bits`"), name))
}

struct Transition {
    from: u32,
    /// An index of [`Section::labels`].
    label: u32,
    to: u32,
}

#[derive(Default)]
struct Section<'a> {
    has_bits: bool,
    states: StateNames,
    /// Each is kept once, as it is written, for a large file has few that differ.
    labels: Vec<&'a str>,
    label_indexes: FxHashMap<&'a str, u32>,
    transitions: Vec<Transition>,
    initial: Vec<&'a str>,
    finals: Vec<&'a str>,
    letters: Vec<&'a str>,
    epsilons: Vec<&'a str>,
}

impl<'a> Section<'a> {
    /// Other keys say how names are typed, which their places tell anyway.
    fn add_setting(&mut self, line: &'a str) {
        let (key, value) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        match key.to_lowercase().as_str() {
            "%initial" => self.initial.push(value),
            "%final" => self.finals.push(value),
            "%epsilon" => self.epsilons.push(value.trim()),
            "%alphabet-enum" | "%alphabet" => self.letters.extend(Tokens::words(value)),
            "%states-enum" | "%states" => {
                for name in Tokens::words(value) {
                    self.states.intern(&unquoted(name));
                }
            }
            _ => {}
        }
    }

    fn add_transition(&mut self, line: &'a str) -> Result<()> {
        let fault = || {
            Error::bad("this line is no transition")
                .cure("write `source symbol target`, or start a comment with `#`")
        };
        let [from, label, to] = syntax::transition(line).ok_or_else(fault)?;
        let label = match self.label_indexes.get(label) {
            Some(&index) => index,
            None if !self.has_bits && Tokens::words(label).nth(1).is_some() => return Err(fault()),
            None => {
                self.label_indexes.insert(label, self.labels.len() as u32);
                self.labels.push(label);
                self.labels.len() as u32 - 1
            }
        };
        let from = self.states.intern(&unquoted(from)) as u32;
        let to = self.states.intern(&unquoted(to)) as u32;
        self.transitions.push(Transition { from, label, to });
        Ok(())
    }

    /// The states of `p q`, `p | q` or `p & !q`; or, for `!p & !q`, all the others.
    fn chosen(&self, source: &Source, formula: &str, builder: &mut MachineBuilder) -> Result<Vec<State>> {
        let tokens: Vec<&str> = Tokens::formula(formula).collect();
        let mut named = Vec::new();
        let mut excluded = FxHashSet::default();
        for (index, token) in tokens.iter().enumerate() {
            let is_negated = index > 0 && tokens[index - 1] == "!";
            let state = self.states.find(&unquoted(token)).filter(|_| !is_operator(token));
            if is_negated && (state.is_none() || tokens[index + 1..].first() == Some(&"|")) {
                let error = unsupported("this formula", "it is no plain set of states");
                return Err(source.place(error.cure("write `p | q`, or `!p & !q` for all others"), formula));
            } else if is_negated {
                excluded.extend(state);
            } else {
                named.extend(state);
            }
        }
        if named.len() > 1 && tokens.contains(&"&") {
            let doubt = Doubt::new(formula.trim(), "a list of states").confirmed_by("write `|` for `&`");
            builder.warn(doubt.to_string());
        }
        let is_true = tokens.iter().any(|token| self.constant(token) == Some(true));
        if named.is_empty() && (is_true || !excluded.is_empty()) {
            named.extend((0..self.states.len()).filter(|q| !excluded.contains(q)));
        }
        Ok(named)
    }

    /// A state may be named `true`.
    fn constant(&self, token: &str) -> Option<bool> {
        truth_of(token).filter(|_| self.states.find(token).is_none())
    }

    /// For each label, the one letter that it is.
    fn explicit_letters(&self, builder: &mut MachineBuilder) -> Vec<Vec<Symbol>> {
        let epsilons: FxHashSet<_> =
            self.epsilons.iter().flat_map(|value| Tokens::words(value)).map(unquoted).collect();
        let mut letter = |label: &str| {
            let name = unquoted(label);
            if epsilons.contains(&name) || name == "ε" { EPSILON } else { builder.letter(&name) }
        };
        for declared in &self.letters {
            letter(declared);
        }
        self.labels.iter().map(|label| vec![letter(label)]).collect()
    }

    fn document(mut self, source: &Source) -> Result<Document> {
        for token in self.initial.iter().chain(&self.finals).flat_map(|formula| Tokens::formula(formula)) {
            if !is_operator(token) && truth_of(token).is_none() {
                self.states.intern(&unquoted(token));
            }
        }
        let limits = &source.reading.limits;
        limits.check_count(self.states.len(), "states")?;
        let mut builder = MachineBuilder::default();
        for formula in &self.initial {
            let states = self.chosen(source, formula, &mut builder)?;
            builder.initial.extend(states);
        }
        for formula in &self.finals {
            let states = self.chosen(source, formula, &mut builder)?;
            builder.finals.extend(states);
        }
        let letters = if self.has_bits {
            bits::letters(source, &self.labels, &self.epsilons, &mut builder)?
        } else {
            self.explicit_letters(&mut builder)
        };
        let letters_of = |transition: &Transition| &letters[transition.label as usize];
        let count: usize = self.transitions.iter().map(|transition| letters_of(transition).len()).sum();
        limits.check_bytes(BYTES_PER_TRANSITION * count, "the transitions")?;
        let transitions = self.transitions.iter().flat_map(|transition| {
            let Transition { from, to, .. } = *transition;
            letters_of(transition).iter().map(move |&letter| (from as State, letter, to as State))
        });
        builder.names = self.states.into_names();
        Ok(builder.automaton_of(transitions))
    }
}
