//! Cleaning a context-free grammar (Bégay §5.4.2): ε-rules, then unit rules and their cycles, then the
//! unproductive symbols, and only then the inaccessible ones, since the former may cut some off.

use super::bench::{Bench, size};
use super::marking::{Property, mark};
use crate::legacy::old_prelude::*;
use crate::model::Grammar;
use crate::model::grammar::{Production, Sym};

pub type Stage = fn(&Grammar, &mut Trace) -> Result<Grammar>;

pub const EPSILON_RULES: Entry = Entry {
    name: "remove-epsilon-rules",
    title: "Removing ε-rules",
    summary: "Leave only the start with an ε-rule, and keep the language",
    keywords: "élimination des ε-productions epsilon-libre grammaire propre lambda",
    examples: &["vanishing", "brackets"],
    run: |job, trace| apply(job, remove_epsilon_rules, trace),
    ..super::ON_A_GRAMMAR
};

pub const UNIT_RULES: Entry = Entry {
    name: "remove-unit-rules",
    title: "Removing unit rules",
    summary: "Remove the rules A → B, and with them every cycle",
    keywords: "règles unitaires productions simples cycles grammaire propre chain",
    examples: &["arithmetic", "messy"],
    run: |job, trace| apply(job, remove_unit_rules, trace),
    ..super::ON_A_GRAMMAR
};

pub const UNPRODUCTIVE: Entry = Entry {
    name: "remove-unproductive",
    title: "Removing unproductive symbols",
    summary: "Remove the variables that derive no word",
    keywords: "symboles inutiles sans production improductifs réduction useless",
    examples: &["useless-symbols", "messy"],
    run: |job, trace| apply(job, remove_unproductive, trace),
    ..super::ON_A_GRAMMAR
};

pub const INACCESSIBLE: Entry = Entry {
    name: "remove-inaccessible",
    title: "Removing inaccessible symbols",
    summary: "Remove the variables that the start never leads to",
    keywords: "symboles inutiles inaccessibles réduction useless unreachable",
    examples: &["useless-symbols", "messy"],
    run: |job, trace| apply(job, remove_inaccessible, trace),
    ..super::ON_A_GRAMMAR
};

pub const CLEAN: Entry = Entry {
    name: "clean",
    title: "Cleaning",
    summary: "Remove ε-rules, unit rules and useless symbols, in that order",
    keywords: "nettoyage grammaire propre réduite simplification proper",
    examples: &["messy", "vanishing", "useless-symbols"],
    run: |job, trace| apply(job, |grammar, trace| in_turn(grammar, &CLEANING, "clean", trace), trace),
    ..super::ON_A_GRAMMAR
};

pub const CLEANING: [(&str, Stage); 4] = [
    ("ε-rules", remove_epsilon_rules),
    ("unit rules", remove_unit_rules),
    ("unproductive", remove_unproductive),
    ("inaccessible", remove_inaccessible),
];

pub fn apply(job: &Job, stage: Stage, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    Ok(Outcome::of(Object::Grammar(stage(&grammar, trace)?)))
}

/// `quality` is what the result then is.
pub fn in_turn(
    grammar: &Grammar,
    stages: &[(&str, Stage)],
    quality: &str,
    trace: &mut Trace,
) -> Result<Grammar> {
    let mut result = grammar.clone();
    for (title, stage) in stages {
        result = trace.part(title, |trace| stage(&result, trace))?;
    }
    let before = |scene: &mut Scene| _ = crate::views::rules(scene, "Before", grammar, |_| Role::Faint);
    Bench::new(&["return the grammar"], result).finish(trace, &before, &|result| {
        format!("The grammar is now {quality}, with {}. It generates the same words as before.", size(result))
    })
}

fn remove_epsilon_rules(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    const CODE: &[&str] = &[
        "for each rule with nullable variables:",
        "    add it with each choice of them left out",
        "strike the ε-rules",
        "if the start is nullable, give ε back to it",
        "return the grammar",
    ];
    let nullable = trace.part("nullable", |trace| mark(grammar, Property::Nullable, trace))?;
    let (mut bench, aside) =
        (Bench::new(CODE, grammar.clone()), |scene: &mut Scene| nullable.draw(scene, grammar, None));
    for (index, rule) in grammar
        .rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| rule.right.iter().any(|&sym| nullable.covers(sym)))
    {
        let mut rights = vec![Vec::new()];
        for &sym in &rule.right {
            let without = if nullable.covers(sym) { rights.clone() } else { Vec::new() };
            rights.iter_mut().for_each(|right| right.push(sym));
            rights.extend(without);
            let mut seen = rustc_hash::FxHashSet::default();
            rights.retain(|right| seen.insert(right.clone()));
            trace.limits().check_bytes(rights.len() * (400 + 64 * rights[0].len()), "the grammar")?;
            trace.spend(rights.len() * rights[0].len() / 4)?;
        }
        for right in rights.into_iter().filter(|right| !right.is_empty() && *right != rule.left) {
            bench.add(Production::new(rule.head(), right), trace)?;
        }
        bench.used = vec![index];
        let vanishing = || {
            prose::and(
                grammar
                    .variables()
                    .filter(|&own| nullable.has(own) && rule.right.contains(&Sym::Variable(own)))
                    .map(|own| grammar.variable(own)),
            )
        };
        bench.step(trace, 2, &aside, &|bench| {
            format!(
                "In {}, {} may vanish. Leaving that out beforehand gives {}.",
                grammar.show_rule(index),
                vanishing(),
                bench.show_new()
            )
        })?;
    }
    let (start, is_reused) = (grammar.start, grammar.is_start_reused());
    let is_doomed = |&rule: &usize| {
        grammar.rules[rule].right.is_empty() && (is_reused || grammar.rules[rule].head() != start)
    };
    let doomed: Vec<usize> = (0..grammar.rules.len()).filter(is_doomed).collect();
    doomed.iter().for_each(|&rule| bench.strike(rule));
    if !doomed.is_empty() {
        let shown = || prose::and(doomed.iter().map(|&rule| grammar.show_rule(rule)));
        bench.step(trace, 3, &aside, &|_| {
            format!(
                "Each use of {} is now foreseen by another rule, so {} struck.",
                shown(),
                agree(doomed.len(), "it is", "they are")
            )
        })?;
    }
    if nullable.has(start) {
        let name = grammar.variable(start);
        if is_reused {
            bench.grammar.start = bench.grammar.add_fresh(prose::primed(name).skip(1));
            bench.add(Production::new(bench.grammar.start, [Sym::Variable(start)]), trace)?;
        }
        bench.add(Production::new(bench.grammar.start, []), trace)?;
        bench.step(trace, 4, &aside, &|bench| match is_reused {
            true => format!(
                "ε is in the language and must stay. {name} occurs on the right, so a new start takes it: \
                 {}.",
                bench.show_new()
            ),
            false => format!(
                "ε is in the language and must stay. {name} is on no right side, so {name} → ε does no harm."
            ),
        })?;
    }
    bench.finish(trace, &aside, &|result| {
        format!("No variable on a right side can vanish. The grammar has {}.", size(result))
    })
}

fn remove_unit_rules(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    const CODE: &[&str] = &[
        "for each A, find each B that unit rules lead to",
        "    give A the other rules of B",
        "strike the unit rules, cycles and all",
        "return the grammar",
    ];
    let (by_head, mut bench) = (grammar.rules_by_head(), Bench::new(CODE, grammar.clone()));
    let (mut chains, mut seen_from): (Vec<Vec<usize>>, _) = (Vec::new(), vec![usize::MAX; by_head.len()]);
    let draw = |scene: &mut Scene, chains: &[Vec<usize>], current: Option<usize>| {
        scene.list("Unit chains", chains.len(), chains.len().saturating_sub(1), |row| {
            let (head, reached) =
                (grammar.variable(chains[row][0]), grammar.show_variables(chains[row][1..].iter().copied()));
            vec![
                cell(format!("{head} ⇒ {reached}")).role(Role::Current.when(current == Some(chains[row][0]))),
            ]
        });
    };
    for head in grammar.variables() {
        let (mut reached, mut next, mut is_cyclic) = (vec![head], 0, false);
        seen_from[head] = head;
        while let Some(&variable) = reached.get(next) {
            for target in by_head[variable].iter().filter_map(|&rule| grammar.rules[rule].unit()) {
                is_cyclic |= target == head;
                reached.extend((std::mem::replace(&mut seen_from[target], head) != head).then_some(target));
            }
            next += 1;
        }
        let copied: Vec<usize> = reached[1..]
            .iter()
            .flat_map(|&variable| &by_head[variable])
            .copied()
            .filter(|&rule| grammar.rules[rule].unit().is_none())
            .collect();
        trace.spend(reached.len() + copied.len())?;
        if reached.len() > 1 {
            copied.iter().try_for_each(|&rule| {
                bench.add(Production::new(head, grammar.rules[rule].right.clone()), trace)
            })?;
            let (name, targets) =
                (grammar.variable(head), prose::and(reached[1..].iter().map(|&own| grammar.variable(own))));
            let cycle = if is_cyclic { ", and in a cycle back to itself" } else { "" };
            reached.truncate(20);
            chains.push(reached);
            bench.used = copied;
            bench.step(trace, 2, &|scene| draw(scene, &chains, Some(head)), &|bench| {
                format!(
                    "By unit rules, {name} leads to {targets}{cycle}. It takes over their other rules: {}.",
                    bench.show_new()
                )
            })?;
        }
    }
    let units: Vec<usize> =
        (0..grammar.rules.len()).filter(|&rule| grammar.rules[rule].unit().is_some()).collect();
    units.iter().for_each(|&rule| bench.strike(rule));
    let aside = |scene: &mut Scene| draw(scene, &chains, None);
    if !units.is_empty() {
        bench.step(trace, 3, &aside, &|_| {
            format!(
                "Every chain of unit rules now has a short cut, so {} can go.",
                prose::and(units.iter().map(|&rule| grammar.show_rule(rule)))
            )
        })?;
    }
    bench.finish(trace, &aside, &|result| {
        format!("No rule just renames a variable. The grammar has {}.", size(result))
    })
}

/// Without the variables that no derivation of a word uses. `why` says what they would spoil.
pub fn without_useless(grammar: Grammar, why: &str, trace: &mut Trace) -> Result<Grammar> {
    for property in [Property::Productive, Property::Accessible] {
        let marks = trace.quietly(|trace| mark(&grammar, property, trace))?;
        if !grammar.variables().all(|variable| marks.has(variable)) {
            return trace
                .phase("useless symbols", why, |trace| in_turn(&grammar, &CLEANING[2..], "reduced", trace));
        }
    }
    Ok(grammar)
}

fn remove_unproductive(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    remove_unmarked(grammar, Property::Productive, trace)
}

pub fn remove_inaccessible(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    remove_unmarked(grammar, Property::Accessible, trace)
}

fn remove_unmarked(grammar: &Grammar, property: Property, trace: &mut Trace) -> Result<Grammar> {
    let marks = trace.part(property.adjective(), |trace| mark(grammar, property, trace))?;
    let mut bench = Bench::new(
        &["strike each rule that has an unmarked variable", "return the grammar"],
        grammar.clone(),
    );
    let (mut mentions, aside) =
        (vec![Vec::new(); grammar.variables().len()], |scene: &mut Scene| marks.draw(scene, grammar, None));
    for (index, rule) in grammar.rules.iter().enumerate() {
        let culprit =
            [rule.head()].into_iter().chain(rule.variables()).find(|&variable| !marks.has(variable));
        culprit.into_iter().for_each(|variable| mentions[variable].push(index));
    }
    let reason =
        if property == Property::Productive { "derives no word" } else { "is never reached from the start" };
    for (variable, rules) in mentions.iter().enumerate().filter(|(_, rules)| !rules.is_empty()) {
        rules.iter().for_each(|&rule| bench.strike(rule));
        let shown = || prose::clipped(&prose::and(rules.iter().map(|&rule| grammar.show_rule(rule))), 70);
        bench.step(trace, 1, &aside, &|_| {
            format!("{} {reason}, so no derivation of a word uses {}.", grammar.variable(variable), shown())
        })?;
    }
    bench.finish(trace, &aside, &|result| match result.rules.is_empty() {
        true => "No rule is left: the language is empty.".into(),
        false => {
            format!("Every variable left is {}. The grammar has {}.", property.adjective(), size(result))
        }
    })
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    fn text(name: &str, source: &str) -> String {
        grammar_in(outcome_from(name, &[source], &[])).text()
    }

    #[test]
    fn begay_example_5_4_6_needs_the_unproductive_removed_first() {
        assert_eq!(
            text("remove-inaccessible", "example:useless-symbols"),
            "S -> A | B\nA -> CE\nB -> ε\nC -> a\nE -> abbA\n"
        );
        assert_eq!(
            text("remove-unproductive", "example:useless-symbols"),
            "S -> B\nB -> ε\nC -> a\nD -> Fa | ε\nF -> bD\n"
        );
        assert_eq!(text("clean", "example:useless-symbols"), "S -> ε\n");
    }

    #[test]
    fn the_empty_word_and_the_empty_language_survive() {
        assert_eq!(text("remove-epsilon-rules", "S -> aSb | ε"), "S' -> S | ε\nS -> aSb | ab\n");
        assert_eq!(text("clean", "S -> aS | S"), "S -> ∅\n");
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn each_stage_keeps_the_language_and_reads_back(grammar in grammars()) {
            let words = generated(&grammar);
            for name in ["remove-epsilon-rules", "remove-unit-rules", "remove-unproductive", "remove-inaccessible", "clean"] {
                let result = grammar_in(outcome_of(name, vec![Object::Grammar(grammar.clone())], &[]));
                prop_assert_eq!(&generated(&crate::model::Grammar::parse(&result.text(), Default::default()).unwrap().grammar), &words, "{}", name);
                let has_epsilon = result.rules.iter().any(|rule| rule.right.is_empty() && (rule.head() != result.start || result.is_start_reused()));
                prop_assert!(!(has_epsilon && ["remove-epsilon-rules", "clean"].contains(&name)));
                prop_assert!(!(result.rules.iter().any(|rule| rule.unit().is_some()) && ["remove-unit-rules", "clean"].contains(&name)));
            }
        }
    }
}
