//! The window on the word, and the parts of each length.

use std::collections::BTreeSet;

use super::{Event, Parts};
use crate::engine::{Heading, Line, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::prose;
use crate::views;

const PARTS: Heading = Heading::new("parts", "Parts");

/// Of the factor in the window.
const WINDOW_GROUP: usize = 0;
/// A question goes through the whole word, so there is none about a longer one.
const LONGEST_ASKED: usize = 40;
/// Factors with more letters in all are counted rather than typed.
const MOST_LETTERS_TYPED: usize = 12;

#[derive(Clone, Copy)]
enum Column {
    Prefix,
    Suffix,
    Factors,
}

impl Column {
    const ALL: [Self; 3] = [Self::Prefix, Self::Suffix, Self::Factors];

    fn head(self) -> &'static str {
        match self {
            Self::Prefix => "prefix",
            Self::Suffix => "suffix",
            Self::Factors => "factors",
        }
    }
}

pseudo_code!(mod line {
    START: "ε is a prefix, a suffix and a factor",
    SLIDE: "for each length, slide a window along the word:",
    ENDS: "    the first is a prefix, the last a suffix",
    DONE: "return each factor once",
});

impl Parts<'_> {
    /// The latest length.
    fn width(&self) -> usize {
        self.starts.len() - 1
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "A factor of {word} is a run of its letters with no gap. The empty run is one, and lies at both \
             ends.",
            word = self.w.say()
        )
    }

    fn tell_window(&self, start: usize, first: usize) -> (Line, Sentence) {
        let end = start + self.width();
        let factor = self.w.say_factor(start..end).group(WINDOW_GROUP);
        let position = start + 1;
        let said = if first == start {
            say!("From position {position} the window holds {factor}, a new factor.", position, factor)
        } else {
            say!(
                "From position {position} the window holds {factor}, a factor already met at {first}.",
                position,
                factor,
                first = first + 1
            )
        };
        let ends = match (start == 0, end == self.w.len()) {
            (true, true) => say!("As the whole word, it is a prefix and a suffix."),
            (true, false) => say!("It starts the word, so it is a prefix."),
            (false, true) => say!("It ends the word, so it is a suffix."),
            (false, false) => return (line::SLIDE, said),
        };
        (line::ENDS, said.then(ends))
    }

    fn tell_done(&self) -> Sentence {
        let n = self.w.len();
        say!(
            "{word} has {prefixes} {prefixes:prefix|prefixes}, as many suffixes, and {factors} different \
             {factors:factor|factors}. No word of its length has more than {most}.",
            word = self.w.say(),
            prefixes = n + 1,
            factors = self.count,
            most = n * (n + 1) / 2 + 1
        )
    }

    fn ask_for_factors(&self, scene: &mut Scene) {
        let width = self.width();
        let word = self.w.say();
        let factors: BTreeSet<String> =
            (0..=self.w.len() - width).map(|start| self.w.show(start..start + width)).collect();
        let hint = say!("Slide a window of that length along the word, and take what it holds only once.");
        if factors.len() * width <= MOST_LETTERS_TYPED {
            let question = say!("Which factors of length {width} has {word}? Give a set.", width, word);
            scene.ask(question, Value::set(factors.iter().map(Value::word))).hint(hint);
        } else {
            let question = say!("How many different factors of length {width} has {word}?", width, word);
            scene.ask(question, factors.len()).hint(hint);
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let n = self.w.len();
        match event {
            Event::Window { start: 0, .. } if self.width() < n && n <= LONGEST_ASKED => {
                self.ask_for_factors(scene)
            }
            Event::Done => scene
                .ask(say!("How many prefixes has {word}?", word = self.w.say()), n + 1)
                .hint(say!("A prefix may be empty, and may be the whole word.")),
            Event::Start | Event::Window { .. } => {}
        }
    }
}

impl Show for Parts<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Window { start, first } => self.tell_window(start, first),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| {
            notes.result(PARTS);
        });
        self.ask(event, scene);
        let w = self.w;
        let n = w.len();
        let width = self.width();
        let window = if let Event::Window { start, .. } = event { start..start + width } else { 0..0 };
        let earliest = if let Event::Window { first, .. } = event { first..first + width } else { 0..0 };
        let is_new = earliest == window;
        let group = |index| window.contains(&index).then_some(WINDOW_GROUP);
        views::tinted_text_row(scene, views::WORD, w, window.start, |_| Role::Plain, group)
            .lead()
            .braces([(window.clone(), cell(if is_new { "new" } else { "again" }).group(WINDOW_GROUP))])
            .braces((!is_new).then(|| (earliest, cell("first"))));
        let entry = |length: usize, column: usize| {
            let is_latest = length == width && !window.is_empty();
            match Column::ALL[column] {
                Column::Prefix => {
                    cell(w.show(0..length)).role(Role::New.when(is_latest && window.start == 0))
                }
                Column::Suffix if is_latest && window.end < n => cell(""),
                Column::Suffix => cell(w.show(n - length..n)).role(Role::New.when(is_latest)),
                Column::Factors => {
                    let factors = self.starts[length].iter().map(|&start| w.show(start..start + length));
                    cell(prose::joined(factors, " ")).role(Role::New.when(is_latest && is_new))
                }
            }
        };
        scene
            .table(PARTS, (width + 1, Column::ALL.len()), (width, 0))
            .corner("length")
            .head(|column| cell(Column::ALL[column].head()))
            .stub(cell)
            .cells(entry);
        scene.counter("factors", self.count);
    }
}
