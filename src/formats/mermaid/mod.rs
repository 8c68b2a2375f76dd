//! Mermaid's state diagrams and flowcharts, alone or in a fence of a Markdown page.

mod drawing;
mod flowchart;
mod labels;
mod machine;
mod states;
#[cfg(test)]
mod tests;
mod write;

use drawing::Drawing;
pub use labels::escaped;
pub use write::write;

use super::{att, table};
use crate::formats::source::{Claim, Source};
use crate::model::notation::unsupported;
use crate::model::prose::clipped;
use crate::model::{Document, Error, Result};

/// Starts the comment in a drawing whose labels would be misread as an automaton's.
const ONLY_A_PICTURE: &str = "%% only a picture of ";
const DIRECTIONS: [&str; 5] = ["LR", "RL", "TB", "TD", "BT"];
const OTHER_DIAGRAMS: [&str; 6] =
    ["sequenceDiagram", "classDiagram", "erDiagram", "gitGraph", "mindmap", "gantt"];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    States,
    Flowchart,
    Other,
}

struct Diagram<'a> {
    kind: Kind,
    keyword: &'a str,
    body: &'a str,
}

/// Where `part`, a slice of `text`, starts in it.
fn offset(text: &str, part: &str) -> usize {
    part.as_ptr() as usize - text.as_ptr() as usize
}

/// What follows `part`, a slice of `text`.
fn after<'a>(text: &'a str, part: &str) -> &'a str {
    &text[offset(text, part) + part.len()..]
}

/// The diagram that `text` is, after any comments and front matter.
fn diagram(text: &str) -> Option<Diagram<'_>> {
    let mut text = text.trim_start();
    if let Some(matter) = text.strip_prefix("---") {
        text = matter.split_once("\n---")?.1.trim_start();
    }
    while text.starts_with("%%") {
        text = text.split_once(if text.starts_with("%%{") { "}%%" } else { "\n" })?.1.trim_start();
    }
    let heading = text.split(['\n', ';']).next()?;
    let mut words = heading.split_whitespace().take_while(|word| !word.starts_with("%%"));
    let keyword = words.next()?;
    let second = words.next();
    let direction = second.filter(|word| DIRECTIONS.contains(word));
    let body = after(text, direction.unwrap_or(keyword));
    // Graphviz has `graph` too, with a brace.
    let is_graphviz = body.trim_start().starts_with('{');
    let has_link = || ["--", "==>", ".->"].iter().any(|link| body.contains(link));
    let kind = match keyword {
        "stateDiagram" | "stateDiagram-v2" => Kind::States,
        "graph" | "flowchart" if second == direction && !is_graphviz => {
            (direction.is_some() || (has_link() && body.contains('>'))).then_some(Kind::Flowchart)?
        }
        _ if OTHER_DIAGRAMS.contains(&keyword) && !body.trim().is_empty() => Kind::Other,
        _ => return None,
    };
    Some(Diagram { kind, keyword, body })
}

/// The diagrams in the fences of a page.
fn fenced(page: &str) -> Vec<Diagram<'_>> {
    let is_fence = |line: &&str| ["```", "~~~"].iter().any(|fence| line.trim_start().starts_with(fence));
    let mut diagrams = Vec::new();
    if !page.contains("```") && !page.contains("~~~") {
        return diagrams;
    }
    let mut fences = page.lines().filter(is_fence);
    while let Some(opening) = fences.next() {
        let rest = after(page, opening);
        let end = fences.next().map_or(rest.len(), |closing| offset(rest, closing));
        diagrams.extend(diagram(&rest[..end]));
    }
    diagrams
}

/// Whether `text` starts as a diagram does.
pub fn recognises(text: &str) -> bool {
    diagram(text).is_some()
}

/// How sure it is that `source` is a diagram, or a page with one.
pub fn claim(source: &Source) -> Claim {
    if recognises(source.text) {
        return Claim::Certain;
    } else if att::recognises(source.text) && source.extension != "md" {
        // Those can be too large to search for fences.
        return Claim::None;
    }
    if fenced(source.text).iter().all(|diagram| diagram.kind == Kind::Other) || table::is_native(source.text)
    {
        return Claim::Named.when(["mmd", "mermaid"].contains(&source.extension));
    }
    // A page often shows one automaton in both ways, and a table leaves less to guess.
    Claim::Certain.when(!(table::recognises(source.text) && table::read(source).is_ok()))
}

/// The automaton, Mealy machine or graph that is drawn.
pub fn read(source: &Source) -> Result<Document> {
    let mut drawing = Drawing::new(source.text, &source.reading.limits);
    let mut diagrams = diagram(source.text).map_or_else(|| fenced(source.text), |only| vec![only]);
    if diagrams.len() > 1 {
        diagrams.retain(|diagram| diagram.kind != Kind::Other);
    }
    let cure = "start with `stateDiagram-v2` or `flowchart LR`";
    let diagram = match &diagrams[..] {
        [] => return Err(Error::bad("there is no Mermaid diagram here").cure(cure)),
        [only] => only,
        [_, second, ..] => {
            let error = Error::bad("a second diagram starts here").cure("keep one in each file");
            return Err(drawing.placed(error, second.keyword));
        }
    };
    if let Some(comment) = diagram.body.lines().map(str::trim).find(|line| line.starts_with(ONLY_A_PICTURE)) {
        let cause = format!("this is {}", clipped(comment.trim_start_matches(['%', ' ']), 80));
        return Err(Error::bad(cause).cure("open the file that it was made from"));
    }
    match diagram.kind {
        Kind::States => states::parse(diagram.body, &mut drawing)?,
        Kind::Flowchart => flowchart::parse(diagram.body, &mut drawing)?,
        Kind::Other => {
            let error = unsupported(&format!("Mermaid's `{}`", diagram.keyword), "it draws no automaton");
            return Err(drawing.placed(error.cure(cure), diagram.keyword));
        }
    }
    machine::of(&drawing)
}
