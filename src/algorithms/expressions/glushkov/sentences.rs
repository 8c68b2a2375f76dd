//! What each step says. A position is its letter with its number, as in `a₁`, and has a hue.

use super::{Glushkov, Position, START};
use crate::algorithms::expressions::{ROOT, say_node};
use crate::engine::{Sentence, Value, say};
use crate::model::expr::ExprKind;
use crate::model::prose;

fn say_state(position: Position) -> Value {
    Value::state(position).group(position)
}

impl Glushkov<'_> {
    fn say_letter(&self, position: Position) -> Value {
        Value::name(self.letter(position)).group(position)
    }

    pub(super) fn say_letters(&self, positions: &[Position]) -> Value {
        Value::list(positions.iter().map(|&position| self.say_letter(position)))
    }

    pub(super) fn say_set(&self, positions: &[Position]) -> Value {
        Value::set(positions.iter().map(|&position| self.say_letter(position)))
    }

    /// A subexpression, with its letters numbered.
    pub(super) fn say_numbered(&self, node: usize) -> Value {
        /// In characters.
        const LONGEST: usize = 44;
        Value::expression(prose::clipped(&self.numbered(self.spelling().as_ref(), node), LONGEST))
    }

    pub(super) fn tell_number(&self) -> Sentence {
        if let Some(linearity) = &self.linearity {
            return self.tell_linearity(linearity);
        }
        let reading = say!(
            "{expression} is read {syntax}.",
            expression = say_node(&self.tree, ROOT),
            syntax = Value::text(self.tree.regex.syntax.reading())
        );
        reading.then(match self.leaves.len() - 1 {
            0 => say!("It has no letter to number."),
            1 => say!("Its only letter gets the number 1."),
            count => {
                say!(
                    "Its {count} letters are numbered, so that a run can tell which one it has just read.",
                    count
                )
            }
        })
    }

    pub(super) fn tell_sets(&self, node: usize) -> Sentence {
        let expression = self.say_numbered(node);
        let outer = self.outer_operands(node);
        let reason = match self.tree.expr(node).kind() {
            ExprKind::Union(_) => {
                say!("In {expression}, a word is a word of one branch, so their sets are joined.", expression)
            }
            ExprKind::Concat(_) if outer.leading.len() > 1 || outer.trailing.len() > 1 => say!(
                "In {expression}, a factor that can be empty lets its neighbour start or end the word.",
                expression
            ),
            ExprKind::Concat(_) => {
                say!(
                    "In {expression}, the first factor starts the word and the last one ends it.",
                    expression
                )
            }
            ExprKind::Plus(_) => say!("In {expression}, repeating changes neither end.", expression),
            _ => {
                say!("In {expression}, a word starts and ends as the operand's do, or is empty.", expression)
            }
        };
        let first = self.say_set(&self.first[node]);
        let last = self.say_set(&self.last[node]);
        reason.then(if self.is_nullable(node) {
            say!("First {first}, last {last}, nullable.", first, last)
        } else {
            say!("First {first}, last {last}, not nullable.", first, last)
        })
    }

    pub(super) fn tell_product(&self, factor: usize) -> Sentence {
        say!(
            "What precedes the factor {factor} can end with {before}, and the factor can start with \
             {after}: so {after} can follow {before}.",
            factor = self.say_numbered(factor),
            before = self.say_letters(&self.linked),
            after = self.say_letters(&self.first[factor])
        )
    }

    pub(super) fn tell_repeat(&self, node: usize) -> Sentence {
        say!(
            "{expression} can start again where it ends: so {after} can follow {before}.",
            expression = self.say_numbered(node),
            after = self.say_letters(&self.first[node]),
            before = self.say_letters(&self.linked)
        )
    }

    pub(super) fn tell_states(&self) -> Sentence {
        let last = self.say_set(&self.last[ROOT]);
        let start = say_state(START);
        say!("State p means: letter p was just read.").then(if self.is_nullable(ROOT) {
            say!("The final states are last = {last}, and {start}, as ε is in the language.", last, start)
        } else {
            say!(
                "The final states are last = {last}, but not {start}, as ε is not in the language.",
                last,
                start
            )
        })
    }

    pub(super) fn tell_transitions(&self, p: Position) -> Sentence {
        let letter = self.say_letter(p);
        let state = say_state(p);
        let successors = self.successors(p);
        let next = self.say_letters(successors);
        let targets = Value::list(successors.iter().map(|&q| say_state(q)));
        let reason = match (p, successors) {
            (START, []) => {
                return say!("No letter can come first, so state {state} has no transition.", state);
            }
            (_, []) => {
                return say!(
                    "Nothing can follow {letter}, so state {state} has no transition.",
                    letter,
                    state
                );
            }
            (START, _) => say!("{next} can come first.", next),
            _ => say!("{next} can follow {letter}.", next, letter),
        };
        reason.then(say!(
            "So {state} leads to {targets}, by the {targets:letter of that state|letters of those states}.",
            state,
            targets
        ))
    }

    pub(super) fn tell_result(&self) -> Sentence {
        if self.leaves.len() == 1 {
            return say!("It has no letter, so its Glushkov automaton is just the state to start from.");
        }
        if let Some(linearity) = &self.linearity {
            return self.tell_local(linearity);
        }
        say!(
            "Its Glushkov automaton has {states} states, one for each letter and one to start, and \
             {transitions} {transitions:transition|transitions}.",
            states = self.leaves.len(),
            transitions = self.automaton.transition_count()
        )
    }

    pub(super) fn explain_sets(&self, node: usize) -> Sentence {
        say!(
            "A word of {expression} starts in {first} and ends in {last}, unless it is ε.",
            expression = self.say_numbered(node),
            first = self.say_set(&self.first[node]),
            last = self.say_set(&self.last[node])
        )
    }

    pub(super) fn explain_follow(&self, p: Position) -> Sentence {
        let next = self.say_letters(self.successors(p));
        if p == START {
            say!("A word can start with {next}.", next)
        } else {
            say!("So far {letter} can be followed by {next}.", letter = self.say_letter(p), next)
        }
    }
}
