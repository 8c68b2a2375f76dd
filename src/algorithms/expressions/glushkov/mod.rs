//! Glushkov's position automaton (Bégay §4.1.2): one state for each letter of the expression, and
//! one to start from. Time and size are quadratic in the expression at worst.

mod view;

use crate::legacy::old_prelude::*;
use crate::model::Regex;
use crate::model::expr::Term;
use crate::views::SyntaxTree;

pub const ENTRY: Entry = Entry {
    name: "glushkov",
    title: "Glushkov",
    chapter: Chapter::Expressions,
    summary: "Build an NFA with one state for each letter of an expression",
    keywords: "automate des positions Berry Sethi linéarisation local first last follow premiers derniers \
               suivants",
    inputs: &[Kind::Expression],
    examples: &["abba-loops", "ends-with-abb-expression", "ab-star"],
    run: |job, trace| Ok(Outcome::automaton(glushkov(super::plain(job)?, trace)?)),
    ..Entry::ON_A_LANGUAGE
};

/// The letters of the expression are numbered from 1; each is also a state, as is 0.
type Position = usize;

struct Glushkov<'a> {
    tree: SyntaxTree<'a>,
    /// The leaf at each position.
    leaves: Vec<usize>,
    /// By node.
    first: Vec<Vec<Position>>,
    last: Vec<Vec<Position>>,
    /// By position, sorted.
    follow: Vec<Vec<Position>>,
    /// The positions whose follow sets have just grown.
    linked: Vec<Position>,
    /// Of all these sets together.
    bytes: usize,
    automaton: Draft,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Number,
    Sets(usize),
    /// At a node, the first positions of this operand follow the linked ones.
    Follow(usize, usize),
    States,
    Transitions(Position),
    Done,
}

pub fn glushkov(regex: &Regex, trace: &mut Trace) -> Result<Automaton> {
    let tree = SyntaxTree::of(regex);
    let leaves: Vec<usize> =
        [0].into_iter().chain((0..tree.len()).filter(|&node| tree.expr(node).is_position())).collect();
    let mut first = vec![Vec::new(); tree.len()];
    (1..leaves.len()).for_each(|position| first[leaves[position]].push(position));
    let (last, follow, automaton) =
        (first.clone(), vec![Vec::new(); leaves.len()], Draft::new(regex.alphabet.clone()));
    let mut state = Glushkov { tree, leaves, first, last, follow, linked: Vec::new(), bytes: 0, automaton };
    trace.step(Event::Number, &state)?;
    for node in state.tree.bottom_up() {
        if !state.tree.expr(node).operands().is_empty() {
            trace.round();
            state.first_and_last(node, trace)?;
            state.follow(node, trace)?;
        }
    }
    state.build(trace)?;
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.automaton.finish(Names::numbered(state.leaves.len())))
}

impl Glushkov<'_> {
    fn is_nullable(&self, node: usize) -> bool {
        self.tree.expr(node).is_nullable()
    }

    /// The operands that can supply the first letter, and those that can supply the last.
    fn outer_operands(&self, node: usize) -> (Vec<usize>, Vec<usize>) {
        let operands: Vec<usize> = self.tree.children(node).collect();
        if !matches!(self.tree.expr(node).term(), Term::Concat(_)) {
            return (operands.clone(), operands);
        }
        let is_solid = |&operand: &usize| !self.is_nullable(operand);
        let (from, to) = (operands.iter().rposition(is_solid), operands.iter().position(is_solid));
        (operands[..=to.unwrap_or(operands.len() - 1)].to_vec(), operands[from.unwrap_or(0)..].to_vec())
    }

    fn first_and_last(&mut self, node: usize, trace: &mut Trace) -> Result<()> {
        let (leading, trailing) = self.outer_operands(node);
        self.first[node] = leading.iter().flat_map(|&operand| &self.first[operand]).copied().collect();
        self.last[node] = trailing.iter().flat_map(|&operand| &self.last[operand]).copied().collect();
        self.grow(self.first[node].len() + self.last[node].len(), trace)?;
        trace.step(Event::Sets(node), self)
    }

    fn follow(&mut self, node: usize, trace: &mut Trace) -> Result<()> {
        self.linked.clear();
        match self.tree.expr(node).term() {
            Term::Star(_) | Term::Plus(_) => {
                self.linked.extend(&self.last[node]);
                self.link(node, node + 1, trace)
            }
            Term::Concat(_) => self.tree.children(node).try_for_each(|factor| {
                self.link(node, factor, trace)?;
                if !self.is_nullable(factor) {
                    self.linked.clear();
                }
                self.linked.extend(&self.last[factor]);
                Ok(())
            }),
            _ => Ok(()),
        }
    }

    /// Lets the first positions of `operand` follow each linked position.
    fn link(&mut self, node: usize, operand: usize, trace: &mut Trace) -> Result<()> {
        if self.linked.is_empty() || self.first[operand].is_empty() {
            return Ok(());
        }
        self.grow(self.linked.len() * self.first[operand].len(), trace)?;
        for &position in &self.linked {
            let follow = &mut self.follow[position];
            let is_in_order = follow.last() < self.first[operand].first();
            follow.extend(&self.first[operand]);
            if !is_in_order {
                follow.sort();
                follow.dedup();
            }
        }
        trace.step(Event::Follow(node, operand), self)
    }

    fn grow(&mut self, positions: usize, trace: &Trace) -> Result<()> {
        self.bytes += positions * size_of::<Position>();
        trace.limits().check_bytes(self.bytes + 3 * self.automaton.bytes(), "the position automaton")
    }

    fn successors(&self, position: Position) -> &[Position] {
        if position == 0 { &self.first[0] } else { &self.follow[position] }
    }

    fn build(&mut self, trace: &mut Trace) -> Result<()> {
        trace.round();
        for position in 0..self.leaves.len() {
            self.automaton.add_state(if position == 0 {
                self.is_nullable(0)
            } else {
                self.last[0].binary_search(&position).is_ok()
            });
        }
        self.automaton.initial.push(0);
        trace.step(Event::States, self)?;
        for p in 0..self.leaves.len() {
            for index in 0..self.successors(p).len() {
                let q = self.successors(p)[index];
                for a in self.tree.expr(self.leaves[q]).letters(&self.tree.regex.alphabet) {
                    self.automaton.add_transition(p, a, q);
                }
                self.grow(0, trace)?;
            }
            trace.step(Event::Transitions(p), self)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn begay_example_4_1_1() {
        let expected = "\n→* 0: a→1 b→5\n   1: b→2\n   2: a→4 b→3\n   3: a→4 b→3\n * 4: a→1 b→5\n   5: \
                        a→6\n * 6: a→1 b→5";
        assert_eq!(format!("{:?}", automaton_from("glushkov", &["example:abba-loops"], &[])), expected);
    }

    #[test]
    fn complement_is_refused_with_a_cure() {
        assert!(error_from("glushkov", &["~a"], &[]).contains("derivatives"));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn accepts_what_the_expression_denotes(regex in expressions(false)) {
            let result = apply_to_expression("glushkov", &regex);
            prop_assert!(!result.has_epsilon());
            prop_assert_eq!(language(&result), denoted(&regex));
        }
    }
}
