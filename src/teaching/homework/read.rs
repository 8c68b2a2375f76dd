//! Reads one exercise, and refuses one whose keys contradict each other.

use std::path::Path;
use std::sync::Arc;

use serde_json::Value as Json;

use super::word_lists::{doubt_of_supply, read_word};
use super::{Exercise, Level, Task};
use crate::formats::Reading;
use crate::formats::tree::{Node, Tree, Value};
use crate::model::notation::lists;
use crate::model::prose::{clipped, counted, set};
use crate::model::{Alphabet, Document, Error, Kind, Limits, Object, Result, is_epsilon};
use crate::teaching::fields::Fields;
use crate::teaching::grading::{Grader, MachineKind, Points, input_letters, minimal_automaton};

const KEYS: [&str; 18] = [
    "kind",
    "name",
    "title",
    "statement",
    "hint",
    "level",
    "course",
    "alphabet",
    "reference",
    "points",
    "task",
    "build",
    "max_states",
    "tapes",
    "inside",
    "outside",
    "min_length",
    "words",
];
/// For each of [`Task::NAMES`], the keys that no other task has.
const TASK_KEYS: [&[&str]; 3] =
    [&["build", "max_states", "tapes"], &["inside", "outside", "min_length"], &["words"]];
/// How many words are asked for on each side, unless the file says.
const USUAL_WORDS: usize = 2;
/// Opening a file spends so many steps on finding out whether `max_states` can be met.
const MINIMISING_STEPS: u64 = 200_000;

/// What the exercises of one file share.
pub(super) struct Context<'a> {
    pub tree: &'a Tree<'a>,
    /// Where a reference's file is looked for.
    pub folder: &'a Path,
    pub reading: &'a Reading,
    pub warnings: Vec<String>,
}

impl<'a> Context<'a> {
    /// `usual_name` is for one that has no `name`.
    pub fn exercise(&mut self, node: &'a Node, usual_name: &str) -> Result<Exercise> {
        let fields = Fields::of(self.tree, node, &KEYS)?;
        let text = |key| Ok::<_, Error>(fields.text(key)?.filter(|text| !text.is_empty()).map(String::from));
        let statement = text("statement")?
            .ok_or_else(|| missing(&fields, "statement", "The words over a and b that end with abb."))?;
        let declared = declared_alphabet(&fields)?;
        let reference = self.reference(&fields, &declared)?;
        let alphabet = alphabet(&fields, declared, &reference)?;
        let name = text("name")?.unwrap_or_else(|| usual_name.into());
        let exercise = Exercise {
            title: text("title")?.unwrap_or_else(|| name.clone()),
            name,
            statement,
            hint: text("hint")?,
            level: choice(&fields, "level", &Level::ALL.map(Level::name))?.map(|index| Level::ALL[index]),
            course: text("course")?,
            points: points(&fields)?,
            max_states: number(&fields, "max_states")?,
            task: task(&fields, &alphabet, &self.reading.limits)?,
            compares_tapes: switch(&fields, "tapes")?,
            alphabet,
            reference: Arc::new(reference),
        };
        check_reference(&exercise).map_err(|error| fields.blame("reference", error))?;
        check_size(&exercise, self.reading.limits).map_err(|error| fields.blame("max_states", error))?;
        if let Some(doubt) = doubt_of_supply(&exercise, self.reading.limits) {
            self.warnings.push(format!("line {}: {doubt}", self.tree.line(node)));
        }
        Ok(exercise)
    }

    fn reference(&mut self, fields: &Fields, alphabet: &Alphabet) -> Result<Object> {
        let node = fields.get("reference").filter(|node| !node.is_blank());
        let node = node.ok_or_else(|| missing(fields, "reference", "(a+b)*abb"))?;
        let reading =
            Reading { alphabet: alphabet.clone(), expected: alphabet.clone(), ..self.reading.clone() };
        let blame = |error| fields.blame("reference", error);
        let document = match &node.value {
            Value::Text(text) => self.written_reference(text.trim(), node, &reading)?,
            Value::Map(_) => reading.text(&json_of(node).to_string(), "json").map_err(blame)?,
            Value::List(_) => {
                return Err(blame(Error::bad("the reference is a list").cure("put an expression in quotes")));
            }
        };
        Grader::check(&document.object).map_err(blame)?;
        for warning in document.warnings {
            self.warnings.push(format!("line {}: {warning}", self.tree.line(node)));
        }
        Ok(document.object)
    }

    /// A file's name, an input on one line, or a whole file's text.
    fn written_reference(&self, text: &str, node: &Node, reading: &Reading) -> Result<Document> {
        let beside = self.folder.join(text);
        let read = if text.contains('\n') || text == "-" {
            reading.text(text, "")
        } else if reading.disk.stamp(&beside).is_some() || reading.is_path(text) {
            // The fault lies in that file, or else it is that there is none.
            return reading.file(&beside).map(|input| input.document).map_err(|error| match error.place {
                Some(_) => error,
                None => {
                    self.tree.fault(node, format!("{}: {}", beside.display(), error.cause)).cure_of(&error)
                }
            });
        } else {
            reading.input(text).map(|input| input.document)
        };
        read.map_err(|error| {
            let unowned = Error::bad(&error.cause).cure_of(&error);
            let placed = error.place.clone().into_iter().fold(unowned, Error::placed);
            self.tree.rehouse(placed, node)
        })
    }
}

/// For a machine that is written in place.
fn json_of(node: &Node) -> Json {
    let key_of = |key: &Node| match &key.value {
        Value::Text(text) => text.clone(),
        Value::List(items) => items
            .iter()
            .filter_map(|item| json_of(item).as_str().map(String::from))
            .collect::<Vec<_>>()
            .join(","),
        Value::Map(_) => json_of(key).to_string(),
    };
    match &node.value {
        Value::Text(text) => text.as_str().into(),
        Value::List(items) => items.iter().map(json_of).collect(),
        Value::Map(entries) => entries.iter().map(|(key, value)| (key_of(key), json_of(value))).collect(),
    }
}

fn missing(fields: &Fields, key: &str, example: &str) -> Error {
    let error = Error::bad(format!("the exercise has no `{key}`"));
    fields.blame(key, error.cure(format!("add a line such as `{key}: {example}`")))
}

fn refusal(key: &str, text: &str) -> Error {
    Error::bad(format!("`{key}` cannot be `{}`", clipped(text, 40)))
}

/// The value of a key, unless it is left blank.
fn given<'a>(fields: &Fields<'a>, key: &str) -> Result<Option<&'a str>> {
    Ok(fields.text(key)?.filter(|text| !text.is_empty()))
}

/// The index in `names` of a key's value.
fn choice(fields: &Fields, key: &str, names: &[&str]) -> Result<Option<usize>> {
    let Some(text) = given(fields, key)? else { return Ok(None) };
    let name = text.to_lowercase().replace([' ', '_'], "-");
    let index = names.iter().position(|known| *known == name);
    index.map(Some).ok_or_else(|| fields.blame(key, refusal(key, text).suggest(&name, names)))
}

fn switch(fields: &Fields, key: &str) -> Result<bool> {
    let Some(text) = given(fields, key)? else { return Ok(false) };
    match text.to_lowercase().as_str() {
        "true" | "yes" | "on" => Ok(true),
        "false" | "no" | "off" => Ok(false),
        _ => Err(fields.blame(key, refusal(key, text).cure("write true or false"))),
    }
}

fn number(fields: &Fields, key: &str) -> Result<Option<usize>> {
    let wrong = |text| fields.blame(key, refusal(key, text).cure("write a whole number, such as 4"));
    given(fields, key)?.map(|text| text.parse().map_err(|_| wrong(text))).transpose()
}

fn points(fields: &Fields) -> Result<Points> {
    let Some(text) = given(fields, "points")? else { return Ok(Points::USUAL) };
    let wrong = || fields.blame("points", refusal("points", text).cure("write a number such as 10 or 2.5"));
    Points::parse(text).ok_or_else(wrong)
}

fn declared_alphabet(fields: &Fields) -> Result<Alphabet> {
    if let Some(Value::Text(letters)) = fields.get("alphabet").map(|node| &node.value) {
        return Ok(lists::alphabet(letters));
    }
    Ok(Alphabet::new(fields.texts("alphabet")?.into_iter().filter(|letter| !is_epsilon(letter))))
}

/// The declared one, or else the reference's.
fn alphabet(fields: &Fields, declared: Alphabet, reference: &Object) -> Result<Alphabet> {
    if let Object::Trees(automaton) = reference {
        return Ok(Alphabet::new(automaton.named_ranks().map(|(label, arity)| format!("{label}/{arity}"))));
    }
    let letters = input_letters(reference);
    if declared.is_empty() {
        return Ok(letters);
    }
    match letters.names().iter().find(|letter| declared.find(letter).is_none()) {
        Some(stray) if !Kind::Turing.admits(reference) => {
            let known = clipped(&set(declared.names()), 40);
            let error =
                Error::bad(format!("the reference has the letter `{stray}`, which is not in {known}"));
            Err(fields.blame("reference", error.cure("add it to `alphabet`, or correct the reference")))
        }
        _ => Ok(declared),
    }
}

/// The task that `task` names, or else the one whose keys are there.
fn task(fields: &Fields, alphabet: &Alphabet, limits: &Limits) -> Result<Task> {
    let key_of = |task: usize| TASK_KEYS[task].iter().find(|key| fields.get(key).is_some());
    let tasks = 0..Task::NAMES.len();
    let implied = tasks.clone().find(|&task| key_of(task).is_some());
    let chosen = choice(fields, "task", &Task::NAMES)?.or(implied).unwrap_or_default();
    if let Some(stray) = tasks.filter(|&task| task != chosen).find_map(key_of) {
        let error = Error::bad(format!("`{stray}` is not for the task `{}`", Task::NAMES[chosen]));
        return Err(fields.blame(stray, error.cure("remove it, or make it a second exercise")));
    }
    match Task::NAMES[chosen] {
        "words" => words_task(fields),
        "residuals" => residuals_task(fields, alphabet, limits),
        _ => {
            let name = given(fields, "build")?.ok_or_else(|| missing(fields, "build", "dfa"))?;
            let unknown = || refusal("build", name).suggest(name, MachineKind::ALL.map(MachineKind::name));
            MachineKind::named(name).map(Task::Build).ok_or_else(|| fields.blame("build", unknown()))
        }
    }
}

fn words_task(fields: &Fields) -> Result<Task> {
    let inside = number(fields, "inside")?.unwrap_or(USUAL_WORDS);
    let outside = number(fields, "outside")?.unwrap_or(USUAL_WORDS);
    if inside == 0 && outside == 0 {
        return Err(fields.blame("inside", Error::bad("no word is asked for").cure("ask for at least one")));
    }
    Ok(Task::Words { inside, outside, min_length: number(fields, "min_length")?.unwrap_or_default() })
}

fn residuals_task(fields: &Fields, alphabet: &Alphabet, limits: &Limits) -> Result<Task> {
    let blame = |error| fields.blame("words", error);
    let [first, second] = fields.texts("words")?[..] else {
        return Err(blame(Error::bad("two words are needed").cure("write them as `words: [ab, ba]`")));
    };
    let spelt = |typed| read_word(typed, alphabet, limits).map(|word| alphabet.spell(&word)).map_err(blame);
    Ok(Task::Residuals { first: spelt(first)?, second: spelt(second)? })
}

/// Trees are no words, and only some machines write.
fn check_reference(exercise: &Exercise) -> Result<()> {
    let kind = exercise.task.kind();
    let reference = &*exercise.reference;
    let described = reference.describe();
    if exercise.compares_tapes && !(Kind::Turing.admits(reference) && kind == Some(MachineKind::Turing)) {
        return Err(Error::bad("`tapes` needs a Turing machine, both to build and as the reference")
            .cure("remove `tapes`, or give one"));
    }
    let is_of_kind = [
        (MachineKind::TreeAutomaton, Kind::Trees.admits(reference)),
        (MachineKind::Transducer, matches!(reference, Object::Transducer(_))),
    ];
    for (special, is_reference) in is_of_kind {
        if is_reference && kind != Some(special) {
            return Err(Error::bad(format!(
                "the reference is {described}, so only such a one can be asked for"
            ))
            .cure(format!("write `build: {}`", special.name())));
        }
        if !is_reference && kind == Some(special) {
            return Err(Error::bad(format!(
                "{} is asked for, but the reference is {described}",
                special.noun()
            ))
            .cure(format!("give {} as the reference", special.noun())));
        }
    }
    Ok(())
}

fn check_size(exercise: &Exercise, limits: Limits) -> Result<()> {
    let (Some(most), Some(kind)) = (exercise.max_states, exercise.task.kind()) else { return Ok(()) };
    if !kind.has_states() {
        return Err(Error::bad(format!("{} has no states", kind.noun())).cure("remove `max_states`"));
    }
    let limits = Limits { steps: MINIMISING_STEPS, ..limits };
    let minimal = (kind == MachineKind::Dfa).then(|| minimal_automaton(&exercise.reference, true, limits));
    let least = minimal.flatten().map_or(1, |automaton| automaton.states().len());
    if most < least {
        let cause = format!("{} for this language needs {}", kind.noun(), counted(least, "state"));
        return Err(Error::bad(cause).cure(format!("raise `max_states` to {least}")));
    }
    Ok(())
}
