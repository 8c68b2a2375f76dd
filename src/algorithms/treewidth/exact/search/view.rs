//! The graph without the vertices that have gone, and the neighbours of the others.

use super::set::{has, members};
use super::{Event, Search};
use crate::algorithms::treewidth::view::{GraphPicture, say_vertex, say_vertices};
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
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

    /// The phrase that opens a sentence, and says where the search is.
    fn say_place(&self) -> Sentence {
        if self.order.is_empty() {
            say!("In the whole graph")
        } else {
            say!("With {gone} gone", gone = say_vertices(&self.graph.names, self.order.iter().copied()))
        }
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

    fn neighbours_cell(&self, v: Vertex) -> Cell {
        if self.is_left(v) {
            cell(self.say_neighbours(v)).role(Role::Rejected.when(self.degree(v) > self.k))
        } else {
            faint("gone")
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let k = self.k;
        let place = self.say_place();
        match event {
            Event::Safe(v) => (
                line::SAFE,
                say!(
                    "{place}, all but at most one of the neighbours of {vertex} are joined. Removing it \
                     first can do no harm.",
                    place,
                    vertex = say_vertex(self.graph, v)
                ),
            ),
            Event::Branch(count) => (
                line::BRANCH,
                say!(
                    "{place}, {count} of the vertices worth trying {count:has|have} at most {k} \
                     {k:neighbour|neighbours}. Each is tried in turn.",
                    place,
                    count,
                    k
                ),
            ),
            Event::DeadEnd => (
                line::BACK,
                say!(
                    "{place}, some vertex must go with more than {k} {k:neighbour|neighbours}, whatever the \
                     order. This is a dead end.",
                    place,
                    k
                ),
            ),
            Event::Found => (
                line::FOUND,
                say!("{place}, the rest fits in one bag: there is a decomposition of width {k}.", place, k),
            ),
            Event::Exhausted => (
                line::BACK,
                say!(
                    "Every way ends in a dead end, after {sets} {sets:set|sets} tried. So no decomposition \
                     has width {k}.",
                    sets = self.sets_tried(),
                    k
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let graph = self.graph;
        let label = |v| self.label(event, v);
        let edge =
            |u, v| graph.are_adjacent(u, v).then(|| Role::Faint.when(!self.is_left(u) || !self.is_left(v)));
        let picture = GraphPicture { graph, focus: self.order.last().copied(), label: &label, edge: &edge };
        picture.draw(scene, |v| self.explain(v));
        let rows: Vec<Vertex> = self.order.iter().copied().chain(members(self.left)).collect();
        scene
            .table(NEIGHBOURS, (rows.len(), 1), (self.order.len(), 0))
            .rank(Rank::Side)
            .stub(|row| label(rows[row]))
            .cells(|row, _| self.neighbours_cell(rows[row]));
        scene.counter("k", self.k);
        scene.counter("sets", self.sets_tried());
    }
}
