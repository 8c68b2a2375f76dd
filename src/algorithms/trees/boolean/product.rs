//! Intersection and difference, by running two automata together.

use super::complement::complement;
use crate::algorithms::trees::growth::{
    Application, Companion, Growth, Item, Lines, draw_follower, draw_leader,
};
use crate::algorithms::trees::wording::say_state;
use crate::algorithms::trees::{A, B, operands, outcome};
use crate::engine::{Scene, Sentence, Trace, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, State, TreeAutomaton};

pub const INTERSECT: Entry = Entry {
    name: "tree-intersect",
    title: "Intersection on trees",
    summary: "Run two tree automata together; accept if both do",
    keywords: "produit automate d'arbres product",
    serves: &["intersect"],
    examples: &["some-a-leaf"],
    run: intersect,
    ..super::ON_TWO
};

pub const DIFFERENCE: Entry = Entry {
    name: "tree-difference",
    title: "Difference on trees",
    summary: "Accept the trees that only the first automaton does",
    keywords: "différence automate d'arbres",
    serves: &["difference"],
    examples: &["some-a-leaf"],
    run: difference,
    ..super::ON_TWO
};

pseudo_code!(mod line {
    LEAF: "a leaf gets a state of each",
    INNER: "two rules for a label act on pairs",
    FINAL: "a pair is final if both are",
});

fn intersect(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = operands(job);
    let claim = say!("The product accepts the trees that both accept.");
    Growth::build(&a, &Pairs { a: &a, b: &b }, claim, trace).map(outcome)
}

fn difference(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = operands(job);
    let why = say!("The second must reject, so it is complemented.");
    let b = trace.phase("complement", why, |trace| complement(&b, trace))?;
    let claim = say!("The product accepts the trees that only the first accepts.");
    Growth::build(&a, &Pairs { a: &a, b: &b }, claim, trace).map(outcome)
}

/// `a` leads, and an item's part is the one state of `b`.
struct Pairs<'a> {
    a: &'a TreeAutomaton,
    b: &'a TreeAutomaton,
}

fn state_in_b(item: Item) -> State {
    item.part[0]
}

impl Companion for Pairs<'_> {
    fn next(&self, Application { rule, children }: Application) -> Vec<Vec<State>> {
        let states: Vec<State> = children.iter().copied().map(state_in_b).collect();
        self.b.matching(rule.rank(), &states).map(|rule| vec![self.b.rules[rule].to]).collect()
    }

    fn is_goal(&self, item: Item) -> bool {
        self.a.finals[item.state] && self.b.finals[state_in_b(item)]
    }

    fn lines(&self) -> Lines {
        Lines { leaf: line::LEAF, inner: line::INNER, end: line::FINAL }
    }

    fn name(&self, item: Item) -> String {
        format!("[{},{}]", self.a.names[item.state], self.b.names[state_in_b(item)])
    }

    fn meaning(&self, item: Item) -> Sentence {
        let p = say_state(self.a, item.state);
        let q = say_state(self.b, state_in_b(item));
        say!("A can be in {p}, and B in {q}", p, q)
    }

    fn draw(&self, scene: &mut Scene, application: Option<Application>) {
        draw_leader(scene, A, self.a, application);
        draw_follower(scene, B, self.b, application);
    }
}
