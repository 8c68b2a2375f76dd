//! Removing ε-rules. A rule with k nullable variables gives up to 2ᵏ rules.

use rustc_hash::FxHashSet;

use super::rewrite::Rewrite;
use crate::algorithms::grammars::marking::{Marks, Property};
use crate::algorithms::grammars::phrases::{say_rules, say_variable_set, say_variables};
use crate::algorithms::grammars::questions::ask_right_sides;
use crate::engine::{Scene, Sentence, Trace, pseudo_code, say};
use crate::loops::GrammarPiece;
use crate::model::grammar::{Production, Sym};
use crate::model::{Grammar, Result, prose};
use crate::views;

/// About what a rule and each of its symbols will take in the grammar.
const RULE_BYTES: usize = 400;
const SYMBOL_BYTES: usize = 64;
/// Copying so many symbols is a unit of work.
const SYMBOLS_IN_A_STEP: usize = 4;

pseudo_code!(mod line {
    MARK: "find the nullable variables",
    LEAVE_OUT: "add each rule with some of them left out",
    STRIKE: "strike the ε-rules",
    GIVE_BACK: "give ε back to a nullable start",
    RETURN: "return the grammar",
});

pub fn remove_epsilon_rules(mut rewrite: Rewrite, trace: &mut Trace) -> Result<Grammar> {
    let grammar = rewrite.before;
    let nullable = rewrite.mark(Property::Nullable, trace)?;
    let aside = |scene: &mut Scene| nullable.draw(scene, grammar, None);
    let is_start_reused = grammar.is_start_reused();
    let must_go =
        |rule: &Production| rule.right.is_empty() && (is_start_reused || rule.head() != grammar.start);
    let struck: Vec<usize> = (0..grammar.rules.len()).filter(|&rule| must_go(&grammar.rules[rule])).collect();
    if struck.is_empty() {
        return rewrite.finish(trace, line::RETURN, &aside, &tell_result);
    }
    if !rewrite.is_alone() {
        rewrite.after.used = grammar.variables().filter_map(|variable| nullable.reason(variable)).collect();
        let ask = |_: &GrammarPiece, scene: &mut Scene| ask_nullable(scene, grammar, &nullable);
        rewrite.step_asking(trace, line::MARK, &aside, &ask, &|_| tell_nullable(grammar, &nullable))?;
    }

    for (index, rule) in grammar.rules.iter().enumerate() {
        if !rule.right.iter().any(|&sym| nullable.covers(sym)) {
            continue;
        }
        for right in shortenings(&rule.right, &nullable, trace)? {
            if !right.is_empty() && right != rule.left {
                rewrite.after.add(Production::new(rule.head(), right), trace)?;
            }
        }
        if rewrite.after.has_new() {
            rewrite.after.used = vec![index];
            let ask = |piece: &GrammarPiece, scene: &mut Scene| ask_left_out(scene, index, piece);
            rewrite.step_asking(trace, line::LEAVE_OUT, &aside, &ask, &|piece| {
                tell_left_out(grammar, index, &nullable, piece)
            })?;
        }
    }
    rewrite.strike(&struck);
    rewrite.step(trace, line::STRIKE, &aside, &|_| tell_struck(grammar, &struck))?;

    if nullable.has(grammar.start) {
        give_back_empty_word(&mut rewrite.after, is_start_reused, trace)?;
        if rewrite.after.has_new() {
            rewrite.step(trace, line::GIVE_BACK, &aside, &|piece| tell_given_back(grammar, piece))?;
        }
    }
    rewrite.finish(trace, line::RETURN, &aside, &tell_result)
}

fn give_back_empty_word(piece: &mut GrammarPiece, needs_new_start: bool, trace: &Trace) -> Result<()> {
    let old_start = piece.grammar.start;
    if needs_new_start {
        let old_name = piece.grammar.variable(old_start).to_owned();
        piece.grammar.start = piece.grammar.add_fresh(prose::primed(&old_name).skip(1));
        piece.add(Production::new(piece.grammar.start, [Sym::Variable(old_start)]), trace)?;
    }
    piece.add(Production::new(piece.grammar.start, []), trace)
}

/// `right` with each choice of its nullable variables left out, each result once.
fn shortenings(right: &[Sym], nullable: &Marks, trace: &mut Trace) -> Result<Vec<Vec<Sym>>> {
    let mut forms = vec![Vec::new()];
    for &sym in right {
        let without = if nullable.covers(sym) { forms.clone() } else { Vec::new() };
        for form in &mut forms {
            form.push(sym);
        }
        forms.extend(without);
        let mut seen = FxHashSet::default();
        forms.retain(|form| seen.insert(form.clone()));
        let longest = forms[0].len();
        trace.limits().check_bytes(forms.len() * (RULE_BYTES + SYMBOL_BYTES * longest), "the grammar")?;
        trace.spend(forms.len() * longest / SYMBOLS_IN_A_STEP)?;
    }
    Ok(forms)
}

fn tell_nullable(grammar: &Grammar, nullable: &Marks) -> Sentence {
    say!(
        "{variables} {variables:is|are} nullable: {variables:it derives|they derive} ε. Before the ε-rules \
         can go, the other rules must foresee that.",
        variables = say_variables(grammar, grammar.variables().filter(|&variable| nullable.has(variable)))
    )
}

fn tell_left_out(grammar: &Grammar, rule: usize, nullable: &Marks, piece: &GrammarPiece) -> Sentence {
    let right = &grammar.rules[rule].right;
    let vanishing = grammar
        .variables()
        .filter(|&variable| nullable.has(variable) && right.contains(&Sym::Variable(variable)));
    say!(
        "In {rule}, {vanishing} may vanish. Leaving {vanishing:it|some of them} out beforehand gives {new}.",
        rule = grammar.say_rule(rule),
        vanishing = say_variables(grammar, vanishing),
        new = piece.say_new()
    )
}

fn tell_struck(grammar: &Grammar, rules: &[usize]) -> Sentence {
    say!(
        "No word but ε needs {rules} any more, so {rules:it is|they are} struck.",
        rules = say_rules(grammar, rules)
    )
}

fn tell_given_back(grammar: &Grammar, piece: &GrammarPiece) -> Sentence {
    let start = grammar.say_variable(grammar.start);
    say!("ε is in the language and must stay.").then(if grammar.is_start_reused() {
        say!("{start} occurs on the right, so a new start takes it: {new}.", start, new = piece.say_new())
    } else {
        say!("{start} is on no right side, so {start} → ε does no harm.", start)
    })
}

fn tell_result(result: &Grammar) -> Sentence {
    say!(
        "No variable on a right side can vanish. The grammar has {size}.",
        size = views::say_grammar_size(result)
    )
}

fn ask_nullable(scene: &mut Scene, grammar: &Grammar, nullable: &Marks) {
    let answer = say_variable_set(grammar, grammar.variables().filter(|&variable| nullable.has(variable)));
    scene
        .ask(say!("Which variables are nullable? Answer with a set."), answer)
        .hint(Property::Nullable.hint());
}

fn ask_left_out(scene: &mut Scene, rule: usize, piece: &GrammarPiece) {
    let grammar = &piece.grammar;
    let head = grammar.say_variable(grammar.rules[rule].head());
    let question = say!(
        "Nullable variables are left out of {rule}. Which new right sides does {head} gain?",
        rule = grammar.say_rule(rule),
        head
    );
    let hint = say!(
        "Keep or drop each nullable variable, in every way. Skip ε, {head} alone, and what {head} has \
         already.",
        head
    );
    ask_right_sides(scene, question, grammar, piece.new_rules(), hint);
}
