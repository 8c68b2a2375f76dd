//! The expression, the fragment being built, and the last one that waits.

use super::fragment::{F, Fragment, I, Nullable, state_name};
use super::{Carton, Event};
use crate::algorithms::expressions::{explain_node, say_node};
use crate::engine::{
    Diagram, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::expr::ExprKind;
use crate::model::{Automaton, Names, State, Transitions, prose};
use crate::views;
use crate::views::{Picture, Spelling};

const WAITING: Heading = Heading::new("waiting", "Waiting");
const FRAGMENT: Heading = Heading::new("fragment", "Fragment");
/// Of the expression that names the waiting fragment, in characters.
const LONGEST_NOTE: usize = 20;

pseudo_code!(mod line {
    LETTER: "a letter: i ─x→ f",
    UNION: "e+f: merge the two i, and the two f",
    PRODUCT: "e·f: merge e's f with f's i; bypass an empty one",
    STAR: "e*: add a state that is both a copy of i and of f",
    DONE: "if ε is in the language, add a state for it",
});

impl Carton<'_> {
    /// The state that was added last.
    pub(super) fn say_joint(&self) -> Value {
        Value::state(state_name(self.states - 1))
    }

    fn tell_built(&self, node: usize) -> (Line, Sentence) {
        let expression = say_node(&self.tree, node);
        match self.tree.expr(node).kind() {
            ExprKind::Union(_) => (
                line::UNION,
                say!(
                    "For {expression}, the branches share one i and one f. Nothing enters i or leaves f, so \
                     a run cannot change branch.",
                    expression
                ),
            ),
            ExprKind::Star(_) | ExprKind::Plus(_) => (
                line::STAR,
                say!(
                    "For {expression}, the new state {joint} copies the transitions into f and those out of \
                     i: there one turn ends and the next begins.",
                    expression,
                    joint = self.say_joint()
                ),
            ),
            ExprKind::Optional(_) => (
                line::STAR,
                say!("{expression} adds only ε, which these automata leave aside until the end.", expression),
            ),
            ExprKind::Empty | ExprKind::Epsilon => (
                line::LETTER,
                say!("{expression} has no non-empty word, so nothing joins i to f.", expression),
            ),
            _ => (line::LETTER, say!("The leaf {expression} is read by one step from i to f.", expression)),
        }
    }

    fn tell_joined(&self, factor: usize, nullable: Nullable) -> Sentence {
        let joint = self.say_joint();
        let mut said = say!(
            "The factor {factor} is joined on: the old f and its own i become the state {joint}.",
            factor = say_node(&self.tree, factor),
            joint
        );
        if nullable.left {
            said =
                said.then(say!("What precedes can be empty, so what leaves {joint} also leaves i.", joint));
        }
        if nullable.right {
            said = said.then(say!("The factor can be empty, so what enters {joint} also enters f.", joint));
        }
        said
    }

    fn tell_result(&self, result: &Automaton) -> Sentence {
        let size = views::say_size(result.len(), result.transition_count());
        if self.tree.regex.expr.is_nullable() {
            say!(
                "The language has ε, so the lone state {state} is added, initial and final. That makes \
                 {size}.",
                state = result.say_state(self.states),
                size
            )
        } else {
            say!("ε is not in the language, so the root's automaton is the result: {size}.", size)
        }
    }

    /// Without the states of other fragments. `joint` is lit, with its transitions.
    fn diagram(&self, fragment: &Fragment, joint: Option<State>) -> Diagram {
        let names = Names::computed(self.states, state_name);
        let whole = Automaton::new(self.tree.regex.alphabet.clone(), names, [I], [F], fragment.transitions());
        let mut kept = whole.accessible();
        kept.insert(F);
        let lit = kept.ones().position(|q| Some(q) == joint);
        Picture::of(&whole.restricted(&kept))
            .states(|q| Role::New.when(lit == Some(q)))
            .edges(|p, _, q| Role::New.when(lit == Some(p) || lit == Some(q)))
            .graph()
    }

    /// With a brace under what the fragment stands for, and one under each part that waits.
    fn draw_expression(&self, scene: &mut Scene, node: usize, factor: Option<usize>) {
        let Some(mut spelling) = Spelling::of(&self.tree) else { return };
        let newest = factor.unwrap_or(node);
        spelling.mark(newest, Role::Used);
        let mut built = spelling.columns(node);
        if factor.is_some() && self.tree.children(node).last() != factor {
            built.end = spelling.columns(newest).end;
        }
        let waiting = self.waiting.iter().map(|waiting| (spelling.columns(waiting.node), cell("")));
        spelling.draw(scene, newest).braces(waiting.chain([(built, cell("").role(Role::Current))]));
    }

    /// `factor` is the one just joined, if `node` is a product.
    fn draw_fragments(&self, scene: &mut Scene, node: usize, factor: Option<usize>) {
        let tree = &self.tree;
        let role = |other| Role::Current.when(other == node).or(Role::Used.when(Some(other) == factor));
        let label = |other| vec![cell(tree.sign(other)).role(role(other))];
        self.draw_expression(scene, node, factor);
        tree.draw(scene, Some(node), label, |other| explain_node(tree, other)).rank(Rank::Extra);
        if let Some(waiting) = self.waiting.last() {
            let diagram = Diagram { epoch: waiting.node, ..self.diagram(&waiting.fragment, None) };
            let note = prose::clipped(&tree.show(waiting.node), LONGEST_NOTE);
            scene.diagram(WAITING, diagram).rank(Rank::Side).note(note);
        } else {
            scene.paragraphs(WAITING, vec![vec![faint("No other fragment waits.")]]);
        }
        let has_joint =
            factor.is_some() || matches!(tree.expr(node).kind(), ExprKind::Star(_) | ExprKind::Plus(_));
        // Each step has a layout to itself. A factor has had a step before, so its second is numbered apart.
        let epoch = factor.map_or(node, |factor| tree.len() + factor);
        let diagram = self.diagram(&self.fragment, has_joint.then_some(self.states - 1));
        scene.diagram(FRAGMENT, Diagram { epoch, ..diagram }).lead();
    }
}

impl Carton<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        let Event::Built(node) = event else { return };
        if !self.tree.expr(node).operands().is_empty() {
            notes.quote();
            notes.keep_as(FRAGMENT.numbered(node), format!("For {}", self.tree.show(node)));
        }
    }
}

impl<'a> Show for Carton<'a> {
    type Event = Event<'a>;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Built(node) => self.tell_built(node),
            Event::Joined { factor, nullable, .. } => (line::PRODUCT, self.tell_joined(factor, nullable)),
            Event::Done(result) => (line::DONE, self.tell_result(result)),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        match event {
            Event::Built(node) => self.draw_fragments(scene, node, None),
            Event::Joined { product, factor, .. } => self.draw_fragments(scene, product, Some(factor)),
            Event::Done(result) => views::result(scene, views::AUTOMATON, result),
        }
    }
}
