//! The files of the PACE challenge: `.gr` for a graph and `.td` for a decomposition. Their vertices are the
//! numbers from 1 to n.

use std::fmt::Write;

use crate::formats::Written;
use crate::formats::source::{Claim, Source};
use crate::model::graph::{Decomposition, Graph};
use crate::model::prose::{clipped, counted, is_harmless};
use crate::model::{Document, Error, Limits, Names, Object, Result};

struct Line<'a> {
    source: &'a str,
    text: &'a str,
}

fn lines<'a>(source: &'a str, is_comment: fn(&str) -> bool) -> impl Iterator<Item = Line<'a>> {
    source
        .lines()
        .map(str::trim)
        .filter(move |text| !text.is_empty() && !is_comment(text))
        .map(move |text| Line { source, text })
}

/// Whether a line is a comment, as most programs write them.
pub fn is_remark(text: &str) -> bool {
    text.starts_with(['#', '%']) || text.starts_with("//")
}

fn is_pace_comment(text: &str) -> bool {
    text.starts_with('c') || is_remark(text)
}

impl Line<'_> {
    fn fault(&self, cause: impl Into<String>, cure: &str) -> Error {
        let start = self.text.as_ptr() as usize - self.source.as_ptr() as usize;
        Error::bad(cause).cure(cure).at(self.source, start..start + self.text.len())
    }

    /// Its numbers, after so many words.
    fn numbers(&self, skipped: usize, shape: &str) -> Result<Vec<usize>> {
        let number = |field: &str| {
            field.parse().map_err(|_| {
                self.fault(
                    format!("`{}` is no whole number", clipped(field, 30)),
                    &format!("write the line as `{shape}`"),
                )
            })
        };
        self.text.split_whitespace().skip(skipped).map(number).collect()
    }

    fn exactly<const N: usize>(&self, skipped: usize, shape: &str) -> Result<[usize; N]> {
        self.numbers(skipped, shape)?.try_into().map_err(|_| {
            self.fault(format!("expected {}", counted(N, "number")), &format!("write the line as `{shape}`"))
        })
    }

    /// A number from 1 to `count`, as an index.
    fn index(&self, number: usize, count: usize, noun: &str) -> Result<usize> {
        let stray = || {
            self.fault(
                format!("there is no {noun} {number}: the header allows 1 to {count}"),
                "correct the line or the header",
            )
        };
        number.checked_sub(1).filter(|&index| index < count).ok_or_else(stray)
    }
}

fn starts_with(source: &str, words: [&str; 2]) -> bool {
    lines(source, is_pace_comment).next().is_some_and(|line| {
        line.text.split_whitespace().take(2).eq(words) && line.text.split_whitespace().nth(2).is_some()
    })
}

/// Whether it starts with the header of a graph.
pub fn recognises_graph(source: &str) -> bool {
    starts_with(source, ["p", "tw"]) || starts_with(source, ["p", "edge"])
}

/// Whether it starts with the header of a decomposition.
pub fn recognises_decomposition(source: &str) -> bool {
    starts_with(source, ["s", "td"])
}

fn numbered(count: usize) -> Names {
    Names::computed(count, |v| (v + 1).to_string())
}

fn miscount(noun: &str, promised: usize, found: usize) -> Option<String> {
    (promised != found)
        .then(|| format!("the header promises {}, and the file has {found}", counted(promised, noun)))
}

/// How sure it is that `source` is a `.gr` file.
pub fn claim_graph(source: &Source) -> Claim {
    Claim::Certain.when(recognises_graph(source.text))
}

/// The graph of a `.gr` file.
pub fn read_graph(source: &Source) -> Result<Document> {
    parse_graph(source.text, &source.reading.limits)
}

/// DIMACS files, whose edges start with `e`, are taken too.
fn parse_graph(source: &str, limits: &Limits) -> Result<Document> {
    let mut all = lines(source, is_pace_comment);
    let header = all
        .next()
        .ok_or_else(|| Error::bad("the header is missing").cure("start with `p tw VERTICES EDGES`"))?;
    let [n, m] = header.exactly(2, "p tw VERTICES EDGES")?;
    limits.check_count(n, "vertices")?;
    let edge = |line: Line| {
        let [u, v] = line.exactly(usize::from(line.text.starts_with('e')), "1 2")?;
        Ok((line.index(u, n, "vertex")?, line.index(v, n, "vertex")?))
    };
    let edges = all.map(edge).collect::<Result<Vec<_>>>()?;
    Ok(Document {
        warnings: Vec::from_iter(miscount("edge", m, edges.len())),
        ..Document::of(Object::Graph(Graph::new(numbered(n), edges)))
    })
}

/// How sure it is that `source` is a `.td` file.
pub fn claim_decomposition(source: &Source) -> Claim {
    Claim::Certain.when(recognises_decomposition(source.text))
}

/// The decomposition of a `.td` file.
pub fn read_decomposition(source: &Source) -> Result<Document> {
    parse_decomposition(source.text, &source.reading.limits)
}

fn parse_decomposition(source: &str, limits: &Limits) -> Result<Document> {
    let mut all = lines(source, is_pace_comment);
    let header = all
        .next()
        .ok_or_else(|| Error::bad("the header is missing").cure("start with `s td BAGS LARGEST VERTICES`"))?;
    let [count, largest, n] = header.exactly(2, "s td BAGS LARGEST VERTICES")?;
    limits.check_count(count.max(n), "bags or vertices")?;
    let mut bags = vec![None; count];
    let mut tree = Vec::new();
    for line in all {
        if !line.text.starts_with('b') {
            let [x, y] = line.exactly(0, "1 2")?;
            tree.push((line.index(x, count, "bag")?, line.index(y, count, "bag")?));
            continue;
        }
        let numbers = line.numbers(1, "b BAG VERTEX…")?;
        let mut bag =
            numbers.iter().skip(1).map(|&v| line.index(v, n, "vertex")).collect::<Result<Vec<_>>>()?;
        bag.sort_unstable();
        bag.dedup();
        if bags[line.index(numbers.first().copied().unwrap_or(0), count, "bag")?].replace(bag).is_some() {
            return Err(line.fault(format!("bag {} is given twice", numbers[0]), "keep one"));
        }
    }
    let mut warnings = Vec::from_iter(miscount("bag", count, bags.iter().flatten().count()));
    let decomposition = Decomposition {
        names: numbered(n),
        bags: bags.into_iter().map(Option::unwrap_or_default).collect(),
        tree,
    };
    if decomposition.largest_bag() != largest {
        warnings.push(format!(
            "the header says that the largest bag has size {largest}, and it has size {}",
            decomposition.largest_bag()
        ));
    }
    Ok(Document { warnings, ..Document::of(Object::Decomposition(decomposition)) })
}

/// The numbers that a file gives to vertices.
struct Numbering {
    numbers: Vec<usize>,
    /// Lines that give the names, if those are not the numbers.
    comments: String,
    losses: Vec<String>,
}

fn printable_ascii(name: &str) -> String {
    let spelt =
        |c: char| if c.is_ascii() && is_harmless(c) { c.to_string() } else { c.escape_default().to_string() };
    name.chars().map(spelt).collect()
}

fn numbering(names: &Names) -> Numbering {
    // The names differ, so if each is such a number, all the numbers occur.
    let names = names.distinct();
    let as_number = |name: &String| {
        name.parse()
            .ok()
            .filter(|number: &usize| number.to_string() == *name && (1..=names.len()).contains(number))
    };
    if let Some(numbers) = names.iter().map(as_number).collect() {
        return Numbering { numbers, comments: String::new(), losses: Vec::new() };
    }
    let comment =
        |(name, number): (&String, usize)| format!("c vertex {number} is {}\n", printable_ascii(name));
    Numbering {
        numbers: (1..=names.len()).collect(),
        comments: names.iter().zip(1..).map(comment).collect(),
        losses: vec!["the vertices are numbered in order, and their names are kept only as comments".into()],
    }
}

pub fn write_graph(graph: &Graph) -> Written {
    let Numbering { numbers, comments: mut text, mut losses } = numbering(&graph.names);
    let _ = writeln!(text, "p tw {} {}", graph.len(), graph.edge_count());
    for (u, v) in graph.edges() {
        let _ = writeln!(text, "{} {}", numbers[u], numbers[v]);
    }
    if graph.colors.iter().any(Option::is_some) {
        losses.push("this format holds no colours".into());
    }
    Written { text, losses }
}

pub fn write_decomposition(decomposition: &Decomposition) -> Written {
    let Numbering { numbers, comments: mut text, losses } = numbering(&decomposition.names);
    let _ =
        writeln!(text, "s td {} {} {}", decomposition.bags.len(), decomposition.largest_bag(), numbers.len());
    for (index, bag) in decomposition.bags.iter().enumerate() {
        let _ = writeln!(
            text,
            "b {}{}",
            index + 1,
            bag.iter().map(|&v| format!(" {}", numbers[v])).collect::<String>()
        );
    }
    for (x, y) in &decomposition.tree {
        let _ = writeln!(text, "{} {}", x + 1, y + 1);
    }
    Written { text, losses }
}

#[cfg(test)]
mod tests {
    use crate::formats::{FileFormat, Reading};
    use crate::model::Document;
    use crate::testing::*;

    #[test]
    fn graphs_may_have_no_vertex_or_isolated_ones() {
        let width = |source| json_from("treewidth", &[source], &[])["width"].clone();
        assert_eq!(
            [
                "p tw 0 0",
                "c two alone\np tw 2 0\n",
                "p edge 5 3\ne 1 2\nc\ne 2 3\ne 3 1",
                "# list\na b\nb,c\nc -- a\nd",
                "0 1\n1 2\n"
            ]
            .map(width),
            [-1, 0, 2, 2, 1]
        );
    }

    #[test]
    fn faults_have_a_place() {
        for (source, expected) in [
            ("p tw 2 1\n1 3", "line 2, column 1: there is no vertex 3"),
            ("s td 1 1 1\nb 1 x", "line 2, column 1: `x` is no whole number"),
            ("p tw 4000000000 0", "--max-states"),
        ] {
            assert!(
                Reading::default().text(source, "").unwrap_err().one_line().contains(expected),
                "{source}"
            );
        }
    }

    #[test]
    fn a_graph_and_its_decomposition_still_fit_after_each_format() {
        for_all(graphs(), |graph| {
            let decomposition =
                outcome_of("decompose", vec![Object::Graph(graph.clone())], &[]).object().unwrap();
            let reread = |object: &Object, format: FileFormat| {
                Reading::default()
                    .text(&format.write(&Document::of(object.clone()), true).unwrap().text, "")
                    .unwrap()
                    .object
            };
            let graph = Object::Graph(graph);
            for formats in [
                [FileFormat::Gr, FileFormat::Td],
                [FileFormat::Yaml, FileFormat::Td],
                [FileFormat::Json, FileFormat::Json],
                [FileFormat::Yaml, FileFormat::Yaml],
            ] {
                let outcome = outcome_of(
                    "check-decomposition",
                    vec![reread(&graph, formats[0]), reread(&decomposition, formats[1])],
                    &[],
                );
                assert_eq!(outcome.answer(), Some(true));
            }
        });
    }
}
