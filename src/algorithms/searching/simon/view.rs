//! The arrows of each state, while they are found and while they are used.

use super::{Arrows, ArrowsEvent, Search};
use crate::algorithms::searching::spine::{self, OTHERS_TO_START, Spine};
use crate::algorithms::searching::sweep::{Bound, Event, Room};
use crate::algorithms::searching::{BORDER_GROUP, say_place};
use crate::algorithms::tries::view::PATTERN;
use crate::engine::{
    Heading, Line, PaneBuilder, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, pseudo_code, say,
};
use crate::model::State;
use crate::views;

const ARROWS: Heading = Heading::new("arrows", "Arrows");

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

    /// `a to 3`.
    fn say_arrow(&self, k: usize) -> Value {
        say!("{letter} to {target}", letter = self.x.say_letter(k), target = Value::state(k + 1)).to_value()
    }

    fn tell_state(&self, q: State) -> (Line, Sentence) {
        let state = Value::state(q);
        let forward = if q < self.x.len() {
            say!("State {state} goes forward on {arrow}.", state, arrow = self.say_arrow(q))
        } else {
            say!("State {state} is the last, so it has no forward arrow.", state)
        };
        let Some(border) = self.border.of(q) else {
            return (arrows_line::FORWARD, forward.then(say!("It has no border to take arrows from.")));
        };
        let border = Value::state(border);
        let mut backward = self.leaving(q).iter().map(|&k| k as usize).filter(|&k| k < q).peekable();
        let inherited = if backward.peek().is_none() {
            say!("Its border, state {border}, has no arrow on another letter, so it gets no more.", border)
        } else {
            say!(
                "On the letters that it lacks, it does as its border, state {border}: {arrows}.",
                border,
                arrows = Value::list(backward.map(|k| self.say_arrow(k)))
            )
        };
        (arrows_line::INHERIT, forward.then(inherited))
    }

    fn tell_done(&self) -> Sentence {
        let m = self.x.len();
        say!(
            "That makes {m} forward {m:arrow|arrows} and {backward} backward. No pattern has more backward \
             arrows than letters.",
            m,
            backward = self.lists.len() - m
        )
    }

    /// `arrow_role` is given a state and one of its arrows. A state whose list is not made yet has only its
    /// forward arrow, faintly.
    fn draw_spine<'s>(
        &self,
        scene: &'s mut Scene,
        focus: State,
        role: impl Fn(State) -> Role,
        arrow_role: impl Fn(State, usize) -> Role,
    ) -> PaneBuilder<'s> {
        let x = self.x;
        let edges = |q: State| {
            if q + 1 >= self.starts.len() {
                return Vec::from_iter((q < x.len()).then(|| spine::arrow(x, q, q + 1, Role::Faint)));
            }
            let arrows = self.leaving(q).iter().map(|&k| k as usize);
            arrows.map(|k| spine::arrow(x, q, k + 1, arrow_role(q, k))).collect()
        };
        Spine { x, focus, role: &role, edges: &edges }.draw(scene, ARROWS).note(OTHERS_TO_START)
    }

    fn ask(&self, event: ArrowsEvent, scene: &mut Scene) {
        let ArrowsEvent::Fill(q @ 1..) = event else { return };
        let targets = self.leaving(q).iter().rev().map(|k| Value::state(k + 1));
        scene
            .ask(
                say!(
                    "To which states do the arrows of state {state} lead? Give a set.",
                    state = Value::state(q)
                ),
                Value::set(targets),
            )
            .hint(say!("It has its forward arrow, and those of its border that read other letters."));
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
        self.ask(event, scene);
        let filled = if let ArrowsEvent::Fill(q) = event { Some(q) } else { None };
        let border = filled.and_then(|q| self.border.of(q));
        let letter_role = |index| Role::Current.when(filled == Some(index));
        let entry = |prefix| self.border.cell(prefix).role(Role::Used.when(filled == Some(prefix)));
        let group = |index| border.filter(|&border| index < border).map(|_| BORDER_GROUP);
        views::tinted_text_row(scene, PATTERN, self.x, filled.unwrap_or(0), letter_role, group)
            .braces([(0..filled.unwrap_or(0), cell("read"))])
            .strip(self.border.label(), |index| entry(index + 1));
        let role = |q| Role::Current.when(filled == Some(q)).or(Role::Used.when(border == Some(q)));
        let is_taken_over = |k: usize| filled.is_some_and(|q| self.leaving(q).contains(&(k as u32)));
        let arrow_role = |q, k| {
            Role::New.when(filled == Some(q)).or(Role::Used.when(border == Some(q) && is_taken_over(k)))
        };
        self.draw_spine(scene, filled.unwrap_or(self.x.len()), role, arrow_role).lead();
    }
}

impl Search<'_> {
    /// Whether the latest letter of the text has been dealt with.
    fn is_past_letter(&self) -> bool {
        self.sweep.j() > self.j
    }

    fn tell_comparison(&self) -> Sentence {
        let sweep = &self.sweep;
        let k = sweep.compared();
        let place = say_place('t', self.j);
        let letter = sweep.t.say_letter(self.j);
        let state = Value::state(self.q);
        if self.is_past_letter() {
            say!(
                "{place} = {letter} fits the arrow from {state} to {target}: the text now agrees with \
                 {prefix}.",
                place,
                letter,
                state,
                target = Value::state(k + 1),
                prefix = sweep.x.say_factor(0..k + 1)
            )
        } else {
            say!(
                "{place} = {letter} does not fit the arrow from {state} to {target}, which reads {wanted}.",
                place,
                letter,
                state,
                target = Value::state(k + 1),
                wanted = sweep.x.say_letter(k)
            )
        }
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
                "State {state} next tries its arrow on {arrow}. For that, the pattern moves by {distance} \
                 and keeps {prefix}.",
                state,
                arrow = self.arrows.say_arrow(sweep.k()),
                distance,
                prefix = sweep.x.say_factor(0..sweep.k()).group(BORDER_GROUP)
            )
        }
    }

    /// Asks about a letter of the text before its first arrow is tried.
    fn ask(&self, event: Event, scene: &mut Scene) {
        let x = self.sweep.x;
        let arrows = || self.arrows.leaving(self.q).iter().map(|&k| k as usize);
        let is_first_try = match event {
            Event::Compare => self.sweep.compared() == self.q,
            Event::Shift => !self.is_past_letter() && arrows().next() == Some(self.sweep.k()),
            _ => false,
        };
        if !is_first_try {
            return;
        }
        let target = arrows().find(|&k| x[k] == self.sweep.t[self.j]).map_or(0, |k| k + 1);
        let question = say!(
            "To which state does {place} = {letter} lead from state {state}?",
            place = say_place('t', self.j),
            letter = self.sweep.t.say_letter(self.j),
            state = Value::state(self.q)
        );
        scene.ask(question, Value::state(target)).hint(say!(
            "Look for the state's arrow on that letter. Arrows to the initial state are not kept."
        ));
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let arrow_line = if self.is_past_letter() { line::FOLLOW } else { line::TRY };
        match event {
            Event::Start => (line::START, self.sweep.tell_start()),
            Event::Shift => (arrow_line, self.tell_shift()),
            Event::Compare => (arrow_line, self.tell_comparison()),
            Event::Found => (line::REPORT, self.sweep.tell_found()),
            Event::Done => (line::DONE, self.sweep.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        self.sweep.draw(scene, event, Room::Shared);
        let tried = match event {
            Event::Compare => Some(self.sweep.compared()),
            Event::Shift if !self.is_past_letter() => Some(self.sweep.k()),
            _ => None,
        };
        let current = if self.is_past_letter() { self.sweep.k() } else { self.q };
        let role = |q| Role::Current.when(q == current).or(Role::Used.when(q == self.q));
        let has_failed = event == Event::Compare && !self.is_past_letter();
        let lit = if has_failed { Role::Rejected } else { Role::Used };
        self.arrows
            .draw_spine(scene, self.q, role, |q, k| lit.when(q == self.q && tried == Some(k)))
            .rank(Rank::Main);
        let delay = Bound {
            formula: "min(1+log₂m, |Σ|)",
            value: self.arrows.most_of_a_state().min(self.alphabet_size),
        };
        self.sweep.draw_cost(scene, self.sweep.linear_bound(), Some(delay)).rank(Rank::Extra);
    }
}
