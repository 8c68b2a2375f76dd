//! The options that all commands share, once they have been read.

use std::collections::BTreeSet;
use std::path::Path;

use clap::ArgMatches;
use ratatui::layout::Size;

use super::output::{write_error, write_out};
use super::terminal;
use crate::formats::{Disk, Input, Reading, Written, normalise};
use crate::job::options::WORD;
use crate::model::memory::Pushdown;
use crate::model::notation::{WordReader, lists};
use crate::model::{Alphabet, Error, Limits, Result, Syntax, graphemes};
use crate::panes::{Background, Colors, Look};
use crate::report::{self, Drawing, Format};
use crate::tui::Context;

/// What to print in place of the screen.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Print,
    Summary,
    Steps,
    /// The short solution of `--per summary`.
    ShortSolution,
    /// The screen of a step, or else of the last one.
    Frame(Option<u64>),
}

/// How to read, and what to print.
#[derive(Clone)]
pub struct Settings {
    pub mode: Option<Mode>,
    pub format: Option<Format>,
    /// The title of the pane to draw as a figure.
    pub pane: Option<String>,
    /// Of a screen that is printed or recorded.
    pub size: Size,
    pub by_round: bool,
    pub reading: Reading,
    pub look: Look,
    /// For a recording or a still, which will be seen elsewhere than on this terminal.
    pub picture_look: Look,
}

/// The characters of some words, once their powers are written out.
pub fn letters_of<'a>(words: impl IntoIterator<Item = &'a str>, limits: &Limits) -> Alphabet {
    let no_letters = Alphabet::default();
    let mut reader = WordReader::new(&no_letters, limits);
    let mut letters = BTreeSet::<String>::new();
    for word in words {
        let word = reader.of_characters(word).unwrap_or_default();
        for letter in graphemes::of(&word) {
            if !matches!(letter, " " | ",") && !letters.contains(letter) {
                letters.insert(letter.to_owned());
            }
        }
    }
    Alphabet::new(letters)
}

fn text<'a>(matches: &'a ArgMatches, name: &str) -> Option<&'a str> {
    matches.get_one::<String>(name).map(String::as_str)
}

fn limits(matches: &ArgMatches) -> Limits {
    let number =
        |name, default: usize| matches.get_one::<u64>(name).map_or(default, |&number| number as usize);
    let default = Limits::default();
    Limits {
        steps: matches.get_one("limit").copied().unwrap_or(default.steps),
        states: number("max-states", default.states),
        input_bytes: number("max-input", default.input_bytes),
        depth: number("max-depth", default.depth),
    }
}

fn mode(matches: &ArgMatches) -> Result<Option<Mode>> {
    let flags = [("print", Mode::Print), ("summary", Mode::Summary), ("steps", Mode::Steps)];
    let frame = matches.get_one("frame").map(|&step| ("frame", Mode::Frame(step)));
    let given: Vec<_> = flags.into_iter().filter(|(name, _)| matches.get_flag(name)).chain(frame).collect();
    match given[..] {
        [] => Ok(None),
        [(_, mode)] => Ok(Some(mode)),
        [(first, _), (second, _), ..] => {
            Err(Error::bad(format!("--{first} and --{second} exclude each other")).cure("keep one"))
        }
    }
}

fn pane(matches: &ArgMatches, mode: Option<Mode>, format: Option<Format>) -> Result<Option<String>> {
    let title = text(matches, "pane");
    let is_one_step = matches!(mode, None | Some(Mode::Print | Mode::Frame(_)));
    if title.is_some() && !(is_one_step && format.and_then(Format::drawing).is_some()) {
        return Err(Error::bad("--pane is for the figure of one step")
            .command_line_cure("use it with --format svg or tikz, and without --steps or --summary"));
    }
    Ok(title.map(String::from))
}

fn reading(matches: &ArgMatches) -> Reading {
    let limits = limits(matches);
    let word = matches.try_get_one::<String>(WORD.spec.name).ok().flatten();
    Reading {
        alphabet: lists::alphabet(&normalise(text(matches, "alphabet").unwrap_or_default().to_owned())),
        syntax: text(matches, "syntax").and_then(Syntax::named),
        limits,
        disk: Disk::Local,
        literal_labels: matches.get_flag("literal-labels"),
        by_empty_stack: text(matches, "accept-by").map(|mode| mode == Pushdown::MODES[1]),
        expected: letters_of(word.map(String::as_str), &limits),
        ..Reading::default()
    }
}

fn picture_look(matches: &ArgMatches, theme: Option<Background>) -> Look {
    let background = theme.filter(|&theme| theme != Background::Unknown).unwrap_or(Background::Dark);
    Look { colors: Colors::Full, background, ascii: matches.get_flag("ascii") }
}

impl Settings {
    /// Refuses options that contradict each other.
    pub fn from(matches: &ArgMatches, look: Look) -> Result<Self> {
        let format = text(matches, "format").and_then(Format::named);
        let unit = text(matches, "per");
        let mode = match mode(matches)? {
            None | Some(Mode::Steps) if unit == Some("summary") => Some(Mode::ShortSolution),
            mode => mode,
        };
        let has_markup = format.and_then(Format::markup).is_some();
        let is_handout = mode == Some(Mode::ShortSolution) || (mode == Some(Mode::Steps) && has_markup);
        if unit.is_some() && !is_handout {
            return Err(Error::bad("--per is for a solution to hand out")
                .command_line_cure("add --steps --format markdown, or latex"));
        }
        let pane = pane(matches, mode, format)?;
        if format == Some(Format::Html) && !matches!(mode, Some(Mode::Steps | Mode::ShortSolution)) {
            return Err(Error::bad("a web page shows the steps of a run")
                .command_line_cure("add --steps; or for a demo, use --record FILE.html"));
        }
        let size = matches.get_one("size").copied().unwrap_or_default();
        let theme = text(matches, "theme").and_then(Background::of_theme);
        Ok(Self {
            mode,
            format,
            pane,
            size,
            by_round: unit == Some("round"),
            reading: reading(matches),
            look: Look { background: theme.unwrap_or(look.background), ..look },
            picture_look: picture_look(matches, theme),
        })
    }

    /// For what has no format of its own to prefer.
    pub fn format_or_text(&self) -> Format {
        self.format.unwrap_or(Format::Text)
    }

    /// Set if an algorithm is to print a figure. With only `--frame`, an SVG is a still of the whole screen.
    pub fn drawing(&self) -> Option<Drawing> {
        self.format?.drawing().filter(|&drawing| match self.mode {
            None | Some(Mode::Print) => true,
            Some(Mode::Frame(_)) => drawing == Drawing::Tikz || self.pane.is_some(),
            Some(_) => false,
        })
    }

    /// For an app with these settings.
    pub fn context(&self) -> Context {
        Context::new(self.reading.clone(), self.look)
    }

    /// For an app that is recorded.
    pub fn picture_context(&self) -> Context {
        Context::new(self.reading.clone(), self.picture_look)
    }

    /// For an app whose screen is printed as text, where marks stand for the colours.
    pub fn text_context(&self) -> Context {
        Context::new(self.reading.clone(), self.look.colourless())
    }

    /// Reads a file, and warns if its encoding is a guess.
    pub fn file_text(&self, path: &Path) -> Result<String> {
        let (text, warning) = self.reading.file_text(path)?;
        self.warn(Some(&path.to_string_lossy()), warning.as_slice());
        Ok(text)
    }

    /// Whether to take over the terminal, rather than print.
    pub fn has_screen(&self) -> bool {
        self.mode.is_none() && self.format.is_none() && terminal::is_usable()
    }

    /// Writes to standard error. `origin` names the file that the warnings are about.
    pub fn warn(&self, origin: Option<&str>, warnings: &[String]) {
        let origin = origin.map(|origin| format!("{origin}: ")).unwrap_or_default();
        for warning in warnings {
            write_error(&format!("warning: {}\n", self.look.text(&format!("{origin}{warning}"))));
        }
    }

    /// Of what was doubtful in reading it.
    pub fn warn_of_input(&self, input: &Input) {
        self.warn(Some(&input.origin()), &input.document.warnings);
    }

    /// Writes a text to standard output, after its warnings.
    pub fn print(&self, Written { text, losses: warnings }: Written) -> Result<()> {
        self.warn(None, &warnings);
        write_out(&text)
    }

    /// Prints a table, or for JSON the `data` that it shows.
    pub fn print_rows(
        &self,
        head: &[&str],
        rows: Vec<Vec<String>>,
        data: impl serde::Serialize,
    ) -> Result<()> {
        let data = serde_json::to_value(data).expect("the keys are strings");
        self.print(report::rows(head, rows, data, self.format_or_text(), self.look)?)
    }
}
