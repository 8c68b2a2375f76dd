//! `exercise`: lists exercises, states them, and judges an answer.

use std::path::Path;

use clap::ArgMatches;
use serde::Serialize;

use super::batch::word_limits;
use super::commands::Tool;
use super::grade::Judgement;
use super::invocation::Invocation;
use super::settings::Settings;
use super::status::Status;
use crate::formats::markup::markdown;
use crate::formats::{Reading, Written};
use crate::model::Result;
use crate::report::Format;
use crate::teaching::grading::{Effort, MachineKind, Points, Verdict};
use crate::teaching::homework::{self, Assignment, Exercise, Level, bank};

/// In bytes. A larger input is not read once more to see whether it is an exercise.
const LARGEST_GUESSED: u64 = 1 << 20;

/// All that a student may know of an exercise.
#[derive(Serialize)]
struct Listed<'a> {
    name: &'a str,
    /// None for the tasks that build nothing.
    build: Option<&'static str>,
    statement: &'a str,
    title: &'a str,
    task: &'static str,
    instruction: String,
    level: Option<&'static str>,
    course: Option<&'a str>,
    alphabet: &'a [String],
    max_states: Option<usize>,
    points: Points,
    hint: Option<&'a str>,
}

impl<'a> Listed<'a> {
    const HEAD: [&'static str; 5] = ["name", "level", "build", "title", "statement"];

    fn new(exercise: &'a Exercise) -> Self {
        Self {
            name: &exercise.name,
            build: exercise.task.kind().map(MachineKind::name),
            statement: &exercise.statement,
            title: &exercise.title,
            task: exercise.task.name(),
            instruction: exercise.instruction().to_string(),
            level: exercise.level.map(Level::name),
            course: exercise.course.as_deref(),
            alphabet: exercise.alphabet.names(),
            max_states: exercise.max_states,
            points: exercise.points,
            hint: exercise.hint.as_deref(),
        }
    }

    fn cells(&self) -> [&str; 5] {
        [
            self.name,
            self.level.unwrap_or_default(),
            self.build.unwrap_or(self.task),
            self.title,
            self.statement,
        ]
    }
}

/// Where the wrong word's run goes astray.
#[derive(Serialize)]
struct Place<'a> {
    read: usize,
    prefix: &'a str,
    states: &'a [String],
}

#[derive(Serialize)]
struct Judged<'a> {
    exercise: &'a str,
    #[serde(flatten)]
    judgement: Judgement,
    astray: Option<Place<'a>>,
    explanation: Vec<String>,
}

/// The exercises that the command line asks to see on a screen: with `exercise`, or as its only input.
pub fn assignment(invocation: &Invocation, settings: &Settings) -> Result<Option<Assignment>> {
    let matches = invocation.arguments();
    let argument = match invocation.command() {
        None => only_input(matches).filter(|input| is_small_exercise(input, &settings.reading)),
        Some(_) if invocation.tool() != Some(Tool::Exercise) => None,
        Some(_) if matches.contains_id("answer") || matches.get_flag("list") => None,
        Some(_) if !matches.contains_id("exercise") => return Ok(Some(Assignment::bank())),
        Some(_) => matches.get_one::<String>("exercise"),
    };
    let Some(argument) = argument else { return Ok(None) };
    let sheet = homework::open(argument, &settings.reading)?;
    // Only who serves a sheet is sure to be its author, and a warning may quote a reference.
    if invocation.is_served {
        settings.warn(Some(argument), &sheet.warnings);
    }
    Ok(Some(Assignment::of(sheet, argument, &settings.reading)))
}

fn only_input(matches: &ArgMatches) -> Option<&String> {
    matches.get_many::<String>("input").filter(|inputs| inputs.len() == 1)?.next()
}

fn is_small_exercise(input: &str, reading: &Reading) -> bool {
    let is_small = reading.disk.metadata(Path::new(input)).is_some_and(|file| file.len() <= LARGEST_GUESSED);
    is_small && homework::is_exercise(input, reading)
}

/// Runs the command, with no screen.
pub fn exercise(matches: &ArgMatches, settings: &Settings) -> Result<Status> {
    let Some(argument) = matches.get_one::<String>("exercise") else {
        return list(bank::exercises(), settings).map(|()| Status::Done);
    };
    let sheet = homework::open(argument, &settings.reading)?;
    settings.warn(Some(argument), &sheet.warnings);
    if let Some(answer) = matches.get_one::<String>("answer") {
        let exercise = sheet.only(argument).map_err(|error| error.within(argument))?;
        let effort =
            Effort { word_limits: word_limits(matches, settings), ..Effort::within(settings.reading.limits) };
        return judge(exercise, answer, effort, settings);
    }
    if matches.get_flag("list") {
        list(&sheet.exercises, settings)?;
    } else {
        state(&sheet.exercises, settings)?;
    }
    Ok(Status::Done)
}

fn list(exercises: &[Exercise], settings: &Settings) -> Result<()> {
    let listed: Vec<Listed> = exercises.iter().map(Listed::new).collect();
    // A terminal has no room for the statements.
    let columns = Listed::HEAD.len() - usize::from(settings.format_or_text() == Format::Text);
    let row = |listed: &Listed| listed.cells()[..columns].iter().map(|&cell| cell.into()).collect();
    settings.print_rows(&Listed::HEAD[..columns], listed.iter().map(row).collect(), &listed)
}

fn print_lines(text: &str, settings: &Settings) -> Result<()> {
    settings
        .print(Written::whole(text.lines().map(|line| format!("{}\n", settings.look.text(line))).collect()))
}

/// Prints the exercises as they would be handed out.
fn state(exercises: &[Exercise], settings: &Settings) -> Result<()> {
    let format = settings.format_or_text();
    if !matches!(format, Format::Text | Format::Markdown) {
        return list(exercises, settings);
    }
    let stated = |exercise: &Exercise| {
        let heading = format!("{} (points: {})", exercise.title, exercise.points);
        let parts = [heading, exercise.statement.clone(), exercise.instruction().to_string()];
        match format {
            Format::Markdown => format!("## {}\n", parts.map(|part| markdown(&part)).join("\n\n")),
            _ => parts.join("\n") + "\n",
        }
    };
    print_lines(&exercises.iter().map(stated).collect::<Vec<_>>().join("\n"), settings)
}

fn judge(exercise: &Exercise, typed: &str, effort: Effort, settings: &Settings) -> Result<Status> {
    let (answer, warnings) = exercise.read_answer(typed, &settings.reading)?;
    let check = exercise.check(&answer, effort).map_err(|error| error.within("--answer"))?;
    let mut explanation: Vec<String> = check.explanation.iter().map(ToString::to_string).collect();
    if settings.format_or_text() == Format::Text {
        settings.warn(None, &warnings);
        explanation
            .extend(check.grade.points.map(|points| format!("Points: {points} of {}.", exercise.points)));
        print_lines(&explanation.join("\n"), settings)?;
    } else {
        let judgement = Judgement::new(&check.grade, warnings, exercise.points);
        let rows = vec![judgement.cells()];
        let astray = check.astray.as_ref().map(|astray| Place {
            read: astray.read,
            prefix: &astray.prefix,
            states: &astray.states,
        });
        settings.print_rows(
            &Judgement::HEAD,
            rows,
            Judged { exercise: &exercise.name, judgement, astray, explanation },
        )?;
    }
    Ok(match check.grade.verdict {
        Verdict::Correct => Status::Done,
        Verdict::Undecided => Status::Undecided,
        Verdict::Broken => Status::BadInput,
        Verdict::Wrong | Verdict::WrongKind | Verdict::TooLarge => Status::No,
    })
}
