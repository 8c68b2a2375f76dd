//! A file of exercises: one, or several under a title.

use std::path::Path;

use super::Exercise;
use super::read::Context;
use crate::formats::Reading;
use crate::formats::exercise::KINDS;
use crate::formats::input::unfenced;
use crate::formats::tree::{Node, Tree, Value};
use crate::model::prose::{and, clipped, counted};
use crate::model::{Error, Result, nearest};
use crate::teaching::fields::Fields;

const KEYS: [&str; 3] = ["kind", "title", "exercises"];

/// Exercises in the order that they are set. There is at least one.
#[derive(Clone)]
pub struct Sheet {
    pub title: String,
    pub exercises: Vec<Exercise>,
    /// What was doubtful in reading the references. They may quote them, so they are for the lecturer alone.
    pub warnings: Vec<String>,
}

impl Sheet {
    /// A sheet of one.
    pub(super) fn of(exercise: Exercise) -> Self {
        Self { title: exercise.title.clone(), exercises: vec![exercise], warnings: Vec::new() }
    }

    /// The text of the file at `path`. A sheet may name exercises of the `bank`.
    pub fn read(source: &str, path: &Path, reading: &Reading, bank: &[Exercise]) -> Result<Self> {
        let source = unfenced(source);
        let tree = Tree::parse(&source, &reading.limits)?;
        let mut context = Context {
            tree: &tree,
            folder: path.parent().unwrap_or(Path::new("")),
            reading,
            warnings: Vec::new(),
        };
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let sheet = if lists_exercises(&tree)? {
            Self::listed(&mut context, &stem, bank)?
        } else {
            Self::of(context.exercise(&tree.root, &stem)?)
        };
        Ok(Self { warnings: context.warnings, ..sheet })
    }

    fn listed(context: &mut Context, stem: &str, bank: &[Exercise]) -> Result<Self> {
        let tree = context.tree;
        let fields = Fields::of(tree, &tree.root, &KEYS)?;
        let nodes = match fields.get("exercises").map(|node| &node.value) {
            Some(Value::List(nodes)) if !nodes.is_empty() => nodes,
            _ => {
                let error = Error::bad("a sheet needs a list of exercises")
                    .cure("write `exercises:`, then `- statement: …` for each");
                return Err(fields.blame("exercises", error));
            }
        };
        let mut exercises: Vec<Exercise> = Vec::new();
        for (node, number) in nodes.iter().zip(1..) {
            let exercise = match &node.value {
                Value::Text(name) => {
                    from_bank(name, bank).map_err(|error| tree.fault(node, &error.cause).cure_of(&error))?
                }
                _ => context.exercise(node, &format!("{stem}-{number}"))?,
            };
            if exercises.iter().any(|earlier| earlier.name == exercise.name) {
                let cause = format!("two exercises are named `{}`", clipped(&exercise.name, 40));
                return Err(tree.fault(node, cause).cure("give each a `name` of its own"));
            }
            exercises.push(exercise);
        }
        Ok(Self { title: fields.text("title")?.unwrap_or(stem).into(), exercises, warnings: Vec::new() })
    }

    /// The exercise with this name, or with this number, counted from 1.
    pub(super) fn select(&self, wanted: &str) -> Result<Self> {
        let named = self.exercises.iter().find(|exercise| exercise.name == wanted);
        let numbered = || self.exercises.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        let exercise = named.or_else(numbered).ok_or_else(|| {
            Error::bad(format!("the sheet has no exercise `{}`", clipped(wanted, 40)))
                .suggest(wanted, self.exercises.iter().map(|exercise| &exercise.name))
        })?;
        Ok(Self { warnings: self.warnings.clone(), ..Self::of(exercise.clone()) })
    }

    /// Its one exercise, for a command that cannot take several.
    pub fn only(&self, file: &str) -> Result<&Exercise> {
        match &self.exercises[..] {
            [only] => Ok(only),
            all => {
                let names = all.iter().map(|exercise| clipped(&exercise.name, 40));
                let first = all.first().map_or("1", |exercise| &exercise.name);
                let cure = format!("say which, as in '{file}#{first}'; it has {}", and(names));
                let cause = format!("this sheet has {}", counted(all.len(), "exercise"));
                Err(Error::bad(cause).command_line_cure(cure))
            }
        }
    }
}

fn lists_exercises(tree: &Tree) -> Result<bool> {
    let [one, several] = KINDS;
    let entries = tree.entries(&tree.root, "kind: exercise")?;
    let is =
        |node: &Node, word: &str| tree.text(node).is_ok_and(|text| text.trim().eq_ignore_ascii_case(word));
    let has = |wanted: &str| entries.iter().find(|(key, _)| is(key, wanted)).map(|(_, value)| value);
    match has("kind") {
        Some(kind) if is(kind, several) => Ok(true),
        Some(kind) if is(kind, one) => Ok(has("exercises").is_some()),
        Some(kind) => {
            Err(tree.fault(kind, "this is no exercise").cure("write `kind: exercise`, or `kind: sheet`"))
        }
        None => Err(tree.fault(&tree.root, "this is no exercise").cure(
            "an exercise's file starts with `kind: exercise`, and has a `statement` and a `reference`",
        )),
    }
}

/// The exercise of that name. The bank is too long to list in an error.
pub(super) fn from_bank(name: &str, bank: &[Exercise]) -> Result<Exercise> {
    if let Some(exercise) = bank.iter().find(|exercise| exercise.name == name.trim()) {
        return Ok(exercise.clone());
    }
    let error = Error::bad(format!("the bank has no exercise `{}`", clipped(name, 40)));
    let names: Vec<&str> = bank.iter().map(|exercise| exercise.name.as_str()).collect();
    Err(match nearest(name, &names) {
        Some(near) => error.cure(format!("did you mean `{near}`?")),
        None => error.command_line_cure("`nerode exercise --list` names them"),
    })
}
