//! `grade`: a row for each submission.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use serde::Serialize;

use super::batch::{expecting, reread, word_limits};
use super::settings::Settings;
use super::status::Status;
use crate::formats::{Disk, Input, Reading};
use crate::model::prose::or_epsilon;
use crate::model::{Alphabet, Document, Error, Kind, Result};
use crate::teaching::grading::{Effort, Grade, Grader, MachineKind, Points, Verdict};
use crate::teaching::homework::{self, Exercise};

/// Folders are opened so deep. A link may lead back to the folder that holds it.
const DEEPEST_FOLDER: usize = 3;

/// What is said of one answer.
#[derive(Serialize)]
pub struct Judgement {
    verdict: &'static str,
    word: Option<String>,
    way: Option<&'static str>,
    states: Option<usize>,
    minimum: Option<usize>,
    exact: bool,
    length: Option<usize>,
    note: String,
    points: Option<Points>,
    out_of: Points,
    long_words: Option<usize>,
    /// How far the comparison went, for a person.
    #[serde(skip)]
    checked: String,
}

impl Judgement {
    /// The titles of its cells.
    pub const HEAD: [&str; 8] = ["verdict", "word", "way", "states", "minimum", "checked", "note", "points"];

    /// `warnings` are those of the answer's reader.
    pub fn new(grade: &Grade, warnings: Vec<String>, out_of: Points) -> Self {
        let tried = grade.tried.as_ref();
        let checked = match tried {
            Some(tried) => tried.describe(),
            None if grade.is_by_antichains => "exactly, by antichains".into(),
            None if grade.is_exact() => "exactly".into(),
            None => String::new(),
        };
        Self {
            verdict: grade.verdict.name(),
            word: grade.failure.as_ref().map(|failure| failure.word.clone()),
            way: grade.failure.as_ref().map(|failure| failure.way.name()),
            states: grade.size,
            minimum: grade.minimum,
            exact: grade.is_exact(),
            length: tried.map(|tried| tried.length),
            note: grade.notes().chain(warnings).collect::<Vec<_>>().join("; "),
            points: grade.points,
            out_of,
            long_words: tried.map(|tried| tried.long_words),
            checked,
        }
    }

    /// Its row of a table.
    pub fn cells(&self) -> Vec<String> {
        let number = |number: Option<usize>| number.map(|number| number.to_string()).unwrap_or_default();
        vec![
            self.verdict.into(),
            self.word.as_deref().map_or("", or_epsilon).into(),
            self.way.unwrap_or_default().into(),
            number(self.states),
            number(self.minimum),
            self.checked.clone(),
            self.note.clone(),
            self.points.map(|points| points.to_string()).unwrap_or_default(),
        ]
    }
}

#[derive(Serialize)]
struct Submission {
    file: String,
    #[serde(flatten)]
    judgement: Judgement,
}

#[derive(Serialize)]
struct Submissions {
    submissions: Vec<Submission>,
}

/// What the submissions are held to.
enum Standard {
    Reference(Box<Input>),
    Exercise(Box<Exercise>),
}

/// The command's arguments, once they are read.
struct Marking<'a> {
    standard: Standard,
    required: Option<MachineKind>,
    compares_tapes: bool,
    effort: Effort,
    reading: &'a Reading,
}

impl<'a> Marking<'a> {
    fn new(matches: &ArgMatches, settings: &'a Settings) -> Result<Self> {
        let reading = &settings.reading;
        let argument = matches.get_one::<String>("reference").map_or("-", String::as_str);
        let required = matches.get_one::<String>("require").and_then(|name| MachineKind::named(name));
        let compares_tapes = matches.get_flag("tapes");
        let standard = if homework::is_exercise(argument, reading) {
            let sheet = homework::open(argument, reading)?;
            settings.warn(Some(argument), &sheet.warnings);
            let exercise =
                sheet.only(argument).and_then(|exercise| markable(exercise, required, compares_tapes));
            Standard::Exercise(Box::new(exercise.map_err(|error| error.within(argument))?))
        } else {
            let reference = reading.input(argument)?;
            settings.warn_of_input(&reference);
            Grader::check(&reference.document.object)
                .map_err(|error| error.within(&reference.short_label()))?;
            Standard::Reference(Box::new(reference))
        };
        let effort = Effort {
            limits: reading.limits,
            word_limits: word_limits(matches, settings),
            length: matches.get_one("length").copied(),
        };
        Ok(Self { standard, required, compares_tapes, effort, reading })
    }

    fn read(&self, file: &Path) -> Result<Document> {
        let name = file.to_string_lossy();
        let (reading, others, letters) = match &self.standard {
            Standard::Exercise(exercise) => (exercise.reading(self.reading), None, &exercise.alphabet),
            Standard::Reference(reference) => {
                let letters = reference.document.object.alphabet();
                (expecting(self.reading, letters), Some(&reference.document), letters)
            }
        };
        if file.is_dir() {
            return Err(Error::bad("this folder holds no submission").cure("check the path"));
        }
        let is_file_only = file.to_str().is_none();
        let input =
            if is_file_only { reading.file(file) } else { reading.input_beside(&name, others.into_iter()) };
        let document = input?.document;
        if is_missing_file(&name, document.object.alphabet(), letters, &reading) {
            return Err(
                Error::bad("no such file").cure("check the path; to mean an expression, put it in brackets")
            );
        }
        Ok(document)
    }

    fn grade(&self, document: &Document) -> Result<Grade> {
        let reference = match &self.standard {
            Standard::Exercise(exercise) => return Ok(exercise.grade(&document.object, self.effort)),
            Standard::Reference(reference) => reread(reference, document.object.alphabet(), self.reading)?,
        };
        let grader = Grader {
            letters: self.reading.alphabet.clone(),
            compares_tapes: self.compares_tapes,
            required: self.required,
            ..Grader::new(reference, self.effort)
        };
        grader.grade(&document.object)
    }

    /// One that cannot be read gets a row like any other.
    fn judge(&self, file: &Path) -> (Verdict, Judgement) {
        let graded = self.read(file).and_then(|document| Ok((self.grade(&document)?, document.warnings)));
        let (grade, warnings) = graded.unwrap_or_else(|error| (Grade::failed(&error), Vec::new()));
        let (out_of, ignores_tapes) = match &self.standard {
            Standard::Exercise(exercise) => (exercise.points, false),
            Standard::Reference(reference) => {
                (Points::USUAL, Kind::Turing.admits(&reference.document.object) && !self.compares_tapes)
            }
        };
        let mut judgement = Judgement::new(&grade, warnings, out_of);
        if ignores_tapes && grade.tried.is_some() {
            judgement.checked += ", tapes ignored";
        }
        (grade.verdict, judgement)
    }
}

/// Refuses an exercise whose answers are no machines, and options that contradict it.
fn markable(exercise: &Exercise, required: Option<MachineKind>, compares_tapes: bool) -> Result<Exercise> {
    match exercise.task.kind() {
        None => Err(Error::bad("this exercise asks for no machine, so it has no files to grade")
            .command_line_cure("judge an answer with `nerode exercise EXERCISE --answer ANSWER`")),
        Some(kind) if required.is_some_and(|required| required != kind) => {
            Err(Error::bad(format!("this exercise asks for {}", kind.noun()))
                .command_line_cure("leave out --require"))
        }
        Some(_) if compares_tapes && !exercise.compares_tapes => {
            Err(Error::bad("this exercise does not compare tapes").cure("add `tapes: true` to it"))
        }
        Some(_) => Ok(exercise.clone()),
    }
}

/// A name that is not there reads as an expression, most likely with letters that the reference lacks.
fn is_missing_file(name: &str, read: &Alphabet, expected: &Alphabet, reading: &Reading) -> bool {
    read.names().iter().any(|letter| expected.find(letter).is_none())
        && name != "-"
        && name.chars().all(|c| c.is_alphanumeric() || "._- ".contains(c))
        && !reading.is_path(name)
}

/// The files of a folder and of the folders in it, but for the reference. A folder with none stands for
/// itself, so that it gets a row.
fn files_of(path: &Path, depth: usize, reference: &Path, disk: Disk) -> Vec<PathBuf> {
    let entries = if depth < DEEPEST_FOLDER { disk.listing(path) } else { Vec::new() };
    let kept = entries.iter().filter(|entry| entry.is_dir() || entry.is_file() || entry.is_symlink());
    let others = kept.filter(|entry| !disk.is_same_file(entry, reference));
    let files: Vec<PathBuf> = others.flat_map(|entry| files_of(entry, depth + 1, reference, disk)).collect();
    if files.is_empty() { vec![path.to_owned()] } else { files }
}

/// Compares each submission with the reference.
pub fn grade(matches: &ArgMatches, settings: &Settings) -> Result<Status> {
    let marking = Marking::new(matches, settings)?;
    let reference = Path::new(matches.get_one::<String>("reference").map_or("-", String::as_str));
    let arguments = matches.get_many::<String>("input").into_iter().flatten();
    let mut submissions = Vec::new();
    let mut status = Status::Done;
    for file in
        arguments.flat_map(|argument| files_of(Path::new(argument), 0, reference, settings.reading.disk))
    {
        let (verdict, judgement) = marking.judge(&file);
        if verdict != Verdict::Correct {
            status = Status::No;
        }
        submissions.push(Submission { file: file.to_string_lossy().into(), judgement });
    }
    let head = [&["file"][..], &Judgement::HEAD].concat();
    let row =
        |submission: &Submission| [vec![submission.file.clone()], submission.judgement.cells()].concat();
    let rows = submissions.iter().map(row).collect();
    settings.print_rows(&head, rows, Submissions { submissions })?;
    Ok(status)
}
