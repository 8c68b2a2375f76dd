//! The rows of the gallery: a few ways to start, the recent files, and then the catalogue.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::section::Section;
use crate::algorithms::syllabus::{Course, Lesson, taught_in};
use crate::algorithms::{CATALOGUE, OVERVIEW, RUN};
use crate::formats::Reading;
use crate::job::Entry;
use crate::model::{Error, Result, Template};
use crate::teaching::Launch;
use crate::teaching::race::{self, Classic};
use crate::tui::fuzzy::Candidate;
use crate::tui::request::{Form, Request, Topic};

/// In bytes. Reading a larger one would hold up the next key.
const LARGEST_PREVIEWED_FILE: u64 = 1 << 16;

/// What a student with homework may search for.
const HOMEWORK: &str =
    "exercises homework practice practise assignment quiz exercices devoirs entraînement td";

/// A row that is no algorithm.
pub struct Starter {
    name: &'static str,
    summary: &'static str,
    request: fn() -> Request,
    /// A taste of what it leads to.
    sample: fn(&Reading) -> Result<Launch>,
}

impl Starter {
    /// The exercises, practice, and the editors.
    fn is_for_homework(&self) -> bool {
        match (self.request)() {
            Request::Ask(topic) => matches!(topic, Topic::Practice | Topic::Template),
            request => matches!(request, Request::OpenExercises | Request::OpenBlank(_)),
        }
    }
}

static STARTERS: &[Starter] = &[
    Starter {
        name: "new automaton",
        summary: "Type a transition table, and watch its diagram grow.",
        request: || Request::OpenBlank(Template::Automaton),
        sample: |reading| overview("example:multiples-of-3", reading),
    },
    Starter {
        name: "new expression",
        summary: "Type a regular expression, in the courses' notation or the programmers'.",
        request: || Request::OpenBlank(Template::Expression),
        sample: |reading| overview("example:ends-with-abb-expression", reading),
    },
    Starter {
        name: "new grammar",
        summary: "Type its rules, and see which words they give.",
        request: || Request::OpenBlank(Template::Grammar),
        sample: |reading| overview("example:anbn", reading),
    },
    Starter {
        name: "new machine",
        summary: "A pushdown (PDA), counter, Turing or two-way machine, a transducer, a tree automaton or a \
                  graph.",
        request: || Request::Ask(Topic::Template),
        sample: |reading| overview("example:anbn-pushdown", reading),
    },
    Starter {
        name: "random automaton",
        summary: "A complete DFA of the size that you choose, from a seed.",
        request: || Request::Ask(Topic::Random(Form::Automaton)),
        sample: |reading| overview("example:twins", reading),
    },
    Starter {
        name: "random expression",
        summary: "An expression of the size that you choose, from a seed.",
        request: || Request::Ask(Topic::Random(Form::Expression)),
        sample: |reading| overview("example:abba-loops", reading),
    },
    Starter {
        name: "open a file",
        summary: "A file of nerode, JFLAP, Graphviz or a spreadsheet, or one of the examples.",
        request: || Request::Ask(Topic::Input),
        sample: |reading| overview("example:contains-aba", reading),
    },
    Starter {
        name: "exercises",
        summary: "Homework, from the first week to the exam: build a machine, and be shown a word that it \
                  gets wrong.",
        request: || Request::OpenExercises,
        sample: |reading| Launch::of_example(&RUN, "ends-with-abb", reading),
    },
    Starter {
        name: "practice",
        summary: "Predict the steps of any algorithm, on a random input.",
        request: || Request::Ask(Topic::Practice),
        sample: |reading| Launch::of_example(&RUN, "multiples-of-3", reading),
    },
    Starter {
        name: "lectures",
        summary: "A short tour, and a scripted demo for each chapter.",
        request: || Request::Ask(Topic::Demo),
        sample: |reading| Launch::gather(race::racer("hopcroft")?, &[], BTreeMap::new(), reading),
    },
    Starter {
        name: "races",
        summary: "Algorithms side by side on one input, and charts to compare their cost.",
        request: || Request::Ask(Topic::Race),
        sample: first_race,
    },
];

fn overview(argument: &str, reading: &Reading) -> Result<Launch> {
    Launch::gather(&OVERVIEW, &[argument.into()], BTreeMap::new(), reading)
}

fn first_race(reading: &Reading) -> Result<Launch> {
    let Classic { racers, input } = race::CLASSICS[0];
    let racers = racers.iter().map(|name| race::racer(name)).collect::<Result<Vec<_>>>()?;
    race::launch(&racers, &[input.into()], BTreeMap::new(), reading)
}

fn file_overview(path: &Path, reading: &Reading) -> Result<Launch> {
    if reading.disk.metadata(path).is_some_and(|file| file.len() > LARGEST_PREVIEWED_FILE) {
        return Err(Error::bad("this file is too large for a preview").cure("Enter opens it"));
    }
    Ok(Launch::new(&OVERVIEW, vec![reading.file(path)?], BTreeMap::new()))
}

/// A row that can be selected.
#[derive(Clone)]
pub enum Item {
    Starter(&'static Starter),
    File(PathBuf),
    Algorithm(&'static Entry),
    /// An algorithm, where a course teaches it.
    Taught {
        entry: &'static Entry,
        lesson: &'static Lesson,
    },
}

impl Item {
    /// In the gallery's order.
    pub fn all(recent_files: Vec<PathBuf>) -> Vec<Self> {
        let files = recent_files.into_iter().map(Self::File);
        let algorithms = CATALOGUE.iter().copied().map(Self::Algorithm);
        STARTERS.iter().map(Self::Starter).chain(files).chain(algorithms).collect()
    }

    /// In the order of its sections.
    pub fn of_course(course: &'static Course) -> Vec<Self> {
        let taught =
            |lesson: &'static Lesson| lesson.entries().map(move |entry| Self::Taught { entry, lesson });
        course.lessons.iter().flat_map(taught).collect()
    }

    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Starter(this), Self::Starter(other)) => std::ptr::eq(*this, *other),
            (Self::File(this), Self::File(other)) => this == other,
            (Self::Algorithm(this), Self::Algorithm(other)) => this.is(other),
            (Self::Taught { entry: this, lesson: here }, Self::Taught { entry: other, lesson: there }) => {
                this.is(other) && here == there
            }
            _ => false,
        }
    }

    pub fn entry(&self) -> Option<&'static Entry> {
        match self {
            Self::Starter(_) | Self::File(_) => None,
            Self::Algorithm(entry) | Self::Taught { entry, .. } => Some(entry),
        }
    }

    /// As the list has it.
    pub fn name(&self) -> &str {
        match self {
            Self::Starter(starter) => starter.name,
            Self::File(path) => path.file_name().and_then(OsStr::to_str).unwrap_or_default(),
            Self::Algorithm(entry) | Self::Taught { entry, .. } => entry.name,
        }
    }

    /// As the preview has it.
    pub fn title(&self) -> &str {
        self.entry().map_or(self.name(), |entry| entry.title)
    }

    /// What follows the title.
    pub fn summary(&self) -> String {
        match self {
            Self::Starter(starter) => starter.summary.into(),
            Self::File(path) => format!("in {}", path.parent().unwrap_or(path).display()),
            Self::Algorithm(entry) | Self::Taught { entry, .. } => format!("{}.", entry.summary),
        }
    }

    pub fn section(&self) -> Section {
        match self {
            Self::Starter(_) => Section::Start,
            Self::File(_) => Section::Recent,
            Self::Algorithm(entry) => Section::Chapter(entry.chapter),
            Self::Taught { lesson, .. } => Section::Lesson(lesson),
        }
    }

    /// What the search knows of it.
    pub fn candidate(&self) -> Candidate<'_> {
        let words = match self {
            Self::Starter(starter) if starter.is_for_homework() => format!("{} {HOMEWORK}", starter.summary),
            Self::Starter(starter) => starter.summary.into(),
            Self::File(_) => String::new(),
            Self::Algorithm(entry) | Self::Taught { entry, .. } => {
                let courses = taught_in(entry).join(" ");
                [entry.title, entry.summary, entry.keywords, &entry.aliases.join(" "), &courses].join(" ")
            }
        };
        Candidate { name: self.name(), words }
    }

    /// The run that its preview shows. An algorithm runs on its example of that index.
    pub fn sample(&self, example: usize, reading: &Reading) -> Result<Launch> {
        match self {
            Self::Starter(starter) => (starter.sample)(reading),
            Self::File(path) => file_overview(path, reading),
            Self::Algorithm(entry) | Self::Taught { entry, .. } => {
                Launch::of_example(entry, entry.examples[example], reading)
            }
        }
    }

    /// What opening it does. An algorithm opens on its example of that index.
    pub fn request(&self, example: usize) -> Request {
        match self {
            Self::Starter(starter) => (starter.request)(),
            Self::File(path) => Request::OpenInput(path.to_string_lossy().into()),
            Self::Algorithm(entry) | Self::Taught { entry, .. } => {
                Request::OpenExample { entry, example: entry.examples[example] }
            }
        }
    }
}
