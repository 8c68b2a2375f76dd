//! Removes ε-transitions by forward closure, in time O(states · transitions). Unlike Carton's
//! exercise 1.66 as printed, a state whose closure holds a final state becomes final, so ε is kept.

use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "remove-epsilon",
    random_input: RandomInput::EpsilonNfa,
    title: "Remove ε",
    summary: "Replace ε-transitions by what they lead to",
    keywords: "élimination suppression transitions spontanées epsilon clôture closure lambda",
    examples: &["a-then-b-then-c"],
    run: |job, trace| Ok(Outcome::automaton(remove_epsilon(&job.nfa(trace)?, trace)?)),
    ..Entry::ON_A_LANGUAGE
};

const CODE: &[&str] = &[
    "for each state p: C ← all that ε leads to from p",
    "    for each q in C and q ─x→ r, add p ─x→ r",
    "    p is final if C has a final state",
    "no ε-transition is copied",
];

pub fn remove_epsilon(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let (mut bench, mut set) =
        (Workbench::rebuilding(CODE, input, &input.alphabet), StateSet::new(input.len()));
    for p in input.states() {
        trace.round();
        set.clear();
        set.insert(p);
        input.close(&mut set);
        let closure = set.sorted();
        trace.spend(closure.len())?;
        (bench.current, bench.used) = (Some(p), closure.clone());
        let (name, members) = (|| input.name(p), || input.show_set(closure.iter().copied()));
        if closure.len() > 1 {
            bench.step(trace, 1, &|_| {
                format!(
                    "Following ε-transitions as far as they go, {} can be in any of {} without reading a \
                     letter.",
                    name(),
                    members()
                )
            })?;
        }
        let edges = sorted_set(closure.iter().flat_map(|&q| input.edges(q)).filter(|&(a, _)| a != EPSILON));
        edges.iter().for_each(|&(a, r)| bench.add(p, a, r));
        bench.step(trace, 2, &|_| {
            let moves = prose::and(
                edges.iter().map(|&(a, r)| format!("{} to {}", input.alphabet.name(a), input.name(r))),
            );
            match closure.len() {
                1 => format!(
                    "No ε-transition leads away from {}, so it keeps just its own transitions: {moves}.",
                    name()
                ),
                _ => format!(
                    "Whatever a state of {} can read, {} now reads directly: {moves}.",
                    members(),
                    name()
                ),
            }
        })?;
        if let Some(&last) = closure.iter().find(|&&q| input.is_final(q)).filter(|_| !input.is_final(p)) {
            bench.set_final(p, true);
            bench.step(trace, 3, &|_| {
                format!(
                    "A word that ends in {} could go on by ε to the final state {}, so {0} becomes final.",
                    name(),
                    input.name(last)
                )
            })?;
        }
    }
    bench.finish(trace, &|result| {
        format!("With {}, none of them on ε, the automaton accepts the same words.", views::old_size(result))
    })
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn the_empty_word_survives_a_chain_of_epsilons() {
        assert!(accepts(&automaton_from("remove-epsilon", &["example:a-then-b-then-c"], &[]), ""));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn keeps_the_language(input in nfas()) {
            let result = apply("remove-epsilon", &input);
            prop_assert!(!result.has_epsilon());
            prop_assert_eq!(language(&result), language(&input));
        }
    }
}
