mod bank;
mod checks;
mod files;
mod predicates;
mod stops;

use std::path::Path;

use super::{Check, Exercise, Sheet};
use crate::formats::Reading;
use crate::model::{Limits, Result};
use crate::teaching::grading::Effort;

fn effort() -> Effort {
    Effort::within(Limits::default())
}

fn sheet(source: &str) -> Result<Sheet> {
    Sheet::read(source, Path::new("week.yaml"), &Reading::default(), super::bank::exercises())
}

fn from_bank(name: &str) -> &'static Exercise {
    super::bank::find(name).unwrap()
}

/// An answer of several lines is a file's text.
fn checked(exercise: &Exercise, typed: &str) -> Result<Check> {
    let reading = Reading::default();
    let answer = if typed.contains('\n') {
        super::Answer::Machine(Box::new(exercise.reading(&reading).text(typed, "")?.object))
    } else {
        exercise.read_answer(typed, &reading)?.0
    };
    exercise.check(&answer, effort())
}
