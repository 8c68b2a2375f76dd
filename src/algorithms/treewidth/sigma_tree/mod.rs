//! A decomposition as a Σ-tree that a tree automaton could read (Amarilli §9.3). The vertices of a bag are
//! known only by their places in it. Its letter is the graph on those places, and says where each is in the
//! two children. So the alphabet depends on the width k alone, and the time is O(k²) a bag.

#[cfg(test)]
mod tests;
mod view;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::check::check;
use super::normalize::normalize;
use super::rooted::Rooted;
use super::view::color_name;
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::graph::Graph;
use crate::model::{Kind, Result, Term, prose};

pub const ENTRY: Entry = Entry {
    name: "decomposition-to-tree",
    title: "Decomposition as a Σ-tree",
    summary: "Write a graph as a tree over an alphabet that depends only on the width",
    keywords: "décomposition arborescente Σ-arbre sigma codage automate d'arbres Courcelle tree encoding",
    inputs: &[Kind::Graph, Kind::Decomposition],
    examples: &["triangles", "hexagon"],
    run,
    ..super::ON_A_GRAPH
};

/// So many pairs of vertices count as one unit of work.
const PAIRS_IN_A_STEP: usize = 16;
/// About what a place or an edge of a letter takes.
const PART_BYTES: usize = 96;
const HEADS: [&str; 4] = ["places", "edges", "in left child", "in right child"];

/// Places count from 1.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
struct Letter {
    /// By place.
    colors: Vec<Option<&'static str>>,
    edges: Vec<[usize; 2]>,
    /// For each child, and each place: where that vertex is in the child, if it is.
    children: Vec<Vec<Option<usize>>>,
}

#[derive(Serialize)]
struct Fields {
    tree: String,
    letters: Vec<NamedLetter>,
}

#[derive(Serialize)]
struct NamedLetter {
    name: String,
    #[serde(flatten)]
    letter: Letter,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let graph = super::graph(job);
    let why = say!("The decomposition is checked first.");
    let check = trace.phase("check", why, |trace| check(graph, super::decomposition(job), trace))?;
    if let Some(fault) = check.fault {
        return Err(check.error(fault).cure("mend it, or let `decompose` find one"));
    }
    let rooted = if is_full_binary(&check.rooted) {
        check.rooted
    } else {
        let why = say!("A Σ-tree is a full binary tree.");
        trace.phase("normalising", why, |trace| normalize(check.rooted, &graph.names, trace))?
    };
    Ok(encode(graph, &rooted, trace)?.outcome())
}

fn is_full_binary(rooted: &Rooted) -> bool {
    rooted.len() > 0 && rooted.children.iter().all(|children| matches!(children.len(), 0 | 2))
}

struct Encoding<'a> {
    graph: &'a Graph,
    rooted: &'a Rooted,
    /// In the order that they are met.
    letters: Vec<Letter>,
    /// For each bag, its letter once it has one.
    labels: Vec<Option<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Label { bag: usize, letter: usize, is_new: bool },
    Done,
}

fn encode<'a>(graph: &'a Graph, rooted: &'a Rooted, trace: &mut Trace) -> Result<Encoding<'a>> {
    let mut encoding = Encoding { graph, rooted, letters: Vec::new(), labels: vec![None; rooted.len()] };
    let mut numbers: FxHashMap<Letter, usize> = FxHashMap::default();
    let mut parts = 0;
    trace.step(Event::Start, &encoding)?;
    for bag in rooted.top_down() {
        trace.spend(rooted.bags[bag].len().pow(2) / PAIRS_IN_A_STEP)?;
        let known = numbers.len();
        let letter = *numbers.entry(encoding.letter_of(bag)).or_insert_with_key(|letter| {
            parts += letter.colors.len() + letter.edges.len();
            encoding.letters.push(letter.clone());
            known
        });
        trace.limits().check_bytes(PART_BYTES * parts, "the alphabet")?;
        encoding.labels[bag] = Some(letter);
        trace.step(Event::Label { bag, letter, is_new: letter == known }, &encoding)?;
    }
    trace.conclude(Event::Done, &encoding)?;
    Ok(encoding)
}

impl Letter {
    /// Under the [`HEADS`].
    fn columns(&self) -> [String; HEADS.len()] {
        let or_dash = |parts: Vec<String>| if parts.is_empty() { "–".into() } else { parts.join(" ") };
        let place = |(color, place): (&Option<&str>, usize)| format!("{place}{}", color.unwrap_or_default());
        let in_child = |child: usize| {
            let places = self.children.get(child).into_iter().flatten();
            places
                .map(|place| place.map_or("-".into(), |place| place.to_string()))
                .collect::<Vec<_>>()
                .join(" ")
        };
        let edges = self.edges.iter().map(|[u, v]| format!("{u}–{v}")).collect();
        [or_dash(self.colors.iter().zip(1..).map(place).collect()), or_dash(edges), in_child(0), in_child(1)]
    }
}

impl Encoding<'_> {
    fn letter_of(&self, bag: usize) -> Letter {
        let graph = self.graph;
        let members = &self.rooted.bags[bag];
        let is_edge = |&[i, j]: &[usize; 2]| match [members[i - 1], members[j - 1]] {
            [u, v] if u == v => graph.loops.binary_search(&u).is_ok(),
            [u, v] => graph.are_adjacent(u, v),
        };
        let pairs = (1..=members.len()).flat_map(|i| (i..=members.len()).map(move |j| [i, j]));
        let places_in = |&child: &usize| {
            members
                .iter()
                .map(|v| self.rooted.bags[child].binary_search(v).ok().map(|index| index + 1))
                .collect()
        };
        Letter {
            colors: members.iter().map(|&v| graph.colors[v].map(color_name)).collect(),
            edges: pairs.filter(is_edge).collect(),
            children: self.rooted.children[bag].iter().map(places_in).collect(),
        }
    }

    fn term(&self) -> Term {
        // Each bag before its right subtree and then its left one: backwards, that is the order of a term.
        let mut order = Vec::new();
        let mut pending: Vec<usize> = self.rooted.roots().collect();
        while let Some(bag) = pending.pop() {
            order.push(bag);
            pending.extend(&self.rooted.children[bag]);
        }
        let mut term = Term::default();
        for bag in order.into_iter().rev() {
            term.add(&prose::capital(self.labels[bag].unwrap_or(0)), self.rooted.children[bag].len());
        }
        term
    }

    fn outcome(self) -> Outcome {
        let tree = self.term().text();
        let named = |(number, letter)| NamedLetter { name: prose::capital(number), letter };
        let fields = Fields { tree, letters: self.letters.into_iter().enumerate().map(named).collect() };
        let head = ["letter"].into_iter().chain(HEADS).map(String::from).collect();
        let row =
            |named: &NamedLetter| [named.name.clone()].into_iter().chain(named.letter.columns()).collect();
        let rows: Vec<Vec<String>> = [head].into_iter().chain(fields.letters.iter().map(row)).collect();
        let text = format!("{}\n\n{}", fields.tree, prose::aligned(&rows));
        let letters = fields.letters.len();
        Outcome::stating(text, fields).size("nodes", self.rooted.len()).size("letters", letters)
    }
}
