//! Finds out which format a text is in. Each format says how sure it is, and the surest reads the text.

use super::source::{Claim, Source};
use super::turing_programs::{five_columns, one_line, simulator};
use super::{
    att, automatarium, dot, edges, equations, exercise, foreign, fsm_designer, jflap, mata, mermaid, native,
    pace, rules, table, tikz, timbuk, title, turing_io,
};
use crate::model::{Document, Result};

/// A row of [`FORMATS`].
pub struct Format {
    /// As in "read as …". It is empty for nerode's own.
    pub name: &'static str,
    /// An argument that ends in one of these is a file, never an expression.
    pub extensions: &'static [&'static str],
    pub claim: fn(&Source) -> Claim,
    pub read: fn(&Source) -> Result<Document>,
}

const fn row(
    name: &'static str,
    extensions: &'static [&'static str],
    claim: fn(&Source) -> Claim,
    read: fn(&Source) -> Result<Document>,
) -> Format {
    Format { name, extensions, claim, read }
}

/// Between equal claims, the earlier row wins. A five-column program can pass for an `.att` file, and a
/// foreign format for JFLAP's XML or for DOT, so those two are asked early. Mermaid comes before them, as it
/// shares `%%{` with Ragel and `graph` with DOT. An exercise may hold a reference in any format.
pub const FORMATS: [Format; 24] = [
    row("an exercise", &[], exercise::claim, exercise::refuse),
    row("a Mermaid diagram", &["mmd", "mermaid"], mermaid::claim, mermaid::read),
    row("a five-column Turing program", &["tm"], five_columns::claim, five_columns::read),
    row("a format that is not read", foreign::EXTENSIONS, foreign::claim, foreign::refuse),
    row("an .att file", &["att"], att::claim, att::read),
    row("a JFLAP file", &["jff", "jflap", "xml"], jflap::claim, jflap::read),
    row("a Graphviz graph", &["dot", "gv"], dot::claim, dot::read),
    row("a TikZ picture", &["tex", "tikz"], tikz::claim, tikz::read),
    row("a .mata file", &["mata"], mata::claim, mata::read),
    row("an Automatarium project", &["ao"], automatarium::claim, automatarium::read),
    row("a drawing from Evan Wallace's designer", &[], fsm_designer::claim, fsm_designer::read),
    row("a turingmachinesimulator.com program", &[], simulator::claim, simulator::read),
    row("a Turing machine on one line", &[], one_line::claim, one_line::read),
    row("a turingmachine.io program", &[], turing_io::claim, turing_io::read),
    row("an edge list", &edges::EXTENSIONS, edges::claim, edges::read),
    row("a table", &table::EXTENSIONS, table::claim, table::read),
    row("an automaton's definition", &[], table::definition::claim, table::definition::read),
    row("a Timbuk automaton", &["tmb", "timbuk"], timbuk::claim, timbuk::read),
    row("a PACE graph", &["gr"], pace::claim_graph, pace::read_graph),
    row("a PACE decomposition", &["td"], pace::claim_decomposition, pace::read_decomposition),
    row("", rules::EXTENSIONS, rules::claim, rules::read),
    row("", &[equations::EXTENSION], claim_equations, equations::read),
    row("", &NATIVE_EXTENSIONS, claim_native, read_native),
    row("", &["txt"], |_| Claim::Fallback, read_lone_line),
];

const NATIVE_EXTENSIONS: [&str; 3] = ["yaml", "yml", "json"];

/// The format that is surest of `source`.
pub fn format_of(source: &Source) -> &'static Format {
    let mut surest = &FORMATS[0];
    let mut best_claim = Claim::None;
    for format in &FORMATS {
        let claim = (format.claim)(source);
        if claim > best_claim {
            surest = format;
            best_claim = claim;
        }
        if claim == Claim::Certain {
            break;
        }
    }
    surest
}

/// What could be a grammar's rules is left to their reader.
fn claim_equations(source: &Source) -> Claim {
    match equations::claim(source) {
        Claim::None => Claim::None,
        claim => claim.when(rules::claim(source) == Claim::None),
    }
}

fn claim_native(source: &Source) -> Claim {
    let is_named = NATIVE_EXTENSIONS.contains(&source.extension);
    Claim::Fallback.when(is_named || source.has_key() || source.has_several_lines())
}

fn read_native(source: &Source) -> Result<Document> {
    native::read(source.text, source.reading).map_err(|error| title::fault(source.text).unwrap_or(error))
}

/// One line in no other format is an expression.
fn read_lone_line(source: &Source) -> Result<Document> {
    let mut document = source.reading.expression(source.text.trim())?;
    let has_operator = source.text.contains(['*', '+', '|', '(', '?', '∪', '\\']);
    if source.text.split_whitespace().count() > 2 && !has_operator {
        document.warnings.push("this line is in no known format, so it is read as an expression".into());
    }
    Ok(document)
}
