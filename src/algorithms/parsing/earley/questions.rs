//! What practice asks: an item that a step adds, and then the number of trees.

use super::{Chart, Event};
use crate::engine::{Scene, Sentence, Value, say};

/// Of the new items, so many count as right answers.
const MOST_TIES: usize = 100;

impl Chart<'_> {
    pub(super) fn ask(&self, scene: &mut Scene, event: Event) {
        let set = self.set() as usize;
        match event {
            Event::Predict { id, first_new, .. } => {
                let given = say!("Set {set} has {item}.", set, item = self.say_item(id));
                let hint = say!("The variable after the dot may begin here, by any of its rules.");
                self.ask_item(scene, given, first_new, hint);
            }
            Event::Complete { id, first_new } => {
                let origin = self.origin(id);
                let given = say!(
                    "Set {set} has {item}, which began at {origin}.",
                    set,
                    item = self.say_item(id),
                    origin
                );
                let hint = say!(
                    "Its variable is found. Look in set {origin} for the items that waited for it.",
                    origin
                );
                self.ask_item(scene, given, first_new, hint);
            }
            Event::Scan { first_new } => {
                let given =
                    say!("Reading {letter} opens set {set}.", letter = self.word.say_letter(set - 1), set);
                let hint = say!("Look in the last set for a dot before that letter, and move it on.");
                self.ask_item(scene, given, first_new, hint);
            }
            Event::Tree if self.trees.len() == 1 => self.ask_count(scene),
            Event::Done if self.trees.is_empty() => scene
                .ask_whether(say!("Is {word} accepted?", word = self.word.say()), self.is_accepted())
                .hint(say!(
                    "After the last letter, some rule of the start must be complete that began at 0."
                )),
            Event::Start | Event::Tree | Event::Done => {}
        }
    }

    /// Any of the items from `first_new` on will do, with its origin or without.
    fn ask_item(&self, scene: &mut Scene, given: Sentence, first_new: usize, hint: Sentence) {
        let spellings = |id: usize| {
            let item = self.say_item(id);
            [item.to_string(), format!("{item} {}", self.origin(id))]
        };
        let question = given.then(say!("Which new item does that add? Give one, as in X -> y.z"));
        scene
            .ask(question, self.say_item(first_new))
            .or((first_new..self.items.len()).take(MOST_TIES).flat_map(spellings))
            .hint(hint);
    }

    fn ask_count(&self, scene: &mut Scene) {
        let answer = self.count.as_ref().map_or(Value::formula("∞"), Value::number);
        scene
            .ask(
                say!("How many parse trees has {word}? Give a number, or inf.", word = self.word.say()),
                answer,
            )
            .hint(say!("Each way to cut a factor among the symbols of a rule gives trees of its own."));
    }
}
