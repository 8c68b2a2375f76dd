//! The union: two automata side by side.

use crate::algorithms::trees::probes::ask_for_states;
use crate::algorithms::trees::samples::samples;
use crate::algorithms::trees::wording::{say_set, tell_size};
use crate::algorithms::trees::{A, B, operands, outcome};
use crate::engine::{Heading, Role, Scene, Sentence, Trace, Value, cell, faint, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{TreeAutomatonPiece, Workbench};
use crate::model::{Result, State, TreeAutomaton};
use crate::views::tree::NODES;
use crate::views::{self, Forest};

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

const EXAMPLES: Heading = Heading::new("examples", "For example");

pseudo_code!(mod line {
    COPY_A: "copy A",
    COPY_B: "copy B, with states of its own",
    RETURN: "return both",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = operands(job);
    union(&a, &b, trace).map(outcome)
}

/// One of the two automata, and how its copy differs from it.
struct Operand<'a> {
    automaton: &'a TreeAutomaton,
    heading: Heading,
    subscript: char,
    /// The number of its first state in the union.
    first: State,
}

fn union(a: &TreeAutomaton, b: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    let operands = [
        Operand { automaton: a, heading: A, subscript: '₁', first: 0 },
        Operand { automaton: b, heading: B, subscript: '₂', first: a.len() },
    ];
    let mut bench = Workbench(TreeAutomatonPiece::new(a.with(Vec::new(), [], Vec::new())));
    for (index, line) in [line::COPY_A, line::COPY_B].into_iter().enumerate() {
        operands[index].copy(&mut bench, trace)?;
        let aside = |piece: &TreeAutomatonPiece, scene: &mut Scene| {
            draw(scene, &operands, index + 1);
            operands[index].ask(scene, &piece.result);
        };
        bench.step_showing(trace, line, &aside, &|_| operands[index].tell_copy())?;
    }
    let aside = |result: &TreeAutomaton, scene: &mut Scene| {
        draw(scene, &operands, operands.len());
        ask_for_states(scene, result);
    };
    bench.finish_showing(trace, line::RETURN, &aside, &|result| {
        say!("No rule mixes the two copies, so the automaton accepts the trees that either does.")
            .then(tell_size(result))
    })
}

impl Operand<'_> {
    fn name(&self, q: State) -> String {
        format!("{}{}", self.automaton.names[q], self.subscript)
    }

    fn copy(&self, piece: &mut TreeAutomatonPiece, trace: &Trace) -> Result<()> {
        for q in 0..self.automaton.len() {
            piece.add_state(self.name(q), self.automaton.finals[q]);
        }
        for rule in &self.automaton.rules {
            let children: Vec<State> = rule.children.iter().map(|q| self.first + q).collect();
            piece.add(rule.label, &children, self.first + rule.to, trace)?;
        }
        Ok(())
    }

    fn ask(&self, scene: &mut Scene, union: &TreeAutomaton) {
        let question = say!(
            "{name} is copied, with {subscript} after each state. Which set of states is then final?",
            name = Value::name(&self.heading.title),
            subscript = Value::formula(self.subscript)
        );
        scene
            .ask(question, say_set(union, union.finals.ones()))
            .hint(say!("A run stays in one copy, and must accept wherever that automaton did."));
    }

    fn tell_copy(&self) -> Sentence {
        say!(
            "{name} is copied, with {size}. The mark {subscript} keeps its states apart from the other's.",
            name = Value::name(&self.heading.title),
            size = views::tree::say_size(self.automaton),
            subscript = Value::formula(self.subscript)
        )
    }

    /// An accepting run, as its copy has it.
    fn plant_example(&self, forest: &mut Forest) {
        let samples = samples(self.automaton);
        if let Some(sample) = samples.iter().find(|sample| self.automaton.finals[sample.state()]) {
            let caption = faint(format!("accepted as in {}", self.heading.title));
            sample.plant(forest, caption, |q| cell(self.name(q)).group(self.first + q));
        }
    }
}

/// So many of the operands have been copied.
fn draw(scene: &mut Scene, operands: &[Operand], copied: usize) {
    let mut forest = Forest::default();
    for operand in &operands[..copied] {
        operand.plant_example(&mut forest);
    }
    forest.draw(scene, EXAMPLES).lead().note(NODES);
    for operand in operands {
        views::tree::rules(scene, operand.heading.clone(), operand.automaton, None, |_| Role::Plain);
    }
}
