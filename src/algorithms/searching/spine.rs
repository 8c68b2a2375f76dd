//! A pattern's automaton as it is drawn on a board: the states in a line that spells the pattern, and arcs
//! that lead back.

use crate::engine::{Diagram, Edge, Heading, PaneBuilder, Place, Role, Scene, Value, Vertex, cell, say};
use crate::model::{Automaton, State, Text, Transitions, sorted_set};

/// The legend of a spine whose arcs to the initial state are left out.
pub const OTHERS_TO_START: &str = "other letters lead to 0";

/// Of a longer pattern, only the states near the focus are drawn, and some that its arcs lead to.
const LONGEST_WHOLE: usize = 20;
const NEIGHBOURS: usize = 1;
const MOST_TARGETS: usize = 3;

/// What a step shows of the automaton of the pattern `x`.
pub struct Spine<'a> {
    pub x: &'a Text,
    /// Where a long pattern is drawn.
    pub focus: State,
    pub role: &'a dyn Fn(State) -> Role,
    /// What leaves a state, its forward arrow included.
    pub edges: &'a dyn Fn(State) -> Vec<Edge>,
}

/// In a line, state q stands in column q.
pub fn place(q: State) -> Place {
    Place { column: q, row: 0 }
}

/// Whether a word leads through all the states in their order, as in a pattern's automaton.
pub fn is_in_line(automaton: &Automaton) -> bool {
    let goes_on = |q: State| automaton.edges(q).any(|(_, to)| to == q + 1);
    automaton.initial == [0] && (0..automaton.len() - 1).all(goes_on)
}

/// The transition to a state other than 0. It reads the last letter of that state's prefix.
pub fn arrow(x: &Text, from: State, to: State, role: Role) -> Edge {
    Edge::new(from, to, cell(x.at(to - 1)).role(role))
}

pub fn failure(from: State, to: State, role: Role) -> Edge {
    Edge { is_dashed: true, ..Edge::new(from, to, cell("").role(role)) }
}

impl Spine<'_> {
    fn drawn_states(&self) -> Vec<State> {
        let m = self.x.len();
        if m <= LONGEST_WHOLE {
            return (0..=m).collect();
        }
        let near = self.focus.saturating_sub(NEIGHBOURS)..=m.min(self.focus + NEIGHBOURS);
        let mut edges = (self.edges)(self.focus);
        edges.sort_by_key(|edge| std::cmp::Reverse(edge.label.role));
        sorted_set(near.chain(edges.iter().map(|edge| edge.to).take(MOST_TARGETS)))
    }

    fn vertex(&self, q: State) -> Vertex {
        Vertex {
            id: q,
            label: cell(q).role((self.role)(q)),
            place: Some(place(q)),
            initial: q == 0,
            accepting: q == self.x.len(),
            ..Vertex::default()
        }
    }

    pub fn draw<'s>(&self, scene: &'s mut Scene, heading: Heading) -> PaneBuilder<'s> {
        let states = self.drawn_states();
        let edges = states.iter().flat_map(|&q| (self.edges)(q));
        let diagram = Diagram {
            nodes: states.iter().map(|&q| self.vertex(q)).collect(),
            edges: edges.filter(|edge| states.binary_search(&edge.to).is_ok()).collect(),
            omitted: self.x.len() + 1 - states.len(),
            focus: Some(self.focus),
            ..Diagram::default()
        };
        scene.diagram(heading, diagram).explain(|q, _| {
            say!(
                "In state {state}, the text read so far ends with {prefix}, and with no longer prefix of \
                 the pattern.",
                state = Value::state(q),
                prefix = self.x.say_factor(0..q)
            )
        })
    }
}
