//! The fragments, nested as the expression is, with the newest outlined; the expression and its tree.

use std::collections::BTreeMap;

use super::nesting::{Nest, Placed};
use super::step::{MERGING_CODE, Step, line};
use super::{Event, Fragment, Joint, Thompson};
use crate::algorithms::expressions::{ROOT, say_node};
use crate::engine::{
    Cell, Diagram, Edge, Enclosure, Heading, Line, Notes, Place, Rank, Role, Scene, Sentence, Show, cell, say,
};
use crate::model::expr::ExprKind;
use crate::model::{Editable, State, Transitions, prose, sorted_set};
use crate::views;
use crate::views::{Picture, Spelling};

const FRAGMENTS: Heading = Heading::new("diagram", "Fragments");
const FRAGMENTS_TABLE: Heading = Heading::new("fragments-table", "Fragments, from the inside out");
/// Only so many new transitions can be in view, and each edge that is drawn searches them.
const MOST_LIT: usize = 200;
/// Of the expression on an outline or a folded fragment, in characters.
const LONGEST_LABEL: usize = 16;
/// A shorter brace has no room for its fragment's ends.
const FEWEST_SIGNS_LABELLED: usize = 4;

impl Thompson<'_> {
    fn step(&self, node: usize) -> Step<'_> {
        Step {
            joint: self.joint,
            tree: &self.tree,
            node,
            whole: self.fragment(node),
            parts: self.parts(node),
        }
    }

    /// A node's fragment now that its way in may have been merged away.
    fn current_fragment(&self, node: usize) -> Fragment {
        let Fragment { start, end } = self.fragment(node);
        Fragment { start: self.merged_into.get(&start).copied().unwrap_or(start), end }
    }

    fn is_left(&self, q: State) -> bool {
        !self.merged_into.contains_key(&q)
    }

    fn state_count(&self) -> usize {
        self.automaton.len() - self.merged_into.len()
    }

    fn transition_count(&self) -> usize {
        self.automaton.transition_count() - self.stale_transitions
    }

    fn tell_result(&self) -> Sentence {
        let whole = self.fragment(ROOT);
        say!(
            "The whole expression leads from {start} to {end}, with {size}: at most two states for each \
             node.",
            start = whole.say_start(),
            end = whole.say_end(),
            size = views::say_size(self.state_count(), self.transition_count())
        )
    }

    fn explain_node(&self, node: usize) -> Sentence {
        let expression = say_node(&self.tree, node);
        match self.fragments[node].map(|_| self.current_fragment(node)) {
            Some(fragment) => say!(
                "The words of {expression} lead from {start} to {end}.",
                expression,
                start = fragment.say_start(),
                end = fragment.say_end()
            ),
            None => say!("{expression} has no fragment yet.", expression),
        }
    }

    fn label(&self, node: usize) -> Cell {
        cell(prose::clipped(&self.tree.show(node), LONGEST_LABEL))
    }

    /// Of the fragments that are built. One that is folded is a dashed edge, which reads its expression.
    fn nested(&self, nest: &Nest, current: Option<usize>) -> Diagram {
        let mut built = nest.fragments();
        built.retain(|placed| self.fragments[placed.node].is_some());
        let ends = |placed: &Placed| {
            let Fragment { start, end } = self.fragment(placed.node);
            [(start, placed.way_in), (end, placed.way_out)].into_iter().filter(|&(q, _)| self.is_left(q))
        };
        let places: BTreeMap<State, Place> = built.iter().flat_map(ends).collect();
        let states: Vec<State> = places.keys().copied().collect();
        let picture = self.picture(current).places(|q| places[&q]);
        // A merger starts a new layout, in which the lost states take no room.
        let epoch = nest.node + (self.tree.len() + 1) * self.merged_into.len();
        let mut diagram = Diagram { epoch, omitted: 0, ..picture.graph_of(&states) };
        for placed in &built {
            let node = placed.node;
            let Fragment { start, end } = self.current_fragment(node);
            let is_inner = node != nest.node && !self.tree.expr(node).operands().is_empty();
            if placed.is_folded {
                diagram.edges.retain(|edge| (edge.from, edge.to) != (start, end));
                diagram.edges.push(Edge { is_dashed: true, ..Edge::new(start, end, self.label(node)) });
            } else if is_inner || current == Some(node) {
                let subtree = node..node + self.tree.expr(node).size();
                let inside = built.iter().filter(|inner| subtree.contains(&inner.node)).flat_map(ends);
                let label = self.label(node).role(Role::Current.when(current == Some(node)));
                diagram.enclosures.push(Enclosure { vertices: sorted_set(inside.map(|(q, _)| q)), label });
            }
        }
        diagram
    }

    /// The new states of `current` are lit, and the ends of its operands, which the new transitions join.
    fn picture(&self, current: Option<usize>) -> Picture<'_, Editable> {
        let whole = self.fragment(current.unwrap_or(ROOT));
        let parts = current.map(|node| self.parts(node)).unwrap_or_default();
        let is_end_of = |fragment: &Fragment, q| q == fragment.start || q == fragment.end;
        let added = &self.added[..self.added.len().min(MOST_LIT)];
        Picture::editable(&self.automaton)
            .states(move |q| {
                let is_joined = parts.iter().take(MOST_LIT).any(|part| is_end_of(part, q));
                Role::Used.when(is_joined).or(Role::New.when(current.is_some() && is_end_of(&whole, q)))
            })
            .edges(move |p, _, q| Role::New.when(added.contains(&(p, q))))
            .focus(whole.end, 0)
    }

    fn draw_fragments(&self, scene: &mut Scene, current: Option<usize>) {
        let picture = self.picture(current);
        // The result is shown with all its states, even where they cannot be nested.
        let nest = Nest::around(&self.tree, current.unwrap_or(ROOT));
        let diagram = match nest.filter(|nest| current.is_some() || nest.is_complete) {
            Some(nest) => self.nested(&nest, current),
            None => {
                let mut diagram = Diagram { epoch: self.tree.len(), ..picture.graph() };
                diagram.nodes.retain(|node| self.is_left(node.id));
                diagram.edges.retain(|edge| self.is_left(edge.from));
                diagram
            }
        };
        let has_folds = diagram.edges.iter().any(|edge| edge.is_dashed);
        let note = if has_folds { "older ones are folded to an edge" } else { "" };
        picture.explained(scene, FRAGMENTS, diagram).lead().note(note);
    }

    /// Under the expression, a brace for each fragment that is not yet part of a larger one.
    fn draw_expression(&self, scene: &mut Scene, current: Option<usize>) {
        let Some(mut spelling) = Spelling::of(&self.tree) else { return };
        if let Some(node) = current {
            spelling.mark(node, Role::Used);
        }
        let brace = |node: usize| {
            let Fragment { start, end } = self.fragments[node]?;
            let is_outermost = node == ROOT || self.fragments[self.tree.parent(node)].is_none();
            let is_current = current == Some(node);
            let columns = spelling.columns(node);
            let is_labelled = is_current || columns.len() >= FEWEST_SIGNS_LABELLED;
            let ends = if is_labelled { format!("{start}→{end}") } else { String::new() };
            let is_braced = is_outermost && (is_current || columns.len() > 1);
            is_braced.then(|| (columns, cell(ends).role(Role::Current.when(is_current))))
        };
        spelling.draw(scene, current.unwrap_or(ROOT)).braces((0..self.tree.len()).filter_map(brace));
    }

    fn draw_tree(&self, scene: &mut Scene, current: usize) {
        let label = |node: usize| {
            let role =
                Role::Current.when(node == current).or(Role::Faint.when(self.fragments[node].is_none()));
            vec![cell(self.tree.sign(node)).role(role)]
        };
        self.tree.draw(scene, Some(current), label, |node| self.explain_node(node)).rank(Rank::Extra);
    }
}

impl Thompson<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        let Event::Built(node) = event else { return notes.result(FRAGMENTS) };
        let Fragment { start, end } = self.fragment(node);
        let added = self.added.iter().map(|(p, q)| format!("{p}→{q}"));
        let is_leaf = self.tree.expr(node).operands().is_empty();
        let is_merger =
            self.joint == Joint::Merged && matches!(self.tree.expr(node).kind(), ExprKind::Concat(_));
        let joints = if is_merger {
            let parts = self.parts(node);
            prose::joined(
                parts.windows(2).map(|pair| format!("{} into {}", pair[1].start, pair[0].end)),
                ", ",
            )
        } else if is_leaf {
            String::new()
        } else {
            prose::joined(added, ", ")
        };
        let head =
            if self.joint == Joint::Merged { "new ε-transitions, mergers" } else { "new ε-transitions" };
        notes.row(
            FRAGMENTS_TABLE,
            [
                ("expression", cell(self.tree.show(node))),
                ("start", cell(start)),
                ("end", cell(end)),
                (head, cell(joints)),
            ],
        );
    }
}

impl Show for Thompson<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::Built(node) => {
                let step = self.step(node);
                (step.line(), step.tell())
            }
            Event::Done => (line::DONE, self.tell_result()),
        };
        (if self.joint == Joint::Merged { line.reworded(MERGING_CODE) } else { line }, sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let current = if let Event::Built(node) = event { Some(node) } else { None };
        self.draw_expression(scene, current);
        self.draw_fragments(scene, current);
        if let Some(node) = current {
            self.step(node).ask(scene);
            self.draw_tree(scene, node);
        } else if let Some(result) = &self.result {
            Picture::of(result).table(scene, views::AUTOMATON).rank(Rank::Side);
        } else {
            self.picture(None).table(scene, views::AUTOMATON).rank(Rank::Side);
        }
        scene.counter("states", self.state_count());
        scene.counter("transitions", self.transition_count());
    }
}
