//! The exercises built into the program, from `assets/exercises`.

use std::path::Path;
use std::sync::LazyLock;

use super::{Exercise, Sheet};
use crate::formats::Reading;

pub const SHEETS: [&str; 5] = [
    include_str!("../../../assets/exercises/automata.yaml"),
    include_str!("../../../assets/exercises/expressions.yaml"),
    include_str!("../../../assets/exercises/languages.yaml"),
    include_str!("../../../assets/exercises/grammars.yaml"),
    include_str!("../../../assets/exercises/machines.yaml"),
];

/// From the first week to the exam.
pub fn exercises() -> &'static [Exercise] {
    static BANK: LazyLock<Vec<Exercise>> = LazyLock::new(|| {
        let read = |source| {
            let sheet = Sheet::read(source, Path::new(""), &Reading::default(), &[]);
            sheet.expect("a test reads the bank").exercises
        };
        let mut exercises: Vec<Exercise> = SHEETS.into_iter().flat_map(read).collect();
        exercises.sort_by_key(|exercise| exercise.level);
        exercises
    });
    &BANK
}

/// By its name.
pub fn find(name: &str) -> Option<&'static Exercise> {
    exercises().iter().find(|exercise| exercise.name == name)
}
