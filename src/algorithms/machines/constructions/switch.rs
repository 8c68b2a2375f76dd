//! From acceptance by final state to acceptance by empty stack, and back. Either way, a new bottom that no
//! old rule pops lies under the old stack.

use super::from_grammar::as_pushdown;
use super::tell_size;
use crate::engine::{Heading, Role, Scene, Sentence, Trace, Value, cell, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{PushdownPiece, Workbench};
use crate::model::memory::Pushdown;
use crate::model::{Alphabet, EPSILON, Kind, Object, Result, State, prose};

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

const STACK: Heading = Heading::new("stack", "Stack at the start");

pseudo_code!(mod to_final {
    BOTTOM: "put a new symbol under the stack",
    LEAVE: "wherever it shows, go to a new final state",
    ACCEPT: "accept by final state",
});

pseudo_code!(mod to_empty {
    BOTTOM: "put a new symbol under the stack",
    LEAVE: "from each final state, go to a new one",
    DRAIN: "there, pop everything",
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
    bench.step_showing(trace, to_final::BOTTOM, &draw_stack(Role::New), &|_| {
        tell_bottom(bottom).then(say!("It shows exactly when the old stack is empty."))
    })?;
    let old_states = 0..bench.names.len();
    let end = bench.add_state("end".into());
    bench.finals = vec![end];
    bench.by_empty_stack = false;
    for q in old_states {
        bench.add(q, EPSILON, &[bottom.into()], end, &[]);
    }
    let aside = |piece: &PushdownPiece, scene: &mut Scene| {
        draw_stack(Role::Used)(piece, scene);
        ask_label(scene, bottom);
    };
    bench.step_showing(trace, to_final::LEAVE, &aside, &|piece| {
        say!(
            "In any old state, {bottom} on top leads to {end}, which is the one final state.",
            bottom = Value::letter(bottom),
            end = piece.say_state(end)
        )
    })?;
    bench.finish(trace, to_final::ACCEPT, &|result| {
        say!("The machine accepts the same words, now by final state.").then(tell_size(result))
    })
}

fn to_empty_stack(
    mut bench: Workbench<PushdownPiece>,
    symbols: &Alphabet,
    bottom: &str,
    trace: &mut Trace,
) -> Result<Pushdown> {
    bench.step_showing(trace, to_empty::BOTTOM, &draw_stack(Role::New), &|_| {
        tell_bottom(bottom).then(say!("No old rule pops it, so the stack cannot empty by accident."))
    })?;
    let end = bench.add_state("end".into());
    bench.by_empty_stack = true;
    let finals = std::mem::take(&mut bench.finals);
    for &q in &finals {
        bench.add(q, EPSILON, &[], end, &[]);
    }
    let aside = |piece: &PushdownPiece, scene: &mut Scene| {
        draw_stack(Role::Plain)(piece, scene);
        ask_sources(scene, piece, &finals);
    };
    bench.step_showing(trace, to_empty::LEAVE, &aside, &|piece| tell_leaving(piece, &finals, end))?;
    let drained: Vec<&str> = symbols.names().iter().map(String::as_str).chain([bottom]).collect();
    for &symbol in &drained {
        bench.add(end, EPSILON, &[symbol.into()], end, &[]);
    }
    let aside = |piece: &PushdownPiece, scene: &mut Scene| {
        draw_stack(Role::Used)(piece, scene);
        ask_drained(scene, piece.say_state(end), &drained);
    };
    bench.step_showing(trace, to_empty::DRAIN, &aside, &|piece| {
        say!(
            "{end} reads nothing and pops every symbol, even {bottom}: only there can the stack empty.",
            end = piece.say_state(end),
            bottom = Value::letter(bottom)
        )
    })?;
    bench.finish(trace, to_empty::ACCEPT, &|result| {
        say!("The machine accepts the same words, now by empty stack.").then(tell_size(result))
    })
}

/// Draws the stack that a run starts with, with a role for its new bottom.
fn draw_stack(bottom: Role) -> impl Fn(&PushdownPiece, &mut Scene) {
    move |piece, scene| {
        let height = piece.stack.len();
        let symbol = |depth: usize| vec![cell(&piece.stack[depth]).role(bottom.when(depth + 1 == height))];
        scene.stack(STACK, height, symbol);
    }
}

fn tell_leaving(piece: &PushdownPiece, finals: &[State], end: State) -> Sentence {
    let end = piece.say_state(end);
    if finals.is_empty() {
        return say!("No state is final, so nothing leads to the new state {end}.", end);
    }
    say!(
        "{states} {states:was|were} final. Where it could accept, the machine may now move to a new state, \
         {end}.",
        states = Value::list(finals.iter().map(|&q| piece.say_state(q))),
        end
    )
}

fn tell_bottom(bottom: &str) -> Sentence {
    say!("The new symbol {bottom} lies under the old stack.", bottom = Value::letter(bottom))
}

fn ask_label(scene: &mut Scene, bottom: &str) {
    let question =
        say!("Each old state gets a move to a new final state. What is its label? Answer as read,pop/push.");
    scene
        .ask(question, Value::formula(format!("ε,{bottom}/ε")))
        .or([format!("ε,{bottom}/{bottom}")])
        .hint(say!("It must apply just when the old stack is empty, and use up no input."));
}

fn ask_sources(scene: &mut Scene, piece: &PushdownPiece, finals: &[State]) {
    let question =
        say!("A new state will empty the stack. From which set of states may the machine go there?");
    scene
        .ask(question, Value::set(finals.iter().map(|&q| piece.say_state(q))))
        .hint(say!("The stack may empty only where the old machine could accept."));
}

fn ask_drained(scene: &mut Scene, end: Value, symbols: &[&str]) {
    scene
        .ask(
            say!("Which set of symbols must {end} be able to pop?", end),
            Value::set(symbols.iter().map(Value::letter)),
        )
        .hint(say!("Think of all that can be on the stack, right down to its bottom."));
}
