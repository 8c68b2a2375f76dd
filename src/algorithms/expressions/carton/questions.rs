//! What practice asks about each new fragment.

use super::fragment::{F, I, Nullable, state_name};
use super::{Carton, Event};
use crate::algorithms::expressions::say_node;
use crate::engine::{Scene, Value, say};
use crate::model::expr::ExprKind;
use crate::model::{State, sorted_set};

impl Carton<'_> {
    pub(super) fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Built(node) => self.ask_built(node, scene),
            Event::Joined { factor, nullable, .. } => self.ask_joined(factor, nullable, scene),
            Event::Done(_) => {
                let question = say!("The root's fragment is built. Does the result need one more state?");
                let hint = say!("A fragment reads only the words that are not empty.");
                scene.ask_whether(question, self.tree.regex.expr.is_nullable()).hint(hint);
            }
        }
    }

    /// Those of the transitions whose source and target pass a test.
    fn say_letters(&self, is_meant: impl Fn(State, State) -> bool) -> Value {
        let letters = self.fragment.transitions().filter(|&(p, _, q)| is_meant(p, q)).map(|(_, a, _)| a);
        Value::set(sorted_set(letters).into_iter().map(|a| self.tree.regex.alphabet.say_letter(a)))
    }

    fn ask_built(&self, node: usize, scene: &mut Scene) {
        let expression = say_node(&self.tree, node);
        match self.tree.expr(node).kind() {
            ExprKind::Union(_) => {
                let question = say!(
                    "In the fragment of {expression}, which letters lead straight from i to f?",
                    expression
                );
                let hint =
                    say!("The branches share i and f. Such a transition reads a whole word of a branch.");
                scene.ask(question, self.say_letters(|p, q| p == I && q == F)).hint(hint);
            }
            ExprKind::Star(_) | ExprKind::Plus(_) => {
                let question = say!(
                    "{expression} adds the state {joint}. To which states will it lead?",
                    expression,
                    joint = self.say_joint()
                );
                let hint = say!(
                    "It copies the transitions that leave i, and then each one into f gets a copy into it."
                );
                let leaving = self.fragment.transitions().filter(|&(p, ..)| p == self.states - 1);
                let targets = sorted_set(leaving.map(|(.., q)| q)).into_iter().map(state_name);
                scene.ask(question, Value::set(targets.map(Value::state))).hint(hint);
            }
            _ => {}
        }
    }

    fn ask_joined(&self, factor: usize, nullable: Nullable, scene: &mut Scene) {
        let factor = say_node(&self.tree, factor);
        if nullable.left {
            let question = say!("Once the factor {factor} is joined on, which letters leave i?", factor);
            let hint = say!("They are those that can start a word. Can what precedes the factor be empty?");
            scene.ask(question, self.say_letters(|p, _| p == I)).hint(hint);
        } else {
            let question = say!("Once the factor {factor} is joined on, which letters enter f?", factor);
            let hint = say!("They are those that can end a word so far. Can the factor be empty?");
            scene.ask(question, self.say_letters(|_, q| q == F)).hint(hint);
        }
    }
}
