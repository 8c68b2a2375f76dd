use super::{Event, Glushkov, Position};
use crate::legacy::old_prelude::*;
use crate::model::expr::Term;
use crate::views;

impl Glushkov<'_> {
    /// `a₁`.
    fn letter(&self, position: Position) -> String {
        if position == 0 {
            "0".into()
        } else {
            self.tree.sign(self.leaves[position]) + &prose::subscript(position)
        }
    }

    fn letters(&self, positions: &[Position]) -> String {
        if positions.is_empty() {
            return "no letter".into();
        }
        prose::and(positions.iter().map(|&position| self.letter(position)))
    }

    fn tell_sets(&self, node: usize) -> String {
        let expr = self.tree.expr(node);
        let (leading, trailing) = self.outer_operands(node);
        let reason = match expr.term() {
            Term::Union(_) => "a word is a word of one branch, so their sets are joined",
            Term::Concat(_) if leading.len() + trailing.len() > 2 => {
                "a factor that can be empty lets its neighbour start or end the word"
            }
            Term::Concat(_) => "the first factor starts the word and the last one ends it",
            Term::Plus(_) => "repeating changes neither end",
            _ => "a word starts and ends as the operand's do, or is empty",
        };
        let (first, last) = (prose::set(&self.first[node]), prose::set(&self.last[node]));
        format!(
            "In {}, {reason}. First {first}, last {last}, {}nullable.",
            self.tree.show(node),
            if expr.is_nullable() { "" } else { "not " }
        )
    }

    fn draw_tree(&self, event: Event, scene: &mut Scene) {
        let (current, operand) = match event {
            Event::Sets(node) => (Some(node), None),
            Event::Follow(node, operand) => (Some(node), Some(operand)),
            _ => (None, None),
        };
        let is_known =
            |node| current.is_some_and(|current| node == current || self.tree.precedes(node, current));
        if let Some(operand) = operand.filter(|_| !self.linked.is_empty()) {
            let from =
                prose::clipped(&prose::and(self.linked.iter().map(|&position| self.letter(position))), 40);
            scene.old_ask(
                format!(
                    "At {}, which positions are found to follow {from}?",
                    self.tree.show(current.unwrap_or(0))
                ),
                prose::set(&self.first[operand]),
            );
        }
        let is_linked = |position| operand.is_some() && self.linked.contains(&position);
        let is_added = |position| operand.is_some_and(|operand| self.first[operand].contains(&position));
        let label = |node: usize| {
            if self.tree.expr(node).is_position() {
                let position = self.first[node][0];
                return vec![
                    cell(self.letter(position))
                        .role(Role::New.when(is_added(position)).or(Role::Used.when(is_linked(position)))),
                ];
            }
            let sign = cell(self.tree.sign(node)).role(Role::Current.when(current == Some(node)));
            if !is_known(node) || self.tree.expr(node).operands().is_empty() {
                return vec![sign];
            }
            let role = if event == Event::Sets(node) { Role::Changed } else { Role::Waiting };
            let set = |positions: &[Position]| cell(prose::clipped(&prose::set(positions), 11)).role(role);
            let mut label = vec![set(&self.first[node]), sign, set(&self.last[node])];
            label.extend(self.is_nullable(node).then(|| cell("ε").role(role)));
            label
        };
        let meaning = |node: usize| match is_known(node) || self.tree.expr(node).is_position() {
            true => format!(
                "A word of {} starts with one of {} and ends with one of {}.",
                self.tree.show(node),
                self.letters(&self.first[node]),
                self.letters(&self.last[node])
            ),
            false => format!("{} has not been reached yet.", self.tree.show(node)),
        };
        self.tree.draw(scene, current, label, meaning).note("{first} node {last}, ε if nullable");
        let focus = operand.and(self.linked.first()).map_or(0, |position| position - 1);
        scene
            .table("Follow", (self.leaves.len() - 1, 1), (focus, 0))
            .stub(|row| cell(self.letter(row + 1)))
            .cells(|row, _| {
                cell(prose::joined(&self.follow[row + 1], ",")).role(Role::Changed.when(is_linked(row + 1)))
            })
            .explain(|row, _| {
                format!(
                    "So far {} can be followed by {}.",
                    self.letter(row + 1),
                    self.letters(&self.follow[row + 1])
                )
            });
    }
}

impl Show for Glushkov<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "number the letters of the expression",
            "bottom-up, find nullable, first and last",
            "    in e·f, first(f) follows last(e)",
            "    in e*, first(e) follows last(e)",
            "final: last, and the start 0 if nullable",
            "join 0 to first, and each p to follow(p)",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (regex, positions) = (self.tree.regex, self.leaves.len() - 1);
        match event {
            Event::Number => (
                1,
                format!(
                    "{} is read {}. Its {} numbered, so that a run can tell which one it has just read.",
                    self.tree.show(0),
                    regex.syntax.reading(),
                    counted(positions, "letter") + agree(positions, " is", " are")
                ),
            ),
            Event::Sets(node) => (2, self.tell_sets(node)),
            Event::Follow(node, operand) => {
                let (before, after) = (self.letters(&self.linked), self.letters(&self.first[operand]));
                match self.tree.expr(node).term() {
                    Term::Concat(_) => (
                        3,
                        format!(
                            "In {}, what precedes the factor {} can end with {before}, and the factor \
                             starts with {after}: so that can come next.",
                            self.tree.show(node),
                            self.tree.show(operand)
                        ),
                    ),
                    _ => (
                        4,
                        format!(
                            "{} can start again where it ends: {after} can come after {before}.",
                            self.tree.show(node)
                        ),
                    ),
                }
            }
            Event::States => {
                let empty = if self.is_nullable(0) {
                    "and so is 0, as ε is in the language"
                } else {
                    "but not 0, as ε is not in the language"
                };
                (
                    5,
                    format!(
                        "State p means: letter p was just read. Final are the letters that can end a word \
                         ({}), {empty}.",
                        self.letters(&self.last[0])
                    ),
                )
            }
            Event::Transitions(p) if self.successors(p).is_empty() => {
                (6, format!("Nothing can follow {}, so state {p} has no transition.", self.letter(p)))
            }
            Event::Transitions(0) => (
                6,
                format!(
                    "A word can start with {}: from 0, each is reached by reading its own letter.",
                    self.letters(&self.first[0])
                ),
            ),
            Event::Transitions(p) => (
                6,
                format!(
                    "{} can be followed by {}: from {p}, each is reached by reading its own letter.",
                    self.letter(p),
                    self.letters(&self.follow[p])
                ),
            ),
            Event::Done => (
                6,
                format!(
                    "Its Glushkov automaton has {}, one for each letter and one to start, and {}.",
                    counted(positions + 1, "state"),
                    counted(self.automaton.transition_count(), "transition")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let row = match event {
            Event::Number | Event::Sets(_) | Event::Follow(..) => return self.draw_tree(event, scene),
            Event::Transitions(p) => Some(p),
            Event::States | Event::Done => None,
        };
        let next = |p: Position| cell(format!("{} → {}", self.letter(p), prose::set(self.successors(p))));
        let picture = Picture::named(&self.automaton, |q| q.to_string())
            .states(|q| Role::Current.when(row == Some(q)))
            .edges(|p, _, _| Role::New.when(row == Some(p)))
            .filled_before(if event == Event::Done { State::MAX } else { row.map_or(0, |p| p + 1) }, 0)
            .meaning("follow", next)
            .focus(row.unwrap_or(0), 0);
        views::finished(
            scene,
            &picture,
            "Positions",
            self.automaton.len(),
            self.automaton.transition_count(),
        );
    }
}
