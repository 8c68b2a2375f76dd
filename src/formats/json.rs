//! Writes an object as JSON: every key present, names as strings, transitions as triples.

use serde_json::{Map, Value, json};

use crate::model::graph::{COLORS, Decomposition, Graph};
use crate::model::presentation::{Presentation, Product};
use crate::model::prose::is_harmless;
use crate::model::test_words::words_to;
use crate::model::{
    Automaton, DescribedMachine, Document, EPSILON, Expected, Failing, GeneralisedAutomaton, MonoidTable,
    Object, Passage, Syntax,
};

/// The keys of a document's file.
pub fn fields(document: &Document) -> Map<String, Value> {
    let mut fields = match object(&document.object) {
        Value::Object(fields) => fields,
        _ => Map::new(),
    };
    let mut options = document.options.clone();
    let word = options.remove("word");
    for (key, value) in [("name", &document.name), ("description", &document.description), ("word", &word)] {
        if let Some(value) = value {
            fields.insert(key.into(), value.as_str().into());
        }
    }
    if !options.is_empty() {
        fields.insert("options".into(), options.into_iter().collect());
    }
    if !document.tests.is_empty() {
        let list =
            |expected: Expected| (expected.name(), Value::from_iter(words_to(expected, &document.tests)));
        fields.insert("tests".into(), Expected::BOTH.into_iter().map(list).collect());
    }
    fields
}

fn object(object: &Object) -> Value {
    match object {
        Object::Automaton(automaton) => self::automaton(automaton),
        Object::TwoWay(_)
        | Object::Transducer(_)
        | Object::Pushdown(_)
        | Object::Counters(_)
        | Object::Turing(_) => object.described_machine().map(labelled).unwrap_or_default(),
        Object::Grammar(grammar) => {
            json!({"kind": "grammar", "alphabet": grammar.alphabet.names(), "rules": grammar.text()})
        }
        Object::Failing(automaton) => failing(automaton),
        Object::Generalised(automaton) => generalised(automaton),
        Object::Monoid(monoid) => self::monoid(monoid),
        Object::Presentation(presentation) => self::presentation(presentation),
        Object::Lexer(lexer) => {
            let tokens: Vec<_> = lexer.tokens.iter().map(|token| [&token.name, &token.source]).collect();
            json!({"kind": "lexer", "alphabet": lexer.alphabet.names(), "tokens": tokens})
        }
        Object::Trees(automaton) => json!({
            "kind": "tree-automaton",
            "alphabet": automaton.signature(),
            "states": automaton.names,
            (if automaton.is_top_down { "initial" } else { "final" }):
                automaton.finals.ones().map(|q| &automaton.names[q]).collect::<Vec<_>>(),
            "transitions": automaton.rules.iter().map(|rule| automaton.written(rule)).collect::<Value>(),
        }),
        Object::Graph(graph) => self::graph(graph),
        Object::Decomposition(decomposition) => self::decomposition(decomposition),
        Object::Blank(alphabet) => json!({"kind": "options", "alphabet": alphabet.names()}),
        Object::Regex(regex) => json!({
            "kind": "regex",
            "alphabet": regex.alphabet.names(),
            "syntax": regex.syntax.name(),
            "regex": regex.text(),
        }),
    }
}

fn generalised(automaton: &GeneralisedAutomaton) -> Value {
    let alphabet = automaton.alphabet.names();
    if automaton.is_system {
        let equations: Vec<String> = (0..automaton.len()).map(|p| automaton.equation(p)).collect();
        return json!({"kind": "equations", "alphabet": alphabet, "equations": equations});
    }
    let names = automaton.names.distinct();
    let triple = |Passage { from, label, to }: &Passage| {
        json!([names[*from], automaton.regex(label).text(), names[*to]])
    };
    json!({
        "kind": "generalised",
        "alphabet": alphabet,
        "syntax": Syntax::Course.name(),
        "states": names,
        "initial": automaton.initial.iter().map(|&q| &names[q]).collect::<Vec<_>>(),
        "final": automaton.finals().map(|q| &names[q]).collect::<Vec<_>>(),
        "transitions": automaton.passages.iter().map(triple).collect::<Value>(),
    })
}

fn monoid(monoid: &MonoidTable) -> Value {
    let row = |x| monoid.elements().map(|y| monoid.name(monoid.product(x, y))).collect::<Value>();
    let images =
        monoid.alphabet.names().iter().zip(&monoid.morphism).map(|(letter, &x)| (letter, monoid.name(x)));
    json!({
        "kind": "monoid",
        "elements": monoid.names,
        "table": monoid.elements().map(row).collect::<Value>(),
        "morphism": images.collect::<Value>(),
        "accepting": monoid.accepting.ones().map(|x| monoid.name(x)).collect::<Value>(),
    })
}

fn presentation(presentation: &Presentation) -> Value {
    let spell = |product: &Product| presentation.spell(product);
    let relation = |sides: &[Product; 2]| sides.each_ref().map(spell).join(" = ");
    json!({
        "kind": "presentation",
        "generators": presentation.alphabet.names(),
        "relations": presentation.relations.iter().map(relation).collect::<Value>(),
        "accepting": presentation.accepting.iter().map(spell).collect::<Value>(),
    })
}

/// The keys that all machines have.
fn machine(kind: &str, machine: &Automaton, names: &[String]) -> Value {
    json!({
        "kind": kind,
        "alphabet": machine.alphabet.names(),
        "states": names,
        "initial": machine.initial.iter().map(|&q| &names[q]).collect::<Vec<_>>(),
        "final": machine.finals.ones().map(|q| &names[q]).collect::<Vec<_>>(),
    })
}

fn labelled(DescribedMachine { machine: rules, kind, settings }: DescribedMachine) -> Value {
    let mut fields = machine(kind, rules.states(), &rules.states().names.distinct());
    for (key, value) in settings {
        fields[key] = value;
    }
    fields["transitions"] = rules.rows().into();
    fields
}

fn automaton(automaton: &Automaton) -> Value {
    let names = automaton.names.distinct();
    let mut fields = machine("automaton", automaton, &names);
    let letter = |a| if a == EPSILON { "" } else { automaton.alphabet.name(a) };
    fields["universal"] = automaton.universal.ones().map(|q| names[q].as_str()).collect();
    fields["transitions"] =
        automaton.transitions().map(|(p, a, q)| json!([names[p], letter(a), names[q]])).collect();
    fields
}

fn failing(failing: &Failing) -> Value {
    let mut fields = automaton(&failing.marked());
    fields["alphabet"] = json!(failing.plain.alphabet.names());
    fields["failure"] = json!(failing.label);
    fields
}

fn graph(graph: &Graph) -> Value {
    let names = graph.names.distinct();
    let colors = graph
        .colors
        .iter()
        .zip(&names)
        .filter_map(|(color, name)| Some((name.clone(), COLORS[usize::from((*color)?)].into())));
    let edges: Vec<_> = graph.edges().map(|(u, v)| [&names[u], &names[v]]).collect();
    json!({"kind": "graph", "vertices": names, "edges": edges, "colors": colors.collect::<Map<_, _>>()})
}

fn decomposition(decomposition: &Decomposition) -> Value {
    let names = decomposition.names.distinct();
    let bags: Vec<Vec<_>> =
        decomposition.bags.iter().map(|bag| bag.iter().map(|&v| &names[v]).collect()).collect();
    let tree: Vec<_> = decomposition.tree.iter().map(|(x, y)| [x + 1, y + 1]).collect();
    let width = decomposition.width();
    json!({"kind": "decomposition", "width": width, "vertices": names, "bags": bags, "tree": tree})
}

/// One line. Characters that could command a terminal are escaped, and with `ascii` all beyond it.
pub fn line(value: &Value, ascii: bool) -> String {
    let mut text = String::new();
    for c in value.to_string().chars() {
        if matches!(c, ' '..='~') || (!ascii && is_harmless(c)) {
            text.push(c);
        } else {
            for unit in c.encode_utf16(&mut [0; 2]).iter() {
                text.push_str(&format!("\\u{unit:04x}"));
            }
        }
    }
    text + "\n"
}
