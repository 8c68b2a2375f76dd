//! A YAML or JSON document as a tree of text, which can point back at any of its nodes.
//!
//! serde gives neither a scalar's spelling (`1.0`, `0x1`, `True`) nor its place. So a first pass
//! learns which nodes are scalars, a second asks for those as strings if any spelling was lost, and
//! a fault is placed by parsing once more and failing on purpose at its node.

use std::fmt;

use rustc_hash::FxHashMap;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::model::prose::clipped;
use crate::model::{Error, Limits, Result};

/// A value, and where it is in its file.
pub struct Node {
    /// In document order.
    ordinal: usize,
    pub value: Value,
}

/// What a node holds. Every scalar is kept as text.
pub enum Value {
    Text(String),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

/// A parsed YAML or JSON file, which can point an error at any of its nodes.
pub struct Tree<'a> {
    source: &'a str,
    pub root: Node,
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Collection,
    Scalar,
    Null,
}

#[derive(Default)]
struct Pass {
    /// By ordinal, as this pass finds them and as an earlier one did.
    sorts: Vec<Sort>,
    known_sorts: Vec<Sort>,
    lost_spelling: bool,
    fail_at: Option<usize>,
    /// Bytes that the tree may still take: aliases can make it far larger than its text.
    budget: usize,
}

impl Pass {
    fn new(source: &str) -> Self {
        Self { budget: 100_000 + 8 * source.len(), ..Self::default() }
    }

    fn yaml(&mut self, source: &str) -> Result<Node> {
        self.deserialize(serde_yaml::Deserializer::from_str(source))
            .map_err(|error| syntax_error(source, &error))
    }

    fn json(&mut self, source: &str) -> Option<Node> {
        let mut json = serde_json::Deserializer::from_str(source);
        self.deserialize(&mut json).ok().filter(|_| json.end().is_ok())
    }

    fn node<E: de::Error>(&mut self, ordinal: usize, value: Value) -> std::result::Result<Node, E> {
        let size = if let Value::Text(text) = &value { 1 + text.len() } else { 1 };
        self.budget = self
            .budget
            .checked_sub(size)
            .ok_or_else(|| E::custom("the aliases expand far beyond the file's size"))?;
        Ok(Node { ordinal, value })
    }

    fn scalar<E: de::Error>(&mut self, text: String) -> std::result::Result<Node, E> {
        // A bare `~` is nothing; a bare `null` may well be a state.
        let is_blank = text == "~" && self.known_sorts.get(self.sorts.len()) == Some(&Sort::Null);
        self.sorts.push(if text.is_empty() { Sort::Null } else { Sort::Scalar });
        self.node(self.sorts.len() - 1, Value::Text(if is_blank { String::new() } else { text }))
    }

    fn respelt<E: de::Error>(&mut self, value: impl ToString) -> std::result::Result<Node, E> {
        self.lost_spelling = true;
        self.scalar(value.to_string())
    }
}

/// Accepts nothing, so that the parser reports where it stands.
struct Refusal;

impl Visitor<'_> for Refusal {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("nothing")
    }
}

impl<'de> DeserializeSeed<'de> for &mut Pass {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> std::result::Result<Node, D::Error> {
        let ordinal = self.sorts.len();
        if self.fail_at == Some(ordinal) {
            deserializer.deserialize_any(Refusal)
        } else if self.known_sorts.get(ordinal).is_some_and(|&sort| sort != Sort::Collection) {
            deserializer.deserialize_str(self)
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

macro_rules! visit_scalars {
    ($($method:ident($type:ty) => $keep:ident),*) => {$(
        fn $method<E: de::Error>(self, value: $type) -> std::result::Result<Node, E> {
            self.$keep(value.to_string())
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Pass {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("text, a list or a map (put a name that starts with `!` in quotes)")
    }

    visit_scalars!(
        visit_str(&str) => scalar, visit_u64(u64) => scalar, visit_i64(i64) => respelt,
        visit_u128(u128) => respelt, visit_i128(i128) => respelt, visit_f64(f64) => respelt,
        visit_bool(bool) => respelt
    );

    fn visit_unit<E: de::Error>(self) -> std::result::Result<Node, E> {
        self.respelt("")
    }

    fn visit_none<E: de::Error>(self) -> std::result::Result<Node, E> {
        self.scalar(String::new())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> std::result::Result<Node, A::Error> {
        let ordinal = self.sorts.len();
        let mut items = Vec::new();
        self.sorts.push(Sort::Collection);
        while let Some(item) = access.next_element_seed(&mut *self)? {
            items.push(item);
        }
        self.node(ordinal, Value::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> std::result::Result<Node, A::Error> {
        let ordinal = self.sorts.len();
        let mut entries = Vec::new();
        self.sorts.push(Sort::Collection);
        while let Some(key) = access.next_key_seed(&mut *self)? {
            entries.push((key, access.next_value_seed(&mut *self)?));
        }
        entries.shrink_to_fit();
        self.node(ordinal, Value::Map(entries))
    }
}

/// The byte at a line and a column, both counted from 1.
fn offset(source: &str, at: &serde_yaml::Location) -> usize {
    let start: usize = source.split_inclusive('\n').take(at.line().saturating_sub(1)).map(str::len).sum();
    start + source[start..].chars().take(at.column().saturating_sub(1)).map(char::len_utf8).sum::<usize>()
}

fn syntax_error(source: &str, error: &serde_yaml::Error) -> Error {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let cause =
        cause.rsplit_once(": the aliases").map_or(cause.to_owned(), |(_, rest)| format!("the aliases{rest}"));
    let start = error.location().map(|at| offset(source, &at));
    let cure = if cause.contains("aliases") || cause.contains("repetition") {
        "write the repeated parts out"
    } else if start.is_some_and(|start| source[start..].starts_with('\t')) {
        "indent with spaces, not tabs"
    } else {
        "check the brackets and the indentation; put a name in quotes if it has any of : , [ ] { } # * & !"
    };
    let error = Error::bad(format!("not valid YAML: {}", clipped(&cause, 200))).cure(cure);
    match start {
        Some(start) => error.at(source, start..start + 1),
        None => error,
    }
}

/// The YAML scanner takes time quadratic in the nesting, so depth is refused before it starts.
fn check_depth(source: &str, limits: &Limits) -> Result<()> {
    let mut depth = 0usize;
    for (at, byte) in source.bytes().enumerate() {
        match byte {
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limits.depth {
            let error = Error::bad(format!("the brackets are nested more than {} deep", limits.depth));
            return Err(error
                .limit_cure("close them, or raise the limit with --max-depth N")
                .at(source, at..at + 1));
        }
    }
    Ok(())
}

impl<'a> Tree<'a> {
    pub fn parse(source: &'a str, limits: &Limits) -> Result<Self> {
        check_depth(source, limits)?;
        let root = match Pass::new(source).json(source) {
            Some(root) => root,
            None => {
                let mut first = Pass::new(source);
                let root = first.yaml(source)?;
                if first.lost_spelling || ["0x", "0o", "0b", "+"].iter().any(|sign| source.contains(sign)) {
                    drop(root);
                    Pass { known_sorts: first.sorts, ..Pass::new(source) }.yaml(source)?
                } else {
                    root
                }
            }
        };
        let tree = Self { source, root };
        tree.check_keys(&tree.root)?;
        Ok(tree)
    }

    fn check_keys(&self, node: &Node) -> Result<()> {
        match &node.value {
            Value::Text(_) => Ok(()),
            Value::List(items) => items.iter().try_for_each(|item| self.check_keys(item)),
            Value::Map(entries) => {
                let mut seen = FxHashMap::default();
                // A list may be a key. Whoever reads the map takes it or refuses it.
                entries.iter().try_for_each(|(key, value)| {
                    let Value::Text(text) = &key.value else { return self.check_keys(value) };
                    seen.insert(text, key)
                        .map_or_else(|| self.check_keys(value), |first| Err(self.repeated(first, key)))
                })
            }
        }
    }

    pub fn repeated(&self, first: &Node, again: &Node) -> Error {
        let name = clipped(self.text(again).unwrap_or_default(), 40);
        self.fault(
            again,
            format!("the key `{name}` is repeated; it first appears on line {}", self.line(first)),
        )
        .cure("merge the two entries; several targets go in a list, as in `a: [p, q]`")
    }

    /// An error that points at `node`.
    pub fn fault(&self, node: &Node, cause: impl Into<String>) -> Error {
        let mut pass = Pass { fail_at: Some(node.ordinal), ..Pass::new(self.source) };
        let failure = pass.deserialize(serde_yaml::Deserializer::from_str(self.source)).err();
        let Some(start) = failure.and_then(|error| error.location()).map(|at| offset(self.source, &at))
        else {
            return Error::bad(cause);
        };
        let length = match &node.value {
            Value::Text(text) => {
                text.len() + if self.source[start..].starts_with(['"', '\'']) { 2 } else { 0 }
            }
            _ => 1,
        };
        Error::bad(cause).at(self.source, start..start + length)
    }

    /// Moves an error's place from a line of `node`'s text to that line in the file.
    pub fn rehouse(&self, error: Error, node: &Node) -> Error {
        let found = error.place.as_ref().and_then(|place| {
            let at = self.source.find(&place.line_text)?;
            Some(at + place.span.start..at + place.span.end)
        });
        match (found, self.fault(node, "").place.clone()) {
            (Some(span), _) => error.at(self.source, span),
            (None, Some(place)) => error.placed(place),
            (None, None) => error,
        }
    }

    pub fn line(&self, node: &Node) -> usize {
        self.fault(node, "").place.as_ref().map_or(1, |place| place.line)
    }

    pub fn text<'n>(&self, node: &'n Node) -> Result<&'n str> {
        match &node.value {
            Value::Text(text) => Ok(text),
            _ => Err(self
                .fault(node, "expected a single name, but found a list or a map")
                .cure("if the brackets or braces are part of the name, put it in quotes")),
        }
    }

    /// The items of a list or of a set such as `{p, q}`; a lone item; or none, for a blank.
    pub fn items<'n>(&self, node: &'n Node) -> Result<Vec<&'n Node>> {
        match &node.value {
            _ if node.is_blank() => Ok(Vec::new()),
            Value::Text(_) => Ok(vec![node]),
            Value::List(items) => Ok(items.iter().collect()),
            Value::Map(entries) if entries.iter().all(|(_, value)| value.is_blank()) => {
                Ok(entries.iter().map(|(key, _)| key).collect())
            }
            Value::Map(_) => {
                Err(self.fault(node, "expected a name or a list, but found a map").cure("write `[p, q]`"))
            }
        }
    }

    pub fn texts<'n>(&self, node: &'n Node) -> Result<Vec<&'n str>> {
        self.items(node)?.into_iter().map(|item| self.text(item)).collect()
    }

    /// `shape` shows how the map should be written.
    pub fn entries<'n>(&self, node: &'n Node, shape: &str) -> Result<&'n [(Node, Node)]> {
        match &node.value {
            Value::Map(entries) => Ok(entries),
            _ if node.is_blank() => Ok(&[]),
            _ => Err(self
                .fault(node, "expected a map of keys to values")
                .cure(format!("write it as `{shape}`"))),
        }
    }
}

impl Node {
    pub fn is_blank(&self) -> bool {
        matches!(&self.value, Value::Text(text) if text.is_empty())
    }
}
