//! What practice asks: the steps of a proof by pumping, and why the word matters.

use std::collections::BTreeSet;

use super::{EXPONENTS, Event, Game, Move, Split, escapes, parts, splits, wins_surely};
use crate::engine::{Scene, Value, say};
use crate::model::prose;

fn pumped_part(word: &str, split: Split) -> &str {
    let [_, y, _] = parts(word, split);
    y
}

impl Game {
    fn ask_for_factors(&self, scene: &mut Scene) {
        let word = self.word();
        let factors: BTreeSet<&str> =
            splits(self.bound()).into_iter().map(|split| pumped_part(word, split)).collect();
        let question = say!(
            "The word is {word}, and N = {bound}. Which words may the defender take as y? Give a set.",
            word = Value::word(word),
            bound = self.bound()
        );
        scene
            .ask(question, Value::set(factors.into_iter().map(Value::word)))
            .hint(say!("The lemma wants y ≠ ε and |xy| ≤ N. A proof must answer every such y."));
    }

    fn ask_for_exponents(&self, split: Split, scene: &mut Scene) {
        let [x, y, z] = parts(self.word(), split).map(|part| Value::word(prose::or_epsilon(part)));
        let question = say!(
            "The split is x = {x}, y = {y}, z = {z}. For which i from 0 to {last} is xyⁱz not in L?",
            x,
            y,
            z,
            last = EXPONENTS - 1
        );
        scene
            .ask(question, Value::set(escapes(self.language, self.word(), split).map(Value::number)))
            .hint(say!("Write the word out for each i in turn. Dropping y is pumping too."));
    }

    /// Some languages have no word with which the attacker loses.
    fn ask_about_a_poor_word(&self, scene: &mut Scene) {
        let words = self.language.words(self.bound());
        let Some(word) = words.iter().find(|word| !wins_surely(self.language, word, self.bound())) else {
            return;
        };
        let holds = |split: &Split| escapes(self.language, word, *split).next().is_none();
        let mut safe = splits(self.bound()).into_iter().filter(holds).map(|split| pumped_part(word, split));
        let Some(first) = safe.next() else { return };
        let question = say!(
            "With N = {bound}, {word} is in L but proves nothing. With which y does the defender win? Give \
             one.",
            bound = self.bound(),
            word = Value::word(word)
        );
        scene
            .ask(question, Value::word(first))
            .or(safe.map(String::from))
            .hint(say!("Look for a part that can be dropped or repeated without leaving L."));
    }

    pub(super) fn ask(&self, event: Event, scene: &mut Scene) {
        match (event, self.split) {
            (Event::Played(Move::Word), _) => self.ask_for_factors(scene),
            (Event::Played(Move::Split), Some(split)) => self.ask_for_exponents(split, scene),
            (Event::Played(Move::Exponent), _) => self.ask_about_a_poor_word(scene),
            _ => {}
        }
    }
}
