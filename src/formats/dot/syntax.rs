//! The DOT language, down to nodes and edges with their attributes. It is parsed here because graphviz-rust
//! refuses bare `{a b}` groups, labels such as `<&epsilon;>` and unquoted names beyond ASCII.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::model::notation::{Doubt, Doubts};
use crate::model::prose::clipped;
use crate::model::{Error, Interned, Limits, Result, sorted_set};

/// About what an edge and its attributes take.
const EDGE_BYTES: usize = 256;

/// A name or a value, with its escapes and tags still in it.
#[derive(Clone, Default)]
pub struct Text {
    pub raw: Rc<str>,
    pub is_html: bool,
    /// The byte of the source at which it starts.
    pub at: usize,
}

/// Their keys are in lower case.
#[derive(Clone, Default)]
pub struct Attributes(BTreeMap<String, Text>);

impl Attributes {
    pub fn text(&self, key: &str) -> Option<&Text> {
        self.0.get(key)
    }

    /// Empty if it is not set.
    pub fn get(&self, key: &str) -> &str {
        self.text(key).map_or("", |text| &text.raw)
    }

    /// Whether it is one of `values`, in either case.
    pub fn is(&self, key: &str, values: &[&str]) -> bool {
        values.iter().any(|value| self.get(key).trim().eq_ignore_ascii_case(value))
    }

    pub fn has_style(&self, style: &str) -> bool {
        self.get("style").to_lowercase().contains(style)
    }

    fn update(&mut self, newer: &Self) {
        self.0.extend(newer.0.clone());
    }
}

/// A node, under the name that the file first gives it.
pub struct Node {
    pub id: Text,
    pub attributes: Attributes,
}

/// Its ends index the drawing's nodes.
pub struct Edge {
    pub tail: usize,
    pub head: usize,
    pub attributes: Attributes,
}

/// What Graphviz would lay out.
#[derive(Default)]
pub struct Drawing {
    pub name: Text,
    pub is_directed: bool,
    pub attributes: Attributes,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Of what the file says and Graphviz passes over.
    pub doubts: Doubts,
}

/// A graph or a subgraph, which starts with a copy of its parent's defaults.
#[derive(Default)]
struct Scope {
    node_defaults: Attributes,
    edge_defaults: Attributes,
    members: Vec<usize>,
}

/// Edges that agree in this are one edge.
#[derive(PartialEq, Eq, Hash)]
struct EdgeKey {
    tail: usize,
    head: usize,
    key: String,
}

struct Parser<'a> {
    source: &'a str,
    rest: &'a str,
    limits: &'a Limits,
    is_strict: bool,
    ids: Interned,
    keyed_edges: FxHashMap<EdgeKey, usize>,
    /// A subgraph that is named again goes on where it stopped.
    subgraphs: FxHashMap<Rc<str>, Scope>,
    /// Also those that were merged with an earlier one.
    edges_stated: usize,
    drawing: Drawing,
}

fn is_wordy(character: char) -> bool {
    character.is_alphanumeric()
        || "_.".contains(character)
        || !character.is_ascii() && !character.is_whitespace()
}

/// Past blanks and comments.
fn skipped(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = if text.starts_with("/*") { "*/" } else { "\n" };
        if !["/*", "//", "#"].iter().any(|start| text.starts_with(start)) {
            return text;
        }
        text = text.split_once(end).map_or("", |(_, rest)| rest);
    }
}

/// Whether `source` starts as a graph does.
pub fn recognises(source: &str) -> bool {
    let head = skipped(source).split_once('{').map_or("", |(head, _)| head);
    let mut words = head
        .split([' ', '\t', '\n', '"'])
        .filter(|word| !word.is_empty() && !word.eq_ignore_ascii_case("strict"));
    words.next().is_some_and(|word| ["graph", "digraph"].contains(&word.to_lowercase().as_str()))
        && !head.contains("->")
}

impl Parser<'_> {
    fn position(&self) -> usize {
        self.source.len() - self.rest.len()
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.rest.split_whitespace().next();
        let found = found.map_or("the end".into(), |found| format!("`{}`", clipped(found, 20)));
        let last = self.source.trim_end().char_indices().next_back().map_or(0, |(last, _)| last);
        let at = self.position().min(last);
        Error::bad(format!("not valid DOT: expected {what}, but found {found}"))
            .cure("check the quotes and the brackets")
            .at(self.source, at..at + 1)
    }

    fn take(&mut self, sign: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(sign) else { return false };
        self.rest = skipped(rest);
        true
    }

    fn keyword(&mut self, word: &str) -> bool {
        let end = self.rest.find(|next| !is_wordy(next)).unwrap_or(self.rest.len());
        self.rest[..end].eq_ignore_ascii_case(word) && self.take(&self.rest[..end])
    }

    /// Adds one word, quoted string or HTML string to `raw`.
    fn piece(&mut self, raw: &mut String) -> Result<()> {
        let mut characters = self.rest.char_indices();
        let end = match characters.next() {
            Some((_, '"')) => loop {
                match characters.next().ok_or_else(|| self.expected("a closing quote"))? {
                    (at, '"') => break at + 1,
                    (_, '\\') => match characters.next() {
                        Some((_, '"')) => raw.push('"'),
                        Some((_, '\n')) | None => {}
                        Some((_, next)) => raw.extend(['\\', next]),
                    },
                    (_, other) => raw.push(other),
                }
            },
            Some((_, '<')) => {
                let mut depth = 1;
                let closes = |&(_, character): &(usize, char)| {
                    depth += i64::from(character == '<') - i64::from(character == '>');
                    depth == 0
                };
                let (at, _) = characters.find(closes).ok_or_else(|| self.expected("a closing `>`"))?;
                raw.push_str(&self.rest[1..at]);
                at + 1
            }
            Some((_, first))
                if is_wordy(first) || first == '-' && !self.rest[1..].starts_with(['-', '>']) =>
            {
                let end = characters.find(|&(_, next)| !is_wordy(next)).map_or(self.rest.len(), |(at, _)| at);
                raw.push_str(&self.rest[..end]);
                end
            }
            _ => return Err(self.expected("a name")),
        };
        self.rest = skipped(&self.rest[end..]);
        Ok(())
    }

    /// Strings joined by `+` are one, wherever they stand.
    fn text(&mut self) -> Result<Text> {
        let at = self.position();
        let is_html = self.rest.starts_with('<');
        let mut raw = String::new();
        self.piece(&mut raw)?;
        while self.take("+") {
            self.piece(&mut raw)?;
        }
        Ok(Text { raw: raw.into(), is_html, at })
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while self.take("[") {
            while !self.take("]") {
                let key = self.text()?;
                let value = if self.take("=") { self.text()? } else { Text { raw: "true".into(), ..key } };
                attributes.0.insert(key.raw.to_lowercase(), value);
                if !self.take(",") {
                    self.take(";");
                }
            }
        }
        Ok(attributes)
    }

    fn is_at_subgraph(&mut self) -> bool {
        let start = self.rest;
        let is_subgraph = self.rest.starts_with('{') || self.keyword("subgraph");
        self.rest = start;
        is_subgraph
    }

    fn subgraph(&mut self, parent: &Scope, depth: usize) -> Result<Vec<usize>> {
        let is_named = self.keyword("subgraph") && !self.rest.starts_with('{');
        let name = if is_named { Some(self.text()?.raw) } else { None };
        let known = name.as_ref().and_then(|name| self.subgraphs.remove(name));
        let is_mention = known.is_some() && !self.rest.starts_with('{');
        let mut scope = known.unwrap_or_else(|| Scope {
            node_defaults: parent.node_defaults.clone(),
            edge_defaults: parent.edge_defaults.clone(),
            members: Vec::new(),
        });
        if !is_mention {
            self.body(&mut scope, depth + 1)?;
        }
        scope.members = sorted_set(scope.members);
        let members = scope.members.clone();
        if let Some(name) = name {
            self.subgraphs.insert(name, scope);
        }
        Ok(members)
    }

    /// The nodes of a subgraph, or of a list.
    fn group(&mut self, scope: &Scope, depth: usize) -> Result<Vec<usize>> {
        if self.is_at_subgraph() {
            return self.subgraph(scope, depth);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.take(",") {
            let id = self.text()?;
            let node = self.ids.intern(&id.raw);
            if node == self.drawing.nodes.len() {
                self.drawing.nodes.push(Node { id, attributes: scope.node_defaults.clone() });
            }
            nodes.push(node);
            while self.take(":") {
                self.text()?;
            }
        }
        Ok(nodes)
    }

    fn add_edge(&mut self, tail: usize, head: usize, scope: &Scope, stated: &Attributes) {
        let edges = &mut self.drawing.edges;
        let mut index = edges.len();
        if self.is_strict || stated.text("key").is_some() {
            let key = if self.is_strict { String::new() } else { stated.get("key").into() };
            index = *self.keyed_edges.entry(EdgeKey { tail, head, key }).or_insert(index);
        }
        if index == edges.len() {
            edges.push(Edge { tail, head, attributes: scope.edge_defaults.clone() });
        } else if let (Some(old), Some(new)) = (edges[index].attributes.text("label"), stated.text("label"))
            && old.raw != new.raw
        {
            let how = if self.is_strict { "remove `strict`" } else { "give them different keys" };
            let reading = format!("replaced by `{}`, as Graphviz draws it", clipped(&new.raw, 40));
            self.drawing.doubts.raise(Doubt::new(&old.raw, reading).or("both edges", how));
        }
        edges[index].attributes.update(stated);
    }

    /// Nodes, a subgraph, or a chain of edges.
    fn chain(&mut self, scope: &mut Scope, depth: usize) -> Result<()> {
        let is_subgraph = self.is_at_subgraph();
        let mut groups = vec![self.group(scope, depth)?];
        while self.take("->") || self.take("--") {
            groups.push(self.group(scope, depth)?);
        }
        let stated = self.attributes()?;
        for pair in groups.windows(2) {
            self.edges_stated += pair[0].len() * pair[1].len();
            self.limits.check_bytes(self.edges_stated.saturating_mul(EDGE_BYTES), "the edges")?;
            for &tail in &pair[0] {
                for &head in pair[1].iter() {
                    self.add_edge(tail, head, scope, &stated);
                }
            }
        }
        if groups.len() == 1 && !is_subgraph {
            for &node in groups[0].iter() {
                self.drawing.nodes[node].attributes.update(&stated);
            }
        } else if let (1, Some(shape)) = (groups.len(), stated.text("shape")) {
            let typed = format!("{{…}} [shape={}]", shape.raw);
            let doubt = Doubt::new(&typed, "a group with no shape, as Graphviz draws it");
            self.drawing.doubts.raise(doubt.or("nodes of that shape", "list them with commas and no braces"));
        }
        scope.members.extend(groups.into_iter().flatten());
        Ok(())
    }

    /// Reads `key = value`, if that comes next.
    fn setting(&mut self) -> Result<Option<Attributes>> {
        let start = self.rest;
        if start.starts_with(|first| is_wordy(first) || first == '"') {
            let key = self.text()?.raw.to_lowercase();
            if self.take("=") {
                return Ok(Some(Attributes([(key, self.text()?)].into())));
            }
        }
        self.rest = start;
        Ok(None)
    }

    fn body(&mut self, scope: &mut Scope, depth: usize) -> Result<()> {
        self.limits.check_nesting(depth, "the subgraphs are nested", "deep")?;
        if !self.take("{") {
            return Err(self.expected("`{`"));
        }
        while !self.take("}") {
            let settings = if self.keyword("graph") { Some(self.attributes()?) } else { self.setting()? };
            if let Some(settings) = settings {
                self.drawing.attributes.update(&settings);
            } else if self.keyword("node") {
                scope.node_defaults.update(&self.attributes()?);
            } else if self.keyword("edge") {
                scope.edge_defaults.update(&self.attributes()?);
            } else if !self.take(";") {
                self.chain(scope, depth)?;
            }
        }
        Ok(())
    }
}

/// The one graph in `source`.
pub fn parse(source: &str, limits: &Limits) -> Result<Drawing> {
    let mut parser = Parser {
        source,
        rest: skipped(source),
        limits,
        is_strict: false,
        ids: Interned::default(),
        keyed_edges: FxHashMap::default(),
        subgraphs: FxHashMap::default(),
        edges_stated: 0,
        drawing: Drawing::default(),
    };
    parser.is_strict = parser.keyword("strict");
    parser.drawing.is_directed = parser.keyword("digraph");
    if !parser.drawing.is_directed && !parser.keyword("graph") {
        return Err(parser.expected("`digraph` or `graph`"));
    }
    if !parser.rest.starts_with('{') {
        parser.drawing.name = parser.text()?;
    }
    parser.body(&mut Scope::default(), 0)?;
    parser.take(";");
    if !parser.rest.is_empty() {
        return Err(parser.expected("one graph only"));
    }
    limits.check_count(parser.drawing.nodes.len(), "states")?;
    Ok(parser.drawing)
}
