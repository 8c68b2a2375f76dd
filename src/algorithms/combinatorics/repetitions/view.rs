//! The word over itself a period further on, and the factor that has the period.

use std::ops::Range;

use super::{Event, Search, Shape};
use crate::algorithms::searching::say_place;
use crate::engine::{
    Heading, Line, Notes, Role, Scene, Sentence, Show, Value, cell, faint, mark, pseudo_code, say,
};
use crate::views;
use crate::views::Labelled;

const OVERLAP: Heading = Heading::new("overlap", "The word against itself");
const CHECKPOINTS: Heading = Heading::new("checkpoints", "Checkpoints");

/// Of the factor on which a period holds.
const PERIODIC_GROUP: usize = 0;
/// A question looks for all the shortest repetitions, so there is none about a longer word.
const LONGEST_ASKED: usize = 200;

pseudo_code!(mod line {
    EACH: "for each period p, until one has a repetition:",
    COMPARE: "    at each multiple of p, compare w with itself p further on",
    EXTEND: "    extend both ways; a long enough run is a repetition",
    DONE: "return the first of the shortest, in alphabet order",
});

impl Shape {
    fn name(self) -> &'static str {
        match self {
            Self::Square => "square",
            Self::Cube => "cube",
            Self::Overlap => "overlap",
        }
    }

    fn tell_form(self) -> Sentence {
        match self {
            Self::Square => say!("A square is a factor uu, where u is not empty."),
            Self::Cube => say!("A cube is a factor uuu, where u is not empty."),
            Self::Overlap => say!("An overlap is a factor xuxux, where x is a letter."),
        }
    }

    fn say(self) -> Value {
        Value::text(self.name())
    }
}

impl Search<'_> {
    /// The factor on which the period holds.
    fn periodic(&self) -> Range<usize> {
        self.run.start..self.run.end + self.p
    }

    fn say_periodic(&self) -> Value {
        self.w.say_factor(self.periodic()).group(PERIODIC_GROUP)
    }

    fn tell_mismatch(&self, at: usize) -> Sentence {
        say!(
            "Period {p}: {here} = {letter} and {there} = {other} differ, so no {shape} with this period \
             covers both.",
            p = self.p,
            here = say_place('w', at),
            letter = self.w.say_letter(at),
            there = say_place('w', at + self.p),
            other = self.w.say_letter(at + self.p),
            shape = self.shape.say()
        )
    }

    fn tell_run(&self, at: usize) -> Sentence {
        let length = self.run.len() + self.p;
        let needed = self.shape.length(self.p);
        let shape = self.shape.say();
        let verdict = if length >= needed {
            say!(
                "That is {length} {length:letter|letters}, and enough: the {shape} needs {needed}.",
                length,
                shape,
                needed
            )
        } else {
            say!(
                "That is {length} {length:letter|letters}, and too few: the {shape} needs {needed}.",
                length,
                shape,
                needed
            )
        };
        let said = say!(
            "Round position {position}, the period {p} holds on {factor}.",
            position = at + 1,
            p = self.p,
            factor = self.say_periodic()
        );
        if length >= needed && self.checkpoint_after(at) + self.p < self.w.len() {
            return said.then(verdict).then(say!("A later one may come first in alphabet order."));
        }
        said.then(verdict)
    }

    fn tell_done(&self) -> Sentence {
        if self.found.is_none() {
            return self.tell_result();
        }
        let choice = say!(
            "No {shape} in it is shorter, or as short and earlier in alphabet order.",
            shape = self.shape.say()
        );
        self.tell_result().then(choice)
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let word = self.w.say();
        let shape = self.shape.say();
        match &self.found {
            Some(found) => say!(
                "{word} is not {shape}-free: it has the {shape} {factor} at {start}, with the period {p}.",
                word,
                shape,
                factor = self.w.say_factor(found.clone()).group(PERIODIC_GROUP),
                start = found.start + 1,
                p = self.p
            ),
            None if self.w.is_empty() => {
                say!("{word} is {shape}-free: it has no letter to repeat.", word, shape)
            }
            None if self.w.len() < self.shape.length(1) => say!(
                "{word} is {shape}-free: the shortest {shape} has {least} letters, and it has only {n}.",
                word,
                shape,
                least = self.shape.length(1),
                n = self.w.len()
            ),
            None => say!(
                "{word} is {shape}-free: no period that fits in its {n} {n:letter|letters} lasts long \
                 enough.",
                word,
                shape,
                n = self.w.len()
            ),
        }
    }

    fn draw_word(&self, checkpoint: Option<usize>, scene: &mut Scene) {
        let &Self { w, p, .. } = self;
        let found = self.found.clone().unwrap_or_default();
        let run =
            if checkpoint.is_some() { self.run.clone() } else { found.start..found.end.saturating_sub(p) };
        let tie = |at: usize| {
            let is_in_play = checkpoint.is_some() && at + p < w.len();
            let ends_run = at == run.end || (at + 1 == run.start && !run.is_empty());
            if run.contains(&at) {
                mark("│").role(Role::Accepted)
            } else if is_in_play && ends_run {
                mark("✗").role(Role::Rejected)
            } else {
                mark(if is_in_play && (at + 1).is_multiple_of(p) { "·" } else { "" })
            }
        };
        let factor = if checkpoint.is_some() && !run.is_empty() { self.periodic() } else { found };
        let focus = checkpoint.unwrap_or(factor.start);
        let copies = views::spans_in_view(scene, w.len(), focus, |at| {
            factor.contains(&at).then(|| self.copy_at(&factor, at))
        });
        let needed = self.shape.length(p);
        let goal = (!factor.is_empty()).then(|| {
            let label = cell(format!("needs {needed}")).role(Role::verdict(factor.len() >= needed));
            (factor.start..factor.start + needed, label)
        });
        let role = |at| Role::Current.when(checkpoint == Some(at)).or(Role::Accepted.when(run.contains(&at)));
        let repeated =
            |at| if factor.contains(&at) { cell(w.at(at)).group(PERIODIC_GROUP) } else { cell("") };
        views::text_row(scene, OVERLAP, w, focus, role)
            .lead()
            .strip("", tie)
            .strip(&format!("+{p}"), |at| cell(w.at(at + p)).role(tie(at).role.or(Role::Faint)))
            .strip("", |_| cell(""))
            .strip("factor", repeated)
            .braces(copies)
            .braces(goal)
            .note("· checkpoint");
    }

    /// The brace under a letter of a periodic `factor`: a whole period, or the start of one.
    fn copy_at(&self, factor: &Range<usize>, at: usize) -> Labelled {
        let start = at - (at - factor.start) % self.p;
        let end = factor.end.min(start + self.p);
        (start..end, cell(if end - start == self.p { "u" } else { "…" }).group(PERIODIC_GROUP))
    }

    fn ask_for_repetition(&self, scene: &mut Scene) {
        let &Self { w, p, .. } = self;
        let length = self.shape.length(p);
        let factors = (0..(w.len() + 1).saturating_sub(length)).map(|start| start..start + length);
        let has_period =
            |factor: &Range<usize>| w[factor.start..factor.end - p] == w[factor.start + p..factor.end];
        let question = say!(
            "Which is a shortest {shape} in {word}? Answer none if it has none.",
            shape = self.shape.say(),
            word = w.say()
        );
        scene
            .ask(question, Value::or_none(self.found.clone().map(|factor| w.say_factor(factor))))
            .or(factors
                .filter(|factor| self.found.is_some() && has_period(factor))
                .map(|factor| w.show(factor)))
            .hint(self.shape.tell_form());
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let is_on_screen = self.found.is_some() && self.periodic().len() >= self.shape.length(self.p);
        match event {
            Event::Checkpoint(at) if !self.run.is_empty() => {
                let question = say!(
                    "What is the longest factor with the period {p} that covers positions {here} and \
                     {there}?",
                    p = self.p,
                    here = at + 1,
                    there = at + self.p + 1
                );
                scene.ask(question, self.say_periodic()).hint(say!(
                    "Move both positions left together while their letters agree, and then right."
                ));
            }
            Event::Done if !is_on_screen && self.w.len() <= LONGEST_ASKED => self.ask_for_repetition(scene),
            Event::Checkpoint(_) | Event::Done => {}
        }
    }
}

impl Search<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Checkpoint(at) => {
                let factor = if self.run.is_empty() { faint("–") } else { cell(self.say_periodic()) };
                let length = if self.run.is_empty() { 0 } else { self.periodic().len() };
                notes.row(
                    CHECKPOINTS,
                    [
                        ("period", cell(self.p)),
                        ("at", cell(at + 1)),
                        ("it holds on", factor),
                        ("length", cell(length)),
                        ("needed", cell(self.shape.length(self.p))),
                    ],
                );
            }
            Event::Done if self.found.is_some() => notes.result(OVERLAP),
            Event::Done => {}
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Checkpoint(at) if self.run.is_empty() => (line::COMPARE, self.tell_mismatch(at)),
            Event::Checkpoint(at) => (line::EXTEND, self.tell_run(at)),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        let checkpoint = if let Event::Checkpoint(at) = event { Some(at) } else { None };
        self.draw_word(checkpoint, scene);
        scene.counter("period", self.p);
        scene.verdict(self.found.is_none());
    }
}
