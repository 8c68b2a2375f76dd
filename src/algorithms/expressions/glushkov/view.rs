//! The syntax tree with its sets and the table of what follows what; then the automaton.

use super::{Event, Glushkov, Position, START};
use crate::algorithms::expressions::{ROOT, say_node};
use crate::engine::{
    Cells, Heading, Line, Role, Scene, Sentence, Show, ToValue, Value, cell, pseudo_code, say,
};
use crate::model::expr::ExprKind;
use crate::model::{State, Transitions, prose};
use crate::views;
use crate::views::Picture;

const FOLLOW: Heading = Heading::new("follow", "Follow");
const POSITIONS: Heading = Heading::new("positions", "Positions");
/// Of a set beside a node, in characters.
const LONGEST_SET: usize = 11;

pseudo_code!(mod line {
    NUMBER: "number the letters of the expression",
    SETS: "bottom-up, find nullable, first and last",
    PRODUCT: "    in e·f, first(f) follows last(e)",
    STAR: "    in e*, first(e) follows last(e)",
    FINAL: "final: last, and the start 0 if nullable",
    JOIN: "join 0 to first, and each p to follow(p)",
});

fn say_positions(positions: &[Position]) -> Value {
    Value::set(positions.iter().map(Value::state))
}

impl Glushkov<'_> {
    /// `a₁`.
    fn letter(&self, position: Position) -> String {
        if position == START {
            "0".into()
        } else {
            self.tree.sign(self.leaves[position]) + &prose::subscript(position)
        }
    }

    fn say_letter(&self, position: Position) -> Value {
        Value::letter(self.letter(position))
    }

    fn say_letters(&self, positions: &[Position]) -> Value {
        if positions.is_empty() {
            return say!("no letter").to_value();
        }
        Value::list(positions.iter().map(|&position| self.say_letter(position)))
    }

    fn tell_number(&self) -> Sentence {
        say!(
            "{expression} is read {syntax}. Its {count} {count:letter is|letters are} numbered, so that a \
             run can tell which one it has just read.",
            expression = say_node(&self.tree, ROOT),
            syntax = Value::text(self.tree.regex.syntax.reading()),
            count = self.leaves.len() - 1
        )
    }

    fn tell_sets(&self, node: usize) -> Sentence {
        let expression = say_node(&self.tree, node);
        let outer = self.outer_operands(node);
        let reason = match self.tree.expr(node).kind() {
            ExprKind::Union(_) => {
                say!("In {expression}, a word is a word of one branch, so their sets are joined.", expression)
            }
            ExprKind::Concat(_) if outer.leading.len() > 1 || outer.trailing.len() > 1 => say!(
                "In {expression}, a factor that can be empty lets its neighbour start or end the word.",
                expression
            ),
            ExprKind::Concat(_) => say!(
                "In {expression}, the first factor starts the word and the last one ends it.",
                expression
            ),
            ExprKind::Plus(_) => say!("In {expression}, repeating changes neither end.", expression),
            _ => {
                say!("In {expression}, a word starts and ends as the operand's do, or is empty.", expression)
            }
        };
        let first = say_positions(&self.first[node]);
        let last = say_positions(&self.last[node]);
        reason.then(if self.is_nullable(node) {
            say!("First {first}, last {last}, nullable.", first, last)
        } else {
            say!("First {first}, last {last}, not nullable.", first, last)
        })
    }

    fn tell_follow(&self, node: usize, operand: usize) -> (Line, Sentence) {
        let expression = say_node(&self.tree, node);
        let before = self.say_letters(&self.linked);
        let after = self.say_letters(&self.first[operand]);
        match self.tree.expr(node).kind() {
            ExprKind::Concat(_) => (
                line::PRODUCT,
                say!(
                    "In {expression}, what precedes the factor {factor} can end with {before}, and the \
                     factor starts with {after}: so that can come next.",
                    expression,
                    factor = say_node(&self.tree, operand),
                    before,
                    after
                ),
            ),
            _ => (
                line::STAR,
                say!(
                    "{expression} can start again where it ends: {after} can come after {before}.",
                    expression,
                    after,
                    before
                ),
            ),
        }
    }

    fn tell_states(&self) -> Sentence {
        let last = self.say_letters(&self.last[ROOT]);
        say!("State p means: letter p was just read.").then(if self.is_nullable(ROOT) {
            say!(
                "Final are the letters that can end a word ({last}), and so is 0, as ε is in the language.",
                last
            )
        } else {
            say!(
                "Final are the letters that can end a word ({last}), but not 0, as ε is not in the language.",
                last
            )
        })
    }

    fn tell_transitions(&self, p: Position) -> Sentence {
        let letter = self.say_letter(p);
        let state = Value::state(p);
        let next = self.say_letters(self.successors(p));
        if self.successors(p).is_empty() {
            say!("Nothing can follow {letter}, so state {state} has no transition.", letter, state)
        } else if p == START {
            say!(
                "A word can start with {next}: from {state}, each is reached by reading its own letter.",
                next,
                state
            )
        } else {
            say!(
                "{letter} can be followed by {next}: from {state}, each is reached by reading its own \
                 letter.",
                letter,
                next,
                state
            )
        }
    }

    fn tell_result(&self) -> Sentence {
        say!(
            "Its Glushkov automaton has {states} {states:state|states}, one for each letter and one to \
             start, and {transitions} {transitions:transition|transitions}.",
            states = self.leaves.len(),
            transitions = self.automaton.transition_count()
        )
    }

    /// Whether the step shows the sets of `node`.
    fn is_known(&self, event: Event, node: usize) -> bool {
        event.node().is_some_and(|current| node == current || self.tree.precedes(node, current))
    }

    fn is_linked(&self, event: Event, position: Position) -> bool {
        matches!(event, Event::Follow { .. }) && self.linked.contains(&position)
    }

    fn node_label(&self, event: Event, node: usize) -> Cells {
        let expr = self.tree.expr(node);
        if expr.is_position() {
            let position = self.first[node][0];
            let is_added =
                matches!(event, Event::Follow { operand, .. } if self.first[operand].contains(&position));
            let role = Role::New.when(is_added).or(Role::Used.when(self.is_linked(event, position)));
            return vec![cell(self.letter(position)).role(role)];
        }
        let sign = cell(self.tree.sign(node)).role(Role::Current.when(event.node() == Some(node)));
        if !self.is_known(event, node) || expr.operands().is_empty() {
            return vec![sign];
        }
        let role = if event == Event::Sets(node) { Role::Changed } else { Role::Waiting };
        let set =
            |positions: &[Position]| cell(prose::clipped(&prose::set(positions), LONGEST_SET)).role(role);
        let mut label = vec![set(&self.first[node]), sign, set(&self.last[node])];
        if self.is_nullable(node) {
            label.push(cell("ε").role(role));
        }
        label
    }

    fn explain_node(&self, event: Event, node: usize) -> Sentence {
        let expression = say_node(&self.tree, node);
        if !self.is_known(event, node) && !self.tree.expr(node).is_position() {
            return say!("{expression} has not been reached yet.", expression);
        }
        say!(
            "A word of {expression} starts with one of {first} and ends with one of {last}.",
            expression,
            first = self.say_letters(&self.first[node]),
            last = self.say_letters(&self.last[node])
        )
    }

    fn draw_sets(&self, event: Event, scene: &mut Scene) {
        // The start has no row, so position p is in row p − 1.
        let mut focus = 0;
        if let Event::Follow { node, operand } = event {
            let question = say!(
                "At {expression}, which positions are found to follow {linked}?",
                expression = say_node(&self.tree, node),
                linked = self.say_letters(&self.linked)
            );
            scene.ask(question, say_positions(&self.first[operand]));
            focus = self.linked[0] - 1;
        }
        self.tree
            .draw(
                scene,
                event.node(),
                |node| self.node_label(event, node),
                |node| self.explain_node(event, node),
            )
            .lead()
            .note("{first} node {last}, ε if nullable");
        scene
            .table(FOLLOW, (self.leaves.len() - 1, 1), (focus, 0))
            .stub(|row| cell(self.letter(row + 1)))
            .cells(|row, _| {
                cell(prose::joined(&self.follow[row + 1], ","))
                    .role(Role::Changed.when(self.is_linked(event, row + 1)))
            })
            .explain(|row, _| {
                say!(
                    "So far {letter} can be followed by {next}.",
                    letter = self.say_letter(row + 1),
                    next = self.say_letters(&self.follow[row + 1])
                )
            });
    }

    fn draw_automaton(&self, event: Event, scene: &mut Scene) {
        let row = if let Event::Transitions(p) = event { Some(p) } else { None };
        let filled_rows = if event == Event::Done { State::MAX } else { row.map_or(0, |p| p + 1) };
        let next = |p: Position| cell(prose::set(self.successors(p))).after(format!("{} → ", self.letter(p)));
        let picture = Picture::named(&self.automaton, |q| q.to_string())
            .states(|q| Role::Current.when(row == Some(q)))
            .edges(|p, _, _| Role::New.when(row == Some(p)))
            .filled_before(filled_rows, 0)
            .meaning("follow", next)
            .focus(row.unwrap_or(0), 0);
        views::finished(scene, &picture, POSITIONS, self.automaton.len(), self.automaton.transition_count());
    }
}

impl Event {
    /// The node being worked on.
    fn node(self) -> Option<usize> {
        if let Self::Sets(node) | Self::Follow { node, .. } = self { Some(node) } else { None }
    }
}

impl Show for Glushkov<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Number => (line::NUMBER, self.tell_number()),
            Event::Sets(node) => (line::SETS, self.tell_sets(node)),
            Event::Follow { node, operand } => self.tell_follow(node, operand),
            Event::States => (line::FINAL, self.tell_states()),
            Event::Transitions(p) => (line::JOIN, self.tell_transitions(p)),
            Event::Done => (line::JOIN, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Number | Event::Sets(_) | Event::Follow { .. } => self.draw_sets(event, scene),
            Event::States | Event::Transitions(_) | Event::Done => self.draw_automaton(event, scene),
        }
    }
}
