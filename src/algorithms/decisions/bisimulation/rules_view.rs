//! Both sides of a pair as they grow to their normal forms, each gain in the hue of the pair that gives it.

use super::rules::{Form, Rewrite, Rules};
use super::sets::Pair;
use super::view::{Board, Hues, Naming};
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

/// A row of the rewriting.
#[derive(Clone, Copy)]
enum Row<'a> {
    Given { side: usize },
    Gain { side: usize, rewrite: &'a Rewrite },
    NormalForm { side: usize },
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

    /// A pair that was not rewritten has only its two sides.
    fn rows(&self, event: Event) -> Vec<Row<'_>> {
        let is_rewritten = match event {
            Event::Keep(_) => true,
            Event::Skip(_) => self.forms().iter().any(|form| !form.rewrites.is_empty()),
            Event::Start | Event::Done => false,
        };
        let mut rows = Vec::new();
        for (side, form) in self.forms().iter().enumerate() {
            rows.push(Row::Given { side });
            if is_rewritten {
                rows.extend(form.rewrites.iter().map(|rewrite| Row::Gain { side, rewrite }));
                rows.push(Row::NormalForm { side });
            }
        }
        rows
    }

    fn row_name(&self, row: Row) -> Cell {
        match row {
            Row::Given { side } => cell(SIDES[side]),
            Row::Gain { rewrite, .. } => cell(format!("by {}", rewrite.pair + 1)).group(rewrite.pair),
            Row::NormalForm { side } => cell(format!("{}↓", SIDES[side])),
        }
    }

    /// The row of a rewrite has its premise faint, and its gain in the hue of its pair.
    fn state_cell(&self, pair: Pair, row: Row, state: u32) -> Cell {
        let sets = &self.search.sets;
        let name = cell(self.naming.state(state));
        match row {
            Row::Given { side } if sets.members(pair[side]).contains(&state) => name.role(Role::Used),
            Row::Gain { side, rewrite }
                if self.forms()[side].states[rewrite.gained.clone()].contains(&state) =>
            {
                name.after("+").group(rewrite.pair)
            }
            Row::Gain { rewrite, .. } if sets.members(rewrite.premise).contains(&state) => {
                name.role(Role::Faint)
            }
            Row::NormalForm { side } if self.forms()[side].contains(state) => {
                name.role(Role::verdict(self.forms()[1 - side].contains(state)))
            }
            _ => cell(""),
        }
    }

    fn set_cell(&self, event: Event, pair: Pair, row: Row) -> Cell {
        match row {
            Row::Given { side } => cell(self.naming.say_set(pair[side])).role(Role::Used),
            Row::Gain { side, rewrite } => {
                let gained = self.forms()[side].states[rewrite.gained.clone()].iter().copied();
                cell(self.naming.say_states(gained)).after("+ ").group(rewrite.pair)
            }
            Row::NormalForm { side } => {
                cell(self.say_form(side)).role(Role::verdict(matches!(event, Event::Skip(_))))
            }
        }
    }

    fn explain(&self, row: Row) -> Sentence {
        match row {
            Row::Given { side: 0 } => say!("X is the set of states that the word reaches in A."),
            Row::Given { .. } => say!("Y is the set of states that the word reaches in B."),
            Row::Gain { rewrite, .. } => say!(
                "The set contains {premise}, one side of pair {number}, so it gains the other side.",
                premise = self.say_set(rewrite.premise),
                number = self.say_number(rewrite.pair)
            ),
            Row::NormalForm { side } => {
                say!("No pair of R adds anything to {form}.", form = self.say_form(side))
            }
        }
    }

    fn draw_rewriting(&self, event: Event, pair: Pair, scene: &mut Scene) {
        let rows = self.rows(event);
        let states = self.search.sets.state_count();
        let has_columns = (1..=MOST_STATES_IN_COLUMNS).contains(&states);
        scene
            .table(REWRITING, (rows.len(), if has_columns { states } else { 1 }), (0, 0))
            .lead()
            .note("one side of a pair brings the other")
            .head(|state| if has_columns { faint(self.naming.state(state as u32)) } else { faint("states") })
            .stub(|row| self.row_name(rows[row]))
            .cells(|row, state| {
                if has_columns {
                    self.state_cell(pair, rows[row], state as u32)
                } else {
                    self.set_cell(event, pair, rows[row])
                }
            })
            .explain(|row, _| self.explain(rows[row]));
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
