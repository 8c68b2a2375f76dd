//! What practice asks. A position may be typed with its letter, as in `a1`, or as its number.

use super::{Event, Glushkov, Position};
use crate::engine::{Scene, Sentence, Value, say};
use crate::model::Transitions;

fn say_states(positions: impl Iterator<Item = Position>) -> Value {
    Value::set(positions.map(Value::state))
}

impl Glushkov<'_> {
    pub(super) fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Sets(node) => self.ask_sets(node, scene),
            Event::Follow { node, operand } => self.ask_follow(node, operand, scene),
            Event::States => {
                let question = say!("The states are 0 and the positions' numbers. Which are final?");
                let hint = say!(
                    "A run stops on the letter that ends its word, or at the start if the word is empty."
                );
                let finals = (0..self.leaves.len()).filter(|&position| self.is_final(position));
                scene.ask(question, say_states(finals)).hint(hint);
            }
            Event::Transitions(p) => self.ask_transitions(p, scene),
            Event::Number | Event::Done => {}
        }
    }

    fn ask_positions(&self, scene: &mut Scene, question: Sentence, positions: &[Position], hint: Sentence) {
        let numbers = say_states(positions.iter().copied()).to_string();
        scene.ask(question, self.say_set(positions)).or([numbers]).hint(hint);
    }

    /// For the end to which more operands contribute, and else for each end in turn.
    fn ask_sets(&self, node: usize, scene: &mut Scene) {
        let expression = self.say_numbered(node);
        let outer = self.outer_operands(node);
        let is_first_asked = if outer.leading.len() == outer.trailing.len() {
            !self.reached.is_multiple_of(2)
        } else {
            outer.leading.len() > outer.trailing.len()
        };
        let hint = |of_several| match self.tree.expr(node).operands() {
            [_] => say!("A word that is not empty starts and ends as the operand's words do."),
            _ => of_several,
        };
        if is_first_asked {
            let question = say!("Which positions can come first in a word of {expression}?", expression);
            let rule =
                say!("Any branch of a union can start it; a factor can if all before it can be empty.");
            self.ask_positions(scene, question, &self.first[node], hint(rule));
        } else {
            let question = say!("Which positions can come last in a word of {expression}?", expression);
            let rule = say!("Any branch of a union can end it; a factor can if all after it can be empty.");
            self.ask_positions(scene, question, &self.last[node], hint(rule));
        }
    }

    fn ask_follow(&self, node: usize, operand: usize, scene: &mut Scene) {
        let linked = self.say_letters(&self.linked);
        let part = self.say_numbered(operand);
        let question = if self.tree.expr(node).operands().len() == 1 {
            say!(
                "When {part} is repeated, which positions of the next turn can follow {linked}?",
                part,
                linked
            )
        } else {
            say!("Which positions of the next factor, {part}, can follow {linked}?", part, linked)
        };
        let hint = say!("Where one part ends, the next goes on with a letter that can start it.");
        self.ask_positions(scene, question, &self.first[operand], hint);
    }

    /// About the letter of its last successor.
    fn ask_transitions(&self, p: Position, scene: &mut Scene) {
        let alphabet = self.automaton.alphabet();
        let successors = self.successors(p);
        let Some(a) = successors.last().and_then(|&q| self.letters_into(q).pop()) else { return };
        let letter = alphabet.say_letter(a);
        let question = say!(
            "To which states does {letter} lead from {state}?",
            letter,
            state = Value::state(p).group(p)
        );
        let hint = say!("Of the positions that can come next, take those whose letter is {letter}.", letter);
        let targets = successors.iter().copied().filter(|&q| self.letters_into(q).contains(&a));
        scene.ask(question, say_states(targets)).hint(hint);
    }
}
