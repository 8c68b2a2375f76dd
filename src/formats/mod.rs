//! Reading and writing files: one module for each format, and `detect` to find out which applies.

mod att;
mod automatarium;
mod decode;
mod detect;
pub mod disk;
mod dot;
mod drawn;
mod edge_lines;
mod edges;
mod equations;
pub mod examples;
pub mod exercise;
mod expression;
pub mod fields;
mod foreign;
mod fsm_designer;
pub mod input;
mod jflap;
pub mod json;
mod json_fields;
pub mod labelled_graph;
mod lookalikes;
mod machine_builder;
pub mod markup;
mod mata;
mod mermaid;
mod native;
mod pace;
mod progress;
mod reading;
mod rules;
mod source;
mod table;
#[cfg(test)]
mod tests;
pub mod tikz;
mod timbuk;
mod title;
pub mod tree;
mod turing_io;
mod turing_programs;
mod written;
pub mod yaml;

pub use decode::normalise;
pub use disk::Disk;
pub use input::Input;
use labelled_graph::Point;
pub use mermaid::escaped as mermaid_label;
pub use native::Layout;
pub use progress::Progress;
pub use reading::Reading;
pub use written::Written;

use crate::model::{Document, Error, Object, Result, is_epsilon};

/// The formats that an object can be saved in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileFormat {
    Yaml,
    Json,
    Att,
    /// `Att`, with ε and the blank spelt as foma reads them.
    Foma,
    /// A grammar's bare rules.
    Cfg,
    /// PACE graphs and decompositions.
    Gr,
    Td,
    Jff,
    Dot,
    Mermaid,
    Csv,
    /// Pictures, which cannot be read. `report` writes them, since they need a layout.
    Tikz,
    Svg,
}

impl FileFormat {
    /// The format that a file's name asks for. A name that promises another is refused, not given YAML.
    pub fn of(path: &std::path::Path) -> Result<Self> {
        match input::extension(path).as_str() {
            "json" => Ok(Self::Json),
            "att" => Ok(Self::Att),
            "cfg" => Ok(Self::Cfg),
            "gr" => Ok(Self::Gr),
            "td" => Ok(Self::Td),
            "jff" => Ok(Self::Jff),
            "dot" | "gv" => Ok(Self::Dot),
            "mmd" | "mermaid" => Ok(Self::Mermaid),
            "csv" => Ok(Self::Csv),
            "tex" | "tikz" => Ok(Self::Tikz),
            "svg" => Ok(Self::Svg),
            "" | "yaml" | "yml" | "txt" => Ok(Self::Yaml),
            other => Err(Error::bad(format!("nerode cannot write .{other} files")).cure(
                "end the name in .yaml, .json, .jff, .dot, .mmd, .csv, .att, .cfg, .gr, .td, .tex or .svg",
            )),
        }
    }

    /// The refusal of an object that this format has no form for.
    pub fn cannot_hold(self, object: &Object) -> Error {
        let name = match self {
            Self::Foma => "att".into(),
            Self::Mermaid => "mmd".into(),
            other => format!("{other:?}").to_lowercase(),
        };
        Error::bad(format!("the .{name} format cannot hold {}", object.describe())).cure("use YAML or JSON")
    }

    #[cfg(test)]
    pub fn write(self, document: &Document, ascii: bool) -> Result<Written> {
        self.write_placed(document, ascii, &[])
    }

    /// JFLAP draws the states at `centres`.
    pub fn write_placed(self, document: &Document, ascii: bool, centres: &[Point]) -> Result<Written> {
        let unfit = || self.cannot_hold(&document.object);
        let lookalike = document.object.alphabet().names().iter().find(|letter| is_epsilon(letter));
        let lookalikes = Vec::from_iter(
            lookalike.map(|letter| format!("the letter `{letter}` will be read back as the empty word")),
        );
        match (self, &document.object) {
            (Self::Yaml, _) => Ok(Written { text: yaml::write(document, ascii), losses: lookalikes }),
            (Self::Json, _) => {
                Ok(Written { text: json::line(&json::fields(document).into(), ascii), losses: lookalikes })
            }
            (Self::Att, Object::Automaton(automaton)) => att::write(automaton, att::Dialect::OpenFst),
            (Self::Foma, Object::Automaton(automaton)) => att::write(automaton, att::Dialect::Foma),
            // Each label would be read back as one letter.
            (Self::Mermaid | Self::Dot, Object::Generalised(_)) => Err(unfit()),
            (Self::Mermaid, object) => mermaid::write(object, ascii).ok_or_else(unfit),
            (Self::Cfg, Object::Grammar(grammar)) => Ok(Written::whole(grammar.text())),
            (Self::Gr, Object::Graph(graph)) => Ok(pace::write_graph(graph)),
            (Self::Td, Object::Decomposition(decomposition)) => Ok(pace::write_decomposition(decomposition)),
            (Self::Jff, object) => jflap::write(object, ascii, centres),
            (Self::Dot, object) => dot::write(object, ascii).ok_or_else(unfit),
            (Self::Csv, object) => table::write(object, ascii).ok_or_else(unfit)?,
            _ => Err(unfit()),
        }
    }
}
