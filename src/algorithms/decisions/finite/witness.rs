//! The first word with an accepting run that repeats a state.

use std::ops::Range;

use crate::engine::Trace;
use crate::loops::{Walk, Witness, first_word_quietly};
use crate::model::{Alphabet, Automaton, Result, State, Symbol, Transitions};

/// A word with a factor that can be repeated.
pub struct Pumpable {
    pub word: Vec<Symbol>,
    pub run: Vec<State>,
    /// The letters that lead from a state back to it.
    pub cycle: Range<usize>,
}

/// How far a run has got with coming back to a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    Before,
    Since(State),
    After,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    state: State,
    progress: Progress,
}

/// A run guesses the state that it will come back to.
struct Repetition<'a> {
    input: &'a Automaton,
}

/// The positions on entering `state`: the same one twice, unless there is a guess to make.
fn arrivals(progress: Progress, state: State) -> [Position; 2] {
    let onward = match progress {
        Progress::Before => [progress, Progress::Since(state)],
        Progress::Since(anchor) if anchor == state => [Progress::After; 2],
        _ => [progress; 2],
    };
    onward.map(|progress| Position { state, progress })
}

impl Walk for Repetition<'_> {
    type Key = Position;

    fn alphabet(&self) -> &Alphabet {
        &self.input.alphabet
    }

    fn starts(&self) -> Vec<Position> {
        self.input.initial.iter().flat_map(|&q| arrivals(Progress::Before, q)).collect()
    }

    fn successors(&self, from: &Position, a: Symbol) -> Vec<Position> {
        self.input.targets(from.state, a).flat_map(|q| arrivals(from.progress, q)).collect()
    }

    fn is_goal(&self, position: &Position) -> bool {
        position.progress == Progress::After && self.input.is_final(position.state)
    }
}

/// The search is quadratic, so on a huge automaton it may meet the limit; the answer then stands without a
/// witness.
pub fn first_pumpable(input: &Automaton, trace: &mut Trace) -> Result<Option<Pumpable>> {
    let found = trace.within_limits(|trace| first_word_quietly(&Repetition { input }, trace))?;
    if found.is_none() {
        trace.warn("so no witness is given".into());
    }
    let Some(Witness { word, path }) = found.flatten() else { return Ok(None) };
    let start = path.partition_point(|position| position.progress == Progress::Before);
    let end = path.partition_point(|position| position.progress != Progress::After);
    Ok(Some(Pumpable { word, run: path.iter().map(|position| position.state).collect(), cycle: start..end }))
}
