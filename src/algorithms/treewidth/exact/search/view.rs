//! The graph without the vertices that have gone, and the neighbours of the others.

use super::set::{has, members};
use super::{Event, Search};
use crate::algorithms::treewidth::view::{self, GraphPicture, say_vertex, say_vertices};
use crate::engine::{Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::graph::Vertex;

const NEIGHBOURS: Heading = Heading::new("neighbours", "Neighbours");

pseudo_code!(mod line {
    SAFE: "remove a vertex that is safe to,",
    BRANCH: "or try each with at most k neighbours;",
    BACK: "go back if a minor needs more than k",
    FOUND: "succeed when k+1 vertices are left",
});

impl Search<'_> {
    fn is_left(&self, v: Vertex) -> bool {
        has(self.left, v)
    }

    /// The whole graph counts as one.
    fn sets_tried(&self) -> usize {
        self.tried.len() + 1
    }

    /// Where the search is.
    fn tell_place(&self) -> Sentence {
        let Some(&last) = self.order.last() else { return say!("No vertex has gone yet.") };
        let last = say_vertex(self.graph, last);
        match self.order.len() {
            1 => say!("Only {last} has gone.", last),
            count => say!("{count} vertices have gone, {last} last.", count, last),
        }
    }

    fn tell_exhausted(&self) -> Sentence {
        say!(
            "Every way ends in a dead end, after {sets} {sets:set|sets} tried. So no decomposition has \
             width {k}.",
            sets = self.sets_tried(),
            k = self.k
        )
    }

    fn say_neighbours(&self, v: Vertex) -> Value {
        say_vertices(&self.graph.names, members(self.adjacent()[v]))
    }

    fn explain(&self, v: Vertex) -> Sentence {
        let vertex = say_vertex(self.graph, v);
        if self.is_left(v) {
            say!(
                "With the added edges, {vertex} has the neighbours {neighbours}.",
                vertex,
                neighbours = self.say_neighbours(v)
            )
        } else {
            say!("{vertex} has gone.", vertex)
        }
    }

    fn label(&self, event: Event, v: Vertex) -> Cell {
        let role = Role::Faint
            .when(!self.is_left(v))
            .or(Role::Current.when(event == Event::Safe(v)))
            .or(Role::Rejected.when(self.degree(v) > self.k));
        cell(self.graph.name(v)).role(role)
    }

    /// Only between vertices that are left. The older added edges would hide the rest, and are in the table.
    fn edge(&self, event: Event, u: Vertex, v: Vertex) -> Option<Cell> {
        if !self.is_left(u) || !self.is_left(v) || !has(self.adjacent()[u], v) {
            return None;
        }
        let is_lit = event == Event::Safe(u) || event == Event::Safe(v);
        let is_new = self.graphs.iter().nth_back(1).is_some_and(|before| !has(before[u], v));
        let role = Role::Used.when(is_lit).or(Role::New.when(is_new));
        (is_lit || is_new || self.graph.are_adjacent(u, v)).then(|| view::line(role))
    }

    fn neighbours_cell(&self, v: Vertex) -> Cell {
        cell(self.say_neighbours(v)).role(Role::Rejected.when(self.degree(v) > self.k))
    }

    /// Only where the step before shows the graph that this one comes from.
    fn ask(&self, scene: &mut Scene, event: Event) {
        let Some(&last) = self.order.last().filter(|_| !self.has_gone_back) else { return };
        let given = say!("{last} goes next.", last = say_vertex(self.graph, last));
        let hint = say!("When a vertex goes, its neighbours are joined to each other.");
        match event {
            Event::Safe(v) => {
                let question =
                    say!("Which set of neighbours has {vertex} then?", vertex = say_vertex(self.graph, v));
                scene.ask(given.then(question), self.say_neighbours(v)).hint(hint);
            }
            Event::Branch(_) | Event::DeadEnd => {
                let question = say!(
                    "How many of the others have more than {k} {k:neighbour|neighbours} then?",
                    k = self.k
                );
                scene
                    .ask(
                        given.then(question),
                        members(self.left).filter(|&v| self.degree(v) > self.k).count(),
                    )
                    .hint(hint);
            }
            Event::Found | Event::Exhausted => {}
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let k = self.k;
        let (line, finding) = match event {
            Event::Safe(v) => (
                line::SAFE,
                say!(
                    "The neighbours of {vertex} are joined, but for one at most, so removing it next can do \
                     no harm.",
                    vertex = say_vertex(self.graph, v)
                ),
            ),
            Event::Branch(count) => (
                line::BRANCH,
                say!(
                    "{count} {count:vertex|vertices} with at most {k} {k:neighbour|neighbours} \
                     {count:is|are} worth trying next.",
                    count,
                    k
                ),
            ),
            Event::DeadEnd => (
                line::BACK,
                say!(
                    "In any order, some vertex will go with more than {k} {k:neighbour|neighbours}: this is \
                     a dead end.",
                    k
                ),
            ),
            Event::Found => (
                line::FOUND,
                say!("The rest fits in one bag, so some decomposition has width at most {k}.", k),
            ),
            Event::Exhausted => return (line::BACK, self.tell_exhausted()),
        };
        (line, self.tell_place().then(finding))
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let graph = self.graph;
        let label = |v| self.label(event, v);
        let edge = |u, v| self.edge(event, u, v);
        let picture = GraphPicture { graph, focus: self.order.last().copied(), label: &label, edge: &edge };
        picture.draw_with_legend(scene, "dashed: the latest added", |v| self.explain(v));
        let rows: Vec<Vertex> = members(self.left).collect();
        let focus = rows.iter().position(|&v| event == Event::Safe(v)).unwrap_or(0);
        scene
            .table(NEIGHBOURS, (rows.len(), 1), (focus, 0))
            .rank(Rank::Main)
            .note("with all added edges")
            .stub(|row| label(rows[row]))
            .cells(|row, _| self.neighbours_cell(rows[row]));
        self.ask(scene, event);
        scene.counter("k", self.k);
        scene.counter("sets", self.sets_tried());
    }
}
