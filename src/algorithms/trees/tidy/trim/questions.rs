//! What practice asks: which state gets the next mark. Any that could is right.

use super::{Event, Trimming};
use crate::algorithms::trees::wording::{say_set, say_state};
use crate::engine::{Scene, say};
use crate::model::State;

/// The other right answers are found from all the rules, for each frame.
const MOST_RULES: usize = 200;

impl Trimming<'_> {
    pub(super) fn ask(&self, scene: &mut Scene, event: Event) {
        let input = self.input;
        match event {
            _ if input.rules.len() > MOST_RULES => {}
            Event::Reach(rule) => self.ask_reached(scene, input.rules[rule].to),
            Event::Use(need) => self.ask_useful(scene, need.state),
            Event::Done => {
                let useless = say_set(input, (0..input.len()).filter(|&q| !self.is_useful[q]));
                scene
                    .ask(say!("Which set of states does trimming remove?"), useless)
                    .hint(say!("A state stays only if some accepting run uses it."));
            }
        }
    }

    fn ask_reached(&self, scene: &mut Scene, new: State) {
        let input = self.input;
        let was_reached = |q: State| q != new && self.is_reached(q);
        let ready = input
            .rules
            .iter()
            .filter(|rule| !was_reached(rule.to) && rule.children.iter().all(|&q| was_reached(q)));
        scene
            .ask(say!("Which state can be marked as reached next? Give one."), say_state(input, new))
            .or(ready.map(|rule| input.names[rule.to].clone()))
            .hint(say!(
                "Look for a rule all of whose children are reached. A leaf's rule has none to wait for."
            ));
    }

    fn ask_useful(&self, scene: &mut Scene, new: State) {
        let input = self.input;
        let was_useful = |q: State| q != new && self.is_useful[q];
        let finals = input.finals.ones().filter(|&q| self.is_reached(q));
        let applying = input
            .rules
            .iter()
            .filter(|rule| was_useful(rule.to) && rule.children.iter().all(|&q| self.is_reached(q)));
        let needed = finals.chain(applying.flat_map(|rule| rule.children.iter().copied()));
        scene
            .ask(say!("Which state can be marked as useful next? Give one."), say_state(input, new))
            .or(needed.filter(|&q| !was_useful(q)).map(|q| input.names[q].clone()))
            .hint(say!(
                "It is reached and final, or a child in a rule that can apply and leads to a useful state."
            ));
    }
}
