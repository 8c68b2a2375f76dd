//! Ways to the minimal automaton.

pub mod brzozowski;
pub mod hopcroft;
pub mod moore;
mod quotient;
pub mod residuals;
pub mod table_filling;

use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;

const MINIMISER: Entry = Entry {
    chapter: Chapter::Minimisation,
    random_input: RandomInput::LargerDfa,
    options: &[Opt::PARTIAL],
    examples: &["ends-with-abb", "twins", "two-words"],
    ..Entry::ON_A_LANGUAGE
};

/// The minimal DFA, as one step of another algorithm. `why` says what it is needed for.
pub fn minimal_dfa(automaton: &Automaton, why: impl Into<Sentence>, trace: &mut Trace) -> Result<Dfa> {
    let dfa = prepare::accessible_dfa(automaton, trace)?;
    trace.phase("Hopcroft", why, |trace| hopcroft::hopcroft(&dfa, false, trace))
}

/// Runs a minimiser that needs a complete DFA with every state reachable.
fn minimise(
    job: &Job,
    minimiser: fn(&Dfa, bool, &mut Trace) -> Result<Dfa>,
    trace: &mut Trace,
) -> Result<Outcome> {
    let (dfa, partial) = (prepare::accessible_dfa(&job.nfa(trace)?, trace)?, job.old_flag("partial"));
    Ok(Outcome::automaton(minimiser(&dfa, partial, trace)?.into_automaton(partial)))
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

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

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn all_five_give_one_state_for_each_residual(input in prop_oneof![nfas(), dfas().prop_map(|dfa| dfa.into_automaton(false))]) {
            let (residuals, words) = (residual_count(&input), language(&input));
            for name in MINIMISERS {
                let result = apply(name, &input);
                prop_assert!(result.is_deterministic() && result.is_complete());
                prop_assert_eq!((result.len(), &language(&result)), (residuals, &words), "{}", name);
            }
        }
    }
}
