//! Writes a machine as a state diagram, and a graph as a flowchart.

use std::collections::BTreeMap;

use super::ONLY_A_PICTURE;
use super::labels::escaped;
use crate::formats::Written;
use crate::formats::machine_builder::unread_letters;
use crate::model::graph::Graph;
use crate::model::notation::doubt_about_empty_word;
use crate::model::prose::spaced;
use crate::model::{Automaton, EPSILON, Object, Rewrite, State, Symbol};

struct Arrow {
    from: State,
    to: State,
    /// Already escaped.
    label: String,
}

/// The name itself where it cannot be a keyword. The others have an underscore, so that none clash.
fn id(name: &str, index: usize) -> String {
    let is_safe = name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && (name.len() == 1 || name.ends_with(|c: char| c.is_ascii_digit()));
    if is_safe { name.into() } else { format!("s_{index}") }
}

/// The empty text is ε.
fn symbol(text: &str, ascii: bool) -> String {
    match text {
        "" if ascii => "eps".into(),
        "" => "ε".into(),
        _ => escaped(text, ascii),
    }
}

fn letter(states: &Automaton, a: Symbol, ascii: bool) -> String {
    let name = if a == EPSILON { "" } else { states.alphabet.name(a) };
    let is_doubted = |letters: &[String]| doubt_about_empty_word(letters, "").is_some();
    // An entity shows the same letter, and says that it is not ε.
    if is_doubted(&[name.into(), "a".into()]) && is_doubted(states.alphabet.names()) {
        let mut characters = name.chars();
        let first = characters.next().map_or(0, u32::from);
        return format!("#{first};{}", escaped(characters.as_str(), ascii));
    }
    symbol(name, ascii)
}

/// `picture` is what the machine is, if its drawing does not read back. Labels between two states are joined
/// by `separator`, since Mermaid draws only one loop on a state.
fn state_diagram(
    states: &Automaton,
    arrows: impl Iterator<Item = Arrow>,
    separator: &str,
    picture: Option<&str>,
    ascii: bool,
) -> String {
    let names = states.names.distinct();
    let ids: Vec<String> = names.iter().enumerate().map(|(q, name)| id(name, q)).collect();
    let mut text = String::from("stateDiagram-v2\n  direction LR\n");
    if let Some(kind) = picture {
        text += &format!("  {ONLY_A_PICTURE}{kind}\n");
    }
    for (q, (name, id)) in names.iter().zip(&ids).enumerate() {
        let shown = if states.universal.contains(q) { format!("∀{name}") } else { name.clone() };
        if shown == *id {
            text += &format!("  {id}\n");
        } else {
            text += &format!("  state \"{}\" as {id}\n", escaped(&shown, ascii));
        }
    }
    if states.initial.is_empty() {
        text += "  [*] --> [*]\n";
    }
    for &q in &states.initial {
        text += &format!("  [*] --> {}\n", ids[q]);
    }
    let mut labels = BTreeMap::<[State; 2], Vec<String>>::new();
    for arrow in arrows {
        labels.entry([arrow.from, arrow.to]).or_default().push(arrow.label);
    }
    for ([from, to], labels) in labels {
        text += &format!("  {} --> {}: {}\n", ids[from], ids[to], labels.join(separator));
    }
    for q in states.finals.ones() {
        text += &format!("  {} --> [*]\n", ids[q]);
    }
    text
}

fn flowchart(graph: &Graph, ascii: bool) -> String {
    let names = graph.names.distinct();
    let ids: Vec<String> = names.iter().enumerate().map(|(vertex, name)| id(name, vertex)).collect();
    let mut text = String::from("flowchart LR\n");
    for (name, id) in names.iter().zip(&ids) {
        text += &format!("  {id}((\"{}\"))\n", escaped(name, ascii));
    }
    for (u, v) in graph.edges().chain(graph.loops.iter().map(|&v| (v, v))) {
        text += &format!("  {} --- {}\n", ids[u], ids[v]);
    }
    text
}

fn rewrite(states: &Automaton, label: &Rewrite, ascii: bool) -> String {
    let input = match label.input[..] {
        [] => symbol("", ascii),
        _ => spaced(label.input.iter().map(|&a| letter(states, a, ascii))),
    };
    format!("{input} / {}", symbol(&label.output, ascii))
}

/// The text, and what the format could not hold. None for what has no diagram.
pub fn write(object: &Object, ascii: bool) -> Option<Written> {
    let mut losses = Vec::new();
    let kind = object.describe();
    let mut only_a_picture = || {
        losses.push("this is only a picture: nerode cannot read it back".to_owned());
        Some(&*kind)
    };
    let text = match object {
        Object::Automaton(automaton) => {
            let picture = if automaton.is_alternating() { only_a_picture() } else { None };
            losses.extend(unread_letters(automaton, "mmd"));
            let arrow = |(from, a, to)| Arrow { from, to, label: letter(automaton, a, ascii) };
            state_diagram(automaton, automaton.transitions().map(arrow), ", ", picture, ascii)
        }
        Object::Transducer(machine) if !machine.rules.is_empty() && !machine.states.finals.is_clear() => {
            let arrows = machine.rules.iter().map(|rule| Arrow {
                from: rule.from,
                to: rule.to,
                label: rewrite(&machine.states, &rule.label, ascii),
            });
            state_diagram(&machine.states, arrows, "<br>", None, ascii)
        }
        Object::Graph(graph) => {
            if graph.colors.iter().any(Option::is_some) {
                losses.push("the .mmd format drops the colours of the vertices".into());
            }
            flowchart(graph, ascii)
        }
        _ => {
            let machine = object.machine()?;
            let arrows = (0..machine.rule_count()).map(|rule| {
                let (from, to) = machine.ends(rule);
                Arrow { from, to, label: escaped(&machine.label(rule), ascii) }
            });
            state_diagram(machine.states(), arrows, "<br>", only_a_picture(), ascii)
        }
    };
    Some(Written { text, losses })
}
