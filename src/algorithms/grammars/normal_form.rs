//! Chomsky normal form: each rule is A → BC or A → a, but for S → ε at a start that is on no right side.
//! Long rules are cut before ε-rules are removed, which keeps the result quadratic rather than exponential.

use rustc_hash::FxHashMap;

use super::bench::{Bench, size};
use super::clean::{CLEANING, Stage, apply, in_turn};
use crate::legacy::old_prelude::*;
use crate::model::Grammar;
use crate::model::grammar::{Production, Sym, Variable};

pub const ENTRY: Entry = Entry {
    name: "chomsky-normal-form",
    aliases: &["cnf"],
    title: "Chomsky normal form",
    summary: "Rewrite a grammar with only rules A → BC and A → a",
    keywords: "forme normale de Chomsky quadratique CNF",
    examples: &["anbn", "brackets", "sums"],
    run: |job, trace| apply(job, normal_form, trace),
    ..super::ON_A_GRAMMAR
};

pub fn is_normal(grammar: &Grammar) -> bool {
    let is_reused = grammar.is_start_reused();
    grammar.rules.iter().all(|rule| match rule.right[..] {
        [] => rule.head() == grammar.start && !is_reused,
        [Sym::Terminal(_)] | [Sym::Variable(_), Sym::Variable(_)] => true,
        _ => false,
    })
}

pub fn normal_form(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    let stages = [&[("short rules", shorten as Stage)][..], &CLEANING].concat();
    in_turn(grammar, &stages, "in Chomsky normal form", trace)
}

/// The grammar itself, if it is in normal form already.
pub fn normalised(grammar: &Grammar, why: &str, trace: &mut Trace) -> Result<Grammar> {
    if is_normal(grammar) {
        Ok(grammar.clone())
    } else {
        trace.phase("normal form", why, |trace| normal_form(grammar, trace))
    }
}

fn shorten(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    const CODE: &[&str] = &[
        "for each rule with two symbols or more:",
        "    give each of its terminals a variable",
        "    give all but its first symbol a variable, until two are left",
        "return the grammar",
    ];
    let mut bench = Bench::new(CODE, grammar.clone());
    // The new variables, by what they stand for.
    let mut stand_ins: FxHashMap<Vec<Sym>, Variable> = FxHashMap::default();
    let mut stand_in = |bench: &mut Bench, right: Vec<Sym>, trace: &Trace| -> Result<Sym> {
        if !stand_ins.contains_key(&right) {
            let own = right[0]
                .terminal()
                .map(|letter| grammar.alphabet.name(letter))
                .filter(|name| name.starts_with(char::is_lowercase) && name.len() == 1);
            let capitals = ('A'..='Z').rev().map(String::from);
            let variable = bench.grammar.add_fresh(own.map(str::to_uppercase).into_iter().chain(capitals));
            stand_ins.insert(right.clone(), variable);
            bench.add(Production::new(variable, right.clone()), trace)?;
        }
        Ok(Sym::Variable(stand_ins[&right]))
    };
    for (index, rule) in grammar.rules.iter().enumerate() {
        if rule.right.len() < 2 || (rule.right.len() == 2 && rule.variables().count() == 2) {
            continue;
        }
        let mut right = rule.right.clone();
        for sym in right.iter_mut().filter(|sym| sym.terminal().is_some()) {
            *sym = stand_in(&mut bench, vec![*sym], trace)?;
        }
        while right.len() > 2 {
            let tail = right.split_off(right.len() - 2);
            right.push(stand_in(&mut bench, tail, trace)?);
        }
        bench.add(Production::new(rule.head(), right), trace)?;
        bench.strike(index);
        let (line, fault) = match (rule.right.len() > 2, rule.variables().count() < rule.right.len()) {
            (true, true) => (3, "is too long, and has terminals beside other symbols"),
            (true, false) => (3, "is too long"),
            _ => (2, "has a terminal beside another symbol"),
        };
        bench.step(trace, line, &|_| (), &|bench| {
            format!("{} {fault}. It is replaced with {}.", grammar.show_rule(index), bench.show_new())
        })?;
    }
    bench.finish(trace, &|_| (), &|result| {
        format!("No right side is longer than two variables. The grammar has {}.", size(result))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn many_nullable_variables_in_one_rule_do_not_blow_up() {
        let source = format!("S -> {}\nA -> a | ε\nB -> b | ε", "AB".repeat(30));
        assert!(grammar_in(outcome_from("cnf", &[&source], &[])).rules.len() < 60 * 60);
        assert!(error_from("clean", &[&source], &[]).contains("--max-states"));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn is_normal_keeps_the_language_and_reads_back(grammar in grammars()) {
            let result = Grammar::parse(&normal_form(&grammar, &mut unwatched()).unwrap().text(), Default::default()).unwrap().grammar;
            prop_assert!(is_normal(&result));
            prop_assert_eq!(generated(&result), generated(&grammar));
        }
    }
}
