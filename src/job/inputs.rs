//! An algorithm with its inputs, and the way from an input to the form that the algorithm needs.

use std::collections::BTreeMap;

use super::Entry;
use crate::engine::Trace;
use crate::model::presentation::Presentation;
use crate::model::{Alphabet, Automaton, Document, Error, Grammar, MonoidTable, Object, Regex, Result};

/// The conversions between kinds of input. They are algorithms of many chapters, so the catalogue hands them
/// to each job, and no chapter has to import them.
#[derive(Clone, Copy)]
pub struct Conversions {
    /// To an automaton with no universal state.
    pub to_nfa: fn(&Object, &mut Trace) -> Result<Automaton>,
    pub to_grammar: fn(&Object, &mut Trace) -> Result<Grammar>,
    pub to_monoid: fn(&Presentation, &mut Trace) -> Result<MonoidTable>,
}

/// An algorithm with its inputs and options. The catalogue makes and runs it.
#[derive(Clone)]
pub struct Job {
    pub entry: &'static Entry,
    pub inputs: Vec<Document>,
    /// As the user gave them. The first input's own, then the defaults, stand in for the others.
    pub options: BTreeMap<String, String>,
    pub conversions: Conversions,
}

impl Job {
    pub fn title(&self) -> &'static str {
        (self.entry.retitle)(self).unwrap_or(self.entry.title)
    }

    /// The first input, as it was given.
    pub fn object(&self) -> &Object {
        &self.inputs[0].object
    }

    /// The first input, for an algorithm that admits only expressions.
    pub fn regex(&self) -> Result<&Regex> {
        match self.object() {
            Object::Regex(regex) => Ok(regex),
            other => Err(Error::bad(format!("{} is not an expression", other.describe()))),
        }
    }

    /// The first input as an automaton. A conversion is one step, which says why it was needed and can be
    /// entered.
    pub fn nfa(&self, trace: &mut Trace) -> Result<Automaton> {
        self.nfa_of(self.object(), trace)
    }

    pub fn nfa_of(&self, object: &Object, trace: &mut Trace) -> Result<Automaton> {
        let automaton = (self.conversions.to_nfa)(object, trace)?;
        Ok(trace.with_short_names(automaton))
    }

    /// The table of a monoid that is given by one, or by relations. Any other input has none.
    pub fn table_of(&self, object: &Object, trace: &mut Trace) -> Result<Option<MonoidTable>> {
        match object {
            Object::Monoid(table) => Ok(Some(table.clone())),
            Object::Presentation(given) => (self.conversions.to_monoid)(given, trace).map(Some),
            _ => Ok(None),
        }
    }

    /// The first input as a grammar of any type.
    pub fn grammar(&self, trace: &mut Trace) -> Result<Grammar> {
        (self.conversions.to_grammar)(self.object(), trace)
    }

    /// The first input as a context-free grammar.
    pub fn context_free(&self, trace: &mut Trace) -> Result<Grammar> {
        self.context_free_of(self.object(), trace)
    }

    pub fn context_free_of(&self, object: &Object, trace: &mut Trace) -> Result<Grammar> {
        let grammar = (self.conversions.to_grammar)(object, trace)?;
        grammar.require_context_free()?;
        Ok(grammar)
    }

    /// What `--alphabet` or the file of options has declared.
    pub fn declared_alphabet(&self) -> Alphabet {
        self.inputs.first().map(|input| input.object.alphabet().clone()).unwrap_or_default()
    }
}
