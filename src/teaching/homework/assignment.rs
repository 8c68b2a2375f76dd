//! The exercises that a student is given to do: the bank, or a lecturer's file.

use std::path::PathBuf;
use std::sync::Arc;

use super::open::file_of;
use super::{Exercise, Sheet, bank, open};
use crate::formats::Reading;
use crate::model::Result;

/// A list of exercises, and where its screen starts. It holds no warning, since one may quote a reference.
#[derive(Clone)]
pub struct Assignment {
    pub title: String,
    /// There is at least one.
    pub exercises: Arc<[Exercise]>,
    /// None for the bank.
    file: Option<PathBuf>,
    /// The exercise that is open at first. With none, the list shows.
    pub first: Option<usize>,
}

impl Assignment {
    pub fn bank() -> Self {
        Self { title: "Exercises".into(), exercises: bank::exercises().into(), file: None, first: None }
    }

    /// An exercise that comes from no file of its own, such as a slide's.
    pub fn of_one(exercise: Exercise) -> Self {
        Self { title: exercise.title.clone(), exercises: [exercise].into(), file: None, first: Some(0) }
    }

    /// Reads a name of the bank or a file.
    pub fn open(argument: &str, reading: &Reading) -> Result<Self> {
        Ok(Self::of(open(argument, reading)?, argument, reading))
    }

    /// For the sheet that `argument` stands for. An exercise of the bank keeps its neighbours.
    pub fn of(sheet: Sheet, argument: &str, reading: &Reading) -> Self {
        let Some(file) = file_of(argument, reading) else {
            let is_wanted = |exercise: &Exercise| exercise.name == sheet.exercises[0].name;
            return Self { first: bank::exercises().iter().position(is_wanted), ..Self::bank() };
        };
        Self {
            title: sheet.title,
            first: (sheet.exercises.len() == 1).then_some(0),
            exercises: sheet.exercises.into(),
            file: Some(reading.disk.resolved(&file).unwrap_or(file)),
        }
    }

    pub fn is_bank(&self) -> bool {
        self.file.is_none()
    }

    /// What an exercise is remembered by. One that a sheet takes from the bank is the bank's.
    pub fn key(&self, index: usize) -> String {
        let exercise = &self.exercises[index];
        let is_original = |original: &Exercise| Arc::ptr_eq(&original.reference, &exercise.reference);
        match self.file.as_ref().filter(|_| !bank::find(&exercise.name).is_some_and(is_original)) {
            Some(file) => format!("{}#{}", file.display(), exercise.name),
            None => exercise.name.clone(),
        }
    }
}
