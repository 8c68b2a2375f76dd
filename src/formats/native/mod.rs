//! Reads nerode's own files, in YAML or JSON.

mod automaton;
mod field_order;
mod generalised;
mod grammar;
mod lexer;
mod machines;
mod memory;
mod monoid;
mod presentation;
mod regex;
mod test_words;
#[cfg(test)]
mod tests;
mod trees;

use std::borrow::Cow;
use std::collections::BTreeMap;

use field_order::{Fields, MisplacedTargets};

use super::Reading;
use super::tree::{Node, Tree, Value};
use crate::model::notation::{Doubt, doubt_about_empty_word, latex, lists};
use crate::model::prose::clipped;
use crate::model::{
    Alphabet, Document, EPSILON, Error, Interned, Object, Result, State, Symbol, is_epsilon, nearest,
};

const COMMON_KEYS: [&str; 6] = ["kind", "name", "description", "word", "options", "tests"];
const MACHINE_KEYS: [&str; 5] = ["alphabet", "states", "initial", "final", "transitions"];
const KINDS: &[&str] = &[
    "automaton",
    "dfa",
    "nfa",
    "regex",
    "generalised",
    "equations",
    "two-way",
    "transducer",
    "monoid",
    "presentation",
    "lexer",
    "grammar",
    "pushdown",
    "counter",
    "vas",
    "turing",
    "tree-automaton",
    "graph",
    "decomposition",
    "options",
];

/// A file with one of these keys need not say its kind.
const IMPLYING_KEYS: &[(&str, &str)] = &[
    ("regex", "regex"),
    ("equations", "equations"),
    ("tokens", "lexer"),
    ("relations", "presentation"),
    ("rules", "grammar"),
    ("stack", "pushdown"),
    ("blank", "turing"),
    ("bags", "decomposition"),
    ("vertices", "graph"),
    ("colors", "graph"),
];

/// Other tools' words for our keys.
const SYNONYMS: [(&str, &[&str]); 4] = [
    ("initial", &["start", "start_state", "initial_state", "initials"]),
    ("final", &["accept", "accepting", "accept_states", "final_states", "terminal"]),
    ("transitions", &["delta", "edges", "table"]),
    ("alphabet", &["sigma", "symbols", "input_symbols", "letters"]),
];

/// How a file writes its machine, which the machine does not keep.
#[derive(Default)]
pub struct Layout {
    /// For each of the machine's rules, its place in the file.
    pub places: Vec<usize>,
    pub is_vas: bool,
}

impl Layout {
    /// It is empty unless the text is one of nerode's own files.
    pub fn of(source: &str) -> Self {
        read_with_layout(source, &Reading::default()).map(|(_, layout)| layout).unwrap_or_default()
    }
}

/// The object of a file, whose kind it states or its keys imply.
pub fn read(source: &str, reading: &Reading) -> Result<Document> {
    read_with_layout(source, reading).map(|(document, _)| document)
}

fn read_with_layout(source: &str, reading: &Reading) -> Result<(Document, Layout)> {
    let tree = Tree::parse(source, &reading.limits)?;
    let mut file = File {
        tree: &tree,
        fields: BTreeMap::new(),
        reading,
        warnings: Vec::new(),
        read_as: None,
        misplaced: None,
        layout: Layout::default(),
    };
    for (key, value) in tree.entries(&tree.root, "initial: 0")? {
        if let Some((first, _)) = file.fields.insert(tree.text(key)?.trim().to_lowercase(), (key, value)) {
            return Err(tree.repeated(first, key));
        }
    }
    let is_only_edges = file.fields.contains_key("edges")
        && file.fields.keys().all(|key| key == "edges" || COMMON_KEYS.contains(&key.as_str()));
    let implied = IMPLYING_KEYS
        .iter()
        .find(|(key, _)| file.fields.contains_key(*key))
        .map_or(if is_only_edges { "graph" } else { "automaton" }, |&(_, kind)| kind);
    let kind = file.text("kind")?.unwrap_or(implied).to_lowercase();
    let object = file.object(&kind).map_err(|error| match &file.misplaced {
        Some(misplaced) => error.cure(misplaced.hint()),
        None => error,
    })?;
    if let Some(misplaced) = &file.misplaced {
        file.warnings.push(misplaced.doubt().to_string());
    }
    file.question_letters(&object);
    let document = Document {
        tests: file.test_words(&object)?,
        object,
        name: file.text("name")?.map(Into::into),
        description: file.text("description")?.map(|text| text.trim().into()),
        options: file.options()?,
        warnings: file.warnings,
        read_as: file.read_as,
        is_result: false,
        syntax: None,
    };
    Ok((document, Layout { is_vas: kind == "vas", ..file.layout }))
}

struct File<'a> {
    tree: &'a Tree<'a>,
    /// Each key in lower case, with its own node and its value's.
    fields: BTreeMap<String, (&'a Node, &'a Node)>,
    reading: &'a Reading,
    warnings: Vec<String>,
    read_as: Option<String>,
    misplaced: Option<MisplacedTargets>,
    layout: Layout,
}

/// The states or the letters of a machine. If the file lists them, no others may appear.
struct Roster {
    names: Interned,
    /// The key that lists them.
    closed_by: Option<&'static str>,
}

impl<'a> File<'a> {
    fn object(&mut self, kind: &str) -> Result<Object> {
        Ok(match kind {
            "automaton" | "nfa" | "dfa" if self.field("failure").is_some() => {
                Object::Failing(self.failing()?)
            }
            "automaton" | "nfa" | "dfa" => Object::Automaton(self.automaton(kind)?),
            "regex" => {
                let document = self.regex()?;
                self.warnings.extend(document.warnings);
                self.read_as = document.read_as;
                document.object
            }
            "generalised" | "generalized" | "gnfa" => Object::Generalised(self.generalised()?),
            "equations" => self.equations()?,
            "two-way" => Object::TwoWay(self.two_way()?),
            "transducer" => Object::Transducer(self.transducer()?),
            "lexer" => Object::Lexer(self.lexer()?),
            "grammar" | "cfg" => Object::Grammar(self.grammar()?),
            "pushdown" | "pda" => Object::Pushdown(self.pushdown()?),
            "counter" | "vas" => Object::Counters(self.counters(kind == "counter")?),
            "turing" => Object::Turing(self.turing()?),
            "tree-automaton" => Object::Trees(self.tree_automaton()?),
            "graph" => Object::Graph(self.graph()?),
            "decomposition" | "tree-decomposition" => Object::Decomposition(self.decomposition()?),
            "monoid" => Object::Monoid(self.monoid()?),
            "presentation" => Object::Presentation(self.presentation()?),
            "options" => {
                self.allow_only(&["alphabet"]).and_then(|()| self.declared_alphabet()).map(Object::Blank)?
            }
            _ => {
                return Err(self
                    .fault("kind", format!("unknown kind `{}`", clipped(kind, 40)))
                    .suggest(kind, KINDS));
            }
        })
    }

    /// Warns of an undeclared letter that some courses write for ε.
    fn question_letters(&mut self, object: &Object) {
        let has_spontaneous_moves = matches!(
            object,
            Object::Automaton(_) | Object::Pushdown(_) | Object::Counters(_) | Object::Transducer(_)
        );
        if has_spontaneous_moves && self.field("alphabet").is_none() && self.reading.alphabet.is_empty() {
            let doubt = doubt_about_empty_word(object.alphabet().names(), "list it in `alphabet`");
            self.warnings.extend(doubt.as_ref().map(Doubt::to_string));
        }
    }

    fn field(&self, key: &str) -> Option<&'a Node> {
        self.fields.get(key).map(|&(_, value)| value)
    }

    fn text(&self, key: &str) -> Result<Option<&'a str>> {
        self.field(key).map(|node| self.tree.text(node)).transpose()
    }

    fn items(&self, key: &str) -> Result<Vec<&'a Node>> {
        self.field(key).map_or(Ok(Vec::new()), |node| self.tree.items(node))
    }

    fn fault(&self, key: &str, cause: impl Into<String>) -> Error {
        self.tree.fault(self.field(key).unwrap_or(&self.tree.root), cause)
    }

    fn allow_only(&self, keys: &[&str]) -> Result<()> {
        let known = [keys, &COMMON_KEYS].concat();
        let unknown = self.fields.iter().filter(|(key, _)| !known.contains(&key.as_str()));
        let Some((key, (node, _))) = unknown.min_by_key(|(key, _)| *key != "slides") else {
            return Ok(());
        };
        if key == "slides" {
            return Err(self
                .tree
                .fault(node, "this is a demo's script")
                .cure("play it with `nerode demo FILE`"));
        }
        let synonym = SYNONYMS.iter().find(|(_, others)| others.contains(&key.as_str()));
        let error = self.tree.fault(node, format!("unknown key `{}`", clipped(key, 40)));
        Err(error.suggest(synonym.map_or(key, |(ours, _)| ours), known))
    }

    fn options(&self) -> Result<BTreeMap<String, String>> {
        let joined = |node| -> Result<String> {
            Ok(self
                .tree
                .items(node)?
                .into_iter()
                .map(|item| self.tree.text(item))
                .collect::<Result<Vec<_>>>()?
                .join(" "))
        };
        let mut options = BTreeMap::new();
        for (key, value) in
            self.field("options").map_or(Ok(&[][..]), |node| self.tree.entries(node, "ops: 3=b"))?
        {
            let key = self.tree.text(key)?.trim_start_matches('-').to_lowercase().replace(['_', ' '], "-");
            let items = self.tree.items(value)?;
            // Patterns may hold blanks, so several are kept apart as the command line keeps them.
            let patterns =
                || items.iter().map(|item| self.tree.text(item)).collect::<Result<serde_json::Value>>();
            options.insert(
                key.clone(),
                if key == "pattern" && items.len() > 1 { patterns()?.to_string() } else { joined(value)? },
            );
        }
        if let Some(Node { value: Value::Text(tree), .. }) =
            self.field("tree").filter(|tree| !tree.is_blank())
        {
            options.insert("tree".into(), tree.clone());
        }
        if let Some(word) = self.field("word") {
            options.insert("word".into(), joined(word)?);
        }
        Ok(options)
    }

    fn declared_alphabet(&self) -> Result<Alphabet> {
        if let Some(Node { value: Value::Text(letters), .. }) = self.field("alphabet") {
            return Ok(lists::alphabet(letters));
        }
        let symbols = self.items("alphabet")?.into_iter().map(|item| self.tree.text(item));
        Ok(Alphabet::new(
            symbols.collect::<Result<Vec<_>>>()?.into_iter().filter(|symbol| !is_epsilon(symbol)),
        ))
    }

    /// Moves an error's place from a value's own text to the file's line.
    fn relocate(&self, error: Error, node: &Node, text: &str) -> Error {
        let (Some(inner), Some(mut outer)) = (error.place.clone(), self.tree.fault(node, "").place.clone())
        else {
            return error;
        };
        if let Some(start) =
            outer.line_text[outer.span.start..].find(text).map(|found| outer.span.start + found)
        {
            outer.span = start + inner.span.start..start + inner.span.end;
        }
        error.placed(outer)
    }

    fn states(&self) -> Result<Roster> {
        let mut states = Roster { names: Interned::default(), closed_by: None };
        for node in self.items("states")? {
            self.state(&mut states, node)?;
        }
        states.closed_by = self.field("states").map(|_| "states");
        Ok(states)
    }

    fn letters(&self) -> Result<Roster> {
        let mut names = Interned::default();
        for letter in self.declared_alphabet()?.names() {
            names.intern(letter);
        }
        Ok(Roster { names, closed_by: self.field("alphabet").map(|_| "alphabet") })
    }

    fn enrol(&self, roster: &mut Roster, name: &str, node: &Node) -> Result<usize> {
        let Some(key) = roster.closed_by else { return Ok(roster.names.intern(name)) };
        roster.names.find(name).ok_or_else(|| {
            let error = self.tree.fault(node, format!("`{}` is not listed in `{key}`", clipped(name, 40)));
            match nearest(name, roster.names.names()) {
                Some(near) if name.chars().count() > 1 => error.cure(format!("did you mean `{near}`?")),
                _ => error.cure(format!("add it to `{key}`, or correct it")),
            }
        })
    }

    fn state(&self, states: &mut Roster, node: &Node) -> Result<State> {
        let name = self.tree.text(node)?;
        if name.is_empty() {
            return Err(self.tree.fault(node, "a state has no name").cure("give it one"));
        }
        self.enrol(states, name, node)
    }

    /// The text of a label, out of its LaTeX, unless it `is_declared` as it stands.
    fn symbols_in(&self, node: &'a Node, is_declared: impl Fn(&str) -> bool) -> Result<Cow<'a, str>> {
        let text = self.tree.text(node)?;
        if !text.contains(['\\', '$']) || is_declared(text) {
            return Ok(text.into());
        }
        latex::plain_if_latex(text).map(Cow::Owned).map_err(|error| self.relocate(error, node, text))
    }

    /// The letters that a label stands for: `a,b` is either, unless the alphabet lists it whole.
    fn label(&self, letters: &mut Roster, node: &'a Node) -> Result<Vec<Symbol>> {
        let mut symbols = Vec::new();
        let parts = if let Value::List(items) = &node.value { items.iter().collect() } else { vec![node] };
        for part in parts {
            let text = self.symbols_in(part, |text| letters.names.find(text).is_some())?;
            let text = text.as_ref();
            let is_several =
                letters.names.find(text).is_none() && text.split(',').all(|name| !name.trim().is_empty());
            for name in if is_several { text.split(',').map(str::trim).collect() } else { vec![text] } {
                symbols.push(if is_epsilon(name) { EPSILON } else { self.enrol(letters, name, part)? });
            }
        }
        Ok(symbols)
    }

    /// The rows of `transitions`, each with an item for each of the `fields`.
    fn rows<const N: usize>(&mut self, fields: Fields<N>) -> Result<Vec<[&'a Node; N]>> {
        let shape = field_order::shape(&fields);
        let row = |node: &'a Node| match &node.value {
            Value::List(items) if items.len() == N => Ok(std::array::from_fn(|index| &items[index])),
            _ => Err(self
                .tree
                .fault(node, format!("a transition has {N} items"))
                .cure(format!("write it as `{shape}`"))),
        };
        let rows: Vec<_> = self.items("transitions")?.into_iter().map(row).collect::<Result<_>>()?;
        self.misplaced = self.misplaced_targets(fields, &rows);
        Ok(rows)
    }

    /// The states under `key`. One that no transition mentions is probably misspelt.
    fn marked(&mut self, states: &mut Roster, key: &str) -> Result<Vec<State>> {
        let mut marked = Vec::new();
        for node in self.items(key)? {
            let known = states.names.names().len();
            marked.push(self.state(states, node)?);
            if states.names.names().len() > known && known > 1 && self.warnings.len() < 5 {
                let name = self.tree.text(node)?;
                let others = &states.names.names()[..known];
                let guess =
                    nearest(name, others).map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
                let line = self.tree.line(node);
                self.warnings
                    .push(format!("line {line}: the {key} state `{name}` is in no transition{guess}"));
            }
        }
        Ok(marked)
    }

    /// The initial and the final states.
    fn ends(&mut self, states: &mut Roster) -> Result<(Vec<State>, Vec<State>)> {
        if !MACHINE_KEYS.iter().any(|key| self.field(key).is_some()) {
            return Err(
                Error::bad("there is no machine here").cure("give it `initial`, `final` and `transitions`")
            );
        }
        for key in ["initial", "final"].into_iter().filter(|key| !self.fields.contains_key(*key)) {
            self.warnings.push(format!("there is no `{key}` key, so no word is accepted"));
        }
        let ends = (self.marked(states, "initial")?, self.marked(states, "final")?);
        self.reading.limits.check_count(states.names.names().len(), "states")?;
        Ok(ends)
    }
}
