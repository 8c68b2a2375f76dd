//! The union: two automata side by side.

use crate::algorithms::trees::wording::tell_size;
use crate::algorithms::trees::{A, B, operands, outcome};
use crate::engine::{Role, Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{TreeAutomatonPiece, Workbench};
use crate::model::{Result, State, TreeAutomaton};
use crate::views;

pub const UNION: Entry = Entry {
    name: "tree-union",
    title: "Union on trees",
    summary: "Put two tree automata side by side",
    keywords: "réunion automate d'arbres",
    serves: &["union"],
    examples: &["some-a-leaf"],
    run,
    ..super::ON_TWO
};

pseudo_code!(mod line {
    COPY_A: "copy A",
    COPY_B: "copy B, with states of its own",
    RETURN: "return both",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = operands(job);
    union(&a, &b, trace).map(outcome)
}

fn union(a: &TreeAutomaton, b: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    let mut bench = Workbench(TreeAutomatonPiece::new(a.with(Vec::new(), [], Vec::new())));
    for (operand, subscript, line, heading) in [(a, '₁', line::COPY_A, A), (b, '₂', line::COPY_B, B)] {
        copy(&mut bench, operand, subscript, trace)?;
        let aside = |scene: &mut Scene| {
            views::tree::rules(scene, heading.clone(), operand, None, |_| Role::Plain);
        };
        bench.step_beside(trace, line, &aside, &|_| tell_copy(&heading.title, operand))?;
    }
    bench.finish(trace, line::RETURN, &|result| {
        say!("The automaton accepts the trees that either does.").then(tell_size(result))
    })
}

fn copy(
    piece: &mut TreeAutomatonPiece,
    operand: &TreeAutomaton,
    subscript: char,
    trace: &Trace,
) -> Result<()> {
    let first = piece.result.len();
    for (q, name) in operand.names.iter().enumerate() {
        piece.add_state(format!("{name}{subscript}"), operand.finals[q]);
    }
    for rule in &operand.rules {
        let children: Vec<State> = rule.children.iter().map(|q| first + q).collect();
        piece.add(rule.label, &children, first + rule.to, trace)?;
    }
    Ok(())
}

fn tell_copy(name: &str, operand: &TreeAutomaton) -> Sentence {
    say!(
        "{name} is copied, with {size}. No rule mixes the two copies, so each run stays within one.",
        name = Value::name(name),
        size = views::tree::say_size(operand)
    )
}
