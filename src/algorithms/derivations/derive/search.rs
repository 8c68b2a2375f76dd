//! Finding the steps of a derivation.

use crate::algorithms::grammars::forms::{Forms, Rewriting};
use crate::algorithms::parsing::earley;
use crate::engine::{Trace, say};
use crate::model::grammar::Sym;
use crate::model::{Grammar, Limits, Result, Word};

/// How far the default choice looks for a way to some word.
const FORMS_AHEAD: usize = 3000;

/// None if the word has no derivation. If rules can shorten, only a limit may end the search.
pub(super) fn derivation_of(
    grammar: &Grammar,
    word: &Word,
    trace: &mut Trace,
) -> Result<Option<Vec<Rewriting>>> {
    if grammar.contextual_rule().is_some() {
        let why = say!("The forms are searched, shortest first.");
        return trace.phase("search", why, |trace| among_forms(grammar, word, trace));
    }
    let why = say!("Earley's parser looks for a derivation, with a set of items for each position.");
    let rules = trace.phase("Earley", why, |trace| earley::leftmost_derivation(grammar, word, trace))?;
    Ok(rules.map(|rules| with_places(grammar, &rules)))
}

/// In a leftmost derivation, each rule applies just after the terminals written so far.
fn with_places(grammar: &Grammar, rules: &[usize]) -> Vec<Rewriting> {
    let mut steps = Vec::with_capacity(rules.len());
    let mut rest_reversed = vec![Sym::Variable(grammar.start)];
    let mut at = 0;
    for &rule in rules {
        while let Some(Sym::Terminal(_)) = rest_reversed.pop() {
            at += 1;
        }
        rest_reversed.extend(grammar.rules[rule].right.iter().rev());
        steps.push(Rewriting { rule, at });
    }
    steps
}

fn among_forms(grammar: &Grammar, word: &Word, trace: &mut Trace) -> Result<Option<Vec<Rewriting>>> {
    let goal: Vec<Sym> = word.letters.iter().map(|&a| Sym::Terminal(a)).collect();
    let terminals = |form: &[Sym]| form.iter().filter(|sym| sym.terminal().is_some()).count();
    let is_over_alphabet = word.complaint().is_none();
    let can_shorten = !grammar.is_noncontracting();
    let can_lose_terminals = grammar.rules.iter().any(|rule| terminals(&rule.right) < terminals(&rule.left));
    let may_lead_to_goal = |form: &[Sym]| {
        is_over_alphabet
            && (can_shorten || form.len() <= goal.len())
            && (can_lose_terminals || terminals(form) <= goal.len())
    };
    let mut forms = Forms::new(grammar, &[Sym::Variable(grammar.start)]);
    while forms.frontier().is_some() && forms.find(&goal).is_none() {
        forms.advance(may_lead_to_goal, trace)?;
    }
    forms.conclude(trace)?;
    Ok(forms.find(&goal).map(|form| forms.derivation(form)))
}

/// The first step from `form` to the first word that a short search meets.
pub(super) fn step_towards_a_word(
    grammar: &Grammar,
    form: &[Sym],
    trace: &mut Trace,
) -> Result<Option<Rewriting>> {
    let mut forms = Forms::new(grammar, form);
    let mut short_trace = Trace::unwatched(Limits { states: FORMS_AHEAD, ..Limits::default() });
    while forms.words.is_empty() && forms.frontier().is_some() {
        if forms.advance(|_| true, &mut short_trace).is_err() {
            break;
        }
    }
    trace.spend(forms.len())?;
    Ok(forms.words.first().and_then(|&word| forms.derivation(word).first().copied()))
}
