//! Automatarium's projects: finite automata, pushdown automata and Turing machines, in JSON.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::json_fields::{Fields, has_keys, uncommented};
use super::machine_builder::MachineBuilder;
use super::tree::Tree;
use crate::formats::source::{Claim, Source};
use crate::model::memory::{Pile, Pushdown, StackMove, TapeKind, TapeMove, Turing};
use crate::model::notation::{Doubt, Sign, unsupported};
use crate::model::prose::{and, clipped};
use crate::model::{Document, EPSILON, Move, Object, Result, Rule, State, graphemes, is_epsilon};

/// The order in which a range such as `[8-b]` runs.
const RANGE_ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const BOTTOM: &str = "⊥";
const BYTES_PER_RULE: usize = 256;

/// Certain for JSON with Automatarium's keys.
pub fn claim(source: &Source) -> Claim {
    let has_more = || ["projectType", "statePrefix", "read"].iter().any(|key| has_keys(source.text, &[key]));
    Claim::Certain.when(has_keys(source.text, &["initialState", "states", "transitions"]) && has_more())
}

/// The machine, with the project's single test as its default word.
pub fn read(source: &Source) -> Result<Document> {
    let json = uncommented(source.text);
    let tree = Tree::parse(&json, &source.reading.limits)?;
    let root = Fields::of(&tree);
    if root.get("projects").is_some() {
        return Err(unsupported("an Automatarium module", "it holds several projects").cure("export one"));
    }
    let mut project = Project { source, builder: MachineBuilder::default(), states: FxHashMap::default() };
    project.add_states(root)?;
    let kind = root.get("projectType").or_else(|| root.get("config")?.get("type"));
    let mut document = match kind.map(Fields::as_text).transpose()?.unwrap_or("FSA") {
        "FSA" => project.automaton(root),
        "PDA" => project.pushdown(root),
        "TM" => project.turing(root),
        other => Err(kind
            .unwrap_or(root)
            .fault(format!("`{}` is no kind of project that nerode reads", clipped(other, 40)))
            .cure("give an FSA, a PDA or a TM")),
    }?;
    let detail = |group, key| root.get(group)?.text(key).ok().filter(|text| !text.is_empty());
    document.name = detail("meta", "name").map(String::from);
    if let Some(word) = detail("tests", "single") {
        document.options.insert("word".into(), word.into());
    }
    Ok(document)
}

/// The characters of a label, with its ranges spelt out.
fn characters(label: &str) -> Vec<String> {
    let mut found = Vec::new();
    let mut rest = label;
    while let Some(first) = graphemes::first(rest) {
        if let &[b'[', low, b'-', high, b']', ..] = rest.as_bytes()
            && let Some(low) = RANGE_ORDER.find(char::from(low))
            && let Some(high) = RANGE_ORDER.find(char::from(high))
        {
            found.extend(RANGE_ORDER.get(low..=high).unwrap_or_default().chars().map(String::from));
            rest = &rest["[a-z]".len()..];
            continue;
        }
        if !first.trim().is_empty() {
            found.push(first.into());
        }
        rest = &rest[first.len()..];
    }
    found
}

/// The characters that `!a`, `![a-c]` or `!(a&b)` leaves out.
fn excluded(label: &str) -> Option<Vec<String>> {
    let rest = label.strip_prefix('!').filter(|rest| !rest.is_empty())?;
    match rest.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')) {
        Some(inside) => Some(characters(&inside.replace('&', ""))),
        None => Some(characters(rest)),
    }
}

/// A transition for one symbol.
struct Edge<'a> {
    from: State,
    /// Empty for ε, or for the blank.
    read: String,
    to: State,
    fields: Fields<'a>,
}

struct Project<'a> {
    source: &'a Source<'a>,
    builder: MachineBuilder,
    /// By id.
    states: FxHashMap<&'a str, State>,
}

impl<'a> Project<'a> {
    fn add_states(&mut self, root: Fields<'a>) -> Result<()> {
        let prefix = root.get("config").and_then(|config| config.get("statePrefix"));
        let prefix = prefix.map(Fields::as_text).transpose()?.unwrap_or("q");
        let initial = root.text("initialState")?;
        for state in root.list("states")? {
            let id = state.text("id")?;
            let name = match state.text("name")? {
                "" => format!("{prefix}{id}"),
                name => name.into(),
            };
            let q = self.builder.add_state(name, id == initial, state.is_true("isFinal"));
            if self.states.insert(id, q).is_some() {
                return Err(state.fault("an earlier state has this id").cure("give each state another `id`"));
            }
        }
        Ok(())
    }

    fn end(&self, transition: Fields, key: &str) -> Result<State> {
        self.states.get(transition.text(key)?).copied().ok_or_else(|| {
            let place = transition.get(key).unwrap_or(transition);
            place.fault(format!("`{key}` names no state")).cure("give the `id` of one of the states")
        })
    }

    /// The editor shows an empty field as λ, and some people type that.
    fn field(&mut self, transition: Fields<'a>, key: &str) -> Result<&'a str> {
        let text = transition.text(key)?.trim();
        if text.chars().count() == 1 && is_epsilon(text) {
            let doubt = Doubt::new(text, "an empty field, though Automatarium takes it for a letter");
            self.builder.warn(doubt.confirmed_by("leave the field empty").to_string());
            return Ok("");
        }
        Ok(text)
    }

    /// Every character that the project or the user names. It becomes the alphabet.
    fn letters(&mut self, root: Fields<'a>, has_tape: bool) -> Result<BTreeSet<String>> {
        let mut letters = BTreeSet::new();
        let mut has_exclusion = false;
        for transition in root.list("transitions")? {
            let label = self.field(transition, "read")?;
            has_exclusion |= excluded(label).is_some();
            letters.extend(excluded(label).unwrap_or_else(|| characters(label)));
            if has_tape {
                letters.extend(characters(self.field(transition, "write")?));
            }
            if label.len() > 2 && label.contains([',', '|']) {
                let doubt = Doubt::new(label, "a choice of any of its characters, the separator too");
                self.builder.warn(doubt.or("the letters alone", "remove the separator").to_string());
            }
        }
        if has_exclusion {
            let given = self.source.reading.alphabet.union(&self.source.reading.expected);
            letters.extend(given.names().iter().filter(|letter| !is_epsilon(letter)).cloned());
            let doubt = Doubt::new("!", format!("ranging over {}", clipped(&and(&letters), 80)));
            self.builder.warn(doubt.or("other letters", "add --alphabet").to_string());
        }
        for letter in &letters {
            self.builder.letter(letter);
        }
        Ok(letters)
    }

    fn edges(&mut self, root: Fields<'a>, has_tape: bool) -> Result<Vec<Edge<'a>>> {
        let mut symbols = self.letters(root, has_tape)?;
        if has_tape {
            symbols.insert(String::new());
        }
        let mut edges = Vec::new();
        for fields in root.list("transitions")? {
            let from = self.end(fields, "from")?;
            let to = self.end(fields, "to")?;
            let label = self.field(fields, "read")?;
            let reads = match excluded(label) {
                Some(excluded) => symbols.difference(&excluded.into_iter().collect()).cloned().collect(),
                None if label.is_empty() => vec![String::new()],
                None => characters(label),
            };
            edges.extend(reads.into_iter().map(|read| Edge { from, read, to, fields }));
            self.source.reading.limits.check_bytes(BYTES_PER_RULE * edges.len(), "the transitions")?;
        }
        Ok(edges)
    }

    fn automaton(mut self, root: Fields<'a>) -> Result<Document> {
        let edges = self.edges(root, false)?;
        let transitions: Vec<_> =
            edges.iter().map(|edge| (edge.from, self.builder.letter(&edge.read), edge.to)).collect();
        Ok(self.builder.automaton(&transitions))
    }

    fn pile(&mut self, transition: Fields<'a>, key: &str) -> Result<Pile> {
        let symbol = self.field(transition, key)?;
        if graphemes::are_several(symbol) {
            let doubt = Doubt::new(symbol, "one stack symbol, as in Automatarium");
            self.builder.warn(doubt.or("several", "give each a transition").to_string());
        }
        Ok(if symbol.is_empty() { Pile::new() } else { vec![symbol.into()] })
    }

    fn pushdown(mut self, root: Fields<'a>) -> Result<Document> {
        let mut rules = Vec::new();
        let mut stack_symbols = BTreeSet::new();
        for Edge { from, read, to, fields } in self.edges(root, false)? {
            let pop = self.pile(fields, "pop")?;
            let push = self.pile(fields, "push")?;
            stack_symbols.extend(pop.iter().chain(&push).cloned());
            rules.push(Rule { from, label: StackMove::single(self.builder.letter(&read), pop, push), to });
        }
        // Automatarium asks for a final state and an empty stack at once. A mark at the bottom tests both.
        let mut bottom = BOTTOM.to_owned();
        while stack_symbols.contains(&bottom) {
            bottom.push('\'');
        }
        let finals = std::mem::take(&mut self.builder.finals);
        if !finals.is_empty() {
            let to = self.builder.add_state("accept", false, true);
            let label = StackMove::single(EPSILON, vec![bottom.clone()], Pile::new());
            rules.extend(finals.into_iter().map(|from| Rule { from, label: label.clone(), to }));
        }
        let machine = self.builder.machine(true, rules);
        let pushdown = Pushdown { machine, stacks: vec![vec![bottom]], by_empty_stack: false };
        Ok(self.builder.document(Object::Pushdown(pushdown)))
    }

    fn turing(mut self, root: Fields<'a>) -> Result<Document> {
        let blank = Sign::Blank.character().to_string();
        let cell = |symbol: &str| if symbol.is_empty() { blank.clone() } else { symbol.to_owned() };
        let mut rules = Vec::new();
        for Edge { from, read, to, fields } in self.edges(root, true)? {
            let direction = match fields.text("direction")? {
                "L" => Move::Left,
                "R" => Move::Right,
                "S" | "" => Move::Stay,
                other => {
                    let cause = format!("`{}` is no move", clipped(other, 40));
                    return Err(fields.fault(cause).cure("write L, R or S"));
                }
            };
            let write = cell(self.field(fields, "write")?);
            rules.push(Rule { from, label: TapeMove::single(cell(&read), write, direction), to });
        }
        // There a word may have any letter.
        let machine = self.builder.machine(true, rules).widened(&self.source.reading.expected);
        Ok(self.builder.document(Object::Turing(Turing { machine, blank, tape: TapeKind::TwoWay })))
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use crate::formats::Reading;
    use crate::testing::json_from;

    fn project(kind: &str, transitions: Value) -> String {
        let states = json!([{"id": 4, "isFinal": false}, {"id": 7, "isFinal": true, "name": "end"}]);
        json!({"projectType": kind, "initialState": 4, "states": states, "transitions": transitions})
            .to_string()
    }

    fn run(source: &str, word: &str) -> Value {
        json_from("run", &[source], &[("word", word)])
    }

    #[test]
    fn a_label_is_a_choice_of_characters() {
        let edges = json!([{"from": 4, "to": 4, "read": "x[a-c]"}, {"from": 4, "to": 7, "read": "!(a&x)"}]);
        let source = project("FSA", edges);
        let verdicts = ["xab", "c", "xa", "x"].map(|word| run(&source, word)["accepted"] == true);
        assert_eq!(verdicts, [true, true, false, false]);
    }

    #[test]
    fn a_pushdown_automaton_needs_a_final_state_and_an_empty_stack() {
        let edges = json!([
            {"from": 4, "to": 4, "read": "a", "pop": "", "push": "X"},
            {"from": 4, "to": 7, "read": "", "pop": "", "push": ""},
            {"from": 7, "to": 7, "read": "b", "pop": "X", "push": ""},
        ]);
        let source = project("PDA", edges);
        let verdicts = ["", "aabb", "aab", "abb"].map(|word| run(&source, word)["accepted"] == true);
        assert_eq!(verdicts, [true, true, false, false]);
    }

    #[test]
    fn an_empty_field_is_the_blank_of_a_tape() {
        let edges = json!([
            {"from": 4, "to": 4, "read": "ab", "write": "", "direction": "R"},
            {"from": 4, "to": 7, "read": "", "write": "c", "direction": "S"},
        ]);
        assert_eq!(run(&project("TM", edges), "ba")["tape"], "c");
    }

    #[test]
    fn a_missing_state_is_named() {
        let source = project("FSA", json!([{"from": 4, "to": 5, "read": "a"}]));
        assert_eq!(Reading::default().text(&source, "").unwrap_err().cause, "`to` names no state");
    }
}
