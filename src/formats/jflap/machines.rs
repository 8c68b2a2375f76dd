//! Finite automata, pushdown automata, and Mealy and Moore machines.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::diagram::{Diagram, DrawnEdge, id};
use super::{File, child, children, part, special_symbol, text};
use crate::model::memory::{Pile, Pushdown, StackMove};
use crate::model::prose::clipped;
use crate::model::{Document, EPSILON, Object, Result, Rewrite, Rule, State, Symbol};

/// On the stack while a label of several letters is half read, so that an empty stack does not accept there.
const UNFINISHED: &str = "⋯";

/// Where a transducer writes: Mealy's on transitions, Moore's on states.
#[derive(Clone, Copy, PartialEq)]
pub enum OutputsOn {
    Transitions,
    States,
}

fn label<'a>(edge: Node<'a, 'a>) -> &'a str {
    text(edge, if child(edge, "input").is_some() { "input" } else { "read" })
}

fn range(label: &str) -> Option<std::ops::RangeInclusive<char>> {
    let ['[', first, '-', last, ']'] = label.chars().collect::<Vec<_>>()[..] else { return None };
    (first <= last).then_some(first..=last)
}

impl File<'_> {
    fn word(&mut self, text: &str) -> Vec<Symbol> {
        self.symbols(text).iter().map(|symbol| self.builder.letter(symbol)).collect()
    }

    /// One transition for each letter, through new states.
    fn path(&mut self, from: State, word: &str, to: State) -> Result<Vec<(State, Symbol, State)>> {
        let letters = self.word(word);
        let mut p = from;
        let mut path = Vec::new();
        for &a in letters.iter().take(letters.len().saturating_sub(1)) {
            let q = self.builder.add_state(
                format!("{}.{}", self.builder.names[from], self.builder.names.len()),
                false,
                false,
            );
            path.push((std::mem::replace(&mut p, q), a, q));
        }
        path.push((p, letters.last().copied().unwrap_or(EPSILON), to));
        self.reading.limits.check_count(self.builder.names.len(), "states").map(|()| path)
    }

    pub(super) fn automaton<'a>(mut self, root: Node<'a, 'a>) -> Result<Document> {
        let mut transitions = Vec::new();
        for DrawnEdge { from, to, edge } in self.add_states(root)?.edges {
            for word in self.meant(label(edge), true) {
                let has_sign = word.contains(['*', '+', '|', '-', ' ']) || crate::model::is_epsilon(word);
                if word.len() > 1
                    && has_sign
                    && range(word).is_none()
                    && !self.is_spaced
                    && !self.reading.literal_labels
                {
                    self.builder.warn(format!(
                        "the label `{}` is read letter by letter, as JFLAP does",
                        clipped(word, 40)
                    ));
                }
                match range(word) {
                    Some(range) => {
                        transitions.extend(range.map(|c| (from, self.builder.letter(&c.to_string()), to)))
                    }
                    None => transitions.extend(self.path(from, word, to)?),
                }
                self.reading.limits.check_bytes(24 * transitions.len(), "the transitions")?;
            }
        }
        Ok(self.builder.automaton(&transitions))
    }

    pub(super) fn pushdown<'a>(mut self, root: Node<'a, 'a>) -> Result<Document> {
        let edges = self.add_states(root)?.edges;
        let mut rules = Vec::new();
        let by_empty_stack = self.reading.by_empty_stack.unwrap_or(self.builder.finals.is_empty());
        if self.reading.by_empty_stack.is_none() {
            let (mode, other) = if by_empty_stack {
                ("empty stack, as no state is final", "final-state")
            } else {
                ("final state", "empty-stack")
            };
            self.builder.warn(format!("it is taken to accept by {mode}; if not, add --accept-by {other}"));
        }
        let unfinished = Pile::from_iter(by_empty_stack.then(|| UNFINISHED.into()));
        for DrawnEdge { from, to, edge } in edges {
            let [pop, push] = ["pop", "push"].map(|tag| {
                let word = self.meant(text(edge, tag), false)[0];
                if word.contains("Z0") && !self.is_spaced {
                    self.builder.warn("`Z0` is two symbols, as in JFLAP, where the stack starts as Z".into());
                }
                self.symbols(word)
            });
            for word in self.meant(label(edge), true) {
                let path = self.path(from, word, to)?;
                for (index, &(from, read, to)) in path.iter().enumerate() {
                    let (pop, push) = match (index == 0, index + 1 == path.len()) {
                        (true, true) => (pop.clone(), push.clone()),
                        (true, false) => (Pile::new(), unfinished.clone()),
                        (false, false) => (Pile::new(), Pile::new()),
                        (false, true) => ([&unfinished[..], &pop].concat(), push.clone()),
                    };
                    rules.push(Rule { from, label: StackMove::single(read, pop, push), to });
                }
            }
        }
        let stacks = vec![vec![special_symbol(root, "BOS_symbol").unwrap_or("Z").into()]];
        let machine = self.builder.machine(!by_empty_stack, rules);
        Ok(self.builder.document(Object::Pushdown(Pushdown { machine, stacks, by_empty_stack })))
    }

    pub(super) fn transducer<'a>(mut self, root: Node<'a, 'a>, outputs_on: OutputsOn) -> Result<Document> {
        let Diagram { states, edges } = self.add_states(root)?;
        let mut rules = Vec::new();
        let is_moore = outputs_on == OutputsOn::States;
        let output = |node, tag| {
            Some(text(node, tag)).filter(|text| !super::is_typed_epsilon(text)).unwrap_or_default().to_owned()
        };
        // Version 8 lists the outputs apart, by state and input.
        let listed: FxHashMap<_, _> = part(root, "output_set")
            .into_iter()
            .flat_map(|set| children(set, "output_func"))
            .filter_map(|function| {
                Some(((id(child(function, "state")?), text(function, "input")), output(function, "output")))
            })
            .collect();
        let listed = |state: State, input| listed.get(&(id(states[state].node), input)).cloned();
        for DrawnEdge { from, to, edge } in edges {
            let written =
                listed(from, label(edge)).filter(|_| !is_moore).unwrap_or_else(|| output(edge, "transout"));
            for word in self.meant(label(edge), true) {
                rules.push(Rule {
                    from,
                    label: Rewrite { input: self.word(word), output: written.clone() },
                    to,
                });
            }
        }
        let outputs = is_moore.then(|| {
            (0..states.len())
                .map(|q| listed(q, "").unwrap_or_else(|| output(states[q].node, "output")))
                .collect()
        });
        Ok(self.builder.transducer(rules, outputs))
    }
}
