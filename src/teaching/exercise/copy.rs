//! A second automaton that is, or nearly is, an image of the first. Two that are drawn apart never are.

use fastrand::Rng;

use crate::job::RandomInput;
use crate::model::{Automaton, Names, State, Transitions};

const NAMES: [&str; 5] = ["p", "q", "r", "s", "t"];
const MERGED_STATES: usize = 3;

/// `original` has at least three states, and some transition.
pub fn of(original: &Automaton, wanted: RandomInput, random: &mut Rng) -> Automaton {
    let most = if wanted == RandomInput::MergedCopy { MERGED_STATES } else { NAMES.len() };
    let count = original.len().min(most);
    let mut image: Vec<State> = original.states().map(|q| q % count).collect();
    random.shuffle(&mut image);
    let mut transitions: Vec<_> = original.transitions().map(|(p, a, q)| (image[p], a, image[q])).collect();
    if random.bool() {
        let moved = random.usize(..transitions.len());
        let (_, _, target) = &mut transitions[moved];
        *target = (*target + 1) % count;
    }
    Automaton::new(
        original.alphabet.clone(),
        Names::computed(count, |q| NAMES[q].into()),
        original.initial.iter().map(|&q| image[q]),
        original.finals.ones().map(|q| image[q]),
        transitions,
    )
}
