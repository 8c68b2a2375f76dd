//! The word over copies of itself, each moved by a period.

use super::{Event, Periods};
use crate::algorithms::combinatorics::spaced_group;
use crate::engine::{Heading, Line, Role, Scene, Sentence, Show, Value, cell, mark, pseudo_code, say};
use crate::model::prose;
use crate::views;

const COPIES: Heading = Heading::new("copies", "The word, moved by each period");

const MOST_COPIES: usize = 12;
/// Its hue is neither of the two that the blocks have.
const BORDER_GROUP: usize = 3;

pseudo_code!(mod line {
    PERIOD: "each border of k letters gives the period n − k",
    ROOT: "if the least period p divides n, the root is w[1..p]; else it is w",
});

impl Periods<'_> {
    fn tell_period(&self, p: usize) -> Sentence {
        if p == self.w.len() {
            return say!(
                "Moved by its whole length, the word overlaps itself only on the border {border}. So {p} is \
                 a period, as the length always is.",
                border = self.w.say_factor(0..0).group(BORDER_GROUP),
                p
            );
        }
        say!(
            "Moved by {p}, the word agrees with itself where the two overlap, on the border {border}. So \
             {p} is a period.",
            p,
            border = self.w.say_factor(0..self.w.len() - p).group(BORDER_GROUP)
        )
    }

    fn tell_root(&self) -> Sentence {
        let n = self.w.len();
        let p = self.root_length();
        if n == 0 {
            say!("The empty word has no period, and is a power of itself only.")
        } else if p < n {
            let root = self.w.say_factor(0..p);
            let power = Value::formula(format!("({root}){}", prose::superscript(n / p)));
            say!(
                "The least period, {p}, divides the length {n}. So the word is {power}, and {root} is its \
                 primitive root.",
                p,
                n,
                power,
                root
            )
        } else {
            say!(
                "No period shorter than the word divides its length, {n}. So {word} is primitive: it is its \
                 own root.",
                n,
                word = self.w.say()
            )
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let word = self.w.say();
        match (event, &self.periods[..]) {
            (Event::Period(p), [.., previous, _]) => scene
                .ask(say!("After {previous}, what is the next period of {word}?", previous, word), p)
                .hint(say!("Move the word further until it agrees with itself wherever the two overlap.")),
            (Event::Done, [_, ..]) => scene
                .ask(
                    say!("What is the primitive root of {word}?", word),
                    self.w.say_factor(0..self.root_length()),
                )
                .hint(say!(
                    "It is the shortest word that this one is a power of. Which periods divide the length?"
                )),
            _ => {}
        }
    }
}

impl Show for Periods<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Period(p) => (line::PERIOD, self.tell_period(p)),
            Event::Done => (line::ROOT, self.tell_root()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let w = self.w;
        let count = self.periods.len();
        let block_length = if let Event::Period(p) = event { p } else { self.root_length().max(1) };
        let group = |index: usize| Some(spaced_group(index / block_length % 2));
        let blocks = views::spans_in_view(scene, w.len(), 0, |index| {
            let start = index - index % block_length;
            let label = match event {
                _ if start + block_length > w.len() => "…".to_owned(),
                Event::Period(p) => format!("p = {p}"),
                Event::Done => "root".to_owned(),
            };
            Some((start..start + block_length, cell(label).group(group(index))))
        });
        let shown = match event {
            Event::Period(_) => count.saturating_sub(MOST_COPIES)..count,
            Event::Done => 0..count.min(MOST_COPIES),
        };
        let mut pane =
            views::tinted_text_row(scene, COPIES, w, 0, |_| Role::Plain, group).lead().braces(blocks);
        for &p in &self.periods[shown] {
            let group = (event == Event::Period(p)).then_some(BORDER_GROUP);
            let moved =
                |index: usize| index.checked_sub(p).map_or(mark("·"), |i| cell(w.at(i)).group(group));
            pane = pane.strip(&format!("by {p}"), moved);
        }
        if let Event::Period(p) = event {
            pane.braces([(p..w.len(), cell("border").group(BORDER_GROUP))]);
        }
        scene.counter("periods", count);
    }
}
