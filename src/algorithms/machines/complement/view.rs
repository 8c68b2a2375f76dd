//! The table of moves, whose loops are cut and whose gaps are filled, beside the machine as it was given.

use super::fates::{Ending, Fate};
use super::table::{Head, Table};
use crate::engine::{
    Cell, Heading, Line, PaneBuilder, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, faint,
    pseudo_code, say,
};
use crate::model::memory::show_pile;
use crate::model::{EPSILON, State, Symbol, Transitions, prose};
use crate::views;

const MOVES: Heading = Heading::new("moves", "Moves");
const INPUT: Heading = Heading::new("input", "Input");
/// Of a cell, in characters.
const LONGEST_ENTRY: usize = 24;

pseudo_code!(mod line {
    START: "list the moves by state and top",
    BOTTOM: "see that the stack never empties",
    FOLLOW: "follow each ε-move to its end:",
    DIVERT: "    if it has none, go to a sink",
    FILL: "send each missing letter to the sink",
});

/// A table on its way to reading every word.
pub struct Repair<'a> {
    pub table: Table<'a>,
    /// The gaps of so many rows lead to the sink.
    pub filled: usize,
}

#[derive(Clone, Copy)]
pub enum Event {
    Start,
    Bottom,
    Follow(Head, Fate),
    Fill(State),
}

/// What the table's cells are to a step.
#[derive(Default)]
pub struct Marks {
    pub filled: usize,
    /// The state that the step is about.
    pub row: Option<State>,
    pub is_filling: bool,
    /// The ε-move that is followed, and its role.
    pub followed: Option<(Head, Role)>,
    pub lights_bottom: bool,
}

#[derive(Clone, Copy, PartialEq)]
struct Column {
    read: Symbol,
    top: Symbol,
}

/// For each top, a column for each letter, and one for ε if some state has such a move.
fn columns(table: &Table) -> Vec<Column> {
    let of_top = |top: Symbol| {
        let moves_alone = |state| table.spontaneous(Head { state, top }).is_some();
        let epsilon = (0..table.names.len()).any(moves_alone).then_some(EPSILON);
        table.alphabet().letters().chain(epsilon).map(move |read| Column { read, top })
    };
    table.symbols.letters().flat_map(of_top).collect()
}

fn entry(table: &Table, marks: &Marks, head: Head, read: Symbol) -> Cell {
    let is_current = marks.row == Some(head.state);
    if let Some(action) = table.action_on(head, read) {
        let text = format!("{},{}", table.names[action.to], show_pile(&table.pile(&action.push)));
        let role = marks.followed.filter(|&(followed, _)| followed == head).map(|(_, role)| role);
        cell(prose::clipped(&text, LONGEST_ENTRY)).role(role.unwrap_or_default())
    } else if read == EPSILON || !table.lacks(head, read) {
        cell("")
    } else if head.state < marks.filled {
        cell(&table.names[table.sink()]).role(Role::New.when(is_current && marks.is_filling).or(Role::Faint))
    } else {
        faint("–")
    }
}

pub fn draw_table<'s>(scene: &'s mut Scene, table: &Table, marks: &Marks) -> PaneBuilder<'s> {
    let columns = columns(table);
    let states = &table.input.machine.states;
    let margin = |q: State| {
        let start = if states.is_initial(q) { "→" } else { "" };
        format!("{start}{}", if table.heads_of(q).all(|head| table.accepts(head)) { "*" } else { "" })
    };
    let head = |index: usize| {
        let Column { read, top } = columns[index];
        let top = table.symbols.name(top);
        let is_bottom = marks.lights_bottom && table.stack.last().is_some_and(|bottom| bottom == top);
        cell(format!("{},{top}", table.alphabet().sign(read))).role(Role::Used.when(is_bottom))
    };
    let followed = marks.followed.map(|(head, _)| Column { read: EPSILON, top: head.top });
    let focus =
        (marks.row.unwrap_or(0), columns.iter().position(|&column| followed == Some(column)).unwrap_or(0));
    scene
        .table(MOVES, (table.names.len(), columns.len()), focus)
        .head(head)
        .margin(margin)
        .stub(|q| cell(&table.names[q]).role(Role::Current.when(marks.row == Some(q))))
        .cells(|state, index| {
            let Column { read, top } = columns[index];
            entry(table, marks, Head { state, top }, read)
        })
        .note("read,top: to,push")
}

impl Repair<'_> {
    fn say_state(&self, q: State) -> Value {
        Value::state(&self.table.names[q])
    }

    fn say_top(&self, head: Head) -> Value {
        self.table.symbols.say_letter(head.top)
    }

    /// Each with the letter that it lacks.
    fn gaps(&self, q: State) -> impl Iterator<Item = (Head, Symbol)> {
        let table = &self.table;
        let cells = table.heads_of(q).flat_map(|head| table.alphabet().letters().map(move |a| (head, a)));
        cells.filter(|&(head, a)| table.lacks(head, a))
    }

    fn tell_start(&self) -> Sentence {
        let why = say!(
            "A run that stops before the end of its word rejects, whichever states are final. So first the \
             machine must read every word."
        );
        let first_look = self.table.input.machine.states.len();
        let looks = (first_look < self.table.sink()).then(|| {
            say!(
                "To pop one symbol at a time, it gets states such as {look}.",
                look = self.say_state(first_look)
            )
        });
        why.then(looks.unwrap_or_default())
    }

    fn tell_bottom(&self) -> Sentence {
        let bottom = Value::or_none(self.table.stack.last().map(Value::letter));
        match (self.table.has_new_bottom(), self.table.input.by_empty_stack) {
            (false, _) => {
                say!("Every move that pops {bottom} puts it back, so the stack never empties.", bottom)
            }
            (true, false) => {
                say!(
                    "The stack might run out, so it gets a new bottom {bottom}, which no move removes.",
                    bottom
                )
            }
            (true, true) => say!(
                "The stack gets a new bottom {bottom}, which no move removes. The machine accepted by empty \
                 stack, so it now accepts when {bottom} shows.",
                bottom
            ),
        }
    }

    fn tell_fate(&self, head: Head, fate: Fate) -> (Line, Sentence) {
        let state = self.say_state(head.state);
        let top = self.say_top(head);
        match fate.ending {
            Ending::Stops(last) => (
                line::FOLLOW,
                say!(
                    "From {state} with {top} on top, the ε-moves stop in {last} with {last_top} on top, so \
                     they do no harm.",
                    state,
                    top,
                    last = self.say_state(last.state),
                    last_top = self.say_top(last)
                ),
            ),
            Ending::Pops(last) => (
                line::FOLLOW,
                say!(
                    "From {state} with {top} on top, the ε-moves uncover what lies under {top}, in {last}. \
                     A stack cannot shrink for ever, so they do no harm.",
                    state,
                    top,
                    last = self.say_state(last)
                ),
            ),
            Ending::Loops => {
                let cut = say!(
                    "From {state} with {top} on top, the ε-moves come back to a state and a top that they \
                     have had, and never end. The move now leads to the sink.",
                    state,
                    top
                );
                let kept = fate
                    .accepts
                    .then(|| say!("They accept on their way, so the machine accepts here first."));
                (line::DIVERT, cut.then(kept.unwrap_or_default()))
            }
        }
    }

    fn tell_fill(&self, q: State) -> Sentence {
        let state = self.say_state(q);
        if q == self.table.sink() {
            return say!(
                "{state} reads every letter, and stays. Now every run reaches the end of its word.",
                state
            );
        }
        if self.gaps(q).next().is_none() {
            return say!(
                "{state} is never stuck: whatever the top, it reads every letter or moves by ε.",
                state
            );
        }
        let say_gap = |(head, a): (Head, Symbol)| {
            say!(
                "{letter} over {top}",
                letter = self.table.alphabet().say_letter(a),
                top = self.say_top(head)
            )
            .to_value()
        };
        say!(
            "{state} is stuck on {gaps}. There it now reads the letter, and goes to the sink.",
            state,
            gaps = Value::list(self.gaps(q).map(say_gap))
        )
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Follow(head, fate) => {
                let question = say!(
                    "From {state} with {top} on top, do the ε-moves stop, pop down to what is under it, or \
                     loop? Answer stop, pop or loop.",
                    state = self.say_state(head.state),
                    top = self.say_top(head)
                );
                let answer = match fate.ending {
                    Ending::Stops(_) => "stop",
                    Ending::Pops(_) => "pop",
                    Ending::Loops => "loop",
                };
                scene
                    .ask(question, Value::name(answer))
                    .hint(say!("Follow the columns of ε, and watch for a state and a top that come back."));
            }
            Event::Fill(q) if q != self.table.sink() => scene
                .ask(
                    say!(
                        "For how many pairs of a letter and a top is {state} stuck?",
                        state = self.say_state(q)
                    ),
                    self.gaps(q).count(),
                )
                .hint(say!("With a top that has an ε-move, no letter is missing.")),
            Event::Start | Event::Bottom | Event::Fill(_) => {}
        }
    }

    fn marks(&self, event: Event) -> Marks {
        let unmarked = Marks { filled: self.filled, ..Marks::default() };
        match event {
            Event::Start => unmarked,
            Event::Bottom => Marks { lights_bottom: true, ..unmarked },
            Event::Follow(head, fate) => {
                let role = Role::Changed.when(fate.ending == Ending::Loops).or(Role::Used);
                Marks { row: Some(head.state), followed: Some((head, role)), ..unmarked }
            }
            Event::Fill(q) => Marks { row: Some(q), is_filling: true, ..unmarked },
        }
    }
}

impl Show for Repair<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Bottom => (line::BOTTOM, self.tell_bottom()),
            Event::Follow(head, fate) => self.tell_fate(head, fate),
            Event::Fill(q) => (line::FILL, self.tell_fill(q)),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| match event {
            Event::Bottom | Event::Follow(_, Fate { ending: Ending::Loops, .. }) => notes.quote(),
            _ => notes.keep(MOVES),
        });
        self.ask(event, scene);
        let marks = self.marks(event);
        draw_table(scene, &self.table, &marks).lead();
        let machine = &self.table.input.machine;
        let state = marks.row.filter(|&q| q < machine.states.len());
        let role = |q: State| Role::Current.when(state == Some(q));
        let diagram = views::machine_graph(machine, state, None, role, |_| Role::Plain);
        scene.diagram(INPUT, diagram).rank(Rank::Main).note("read,pop/push");
    }
}
