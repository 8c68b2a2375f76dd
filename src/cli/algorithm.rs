//! An algorithm's command: reads its inputs, and then shows its run or prints it.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use super::arguments::{self, WORDS_FILE};
use super::commands::{Tool, check_for_misspelt_command};
use super::invocation::Invocation;
use super::output::{unless_unread, write_out};
use super::settings::{Mode, Settings};
use super::status::Status;
use super::{batch, terminal, test_words};
use crate::algorithms::{self, OVERVIEW};
use crate::engine::{Goal, Plan, Player, Trace};
use crate::formats::{FileFormat, Reading};
use crate::job::{Entry, Job};
use crate::model::{Error, Result};
use crate::report::pictures::{self, Pictured, Subject};
use crate::report::{self, Drawing, Ending, Format, Style, Summary, recording};
use crate::teaching::{Launch, exercise, race};
use crate::tui::{self, App, SlowFile, Snapshot, Start};

/// With no command, the overview.
fn entry(invocation: &Invocation, inputs: &[String]) -> Result<&'static Entry> {
    match invocation.command() {
        _ if invocation.tool() == Some(Tool::Compare) => Ok(race::entry(&invocation.racers)),
        Some(name) => algorithms::find(name).ok_or_else(|| {
            Error::bad(format!("`{name}` has no screen to show")).cure("name an algorithm, a race or a demo")
        }),
        None => check_for_misspelt_command(inputs).map(|()| &OVERVIEW),
    }
}

/// The algorithm or the race that is asked for, with its inputs read.
pub fn launch(invocation: &Invocation, settings: &Settings) -> Result<Launch> {
    let matches = invocation.arguments();
    let reading = &settings.reading;
    let inputs: Vec<String> = matches.get_many("input").into_iter().flatten().cloned().collect();
    let entry = entry(invocation, &inputs)?;
    let options = arguments::options(entry, matches, settings)?;
    let launch = if invocation.tool() == Some(Tool::Compare) {
        // With too few racers, the first input is most likely a misspelt one.
        if let Some(stray) = inputs.first().filter(|_| invocation.racers.len() < 2) {
            race::racer(stray)?;
        }
        race::launch(&invocation.racers, &inputs, options, reading)?
    } else if let Ok(Some(&seed)) = matches.try_get_one::<u64>("seed") {
        let mut launch = exercise::exercise(entry, seed, reading)?;
        launch.options.extend(options);
        launch
    } else {
        Launch::gather(entry, &inputs, options, reading)?
    };
    let is_practice = matches!(matches.try_get_one("practice"), Ok(Some(&true)));
    Ok(Launch { is_practice, ..launch })
}

/// The largest of the input files that the screen would have to wait for. None if the inputs must be read
/// first: the program at the other end of a pipe may need the terminal.
fn slow_file(invocation: &Invocation, settings: &Settings) -> Option<SlowFile> {
    let matches = invocation.arguments();
    let inputs: Vec<&String> = matches.get_many("input").into_iter().flatten().collect();
    let files: Vec<SlowFile> =
        inputs.iter().filter_map(|input| SlowFile::at(Path::new(input), settings.reading.disk)).collect();
    let has_pipe = inputs.iter().any(|input| *input == "-") || files.iter().any(|file| file.bytes.is_none());
    let is_batch = matches!(matches.try_get_one::<PathBuf>(WORDS_FILE), Ok(Some(_)));
    files
        .into_iter()
        .max_by_key(|file| file.bytes)
        .filter(|_| settings.has_screen() && !has_pipe && !is_batch)
}

/// Takes over the terminal at once, and reads the inputs meanwhile.
fn show_while_reading(file: SlowFile, invocation: &Invocation, settings: &Settings) -> Result<()> {
    let context = settings.context();
    let invocation = invocation.clone();
    let settings = settings.clone();
    let read = move |reading: &Reading| {
        let launch = launch(&invocation, &Settings { reading: reading.clone(), ..settings })?;
        launch.job().check(&reading.limits)?;
        Ok(launch)
    };
    terminal::run_app(context, |context| App::reading_first(file, read, context))
}

/// Shows the screen if there is a terminal for it and nothing else is asked for; otherwise prints.
pub fn run(invocation: &Invocation, settings: &Settings) -> Result<Status> {
    if let Some(file) = slow_file(invocation, settings) {
        return show_while_reading(file, invocation, settings).map(|()| Status::Done);
    }
    let mut launch = launch(invocation, settings)?;
    let matches = invocation.arguments();
    if arguments::takes_many_words(launch.entry)
        && let Ok(Some(path)) = matches.try_get_one::<PathBuf>(WORDS_FILE)
    {
        return batch::run_words(&launch.inputs[0], path, matches, settings);
    }
    if test_words::are_wanted(&launch, matches, settings) {
        return test_words::run(&launch.inputs[0], matches, settings);
    }
    if settings.has_screen() {
        launch.job().check(&settings.reading.limits)?;
        return terminal::run(Start::Open(launch), settings.context()).map(|()| Status::Done);
    }
    for input in &launch.inputs {
        settings.warn_of_input(input);
    }
    let drawing = settings.drawing().filter(|_| !launch.inputs.is_empty());
    if let (Some(Mode::Frame(step)), None) = (settings.mode, drawing) {
        return print_frame(launch, step, settings);
    }
    // An option may be a very long text, so it is moved rather than copied.
    let options = std::mem::take(&mut launch.options);
    let job = Job { options, ..launch.job() };
    if let Some(drawing) = drawing {
        return print_figure(&job, drawing, settings);
    }
    match settings.mode {
        _ if job.inputs.is_empty() => {
            settings.print(report::list(None, settings.format_or_text(), settings.look)?)?;
            Ok(Status::Done)
        }
        Some(Mode::ShortSolution) => print_short_solution(&job, settings),
        None if job.entry.is(&OVERVIEW) && settings.format.is_none() => print_overview(job, settings),
        Some(Mode::Steps) if settings.format == Some(Format::Html) => print_page(&job, settings),
        Some(Mode::Steps) => print_steps(&job, settings),
        _ => print_result(&job, settings),
    }
}

fn print_frame(launch: Launch, step: Option<u64>, settings: &Settings) -> Result<Status> {
    let job = launch.job();
    // The screen would ask for what the job lacks. Running it gives the error that says so.
    if !job.is_ready() && !job.inputs.is_empty() {
        job.run(&mut Trace::unwatched(settings.reading.limits))?;
    }
    let is_still = settings.format == Some(Format::File(FileFormat::Svg));
    let context = if is_still { settings.picture_context() } else { settings.text_context() };
    let Snapshot { screen, warnings, ending } = tui::snapshot(launch, context, step, settings.size)?;
    settings.warn(None, &warnings);
    if is_still {
        write_out(&recording::still(job.title(), &screen, settings.picture_look.background))?;
    } else {
        write_out(&tui::screen_text(&screen))?;
    }
    ending.map_or(Ok(Status::Done), |result| result.map(Status::from))
}

fn print_figure(job: &Job, drawing: Drawing, settings: &Settings) -> Result<Status> {
    let pane = settings.pane.as_deref();
    let subject = match settings.mode {
        Some(Mode::Frame(step)) => Subject::Step { step, pane },
        _ if pane.is_some() => Subject::Step { step: None, pane },
        _ => Subject::Result,
    };
    let plan = Plan { limits: settings.reading.limits, ..Plan::default() };
    let Pictured { picture, ending } = pictures::of_run(job, plan, subject, drawing, settings.look.ascii);
    settings.warn(None, &ending.warnings);
    settings.print(picture?)?;
    ending.result.map(Status::from)
}

fn print_overview(job: Job, settings: &Settings) -> Result<Status> {
    let plan = Plan { limits: settings.reading.limits, ..Plan::default() };
    let mut player = Player::unattended(job.program(), plan);
    player.seek(Goal::Last);
    player.wait();
    if let Some(survey) = player.survey() {
        survey.result.clone()?;
    }
    if let Some(frame) = player.frame() {
        let look = settings.look;
        write_out(&(report::safe_lines(frame.sentence.as_str(), look) + &report::panes(frame, look)))?;
    }
    Ok(Status::Done)
}

fn print_page(job: &Job, settings: &Settings) -> Result<Status> {
    let plan = Plan { limits: settings.reading.limits, ..Plan::default() };
    let (html, Ending { result, warnings }) = report::page::of_run(job, plan, settings.look.ascii);
    write_out(&html)?;
    settings.warn(None, &warnings);
    result.map(Status::from)
}

fn print_steps(job: &Job, settings: &Settings) -> Result<Status> {
    let mut out = BufWriter::new(std::io::stdout().lock());
    let format = settings.format_or_text();
    let limits = settings.reading.limits;
    let written = match format.markup() {
        Some(markup) => {
            let style = Style { markup, by_round: settings.by_round, look: settings.look };
            report::write_solution(job, Plan { limits, ..Plan::default() }, style, &mut out)
        }
        None => report::write_steps(job, limits, format, settings.look, &mut out),
    };
    let Ending { result, warnings } = match written {
        Ok(ending) => ending,
        // Nobody reads the steps, so the answer is found without them.
        Err(error) => unless_unread(error).map(|()| unwatched(job, settings))?,
    };
    out.flush().or_else(unless_unread)?;
    settings.warn(None, &warnings);
    result.map(Status::from)
}

fn print_short_solution(job: &Job, settings: &Settings) -> Result<Status> {
    let format = settings.format_or_text();
    if format != Format::Text && format.markup().is_none() {
        return Err(format.unfit("a short solution", "text, markdown or latex"));
    }
    let summary = Summary::of(job, Plan { limits: settings.reading.limits, ..Plan::default() })?;
    settings.warn(None, &summary.warnings);
    write_out(&summary.document(format.markup(), settings.look))?;
    Ok(summary.outcome.into())
}

fn unwatched(job: &Job, settings: &Settings) -> Ending {
    let mut trace = Trace::unwatched(settings.reading.limits);
    Ending { result: job.run(&mut trace), warnings: trace.warnings }
}

fn print_result(job: &Job, settings: &Settings) -> Result<Status> {
    let mut trace = Trace::unwatched(settings.reading.limits);
    let result = job.run(&mut trace);
    settings.warn(None, &trace.warnings);
    let outcome = result?;
    let printed = if settings.mode == Some(Mode::Summary) {
        report::summary(&outcome, trace.steps(), settings.format, settings.look)?
    } else {
        report::result(&outcome, settings.format, settings.look)?
    };
    settings.print(printed)?;
    Ok(outcome.into())
}
