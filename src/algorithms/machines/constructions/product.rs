//! The product of a pushdown automaton with a finite one.

use rustc_hash::FxHashMap;

use super::from_grammar::as_pushdown;
use super::{switched, tell_size};
use crate::algorithms::automata::prepare;
use crate::engine::{Heading, Place, Rank, Role, Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{PushdownPiece, Workbench};
use crate::model::memory::{Pushdown, StackMove, show_pile};
use crate::model::{
    Automaton, EPSILON, Error, Kind, Machine, Object, Result, Rule, State, Transitions, sorted_set,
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
/// A wider grid outgrows a small screen, and most of its places stay empty.
const MOST_COLUMNS: usize = 4;

pseudo_code!(mod line {
    EACH: "for each pair (p,q) reached:",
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
    let regular = if regular.has_expressions() { regular.widened(&alphabet) } else { regular.clone() };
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
    bench.step_beside(trace, line::EACH, &|scene| product.draw(scene, None), &tell_start)?;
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
        let aside = |piece: &PushdownPiece, scene: &mut Scene| {
            product.draw(scene, Some(pair));
            ask_targets(scene, piece, from, &piece.rules[known..]);
        };
        bench.step_showing(trace, line::MOVE, &aside, &|piece| {
            product.tell_moves(piece.say_state(from), pair, piece.rules.len() - known)
        })?;
        from += 1;
    }
    bench.finish_beside(trace, line::FINAL, &|scene| product.draw(scene, None), &tell_result)
}

impl Product<'_> {
    fn is_grid(&self) -> bool {
        self.machine.states.len() <= MOST_COLUMNS
    }

    /// The state for a pair, which is added if it is new.
    fn state(&mut self, piece: &mut PushdownPiece, pair: Pair) -> State {
        let is_grid = self.is_grid();
        *self.states.entry(pair).or_insert_with(|| {
            let states = &self.machine.states;
            let state = piece.add_state(format!("({},{})", states.name(pair.p), self.automaton.name(pair.q)));
            if states.is_final(pair.p) && self.automaton.is_final(pair.q) {
                piece.finals.push(state);
            }
            if is_grid {
                piece.places.push(Place { column: pair.p, row: pair.q });
            }
            self.pairs.push(pair);
            state
        })
    }

    fn tell_moves(&self, state: Value, pair: Pair, count: usize) -> Sentence {
        let p = self.machine.states.say_state(pair.p);
        let q = self.automaton.say_state(pair.q).group(pair.q);
        if self.machine.leaving(pair.p).is_empty() {
            return say!("{state} gets no transition, because {p} has none.", state, p);
        }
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

    fn draw(&self, scene: &mut Scene, pair: Option<Pair>) {
        let machine = self.machine;
        let leaving = pair.map_or(0..0, |pair| machine.leaving(pair.p));
        let rule_role = |rule| Role::Used.when(leaving.contains(&rule));
        let current = pair.map(|pair| pair.p);
        let state_role = |p| Role::Current.when(current == Some(p));
        let pushdown = views::machine_graph(machine, current, leaving.clone().next(), state_role, rule_role);
        scene.diagram(PUSHDOWN, pushdown).rank(Rank::Side).note(if self.is_grid() {
            "a column for each state"
        } else {
            ""
        });
        let is_current = |q| pair.is_some_and(|pair| pair.q == q);
        let is_read = |a| machine.rules[leaving.clone()].iter().any(|rule| rule.label.read == a);
        Picture::of(self.automaton)
            .states(|q| Role::Current.when(is_current(q)))
            .groups(Some)
            .cells(|q, a| Role::Used.when(is_current(q) && is_read(a)))
            .focus(pair.map_or(0, |pair| pair.q), 0)
            .table(scene, views::AUTOMATON)
            .rank(Rank::Side)
            .note(if self.is_grid() { "a row for each state" } else { "" });
    }
}

fn tell_start(piece: &PushdownPiece) -> Sentence {
    if piece.initial.is_empty() {
        return say!(
            "One of the two machines has no initial state, so the product has no pair to start from."
        );
    }
    say!(
        "Both machines read the word at once, so a state is a pair, and only one needs a stack. The product \
         starts in {starts}.",
        starts = Value::list(piece.initial.iter().map(|&state| piece.say_state(state)))
    )
}

fn tell_result(result: &Pushdown) -> Sentence {
    if result.machine.states.initial.is_empty() {
        return say!("The product has no state, so it accepts no word.");
    }
    let stack = Value::word(show_pile(&result.stacks[0]));
    say!(
        "The product starts with {stack} on its one stack, and accepts the words that both machines do.",
        stack
    )
    .then(tell_size(result))
}

fn ask_targets(scene: &mut Scene, piece: &PushdownPiece, from: State, rules: &[Rule<StackMove>]) {
    let targets = sorted_set(rules.iter().map(|rule| rule.to));
    let question =
        say!("To which set of pairs do the transitions of {state} lead?", state = piece.say_state(from));
    scene.ask(question, Value::set(targets.into_iter().map(|q| piece.say_state(q)))).hint(say!(
        "Take each move of the pushdown automaton. The finite one follows its letter, and waits on ε."
    ));
}
