//! From a machine that reads every word to its complement. `q+` is q in a run that has accepted since the
//! last letter. A plain q has not, and is final if it can only read. If it has ε-moves too, it goes to the
//! final state `q!` before it reads.

use rustc_hash::FxHashMap;

use super::table::{Head, Table};
use super::view::{Marks, draw_table};
use crate::algorithms::machines::tell_size;
use crate::engine::{Rank, Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::loops::{PushdownPiece, Workbench};
use crate::model::memory::Pushdown;
use crate::model::{EPSILON, Result, State};

pseudo_code!(mod line {
    EACH: "for each state that is reached:",
    PASSED: "    q+ has accepted since the last letter",
    WAITING: "    q has not: final if it only reads",
    PAUSED: "    else q reads from a final copy q!",
    DONE: "accept by final state",
});

/// What a run has done since its last letter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Note {
    Accepted,
    NotYet,
    /// It has not accepted, and its ε-moves are over.
    Refused,
}

/// A state of the result.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Noted {
    state: State,
    note: Note,
}

struct Swap<'a> {
    table: &'a Table<'a>,
    /// By state of the table: whether it accepts whatever the top.
    always_accepts: Vec<bool>,
    found: Vec<Noted>,
    numbers: FxHashMap<Noted, State>,
}

pub fn swapped(table: &Table, trace: &mut Trace) -> Result<Pushdown> {
    let always_accepts =
        (0..table.names.len()).map(|q| table.heads_of(q).all(|head| table.accepts(head))).collect();
    let mut swap = Swap { table, always_accepts, found: Vec::new(), numbers: FxHashMap::default() };
    let mut bench = Workbench(PushdownPiece::blank(table.alphabet(), table.stack.clone(), false));
    bench.lists_rules = false;
    let first = table.input.machine.states.initial.first().copied().unwrap_or(table.sink());
    let start = swap.enter(&mut bench, first, Note::NotYet);
    bench.initial.push(start);
    bench.step_beside(trace, line::EACH, &|scene| swap.draw(scene, None), &|piece| {
        say!(
            "After a letter, ε-moves may pass states of both kinds, so swapping them would still be wrong. \
             The sign + notes that the run has accepted since its last letter. It starts in {start}.",
            start = piece.say_state(start)
        )
    })?;
    let mut number = 0;
    while let Some(&noted) = swap.found.get(number) {
        trace.limits().check_count(swap.found.len(), "states")?;
        bench.current = Some(number);
        let is_final = swap.is_final(noted);
        bench.finals.extend(is_final.then_some(number));
        swap.add_moves(&mut bench, number, noted);
        let aside = |piece: &PushdownPiece, scene: &mut Scene| {
            swap.draw(scene, Some(noted.state));
            scene
                .ask_whether(
                    say!("Is {state} final in the complement?", state = piece.say_state(number)),
                    is_final,
                )
                .hint(say!(
                    "It must be sure that the old run has not accepted here, and will not by ε-moves."
                ));
        };
        let line = match noted.note {
            Note::Accepted => line::PASSED,
            Note::NotYet => line::WAITING,
            Note::Refused => line::PAUSED,
        };
        bench.step_showing(trace, line, &aside, &|piece| swap.tell(noted, piece.say_state(number)))?;
        number += 1;
    }
    bench.finish_beside(trace, line::DONE, &|scene| swap.draw(scene, None), &|result| {
        say!("This machine is deterministic too, and accepts just the words that the old one does not.")
            .then(tell_size(result))
    })
}

impl Swap<'_> {
    /// The result's state, which is added if it is new.
    fn enter(&mut self, piece: &mut PushdownPiece, state: State, note: Note) -> State {
        let noted = Noted { state, note: if self.always_accepts[state] { Note::Accepted } else { note } };
        *self.numbers.entry(noted).or_insert_with(|| {
            if state == self.table.sink() && noted.note == Note::NotYet {
                piece.sink = Some(self.found.len());
            }
            self.found.push(noted);
            let mark = match noted.note {
                Note::Accepted => "+",
                Note::NotYet => "",
                Note::Refused => "!",
            };
            piece.add_state(format!("{}{mark}", self.table.names[state]))
        })
    }

    /// Whether the input waits for a letter there, and does not accept.
    fn refuses(&self, head: Head) -> bool {
        self.table.spontaneous(head).is_none() && !self.table.accepts(head)
    }

    fn is_final(&self, noted: Noted) -> bool {
        match noted.note {
            Note::Accepted => false,
            Note::NotYet => self.table.heads_of(noted.state).all(|head| self.refuses(head)),
            Note::Refused => true,
        }
    }

    fn add_moves(&mut self, piece: &mut PushdownPiece, from: State, noted: Noted) {
        let table = self.table;
        let must_pause = noted.note == Note::NotYet && !self.is_final(noted);
        let mut reading = Vec::new();
        for head in table.heads_of(noted.state) {
            let top = table.pile(&[head.top]);
            match table.spontaneous(head) {
                _ if noted.note == Note::Refused && !self.refuses(head) => {}
                Some(action) => {
                    let note = if table.accepts(head) { Note::Accepted } else { noted.note };
                    let to = self.enter(piece, action.to, note);
                    piece.add(from, EPSILON, &top, to, &table.pile(&action.push));
                }
                None if must_pause && self.refuses(head) => {
                    let to = self.enter(piece, noted.state, Note::Refused);
                    piece.add(from, EPSILON, &top, to, &top);
                }
                None => reading.push(head),
            }
        }
        self.add_readings(piece, from, &reading);
    }

    /// A letter that is lacking whatever the top gets one move for all.
    fn add_readings(&mut self, piece: &mut PushdownPiece, from: State, heads: &[Head]) {
        let table = self.table;
        for a in table.alphabet().letters() {
            if heads.len() == table.symbols.len() && heads.iter().all(|&head| table.lacks(head, a)) {
                let sink = self.enter(piece, table.sink(), Note::NotYet);
                piece.add(from, a, &[], sink, &[]);
                continue;
            }
            for &head in heads {
                let top = table.pile(&[head.top]);
                let action = table.action_on(head, a);
                let to = self.enter(piece, action.map_or(table.sink(), |action| action.to), Note::NotYet);
                piece.add(from, a, &top, to, &action.map_or(top.clone(), |action| table.pile(&action.push)));
            }
        }
    }

    fn tell(&self, noted: Noted, state: Value) -> Sentence {
        let old = Value::state(&self.table.names[noted.state]);
        match noted.note {
            Note::Accepted => say!(
                "In {state}, the old machine has accepted the word so far, so {state} is not final. Its \
                 ε-moves keep the +, and a letter wipes it.",
                state
            ),
            Note::Refused => say!(
                "In {state}, the ε-moves are over, and the old machine has not accepted. So {state} is \
                 final, and reads on as {old} did.",
                state,
                old
            ),
            Note::NotYet if self.is_final(noted) => say!(
                "In {state}, the old machine has not accepted, and has no ε-move to change that. So {state} \
                 is final.",
                state
            ),
            Note::NotYet if self.table.heads_of(noted.state).any(|head| self.refuses(head)) => say!(
                "In {state}, the top decides whether the old machine may yet accept, so {state} is not \
                 final. Where it can only read, it first moves to a final copy of itself.",
                state
            ),
            Note::NotYet => say!(
                "In {state}, whatever the top, the old machine accepts or moves on by ε. So {state} is not \
                 final.",
                state
            ),
        }
    }

    fn draw(&self, scene: &mut Scene, row: Option<State>) {
        let marks = Marks { filled: self.table.names.len(), row, ..Marks::default() };
        draw_table(scene, self.table, &marks).rank(Rank::Main);
    }
}
