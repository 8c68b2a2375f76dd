//! Tree automata, graphs and tree decompositions.

use super::File;
use crate::formats::tree::{Node, Value};
use crate::model::graph::{COLORS, Decomposition, Graph};
use crate::model::prose::clipped;
use crate::model::tree_automaton::TreeRules;
use crate::model::{Alphabet, Interned, Names, Result, TreeAutomaton};

impl<'a> File<'a> {
    fn texts(&self, key: &str) -> Result<Vec<&'a str>> {
        self.items(key)?.into_iter().map(|item| self.tree.text(item)).collect()
    }

    /// `q -> a` and `a -> q` look alike, so the key of the root's states decides.
    fn is_top_down(&self) -> Result<bool> {
        if self.field("initial").is_some() && self.field("final").is_some() {
            let cure = "keep `final` for rules `f(p, q) -> r`, or `initial` for rules `r -> f(p, q)`";
            return Err(self
                .fault("initial", "a tree automaton has initial states or final ones, not both")
                .cure(cure));
        }
        Ok(self.field("initial").is_some())
    }

    pub(super) fn tree_automaton(&mut self) -> Result<TreeAutomaton> {
        self.allow_only(&["alphabet", "states", "initial", "final", "transitions", "tree"])?;
        let mut rules = TreeRules::default();
        rules.is_top_down = self.is_top_down()?;
        let roots = if rules.is_top_down { "initial" } else { "final" };
        if rules.is_top_down {
            self.read_as = Some("top-down: from below, its initial states are the final ones".into());
        }
        let mut text = String::new();
        for name in self.texts("states")? {
            rules.states.intern(name);
        }
        let items = self.items("transitions")?;
        for (index, &node) in items.iter().enumerate() {
            text += self.tree.text(node)?;
            // In a list in square brackets, YAML has cut an unquoted rule at its commas.
            if text.contains('(') && !text.contains(')') && !text.contains('"') && index + 1 < items.len() {
                text += ", ";
                continue;
            }
            let mut at = text.len() - text.trim_start().len();
            while at < text.len() {
                at = rules.read(&text, at, |name| name).map_err(|error| self.tree.rehouse(error, node))?;
                at = text.len() - text[at..].trim_start_matches([',', ';']).trim_start().len();
            }
            text.clear();
        }
        if self.field(roots).is_none() {
            self.warnings.push("there is no `final` key, so no tree is accepted".into());
        }
        self.warnings.extend(rules.doubts());
        let known = rules.states.names().len();
        let finals = self.texts(roots)?.into_iter().map(|name| rules.states.intern(name)).collect();
        self.warnings.extend(
            rules
                .states
                .names()
                .get(known)
                .map(|name| format!("the {roots} state `{}` is in no transition", clipped(name, 40))),
        );
        let labels = match self.field("alphabet") {
            Some(Node { value: Value::Text(text), .. }) if !text.contains(['/', ':']) => {
                Alphabet::parse(text)
            }
            _ => Alphabet::new(self.texts("alphabet")?),
        };
        self.layout.places = rules.places();
        Ok(rules.finish(finals).widened(&labels))
    }

    fn pair(&self, node: &'a Node, shape: &str) -> Result<[&'a Node; 2]> {
        self.tree
            .items(node)?
            .try_into()
            .map_err(|_| self.tree.fault(node, "an edge has two ends").cure(format!("write it as `{shape}`")))
    }

    pub(super) fn graph(&mut self) -> Result<Graph> {
        self.allow_only(&["vertices", "edges", "colors", "colours"])?;
        if let (Some(_), Some(second)) = (self.field("colors"), self.field("colours")) {
            return Err(self
                .tree
                .fault(second, "the colours are given twice")
                .cure("keep `colors` or `colours`"));
        }
        let mut names = Interned::default();
        let mut edges = Vec::new();
        for name in self.texts("vertices")? {
            names.intern(name);
        }
        for node in self.items("edges")? {
            let [u, v] = self.pair(node, "[u, v]")?;
            edges.push((names.intern(self.tree.text(u)?), names.intern(self.tree.text(v)?)));
        }
        let mut colors = vec![None; names.names().len()];
        if let Some(node) = self.field("colors").or(self.field("colours")) {
            for (vertex, color) in self.tree.entries(node, "colors: {u: R}")? {
                let name = self.tree.text(vertex)?;
                let Some(v) = names.find(name) else {
                    let error = self.tree.fault(vertex, format!("`{}` is no vertex", clipped(name, 40)));
                    return Err(error.cure("list it in `vertices`, or correct it"));
                };
                colors[v] = Some(self.color(color)?);
            }
        }
        let mut graph = Graph::new(Names::listed(names.into_names()), edges);
        graph.colors = colors;
        Ok(graph)
    }

    /// An index into [`COLORS`].
    fn color(&self, node: &Node) -> Result<u8> {
        let text = self.tree.text(node)?.trim();
        let mut spellings = COLORS.iter().chain(&["red", "green", "blue"]);
        match spellings.position(|known| text.eq_ignore_ascii_case(known)) {
            Some(index) => Ok((index % COLORS.len()) as u8),
            None => Err(self
                .tree
                .fault(node, format!("`{}` is no colour", clipped(text, 40)))
                .cure("write R, G or B")),
        }
    }

    /// `width` and the bounds that a result comes with follow from the bags, so they are not read.
    pub(super) fn decomposition(&mut self) -> Result<Decomposition> {
        self.allow_only(&["vertices", "bags", "tree", "width", "exact", "lower", "upper"])?;
        let mut names = Interned::default();
        let mut bags = Vec::new();
        for name in self.texts("vertices")? {
            names.intern(name);
        }
        for node in self.items("bags")? {
            let mut bag = self
                .tree
                .items(node)?
                .into_iter()
                .map(|item| self.tree.text(item).map(|name| names.intern(name)))
                .collect::<Result<Vec<_>>>()?;
            bag.sort_unstable();
            bag.dedup();
            bags.push(bag);
        }
        let index = |node: &Node| {
            let text = self.tree.text(node)?;
            let stray = || {
                self.tree
                    .fault(node, format!("there is no bag `{}`", clipped(text, 20)))
                    .cure(format!("the bags are numbered from 1 to {}", bags.len()))
            };
            text.parse::<usize>()
                .ok()
                .and_then(|number| number.checked_sub(1))
                .filter(|&index| index < bags.len())
                .ok_or_else(stray)
        };
        let tree = self
            .items("tree")?
            .into_iter()
            .map(|node| self.pair(node, "[1, 2]").and_then(|[x, y]| Ok((index(x)?, index(y)?))))
            .collect::<Result<_>>()?;
        Ok(Decomposition { names: Names::listed(names.into_names()), bags, tree })
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::{FileFormat, Reading};
    use crate::model::Document;
    use crate::testing::*;

    #[test]
    fn unquoted_rules_survive_yamls_commas_and_faults_have_a_place() {
        let source = "kind: tree-automaton\nfinal: r\ntransitions: [a -> p, f(p, p, p) -> r]";
        assert_eq!(json_from("empty", &[source], &[])["witness"], "f(a, a, a)");
        for (source, expected) in [
            ("kind: tree-automaton\ntransitions:\n- f(p, q) r", "line 3, column 11: an arrow is missing"),
            ("kind: graph\nedges: [[a, b]]\ncolors: {a: pink}", "line 3, column 13: `pink` is no colour"),
            ("bags: [[a], [b]]\ntree: [[1, 3]]", "line 2, column 12: there is no bag `3`"),
        ] {
            let fault = Reading::default().text(source, "").unwrap_err().one_line();
            assert!(fault.starts_with(expected), "{fault}");
        }
    }

    #[test]
    fn a_top_down_automaton_is_its_mirror_and_runs_from_the_root() {
        let example = "example:from-the-root";
        assert_eq!(json_from("equivalent", &[example, "example:some-a-leaf"], &[])["holds"], true);
        assert!(sentences("run", &[example], &[])[1].contains("by seek → f(any,seek)"));
        for (keys, expected) in [
            ("initial: q\nfinal: q", "initial states or final ones, not both"),
            (
                "initial: q\ntransitions: ['f(q) -> q']",
                "with `initial`, write a transition as `r -> f(p, q)`",
            ),
            ("final: q\ntransitions: ['q -> f(q) | a']", "name its `initial` states"),
        ] {
            let fault = Reading::default().text(&format!("kind: tree-automaton\n{keys}"), "").unwrap_err();
            assert!(fault.one_line().contains(expected), "{}", fault.one_line());
        }
    }

    #[test]
    fn tree_automata_with_awkward_names_read_back() {
        let inputs = (
            tree_automata(),
            Just(["{p,q}", "a b", "(", "->", "x-", "\"", "[", "é", "01", "\x1b", "∅"]).prop_shuffle(),
            any::<[bool; 2]>(),
        );
        for_all(inputs, |(shape, names, [ascii, is_top_down])| {
            let renamed = shape.with(
                names[..shape.len()].iter().map(|&name| name.into()).collect(),
                shape.finals.ones(),
                shape.rules.clone(),
            );
            let written = Object::Trees(crate::model::TreeAutomaton { is_top_down, ..renamed });
            for format in [FileFormat::Yaml, FileFormat::Json] {
                let text = format.write(&Document::of(written.clone()), ascii).unwrap().text;
                let (Object::Trees(read), Object::Trees(expected)) =
                    (Reading::default().text(&text, "").unwrap().object, &written)
                else {
                    panic!("not a tree automaton")
                };
                assert_eq!(
                    (&read.alphabet, &read.ranks, &read.names, &read.rules),
                    (&expected.alphabet, &expected.ranks, &expected.names, &expected.rules)
                );
                assert!(read.finals.ones().eq(expected.finals.ones()) && read.is_top_down == is_top_down);
            }
        });
    }
}
