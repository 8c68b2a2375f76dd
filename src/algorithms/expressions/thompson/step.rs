//! What is said and asked when a node gets its fragment.

use super::{Fragment, Joint};
use crate::algorithms::expressions::say_node;
use crate::engine::{Line, Scene, Sentence, ToValue, Value, pseudo_code, say};
use crate::model::expr::ExprKind;
use crate::views::SyntaxTree;

pseudo_code!(pub mod line {
    LETTER: "a letter: two states, and a transition",
    UNION: "e+f: a new way in and out, ε to and from each",
    PRODUCT: "e·f: ε from e's way out to f's way in",
    STAR: "e*: a new way in and out; ε to skip, ε to repeat",
    DONE: "the root's way in is initial, its way out final",
});

pub const MERGING_CODE: &[&str] =
    &[line::CODE[0], line::CODE[1], "e·f: merge e's way out with f's way in", line::CODE[3], line::CODE[4]];

impl Fragment {
    pub fn say_start(self) -> Value {
        Value::state(self.start)
    }

    pub fn say_end(self) -> Value {
        Value::state(self.end)
    }
}

/// A node that has just got its fragment.
pub struct Step<'a> {
    pub joint: Joint,
    pub tree: &'a SyntaxTree<'a>,
    pub node: usize,
    pub whole: Fragment,
    /// Of its operands.
    pub parts: Vec<Fragment>,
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
            ExprKind::Concat(_) if self.joint == Joint::Merged => self.tell_merged(),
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
                "The leaf {expression} gets two states of its own, and is read from {start} to {end}.",
                expression,
                start,
                end
            ),
        }
    }

    fn tell_merged(&self) -> Sentence {
        let merger = |pair: &[Fragment]| {
            say!("{start} into {end}", start = pair[1].say_start(), end = pair[0].say_end()).to_value()
        };
        say!(
            "For {expression}, each factor starts where the one before ends: merge {mergers}. That is safe, \
             since nothing enters a way in and nothing leaves a way out.",
            expression = say_node(self.tree, self.node),
            mergers = Value::list(self.parts.windows(2).map(merger))
        )
    }

    fn ask_merged(&self, scene: &mut Scene, first: Fragment, second: Fragment) {
        let question = say!(
            "Next comes {expression}. Which state is merged into {end}?",
            expression = say_node(self.tree, self.node),
            end = first.say_end()
        );
        scene
            .ask(question, second.say_start())
            .hint(say!("Each factor starts where the one before it ends."));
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

    pub fn ask(&self, scene: &mut Scene) {
        let whole = self.whole;
        let (from, targets, hint) = match (self.kind(), &self.parts[..]) {
            (ExprKind::Union(_), parts) => (
                whole.start,
                parts.iter().map(|part| part.start).collect(),
                say!("The new way in guesses a branch, and enters that branch's fragment."),
            ),
            (ExprKind::Concat(_), &[first, second, ..]) if self.joint == Joint::Merged => {
                return self.ask_merged(scene, first, second);
            }
            (ExprKind::Concat(_), [first, second, ..]) => {
                (first.end, vec![second.start], say!("Each factor starts where the one before it ends."))
            }
            (ExprKind::Star(_) | ExprKind::Plus(_), [inner]) => (
                inner.end,
                vec![inner.start, whole.end],
                say!("At the end of a turn, a run may go round again or leave."),
            ),
            (ExprKind::Optional(_), [inner]) => (
                whole.start,
                vec![inner.start, whole.end],
                say!("A run may read the optional part or skip it."),
            ),
            _ => return,
        };
        let question = say!(
            "Next comes {expression}, from {start} to {end}. To which states will ε lead from {from}?",
            expression = say_node(self.tree, self.node),
            start = whole.say_start(),
            end = whole.say_end(),
            from = Value::state(from)
        );
        scene.ask(question, Value::set(targets.into_iter().map(Value::state))).hint(hint);
    }
}
