//! The automaton, the graph of one word on its states, and the words tested so far.

use super::{Event, Search};
use crate::algorithms::algebra::monoid::{Element, IDENTITY};
use crate::engine::{
    Diagram, Edge, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, Vertex, cell, faint, pseudo_code,
    say,
};
use crate::model::{Automaton, State, StateSet, Symbol, Transitions, prose};
use crate::views::{self, Picture};

const WORDS: Heading = Heading::new("words", "Words tested");
const ACTION: Heading = Heading::new("action", "One arrow reads w");

/// With more states, the graph of a word would be a tangle.
const MOST_IN_GRAPH: usize = 10;
/// More of a counter's transitions than any diagram shows.
const TRANSITIONS_LIT: usize = 500;
/// Of the states that a word leads back to themselves.
const LOOP_GROUP: usize = 3;

pseudo_code!(mod line {
    EACH: "for each word w that acts in a new way:",
    FOLLOW: "    read w again and again from each state q",
    COUNTER: "    if wᵐ returns to q and w does not: a counter",
    DONE: "with no counter, the automaton is counter-free",
});

impl Search {
    fn automaton(&self) -> &Automaton {
        &self.monoid.automaton
    }

    fn say_word(&self) -> Value {
        self.automaton().alphabet.say_word(&self.monoid.word(self.x))
    }

    fn has_loop(&self, x: Element, q: State) -> bool {
        self.monoid.image(x, q).contains(&q)
    }

    fn loops(&self) -> Vec<State> {
        self.automaton().states().filter(|&q| self.has_loop(self.x, q)).collect()
    }

    fn say_cycle(&self, counter: &[State]) -> Value {
        Value::joined(counter.iter().chain(&counter[..1]).map(|&q| self.automaton().say_state(q)), " → ")
    }

    fn tell_test(&self) -> (Line, Sentence) {
        let w = self.say_word();
        if let Some(counter) = &self.counter {
            let sentence = say!(
                "Reading w = {w} again and again goes round {cycle}. So {power} leads from {state} back to \
                 {state}, and w does not.",
                w,
                cycle = self.say_cycle(counter),
                power = Value::formula(format!("w{}", prose::superscript(counter.len()))),
                state = self.automaton().say_state(counter[0])
            );
            return (line::COUNTER, sentence);
        }
        let loops = self.loops();
        let sentence = if self.x == IDENTITY {
            say!("The empty word leads from every state back to that state, so it counts nothing.")
        } else if loops.is_empty() {
            say!("No power of w = {w} leads from any state back to that state, so w counts nothing.", w)
        } else {
            say!(
                "The powers of w = {w} come back only to the states of {loops}, and there w itself does. So \
                 w counts nothing.",
                w,
                loops = self.automaton().say_set(loops).group(LOOP_GROUP)
            )
        };
        (line::FOLLOW, sentence)
    }

    pub(super) fn tell_result(&self) -> Sentence {
        match &self.counter {
            Some(counter) => say!(
                "The automaton is not counter-free: {w} goes round {cycle}. The language is still star-free \
                 if its minimal automaton has no counter.",
                w = self.say_word(),
                cycle = self.say_cycle(counter)
            ),
            None => say!(
                "The automaton is counter-free: words act on it in {count} {count:way|ways}, and none \
                 counts. So its language is star-free.",
                count = self.monoid.len()
            ),
        }
    }

    /// The transitions that the word takes from these states.
    fn transitions_taken(&self, starts: &[State]) -> Vec<(State, Symbol)> {
        let automaton = self.automaton();
        let mut taken = Vec::new();
        let mut states = starts.to_vec();
        let mut closure = StateSet::new(automaton.len());
        for a in self.monoid.word(self.x) {
            closure.clear();
            closure.extend(states);
            automaton.close(&mut closure);
            let sources = Vec::from_iter(closure.iter().take(TRANSITIONS_LIT - taken.len()));
            taken.extend(sources.iter().map(|&q| (q, a)));
            states = sources.iter().flat_map(|&q| automaton.targets(q, a)).collect();
        }
        taken
    }

    fn role(&self, q: State) -> Role {
        Role::Current.when(self.counter.as_ref().is_some_and(|counter| counter.contains(&q)))
    }

    fn draw_automaton(&self, is_about_a_word: bool, scene: &mut Scene) {
        let counter = self.counter.as_deref().unwrap_or_default();
        let lit = self.transitions_taken(counter);
        Picture::of(self.automaton())
            .states(|q| self.role(q))
            .groups(|q| (is_about_a_word && self.has_loop(self.x, q)).then_some(LOOP_GROUP))
            .cells(|q, a| Role::Used.when(lit.contains(&(q, a))))
            .focus(counter.first().copied().unwrap_or(0), 0)
            .diagram(scene, views::AUTOMATON)
            .lead();
    }

    fn is_round(&self, p: State, q: State) -> bool {
        let counter = self.counter.as_deref().unwrap_or_default();
        counter.iter().position(|&state| state == p).is_some_and(|at| counter[(at + 1) % counter.len()] == q)
    }

    fn draw_action(&self, scene: &mut Scene) {
        let automaton = self.automaton();
        let vertex = |q: State| Vertex {
            id: q,
            label: cell(automaton.name(q))
                .role(self.role(q))
                .group(self.has_loop(self.x, q).then_some(LOOP_GROUP)),
            ..Vertex::default()
        };
        let edges = |p: State| {
            let edge = move |q| Edge::new(p, q, cell("w").role(Role::Used.when(self.is_round(p, q))));
            self.monoid.image(self.x, p).into_iter().map(edge)
        };
        let diagram = Diagram {
            nodes: automaton.states().map(vertex).collect(),
            edges: automaton.states().flat_map(edges).collect(),
            epoch: self.x,
            ..Diagram::default()
        };
        scene.diagram(ACTION, diagram).rank(Rank::Side).note(format!("w = {}", self.monoid.name(self.x)));
    }

    /// The last column has each word's verdict.
    fn draw_words(&self, event: Event, scene: &mut Scene) {
        let states = self.automaton().len();
        let counts = |x| x == self.x && self.counter.is_some();
        scene
            .table(WORDS, (self.x + 1, states + 1), (self.x, 0))
            .corner("w")
            .head(|q| if q < states { cell(self.automaton().name(q)) } else { faint("counts") })
            .stub(|x| cell(self.monoid.name(x)).role(Role::Current.when(x == self.x && event == Event::Test)))
            .cells(|x, q| match q < states {
                true => cell(self.monoid.image_text(x, q))
                    .role(Role::Rejected.when(counts(x) && self.role(q) == Role::Current))
                    .group(self.has_loop(x, q).then_some(LOOP_GROUP)),
                false if counts(x) => cell("yes").role(Role::Rejected),
                false => faint("no"),
            })
            .note("where w leads");
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let w = self.say_word();
        match (event, &self.counter) {
            (Event::Test, Some(counter)) => scene
                .ask(
                    say!(
                        "How many times must {w} be read from {state} to be back there for the first time?",
                        w,
                        state = self.automaton().say_state(counter[0])
                    ),
                    counter.len(),
                )
                .hint(say!("Read the whole word, and only then look where you are. Repeat from there.")),
            (Event::Test, None) if self.x != IDENTITY => scene
                .ask(
                    say!("From which states does {w} lead back to the same state? Answer with a set.", w),
                    self.automaton().say_set(self.loops()),
                )
                .hint(say!("Read the word from each state in turn. A missing transition leads nowhere.")),
            _ => {}
        }
    }
}

impl Show for Search {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Test => self.tell_test(),
            Event::Done if self.counter.is_some() => (line::COUNTER, self.tell_result()),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let is_about_a_word = event == Event::Test || self.counter.is_some();
        self.draw_automaton(is_about_a_word, scene);
        self.draw_words(event, scene);
        if is_about_a_word && (1..=MOST_IN_GRAPH).contains(&self.automaton().len()) {
            self.draw_action(scene);
        }
        if event == Event::Done {
            scene.summarise(|notes| notes.keep(WORDS));
            scene.verdict(self.counter.is_none());
        }
    }
}
