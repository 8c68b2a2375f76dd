//! What practice asks while a monoid is listed.

use super::{Element, Event, Fate, IDENTITY, Monoid, Trial};
use crate::engine::{Scene, Sentence, Value, say};
use crate::model::Transitions;

/// Of a larger automaton, the image of one state is asked for.
const MOST_STATES_ASKED: usize = 6;

impl Monoid {
    /// Asks what `x` does to the states. The question calls it `name`.
    pub fn ask_for_map(&self, name: Value, x: Element, hint: Sentence, scene: &mut Scene) {
        let automaton = &self.automaton;
        if automaton.len() > MOST_STATES_ASKED || !automaton.is_deterministic() {
            let Some(&q) = automaton.initial.first() else { return };
            let question = say!(
                "To which states does {name} lead from {q}? Give a set.",
                name,
                q = automaton.say_state(q)
            );
            scene.ask(question, automaton.say_set(self.image(x, q))).hint(hint);
            return;
        }
        let states = Value::list(automaton.states().map(|q| automaton.say_state(q)));
        let question = if automaton.states().all(|q| automaton.edges(q).count() == self.letters()) {
            say!("Where does {name} send {states}? Give the images in that order.", name, states)
        } else {
            say!(
                "Where does {name} send {states}? Give the images in that order, with - for none.",
                name,
                states
            )
        };
        let images = automaton.states().map(|q| Value::state(self.image_text(x, q)));
        scene.ask(question, Value::joined(images, ", ")).hint(hint);
    }

    fn ask_about_trial(&self, trial: Trial, scene: &mut Scene) {
        let alphabet = &self.automaton.alphabet;
        let word = Value::word(self.show_trial(trial));
        let result = self.result(trial);
        let prefix = self.say(self.prefix(trial));
        let letter = alphabet.say_letter(self.last_letter(trial));
        match self.fates[trial] {
            // A letter's map is a column of the automaton.
            Fate::New if self.prefix(trial) == IDENTITY => {}
            Fate::New => {
                let hint = say!(
                    "Take the row of {prefix}, and move each state in it on by {letter}.",
                    prefix,
                    letter
                );
                self.ask_for_map(word, result, hint, scene);
            }
            Fate::Rule => {
                let earlier = alphabet.show(&self.word(result));
                let rule = Value::formula(format!("{word} → {earlier}"));
                scene
                    .ask(say!("{word} is no new element. Which row acts as it does?", word), rule)
                    .or([earlier, self.name(result)])
                    .hint(say!(
                        "Move each state in the row of {prefix} on by {letter}, and look for those images.",
                        prefix,
                        letter
                    ));
            }
            Fate::Skipped => {
                let rule = self.blocking_rule(trial);
                let left = self.show_trial(rule);
                let whole = format!("{left} → {}", alphabet.show(&self.word(self.result(rule))));
                scene
                    .ask(
                        say!("{word} needs no computing. Which rule applies to it?", word),
                        Value::formula(whole),
                    )
                    .or([left])
                    .hint(say!(
                        "Look for a rule whose left side is a factor of the word. That side is enough."
                    ));
            }
        }
    }

    fn ask_for_a_product(&self, scene: &mut Scene) {
        let x = self.len() - 1;
        let y = self.len() / 2;
        let product = self.read(x, &self.word(y)).unwrap_or(IDENTITY);
        let [x, y] = [x, y].map(|factor| self.say(factor));
        scene
            .ask(say!("All the elements are found. Which of them is {x} · {y}?", x, y), self.say(product))
            .hint(say!("Apply one row and then the other, or join the two words and rewrite by the rules."));
    }

    pub(super) fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Identity => {}
            Event::Trial(trial) => self.ask_about_trial(trial, scene),
            Event::Done => self.ask_for_a_product(scene),
        }
    }
}
