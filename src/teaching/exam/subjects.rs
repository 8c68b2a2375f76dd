//! What an exam's questions are about, from the words that name them.

use fastrand::Rng;

use super::Wish;
use crate::algorithms::{self, CATALOGUE};
use crate::formats::Reading;
use crate::job::Entry;
use crate::model::prose::clipped;
use crate::model::{Error, Result, nearest};
use crate::teaching::homework::{self, Exercise, bank};

/// One question of the exam, over all its variants.
pub enum Subject {
    Algorithm {
        entry: &'static Entry,
        wish: Wish,
    },
    /// The variants get them in turn. There is at least one.
    Exercises(Vec<Task>),
}

impl Subject {
    pub fn entry(&self) -> Option<&'static Entry> {
        if let Self::Algorithm { entry, .. } = self { Some(entry) } else { None }
    }
}

/// An exercise, and where it comes from.
#[derive(Clone)]
pub struct Task {
    pub exercise: Exercise,
    /// What `nerode exercise` opens it by.
    pub address: String,
    pub is_from_bank: bool,
}

impl Task {
    fn of_bank(exercise: &Exercise) -> Self {
        Self { exercise: exercise.clone(), address: exercise.name.clone(), is_from_bank: true }
    }
}

/// How exercises are dealt to the variants.
#[derive(Clone, Copy)]
pub struct Mixing {
    /// Whether an exercise of the bank is in every variant, rather than taking turns with its like.
    pub keeps_named: bool,
    /// Whether a sheet is one question, rather than one for each of its exercises.
    pub pools_sheets: bool,
    pub seed: u64,
}

fn unknown(argument: &str) -> Error {
    let algorithms = CATALOGUE.iter().map(|entry| entry.name);
    let names: Vec<&str> =
        algorithms.chain(bank::exercises().iter().map(|exercise| exercise.name.as_str())).collect();
    let error = Error::bad(format!("`{}` is no algorithm, exercise or file", clipped(argument, 40)));
    match nearest(argument, &names) {
        Some(near) => error.cure(format!("did you mean `{near}`?")),
        None => error.cure("`nerode list` names the algorithms, and `nerode exercise --list` the exercises"),
    }
}

fn are_alike(x: &Exercise, y: &Exercise) -> bool {
    (x.task.name(), x.task.kind(), x.level) == (y.task.name(), y.task.kind(), y.level)
}

/// Shares out the bank's other exercises among the questions at these indices, each to one of its kind and
/// level. None goes to two questions, so no variant has one twice.
fn add_alike(subjects: &mut [Subject], indices: &[usize], seed: u64) {
    let mut random = Rng::with_seed(seed);
    let mut others: Vec<&Exercise> = bank::exercises().iter().collect();
    for subject in subjects.iter() {
        if let Subject::Exercises(tasks) = subject {
            others.retain(|other| tasks.iter().all(|task| task.exercise.name != other.name));
        }
    }
    others.sort_by_cached_key(|_| random.u32(..));
    for other in others {
        let pools = subjects.iter_mut().enumerate().filter_map(|(index, subject)| match subject {
            Subject::Exercises(tasks) if indices.contains(&index) => Some(tasks),
            _ => None,
        });
        let alike = pools.filter(|tasks| are_alike(&tasks[0].exercise, other));
        if let Some(tasks) = alike.min_by_key(|tasks| tasks.len()) {
            tasks.push(Task::of_bank(other));
        }
    }
}

fn of_file(argument: &str, reading: &Reading, warnings: &mut Vec<String>) -> Result<Vec<Task>> {
    let file = argument.rsplit_once('#').map_or(argument, |(file, _)| file);
    if argument != "-" && !reading.is_path(argument) && !reading.is_path(file) {
        return Err(unknown(argument));
    }
    let sheet = homework::open(argument, reading)?;
    warnings.extend(sheet.warnings.iter().map(|warning| format!("{argument}: {warning}")));
    let is_alone = sheet.exercises.len() == 1;
    let task = |exercise: Exercise| {
        let address = if is_alone { argument.into() } else { format!("{argument}#{}", exercise.name) };
        Task { exercise, address, is_from_bank: false }
    };
    Ok(sheet.exercises.into_iter().map(task).collect())
}

/// An algorithm's name comes before the bank's, and that before a file's. Doubts on files join `warnings`.
pub fn subjects(
    arguments: &[String],
    mixing: Mixing,
    reading: &Reading,
    warnings: &mut Vec<String>,
) -> Result<Vec<Subject>> {
    let mut subjects = Vec::new();
    let mut from_bank = Vec::new();
    for argument in arguments {
        if let Some(entry) = algorithms::find(argument) {
            subjects.push(Subject::Algorithm { entry, wish: Wish::default() });
        } else if let Some(exercise) = bank::find(argument) {
            from_bank.push(subjects.len());
            subjects.push(Subject::Exercises(vec![Task::of_bank(exercise)]));
        } else if mixing.pools_sheets {
            subjects.push(Subject::Exercises(of_file(argument, reading, warnings)?));
        } else {
            let tasks = of_file(argument, reading, warnings)?;
            subjects.extend(tasks.into_iter().map(|task| Subject::Exercises(vec![task])));
        }
    }
    if !mixing.keeps_named {
        add_alike(&mut subjects, &from_bank, mixing.seed);
    }
    Ok(subjects)
}
