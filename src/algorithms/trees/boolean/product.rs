//! Intersection and difference, by running two automata together.

use super::complement::complement;
use crate::algorithms::trees::growth::{
    Application, Builder, Companion, Facet, Growth, Item, Lines, draw_rules, following_rules, leading_rules,
};
use crate::algorithms::trees::wording::say_state;
use crate::algorithms::trees::{A, B, operands, outcome};
use crate::engine::{Heading, Scene, Sentence, Trace, Value, cell, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Result, State, TreeAutomaton};
use crate::views::RulePicture;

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

const NOT_B: Heading = Heading::new("b", "not-B");
/// Of the pairs that a label can give, so many count as right answers.
const MOST_TIES: usize = 100;

pseudo_code!(mod line {
    LEAF: "a leaf gets a state of each",
    INNER: "two rules for a label act on pairs",
    FINAL: "a pair is final if both are",
});

fn intersect(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = operands(job);
    let claim = say!("The product accepts the trees that both accept.");
    Growth::build(&a, &Pairs { a: &a, b: &b, second: B }, claim, trace).map(outcome)
}

fn difference(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = operands(job);
    let why = say!("B must reject, so it is complemented into not-B.");
    let b = trace.phase("complement", why, |trace| complement(&b, trace))?;
    let claim = say!("The product accepts the trees that only the first accepts.");
    Growth::build(&a, &Pairs { a: &a, b: &b, second: NOT_B }, claim, trace).map(outcome)
}

/// `a` leads, and an item's part is the one state of `b`.
struct Pairs<'a> {
    a: &'a TreeAutomaton,
    b: &'a TreeAutomaton,
    /// Of the pane of `b`. Sentences call it by that title too.
    second: Heading,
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

    fn captions(&self) -> Vec<String> {
        vec!["in A".into(), format!("in {}", self.second.title), "in the product".into()]
    }

    fn facets(&self, item: Item) -> Vec<Facet> {
        let in_one = |automaton: &TreeAutomaton, q: State| Facet {
            state: cell(&automaton.names[q]),
            is_final: automaton.finals[q],
        };
        let pair = Facet { state: cell(self.name(item)), is_final: self.is_goal(item) };
        vec![in_one(self.a, item.state), in_one(self.b, state_in_b(item)), pair]
    }

    fn tell_item(&self, tree: Value, item: Item) -> Sentence {
        say!(
            "On {tree}, A can reach {p} and {second} can reach {q}.",
            tree,
            p = say_state(self.a, item.state),
            second = Value::text(&self.second.title),
            q = say_state(self.b, state_in_b(item))
        )
    }

    fn draw(&self, scene: &mut Scene, application: Option<Application>) {
        draw_rules(scene, A, &RulePicture::of(self.a), &leading_rules(self.a, application));
        draw_rules(
            scene,
            self.second.clone(),
            &RulePicture::of(self.b),
            &following_rules(self.b, application),
        );
    }
}

impl Builder for Pairs<'_> {
    fn name(&self, item: Item) -> String {
        format!("[{},{}]", self.a.names[item.state], self.b.names[state_in_b(item)])
    }

    fn ask_of_rule(&self, scene: &mut Scene, application: Application, target: Item, left_side: Value) {
        let in_a = self
            .a
            .matching(application.rule.rank(), &application.rule.children)
            .map(|rule| self.a.rules[rule].to);
        let in_b = self.next(application);
        let pairs = in_a.flat_map(|state| in_b.iter().map(move |part| Item { state, part }));
        scene
            .ask(
                say!("To which pair can {left_side} lead? Give one.", left_side),
                Value::state(self.name(target)),
            )
            .or(pairs.take(MOST_TIES).map(|pair| self.name(pair)))
            .hint(say!(
                "Apply a rule of A to the first states of the pairs, and one of {second} to the second \
                 states.",
                second = Value::text(&self.second.title)
            ));
    }

    fn tell_rule(&self, application: Application, target: Item, rule: Value) -> Sentence {
        say!(
            "Here {label} gives {p} in A and {q} in {second}, so the product has {rule}.",
            label = self.a.alphabet.say_letter(application.rule.label),
            p = say_state(self.a, target.state),
            q = say_state(self.b, state_in_b(target)),
            second = Value::text(&self.second.title),
            rule
        )
    }
}
