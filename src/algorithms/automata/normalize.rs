//! Normalisation (Carton 1.62), in linear time: one initial state that nothing enters, and one final
//! state that nothing leaves. Carton's version drops ε; here one ε-transition keeps it.

use crate::algorithms::automata::prepare;
use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "normalize",
    random_input: RandomInput::Nfa,
    aliases: &["normalise"],
    title: "Normalisation",
    summary: "Get one way in and one way out, neither on a cycle",
    keywords: "automate normalisé normaliser standard",
    examples: &["even-a", "two-words"],
    run: |job, trace| {
        Ok(Outcome::automaton(normalize(&prepare::epsilon_free(job.nfa(trace)?, trace)?, trace)?))
    },
    ..Entry::ON_A_LANGUAGE
};

const CODE: &[&str] = &[
    "add a state i that starts as the initial states do",
    "add a state f, reached as the final states are",
    "if ε was accepted, add i ─ε→ f",
    "only i is initial, and only f is final",
];

fn normalize(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench::new(CODE, Editable::of(input));
    let (start, starts) = (bench.add_state("i"), || input.initial.iter().flat_map(|&q| input.edges(q)));
    starts().for_each(|(a, q)| bench.add(start, a, q));
    input.initial.iter().for_each(|&q| bench.set_initial(q, false));
    bench.set_initial(start, true);
    bench.step(trace, 1, &|result| {
        format!(
            "{} gets a copy of each transition that leaves {}, and takes over as initial. Nothing enters \
             it, so a run is there only at its start.",
            result.name(start),
            input.show_list(input.initial.clone())
        )
    })?;

    let end = bench.add_state("f");
    let all = input.transitions().chain(starts().map(|(a, q)| (start, a, q)));
    all.filter(|&(.., q)| input.is_final(q)).for_each(|(p, a, _)| bench.add(p, a, end));
    input.finals.ones().for_each(|q| bench.set_final(q, false));
    bench.set_final(end, true);
    bench.step(trace, 2, &|result| {
        format!(
            "{} gets a copy of each transition that enters {}, and takes over as final: a run goes there \
             with its last letter.",
            result.name(end),
            input.show_list(input.finals.ones())
        )
    })?;

    if let Some(&both) = input.initial.iter().find(|&&q| input.is_final(q)) {
        bench.add(start, EPSILON, end);
        bench.step(trace, 3, &|_| {
            format!(
                "{} was both initial and final, so ε was accepted. It has no last letter to copy, and needs \
                 a transition of its own.",
                input.name(both)
            )
        })?;
    }
    bench.finish(trace, &|result| {
        format!(
            "The language is the same, and every accepting run goes from {} to {} without meeting either on \
             the way.",
            result.name(start),
            result.name(end)
        )
    })
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn new_states_take_no_name_of_the_users_and_epsilon_is_kept() {
        let result =
            automaton_from("normalize", &["initial: i\nfinal: [i, f]\ntransitions: [[i, a, f]]"], &[]);
        assert_eq!(
            (result.name(2), result.name(3), language(&result)),
            ("i'".into(), "f'".into(), vec!["".into(), "a".into()])
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn has_one_way_in_and_one_way_out(input in nfas()) {
            let result = apply("normalize", &input);
            prop_assert_eq!((result.initial.len(), result.finals.count_ones(..)), (1, 1));
            prop_assert!(result.transitions().all(|(p, _, q)| !result.is_final(p) && !result.is_initial(q)));
            prop_assert_eq!(language(&result), language(&input));
        }
    }
}
