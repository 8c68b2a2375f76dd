//! Automata in which every state has a twin that accepts the same words. A small automaton that is drawn
//! blindly has nothing to merge, and two of them are never equivalent.

use fastrand::Rng;

use crate::job::RandomInput;
use crate::model::{Automaton, Names, State, Transitions};

const NAMES: [&str; 6] = ["p", "q", "r", "s", "t", "u"];
/// After so many draws, a state may stay unreachable.
const TRIES: usize = 50;

/// The states of a DFA twice over. Each transition goes to its target's first or second copy, and in an NFA
/// now and then to both.
pub fn doubled(dfa: &Automaton, wanted: RandomInput, random: &mut Rng) -> Automaton {
    with_twins(dfa, dfa.len(), wanted, random)
}

/// Doubles anew what `first` was doubled from. One in two then differs by a final state.
pub fn partner(first: &Automaton, wanted: RandomInput, random: &mut Rng) -> Automaton {
    let mut partner = with_twins(first, first.len() / 2, wanted, random);
    partner.names = Names::computed(partner.len(), |q| NAMES[q].into());
    if random.bool() {
        partner.finals.toggle(random.usize(1..first.len()));
    }
    partner
}

/// The twin of each of the first `half` states is `half` further on.
fn with_twins(model: &Automaton, half: usize, wanted: RandomInput, random: &mut Rng) -> Automaton {
    let states = || 0..2 * half;
    let mut draw = || {
        let mut transitions = Vec::new();
        for (p, a) in states().flat_map(|p| model.alphabet.letters().map(move |a| (p, a))) {
            let Some(target) = model.targets(p % half, a).next() else { continue };
            let mut twins: [State; 2] = [target % half, target % half + half];
            random.shuffle(&mut twins);
            let forks = wanted == RandomInput::NfaWithTwins && random.u8(..4) == 0;
            transitions.extend(twins[..if forks { 2 } else { 1 }].iter().map(|&q| (p, a, q)));
        }
        let finals = states().filter(|&q| model.is_final(q % half));
        Automaton::new(model.alphabet.clone(), Names::numbered(2 * half), [0], finals, transitions)
    };
    let connected = (0..TRIES).map(|_| draw()).find(|drawn| drawn.accessible().is_full());
    connected.unwrap_or_else(draw)
}
