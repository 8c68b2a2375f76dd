//! The automaton as it shrinks, and its labels as a table.

use super::{Elimination, Event};
use crate::engine::{
    Diagram, Edge, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, Vertex, cell, faint,
    pseudo_code, say,
};
use crate::model::{State, prose, sorted_set};
use crate::views;

const LABELS: Heading = Heading::new("labels", "Labels");
const ELIMINATIONS: Heading = Heading::new("eliminations", "Eliminations");
/// With more states, only a few on each side of the one being removed are drawn.
const MOST_DRAWN: usize = 14;
const MOST_ON_A_SIDE: usize = 3;
/// In the diagram, in characters.
const LONGEST_LABEL: usize = 22;

pseudo_code!(mod line {
    START: "add a start i and an end f, joined in by ε",
    PICK: "while another state is left, take one, s:",
    EACH: "    for each p ─x→ s ─z→ q, with y the loop on s:",
    BYPASS: "        add xy*z to the label from p to q",
    DONE: "the result is the label from i to f",
});

impl Event {
    /// The state being taken out.
    fn removed(self) -> Option<State> {
        if let Self::Pick(s) | Self::Bypass { through: s, .. } = self { Some(s) } else { None }
    }

    fn edge_role(self, p: State, q: State) -> Role {
        match self {
            Self::Bypass { from, to, .. } if p == from && q == to => Role::New,
            Self::Bypass { from, through, to } => {
                Role::Used.when([(from, through), (through, through), (through, to)].contains(&(p, q)))
            }
            Self::Pick(s) => Role::Used.when(p == s || q == s),
            Self::Start | Self::Done => Role::Plain,
        }
    }
}

impl Elimination {
    fn tell_pick(&self, s: State) -> Sentence {
        let graph = &self.graph;
        let state = graph.say_state(s);
        let list = |states: Vec<State>| Value::list(states.into_iter().map(|q| graph.say_state(q)));
        match graph.paths_through(s) {
            0 => say!("No path goes through {state}, so it can go with nothing in its place.", state),
            paths => say!(
                "Take out {state}. It is entered from {sources} and left for {targets}, so {paths} \
                 {paths:path needs|paths need} a way round it.",
                state,
                sources = list(graph.sources(s)),
                targets = list(graph.targets(s)),
                paths
            ),
        }
    }

    fn tell_bypass(&self, p: State, s: State, q: State) -> Sentence {
        let graph = &self.graph;
        let from = graph.say_state(p);
        let through = graph.say_state(s);
        let to = graph.say_state(q);
        let into = graph.say_label(p, s);
        let onward = graph.say_label(s, q);
        let path = if graph.label(s, s).is_empty() {
            say!(
                "From {from} to {to} through {through}, a word reads {into}, then reads {onward}.",
                from,
                to,
                through,
                into,
                onward
            )
        } else {
            say!(
                "From {from} to {to} through {through}, a word reads {into}, goes round {looping} at will, \
                 then reads {onward}.",
                from,
                to,
                through,
                into,
                looping = graph.say_label(s, s),
                onward
            )
        };
        let label = graph.say_label(p, q);
        path.then(if self.replaced.is_empty() {
            say!("That gives {label}.", label)
        } else {
            say!("With the old {old}, that gives {label}.", old = graph.say(&self.replaced), label)
        })
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let Event::Bypass { from, through, to } = event else { return };
        let [p, s, q] = [from, through, to].map(|state| self.graph.say_state(state));
        let question =
            say!("{s} is being taken out. Which expression then labels the edge from {p} to {q}?", s, p, q);
        let hint = say!(
            "Keep any old label, and add the way through {s}: in, any number of turns of its loop, and out.",
            s
        );
        scene.ask(question, self.graph.say_label(from, to)).hint(hint);
    }

    fn neighbourhood(&self, centre: State) -> Vec<State> {
        let sources = self.graph.sources(centre).into_iter().take(MOST_ON_A_SIDE);
        let targets = self.graph.targets(centre).into_iter().take(MOST_ON_A_SIDE);
        sorted_set(sources.chain(targets).chain([centre]))
    }

    fn diagram(&self, event: Event, states: &[State]) -> Diagram {
        let graph = &self.graph;
        let removed = event.removed();
        let drawn = if states.len() > MOST_DRAWN {
            self.neighbourhood(removed.unwrap_or(graph.start))
        } else {
            states.to_vec()
        };
        let vertex = |&id: &State| {
            let is_added = event == Event::Start && id >= graph.start;
            let role = Role::Current.when(removed == Some(id)).or(Role::New.when(is_added));
            let label = cell(graph.names.get(id)).role(role);
            Vertex { id, label, initial: id == graph.start, accepting: id == graph.end, ..Vertex::default() }
        };
        let mut edges = Vec::new();
        for &from in &drawn {
            for (to, expr) in graph.edges(from).filter(|(to, _)| drawn.contains(to)) {
                let label = cell(prose::clipped(&graph.show(expr), LONGEST_LABEL));
                edges.push(Edge::new(from, to, label.role(event.edge_role(from, to))));
            }
        }
        Diagram {
            nodes: drawn.iter().map(vertex).collect(),
            edges,
            epoch: self.left.len(),
            omitted: states.len() - drawn.len(),
            focus: removed,
            ..Diagram::default()
        }
    }

    /// `states` go from the start, which has no column, to the end, which has no row.
    fn draw_labels(&self, event: Event, states: &[State], scene: &mut Scene) {
        let graph = &self.graph;
        let rows = &states[..states.len() - 1];
        let columns = &states[1..];
        let index = |all: &[State], q| all.iter().position(|&other| other == q).unwrap_or(0);
        let focus = if let Event::Bypass { from, to, .. } = event {
            (index(rows, from), index(columns, to))
        } else {
            (0, 0)
        };
        let entry = |p: State, q: State| {
            let label = graph.label(p, q);
            if label.is_empty() { faint("–") } else { graph.cell(&label).role(event.edge_role(p, q)) }
        };
        scene
            .table(LABELS, (rows.len(), columns.len()), focus)
            .head(|column| cell(graph.names.get(columns[column])))
            .stub(|row| cell(graph.names.get(rows[row])))
            .cells(|row, column| entry(rows[row], columns[column]))
            .note("from the row to the column")
            .rank(if states.len() > MOST_DRAWN { Rank::Main } else { Rank::Extra });
    }
}

impl Elimination {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        let name = |q| self.graph.names.get(q);
        match event {
            Event::Start => {
                notes.quote();
                notes.say(say!(
                    "Taking out a state adds to each edge the way in, the starred loop and the way out."
                ));
            }
            Event::Pick(s) if self.graph.paths_through(s) == 0 => {
                notes.row(ELIMINATIONS, [("taken out", cell(name(s))), ("edge", faint("none"))])
            }
            Event::Bypass { from, through, to } => notes.row(
                ELIMINATIONS,
                [
                    ("taken out", cell(name(through))),
                    ("edge", cell(format!("{} → {}", name(from), name(to)))),
                    ("new label", self.graph.cell(&self.graph.label(from, to))),
                ],
            ),
            Event::Pick(_) | Event::Done => {}
        }
    }
}

impl Show for Elimination {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let start = self.graph.say_state(self.graph.start);
        let end = self.graph.say_state(self.graph.end);
        match event {
            Event::Start => (
                line::START,
                say!(
                    "Labels may now be expressions. The new states {start} and {end} are on no cycle, so \
                     all the others can be taken out from between them.",
                    start,
                    end
                ),
            ),
            Event::Pick(s) => (line::PICK, self.tell_pick(s)),
            Event::Bypass { from, through, to } => (line::BYPASS, self.tell_bypass(from, through, to)),
            Event::Done => (
                line::DONE,
                say!(
                    "Only {start} and {end} are left, so the label between them is the language: {result}.",
                    start,
                    end,
                    result = self.graph.say(&self.result())
                ),
            ),
        }
    }

    fn option(&self, event: Event) -> String {
        let Event::Pick(s) = event else { return String::new() };
        let paths = self.graph.paths_through(s);
        say!("{state}  ({paths} {paths:path|paths} through it)", state = self.graph.say_state(s), paths)
            .to_string()
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let graph = &self.graph;
        self.ask(event, scene);
        let states = [vec![graph.start], sorted_set(self.left.iter().copied()), vec![graph.end]].concat();
        scene.diagram(views::AUTOMATON, self.diagram(event, &states)).lead();
        if event == Event::Done {
            graph.draw_result(scene, &self.result());
        } else {
            self.draw_labels(event, &states, scene);
            scene.counter("states left", self.left.len());
        }
    }
}
