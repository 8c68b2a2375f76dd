//! The rows of the gallery: a few ways to start, and then the catalogue.

use crate::algorithms::CATALOGUE;
use crate::job::Entry;
use crate::tui::fuzzy::Candidate;
use crate::tui::request::{Form, Request, Topic};

/// A row that is no algorithm.
pub struct Starter {
    name: &'static str,
    summary: &'static str,
    request: fn() -> Request,
}

static STARTERS: [Starter; 7] = [
    Starter {
        name: "new automaton",
        summary: "Type a transition table, and watch its diagram grow.",
        request: || Request::OpenBlank(Form::Automaton),
    },
    Starter {
        name: "new expression",
        summary: "Type a regular expression, in the courses' notation or the programmers'.",
        request: || Request::OpenBlank(Form::Expression),
    },
    Starter {
        name: "random automaton",
        summary: "A complete DFA of the size that you choose, from a seed.",
        request: || Request::Ask(Topic::Random(Form::Automaton)),
    },
    Starter {
        name: "random expression",
        summary: "An expression of the size that you choose, from a seed.",
        request: || Request::Ask(Topic::Random(Form::Expression)),
    },
    Starter {
        name: "open a file",
        summary: "A file of nerode, JFLAP, Graphviz or a spreadsheet, or one of the examples.",
        request: || Request::Ask(Topic::Input),
    },
    Starter {
        name: "lectures",
        summary: "A short tour, and a scripted demo for each chapter.",
        request: || Request::Ask(Topic::Demo),
    },
    Starter {
        name: "races",
        summary: "Algorithms side by side on one input, and charts to compare their cost.",
        request: || Request::Ask(Topic::Race),
    },
];

/// The place of the catalogue's first entry among all the items.
pub const FIRST_ALGORITHM: usize = STARTERS.len();

/// A row that can be selected.
#[derive(Clone, Copy)]
pub enum Item {
    Starter(&'static Starter),
    Algorithm(&'static Entry),
}

impl Item {
    /// In the gallery's order.
    pub fn all() -> Vec<Self> {
        STARTERS.iter().map(Self::Starter).chain(CATALOGUE.iter().copied().map(Self::Algorithm)).collect()
    }

    pub fn entry(self) -> Option<&'static Entry> {
        match self {
            Self::Starter(_) => None,
            Self::Algorithm(entry) => Some(entry),
        }
    }

    /// As the list has it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Starter(starter) => starter.name,
            Self::Algorithm(entry) => entry.name,
        }
    }

    /// As the preview has it.
    pub fn title(self) -> &'static str {
        self.entry().map_or(self.name(), |entry| entry.title)
    }

    /// A sentence under the title.
    pub fn summary(self) -> String {
        match self {
            Self::Starter(starter) => starter.summary.into(),
            Self::Algorithm(entry) => format!("{}.", entry.summary),
        }
    }

    pub fn chapter_title(self) -> &'static str {
        self.entry().map_or("Start here", |entry| entry.chapter.title())
    }

    pub fn shares_chapter_with(self, other: Self) -> bool {
        self.entry().map(|entry| entry.chapter) == other.entry().map(|entry| entry.chapter)
    }

    /// What the search knows of it.
    pub fn candidate(self) -> Candidate<'static> {
        let words = match self {
            Self::Starter(starter) => starter.summary.into(),
            Self::Algorithm(entry) => {
                [entry.title, entry.summary, entry.keywords, &entry.aliases.join(" ")].join(" ")
            }
        };
        Candidate { name: self.name(), words }
    }

    /// What opening it does. An algorithm opens on its example of that index.
    pub fn request(self, example: usize) -> Request {
        match self {
            Self::Starter(starter) => (starter.request)(),
            Self::Algorithm(entry) => Request::OpenExample { entry, example: entry.examples[example] },
        }
    }
}
