//! The product of a pushdown automaton with a finite one.

use rustc_hash::FxHashMap;

use super::from_grammar::as_pushdown;
use super::{switched, tell_size};
use crate::algorithms::automata::prepare;
use crate::engine::{Heading, Rank, Role, Scene, Sentence, Trace, Value, cell, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{PushdownPiece, Workbench};
use crate::model::memory::{Pushdown, StackMove, show_pile};
use crate::model::{
    AnyMachine, Automaton, EPSILON, Error, Kind, Machine, Object, Result, Rule, State, Transitions,
};
use crate::views;
use crate::views::Picture;

pub const PRODUCT: Entry = Entry {
    name: "pushdown-product",
    title: "Pushdown product",
    summary: "Intersect a context-free language with a regular one",
    keywords: "intersection automate à pile automate fini produit hors-contexte",
    inputs: &[Kind::ContextFree, Kind::ContextFree],
    serves: &["intersect"],
    examples: &["anbn-pushdown", "even-palindromes"],
    run,
    ..super::BASE
};

const PUSHDOWN: Heading = Heading::new("pushdown", "Pushdown");

pseudo_code!(mod line {
    EACH: "for each pair (p,q) that is reached:",
    MOVE: "    make p's moves; q reads along",
    FINAL: "final if both are",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let first = &job.inputs[0].object;
    let second = &job.inputs[1].object;
    let alphabet = first.alphabet().union(second.alphabet());
    let (context_free, regular) = if Kind::Language.admits(second) {
        (first, second)
    } else if Kind::Language.admits(first) {
        (second, first)
    } else {
        let cause = "neither input is regular, and two context-free languages may meet in one that is not";
        return Err(Error::bad(cause).cure("give an automaton or an expression as one of them"));
    };
    let mut pushdown = as_pushdown(job, &context_free.widened(&alphabet), trace)?;
    if pushdown.by_empty_stack {
        let why = say!("Both machines must accept by final state.");
        pushdown = trace.phase("to final states", why, |trace| switched(&pushdown, trace))?;
    }
    let regular =
        if matches!(regular, Object::Regex(_)) { regular.widened(&alphabet) } else { regular.clone() };
    let automaton = prepare::epsilon_free(job.nfa_of(&regular, trace)?, trace)?.widened(&alphabet);
    Ok(Outcome::of(Object::Pushdown(product(&pushdown, &automaton, trace)?)))
}

/// A state of the pushdown automaton, and one of the finite one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    p: State,
    q: State,
}

struct Product<'a> {
    machine: &'a Machine<StackMove>,
    automaton: &'a Automaton,
    /// What each state of the result stands for.
    pairs: Vec<Pair>,
    states: FxHashMap<Pair, State>,
}

/// The first accepts by final state, and the second has no ε-transition.
fn product(pushdown: &Pushdown, automaton: &Automaton, trace: &mut Trace) -> Result<Pushdown> {
    let machine = &pushdown.machine;
    let mut product = Product { machine, automaton, pairs: Vec::new(), states: FxHashMap::default() };
    let mut bench =
        Workbench(PushdownPiece::blank(&machine.states.alphabet, pushdown.stacks[0].clone(), false));
    for &p in &machine.states.initial {
        for &q in &automaton.initial {
            let initial = product.state(&mut bench, Pair { p, q });
            bench.initial.push(initial);
        }
    }
    let mut from = 0;
    while let Some(&pair) = product.pairs.get(from) {
        let known = bench.rules.len();
        for Rule { label, to, .. } in &machine.rules[machine.leaving(pair.p)] {
            let targets = if label.read == EPSILON {
                vec![pair.q]
            } else {
                automaton.targets(pair.q, label.read).collect()
            };
            for q in targets {
                let target = product.state(&mut bench, Pair { p: *to, q });
                bench.add(from, label.read, label.popped(), target, label.pushed());
            }
        }
        bench.current = Some(from);
        bench.step_beside(trace, line::MOVE, &|scene| product.draw(scene, pair), &|piece| {
            product.tell_moves(&piece.names[from], pair, piece.rules.len() - known)
        })?;
        from += 1;
    }
    bench.finish(trace, line::FINAL, &tell_result)
}

impl Product<'_> {
    /// The state for a pair, which is added if it is new.
    fn state(&mut self, piece: &mut PushdownPiece, pair: Pair) -> State {
        *self.states.entry(pair).or_insert_with(|| {
            let states = &self.machine.states;
            let state = piece.add_state(format!("({},{})", states.name(pair.p), self.automaton.name(pair.q)));
            if states.is_final(pair.p) && self.automaton.is_final(pair.q) {
                piece.finals.push(state);
            }
            self.pairs.push(pair);
            state
        })
    }

    fn tell_moves(&self, name: &str, pair: Pair, count: usize) -> Sentence {
        let state = Value::state(name);
        let p = self.machine.states.say_state(pair.p);
        let q = self.automaton.say_state(pair.q);
        if count == 0 {
            return say!("{state} gets no transition: {p} has none that {q} can follow.", state, p, q);
        }
        say!(
            "{state} gets {count} {count:transition|transitions}: it treats the stack as {p} does, while \
             the automaton follows each letter from {q}, and waits on ε.",
            state,
            count,
            p,
            q
        )
    }

    fn draw(&self, scene: &mut Scene, Pair { p, q }: Pair) {
        let machine = self.machine;
        scene.list(PUSHDOWN, machine.rule_count(), machine.leaving(p).next().unwrap_or(0), |rule| {
            vec![cell(machine.show_rule(rule)).role(Role::Used.when(machine.rules[rule].from == p))]
        });
        Picture::of(self.automaton)
            .states(|state| Role::Current.when(state == q))
            .focus(q, 0)
            .table(scene, views::AUTOMATON)
            .rank(Rank::Side);
    }
}

fn tell_result(result: &Pushdown) -> Sentence {
    let stack = Value::word(show_pile(&result.stacks[0]));
    say!(
        "The product starts with {stack} on its one stack, and accepts the words that both machines do.",
        stack
    )
    .then(tell_size(result))
}
