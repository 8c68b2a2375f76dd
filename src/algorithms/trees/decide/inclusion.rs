//! Inclusion and equivalence: one run of the first automaton, beside all those of the second.

use super::antichains::{self, Claim};
use super::{Counts, Finding, Side, draw_witness, plant_reading, seek};
use crate::algorithms::trees::growth::{
    Application, Companion, Facet, Item, Lines, draw_rules, following_rules, leading_rules, parts,
};
use crate::algorithms::trees::wording::{say_set, say_tinted, say_tree};
use crate::algorithms::trees::{A, B, input, over_both};
use crate::engine::{Checklist, Heading, Role, Scene, Sentence, Trace, Value, cell, pseudo_code, say};
use crate::job::{Entry, Job, Opt, Outcome};
use crate::model::{Result, State, Term};
use crate::views::{self, RulePicture};

pub const INCLUDED: Entry = Entry {
    name: "tree-included",
    title: "Inclusion on trees",
    summary: "Does the second tree automaton accept all that the first does?",
    keywords: "inclusion automate d'arbres antichaînes subset",
    serves: &["included"],
    examples: &["a-comes-first", "some-a-leaf"],
    run: |job, trace| included(job, inclusion, trace).map(Finding::outcome),
    ..super::ON_TWO
};

pub const EQUIVALENT: Entry = Entry {
    name: "tree-equivalent",
    title: "Equivalence on trees",
    summary: "Do two tree automata accept the same trees?",
    keywords: "équivalence égalité automate d'arbres",
    serves: &["equivalent"],
    examples: &["a-comes-first", "some-a-leaf"],
    run: |job, trace| equivalent(job, inclusion, trace).map(Finding::outcome),
    ..super::ON_TWO
};

const BOTH_WAYS: Opt<bool> = Opt::flag("both-ways", "Decide equivalence: A in B, and B in A");

pub const ANTICHAINS: Entry = Entry {
    name: "tree-antichains",
    title: "Antichains on trees",
    summary: "Decide inclusion of tree automata, keeping only the least sets of states",
    keywords: "antichaînes inclusion équivalence automate d'arbres élagage subsumption pruning upward VATA",
    serves: &["antichains"],
    options: &[BOTH_WAYS.spec],
    examples: &["first-leaf-a", "last-a-or-ab"],
    run: run_antichains,
    ..super::ON_TWO
};

const WITNESS: Heading = Heading::new("witness", "Witness");

pseudo_code!(mod line {
    LEAF: "pair one's state with the other's set",
    INNER: "a rule over known pairs gives a pair",
    VERDICT: "fail if only the first can accept",
});

pseudo_code!(mod both_ways {
    VERDICT: "equal if each is included in the other",
});

/// A way to find a smallest tree that the first accepts and the second does not.
type Method = fn(&Side, &Side, &mut Trace) -> Result<Finding>;

fn sides(job: &Job) -> [Side<'_>; 2] {
    [Side { automaton: input(job, 0), heading: A }, Side { automaton: input(job, 1), heading: B }]
}

fn run_antichains(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let method: Method = |first, second, trace| by_antichains(first, second, Sentence::default(), trace);
    let question = if job.get(BOTH_WAYS) { equivalent } else { included };
    question(job, method, trace).map(Finding::outcome_with_counts)
}

fn included(job: &Job, method: Method, trace: &mut Trace) -> Result<Finding> {
    let [a, b] = sides(job);
    method(&a, &b, trace)
}

fn equivalent(job: &Job, method: Method, trace: &mut Trace) -> Result<Finding> {
    let [a, b] = sides(job);
    let mut stages = Checklist::new(["A in B?", "B in A?"]);
    let forwards = trace.stage(&mut stages, |trace| method(&a, &b, trace))?;
    let backwards = trace.stage(&mut stages, |trace| method(&b, &a, trace))?;
    let sum = |(x, y): (Counts, Counts)| Counts { kept: x.kept + y.kept, pruned: x.pruned + y.pruned };
    let counts = forwards.counts.zip(backwards.counts).map(sum);
    let failures = [forwards, backwards].into_iter().filter(|finding| finding.witness.is_some());
    let finding = match failures.min_by_key(|finding| finding.witness.as_ref().map(Term::len)) {
        Some(Finding { witness, sentence, .. }) => {
            Finding { witness, sentence: say!("They differ.").then(sentence), counts }
        }
        None => Finding {
            witness: None,
            sentence: say!("Each language is included in the other, so the two are equal."),
            counts,
        },
    };
    let draw = |scene: &mut Scene| draw_comparison(scene, [&a, &b], finding.witness.as_ref());
    trace.tell_last(both_ways::VERDICT, &|| finding.sentence.clone(), &draw)?;
    Ok(finding)
}

fn draw_comparison(scene: &mut Scene, sides: [&Side; 2], witness: Option<&Term>) {
    for side in sides {
        views::tree::rules(scene, side.heading.clone(), side.automaton, None, |_| Role::Plain);
    }
    if let Some(witness) = witness {
        draw_witness(scene, WITNESS, witness, |forest| {
            for side in sides {
                plant_reading(forest, &side.heading.title, side.automaton, witness);
            }
        });
    }
    scene.verdict(witness.is_none());
}

/// Looks for a smallest tree that the first accepts and the second does not.
pub fn inclusion(first: &Side, second: &Side, trace: &mut Trace) -> Result<Finding> {
    match antichains::reason_to_switch(&[first.automaton, second.automaton]) {
        Some(reason) => by_antichains(first, second, reason, trace),
        None => by_plain_search(first, second, trace),
    }
}

fn by_antichains(first: &Side, second: &Side, opening: Sentence, trace: &mut Trace) -> Result<Finding> {
    let tell_verdict = |witness| tell_verdict(first, second, witness);
    antichains::decide(&Claim { first: Some(first), second, opening, tell_verdict: &tell_verdict }, trace)
}

fn by_plain_search(first: &Side, second: &Side, trace: &mut Trace) -> Result<Finding> {
    let [a, b] = over_both(first.automaton, second.automaton);
    let first = &Side { automaton: &a, heading: first.heading.clone() };
    let second = &Side { automaton: &b, heading: second.heading.clone() };
    seek(&a, &Inclusion { first, second }, |witness| tell_verdict(first, second, witness), trace)
}

fn tell_verdict(first: &Side, second: &Side, witness: Option<Value>) -> Sentence {
    let first = first.say();
    let second = second.say();
    match witness {
        Some(tree) => {
            say!("{tree} is a smallest tree that {first} accepts and {second} rejects.", tree, first, second)
        }
        None => say!("Every tree that {first} accepts, {second} accepts too.", first, second),
    }
}

/// The first leads, and an item's part is the set of states that the second can have.
struct Inclusion<'a> {
    first: &'a Side<'a>,
    second: &'a Side<'a>,
}

impl Companion for Inclusion<'_> {
    fn next(&self, Application { rule, children }: Application) -> Vec<Vec<State>> {
        let second = self.second.automaton;
        vec![second.targets(&second.applying(rule.label, &parts(children)))]
    }

    fn is_goal(&self, item: Item) -> bool {
        self.first.automaton.finals[item.state] && !item.part.iter().any(|&q| self.second.automaton.finals[q])
    }

    fn dominates(&self, one: Item, other: Item) -> bool {
        one.part.iter().all(|q| other.part.binary_search(q).is_ok())
    }

    fn lines(&self) -> Lines {
        Lines { leaf: line::LEAF, inner: line::INNER, end: line::VERDICT }
    }

    fn shows_repeats(&self) -> bool {
        true
    }

    fn captions(&self) -> Vec<String> {
        vec![format!("in {}", self.first.heading.title), format!("in {}", self.second.heading.title)]
    }

    fn facets(&self, item: Item) -> Vec<Facet> {
        let first = self.first.automaton;
        let second = self.second.automaton;
        let set =
            if item.part.is_empty() { "∅".into() } else { second.show_set(item.part.iter().copied()) };
        vec![
            Facet { state: views::tree::state(first, item.state), is_final: first.finals[item.state] },
            Facet { state: cell(set), is_final: item.part.iter().any(|&q| second.finals[q]) },
        ]
    }

    fn tell_item(&self, tree: Value, item: Item) -> Sentence {
        let first = self.first.say();
        let second = self.second.say();
        let state = say_tinted(self.first.automaton, item.state);
        if item.part.is_empty() {
            return say!(
                "On the tree {tree}, a run of {first} ends in {state}, and {second} has no run.",
                tree,
                first,
                state,
                second
            );
        }
        say!(
            "On the tree {tree}, a run of {first} ends in {state}, and those of {second} in {set}.",
            tree,
            first,
            state,
            second,
            set = say_set(self.second.automaton, item.part.iter().copied()),
        )
    }

    fn draw(&self, scene: &mut Scene, application: Option<Application>) {
        let first = self.first.automaton;
        let second = self.second.automaton;
        let led = leading_rules(first, application);
        draw_rules(scene, self.first.heading.clone(), &RulePicture::of(first).groups(Some), &led);
        let followed = following_rules(second, application);
        draw_rules(scene, self.second.heading.clone(), &RulePicture::of(second), &followed);
    }

    fn ask_of_tree(&self, scene: &mut Scene, tree: &Term, item: Item) {
        let question = say!(
            "In which set of states do the runs of {second} end on the tree {tree}?",
            second = self.second.say(),
            tree = say_tree(tree)
        );
        scene.ask(question, say_set(self.second.automaton, item.part.iter().copied())).hint(say!(
            "Find the sets of the root's subtrees first, and then take every rule that fits them."
        ));
    }

    fn margin(&self, item: Item) -> &'static str {
        if self.is_goal(item) { "✗" } else { "" }
    }

    fn legend(&self) -> String {
        format!("✗ only {} accepts", self.first.heading.title)
    }
}
