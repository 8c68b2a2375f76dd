//! Finds what `NAME`, `FILE` or `FILE#NAME` stands for.

use std::path::{Path, PathBuf};

use super::sheet::from_bank;
use super::{Sheet, bank};
use crate::formats::{Reading, exercise};
use crate::model::Result;

/// A file, and which of its exercises is meant.
struct Address<'a> {
    file: &'a str,
    selected: Option<&'a str>,
}

impl<'a> Address<'a> {
    /// A file may have a `#` in its own name.
    fn of(argument: &'a str, reading: &Reading) -> Self {
        match argument.rsplit_once('#') {
            Some((file, selected)) if !reading.disk.has(Path::new(argument)) && reading.is_path(file) => {
                Self { file, selected: Some(selected) }
            }
            _ => Self { file: argument, selected: None },
        }
    }
}

/// None if the argument names an exercise of the bank.
pub(super) fn file_of(argument: &str, reading: &Reading) -> Option<PathBuf> {
    let Address { file, .. } = Address::of(argument, reading);
    (file == "-" || reading.is_path(file)).then(|| file.into())
}

/// An exercise of the bank, or a file. Every reference is read now, so that no fault waits for a student.
pub fn open(argument: &str, reading: &Reading) -> Result<Sheet> {
    let Address { file, selected } = Address::of(argument, reading);
    if file_of(argument, reading).is_none() {
        return from_bank(file, bank::exercises()).map(Sheet::of);
    }
    let (source, warning) = reading.file_text(Path::new(file))?;
    let path = Path::new(if file == "-" { "exercise" } else { file });
    let mut sheet =
        Sheet::read(&source, path, reading, bank::exercises()).map_err(|error| error.within(file))?;
    sheet.warnings.extend(warning);
    match selected {
        Some(wanted) => sheet.select(wanted).map_err(|error| error.within(file)),
        None => Ok(sheet),
    }
}

/// Whether an argument that could be an input is for [`open`] instead. A pipe is not looked at, since it can
/// be read only once.
pub fn is_exercise(argument: &str, reading: &Reading) -> bool {
    let Address { file, .. } = Address::of(argument, reading);
    let path = Path::new(file);
    if reading.disk.stamp(path).is_some() {
        reading.file_text(path).is_ok_and(|(text, _)| exercise::recognises(&text))
    } else {
        bank::find(argument).is_some()
    }
}
