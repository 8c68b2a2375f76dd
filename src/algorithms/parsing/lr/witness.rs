//! Inputs that show a conflict: for each of two actions, a word of the language that needs it there.
//!
//! From the action's item, a search for the shortest word goes back to the first item of state 0. It moves
//! the dot left, which adds to what has been read; or it goes up to an item that predicted the rule, whose
//! rest adds to what is still to read. That must begin with the conflict's token.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::{Action, Table};
use crate::algorithms::parsing::collection::{Item, START_RULE};
use crate::algorithms::parsing::yields::{Letters, TOO_LONG, Yields, joined};
use crate::engine::{Spot, Trace};
use crate::model::grammar::{ParseTree, Sym};
use crate::model::{Grammar, Limits, Result, State};

/// The search runs for a frame, so it has a limit of its own.
const MOST_STEPS: u64 = 300_000;

/// A word that needs an action.
#[derive(Clone)]
pub struct Witness {
    pub read: Letters,
    pub ahead: Letters,
    /// The states on the stack, from the bottom.
    states: Vec<State>,
    /// The items under way: the outermost first, the action's own last.
    items: Vec<Item>,
}

/// The first two actions of a cell, and what needs each. An action with no witness is never right there.
pub struct Dilemma {
    pub actions: [Action; 2],
    pub witnesses: [Option<Witness>; 2],
}

impl Dilemma {
    /// Whether the two words put the same symbols on the stack, so that only more lookahead could help.
    pub fn has_one_stack(&self) -> bool {
        matches!(&self.witnesses, [Some(first), Some(second)] if first.states == second.states)
    }

    /// Whether both actions lead to a tree of one word.
    pub fn is_ambiguity(&self) -> bool {
        self.has_one_stack()
            && matches!(&self.witnesses, [Some(first), Some(second)] if first.ahead == second.ahead)
    }
}

impl Witness {
    pub fn word(&self) -> Letters {
        [&self.read[..], &self.ahead].concat()
    }

    pub fn stack(&self, grammar: &Grammar) -> Vec<Sym> {
        self.items.iter().flat_map(|item| &grammar.rules[item.rule].right[..item.dot]).copied().collect()
    }

    /// The rules under way, as a tree with its root at 0, and the node of the action's rule.
    pub fn tree(&self, grammar: &Grammar) -> (ParseTree, usize) {
        // The new start says nothing, unless it is what the action is about.
        let items = &self.items[usize::from(self.items.len() > 1)..];
        let mut tree = ParseTree::default();
        tree.add(Some(Sym::Variable(grammar.rules[items[0].rule].head())), Vec::new());
        let mut innermost = 0;
        let mut next = 0;
        for item in items {
            innermost = next;
            next = tree.expand(innermost, &grammar.rules[item.rule].right).start + item.dot;
        }
        (tree, innermost)
    }
}

/// The stacks that a search may go down: all that the automaton allows, or just one.
enum Stacks<'a> {
    /// With the states that lead to each state. A place is a state.
    Any(&'a [Vec<State>]),
    /// A place is a height in it.
    Only(&'a [State]),
}

impl Stacks<'_> {
    fn state(&self, place: usize) -> State {
        match self {
            Self::Any(_) => place,
            Self::Only(states) => states[place],
        }
    }

    fn below(&self, place: usize) -> Vec<usize> {
        match self {
            Self::Any(sources) => sources[place].clone(),
            Self::Only(_) => Vec::from_iter(place.checked_sub(1)),
        }
    }
}

/// An item that the search has gone back to.
struct Lead {
    place: usize,
    /// With its dot where the search has moved it.
    item: Item,
    witness: Witness,
}

struct Search<'a> {
    table: &'a Table<'a>,
    yields: &'a Yields,
    stacks: Stacks<'a>,
    leads: Vec<Option<Lead>>,
    /// By the length of the word, then by age.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
}

impl Search<'_> {
    fn push(&mut self, lead: Lead) {
        self.queue.push(Reverse((lead.witness.read.len() + lead.witness.ahead.len(), self.leads.len())));
        self.leads.push(Some(lead));
    }

    /// Goes to an item of which `rest` is still to read.
    fn enter(&mut self, place: usize, item: Item, rest: &[Sym], inner: &Witness) {
        let endings = if inner.ahead.is_empty() {
            [self.yields.shortest_beginning(rest), self.yields.shortest(rest).filter(Vec::is_empty)]
        } else {
            [self.yields.shortest(rest), None]
        };
        for ending in endings.into_iter().flatten() {
            let mut witness = Witness { ahead: joined(&inner.ahead, &ending), ..inner.clone() };
            witness.items.insert(0, item);
            self.push(Lead { place, item, witness });
        }
    }

    fn go_up(&mut self, lead: &Lead) {
        let automaton = &self.table.automaton;
        let head = Sym::Variable(automaton.grammar.rules[lead.item.rule].head());
        for &outer in &automaton.items[self.stacks.state(lead.place)] {
            if automaton.after_dot(outer) == Some(head) {
                self.enter(lead.place, outer.core(), &automaton.rest(outer)[1..], &lead.witness);
            }
        }
    }

    fn go_left(&mut self, lead: &Lead) {
        let mut item = lead.item;
        item.dot -= 1;
        let Some(passed) = self.yields.shortest(&self.table.automaton.rest(item)[..1]) else { return };
        for place in self.stacks.below(lead.place) {
            let mut witness = Witness { read: joined(&passed, &lead.witness.read), ..lead.witness.clone() };
            witness.states.insert(0, self.stacks.state(place));
            self.push(Lead { place, item, witness });
        }
    }

    /// Dijkstra's algorithm, from the items at `top` that call for the action.
    fn run(mut self, top: usize, action: Action, trace: &mut Trace) -> Result<Option<Witness>> {
        let Self { table, yields, .. } = self;
        let q = self.stacks.state(top);
        let blank = Witness { read: Vec::new(), ahead: Vec::new(), states: vec![q], items: Vec::new() };
        for item in table.items_behind((q, yields.token), action) {
            self.enter(top, item.core(), table.automaton.rest(item), &blank);
        }
        let is_at_end = yields.token == table.grammar.alphabet.len();
        let mut seen = FxHashSet::default();
        while let Some(Reverse((_, index))) = self.queue.pop() {
            let Some(lead) = self.leads[index].take() else { continue };
            let lacks_token = lead.witness.ahead.is_empty();
            if !seen.insert((lead.place, lead.item, lacks_token)) {
                continue;
            }
            let known = self.leads.len();
            if lead.item.dot > 0 {
                self.go_left(&lead);
            } else if lead.item.rule != START_RULE {
                self.go_up(&lead);
            } else if lacks_token == is_at_end {
                return Ok(Some(lead.witness));
            }
            let size = lead.witness.states.len() + lead.witness.items.len();
            trace.spend(1 + (self.leads.len() - known) * size)?;
        }
        Ok(None)
    }
}

impl Table<'_> {
    /// For a cell with several actions. None if the words are too long, or cost too much to find.
    pub fn dilemma(&self, conflict: Spot) -> Option<Dilemma> {
        let mut trace = Trace::unwatched(Limits { steps: MOST_STEPS, ..Limits::default() });
        let dilemma = self.seek_dilemma(conflict, &mut trace).ok()?;
        dilemma.witnesses.iter().flatten().all(|witness| witness.word().len() < TOO_LONG).then_some(dilemma)
    }

    fn seek_dilemma(&self, (q, token): Spot, trace: &mut Trace) -> Result<Dilemma> {
        let yields = Yields::new(self.grammar, token, trace)?;
        trace.spend(self.automaton.moves.iter().map(|moves| moves.len()).sum())?;
        let mut sources = vec![Vec::new(); self.automaton.items.len()];
        for (from, moves) in self.automaton.moves.iter().enumerate() {
            for &to in moves.values() {
                sources[to].push(from);
            }
        }
        let mut seek = |stacks: Stacks, top: usize, action: Action| {
            let search =
                Search { table: self, yields: &yields, stacks, leads: Vec::new(), queue: BinaryHeap::new() };
            search.run(top, action, trace)
        };
        let actions = [self.actions[q][token][0], self.actions[q][token][1]];
        let mut witnesses =
            [seek(Stacks::Any(&sources), q, actions[0])?, seek(Stacks::Any(&sources), q, actions[1])?];
        // Two words with one stack tell more. A reduction comes last, and is the harder to please.
        for (kept, other) in [(1, 0), (0, 1)] {
            let Some(Witness { states, .. }) = &witnesses[kept] else { break };
            if let Some(witness) = seek(Stacks::Only(states), states.len() - 1, actions[other])? {
                witnesses[other] = Some(witness);
                break;
            }
        }
        Ok(Dilemma { actions, witnesses })
    }
}
