//! The given words, tiled by those of Y, and the two factorisations that show the next cut.

use super::super::view::{draw_factorisations, say_word, show, word_name};
use super::{Cut, Event, Factorisations, Hull};
use crate::engine::{
    Cell, Heading, Line, Notes, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::{graphemes, prose};
use crate::views::Labelled;

const TILING: Heading = Heading::new("tiling", "X, cut into words of Y");
const BASIS: Heading = Heading::new("basis", "Y");
const ROUNDS: Heading = Heading::new("rounds", "Rounds");

/// So many of the given words are drawn, and so many letters of each.
const MOST_TILED: usize = 8;
const LONGEST_TILED: usize = 160;
/// The name of a word of Y, before its number.
const NAME: char = 'y';

pseudo_code!(mod line {
    START: "Y ← X, without ε",
    CLASH: "while some word is both x·… and xu·… over Y:",
    CUT: "    replace xu by u",
    DONE: "Y is a code, and Y* the free hull of X",
});

/// The hull at one step, whose event may borrow from that round alone.
pub(super) struct Stage<'a>(pub &'a Hull<'a>);

impl Hull<'_> {
    fn say_member(&self, word: &str) -> Value {
        say_word(word).group(self.slot_of(word))
    }

    fn say_product(&self, words: &[&str]) -> Value {
        Value::joined(words.iter().map(|word| self.say_member(word)), "·")
    }

    fn say_basis(&self) -> Value {
        Value::set(self.basis().iter().map(|word| self.say_member(word)))
    }

    fn tell_start(&self) -> Sentence {
        let said = say!(
            "The free hull of X = {set} is the least monoid Y* that holds X, with Y a code. Y starts as X.",
            set = Value::set(self.given.iter().map(|word| say_word(word)))
        );
        if self.given.first().is_some_and(String::is_empty) {
            said.then(say!("Only ε is left out, since every monoid has it."))
        } else {
            said
        }
    }

    fn tell_clash(&self, clash: &Factorisations) -> Sentence {
        say!(
            "Y is not a code: {word} is both {first} and {second}.",
            word = say_word(&clash.ahead.concat()),
            first = self.say_product(&clash.ahead),
            second = self.say_product(&clash.behind)
        )
    }

    fn tell_cut(&self, Cut { long, short, is_known }: Cut) -> Sentence {
        let rest = self.say_member(&long[short.len()..]);
        let long = say_word(long);
        let short = self.say_member(short);
        if is_known {
            return say!(
                "{long} is {short}·{rest}, a product of words of Y, so Y does without it.",
                long,
                short,
                rest
            );
        }
        say!(
            "Over a code the two factorisations come down to one, cut after {short} and after {long}. So \
             the hull holds {rest}, which replaces {long}.",
            short,
            long,
            rest
        )
    }

    fn tell_result(&self) -> Sentence {
        let basis = self.say_basis();
        let count = self.basis().len();
        let given = self.given.iter().filter(|word| !word.is_empty()).count();
        if count == given {
            return say!(
                "No word has two factorisations, so {basis} is a code, and generates its own hull.",
                basis
            );
        }
        say!(
            "{basis} is a code, and generates the free hull. It has {count} {count:word|words} for the \
             {given} of X: a set that is no code always loses one at least.",
            basis,
            count,
            given
        )
    }

    /// The words of Y that make up the start of a given word, each with its extent.
    fn tiles(&self, given: usize) -> Vec<Labelled> {
        let mut start = 0;
        let tile = |&slot: &usize| {
            let extent = start..start + graphemes::of(&self.slots[slot]).take(LONGEST_TILED).count();
            start = extent.end;
            (extent, cell(word_name(NAME, slot)).group(slot))
        };
        self.products[given].iter().map(tile).take_while(|(extent, _)| extent.start < LONGEST_TILED).collect()
    }

    fn draw_tiling(&self, scene: &mut Scene) {
        let tiled = self.given.iter().take(MOST_TILED);
        let words: Vec<Vec<&str>> =
            tiled.map(|word| graphemes::of(word).take(LONGEST_TILED).collect()).collect();
        let longest = words.iter().map(Vec::len).max().unwrap_or(0);
        let is_partial = self.given.len() > MOST_TILED || longest == LONGEST_TILED;
        let note = if is_partial { "only its start" } else { "" };
        let mut pane = scene.strips(TILING, longest.max(1), 0).lead().note(note);
        for (index, word) in words.iter().enumerate() {
            let tiles = self.tiles(index);
            let letter = |at: usize| match tiles.iter().find(|(extent, _)| extent.contains(&at)) {
                Some((_, name)) if at < word.len() => cell(prose::visible(word[at])).group(name.group),
                _ if at == 0 => faint("ε"),
                _ => Cell::default(),
            };
            pane = pane.strip(&word_name('x', index), letter).braces(tiles.clone());
        }
    }

    fn draw_basis(&self, event: Event, scene: &mut Scene) {
        let role = |word: &str| match event {
            Event::Clash(clash) => Role::Used.when(clash.first_words().contains(&word)),
            Event::Cut(Cut { long, short, is_known: false }) => Role::New.when(word == &long[short.len()..]),
            _ => Role::Plain,
        };
        let focus = self.slots.iter().position(|word| role(word) != Role::Plain).unwrap_or(0);
        scene.list(BASIS, self.slots.len(), focus, |slot| match self.slots[slot].as_str() {
            "" => vec![faint(format!("{} is gone", word_name(NAME, slot)))],
            word => {
                let entry = cell(show(word)).right_of(word_name(NAME, slot), " = ");
                vec![entry.role(role(word)).group(slot)]
            }
        });
    }

    fn ask_for_clash(&self, clash: Option<&Factorisations>, scene: &mut Scene) {
        let question = say!(
            "Which word is the first, by length and then by the alphabet, with two factorisations over \
             {set}? Answer none if it is a code.",
            set = self.say_basis()
        );
        scene.ask(question, Value::or_none(clash.map(|clash| say_word(&clash.ahead.concat())))).hint(say!(
            "Begin with two words of which one starts the other, and let the shorter side catch up."
        ));
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Start => {}
            Event::Clash(clash) => self.ask_for_clash(Some(clash), scene),
            Event::Cut(Cut { long, short, .. }) => {
                let question = say!(
                    "Two factorisations of one word begin with {short} and with {long}. Which word must the \
                     hull hold for that?",
                    short = say_word(short),
                    long = say_word(long)
                );
                scene.ask(question, say_word(&long[short.len()..])).hint(say!(
                    "Over a code both are cut alike, so what lies between two cuts is in the monoid."
                ));
            }
            Event::Done => self.ask_for_clash(None, scene),
        }
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Start => notes.quote(),
            Event::Clash(clash) => {
                let [long, short] = clash.first_words();
                let both = [&clash.ahead, &clash.behind].map(|words| self.say_product(words).to_string());
                notes.row(
                    ROUNDS,
                    [
                        ("Y", cell(self.say_basis())),
                        ("two factorisations", cell(both.join(" = "))),
                        ("replace", cell(show(long))),
                        ("by", cell(show(&long[short.len()..]))),
                    ],
                );
            }
            Event::Cut(_) => {}
            Event::Done => notes.result(TILING),
        }
    }
}

impl<'a> Show for Stage<'a> {
    type Event = Event<'a>;

    fn tell(&self, event: Event<'a>) -> (Line, Sentence) {
        let Self(hull) = self;
        match event {
            Event::Start => (line::START, hull.tell_start()),
            Event::Clash(clash) => (line::CLASH, hull.tell_clash(clash)),
            Event::Cut(cut) => (line::CUT, hull.tell_cut(cut)),
            Event::Done => (line::DONE, hull.tell_result()),
        }
    }

    fn draw(&self, event: Event<'a>, scene: &mut Scene) {
        let Self(hull) = self;
        scene.summarise(|notes| hull.summarise(event, notes));
        hull.ask(event, scene);
        hull.draw_tiling(scene);
        let pair = match event {
            Event::Clash(clash) => Some(clash.clone()),
            Event::Cut(Cut { long, short, .. }) => Some(Factorisations::starting(long, short)),
            Event::Start | Event::Done => None,
        };
        if let Some(pair) = pair {
            draw_factorisations(scene, &pair, &hull.slots, NAME);
        }
        hull.draw_basis(event, scene);
    }
}
