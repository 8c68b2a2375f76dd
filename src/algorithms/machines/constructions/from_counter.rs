//! A machine with one counter as a pushdown automaton (Amarilli §5): the value n is n units over a bottom.

use std::iter::repeat_n;

use super::ledger::Ledger;
use super::tell_size;
use crate::algorithms::machines::counters::{BOTTOM, MOST_STACKED, UNIT, on_a_stack};
use crate::engine::{Heading, Role, Scene, Sentence, Trace, Value, cell, pseudo_code, say};
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::loops::{PushdownPiece, Workbench};
use crate::model::memory::{CounterChange, Counters, Pile, Pushdown, StackMove, Test, show_pile};
use crate::model::{AnyMachine, EPSILON, Error, Kind, Label, Object, Result, Rule, Symbol, prose};

pub const FROM_COUNTER: Entry = Entry {
    name: "counter-to-pushdown",
    title: "Counter to pushdown",
    summary: "Keep a machine's one counter on a stack",
    keywords: "automate à un compteur vers automate à pile fond de pile one-counter PDA",
    inputs: &[Kind::Counters],
    serves: &["to-pushdown"],
    examples: &["one-counter"],
    random_input: RandomInput::Machine,
    run,
    ..super::BASE
};

const BEFORE: Heading = Heading::new("before", "Before");
const AFTER: Heading = Heading::new("after", "After");
/// In the picture of a move, so many units lie under those that it pops.
const SPARE_UNITS: usize = 2;
/// Of a word in a sentence, in characters.
const LONGEST_SAID: usize = 12;
/// About what a symbol of a rule takes.
const SYMBOL_BYTES: usize = 56;

pseudo_code!(mod line {
    START: "the value n is n times I, over Z",
    EACH: "for each transition:",
    ZERO: "    a test for zero looks for Z",
    UNITS: "    pop the I it needs; push the rest",
    EMPTY: "if it must end at zero: look for Z",
    ACCEPT: "accept by final state",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Object::Counters(counters) = job.object() else {
        unreachable!("the catalogue admits only counter machines")
    };
    Ok(Outcome::of(Object::Pushdown(from_counter(counters, trace)?)))
}

fn pile(symbols: &[Symbol]) -> Pile {
    symbols.iter().map(|&symbol| if symbol == BOTTOM { "Z" } else { "I" }.into()).collect()
}

/// The stack that stands for a value.
fn stack_of(value: usize) -> Pile {
    pile(&Vec::from_iter(repeat_n(UNIT, value).chain([BOTTOM])))
}

/// The counter's first value, if the machine can be translated.
fn first_value(counters: &Counters, trace: &Trace) -> Result<usize> {
    let [start] = counters.start[..] else {
        let cause =
            format!("this machine has {} counters, and a stack can hold only one", counters.start.len());
        return Err(Error::bad(cause).cure("give a machine with one counter"));
    };
    let amounts = counters.machine.rules.iter().map(|rule| rule.label.changes[0].add.unsigned_abs());
    if let Some(amount) = amounts.clone().chain([start]).find(|&amount| amount > MOST_STACKED) {
        return Err(Error::bad(format!("the number {amount} is too large to be written in unary"))
            .cure(format!("let the counter start and move by at most {MOST_STACKED}")));
    }
    let units: usize = amounts.map(|amount| amount as usize).sum();
    trace.limits().check_bytes(SYMBOL_BYTES * units, "the automaton")?;
    Ok(start as usize)
}

fn from_counter(counters: &Counters, trace: &mut Trace) -> Result<Pushdown> {
    let start = first_value(counters, trace)?;
    let mut bench = Workbench(PushdownPiece::with_states(&counters.machine.states, stack_of(start)));
    bench.lists_rules = false;
    let mut ledger = Ledger::new(counters);
    let at_rest = |scene: &mut Scene, ledger: &Ledger, value: usize| {
        ledger.draw(scene, None).lead();
        draw_stack(scene, BEFORE, value, 0, Role::Plain);
        draw_stack(scene, AFTER, value, 0, Role::Plain);
    };
    bench.step_beside(trace, line::START, &|scene| at_rest(scene, &ledger, start), &|_| tell_start(start))?;
    for (number, rule) in counters.machine.rules.iter().enumerate() {
        let change = rule.label.changes[0];
        let stacked = on_a_stack(rule);
        let label = (!change.range().is_empty())
            .then(|| StackMove::single(stacked.read, pile(&stacked.pop), pile(&stacked.push)));
        let text = label.as_ref().map(|label| label.text(&counters.machine.states.alphabet));
        ledger.made.push(text.clone().unwrap_or("nothing".into()));
        bench.rules.extend(label.clone().map(|label| Rule { from: rule.from, label, to: rule.to }));
        let given = || Value::formula(counters.show_rule(number));
        let aside = |scene: &mut Scene| {
            ledger.draw(scene, Some(number)).lead();
            draw_move(scene, change, label.as_ref());
            ask_label(scene, given(), change, text.as_deref());
        };
        let line = if change.test == Test::Zero { line::ZERO } else { line::UNITS };
        bench.step_beside(trace, line, &aside, &|_| tell_move(given(), change, label.as_ref()))?;
    }
    let at_zero = |scene: &mut Scene| at_rest(scene, &ledger, 0);
    if counters.needs_zero {
        let end = bench.add_state("end".into());
        for q in std::mem::replace(&mut bench.finals, vec![end]) {
            bench.add(q, EPSILON, &stack_of(0), end, &stack_of(0));
        }
        bench.step_beside(trace, line::EMPTY, &at_zero, &|piece| {
            say!(
                "The machine accepts only at zero. So the one final state is now {end}, and the old ones \
                 lead there when Z is on top.",
                end = piece.say_state(end)
            )
        })?;
    }
    bench.finish_beside(trace, line::ACCEPT, &at_zero, &|result| {
        say!("The stack always holds the counter's value, so the same words are accepted.")
            .then(tell_size(result))
    })
}

fn tell_start(start: usize) -> Sentence {
    say!(
        "The states stay. The stack will hold one I for each unit of the counter, over a Z that shows just \
         at zero. The counter starts at {start}, so the stack starts as {stack}.",
        start,
        stack = Value::word(show_pile(&stack_of(start)))
    )
}

fn tell_move(given: Value, change: CounterChange, label: Option<&StackMove>) -> Sentence {
    let Some(label) = label else {
        return say!(
            "{given} would take the counter below zero, so it never applies, and is dropped.",
            given
        );
    };
    let amount = change.add.unsigned_abs() as usize;
    let units = Value::word(prose::clipped(&"I".repeat(amount), LONGEST_SAID));
    match (change.test, change.add.signum()) {
        (Test::Zero, _) => say!(
            "{given} applies only at zero, which is when Z is on top. It pops Z, and pushes {pushed}.",
            given,
            pushed = Value::word(show_pile(label.pushed()))
        ),
        (_, -1) => say!(
            "{given} subtracts {amount}, so it pops {units}. If the counter is too small, Z is in the way, \
             and the move is barred, as it should be.",
            given,
            amount,
            units
        ),
        (Test::Positive, _) => say!(
            "{given} needs a positive counter, which is when I is on top. It pops I, and pushes {pushed}.",
            given,
            pushed = Value::word(show_pile(label.pushed()))
        ),
        (Test::Any, 0) => {
            say!("{given} neither tests nor changes the counter, so it leaves the stack alone.", given)
        }
        (Test::Any, _) => say!(
            "{given} adds {amount} to any value, so it pops nothing, and pushes {units}.",
            given,
            amount,
            units
        ),
    }
}

/// The stack for a value, whose `marked` top symbols have a role.
fn draw_stack(scene: &mut Scene, heading: Heading, value: usize, marked: usize, role: Role) {
    let stack = stack_of(value);
    scene
        .stack(heading, stack.len(), |depth| vec![cell(&stack[depth]).role(role.when(depth < marked))])
        .note(format!("{}={value}", Counters::name(0)));
}

/// On a value that passes the test.
fn draw_move(scene: &mut Scene, change: CounterChange, label: Option<&StackMove>) {
    let before = if change.test == Test::Zero { 0 } else { *change.range().start() as usize + SPARE_UNITS };
    let after = before.saturating_add_signed(change.add as isize);
    draw_stack(scene, BEFORE, before, label.map_or(0, |label| label.popped().len()), Role::Used);
    draw_stack(scene, AFTER, after, label.map_or(0, |label| label.pushed().len()), Role::New);
}

fn ask_label(scene: &mut Scene, given: Value, change: CounterChange, label: Option<&str>) {
    let Some(label) = label else { return };
    let hint = match change.test {
        Test::Zero => say!("The bottom shows only at zero, and must stay on the stack."),
        Test::Positive => say!("To see that a unit is there, pop it. Then push what should be left."),
        Test::Any => say!("With no test, pop only what is subtracted, and push only what is added."),
    };
    let question =
        say!("Which label stands for {given}? Answer as read,pop/push, and pop no more than needed.", given);
    scene.ask(question, Value::formula(label)).hint(hint);
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_accepts_the_same_words() {
        let letters = prop::sample::select(vec!["a", "b", "ε"]);
        let tests = prop::sample::select(vec!["any", "zero", "positive"]);
        let row = (0..3, letters, tests, 0..3, -2..3)
            .prop_map(|(from, read, test, to, add)| format!("[{from}, {read}, {test}, {to}, {add}]"));
        let modes = prop::sample::select(vec!["zero", "final-state"]);
        for_cases(40, (prop::collection::vec(row, 1..7), modes, 0..3), |(rows, mode, start)| {
            let source = format!(
                "kind: counter\nalphabet: [a, b]\ncounters: [{start}]\naccept: {mode}\ninitial: 0\nfinal: \
                 1\ntransitions: [{}]",
                rows.join(", ")
            );
            let pushdown = reread(outcome_from("to-pushdown", &[&source], &[]));
            assert_eq!(
                accepted_by("run", &pushdown, 3),
                accepted_by("run", &documents(&[&source])[0].object, 3)
            );
        });
    }

    #[test]
    fn two_counters_and_huge_numbers_are_refused() {
        assert!(error_from("to-pushdown", &["example:two-counters"], &[]).contains("2 counters"));
        let huge = "kind: counter\ninitial: p\nfinal: p\ntransitions: [[p, a, any, p, 2000000000]]";
        assert!(error_from("to-pushdown", &[huge], &[]).contains("unary"));
    }
}
