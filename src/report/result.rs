//! An algorithm's result, whole or in figures.

use serde_json::{Map, Value};

use super::{Format, Printed, data, safe_lines};
use crate::formats::{FileFormat, json, markup};
use crate::job::Outcome;
use crate::model::prose::aligned;
use crate::model::{Automaton, Document, EPSILON, Object, Result, Transitions};
use crate::panes::Look;

/// With no format, an object prints as YAML, so that commands pipe, and anything else as text.
pub fn result(outcome: &Outcome, format: Option<Format>, look: Look) -> Result<Printed> {
    if let (Some(table), Some(Format::File(FileFormat::Csv))) = (&outcome.table, format) {
        return Ok((table.iter().cloned().map(markup::csv_row).collect(), Vec::new()));
    }
    match outcome
        .object
        .clone()
        .or_else(|| matches!(format, Some(Format::File(_))).then(&*outcome.file).flatten())
    {
        Some(object) if format != Some(Format::Json) => document(&Document::of(object), format, look),
        _ => data(
            "this result",
            format.unwrap_or(Format::Text),
            look,
            || result_fields(outcome),
            &*outcome.text,
        ),
    }
}

pub fn document(document: &Document, format: Option<Format>, look: Look) -> Result<Printed> {
    let file_format = match (format.unwrap_or(Format::Yaml), &document.object) {
        (Format::Text, Object::Automaton(automaton)) => {
            return Ok((safe_lines(&table(automaton, look), look), Vec::new()));
        }
        (Format::Text, Object::Regex(regex)) => {
            let text = if look.ascii { regex.ascii_text() } else { regex.text() };
            return Ok((safe_lines(&text, look), Vec::new()));
        }
        (Format::Text, Object::Grammar(grammar)) => {
            return Ok((safe_lines(&grammar.text(), look), Vec::new()));
        }
        (Format::Text, Object::Monoid(monoid)) => {
            let head = ["·"].into_iter().chain(monoid.elements().map(|y| monoid.name(y))).collect();
            let row = |x| {
                [x].into_iter()
                    .chain(monoid.elements().map(|y| monoid.product(x, y)))
                    .map(|z| monoid.name(z))
                    .collect()
            };
            let rows = [head].into_iter().chain(monoid.elements().map(row));
            return Ok((
                aligned(
                    &rows
                        .map(|row: Vec<&str>| row.iter().map(|name| look.text(name).into()).collect())
                        .collect::<Vec<_>>(),
                ),
                Vec::new(),
            ));
        }
        (Format::Json, _) => FileFormat::Json,
        (Format::File(format), _) => format,
        (format @ (Format::Markdown | Format::Latex), _) => {
            let (title, markup) = (
                document.name.as_deref().unwrap_or("Result"),
                format.markup().unwrap_or(super::Markup::Markdown),
            );
            return Ok((super::solution::page(title, Some(document), "", markup, look), Vec::new()));
        }
        (Format::Yaml | Format::Text, _) => FileFormat::Yaml,
    };
    file_format.write(document, look.ascii)
}

fn verdict_fields(outcome: &Outcome) -> Map<String, Value> {
    outcome.verdict.map(|verdict| (verdict.key().into(), verdict.answer().into())).into_iter().collect()
}

pub fn result_fields(outcome: &Outcome) -> Value {
    let mut fields = verdict_fields(outcome);
    // What an open question has found so far is data too, though it does not print as the answer.
    let object = outcome.object.clone().or_else(|| outcome.is_undecided().then(&*outcome.file).flatten());
    fields.extend(object.iter().flat_map(|object| json::fields(&Document::of(object.clone()))));
    if let Value::Object(own) = (outcome.fields)() {
        fields.extend(own);
    }
    fields.into()
}

pub fn summary(outcome: &Outcome, steps: u64, format: Option<Format>, look: Look) -> Result<Printed> {
    let mut fields = verdict_fields(outcome);
    fields.extend(outcome.sizes.iter().map(|size| (size.name.into(), size.value.into())));
    fields.insert("steps".into(), steps.into());
    let text = || fields.iter().map(|(key, value)| format!("{key}: {value}\n")).collect();
    data("a summary", format.unwrap_or(Format::Text), look, || fields.clone().into(), text)
}

fn table(automaton: &Automaton, look: Look) -> String {
    let names = automaton.names.distinct();
    let letters = || automaton.alphabet.letters().chain(automaton.has_epsilon().then_some(EPSILON));
    let head =
        ["", ""].into_iter().chain(letters().map(|a| automaton.alphabet.name(a))).map(String::from).collect();
    let row = |p| {
        let targets = |a| automaton.targets(p, a).map(|q| names[q].as_str()).collect::<Vec<_>>().join(",");
        let cells = letters().map(targets).map(|cell| if cell.is_empty() { "–".into() } else { cell });
        [automaton.marks(p), names[p].clone()].into_iter().chain(cells).collect()
    };
    let rows = [head].into_iter().chain(automaton.states().map(row));
    aligned(
        &rows
            .map(|row: Vec<String>| row.iter().map(|cell| look.text(cell).into()).collect())
            .collect::<Vec<_>>(),
    )
}
