//! State elimination (Brzozowski and McCluskey; Carton §1.5.2): O(n³) products of shared subterms.
//! The new start and end are joined by ε, so the empty word is kept. By default the state with the
//! fewest paths through it goes first, which keeps the result short.

use super::generalised::{Generalised, bypass};
use crate::engine::{Diagram, Edge, Vertex};
use crate::legacy::old_prelude::*;
use crate::model::Expr;

pub const ENTRY: Entry = Entry {
    name: "eliminate",
    title: "State elimination",
    chapter: Chapter::Expressions,
    summary: "Get an expression by taking states out, one at a time",
    keywords: "élimination d'états Brzozowski McCluskey automate généralisé GNFA to regex",
    examples: &["contains-bb", "even-a", "multiples-of-3"],
    run: |job, trace| eliminate(&job.nfa(trace)?, trace),
    ..Entry::ON_A_LANGUAGE
};

/// With more states, only those next to the one being removed are drawn.
const MOST_DRAWN: usize = 14;

struct Elimination {
    graph: Generalised,
    /// The input's states that are left, the best to remove first.
    left: Vec<State>,
    /// What the label last written was before.
    replaced: Expr,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Pick(State),
    /// From, through, to.
    Bypass(State, State, State),
    Done,
}

fn eliminate(input: &Automaton, trace: &mut Trace) -> Result<Outcome> {
    let mut state = Elimination {
        graph: Generalised::of(input),
        left: input.states().collect(),
        replaced: Expr::empty(),
    };
    trace.step(Event::Start, &state)?;
    while !state.left.is_empty() {
        trace.round();
        // The sort counts in full, so that a huge automaton meets the limit soon.
        trace.spend(state.left.len() * (state.left.len().ilog2() as usize + 1))?;
        state.left.sort_by_cached_key(|&q| (state.graph.traffic(q), q));
        let index = trace.choose(state.left.len(), |index| Event::Pick(state.left[index]), &state)?;
        let s = state.left[index];
        let (sources, targets) = (state.graph.sources(s), state.graph.targets(s));
        for (&p, &q) in sources.iter().flat_map(|p| targets.iter().map(move |q| (p, q))) {
            let graph = &mut state.graph;
            state.replaced = graph.label(p, q);
            graph.set(
                p,
                q,
                bypass([&state.replaced, &graph.label(p, s), &graph.label(s, s), &graph.label(s, q)], trace)?,
            );
            trace.step(Event::Bypass(p, s, q), &state)?;
        }
        sources.iter().for_each(|&p| state.graph.set(p, s, Expr::empty()));
        targets.iter().for_each(|&q| state.graph.set(s, q, Expr::empty()));
        state.left.remove(index);
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    let result = state.result();
    Ok(state.graph.outcome(result))
}

impl Elimination {
    fn result(&self) -> Expr {
        self.graph.label(self.graph.start, self.graph.end)
    }

    fn diagram(&self, event: Event, states: &[State], role: impl Fn(State, State) -> Role) -> Diagram {
        let graph = &self.graph;
        let removed = if let Event::Pick(s) | Event::Bypass(_, s, _) = event { Some(s) } else { None };
        let mut drawn = states.to_vec();
        if drawn.len() > MOST_DRAWN {
            let centre = removed.unwrap_or(graph.start);
            drawn = graph
                .sources(centre)
                .into_iter()
                .take(3)
                .chain(graph.targets(centre).into_iter().take(3))
                .chain([centre])
                .collect();
            drawn.sort_unstable();
            drawn.dedup();
        }
        let vertex = |&id: &State| {
            let label = cell(graph.names.get(id)).role(
                Role::Current
                    .when(removed == Some(id))
                    .or(Role::New.when(event == Event::Start && id >= graph.start)),
            );
            Vertex { id, label, initial: id == graph.start, accepting: id == graph.end, sink: false }
        };
        let edges = drawn
            .iter()
            .flat_map(|&from| graph.edges(from).map(move |(to, label)| (from, to, label)))
            .filter(|(_, to, _)| drawn.contains(to));
        Diagram {
            nodes: drawn.iter().map(vertex).collect(),
            edges: edges
                .map(|(from, to, label)| Edge {
                    from,
                    to,
                    label: cell(prose::clipped(&graph.show(label), 22)).role(role(from, to)),
                })
                .collect(),
            epoch: self.left.len(),
            omitted: states.len() - drawn.len(),
            focus: removed,
            undirected: false,
        }
    }
}

impl Show for Elimination {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "add a start i and an end f, joined in by ε",
            "while another state is left, take one, s:",
            "    for each p ─x→ s ─z→ q, with y the loop on s:",
            "        add xy*z to the label from p to q",
            "the result is the label from i to f",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (graph, name) = (&self.graph, |q| self.graph.names.get(q));
        match event {
            Event::Start => (
                1,
                format!(
                    "Labels may now be expressions. The new states {} and {} are on no cycle, so all the \
                     others can be taken out from between them.",
                    name(graph.start),
                    name(graph.end)
                ),
            ),
            Event::Pick(s) if graph.traffic(s) == 0 => {
                (2, format!("No path goes through {}, so it can go with nothing in its place.", name(s)))
            }
            Event::Pick(s) => {
                let [sources, targets] = [graph.sources(s), graph.targets(s)]
                    .map(|states| prose::and(states.into_iter().map(name)));
                (
                    2,
                    format!(
                        "Take out {}. It is entered from {sources} and left for {targets}, so {} a way \
                         round it.",
                        name(s),
                        counted(graph.traffic(s), "path") + agree(graph.traffic(s), " needs", " need")
                    ),
                )
            }
            Event::Bypass(p, s, q) => {
                let (into, onward, looping) =
                    (graph.show(&graph.label(p, s)), graph.show(&graph.label(s, q)), graph.label(s, s));
                let turns = if looping.is_empty() {
                    String::new()
                } else {
                    format!(", goes round {} at will", graph.show(&looping))
                };
                let joined = if self.replaced.is_empty() {
                    "That gives".into()
                } else {
                    format!("With the old {}, that gives", graph.show(&self.replaced))
                };
                (
                    4,
                    format!(
                        "From {} to {} through {}, a word reads {into}{turns}, then reads {onward}. \
                         {joined} {}.",
                        name(p),
                        name(q),
                        name(s),
                        graph.show(&graph.label(p, q))
                    ),
                )
            }
            Event::Done => (
                5,
                format!(
                    "Only {} and {} are left, so the label between them is the language: {}.",
                    name(graph.start),
                    name(graph.end),
                    graph.show(&self.result())
                ),
            ),
        }
    }

    fn option(&self, event: Event) -> String {
        let Event::Pick(s) = event else { return String::new() };
        format!("{}  ({} through it)", self.graph.names.get(s), counted(self.graph.traffic(s), "path"))
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let graph = &self.graph;
        let role = |from, to| match event {
            Event::Bypass(p, _, q) if (from, to) == (p, q) => Role::New,
            Event::Bypass(p, s, q) => Role::Used.when([(p, s), (s, s), (s, q)].contains(&(from, to))),
            Event::Pick(s) => Role::Used.when(from == s || to == s),
            Event::Start | Event::Done => Role::Plain,
        };
        if let Event::Bypass(p, s, q) = event {
            let [from, through, to] = [p, s, q].map(|state| graph.names.get(state));
            let question =
                format!("With the paths through {through} added, what is the label from {from} to {to}?");
            scene.old_ask(question, graph.show(&graph.label(p, q)));
        }
        let mut states = self.left.clone();
        states.sort_unstable();
        let states = [&[graph.start], &states[..], &[graph.end]].concat();
        scene.diagram("Automaton", self.diagram(event, &states, role)).rank(Rank::Main);
        if event == Event::Done {
            return graph.draw_result(scene, &self.result());
        }
        let (rows, columns) = (&states[..states.len() - 1], &states[1..]);
        let index = |all: &[State], q| all.iter().position(|&other| other == q).unwrap_or(0);
        let focus =
            if let Event::Bypass(p, _, q) = event { (index(rows, p), index(columns, q)) } else { (0, 0) };
        scene
            .table("Labels", (rows.len(), columns.len()), focus)
            .head(|column| cell(graph.names.get(columns[column])))
            .stub(|row| cell(graph.names.get(rows[row])))
            .cells(|row, column| match graph.label(rows[row], columns[column]) {
                label if label.is_empty() => faint("–"),
                label => graph.cell(&label).role(role(rows[row], columns[column])),
            })
            .rank(Rank::Extra);
        scene.counter("states left", self.left.len());
    }
}
