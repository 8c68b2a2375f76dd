//! Concatenation and star (Bégay §3.5.2–3.5.3), by ε-transitions. Merging states instead would let
//! a run slip back from the second part into the first.

use crate::algorithms::automata::prepare;
use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;
use crate::views;

pub const CONCAT: Entry = Entry {
    name: "concat",
    title: "Concatenation",
    chapter: Chapter::Closure,
    summary: "Accept a word of one language, then a word of another",
    keywords: "concaténation produit concatenate",
    examples: &["even-a", "a-star-b"],
    run: |job, trace| {
        let [a, b] = prepare::operands(job, trace)?;
        Ok(Outcome::automaton(concat(&a, &b, trace)?))
    },
    ..Entry::ON_TWO_LANGUAGES
};

pub const STAR: Entry = Entry {
    name: "star",
    title: "Star",
    chapter: Chapter::Closure,
    summary: "Accept any number of words of a language, end to end",
    keywords: "étoile de Kleene itération iteration",
    examples: &["a-star-b", "two-words"],
    run: |job, trace| Ok(Outcome::automaton(star(&job.nfa(trace)?, trace)?)),
    ..Entry::ON_A_LANGUAGE
};

const CONCAT_CODE: &[&str] = &[
    "put A and B side by side; only A's states are initial",
    "for each final state f of A:",
    "    add ε from f to B's initial states; f is not final",
    "only B's states are final",
];

fn concat(a: &Automaton, b: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench::new(CONCAT_CODE, Editable::of(a));
    let names = Names::listed([a, b].iter().flat_map(|part| part.states().map(|q| part.name(q))).collect());
    let offset = bench.grow(Names::listed(names.distinct()));
    bench.second_from = Some(offset);
    b.transitions().for_each(|(p, x, q)| bench.result.add(offset + p, x, offset + q));
    b.finals.ones().for_each(|q| bench.set_final(offset + q, true));
    let entries = |result: &Editable| prose::set(b.initial.iter().map(|&q| result.name(offset + q)));
    bench.step(trace, 1, &|_| {
        "The states of B are set beside those of A. A word must start in A, so none of them is initial."
            .into()
    })?;
    for last in a.finals.ones() {
        bench.set_final(last, false);
        b.initial.iter().for_each(|&q| bench.add(last, EPSILON, offset + q));
        bench.step(trace, 3, &|result| {
            format!(
                "A word of A can end in {}. Rather than accept, the run goes on by ε to {}, and there is no \
                 way back.",
                result.name(last),
                entries(result)
            )
        })?;
    }
    bench.finish(trace, &|result| {
        format!(
            "An accepting run crosses from A to B once, so it reads a word of each. The automaton has {}.",
            views::old_size(result)
        )
    })
}

const STAR_CODE: &[&str] = &[
    "add a state s, initial and final",
    "add ε from s to each old initial state, in place of its mark",
    "add ε from each old final state to s, in place of its mark",
    "each turn through s reads one word",
];

fn star(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench::new(STAR_CODE, Editable::of(input));
    let hub = bench.add_state("s");
    bench.set_initial(hub, true);
    bench.set_final(hub, true);
    bench.step(trace, 1, &|result| {
        format!(
            "The new state {} accepts ε. Making an old initial state final instead would also accept any \
             word that merely comes back to it.",
            result.name(hub)
        )
    })?;
    for &first in &input.initial {
        bench.set_initial(first, false);
        bench.add(hub, EPSILON, first);
        bench.step(trace, 2, &|result| {
            format!("From {}, ε leads to {} to begin one more word.", result.name(hub), input.name(first))
        })?;
    }
    for last in input.finals.ones() {
        bench.set_final(last, false);
        bench.add(last, EPSILON, hub);
        bench.step(trace, 3, &|result| {
            format!(
                "A word can end in {}, so ε leads back to {}, where the run may stop or go round again.",
                input.name(last),
                result.name(hub)
            )
        })?;
    }
    bench.finish(trace, &|result| {
        format!(
            "An accepting run is any number of turns through {}, each reading a word of the language.",
            result.name(hub)
        )
    })
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn no_run_slips_back() {
        let loops = ["a", "b"].map(|letter| format!("initial: 0\nfinal: 0\ntransitions: [[0, {letter}, 0]]"));
        let result = automaton_from("concat", &[&loops[0], &loops[1]], &[]);
        assert!(accepts(&result, "aabb") && !accepts(&result, "ba"));
        assert_eq!(result.name(1), "0'");
        assert!(!accepts(&automaton_from("star", &["example:a-star-b"], &[]), "a"));
    }

    fn is_sequence(input: &Automaton, word: &str) -> bool {
        word.is_empty()
            || (1..=word.len()).any(|cut| accepts(input, &word[..cut]) && is_sequence(input, &word[cut..]))
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn concatenates_and_iterates(a in nfas(), b in nfas()) {
            let splits = |word: &str| (0..=word.len()).any(|cut| accepts(&a, &word[..cut]) && accepts(&b, &word[cut..]));
            prop_assert_eq!(language(&automaton_in(apply_to_two("concat", &a, &b))), ab_words_where(splits));
            prop_assert_eq!(language(&apply("star", &apply("star", &a))), ab_words_where(|word| is_sequence(&a, word)));
        }
    }
}
