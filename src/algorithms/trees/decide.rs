//! Questions about tree automata. Each is a search for a smallest tree that refutes the claim. Inclusion
//! determinises on the way, and keeps only the smallest sets (antichains).

use serde_json::json;

use super::growth::{Companion, Growth, draw_rules, parts};
use super::view;
use crate::legacy::old_prelude::*;
use crate::model::tree_automaton::TreeRule;
use crate::model::{Term, TreeAutomaton};

pub const EMPTY: Entry = Entry {
    name: "tree-empty",
    title: "Emptiness on trees",
    summary: "Does a tree automaton accept no tree? If it does accept one, find a smallest",
    keywords: "problème du vide automate d'arbres",
    serves: &["empty"],
    examples: &["kth-leaf-3", "two-trees"],
    run: |job, trace| {
        let automaton = super::input(job, 0);
        decide(
            automaton,
            &Alone(automaton),
            "No tree reaches a final state: the language is empty.",
            "is a smallest accepted tree, so the language is not empty",
            trace,
        )
    },
    ..super::ON_ONE
};

pub const INCLUDED: Entry = Entry {
    name: "tree-included",
    title: "Inclusion on trees",
    summary: "Does the second tree automaton accept all that the first does?",
    keywords: "inclusion automate d'arbres antichaînes subset",
    serves: &["included"],
    examples: &["a-comes-first", "some-a-leaf"],
    run: |job, trace| {
        let [a, b] = super::operands(job);
        let (witness, text) = escape([&a, &b], ["A", "B"], trace)?;
        Ok(outcome(witness, text))
    },
    ..super::ON_TWO
};

pub const EQUIVALENT: Entry = Entry {
    name: "tree-equivalent",
    title: "Equivalence on trees",
    summary: "Do two tree automata accept the same trees?",
    keywords: "équivalence égalité automate d'arbres",
    serves: &["equivalent"],
    examples: &["a-comes-first", "some-a-leaf"],
    run: |job, trace| {
        let [a, b] = super::operands(job);
        let findings = [
            trace.part("A in B?", |trace| escape([&a, &b], ["A", "B"], trace))?,
            trace.part("B in A?", |trace| escape([&b, &a], ["B", "A"], trace))?,
        ];
        let (witness, text) = findings
            .into_iter()
            .filter(|own| own.0.is_some())
            .min_by_key(|own| own.0.as_ref().map(Term::len))
            .unwrap_or((None, String::new()));
        let text = if witness.is_some() {
            format!("They differ. {text}")
        } else {
            "Each language is included in the other, so the two are equal.".into()
        };
        conclude_comparison([&a, &b], witness.as_ref(), &text, trace)?;
        Ok(outcome(witness, text))
    },
    ..super::ON_TWO
};

pub const UNAMBIGUOUS: Entry = Entry {
    name: "tree-unambiguous",
    title: "Unambiguity on trees",
    summary: "Has every tree at most one accepting run?",
    keywords: "inambigu ambiguïté automate d'arbres UbTA",
    serves: &["unambiguous"],
    examples: &["some-a-leaf", "kth-leaf-2"],
    run: |job, trace| {
        let automaton = super::input(job, 0);
        decide(
            automaton,
            &Twins(automaton),
            "No tree has two accepting runs: the automaton is unambiguous.",
            "is a smallest tree with two accepting runs, so the automaton is ambiguous",
            trace,
        )
    },
    ..super::ON_ONE
};

fn outcome(witness: Option<Term>, text: String) -> Outcome {
    let whole = witness.as_ref().map(Term::text);
    let long = whole
        .as_ref()
        .filter(|whole| !text.contains(*whole))
        .map(|whole| format!("\n{whole}"))
        .unwrap_or_default();
    Outcome::stating(text + &long, json!({ "witness": whole })).old_verdict("holds", witness.is_none())
}

/// The witness, and the sentence: `none` if there is none, and else `some` after the witness.
fn seek(
    leader: &TreeAutomaton,
    companion: &dyn Companion,
    none: &str,
    some: &str,
    trace: &mut Trace,
) -> Result<(Option<Term>, String)> {
    let mut growth = Growth::search(leader, companion, trace)?;
    let witness = growth.goal.map(|goal| growth.tree(goal).0);
    let text =
        witness.as_ref().map_or(none.into(), |witness| format!("{} {some}.", witness.show(witness.root())));
    growth.conclude(text.clone(), trace)?;
    Ok((witness, text))
}

fn decide(
    leader: &TreeAutomaton,
    companion: &dyn Companion,
    none: &str,
    some: &str,
    trace: &mut Trace,
) -> Result<Outcome> {
    seek(leader, companion, none, some, trace).map(|(witness, text)| outcome(witness, text))
}

/// A smallest tree that the first accepts and the second does not.
pub fn escape(
    [a, b]: [&TreeAutomaton; 2],
    sides: [&'static str; 2],
    trace: &mut Trace,
) -> Result<(Option<Term>, String)> {
    let [first, second] = sides;
    let (none, some) = (
        format!("Every tree that {first} accepts, {second} accepts too."),
        format!("is a smallest tree that {first} accepts and {second} rejects"),
    );
    seek(a, &Escape { a, b, sides }, &none, &some, trace)
}

struct Alone<'a>(&'a TreeAutomaton);

impl Companion for Alone<'_> {
    fn code(&self) -> &'static [&'static str] {
        &["the leaves reach some states", "so does each rule over those", "empty if none is final"]
    }

    fn next(&self, _: &TreeRule, _: &[&[State]]) -> Vec<Vec<State>> {
        vec![Vec::new()]
    }

    fn name(&self, item: &[State]) -> String {
        self.0.names[item[0]].clone()
    }

    fn is_goal(&self, item: &[State]) -> bool {
        self.0.finals[item[0]]
    }

    fn meaning(&self, item: &[State]) -> String {
        format!(
            "the root can be in {}{}",
            self.name(item),
            if self.is_goal(item) { ", which is final" } else { "" }
        )
    }

    fn draw(&self, scene: &mut Scene, rule: Option<(&TreeRule, &[&[State]])>) {
        draw_rules(scene, "Rules", self.0, parts(rule, |item| item));
    }
}

struct Escape<'a> {
    a: &'a TreeAutomaton,
    b: &'a TreeAutomaton,
    sides: [&'static str; 2],
}

impl Companion for Escape<'_> {
    fn code(&self) -> &'static [&'static str] {
        &[
            "pair a leaf's state in one with all it has in the other",
            "each rule, over known pairs, gives a pair",
            "included, unless a pair is final in the first alone",
        ]
    }

    fn next(&self, rule: &TreeRule, children: &[&[State]]) -> Vec<Vec<State>> {
        vec![self.b.targets(
            &self.b.applying(rule.label, &children.iter().map(|item| &item[1..]).collect::<Vec<_>>()),
        )]
    }

    fn name(&self, item: &[State]) -> String {
        format!("{}/{}", self.a.names[item[0]], self.b.show_set(item[1..].iter().copied()))
    }

    fn is_goal(&self, item: &[State]) -> bool {
        self.a.finals[item[0]] && !item[1..].iter().any(|&q| self.b.finals[q])
    }

    fn meaning(&self, item: &[State]) -> String {
        format!(
            "{} can be in {}, while {} has just {}",
            self.sides[0],
            self.a.names[item[0]],
            self.sides[1],
            self.b.show_set(item[1..].iter().copied())
        )
    }

    fn draw(&self, scene: &mut Scene, rule: Option<(&TreeRule, &[&[State]])>) {
        draw_rules(scene, self.sides[0], self.a, parts(rule, |item| &item[..1]));
        draw_rules(scene, self.sides[1], self.b, parts(rule, |item| &item[1..]));
    }

    fn dominates(&self, one: &[State], other: &[State]) -> bool {
        one[1..].iter().all(|q| other[1..].binary_search(q).is_ok())
    }

    fn legend(&self) -> String {
        format!("{}'s state/{}'s states", self.sides[0], self.sides[1])
    }
}

/// The second run's state, and 1 if the two have differed.
struct Twins<'a>(&'a TreeAutomaton);

impl Companion for Twins<'_> {
    fn code(&self) -> &'static [&'static str] {
        &[
            "a leaf gets two states, for two runs",
            "go up both; note if they ever differed",
            "ambiguous if so, with both final",
        ]
    }

    fn next(&self, rule: &TreeRule, children: &[&[State]]) -> Vec<Vec<State>> {
        let has_differed = children.iter().any(|item| item[2] == 1);
        let others = self
            .0
            .matching(rule.rank(), &children.iter().map(|item| item[1]).collect::<Vec<_>>())
            .map(|other| self.0.rules[other].to);
        others.map(|to| vec![to, usize::from(has_differed || to != rule.to)]).collect()
    }

    fn name(&self, item: &[State]) -> String {
        if item[2] == 0 {
            self.0.names[item[0]].clone()
        } else {
            format!("{}/{}", self.0.names[item[0]], self.0.names[item[1]])
        }
    }

    fn is_goal(&self, item: &[State]) -> bool {
        item[2] == 1 && self.0.finals[item[0]] && self.0.finals[item[1]]
    }

    fn meaning(&self, item: &[State]) -> String {
        let [p, q] = [item[0], item[1]].map(|q| &self.0.names[q]);
        if item[2] == 0 {
            format!("one run ends in {p}")
        } else {
            format!("two different runs end in {p} and {q}")
        }
    }

    fn draw(&self, scene: &mut Scene, rule: Option<(&TreeRule, &[&[State]])>) {
        draw_rules(scene, "Rules", self.0, parts(rule, |item| &item[..1]));
    }
}

fn conclude_comparison(
    automata: [&TreeAutomaton; 2],
    witness: Option<&Term>,
    text: &str,
    trace: &mut Trace,
) -> Result<()> {
    let draw = |scene: &mut Scene| {
        automata
            .iter()
            .zip(["A", "B"])
            .for_each(|(own, title)| _ = view::rules(scene, title, own, None, |_| Role::Plain));
        witness.into_iter().for_each(|witness| _ = view::plain_term(scene, "Witness", witness));
        scene.verdict(witness.is_none());
    };
    trace.old_tell_last(&["equal if each is included in the other"], &|| text.into(), &draw)
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn amarillis_example_8_10_is_unambiguous_though_not_deterministic() {
        assert_eq!(json_from("unambiguous", &["example:kth-leaf-6"], &[])["holds"], true);
        assert_eq!(json_from("unambiguous", &["example:some-a-leaf"], &[])["witness"], "f(a, a)");
    }

    #[test]
    fn a_witness_of_exponential_size_is_refused() {
        let rules: Vec<String> =
            (0..80).map(|q| format!("f({q}, {q}) -> {}", q + 1)).chain(["a -> 0".into()]).collect();
        assert!(
            error_from(
                "empty",
                &[&json!({ "kind": "tree-automaton", "final": 80, "transitions": rules }).to_string()],
                &[]
            )
            .contains("smallest witness")
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn each_witness_is_a_smallest_one(a in tree_automata(), b in tree_automata()) {
            type Test = fn(usize, usize) -> bool;
            let questions: [(&str, Test); 4] = [("empty", |x, _| x > 0), ("unambiguous", |x, _| x > 1), ("included", |x, y| x > 0 && y == 0), ("equivalent", |x, y| (x > 0) != (y > 0))];
            for (name, refutes) in questions {
                let shows = |tree: &String| refutes(tree_runs(&a, tree), tree_runs(&b, tree));
                let size = |tree: &String| tree.matches(char::is_alphabetic).count();
                let (holds, witness) = decided(&outcome_of(name, vec![Object::Trees(a.clone()), Object::Trees(b.clone())], &[]));
                prop_assert!(holds == witness.is_none() && witness.iter().all(shows), "{}", name);
                prop_assert_eq!(witness.as_ref().map(size).filter(|&size| size <= 5), small_trees().iter().find(|tree| shows(tree)).map(size), "{}", name);
            }
        }
    }
}
