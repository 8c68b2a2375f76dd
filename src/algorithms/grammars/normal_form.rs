//! Chomsky normal form: each rule is A → BC or A → a, but for S → ε at a start that is on no right side.
//! Long rules are cut before ε-rules are removed, which keeps the result quadratic rather than exponential.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::clean::{CLEANING, Rewrite, Stage, apply, in_turn};
use crate::engine::{Heading, Role, Scene, Sentence, ToValue, Trace, Value, pseudo_code, say};
use crate::job::Entry;
use crate::loops::GrammarPiece;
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
    least_exercise_steps: 1,
    run: |job, trace| apply(job, normal_form, trace),
    ..super::ON_A_GRAMMAR
};

const FAULTY: Heading = Heading::new("faulty", "To mend");

pseudo_code!(mod line {
    EACH: "for each rule of two symbols or more:",
    TERMINALS: "    give each terminal a variable",
    CUT: "    give the last two a variable,",
    REPEAT: "        until two are left",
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

/// The same, with no step.
pub fn normalised_quietly(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    if is_normal(grammar) { Ok(grammar.clone()) } else { trace.quietly(|trace| normal_form(grammar, trace)) }
}

fn is_long(rule: &Production) -> bool {
    rule.right.len() > 2
}

fn has_terminal_in_company(rule: &Production) -> bool {
    rule.right.len() > 1 && rule.right.iter().any(|sym| sym.terminal().is_some())
}

/// It is never made alone, so it has no concluding step.
fn shorten(mut rewrite: Rewrite, trace: &mut Trace) -> Result<Grammar> {
    let mut stand_ins = StandIns::default();
    let grammar = rewrite.before;
    let needs_work =
        |&index: &usize| is_long(&grammar.rules[index]) || has_terminal_in_company(&grammar.rules[index]);
    let faulty: Vec<usize> = (0..grammar.rules.len()).filter(needs_work).collect();
    for (done, &index) in faulty.iter().enumerate() {
        let rule = &grammar.rules[index];
        let aside = |scene: &mut Scene| draw_faulty(scene, grammar, &faulty, done);
        let mut right = rule.right.clone();
        // Where the rule is in the new grammar, unless it has come to repeat another.
        let mut place = Some(index);
        if has_terminal_in_company(rule) {
            for sym in right.iter_mut().filter(|sym| sym.terminal().is_some()) {
                *sym = stand_ins.get_or_add(vec![*sym], &mut rewrite.after, trace)?;
            }
            place = replace(&mut rewrite.after, index, right.clone(), trace)?;
            rewrite.after.used = vec![index];
            let ask = |piece: &GrammarPiece, scene: &mut Scene| ask_terminals(scene, index, &right, piece);
            rewrite
                .step_asking(trace, line::TERMINALS, &aside, &ask, &|piece| tell_terminals(index, piece))?;
        }
        let Some(long_rule) = place.filter(|_| is_long(rule)) else { continue };
        while right.len() > 2 {
            let tail = right.split_off(right.len() - 2);
            right.push(stand_ins.get_or_add(tail, &mut rewrite.after, trace)?);
        }
        replace(&mut rewrite.after, long_rule, right, trace)?;
        rewrite.after.used = vec![index];
        let ask = |piece: &GrammarPiece, scene: &mut Scene| ask_cut(scene, long_rule, piece);
        rewrite.step_asking(trace, line::CUT, &aside, &ask, &|piece| tell_cut(long_rule, piece))?;
    }
    Ok(rewrite.after.hand_on())
}

/// Gives a rule another right side. Returns the new rule, unless the grammar has had it.
fn replace(piece: &mut GrammarPiece, rule: usize, right: Vec<Sym>, trace: &Trace) -> Result<Option<usize>> {
    let place = piece.grammar.rules.len();
    piece.strike(rule);
    piece.add(Production::new(piece.grammar.rules[rule].head(), right), trace)?;
    Ok((place < piece.grammar.rules.len()).then_some(place))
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

/// The rules that are too long or have a terminal beside another symbol. The first `done` are mended.
fn draw_faulty(scene: &mut Scene, grammar: &Grammar, faulty: &[usize], done: usize) {
    scene.list(FAULTY, faulty.len(), done, |row| {
        let role = Role::Used.when(row == done).or(Role::Faint.when(row < done));
        vec![views::rule(grammar, faulty[row]).role(role)]
    });
}

fn tell_terminals(rule: usize, piece: &GrammarPiece) -> Sentence {
    say!(
        "A terminal must be alone on its right side, so variables stand in for those of {rule}: {new}.",
        rule = piece.grammar.say_rule(rule),
        new = piece.say_new()
    )
}

fn tell_cut(rule: usize, piece: &GrammarPiece) -> Sentence {
    say!(
        "{rule} has more than two variables, so it is cut into pairs from its end: {new}.",
        rule = piece.grammar.say_rule(rule),
        new = piece.say_new()
    )
}

/// The names of the stand-ins are made up, so the question gives them.
fn ask_terminals(scene: &mut Scene, rule: usize, mended: &[Sym], piece: &GrammarPiece) {
    let grammar = &piece.grammar;
    let changes: BTreeMap<Sym, Sym> = grammar.rules[rule]
        .right
        .iter()
        .copied()
        .zip(mended.iter().copied())
        .filter(|(old, new)| old != new)
        .collect();
    let say_change = |(old, new)| {
        say!("{new} for {old}", new = grammar.say_symbol(new), old = grammar.say_symbol(old)).to_value()
    };
    let question = say!(
        "With {changes}, what does the right side of {rule} become?",
        changes = Value::list(changes.into_iter().map(say_change)),
        rule = grammar.say_rule(rule)
    );
    scene
        .ask(question, grammar.say_form(mended))
        .hint(say!("A terminal may only stand alone, so here each gives way to its variable."));
}

fn ask_cut(scene: &mut Scene, rule: usize, piece: &GrammarPiece) {
    let question = say!(
        "How many rules with two variables on the right does it take to replace {rule}?",
        rule = piece.grammar.say_rule(rule)
    );
    scene
        .ask(question, piece.grammar.rules[rule].right.len() - 1)
        .hint(say!("Each rule joins two variables into one, until only the left side is left."));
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
    fn terminals_get_their_variables_one_step_before_the_rule_is_cut() {
        let steps = sentences("cnf", &["S -> aSb | c"], &[]);
        assert!(steps[0].ends_with("A → a, B → b and S → ASB."));
        assert!(steps[1].ends_with("Z → SB and S → AZ."));
        assert_eq!(steps.len(), 3);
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
