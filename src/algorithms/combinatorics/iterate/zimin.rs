//! Zimin's words (Carton §1.3.3): each is two copies of the one before, round a new variable.

use super::MOST_SHOWN;
use super::view::WORDS;
use crate::algorithms::combinatorics::{LONGEST_SAID, ON_A_WORD, word_outcome};
use crate::engine::{Line, Role, Scene, Sentence, Show, Trace, Value, cell, faint, pseudo_code, say};
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::{Result, prose};
use crate::views;
use crate::views::Labelled;

const ORDER: Opt<usize> = Opt::number("order", "The number of variables, up to 26")
    .between(0, 26)
    .random(|dice| dice.number(2..=4).to_string());

pub const ZIMIN: Entry = Entry {
    name: "zimin",
    title: "Zimin words",
    summary: "Build the patterns that every long enough word contains",
    keywords: "mots de Zimin motifs inévitables sesquipower unavoidable",
    options: &[ORDER.spec],
    examples: &["order-four"],
    run,
    ..ON_A_WORD
};

/// What a letter takes, with the copies made to build and print the word.
const LETTER_BYTES: usize = 8;
/// Of the word before, which is shown whole up to order 4.
const LONGEST_HALF: usize = 15;
/// A word of a higher order is wider than a screen, and gets no bars.
const HIGHEST_BARRED: usize = 6;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    Ok(word_outcome(zimin(job.get(ORDER), trace)?, ()))
}

struct Zimin {
    word: String,
    order: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Double,
    Done,
}

fn zimin(order: usize, trace: &mut Trace) -> Result<String> {
    trace.limits().check_bytes(LETTER_BYTES << order, "the word")?;
    let mut z = Zimin { word: String::new(), order: 0 };
    for variable in ('a'..='z').take(order) {
        z.word = format!("{0}{variable}{0}", z.word);
        z.order += 1;
        trace.step(Event::Double, &z)?;
    }
    trace.conclude(Event::Done, &z)?;
    Ok(z.word)
}

pseudo_code!(mod line {
    START: "z₀ ← ε",
    DOUBLE: "for each new variable x:  z ← z x z",
    DONE: "return z",
});

fn word_name(order: usize) -> String {
    format!("z{}", prose::subscript(order))
}

fn group(variable: u8) -> usize {
    usize::from(variable - b'a')
}

/// The copy of the word of an order that a letter is in. It has the hue of the variable in its middle.
fn copy_at(order: usize, at: usize) -> Option<Labelled> {
    let start = at >> order << order;
    let letters = start..start + (1 << order) - 1;
    letters.contains(&at).then(|| (letters, cell(word_name(order)).group(order - 1)))
}

impl Zimin {
    /// At most so many letters of the word of an order, which starts all later ones.
    fn beginning(&self, order: usize, most: usize) -> &str {
        &self.word[..((1 << order) - 1).min(most)]
    }

    fn say(&self, order: usize, most: usize) -> Value {
        Value::word(prose::word(self.beginning(order, most + 1), most))
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let name = |order| Value::name(word_name(order));
        let hint = say!("Each word is two copies of the one before, with the new variable between them.");
        if event == Event::Double && self.word.len() <= LONGEST_HALF {
            let question = say!(
                "The next variable is {variable}. What is {name}?",
                variable = Value::letter(char::from(self.word.as_bytes()[self.word.len() / 2])),
                name = name(self.order)
            );
            scene.ask(question, self.say(self.order, LONGEST_HALF)).hint(hint);
        } else {
            let order = self.order + usize::from(event == Event::Done);
            scene
                .ask(say!("How many letters has {name}?", name = name(order)), (1usize << order) - 1)
                .hint(hint);
        }
    }
}

impl Show for Zimin {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let name = Value::name(word_name(self.order));
        let word = self.say(self.order, LONGEST_SAID);
        match event {
            Event::Double if self.order == 1 => {
                (line::DOUBLE, say!("{name} = {word}: any word but ε contains this pattern.", name, word))
            }
            Event::Double => {
                let middle = self.word.as_bytes()[self.word.len() / 2];
                let said = say!(
                    "{name} = {word}. A long word has two equal blocks, apart, that each contain {half}; \
                     what lies between is {variable}.",
                    name,
                    word,
                    half = self.say(self.order - 1, LONGEST_HALF).group(self.order - 2),
                    variable = Value::letter(char::from(middle)).group(group(middle))
                );
                (line::DOUBLE, said)
            }
            Event::Done if self.order == 0 => (
                line::START,
                say!("{name} = {word} has no variable, so every word contains this pattern.", name, word),
            ),
            Event::Done => (
                line::DONE,
                say!(
                    "{name} = {word} has {length} {length:letter|letters}. Over any finite alphabet, every \
                     long enough word contains this pattern.",
                    name,
                    word,
                    length = self.word.len()
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let length = self.word.len();
        let middle = length / 2;
        let variable_cell = |variable: u8| cell(char::from(variable)).group(group(variable));
        let letter = |at: usize| {
            let role = Role::New.when(event == Event::Double && at == middle);
            self.word.as_bytes().get(at).map_or(faint("ε"), |&variable| variable_cell(variable).role(role))
        };
        let levels: Vec<_> = (2..=self.order.min(HIGHEST_BARRED))
            .map(|order| views::spans_in_view(scene, length, middle, |at| copy_at(order, at)))
            .collect();
        let mut pane = scene.strips(views::WORD, length.max(1), middle).lead().ruler().strip("", letter);
        for copies in levels {
            pane = pane.bars(faint(""), copies);
        }
        scene.list(WORDS, self.order + 1, self.order, |order| {
            let mut cells =
                vec![faint(format!("{} {}", word_name(order), if order == 0 { "ε" } else { "" }))];
            cells.extend(self.beginning(order, MOST_SHOWN).bytes().map(variable_cell));
            cells
        });
    }
}
