//! Each letter as a bar over its image, the morphism, and the words so far.

use std::ops::Range;

use super::{Event, Iteration, MOST_SHOWN, PastWord};
use crate::algorithms::combinatorics::spaced_group;
use crate::engine::{
    Cell, Heading, Line, Role, Scene, Sentence, Show, Value, cell, faint, mark, pseudo_code, say,
};
use crate::model::{Letter, prose};
use crate::views::Labelled;

const IMAGE: Heading = Heading::new("image", "Each letter over its image");
const MORPHISM: Heading = Heading::new("morphism", "Morphism");
pub(super) const WORDS: Heading = Heading::new("words", "Words");

const MOST_IMAGES: usize = 200;
/// So many letters on each side of the one being replaced have a bar.
const BARRED: usize = 160;
/// The words that stand over the latest.
const MOST_ANCESTORS: usize = 5;
/// Of a longer image only the length is asked for.
const LONGEST_ASKED: usize = 16;

pseudo_code!(mod line {
    REPEAT: "again and again:",
    REPLACE: "    replace each letter by its image",
    DONE: "return the last word",
});

/// Of the word after so many rounds.
fn word_name(rounds: usize) -> String {
    format!("w{}", prose::subscript(rounds))
}

/// The letters of the word after so many rounds, each over the columns of what it has become.
struct Generation {
    rounds: usize,
    bars: Vec<Labelled>,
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
            Some(image) if image.is_empty() => {
                say!(
                    "Letter {position} of {old} is {letter}, whose image is ε, so it vanishes.",
                    position,
                    old,
                    letter
                )
            }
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
            said.then(say!("So far {new} has {length} {length:letter|letters}.", new, length))
        }
    }

    fn tell_done(&self) -> Sentence {
        let said = say!(
            "{name} = {word} has {length} {length:letter|letters}.",
            name = Value::name(word_name(self.rounds)),
            word = self.old.say(),
            length = self.old.len()
        );
        let Some(growth @ 1..) = self.growth else { return said };
        let mortal = self.mortal_letters();
        said.then(if self.old[self.old.len() - growth..].iter().all(|letter| mortal.contains(letter)) {
            say!("It starts with the word before, but what it adds dies out, so the words will stop growing.")
        } else {
            say!("Each word starts with the one before and is longer, so they tend to an infinite word.")
        })
    }

    fn letter_cell(&self, letter: Letter) -> Cell {
        cell(self.old.name(letter)).group(self.group(letter))
    }

    fn image_length(&self, letter: Letter) -> usize {
        self.images.get(&letter).map_or(1, |image| image.len())
    }

    /// The word being rewritten, around the letter just `replaced`.
    fn rewritten(&self, replaced: usize) -> Generation {
        let first = replaced.saturating_sub(BARRED);
        let written: usize = self.old[first..=replaced].iter().map(|&letter| self.image_length(letter)).sum();
        let mut end = self.new.len() - written;
        let bar = |at: usize| {
            let start = end;
            end += self.image_length(self.old[at]);
            (start..end, self.letter_cell(self.old[at]).role(Role::Current.when(at == replaced)))
        };
        Generation {
            rounds: self.rounds,
            bars: (first..self.old.len().min(replaced + BARRED)).map(bar).collect(),
        }
    }

    /// The word before that of so many `rounds`, whose letters have these `columns`, if both are held whole.
    fn parent(&self, rounds: usize, columns: &[Range<usize>]) -> Option<Generation> {
        let past = self.history.get(rounds.checked_sub(1)?)?;
        if past.beginning.len() < past.length || columns.len() < self.history.get(rounds)?.length {
            return None;
        }
        let edge = |child: usize| child.checked_sub(1).map_or(0, |before| columns[before].end);
        let mut children = 0;
        let bar = |&letter: &Letter| {
            let start = edge(children);
            children += self.image_length(letter);
            (start..edge(children), self.letter_cell(letter))
        };
        Some(Generation { rounds: rounds - 1, bars: past.beginning.iter().map(bar).collect() })
    }

    /// The words that stand over the latest, the nearest first.
    fn ancestors(&self, replaced: Option<usize>) -> Vec<Generation> {
        let nearest = match replaced {
            Some(replaced) => Some(self.rewritten(replaced)),
            None => self
                .parent(self.rounds, &Vec::from_iter((0..self.old.len().min(BARRED)).map(|at| at..at + 1))),
        };
        let earlier = |later: &Generation| {
            let columns = Vec::from_iter(later.bars.iter().map(|(columns, _)| columns.clone()));
            self.parent(later.rounds, &columns)
        };
        std::iter::successors(nearest, earlier).take(MOST_ANCESTORS).collect()
    }

    fn draw_image(&self, replaced: Option<usize>, scene: &mut Scene) {
        let latest = if replaced.is_some() { &self.new } else { &self.old };
        let fresh = latest.len() - replaced.map_or(0, |at| self.image_length(self.old[at]));
        let ancestors = self.ancestors(replaced);
        let foreseen =
            ancestors.first().and_then(|nearest| nearest.bars.last()).map_or(0, |(columns, _)| columns.end);
        let focus = replaced.map_or(0, |_| latest.len().saturating_sub(1));
        let mut pane = scene.strips(IMAGE, foreseen.max(latest.len()).max(1), focus).lead();
        for Generation { rounds, bars } in ancestors.into_iter().rev() {
            pane = pane.bars(faint(word_name(rounds)), bars);
        }
        pane.strip(&word_name(self.rounds + usize::from(replaced.is_some())), |at| {
            latest
                .get(at)
                .map_or(mark("·"), |&letter| self.letter_cell(letter).role(Role::New.when(at >= fresh)))
        });
    }

    fn draw_morphism(&self, replaced: Option<usize>, scene: &mut Scene) {
        let letters: Vec<Letter> = self.images.keys().copied().take(MOST_IMAGES).collect();
        let used = replaced.and_then(|at| letters.iter().position(|&letter| letter == self.old[at]));
        scene.list(MORPHISM, letters.len(), used.unwrap_or(0), |index| {
            let letter = letters[index];
            let image = cell(self.images[&letter].whole()).right_of(self.old.name(letter), " ↦ ");
            vec![image.role(Role::Current.when(used == Some(index))).group(spaced_group(index))]
        });
    }

    /// Asks about a whole word, before its first letter is replaced.
    fn ask(&self, event: Event, scene: &mut Scene) {
        if !matches!(event, Event::Replace(0) | Event::Done) || self.old.len() > MOST_SHOWN {
            return;
        }
        let old = Value::name(word_name(self.rounds));
        let new = Value::name(word_name(self.rounds + 1));
        let length: usize = self.old.iter().map(|&letter| self.image_length(letter)).sum();
        if length > LONGEST_ASKED || matches!(event, Event::Done) {
            scene
                .ask(say!("How many letters has {new}, the image of {old}?", new, old), length)
                .hint(say!("Count each letter of {old} as many times as its image is long.", old));
            return;
        }
        let mut image = self.old.alike("");
        for letter in self.old.chunks(1) {
            image.extend(self.images.get(&letter[0]).map_or(letter, |image| image));
        }
        scene
            .ask(
                say!("What is {new}, the image of {old} = {word}?", new, old, word = self.old.say()),
                image.say(),
            )
            .hint(say!("Replace all its letters at once, each by its image, and keep their order."));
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
        self.ask(event, scene);
        let replaced = if let Event::Replace(at) = event { Some(at) } else { None };
        self.draw_image(replaced, scene);
        self.draw_morphism(replaced, scene);
        scene.list(WORDS, self.history.len(), self.history.len() - 1, |index| {
            let PastWord { beginning, length } = &self.history[index];
            let mut cells = vec![faint(format!("{} ", word_name(index)))];
            cells.extend(beginning.iter().map(|&letter| self.letter_cell(letter)));
            if *length == 0 {
                cells.push(cell("ε"));
            } else if beginning.len() < *length {
                cells.push(faint("…"));
            }
            cells.push(faint(format!("  ({length})")).in_next_column());
            cells
        });
    }
}
