//! What the catalogue knows of an algorithm.

use super::options::{PATTERN, TEXT, TREE, WORD, WORDS};
use super::{Job, Opt, OptSpec, Outcome, RandomInput};
use crate::engine::Trace;
use crate::model::{Error, Kind, Object, Result};

/// A heading of the gallery.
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

/// An algorithm as the catalogue lists it. Its command, its help and its place in the gallery follow from
/// this.
pub struct Entry {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub title: &'static str,
    /// Another title, where an option makes it another algorithm.
    pub retitle: fn(&Job) -> Option<&'static str>,
    pub chapter: Chapter,
    pub summary: &'static str,
    /// More words that the gallery's search knows it by, the French ones among them.
    pub keywords: &'static str,
    pub inputs: &'static [Kind],
    /// What its sentences call its inputs, where that is not A and B.
    pub input_names: &'static [&'static str],
    /// The commands that hand over to this one when they cannot take an input that it can.
    pub serves: &'static [&'static str],
    /// The algorithms that it runs against each other, if it is a race.
    pub racers: &'static [&'static Entry],
    pub options: &'static [OptSpec],
    /// The first is the default.
    pub examples: &'static [&'static str],
    pub controls: Controls,
    /// Whether its result is the minimal automaton, so that a race cannot be about its size.
    pub is_minimiser: bool,
    /// For its random exercises. Its options bring their own random values.
    pub random_input: RandomInput,
    /// A random exercise with fewer steps is drawn again. If a change to the steps would give a seed another
    /// exercise, this makes up for it.
    pub least_exercise_steps: u64,
    /// What to do instead, for an input that it cannot take.
    pub advice: fn(&Object) -> Option<&'static str>,
    pub run: fn(&Job, &mut Trace) -> Result<Outcome>,
}

/// Keys that change an algorithm's options on screen, beyond those that all algorithms have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Controls {
    None,
    /// A cursor on the word's pane appends updates and queries to `--ops`.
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
        retitle: |_| None,
        chapter: Chapter::Automata,
        summary: "",
        keywords: "",
        inputs: &[Kind::Language],
        input_names: &[],
        serves: &[],
        racers: &[],
        options: &[],
        examples: &[],
        controls: Controls::None,
        is_minimiser: false,
        random_input: RandomInput::Usual,
        least_exercise_steps: 5,
        advice: |_| None,
        run: |_, _| Err(Error::cancelled()),
    };

    pub const ON_TWO_LANGUAGES: Self =
        Self { inputs: &[Kind::Language, Kind::Language], ..Self::ON_A_LANGUAGE };

    /// For those that take only options.
    pub const ON_OPTIONS: Self = Self { inputs: &[], ..Self::ON_A_LANGUAGE };

    /// The option that holds what it reads: the word, or else its like.
    pub fn subject_option(&self) -> Option<&'static OptSpec> {
        [WORD, TEXT, TREE, WORDS, PATTERN].into_iter().find_map(|option| self.option(option.spec.name))
    }

    pub fn is(&self, other: &Self) -> bool {
        self.name == other.name
    }

    pub fn option(&self, name: &str) -> Option<&'static OptSpec> {
        self.options.iter().find(|option| option.name == name)
    }

    /// Whether it has that option, however it describes it.
    pub fn has<T>(&self, option: Opt<T>) -> bool {
        self.option(option.spec.name).is_some()
    }

    pub fn applies_to(&self, object: &Object) -> bool {
        self.inputs.first().is_some_and(|kind| kind.admits(object))
    }
}
