//! The nodes of one picture, and the lines between them.

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::definitions::{Definitions, INHERITED};
use super::loops::unrolled;
use super::style::{LineStyle, NodeStyle};
use crate::model::notation::unsupported;
use crate::model::prose::clipped;
use crate::model::{Error, Result};

/// They would add or hide nodes and edges.
const UNFOLLOWED: [&str; 11] =
    ["graph", "chainin", "pic", "Edge", "Loop", "Vertex", "input", "include", "ifnum", "ifx", "ifthenelse"];

/// A node that is no label.
pub struct Node {
    pub id: String,
    /// In LaTeX, with the document's macros written out.
    pub text: String,
    pub style: NodeStyle,
}

/// An edge, or a stretch of a path.
pub struct Line {
    /// None for a point that is no node.
    pub from: Option<usize>,
    pub to: Option<usize>,
    /// In LaTeX, with the document's macros written out.
    pub labels: Vec<String>,
    pub style: LineStyle,
    /// The byte of the source at which to report a fault.
    pub at: usize,
}

/// What a picture draws, up to its first fault.
#[derive(Default)]
pub struct Picture {
    pub nodes: Vec<Node>,
    pub lines: Vec<Line>,
    /// The byte of the source at which the last step was read.
    pub at: usize,
    /// A command that is neither known nor defined, and that has arguments.
    pub unknown_command: Option<String>,
    ids: FxHashMap<String, Option<usize>>,
}

/// A path that is being read.
struct Path {
    options: String,
    current: Option<usize>,
    /// It waits for its target.
    open: Option<Step>,
    /// The line just drawn, which a label may yet follow.
    last_line: Option<usize>,
    /// Whether that line ends at a bare point, from which the path may go on.
    is_at_elbow: bool,
}

struct Step {
    /// An edge leaves the path where it was.
    is_edge: bool,
    options: String,
    labels: Vec<String>,
    at: usize,
}

fn expected(what: &str, cursor: &Cursor) -> Error {
    let found = cursor.rest.split_whitespace().next();
    let found = found.map_or("the end".into(), |found| format!("`{}`", clipped(found, 20)));
    Error::bad(format!("not valid TikZ: expected {what}, but found {found}"))
        .cure("check the brackets, and that each command ends in `;`")
}

fn unfollowed(construct: &str) -> Error {
    unsupported(&format!("`{construct}` in a picture"), "only nodes and paths are followed")
        .cure("write out the states with \\node and the transitions with \\path")
}

impl Picture {
    /// Reads the commands of a picture's body.
    pub fn read(&mut self, mut cursor: Cursor, definitions: &mut Definitions, depth: usize) -> Result<()> {
        let mut scopes = Vec::new();
        while cursor.seek_command() {
            self.at = cursor.at();
            let at = self.at;
            let start = cursor;
            let command = cursor.command().unwrap_or_default();
            match command {
                "node" | "coordinate" => {
                    cursor = start;
                    cursor.take("\\");
                    self.path(&mut cursor, "", definitions, depth)?;
                }
                "path" | "fill" => self.path(&mut cursor, "", definitions, depth)?,
                "draw" | "filldraw" => self.path(&mut cursor, "draw", definitions, depth)?,
                "foreach" => {
                    let text = unrolled(&mut cursor, definitions, depth)?;
                    self.read(Cursor::expansion(&text, at), definitions, depth + 1)?;
                }
                "begin" => {
                    cursor.group();
                    scopes.push(definitions.open_scope());
                    definitions.set(cursor.options().unwrap_or_default())?;
                }
                "end" => {
                    if let Some(mark) = scopes.pop() {
                        definitions.close_scope(mark);
                    }
                }
                _ if definitions.define(command, &mut cursor)? => {}
                _ => match definitions.call(command, &mut cursor, depth)? {
                    Some(text) => self.read(Cursor::expansion(&text, at), definitions, depth + 1)?,
                    None if UNFOLLOWED.contains(&command) => return Err(unfollowed(&format!("\\{command}"))),
                    None => self.pass_over(command, cursor),
                },
            }
        }
        Ok(())
    }

    /// Notes a command that is given a node, since it may be a macro that draws an edge.
    fn pass_over(&mut self, command: &str, mut cursor: Cursor) {
        // A short look ahead keeps nested groups from being scanned again and again.
        let mut cursor = cursor.split_off(cursor.rest.char_indices().nth(200).map(|(at, _)| at));
        cursor.options();
        if cursor.group().is_some_and(|argument| self.ids.contains_key(argument.trim())) {
            self.unknown_command.get_or_insert_with(|| command.into());
        }
    }

    fn path(
        &mut self,
        cursor: &mut Cursor,
        options: &str,
        definitions: &Definitions,
        depth: usize,
    ) -> Result<()> {
        let options = format!("{INHERITED},every path,{options}");
        let mut path = Path { options, current: None, open: None, last_line: None, is_at_elbow: false };
        self.steps(cursor, &mut path, definitions, depth)?;
        if path.open.is_some() { Err(expected("the edge's target", cursor)) } else { Ok(()) }
    }

    fn steps(
        &mut self,
        cursor: &mut Cursor,
        path: &mut Path,
        definitions: &Definitions,
        depth: usize,
    ) -> Result<()> {
        while !cursor.take(";") && !cursor.rest.is_empty() {
            self.at = cursor.at();
            let at = self.at;
            let step = |is_edge| Some(Step { is_edge, options: String::new(), labels: Vec::new(), at });
            if cursor.is_at("[") {
                let options = cursor.options().ok_or_else(|| expected("`]`", cursor))?;
                let target = path.open.as_mut().map_or(&mut path.options, |step| &mut step.options);
                target.extend([",", options]);
            } else if cursor.is_at("(") {
                let place = cursor.enclosed('(', ')').ok_or_else(|| expected("`)`", cursor))?;
                self.reach(&definitions.expanded(place, depth)?, path, definitions)?;
            } else if cursor.take("node") {
                self.node(cursor, path, definitions)?;
            } else if cursor.take("coordinate") {
                self.coordinate(cursor);
            } else if cursor.take("edge") {
                if path.open.is_some() {
                    return Err(expected("the target of the edge before", cursor));
                }
                path.open = step(true);
            } else if ["to", "--", "-|", "|-"].iter().any(|operation| cursor.take(operation)) {
                path.open = step(false);
            } else if cursor.take("..") {
                if path.open.is_none() {
                    path.open = step(false);
                }
            } else if cursor.take("controls") || cursor.take("and") {
                while cursor.take("+") {}
                cursor.enclosed('(', ')');
            } else if ["circle", "ellipse", "arc", "rectangle", "grid", "cycle"]
                .iter()
                .any(|shape| cursor.take(shape))
            {
                path.open = None;
                path.current = None;
            } else if cursor.take("child") {
                return Err(unfollowed("child"));
            } else if cursor.is_at("<") {
                // A slide's overlay.
                cursor.enclosed('<', '>');
            } else if cursor.take("foreach") || cursor.take("\\foreach") {
                let text = unrolled(cursor, definitions, depth)?;
                self.steps(&mut Cursor::expansion(&text, at), path, definitions, depth + 1)?;
            } else if let Some(command) = cursor.command() {
                if ["node", "path", "draw"].contains(&command) {
                    let cause = format!("not valid TikZ: the command before this `\\{command}` does not end");
                    return Err(Error::bad(cause).cure("end it with `;`"));
                }
                if let Some(text) = definitions.call(command, cursor, depth)? {
                    self.steps(&mut Cursor::expansion(&text, at), path, definitions, depth + 1)?;
                }
            } else if cursor.is_at("{") && path.open.is_some() {
                return Err(expected("`node` before the label", cursor));
            } else {
                cursor.skip_character();
            }
        }
        Ok(())
    }

    fn coordinate(&mut self, cursor: &mut Cursor) {
        cursor.options();
        if let Some(id) = cursor.enclosed('(', ')') {
            self.ids.insert(id.trim().into(), None);
        }
    }

    /// The node that a coordinate names, or none if it is a bare point.
    fn node_at(&self, place: &str, is_needed: bool) -> Result<Option<usize>> {
        let mut cursor = Cursor::expansion(place, 0);
        cursor.options();
        let place = cursor.rest.trim();
        let id = place.rsplit_once('.').map_or(place, |(id, _)| id.trim());
        match self.ids.get(place).or_else(|| self.ids.get(id)) {
            Some(&node) => Ok(node),
            None if !is_needed || place.contains([',', ':', '$', '|']) || id.starts_with("current ") => {
                Ok(None)
            }
            None => Err(Error::bad(format!("no node before this edge is named `{}`", clipped(id, 40)))
                .suggest(id, self.nodes.iter().map(|node| &node.id).filter(|id| !id.is_empty()).take(20))),
        }
    }

    /// Moves to a coordinate, and ends the step that waits for it.
    fn reach(&mut self, place: &str, path: &mut Path, definitions: &Definitions) -> Result<()> {
        let Some(step) = path.open.take() else {
            let starts_edge = !self.nodes.is_empty() && place.trim().starts_with(char::is_alphabetic);
            path.current = self.node_at(place, starts_edge)?;
            path.last_line = None;
            path.is_at_elbow = false;
            return Ok(());
        };
        let every = if step.is_edge { "draw,every edge" } else { "every to" };
        let options = format!("{},{every},{}", path.options, step.options);
        definitions.spend(options.len(), 0)?;
        let style = LineStyle::of(&definitions.settings(&options)?, definitions);
        let is_loop = style.is_loop || place.trim().is_empty();
        let to = if is_loop { path.current } else { self.node_at(place, !self.nodes.is_empty())? };
        let mut labels = step.labels;
        for label in &style.labels {
            labels.push(definitions.expanded(label, 0)?);
        }
        match path.last_line {
            Some(line) if path.is_at_elbow && !step.is_edge => {
                self.lines[line].to = to;
                self.lines[line].labels.extend(labels);
            }
            _ => {
                path.last_line = Some(self.lines.len());
                self.lines.push(Line { from: path.current, to, labels, style, at: step.at });
            }
        }
        path.is_at_elbow = !step.is_edge && to.is_none();
        if !step.is_edge {
            path.current = to;
        }
        Ok(())
    }

    /// A node is a label if it sits on a line, and else may be a state.
    fn node(&mut self, cursor: &mut Cursor, path: &mut Path, definitions: &Definitions) -> Result<()> {
        let mut options = String::from("every node");
        let mut id = String::new();
        while !cursor.is_at("{") {
            if let Some(more) = cursor.options() {
                options.extend([",", more]);
            } else if let Some(name) = cursor.enclosed('(', ')') {
                id = definitions.expanded(name, 0)?.trim().into();
            } else if cursor.take("at") {
                while cursor.take("+") {}
                cursor.enclosed('(', ')');
            } else if cursor.enclosed('<', '>').is_none() {
                return Err(expected("the node's text in braces", cursor));
            }
        }
        let text = definitions.expanded(cursor.group().ok_or_else(|| expected("`}`", cursor))?, 0)?;
        let style = NodeStyle::of(&definitions.settings(&options)?, definitions);
        let id = style.id.clone().unwrap_or(id);
        let labelled_line = path
            .last_line
            .filter(|&line| style.is_along_line || id.is_empty() && self.lines[line].labels.is_empty());
        let labels = match (&mut path.open, labelled_line) {
            (Some(step), _) => &mut step.labels,
            (None, Some(line)) => &mut self.lines[line].labels,
            (None, None) => {
                let node = self.nodes.len();
                if path.is_at_elbow
                    && let Some(line) = path.last_line
                {
                    self.lines[line].to = Some(node);
                }
                path.current = Some(node);
                path.last_line = None;
                path.is_at_elbow = false;
                self.ids.insert(id.clone(), Some(node));
                self.nodes.push(Node { id, text, style });
                return Ok(());
            }
        };
        labels.push(text);
        self.ids.entry(id).or_insert(None);
        Ok(())
    }
}
