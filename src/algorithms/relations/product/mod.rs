//! The loop that composition and restriction share: a transducer whose states are tuples of states, built
//! breadth first from the initial ones, and then trimmed.

mod view;

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::Transducer;
use super::sample::Sample;
use crate::engine::{Line, Place, Scene, Sentence, Trace, Value};
use crate::model::{Alphabet, Automaton, Names, Result, Rewrite, Rule, State};

/// The lines of pseudo-code for the steps that are no move.
pub struct Lines {
    pub start: Line,
    pub trim: Line,
    pub done: Line,
}

/// Where a move leads, and its label.
pub struct Arrow<const N: usize> {
    pub label: Rewrite,
    pub to: [State; N],
}

/// `N` machines that run together, and how they are shown.
pub trait Factors<const N: usize> {
    /// The transitions that are tried together from a tuple.
    type Move: Copy;
    const LINES: Lines;

    /// The states of each machine. The first has the result's alphabet.
    fn states(&self) -> [&Automaton; N];
    fn moves(&self, from: [State; N]) -> impl Iterator<Item = Self::Move>;
    /// None if one of the machines cannot follow.
    fn follow(&self, from: [State; N], tried: Self::Move) -> Option<Arrow<N>>;
    fn place(&self, _: [State; N]) -> Option<Place> {
        None
    }
    /// What a tuple means.
    fn tell_idea(&self) -> Sentence;
    /// What the machines do. The loop adds what becomes of it.
    fn tell_move(&self, from: [State; N], tried: Self::Move) -> (Line, Sentence);
    fn tell_end(&self, size: Sentence) -> Sentence;
    /// `arrow` is where the move leads, by name.
    fn ask_move(&self, scene: &mut Scene, source: Value, tried: Self::Move, arrow: Option<NamedArrow>);
    fn draw(&self, scene: &mut Scene, at: Option<[State; N]>, tried: Option<Self::Move>);
}

/// An [`Arrow`] as a question gives it.
pub struct NamedArrow {
    pub label: String,
    pub target: Value,
}

struct Product<'a, F, const N: usize> {
    factors: &'a F,
    /// By state. The initial ones come first.
    tuples: Vec<[State; N]>,
    initial_count: usize,
    numbers: FxHashMap<[State; N], State>,
    /// In the order of their sources.
    rules: Vec<Rule<Rewrite>>,
    /// Once all are found: the initial states, and those that lead to a final one.
    kept: FixedBitSet,
}

#[derive(Clone, Copy)]
enum Event<'a, M> {
    Start,
    /// If it has given a rule, that is the last one.
    Move {
        from: State,
        tried: M,
        effect: Effect,
    },
    Trim,
    Done {
        result: &'a Transducer,
        sample: &'a Sample<'a>,
    },
}

#[derive(Clone, Copy, PartialEq)]
enum Effect {
    Blocked,
    ToKnownState,
    ToNewState,
}

/// In time linear in the number of moves from the tuples that are reached.
pub fn product<F: Factors<N>, const N: usize>(factors: &F, trace: &mut Trace) -> Result<Transducer> {
    let mut product = Product {
        factors,
        tuples: Vec::new(),
        initial_count: 0,
        numbers: FxHashMap::default(),
        rules: Vec::new(),
        kept: FixedBitSet::new(),
    };
    for tuple in initial_tuples(factors.states(), trace)? {
        product.reach(tuple);
    }
    product.initial_count = product.tuples.len();
    trace.step(Event::Start, &product)?;
    let mut from = 0;
    while from < product.tuples.len() {
        trace.round();
        product.expand(from, trace)?;
        from += 1;
    }
    trace.round();
    product.kept = product.useful_states();
    if !product.kept.is_full() {
        trace.step(Event::Trim, &product)?;
    }
    let result = product.trimmed();
    trace.conclude(Event::Done { result: &result, sample: &Sample::of(&result) }, &product)?;
    Ok(result)
}

fn initial_tuples<const N: usize>(states: [&Automaton; N], trace: &Trace) -> Result<Vec<[State; N]>> {
    let mut tuples = vec![[0; N]];
    for (index, factor) in states.iter().enumerate() {
        trace.limits().check_count(tuples.len().saturating_mul(factor.initial.len()), "states")?;
        let with = |mut tuple: [State; N], q| {
            tuple[index] = q;
            tuple
        };
        tuples =
            tuples.iter().flat_map(|&tuple| factor.initial.iter().map(move |&q| with(tuple, q))).collect();
    }
    Ok(tuples)
}

/// `(p,q)`.
fn tuple_name(names: &[Names], tuple: &[State]) -> String {
    let parts: Vec<String> = names.iter().zip(tuple).map(|(names, &q)| names.get(q)).collect();
    format!("({})", parts.join(","))
}

impl<F: Factors<N>, const N: usize> Product<'_, F, N> {
    fn reach(&mut self, tuple: [State; N]) -> State {
        *self.numbers.entry(tuple).or_insert_with(|| {
            self.tuples.push(tuple);
            self.tuples.len() - 1
        })
    }

    fn expand(&mut self, from: State, trace: &mut Trace) -> Result<()> {
        let factors = self.factors;
        let tuple = self.tuples[from];
        for tried in factors.moves(tuple) {
            let mut effect = Effect::Blocked;
            if let Some(Arrow { label, to }) = factors.follow(tuple, tried) {
                let known = self.tuples.len();
                trace.spend(label.input.len().max(label.output.len()).saturating_sub(1))?;
                let to = self.reach(to);
                effect = if to < known { Effect::ToKnownState } else { Effect::ToNewState };
                self.rules.push(Rule { from, label, to });
                trace.limits().check_count(self.tuples.len(), "states")?;
                trace.limits().check_count(self.rules.len(), "transitions")?;
            }
            trace.step(Event::Move { from, tried, effect }, self)?;
        }
        Ok(())
    }

    fn is_final(&self, q: State) -> bool {
        self.factors.states().iter().zip(self.tuples[q]).all(|(factor, part)| factor.finals.contains(part))
    }

    fn factor_names(&self) -> [Names; N] {
        self.factors.states().map(|factor| factor.names.clone())
    }

    fn useful_states(&self) -> FixedBitSet {
        let count = self.tuples.len();
        let finals = (0..count).filter(|&q| self.is_final(q));
        let backwards = self.rules.iter().map(|rule| (rule.to, 0, rule.from));
        let mut useful =
            Automaton::new(Alphabet::new(["·"]), Names::numbered(count), finals, [], backwards).accessible();
        useful.insert_range(..self.initial_count);
        useful
    }

    fn trimmed(&self) -> Transducer {
        let kept: Vec<State> = self.kept.ones().collect();
        let number = |q: State| kept.binary_search(&q).ok();
        let renumbered = |rule: &Rule<Rewrite>| {
            Some(Rule { from: number(rule.from)?, to: number(rule.to)?, label: rule.label.clone() })
        };
        let tuples: Arc<[[State; N]]> = kept.iter().map(|&q| self.tuples[q]).collect();
        let names = self.factor_names();
        let states = Automaton::new(
            self.factors.states()[0].alphabet.clone(),
            Names::computed(kept.len(), move |q| tuple_name(&names, &tuples[q])),
            0..self.initial_count,
            (0..kept.len()).filter(|&q| self.is_final(kept[q])),
            [],
        );
        Transducer::new(states, self.rules.iter().filter_map(renumbered).collect())
    }
}
