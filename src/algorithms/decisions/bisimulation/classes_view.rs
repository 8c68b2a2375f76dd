//! Hopcroft and Karp's classes as a forest whose edges are the pairs kept, with a hue for each class.

use rustc_hash::FxHashMap;

use super::classes::Classes;
use super::sets::{Pair, Set};
use super::view::{Board, Hues, MOST_SEARCHED, Naming};
use super::{Event, Reached, Search};
use crate::engine::{
    Diagram, Edge, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, Vertex, cell, pseudo_code, say,
};

const CLASSES: Heading = Heading::new("classes", "Classes");
/// With more pairs, the table leads.
const MOST_PAIRS_DRAWN: usize = 20;
/// The classes of these first pairs have their hues in order.
const PAIRS_WITH_HUES: usize = 64;

pseudo_code!(mod line {
    START: "R ← the initial pair; join its sides",
    EXTEND: "follow each pair of R on each letter:",
    SKIP: "    in one class already: skip",
    REFUTE: "    just one side accepts: no",
    JOIN: "    else add it to R; join the classes",
    DONE: "with no pair left to follow: yes",
});

/// Sets that pairs of the relation link, one to the next.
#[derive(Default)]
struct Chain {
    sets: Vec<Set>,
    places: Vec<usize>,
}

impl Search<'_, Classes> {
    /// A class has the hue of its oldest pair, so when two are joined, one of them keeps its hue.
    fn hue(&self, set: Set) -> Option<usize> {
        let class = self.closure.class(set)?;
        let mut oldest = self.assumed().iter().take(PAIRS_WITH_HUES);
        let place = oldest.position(|kept| self.closure.class(kept.pair[0]) == Some(class));
        Some(place.unwrap_or(PAIRS_WITH_HUES + class as usize))
    }

    fn with_board<T>(&self, show: impl FnOnce(&Board<Classes>) -> T) -> T {
        let hues = Hues {
            of_set: &|set| self.hue(set),
            of_pair: &|place| self.hue(self.assumed().get(place)?.pair[0]),
        };
        show(&Board { search: self, naming: Naming::of(&self.sets), hues })
    }

    /// The pairs make a forest, so there is at most one.
    fn chain(&self, [from, to]: Pair) -> Option<Chain> {
        let mut neighbours: FxHashMap<Set, Vec<(Set, usize)>> = FxHashMap::default();
        for (place, &Reached { pair: [x, y], .. }) in self.assumed().iter().take(MOST_SEARCHED).enumerate() {
            neighbours.entry(x).or_default().push((y, place));
            neighbours.entry(y).or_default().push((x, place));
        }
        let mut onwards: FxHashMap<Set, (Set, usize)> = FxHashMap::default();
        let mut pending = vec![to];
        while let Some(set) = pending.pop() {
            for (next, place) in neighbours.remove(&set).unwrap_or_default() {
                if neighbours.contains_key(&next) {
                    onwards.insert(next, (set, place));
                    pending.push(next);
                }
            }
        }
        let mut chain = Chain { sets: vec![from], places: Vec::new() };
        let mut set = from;
        while set != to {
            let &(next, place) = onwards.get(&set)?;
            chain.sets.push(next);
            chain.places.push(place);
            set = next;
        }
        Some(chain)
    }
}

impl Board<'_, Classes> {
    fn tell_skip(&self, pair: Pair) -> Sentence {
        match self.search.chain(pair) {
            Some(Chain { places, .. }) if places.len() == 1 && self.search.kept[places[0]].pair == pair => {
                self.tell_repeat(places[0])
            }
            Some(Chain { sets, .. }) => say!(
                "They are in one class, by the chain {chain}. If its links agree then so do its ends, so \
                 the pair is skipped.",
                chain = Value::joined(sets.into_iter().map(|set| self.say_set(set)), " ~ ")
            ),
            None => say!("They are in one class already, so the pair is skipped."),
        }
    }

    fn tell_join(&self, pair: Pair) -> Sentence {
        let number = self.say_number(self.search.kept.len() - 1);
        if self.search.sets.accepts(pair[0]) {
            say!("No chain links them, and both accept. As pair {number}, it joins their classes.", number)
        } else {
            say!(
                "No chain links them, and neither accepts. As pair {number}, it joins their classes.",
                number
            )
        }
    }

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let is_refuted = self.search.is_refuted;
        match event {
            Event::Start if is_refuted => {
                (line::REFUTE, self.tell_start().then(self.tell_conflict(self.search.kept[0].pair)))
            }
            Event::Start => {
                let plan = say!("Suppose that they do, put them in one class, and see what else must agree.");
                (line::START, self.tell_start().then(plan))
            }
            Event::Skip(reached) => (line::SKIP, self.tell_move(reached).then(self.tell_skip(reached.pair))),
            Event::Keep(reached) if is_refuted => {
                (line::REFUTE, self.tell_move(reached).then(self.tell_conflict(reached.pair)))
            }
            Event::Keep(reached) => (line::JOIN, self.tell_move(reached).then(self.tell_join(reached.pair))),
            Event::Done => (if is_refuted { line::REFUTE } else { line::DONE }, self.tell_result()),
        }
    }

    /// The hues of the question would tell its answer, so it has none.
    fn ask(&self, event: Event, scene: &mut Scene) {
        let Some(reached) = event.reached() else { return };
        let plain = Board {
            search: self.search,
            naming: Naming::of(&self.search.sets),
            hues: Hues { of_set: &|_| None, of_pair: &|_| None },
        };
        let question = plain.tell_move(reached).then(say!("Is this pair skipped?"));
        let hint = say!("It need not be in R itself: look for a chain of pairs from one side to the other.");
        scene.ask_whether(question, matches!(event, Event::Skip(_))).hint(hint);
    }

    fn forest(&self, event: Event, chain: &Chain) -> Diagram {
        let Search { sets, kept, is_refuted, .. } = self.search;
        let subject = self.search.subject(event);
        let mut diagram = Diagram { undirected: true, ..Diagram::default() };
        for set in kept.iter().flat_map(|kept| kept.pair) {
            if diagram.nodes.iter().all(|vertex| vertex.id != set as usize) {
                let role = Role::Used.when(subject.is_some_and(|pair| pair.contains(&set)));
                let label = cell(self.naming.set(set)).group((self.hues.of_set)(set)).role(role);
                diagram.nodes.push(Vertex {
                    id: set as usize,
                    label,
                    accepting: sets.accepts(set),
                    ..Vertex::default()
                });
            }
        }
        let is_new = matches!(event, Event::Start | Event::Keep(_));
        for (place, &Reached { pair: [x, y], .. }) in
            kept.iter().enumerate().filter(|(_, kept)| kept.pair[0] != kept.pair[1])
        {
            let is_last = place + 1 == kept.len();
            let role = Role::Rejected
                .when(is_last && *is_refuted)
                .or(Role::New.when(is_last && is_new))
                .or(Role::Used.when(chain.places.contains(&place)));
            diagram.edges.push(Edge::new(x as usize, y as usize, cell("").role(role)));
        }
        diagram.focus = subject.map(|[left, _]| left as usize);
        diagram
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let chain = if let Event::Skip(reached) = event { self.search.chain(reached.pair) } else { None };
        let chain = chain.unwrap_or_default();
        self.draw_operands(event, Rank::Main, scene);
        if self.search.kept.len() <= MOST_PAIRS_DRAWN {
            scene.diagram(CLASSES, self.forest(event, &chain)).lead().note("a line is a pair of R");
            self.draw_relation(event, &chain.places, scene).rank(Rank::Side);
        } else {
            self.draw_relation(event, &chain.places, scene).lead();
        }
        self.ask(event, scene);
        self.draw_account(event, scene);
    }
}

impl Show for Search<'_, Classes> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        self.with_board(|board| board.tell(event))
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.with_board(|board| board.draw(event, scene));
    }
}
