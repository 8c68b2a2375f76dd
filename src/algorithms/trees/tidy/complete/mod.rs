//! Completion: every tuple that has no rule leads to a sink.

mod view;

use self::view::Filling;
use crate::algorithms::trees::probes::{Probe, ask_for_states, probes};
use crate::algorithms::trees::tuples::each_tuple;
use crate::algorithms::trees::wording::{say_tinted, tell_size};
use crate::algorithms::trees::{input, outcome};
use crate::engine::{Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{TreeAutomatonPiece, Workbench};
use crate::model::tree_automaton::Rank;
use crate::model::{Result, State, Symbol, TreeAutomaton, prose};

pub const COMPLETE: Entry = Entry {
    name: "tree-complete",
    title: "Completion on trees",
    summary: "Add a sink, so that every tree has a run",
    keywords: "compléter puits automate d'arbres",
    serves: &["complete"],
    examples: &["right-combs", "some-a-leaf"],
    run,
    ..super::ON_ONE
};

pseudo_code!(mod line {
    SINK: "add a sink, if a rule is missing",
    FILL: "each tuple with no rule leads to it",
    RETURN: "return the automaton",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    complete(input(job, 0), trace).map(outcome)
}

fn complete(input: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    let mut bench = Workbench(TreeAutomatonPiece::new(input.clone()));
    if is_complete(input) {
        let filling = Filling { input, sink: None };
        return bench.finish_beside(trace, line::RETURN, &|scene| filling.draw_end(scene), &|result| {
            say!("Every label has a rule over every tuple of states: the automaton is complete already.")
                .then(tell_size(result))
        });
    }
    let name = prose::primed("sink").find(|name| !input.names.contains(name)).unwrap_or_default();
    let sink = bench.add_state(name.clone(), false);
    let filling = Filling { input, sink: Some(&name) };
    bench.step_beside(trace, line::SINK, &|scene| filling.draw_start(scene), &|piece| {
        let sink = say_tinted(&piece.result, sink);
        say!("The tables have holes, where a run stops. They will lead to {sink}, which is not final.", sink)
    })?;
    for &(label, arity) in &input.ranks {
        trace.round();
        let known = bench.result.rules.len();
        each_tuple(&vec![bench.result.len(); arity], |children| {
            if !input.matching((label, arity), children).is_empty() {
                return Ok(());
            }
            bench.add(label, children, sink, trace)?;
            let aside = |piece: &TreeAutomatonPiece, scene: &mut Scene| {
                filling.draw_rule(scene, label, children);
                if piece.result.rules.len() == known + 1 {
                    ask_holes(scene, input, (label, arity));
                }
            };
            bench.step_showing(trace, line::FILL, &aside, &|piece| tell_hole(piece, label, children))
        })?;
    }
    let aside = |result: &TreeAutomaton, scene: &mut Scene| {
        filling.draw_end(scene);
        ask_about_a_run(scene, input, result, &name);
    };
    bench.finish_showing(trace, line::RETURN, &aside, &|result| {
        say!("Every tree now has a run, and the same ones are accepted.").then(tell_size(result))
    })
}

fn tell_hole(piece: &TreeAutomatonPiece, label: Symbol, children: &[State]) -> Sentence {
    let label = piece.result.alphabet.say_letter(label);
    let rule = piece.say_new();
    if children.is_empty() {
        return say!("No rule reads the leaf {label}, so {rule} is added.", label, rule);
    }
    let below = Value::list(children.iter().map(|&q| say_tinted(&piece.result, q)));
    say!("No rule reads {label} over {below}, so {rule} is added.", label, below, rule)
}

fn ask_holes(scene: &mut Scene, input: &TreeAutomaton, rank: Rank) {
    let (label, arity) = rank;
    let Some(tuples) = (input.len() + 1).checked_pow(arity as u32) else { return };
    let covered = input.rules[input.matching(rank, &[])].chunk_by(|x, y| x.children == y.children).count();
    let question = say!(
        "How many rules does {label} with {arity} {arity:child|children} lack, now that there is a sink?",
        label = input.alphabet.say_letter(label),
        arity
    );
    scene
        .ask(question, tuples - covered)
        .hint(say!("Each tuple of states needs a rule, and the sink can be a child too."));
}

/// Where a run used to stop, if there is a small tree that had none.
fn ask_about_a_run(scene: &mut Scene, input: &TreeAutomaton, result: &TreeAutomaton, sink: &str) {
    let probes = probes(input);
    let stuck = probes.iter().find(|probe| probe.states.is_empty());
    let running = probes.iter().rfind(|probe| !probe.states.is_empty());
    let rank = input.ranks.iter().find(|&&(_, arity)| arity > 0);
    let (Some(stuck), Some(running), Some(&(label, arity))) = (stuck, running, rank) else {
        return ask_for_states(scene, result);
    };
    let mut children = vec![running; arity - 1];
    children.push(stuck);
    let question = say!(
        "Which is the smallest subtree of {tree} that can get no state but {sink}?",
        tree = Value::formula(Probe::over(input, label, &children).text),
        sink = Value::state(sink)
    );
    scene
        .ask(question, Value::formula(&stuck.text))
        .hint(say!("Work up from the leaves, to the first node that only a new rule can read."));
}

/// By counting, since there may be too many tuples to go through.
fn is_complete(automaton: &TreeAutomaton) -> bool {
    let covered = automaton.rules.chunk_by(|x, y| x.label == y.label && x.children == y.children).count();
    let tuples = automaton
        .ranks
        .iter()
        .try_fold(0usize, |sum, &(_, arity)| sum.checked_add(automaton.len().checked_pow(arity as u32)?));
    tuples == Some(covered)
}
