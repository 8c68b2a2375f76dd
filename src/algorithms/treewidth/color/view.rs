//! The graph, the bags, and the table of the current one.

use super::coloring::Coloring;
use super::{Event, Tables};
use crate::algorithms::treewidth::view::{self, GraphPicture, color_name, hue, say_vertex};
use crate::engine::{
    Heading, Line, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, pseudo_code, say,
};
use crate::model::graph::Vertex;

const TABLE: Heading = Heading::new("table", "Table");

pseudo_code!(mod line {
    LIST: "up: list a bag's proper colourings;",
    KEEP: "  keep those both children extend",
    DOWN: "down: take one that fits above",
    EMPTY: "no colouring if a table is empty",
});

fn say_color(color: u8) -> Value {
    Value::name(color_name(color)).group(hue(color))
}

impl Tables<'_> {
    fn say_bag(&self, bag: usize) -> Value {
        view::say_bag(&self.graph.names, &self.rooted, bag)
    }

    fn is_leaf(&self, bag: usize) -> bool {
        self.rooted.children[bag].is_empty()
    }

    /// Why a bag has no proper colouring.
    fn tell_obstacle(&self, bag: usize) -> Sentence {
        let graph = self.graph;
        let members = &self.rooted.bags[bag];
        if let Some(&v) = members.iter().find(|v| graph.loops.contains(v)) {
            return say!("The vertex {vertex} has an edge to itself.", vertex = say_vertex(graph, v));
        }
        for &u in members {
            let Some(color) = graph.colors[u] else { continue };
            if let Some(&v) =
                members.iter().find(|&&v| graph.are_adjacent(u, v) && graph.colors[v] == Some(color))
            {
                return say!(
                    "The neighbours {u} and {v} are both given {color}.",
                    u = say_vertex(graph, u),
                    v = say_vertex(graph, v),
                    color = say_color(color)
                );
            }
        }
        if members.iter().any(|&v| graph.colors[v].is_some()) {
            say!("The bag's own edges and the given colours leave none.")
        } else {
            say!("The bag's own edges leave none.")
        }
    }

    fn tell_up(&self, current: usize) -> (Line, Sentence) {
        let bag = self.say_bag(current);
        let count = self.candidates;
        if count == 0 {
            return (line::LIST, say!("{bag} has no colouring.", bag).then(self.tell_obstacle(current)));
        }
        if self.is_leaf(current) {
            return (
                line::LIST,
                say!(
                    "The leaf {bag} has {count} {count:colouring|colourings} in keeping with its edges and \
                     any given colours.",
                    bag,
                    count
                ),
            );
        }
        let listed = say!(
            "{bag} has {count} {count:colouring|colourings} in keeping with its edges and any given colours.",
            bag,
            count
        );
        let kept = match self.refused.len() {
            0 => say!("Its children rule none out."),
            refused => say!(
                "For {refused}, a child has no colouring that agrees on the shared vertices, which leaves \
                 {left}.",
                refused,
                left = self.table(current).len()
            ),
        };
        (line::KEEP, listed.then(kept))
    }

    fn tell_down(&self, bag: usize) -> Sentence {
        let say_painted = |&v: &Vertex| {
            let color = self.colors[v]?;
            let vertex = say_vertex(self.graph, v).group(hue(color));
            Some(say!("{vertex} is {color}", vertex, color = say_color(color)).to_value())
        };
        let colors = Value::list(self.painted.iter().filter_map(say_painted));
        let choice = if self.painted.len() == self.rooted.bags[bag].len() {
            say!("Any of its colourings will do: {colors}.", colors)
        } else {
            say!("Its table has a colouring that agrees with the bags above: {colors}.", colors)
        };
        say!("On to {bag}.", bag = self.say_bag(bag)).then(choice)
    }

    /// The last sentence.
    pub fn tell_verdict(&self) -> Sentence {
        match self.failure {
            None => say!(
                "The graph is coloured: every edge lies in some bag, where its ends were given different \
                 colours."
            ),
            Some(bag) if self.candidates == 0 => {
                say!("The graph has no colouring, since {bag} has none.", bag = self.say_bag(bag))
                    .then(self.tell_obstacle(bag))
            }
            Some(bag) => say!(
                "The table of {bag} is empty, so the part of the graph below it has no colouring, and \
                 neither has the whole.",
                bag = self.say_bag(bag)
            ),
        }
    }

    fn ask(&self, scene: &mut Scene, bag: usize) {
        let question = if self.is_leaf(bag) {
            say!("How many proper colourings has {bag}?", bag = self.say_bag(bag))
        } else {
            say!(
                "How many proper colourings has {bag}, that its children can extend?",
                bag = self.say_bag(bag)
            )
        };
        scene.ask(question, self.table(bag).len());
    }

    fn draw_graph_and_bags(&self, scene: &mut Scene, current: Option<usize>) {
        let graph = self.graph;
        let members = current.map_or(&[][..], |bag| &self.rooted.bags[bag]);
        let label = |v: Vertex| {
            view::vertex(graph, v, self.colors[v].or(graph.colors[v]))
                .role(Role::Current.when(members.contains(&v)))
        };
        let edge = |u, v| {
            graph.are_adjacent(u, v).then(|| Role::Used.when(members.contains(&u) && members.contains(&v)))
        };
        let picture = GraphPicture { graph, focus: members.first().copied(), label: &label, edge: &edge };
        let selected = picture.draw(scene, |v| view::whereabouts(graph, v, &self.rooted));
        let role = |bag: usize| {
            Role::Current
                .when(current == Some(bag))
                .or(Role::Used.when(current.is_some() && self.rooted.parents[bag] == current))
                .or(Role::Faint.when(self.spans[bag].is_none()))
        };
        view::bags(scene, &graph.names, &self.rooted, current, selected, role);
    }

    /// One colouring to a column, so that a table is as high as its bag is large.
    fn draw_table(&self, scene: &mut Scene, bag: usize, taken: Option<usize>) {
        let kept = self.table(bag);
        let refused = if taken.is_none() { &self.refused[..] } else { &[] };
        let is_kept = |column: usize| column < kept.len();
        let mut pane = scene.strips(TABLE, (kept.len() + refused.len()).max(1), taken.unwrap_or(0));
        for (place, &v) in self.rooted.bags[bag].iter().enumerate().take(Coloring::PLACES) {
            pane = pane.strip(&self.graph.name(v), |column| {
                let Some(coloring) = kept.iter().chain(refused).nth(column) else { return faint("–") };
                let color = coloring.at(place);
                let role = Role::Current.when(taken == Some(column)).or(Role::Faint.when(!is_kept(column)));
                cell(color_name(color)).group(hue(color)).role(role)
            });
        }
        let mark =
            |column| cell(if is_kept(column) { "✓ " } else { "✗ " }).role(Role::verdict(is_kept(column)));
        pane.strip("", mark).note(if refused.is_empty() {
            "a column is a colouring"
        } else {
            "✗ no child agrees"
        });
    }
}

impl Show for Tables<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Up(bag) => self.tell_up(bag),
            Event::Down { bag, .. } => (line::DOWN, self.tell_down(bag)),
            Event::Done if self.failure.is_some() => (line::EMPTY, self.tell_verdict()),
            Event::Done => (line::DOWN, self.tell_verdict()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let current = match event {
            Event::Up(bag) | Event::Down { bag, .. } => Some(bag),
            Event::Done => self.failure,
        };
        self.draw_graph_and_bags(scene, current);
        if let Some(bag) = current {
            let taken = if let Event::Down { row, .. } = event { Some(row) } else { None };
            self.draw_table(scene, bag, taken);
        }
        if let Event::Up(bag) = event {
            self.ask(scene, bag);
        }
        scene.verdict(self.failure.is_none());
    }
}
