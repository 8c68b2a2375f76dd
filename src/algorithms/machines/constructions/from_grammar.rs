//! A pushdown automaton that guesses a leftmost derivation.

use super::tell_size;
use crate::engine::{Rank, Role, Scene, Sentence, Trace, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{PushdownPiece, Workbench};
use crate::model::grammar::Sym;
use crate::model::memory::{Pile, Pushdown};
use crate::model::{EPSILON, Grammar, Kind, Object, Result};
use crate::views;

pub const FROM_GRAMMAR: Entry = Entry {
    name: "to-pushdown",
    title: "Grammar to pushdown",
    summary: "Build a pushdown automaton that guesses a leftmost derivation",
    keywords: "grammaire vers automate à pile expansion lecture CFG PDA",
    inputs: &[Kind::ContextFree],
    examples: &["anbn", "brackets", "sums"],
    run,
    ..super::BASE
};

pseudo_code!(mod line {
    START: "one state; the stack starts as S",
    EXPAND: "A → α: replace A on top by α",
    READ: "each terminal: read it, and pop it",
    ACCEPT: "accept by empty stack",
});

pseudo_code!(mod unchanged {
    KEEP: "a pushdown automaton stays as it is",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let pushdown = match job.object() {
        Object::Pushdown(pushdown) => keep(pushdown, trace)?,
        other => from_grammar(&job.context_free_of(other, trace)?, trace)?,
    };
    Ok(Outcome::of(Object::Pushdown(pushdown)))
}

/// Any context-free input as a pushdown automaton. A conversion is one step.
pub fn as_pushdown(job: &Job, object: &Object, trace: &mut Trace) -> Result<Pushdown> {
    if let Object::Pushdown(pushdown) = object {
        return Ok(pushdown.clone());
    }
    let grammar = job.context_free_of(object, trace)?;
    trace.phase("to a pushdown automaton", say!("The input is a grammar."), |trace| {
        from_grammar(&grammar, trace)
    })
}

fn keep(pushdown: &Pushdown, trace: &mut Trace) -> Result<Pushdown> {
    let mut bench = Workbench(PushdownPiece::like(pushdown));
    bench.keep(pushdown.machine.rules.clone());
    bench.finish(trace, unchanged::KEEP, &|result| {
        say!("This is a pushdown automaton already.").then(tell_size(result))
    })
}

fn from_grammar(grammar: &Grammar, trace: &mut Trace) -> Result<Pushdown> {
    let pile = |form: &[Sym]| form.iter().map(|&sym| stack_symbol(grammar, sym)).collect::<Pile>();
    let aside = |scene: &mut Scene| draw_grammar(scene, grammar, None);
    let mut bench =
        Workbench(PushdownPiece::blank(&grammar.alphabet, pile(&[Sym::Variable(grammar.start)]), true));
    let q = bench.add_state("q".into());
    bench.initial.push(q);
    bench.step_beside(trace, line::START, &aside, &|_| tell_start(grammar))?;
    for (index, rule) in grammar.rules.iter().enumerate() {
        bench.add(q, EPSILON, &pile(&rule.left), q, &pile(&rule.right));
        let aside = |scene: &mut Scene| draw_grammar(scene, grammar, Some(index));
        bench.step_beside(trace, line::EXPAND, &aside, &|_| tell_guess(grammar, index))?;
    }
    for a in grammar.alphabet.letters() {
        bench.add(q, a, &pile(&[Sym::Terminal(a)]), q, &[]);
    }
    bench.step_beside(trace, line::READ, &aside, &|_| {
        say!(
            "A terminal on top has been derived, so the input must have it next. A wrong guess gets stuck \
             here."
        )
    })?;
    bench.finish_beside(trace, line::ACCEPT, &aside, &|result| {
        say!("The stack can empty just when the word read was derived.").then(tell_size(result))
    })
}

/// A variable that is spelt like a letter is put in brackets.
fn stack_symbol(grammar: &Grammar, sym: Sym) -> String {
    match sym {
        Sym::Terminal(a) => grammar.alphabet.name(a).to_owned(),
        _ if grammar.alphabet.find(grammar.name(sym)).is_some() => format!("[{}]", grammar.name(sym)),
        _ => grammar.name(sym).to_owned(),
    }
}

fn tell_start(grammar: &Grammar) -> Sentence {
    let start = grammar.say_variable(grammar.start);
    say!(
        "The stack will hold what a leftmost derivation has still to produce. At first that is {start}.",
        start
    )
}

fn tell_guess(grammar: &Grammar, rule: usize) -> Sentence {
    let top = grammar.say_form(&grammar.rules[rule].left);
    say!(
        "With {top} on top, the machine may guess the rule {rule}, and read nothing.",
        top,
        rule = grammar.say_rule(rule)
    )
}

fn draw_grammar(scene: &mut Scene, grammar: &Grammar, current: Option<usize>) {
    views::rules(scene, views::GRAMMAR, grammar, |rule| Role::Current.when(current == Some(rule)))
        .rank(Rank::Main);
}
