//! The sweep, beside the pattern with its table.

use super::Search;
use crate::algorithms::searching::borders::BorderKind;
use crate::algorithms::searching::spine::{self, Spine};
use crate::algorithms::searching::sweep::{Bound, Event, Room, Shift};
use crate::algorithms::searching::{BORDER_GROUP, say_place};
use crate::algorithms::tries::view::PATTERN;
use crate::engine::{Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::State;
use crate::views;

pseudo_code!(mod line {
    START: "k ← 0 letters agree;  until t ends:",
    COMPARE: "    if t's next letter is x[k+1]: k ← k+1",
    REPORT: "    if k = m, report an occurrence",
    SHIFT: "    if so, or if they differ: k ← border(k)",
    DONE: "return the occurrences",
});

const STRICT_SHIFT: &str = "    if so, or if they differ: k ← strict(k)";
const EARLY_START: &str = "k ← 0 letters agree;  while x fits under t:";

const STRICT_CODE: &[&str] = &[line::CODE[0], line::CODE[1], line::CODE[2], STRICT_SHIFT, line::CODE[4]];
const EARLY_CODE: &[&str] = &[EARLY_START, line::CODE[1], line::CODE[2], line::CODE[3], line::CODE[4]];
const EARLY_STRICT_CODE: &[&str] = &[EARLY_START, line::CODE[1], line::CODE[2], STRICT_SHIFT, line::CODE[4]];

impl Search<'_> {
    fn tell_shift(&self) -> Sentence {
        let x = self.sweep.x;
        let Shift { matched: k, distance } = self.sweep.last_shift();
        match self.table.of(k) {
            Some(kept) => self.tell_border_kept(k, kept),
            None if x.is_empty() => {
                say!(
                    "The empty pattern has no border, so it moves on to {start}.",
                    start = self.sweep.j() + 1
                )
            }
            None if k == 0 => say!(
                "Nothing had agreed, so the pattern moves by {distance}, to {start}.",
                distance,
                start = self.sweep.j() + 1
            ),
            None => say!(
                "Each border of {agreed} is followed by {letter}, which has just failed. So the pattern \
                 moves by {distance}, past that letter.",
                agreed = x.say_factor(0..k),
                letter = x.say_letter(k),
                distance
            ),
        }
    }

    /// For a shift that keeps some of the `k` letters that agreed.
    fn tell_border_kept(&self, k: usize, kept: usize) -> Sentence {
        let x = self.sweep.x;
        let border = x.say_factor(0..kept).group(BORDER_GROUP);
        let difference = Value::formula(format!("{k}−{kept}"));
        let distance = Value::number(k - kept);
        let longest = self.border.of(k).unwrap_or(0);
        if kept != longest {
            return say!(
                "The border {longest} would try {letter} again, so the strict one, {border}, is kept. The \
                 pattern moves by {difference} = {distance}.",
                longest = x.say_factor(0..longest),
                letter = x.say_letter(k),
                border,
                difference,
                distance
            );
        }
        let next = say_place('t', self.sweep.j());
        let shift = if kept == 0 {
            say!(
                "So the pattern moves by {difference} = {distance}, and {next} is compared with its first \
                 letter.",
                difference,
                distance,
                next
            )
        } else {
            say!(
                "So the pattern moves by {difference} = {distance}, and {border} is known to agree, so \
                 {next} comes next.",
                difference,
                distance,
                border,
                next
            )
        };
        say!("The longest border of {agreed} is {border}.", agreed = x.say_factor(0..k), border).then(shift)
    }

    /// The same table as an automaton, whose state is the number of letters that agree.
    fn draw_spine(&self, event: Event, scene: &mut Scene) {
        let x = self.sweep.x;
        let k = self.sweep.k();
        let failed = (event == Event::Shift).then(|| self.sweep.last_shift().matched);
        let compared = (event == Event::Compare).then(|| self.sweep.compared());
        let edges = |q: State| {
            let verdict = if q < k { Role::Used } else { Role::Rejected };
            let forward = (q < x.len()).then(|| spine::arrow(x, q, q + 1, verdict.when(compared == Some(q))));
            let back = self.table.of(q).map(|to| spine::failure(q, to, Role::Used.when(failed == Some(q))));
            forward.into_iter().chain(back).collect()
        };
        let role = |q| Role::Current.when(q == k).or(Role::Used.when(failed == Some(q)));
        Spine { x, focus: failed.unwrap_or(k), role: &role, edges: &edges }
            .draw(scene, views::DIAGRAM)
            .note(format!("╌▶ {}", self.table.label()));
    }

    fn tell_done(&self) -> Sentence {
        if !self.is_cut_short() {
            return self.sweep.tell_done();
        }
        let stop = say!(
            "The pattern needs {needed} more letters and the text has only {left}, so the search stops.",
            needed = self.sweep.x.len() - self.sweep.k(),
            left = self.sweep.t.len() - self.sweep.j()
        );
        stop.then(self.sweep.tell_done())
    }

    fn total_bound(&self) -> Bound {
        if self.stops_early {
            Bound { formula: "2n−m", value: (2 * self.sweep.t.len()).saturating_sub(self.sweep.x.len()) }
        } else {
            self.sweep.linear_bound()
        }
    }

    fn delay_bound(&self) -> Bound {
        let m = self.sweep.x.len();
        let golden_ratio = (1.0 + 5f64.sqrt()) / 2.0;
        match self.table.kind {
            BorderKind::Longest => Bound { formula: "m", value: m },
            BorderKind::Strict => {
                Bound { formula: "logφ(m+1)", value: ((m + 1) as f64).log(golden_ratio) as usize }
            }
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Compare => self.sweep.ask_how_far(scene),
            Event::Shift if self.sweep.last_shift().matched > 0 => {
                let Shift { matched, distance } = self.sweep.last_shift();
                let agreed = self.sweep.x.say_factor(0..matched);
                let hint = match self.table.kind {
                    BorderKind::Longest => {
                        say!("The longest border of {agreed} comes to lie where {agreed} ended.", agreed)
                    }
                    BorderKind::Strict => say!(
                        "The strict border of {agreed} comes to lie where {agreed} ended. With none, the \
                         pattern passes the letter that failed.",
                        agreed
                    ),
                };
                scene
                    .ask(
                        say!("{agreed} has agreed. By how many places does the pattern move?", agreed),
                        distance,
                    )
                    .hint(hint);
            }
            _ => {}
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::Start => (line::START, self.sweep.tell_start()),
            Event::Compare => (line::COMPARE, self.sweep.tell_comparison()),
            Event::Found => (line::REPORT, self.sweep.tell_found()),
            Event::Shift => (line::SHIFT, self.tell_shift()),
            Event::Done => (line::DONE, self.tell_done()),
        };
        let code = match (&self.table.kind, self.stops_early) {
            (BorderKind::Longest, false) => line::CODE,
            (BorderKind::Longest, true) => EARLY_CODE,
            (BorderKind::Strict, false) => STRICT_CODE,
            (BorderKind::Strict, true) => EARLY_STRICT_CODE,
        };
        (line.reworded(code), sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let x = self.sweep.x;
        self.sweep.draw(scene, event, Room::Whole);
        let looked_up = (event == Event::Shift).then(|| self.sweep.last_shift().matched);
        let compared = (event == Event::Compare).then(|| self.sweep.compared());
        let kept = looked_up.and_then(|k| self.table.of(k)).unwrap_or(0);
        let letter = |index| {
            let role = Role::Current.when(compared == Some(index));
            cell(x.at(index)).role(role).group((index < kept).then_some(BORDER_GROUP))
        };
        let entry = |prefix| self.table.cell(prefix).role(Role::Used.when(looked_up == Some(prefix)));
        scene
            .strips(PATTERN, x.len().max(1), looked_up.unwrap_or(self.sweep.k()).saturating_sub(1))
            .rank(Rank::Side)
            .strip("x", letter)
            .strip(self.table.label(), |index| entry(index + 1))
            .explain(|_, index| self.table.explain(x, index + 1));
        self.draw_spine(event, scene);
        self.sweep.draw_cost(scene, self.total_bound(), Some(self.delay_bound()));
    }
}
