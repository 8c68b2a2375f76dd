//! What the options of a node or a line say about the automaton.

use super::cursor::{Cursor, find_outside_braces};
use super::definitions::{Definitions, Setting};

const SIDES: [&str; 4] = ["above", "below", "left", "right"];
const TIPS: [&str; 7] = ["stealth", "latex", "triangle", "angle", "barb", "tip", "arrow"];

/// How a node is drawn.
#[derive(Default)]
pub struct NodeStyle {
    pub id: Option<String>,
    pub is_state: bool,
    pub is_initial: bool,
    pub is_final: bool,
    pub is_round: bool,
    pub is_outlined: bool,
    pub is_hidden: bool,
    /// Whether it is placed along the line before it.
    pub is_along_line: bool,
}

/// Whether `key` is `mark`, `mark left`, `mark by arrow` or the like.
fn is_mark(key: &str, mark: &str) -> bool {
    match key.split_once(' ') {
        Some((first, rest)) => first == mark && (SIDES.contains(&rest) || rest.starts_with("by ")),
        None => key == mark,
    }
}

impl NodeStyle {
    pub fn of(settings: &[Setting], definitions: &Definitions) -> Self {
        let mut style = Self::default();
        for Setting { key, value } in settings {
            // A pasted picture often lacks the styles that it uses, but their names tell.
            let is_undefined = |names: &[&str]| names.contains(&key.as_str()) && !definitions.has_style(key);
            match key.as_str() {
                "state" | "state with output" | "state without output" => style.is_state = true,
                "circle" | "ellipse" | "circle split" => style.is_round = true,
                "shape" => style.is_round = ["circle", "ellipse"].contains(&value.as_str()),
                "draw" => {
                    style.is_hidden = value == "none";
                    style.is_outlined = !style.is_hidden;
                }
                "double" | "double distance" => style.is_final = value != "none",
                "name" => style.id = Some(value.clone()),
                "midway" | "pos" | "near start" | "near end" | "very near start" | "very near end" => {
                    style.is_along_line = true;
                }
                _ if is_mark(key, "initial") || is_undefined(&["start", "init"]) => style.is_initial = true,
                _ if is_mark(key, "accepting") || is_undefined(&["final", "accept"]) => style.is_final = true,
                _ => {}
            }
        }
        style
    }

    /// Whether it has one of the `automata` library's marks.
    pub fn is_marked(&self) -> bool {
        self.is_state || self.is_initial || self.is_final
    }
}

/// At which ends a line has an arrowhead.
#[derive(Clone, Copy, Default)]
pub struct Heads {
    pub at_start: bool,
    pub at_end: bool,
}

impl Heads {
    /// Of `->`, `<-`, `-latex` or `{Stealth[round]}-`.
    fn of(specification: &str) -> Option<Self> {
        let at = find_outside_braces(specification, |character| character == '-')?;
        let start = specification[..at].trim();
        let end = specification[at + 1..].trim();
        let is_named = |tip: &str| {
            let tip = tip.to_lowercase();
            TIPS.iter().any(|name| tip.contains(name)) || tip.trim_matches(['{', '}']) == "to"
        };
        let is_tip = |tip: &str| is_named(tip) || tip.chars().all(|sign| "<>|o*".contains(sign));
        (is_tip(start) && is_tip(end)).then(|| Self {
            at_start: start.contains('<') || is_named(start),
            at_end: end.contains('>') || is_named(end),
        })
    }
}

/// How a line is drawn.
#[derive(Default)]
pub struct LineStyle {
    /// None if nothing says, as when the preamble was not pasted.
    pub heads: Option<Heads>,
    pub is_drawn: bool,
    pub is_loop: bool,
    /// Those given as options.
    pub labels: Vec<String>,
}

impl LineStyle {
    pub fn of(settings: &[Setting], definitions: &Definitions) -> Self {
        let mut style = Self::default();
        for Setting { key, value } in settings {
            match key.as_str() {
                "draw" => style.is_drawn = value != "none",
                "opacity" if value.parse() == Ok(0.0) => style.is_drawn = false,
                "arrows" => style.heads = Heads::of(value).or(style.heads),
                "\"" | "edge label" | "edge label'" => style.labels.push(value.clone()),
                "edge node" => {
                    let mut cursor = Cursor::expansion(value, 0);
                    cursor.take("node");
                    cursor.options();
                    style.labels.extend(cursor.group().map(String::from));
                }
                _ if is_mark(key, "loop") => {
                    style.is_loop = true;
                    style.heads = Some(Heads { at_start: false, at_end: true });
                }
                _ if definitions.has_style(key) => {}
                _ => style.heads = Heads::of(key).or(style.heads),
            }
        }
        style
    }
}
