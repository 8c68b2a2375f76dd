//! The automaton in its blocks' hues, the partition, and the waiting list.

use super::history::Marks;
use super::partition::Block;
use super::sentences::{say_block, sorted};
use super::waiting::Splitter;
use super::{Event, Hopcroft};
use crate::engine::{
    Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, cell, faint, pseudo_code, remark, say,
};
use crate::model::{State, prose, sorted_set};
use crate::views;
use crate::views::Picture;

const WAITING: Heading = Heading::new("waiting", "Waiting");
const SPLITTERS: Heading = Heading::new("splitters", "Splitters");

pseudo_code!(mod line {
    START: "P ← {F, Q\\F};  S ← the smaller, with each letter",
    TAKE: "while S is not empty, take a pair (C, x) out of it:",
    PREIMAGE: "    find the states that x sends into C",
    CUT: "    cut each block that has some of them, but not all",
    QUEUE: "    queue the smaller half; both if the block was in S",
    MERGE: "merge each block into one state",
});

/// More than a row of a summary shows.
const MOST_BLOCKS_LISTED: usize = 20;
const CODE_WITH_GAPS: &[&str] = &[
    "P ← {F, Q\\F};  S ← both, with the letters into them",
    line::CODE[1],
    line::CODE[2],
    line::CODE[3],
    line::CODE[4],
    line::CODE[5],
];

impl Hopcroft<'_> {
    /// The splitter that a step takes or uses.
    fn splitter_of(&self, event: Event) -> Option<Splitter> {
        match event {
            Event::Start | Event::Done(..) => None,
            Event::Take(index) => Some(self.waiting.get(index)),
            Event::Preimage | Event::Cut(_) | Event::Queue(_) => Some(self.splitter),
        }
    }

    fn marks(&self, event: Event) -> Marks {
        let splitter_places = match event {
            Event::Start | Event::Done(..) => 0..0,
            Event::Take(index) => self.partition.places(self.waiting.get(index).block()),
            Event::Preimage | Event::Cut(_) | Event::Queue(_) => self.splitter_places.clone(),
        };
        Marks {
            splitter: self.splitter_of(event).map(Splitter::block),
            splitter_places,
            fresh: if let Event::Cut(new) = event { Some(new) } else { None },
            shows_preimage: matches!(event, Event::Preimage),
        }
    }

    fn focus(&self, event: Event) -> State {
        let first_of = |block: Block| self.partition.members(block).next();
        let state = match event {
            Event::Preimage if !self.preimage.is_empty() => Some(self.preimage[0] as State),
            Event::Cut(new) => {
                [new, self.parent(new)].into_iter().filter_map(first_of).find(|&q| self.is_in_preimage(q))
            }
            Event::Queue(new) => first_of(new),
            _ => self.splitter_of(event).and_then(|splitter| first_of(splitter.block())),
        };
        state.unwrap_or(0)
    }

    fn draw_automaton(&self, event: Event, scene: &mut Scene) {
        let block_of = |q: State| self.partition.block_of(q);
        let lights_preimage = matches!(event, Event::Preimage | Event::Cut(_));
        let picture = Picture::of(self.dfa)
            .groups(|q| Some(block_of(q)))
            .states(|q| match event {
                Event::Take(index) => Role::Current.when(self.waiting.get(index).block() == block_of(q)),
                Event::Preimage => Role::Current.when(self.is_in_preimage(q)),
                _ => Role::Plain,
            })
            .cells(|p, a| {
                Role::Used.when(lights_preimage && a == self.splitter.letter() && self.is_in_preimage(p))
            })
            .column("block", |q| {
                let has_moved = matches!(event, Event::Cut(new) if new == block_of(q));
                cell(say_block(block_of(q))).group(block_of(q)).role(Role::Changed.when(has_moved))
            })
            .focus(self.focus(event), self.splitter_of(event).map_or(0, Splitter::letter));
        picture.diagram(scene, views::DIAGRAM).rank(Rank::Main);
        picture.table(scene, views::AUTOMATON).rank(Rank::Side);
    }

    /// The splitter in use stays at the top, though it has left the list.
    fn draw_waiting(&self, event: Event, scene: &mut Scene) {
        let is_in_use = matches!(event, Event::Preimage | Event::Cut(_) | Event::Queue(_));
        let rows = usize::from(is_in_use) + self.waiting.len();
        let current = if let Event::Take(index) = event { Some(index) } else { is_in_use.then_some(0) };
        let first_new = match event {
            Event::Start => Some(0),
            Event::Queue(_) => Some(rows - self.waiting.last_added()),
            _ => None,
        };
        let focus = if first_new.is_some() { rows.saturating_sub(1) } else { current.unwrap_or(0) };
        scene
            .list(WAITING, rows, focus, |row| {
                let index = row.checked_sub(usize::from(is_in_use));
                let splitter = index.map_or(self.splitter, |index| self.waiting.get(index));
                let is_new = first_new.is_some_and(|first| row >= first);
                let role = Role::Current.when(current == Some(row)).or(Role::New.when(is_new));
                vec![cell(self.say_splitter(splitter)).group(splitter.block()).role(role)]
            })
            .tiles();
    }
}

impl Hopcroft<'_> {
    fn show_block(&self, block: Block) -> String {
        self.dfa.show_set(self.members(block))
    }

    fn show_partition(&self) -> String {
        let mut blocks: Vec<Vec<State>> =
            (0..self.partition.len().min(MOST_BLOCKS_LISTED)).map(|block| self.members(block)).collect();
        blocks.sort_unstable();
        prose::joined(blocks.into_iter().map(|members| self.dfa.show_set(members)), " ")
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        const SPLITTER: &str = "splitter";
        const PREIMAGE: &str = "preimage";
        let splitter = || {
            let states = self.dfa.show_set(sorted(self.partition.at(self.splitter_places.clone())));
            [
                (SPLITTER, cell(format!("({states}, {})", self.dfa.alphabet.sign(self.splitter.letter())))),
                (PREIMAGE, cell(self.dfa.show_set(self.sorted_preimage()))),
            ]
        };
        let partition = || ("partition", cell(self.show_partition()));
        let queued = |blocks: &[Block]| {
            ("queued", cell(prose::joined(blocks.iter().map(|&block| self.show_block(block)), " ")))
        };
        match event {
            Event::Start => {
                notes.say(say!(
                    "The final states are parted from the others. A splitter is a block and a letter: it \
                     cuts each block of which the letter sends only some states into it. The smaller half \
                     is then queued, to be a splitter with each letter."
                ));
                let waiting = sorted_set(self.waiting.iter().map(Splitter::block));
                notes.row(
                    SPLITTERS,
                    [(SPLITTER, remark("start")), (PREIMAGE, cell(""))]
                        .into_iter()
                        .chain([partition(), queued(&waiting)]),
                );
            }
            Event::Preimage if self.partition.divided().next().is_none() => {
                notes.row(SPLITTERS, splitter().into_iter().chain([("partition", faint("no cut"))]))
            }
            Event::Queue(new) => {
                notes.row(SPLITTERS, splitter().into_iter().chain([partition(), queued(&[new])]))
            }
            _ => {}
        }
    }
}

impl<'a> Show for Hopcroft<'a> {
    type Event = Event<'a>;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Take(index) => (line::TAKE, self.tell_take(self.waiting.get(index))),
            Event::Preimage => (line::PREIMAGE, self.tell_preimage()),
            Event::Cut(new) => (line::CUT, self.tell_cut(new)),
            Event::Queue(new) => (line::QUEUE, self.tell_queue(new)),
            Event::Done(quotient, sink) => {
                (line::MERGE, quotient.tell(self.dfa, sink, |q| self.partition.block_of(q)))
            }
        };
        (if self.has_gaps { line.reworded(CODE_WITH_GAPS) } else { line }, sentence)
    }

    fn option(&self, event: Event) -> String {
        let Some(splitter) = self.splitter_of(event) else { return String::new() };
        let states = self.dfa.show_set(self.partition.members(splitter.block()));
        format!("{}  {states}", self.say_splitter(splitter))
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        scene.counter("blocks", self.partition.len());
        scene.counter("states read", self.states_read);
        let marks = self.marks(event);
        match event {
            Event::Start | Event::Take(_) | Event::Cut(_) => {}
            Event::Preimage => self.ask_preimage(scene),
            Event::Queue(new) => self.ask_queue(scene, new),
            Event::Done(quotient, _) => {
                self.draw_partition(scene, &marks);
                return quotient.draw(scene, |q| self.partition.block_of(q));
            }
        }
        self.draw_automaton(event, scene);
        self.draw_partition(scene, &marks);
        self.draw_waiting(event, scene);
    }
}
