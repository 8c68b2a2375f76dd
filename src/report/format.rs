//! The forms that output can take.

use crate::formats::FileFormat;
use crate::model::Error;
use crate::panes::Look;

/// The language of a document to hand out.
#[derive(Clone, Copy, PartialEq)]
pub enum Markup {
    Markdown,
    Latex,
}

/// The language of a figure.
#[derive(Clone, Copy, PartialEq)]
pub enum Drawing {
    Svg,
    Tikz,
}

/// What `--format` names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Yaml,
    Json,
    Markdown,
    Latex,
    /// A page that steps.
    Html,
    /// One that only an object can be written in.
    File(FileFormat),
}

impl Format {
    pub const ALL: [(&str, Self); 16] = [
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
        ("html", Self::Html),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|&(known, _)| known == name).map(|(_, format)| format)
    }

    pub fn markup(self) -> Option<Markup> {
        [Markup::Markdown, Markup::Latex].into_iter().find(|&markup| self == markup.into())
    }

    pub fn drawing(self) -> Option<Drawing> {
        match self {
            Self::File(FileFormat::Svg) => Some(Drawing::Svg),
            Self::File(FileFormat::Tikz) => Some(Drawing::Tikz),
            _ => None,
        }
    }

    /// The refusal to write `what` in it, which suggests the `others`.
    pub fn unfit(self, what: &str, others: &str) -> Error {
        let name = Self::ALL.into_iter().find(|&(_, format)| format == self).map_or("that", |(name, _)| name);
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

/// Lines that are safe to send to a terminal, each with its line end.
pub fn safe_lines(text: &str, look: Look) -> String {
    text.lines().flat_map(|line| [look.text(line), "\n".into()]).collect()
}
