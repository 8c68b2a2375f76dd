//! How far a student has got with each exercise, kept from one run of the program to the next.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::formats::Disk;
use crate::model::{Error, Result};
use crate::teaching::grading::Points;
use crate::teaching::homework::Assignment;

/// Of the file's layout.
const VERSION: u64 = 1;
const MOST_BYTES_READ: u64 = 1 << 26;

/// What is remembered of one exercise.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    /// What was asked. Marks earned for another question do not count.
    question: String,
    pub checks: u32,
    pub is_solved: bool,
    /// The best so far.
    pub points: Points,
    /// As it was typed: a machine's text, or a form's fields.
    pub answer: Vec<String>,
}

impl Record {
    pub fn is_tried(&self) -> bool {
        self.checks > 0 || !self.answer.is_empty()
    }
}

type Records = BTreeMap<String, Record>;

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u64,
    exercises: Records,
}

/// By [`Assignment::key`]. The default lasts only as long as its app, as a guest's does.
#[derive(Default)]
pub struct Progress {
    file: Option<PathBuf>,
    records: Records,
}

fn question(assignment: &Assignment, index: usize) -> String {
    let exercise = &assignment.exercises[index];
    format!("{} {:?} {:?}", exercise.statement, exercise.task, exercise.max_states)
}

/// A file that is damaged is copied aside, and one from a later version is refused.
fn read(file: &Path, disk: Disk) -> Result<Records> {
    // Opening a pipe would block.
    if disk.stamp(file).is_none() {
        return Ok(Records::new());
    }
    let mut bytes = Vec::new();
    let read = disk.open(file)?.take(MOST_BYTES_READ).read_to_end(&mut bytes);
    read.map_err(|error| Error::bad(format!("cannot be read: {}", error.kind())))?;
    let json: serde_json::Value = serde_json::from_slice(&bytes).unwrap_or_default();
    if json["version"].as_u64().is_some_and(|version| version > VERSION) {
        return Err(Error::bad("a later version of nerode wrote it").cure("use that version"));
    }
    serde_json::from_value(json).map(|stored: Stored| stored.exercises).or_else(|_| {
        disk.save(&file.with_extension("damaged"), &String::from_utf8_lossy(&bytes))?;
        Ok(Records::new())
    })
}

impl Progress {
    /// That of the user who runs the program.
    pub fn of_user(disk: Disk) -> Self {
        disk.state_folder().map(|folder| Self::kept_in(&folder)).unwrap_or_default()
    }

    pub(super) fn kept_in(folder: &Path) -> Self {
        Self { file: Some(folder.join("progress.json")), records: Records::new() }
    }

    /// Takes in what is on disk, which another window may have changed.
    pub(super) fn load(&mut self, disk: Disk) -> Result<()> {
        if let Some(file) = &self.file {
            self.records.extend(read(file, disk).map_err(|error| error.within(&file.to_string_lossy()))?);
        }
        Ok(())
    }

    /// If the lecturer has changed the question since, only the answer is left.
    pub(super) fn record(&self, assignment: &Assignment, index: usize) -> Record {
        let question = question(assignment, index);
        match self.records.get(&assignment.key(index)).cloned().unwrap_or_default() {
            record if record.question == question => record,
            outdated => Record { question, answer: outdated.answer, ..Record::default() },
        }
    }

    /// Even if the disk fails, the change lasts as long as the app.
    pub(super) fn update(
        &mut self,
        assignment: &Assignment,
        index: usize,
        disk: Disk,
        change: impl FnOnce(&mut Record),
    ) -> Result<()> {
        let loaded = self.load(disk);
        let old = self.record(assignment, index);
        let mut record = old.clone();
        change(&mut record);
        if record == old {
            return Ok(());
        }
        self.records.insert(assignment.key(index), record);
        loaded?;
        let Some(file) = &self.file else { return Ok(()) };
        let stored = Stored { version: VERSION, exercises: self.records.clone() };
        let text = serde_json::to_string_pretty(&stored).expect("the keys are strings");
        disk.make_folder_for(file);
        disk.save(file, &(text + "\n"))
    }
}
