//! The JSON that Evan Wallace's finite state machine designer keeps, and that its forks export.
//!
//! The designer only draws, so a label means what it would on paper: `a, b` is two letters, and `a/x` reads a
//! and writes x.

use super::json_fields::{Fields, has_keys, uncommented};
use super::machine_builder::MachineBuilder;
use super::tree::Tree;
use crate::formats::source::{Claim, Source};
use crate::model::notation::{Doubt, Sign, latex, unsupported};
use crate::model::prose::clipped;
use crate::model::{Document, EPSILON, Error, Result, Rewrite, Rule, State, Symbol, is_epsilon};

/// Certain for JSON with the designer's keys.
pub fn claim(source: &Source) -> Claim {
    Claim::Certain.when(has_keys(source.text, &["isAcceptState", "nodes", "links"]))
}

/// One item of a link's label.
struct Edge {
    from: State,
    input: String,
    output: Option<String>,
    to: State,
}

/// An automaton, or a Mealy machine if every label has an output.
pub fn read(source: &Source) -> Result<Document> {
    let json = uncommented(source.text);
    let tree = Tree::parse(&json, &source.reading.limits)?;
    let root = Fields::of(&tree);
    let mut builder = MachineBuilder::default();
    for node in root.list("nodes")? {
        let text = node.text("text")?;
        let name = drawn(text).unwrap_or_else(|_| text.into());
        builder.add_state(name, node.is_true("isInitialState"), node.is_true("isAcceptState"));
    }
    let mut edges = Vec::new();
    for link in root.list("links")? {
        let end = |key| end(link, key, builder.names.len());
        let [from, to] = match link.text("type")? {
            "StartLink" => {
                let start = end("node")?;
                builder.initial.push(start);
                continue;
            }
            "SelfLink" => [end("node")?; 2],
            _ => [end("nodeA")?, end("nodeB")?],
        };
        edges.extend(link_edges(link, from, to, &mut builder)?);
    }
    if !edges.is_empty() && edges.iter().all(|edge| edge.output.is_some()) {
        return Ok(mealy_machine(edges, builder));
    }
    automaton(source, edges, builder)
}

/// As the designer draws it, but with subscripts on the line: `\alpha_1` is `α1`.
fn drawn(text: &str) -> Result<String> {
    let mut plain = String::new();
    for (index, piece) in text.trim().split('_').enumerate() {
        if index > 0 && !piece.starts_with(|first: char| first.is_ascii_digit()) {
            plain.push('_');
        }
        plain.push_str(&latex::plain_if_latex(piece)?);
    }
    Ok(plain)
}

fn end(link: Fields, key: &str, node_count: usize) -> Result<State> {
    link.text(key)?.parse().ok().filter(|&index| index < node_count).ok_or_else(|| {
        let place = link.get(key).unwrap_or(link);
        place.fault(format!("`{key}` names no node")).cure("give a node's index, counted from 0")
    })
}

/// The parts between separators, unless one would be empty: then the separator is a letter.
fn parts<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let parts: Vec<&str> = text.split(separators).map(str::trim).collect();
    if parts.contains(&"") { vec![text.trim()] } else { parts }
}

/// Whether it reads as `a, X → Y`, `a, X / Y` or `a / b, R`.
fn uses_memory(label: &str) -> bool {
    let has_arrow = label.contains("->") || label.chars().any(|c| Sign::of_character(c) == Some(Sign::Arrow));
    let items = parts(label, &[',']);
    let with_output = items.iter().filter(|item| parts(item, &['/', ';']).len() > 1).count();
    (has_arrow && label.chars().count() > 2) || (0 < with_output && with_output < items.len())
}

fn link_edges(link: Fields, from: State, to: State, builder: &mut MachineBuilder) -> Result<Vec<Edge>> {
    let place = link.get("text").unwrap_or(link);
    let placed = |error: Error| place.fault(&error.cause).cure(error.cure.clone().unwrap_or_default());
    let label = drawn(link.text("text")?).map_err(placed)?;
    if uses_memory(&label) {
        let error = unsupported(&format!("the label `{}`", clipped(&label, 40)), "it uses a stack or a tape");
        return Err(placed(error.cure("write the machine in YAML, or draw it in JFLAP or Automatarium")));
    }
    if label.is_empty() {
        let arrow = format!("{} → {}", builder.names[from], builder.names[to]);
        let doubt = Doubt::new(&arrow, "an ε-transition, as it has no label");
        builder.warn(doubt.confirmed_by("label it \\epsilon").to_string());
    }
    let edge = |item| match parts(item, &['/'])[..] {
        [input, output] => Edge { from, input: input.into(), output: Some(output.into()), to },
        _ => Edge { from, input: String::from(item), output: None, to },
    };
    Ok(parts(&label, &[',', '|']).into_iter().map(edge).collect())
}

fn letter(name: &str, builder: &mut MachineBuilder) -> Symbol {
    if is_epsilon(name) { EPSILON } else { builder.letter(name) }
}

fn mealy_machine(edges: Vec<Edge>, mut builder: MachineBuilder) -> Document {
    let mut rules = Vec::new();
    for Edge { from, input, output, to } in edges {
        let input = if is_epsilon(&input) { Vec::new() } else { vec![builder.letter(&input)] };
        let output = output.filter(|output| !is_epsilon(output)).unwrap_or_default();
        rules.push(Rule { from, label: Rewrite { input, output }, to });
    }
    builder.transducer(rules, None)
}

fn automaton(source: &Source, edges: Vec<Edge>, mut builder: MachineBuilder) -> Result<Document> {
    let is_any = |edge: &Edge| edge.input.parse().ok().and_then(Sign::of_character) == Some(Sign::Alphabet);
    let (on_any_letter, plain): (Vec<Edge>, Vec<Edge>) = edges.into_iter().partition(is_any);
    let mut transitions = Vec::new();
    for Edge { from, input, output, to } in plain {
        let name = output.map_or(input.clone(), |output| format!("{input}/{output}"));
        if name.chars().count() > 1 && name.contains([' ', '+', '*', '/', '-', '(', '[', '{', '∪']) {
            let doubt = Doubt::new(&name, "one letter").or("several", "part them with commas");
            builder.warn(doubt.to_string());
        }
        transitions.push((from, letter(&name, &mut builder), to));
    }
    for name in source.reading.alphabet.names() {
        builder.letter(name);
    }
    let letter_count = builder.letters.names().len();
    source.reading.limits.check_count(on_any_letter.len() * letter_count, "transitions")?;
    if !on_any_letter.is_empty() && source.reading.alphabet.is_empty() {
        let doubt = Doubt::new("Σ", "any letter of the other labels").or("more letters", "add --alphabet");
        builder.warn(doubt.to_string());
    }
    for edge in on_any_letter {
        transitions.extend((0..letter_count).map(|letter| (edge.from, letter, edge.to)));
    }
    Ok(builder.automaton(&transitions))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::formats::Reading;
    use crate::model::Object;
    use crate::testing::{ab_words_where, documents, language};

    fn drawing(on_loop: &str, on_arrow: &str) -> String {
        let nodes = json!([{"text": "q_0", "isAcceptState": false}, {"text": "", "isAcceptState": true}]);
        let links = json!([
            {"type": "StartLink", "node": 0, "text": "start"},
            {"type": "SelfLink", "node": 0, "text": on_loop},
            {"type": "Link", "nodeA": 0, "nodeB": 1, "text": on_arrow},
        ]);
        json!({"nodes": nodes, "links": links}).to_string()
    }

    #[test]
    fn labels_are_lists_with_the_designers_shortcuts() {
        let read = |on_loop, on_arrow| match documents(&[&drawing(on_loop, on_arrow)]).remove(0).object {
            Object::Automaton(automaton) => automaton,
            _ => panic!("not an automaton"),
        };
        assert_eq!(language(&read("a, b", "b")), ab_words_where(|word| word.ends_with('b')));
        assert_eq!(language(&read("a,b", "\\epsilon")), ab_words_where(|_| true));
        assert_eq!(language(&read("\\Sigma", "a,b")), ab_words_where(|word| !word.is_empty()));
        assert_eq!(read("a", "b").names.distinct(), ["q0", "q1"]);
    }

    #[test]
    fn a_comment_may_stand_above() {
        let source = format!("// sheet 2\n{}", drawing("a", "b"));
        assert_eq!(documents(&[&source])[0].object.alphabet().names(), ["a", "b"]);
    }

    #[test]
    fn outputs_are_read_and_a_stack_is_refused() {
        assert!(matches!(documents(&[&drawing("a/0, b/1", "c/1")])[0].object, Object::Transducer(_)));
        for label in ["a,X->Y", "a,X/Y", "a/b,R"] {
            let error = Reading::default().text(&drawing(label, "b"), "").unwrap_err();
            assert!(error.cause.ends_with("it uses a stack or a tape"), "{label}");
        }
    }
}
