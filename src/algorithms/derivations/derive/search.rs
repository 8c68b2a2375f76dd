//! Finding the steps of a derivation.

use super::Target;
use crate::algorithms::grammars::forms::{Forms, Rewriting};
use crate::algorithms::parsing::earley;
use crate::engine::{Trace, say};
use crate::model::grammar::{Production, Sym};
use crate::model::{Alphabet, Grammar, Limits, Result, Word, prose, sorted_set};

/// How far the default choice looks for a way to some word.
const FORMS_AHEAD: usize = 3000;

/// None if `first` does not derive the target. If rules can shorten, only a limit may end the search.
pub(super) fn derivation_of(
    grammar: &Grammar,
    first: &[Sym],
    target: &Target,
    trace: &mut Trace,
) -> Result<Option<Vec<Rewriting>>> {
    if grammar.contextual_rule().is_some() {
        let why = say!("The forms are searched, shortest first.");
        return trace.phase("search", why, |trace| among_forms(grammar, first, target, trace));
    }
    match target {
        Target::Word(word) if first == [Sym::Variable(grammar.start)] => by_earley(grammar, word, trace),
        Target::Word(word) if word.has_foreign_letter() => Ok(None),
        _ => between_forms(grammar, first, &symbols(target), trace),
    }
}

fn symbols(target: &Target) -> Vec<Sym> {
    match target {
        Target::Word(word) => word.letters.iter().map(|&a| Sym::Terminal(a)).collect(),
        Target::Form(form) => form.clone(),
    }
}

/// The parser knows only words and the start symbol. So a new start gives `first`, and each variable of the
/// `goal` may become a new letter that stands for it. Neither kind of step moves a symbol of the others.
fn between_forms(
    grammar: &Grammar,
    first: &[Sym],
    goal: &[Sym],
    trace: &mut Trace,
) -> Result<Option<Vec<Rewriting>>> {
    let name = |sym: Sym| match sym {
        Sym::Terminal(a) => grammar.alphabet.name(a).to_owned(),
        Sym::Variable(variable) => {
            let mut names = (1..).map(|marks| format!("{}{}", grammar.variable(variable), ".".repeat(marks)));
            names.find(|name| grammar.alphabet.find(name).is_none()).unwrap_or_default()
        }
    };
    let kept = sorted_set(goal.iter().filter_map(|sym| sym.variable()));
    let mut marked = grammar.clone();
    marked.start = marked.add_fresh(prose::primed(grammar.variable(grammar.start)));
    marked.rules.push(Production::new(marked.start, first.iter().copied()));
    let mut marked = marked.widened(&Alphabet::new(kept.iter().map(|&kept| name(Sym::Variable(kept)))));
    let alphabet = marked.alphabet.clone();
    let letter = |sym: Sym| alphabet.find(&name(sym));
    for variable in kept {
        marked.rules.push(Production::new(variable, letter(Sym::Variable(variable)).map(Sym::Terminal)));
    }
    let word = alphabet.word(goal.iter().filter_map(|&sym| letter(sym)).collect());
    let steps = by_earley(&marked, &word, trace)?;
    Ok(steps.map(|steps| steps.into_iter().filter(|step| step.rule < grammar.rules.len()).collect()))
}

fn by_earley(grammar: &Grammar, word: &Word, trace: &mut Trace) -> Result<Option<Vec<Rewriting>>> {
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

fn among_forms(
    grammar: &Grammar,
    first: &[Sym],
    target: &Target,
    trace: &mut Trace,
) -> Result<Option<Vec<Rewriting>>> {
    let goal = symbols(target);
    let terminals = |form: &[Sym]| form.iter().filter(|sym| sym.terminal().is_some()).count();
    let is_over_alphabet = !matches!(target, Target::Word(word) if word.complaint().is_some());
    // A noncontracting grammar may still erase its start, which matters if that is not alone.
    let can_shorten = if first == [Sym::Variable(grammar.start)] {
        !grammar.is_noncontracting()
    } else {
        grammar.rules.iter().any(|rule| rule.right.len() < rule.left.len())
    };
    let most_terminals = terminals(&goal);
    let can_lose_terminals = grammar.rules.iter().any(|rule| terminals(&rule.right) < terminals(&rule.left));
    let may_lead_to_goal = |form: &[Sym]| {
        is_over_alphabet
            && (can_shorten || form.len() <= goal.len())
            && (can_lose_terminals || terminals(form) <= most_terminals)
    };
    let mut forms = Forms::new(grammar, first);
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
