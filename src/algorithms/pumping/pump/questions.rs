//! What practice asks about the run, its cycle and the pumped word.

use super::{Cuts, Event, Pumping, Split};
use crate::engine::{Scene, Value, say};
use crate::model::prose;

impl Pumping<'_> {
    pub(super) fn ask(&self, event: Event, scene: &mut Scene) {
        match (event, self.split) {
            (Event::Cut(index), None) => self.ask_state(index, scene),
            // This step is the first to draw x, y and z.
            (Event::Cut(_), Some(split)) => self.ask_cycle(split, scene),
            (Event::Done, Some(_)) => {
                let power = Value::formula(prose::superscript(self.exponent));
                let hint = say!("Keep x and z, and write y between them as often as the exponent says.");
                let pumped = self.dfa.alphabet.say_word(&self.pumped);
                scene.ask(say!("Which word is xy{power}z?", power), pumped).hint(hint);
            }
            _ => {}
        }
    }

    fn ask_state(&self, index: usize, scene: &mut Scene) {
        let cut = self.cuts[index];
        let before = index.checked_sub(1).map_or(0, |earlier| self.cuts[earlier]);
        if before == cut {
            return;
        }
        let question = say!(
            "From {state}, the run goes on with {factor}. In which state is it then?",
            state = self.dfa.say_state(self.run[before]),
            factor = self.dfa.alphabet.say_word(&self.word[before..cut])
        );
        let hint = say!("Follow the automaton's transitions, one letter at a time.");
        scene.ask(question, self.dfa.say_state(self.run[cut])).hint(hint);
    }

    fn ask_cycle(&self, split: Split, scene: &mut Scene) {
        let prefix = self.say_prefix(split.end);
        let question = say!("After {prefix}, a state repeats. Which factor is y, the one to pump?", prefix);
        let hint = match self.kind {
            Cuts::Everywhere => say!("Find that state, and read the letters between its two visits."),
            Cuts::Chosen => {
                say!("Find that state, and read the letters between the two cuts that find the run in it.")
            }
        };
        let [_, y, _] = self.say_parts(split);
        scene.ask(question, y).hint(hint);
    }
}
