//! The monoid as a result: printed, as JSON, and as a file.

use std::sync::Arc;

use serde::Serialize;

use super::elements::Rule;
use super::{Element, Monoid};
use crate::job::Outcome;
use crate::model::{MonoidTable, Object, Symbol, Transitions, prose};

#[derive(Serialize)]
struct Fields {
    size: usize,
    elements: Vec<String>,
    states: Vec<String>,
    maps: Vec<Vec<Image>>,
    rules: Vec<[String; 2]>,
    accepting: Vec<String>,
}

/// Where an element sends a state.
#[derive(Serialize)]
#[serde(untagged)]
enum Image {
    /// Of a deterministic automaton, which may be partial.
    State(Option<String>),
    States(Vec<String>),
}

impl Monoid {
    pub(super) fn into_outcome(self) -> Outcome {
        let size = self.len();
        let rules = self.rules.len();
        let monoid = Arc::new(self);
        let printed = monoid.clone();
        let saved = monoid.clone();
        let outcome = Outcome::lazy(move || printed.listing(), move || monoid.fields());
        let file = move || (size <= MonoidTable::LARGEST).then(|| Object::Monoid(saved.table()));
        Outcome { file: Arc::new(file), ..outcome }.size("size", size).size("rules", rules)
    }

    fn fields(&self) -> Fields {
        let automaton = &self.automaton;
        let names = automaton.names.distinct();
        let is_deterministic = !automaton.has_epsilon() && automaton.fork().is_none();
        let image = |x, q| {
            let mut states = self.image(x, q).into_iter().map(|q| names[q].clone());
            if is_deterministic { Image::State(states.next()) } else { Image::States(states.collect()) }
        };
        let spell = |word: Vec<Symbol>| automaton.alphabet.spell(&word);
        let spell_rule = |Rule { left, right }| [spell(left), spell(right)];
        let first_word = |x: Element| spell(self.word(x));
        Fields {
            size: self.len(),
            elements: (0..self.len()).map(first_word).collect(),
            states: names.clone(),
            maps: (0..self.len()).map(|x| automaton.states().map(|q| image(x, q)).collect()).collect(),
            rules: (0..self.rules.len()).map(|index| spell_rule(self.rule(index))).collect(),
            accepting: (0..self.len()).filter(|&x| self.is_accepting(x)).map(first_word).collect(),
        }
    }

    fn listing(&self) -> String {
        let automaton = &self.automaton;
        let spell = |word: &[Symbol]| prose::or_epsilon(&automaton.alphabet.spell(word)).to_owned();
        let mut head = vec![String::new(), String::new()];
        head.extend(automaton.states().map(|q| automaton.name(q)));
        let mut rows = vec![head];
        for x in 0..self.len() {
            let mut row = vec![self.marks(x), spell(&self.word(x))];
            row.extend(automaton.states().map(|q| self.image_text(x, q)));
            rows.push(row);
        }
        let mut text =
            format!("{} (e idempotent, 0 zero, * accepting)\n", prose::counted(self.len(), "element"));
        text += &prose::aligned(&rows);
        text += &prose::counted(self.rules.len(), "rule");
        for index in 0..self.rules.len() {
            let Rule { left, right } = self.rule(index);
            text += &format!("\n  {} → {}", spell(&left), spell(&right));
        }
        text
    }
}
