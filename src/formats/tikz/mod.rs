//! Pictures drawn with TikZ's `automata` library. TeX is not run: the nodes and paths are read as they stand,
//! with the document's styles, macros and loops written out.

mod cursor;
mod definitions;
mod loops;
mod machine;
mod picture;
mod style;
#[cfg(test)]
mod tests;

use cursor::{Cursor, find_outside_braces, without_comments};
use definitions::Definitions;
use picture::Picture;

use crate::formats::detect::{Claim, Source};
use crate::formats::lookalikes::read_as_epsilon;
use crate::model::notation::unsupported;
use crate::model::{Document, Error, ErrorKind, Limits, Result};

const BEGIN: &str = "\\begin{tikzpicture}";
const END: &str = "\\end{tikzpicture}";
/// How the options of nerode's own pictures start.
const EXPORTED: &str = "x=1pt, y=-1pt, auto, ";

/// A picture in a document.
struct Found {
    picture: Picture,
    /// The byte at which it starts.
    at: usize,
    is_from_nerode: bool,
    /// It matters only if this is the picture that is read.
    fault: Option<Error>,
}

impl Found {
    fn placed_fault(&self, source: &str) -> Option<Error> {
        let at = self.picture.at.max(self.at);
        Some(self.fault.clone()?.at(source, at..at + 1))
    }
}

/// Sure of a picture or of bare nodes, unless they are quoted in a file of nerode's.
pub fn claim(source: &Source) -> Claim {
    let text = source.text;
    let has_nodes = text.contains("\\node") && (text.contains("state") || text.contains("edge"));
    if !has_nodes && !text.contains(BEGIN) {
        return Claim::None;
    }
    let is_native =
        |line: &str| ["description:", "transitions:", "type:"].iter().any(|key| line.starts_with(key));
    let is_quoted = text.lines().any(is_native) || text.trim_start().starts_with('{') && text.contains("\":");
    Claim::Certain.when(!is_quoted)
}

/// The first picture that has states.
pub fn read(source: &Source) -> Result<Document> {
    read_as_epsilon(source.text, &['\''], |text| parse(text, &source.reading.limits))
}

fn parse(source: &str, limits: &Limits) -> Result<Document> {
    let pictures = pictures(source, limits)?;
    let automata: Vec<&Found> = pictures.iter().filter(|found| machine::has_states(&found.picture)).collect();
    let has_labels = |found: &&Found| {
        found
            .picture
            .lines
            .iter()
            .any(|line| line.from.is_some() && line.to.is_some() && !line.labels.is_empty())
    };
    let Some(found) = automata.first().copied().or_else(|| pictures.iter().find(has_labels)) else {
        return Err(pictures
            .iter()
            .find_map(|found| found.placed_fault(source))
            .unwrap_or_else(|| no_automaton(source)));
    };
    if let Some(fault) = found.placed_fault(source) {
        return Err(fault);
    }
    if found.is_from_nerode && !source[found.at..].lines().next().is_some_and(|line| line.contains("->")) {
        return Err(unsupported("this picture from nerode", "it shows a graph, and no automaton")
            .cure("open the file that it was made from"));
    }
    let mut document = machine::read(&found.picture, source, found.is_from_nerode)?.read(source, limits)?;
    if automata.len() > 1 {
        let line = source[..found.at].matches('\n').count() + 1;
        document.warnings.push(format!(
            "of {} pictures of automata, the first (line {line}) is read; for another, give it alone",
            automata.len()
        ));
    }
    Ok(document)
}

fn no_automaton(source: &str) -> Error {
    if source.contains("\\draw [black]") && source.contains("circle (") {
        unsupported("the LaTeX of Evan Wallace's designer", "it has only circles, lines and loose text")
            .cure("give the designer's JSON, which it keeps as `fsm` in the browser's local storage")
    } else {
        Error::bad("no TikZ picture here has states")
            .cure("draw each as in \\node[state] (p) {p}; and join them as in \\path (p) edge node {a} (q);")
    }
}

/// Every picture, read with what is defined above it. Nodes outside any picture make one too.
fn pictures(source: &str, limits: &Limits) -> Result<Vec<Found>> {
    let text = without_comments(source);
    let has_environment = text.contains(BEGIN);
    let mut definitions = Definitions::new(limits);
    let mut cursor = Cursor::until(&text, text.len());
    let mut pictures = Vec::new();
    while cursor.seek_command() {
        let at = cursor.at();
        let start = cursor;
        let command = cursor.command().unwrap_or_default();
        let mut options = "";
        let length = match command {
            "begin" if cursor.take("{tikzpicture}") => {
                options = cursor.options().unwrap_or_default();
                cursor.rest.find(END)
            }
            "tikz" => {
                options = cursor.options().unwrap_or_default();
                let end = if cursor.take("{") { '}' } else { ';' };
                find_outside_braces(cursor.rest, |character| character == end)
            }
            "node" | "foreach" if !has_environment => {
                cursor = start;
                None
            }
            _ => {
                let mut definition = cursor;
                let is_defined = definitions.define(command, &mut definition);
                // A picture may be kept in a macro.
                let passed = &cursor.rest[..cursor.rest.len() - definition.rest.len()];
                if is_defined.map_err(|error| error.at(source, at..at + 1))? && !passed.contains(BEGIN) {
                    cursor = definition;
                }
                continue;
            }
        };
        let body;
        (body, cursor.rest) = cursor.rest.split_at(length.unwrap_or(cursor.rest.len()));
        let body = Cursor::until(body, text.len() - cursor.rest.len());
        let mut picture = Picture::default();
        let scope = definitions.open_scope();
        let outcome = definitions.set(&format!("every picture,{options}"));
        let fault = outcome.and_then(|()| picture.read(body, &mut definitions, 0)).err();
        definitions.close_scope(scope);
        if let Some(limit) = fault.as_ref().filter(|fault| fault.kind == ErrorKind::Limit) {
            return Err(limit.clone());
        }
        pictures.push(Found { picture, at, is_from_nerode: options.starts_with(EXPORTED), fault });
    }
    Ok(pictures)
}
