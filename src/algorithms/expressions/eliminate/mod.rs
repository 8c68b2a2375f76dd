//! State elimination (Brzozowski and McCluskey; Carton §1.5.2): O(n³) products of shared subterms.
//! The new start and end are joined by ε, so the empty word is kept. By default the state with the
//! fewest paths through it goes first, which keeps the result short.

mod view;

use super::generalised::{Bypass, Generalised};
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Automaton, Expr, Result, State};

pub const ENTRY: Entry = Entry {
    name: "eliminate",
    title: "State elimination",
    chapter: Chapter::Expressions,
    summary: "Get an expression by taking states out, one at a time",
    keywords: "élimination d'états Brzozowski McCluskey automate généralisé GNFA to regex",
    examples: &["contains-bb", "even-a", "multiples-of-3"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    eliminate(&job.nfa(trace)?, trace)
}

struct Elimination {
    graph: Generalised,
    /// The input's states that are left, the best to remove first.
    left: Vec<State>,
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
    let mut state = Elimination {
        graph: Generalised::of(input),
        left: input.states().collect(),
        replaced: Expr::empty(),
    };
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
        self.left.sort_by_cached_key(|&q| (self.graph.paths_through(q), q));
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
