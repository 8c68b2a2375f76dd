//! Universality: the subset construction, until some tree's set has no final state. Only the smallest sets
//! are kept.

use super::antichains::{self, Claim};
use super::{Finding, Side, seek};
use crate::algorithms::trees::growth::{
    Application, Companion, Facet, Item, Lines, draw_rules, following_rules, parts,
};
use crate::algorithms::trees::wording::{say_set, say_tree};
use crate::algorithms::trees::{RULES, input};
use crate::engine::{Scene, Sentence, Trace, Value, cell, pseudo_code, say};
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::model::{Result, State, Term, TreeAutomaton};
use crate::views::RulePicture;

pub const UNIVERSAL: Entry = Entry {
    name: "tree-universal",
    title: "Universality on trees",
    summary: "Does a tree automaton accept every tree? If not, find a smallest that it rejects",
    keywords: "universalité automate d'arbres antichaînes total",
    serves: &["universal"],
    examples: &["nearly-all-trees", "some-a-leaf"],
    random_input: RandomInput::LenientTreeAutomaton,
    run,
    ..super::ON_ONE
};

pub const ANTICHAINS_UNIVERSAL: Entry = Entry {
    name: "tree-antichains-universal",
    title: "Antichains: all trees?",
    summary: "Decide whether a tree automaton accepts every tree, keeping only the least sets of states",
    keywords: "antichaînes universalité automate d'arbres élagage subsumption pruning universality",
    serves: &["antichains-universal"],
    examples: &["three-cases", "last-a-or-ab"],
    run: |job, trace| {
        by_antichains(input(job, 0), Sentence::default(), trace).map(Finding::outcome_with_counts)
    },
    ..UNIVERSAL
};

pseudo_code!(mod line {
    LEAF: "a leaf gets the set of its states",
    INNER: "so does a label over known sets",
    VERDICT: "fail if a set has no final state",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = input(job, 0);
    if let Some(reason) = antichains::reason_to_switch(&[automaton]) {
        return by_antichains(automaton, reason, trace).map(Finding::outcome);
    }
    let tell = |witness| tell_verdict(automaton, witness);
    Ok(seek(&automaton.of_all_trees(), &AllRuns { automaton }, tell, trace)?.outcome())
}

fn by_antichains(automaton: &TreeAutomaton, opening: Sentence, trace: &mut Trace) -> Result<Finding> {
    let tell_verdict = |witness| tell_verdict(automaton, witness);
    let second = &Side { automaton, heading: RULES };
    let claim = Claim { first: None, second, opening, tell_verdict: &tell_verdict };
    antichains::decide(&claim, trace)
}

fn tell_verdict(automaton: &TreeAutomaton, witness: Option<Value>) -> Sentence {
    match witness {
        Some(tree) => say!("{tree} is a smallest rejected tree, so the automaton is not universal.", tree),
        None => say!(
            "Every tree over {labels} is accepted: the automaton is universal.",
            labels = Value::set(automaton.signature().into_iter().map(Value::formula))
        ),
    }
}

/// An item's part is the set of states that the root can have.
struct AllRuns<'a> {
    automaton: &'a TreeAutomaton,
}

impl Companion for AllRuns<'_> {
    fn next(&self, Application { rule, children }: Application) -> Vec<Vec<State>> {
        vec![self.automaton.targets(&self.automaton.applying(rule.label, &parts(children)))]
    }

    fn is_goal(&self, item: Item) -> bool {
        !item.part.iter().any(|&q| self.automaton.finals[q])
    }

    fn dominates(&self, one: Item, other: Item) -> bool {
        one.part.iter().all(|q| other.part.binary_search(q).is_ok())
    }

    fn shows_repeats(&self) -> bool {
        true
    }

    fn tell_dominated(&self, by: Value) -> Sentence {
        say!("It is dropped: {by} has a smaller set, so it is rejected wherever this tree would be.", by)
    }

    fn lines(&self) -> Lines {
        Lines { leaf: line::LEAF, inner: line::INNER, end: line::VERDICT }
    }

    fn captions(&self) -> Vec<String> {
        vec!["all runs".into()]
    }

    fn facets(&self, item: Item) -> Vec<Facet> {
        vec![Facet {
            state: cell(self.automaton.show_set(item.part.iter().copied())),
            is_final: !self.is_goal(item),
        }]
    }

    fn tell_item(&self, tree: Value, item: Item) -> Sentence {
        let set = say_set(self.automaton, item.part.iter().copied());
        match item.part.iter().find(|&&q| self.automaton.finals[q]) {
            Some(&q) => say!(
                "The runs on {tree} end in {set}, and {state} is final.",
                tree,
                set,
                state = Value::state(&self.automaton.names[q])
            ),
            None if item.part.is_empty() => say!("There is no run on {tree}.", tree),
            None => say!("The runs on {tree} end in {set}, which has no final state.", tree, set),
        }
    }

    fn draw(&self, scene: &mut Scene, application: Option<Application>) {
        draw_rules(
            scene,
            RULES,
            &RulePicture::of(self.automaton),
            &following_rules(self.automaton, application),
        );
    }

    fn ask_of_tree(&self, scene: &mut Scene, tree: &Term, item: Item) {
        let question =
            say!("In which set of states do the runs on the tree {tree} end?", tree = say_tree(tree));
        scene.ask(question, say_set(self.automaton, item.part.iter().copied())).hint(say!(
            "Find the sets of the root's subtrees first, and then take every rule that fits them."
        ));
    }

    fn margin(&self, item: Item) -> &'static str {
        if self.is_goal(item) { "✗" } else { "" }
    }

    fn legend(&self) -> String {
        "✗ rejected".into()
    }
}
