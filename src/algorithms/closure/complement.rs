//! Complement (Bertrand, "Opérations ensemblistes"): linear, once the automaton is a complete DFA.

use crate::algorithms::automata::prepare;
use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "complement",
    title: "Complement",
    chapter: Chapter::Closure,
    summary: "Swap the final and the other states of a complete DFA",
    keywords: "complémentaire complémentation négation not",
    examples: &["contains-bb", "ab-star", "contains-aba"],
    run: |job, trace| Ok(Outcome::automaton(complement(&prepare::dfa(&job.nfa(trace)?, trace)?, trace)?)),
    ..Entry::ON_A_LANGUAGE
};

const CODE: &[&str] = &[
    "take a complete DFA: each word has one run",
    "for each state q:",
    "    q is final exactly if it was not",
    "each word gets the other verdict",
];

fn complement(dfa: &Dfa, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench::new(CODE, Editable::of(dfa));
    bench.step(trace, 1, &|_| {
        "Each word has exactly one run here, so it is rejected exactly if that run ends outside the final \
         states. With two runs, or none, swapping would fail."
            .into()
    })?;
    for q in dfa.states() {
        bench.set_final(q, !dfa.is_final(q));
        let (was, now) = if dfa.is_final(q) { ("accepted", "stops being") } else { ("rejected", "becomes") };
        bench.step_beside(
            trace,
            3,
            &|_| format!("The words that end in {} were {was}, so it {now} final.", dfa.name(q)),
            &|scene| {
                scene.ask_whether(format!("Is {} final in the complement?", dfa.name(q)), !dfa.is_final(q))
            },
        )?;
    }
    bench.finish(trace, &|_| {
        format!(
            "The automaton now accepts exactly the words over {} that it rejected.",
            prose::set(dfa.alphabet.names())
        )
    })
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn accepts_the_other_words(input in nfas()) {
            prop_assert_eq!(language(&apply("complement", &input)), ab_words_where(|word| !accepts(&input, word)));
        }
    }
}
