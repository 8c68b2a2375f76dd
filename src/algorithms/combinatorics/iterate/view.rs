//! A word over its image, the morphism, and the words so far.

use super::{Event, Iteration, PastWord};
use crate::algorithms::combinatorics::spaced_group;
use crate::engine::{Heading, Line, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::model::{Letter, Text, prose};
use crate::views;

const IMAGE: Heading = Heading::new("image", "Its image");
const MORPHISM: Heading = Heading::new("morphism", "Morphism");
pub(super) const WORDS: Heading = Heading::new("words", "Words");

const MOST_IMAGES: usize = 200;

pseudo_code!(mod line {
    REPEAT: "again and again:",
    REPLACE: "    replace each letter by its image",
    DONE: "return the last word",
});

/// Of the word after so many rounds.
fn word_name(rounds: usize) -> String {
    format!("w{}", prose::subscript(rounds))
}

impl Iteration {
    fn group(&self, letter: Letter) -> Option<usize> {
        self.images.keys().position(|&key| key == letter).map(spaced_group)
    }

    fn tell_replacement(&self, at: usize) -> Sentence {
        let position = at + 1;
        let old = Value::name(word_name(self.rounds));
        let letter = self.old.say_letter(at).group(self.group(self.old[at]));
        let said = match self.images.get(&self.old[at]) {
            Some(image) => say!(
                "Letter {position} of {old} is {letter}, whose image {image} is appended.",
                position,
                old,
                letter,
                image = image.say()
            ),
            None => say!(
                "Letter {position} of {old} is {letter}, which has no image and stays.",
                position,
                old,
                letter
            ),
        };
        let new = Value::name(word_name(self.rounds + 1));
        let length = self.new.len();
        if position == self.old.len() {
            said.then(say!("{new} is complete, with {length} {length:letter|letters}.", new, length))
        } else {
            said.then(say!("{new} has so far {length} {length:letter|letters}.", new, length))
        }
    }

    fn tell_done(&self) -> Sentence {
        let said = say!(
            "{name} = {word} has {length} {length:letter|letters}.",
            name = Value::name(word_name(self.rounds)),
            word = self.old.say(),
            length = self.old.len()
        );
        if self.is_nested && self.rounds > 0 {
            said.then(say!("Each word starts with the one before, so they tend to an infinite word."))
        } else {
            said
        }
    }

    fn draw_words(&self, replaced: Option<usize>, scene: &mut Scene) {
        let Self { old, new, .. } = self;
        let letter = |word: &Text, at: usize| {
            cell(word.at(at)).group(word.get(at).and_then(|&letter| self.group(letter)))
        };
        scene
            .strips(views::WORD, old.len().max(1), replaced.unwrap_or(0))
            .ruler()
            .strip("", |at| letter(old, at).role(Role::Current.when(replaced == Some(at))));
        if let Some(replaced) = replaced {
            let image_length = self.images.get(&old[replaced]).map_or(1, |image| image.len());
            let fresh = new.len() - image_length..new.len();
            scene
                .strips(IMAGE, new.len().max(1), new.len().saturating_sub(1))
                .strip("", |at| letter(new, at).role(Role::New.when(fresh.contains(&at))));
        }
    }

    fn draw_morphism(&self, replaced: Option<usize>, scene: &mut Scene) {
        let letters: Vec<Letter> = self.images.keys().copied().take(MOST_IMAGES).collect();
        let used = replaced.and_then(|at| letters.iter().position(|&letter| letter == self.old[at]));
        scene.list(MORPHISM, letters.len(), used.unwrap_or(0), |index| {
            let letter = letters[index];
            let text = format!("{} ↦ {}", self.old.name(letter), self.images[&letter].whole());
            vec![cell(text).role(Role::Current.when(used == Some(index))).group(spaced_group(index))]
        });
    }
}

impl Show for Iteration {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Replace(at) => (line::REPLACE, self.tell_replacement(at)),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let replaced = if let Event::Replace(at) = event { Some(at) } else { None };
        self.draw_words(replaced, scene);
        self.draw_morphism(replaced, scene);
        scene.list(WORDS, self.history.len(), self.history.len() - 1, |index| {
            let PastWord { beginning, length } = &self.history[index];
            let mut cells = vec![faint(format!("{} ", word_name(index)))];
            cells
                .extend(beginning.chars().map(|letter| cell(letter).group(self.group(Text::letter(letter)))));
            cells.push(faint(format!("  ({length})")));
            cells
        });
    }
}
