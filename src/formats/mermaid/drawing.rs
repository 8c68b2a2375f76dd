//! The nodes and arrows of a diagram, before they are given a meaning.

use rustc_hash::FxHashSet;

use super::offset;
use crate::model::{Error, Interned, Limits, Result};

/// How a node is drawn.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Shape {
    /// None is given.
    #[default]
    Plain,
    Circle,
    DoubleCircle,
    /// `[*]` and its like, which only hold an arrow.
    Point,
    Other,
}

/// A node of either kind of diagram.
#[derive(Default)]
pub struct Node<'a> {
    pub id: &'a str,
    /// What is shown in place of the id, as typed.
    pub text: Option<&'a str>,
    pub shape: Shape,
    pub classes: Vec<&'a str>,
    pub style: &'a str,
    /// Its descriptions and notes.
    pub remarks: Vec<&'a str>,
}

/// Which ends of an arrow have a head.
#[derive(Clone, Copy, PartialEq)]
pub enum Heads {
    None,
    One,
    Both,
}

/// A line between two nodes.
pub struct Arrow<'a> {
    pub from: usize,
    pub to: usize,
    /// As typed.
    pub label: &'a str,
    pub heads: Heads,
}

/// A test on styles, and the classes whose style passes it.
pub struct Look<'a> {
    test: fn(&str) -> bool,
    classes: FxHashSet<&'a str>,
}

impl Look<'_> {
    pub fn fits(&self, node: &Node) -> bool {
        (self.test)(node.style) || node.classes.iter().any(|class| self.classes.contains(class))
    }
}

/// What a diagram shows, before it is taken for a machine.
pub struct Drawing<'a> {
    /// The whole input, of which every text here is a slice.
    source: &'a str,
    pub limits: &'a Limits,
    ids: Interned,
    pub nodes: Vec<Node<'a>>,
    pub arrows: Vec<Arrow<'a>>,
    pub is_flowchart: bool,
    pub thick: Look<'a>,
    pub hidden: Look<'a>,
}

fn is_thick(style: &str) -> bool {
    let width = style.split_once("stroke-width").map(|(_, rest)| rest.trim_start_matches([':', ' ']));
    width.is_some_and(|width| width.starts_with(|digit| ('3'..='9').contains(&digit)))
}

fn is_hidden(style: &str) -> bool {
    let style = style.replace(' ', "");
    ["display:none", "visibility:hidden", "stroke:none"].iter().any(|rule| style.contains(rule))
}

impl<'a> Drawing<'a> {
    pub fn new(source: &'a str, limits: &'a Limits) -> Self {
        Self {
            source,
            limits,
            ids: Interned::default(),
            nodes: Vec::new(),
            arrows: Vec::new(),
            is_flowchart: false,
            thick: Look { test: is_thick, classes: FxHashSet::default() },
            hidden: Look { test: is_hidden, classes: FxHashSet::default() },
        }
    }

    /// `part` is a slice of the input.
    pub fn placed(&self, error: Error, part: &str) -> Error {
        let start = offset(self.source, part);
        error.at(self.source, start..start + part.len())
    }

    /// The refusal of the line that `rest` starts in.
    pub fn expected(&self, what: &str, rest: &str) -> Error {
        let example = if self.is_flowchart { "p -->|a| q" } else { "p --> q: a" };
        let error = Error::bad(format!("not valid Mermaid: expected {what}"))
            .cure(format!("write a transition as `{example}`"));
        self.placed(error, rest.split('\n').next().unwrap_or(rest))
    }

    /// The number of a node, which is added if it is new.
    pub fn node(&mut self, id: &'a str) -> Result<usize> {
        let node = self.ids.intern(id);
        if node == self.nodes.len() {
            self.nodes.push(Node { id, ..Node::default() });
            self.limits.check_count(self.nodes.len(), "states")?;
        }
        Ok(node)
    }

    /// Takes a line that is about looks, in either kind of diagram. Returns whether it is one.
    pub fn take_styling(&mut self, line: &'a str) -> Result<bool> {
        let line = line.trim_end_matches([';', ' ', '\r']);
        let (keyword, rest) = line.split_once([' ', '\t', ':']).unwrap_or((line, ""));
        let rest = rest.trim();
        let (subjects, style) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
        match keyword {
            _ if rest.starts_with("--") => return Ok(false),
            "classDef" => {
                for look in [&mut self.thick, &mut self.hidden] {
                    if (look.test)(style) {
                        look.classes.extend(subjects.split(','));
                    }
                }
            }
            "class" => {
                let (ids, class) = rest.rsplit_once([' ', '\t']).unwrap_or_default();
                for id in ids.split(',').map(str::trim).filter(|id| !id.is_empty()) {
                    let node = self.node(id)?;
                    self.nodes[node].classes.push(class);
                }
            }
            "style" => {
                for node in subjects.split(',').filter_map(|id| self.ids.find(id)) {
                    self.nodes[node].style = style;
                }
            }
            "direction" | "linkStyle" | "click" | "accTitle" | "accDescr" | "hide" | "scale" | "title" => {
                return Ok(!rest.is_empty());
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}
