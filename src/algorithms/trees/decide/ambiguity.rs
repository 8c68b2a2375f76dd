//! Unambiguity: two runs of one automaton go up the same tree.

use super::seek;
use crate::algorithms::trees::growth::{Application, Companion, Item, Lines, draw_leader};
use crate::algorithms::trees::wording::say_state;
use crate::algorithms::trees::{RULES, input};
use crate::engine::{Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, State, TreeAutomaton};

pub const UNAMBIGUOUS: Entry = Entry {
    name: "tree-unambiguous",
    title: "Unambiguity on trees",
    summary: "Has every tree at most one accepting run?",
    keywords: "inambigu ambiguïté automate d'arbres UbTA",
    serves: &["unambiguous"],
    examples: &["some-a-leaf", "kth-leaf-2"],
    run,
    ..super::ON_ONE
};

pseudo_code!(mod line {
    LEAF: "a leaf gets two states, for two runs",
    INNER: "go up both; note if they ever differed",
    VERDICT: "ambiguous if so, with both final",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = input(job, 0);
    Ok(seek(automaton, &TwoRuns { automaton }, tell_verdict, trace)?.outcome())
}

fn tell_verdict(witness: Option<Value>) -> Sentence {
    match witness {
        Some(tree) => {
            say!("{tree} is a smallest tree with two accepting runs, so the automaton is ambiguous.", tree)
        }
        None => say!("No tree has two accepting runs: the automaton is unambiguous."),
    }
}

struct TwoRuns<'a> {
    automaton: &'a TreeAutomaton,
}

/// An item's part.
struct SecondRun {
    state: State,
    /// Whether it has differed from the leader's run anywhere.
    has_differed: bool,
}

impl SecondRun {
    fn of(item: Item) -> Self {
        Self { state: item.part[0], has_differed: item.part[1] != 0 }
    }

    fn packed(self) -> Vec<State> {
        vec![self.state, self.has_differed.into()]
    }
}

impl Companion for TwoRuns<'_> {
    fn next(&self, Application { rule, children }: Application) -> Vec<Vec<State>> {
        let below = children.iter().copied().map(SecondRun::of);
        let differed_below = below.clone().any(|second| second.has_differed);
        let states: Vec<State> = below.map(|second| second.state).collect();
        let targets =
            self.automaton.matching(rule.rank(), &states).map(|other| self.automaton.rules[other].to);
        targets
            .map(|state| SecondRun { state, has_differed: differed_below || state != rule.to }.packed())
            .collect()
    }

    fn is_goal(&self, item: Item) -> bool {
        let second = SecondRun::of(item);
        second.has_differed && self.automaton.finals[item.state] && self.automaton.finals[second.state]
    }

    fn lines(&self) -> Lines {
        Lines { leaf: line::LEAF, inner: line::INNER, end: line::VERDICT }
    }

    fn name(&self, item: Item) -> String {
        let names = &self.automaton.names;
        let second = SecondRun::of(item);
        if second.has_differed {
            format!("{}/{}", names[item.state], names[second.state])
        } else {
            names[item.state].clone()
        }
    }

    fn meaning(&self, item: Item) -> Sentence {
        let p = say_state(self.automaton, item.state);
        let second = SecondRun::of(item);
        if second.has_differed {
            say!("two different runs end in {p} and {q}", p, q = say_state(self.automaton, second.state))
        } else {
            say!("one run ends in {p}", p)
        }
    }

    fn draw(&self, scene: &mut Scene, application: Option<Application>) {
        draw_leader(scene, RULES, self.automaton, application);
    }
}
