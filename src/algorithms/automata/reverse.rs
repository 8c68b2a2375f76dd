//! The transpose of an automaton (Bertrand, "Algorithme par renversement"), in linear time.

use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "reverse",
    random_input: RandomInput::Nfa,
    title: "Reversal",
    summary: "Turn the arrows round, to accept the mirror words",
    keywords: "miroir transposé renversement retourner mirror transpose",
    examples: &["from-end-3", "ends-with-abb"],
    run: |job, trace| Ok(Outcome::automaton(reverse(&job.nfa(trace)?, trace)?)),
    ..Entry::ON_A_LANGUAGE
};

const CODE: &[&str] = &[
    "swap the initial and the final states",
    "for each transition p ─x→ q:",
    "    add q ─x→ p",
    "each run is an old one, backwards",
];

pub fn reverse(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench::rebuilding(CODE, input, &input.alphabet);
    for q in input.states() {
        bench.set_initial(q, input.is_final(q));
        bench.set_final(q, input.is_initial(q));
    }
    bench.step(trace, 1, &|_| {
        format!(
            "A run read backwards starts where it ended, in {}, and ends where it started, in {}.",
            input.show_list(input.finals.ones()),
            input.show_list(input.initial.clone())
        )
    })?;
    for p in input.states().filter(|&p| input.edges(p).next().is_some()) {
        bench.current = Some(p);
        input.edges(p).for_each(|(a, q)| bench.add(q, a, p));
        bench.step(trace, 3, &|_| {
            let moves = input
                .edges(p)
                .map(|(a, q)| format!("{} ─{}→ {}", input.name(q), input.alphabet.name(a), input.name(p)));
            format!(
                "The transitions that left {} are turned round, to enter it: {}.",
                input.name(p),
                prose::and(moves)
            )
        })?;
    }
    bench.finish(trace, &|result| {
        let kind = result
            .nondeterminism()
            .map_or("It is deterministic".into(), |reason| format!("It is no DFA: {reason}"));
        format!("The reversed automaton accepts the mirror of each word. {kind}.")
    })
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn accepts_the_mirror_words(input in nfas()) {
            prop_assert_eq!(language(&apply("reverse", &input)), ab_words_where(|word| accepts(&input, &word.chars().rev().collect::<String>())));
        }
    }
}
