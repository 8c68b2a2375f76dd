//! The graph with a bag and the blocks round it, beside the feasible blocks and the outer ones.

use super::matrix::Block;
use super::search::{Event, Search};
use super::set::{Set, Words};
use crate::algorithms::treewidth::view::{self, GraphPicture, say_vertex, say_vertices};
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::graph::{Decomposition, Graph, Vertex};
use crate::model::prose;

const FEASIBLE: Heading = Heading::new("feasible", "Feasible blocks");
const OUTER: Heading = Heading::new("outer", "Outer blocks");
/// Of a set in a table, in characters.
const LONGEST_SET: usize = 21;

pseudo_code!(mod line {
    START: "try each vertex with its neighbours",
    USE: "take a largest feasible block:",
    OUTER: "  add its border to outer ones",
    FEASIBLE: "  try the unions as bags",
    DONE: "yes if a bag leaves only such blocks",
});

/// A block as the graph numbers its vertices. Both lists are sorted.
struct Shown {
    inside: Vec<Vertex>,
    border: Vec<Vertex>,
    /// Its number, if it is feasible.
    hue: Option<usize>,
}

/// What one step is about. It is apart from the search so that its text is compiled only once.
struct Step<'a> {
    graph: &'a Graph,
    k: usize,
    event: Event,
    /// The bag, or the border of the subject. Sorted.
    lit: Vec<Vertex>,
    subject: Option<Shown>,
    /// The feasible blocks that it builds on.
    under: Vec<Shown>,
    /// The outer block that it narrows.
    host: Option<Shown>,
    feasible_count: usize,
}

impl<W: Words> Search<'_, W> {
    fn shown(&self, block: &Block<W>) -> Shown {
        Shown {
            inside: self.matrix.in_graph(&block.inside),
            border: self.matrix.in_graph(&block.border),
            hue: self.numbers.get(&block.inside).copied(),
        }
    }

    fn step(&self, event: Event) -> Step<'_> {
        let numbered = |number: usize| &self.feasible[number].block;
        let subject = match event {
            Event::Feasible => self.feasible.last().map(|feasible| &feasible.block),
            Event::Waits(index) => Some(&self.bag.support[index]),
            Event::Use { number, .. } => Some(numbered(number)),
            Event::Outer { .. } => self.outer.last(),
            Event::Start | Event::Found | Event::Exhausted => None,
        };
        let subject = subject.map(|block| self.shown(block));
        let (lit, under) = match event {
            Event::Feasible | Event::Waits(_) | Event::Found => {
                let support = self.bag.support.iter().map(|block| self.shown(block));
                (
                    self.matrix.in_graph(&self.bag.vertices),
                    support.filter(|block| block.hue.is_some()).collect(),
                )
            }
            Event::Outer { number, .. } => (border_of(&subject), vec![self.shown(numbered(number))]),
            _ => (border_of(&subject), Vec::new()),
        };
        let host = match event {
            Event::Outer { host, .. } => host.map(|host| self.shown(&self.outer[host])),
            _ => None,
        };
        let feasible_count = self.feasible.len();
        Step { graph: self.graph, k: self.k, event, lit, subject, under, host, feasible_count }
    }

    fn set_cell(&self, set: &Set<W>) -> Cell {
        let names = self.matrix.in_graph(set).into_iter().take(LONGEST_SET).map(|v| self.graph.name(v));
        cell(prose::clipped(&prose::set(names), LONGEST_SET))
    }
}

fn border_of(block: &Option<Shown>) -> Vec<Vertex> {
    block.as_ref().map_or_else(Vec::new, |block| block.border.clone())
}

impl<W: Words> Show for Search<'_, W> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        self.step(event).tell()
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let step = self.step(event);
        scene.summarise(|notes| {
            if matches!(event, Event::Found | Event::Exhausted) {
                notes.quote();
                notes.keep(FEASIBLE);
            }
        });
        step.draw_graph(scene);
        let feasible = Listing {
            count: self.feasible.len(),
            current: step.subject.as_ref().and_then(|block| block.hue),
            inside: &|row| self.set_cell(&self.feasible[row].block.inside).group(row),
            border: &|row| self.set_cell(&self.feasible[row].block.border),
        };
        feasible.draw(scene, FEASIBLE, Rank::Side);
        let outer = Listing {
            count: self.outer.len(),
            current: matches!(event, Event::Outer { .. }).then(|| self.outer.len() - 1),
            inside: &|row| self.set_cell(&self.outer[row].inside),
            border: &|row| self.set_cell(&self.outer[row].border),
        };
        outer.draw(scene, OUTER, Rank::Extra);
        // A border that an outer block has already may be lit on the step before.
        if event != Event::Feasible || !self.seen.contains(&self.bag.outlet) {
            step.ask(scene);
        }
        scene.counter("k", self.k);
        scene.counter("blocks", self.feasible.len());
    }
}

/// A table of blocks.
struct Listing<'a> {
    count: usize,
    current: Option<usize>,
    inside: &'a dyn Fn(usize) -> Cell,
    border: &'a dyn Fn(usize) -> Cell,
}

impl Listing<'_> {
    fn draw(&self, scene: &mut Scene, heading: Heading, rank: Rank) {
        let focus = self.current.unwrap_or(self.count.saturating_sub(1));
        scene
            .table(heading, (self.count, 1), (focus, 0))
            .rank(rank)
            .head(|_| faint("border"))
            .stub(self.inside)
            .cells(|row, _| (self.border)(row).role(Role::Used.when(self.current == Some(row))));
    }
}

impl Step<'_> {
    fn say_set(&self, vertices: &[Vertex]) -> Value {
        say_vertices(&self.graph.names, vertices.iter().copied())
    }

    fn say_block(&self, block: &Shown) -> Value {
        self.say_set(&block.inside).group(block.hue)
    }

    fn say_under(&self) -> Value {
        Value::list(self.under.iter().map(|block| self.say_block(block)))
    }

    fn tell(&self) -> (Line, Sentence) {
        let Some(subject) = &self.subject else { return self.tell_ends() };
        let block = self.say_block(subject);
        let border = self.say_set(&subject.border);
        let bag = self.say_set(&self.lit);
        match self.event {
            Event::Feasible if self.under.is_empty() => (
                line::FEASIBLE,
                say!(
                    "The bag {bag} holds {block} and its border {border}: that block is feasible.",
                    bag,
                    block,
                    border
                ),
            ),
            Event::Feasible => (
                line::FEASIBLE,
                say!(
                    "The bag {bag} can sit on the feasible {count:block|blocks} {under}. So {block} is \
                     feasible too, with the border {border}.",
                    bag,
                    count = self.under.len(),
                    under = self.say_under(),
                    block,
                    border
                ),
            ),
            Event::Waits(_) => (
                line::FEASIBLE,
                say!(
                    "The bag {bag} would sit on {block}, which is not known to be feasible: it waits.",
                    bag,
                    block
                ),
            ),
            Event::Use { hosts, .. } => (line::USE, tell_use(block, border, hosts, self.k)),
            _ => (line::OUTER, self.tell_outer(block, border)),
        }
    }

    fn tell_outer(&self, block: Value, border: Value) -> Sentence {
        let under = self.say_under();
        match &self.host {
            Some(host) => say!(
                "Doing {under} within the outer block {host} leaves a smaller one: {block}, whose border \
                 {border} unites theirs.",
                under,
                host = self.say_set(&host.inside),
                block,
                border
            ),
            None => say!(
                "Across the border {border} from {under}, {block} is still to do: it is an outer block.",
                border,
                under,
                block
            ),
        }
    }

    /// The first step and the last.
    fn tell_ends(&self) -> (Line, Sentence) {
        let k = self.k;
        let bag = self.say_set(&self.lit);
        match self.event {
            Event::Start => (
                line::START,
                say!(
                    "Will bags of {size} do? A connected set of vertices is a feasible block if such bags \
                     can hold it, with its border, the vertices next to it, in the top one.",
                    size = k + 1
                ),
            ),
            Event::Found if self.under.is_empty() => {
                (line::DONE, say!("The one bag {bag} holds everything, so width {k} will do.", bag, k))
            }
            Event::Found => (
                line::DONE,
                say!(
                    "The bag {bag} leaves only the feasible {count:block|blocks} {under}. It is the root of \
                     a decomposition, so width {k} will do.",
                    bag,
                    count = self.under.len(),
                    under = self.say_under(),
                    k
                ),
            ),
            _ if self.feasible_count == 0 => {
                (line::DONE, say!("No bag starts a feasible block, so no decomposition has width {k}.", k))
            }
            _ => (
                line::DONE,
                say!(
                    "Nothing more comes of the {count} feasible {count:block|blocks}, and no bag leaves \
                     only such blocks. So no decomposition has width {k}.",
                    count = self.feasible_count,
                    k
                ),
            ),
        }
    }

    fn is_lit(&self, v: Vertex) -> bool {
        self.lit.binary_search(&v).is_ok()
    }

    /// The smallest block on show that holds it.
    fn block_of(&self, v: Vertex) -> Option<&Shown> {
        self.under.iter().chain(&self.subject).find(|block| block.inside.binary_search(&v).is_ok())
    }

    /// Only a feasible block has a hue.
    fn label(&self, v: Vertex) -> Cell {
        let name = cell(self.graph.name(v));
        match self.block_of(v) {
            _ if self.is_lit(v) => name.role(Role::Current),
            Some(Shown { hue: Some(hue), .. }) => name.group(*hue),
            Some(_) => name.role(Role::Used),
            None => name.role(Role::Faint.when(self.subject.is_some())),
        }
    }

    fn edge(&self, u: Vertex, v: Vertex) -> Cell {
        let block = [u, v].into_iter().filter(|&end| !self.is_lit(end)).find_map(|end| self.block_of(end));
        match block {
            Some(block) => view::line(Role::Plain).group(block.hue),
            None => {
                view::line(Role::Faint.when(self.subject.is_some() && !(self.is_lit(u) && self.is_lit(v))))
            }
        }
    }

    fn explain(&self, v: Vertex) -> Sentence {
        let vertex = say_vertex(self.graph, v);
        match self.block_of(v) {
            Some(block) => say!(
                "{vertex} is in the block {block}, whose border is {border}.",
                vertex,
                block = self.say_block(block),
                border = self.say_set(&block.border)
            ),
            None => say!("{vertex} is in no block of this step.", vertex),
        }
    }

    fn draw_graph(&self, scene: &mut Scene) {
        let graph = self.graph;
        let picture = GraphPicture {
            graph,
            focus: self.lit.first().copied(),
            label: &|v| self.label(v),
            edge: &|u, v| graph.are_adjacent(u, v).then(|| self.edge(u, v)),
        };
        let legend = match self.event {
            Event::Feasible | Event::Waits(_) | Event::Found => "lit: the bag",
            Event::Use { .. } | Event::Outer { .. } => "lit: the border",
            Event::Start | Event::Exhausted => "",
        };
        picture.draw_with_legend(scene, legend, |v| self.explain(v));
    }

    fn ask(&self, scene: &mut Scene) {
        let Some(subject) = self.subject.as_ref().filter(|_| view::is_small(self.graph)) else { return };
        let block = self.say_set(&subject.inside);
        match self.event {
            Event::Feasible => scene
                .ask(
                    say!("Which set is the border of the block {block}?", block),
                    self.say_set(&subject.border),
                )
                .hint(say!("Collect the neighbours of its vertices that are not in it.")),
            Event::Outer { host: Some(_), .. } => scene
                .ask(
                    say!("Which set is the border of the outer block {block}?", block),
                    self.say_set(&subject.border),
                )
                .hint(say!("It is made of the borders of the feasible blocks that have been done.")),
            _ => {}
        }
    }
}

fn tell_use(block: Value, border: Value, hosts: usize, k: usize) -> Sentence {
    let taken = say!("{block} is a largest block not yet used. Its border is {border}.", block, border);
    taken.then(match hosts {
        0 => say!("No outer block both holds it and leaves room for the two borders in a bag."),
        _ => say!(
            "It is tried in the {hosts} outer {hosts:block|blocks} where both borders fit in a bag of \
             {size}.",
            hosts,
            size = k + 1
        ),
    })
}

/// The last step of `tamaki`.
pub struct Answer<'a> {
    pub graph: &'a Graph,
    pub decomposition: &'a Decomposition,
}

impl Show for Answer<'_> {
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        let sentence = match self.decomposition.width() {
            ..0 => view::tell_no_vertex(),
            width => say!(
                "The treewidth is {width}: these bags have that width. Each smaller one was refuted, or is \
                 below the least degree in a component.",
                width
            ),
        };
        (line::DONE, sentence)
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        view::widest_bags(scene, self.graph, self.decomposition);
        scene
            .ask(say!("What is the treewidth?"), self.decomposition.width())
            .hint(say!("It is the least k for which the search finds a root."));
    }
}
