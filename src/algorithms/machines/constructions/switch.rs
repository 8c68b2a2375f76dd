//! From acceptance by final state to acceptance by empty stack, and back. Either way, a new bottom that no
//! old rule pops lies under the old stack.

use super::from_grammar::as_pushdown;
use super::tell_size;
use crate::engine::{Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{PushdownPiece, Workbench};
use crate::model::memory::Pushdown;
use crate::model::{Alphabet, EPSILON, Kind, Object, Result, prose};

pub const SWITCH: Entry = Entry {
    name: "switch-acceptance",
    title: "Switching acceptance",
    summary: "Turn acceptance by final state into empty stack, or the reverse",
    keywords: "automate à pile mode d'acceptation pile vide état final fond de pile",
    inputs: &[Kind::Generative],
    examples: &["anbn-pushdown", "anbn"],
    run,
    ..super::BASE
};

pseudo_code!(mod to_final {
    BOTTOM: "put a new symbol under the stack",
    LEAVE: "wherever it shows, go to a new final state",
    ACCEPT: "accept by final state",
});

pseudo_code!(mod to_empty {
    BOTTOM: "put a new symbol under the stack",
    DRAIN: "from each final state, go on to pop everything",
    ACCEPT: "accept by empty stack",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let pushdown = as_pushdown(job, job.object(), trace)?;
    Ok(Outcome::of(Object::Pushdown(switched(&pushdown, trace)?)))
}

/// A machine that accepts the same words, in the other mode.
pub fn switched(pushdown: &Pushdown, trace: &mut Trace) -> Result<Pushdown> {
    let symbols = pushdown.symbols();
    let bottom = prose::primed("#").find(|name| symbols.find(name).is_none()).expect("some name is free");
    let mut bench = Workbench(PushdownPiece::like(pushdown));
    bench.keep(pushdown.machine.rules.clone());
    bench.stack.push(bottom.clone());
    if pushdown.by_empty_stack {
        to_final_state(bench, &bottom, trace)
    } else {
        to_empty_stack(bench, &symbols, &bottom, trace)
    }
}

fn to_final_state(mut bench: Workbench<PushdownPiece>, bottom: &str, trace: &mut Trace) -> Result<Pushdown> {
    bench.step(trace, to_final::BOTTOM, &|_| {
        tell_bottom(bottom).then(say!("It shows exactly when the old stack is empty."))
    })?;
    let old_states = 0..bench.names.len();
    let end = bench.add_state("end".into());
    bench.finals = vec![end];
    bench.by_empty_stack = false;
    for q in old_states {
        bench.add(q, EPSILON, &[bottom.into()], end, &[]);
    }
    bench.step(trace, to_final::LEAVE, &|_| {
        say!("In any state, {bottom} on top leads to the one final state.", bottom = Value::letter(bottom))
    })?;
    bench.finish(trace, to_final::ACCEPT, &tell_result)
}

fn to_empty_stack(
    mut bench: Workbench<PushdownPiece>,
    symbols: &Alphabet,
    bottom: &str,
    trace: &mut Trace,
) -> Result<Pushdown> {
    bench.step(trace, to_empty::BOTTOM, &|_| {
        tell_bottom(bottom).then(say!("No old rule pops it, so the stack cannot empty by accident."))
    })?;
    let end = bench.add_state("end".into());
    bench.by_empty_stack = true;
    for q in std::mem::take(&mut bench.finals) {
        bench.add(q, EPSILON, &[], end, &[]);
    }
    for symbol in symbols.names().iter().map(String::as_str).chain([bottom]) {
        bench.add(end, EPSILON, &[symbol.into()], end, &[]);
    }
    bench.step(trace, to_empty::DRAIN, &|_| {
        say!("Each final state may move to a new state, which reads nothing and pops every symbol.")
    })?;
    bench.finish(trace, to_empty::ACCEPT, &tell_result)
}

fn tell_bottom(bottom: &str) -> Sentence {
    say!("The new symbol {bottom} lies under the old stack.", bottom = Value::letter(bottom))
}

fn tell_result(result: &Pushdown) -> Sentence {
    say!("The machine accepts the same words, in the other mode.").then(tell_size(result))
}
