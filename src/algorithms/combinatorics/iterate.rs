//! Words made by iteration (Carton §1.3.2–1.3.3): a morphism applied again and again, and Zimin's words.

use std::collections::BTreeMap;

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::notation::{WordReader, lists};
use crate::model::{Letter, Text};
use crate::views;

const MOST_SHOWN: usize = 64;

pub const MORPHISM: Entry = Entry {
    name: "iterate",
    title: "Iterating a morphism",
    summary: "Apply a morphism again and again: Fibonacci, Thue–Morse and more",
    keywords: "morphisme itéré point fixe mot infini Fibonacci Thue-Morse sans carré substitution L-system",
    options: &[
        Opt::text("map", "A word for each letter, as in '0=01, 1=10'")
            .random(|dice| format!("a=a{}, b={}", dice.word(1..3), dice.word(1..3))),
        Opt::WORD.help("The word to start from; if empty, the first letter of the map").or(""),
        Opt::number("times", "How many times to apply it").or("5"),
    ],
    examples: &["thue-morse", "fibonacci-morphism", "thue-ternary"],
    run: |job, trace| {
        let (images, first) = job.read(old_named("map"), &job.declared_alphabet(), trace, read_map)?;
        let start =
            Some(job.letters(old_named("word"), trace)?).filter(|word| !word.is_empty()).unwrap_or(first);
        let state = iterate(images, start, job.old_number("times")?, trace)?;
        Ok(super::word_outcome(state.old.spell(0..state.old.len()), json!({})))
    },
    ..super::ON_A_WORD
};

pub const ZIMIN: Entry = Entry {
    name: "zimin",
    title: "Zimin words",
    summary: "Build the patterns that every long enough word contains",
    keywords: "mots de Zimin motifs inévitables sesquipower unavoidable",
    options: &[Opt::number("order", "The number of variables, up to 26")
        .random(|dice| dice.number(2..=4).to_string())],
    examples: &["order-four"],
    run: |job, trace| {
        let (order, mut zimin) = (job.old_number_in("order", 0..=26)?, Zimin(String::new()));
        trace.limits().check_bytes(8 << order, "the word")?;
        for variable in ('a'..='z').take(order) {
            zimin.0 = format!("{0}{variable}{0}", zimin.0);
            trace.step(false, &zimin)?;
        }
        trace.conclude(true, &zimin)?;
        Ok(super::word_outcome(zimin.0, json!({})))
    },
    ..super::ON_A_WORD
};

/// The images, and the first letter that has one.
fn read_map(reader: &mut WordReader, typed: &str) -> Result<(BTreeMap<Letter, Text>, Text)> {
    let fault = |cause: String| Error::bad(cause).cure("write '0=01, 1=10'");
    let map = lists::map(typed)?;
    let mut images = BTreeMap::new();
    for image in &map {
        let letter: char = image.letter.parse().map_err(|_| {
            fault(format!(
                "`{}` is not one letter, so it can have no image",
                prose::clipped(&image.letter, 40)
            ))
        })?;
        images.insert(Text::letter(letter), Text::new(&reader.of_characters(&image.text)?));
    }
    let first = map.first().ok_or_else(|| fault("the map is empty".into()))?;
    Ok((images, Text::new(&first.letter)))
}

struct Iteration {
    images: BTreeMap<Letter, Text>,
    old: Text,
    new: Text,
    /// How each word began and how long it was, as far as the screen lists them.
    history: Vec<(String, usize)>,
    rounds: usize,
    is_nested: bool,
}

fn iterate(
    images: BTreeMap<Letter, Text>,
    start: Text,
    times: usize,
    trace: &mut Trace,
) -> Result<Iteration> {
    let mut state =
        Iteration { images, old: start, new: Text::new(""), history: Vec::new(), rounds: 0, is_nested: true };
    state.remember();
    while state.rounds < times && !state.old.is_empty() {
        trace.round();
        for at in 0..state.old.len() {
            let letter = &state.old[at..=at];
            state.new.extend(state.images.get(&letter[0]).map_or(letter, |image| image));
            trace.limits().check_bytes(12 * state.new.len(), "the word")?;
            trace.step(Some(at), &state)?;
        }
        state.is_nested &= state.new.len() > state.old.len() && state.new.starts_with(&state.old);
        (state.old, state.rounds) = (std::mem::replace(&mut state.new, Text::new("")), state.rounds + 1);
        state.remember();
    }
    trace.round();
    trace.conclude(None, &state)?;
    Ok(state)
}

impl Iteration {
    fn remember(&mut self) {
        if self.history.len() < MOST_SHOWN {
            self.history.push((self.old.show_up_to(0..self.old.len(), MOST_SHOWN), self.old.len()));
        }
    }

    fn image_length(&self, at: usize) -> usize {
        self.images.get(&self.old[at]).map_or(1, |image| image.len())
    }

    fn hue(&self, letter: Letter) -> Option<usize> {
        self.images.keys().position(|&own| own == letter).map(|index| 2 * index)
    }
}

impl Show for Iteration {
    /// The position whose letter was just replaced.
    type Event = Option<usize>;

    fn code(&self) -> &'static [&'static str] {
        &["again and again:", "    replace each letter by its image", "return the last word"]
    }

    fn tell(&self, event: Option<usize>) -> (usize, String) {
        let (old, new, round) = (&self.old, &self.new, prose::subscript(self.rounds));
        let Some(at) = event else {
            let limit = if self.is_nested && self.rounds > 0 {
                " Each word starts with the one before, so they tend to an infinite word."
            } else {
                ""
            };
            return (3, format!("w{round} = {} has {}.{limit}", old.whole(), counted(old.len(), "letter")));
        };
        let what = match self.images.get(&old[at]) {
            Some(image) => format!("whose image {} is appended", image.whole()),
            None => "which has no image and stays".into(),
        };
        let progress = if at + 1 == old.len() { "is complete, with" } else { "has so far" };
        (
            2,
            format!(
                "Letter {} of w{round} is {}, {what}. w{} {progress} {}.",
                at + 1,
                old.at(at),
                prose::subscript(self.rounds + 1),
                counted(new.len(), "letter")
            ),
        )
    }

    fn draw(&self, event: Option<usize>, scene: &mut Scene) {
        let (old, new) = (&self.old, &self.new);
        let fresh = event.map_or(0..0, |at| new.len() - self.image_length(at)..new.len());
        let letter = |word: &Text, at: usize| {
            cell(word.at(at)).group(word.get(at).and_then(|&letter| self.hue(letter)))
        };
        scene
            .strips("Word", old.len().max(1), event.unwrap_or(0))
            .ruler()
            .strip("", |at| letter(old, at).role(Role::Current.when(event == Some(at))));
        if event.is_some() {
            scene
                .strips("Its image", new.len().max(1), new.len().saturating_sub(1))
                .strip("", |at| letter(new, at).role(Role::New.when(fresh.contains(&at))));
        }
        let clauses: Vec<_> = self.images.iter().take(200).collect();
        let used = event.and_then(|at| clauses.iter().position(|(letter, _)| **letter == old[at]));
        scene.list("Morphism", clauses.len(), used.unwrap_or(0), |index| {
            vec![
                cell(format!("{} ↦ {}", old.name(*clauses[index].0), clauses[index].1.whole()))
                    .role(Role::Current.when(used == Some(index)))
                    .group(2 * index),
            ]
        });
        scene.list("Words", self.history.len(), self.history.len() - 1, |index| {
            let (word, length) = &self.history[index];
            let letters = word.chars().map(|letter| cell(letter).group(self.hue(Text::letter(letter))));
            [faint(format!("w{} ", prose::subscript(index)))]
                .into_iter()
                .chain(letters)
                .chain([faint(format!("  ({length})"))])
                .collect()
        });
    }
}

struct Zimin(String);

impl Zimin {
    fn order(&self) -> usize {
        (self.0.len() + 1).ilog2() as usize
    }

    fn show(&self, order: usize, most: usize) -> String {
        prose::word(&self.0[..((1 << order) - 1).min(most + 1)], most)
    }
}

impl Show for Zimin {
    /// Whether the last word is built.
    type Event = bool;

    fn code(&self) -> &'static [&'static str] {
        &["z₀ ← ε", "for each new variable x:  z ← z x z", "return z"]
    }

    fn tell(&self, is_done: bool) -> (usize, String) {
        let (n, name) =
            (self.order(), format!("z{} = {}", prose::subscript(self.order()), self.show(self.order(), 24)));
        match is_done {
            true => (
                3,
                format!(
                    "{name} has {}. Over any alphabet, every long enough word contains this pattern.",
                    counted(self.0.len(), "letter")
                ),
            ),
            false if n == 1 => (2, format!("{name}: any word but ε contains this pattern.")),
            false => (
                2,
                format!(
                    "{name}. A long word has two equal blocks, apart, that each contain {}; what lies \
                     between is {}.",
                    self.show(n - 1, 15),
                    &self.0[self.0.len() / 2..][..1]
                ),
            ),
        }
    }

    fn draw(&self, is_done: bool, scene: &mut Scene) {
        let (length, middle) = (self.0.len(), self.0.len() / 2);
        let letter = |letter: u8| cell(char::from(letter)).group(usize::from(letter.wrapping_sub(b'a')));
        let own = |at: usize| {
            self.0
                .as_bytes()
                .get(at)
                .map_or(faint("ε"), |&own| letter(own).role(Role::New.when(!is_done && at == middle)))
        };
        let half = |at: usize| {
            views::underline(&if at < middle { 0..middle } else { middle + 1..length }, at).role(Role::Faint)
        };
        scene.strips("Word", length.max(1), middle).ruler().strip("", own).strip("", half);
        scene.list("Words", self.order() + 1, self.order(), |order| {
            let name = faint(format!("z{} {}", prose::subscript(order), if order == 0 { "ε" } else { "" }));
            [name]
                .into_iter()
                .chain(self.0.bytes().take(((1 << order) - 1).min(MOST_SHOWN)).map(letter))
                .collect()
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    fn word(example: &str, times: &str) -> String {
        json_from("iterate", &[example], &[("times", times)])["word"].as_str().unwrap().into()
    }

    #[test]
    fn cartons_three_words() {
        assert_eq!(word("example:fibonacci-morphism", "4"), "01001010");
        let parities: String = (0..256u32).map(|n| if n.count_ones() % 2 == 0 { '0' } else { '1' }).collect();
        assert_eq!(word("example:thue-morse", "8"), parities);
        let ternary = word("example:thue-ternary", "7");
        assert!(ternary.starts_with("21020121012021020120210121020121"));
        assert_eq!(json_from("square-free", &[], &[("word", &ternary)])["holds"], true);
        assert_eq!(json_from("overlap-free", &[], &[("word", &parities)])["holds"], true);
    }

    #[test]
    fn a_letter_of_a_zimin_word_is_the_power_of_two_in_its_position() {
        let expected: String = (1..64u32).map(|at| char::from(b'a' + at.trailing_zeros() as u8)).collect();
        assert_eq!(json_from("zimin", &[], &[("order", "6")])["word"], expected);
    }

    #[test]
    fn letters_may_vanish_or_stay() {
        assert_eq!(json_from("iterate", &[], &[("map", "a=abé, b=ε"), ("times", "2")])["word"], "abéé");
        assert!(error_from("iterate", &[], &[("map", "ab=a")]).contains("one letter"));
    }
}
