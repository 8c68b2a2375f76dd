//! The fragments, nested as the expression is, with the newest outlined; the expression and its tree.

use std::collections::BTreeMap;

use super::nesting::{Nest, Placed};
use super::{Event, Fragment, Thompson};
use crate::algorithms::expressions::{ROOT, say_node};
use crate::engine::{
    Cell, Diagram, Edge, Enclosure, Heading, Line, Notes, Place, Rank, Role, Scene, Sentence, Show, ToValue,
    Value, cell, pseudo_code, say,
};
use crate::model::expr::ExprKind;
use crate::model::{Editable, State, Transitions, prose, sorted_set};
use crate::views;
use crate::views::{Picture, Spelling, SyntaxTree};

const FRAGMENTS: Heading = Heading::new("diagram", "Fragments");
/// Only so many new transitions can be in view, and each edge that is drawn searches them.
const MOST_LIT: usize = 200;
/// Of the expression on an outline or a folded fragment, in characters.
const LONGEST_LABEL: usize = 16;
/// A shorter brace has no room for its fragment's ends.
const FEWEST_SIGNS_LABELLED: usize = 4;

pseudo_code!(mod line {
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

/// A node that has just got its fragment.
struct Step<'a> {
    tree: &'a SyntaxTree<'a>,
    node: usize,
    whole: Fragment,
    /// Of its operands.
    parts: Vec<Fragment>,
}

impl Step<'_> {
    fn kind(&self) -> &ExprKind {
        self.tree.expr(self.node).kind()
    }

    fn line(&self) -> Line {
        match self.kind() {
            ExprKind::Union(_) => line::UNION,
            ExprKind::Concat(_) => line::PRODUCT,
            ExprKind::Star(_) | ExprKind::Plus(_) | ExprKind::Optional(_) => line::STAR,
            _ => line::LETTER,
        }
    }

    fn tell(&self) -> Sentence {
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
                "The leaf {expression} gets two states of its own, and is read from {start} to {end}.",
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
        let (from, targets, hint) = match (self.kind(), &self.parts[..]) {
            (ExprKind::Union(_), parts) => (
                whole.start,
                parts.iter().map(|part| part.start).collect(),
                say!("The new way in guesses a branch, and enters that branch's fragment."),
            ),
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

impl Thompson<'_> {
    fn step(&self, node: usize) -> Step<'_> {
        Step { tree: &self.tree, node, whole: self.fragment(node), parts: self.parts(node) }
    }

    fn tell_result(&self) -> Sentence {
        let whole = self.fragment(ROOT);
        say!(
            "The whole expression leads from {start} to {end}, with {size}: at most two states for each \
             node.",
            start = whole.say_start(),
            end = whole.say_end(),
            size = views::say_size(self.automaton.len(), self.automaton.transition_count())
        )
    }

    fn explain_node(&self, node: usize) -> Sentence {
        let expression = say_node(&self.tree, node);
        match self.fragments[node] {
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
            [(start, placed.way_in), (end, placed.way_out)]
        };
        let places: BTreeMap<State, Place> = built.iter().flat_map(ends).collect();
        let states: Vec<State> = places.keys().copied().collect();
        let picture = self.picture(current).places(|q| places[&q]);
        let mut diagram = Diagram { epoch: nest.node, omitted: 0, ..picture.graph_of(&states) };
        for placed in &built {
            let node = placed.node;
            let Fragment { start, end } = self.fragment(node);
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
            None => Diagram { epoch: self.tree.len(), ..picture.graph() },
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
        let joints = if is_leaf { String::new() } else { prose::joined(added, ", ") };
        notes.row(
            "Fragments, from the inside out",
            [
                ("expression", cell(self.tree.show(node))),
                ("start", cell(start)),
                ("end", cell(end)),
                ("new ε-transitions", cell(joints)),
            ],
        );
    }
}

impl Show for Thompson<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let Event::Built(node) = event else { return (line::DONE, self.tell_result()) };
        let step = self.step(node);
        (step.line(), step.tell())
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let current = if let Event::Built(node) = event { Some(node) } else { None };
        self.draw_expression(scene, current);
        self.draw_fragments(scene, current);
        if let Some(node) = current {
            self.step(node).ask(scene);
            self.draw_tree(scene, node);
        } else {
            self.picture(None).table(scene, views::AUTOMATON).rank(Rank::Side);
        }
        scene.counter("states", self.automaton.len());
        scene.counter("transitions", self.automaton.transition_count());
    }
}
