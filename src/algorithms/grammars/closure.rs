//! Context-free languages are closed under union, product, star and mirror. Each takes a new start or a turn of
//! the rules, in linear time.

use super::bench::{Bench, size};
use super::words::words;
use crate::legacy::old_prelude::*;
use crate::model::grammar::{Production, Sym, Variable};
use crate::model::{Grammar, Limits};
use crate::views;

const WORDS_SHOWN: usize = 8;
const ON_TWO: Entry =
    Entry { inputs: &[Kind::ContextFree, Kind::ContextFree], examples: &["anbn"], ..super::ON_A_GRAMMAR };

pub const UNION: Entry = Entry {
    name: "grammar-union",
    title: "Union of grammars",
    summary: "Generate the words of either of two context-free languages",
    keywords: "réunion grammaires algébriques clôture closure",
    serves: &["union"],
    run: |job, trace| {
        const CODE: &[&str] = &[FIRST, SECOND, "add a new start S₀ → S | S'", "return the grammar"];
        let why = "A derivation picks one grammar with its first step, and stays in it";
        join(job, CODE, |[x, y]| vec![vec![x], vec![y]], why, trace)
    },
    ..ON_TWO
};

pub const CONCAT: Entry = Entry {
    name: "grammar-concat",
    title: "Product of grammars",
    summary: "Generate a word of one context-free language, then one of another",
    keywords: "concaténation produit grammaires algébriques clôture closure",
    serves: &["concat"],
    run: |job, trace| {
        const CODE: &[&str] = &[FIRST, SECOND, "add a new start S₀ → SS'", "return the grammar"];
        join(job, CODE, |[x, y]| vec![vec![x, y]], "Each half of a word is derived in its own grammar", trace)
    },
    ..ON_TWO
};

pub const STAR: Entry = Entry {
    name: "grammar-star",
    title: "Star of a grammar",
    summary: "Generate any number of words of a context-free language",
    keywords: "étoile de Kleene grammaire algébrique clôture closure",
    serves: &["star"],
    examples: &["anbn", "sums"],
    run: |job, trace| star(job.context_free(trace)?, trace),
    ..super::ON_A_GRAMMAR
};

pub const REVERSE: Entry = Entry {
    name: "grammar-reverse",
    title: "Mirror of a grammar",
    summary: "Generate the words of a context-free language backwards",
    keywords: "miroir grammaire algébrique clôture closure",
    serves: &["reverse"],
    examples: &["arithmetic", "anbn"],
    run: |job, trace| reverse(&job.context_free(trace)?, trace),
    ..super::ON_A_GRAMMAR
};

const FIRST: &str = "take the first grammar, which starts at S";
const SECOND: &str = "add the second, from S', with its variables apart";

/// The first words of each grammar, side by side.
fn draw_words(scene: &mut Scene, grammars: &[(&str, &Grammar)]) {
    let first = |&(_, grammar): &(&str, &Grammar)| {
        let mut trace = Trace::unwatched(Limits { steps: 20_000, states: 2000, ..Limits::default() });
        let all = words(grammar, WORDS_SHOWN, &mut trace).unwrap_or_default();
        all.iter().map(|word| prose::clipped(&grammar.alphabet.show(word), 14)).collect()
    };
    let columns: Vec<Vec<String>> = grammars.iter().map(first).collect();
    scene
        .table("First words", (WORDS_SHOWN, columns.len()), (0, 0))
        .rank(Rank::Side)
        .head(|column| cell(grammars[column].0).group(column))
        .cells(|row, column| cell(columns[column].get(row).map_or("", String::as_str)).group(column));
}

/// Gives the grammar a new start with these right sides.
fn restart(bench: &mut Bench, rights: impl Fn(Sym) -> Vec<Vec<Sym>>, trace: &Trace) -> Result<()> {
    let names = std::iter::once("S₀".into()).chain(prose::primed("S"));
    bench.grammar.start = bench.grammar.add_fresh(names);
    let start = bench.grammar.start;
    rights(Sym::Variable(start))
        .into_iter()
        .try_for_each(|right| bench.add(Production::new(start, right), trace))
}

fn join(
    job: &Job,
    code: &'static [&'static str],
    rights: fn([Sym; 2]) -> Vec<Vec<Sym>>,
    why: &str,
    trace: &mut Trace,
) -> Result<Outcome> {
    let (first, second) = (job.context_free(trace)?, job.context_free_of(&job.inputs[1].object, trace)?);
    let (first, second) = (first.widened(&second.alphabet), second.widened(&first.alphabet));
    let draw = |scene: &mut Scene, result: Option<&Grammar>| {
        views::rules(scene, "Second grammar", &second, |_| Role::Plain);
        let inputs = [("first", &first), ("second", &second)];
        draw_words(scene, &inputs.into_iter().chain(result.map(|own| ("result", own))).collect::<Vec<_>>());
    };
    let aside = |scene: &mut Scene| draw(scene, None);
    let mut bench = Bench::new(code, first.clone());
    bench.step(trace, 1, &aside, &|_| {
        format!(
            "The first grammar starts at {}, and keeps its {}.",
            first.variable(first.start),
            size(&first)
        )
    })?;

    let new: Vec<Variable> =
        second.variables().map(|own| bench.grammar.add_fresh(prose::primed(second.variable(own)))).collect();
    for rule in second.renamed(|sym| sym.variable().map_or(sym, |own| Sym::Variable(new[own]))) {
        bench.add(rule, trace)?;
    }
    bench.step(trace, 2, &aside, &|bench| {
        let names = second.variables().map(|own| (second.variable(own), bench.grammar.variable(new[own])));
        let renamed: Vec<String> = names
            .filter(|(old, new)| old != new)
            .map(|(old, new)| format!("{old} becomes {new}"))
            .take(20)
            .collect();
        match renamed.is_empty() {
            true => "The second shares no variable with it, so its rules come as they are.".into(),
            false => format!(
                "A shared variable would let a derivation cross from one grammar to the other, so {}.",
                prose::and(renamed)
            ),
        }
    })?;

    restart(&mut bench, |_| rights([first.start, new[second.start]].map(Sym::Variable)), trace)?;
    let result = bench.grammar.clone();
    let aside = |scene: &mut Scene| draw(scene, Some(&result));
    bench.step(trace, 3, &aside, &|bench| format!("{why}: {}.", bench.show_new()))?;
    finish(bench, &aside, trace)
}

fn star(grammar: Grammar, trace: &mut Trace) -> Result<Outcome> {
    const CODE: &[&str] =
        &["take the grammar, which starts at S", "add a new start S₀ → SS₀ | ε", "return the grammar"];
    let (old, mut bench) = (grammar.start, Bench::new(CODE, grammar.clone()));
    bench.step(trace, 1, &|scene| draw_words(scene, &[("input", &grammar)]), &|bench| {
        format!(
            "{0} gives one word of the language. It cannot repeat itself, or the repeats would occur inside \
             a word too, wherever {0} does.",
            bench.grammar.variable(old)
        )
    })?;
    restart(&mut bench, |start| vec![vec![Sym::Variable(old), start], Vec::new()], trace)?;
    let result = bench.grammar.clone();
    let aside = |scene: &mut Scene| draw_words(scene, &[("input", &grammar), ("result", &result)]);
    bench.step(trace, 2, &aside, &|bench| {
        format!("A new start gives one more word or stops: {}.", bench.show_new())
    })?;
    finish(bench, &aside, trace)
}

fn reverse(grammar: &Grammar, trace: &mut Trace) -> Result<Outcome> {
    const CODE: &[&str] = &["for each rule A → α:", "    add A → α backwards", "return the grammar"];
    let mut blank = grammar.clone();
    blank.rules.clear();
    let mut bench = Bench::new(CODE, blank);
    for (index, rule) in grammar.rules.iter().enumerate() {
        bench.add(Production::new(rule.head(), rule.right.iter().rev().copied()), trace)?;
        let aside = |scene: &mut Scene| {
            views::rules(scene, "Input", grammar, |own| Role::Current.when(own == index));
            draw_words(scene, &[("input", grammar)]);
        };
        bench.step(trace, 2, &aside, &|bench| match rule.right.iter().eq(rule.right.iter().rev()) {
            true => format!("{} reads the same both ways, so it stays.", grammar.show_rule(index)),
            false => format!(
                "The mirror of a product is the product of the mirrors, last first: {} becomes {}.",
                grammar.show_rule(index),
                bench.show_new()
            ),
        })?;
    }
    let result = bench.grammar.clone();
    let aside = |scene: &mut Scene| {
        views::rules(scene, "Input", grammar, |_| Role::Plain);
        draw_words(scene, &[("input", grammar), ("result", &result)]);
    };
    finish(bench, &aside, trace)
}

fn finish(bench: Bench, aside: Aside, trace: &mut Trace) -> Result<Outcome> {
    let tell = |result: &Grammar| {
        format!(
            "The result is context-free too. It starts at {}, and has {}.",
            result.variable(result.start),
            size(result)
        )
    };
    Ok(Outcome::of(Object::Grammar(bench.finish(trace, aside, &tell)?)))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::algorithms::testing::*;
    use crate::model::Grammar;

    fn result(name: &str, inputs: &[&Grammar]) -> BTreeSet<String> {
        let inputs = inputs.iter().map(|&own| Object::Grammar(own.clone())).collect();
        generated(&grammar_in(outcome_of(name, inputs, &[]))).into_iter().collect()
    }

    fn products(x: &BTreeSet<String>, y: &BTreeSet<String>) -> BTreeSet<String> {
        x.iter()
            .flat_map(|u| y.iter().map(move |v| format!("{u}{v}")))
            .filter(|word| word.len() <= LENGTH)
            .collect()
    }

    #[test]
    fn a_letter_of_one_grammar_may_be_a_variable_of_the_other() {
        let union = crate::formats::yaml::write(
            &crate::model::Document::of(outcome_from("union", &["S -> aSb | ε", "S+c"], &[]).object.unwrap()),
            false,
        );
        assert_eq!(json_from("words", &[&union], &[("first", "4")])["words"], json!(["", "S", "c", "ab"]));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn each_operation_meets_its_definition(x in grammars(), y in grammars()) {
            let [of_x, of_y] = [&x, &y].map(|own| BTreeSet::from_iter(generated(own)));
            prop_assert_eq!(result("grammar-union", &[&x, &y]), &of_x | &of_y);
            prop_assert_eq!(result("grammar-concat", &[&x, &y]), products(&of_x, &of_y));
            let star = (0..LENGTH).fold(BTreeSet::from([String::new()]), |all, _| &all | &products(&all, &of_x));
            prop_assert_eq!(result("grammar-star", &[&x]), star);
            prop_assert_eq!(result("grammar-reverse", &[&x]), of_x.iter().map(|word| word.chars().rev().collect()).collect());
        }
    }
}
