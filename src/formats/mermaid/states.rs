//! The syntax of `stateDiagram`.

use super::drawing::{Arrow, Drawing, Heads, Shape};
use super::labels::without_terminator;
use crate::model::notation::unsupported;
use crate::model::{Error, Result};

const POINT: &str = "[*]";

/// A node at the start of a text, and what follows it.
struct Mention<'a> {
    node: usize,
    rest: &'a str,
}

fn mention<'a>(text: &'a str, drawing: &mut Drawing<'a>) -> Result<Mention<'a>> {
    let word_at = |text: &'a str| {
        let word = text.split(|c: char| c.is_whitespace() || c == ':' || c == ';').next().unwrap_or(text);
        word.split("-->").next().unwrap_or(word)
    };
    let id = word_at(text);
    if id.is_empty() || id.contains("->") {
        return Err(drawing.expected("a state, or `-->` after one", text));
    }
    let node = drawing.node(id)?;
    let mut rest = &text[id.len()..];
    if id == POINT {
        drawing.nodes[node].shape = Shape::Point;
    }
    if let Some(styled) = rest.trim_start().strip_prefix(":::") {
        let class = word_at(styled);
        drawing.nodes[node].classes.push(class);
        rest = &styled[class.len()..];
    }
    Ok(Mention { node, rest: rest.trim_start() })
}

fn nesting(line: &str, drawing: &Drawing) -> Error {
    let error = unsupported("a composite state, a fork or a join", "an automaton is in one state at a time");
    drawing.placed(error.cure("draw the states side by side"), line)
}

/// What follows the keyword `state`.
fn declaration<'a>(text: &'a str, drawing: &mut Drawing<'a>) -> Result<()> {
    if text.ends_with('{') || ["<<fork>>", "<<join>>"].iter().any(|kind| text.ends_with(kind)) {
        return Err(nesting(text, drawing));
    }
    let Some(quoted) = text.strip_prefix('"') else { return mention(text, drawing).map(drop) };
    let alias =
        quoted.split_once('"').and_then(|(name, rest)| Some((name, rest.trim().strip_prefix("as ")?)));
    let Some((name, id)) = alias else { return Err(drawing.expected("`state \"name\" as id`", text)) };
    let node = mention(id.trim_start(), drawing)?.node;
    drawing.nodes[node].text = Some(name);
    Ok(())
}

/// Transitions, or a state with its description.
fn statements<'a>(line: &'a str, drawing: &mut Drawing<'a>) -> Result<()> {
    let mut rest = line;
    while !rest.is_empty() {
        let from = mention(rest, drawing)?;
        let to = from.rest.strip_prefix("-->").map(|end| mention(end.trim_start(), drawing)).transpose()?;
        rest = to.as_ref().map_or(from.rest, |to| to.rest);
        let label = rest.strip_prefix(':').map(str::trim);
        match to {
            Some(to) => {
                let label = label.unwrap_or(&rest[..0]);
                drawing.arrows.push(Arrow { from: from.node, to: to.node, label, heads: Heads::One });
            }
            None => drawing.nodes[from.node].remarks.extend(label),
        }
        if label.is_some() || rest.is_empty() {
            break;
        }
        rest = rest.strip_prefix(';').ok_or_else(|| drawing.expected("`-->` or `:`", rest))?.trim_start();
    }
    Ok(())
}

/// Adds what the lines after the heading draw.
pub fn parse<'a>(body: &'a str, drawing: &mut Drawing<'a>) -> Result<()> {
    let uncommented = |line: &'a str| line.split("%%").next().unwrap_or(line).trim();
    let mut lines = body.trim_start_matches(';').lines().map(uncommented).map(without_terminator);
    while let Some(line) = lines.next() {
        let (keyword, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        let rest = rest.trim_start();
        match keyword {
            _ if rest.starts_with("-->") => statements(line, drawing)?,
            "--" | "{" => return Err(nesting(line, drawing)),
            "state" => declaration(rest, drawing)?,
            "accDescr" if line.ends_with('{') => drop(lines.find(|line| line.ends_with('}'))),
            "note" => {
                let Some(id) = ["left of ", "right of "].iter().find_map(|side| rest.strip_prefix(side))
                else {
                    continue;
                };
                let noted = mention(id.trim_start(), drawing)?;
                let remarks = &mut drawing.nodes[noted.node].remarks;
                if let Some(note) = noted.rest.strip_prefix(':') {
                    remarks.push(note);
                    continue;
                }
                loop {
                    match lines.next() {
                        Some("end note") => break,
                        Some(note) => remarks.push(note),
                        None => return Err(drawing.expected("`end note` after this", line)),
                    }
                }
            }
            _ if drawing.take_styling(line)? => {}
            _ => statements(line, drawing)?,
        }
    }
    Ok(())
}
