//! 3-colouring with given colours, over a normalised decomposition (Amarilli, Proposition 9.15). Each bag's
//! table holds its colourings that extend to everything below it. At width k that takes O(3ᵏ · k) a bag.

mod coloring;
mod table;
#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use self::coloring::Coloring;
use super::check::check;
use super::exact::heuristic;
use super::normalize::normalize;
use super::rooted::Rooted;
use super::view::color_name;
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::graph::{COLORS, Graph, Vertex};
use crate::model::{Error, Kind, Names, Result};

pub const ENTRY: Entry = Entry {
    name: "color",
    aliases: &["colour"],
    title: "3-colouring",
    summary: "Colour a graph with three colours, bag by bag",
    keywords: "3-coloriage avec contraintes programmation dynamique décomposition arborescente 3CC coloring",
    examples: &["house", "hexagon", "clique-4", "grid-3", "petersen"],
    run,
    ..super::ON_A_GRAPH
};

/// The same, over a decomposition that is given.
pub const OVER: Entry = Entry {
    name: "color-over",
    title: "3-colouring over given bags",
    summary: "Colour a graph over a decomposition of your own",
    inputs: &[Kind::Graph, Kind::Decomposition],
    aliases: &[],
    examples: &["hexagon"],
    run: run_over,
    ..ENTRY
};

/// The next vertex may triple the candidates, and a growing list may be twice its length.
const CANDIDATE_BYTES: usize = 6 * size_of::<Coloring>();
/// So many colourings count as one unit of work.
const COLORINGS_IN_A_STEP: usize = 8;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let graph = super::graph(job);
    let why = say!("The graph is decomposed first.");
    let decomposition = trace.phase("decomposition", why, |trace| heuristic(graph, trace))?;
    color(graph, Rooted::of(&decomposition), trace)
}

fn run_over(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let graph = super::graph(job);
    let why = say!("The decomposition is checked first.");
    let check = trace.phase("check", why, |trace| check(graph, super::decomposition(job), trace))?;
    if let Some(fault) = check.fault {
        return Err(check.error(fault).cure("mend it, or let `color` find one"));
    }
    color(graph, check.rooted, trace)
}

struct Tables<'a> {
    graph: &'a Graph,
    rooted: Rooted,
    /// The tables end to end, and where each bag's lies, once it is made.
    rows: Vec<Coloring>,
    spans: Vec<Option<Range<u32>>>,
    /// For the last bag: how many colourings were right within it, and those that its children ruled out.
    candidates: usize,
    refused: Vec<Coloring>,
    /// For each child, how many of those it and the children before it ruled out.
    refused_so_far: Vec<usize>,
    colors: Vec<Option<u8>>,
    /// The vertices that the last step coloured.
    painted: Vec<Vertex>,
    /// The bag whose table is empty.
    failure: Option<usize>,
}

/// The places of one vertex in a bag and in its child.
struct Shared {
    above: usize,
    below: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Up(usize),
    /// `row` is the one taken from its table.
    Down {
        bag: usize,
        row: usize,
    },
    Done,
}

fn color(graph: &Graph, rooted: Rooted, trace: &mut Trace) -> Result<Outcome> {
    let why = say!("The tree of bags is then made binary.");
    let rooted = trace.phase("normal form", why, |trace| normalize(rooted, &graph.names, trace))?;
    let order = rooted.top_down();
    let mut tables = Tables::new(graph, rooted);
    for &bag in order.iter().rev() {
        tables.fill(bag, trace)?;
        trace.step(Event::Up(bag), &tables)?;
        if tables.table(bag).is_empty() {
            tables.failure = Some(bag);
            break;
        }
    }
    trace.round();
    if tables.failure.is_none() {
        for &bag in &order {
            if let Some(row) = tables.paint(bag) {
                trace.step(Event::Down { bag, row }, &tables)?;
            }
        }
    }
    trace.conclude(Event::Done, &tables)?;
    Ok(tables.into_outcome().size("bags", order.len()))
}

impl<'a> Tables<'a> {
    fn new(graph: &'a Graph, rooted: Rooted) -> Self {
        Self {
            graph,
            spans: vec![None; rooted.len()],
            rooted,
            rows: Vec::new(),
            candidates: 0,
            refused: Vec::new(),
            refused_so_far: Vec::new(),
            colors: vec![None; graph.len()],
            painted: Vec::new(),
            failure: None,
        }
    }

    fn table(&self, bag: usize) -> &[Coloring] {
        self.spans[bag].as_ref().map_or(&[], |span| &self.rows[span.start as usize..span.end as usize])
    }

    /// Makes the table of a bag, from those of its children.
    fn fill(&mut self, bag: usize, trace: &mut Trace) -> Result<()> {
        let mut colorings = self.proper(&self.rooted.bags[bag], trace)?;
        self.candidates = colorings.len();
        self.refused.clear();
        self.refused_so_far.clear();
        // A bag with no candidate may be too large for a colouring to describe.
        if self.candidates > 0 {
            for &child in &self.rooted.children[bag] {
                let shared = self.shared(bag, child);
                let mask = Coloring::mask(shared.iter().map(|place| place.above));
                let offers = self.offers(child, &shared);
                let is_refused =
                    |coloring: &mut Coloring| offers.binary_search(&coloring.restricted(mask)).is_err();
                self.refused.extend(colorings.extract_if(.., is_refused));
                self.refused_so_far.push(self.refused.len());
            }
        }
        self.spans[bag] = Some(self.rows.len() as u32..(self.rows.len() + colorings.len()) as u32);
        self.rows.extend(colorings);
        Ok(())
    }

    /// The colourings of a bag that respect the edges within it and the given colours.
    fn proper(&self, bag: &[Vertex], trace: &mut Trace) -> Result<Vec<Coloring>> {
        let mut colorings = vec![Coloring::BLANK];
        for place in 0..bag.len().min(Coloring::PLACES) {
            colorings = self.extended(&colorings, bag, place);
            let bytes = size_of::<Coloring>() * self.rows.len() + CANDIDATE_BYTES * colorings.len();
            trace.limits().check_bytes(bytes, "the tables")?;
        }
        if bag.len() > Coloring::PLACES && !colorings.is_empty() {
            let cause =
                format!("a bag has {} vertices, and a table takes at most {}", bag.len(), Coloring::PLACES);
            return Err(Error::limit(cause, "").cure("`color-over` takes a narrower decomposition"));
        }
        trace.spend(colorings.len() / COLORINGS_IN_A_STEP)?;
        Ok(colorings)
    }

    /// Each way to colour the vertex at `place` too.
    fn extended(&self, colorings: &[Coloring], bag: &[Vertex], place: usize) -> Vec<Coloring> {
        let v = bag[place];
        let mut extended = Vec::new();
        if self.graph.loops.binary_search(&v).is_ok() {
            return extended;
        }
        let neighbours: Vec<usize> =
            (0..place).filter(|&other| self.graph.are_adjacent(v, bag[other])).collect();
        let allowed = self.graph.colors[v].map_or(0..COLORS.len() as u8, |given| given..given + 1);
        for coloring in colorings {
            for color in allowed.clone() {
                if neighbours.iter().all(|&other| coloring.at(other) != color) {
                    extended.push(coloring.with(place, color));
                }
            }
        }
        extended
    }

    fn shared(&self, bag: usize, child: usize) -> Vec<Shared> {
        let members = &self.rooted.bags[bag];
        let places = |(below, v)| Some(Shared { above: members.binary_search(v).ok()?, below });
        self.rooted.bags[child].iter().enumerate().filter_map(places).collect()
    }

    /// What the table of `child` allows on the shared vertices, at their places in its parent. It is sorted.
    fn offers(&self, child: usize, shared: &[Shared]) -> Vec<Coloring> {
        let lift = |row: &Coloring| {
            shared.iter().fold(Coloring::BLANK, |lifted, place| lifted.with(place.above, row.at(place.below)))
        };
        let mut offers: Vec<Coloring> = self.table(child).iter().map(lift).collect();
        offers.sort_unstable();
        offers
    }

    /// Colours a bag by its first row that agrees with the bags above. Returns that row, if it coloured any
    /// vertex.
    fn paint(&mut self, bag: usize) -> Option<usize> {
        let members = &self.rooted.bags[bag];
        self.painted = members.iter().copied().filter(|&v| self.colors[v].is_none()).collect();
        if self.painted.is_empty() {
            return None;
        }
        let agrees = |row: &Coloring| {
            members
                .iter()
                .enumerate()
                .all(|(place, &v)| self.colors[v].is_none_or(|color| color == row.at(place)))
        };
        let row = self.table(bag).iter().position(agrees)?;
        let coloring = self.table(bag)[row];
        for (place, &v) in members.iter().enumerate() {
            self.colors[v] = Some(coloring.at(place));
        }
        Some(row)
    }

    fn into_outcome(self) -> Outcome {
        let holds = self.failure.is_none();
        let verdict = self.tell_verdict();
        let colors = Colors { names: self.graph.names.clone(), colors: self.colors.into() };
        let findings = Findings { colors: holds.then(|| colors.clone()) };
        let text = move || {
            colors.named().fold(verdict.to_string(), |text, (name, color)| text + "\n" + &name + " " + color)
        };
        Outcome::lazy(text, move || findings.clone()).holds(holds)
    }
}

#[derive(Clone, Serialize)]
struct Findings {
    colors: Option<Colors>,
}

/// In JSON, a map from each vertex to its colour.
#[derive(Clone)]
struct Colors {
    names: Names,
    colors: Arc<[Option<u8>]>,
}

impl Colors {
    fn named(&self) -> impl Iterator<Item = (String, &'static str)> {
        self.colors.iter().enumerate().filter_map(|(v, &color)| Some((self.names.get(v), color_name(color?))))
    }
}

impl Serialize for Colors {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_map(self.named())
    }
}
