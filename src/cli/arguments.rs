//! The options that all commands share, and each algorithm's command, which is made from its entry.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use ratatui::layout::Size;

use super::settings::Settings;
use crate::algorithms::RUN;
use crate::formats::normalise;
use crate::job::options::{PATTERN, TEXT, WORD};
use crate::job::{Entry, OptKind, OptSpec};
use crate::model::memory::Pushdown;
use crate::model::{Limits, Result, Syntax};
use crate::panes::Background;
use crate::report::Format;

/// The help of any argument that names an input.
pub const INPUT_HELP: &str = "A file, - for standard input, example:NAME, or a regular expression";
/// The option that runs many words at once.
pub const WORDS_FILE: &str = "words-file";
/// The flag that runs the input's own test words.
pub const TESTS: &str = "tests";
/// An algorithm on one word takes it under any of these names.
const WORD_NAMES: [&str; 3] = [WORD.spec.name, TEXT.spec.name, PATTERN.spec.name];
const LARGEST_SCREEN: u16 = 1000;

/// `--name VALUE`.
pub fn option(name: &'static str, value: &'static str, help: impl Into<String>) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help.into())
}

/// `--name`, which takes no value.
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

fn size(text: &str) -> std::result::Result<Size, &'static str> {
    let side = |text: &str| text.parse().ok().filter(|&side| side <= LARGEST_SCREEN);
    text.split_once('x')
        .and_then(|(columns, rows)| Some(Size::new(side(columns)?, side(rows)?)))
        .ok_or("expected COLUMNSxROWS up to 1000x1000, such as 100x30")
}

fn under<const N: usize>(heading: &'static str, options: [Arg; N]) -> [Arg; N] {
    options.map(|arg| arg.global(true).help_heading(heading))
}

/// The options that say what to print, and how.
pub fn printing_options() -> impl Iterator<Item = Arg> {
    let options = [
        flag("print", "Print the result; machines and expressions print as YAML, so commands pipe"),
        flag("summary", "Print sizes and counters only"),
        flag("steps", "Print the worked solution"),
        option("frame", "N|last", "Print that step's screen as plain text, or in colour with --format svg")
            .value_parser(step),
        option("pane", "TITLE|lead", "With --format svg or tikz, draw that pane of the step as a figure"),
        option("size", "COLUMNSxROWS", "The size of that screen").value_parser(size).default_value("80x24"),
        option("format", "FORMAT", "Print in this format").value_parser(Format::ALL.map(|(name, _)| name)),
        option(
            "per",
            "UNIT",
            "Print a short solution; or in Markdown or LaTeX, the panes at each step or after each round",
        )
        .value_parser(["summary", "step", "round"]),
        flag("ascii", "Use ASCII only (the default outside a UTF-8 locale)"),
        option(
            "theme",
            "THEME",
            "The background to choose colours for; auto asks the terminal [env: NERODE_THEME]",
        )
        .value_parser(Background::THEMES),
    ];
    under("Printing", options).into_iter()
}

fn reading_options() -> impl Iterator<Item = Arg> {
    let options = [
        option("alphabet", "LETTERS", "Letters to add to the input's alphabet, as in ab or coin,push"),
        option("syntax", "SYNTAX", "Read + in expressions as union (course) or as one or more (posix)")
            .value_parser(Syntax::NAMES),
        flag("literal-labels", "Read a JFLAP label such as a,b or λ letter by letter, as JFLAP does"),
        option("accept-by", "MODE", "How a pushdown automaton from JFLAP accepts")
            .value_parser(Pushdown::MODES),
    ];
    under("Reading", options).into_iter()
}

fn limit_options() -> impl Iterator<Item = Arg> {
    let limits = Limits::default();
    let up_to = |most: usize| value_parser!(u64).range(1..=most as u64);
    let options = [
        option("limit", "N", format!("The most steps [default: {}]", limits.steps))
            .value_parser(value_parser!(u64)),
        option("max-states", "N", format!("The most states or elements [default: {}]", limits.states))
            .value_parser(up_to(Limits::MOST_STATES)),
        option("max-input", "BYTES", format!("The largest input [default: {}]", limits.input_bytes))
            .value_parser(up_to(u32::MAX as usize)),
        option("max-depth", "N", format!("The deepest nesting [default: {}]", limits.depth))
            .value_parser(up_to(Limits::MOST_DEPTH)),
    ];
    under("Limits", options).into_iter()
}

/// The options that every command takes.
pub fn common_options() -> impl Iterator<Item = Arg> {
    printing_options().chain(reading_options()).chain(limit_options())
}

/// The name of the option that reads this one's value from a file, if its value may be long.
pub fn file_twin(spec: &OptSpec) -> Option<String> {
    matches!(spec.kind, OptKind::Text | OptKind::List).then(|| format!("{}-file", spec.name))
}

/// The other names that an algorithm's option goes by.
fn aliases(entry: &Entry, spec: &OptSpec) -> Vec<&'static str> {
    let words = WORD_NAMES.iter().filter_map(|name| entry.option(name)).count();
    if entry.inputs.is_empty() && words == 1 && WORD_NAMES.contains(&spec.name) {
        WORD_NAMES.into_iter().filter(|&name| name != spec.name).collect()
    } else {
        Vec::new()
    }
}

fn argument(entry: &Entry, spec: &OptSpec) -> Arg {
    let help = match spec.default {
        None | Some("") => spec.help.into(),
        Some(default) => format!("{} [default: {default}]", spec.help),
    };
    match spec.kind {
        OptKind::Flag => flag(spec.name, spec.help),
        OptKind::Number => option(spec.name, "N", help),
        OptKind::Text | OptKind::List => option(spec.name, "TEXT", help)
            .aliases(aliases(entry, spec))
            .allow_hyphen_values(true)
            .action(if spec.kind == OptKind::List { ArgAction::Append } else { ArgAction::Set }),
    }
}

fn inputs(entry: &Entry) -> Arg {
    let input = Arg::new("input").value_name("INPUT");
    match entry.inputs.len() {
        0 => input
            .num_args(1..)
            .help("example:NAME, a file of options, or the values of the options in their order"),
        count => input.num_args(1..=count).help(INPUT_HELP),
    }
}

/// An algorithm's command.
pub fn subcommand(entry: &'static Entry) -> Command {
    let examples = format!(
        "Example:\n  nerode {} example:{}\n\nWith no input, the first of these examples is used:\n  {}",
        entry.name,
        entry.examples.first().unwrap_or(&""),
        entry.examples.join(", ")
    );
    let mut command = Command::new(entry.name)
        .aliases(entry.aliases)
        .about(entry.summary)
        .arg(inputs(entry))
        .after_help(examples);
    for spec in entry.all_options() {
        command = command.arg(argument(entry, spec));
        if let Some(name) = file_twin(spec) {
            let twin = Arg::new(&name).long(name).value_name("FILE").help("The same, from a file");
            command = command.arg(twin.value_parser(value_parser!(PathBuf)).conflicts_with(spec.name));
        }
    }
    if takes_many_words(entry) {
        let words = option(WORDS_FILE, "FILE", "Try each line of this file, and print a row for each");
        command = command.arg(words.value_parser(value_parser!(PathBuf)));
        let tests = flag(TESTS, "Try the test words of the input's file, and print a row for each");
        command = command.arg(tests.conflicts_with(WORDS_FILE));
    }
    command = command.arg(flag("practice", "Start in practice: each step is asked for before it is shown"));
    if entry.racers.is_empty() {
        let seed = option("seed", "N", "Take a random input: the same seed gives the same one");
        command = command.arg(seed.value_parser(value_parser!(u64)).conflicts_with("input"));
    }
    command
}

/// Whether it only says if a word is accepted, and so can do that for each line of a file.
pub fn takes_many_words(entry: &Entry) -> bool {
    entry.is(&RUN) || RUN.helpers().any(|helper| helper.is(entry))
}

/// The algorithm's options, as far as they were given.
pub fn options(entry: &Entry, matches: &ArgMatches, settings: &Settings) -> Result<BTreeMap<String, String>> {
    let mut options = BTreeMap::new();
    for spec in entry.all_options() {
        let value = match file_twin(spec).and_then(|twin| matches.get_one::<PathBuf>(&twin)) {
            Some(path) => Some(value_in_file(spec, settings.file_text(path)?)),
            None => typed_value(spec, matches),
        };
        if let Some(value) = value {
            options.insert(spec.name.to_owned(), value);
        }
    }
    Ok(options)
}

/// A job holds a list as JSON.
fn list(items: impl Iterator<Item = String>) -> String {
    serde_json::Value::from_iter(items).to_string()
}

fn value_in_file(spec: &OptSpec, mut text: String) -> String {
    if spec.kind == OptKind::List {
        return list(text.lines().filter(|line| !line.is_empty()).map(String::from));
    }
    if text.ends_with('\n') {
        text.pop();
    }
    text
}

fn typed_value(spec: &OptSpec, matches: &ArgMatches) -> Option<String> {
    match spec.kind {
        OptKind::Flag => matches.get_flag(spec.name).then(|| "true".into()),
        OptKind::List => {
            matches.get_many::<String>(spec.name).map(|items| list(items.cloned().map(normalise)))
        }
        OptKind::Number | OptKind::Text => matches.get_one::<String>(spec.name).cloned().map(normalise),
    }
}
