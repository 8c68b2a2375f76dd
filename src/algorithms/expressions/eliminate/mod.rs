//! State elimination (Brzozowski and McCluskey; Carton §1.5.2): O(n³) products of shared subterms.
//! The new start and end are joined by ε, so the empty word is kept. By default the state with the
//! fewest paths through it goes first, which keeps the result short.

#[cfg(test)]
mod tests;
mod view;

use super::generalised::{Bypass, Generalised};
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::model::{Automaton, Expr, Names, Object, Result, State};

pub const ENTRY: Entry = Entry {
    name: "eliminate",
    title: "State elimination",
    chapter: Chapter::Expressions,
    summary: "Get an expression by taking states out, one at a time",
    keywords: "élimination d'états Brzozowski McCluskey automate généralisé GNFA to regex",
    options: &[ORDER.spec],
    examples: &["contains-bb", "even-a", "multiples-of-3"],
    run,
    ..Entry::ON_A_LANGUAGE
};

const ORDER: Opt<String> = Opt::text("order", "The states to take out first, as in 3,2,1").or("");

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let (graph, order) = match job.object() {
        Object::Generalised(input) => (Generalised::of_labels(input), order(job, &input.names)?),
        _ => {
            let input = job.nfa(trace)?;
            (Generalised::of(&input), order(job, &input.names)?)
        }
    };
    eliminate_in_order(graph, &order, trace)
}

fn order(job: &Job, names: &Names) -> Result<Vec<State>> {
    match job.get(ORDER) {
        "" => Ok(Vec::new()),
        text => Ok(names.read_classes(text).map_err(|error| error.within("--order"))?.concat()),
    }
}

/// The turn of a state that `--order` leaves out.
const UNLISTED: usize = usize::MAX;

struct Elimination {
    graph: Generalised,
    /// The input's states that are left, the best to remove first.
    left: Vec<State>,
    /// Where each state comes in the order that was asked for.
    turns: Vec<usize>,
    /// What the label last written was before.
    replaced: Expr,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Pick(State),
    Bypass { from: State, through: State, to: State },
    Done,
}

/// The result is an expression over the automaton's alphabet.
pub fn eliminate(input: &Automaton, trace: &mut Trace) -> Result<Outcome> {
    eliminate_in_order(Generalised::of(input), &[], trace)
}

fn eliminate_in_order(graph: Generalised, order: &[State], trace: &mut Trace) -> Result<Outcome> {
    let mut turns = vec![UNLISTED; graph.start];
    for (turn, &q) in order.iter().enumerate() {
        turns[q] = turn;
    }
    let mut state = Elimination { left: (0..graph.start).collect(), graph, turns, replaced: Expr::empty() };
    trace.step(Event::Start, &state)?;
    while !state.left.is_empty() {
        trace.round();
        state.sort_best_first(trace)?;
        let index = trace.choose(state.left.len(), |index| Event::Pick(state.left[index]), &state)?;
        state.take_out(state.left[index], trace)?;
        state.left.remove(index);
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    let result = state.result();
    Ok(state.graph.outcome(result))
}

impl Elimination {
    fn sort_best_first(&mut self, trace: &mut Trace) -> Result<()> {
        // The sort counts in full, so that a huge automaton meets the limit soon.
        trace.spend(self.left.len() * (self.left.len().ilog2() as usize + 1))?;
        self.left.sort_by_cached_key(|&q| (self.turns[q], self.graph.paths_through(q), q));
        Ok(())
    }

    /// Gives each path through `s` a way round it, and then cuts `s` off.
    fn take_out(&mut self, s: State, trace: &mut Trace) -> Result<()> {
        let sources = self.graph.sources(s);
        let targets = self.graph.targets(s);
        for &p in &sources {
            for &q in &targets {
                self.replaced = self.graph.label(p, q);
                let bypass = Bypass {
                    direct: &self.replaced,
                    into: &self.graph.label(p, s),
                    looping: &self.graph.label(s, s),
                    onward: &self.graph.label(s, q),
                };
                self.graph.set(p, q, bypass.sum(trace)?);
                trace.step(Event::Bypass { from: p, through: s, to: q }, self)?;
            }
        }
        for p in sources {
            self.graph.set(p, s, Expr::empty());
        }
        for q in targets {
            self.graph.set(s, q, Expr::empty());
        }
        Ok(())
    }

    fn result(&self) -> Expr {
        self.graph.label(self.graph.start, self.graph.end)
    }
}
