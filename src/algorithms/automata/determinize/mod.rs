//! The subset construction (Rabin and Scott; Bégay §3.3.2, Amarilli §2.4), on reachable subsets
//! only. Subsets are numbered as they are found, so the queue is just the rows not yet filled.
//!
//! Over a wide alphabet it runs on the folded NFA, so a "letter" below may be a whole class of them.

#[cfg(test)]
mod tests;
mod twins;
mod view;

use self::twins::Twins;
use crate::engine::Trace;
use crate::job::{Entry, Job, Opt, Outcome, RandomInput, options};
use crate::model::{
    Automaton, Draft, Images, Names, Result, State, StateSet, Subsets, Symbol, Transitions, prose,
};
use crate::views;

const PARTIAL: Opt<bool> = options::PARTIAL.help("Leave the empty subset out of the result");

pub const ENTRY: Entry = Entry {
    name: "determinize",
    random_input: RandomInput::Nfa,
    aliases: &["determinise"],
    title: "Subset construction",
    summary: "Turn an NFA into a DFA whose states are sets of states",
    keywords: "déterminisation déterminiser automate des parties powerset subsets Rabin Scott",
    options: &[PARTIAL.spec],
    examples: &["contains-aba", "a-then-b-then-c", "from-end-3"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let nfa = job.nfa(trace)?.folded();
    Ok(Outcome::automaton(determinize(&nfa, job.get(PARTIAL), trace)?))
}

struct Determinize<'a> {
    nfa: &'a Automaton,
    subsets: Subsets,
    dfa: Draft,
    /// The subset being formed.
    y: StateSet,
    images: Images<'a>,
    /// By letter, the targets in the row being filled.
    row: Vec<Option<State>>,
}

/// The DFA's state for a subset.
#[derive(Clone, Copy, PartialEq)]
struct Target {
    state: State,
    is_new: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Take(State),
    Union(State, Symbol),
    Close(State, Symbol),
    /// There is no target if it is the empty set and left out.
    Record(State, Symbol, Option<Target>),
    /// The first letter leads where the second did, since the subset does not tell them apart.
    Repeat(State, Symbol, Symbol),
    Done,
}

/// A DFA whose states are named as subsets. It is complete, unless `partial` leaves the empty subset out.
pub fn determinize(nfa: &Automaton, partial: bool, trace: &mut Trace) -> Result<Automaton> {
    let (dfa, subsets) = subsets_of(&nfa.folded(), partial, trace)?;
    let members = nfa.names.clone();
    let names = Names::computed(subsets.len(), move |x| views::subset_name(&members, subsets.members(x)));
    Ok(dfa.finish(names).unfolded_to(&nfa.alphabet))
}

/// The same construction, with its states under their short names: subsets of subsets are unreadable.
pub fn determinize_renamed(nfa: &Automaton, partial: bool, trace: &mut Trace) -> Result<Automaton> {
    let mut dfa = determinize(nfa, partial, trace)?;
    dfa.names = Names::computed(dfa.len(), short_name(nfa));
    Ok(dfa)
}

/// The DFA, and the subset that each of its states is.
pub fn subsets_of(nfa: &Automaton, partial: bool, trace: &mut Trace) -> Result<(Draft, Subsets)> {
    let mut state = Determinize::new(nfa, trace);
    state.y.extend(nfa.initial.iter().copied());
    nfa.close(&mut state.y);
    let start = state.intern(trace)?;
    state.dfa.initial.push(start.state);
    trace.step(Event::Start, &state)?;

    let twins = Twins::of(nfa);
    let mut x = 0;
    while x < state.subsets.len() {
        trace.round();
        trace.step(Event::Take(x), &state)?;
        let alike = twins.within(state.subsets.members(x));
        for a in nfa.alphabet.letters() {
            if let Some(twin) = alike.before(a) {
                state.record(x, a, state.row[twin]);
                trace.step(Event::Repeat(x, a, twin), &state)?;
            } else {
                state.follow(x, a, partial, trace)?;
            }
        }
        state.check_memory(trace)?;
        x += 1;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok((state.dfa, state.subsets))
}

/// How the screen calls the subsets of `nfa`: by capitals, unless its own states have those.
fn short_name(nfa: &Automaton) -> fn(State) -> String {
    const CAPITALS: usize = 26;
    let has_capitals =
        nfa.states().take(CAPITALS).any(|q| nfa.name(q).bytes().all(|byte| byte.is_ascii_uppercase()));
    if has_capitals { |x| format!("X{x}") } else { prose::capital }
}

impl<'a> Determinize<'a> {
    fn new(nfa: &'a Automaton, trace: &Trace) -> Self {
        Self {
            nfa,
            subsets: Subsets::of(nfa.len(), trace.limits()),
            dfa: Draft::new(nfa.alphabet.clone()),
            y: StateSet::new(nfa.len()),
            images: Images::of(nfa),
            row: vec![None; nfa.alphabet.len()],
        }
    }

    /// Forms the subset that `a` leads to from `x`.
    #[inline]
    fn follow(&mut self, x: State, a: Symbol, partial: bool, trace: &mut Trace) -> Result<()> {
        self.y.clear();
        self.images.add(&self.subsets, x, a, &mut self.y);
        trace.step(Event::Union(x, a), self)?;
        if self.nfa.has_epsilon() {
            self.nfa.close(&mut self.y);
            trace.step(Event::Close(x, a), self)?;
        }
        let is_left_out = partial && self.y.iter().next().is_none();
        let target = if is_left_out { None } else { Some(self.intern(trace)?) };
        self.record(x, a, target.map(|target| target.state));
        trace.step(Event::Record(x, a, target), self)
    }

    #[inline]
    fn record(&mut self, x: State, a: Symbol, target: Option<State>) {
        self.row[a] = target;
        if let Some(target) = target {
            self.dfa.add_transition(x, a, target);
        }
    }

    #[inline]
    fn check_memory(&self, trace: &Trace) -> Result<()> {
        trace.limits().check_bytes(self.subsets.bytes() + self.dfa.bytes(), "the table of subsets")
    }

    /// The state for the subset `y`, which is added if it is new.
    #[inline]
    fn intern(&mut self, trace: &Trace) -> Result<Target> {
        let (state, is_new) = self.subsets.intern(&self.y);
        if is_new {
            trace.limits().check_count(self.subsets.len(), "subsets")?;
            self.check_memory(trace)?;
            self.dfa.add_state(self.y.meets(&self.nfa.finals));
        }
        Ok(Target { state, is_new })
    }
}
