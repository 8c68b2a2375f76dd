//! The tree with its context lit, beside the pumped one.

use super::{Context, Pump, Pumped};
use crate::algorithms::trees::wording::{say_state, say_tree};
use crate::algorithms::trees::{RULES, TREE};
use crate::engine::{Cell, Heading, Line, Role, Scene, Sentence, Show, Value, pseudo_code, say};
use crate::model::prose;
use crate::views::tree::{NODES, STARS};
use crate::views::{self, RulePicture};

const PUMPED: Heading = Heading::new("pumped", "Pumped");
/// A tree with more nodes is drawn round its context.
const LARGEST_WHOLE: usize = 100;
/// In characters, of which each may take four bytes.
const LONGEST_CONTEXT: usize = 30;
/// Of a tree with more nodes, practice asks only for the size.
const LARGEST_TYPED: usize = 9;

pseudo_code!(mod line {
    FIND: "find one state at a node and at a descendant",
    REPEAT: "repeat the context between the two",
});

impl Pump<'_> {
    fn say_state_at(&self, node: usize) -> Value {
        say_state(self.automaton, self.states[node]).group(self.states[node])
    }

    fn state_at(&self, node: usize) -> Cell {
        views::tree::state(self.automaton, self.states[node])
    }

    fn say_context(&self, Context { top, hole }: Context) -> Value {
        let written = self.tree.written(top, Some(hole), 4 * LONGEST_CONTEXT);
        Value::formula(prose::clipped(&written, LONGEST_CONTEXT))
    }

    fn tell_no_repetition(&self) -> Sentence {
        say!(
            "No state repeats along a branch of this run. In a run on a tree of more than {count} \
             {count:level|levels}, some state must.",
            count = self.automaton.len()
        )
    }

    fn tell_repetition(&self, context: Context) -> Sentence {
        say!(
            "The state {state} occurs twice on one branch. So the context {context} leads from {state} back \
             to {state}.",
            state = self.say_state_at(context.top),
            context = self.say_context(context)
        )
    }

    fn tell_pumped(&self, context: Context, pumped: &Pumped) -> Sentence {
        say!(
            "With {context} taken {exponent} {exponent:time|times}, the run still fits, so {tree} is \
             accepted too.",
            context = self.say_context(context),
            exponent = self.exponent,
            tree = say_tree(&pumped.tree)
        )
    }

    fn explain(&self, node: usize) -> Sentence {
        let label = Value::letter(self.tree.label(node));
        say!("The run gives this {label} the state {state}.", label, state = self.say_state_at(node))
    }

    fn draw_tree(&self, scene: &mut Scene) {
        let tree = self.tree;
        let is_inside = |node: usize| {
            self.context.is_some_and(|Context { top, hole }| {
                tree.subtree(top).contains(&node) && !tree.subtree(hole).contains(&node)
            })
        };
        let paint = |node: usize| {
            let is_end = self.context.is_some_and(|Context { top, hole }| node == top || node == hole);
            let mark = views::state_mark(self.state_at(node).role(Role::New.when(is_end)));
            (Role::New.when(tree.parent(node).is_some_and(is_inside)), mark)
        };
        let focus = self.context.map(|context| context.top).filter(|_| tree.len() > LARGEST_WHOLE);
        views::tree::term(scene, TREE, tree, focus, paint, |node| self.explain(node)).note(NODES);
    }

    fn draw_pumped(&self, scene: &mut Scene, Pumped { tree, origins }: &Pumped) {
        let paint = |node: usize| {
            // The copies take turns, so that each can be told from the next.
            let link = match tree.parent(node).and_then(|parent| origins[parent].copy) {
                Some(copy) if copy % 2 == 0 => Role::New,
                Some(_) => Role::Used,
                None => Role::Plain,
            };
            (link, views::state_mark(self.state_at(origins[node].node)))
        };
        views::tree::term(scene, PUMPED, tree, None, paint, |node| self.explain(origins[node].node));
    }

    fn ask(&self, scene: &mut Scene, context: Context, pumped: &Pumped) {
        let given = say!(
            "The context {context} is taken {exponent} {exponent:time|times}.",
            context = self.say_context(context),
            exponent = self.exponent
        );
        let hint = say!(
            "Each copy of the context goes into the hole of the one above it. The rest of the tree stays."
        );
        if pumped.tree.len() <= LARGEST_TYPED {
            scene.ask(given.then(say!("Which tree does that give?")), say_tree(&pumped.tree)).hint(hint);
        } else {
            scene.ask(given.then(say!("How many nodes has the tree then?")), pumped.tree.len()).hint(hint);
        }
    }
}

impl Show for Pump<'_> {
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        match (self.context, &self.pumped) {
            (None, _) => (line::FIND, self.tell_no_repetition()),
            (Some(context), None) => (line::FIND, self.tell_repetition(context)),
            (Some(context), Some(pumped)) => (line::REPEAT, self.tell_pumped(context, pumped)),
        }
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        self.draw_tree(scene);
        if let Some(pumped) = &self.pumped {
            self.draw_pumped(scene, pumped);
        } else {
            RulePicture::of(self.automaton)
                .groups(Some)
                .list(scene, RULES, None, |_| Role::Plain)
                .note(STARS);
        }
        scene.counter("exponent", self.exponent);
        if let (Some(context), Some(pumped)) = (self.context, &self.pumped) {
            self.ask(scene, context, pumped);
        }
    }
}
