//! Arguments in, exit status out: finds the command, and runs it.

mod algorithm;
mod arguments;
mod batch;
mod commands;
mod demo;
mod exam;
mod exercise;
mod grade;
#[cfg(unix)]
mod ignored_signals;
mod invocation;
mod keyboard;
mod lecture_page;
mod manual;
mod new;
mod output;
#[cfg(feature = "ssh")]
mod serve;
mod settings;
mod status;
mod terminal;
mod test_words;

use clap::ArgMatches;

use self::commands::Tool;
use self::invocation::Invocation;
use self::output::{write_error, write_out};
use self::settings::Settings;
use self::status::Status;
use crate::algorithms;
use crate::algorithms::syllabus::Course;
use crate::engine::Trace;
use crate::formats::FileFormat;
use crate::model::{ErrorKind, Kind, Object, Result};
use crate::panes::Look;
use crate::report::{self, Format};
use crate::tui::Start;

/// Runs the process's command line, and returns its exit status.
pub fn main() -> u8 {
    let status = match Invocation::parse(std::env::args_os().collect()) {
        Ok(invocation) => run_and_report(&invocation),
        Err(error) => report_usage(&error),
    };
    status as u8
}

/// clap gives the help and the version as errors too.
fn report_usage(error: &clap::Error) -> Status {
    let text = report::safe_lines(&error.render().to_string(), terminal::look(false));
    if error.use_stderr() {
        write_error(&text);
        Status::BadInput
    } else {
        write_out(&text).map_or(Status::BadInput, |()| Status::Done)
    }
}

fn run_and_report(invocation: &Invocation) -> Status {
    let look = terminal::look(invocation.arguments().get_flag("ascii"));
    run(invocation, look).unwrap_or_else(|error| {
        let status = match error.kind {
            ErrorKind::Cancelled => return Status::Done,
            ErrorKind::Limit => Status::Undecided,
            ErrorKind::BadInput => Status::BadInput,
        };
        write_error(&report::diagnostic(&error, look));
        status
    })
}

fn run(invocation: &Invocation, look: Look) -> Result<Status> {
    let matches = invocation.arguments();
    let settings = &Settings::from(matches, look)?;
    if invocation.is_served {
        #[cfg(feature = "ssh")]
        return serve::serve(invocation, settings);
        #[cfg(not(feature = "ssh"))]
        return Err(crate::model::Error::bad("this nerode was built without its ssh server")
            .cure("install it with its default features"));
    }
    if settings.has_screen()
        && let Some(assignment) = exercise::assignment(invocation, settings)?
    {
        return terminal::run(Start::Homework(assignment), settings.context()).map(|()| Status::Done);
    }
    match invocation.tool() {
        Some(Tool::New) => new::new(matches, settings)?,
        Some(Tool::List) => {
            let course = matches.get_one::<String>("course").and_then(|name| Course::named(name));
            settings.print(report::list(course, settings.format_or_text(), look)?)?
        }
        Some(Tool::Convert) => convert(matches, settings)?,
        Some(Tool::Demo) => demo::demo(matches, settings)?,
        Some(Tool::Completions) => write_out(&commands::completions(matches))?,
        Some(Tool::Man) => write_out(&manual::page())?,
        Some(Tool::Exam) => exam::exam(matches, settings)?,
        Some(Tool::Grade) => return grade::grade(matches, settings),
        Some(Tool::Exercise) => return exercise::exercise(matches, settings),
        Some(Tool::Compare | Tool::Serve) | None => return algorithm::run(invocation, settings),
    }
    Ok(Status::Done)
}

fn convert(matches: &ArgMatches, settings: &Settings) -> Result<()> {
    let input = settings.reading.input(matches.get_one::<String>("input").map_or("-", String::as_str))?;
    settings.warn_of_input(&input);
    let mut document = input.document;
    let needs_states = match (settings.format, &document.object) {
        (Some(Format::File(FileFormat::Jff)), Object::Regex(_) | Object::Grammar(_)) => false,
        (Some(Format::File(_)), Object::Presentation(_)) => true,
        (Some(Format::File(format)), Object::Generalised(_)) => {
            !matches!(format, FileFormat::Svg | FileFormat::Tikz | FileFormat::Yaml | FileFormat::Json)
        }
        (Some(Format::File(_)), Object::Regex(_) | Object::Monoid(_) | Object::Grammar(_)) => {
            Kind::Language.admits(&document.object)
        }
        _ => false,
    };
    if needs_states {
        let mut trace = Trace::unwatched(settings.reading.limits);
        document.object = Object::Automaton(algorithms::to_nfa(&document.object, &mut trace)?);
    }
    settings.print(report::document(&document, settings.format, settings.look)?)
}
