//! What each step says, and the graph beside its bags.

use super::table::TABLE;
use super::{Event, Tables};
use crate::algorithms::treewidth::view::{self, BagsPicture, GraphPicture, color_name, hue, say_vertex};
use crate::engine::{Line, Role, Scene, Sentence, Show, Value, pseudo_code, say};
use crate::model::graph::{Graph, Vertex};

pseudo_code!(mod line {
    LIST: "up: list a bag's proper colourings;",
    KEEP: "  keep those both children extend",
    DOWN: "down: take one that fits above",
    EMPTY: "no colouring if a table is empty",
});

fn say_color(color: u8) -> Value {
    Value::name(color_name(color)).group(hue(color))
}

/// `a = R`.
fn say_colored(graph: &Graph, v: Vertex, color: u8) -> Value {
    Value::formula(format!("{} = {}", graph.name(v), color_name(color))).group(hue(color))
}

impl Tables<'_> {
    pub(super) fn say_bag(&self, bag: usize) -> Value {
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
                say!("The leaf {bag} has {count} proper {count:colouring|colourings}.", bag, count),
            );
        }
        let listed = say!("{bag} has {count} proper {count:colouring|colourings}.", bag, count);
        (line::KEEP, listed.then(self.tell_refusals(current)))
    }

    /// With the reason for the first.
    fn tell_refusals(&self, bag: usize) -> Sentence {
        let (Some(coloring), Some(place)) = (self.refused.first(), self.refusing_child(0)) else {
            return say!("Its children rule none out.");
        };
        let child = self.rooted.children[bag][place];
        let shared = self.shared(bag, child).into_iter();
        let colors =
            shared.map(|at| say_colored(self.graph, self.rooted.bags[bag][at.above], coloring.at(at.above)));
        say!(
            "Its children rule out {refused}: for instance, the table of {child} never has {colors}.",
            refused = self.refused.len(),
            child = self.say_bag(child),
            colors = Value::list(colors)
        )
    }

    fn tell_down(&self, current: usize) -> Sentence {
        let say_one = |&v: &Vertex| Some(say_colored(self.graph, v, self.colors[v]?));
        let bag = self.say_bag(current);
        let colors = Value::list(self.painted.iter().filter_map(say_one));
        let members = &self.rooted.bags[current];
        if self.painted.len() == members.len() {
            return say!("Any colouring in the table of {bag} will do. The first has {colors}.", bag, colors);
        }
        let above = Value::list(members.iter().filter(|v| !self.painted.contains(v)).filter_map(say_one));
        say!(
            "The bags above have chosen {above}. The table of {bag} extends that with {colors}.",
            above,
            bag,
            colors
        )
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
        let (question, hint) = if self.is_leaf(bag) {
            (
                say!("How many proper colourings has the leaf {bag}?", bag = self.say_bag(bag)),
                say!(
                    "There are three colours. The ends of an edge within the bag must differ, and a given \
                     colour stays."
                ),
            )
        } else {
            (
                say!(
                    "How many proper colourings of {bag} extend to all the vertices in the bags below it?",
                    bag = self.say_bag(bag)
                ),
                say!(
                    "List the bag's own colourings, and drop those that leave some vertex below with no \
                     colour."
                ),
            )
        };
        scene.ask(question, self.table(bag).len()).hint(hint);
    }

    fn draw_graph_and_bags(&self, scene: &mut Scene, current: Option<usize>, is_climbing: bool) {
        let graph = self.graph;
        let members = current.map_or(&[][..], |bag| &self.rooted.bags[bag]);
        let label = |v: Vertex| {
            // The spotlight would hide a vertex's colour, and pass for a fourth one.
            view::vertex(graph, v, self.colors[v].or(graph.colors[v]))
                .role(Role::Used.when(members.contains(&v)))
        };
        let edge = |u, v| {
            graph
                .are_adjacent(u, v)
                .then(|| view::line(Role::Used.when(members.contains(&u) && members.contains(&v))))
        };
        let picture = GraphPicture { graph, focus: members.first().copied(), label: &label, edge: &edge };
        let selected = picture.draw(scene, |v| view::whereabouts(graph, v, &self.rooted));
        let role = |bag: usize| {
            Role::Current
                .when(current == Some(bag))
                .or(Role::Used.when(is_climbing && self.rooted.parents[bag] == current))
                .or(Role::Faint.when(self.spans[bag].is_none()))
        };
        let bags = BagsPicture::of(&graph.names, &self.rooted);
        BagsPicture { focus: current, role: &role, followed: selected, colors: &self.colors, ..bags }
            .draw(scene);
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
        scene.summarise(|notes| match event {
            Event::Up(bag) => {
                notes.no_sentences();
                // The table of a bag replaces that of its copy below.
                let bags = &self.rooted.bags;
                let original = bags.iter().position(|other| *other == bags[bag]).unwrap_or(bag);
                notes.keep_as(TABLE.numbered(original), format!("Colourings of {}", self.say_bag(bag)));
            }
            Event::Down { .. } => notes.quote(),
            Event::Done if self.failure.is_none() => notes.result(view::GRAPH),
            Event::Done => {}
        });
        let current = match event {
            Event::Up(bag) | Event::Down { bag, .. } => Some(bag),
            Event::Done => self.failure,
        };
        self.draw_graph_and_bags(scene, current, matches!(event, Event::Up(_)));
        if let Some(bag) = current {
            match event {
                Event::Down { row, .. } => self.draw_choice(scene, bag, row),
                Event::Up(_) | Event::Done => self.draw_candidates(scene, bag),
            }
        }
        if let Event::Up(bag) = event {
            self.ask(scene, bag);
        }
        scene.verdict(self.failure.is_none());
    }
}
