//! The graph with its added edges, beside the bags so far.

use super::{Elimination, Event, Heuristic};
use crate::algorithms::treewidth::view::{
    self, BagsPicture, GraphPicture, say_bag, say_edge, say_vertex, whereabouts,
};
use crate::engine::{
    Cell, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say,
};
use crate::model::graph::Vertex;
use crate::model::prose;

const ELIMINATIONS: Heading = Heading::new("eliminations", "Eliminations");

/// An added edge is looked for in only so many bags, since a vertex may be in very many.
const MOST_BAGS_SEARCHED: usize = 200;

pseudo_code!(mod line {
    PICK: "take a vertex with fewest neighbours",
    REMOVE: "  bag it with them, and join them",
    DONE: "width: the largest bag, less one",
});

const MIN_FILL_CODE: &[&str] =
    &["take a vertex whose removal adds fewest edges", line::CODE[1], line::CODE[2]];

/// What one step sets off in the graph.
struct Marks<'a> {
    state: &'a Elimination<'a>,
    current: Option<Vertex>,
    /// Sorted.
    around: Vec<Vertex>,
    new_bag: Option<usize>,
    is_done: bool,
}

impl<'a> Marks<'a> {
    fn of(state: &'a Elimination, event: Event) -> Self {
        let none = Self { state, current: None, around: Vec::new(), new_bag: None, is_done: false };
        match event {
            Event::Pick(index) => {
                let v = state.choice(index);
                Self { current: Some(v), around: state.adjacent.sorted_neighbours(v), ..none }
            }
            Event::Removed(v) => {
                let bag = state.newest_bag();
                Self { current: Some(v), around: state.rooted.bags[bag].clone(), new_bag: Some(bag), ..none }
            }
            Event::Done => Self { is_done: true, ..none },
        }
    }

    fn is_past(&self, v: Vertex) -> bool {
        self.state.is_gone[v] && !self.is_done
    }

    fn is_around(&self, v: Vertex) -> bool {
        self.around.binary_search(&v).is_ok()
    }

    fn label(&self, v: Vertex) -> Cell {
        let role = Role::Current
            .when(self.current == Some(v))
            .or(Role::Used.when(self.is_around(v)))
            .or(Role::Faint.when(self.is_past(v)));
        cell(self.state.graph.name(v)).role(role)
    }

    /// The vertices of a bag have been joined, even if one of them has gone since.
    fn are_joined(&self, u: Vertex, v: Vertex) -> bool {
        let Elimination { homes, rooted, .. } = self.state;
        let bags = homes[u].iter().chain(&homes[v]).map(|&bag| bag as usize).chain(self.new_bag);
        !self.is_done && bags.take(MOST_BAGS_SEARCHED).any(|bag| rooted.holds(bag, u) && rooted.holds(bag, v))
    }

    fn edge(&self, u: Vertex, v: Vertex) -> Option<Role> {
        let is_original = self.state.graph.are_adjacent(u, v);
        let leaves_current = |from, to| self.current == Some(from) && self.is_around(to);
        if !is_original && !self.are_joined(u, v) {
            None
        } else if self.state.fill.contains(&[u, v]) {
            Some(Role::New)
        } else if self.new_bag.is_none() && (leaves_current(u, v) || leaves_current(v, u)) {
            Some(Role::Used)
        } else if self.is_past(u) || self.is_past(v) {
            // An edge goes with its end, or the past would hide the present.
            (leaves_current(u, v) || leaves_current(v, u)).then_some(Role::Faint)
        } else {
            // The edges that a removal has no bearing on step back.
            let is_aside = self.current.is_some() && !(self.is_around(u) && self.is_around(v));
            Some(Role::Faint.when(is_aside && !is_original).or(Role::Waiting.when(!is_original)))
        }
    }
}

impl Elimination<'_> {
    fn tell_pick(&self, index: usize) -> Sentence {
        let v = self.choice(index);
        let reason = match self.heuristic {
            _ if v != self.next => say!("It is your choice."),
            _ if self.is_prescribed => say!("It is next in the given order."),
            Heuristic::MinFill => say!("No vertex would add fewer."),
            Heuristic::MinDegree => say!("No vertex has fewer neighbours."),
        };
        if self.adjacent.degree(v) == 0 {
            let vertex = say_vertex(self.graph, v);
            return say!("{vertex} goes next: it has no neighbour, so it adds no edge.", vertex).then(reason);
        }
        let pick = say!(
            "{vertex} goes next: it has {degree} {degree:neighbour|neighbours} and would add {fill} \
             {fill:edge|edges}.",
            vertex = say_vertex(self.graph, v),
            degree = self.adjacent.degree(v),
            fill = self.adjacent.fill(v)
        );
        pick.then(reason)
    }

    fn tell_removed(&self, v: Vertex) -> Sentence {
        let vertex = say_vertex(self.graph, v);
        let bag = say_bag(&self.graph.names, &self.rooted, self.newest_bag());
        let neighbours = self.rooted.bags[self.newest_bag()].len() - 1;
        let made = match neighbours {
            0 => say!("{vertex} has no neighbour, so it makes the bag {bag} alone.", vertex, bag),
            _ => say!(
                "{vertex} and its {neighbours:neighbour|neighbours} make the bag {bag}.",
                vertex,
                neighbours,
                bag
            ),
        };
        made.then(if self.left == 0 {
            say!("That is all that was left.")
        } else if neighbours < 2 {
            say!("There is nothing to join.")
        } else if self.fill.is_empty() {
            say!("Those are joined already.")
        } else {
            let edges = Value::list(self.fill.iter().map(|&[u, w]| say_edge(self.graph, u, w)));
            say!("A later bag must hold those together, so they are joined: {edges}.", edges)
        })
    }

    fn tell_result(&self) -> Sentence {
        if self.largest == 0 {
            return say!("With no vertex to hold, one empty bag will do. Its width is −1, by convention.");
        }
        say!(
            "The decomposition has {count} {count:bag|bags} and width {width}. So the treewidth is at most \
             {width}.",
            count = self.rooted.len(),
            width = self.largest - 1
        )
    }

    /// Only where the heuristic chooses, and all of the graph is drawn.
    fn ask_pick(&self, scene: &mut Scene) {
        if self.is_prescribed || !view::is_small(self.graph) {
            return;
        }
        let (question, hint) = match self.heuristic {
            Heuristic::MinDegree => (
                say!("Which vertex has fewest neighbours now? Give one."),
                say!("Count the dashed edges too, but none to a vertex that has gone."),
            ),
            Heuristic::MinFill => (
                say!("Which vertex would add fewest edges by going now? Give one."),
                say!("For each vertex, count the pairs of its neighbours that are not joined yet."),
            ),
        };
        let ties =
            (0..self.graph.len()).filter(|&v| !self.is_gone[v] && self.scores[v] == self.scores[self.next]);
        scene
            .ask(question, Value::name(self.graph.name(self.next)))
            .or(ties.map(|v| self.graph.name(v)))
            .hint(hint);
    }

    fn ask(&self, scene: &mut Scene, event: Event) {
        match event {
            Event::Pick(index) if self.choice(index) == self.next => self.ask_pick(scene),
            Event::Pick(_) => {}
            Event::Removed(v) => {
                let question = say!(
                    "Which bag does {vertex} make as it goes? Answer with a set.",
                    vertex = say_vertex(self.graph, v)
                );
                scene.ask(question, say_bag(&self.graph.names, &self.rooted, self.newest_bag())).hint(say!(
                    "A vertex shares its bag with all the neighbours that it still has, by added edges too."
                ));
            }
            Event::Done => scene
                .ask(say!("What is the width of this decomposition?"), self.largest as i64 - 1)
                .hint(view::width_hint()),
        }
    }
}

impl Elimination<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Pick(_) => {}
            Event::Removed(v) => {
                let name = |v| self.graph.name(v);
                let bag = prose::set(self.rooted.bags[self.newest_bag()].iter().map(|&member| name(member)));
                let added = self.fill.iter().map(|&[from, to]| format!("{}–{}", name(from), name(to)));
                notes.row(
                    ELIMINATIONS,
                    [
                        ("vertex", cell(name(v))),
                        ("bag", cell(bag)),
                        ("edges added", cell(prose::joined(added, ", "))),
                    ],
                );
            }
            Event::Done => notes.result(view::BAGS),
        }
    }
}

impl Show for Elimination<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::Pick(index) => (line::PICK, self.tell_pick(index)),
            Event::Removed(v) => (line::REMOVE, self.tell_removed(v)),
            Event::Done => (line::DONE, self.tell_result()),
        };
        match self.heuristic {
            Heuristic::MinDegree => (line, sentence),
            Heuristic::MinFill => (line.reworded(MIN_FILL_CODE), sentence),
        }
    }

    fn option(&self, event: Event) -> String {
        let v = if let Event::Pick(index) = event { self.choice(index) } else { self.next };
        let option = say!(
            "{vertex}: has {degree} {degree:neighbour|neighbours} and would add {fill} {fill:edge|edges}",
            vertex = say_vertex(self.graph, v),
            degree = self.adjacent.degree(v),
            fill = self.adjacent.fill(v)
        );
        option.to_string()
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let graph = self.graph;
        let marks = Marks::of(self, event);
        let picture = GraphPicture {
            graph,
            focus: marks.current,
            label: &|v| marks.label(v),
            edge: &|u, v| marks.edge(u, v).map(view::line),
        };
        let selected =
            picture.draw_with_legend(scene, "dashed: added", |v| whereabouts(graph, v, &self.rooted));
        let role = |bag: usize| {
            let is_largest = marks.is_done && self.rooted.bags[bag].len() == self.largest;
            Role::New.when(marks.new_bag == Some(bag)).or(Role::Accepted.when(is_largest))
        };
        let focus = self.rooted.len().checked_sub(1);
        BagsPicture { focus, role: &role, followed: selected, ..BagsPicture::of(&graph.names, &self.rooted) }
            .draw(scene)
            .rank(Rank::Side);
        scene.counter("largest bag", self.largest);
        self.ask(scene, event);
    }
}
