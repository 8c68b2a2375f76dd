//! The syntax tree, each node with the ends of its fragment. The workbench draws the automaton.

use super::{Fragment, Step};
use crate::algorithms::expressions::say_node;
use crate::engine::{Line, Role, Scene, Sentence, ToValue, Value, cell, pseudo_code, say};
use crate::model::expr::ExprKind;
use crate::model::{Automaton, State, Transitions};
use crate::views;

pseudo_code!(pub mod line {
    LETTER: "a letter: two states, and a transition",
    UNION: "e+f: a new way in and out, ε to and from each",
    PRODUCT: "e·f: ε from e's way out to f's way in",
    STAR: "e*: a new way in and out; ε to skip, ε to repeat",
    DONE: "the root's way in is initial, its way out final",
});

impl Fragment {
    fn say_start(self) -> Value {
        Value::state(self.start)
    }

    fn say_end(self) -> Value {
        Value::state(self.end)
    }
}

/// The last sentence.
pub(super) fn tell_result(whole: Fragment, result: &Automaton) -> Sentence {
    say!(
        "The whole expression leads from {start} to {end}, with {size}: at most two states for each node.",
        start = whole.say_start(),
        end = whole.say_end(),
        size = views::say_size(result.len(), result.transition_count())
    )
}

impl Step<'_> {
    fn kind(&self) -> &ExprKind {
        self.tree.expr(self.node).kind()
    }

    pub fn line(&self) -> Line {
        match self.kind() {
            ExprKind::Union(_) => line::UNION,
            ExprKind::Concat(_) => line::PRODUCT,
            ExprKind::Star(_) | ExprKind::Plus(_) | ExprKind::Optional(_) => line::STAR,
            _ => line::LETTER,
        }
    }

    pub fn tell(&self) -> Sentence {
        let expression = say_node(self.tree, self.node);
        let start = self.whole.say_start();
        let end = self.whole.say_end();
        match self.kind() {
            ExprKind::Empty => {
                say!("∅ has no word, so nothing joins its states {start} and {end}.", start, end)
            }
            ExprKind::Union(_) => say!(
                "For {expression}, the new state {start} guesses a branch by ε, entering at {branches}; all \
                 end in {end}.",
                expression,
                start,
                branches = Value::joined(self.parts.iter().map(|part| part.say_start()), " or "),
                end
            ),
            ExprKind::Concat(_) => {
                let joint = |pair: &[Fragment]| {
                    say!("from {end} to {start}", end = pair[0].say_end(), start = pair[1].say_start())
                        .to_value()
                };
                say!(
                    "For {expression}, each factor starts where the one before ends: ε leads {joints}.",
                    expression,
                    joints = Value::list(self.parts.windows(2).map(joint))
                )
            }
            ExprKind::Star(_) | ExprKind::Plus(_) | ExprKind::Optional(_) => self.tell_wrapped(),
            _ => say!(
                "The leaf {expression} gets a fragment of its own, which reads just that from {start} to \
                 {end}.",
                expression,
                start,
                end
            ),
        }
    }

    fn tell_wrapped(&self) -> Sentence {
        let expression = say_node(self.tree, self.node);
        let start = self.whole.say_start();
        let end = self.whole.say_end();
        let way_in = self.parts[0].say_start();
        let way_out = self.parts[0].say_end();
        match self.kind() {
            ExprKind::Star(_) => say!(
                "For {expression}, the fragment is wrapped in the new states {start} and {end}: ε from \
                 {start} to {end} skips it, and ε from {way_out} back to {way_in} repeats it.",
                expression,
                start,
                end,
                way_out,
                way_in
            ),
            ExprKind::Plus(_) => say!(
                "For {expression}, the fragment is wrapped in the new states {start} and {end}, and ε from \
                 {way_out} back to {way_in} repeats it.",
                expression,
                start,
                end,
                way_out,
                way_in
            ),
            _ => say!(
                "For {expression}, the fragment is wrapped in the new states {start} and {end}, and ε from \
                 {start} to {end} skips it.",
                expression,
                start,
                end
            ),
        }
    }

    fn ask(&self, scene: &mut Scene) {
        let whole = self.whole;
        let mut ask = |from: State, targets: Vec<State>| {
            let question = say!(
                "Next comes {expression}, from {start} to {end}. To which states will ε lead from {from}?",
                expression = say_node(self.tree, self.node),
                start = whole.say_start(),
                end = whole.say_end(),
                from = Value::state(from)
            );
            scene.ask(question, Value::set(targets.into_iter().map(Value::state)));
        };
        match (self.kind(), self.parts) {
            (ExprKind::Union(_), parts) => ask(whole.start, parts.iter().map(|part| part.start).collect()),
            (ExprKind::Concat(_), [first, second, ..]) => ask(first.end, vec![second.start]),
            (ExprKind::Star(_) | ExprKind::Plus(_), [inner]) => ask(inner.end, vec![inner.start, whole.end]),
            (ExprKind::Optional(_), [inner]) => ask(whole.start, vec![inner.start, whole.end]),
            _ => {}
        }
    }

    pub fn draw(&self, scene: &mut Scene) {
        self.ask(scene);
        let label = |node: usize| {
            let mut label = vec![cell(self.tree.sign(node)).role(Role::Current.when(node == self.node))];
            if let Some(Fragment { start, end }) = self.fragments[node] {
                label.push(cell(format!(" {start}→{end}")).role(Role::Waiting));
            }
            label
        };
        let explain = |node: usize| {
            let expression = say_node(self.tree, node);
            match self.fragments[node] {
                Some(fragment) => say!(
                    "The words of {expression} lead from {start} to {end}.",
                    expression,
                    start = fragment.say_start(),
                    end = fragment.say_end()
                ),
                None => say!("{expression} has no fragment yet.", expression),
            }
        };
        self.tree.draw(scene, Some(self.node), label, explain).note("way in→way out");
    }
}
