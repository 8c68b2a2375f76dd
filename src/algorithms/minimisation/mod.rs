//! Ways to the minimal automaton.

pub mod brzozowski;
pub mod congruence;
pub mod hopcroft;
pub mod moore;
pub mod morphism;
mod quotient;
pub mod reduce;
pub mod residuals;
pub mod table_filling;

use crate::algorithms::automata::prepare;
use crate::engine::{Heading, Sentence, Trace};
use crate::job::{Chapter, Entry, Job, Outcome, RandomInput, options};
use crate::model::{Automaton, Dfa, Names, Result};

const MINIMISER: Entry = Entry {
    chapter: Chapter::Minimisation,
    is_minimiser: true,
    random_input: RandomInput::LargerDfa,
    options: &[options::PARTIAL.spec],
    examples: &["ends-with-abb", "twins", "two-words"],
    ..Entry::ON_A_LANGUAGE
};

/// What becomes of the minimal DFA's sink. A minimiser only tells the reader, and its caller drops it.
#[derive(Clone, Copy, PartialEq)]
enum Sink {
    Kept,
    LeftOut,
}

const MINIMAL: Heading = Heading::new("minimal", "Minimal automaton");

/// The minimal DFA, as one step of another algorithm. `why` says what it is needed for.
pub fn minimal_dfa(automaton: &Automaton, why: Sentence, trace: &mut Trace) -> Result<Dfa> {
    let dfa = prepare::accessible_dfa(automaton, trace)?;
    let minimal = trace.phase("Hopcroft", why, |trace| hopcroft::hopcroft(&dfa, Sink::Kept, trace))?;
    let renamed = trace.with_short_names(minimal.into_automaton(false));
    Ok(Dfa::of(&renamed).expect("only the names have changed"))
}

/// The same without its sink and with no step shown, its states numbered from `first`.
pub fn numbered_minimal_dfa(automaton: &Automaton, first: usize, trace: &mut Trace) -> Result<Automaton> {
    let minimal = trace.quietly(|trace| minimal_dfa(automaton, Sentence::default(), trace))?;
    let mut partial = minimal.into_automaton(true);
    partial.names = Names::computed(partial.names.len(), move |q| (first + q).to_string());
    Ok(partial)
}

/// The same with no step shown, for a DFA whose states are all reachable.
pub fn minimised(dfa: &Dfa, trace: &mut Trace) -> Result<Dfa> {
    trace.quietly(|trace| hopcroft::hopcroft(dfa, Sink::Kept, trace))
}

/// Runs a minimiser that needs a complete DFA with every state reachable.
fn minimise(
    job: &Job,
    minimiser: fn(&Dfa, Sink, &mut Trace) -> Result<Dfa>,
    trace: &mut Trace,
) -> Result<Outcome> {
    let dfa = prepare::accessible_dfa(&job.nfa(trace)?.folded(), trace)?;
    let is_partial = job.get(options::PARTIAL);
    let sink = if is_partial { Sink::LeftOut } else { Sink::Kept };
    Ok(Outcome::automaton(minimiser(&dfa, sink, trace)?.into_automaton(is_partial)))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    const MINIMISERS: [&str; 5] = ["hopcroft", "moore", "table-filling", "brzozowski", "residuals"];

    #[test]
    fn a_partial_table_keeps_its_language() {
        for name in MINIMISERS {
            let result = automaton_from(name, &["example:two-words"], &[("partial", "true")]);
            assert_eq!((result.len(), language(&result)), (5, vec!["ab".into(), "abcb".into()]), "{name}");
        }
    }

    #[test]
    fn begay_example_3_3_3_merges_states_1_and_2() {
        for name in &MINIMISERS[..3] {
            assert_eq!(
                automaton_from(name, &["example:twins"], &[]).names.distinct(),
                ["0", "{1,2}", "3", "4"]
            );
        }
    }

    #[test]
    fn all_five_give_one_state_for_each_residual() {
        let inputs = prop_oneof![nfas(), dfas().prop_map(|dfa| dfa.into_automaton(false))];
        for_all(inputs, |input| {
            let residuals = residual_count(&input);
            let words = language(&input);
            for name in MINIMISERS {
                let result = apply(name, &input);
                assert!(result.is_deterministic() && result.is_complete());
                assert_eq!((result.len(), &language(&result)), (residuals, &words), "{name}");
            }
        });
    }

    #[test]
    fn with_no_final_state_the_empty_word_marks_no_pair() {
        let said = sentences("table-filling", &["initial: p\nfinal: []\ntransitions: [[p, a, p]]"], &[]);
        assert!(said[0].contains("no pair is marked"), "{said:?}");
    }

    #[test]
    fn with_no_final_state_moore_starts_from_one_class() {
        let said = sentences("moore", &["initial: p\nfinal: []\ntransitions: [[p, a, p]]"], &[]);
        assert!(said[0].contains("leaves them all in one"), "{said:?}");
    }
}
