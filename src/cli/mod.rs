//! Arguments in, exit status out: decides between the screen and printing, and does the printing.

mod arguments;
mod batch;
mod commands;
mod demo;
mod serve;
mod terminal;

use std::io::{BufWriter, ErrorKind as IoKind, Write};

use arguments::{Mode, Settings};
use clap::ArgMatches;
use commands::Request;

use crate::algorithms::{self, OVERVIEW};
use crate::engine::{Goal, Plan, Player, Trace};
use crate::formats::FileFormat;
use crate::job::{Job, Outcome, Verdict};
use crate::model::{Error, ErrorKind, Kind, Object, Result};
use crate::report::{self, Format, Printed};
use crate::teaching::{Opening, exercise, race};
use crate::tui::{self, Context, Start};

const NO: u8 = 1;
const BAD_INPUT: u8 = 2;
const UNDECIDED: u8 = 3;

pub fn main() -> u8 {
    let request = match Request::parse(std::env::args_os().collect()) {
        Ok(request) => request,
        Err(error) => {
            let text = report::safe_lines(&error.render().to_string(), terminal::look(false));
            if !error.use_stderr() {
                return write_out(&text).map_or(BAD_INPUT, |()| 0);
            }
            write_error(&text);
            return BAD_INPUT;
        }
    };
    let (own, name) = (request.own(), request.matches.subcommand_name());
    let look = terminal::look(own.get_flag("ascii"));
    let status = Settings::from(own, look).and_then(|settings| match name {
        _ if request.is_served => serve::serve(&request, &settings),
        Some("list") => {
            settings.print(report::list(settings.format.unwrap_or(Format::Text), look)?).map(|()| 0)
        }
        Some("grade") => batch::grade(own, &settings),
        Some("convert") => convert(own, &settings),
        Some("demo") => demo::demo(own, &settings),
        Some("completions") => write_out(&commands::completions(own)).map(|()| 0),
        Some("man") => write_out(&commands::manual()).map(|()| 0),
        _ => start(opening(&request, &settings)?, own, &settings),
    });
    status.unwrap_or_else(|error| match error.kind {
        ErrorKind::Cancelled => 0,
        kind => {
            write_error(&report::diagnostic(&error, look));
            if kind == ErrorKind::Limit { UNDECIDED } else { BAD_INPUT }
        }
    })
}

fn write_error(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// A reader that has gone away is no fault: the program just ends.
fn output_error(error: std::io::Error) -> Error {
    match error.kind() {
        IoKind::BrokenPipe => Error::cancelled(),
        kind => Error::bad(format!("the output cannot be written: {kind}")),
    }
}

fn write_out(text: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).map_err(output_error)
}

impl Settings {
    fn context(&self) -> Context {
        Context::new(self.reading.clone(), self.look)
    }

    fn file_text(&self, path: &std::path::Path) -> Result<String> {
        let (text, warning) = self.reading.file_text(path)?;
        self.warn(Some(&path.to_string_lossy()), warning.as_slice());
        Ok(text)
    }

    fn has_screen(&self) -> bool {
        self.mode.is_none() && self.format.is_none() && terminal::is_usable()
    }

    fn warn(&self, origin: Option<&str>, warnings: &[String]) {
        for warning in warnings {
            let origin = origin.map(|origin| format!("{origin}: ")).unwrap_or_default();
            write_error(&format!("warning: {}\n", self.look.text(&format!("{origin}{warning}"))));
        }
    }

    fn print(&self, (text, warnings): Printed) -> Result<()> {
        self.warn(None, &warnings);
        write_out(&text)
    }
}

fn convert(matches: &ArgMatches, settings: &Settings) -> Result<u8> {
    let input = settings.reading.input(matches.get_one::<String>("input").map_or("-", String::as_str))?;
    settings.warn(Some(&input.origin()), &input.document.warnings);
    let mut document = input.document;
    let needs_states = match (settings.format, &document.object) {
        (Some(Format::File(FileFormat::Jff)), Object::Regex(_) | Object::Grammar(_)) => false,
        (Some(Format::File(_)), Object::Regex(_) | Object::Monoid(_) | Object::Grammar(_)) => {
            Kind::Language.admits(&document.object)
        }
        _ => false,
    };
    if needs_states {
        document.object = Object::Automaton(algorithms::to_nfa(
            &document.object,
            &mut Trace::unwatched(settings.reading.limits),
        )?);
    }
    settings.print(report::document(&document, settings.format, settings.look)?).map(|()| 0)
}

/// The algorithm or the race that is asked for, with its inputs read.
fn opening(request: &Request, settings: &Settings) -> Result<Opening> {
    let (matches, name, reading) = (request.own(), request.matches.subcommand_name(), &settings.reading);
    let named: Vec<String> = matches.get_many("input").into_iter().flatten().cloned().collect();
    let entry = match name {
        Some("compare") => race::entry(&request.racers),
        Some(name) => algorithms::find(name).ok_or_else(|| {
            Error::bad(format!("`{name}` has no screen to show")).cure("name an algorithm, a race or a demo")
        })?,
        None => commands::check_for_misspelt_command(&named).map(|()| &OVERVIEW)?,
    };
    let options = arguments::options(entry, matches, settings)?;
    let opening = match matches.try_get_one::<u64>("seed").ok().flatten() {
        _ if name == Some("compare") => {
            if let Some(stray) = named.first().filter(|_| request.racers.len() < 2) {
                race::racer(stray)?;
            }
            race::opening(&request.racers, &named, options, reading)?
        }
        Some(&seed) => {
            let mut opening = exercise::exercise(entry, seed, reading)?;
            opening.options.extend(options);
            opening
        }
        None => Opening::gather(entry, &named, options, reading)?,
    };
    Ok(Opening {
        is_practice: matches.try_get_one("practice").is_ok_and(|flag| flag == Some(&true)),
        ..opening
    })
}

fn start(mut opening: Opening, matches: &ArgMatches, settings: &Settings) -> Result<u8> {
    if let Some(path) = matches
        .try_get_one::<std::path::PathBuf>("words-file")
        .ok()
        .flatten()
        .filter(|_| arguments::takes_many_words(opening.entry))
    {
        settings.warn(Some(&opening.inputs[0].origin()), &opening.inputs[0].document.warnings);
        return batch::run_words(&opening.inputs[0], path, matches, settings);
    }
    // An option may be a very long text, which only a screen needs a second time.
    let is_shown = settings.has_screen() || matches!(settings.mode, Some(Mode::Frame(..)));
    let options = if is_shown { opening.options.clone() } else { std::mem::take(&mut opening.options) };
    let (entry, job) = (opening.entry, Job { options, ..opening.job() });
    if settings.has_screen() {
        job.check(&settings.reading.limits)?;
        return terminal::run(Start::Open(opening), settings, None);
    }
    opening.inputs.iter().for_each(|input| settings.warn(Some(&input.origin()), &input.document.warnings));
    let status = |outcome: Outcome| match outcome.verdict {
        Some(Verdict::No(_)) => NO,
        Some(Verdict::Undecided(_)) => UNDECIDED,
        _ => 0,
    };
    match settings.mode {
        Some(Mode::Frame(step, size)) => {
            if !job.is_ready() && !job.inputs.is_empty() {
                job.run(&mut Trace::unwatched(settings.reading.limits))?;
            }
            let (screen, ending) = tui::snapshot(opening, settings.context(), step, size)?;
            settings.print(screen)?;
            ending.map_or(Ok(0), |result| result.map(status))
        }
        _ if job.inputs.is_empty() => {
            settings.print(report::list(settings.format.unwrap_or(Format::Text), settings.look)?).map(|()| 0)
        }
        None if entry.is(&OVERVIEW) && settings.format.is_none() => print_overview(job, settings).map(|()| 0),
        Some(Mode::Steps) => {
            let mut out = BufWriter::new(std::io::stdout().lock());
            let (format, limits, look) =
                (settings.format.unwrap_or(Format::Text), settings.reading.limits, settings.look);
            let written = match format.markup().map(|markup| report::Style {
                markup,
                by_round: settings.by_round,
                look,
            }) {
                Some(style) => {
                    report::write_solution(&job, Plan { limits, ..Plan::default() }, style, &mut out)
                }
                None => report::write_steps(&job, limits, format, look, &mut out),
            };
            let (result, warnings) =
                written.and_then(|ending| out.flush().map(|()| ending)).map_err(output_error)?;
            settings.warn(None, &warnings);
            result.map(status)
        }
        mode => {
            let mut trace = Trace::unwatched(settings.reading.limits);
            let result = job.run(&mut trace);
            settings.warn(None, &trace.warnings);
            let outcome = result?;
            settings.print(match mode {
                Some(Mode::Summary) => {
                    report::summary(&outcome, trace.steps(), settings.format, settings.look)?
                }
                _ => report::result(&outcome, settings.format, settings.look)?,
            })?;
            Ok(status(outcome))
        }
    }
}

fn print_overview(job: Job, settings: &Settings) -> Result<()> {
    let plan = Plan { limits: settings.reading.limits, ..Plan::default() };
    let mut player = Player::unattended(job.program(), plan);
    player.seek(Goal::Last);
    player.wait();
    player.survey().map(|survey| survey.result.clone()).transpose()?;
    let text = player.frame().map(|frame| {
        report::safe_lines(frame.sentence.as_str(), settings.look) + &report::panes(frame, settings.look)
    });
    write_out(&text.unwrap_or_default())
}
