//! Both sides of a pair as they grow to their normal forms, each gain in the hue of the pair that gives it.

use super::rules::{Form, Rewrite, Rules};
use super::sets::Pair;
use super::view::{Board, Hues, Naming, pair_name};
use super::{Event, Search};
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::sorted_set;

const REWRITING: Heading = Heading::new("rewriting", "Rewriting");
/// With more states, a row is a set in writing, and not a column for each.
const MOST_STATES_IN_COLUMNS: usize = 20;
const SIDES: [&str; 2] = ["X", "Y"];

pseudo_code!(mod line {
    START: "R ← the initial pair",
    EXTEND: "follow each pair of R to (X, Y):",
    REWRITE: "    X↓, Y↓ ← all that R adds to each",
    SKIP: "    if X↓ = Y↓: skip",
    REFUTE: "    if just one side accepts: no",
    KEEP: "    else add (X, Y) to R",
    DONE: "with no pair left to follow: yes",
});

/// The rewriting has these rows for each side.
#[derive(Clone, Copy)]
enum Row {
    Given,
    Gains,
    NormalForm,
}

const ROWS: [Row; 3] = [Row::Given, Row::Gains, Row::NormalForm];

fn row_name(side: usize, row: Row) -> Cell {
    match row {
        Row::Given => cell(SIDES[side]),
        Row::Gains => faint("by"),
        Row::NormalForm => cell(format!("{}↓", SIDES[side])),
    }
}

impl Board<'_, Rules> {
    fn forms(&self) -> &[Form; 2] {
        &self.search.closure.forms
    }

    fn say_form(&self, side: usize) -> Value {
        self.naming.say_states(sorted_set(self.forms()[side].states.iter().copied()))
    }

    /// The places of the pairs that have added something.
    fn used(&self) -> Vec<usize> {
        sorted_set(self.forms().iter().flat_map(|form| &form.rewrites).map(|rewrite| rewrite.pair))
    }

    fn tell_skip(&self, pair: Pair) -> Sentence {
        if let Some(place) = self.search.place_of(pair) {
            return self.tell_repeat(place);
        }
        let used = self.used();
        if used.is_empty() {
            return say!("That pair is in R already, so it is skipped.");
        }
        say!(
            "By {used:pair|pairs} {used}, both sides grow to {form}. It follows from R, so it is skipped.",
            used = Value::list(used.into_iter().map(|place| self.say_number(place))),
            form = self.say_form(0)
        )
    }

    fn tell_kept(&self) -> Sentence {
        let [left, right] = self.forms();
        let only_in =
            |form: &Form, other: &Form| form.states.iter().copied().filter(|&q| !other.contains(q)).min();
        let odd = only_in(left, right).or_else(|| only_in(right, left));
        say!(
            "Rewritten by R, only one side has {state}, so this does not follow. It becomes pair {number}.",
            state = Value::or_none(odd.map(|state| Value::state(self.naming.state(state)))),
            number = self.say_number(self.search.kept.len() - 1)
        )
    }

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let is_refuted = self.search.is_refuted;
        match event {
            Event::Start if is_refuted => {
                (line::REFUTE, self.tell_start().then(self.tell_conflict(self.search.kept[0].pair)))
            }
            Event::Start => {
                let plan =
                    say!("If they do, a set that contains one may gain the other, and accept no more.");
                (line::START, self.tell_start().then(plan))
            }
            Event::Skip(reached) => (line::SKIP, self.tell_move(reached).then(self.tell_skip(reached.pair))),
            Event::Keep(reached) if is_refuted => {
                (line::REFUTE, self.tell_move(reached).then(self.tell_conflict(reached.pair)))
            }
            Event::Keep(reached) => (line::KEEP, self.tell_move(reached).then(self.tell_kept())),
            Event::Done => (if is_refuted { line::REFUTE } else { line::DONE }, self.tell_result()),
        }
    }

    /// For the normal form that takes the most rewriting, or else for the decision.
    fn ask(&self, event: Event, scene: &mut Scene) {
        let Some(reached) = event.reached() else { return };
        let [left, right] = self.forms();
        let side = usize::from(right.rewrites.len() > left.rewrites.len());
        let way = self.tell_move(reached);
        if self.forms()[side].rewrites.is_empty() {
            let hint = say!("It is skipped if it is in R, or if R rewrites both sides to one set.");
            let question = way.then(say!("Is this pair skipped?"));
            return scene.ask_whether(question, matches!(event, Event::Skip(_))).hint(hint);
        }
        let set = self.say_set(reached.pair[side]);
        let hint = say!("While the set contains one side of a pair of R, add the other side.");
        scene.ask(way.then(say!("What is the normal form of {set}?", set)), self.say_form(side)).hint(hint);
    }

    /// The first pair is not rewritten, nor is one that is in the relation.
    fn is_rewritten(&self, event: Event) -> bool {
        matches!(event, Event::Keep(_)) || self.forms().iter().any(|form| !form.rewrites.is_empty())
    }

    /// The rewrite by which a side has gained a state.
    fn giver(&self, side: usize, state: u32) -> Option<&Rewrite> {
        let form = &self.forms()[side];
        form.rewrites.iter().find(|rewrite| form.states[rewrite.gained.clone()].contains(&state))
    }

    fn state_cell(&self, pair: Pair, side: usize, row: Row, state: u32) -> Cell {
        let name = cell(self.naming.state(state));
        let giver = self.giver(side, state).map(|rewrite| rewrite.pair);
        match (row, giver) {
            (Row::Given, _) if self.search.sets.members(pair[side]).contains(&state) => name.role(Role::Used),
            (Row::Gains, Some(place)) => cell(pair_name(place)).group(place),
            (Row::NormalForm, _) if self.forms()[side].contains(state) => {
                if self.forms()[1 - side].contains(state) { name.group(giver) } else { name.role(Role::New) }
            }
            _ => cell(""),
        }
    }

    fn set_cell(&self, pair: Pair, side: usize, row: Row) -> Cell {
        match row {
            Row::Given => cell(self.naming.say_set(pair[side])).role(Role::Used),
            Row::Gains => {
                let rewrites = self.forms()[side].rewrites.iter();
                cell(Value::list(rewrites.map(|rewrite| self.say_number(rewrite.pair))))
            }
            Row::NormalForm => cell(self.say_form(side)),
        }
    }

    fn explain(&self, side: usize, state: Option<u32>) -> Sentence {
        match state.and_then(|state| self.giver(side, state)) {
            Some(rewrite) => say!(
                "The set has come to contain {premise}, one side of pair {number}, so it gains the other \
                 side.",
                premise = self.say_set(rewrite.premise),
                number = self.say_number(rewrite.pair)
            ),
            None if side == 0 => {
                say!("X is the set that the word reaches in A, and X↓ all that it grows to.")
            }
            None => say!("Y is the set that the word reaches in B, and Y↓ all that it grows to."),
        }
    }

    fn draw_rewriting(&self, event: Event, pair: Pair, scene: &mut Scene) {
        let states = self.search.sets.state_count();
        let has_columns = (1..=MOST_STATES_IN_COLUMNS).contains(&states);
        let is_rewritten = self.is_rewritten(event);
        let side = |line: usize| line / ROWS.len();
        let row = |line: usize| ROWS[line % ROWS.len()];
        let size = (SIDES.len() * ROWS.len(), if has_columns { states } else { 1 });
        // The focus is on a row of gains, since a table lights the row that it is on.
        scene
            .table(REWRITING, size, (1, 0))
            .lead()
            .note("one side of a pair brings the other")
            .head(|state| if has_columns { faint(self.naming.state(state as u32)) } else { faint("states") })
            .stub(|line| row_name(side(line), row(line)))
            .cells(|line, state| match row(line) {
                Row::Gains | Row::NormalForm if !is_rewritten => cell(""),
                row if has_columns => self.state_cell(pair, side(line), row, state as u32),
                row => self.set_cell(pair, side(line), row),
            })
            .explain(|line, state| self.explain(side(line), has_columns.then_some(state as u32)));
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let used = if event.reached().is_some() { self.used() } else { Vec::new() };
        match self.search.subject(event).filter(|_| !matches!(event, Event::Done)) {
            Some(pair) => {
                self.draw_rewriting(event, pair, scene);
                self.draw_relation(event, &used, scene).rank(Rank::Main);
            }
            None => {
                self.draw_relation(event, &used, scene).lead();
            }
        }
        self.draw_operands(event, Rank::Side, scene);
        self.ask(event, scene);
        self.draw_account(event, scene);
    }
}

impl Search<'_, Rules> {
    fn board(&self) -> Board<'_, Rules> {
        Board {
            search: self,
            naming: Naming::of(&self.sets),
            hues: Hues { of_set: &|_| None, of_pair: &Some },
        }
    }
}

impl Show for Search<'_, Rules> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        self.board().tell(event)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.board().draw(event, scene);
    }
}
