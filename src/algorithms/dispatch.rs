//! Runs a job: finds the entry that takes its inputs, checks them and the options, and calls the algorithm.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{CATALOGUE, conversions};
use crate::engine::{Program, Trace};
use crate::job::{Conversions, Entry, Job, OptSpec, Outcome};
use crate::model::prose::{self, clipped};
use crate::model::{Document, Error, ErrorKind, Kind, Limits, Object, Result, nearest};

/// What a file's `options` may hold that no algorithm lists: an example's second input, and a race's options.
const FILE_OPTIONS: [&str; 4] = ["partner", "cost", "family", "up-to"];
/// A wrong input or option shows within so many steps and states.
const TRIAL_LENGTH: usize = 10_000;

impl Entry {
    /// The entries that this command hands the inputs of other kinds to.
    pub fn helpers(&self) -> impl Iterator<Item = &'static Self> + Clone {
        CATALOGUE.iter().copied().filter(|other| other.serves.contains(&self.name))
    }

    /// A command takes the options of those that serve it too.
    pub fn all_options(&self) -> Vec<&'static OptSpec> {
        let mut all: Vec<&OptSpec> = Vec::new();
        for option in self.options.iter().chain(self.helpers().flat_map(|helper| helper.options)) {
            if all.iter().all(|known| known.name != option.name) {
                all.push(option);
            }
        }
        all
    }

    /// Itself, or the one that serves it for such inputs.
    pub fn for_inputs<'a>(
        &'static self,
        inputs: impl Iterator<Item = &'a Document> + Clone,
    ) -> &'static Self {
        let takes = |entry: &&Self| {
            if entry.inputs.is_empty() {
                return !inputs.clone().any(|input| Kind::Any.admits(&input.object));
            }
            entry.inputs.iter().zip(inputs.clone()).all(|(kind, input)| kind.admits(&input.object))
        };
        [self].into_iter().chain(self.helpers()).find(takes).unwrap_or(self)
    }
}

impl Job {
    pub fn new(entry: &'static Entry, inputs: Vec<Document>, options: BTreeMap<String, String>) -> Self {
        let conversions = Conversions {
            to_nfa: conversions::to_nfa,
            to_grammar: conversions::to_grammar,
            to_monoid: conversions::to_monoid,
        };
        Self { entry, inputs, options, conversions }
    }

    pub fn run(&self, trace: &mut Trace) -> Result<Outcome> {
        let entry = self.entry.for_inputs(self.inputs.iter());
        if !entry.is(self.entry) {
            return Self { entry, ..self.clone() }.run(trace);
        }
        self.check_inputs()?;
        self.check_options()?;
        self.warn_of_unknown_options(trace);
        (self.entry.run)(self, trace)
    }

    /// For a player, which runs it again for each replay.
    pub fn program(self) -> Program<Outcome> {
        Arc::new(move |trace| self.run_on_screen(trace))
    }

    /// Whether it has all its inputs and options.
    pub fn is_ready(&self) -> bool {
        self.inputs.len() >= self.entry.inputs.len() && self.missing_option().is_none()
    }

    /// Refuses inputs and options that are wrong. A job that still lacks some passes.
    pub fn check(&self, limits: &Limits) -> Result<()> {
        if self.is_ready() { self.check_now(limits) } else { Ok(()) }
    }

    /// The same, where what it lacks will not be given later.
    pub fn check_now(&self, limits: &Limits) -> Result<()> {
        let limits = Limits { steps: TRIAL_LENGTH as u64, states: TRIAL_LENGTH, ..*limits };
        match self.run(&mut Trace::unwatched(limits)) {
            Err(error) if error.kind == ErrorKind::BadInput => Err(error),
            _ => Ok(()),
        }
    }

    fn check_inputs(&self) -> Result<()> {
        let Entry { name, inputs: kinds, .. } = self.entry;
        if self.inputs.len() < kinds.len() {
            let cure = format!("give them all: nerode {name}{}", " INPUT".repeat(kinds.len()));
            return Err(Error::bad(format!("{name} needs {} inputs", kinds.len())).command_line_cure(cure));
        }
        if let Some(index) = (0..kinds.len()).find(|&at| !kinds[at].admits(&self.inputs[at].object)) {
            return Err(self.mismatch(index));
        }
        match self.inputs.first() {
            Some(stray) if kinds.is_empty() && Kind::Any.admits(&stray.object) => {
                if self.entry.helpers().next().is_some() {
                    return Err(self.mismatch(0));
                }
                let cause = format!("{name} takes only options, but was given {}", stray.object.describe());
                Err(Error::bad(cause).command_line_cure(format!("see nerode {name} --help")))
            }
            _ => Ok(()),
        }
    }

    /// For an input that neither the algorithm nor any that serves it can take.
    fn mismatch(&self, index: usize) -> Error {
        let name = self.entry.name;
        let object = &self.inputs[index].object;
        let entries = [self.entry].into_iter().chain(self.entry.helpers());
        let kinds: Vec<&Kind> = entries.filter_map(|entry| entry.inputs.get(index)).collect();
        if kinds.iter().any(|kind| kind.admits(object)) {
            let both = prose::and(self.inputs.iter().map(|input| input.object.describe()));
            return Error::bad(format!("{name} cannot take {both} together")).cure("give two of one kind");
        }
        let mut nouns: Vec<&str> = kinds.iter().map(|kind| kind.noun()).collect();
        nouns.dedup();
        let error =
            Error::bad(format!("{name} needs {}, but this is {}", nouns.join("; or "), object.describe()));
        match (self.entry.inputs, (self.entry.advice)(object)) {
            ([first, second], _) if first.noun() != second.noun() => {
                error.cure(format!("give {}, then {}", first.noun(), second.noun()))
            }
            (_, Some(advice)) => error.cure(advice),
            ([Kind::Graph], _) if matches!(object, Object::Automaton(_)) => {
                error.cure("edges with weights look like an .att file: end the name in .edges")
            }
            ([Kind::Decomposition], _) if Kind::Graph.admits(object) => {
                error.command_line_cure(format!("make one first: nerode decompose GRAPH | nerode {name} -"))
            }
            _ => error.command_line_cure("`nerode INPUT` lists the algorithms that apply to it"),
        }
    }

    /// A file's options are for any algorithm, so only one that none has is a slip.
    fn warn_of_unknown_options(&self, trace: &mut Trace) {
        for key in self.inputs.iter().flat_map(|input| input.options.keys()) {
            let in_catalogue = CATALOGUE.iter().flat_map(|entry| entry.options);
            let all = self.entry.options.iter().chain(in_catalogue);
            let known = all.map(|option| option.name).chain(FILE_OPTIONS);
            if !known.clone().any(|name| name == key) {
                let known: Vec<&str> = known.collect();
                let guess = nearest(key, &known).map(|near| format!("; did you mean `{near}`?"));
                let key = clipped(key, 40);
                trace.warn(format!("no algorithm has the option `{key}`{}", guess.unwrap_or_default()));
            }
        }
    }
}
