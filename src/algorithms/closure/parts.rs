//! The parts of a language's words (Bertrand, "Propriétés de clôture"): prefixes, suffixes, factors
//! and subwords, and the words that have one of them as a subword. All are linear.

use crate::algorithms::automata::prepare;
use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;

const BASE: Entry = Entry {
    chapter: Chapter::Closure,
    examples: &["useless-states", "two-words", "ab-star"],
    ..Entry::ON_A_LANGUAGE
};

pub const PREFIXES: Entry = Entry {
    name: "prefixes",
    title: "Prefixes",
    summary: "Accept the beginnings of a language's words",
    keywords: "préfixes prefix closure",
    run: |job, trace| {
        open_ends(
            job,
            &["trim the automaton", "make every state final", "a run may stop anywhere"],
            [false, true],
            trace,
        )
    },
    ..BASE
};

pub const SUFFIXES: Entry = Entry {
    name: "suffixes",
    title: "Suffixes",
    summary: "Accept the ends of a language's words",
    keywords: "suffixes suffix closure",
    run: |job, trace| {
        open_ends(
            job,
            &["trim the automaton", "make every state initial", "a run may start anywhere"],
            [true, false],
            trace,
        )
    },
    ..BASE
};

pub const FACTORS: Entry = Entry {
    name: "factors",
    title: "Factors",
    summary: "Accept the unbroken pieces of a language's words",
    keywords: "facteurs infix substring",
    run: |job, trace| {
        open_ends(
            job,
            &[
                "trim the automaton",
                "make every state initial and final",
                "a run may start and stop anywhere",
            ],
            [true, true],
            trace,
        )
    },
    ..BASE
};

pub const SUBWORDS: Entry = Entry {
    name: "subwords",
    title: "Subwords",
    summary: "Accept a language's words with any letters left out",
    keywords: "sous-mots clôture par le bas downward closure subsequence Higman",
    examples: &["ab-word", "two-words"],
    run: |job, trace| Ok(Outcome::automaton(subwords(&job.nfa(trace)?, trace)?)),
    ..BASE
};

pub const UPWARD_CLOSURE: Entry = Entry {
    name: "upward-closure",
    aliases: &["superwords"],
    title: "Upward closure",
    summary: "Accept a language's words with any letters put in",
    keywords: "sur-mots clôture par le haut idéal supersequence Higman",
    examples: &["ab-word", "two-words"],
    run: |job, trace| Ok(Outcome::automaton(upward_closure(&job.nfa(trace)?, trace)?)),
    ..BASE
};

fn open_ends(
    job: &Job,
    code: &'static [&'static str],
    [at_start, at_end]: [bool; 2],
    trace: &mut Trace,
) -> Result<Outcome> {
    let input = job.nfa(trace)?;
    let input = prepare::trimmed(input, "Only the pieces of accepting runs count.", trace)?;
    let mut bench = Workbench::new(code, Editable::of(&input));
    bench.step(trace, 1, &|_| {
        "The automaton is trim: every state, and so every path, is part of some accepting run.".into()
    })?;
    for q in input.states() {
        let (opens, closes) = (at_start && !input.is_initial(q), at_end && !input.is_final(q));
        bench.set_initial(q, at_start || input.is_initial(q));
        bench.set_final(q, at_end || input.is_final(q));
        if opens || closes {
            let mark = if opens { "initial" } else { "final" };
            let ask = |scene: &mut Scene| {
                scene.old_ask(
                    format!("Which is the first state that has yet to become {mark}?"),
                    input.name(q),
                )
            };
            bench.step_beside(
                trace,
                2,
                &|_| {
                    let name = input.name(q);
                    let start = opens.then(|| {
                        format!(
                            "Some word leads to {name}; that beginning may be left out, so {name} becomes \
                             initial."
                        )
                    });
                    let end = closes.then(|| {
                        format!(
                            "Some word is accepted from {name}; that ending may be left out, so {name} \
                             becomes final."
                        )
                    });
                    prose::joined(start.into_iter().chain(end), " ")
                },
                &ask,
            )?;
        }
    }
    let told = format!("The automaton accepts exactly the {} of the words that it accepted.", job.entry.name);
    bench.finish(trace, &|_| told.clone()).map(Outcome::automaton)
}

fn subwords(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    const CODE: &[&str] = &["for each transition p ─x→ q:", "    add p ─ε→ q", "a run may skip any letter"];
    let mut bench = Workbench::new(CODE, Editable::of(input));
    for p in input.states() {
        let mut targets = sorted_set(input.edges(p).map(|(_, q)| q).filter(|&q| q != p));
        targets.retain(|&q| !input.targets(p, EPSILON).any(|known| known == q));
        targets.iter().for_each(|&q| bench.add(p, EPSILON, q));
        if bench.has_news() {
            bench.current = Some(p);
            bench.step(trace, 2, &|_| {
                format!(
                    "The letter that leads from {} to {} may be left out of the word, so ε now leads there \
                     too.",
                    input.name(p),
                    input.show_list(targets.clone())
                )
            })?;
        }
    }
    bench.finish(trace, &|_| {
        "An accepting run is an old one with some letters skipped, so the automaton accepts exactly the \
         subwords."
            .into()
    })
}

fn upward_closure(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    const CODE: &[&str] =
        &["for each state q and each letter x:", "    add q ─x→ q", "a run may ignore any letter"];
    let mut bench = Workbench::new(CODE, Editable::of(input));
    for q in input.states() {
        let missing = || input.alphabet.letters().filter(|&a| !input.targets(q, a).any(|target| target == q));
        missing().for_each(|a| bench.add(q, a, q));
        if bench.has_news() {
            bench.current = Some(q);
            bench.step(trace, 2, &|_| {
                format!(
                    "A letter may be put in while the run is in {}: it waits there on {}.",
                    input.name(q),
                    prose::and(missing().map(|a| input.alphabet.name(a)))
                )
            })?;
        }
    }
    bench.finish(trace, &|_| {
        "An accepting run is an old one with pauses, so a word is accepted exactly if one of its subwords \
         was."
            .into()
    })
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    /// Whether some accepted word fits a pattern of letters and gaps.
    fn has_word_like(input: &Automaton, pattern: &[Option<char>]) -> bool {
        let piece = |part: &Option<char>| part.map_or("(a+b)*".into(), String::from);
        let pattern = automaton_from(
            "glushkov",
            &[&format!("ε{}", pattern.iter().map(piece).collect::<String>())],
            &[],
        );
        let both = automaton_in(apply_to_two("intersect", input, &pattern));
        !both.accessible().is_disjoint(&both.finals)
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 30, ..seeded() })]
        #[test]
        fn each_accepts_its_kind_of_part(input in nfas()) {
            for (name, before, between, after) in [("prefixes", 0, 0, 1), ("suffixes", 1, 0, 0), ("factors", 1, 0, 1), ("subwords", 1, 1, 1)] {
                let pattern = |word: &str| [vec![None; before], word.chars().flat_map(|x| [vec![Some(x)], vec![None; between]].concat()).collect(), vec![None; after]].concat();
                prop_assert_eq!(language(&apply(name, &input)), ab_words_where(|word| has_word_like(&input, &pattern(word))), "{}", name);
            }
            let is_subword = |short: &str, long: &str| long.chars().fold(short, |rest, x| rest.strip_prefix(x).unwrap_or(rest)).is_empty();
            let own = language(&input);
            prop_assert_eq!(language(&apply("upward-closure", &input)), ab_words_where(|word| own.iter().any(|short| is_subword(short, word))));
        }
    }
}
