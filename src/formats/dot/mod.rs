//! Graphviz files, as automata tools write them.

mod labels;
mod syntax;
mod write;

use labels::{halves, split, symbol};
pub use syntax::recognises;
use syntax::{Attributes, Drawing};
pub use write::write;

use super::sketch::Sketch;
use crate::formats::detect::{Claim, Source};
use crate::model::graph::Graph;
use crate::model::prose::clipped;
use crate::model::{Document, Error, Limits, Names, Object, Result, Rewrite, Rule};

const COLORS: [&str; 3] = ["red", "green", "blue"];
/// Starts the `comment` of a drawing whose labels would be misread as an automaton's.
const ONLY_A_PICTURE: &str = "a picture of ";

fn get<'a>(attributes: &'a Attributes, key: &str) -> &'a str {
    attributes.get(key).map_or("", String::as_str)
}

fn is_invisible(attributes: &Attributes) -> bool {
    get(attributes, "style").to_lowercase().contains("invis")
}

impl Drawing {
    fn name(&self, node: usize) -> &str {
        let (id, label) = (&self.ids.names()[node], get(&self.nodes[node], "label").trim());
        if label.is_empty() || label.starts_with('\0') { id } else { label }
    }

    /// The nodes that are only there to hold an arrow into the start, or out of a final state.
    fn anchors(&self) -> Vec<bool> {
        let (mut is_labelled, mut is_entered) =
            (vec![false; self.nodes.len()], vec![false; self.nodes.len()]);
        for (from, to, attributes) in &self.edges {
            let has_label = !["", "start"].contains(&get(attributes, "label").trim().to_lowercase().as_str());
            [*from, *to].into_iter().for_each(|end| is_labelled[end] |= has_label);
            is_entered[*to] = true;
        }
        let is_anchor = |(node, attributes): (usize, &Attributes)| {
            let shape = get(attributes, "shape").to_lowercase();
            let is_named_so = shape.is_empty()
                && ["", "start", "init"]
                    .contains(&self.name(node).trim_matches(['_', ' ']).to_lowercase().as_str());
            let is_shapeless = ["point", "none", "plaintext", "plain"].contains(&shape.as_str());
            is_invisible(attributes)
                || (!is_labelled[node] && (is_shapeless || (is_named_so && !is_entered[node])))
        };
        self.nodes.iter().enumerate().map(is_anchor).collect()
    }

    fn graph(&self) -> Document {
        let names = Names::listed((0..self.nodes.len()).map(|node| self.name(node).to_owned()).collect());
        let edges = self.edges.iter().filter(|edge| !is_invisible(&edge.2)).map(|&(u, v, _)| (u, v));
        let mut graph = Graph::new(Names::listed(names.distinct()), edges);
        let color = |node: &Attributes| {
            COLORS.iter().position(|color| {
                ["fillcolor", "color"].iter().any(|key| get(node, key).eq_ignore_ascii_case(color))
            })
        };
        graph.colors = self.nodes.iter().map(|node| color(node).map(|color| color as u8)).collect();
        Document::of(Object::Graph(graph))
    }

    fn machine(&self) -> Result<Document> {
        let (mut sketch, anchors, mut arrows) = (Sketch::default(), self.anchors(), Vec::new());
        let is_double = |node: &Attributes| {
            get(node, "shape").to_lowercase().starts_with("double") || get(node, "peripheries") == "2"
        };
        let drawn: Vec<usize> = (0..self.nodes.len()).filter(|&node| !anchors[node]).collect();
        drawn
            .iter()
            .for_each(|&node| _ = sketch.add_state(self.name(node), false, is_double(&self.nodes[node])));
        for (from, to, attributes) in &self.edges {
            match (drawn.binary_search(from), drawn.binary_search(to)) {
                (Err(_), Ok(q)) => sketch.initial.push(q),
                _ if is_invisible(attributes) => {}
                (Ok(p), Err(_)) => sketch.finals.push(p),
                (Ok(p), Ok(q)) => {
                    let label = ["label", "xlabel", "texlbl"]
                        .iter()
                        .map(|key| get(attributes, key).trim())
                        .find(|label| !label.is_empty());
                    if label.is_none() {
                        sketch.warn("edges with no label are read as ε-transitions".into());
                    }
                    let ways = match get(attributes, "dir") {
                        "back" => vec![(q, p)],
                        "both" => vec![(p, q), (q, p)],
                        _ => vec![(p, q)],
                    };
                    for line in split(label.unwrap_or_default(), |c| c == '\n') {
                        arrows.extend(ways.iter().map(|&(p, q)| (p, line.to_owned(), q)));
                    }
                }
                _ => {}
            }
        }
        let is_bold = |&q: &usize| get(&self.nodes[drawn[q]], "style") == "bold";
        if let ([start], false) =
            (&(0..drawn.len()).filter(is_bold).collect::<Vec<_>>()[..], anchors.contains(&true))
        {
            // This is how OpenFst draws.
            sketch.initial.push(*start);
            let is_acceptor = arrows
                .iter()
                .all(|arrow| halves(&labels::from_openfst(&arrow.1, false)).is_none_or(|own| own.0 == own.1));
            if arrows
                .iter()
                .any(|arrow| arrow.1.rsplit_once('/').is_some_and(|own| own.1.parse::<f64>().is_ok()))
            {
                sketch.warn("weights are ignored".into());
            }
            arrows.iter_mut().for_each(|arrow| arrow.1 = labels::from_openfst(&arrow.1, is_acceptor));
        } else if !anchors.contains(&true) {
            let mut is_entered = vec![false; drawn.len()];
            self.edges
                .iter()
                .filter_map(|edge| drawn.binary_search(&edge.1).ok().filter(|_| edge.0 != edge.1))
                .for_each(|q| is_entered[q] = true);
            if let [only] = (0..drawn.len()).filter(|&q| !is_entered[q]).collect::<Vec<_>>()[..] {
                sketch.warn(format!(
                    "no arrow marks the start, so it is taken to be `{}`, which no edge enters",
                    clipped(&sketch.names[only], 40)
                ));
                sketch.initial.push(only);
            }
        }
        let arrows: Vec<_> = arrows.iter().map(|(p, line, q)| (*p, line.as_str(), *q)).collect();
        if let Some(arrow) = arrows
            .first()
            .filter(|_| arrows.iter().all(|arrow| labels::uses_memory(arrow.1, !sketch.finals.is_empty())))
        {
            let cause = format!(
                "the label `{}` is that of a machine with a stack or a tape, which is not read from DOT",
                clipped(arrow.1, 40)
            );
            return Err(Error::bad(cause).cure("give it as YAML or as a JFLAP file"));
        }
        let with_output =
            |&node: &usize| match (get(&self.nodes[node], "label"), get(&self.nodes[node], "shape")) {
                (label, "record" | "Mrecord") => label.trim_matches(['{', '}', ' ']).split_once('|'),
                (label, _) => halves(label),
            };
        let moore: Option<Vec<_>> = drawn.iter().map(with_output).collect();
        let moore = moore.filter(|states| !states.is_empty() && sketch.finals.is_empty());
        let items = |line| match split(line, |c| c == ',') {
            items if items.iter().all(|item| halves(item).is_some()) => items,
            _ => vec![line],
        };
        let is_mealy = !arrows.is_empty()
            && arrows.iter().all(|arrow| items(arrow.1).iter().all(|item| halves(item).is_some()));
        if !is_mealy && moore.is_none() {
            let letters = arrows.iter().flat_map(|&(p, line, q)| {
                labels::letters(line).into_iter().map(move |letter| (p, line, letter, q))
            });
            let transition = |(p, line, letter, q): (_, _, String, _)| {
                if labels::is_doubtful(&letter, line) {
                    sketch.warn(format!(
                        "`{}` is read as one letter; for several, list them with commas",
                        clipped(&letter, 40)
                    ));
                }
                (p, sketch.letter(&letter), q)
            };
            let transitions: Vec<_> = letters.map(transition).collect();
            return Ok(sketch.automaton(&transitions));
        }
        let mut rules = Vec::new();
        for (from, line, to) in arrows {
            for (inputs, output) in items(line).into_iter().map(|item| halves(item).unwrap_or((item, ""))) {
                for word in split(inputs, |c| c == ',') {
                    let letters =
                        split(word, |c| c == ' ').into_iter().map(symbol).filter(|letter| !letter.is_empty());
                    rules.push(Rule {
                        from,
                        label: Rewrite {
                            input: letters.map(|letter| sketch.letter(&letter)).collect(),
                            output: symbol(output),
                        },
                        to,
                    });
                }
            }
        }
        if let Some(states) = &moore {
            sketch.names = states.iter().map(|state| state.0.into()).collect();
        }
        Ok(sketch.transducer(
            rules,
            moore.map(|states| states.iter().map(|state| symbol(state.1.trim())).collect()),
        ))
    }
}

pub fn claim(source: &Source) -> Claim {
    Claim::Certain.when(recognises(source.text))
}

pub fn read(source: &Source) -> Result<Document> {
    // Double quotes hold every label, so only single ones protect a sign.
    super::lookalikes::read_as_epsilon(source.text, &['\''], |text| parse(text, &source.reading.limits))
}

fn parse(source: &str, limits: &Limits) -> Result<Document> {
    let drawing = syntax::parse(source, limits)?;
    match get(&drawing.attributes, "comment") {
        comment if comment.starts_with(ONLY_A_PICTURE) => {
            Err(Error::bad(format!("this is only {}", clipped(comment, 80)))
                .cure("open the file that it was made from"))
        }
        _ if drawing.is_directed => drawing.machine(),
        _ => Ok(drawing.graph()),
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;
    use crate::formats::Reading;

    #[test]
    fn labels_as_people_write_them() {
        let read = |label: &str| {
            Reading::default().text(&format!(r#"digraph {{ s [shape=point]; s -> p; p -> q [label="{label}"]; q [shape=doublecircle] }}"#), "")
        };
        for label in [r"a,\nb\l", "a or b"] {
            assert_eq!(read(label).unwrap().object.alphabet().names(), ["a", "b"]);
        }
        for label in ["Σ", "0+1", r"\u0020-\u0023"] {
            assert!(read(label).unwrap().warnings[0].contains("is read as one letter"), "{label}");
        }
        assert!(read("0,1,R").is_err() && read(r"$\varepsilon$").unwrap().object.alphabet().is_empty());
    }

    #[test]
    fn an_epsilon_or_a_blank_may_be_spelt_otherwise() {
        let source = r#"digraph { s [shape=point]; s -> p; p -> q [label="ɛ"]; q -> r [label="\u0041"]; r [shape=doublecircle] }"#;
        assert_eq!(json_from("words", &[source], &[])["words"], json!(["A"]));
        assert!(documents(&[source])[0].warnings[0].contains("U+025B) is read as ε"));
        assert!(documents(&["aɛ"])[0].warnings[0].contains("U+025B) is read as a letter"));
    }

    #[test]
    fn all_dialects_give_one_automaton() {
        for source in [
            r#"digraph { node [shape=doublecircle]; é; node [shape=circle]; s [shape=point]; s -> p; p -> é [label="a, b"]; é -> p [label=<&epsilon;>] }"#,
            "/* x */ strict DiGraph \"a b\" {\n# y\n\"\" [shape=none]\n{ node [peripheries=2] 1 }\n\"\" -> 0:w\nedge [label=\"a\\nb\"]\n0 -> {1}\n1 -> 0 [label=\"&#949;\"] }",
            r#"digraph g { rankdir=LR; i, o [style=invis]; i -> x; y -> o; x -> y [label=a]; x -> y [label=b]; subgraph cluster { y -> x [label=λ] } }"#,
            r#"digraph FST { 0 [style=bold]; 1 [shape=doublecircle]; 0 -> 1 [label="a:a"]; 0 -> 1 [label="b:b"]; 1 -> 0 [label="<eps>:<eps>"] }"#,
            r#"digraph { start -> p; q [peripheries=2]; q -> p [label="{a,b}", dir=back]; q -> q [label="[a-b]"]; p -> p [label="a|b"] }"#,
        ] {
            assert_eq!(json_from("equivalent", &[source, "(a+b)(a+b)*"], &[])["holds"], true, "{source}");
            assert_eq!(documents(&[source])[0].warnings, [""; 0]);
        }
    }

    #[test]
    fn outputs_make_a_transducer_and_no_arrows_a_graph() {
        let outputs = |source| json_from("run", &[source], &[("word", "ab")])["outputs"].clone();
        assert_eq!(outputs(r#"digraph { start -> p; p -> p [label="a/1, b/2"] }"#), json!(["12"]));
        assert_eq!(
            outputs(r#"digraph { start -> p; p [label="p / x"]; p -> p [label="a,b"] }"#),
            json!(["xxx"])
        );
        assert_eq!(
            outputs(r#"digraph { start -> p; p [shape=record, label="p|x"]; p -> p [label="a,b"] }"#),
            json!(["xxx"])
        );
        assert_eq!(json_from("treewidth", &["graph { a -- b -- c -- a; d }"], &[])["width"], 2);
    }

    #[test]
    fn faults_have_a_place() {
        for (source, expected) in [
            ("digraph {\n a -> [label=b] }", "line 2, column 7: not valid DOT: expected a name"),
            ("digraph { é", "found the end"),
            ("digraph { p -> q [label=\"a/b,R\"] }", "a stack or a tape"),
            ("digraph { p -> q [label=\"a,ε→A\"] }", "a stack or a tape"),
            (&format!("digraph {}", "{".repeat(9999)), "--max-depth"),
        ] {
            let fault = Reading::default().text(source, "").unwrap_err().one_line();
            assert!(fault.contains(expected), "{fault}");
        }
    }
}
