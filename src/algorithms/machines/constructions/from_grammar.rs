//! A pushdown automaton that guesses a leftmost derivation.

use std::ops::Range;

use super::tell_size;
use crate::engine::{Cell, Heading, Role, Scene, Sentence, Trace, Value, cell, faint, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{PushdownPiece, Workbench};
use crate::model::grammar::Sym;
use crate::model::memory::{Pile, Pushdown, StackMove, show_pile};
use crate::model::{EPSILON, Grammar, Kind, Label, Object, Result, Rule, prose};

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

const LOOPS: Heading = Heading::new("loops", "From rules to loops");
const HEADS: [&str; 3] = ["in the grammar", "loop on q", "what it does"];
/// Of a cell, in characters.
const LONGEST_ENTRY: usize = 40;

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
    let stack = pile(grammar, &[Sym::Variable(grammar.start)]);
    let mut bench = Workbench(PushdownPiece::blank(&grammar.alphabet, stack, true));
    bench.lists_rules = false;
    let q = bench.add_state("q".into());
    bench.initial.push(q);
    let beside = |new: Range<usize>| {
        move |scene: &mut Scene| {
            draw_loops(scene, grammar, new.clone());
            if !new.is_empty() {
                ask_loop(scene, grammar, new.start);
            }
        }
    };
    bench.step_beside(trace, line::START, &beside(0..0), &|_| tell_start(grammar))?;
    let guesses = grammar.rules.len();
    for rule in 0..guesses {
        bench.rules.push(Rule { from: q, label: loop_label(grammar, rule), to: q });
        bench.step_beside(trace, line::EXPAND, &beside(rule..rule + 1), &|_| tell_guess(grammar, rule))?;
    }
    let loops = guesses + grammar.alphabet.len();
    bench.rules.extend((guesses..loops).map(|row| Rule { from: q, label: loop_label(grammar, row), to: q }));
    if loops > guesses {
        bench.step_beside(trace, line::READ, &beside(guesses..loops), &|_| {
            say!(
                "A terminal on top has been derived, so the input must have it next. A wrong guess gets \
                 stuck here."
            )
        })?;
    }
    bench.finish_beside(trace, line::ACCEPT, &beside(loops..loops), &|result| {
        say!("The stack can empty just when the word read was derived.").then(tell_size(result))
    })
}

/// The loops are numbered: one for each rule of the grammar, and then one for each letter.
fn loop_label(grammar: &Grammar, number: usize) -> StackMove {
    if let Some(rule) = grammar.rules.get(number) {
        return StackMove::single(EPSILON, pile(grammar, &rule.left), pile(grammar, &rule.right));
    }
    let letter = number - grammar.rules.len();
    StackMove::single(letter, pile(grammar, &[Sym::Terminal(letter)]), Pile::new())
}

fn pile(grammar: &Grammar, form: &[Sym]) -> Pile {
    form.iter().map(|&sym| stack_symbol(grammar, sym)).collect()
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

fn tell_guess(grammar: &Grammar, number: usize) -> Sentence {
    let top = grammar.say_form(&grammar.rules[number].left);
    let right = &grammar.rules[number].right;
    let rule = grammar.say_rule(number);
    if right.is_empty() {
        return say!(
            "For {rule}: with {top} on top, the machine may just pop it, and read nothing.",
            rule,
            top
        );
    }
    say!(
        "For {rule}: with {top} on top, the machine may put {right} in its place, and read nothing.",
        rule,
        top,
        right = grammar.say_form(right)
    )
}

/// A loop beside the rule or the letter that it is for, in the hue of the variable that it pops.
fn loop_row(grammar: &Grammar, number: usize) -> [Cell; HEADS.len()] {
    let label = loop_label(grammar, number);
    let top = Value::letter(show_pile(label.popped()));
    let rule = grammar.rules.get(number);
    let source = match rule {
        Some(rule) => grammar.show_production(rule),
        None => format!("letter {}", grammar.alphabet.name(label.read)),
    };
    let effect = match rule {
        Some(rule) if rule.right.is_empty() => say!("pop {top}", top),
        Some(_) => say!("replace {top} by {pushed}", top, pushed = Value::word(show_pile(label.pushed()))),
        None => say!("read {top}, pop {top}", top),
    };
    let group = rule.and_then(|rule| grammar.group(Sym::Variable(rule.head())));
    [source, label.text(&grammar.alphabet), effect.to_string()]
        .map(|text| cell(prose::clipped(&text, LONGEST_ENTRY)).group(group))
}

/// The loops before `new` are made, and those after it are still to come.
fn draw_loops(scene: &mut Scene, grammar: &Grammar, new: Range<usize>) {
    let loops = grammar.rules.len() + grammar.alphabet.len();
    let entry = |row: usize, column: usize| {
        let entry = loop_row(grammar, row)[column].clone();
        match column {
            0 => entry.role(Role::Used.when(new.contains(&row))),
            _ if row >= new.end => Cell::default(),
            _ => entry.role(Role::New.when(new.contains(&row))),
        }
    };
    scene
        .table(LOOPS, (loops, HEADS.len()), (new.start.min(loops.saturating_sub(1)), 1))
        .head(|column| faint(HEADS[column]))
        .cells(entry)
        .lead();
}

fn ask_loop(scene: &mut Scene, grammar: &Grammar, number: usize) {
    let label = loop_label(grammar, number);
    let (question, hint) = if number < grammar.rules.len() {
        (
            say!("Which loop stands for {rule}? Answer as read,pop/push.", rule = grammar.say_rule(number)),
            say!("The stack holds what is still to be derived. Applying a rule uses up no input."),
        )
    } else {
        (
            say!(
                "Which loop deals with the terminal {letter}? Answer as read,pop/push.",
                letter = grammar.alphabet.say_letter(label.read)
            ),
            say!("A terminal on top of the stack has been derived, so the input must have it next."),
        )
    };
    scene.ask(question, Value::formula(label.text(&grammar.alphabet))).hint(hint);
}
