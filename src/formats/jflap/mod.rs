//! JFLAP's XML files: `.jff` of versions 4 to 7.1, and `.jflap` of version 8.

mod diagram;
mod machines;
mod rules;
#[cfg(test)]
mod tests;
mod turing;
mod write;

use roxmltree::Node;
pub use write::write;

use self::machines::OutputsOn;
use super::Reading;
use super::machine_builder::MachineBuilder;
use crate::formats::source::{Claim, Source};
use crate::model::prose::clipped;
use crate::model::{Document, Error, Result, graphemes};

fn recognises(source: &str) -> bool {
    ["<structure>", "<structure type=", "<!--", "<!DOCTYPE"]
        .iter()
        .any(|start| source.trim_start().starts_with(start))
        && source.contains("</")
        || source.trim_start().starts_with("<?xml")
}

fn child<'a>(node: Node<'a, 'a>, tag: &str) -> Option<Node<'a, 'a>> {
    children(node, tag).next()
}

fn children<'a>(node: Node<'a, 'a>, tag: &str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |child| child.tag_name().name().eq_ignore_ascii_case(tag))
}

/// Empty if there is no such child.
fn text<'a>(node: Node<'a, 'a>, tag: &str) -> &'a str {
    child(node, tag).and_then(|child| child.text()).unwrap_or_default()
}

/// In version 8, a part is a `structure` with a type.
fn part<'a>(node: Node<'a, 'a>, kind: &str) -> Option<Node<'a, 'a>> {
    children(node, "structure").find(|inner| inner.attribute("type") == Some(kind))
}

/// The one symbol of such a part.
fn special_symbol<'a>(node: Node<'a, 'a>, kind: &str) -> Option<&'a str> {
    part(node, kind)?
        .descendants()
        .filter_map(|inner| inner.text())
        .map(str::trim)
        .find(|text| !text.is_empty())
}

fn is_typed_epsilon(text: &str) -> bool {
    matches!(text, "λ" | "ε" | "ϵ" | "Λ")
}

/// A file being read.
struct File<'a> {
    source: &'a str,
    reading: &'a Reading,
    /// Whether blanks part the symbols of a word, which may then be long: version 8's custom mode.
    is_spaced: bool,
    builder: MachineBuilder,
}

impl File<'_> {
    fn fault(&self, node: Node, cause: impl Into<String>) -> Error {
        let start = node.range().start;
        Error::bad(cause).at(self.source, start..start + 1 + node.tag_name().name().len())
    }

    fn symbols(&self, word: &str) -> Vec<String> {
        if self.is_spaced {
            word.split_whitespace().map(Into::into).collect()
        } else {
            graphemes::of(word).map(Into::into).collect()
        }
    }

    /// What the author meant by a label, which JFLAP takes literally: its alternatives, if it `may_list`
    /// some.
    fn meant<'t>(&mut self, label: &'t str, may_list: bool) -> Vec<&'t str> {
        if self.reading.literal_labels || label.trim().is_empty() {
            return vec![label];
        }
        let is_list = may_list && label.split(',').all(|part| !part.trim().is_empty());
        let parts = if is_list { label.split(',').collect() } else { vec![label] };
        let meant: Vec<&str> = parts
            .into_iter()
            .map(str::trim)
            .map(|part| if is_typed_epsilon(part) { "" } else { part })
            .collect();
        if is_typed_epsilon(label) {
            self.builder.warn(format!(
                "a typed `{label}` is read as the empty word; --literal-labels reads it as a letter, as \
                 JFLAP does"
            ));
        } else if meant != [label] {
            self.warn_of_reading(label, &meant);
        }
        meant
    }

    fn warn_of_reading(&mut self, label: &str, meant: &[&str]) {
        let meant: Vec<&str> = meant.iter().map(|&part| if part.is_empty() { "ε" } else { part }).collect();
        self.builder.warn(format!(
            "the label `{}` is read as {}; --literal-labels reads it as JFLAP does",
            clipped(label, 40),
            clipped(&meant.join(" or "), 60)
        ));
    }
}

/// The XML parser recurses, so depth is refused before it starts.
fn check_depth(source: &str, most: usize) -> Result<()> {
    let mut depth = 0usize;
    for tag in source.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!'])) {
        let is_empty = tag.split('>').next().is_some_and(|inside| inside.ends_with('/'));
        depth = if tag.starts_with('/') { depth.saturating_sub(1) } else { depth + usize::from(!is_empty) };
        if depth > most {
            return Err(Error::bad(format!("the tags are nested more than {most} deep"))
                .limit_cure("close them, or raise the limit with --max-depth N"));
        }
    }
    Ok(())
}

/// How sure it is that `source` is JFLAP's.
pub fn claim(source: &Source) -> Claim {
    let is_named = ["jff", "jflap"].contains(&source.extension) && !source.has_key();
    Claim::Certain.when(recognises(source.text) || is_named)
}

/// The machine, grammar or expression of a file.
pub fn read(source: &Source) -> Result<Document> {
    parse(source.text, source.reading)
}

fn invalid_xml(source: &str, error: &roxmltree::Error) -> Error {
    let roxmltree::TextPos { row, col } = error.pos();
    let start: usize = source.split_inclusive('\n').take(row as usize - 1).map(str::len).sum();
    let at = start + source[start..].chars().take(col as usize - 1).map(char::len_utf8).sum::<usize>();
    Error::bad(format!("not valid XML: {}", clipped(&error.to_string(), 120)))
        .cure("save it again from JFLAP")
        .at(source, at..at + 1)
}

fn parse(source: &str, reading: &Reading) -> Result<Document> {
    let source = source.trim_start();
    check_depth(source, reading.limits.depth)?;
    let xml = roxmltree::Document::parse(source).map_err(|error| invalid_xml(source, &error))?;
    let mut root = xml.root_element();
    while let Some(inner) = child(root, "structure").filter(|_| {
        matches!(root.attribute("type"), Some("editor_panel" | "transition_graph" | "block_editor_panel"))
    }) {
        root = inner;
    }
    let is_long = |node: Node| {
        node.has_tag_name("symbol") && node.text().is_some_and(|text| text.trim().chars().count() > 1)
    };
    let is_spaced = root.attribute("mode").is_some_and(|mode| !mode.to_lowercase().starts_with("default"))
        || root.descendants().any(is_long);
    let file = File { source, reading, is_spaced, builder: MachineBuilder::default() };
    match root.attribute("type").unwrap_or(text(root, "type")).trim().to_lowercase().as_str() {
        "fa" | "fsa" => file.automaton(root),
        "pda" => file.pushdown(root),
        "turing" | "turingbb" | "block_tm" => file.turing(root),
        "mealy" | "mealy_machine" => file.transducer(root, OutputsOn::Transitions),
        "moore" | "moore_machine" => file.transducer(root, OutputsOn::States),
        "grammar" => file.grammar(root),
        "re" | "regex" => file.expression(root),
        "" => Err(file
            .fault(root, "this XML file has no `type`, so it is not from JFLAP")
            .cure("give a .jff or .jflap file")),
        other => {
            let what = if other.contains("system") {
                "an L-system".into()
            } else {
                format!("JFLAP's `{}`", clipped(other, 40))
            };
            let error = file.fault(child(root, "type").unwrap_or(root), format!("nerode cannot read {what}"));
            Err(error.cure("give an automaton, a Turing machine, a grammar or an expression"))
        }
    }
}
