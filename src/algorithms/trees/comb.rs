//! Words as right combs (Amarilli, Proposition 8.7): the letters are the inner nodes from the bottom up, and
//! every leaf is ⊥. An automaton on words and one on such trees then say the same.

use super::bench::Bench;
use super::view;
use crate::algorithms::automata::prepare;
use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;
use crate::model::{Alphabet, Term, TreeAutomaton};
use crate::views;

const LEAF: Opt = Opt::text("leaf", "The label of the comb's leaves").or("⊥");

pub const TO_COMB: Entry = Entry {
    name: "to-comb",
    title: "Words to combs",
    summary: "Turn an automaton on words into one on right combs",
    keywords: "arbre peigne droit automate de mots vers automate d'arbres",
    inputs: &[Kind::Language],
    options: &[LEAF],
    examples: &["even-a", "contains-bb"],
    run: |job, trace| {
        let (automaton, leaf) = (prepare::epsilon_free(job.nfa(trace)?, trace)?, job.old_text("leaf")?);
        if leaf.is_empty() || automaton.alphabet.find(leaf).is_some() {
            return Err(Error::bad(format!(
                "the leaves need a label that is no letter, and `{leaf}` will not do"
            ))
            .cure("give another with --leaf"));
        }
        super::outcome(to_comb(&automaton, leaf, trace)?)
    },
    ..super::ON_ONE
};

pub const FROM_COMB: Entry = Entry {
    name: "from-comb",
    random_input: RandomInput::CombAutomaton,
    title: "Combs to words",
    summary: "Turn a tree automaton into one for the words whose combs it accepts",
    keywords: "arbre peigne droit automate d'arbres vers automate de mots",
    serves: &["to-nfa"],
    options: &[LEAF],
    examples: &["comb-parity"],
    run: |job, trace| {
        let (automaton, name) = (super::input(job, 0), job.old_text("leaf")?);
        let leaves: Vec<Symbol> =
            automaton.ranks.iter().filter(|rank| rank.1 == 0).map(|rank| rank.0).collect();
        let only = leaves.first().copied().filter(|_| leaves.len() == 1 && Some(name) == LEAF.default);
        let unknown = || {
            Error::bad(format!("`{name}` is no leaf of the automaton")).cure(format!(
                "say with --leaf which of {} the combs have",
                prose::set(leaves.iter().map(|&leaf| automaton.alphabet.name(leaf)))
            ))
        };
        let leaf = automaton
            .alphabet
            .find(name)
            .filter(|leaf| leaves.contains(leaf))
            .or(only)
            .ok_or_else(unknown)?;
        Ok(Outcome::automaton(from_comb(automaton, leaf, trace)?))
    },
    ..super::ON_ONE
};

fn to_comb(automaton: &Automaton, leaf: &str, trace: &mut Trace) -> Result<TreeAutomaton> {
    const CODE: &[&str] = &[
        "⊥ gets a state of its own",
        "p ─a→ q gives a(⊥,p) → q,",
        "  and a(⊥,⊥) → q if p is initial",
        "return the automaton",
    ];
    let letters = automaton.alphabet.names().iter().map(|name| (name.as_str(), 2));
    let mut bench = Bench::new(CODE, TreeAutomaton::over(letters.chain([(leaf, 0)])));
    automaton.states().for_each(|q| _ = bench.add_state(automaton.name(q), automaton.is_final(q)));
    let (labels, accepts_empty) =
        (bench.result.alphabet.clone(), automaton.initial.iter().any(|&q| automaton.is_final(q)));
    let bottom = bench.add_state(leaf.into(), accepts_empty);
    bench.add(labels.find(leaf).unwrap_or(0), &[], bottom, trace)?;
    let (mut sample, word): (_, Vec<&String>) =
        (Term::default(), automaton.alphabet.names().iter().take(2).collect());
    (0..=word.len()).for_each(|_| _ = sample.add(leaf, 0));
    word.iter().for_each(|letter| _ = sample.add(letter, 2));
    let aside = |scene: &mut Scene, current: Option<State>| {
        views::operand(scene, "On words", automaton, current.as_slice(), None);
        view::plain_term(scene, "A comb", &sample)
            .rank(Rank::Side)
            .note(format!("of {}", prose::word(&prose::joined(&word, ""), 12)));
    };
    bench.step(trace, 1, &|scene| aside(scene, None), &|_| {
        format!(
            "A word is read up the comb's spine. A leaf alone is the empty word, so its state is {}final.",
            if accepts_empty { "" } else { "not " }
        )
    })?;
    for p in automaton.states().filter(|&p| automaton.edges(p).next().is_some()) {
        for (label, q) in
            automaton.edges(p).filter_map(|(a, q)| Some((labels.find(automaton.alphabet.name(a))?, q)))
        {
            [p].into_iter()
                .chain(automaton.is_initial(p).then_some(bottom))
                .try_for_each(|below| bench.add(label, &[bottom, below], q, trace))?;
        }
        let line = 2 + usize::from(automaton.is_initial(p));
        bench.step(trace, line, &|scene| aside(scene, Some(p)), &|bench| {
            format!("The transitions from {} give {}.", automaton.name(p), bench.show_new())
        })?;
    }
    bench.finish(
        trace,
        &|scene| aside(scene, None),
        "The automaton accepts just the combs of the accepted words.",
    )
}

fn from_comb(input: &TreeAutomaton, leaf: Symbol, trace: &mut Trace) -> Result<Automaton> {
    const CODE: &[&str] =
        &["the leaf's state is initial", "a(⊥,p) → q gives p ─a→ q", "keep the final states"];
    let alphabet = Alphabet::new(input.named_ranks().filter(|rank| rank.1 == 2).map(|rank| rank.0));
    let mut bench =
        Workbench::new(CODE, Editable::blank(alphabet.clone(), Names::listed(input.names.clone())));
    let bottoms = input.targets(&input.applying(leaf, &[]));
    bottoms.iter().for_each(|&q| bench.set_initial(q, true));
    input.finals.ones().for_each(|q| bench.set_final(q, true));
    bench.shows_table = false;
    let aside = |scene: &mut Scene, current: Option<usize>| {
        _ = view::rules(scene, "On trees", input, current, |rule| Role::Current.when(current == Some(rule)))
    };
    let tell = |_: &Editable| {
        format!(
            "The comb of the empty word is the leaf {}, so reading starts in {}.",
            input.alphabet.name(leaf),
            input.show_set(bottoms.iter().copied())
        )
    };
    bench.step_beside(trace, 1, &tell, &|scene| aside(scene, None))?;
    for (index, rule) in input.rules.iter().enumerate() {
        if let ([left, p], Some(a)) = (&rule.children[..], alphabet.find(input.alphabet.name(rule.label)))
            && bottoms.contains(left)
        {
            bench.add(*p, a, rule.to);
            let tell = |_: &Editable| {
                format!(
                    "{} has a leaf's state on its left, so it reads one more letter: {} leads from {} to {}.",
                    input.show_rule(index),
                    alphabet.name(a),
                    input.names[*p],
                    input.names[rule.to]
                )
            };
            bench.step_beside(trace, 2, &tell, &|scene| aside(scene, Some(index)))?;
        }
    }
    bench.finish(trace, &|result| {
        format!("No other rule applies to a comb. The automaton has {}.", views::old_size(result))
    })
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn a_word_and_its_comb_fare_alike_both_ways(input in nfas()) {
            let combs = trees_in(outcome_of("to-comb", vec![Object::Automaton(input.clone())], &[]));
            let comb = |word: &str| word.chars().fold("⊥".to_owned(), |below, letter| format!("{letter}(⊥, {below})"));
            prop_assert_eq!(ab_words_where(|word| tree_runs(&combs, &comb(word)) > 0), language(&input));
            prop_assert_eq!(tree_runs(&combs, "a(a(⊥, ⊥), ⊥)"), 0);
            prop_assert_eq!(language(&automaton_in(outcome_of("to-nfa", vec![Object::Trees(combs)], &[]))), language(&input));
        }
    }
}
