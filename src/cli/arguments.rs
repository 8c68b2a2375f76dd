//! The command line. Each algorithm's command is made from its catalogue entry.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use serde_json::json;

use crate::formats::{Disk, Reading, normalise};
use crate::job::{Entry, OptKind};
use crate::model::memory::Pushdown;
use crate::model::notation::{WordReader, lists};
use crate::model::{Alphabet, Error, Limits, Result, Syntax};
use crate::panes::Look;
use crate::report::Format;

pub const INPUT_HELP: &str = "A file, - for standard input, example:NAME, or a regular expression";
const LARGEST_SCREEN: u16 = 1000;

#[derive(Clone, Copy)]
pub enum Mode {
    Print,
    Summary,
    Steps,
    /// A step, or the last one, and the screen's columns and rows.
    Frame(Option<u64>, (u16, u16)),
}

pub struct Settings {
    pub mode: Option<Mode>,
    pub format: Option<Format>,
    pub by_round: bool,
    pub reading: Reading,
    pub look: Look,
}

pub fn option(name: &'static str, value: &'static str, help: impl Into<String>) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help.into())
}

pub fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn step(text: &str) -> std::result::Result<Option<u64>, &'static str> {
    if text == "last" {
        Ok(None)
    } else {
        text.parse().map(Some).map_err(|_| "expected a step, counted from 0, or `last`")
    }
}

fn size(text: &str) -> std::result::Result<(u16, u16), &'static str> {
    let side = |text: &str| text.parse().ok().filter(|&side| side <= LARGEST_SCREEN);
    text.split_once('x')
        .and_then(|(columns, rows)| side(columns).zip(side(rows)))
        .ok_or("expected COLUMNSxROWS up to 1000x1000, such as 100x30")
}

pub fn common_options() -> impl Iterator<Item = Arg> {
    let limits = Limits::default();
    let printing = [
        flag("print", "Print the result; machines and expressions print as YAML, so commands pipe"),
        flag("summary", "Print sizes and counters only"),
        flag("steps", "Print the worked solution"),
        option("frame", "N|last", "Print that step's screen as plain text").value_parser(step),
        option("size", "COLUMNSxROWS", "The size of that screen").value_parser(size).default_value("80x24"),
        option("format", "FORMAT", "Print in this format").value_parser(Format::ALL.map(|(name, _)| name)),
        option(
            "per",
            "UNIT",
            "In a Markdown or LaTeX solution, show the panes at each step or after each round",
        )
        .value_parser(["step", "round"]),
        flag("ascii", "Use ASCII only (the default outside a UTF-8 locale)"),
    ];
    let reading = [
        option("alphabet", "LETTERS", "Letters to add to the input's alphabet, as in ab or coin,push"),
        option("syntax", "SYNTAX", "Read + in expressions as union (course) or as one or more (posix)")
            .value_parser(Syntax::NAMES),
        flag("literal-labels", "Read a JFLAP label such as a,b or λ letter by letter, as JFLAP does"),
        option("accept-by", "MODE", "How a pushdown automaton from JFLAP accepts")
            .value_parser(Pushdown::MODES),
    ];
    let up_to = |most: usize| value_parser!(u64).range(1..=most as u64);
    let bounds = [
        option("limit", "N", format!("The most steps [default: {}]", limits.steps))
            .value_parser(value_parser!(u64)),
        option("max-states", "N", format!("The most states or elements [default: {}]", limits.states))
            .value_parser(up_to(Limits::MOST_STATES)),
        option("max-input", "BYTES", format!("The largest input [default: {}]", limits.input_bytes))
            .value_parser(up_to(u32::MAX as usize)),
        option("max-depth", "N", format!("The deepest nesting [default: {}]", limits.depth))
            .value_parser(up_to(Limits::MOST_DEPTH)),
    ];
    let under = |heading: &'static str| move |arg: Arg| arg.global(true).help_heading(heading);
    printing
        .map(under("Printing"))
        .into_iter()
        .chain(reading.map(under("Reading")))
        .chain(bounds.map(under("Limits")))
}

pub fn subcommand(entry: &'static Entry) -> Command {
    let input = Arg::new("input").value_name("INPUT");
    let input = match entry.inputs.len() {
        0 => input
            .num_args(1..)
            .help("example:NAME, a file of options, or the values of the options in their order"),
        count => input.num_args(1..=count).help(INPUT_HELP),
    };
    // An algorithm on one word takes it under any of these names.
    let subjects = ["word", "text", "pattern"];
    let has_one_subject =
        entry.inputs.is_empty() && subjects.iter().filter_map(|name| entry.option(name)).count() == 1;
    let examples = format!(
        "Example:\n  nerode {} example:{}\n\nWith no input, the first of these examples is used:\n  {}",
        entry.name,
        entry.examples.first().unwrap_or(&""),
        entry.examples.join(", ")
    );
    let mut command =
        Command::new(entry.name).aliases(entry.aliases).about(entry.summary).arg(input).after_help(examples);
    for own in entry.all_options() {
        let help = own
            .default
            .filter(|default| !default.is_empty())
            .map_or(own.help.into(), |default| format!("{} [default: {default}]", own.help));
        command = match own.kind {
            OptKind::Flag => command.arg(flag(own.name, own.help)),
            OptKind::Number => command.arg(option(own.name, "N", help)),
            OptKind::Text | OptKind::List => {
                let is_list = own.kind == OptKind::List;
                let twin = format!("{}-file", own.name);
                let twin = Arg::new(&twin)
                    .long(twin)
                    .value_name("FILE")
                    .value_parser(value_parser!(PathBuf))
                    .conflicts_with(own.name);
                let others = subjects
                    .into_iter()
                    .filter(|&name| has_one_subject && name != own.name && subjects.contains(&own.name));
                command
                    .arg(
                        option(own.name, "TEXT", help)
                            .aliases(others)
                            .allow_hyphen_values(true)
                            .action(if is_list { ArgAction::Append } else { ArgAction::Set }),
                    )
                    .arg(twin.help("The same, from a file"))
            }
        };
    }
    let words = option("words-file", "FILE", "Try each line of this file, and print a row for each")
        .value_parser(value_parser!(PathBuf));
    let seed = option("seed", "N", "Take a random input: the same seed gives the same one")
        .value_parser(value_parser!(u64));
    let practice = flag("practice", "Start in practice: each step is asked for before it is shown");
    command
        .args(takes_many_words(entry).then_some(words))
        .arg(practice)
        .args(entry.racers.is_empty().then(|| seed.conflicts_with("input")))
}

pub fn takes_many_words(entry: &Entry) -> bool {
    entry.name == "run" || entry.serves.contains(&"run")
}

/// The algorithm's own options, as far as they were given.
pub fn options(entry: &Entry, matches: &ArgMatches, settings: &Settings) -> Result<BTreeMap<String, String>> {
    let mut options = BTreeMap::new();
    for own in entry.all_options() {
        let file = matches!(own.kind, OptKind::Text | OptKind::List)
            .then(|| matches.get_one::<PathBuf>(&format!("{}-file", own.name)))
            .flatten();
        let value = match (own.kind, file) {
            (OptKind::Flag, _) => matches.get_flag(own.name).then(|| "true".into()),
            (OptKind::List, Some(path)) => Some(
                json!(settings.file_text(path)?.lines().filter(|line| !line.is_empty()).collect::<Vec<_>>())
                    .to_string(),
            ),
            (OptKind::List, None) => matches
                .get_many::<String>(own.name)
                .map(|values| json!(values.cloned().map(normalise).collect::<Vec<_>>()).to_string()),
            (_, Some(path)) => {
                let mut text = settings.file_text(path)?;
                text.truncate(text.len() - usize::from(text.ends_with('\n')));
                Some(text)
            }
            _ => matches.get_one::<String>(own.name).cloned().map(normalise),
        };
        options.extend(value.map(|value| (own.name.to_owned(), value)));
    }
    Ok(options)
}

/// The characters of some words, once their powers are written out.
pub fn letters_of<'a>(words: impl IntoIterator<Item = &'a str>, limits: &Limits) -> Alphabet {
    let no_letters = Alphabet::default();
    let mut reader = WordReader::new(&no_letters, limits);
    let mut letters = BTreeSet::new();
    for word in words {
        letters.extend(reader.of_characters(word).unwrap_or_default().chars().filter(|c| !" ,".contains(*c)));
    }
    Alphabet::new(letters)
}

impl Settings {
    pub fn from(matches: &ArgMatches, look: Look) -> Result<Self> {
        let text = |name| matches.get_one::<String>(name).map(String::as_str);
        let number =
            |name, default: usize| matches.get_one::<u64>(name).map_or(default, |&number| number as usize);
        let default = Limits::default();
        let limits = Limits {
            steps: matches.get_one("limit").copied().unwrap_or(default.steps),
            states: number("max-states", default.states),
            input_bytes: number("max-input", default.input_bytes),
            depth: number("max-depth", default.depth),
        };
        let size = matches.get_one("size").copied().unwrap_or((80, 24));
        let flags = [("print", Mode::Print), ("summary", Mode::Summary), ("steps", Mode::Steps)];
        let mut modes = flags
            .into_iter()
            .filter(|(name, _)| matches.get_flag(name))
            .chain(matches.get_one("frame").map(|&step| ("frame", Mode::Frame(step, size))));
        let mode = match (modes.next(), modes.next()) {
            (Some((first, _)), Some((second, _))) => {
                return Err(
                    Error::bad(format!("--{first} and --{second} exclude each other")).cure("keep one")
                );
            }
            (only, _) => only.map(|(_, mode)| mode),
        };
        let alphabet = lists::alphabet(&normalise(text("alphabet").unwrap_or_default().to_owned()));
        let word = matches.try_get_one::<String>("word").ok().flatten();
        let reading = Reading {
            alphabet,
            syntax: text("syntax").and_then(Syntax::named),
            limits,
            disk: Disk::Local,
            literal_labels: matches.get_flag("literal-labels"),
            by_empty_stack: text("accept-by").map(|mode| mode == Pushdown::MODES[1]),
            expected: letters_of(word.map(String::as_str), &limits),
            ..Reading::default()
        };
        let format = text("format").and_then(Format::named);
        if text("per").is_some()
            && !(matches!(mode, Some(Mode::Steps)) && format.and_then(Format::markup).is_some())
        {
            return Err(Error::bad("--per is for a solution to hand out")
                .cure("add --steps --format markdown, or latex"));
        }
        Ok(Self { mode, format, by_round: text("per") == Some("round"), reading, look })
    }
}
