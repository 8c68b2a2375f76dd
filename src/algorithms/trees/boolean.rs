//! The subset construction on trees, and the Boolean operations.

use super::bench::Bench;
use super::growth::{Companion, Growth, draw_rules, parts};
use super::view;
use crate::legacy::old_prelude::*;
use crate::model::TreeAutomaton;
use crate::model::tree_automaton::TreeRule;

pub const DETERMINIZE: Entry = Entry {
    name: "tree-determinize",
    title: "Subsets on trees",
    summary: "Turn a tree automaton into one whose states are sets of states",
    keywords: "déterminisation automate d'arbres des parties powerset",
    serves: &["determinize"],
    options: &[Opt::flag("partial", "Leave the empty subset out of the result")],
    examples: &["some-a-leaf", "kth-leaf-2"],
    run: |job, trace| super::outcome(determinize(super::input(job, 0), job.old_flag("partial"), trace)?),
    ..super::ON_ONE
};

pub const COMPLEMENT: Entry = Entry {
    name: "tree-complement",
    title: "Complement on trees",
    summary: "Accept the trees, over the same labels and arities, that were rejected",
    keywords: "complémentaire automate d'arbres",
    serves: &["complement"],
    examples: &["some-a-leaf", "right-combs"],
    run: |job, trace| super::outcome(complement(super::input(job, 0), trace)?),
    ..super::ON_ONE
};

pub const UNION: Entry = Entry {
    name: "tree-union",
    title: "Union on trees",
    summary: "Put two tree automata side by side",
    keywords: "réunion automate d'arbres",
    serves: &["union"],
    examples: &["some-a-leaf"],
    run: |job, trace| super::outcome(union(&super::operands(job), trace)?),
    ..super::ON_TWO
};

pub const INTERSECT: Entry = Entry {
    name: "tree-intersect",
    title: "Intersection on trees",
    summary: "Run two tree automata together; accept if both do",
    keywords: "produit automate d'arbres product",
    serves: &["intersect"],
    examples: &["some-a-leaf"],
    run: |job, trace| {
        let [a, b] = super::operands(job);
        super::outcome(Growth::build(
            &a,
            &Pairs { a: &a, b: &b },
            "The product accepts the trees that both accept.",
            trace,
        )?)
    },
    ..super::ON_TWO
};

pub const DIFFERENCE: Entry = Entry {
    name: "tree-difference",
    title: "Difference on trees",
    summary: "Accept the trees that only the first automaton does",
    keywords: "différence automate d'arbres",
    serves: &["difference"],
    examples: &["some-a-leaf"],
    run: |job, trace| {
        let [a, b] = super::operands(job);
        let b = trace.phase("complement", "The second must reject, so it is complemented.", |trace| {
            complement(&b, trace)
        })?;
        super::outcome(Growth::build(
            &a,
            &Pairs { a: &a, b: &b },
            "The product accepts the trees that only the first accepts.",
            trace,
        )?)
    },
    ..super::ON_TWO
};

struct Subsets<'a> {
    automaton: &'a TreeAutomaton,
    partial: bool,
}

pub fn determinize(automaton: &TreeAutomaton, partial: bool, trace: &mut Trace) -> Result<TreeAutomaton> {
    let rules = automaton
        .ranks
        .iter()
        .map(|&(label, arity)| TreeRule { label, children: vec![0; arity], to: 0 })
        .collect();
    let all_trees = automaton.with(vec![String::new()], [], rules);
    Growth::build(
        &all_trees,
        &Subsets { automaton, partial },
        "Each tree now has one run, which ends in the set of all its old states.",
        trace,
    )
}

/// Deterministic, with a tree for each state, and complete unless it may be `partial`.
pub fn tabulated(
    automaton: &TreeAutomaton,
    partial: bool,
    why: &str,
    trace: &mut Trace,
) -> Result<TreeAutomaton> {
    let mut dfa = trace.phase("subsets", why, |trace| determinize(automaton, partial, trace))?;
    if automaton.is_deterministic() {
        let bare = |name: &String| {
            name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(name).to_owned()
        };
        dfa.names = Names::listed(dfa.names.iter().map(bare).collect()).distinct();
    }
    Ok(dfa)
}

impl Companion for Subsets<'_> {
    fn code(&self) -> &'static [&'static str] {
        &[
            "a leaf gets the set of its states",
            "each label, over each tuple of sets, gets all its rules allow",
            "a set is final if it holds a final state",
        ]
    }

    fn next(&self, rule: &TreeRule, children: &[&[State]]) -> Vec<Vec<State>> {
        let set = self.automaton.targets(
            &self.automaton.applying(rule.label, &children.iter().map(|item| &item[1..]).collect::<Vec<_>>()),
        );
        if self.partial && set.is_empty() { Vec::new() } else { vec![set] }
    }

    fn may_go_on(&self, rule: &TreeRule, children: &mut dyn Iterator<Item = &[State]>) -> bool {
        !self.partial
            || self
                .automaton
                .fitting(rule.rank(), &children.map(|item| &item[1..]).collect::<Vec<_>>())
                .next()
                .is_some()
    }

    fn name(&self, item: &[State]) -> String {
        let members: Vec<&str> = item[1..].iter().map(|&q| self.automaton.names[q].as_str()).collect();
        if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(",")) }
    }

    fn is_goal(&self, item: &[State]) -> bool {
        item[1..].iter().any(|&q| self.automaton.finals[q])
    }

    fn meaning(&self, item: &[State]) -> String {
        match item.len() {
            1 => "no run reaches the root".into(),
            _ => format!(
                "the root can be in {}{}",
                self.automaton.show_set(item[1..].iter().copied()),
                if self.is_goal(item) { ", so it accepts" } else { "" }
            ),
        }
    }

    fn draw(&self, scene: &mut Scene, rule: Option<(&TreeRule, &[&[State]])>) {
        draw_rules(scene, "Input", self.automaton, parts(rule, |item| &item[1..]));
    }
}

struct Pairs<'a> {
    a: &'a TreeAutomaton,
    b: &'a TreeAutomaton,
}

impl Companion for Pairs<'_> {
    fn code(&self) -> &'static [&'static str] {
        &["a leaf gets a state of each", "two rules for a label act on pairs", "a pair is final if both are"]
    }

    fn next(&self, rule: &TreeRule, children: &[&[State]]) -> Vec<Vec<State>> {
        self.b
            .matching(rule.rank(), &children.iter().map(|item| item[1]).collect::<Vec<_>>())
            .map(|rule| vec![self.b.rules[rule].to])
            .collect()
    }

    fn name(&self, item: &[State]) -> String {
        format!("[{},{}]", self.a.names[item[0]], self.b.names[item[1]])
    }

    fn is_goal(&self, item: &[State]) -> bool {
        self.a.finals[item[0]] && self.b.finals[item[1]]
    }

    fn meaning(&self, item: &[State]) -> String {
        format!("A can be in {}, and B in {}", self.a.names[item[0]], self.b.names[item[1]])
    }

    fn draw(&self, scene: &mut Scene, rule: Option<(&TreeRule, &[&[State]])>) {
        draw_rules(scene, "A", self.a, parts(rule, |item| &item[..1]));
        draw_rules(scene, "B", self.b, parts(rule, |item| &item[1..]));
    }
}

fn complement(automaton: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    let dfa = tabulated(automaton, false, "Each tree must have exactly one run.", trace)?;
    let mut bench = Bench::new(&["swap the final states with the others", "return the automaton"], dfa);
    let old = bench.result.show_set(bench.result.finals.ones());
    bench.result.finals.toggle_range(..);
    bench.lit = bench.result.finals.ones().collect();
    bench.step(trace, 1, &|_| (), &|bench| {
        format!(
            "A tree's one run accepted if it ended in {old}. Now it must end in {}.",
            bench.result.show_set(bench.result.finals.ones())
        )
    })?;
    bench.finish(trace, &|_| (), "The automaton accepts just the trees that were rejected.")
}

fn union([a, b]: &[TreeAutomaton; 2], trace: &mut Trace) -> Result<TreeAutomaton> {
    let mut bench = Bench::new(
        &["copy A", "copy B, with states of its own", "return both"],
        a.with(Vec::new(), [], Vec::new()),
    );
    for (side, own) in [a, b].into_iter().enumerate() {
        let first = bench.result.len();
        own.names.iter().enumerate().for_each(|(q, name)| {
            _ = bench.add_state(format!("{name}{}", prose::subscript(side + 1)), own.finals[q])
        });
        for rule in &own.rules {
            bench.add(
                rule.label,
                &rule.children.iter().map(|q| first + q).collect::<Vec<_>>(),
                first + rule.to,
                trace,
            )?;
        }
        let aside = |scene: &mut Scene| _ = view::rules(scene, ["A", "B"][side], own, None, |_| Role::Plain);
        bench.step(trace, side + 1, &aside, &|_| {
            format!(
                "{} is copied, with {}. No rule mixes the two copies, so each run stays within one.",
                ["A", "B"][side],
                view::old_size(own)
            )
        })?;
    }
    bench.finish(trace, &|_| (), "The automaton accepts the trees that either does.")
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn the_complement_speaks_of_both_operands_labels() {
        let [one, other] =
            ["a", "b"].map(|leaf| format!("kind: tree-automaton\nfinal: q\ntransitions: [{leaf} -> q]"));
        let Some(Object::Trees(difference)) = outcome_from("difference", &[&one, &other], &[]).object else {
            panic!("not a tree automaton")
        };
        assert_eq!([tree_runs(&difference, "a"), tree_runs(&difference, "b")], [1, 0]);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn each_operation_accepts_what_it_should(a in tree_automata(), b in tree_automata()) {
            type Test = fn(bool, bool) -> bool;
            let operations: [(&str, Test); 5] = [("determinize", |x, _| x), ("complement", |x, _| !x), ("union", |x, y| x || y), ("intersect", |x, y| x && y), ("difference", |x, y| x && !y)];
            for (name, holds) in operations {
                let Object::Trees(result) = reread(outcome_of(name, vec![Object::Trees(a.clone()), Object::Trees(b.clone())], &[])) else { panic!("not a tree automaton") };
                prop_assert!(name != "determinize" || result.is_deterministic());
                for tree in small_trees() {
                    prop_assert_eq!(tree_runs(&result, &tree) > 0, holds(tree_runs(&a, &tree) > 0, tree_runs(&b, &tree) > 0), "{} on {}", name, tree);
                }
            }
        }
    }
}
