//! An algorithm's result, whole or in figures.

use serde_json::{Map, Value};

use super::data::data;
use super::figure::{Figure, svg, tikz_page};
use super::solution::page;
use super::{Format, Markup, safe_lines};
use crate::formats::{FileFormat, Written, json, markup};
use crate::job::Outcome;
use crate::model::prose::aligned;
use crate::model::{Automaton, Document, EPSILON, MonoidTable, Object, Result, Symbol, Transitions};
use crate::panes::Look;

/// With no format, an object prints as YAML, so that commands pipe, and anything else as text.
pub fn result(outcome: &Outcome, format: Option<Format>, look: Look) -> Result<Written> {
    if let (Some(table), Some(Format::File(FileFormat::Csv))) = (&outcome.table, format) {
        return Ok(Written::whole(table.iter().cloned().map(markup::csv_row).collect()));
    }
    let wants_file = matches!(format, Some(Format::File(_)));
    let object = outcome.object().or_else(|| if wants_file { (outcome.file)() } else { None });
    match object {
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

/// An object in any format, or else as YAML.
pub fn document(document: &Document, format: Option<Format>, look: Look) -> Result<Written> {
    let title = document.name.as_deref().unwrap_or("Result");
    let text = match (format.unwrap_or(Format::Yaml), &document.object) {
        (Format::Text, Object::Automaton(automaton)) => safe_lines(&transition_table(automaton, look), look),
        (Format::Text, Object::Regex(regex)) if look.ascii => safe_lines(&regex.ascii_text(), look),
        (Format::Text, Object::Regex(regex)) => safe_lines(&regex.text(), look),
        (Format::Text, Object::Grammar(grammar)) => safe_lines(&grammar.text(), look),
        (Format::Text, Object::Monoid(monoid)) => multiplication_table(monoid, look),
        (Format::Markdown, _) => page(title, Some(document), "", Markup::Markdown, look),
        (Format::Latex, _) => page(title, Some(document), "", Markup::Latex, look),
        (Format::Html, _) => return Err(Format::Html.unfit("a result", "html with --steps")),
        (Format::Yaml | Format::Text, _) => return file(document, FileFormat::Yaml, look.ascii),
        (Format::Json, _) => return file(document, FileFormat::Json, look.ascii),
        (Format::File(format), _) => return file(document, format, look.ascii),
    };
    Ok(Written::whole(text).without_tests_of(document))
}

/// An object as a file, laid out first if the format draws it.
pub fn file(document: &Document, format: FileFormat, ascii: bool) -> Result<Written> {
    if let Object::Failing(automaton) = &document.object
        && !matches!(format, FileFormat::Yaml | FileFormat::Json | FileFormat::Svg)
    {
        let marked = Document { object: Object::Automaton(automaton.marked()), ..document.clone() };
        let mut written = file(&marked, format, ascii)?;
        written.losses.push("read back, its failure transitions will be ordinary ones".into());
        return Ok(written);
    }
    let figure = || Figure::of_object(&document.object).ok_or_else(|| format.cannot_hold(&document.object));
    let written = match format {
        FileFormat::Yaml | FileFormat::Json => return format.write_placed(document, ascii, &[]),
        FileFormat::Svg => Written::whole(svg(&figure()?, ascii)),
        FileFormat::Tikz => Written::whole(tikz_page(&figure()?)),
        FileFormat::Jff => {
            let centres = figure().map(|figure| figure.centres()).unwrap_or_default();
            format.write_placed(document, ascii, &centres)?
        }
        _ => format.write_placed(document, ascii, &[])?,
    };
    Ok(written.without_tests_of(document))
}

fn verdict_fields(outcome: &Outcome) -> Map<String, Value> {
    outcome.verdict.map(|verdict| (verdict.key().into(), verdict.answer().into())).into_iter().collect()
}

/// The verdict, then the object, then whatever else the algorithm has found.
pub fn result_fields(outcome: &Outcome) -> Value {
    let mut fields = verdict_fields(outcome);
    // What an open question has found so far is data too, though it does not print as the answer.
    let object = outcome.object().or_else(|| outcome.is_undecided().then(&*outcome.file).flatten());
    fields.extend(object.iter().flat_map(|object| json::fields(&Document::of(object.clone()))));
    if let Value::Object(particular) = (outcome.fields)() {
        fields.extend(particular);
    }
    fields.into()
}

/// What `--summary` prints.
pub fn summary(outcome: &Outcome, steps: u64, format: Option<Format>, look: Look) -> Result<Written> {
    let mut fields = verdict_fields(outcome);
    fields.extend(outcome.sizes.iter().map(|size| (size.name.into(), size.value.into())));
    fields.insert("steps".into(), steps.into());
    let text = || fields.iter().map(|(key, value)| format!("{key}: {value}\n")).collect();
    data("a summary", format.unwrap_or(Format::Text), look, || fields.clone().into(), text)
}

fn multiplication_table(monoid: &MonoidTable, look: Look) -> String {
    let name = |element| look.text(monoid.name(element)).into_owned();
    let mut rows =
        vec![[look.text("·").into_owned()].into_iter().chain(monoid.elements().map(name)).collect()];
    for x in monoid.elements() {
        let products = monoid.elements().map(|y| monoid.product(x, y));
        rows.push([x].into_iter().chain(products).map(name).collect());
    }
    aligned(&rows)
}

/// Letters that act alike share a column, as far as its title can be read back.
fn letters_by_column(automaton: &Automaton, look: Look) -> Vec<Vec<Symbol>> {
    let alphabet = &automaton.alphabet;
    let is_unlistable =
        |a| !alphabet.name(a).chars().all(|sign| sign.is_alphanumeric() || "._@".contains(sign));
    // A range of numbers needs a dash that ASCII lacks.
    let classes = automaton.classes().filter(|_| !(look.ascii && alphabet.has_long_symbol()));
    match classes.and_then(|classes| classes.setting_apart(is_unlistable)) {
        Some(classes) => (0..classes.len()).map(|class| classes.members(class).to_vec()).collect(),
        None => alphabet.letters().map(|a| vec![a]).collect(),
    }
}

fn transition_table(automaton: &Automaton, look: Look) -> String {
    let names = automaton.names.distinct();
    let alphabet = &automaton.alphabet;
    let mut columns = letters_by_column(automaton, look);
    columns.extend(automaton.has_epsilon().then(|| vec![EPSILON]));
    let letters = || columns.iter().map(|column| column[0]);
    let titles = columns.iter().map(|column| alphabet.ranges(column, |a| alphabet.name(a)).join(","));
    let head = [String::new(), String::new()].into_iter().chain(titles).collect();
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::Reading;
    use crate::model::{Alphabet, Names};
    use crate::testing::automaton_from;

    fn printed(automaton: &Automaton, format: Format) -> String {
        document(&Document::of(Object::Automaton(automaton.clone())), Some(format), Look::default())
            .unwrap()
            .text
    }

    #[test]
    fn ranges_in_a_table_or_a_figure_read_back() {
        let bytes = Alphabet::new((0..256).map(|byte| byte.to_string()));
        let transitions = bytes.letters().map(|a| (0, a, usize::from(a == 10)));
        let line = Automaton::new(bytes.clone(), Names::numbered(2), [0], [1], transitions);
        let word = automaton_from("glushkov", &["[a-zα-δ0-9,]+x"], &[]);
        assert!(printed(&line, Format::Text).contains("0–9,11–255"));
        assert!(printed(&word, Format::Text).contains("0-9,a-w,y,z"));
        for automaton in [line, word] {
            for format in [Format::Text, Format::File(FileFormat::Tikz)] {
                let text = printed(&automaton, format);
                let Object::Automaton(read) = Reading::default().text(&text, "").unwrap().object else {
                    panic!("{text}")
                };
                assert_eq!(format!("{read:?}"), format!("{automaton:?}"), "{text}");
            }
        }
    }
}
