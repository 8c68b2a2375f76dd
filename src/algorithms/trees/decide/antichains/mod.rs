//! Inclusion of tree automata by upward antichains (Bouajjani, Habermehl, Holík, Touili and Vojnar).
//!
//! A tree gives pairs (p, S): some run of the first automaton ends in p, and S has the ends of all the runs
//! of the second. It is a counterexample if p is final and nothing in S is. A smaller S stays smaller under
//! every rule, so only the least sets of each p are kept, which form an antichain. Universality is the
//! inclusion of the automaton of all trees. The cost is exponential at worst, as the problem's is.
//!
//! One loop runs in two orders. Smallest set first prunes the most, so it decides: on automata from model
//! checking it takes a tenth of the pairs that the other order does. Only if the answer is no does smallest
//! tree first run, and it finds the very tree that the plain search would.

mod pairs;
mod questions;
mod sentences;
mod sets;
#[cfg(test)]
mod tests;
mod trees;
mod view;

use self::pairs::{Order, PairId, Pairs, Root};
use self::sets::Sets;
use super::{Counts, Finding, Side};
use crate::algorithms::trees::tuples::Tuples;
use crate::algorithms::trees::wording::say_tree;
use crate::engine::{Sentence, Trace, Value, say};
use crate::model::{Result, Term, TreeAutomaton};

/// Up to so many states, the usual commands show the plain search.
const MOST_CLASSROOM_STATES: usize = 20;
/// So many looks at a rule or a set cost about as much as a step.
const LOOKS_PER_STEP: usize = 16;
/// The work that has no step is accounted for in lots of this many looks.
const LOOKS_PER_LOT: usize = 4096;

/// Why the usual commands switch to antichains on these automata, if they do.
pub fn reason_to_switch(automata: &[&TreeAutomaton]) -> Option<Sentence> {
    let most = MOST_CLASSROOM_STATES;
    let is_large = automata.iter().any(|automaton| automaton.len() > most);
    is_large.then(|| say!("With more than {most} states, this is decided by antichains.", most))
}

/// That the second accepts all that the first does.
pub struct Claim<'a> {
    /// None stands for all the trees.
    pub first: Option<&'a Side<'a>>,
    pub second: &'a Side<'a>,
    /// What the first step begins with.
    pub opening: Sentence,
    /// The last sentence, given a smallest counterexample if there is one.
    pub tell_verdict: &'a dyn Fn(Option<Value>) -> Sentence,
}

/// Decides the claim, and then seeks a smallest counterexample if there is one.
pub fn decide(claim: &Claim, trace: &mut Trace) -> Result<Finding> {
    let mut all_trees = claim.second.automaton.of_all_trees();
    all_trees.finals.insert(0);
    let leader = claim.first.map_or(&all_trees, |side| side.automaton);
    let mut sets = Sets::new(leader, claim.second.automaton);
    let mut search = Search::new(claim, leader, &mut sets, Order::SmallestSet);
    search.run(trace)?;
    if search.counterexample.is_some() {
        let why = say!("There may be a smaller one, so the search runs again, smallest tree first.");
        let mut again = Search::new(claim, leader, search.sets, Order::SmallestTree);
        search.witness = trace.phase("smallest witness", why, |trace| again.seek(trace))?;
    }
    trace.round();
    trace.conclude(Event::Done, &search)?;
    let sentence = (claim.tell_verdict)(search.witness.as_ref().map(say_tree));
    let kept = search.pairs.kept_count();
    let counts = Counts { kept, pruned: search.pairs.len() - kept };
    Ok(Finding { witness: search.witness, sentence, counts: Some(counts) })
}

/// Where a state of the leader is a child.
#[derive(Clone, Copy)]
struct Use {
    rule: usize,
    place: usize,
}

struct Search<'a> {
    claim: &'a Claim<'a>,
    /// The automaton that the pairs' states are of.
    leader: &'a TreeAutomaton,
    sets: &'a mut Sets,
    pairs: Pairs,
    counterexample: Option<PairId>,
    /// A smallest counterexample, once the second search has found it.
    witness: Option<Term>,
    /// Those that are not yet accounted for.
    looks: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Take(PairId),
    Keep(PairId),
    /// A new pair is pruned by a kept one.
    Prune {
        pair: PairId,
        by: PairId,
    },
    /// A kept pair is pruned by a new one.
    Drop {
        pair: PairId,
        by: PairId,
    },
    Done,
}

impl<'a> Search<'a> {
    fn new(claim: &'a Claim<'a>, leader: &'a TreeAutomaton, sets: &'a mut Sets, order: Order) -> Self {
        let pairs = Pairs::new(leader.len(), order);
        Self { claim, leader, sets, pairs, counterexample: None, witness: None, looks: 0 }
    }

    fn seek(&mut self, trace: &mut Trace) -> Result<Option<Term>> {
        self.run(trace)?;
        let Some(pair) = self.counterexample else { return Ok(None) };
        trace.limits().check_count(self.pairs[pair].size(), "nodes in the smallest witness")?;
        trace.conclude(Event::Done, self)?;
        Ok(Some(self.whole_tree(pair)))
    }

    fn run(&mut self, trace: &mut Trace) -> Result<()> {
        let mut uses = vec![Vec::new(); self.leader.len()];
        for (rule, listed) in self.leader.rules.iter().enumerate() {
            for (place, &state) in listed.children.iter().enumerate() {
                uses[state].push(Use { rule, place });
            }
            if listed.children.is_empty() && self.counterexample.is_none() {
                self.meet(Root { rule, children: &[] }, trace)?;
            }
        }
        let mut tuples = Tuples::default();
        while self.counterexample.is_none()
            && let Some(pair) = self.pairs.take()
        {
            // The search for a smallest tree stops only here: while the pair waited, a smaller could come.
            if self.refutes(pair) {
                self.counterexample = Some(pair);
                break;
            }
            trace.round();
            trace.step(Event::Take(pair), self)?;
            for &usage in &uses[self.pairs[pair].state()] {
                self.apply(usage, pair, &mut tuples, trace)?;
            }
        }
        Ok(())
    }

    /// Meets what a rule gives with `pair` in one place, and taken pairs in the others.
    fn apply(
        &mut self,
        usage: Use,
        pair: PairId,
        tuples: &mut Tuples<PairId>,
        trace: &mut Trace,
    ) -> Result<()> {
        let Use { rule, place } = usage;
        tuples.clear();
        for (at, &state) in self.leader.rules[rule].children.iter().enumerate() {
            let taken = self.pairs.taken(state).iter().copied();
            if at == place {
                tuples.add_place([pair]);
            } else {
                // It is at no earlier place, so that each tuple comes once.
                tuples.add_place(taken.filter(|&other| at > place || other != pair));
            }
        }
        self.spend(tuples.choice_count(), trace)?;
        // If it is pruned meanwhile, the pair that pruned it will do better.
        while self.counterexample.is_none()
            && self.pairs[pair].is_kept()
            && let Some(children) = tuples.advance()
        {
            self.meet(Root { rule, children }, trace)?;
        }
        Ok(())
    }

    /// Works out the pair of a tree, and keeps or prunes it if it is new.
    fn meet(&mut self, root: Root, trace: &mut Trace) -> Result<()> {
        let state = self.leader.rules[root.rule].to;
        let set = self.sets.above(root.rule, root.children.iter().map(|&child| self.pairs[child].set));
        self.spend(LOOKS_PER_STEP + root.children.len(), trace)?;
        let Some(pair) = self.pairs.enter(state, set, root) else { return Ok(()) };
        trace.limits().check_bytes(self.pairs.bytes() + self.sets.bytes(), "the pairs")?;
        self.looks += self.pairs.kept(state).len() * self.sets.cost_of_comparing(set);

        let cover = self.pairs.covering(pair, self.sets).next();
        if let Some(by) = cover {
            self.pairs.prune(pair, by);
            return trace.step(Event::Prune { pair, by }, self);
        }
        self.pairs.keep(pair, self.sets);
        if self.pairs.order == Order::SmallestSet && self.refutes(pair) {
            self.counterexample = Some(pair);
            return trace.step(Event::Keep(pair), self);
        }
        trace.step(Event::Keep(pair), self)?;
        for covered in self.pairs.covered(pair, self.sets) {
            self.pairs.prune(covered, pair);
            trace.step(Event::Drop { pair: covered, by: pair }, self)?;
        }
        Ok(())
    }

    fn refutes(&self, pair: PairId) -> bool {
        let pair = &self.pairs[pair];
        self.leader.finals[pair.state()] && !self.sets.accepts(pair.set)
    }

    #[inline]
    fn spend(&mut self, looks: usize, trace: &mut Trace) -> Result<()> {
        self.looks += looks + self.sets.take_looks();
        if self.looks < LOOKS_PER_LOT {
            return Ok(());
        }
        trace.spend(std::mem::take(&mut self.looks) / LOOKS_PER_STEP)
    }
}
