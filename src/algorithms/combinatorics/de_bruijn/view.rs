//! The graph, and the cycle as it grows from both ends.

use super::{Edge, Event, Tour};
use crate::engine::{
    Diagram, Heading, Line, Place, Rank, Role, Scene, Sentence, Show, Structure, Value, cell, mark,
    pseudo_code, say,
};
use crate::model::{Automaton, State, Symbol, Transitions};
use crate::views::Picture;

const GRAPH: Heading = Heading::new("graph", "Graph");
const EDGES: Heading = Heading::new("edges", "Edges");
const CYCLE: Heading = Heading::new("cycle", "Cycle");

/// One more than an alphabet shows of a word, so that it marks a longer one as cut short.
const LETTERS_SAID: usize = 41;

const fn at(column: usize, row: usize) -> Place {
    Place { column, row }
}

/// The usual pictures, by state: all 0 on the left, all 1 on the right, and the way back below.
const PLACES_OF_TWO_BITS: [Place; 4] = [at(0, 1), at(1, 0), at(1, 2), at(2, 1)];
const PLACES_OF_THREE_BITS: [Place; 8] =
    [at(0, 1), at(1, 0), at(2, 1), at(4, 0), at(1, 2), at(3, 1), at(4, 2), at(5, 1)];

pseudo_code!(mod line {
    WALK: "walk on by an unused edge, if there is one",
    BACK: "else step back, and write that edge in front",
    DONE: "return the letters written",
});

impl Tour<'_> {
    fn say_state(&self, q: State) -> Value {
        Value::state(self.graph.name(q))
    }

    fn tell_walk(&self, Edge { from, letter }: Edge) -> Sentence {
        let graph = self.graph;
        // The one state of order 1 is named ε, which is no letter of the word.
        let start = if self.k == 1 { String::new() } else { graph.name(from) };
        say!(
            "From {from}, the edge on {letter} is unused. It stands for the word {word}, and leads to {to}.",
            from = self.say_state(from),
            letter = graph.alphabet.say_letter(letter),
            word = Value::word(start + graph.alphabet.name(letter)),
            to = self.say_state(graph.next(from, letter))
        )
    }

    fn tell_back(&self, Edge { from, letter }: Edge) -> Sentence {
        say!(
            "{to} has no unused edge left, so the edge that led there is the last not yet written: {letter} \
             goes in front. Back to {from}.",
            to = self.say_state(self.graph.next(from, letter)),
            letter = self.graph.alphabet.say_letter(letter),
            from = self.say_state(from)
        )
    }

    fn tell_done(&self) -> Sentence {
        let word: Vec<Symbol> = self.written.iter().rev().take(LETTERS_SAID).copied().collect();
        let word = self.graph.alphabet.say_word(&word);
        if self.written.len() == 1 {
            return say!(
                "The cycle takes the only edge. So {word}, read in a circle, has the only word of {k} \
                 {k:letter|letters}.",
                word,
                k = self.k
            );
        }
        say!(
            "The cycle takes each edge once. So {word}, read in a circle, has each of the {count} words of \
             {k} {k:letter|letters} once.",
            word,
            count = self.written.len(),
            k = self.k
        )
    }

    /// Other graphs take the shape that the screen finds for them.
    fn place(&self, q: State) -> Option<Place> {
        let places: &[Place] = match (self.graph.alphabet.len(), self.k) {
            (2, 3) => &PLACES_OF_TWO_BITS,
            (2, 4) => &PLACES_OF_THREE_BITS,
            _ => &[],
        };
        places.get(q).copied()
    }

    fn draw_graph(&self, event: Event, scene: &mut Scene) {
        let graph = self.graph;
        let here = match event {
            Event::Walk(edge) => Some(graph.next(edge.from, edge.letter)),
            Event::Back(edge) => Some(edge.from),
            Event::Done => None,
        };
        let role = |from: State, letter: Symbol| {
            Role::New
                .when(matches!(event, Event::Walk(edge) | Event::Back(edge) if edge == Edge { from, letter }))
                .or(Role::Accepted.when(self.is_written[from * graph.alphabet.len() + letter]))
                .or(Role::Waiting.when(letter < self.taken[from] as usize))
                .or(Role::Faint)
        };
        let picture = Picture::<Automaton>::of(graph)
            .states(|q| Role::Current.when(here == Some(q)))
            .cells(role)
            .focus(here.unwrap_or(0), 0);
        let mut shaped = Diagram { structure: Structure::Web, ..picture.graph() };
        for vertex in &mut shaped.nodes {
            vertex.place = self.place(vertex.id);
        }
        picture.explained(scene, GRAPH, shaped).lead();
        picture.table(scene, EDGES).rank(Rank::Extra);
    }

    fn draw_cycle(&self, event: Event, scene: &mut Scene) {
        let total = self.is_written.len();
        let first_written = total - self.written.len();
        let is_walking = matches!(event, Event::Walk(_));
        let letter = |a, role| cell(self.graph.alphabet.name(a)).role(role);
        let on_trail = |index: usize| {
            let role = Role::New.when(is_walking && index + 1 == self.trail.len()).or(Role::Waiting);
            self.trail.get(index).map_or(cell(""), |edge| letter(edge.letter, role))
        };
        let in_word = |index: usize| {
            let is_new = matches!(event, Event::Back(_)) && index == first_written;
            let role = Role::New.when(is_new).or(Role::Accepted);
            self.written.get(total - 1 - index).map_or(mark("·"), |&a| letter(a, role))
        };
        let focus = if is_walking { self.trail.len() - 1 } else { first_written };
        scene.strips(CYCLE, total, focus).strip("trail", on_trail).strip("word", in_word);
    }

    fn ask_for_move(&self, from: State, to: State, scene: &mut Scene) {
        let question = say!(
            "The walk is at {from}, and tries edges in alphabet order. To which vertex does it go next?",
            from = self.say_state(from)
        );
        scene.ask(question, self.say_state(to)).hint(say!(
            "An unused edge drops the first letter and appends its own. With none left, the walk steps back."
        ));
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let letters = self.graph.alphabet.len();
        match event {
            Event::Done => scene
                .ask(
                    say!(
                        "How many letters has such a circular word for the words of {next} letters?",
                        next = self.k + 1
                    ),
                    self.written.len() * letters,
                )
                .hint(say!("Each word of that length starts at exactly one position of the circle.")),
            _ if self.graph.len() == 1 => {}
            Event::Walk(Edge { from, letter }) => {
                self.ask_for_move(from, self.graph.next(from, letter), scene)
            }
            // Of a long way back, only the first step is a decision.
            Event::Back(Edge { from, letter }) if self.written.len() == 1 => {
                self.ask_for_move(self.graph.next(from, letter), from, scene);
            }
            Event::Back(_) => {}
        }
    }
}

impl Show for Tour<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Walk(edge) => (line::WALK, self.tell_walk(edge)),
            Event::Back(edge) => (line::BACK, self.tell_back(edge)),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| {
            notes.keep(GRAPH);
            notes.result(CYCLE);
        });
        self.ask(event, scene);
        self.draw_graph(event, scene);
        self.draw_cycle(event, scene);
    }
}
