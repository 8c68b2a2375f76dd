//! Chomsky normal form: each rule is A → BC or A → a, but for S → ε at a start that is on no right side.
//! Long rules are cut before ε-rules are removed, which keeps the result quadratic rather than exponential.

use rustc_hash::FxHashMap;

use super::clean::{CLEANING, Stage, apply, in_turn};
use crate::engine::{Sentence, Trace, pseudo_code, say};
use crate::job::Entry;
use crate::loops::{GrammarPiece, Workbench};
use crate::model::grammar::{Production, Sym, Variable};
use crate::model::{Grammar, Result};
use crate::views;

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

pseudo_code!(mod line {
    EACH: "for each rule with two symbols or more:",
    TERMINALS: "    give each of its terminals a variable",
    CUT: "    give all but its first symbol a variable, until two are left",
    RETURN: "return the grammar",
});

fn is_normal(grammar: &Grammar) -> bool {
    let is_start_reused = grammar.is_start_reused();
    grammar.rules.iter().all(|rule| match rule.right[..] {
        [] => rule.head() == grammar.start && !is_start_reused,
        [Sym::Terminal(_)] | [Sym::Variable(_), Sym::Variable(_)] => true,
        _ => false,
    })
}

fn normal_form(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    let mut stages = vec![Stage { title: "short rules", transform: shorten }];
    stages.extend(CLEANING);
    in_turn(
        grammar,
        &stages,
        |size| say!("The grammar is now in Chomsky normal form, with {size}.", size),
        trace,
    )
}

/// The normal form, for an algorithm that needs it: the grammar itself, or else the result of a phase.
pub fn normalised(grammar: &Grammar, why: Sentence, trace: &mut Trace) -> Result<Grammar> {
    if is_normal(grammar) {
        Ok(grammar.clone())
    } else {
        trace.phase("normal form", why, |trace| normal_form(grammar, trace))
    }
}

fn shorten(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    let mut bench = Workbench(GrammarPiece::new(grammar.clone()));
    let mut stand_ins = StandIns::default();
    for (index, rule) in grammar.rules.iter().enumerate() {
        if matches!(rule.right[..], [] | [_] | [Sym::Variable(_), Sym::Variable(_)]) {
            continue;
        }
        let mut right = rule.right.clone();
        for sym in right.iter_mut().filter(|sym| sym.terminal().is_some()) {
            *sym = stand_ins.get_or_add(vec![*sym], &mut bench, trace)?;
        }
        while right.len() > 2 {
            let tail = right.split_off(right.len() - 2);
            right.push(stand_ins.get_or_add(tail, &mut bench, trace)?);
        }
        bench.add(Production::new(rule.head(), right), trace)?;
        bench.strike(index);
        let line = if rule.right.len() > 2 { line::CUT } else { line::TERMINALS };
        bench.step(trace, line, &|piece| tell_replaced(grammar, index, piece))?;
    }
    bench.finish(trace, line::RETURN, &|result| {
        say!(
            "No right side is longer than two variables. The grammar has {size}.",
            size = views::say_grammar_size(result)
        )
    })
}

/// The new variables, by the letter or the pair that each stands for.
#[derive(Default)]
struct StandIns {
    by_right_side: FxHashMap<Vec<Sym>, Variable>,
}

impl StandIns {
    fn get_or_add(&mut self, right: Vec<Sym>, piece: &mut GrammarPiece, trace: &Trace) -> Result<Sym> {
        if let Some(&variable) = self.by_right_side.get(&right) {
            return Ok(Sym::Variable(variable));
        }
        // A stands for a if that name is free. Other names come from the end of the alphabet.
        let letter = right[0].terminal().map(|letter| piece.grammar.alphabet.name(letter));
        let capital = letter
            .filter(|name| name.starts_with(char::is_lowercase) && name.len() == 1)
            .map(str::to_uppercase);
        let variable =
            piece.grammar.add_fresh(capital.into_iter().chain(('A'..='Z').rev().map(String::from)));
        self.by_right_side.insert(right.clone(), variable);
        piece.add(Production::new(variable, right), trace)?;
        Ok(Sym::Variable(variable))
    }
}

fn tell_replaced(grammar: &Grammar, rule: usize, piece: &GrammarPiece) -> Sentence {
    let right = &grammar.rules[rule].right;
    let rule = grammar.say_rule(rule);
    let fault = if right.len() == 2 {
        say!("{rule} has a terminal beside another symbol.", rule)
    } else if right.iter().any(|sym| sym.terminal().is_some()) {
        say!("{rule} is too long, and has terminals beside other symbols.", rule)
    } else {
        say!("{rule} is too long.", rule)
    };
    fault.then(say!("It is replaced with {new}.", new = piece.say_new()))
}

#[cfg(test)]
mod tests {
    use super::{is_normal, normal_form};
    use crate::model::Grammar;
    use crate::testing::*;

    #[test]
    fn many_nullable_variables_in_one_rule_do_not_blow_up() {
        let source = format!("S -> {}\nA -> a | ε\nB -> b | ε", "AB".repeat(30));
        assert!(grammar_in(outcome_from("cnf", &[&source], &[])).rules.len() < 60 * 60);
        assert!(error_from("clean", &[&source], &[]).contains("--max-states"));
    }

    #[test]
    fn is_normal_keeps_the_language_and_reads_back() {
        for_all(grammars(), |grammar| {
            let text = normal_form(&grammar, &mut unwatched()).unwrap().text();
            let result = Grammar::parse(&text, Default::default()).unwrap().grammar;
            assert!(is_normal(&result));
            assert_eq!(generated(&result), generated(&grammar));
        });
    }
}
