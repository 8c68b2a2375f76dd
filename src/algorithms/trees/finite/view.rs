//! Which state stands on which, with the heights found; then the tree that can be pumped.

use super::repeat::Repeat;
use super::{Bounds, Event};
use crate::algorithms::trees::RULES;
use crate::algorithms::trees::wording::{explain_subtree, say_tinted, say_tree};
use crate::engine::{
    Cell, Diagram, Edge, Heading, Line, Role, Scene, Sentence, Show, Value, Vertex, cell, faint, pseudo_code,
    say,
};
use crate::model::{State, prose, sorted_set};
use crate::views::tree::{NODES, STARS};
use crate::views::{self, RulePicture};

const GRAPH: Heading = Heading::new("graph", "From child to parent");
const WITNESS: Heading = Heading::new("witness", "Witness");
const HEIGHTS: Heading = Heading::new("heights", "Greatest heights");

/// Past either bound, a table takes the diagram's place.
const MOST_STATES_DRAWN: usize = 12;
const MOST_RULES_DRAWN: usize = 60;
/// A sentence names the states below one from so many of its rules' children.
const MOST_CHILDREN_READ: usize = 200;
const LONGEST_NAME: usize = 14;
const LONGEST_CONTEXT: usize = 36;

pseudo_code!(mod line {
    START: "no state is known to be bounded",
    BOUND: "bound a state once all below it are",
    CYCLE: "any that are left stand on a cycle",
    DONE: "finite if none is left",
});

impl Bounds<'_> {
    fn say_states(&self, states: impl IntoIterator<Item = State>) -> Value {
        Value::list(states.into_iter().map(|q| say_tinted(self.automaton, q)))
    }

    fn tell_bound(&self, q: State) -> Sentence {
        let state = say_tinted(self.automaton, q);
        match self.heights[q] {
            Some(height @ 1..) => say!(
                "The rules for {state} stand only on {below}, which {below:is|are} bounded: its highest \
                 tree has height {height}.",
                state,
                below = self.say_states(sorted_set(self.below(q).take(MOST_CHILDREN_READ))),
                height
            ),
            _ => say!("Only leaves reach {state}, so its trees have height 0.", state),
        }
    }

    fn tell_cycle(&self) -> Sentence {
        let state = say_tinted(self.automaton, self.cycle[0]);
        if self.cycle.len() == 1 {
            return say!(
                "No further state can be bounded: a rule for {state} has {state} as a child.",
                state
            );
        }
        say!(
            "No further state can be bounded: {state} can occur below itself, by way of {others}.",
            state,
            others = self.say_states(self.cycle[1..].iter().copied())
        )
    }

    fn greatest_height(&self) -> Option<usize> {
        self.automaton.finals.ones().filter_map(|q| self.heights[q]).max()
    }

    pub(super) fn tell_answer(&self) -> Sentence {
        let Some(&q) = self.cycle.first() else {
            return match self.greatest_height() {
                Some(height) => {
                    say!("No accepted tree is higher than {height}, so the language is finite.", height)
                }
                None => say!("No tree is accepted, so the language is finite."),
            };
        };
        let state = say_tinted(self.automaton, q);
        let Some(Repeat { tree, top, hole, .. }) = &self.repeat else {
            return say!(
                "The language is infinite, since {state} can occur below itself in an accepting run.",
                state
            );
        };
        let context = tree.written(*top, Some(*hole), LONGEST_CONTEXT * char::MAX.len_utf8());
        say!(
            "The language is infinite: {tree} is accepted, and its context {context} leads from {state} to \
             {state}, so it can be repeated.",
            tree = say_tree(tree),
            context = Value::formula(prose::clipped(&context, LONGEST_CONTEXT)),
            state
        )
    }

    /// Whether the cycle goes from that child to that parent.
    fn is_in_cycle(&self, child: State, parent: State) -> bool {
        let place = self.cycle.iter().position(|&q| q == parent);
        place.is_some_and(|place| self.cycle[(place + 1) % self.cycle.len()] == child)
    }

    fn edge_role(&self, event: Event, child: State, parent: State) -> Role {
        Role::Used.when(event == Event::Bound(parent) || self.is_in_cycle(child, parent))
    }

    fn height_cell(&self, event: Event, q: State) -> Cell {
        match self.heights[q] {
            Some(height) => cell(height).role(Role::New.when(event == Event::Bound(q))),
            None if self.cycle.is_empty() => faint("?"),
            None => cell("∞").role(Role::Rejected),
        }
    }

    fn draw_graph(&self, scene: &mut Scene, event: Event) {
        let automaton = self.automaton;
        let vertex = |q: State| Vertex {
            id: q,
            label: cell(prose::clipped(&automaton.names[q], LONGEST_NAME))
                .group(q)
                .role(Role::Current.when(event == Event::Bound(q))),
            lines: vec![vec![self.height_cell(event, q)]],
            accepting: automaton.finals[q],
            initial: self.into[q].iter().any(|&rule| automaton.rules[rule].children.is_empty()),
            ..Vertex::default()
        };
        let links =
            automaton.rules.iter().flat_map(|rule| rule.children.iter().map(|&q| (q, rule.to, rule.label)));
        let edge = |same_ends: &[(State, State, usize)]| {
            let (child, parent, _) = same_ends[0];
            let labels =
                prose::joined(same_ends.iter().map(|&(.., label)| automaton.alphabet.sign(label)), ",");
            Edge::new(child, parent, cell(labels).role(self.edge_role(event, child, parent)))
        };
        let diagram = Diagram {
            nodes: (0..automaton.len()).map(vertex).collect(),
            edges: sorted_set(links).chunk_by(|x, y| (x.0, x.1) == (y.0, y.1)).map(edge).collect(),
            ..Diagram::default()
        };
        scene.diagram(GRAPH, diagram).lead().note("under a state: its greatest height");
    }

    fn draw_heights(&self, scene: &mut Scene, event: Event) {
        let focus = if let Event::Bound(q) = event { q } else { self.cycle.first().copied().unwrap_or(0) };
        scene
            .table(HEIGHTS, (self.automaton.len(), 1), (focus, 0))
            .lead()
            .head(|_| faint("height"))
            .stub(|q| {
                views::tree::state(self.automaton, q).role(Role::Current.when(event == Event::Bound(q)))
            })
            .cells(|q, _| self.height_cell(event, q));
    }

    fn draw_witness(&self, scene: &mut Scene, Repeat { tree, states, top, hole }: &Repeat) {
        let paint = |node: usize| {
            let is_on_branch =
                node != *top && tree.subtree(*top).contains(&node) && tree.subtree(node).contains(hole);
            let state = views::tree::state(self.automaton, states[node]);
            let role = Role::Current.when([*top, *hole].contains(&node));
            (Role::Used.when(is_on_branch), views::state_mark(state.role(role)))
        };
        views::tree::term(scene, WITNESS, tree, None, paint, |node| explain_subtree(tree, node)).note(NODES);
        scene.summarise(|notes| notes.result(WITNESS));
    }

    fn ask(&self, scene: &mut Scene, event: Event) {
        match event {
            Event::Bound(q) => {
                let state = say_tinted(self.automaton, q);
                scene
                    .ask(
                        say!(
                            "How high is the highest tree that reaches {state}? A leaf has height 0.",
                            state
                        ),
                        self.heights[q].unwrap_or_default(),
                    )
                    .hint(say!("A rule makes a tree one higher than the highest of its children."));
            }
            Event::Cycle | Event::Done if (event == Event::Done) == self.cycle.is_empty() => scene
                .ask_whether(say!("Is the language finite?"), self.cycle.is_empty())
                .hint(say!("It is infinite just if some useful state can occur below itself.")),
            _ => {}
        }
    }
}

impl Show for Bounds<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::START,
                say!(
                    "There are finitely many trees of each height, so the question is whether heights are \
                     bounded."
                ),
            ),
            Event::Bound(q) => (line::BOUND, self.tell_bound(q)),
            Event::Cycle => (line::CYCLE, self.tell_cycle()),
            Event::Done => (line::DONE, self.tell_answer()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let automaton = self.automaton;
        let is_drawn =
            (1..=MOST_STATES_DRAWN).contains(&automaton.len()) && automaton.rules.len() <= MOST_RULES_DRAWN;
        if is_drawn {
            self.draw_graph(scene, event);
        } else {
            self.draw_heights(scene, event);
        }
        if let Some(repeat) = &self.repeat {
            self.draw_witness(scene, repeat);
        }
        let role = |rule: usize| {
            let rule = &automaton.rules[rule];
            let is_in_cycle = rule.children.iter().any(|&child| self.is_in_cycle(child, rule.to));
            Role::Used.when(event == Event::Bound(rule.to) || is_in_cycle)
        };
        let focus = if let Event::Bound(q) = event { Some(q) } else { self.cycle.first().copied() };
        let focus = focus.and_then(|q| self.into[q].last().copied());
        RulePicture::of(automaton).groups(Some).list(scene, RULES, focus, role).note(STARS);
        if event == Event::Done {
            scene.summarise(|notes| notes.keep(if is_drawn { GRAPH } else { HEIGHTS }));
        }
        scene.verdict(self.cycle.is_empty());
        self.ask(scene, event);
    }
}
