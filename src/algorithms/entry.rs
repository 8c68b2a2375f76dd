//! What the catalogue knows of an algorithm, and what it is given.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Opt, Outcome};
use crate::engine::{Program, Trace};
use crate::model::{Document, Error, ErrorKind, Kind, Limits, Object, Regex, Result, prose};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chapter {
    Automata,
    Closure,
    Expressions,
    Minimisation,
    Decisions,
    Pumping,
    Variants,
    Algebra,
    Varieties,
    Factors,
    Searching,
    Tries,
    Combinatorics,
    Lexing,
    Grammars,
    Parsing,
    Machines,
    Trees,
    Treewidth,
}

impl Chapter {
    pub fn title(self) -> &'static str {
        match self {
            Self::Automata => "Finite automata",
            Self::Expressions => "Regular expressions",
            Self::Minimisation => "Minimisation",
            Self::Decisions => "Decisions, counting",
            Self::Closure => "Closure properties",
            Self::Pumping => "Pumping",
            Self::Variants => "Further machines",
            Self::Varieties => "Classes of languages",
            Self::Factors => "Factors of a word",
            Self::Searching => "Pattern matching",
            Self::Tries => "Tries, suffix trees",
            Self::Combinatorics => "Combinatorics of words",
            Self::Lexing => "Lexing",
            Self::Trees => "Tree automata",
            Self::Treewidth => "Treewidth",
            Self::Grammars => "Grammars",
            Self::Parsing => "Parsing",
            Self::Machines => "Stacks, counters, tapes",
            Self::Algebra => "Monoids",
        }
    }
}

pub struct Entry {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub title: &'static str,
    pub chapter: Chapter,
    pub summary: &'static str,
    /// More words that the gallery's search knows it by, the French ones among them.
    pub keywords: &'static str,
    pub inputs: &'static [Kind],
    /// The commands that hand over to this one when they cannot take an input that it can.
    pub serves: &'static [&'static str],
    /// The algorithms that it runs against each other, if it is a race.
    pub racers: &'static [&'static Entry],
    pub options: &'static [Opt],
    /// The first is the default.
    pub examples: &'static [&'static str],
    pub controls: Controls,
    pub run: fn(&Job, &mut Trace) -> Result<Outcome>,
}

/// Keys that change an algorithm's options on screen, beyond those that all algorithms have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Controls {
    None,
    /// A cursor on the pane titled "Word" appends updates and queries to `--ops`.
    WordUpdates,
    /// Two keys raise and lower `--exponent`.
    Exponent,
    /// Each choice is the user's move, and is asked for on arrival.
    Game,
}

impl Entry {
    /// The fields that most entries share.
    pub const ON_A_LANGUAGE: Self = Self {
        name: "",
        aliases: &[],
        title: "",
        chapter: Chapter::Automata,
        summary: "",
        keywords: "",
        inputs: &[Kind::Language],
        serves: &[],
        racers: &[],
        options: &[],
        examples: &[],
        controls: Controls::None,
        run: |_, _| Err(Error::cancelled()),
    };

    pub const ON_TWO_LANGUAGES: Self =
        Self { inputs: &[Kind::Language, Kind::Language], ..Self::ON_A_LANGUAGE };

    /// For those that take only options.
    pub const ON_OPTIONS: Self = Self { inputs: &[], ..Self::ON_A_LANGUAGE };

    /// The option that holds what it reads: the word, or else its like.
    pub fn subject_option(&self) -> Option<&'static Opt> {
        ["word", "text", "tree", "words", "pattern"].into_iter().find_map(|name| self.option(name))
    }

    pub fn is(&self, other: &Self) -> bool {
        self.name == other.name
    }

    pub fn option(&self, name: &str) -> Option<&'static Opt> {
        self.options.iter().find(|option| option.name == name)
    }

    pub fn applies_to(&self, object: &Object) -> bool {
        self.inputs.first().is_some_and(|kind| kind.admits(object))
    }

    pub fn helpers(&self) -> impl Iterator<Item = &'static Self> + Clone {
        super::CATALOGUE.iter().copied().filter(|other| other.serves.contains(&self.name))
    }

    /// A command takes the options of those that serve it too.
    pub fn all_options(&self) -> Vec<&'static Opt> {
        let mut all: Vec<&Opt> = Vec::new();
        for option in self.options.iter().chain(self.helpers().flat_map(|helper| helper.options)) {
            all.extend(all.iter().all(|known| known.name != option.name).then_some(option));
        }
        all
    }

    /// Itself, or the one that serves it for such inputs.
    pub fn for_inputs<'a>(
        &'static self,
        inputs: impl Iterator<Item = &'a Document> + Clone,
    ) -> &'static Self {
        let takes = |entry: &&Self| {
            entry.inputs.iter().zip(inputs.clone()).all(|(kind, input)| kind.admits(&input.object))
        };
        [self].into_iter().chain(self.helpers()).find(takes).unwrap_or(self)
    }
}

/// An algorithm with its inputs and options.
#[derive(Clone)]
pub struct Job {
    pub entry: &'static Entry,
    pub inputs: Vec<Document>,
    /// As the user gave them. The first input's own, then the defaults, stand in for the others.
    pub options: BTreeMap<String, String>,
}

impl Job {
    pub fn run(&self, trace: &mut Trace) -> Result<Outcome> {
        let (name, entry) = (self.entry.name, self.entry.for_inputs(self.inputs.iter()));
        if !entry.is(self.entry) {
            return Self { entry, ..self.clone() }.run(trace);
        }
        if self.inputs.len() < self.entry.inputs.len() {
            let cure = format!("give them all: nerode {name}{}", " INPUT".repeat(self.entry.inputs.len()));
            return Err(Error::bad(format!("{name} needs {} inputs", self.entry.inputs.len())).cure(cure));
        }
        if let Some(index) =
            (0..self.entry.inputs.len()).find(|&at| !self.entry.inputs[at].admits(&self.inputs[at].object))
        {
            return Err(self.mismatch(index));
        }
        if let Some(stray) = self
            .inputs
            .first()
            .filter(|input| self.entry.inputs.is_empty() && !matches!(input.object, Object::Blank(_)))
        {
            let error =
                Error::bad(format!("{name} takes only options, but was given {}", stray.object.describe()));
            return Err(error.cure(format!("see nerode {name} --help")));
        }
        self.check_options(trace)?;
        (self.entry.run)(self, trace)
    }

    /// For an input that neither the algorithm nor any that serves it can take.
    fn mismatch(&self, index: usize) -> Error {
        let (name, object) = (self.entry.name, &self.inputs[index].object);
        let kinds =
            [self.entry].into_iter().chain(self.entry.helpers()).filter_map(|entry| entry.inputs.get(index));
        let mut nouns: Vec<&str> = kinds.clone().map(|kind| kind.noun()).collect();
        nouns.dedup();
        if kinds.clone().any(|kind| kind.admits(object)) {
            let both = self.inputs.iter().map(|input| input.object.describe());
            return Error::bad(format!("{name} cannot take {} together", prose::and(both)))
                .cure("give two of one kind");
        }
        let cure = match (self.entry.inputs, name) {
            ([first, second], _) if first.noun() != second.noun() => format!("give {}, then {}", first.noun(), second.noun()),
            (_, "equivalent" | "included") if Kind::Machine.admits(object) || Kind::Grammar.admits(object) => {
                "beyond regular languages that is undecidable in general; `nerode grade` compares the words up to a length".into()
            }
            (_, "trim") if Kind::Grammar.admits(object) => "use remove-unproductive, then remove-inaccessible; or clean".into(),
            ([Kind::Graph], _) if matches!(object, Object::Automaton(_)) => "edges with weights look like an .att file: end the name in .edges".into(),
            ([Kind::Decomposition], _) if Kind::Graph.admits(object) => format!("make one first: nerode decompose GRAPH | nerode {name} -"),
            _ => "`nerode INPUT` lists the algorithms that apply to it".into(),
        };
        Error::bad(format!("{name} needs {}, but this is {}", nouns.join("; or "), object.describe()))
            .cure(cure)
    }

    pub fn program(self) -> Program<Outcome> {
        Arc::new(move |trace| self.run(trace))
    }

    /// Whether it has all its inputs and options.
    pub fn is_ready(&self) -> bool {
        self.inputs.len() >= self.entry.inputs.len() && self.missing_option().is_none()
    }

    /// Refuses inputs and options that are wrong, which shows within the first steps. A job that
    /// still lacks some passes.
    pub fn check(&self, limits: &Limits) -> Result<()> {
        if self.is_ready() { self.check_now(limits) } else { Ok(()) }
    }

    /// The same, where what it lacks will not be given later.
    pub fn check_now(&self, limits: &Limits) -> Result<()> {
        match self.run(&mut Trace::unwatched(Limits { steps: 10_000, states: 10_000, ..*limits })) {
            Err(error) if error.kind == ErrorKind::BadInput => Err(error),
            _ => Ok(()),
        }
    }

    pub fn object(&self) -> &Object {
        &self.inputs[0].object
    }

    pub fn regex(&self) -> Result<&Regex> {
        match self.object() {
            Object::Regex(regex) => Ok(regex),
            other => Err(Error::bad(format!("{} is not an expression", other.describe()))),
        }
    }
}
