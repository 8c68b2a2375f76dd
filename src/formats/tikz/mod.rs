//! Pictures drawn with TikZ's `automata` library. TeX is not run: the nodes and paths are read as they stand,
//! with the document's styles, macros and loops written out.

mod cursor;
mod definitions;
mod exported;
mod loops;
mod machine;
mod picture;
mod style;
#[cfg(test)]
mod tests;

use cursor::{Cursor, find_outside_braces, without_comments};
use definitions::Definitions;
use exported::Origin;
pub use exported::{AUTOMATON_OPTION, PICTURE_OPTIONS};
use picture::Picture;

use crate::formats::lookalikes::read_as_epsilon;
use crate::formats::source::{Claim, Source};
use crate::model::notation::unsupported;
use crate::model::{Document, Error, ErrorKind, Limits, Result};

const BEGIN: &str = "\\begin{tikzpicture}";
const END: &str = "\\end{tikzpicture}";

/// A picture in a document.
struct Found {
    picture: Picture,
    /// The byte at which it starts.
    at: usize,
    origin: Origin,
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
    let is_native = |line: &str| {
        ["kind:", "description:", "transitions:", "type:"].iter().any(|key| line.starts_with(key))
    };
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
    if found.origin == Origin::OtherFigure {
        return Err(unsupported("this picture from nerode", "it shows a graph, and no automaton")
            .cure("open the file that it was made from"));
    }
    let mut document = machine::read(&found.picture, source, found.origin)?.read(source, limits)?;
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

/// Every picture, read with what is defined above it.
fn pictures(source: &str, limits: &Limits) -> Result<Vec<Found>> {
    let text = without_comments(source);
    let definitions = Definitions::new(limits);
    let mut search = Search { definitions, has_environment: text.contains(BEGIN), at: 0, found: Vec::new() };
    let outcome = search.through(Cursor::until(&text, text.len()), 0);
    outcome.map_err(|error| error.at(source, search.at..search.at + 1))?;
    Ok(search.found)
}

/// A walk through a document for its pictures.
struct Search<'a> {
    definitions: Definitions<'a>,
    has_environment: bool,
    /// The byte at which the last command starts.
    at: usize,
    found: Vec<Found>,
}

impl Search<'_> {
    fn through(&mut self, mut cursor: Cursor, depth: usize) -> Result<()> {
        while cursor.seek_command() {
            self.at = cursor.at();
            let start = cursor;
            match cursor.command().unwrap_or_default() {
                "begin" if cursor.take("{tikzpicture}") => {
                    let options = cursor.options().unwrap_or_default();
                    let length = cursor.rest.find(END);
                    self.add(cursor.split_off(length), options)?;
                }
                "tikz" => {
                    let options = cursor.options().unwrap_or_default();
                    let end = if cursor.take("{") { '}' } else { ';' };
                    let length = find_outside_braces(cursor.rest, |character| character == end);
                    self.add(cursor.split_off(length), options)?;
                }
                command if command == "node" || command == "foreach" && !self.has_environment => {
                    cursor = start;
                    let length = end_of_bare_nodes(cursor.rest);
                    self.add(cursor.split_off(length), "")?;
                }
                command => self.define_or_call(command, &mut cursor, depth)?,
            }
        }
        Ok(())
    }

    /// A macro may hold a whole picture, or put one round its argument.
    fn define_or_call(&mut self, command: &str, cursor: &mut Cursor, depth: usize) -> Result<()> {
        let before = *cursor;
        if self.definitions.define(command, cursor)? {
            let definition = &before.rest[..before.rest.len() - cursor.rest.len()];
            if definition.contains(BEGIN) && !definition.contains('#') {
                *cursor = before;
            }
        } else if self.definitions.wraps(command, BEGIN)
            && let Some(text) = self.definitions.call(command, cursor, depth)?
        {
            self.through(Cursor::expansion(&text, self.at), depth + 1)?;
        }
        Ok(())
    }

    fn add(&mut self, body: Cursor, options: &str) -> Result<()> {
        let mut picture = Picture::default();
        let scope = self.definitions.open_scope();
        let outcome = self.definitions.set(&format!("every picture,{options}"));
        let fault = outcome.and_then(|()| picture.read(body, &mut self.definitions, 0)).err();
        self.definitions.close_scope(scope);
        if let Some(limit) = fault.as_ref().filter(|fault| fault.kind == ErrorKind::Limit) {
            return Err(limit.clone());
        }
        self.found.push(Found { picture, at: self.at, origin: Origin::of(options), fault });
        Ok(())
    }
}

/// Nodes that were pasted alone, or that are in an environment of the document's, make a picture too.
fn end_of_bare_nodes(text: &str) -> Option<usize> {
    let ends_picture = |&at: &usize| {
        let name = text[at..].strip_prefix("\\end{").and_then(|rest| rest.split('}').next());
        let is_inner =
            |name: &str| ["scope", "array", "tabular", "matrix"].iter().any(|end| name.ends_with(end));
        text[at..].starts_with(BEGIN) || name.is_some_and(|name| !is_inner(name))
    };
    text.match_indices('\\').map(|(at, _)| at).find(ends_picture)
}
