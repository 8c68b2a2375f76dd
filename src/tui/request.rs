//! What screens and dialogs ask the app to do.

use std::path::PathBuf;
use std::sync::Arc;

use super::drafts::{DraftId, LeftDraft};
use super::live_job::LiveJob;
use super::source::Shared;
use crate::formats::Written;
use crate::job::{Entry, OptSpec};
use crate::model::Template;
use crate::teaching::Launch;
use crate::teaching::script::Script;

/// Something that takes more than the screen that wants it. "The algorithm" is the one on top.
#[derive(Clone)]
pub enum Request {
    /// The answer "no": the dialog just closes.
    Nothing,
    Ask(Topic),

    /// Opens the overview of an input, named as on the command line.
    OpenInput(String),
    OpenExample {
        entry: &'static Entry,
        example: &'static str,
    },
    /// Opens the editor on a new input.
    OpenBlank(Template),
    OpenRandom(Random),
    OpenRace {
        racers: &'static [&'static str],
        input: &'static str,
    },
    /// Opens the list of the sheet that was last opened, or else of the bank.
    OpenExercises,
    /// Opens an exercise of the bank, or a file of exercises.
    OpenExercise(String),
    /// Opens the exercise with that index in the list on screen.
    BeginExercise(usize),
    /// Starts practice of an algorithm, on a random input.
    Practise(&'static Entry),
    /// Gives a job the input that it lacks, and goes on with it.
    AddInput {
        live_job: LiveJob,
        argument: String,
    },
    /// The same for an option.
    AddOption {
        live_job: LiveJob,
        option: &'static OptSpec,
        value: String,
    },
    /// Runs another algorithm on the algorithm's result.
    Apply(&'static Entry),
    /// Replaces the algorithm's input by a random one, and starts practice.
    Exercise {
        seed: Option<u64>,
    },
    /// Steps into the conversion that this step stands for.
    EnterPhase,

    GoToStep(u64),
    Search(String),
    SetWord(String),
    SetOption {
        option: &'static OptSpec,
        value: String,
    },
    Choose {
        key: u64,
        option: usize,
    },
    /// Makes a move of a game with a word that the player has typed.
    PlayWord {
        key: u64,
        word: String,
    },

    /// Edits the algorithm's input, after asking which if it has several.
    Edit,
    EditSource(Shared),
    /// Opens the run of an input on a word, or on a tree.
    StepWord {
        source: Shared,
        word: String,
    },

    SaveInput(Destination),
    SaveSource {
        save: Save,
        destination: Destination,
    },
    /// With no path, one is asked for.
    SaveResult(Option<PathBuf>),
    Export {
        what: Export,
        path: Option<PathBuf>,
    },
    /// Writes a source's file, and asks nothing more.
    WriteSource {
        save: Save,
        path: PathBuf,
    },
    /// The same for any text.
    WriteFile {
        path: PathBuf,
        printed: Written,
    },
    Drafts(DraftAction),

    /// Plays a built-in demo, or a script's file.
    PlayDemo(String),
    /// With no step, at the slide's first.
    ShowSlide {
        index: usize,
        step: Option<u64>,
    },
    LeaveScript,
    /// Goes back to the script; or, for a viewer, to the presenter.
    Rejoin,
    CloseDemo,
    /// Puts a question to the audience.
    AskRoom(Asking),
    /// Writes what the audience has answered. With no path, one is asked for.
    SaveTallies(Option<PathBuf>),
    /// The same, and asks nothing more.
    WriteTallies(PathBuf),

    /// What Esc does when the screen has nothing left to undo.
    Back,
    Quit,
    /// Asks about the edits that would be lost, and then goes.
    Leave(Departure),
    DiscardEdits {
        source: Shared,
        then: Departure,
    },
    DiscardFaultyText {
        source: Shared,
        then: Departure,
    },
    /// Closes the top screen, and asks nothing more.
    CloseScreen,
}

/// What a dialog asks for.
#[derive(Clone, Copy)]
pub enum Topic {
    Input,
    /// What kind of input to build.
    Template,
    Random(Form),
    Demo,
    Race,
    /// Which algorithm to practise.
    Practice,
    Algorithm,
    Word,
    /// Which option to change.
    Options,
    Value(&'static OptSpec),
    Search,
    Command,
    Export,
    Slide,
    ClosingDemo,
}

/// Which question the audience gets.
#[derive(Clone)]
pub enum Asking {
    /// The slide's, the selected exercise, or the next step's.
    WhatIsOnScreen,
    Typed(String),
    /// One of the bank, or a file.
    Exercise(String),
}

/// The two kinds of input that can be drawn at random.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Automaton,
    Expression,
}

/// A random input. With no seed, any is taken.
#[derive(Clone, Copy)]
pub struct Random {
    pub form: Form,
    pub size: usize,
    pub seed: Option<u64>,
}

/// A move that closes screens, and so has to wait until their edits are saved or given up.
#[derive(Clone)]
pub enum Departure {
    Quit,
    CloseScreen,
    /// Puts this in the place of the top screen.
    Replace(Box<Launch>),
    Play {
        script: Arc<Script>,
        pace: Option<Pace>,
    },
    ShowSlide {
        index: usize,
        step: u64,
    },
}

/// How a script plays unattended.
#[derive(Clone, Copy)]
pub struct Pace {
    pub speed: f32,
    pub repeats: bool,
}

/// An input to save, and the departure that waits for that.
#[derive(Clone)]
pub struct Save {
    pub source: Shared,
    pub then: Option<Departure>,
}

/// What to do about work that was left unsaved.
#[derive(Clone)]
pub enum DraftAction {
    List,
    Offer(Box<LeftDraft>),
    Restore(DraftId),
    AskToDiscard(Box<LeftDraft>),
    Discard(DraftId),
}

/// Where an input is saved.
#[derive(Clone)]
pub enum Destination {
    /// The file that it came from. If there is none, a name is asked for.
    SameFile,
    Ask,
    Path(PathBuf),
}

/// What `:export` can write.
#[derive(Clone, Copy, PartialEq)]
pub enum Export {
    Summary,
    Frame,
    Result,
    Solution,
    Rounds,
}

impl Export {
    pub const ALL: [Self; 5] = [Self::Summary, Self::Frame, Self::Result, Self::Solution, Self::Rounds];

    /// As it is typed.
    pub fn name(self) -> &'static str {
        match self {
            Self::Summary => "summary",
            Self::Frame => "frame",
            Self::Result => "result",
            Self::Solution => "solution",
            Self::Rounds => "rounds",
        }
    }

    /// What it is.
    pub fn help(self) -> &'static str {
        match self {
            Self::Summary => "a short solution: input, working and result",
            Self::Frame => "this step, with its panes",
            Self::Result => "what the algorithm gives",
            Self::Solution => "every step, with its panes",
            Self::Rounds => "every step, with panes after each round",
        }
    }

    /// The endings that its file may have.
    pub fn endings(self) -> &'static str {
        match self {
            Self::Summary => ".md, .tex or .txt",
            Self::Frame => ".md, .tex, .txt, or .svg or .tikz for one pane",
            Self::Result => ".md, .tex, .svg, .tikz, .dot, .mmd, .jff, .csv, .yaml or .json",
            Self::Solution => ".md, .tex or .html",
            Self::Rounds => ".md or .tex",
        }
    }
}
