//! `nerode new`: opens an empty input in its editor.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, ArgMatches, Command, ValueHint, value_parser};

use super::arguments::printing_options;
use super::settings::{Mode, Settings};
use super::terminal;
use crate::formats::{FileFormat, Reading};
use crate::model::{Error, Result, Template};
use crate::report;
use crate::tui::Start;

const DEFAULT_ENDING: &str = "yaml";

/// Offers the kinds' names to the help and the completions, but leaves it to [`Template::named`] to judge.
#[derive(Clone)]
struct KindParser;

impl TypedValueParser for KindParser {
    type Value = String;

    fn parse_ref(
        &self,
        _: &Command,
        _: Option<&Arg>,
        value: &std::ffi::OsStr,
    ) -> std::result::Result<String, clap::Error> {
        Ok(value.to_string_lossy().into_owned())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Template::ALL.into_iter().map(|template| PossibleValue::new(template.name()))))
    }
}

/// Its arguments and its help.
pub fn command(named: Command) -> Command {
    let kind = Arg::new("kind").value_name("KIND").required(true).value_parser(KindParser);
    let file = Arg::new("file").value_name("FILE").value_parser(value_parser!(PathBuf));
    named
        .about("Build an automaton, an expression, a grammar, another machine or a graph from nothing")
        .arg(kind.help("What to build. Short names such as dfa, nfa, regex, cfg, pda and tm work too"))
        .arg(file.value_hint(ValueHint::FilePath).help("Where Ctrl-s saves it. It must not exist yet"))
        .args(printing_options().map(|arg| arg.hide(true)))
        .after_help(
            "Example:\n  nerode new pda palindromes.yaml --alphabet 01\n\nWith --print and no FILE, it \
             prints the empty one.",
        )
}

/// The name to save under. It is checked now, before any work depends on it.
fn free_path(given: &Path, template: Template, reading: &Reading) -> Result<PathBuf> {
    let path = if given.extension().is_some() { given.into() } else { given.with_extension(DEFAULT_ENDING) };
    if let Some(taken) = [given, &path].into_iter().find(|path| reading.disk.has(path)) {
        let name = taken.display();
        return Err(Error::bad(format!("{name} exists already"))
            .cure(format!("choose another name; or open it with `nerode {name}`, and press e")));
    }
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    if let Some(folder) =
        folder.filter(|folder| !reading.disk.metadata(folder).is_some_and(|found| found.is_dir()))
    {
        return Err(Error::bad(format!("there is no folder {}", folder.display())).cure("make it first"));
    }
    match FileFormat::of(&path)? {
        FileFormat::Tikz | FileFormat::Svg => {
            Err(Error::bad("a picture cannot be opened again").cure("end the name in .yaml"))
        }
        format => report::file(&template.blank(&reading.alphabet), format, false).map(|_| path),
    }
}

/// Nothing is written until the user saves.
pub fn new(matches: &ArgMatches, settings: &Settings) -> Result<()> {
    let template = Template::named(matches.get_one("kind").map_or("", String::as_str))?;
    let given = matches.get_one::<PathBuf>("file");
    let path = given.map(|given| free_path(given, template, &settings.reading)).transpose()?;
    if path.is_none() && (settings.mode == Some(Mode::Print) || settings.format.is_some()) {
        let blank = template.blank(&settings.reading.alphabet);
        return settings.print(report::document(&blank, settings.format, settings.look)?);
    }
    if !settings.has_screen() {
        return Err(Error::bad("`nerode new` opens an editor, which needs a terminal").cure(format!(
            "run it in one; or `nerode new {} --print` prints an empty file for a text editor",
            template.name()
        )));
    }
    terminal::run(Start::New { template, path }, settings.context())
}
