//! A right answer to an exercise, for an exam's solution sheet. It shows the reference, so no screen may ask
//! for it.

use std::collections::BTreeMap;

use super::residuals::Pair;
use super::{Exercise, Task};
use crate::algorithms::{ELIMINATE, TO_PUSHDOWN, to_grammar, to_nfa};
use crate::engine::{Sentence, Trace, Value, say};
use crate::job::Job;
use crate::model::{Automaton, Document, Limits, Names, Object};
use crate::teaching::grading::{Effort, MachineKind, Runner, minimal_automaton, words_up_to};

/// Examples are sought among so many short words.
const MOST_WORDS: usize = 5000;
const LONGEST_WORD: usize = 40;
/// A conversion that needs more gives nothing that a page could hold.
const MOST_STEPS: u64 = 100_000;
const MOST_STATES: usize = 200;

/// What the marker is told, and then shown.
pub struct ModelAnswer {
    pub sentence: Sentence,
    pub object: Option<Object>,
}

impl Exercise {
    /// The reference itself, and said to be so, if no answer can be made from it.
    pub fn model_answer(&self) -> ModelAnswer {
        let limits = Limits { steps: MOST_STEPS, states: MOST_STATES, ..Limits::default() };
        let told = |sentence| ModelAnswer { sentence, object: None };
        let found = match &self.task {
            Task::Build(kind) => self.model_machine(*kind, limits).map(|machine| ModelAnswer {
                sentence: say!("Here is one right answer among many."),
                object: Some(machine),
            }),
            &Task::Words { inside, outside, min_length } => {
                self.model_words([inside, outside], min_length, limits).map(told)
            }
            Task::Residuals { first, second } => {
                Pair::new(self, [first, second], Effort::within(limits)).solution().ok().map(told)
            }
        };
        found.unwrap_or_else(|| ModelAnswer {
            sentence: say!("No model answer could be made. This is the reference, which gives the language."),
            object: Some((*self.reference).clone()),
        })
    }

    /// The reference as its author wrote it, or else the first conversion that is of the kind and the size.
    fn model_machine(&self, kind: MachineKind, limits: Limits) -> Option<Object> {
        let reference = self.reference.widened(&self.alphabet);
        let trace = || Trace::unwatched(limits);
        let numbered = |mut automaton: Automaton| {
            automaton.names = Names::numbered(automaton.states().len());
            Object::Automaton(automaton)
        };
        let minimal = |is_partial| minimal_automaton(&reference, is_partial, limits).map(numbered);
        let made_by = |entry| {
            let job = Job::new(entry, vec![Document::of(reference.clone())], BTreeMap::new());
            job.run(&mut trace()).ok()?.object()
        };
        let conversions = match kind {
            MachineKind::Dfa => vec![minimal(false), minimal(true)],
            MachineKind::Nfa => vec![minimal(true), to_nfa(&reference, &mut trace()).ok().map(numbered)],
            MachineKind::Regex => vec![made_by(&ELIMINATE)],
            MachineKind::Grammar => vec![to_grammar(&reference, &mut trace()).ok().map(Object::Grammar)],
            MachineKind::Pushdown => vec![made_by(&TO_PUSHDOWN)],
            _ => Vec::new(),
        };
        let fits = |machine: &Object| kind.admits(machine, &self.reference, self.max_states);
        [reference].into_iter().chain(conversions.into_iter().flatten()).find(fits)
    }

    /// The first words in the language, and the first outside it.
    fn model_words(
        &self,
        [inside, outside]: [usize; 2],
        min_length: usize,
        limits: Limits,
    ) -> Option<Sentence> {
        let letters = &self.alphabet;
        let mut runner = Runner::new(&self.reference, limits);
        let mut first = |count: usize, is_inside: bool| {
            let words = words_up_to(letters, LONGEST_WORD).take(MOST_WORDS);
            let fitting = words.filter(|word| {
                word.len() >= min_length && runner.accepts(letters, word).ok().flatten() == Some(is_inside)
            });
            let found: Vec<String> = fitting.take(count).map(|word| letters.show(&word)).collect();
            (found.len() == count).then(|| Value::set(found.iter().map(Value::word)))
        };
        Some(say!(
            "One right answer among many has {members} in the language, and {others} outside it.",
            members = first(inside, true)?,
            others = first(outside, false)?
        ))
    }
}
