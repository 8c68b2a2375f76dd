//! The arrows of each state, while they are found and while they are used.

use super::{Arrows, ArrowsEvent, Search};
use crate::algorithms::searching::BORDER_GROUP;
use crate::algorithms::searching::sweep::{Bound, Event};
use crate::algorithms::tries::view::PATTERN;
use crate::engine::{
    Heading, Line, PaneBuilder, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say,
};
use crate::model::State;
use crate::views;

const ARROWS: Heading = Heading::new("arrows", "Arrows");

/// The pane has more rows only while the current state has more arrows.
const USUAL_ROWS: usize = 4;

pseudo_code!(mod arrows_line {
    FORWARD: "for each state q: its forward arrow reads x[q+1]",
    INHERIT: "    add the arrows of border(q) on other letters",
    DONE: "all other transitions lead to 0, and are not kept",
});

pseudo_code!(mod line {
    START: "q ← 0;  for each letter of t:",
    TRY: "    try q's arrows, furthest first",
    FOLLOW: "    follow the one that fits, or q ← 0",
    REPORT: "    if q = m, report an occurrence",
    DONE: "return the occurrences",
});

impl Arrows<'_> {
    /// No state has more arrows than 1 + log₂ m.
    fn most_of_a_state(&self) -> usize {
        self.x.len().max(1).ilog2() as usize + 1
    }

    fn say_arrow(&self, k: usize) -> Value {
        Value::formula(format!("{}→{}", self.x.at(k), k + 1))
    }

    fn tell_state(&self, q: State) -> (Line, Sentence) {
        let state = Value::state(q);
        let has_forward = q < self.x.len();
        let arrow = self.say_arrow(q);
        let Some(border) = self.border.of(q) else {
            let said = if has_forward {
                say!("State {state} has the forward arrow {arrow}, and no border.", state, arrow)
            } else {
                say!("State {state} has no forward arrow, and no border.", state)
            };
            return (arrows_line::FORWARD, said);
        };
        let forward = if has_forward {
            say!("State {state} has the forward arrow {arrow}.", state, arrow)
        } else {
            say!("State {state} has no forward arrow.", state)
        };
        let border = Value::state(border).group(BORDER_GROUP);
        let mut backward = self.leaving(q).iter().map(|&k| k as usize).filter(|&k| k < q).peekable();
        let inherited = if backward.peek().is_none() {
            say!(
                "Its border, state {border}, has no arrow on another letter, so that is the only one.",
                border
            )
        } else {
            say!(
                "On other letters it does as its border, state {border}: it takes over {arrows}.",
                border,
                arrows = Value::list(backward.map(|k| self.say_arrow(k)))
            )
        };
        (arrows_line::INHERIT, forward.then(inherited))
    }

    fn tell_done(&self) -> Sentence {
        let m = self.x.len();
        say!(
            "There are {m} forward and {backward} backward arrows; there are never more backward ones than \
             m = {m}.",
            m,
            backward = self.lists.len() - m
        )
    }

    fn explain(&self, q: State) -> Sentence {
        say!(
            "State {state} has read {prefix}. Its arrows are {arrows}; other letters lead to 0.",
            state = Value::state(q),
            prefix = self.x.say_factor(0..q),
            arrows = Value::list(self.leaving(q).iter().map(|&k| self.say_arrow(k as usize)))
        )
    }

    /// `role` is given a state and one of its arrows.
    fn draw_table<'s>(
        &self,
        scene: &'s mut Scene,
        current: State,
        role: impl Fn(State, usize) -> Role,
    ) -> PaneBuilder<'s> {
        let rows = self.most_of_a_state().min(USUAL_ROWS).max(self.leaving(current).len());
        let arrow = |q, k| cell(format!("{}{}", self.x.at(k), k + 1)).role(role(q, k));
        let mut pane = scene
            .strips(ARROWS, self.starts.len() - 1, current)
            .rank(Rank::Side)
            .strip("state", |q| cell(q).role(Role::Current.when(q == current).or(Role::Faint)));
        for row in 0..rows {
            pane = pane.strip("", |q| self.leaving(q).get(row).map_or(cell(""), |&k| arrow(q, k as usize)));
        }
        pane.note("letter and target").explain(|_, q| self.explain(q))
    }
}

impl Show for Arrows<'_> {
    type Event = ArrowsEvent;

    fn tell(&self, event: ArrowsEvent) -> (Line, Sentence) {
        match event {
            ArrowsEvent::Fill(q) => self.tell_state(q),
            ArrowsEvent::Done => (arrows_line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: ArrowsEvent, scene: &mut Scene) {
        let filled = if let ArrowsEvent::Fill(q) = event { Some(q) } else { None };
        let border = filled.and_then(|q| self.border.of(q));
        let letter_role = |index| Role::Current.when(filled == Some(index));
        let entry = |prefix| self.border.cell(prefix).role(Role::Used.when(filled == Some(prefix)));
        let group = |index| border.filter(|&border| index < border).map(|_| BORDER_GROUP);
        views::tinted_text_row(scene, PATTERN, self.x, filled.unwrap_or(0), letter_role, group)
            .braces([(0..filled.unwrap_or(0), cell("read"))])
            .strip(self.border.label(), |index| entry(index + 1));
        self.draw_table(scene, filled.unwrap_or(self.x.len()), |q, _| {
            Role::New.when(filled == Some(q)).or(Role::Used.when(border == Some(q)))
        })
        .lead();
    }
}

impl Search<'_> {
    /// Whether the latest letter of the text has been dealt with.
    fn is_past_letter(&self) -> bool {
        self.sweep.j() > self.j
    }

    fn tell_shift(&self) -> Sentence {
        let sweep = &self.sweep;
        let state = Value::state(self.q);
        let distance = sweep.last_shift().distance;
        if self.is_past_letter() {
            say!(
                "State {state} has no arrow on {letter}, so it leads to state {initial}: the pattern moves \
                 by {distance}, past that letter.",
                state,
                letter = sweep.t.say_letter(self.j),
                initial = Value::state(0),
                distance
            )
        } else {
            say!(
                "The next arrow of state {state} is {arrow}. To try it, the pattern moves by {distance} and \
                 keeps {prefix}.",
                state,
                arrow = self.arrows.say_arrow(sweep.k()),
                distance,
                prefix = sweep.x.say_factor(0..sweep.k()).group(BORDER_GROUP)
            )
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let arrow_line = if self.is_past_letter() { line::FOLLOW } else { line::TRY };
        match event {
            Event::Start => (line::START, self.sweep.tell_start()),
            Event::Shift => (arrow_line, self.tell_shift()),
            Event::Compare => (arrow_line, self.sweep.tell_comparison()),
            Event::Found => (line::REPORT, self.sweep.tell_found()),
            Event::Done => (line::DONE, self.sweep.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.sweep.draw(scene, event);
        let tried = match event {
            Event::Compare => Some(self.sweep.compared()),
            Event::Shift if !self.is_past_letter() => Some(self.sweep.k()),
            _ => None,
        };
        self.arrows.draw_table(scene, self.q, |q, k| Role::Used.when(q == self.q && tried == Some(k)));
        let delay =
            Bound { formula: "1+log₂m, |A|", value: self.arrows.most_of_a_state().min(self.alphabet_size) };
        self.sweep.draw_cost(scene, self.sweep.linear_bound(), Some(delay));
    }
}
