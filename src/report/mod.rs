//! Results, worked solutions, errors and the catalogue, as text or data to print.

mod catalogue;
mod diagnostic;
mod handout;
pub mod recording;
mod result;
mod solution;
mod steps;

pub use catalogue::list;
pub use diagnostic::diagnostic;
pub use handout::Markup;
#[cfg(test)]
pub use result::result_fields;
pub use result::{document, result, summary};
pub use solution::{Style, frame_page, write_solution};
pub use steps::{panes, write_steps};

use serde_json::Value;

use crate::formats::{FileFormat, json, markup};
use crate::model::{Error, Result};
use crate::panes::Look;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Yaml,
    Json,
    Markdown,
    Latex,
    /// One that only an object can be written in.
    File(FileFormat),
}

impl Format {
    pub const ALL: [(&str, Self); 15] = [
        ("text", Self::Text),
        ("yaml", Self::Yaml),
        ("json", Self::Json),
        ("att", Self::File(FileFormat::Att)),
        ("foma", Self::File(FileFormat::Foma)),
        ("jff", Self::File(FileFormat::Jff)),
        ("dot", Self::File(FileFormat::Dot)),
        ("mermaid", Self::File(FileFormat::Mermaid)),
        ("csv", Self::File(FileFormat::Csv)),
        ("gr", Self::File(FileFormat::Gr)),
        ("td", Self::File(FileFormat::Td)),
        ("tikz", Self::File(FileFormat::Tikz)),
        ("svg", Self::File(FileFormat::Svg)),
        ("markdown", Self::Markdown),
        ("latex", Self::Latex),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|own| own.0 == name).map(|own| own.1)
    }

    pub fn markup(self) -> Option<Markup> {
        [Markup::Markdown, Markup::Latex].into_iter().find(|&markup| self == markup.into())
    }

    fn unfit(self, what: &str, others: &str) -> Error {
        let name = Self::ALL.into_iter().find(|own| own.1 == self).map_or("that", |own| own.0);
        Error::bad(format!("{what} cannot be written as {name}")).cure(format!("use --format {others}"))
    }
}

impl From<FileFormat> for Format {
    fn from(format: FileFormat) -> Self {
        match format {
            FileFormat::Yaml => Self::Yaml,
            FileFormat::Json => Self::Json,
            FileFormat::Cfg => Self::Text,
            other => Self::File(other),
        }
    }
}

impl From<Markup> for Format {
    fn from(markup: Markup) -> Self {
        if markup == Markup::Latex { Self::Latex } else { Self::Markdown }
    }
}

/// Something to print, and warnings about what was lost in writing it.
pub type Printed = (String, Vec<String>);

/// Lines that are safe to send to a terminal, each with its line end.
pub fn safe_lines(text: &str, look: Look) -> String {
    text.lines().flat_map(|line| [look.text(line), "\n".into()]).collect()
}

/// Data in the format asked for; `text` is its form for a person.
fn data(
    what: &str,
    format: Format,
    look: Look,
    value: impl Fn() -> Value,
    text: impl Fn() -> String,
) -> Result<Printed> {
    let printed = match format {
        Format::Text => safe_lines(&text(), look),
        Format::Json => json::line(&value(), look.ascii),
        Format::Yaml => {
            // JSON is YAML too, and can escape what the YAML writer would leave as it is.
            let (value, is_safe) = (value(), |yaml: &String| safe_lines(yaml, look) == *yaml);
            serde_yaml::to_string(&value)
                .ok()
                .filter(is_safe)
                .unwrap_or_else(|| json::line(&value, look.ascii))
        }
        Format::Markdown => solution::page("Result", None, &text(), Markup::Markdown, look),
        Format::Latex => solution::page("Result", None, &text(), Markup::Latex, look),
        Format::File(_) => return Err(format.unfit(what, "text, yaml or json")),
    };
    Ok((printed, Vec::new()))
}

/// A table with a header; `value` is the same as data.
pub fn rows(
    head: &[&str],
    rows: Vec<Vec<String>>,
    value: Value,
    format: Format,
    look: Look,
) -> Result<Printed> {
    let all = || [head.iter().map(|&title| title.into()).collect()].into_iter().chain(rows.iter().cloned());
    let spelt = |row: Vec<String>| row.iter().map(|cell| look.text(cell).into_owned()).collect::<Vec<_>>();
    let line = |row: Vec<String>| {
        format!("| {} |\n", row.iter().map(|cell| markup::markdown(cell)).collect::<Vec<_>>().join(" | "))
    };
    match format {
        Format::File(FileFormat::Csv) => Ok((all().map(markup::csv_row).collect(), Vec::new())),
        Format::Markdown => {
            let mut lines: Vec<String> = all().map(spelt).map(line).collect();
            lines.insert(1, format!("|{}\n", "---|".repeat(head.len())));
            Ok((lines.concat(), Vec::new()))
        }
        Format::Latex | Format::File(_) => Err(format.unfit("this table", "text, csv, markdown or json")),
        _ => data(
            "this table",
            format,
            look,
            || value.clone(),
            || crate::model::prose::aligned(&all().map(spelt).collect::<Vec<_>>()),
        ),
    }
}
