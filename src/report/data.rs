//! Data and tables, in whichever format was asked for.

use serde_json::Value;

use super::{Format, Markup, safe_lines, solution};
use crate::formats::{FileFormat, Written, json, markup};
use crate::model::Result;
use crate::model::prose::aligned;
use crate::panes::Look;

/// Data in the format asked for; `text` is its form for a person.
pub fn data(
    what: &str,
    format: Format,
    look: Look,
    value: impl Fn() -> Value,
    text: impl Fn() -> String,
) -> Result<Written> {
    let printed = match format {
        Format::Text => safe_lines(&text(), look),
        Format::Json => json::line(&value(), look.ascii),
        Format::Yaml => {
            // JSON is YAML too, and can escape what the YAML writer would leave as it is.
            let value = value();
            let is_safe = |yaml: &String| safe_lines(yaml, look) == *yaml;
            serde_yaml::to_string(&value)
                .ok()
                .filter(is_safe)
                .unwrap_or_else(|| json::line(&value, look.ascii))
        }
        Format::Markdown => solution::page("Result", None, &text(), Markup::Markdown, look),
        Format::Latex => solution::page("Result", None, &text(), Markup::Latex, look),
        Format::Html | Format::File(_) => return Err(format.unfit(what, "text, yaml or json")),
    };
    Ok(Written::whole(printed))
}

/// A table with a header; `value` is the same as data.
pub fn rows(
    head: &[&str],
    rows: Vec<Vec<String>>,
    value: Value,
    format: Format,
    look: Look,
) -> Result<Written> {
    let all = || [head.iter().map(|&title| title.into()).collect()].into_iter().chain(rows.iter().cloned());
    let spelt = |row: Vec<String>| row.iter().map(|cell| look.text(cell).into_owned()).collect::<Vec<_>>();
    let line = |row: Vec<String>| {
        format!("| {} |\n", row.iter().map(|cell| markup::markdown(cell)).collect::<Vec<_>>().join(" | "))
    };
    match format {
        Format::File(FileFormat::Csv) => Ok(Written::whole(all().map(markup::csv_row).collect())),
        Format::Markdown => {
            let mut lines: Vec<String> = all().map(spelt).map(line).collect();
            lines.insert(1, format!("|{}\n", "---|".repeat(head.len())));
            Ok(Written::whole(lines.concat()))
        }
        Format::Latex | Format::Html | Format::File(_) => {
            Err(format.unfit("this table", "text, csv, markdown or json"))
        }
        _ => data(
            "this table",
            format,
            look,
            || value.clone(),
            || aligned(&all().map(spelt).collect::<Vec<_>>()),
        ),
    }
}
