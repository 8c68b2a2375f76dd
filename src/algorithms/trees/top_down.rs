//! Top-down determinism (Amarilli, end of §8.2). Read from above, an automaton is deterministic if it has one
//! start, and one rule for each state and label. Any such automaton for the language accepts all that the
//! top-down subset construction does, so the language has one just if that construction adds no tree.

use serde_json::json;

use super::bench::Bench;
use super::decide::escape;
use super::tidy::trim;
use super::view;
use crate::legacy::old_prelude::*;
use crate::model::{Interner, Term, TreeAutomaton};

pub const ENTRY: Entry = Entry {
    name: "top-down",
    title: "Top-down deterministic?",
    summary: "Is a tree automaton deterministic from above, and could any be for its language?",
    keywords: "déterministe de haut en bas descendant automate d'arbres path-closed",
    examples: &["two-trees", "right-combs", "some-a-leaf"],
    run: |job, trace| {
        let automaton = super::input(job, 0);
        let mut check = Check { automaton, clash: clash(automaton), witness: None };
        if !check.holds() {
            trace.step(false, &check)?;
            let trimmed = trace.phase(
                "trimming",
                "Would another automaton do? First, only useful states are kept.",
                |trace| trim(automaton, trace),
            )?;
            let merged = trace.part("subsets", |trace| subsets(&trimmed, trace))?;
            check.witness = trace
                .phase("inclusion", "Has that changed the language?", |trace| {
                    escape([&merged, automaton], ["the new one", "the input"], trace)
                })?
                .0;
        }
        trace.conclude(true, &check)?;
        let fields = json!({ "rules": check.clash.map(|pair| pair.map(|rule| automaton.show_rule(rule))), "language": check.witness.is_none(), "witness": check.witness.as_ref().map(Term::text) });
        Ok(Outcome::stating(check.tell(true).1, fields).old_verdict("holds", check.holds()))
    },
    ..super::ON_ONE
};

struct Check<'a> {
    automaton: &'a TreeAutomaton,
    clash: Option<[usize; 2]>,
    /// A tree outside the language that any deterministic automaton for it would accept.
    witness: Option<Term>,
}

/// Two rules for one state and one label.
fn clash(automaton: &TreeAutomaton) -> Option<[usize; 2]> {
    let mut first = rustc_hash::FxHashMap::default();
    automaton
        .rules
        .iter()
        .enumerate()
        .find_map(|(index, rule)| first.insert((rule.rank(), rule.to), index).map(|earlier| [earlier, index]))
}

fn subsets(input: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    const CODE: &[&str] = &[
        "the root gets all the final states",
        "a child gets all that any rule gives it",
        "return the automaton",
    ];
    let (mut bench, mut sets) = (Bench::new(CODE, input.with(Vec::new(), [], Vec::new())), Interner::new());
    let state = |bench: &mut Bench, sets: &mut Interner<State>, mut set: Vec<State>| {
        set.sort_unstable();
        set.dedup();
        let (id, is_new) = sets.intern(&set);
        if is_new { bench.add_state(input.show_set(set), id == 0) } else { id }
    };
    state(&mut bench, &mut sets, input.finals.ones().collect());
    let aside = |scene: &mut Scene, used: &[usize]| {
        _ = view::rules(scene, "Input", input, used.first().copied(), |rule| {
            Role::Used.when(used.contains(&rule))
        })
    };
    bench.step(trace, 1, &|scene| aside(scene, &[]), &|_| {
        "With no guessing, the root must start in all the final states at once.".into()
    })?;
    let mut next = 0;
    while next < sets.len() {
        trace.spend(input.rules.len())?;
        for &(label, arity) in &input.ranks {
            let used: Vec<usize> = input
                .matching((label, arity), &[])
                .filter(|&rule| sets.get(next).binary_search(&input.rules[rule].to).is_ok())
                .collect();
            if !used.is_empty() {
                let children: Vec<State> = (0..arity)
                    .map(|place| {
                        state(
                            &mut bench,
                            &mut sets,
                            used.iter().map(|&rule| input.rules[rule].children[place]).collect(),
                        )
                    })
                    .collect();
                bench.add(label, &children, next, trace)?;
                let loss =
                    if used.len() > 1 && arity > 1 { ", which forgets which went together" } else { "" };
                bench.step(trace, 2, &|scene| aside(scene, &used), &|bench| {
                    format!(
                        "{} for {} {} {}{loss}.",
                        counted(used.len(), "rule"),
                        input.alphabet.name(label),
                        agree(used.len(), "gives", "merge into"),
                        bench.show_new()
                    )
                })?;
            }
        }
        next += 1;
    }
    bench.finish(trace, &|scene| aside(scene, &[]), "This automaton is deterministic from above.")
}

impl Check<'_> {
    fn holds(&self) -> bool {
        self.clash.is_none() && self.automaton.finals.count_ones(..) <= 1
    }
}

impl Show for Check<'_> {
    /// Whether the language has been looked at too.
    type Event = bool;

    fn code(&self) -> &'static [&'static str] {
        &["one start, and one rule a state and label?", "if not, merge the choices, and compare"]
    }

    fn tell(&self, is_done: bool) -> (usize, String) {
        let automaton = self.automaton;
        match (is_done, &self.witness, self.clash) {
            _ if self.holds() => (
                1,
                "From above, the root has one start, and each state has one rule for each label: the \
                 automaton is deterministic."
                    .into(),
            ),
            (false, _, Some([x, y])) => (
                1,
                format!(
                    "From above, the automaton must guess between {} and {}, so it is not deterministic.",
                    automaton.show_rule(x),
                    automaton.show_rule(y)
                ),
            ),
            (false, ..) => (
                1,
                format!(
                    "From above, the root can start in any of {}, so the automaton is not deterministic.",
                    automaton.show_set(automaton.finals.ones())
                ),
            ),
            (true, Some(witness), _) => (
                2,
                format!(
                    "Not deterministic from above, and no automaton for this language is: one would also \
                     accept {}.",
                    witness.show(witness.root())
                ),
            ),
            (true, None, _) => (
                2,
                "Not deterministic from above; but merging its choices adds no tree, so its language has an \
                 automaton that is."
                    .into(),
            ),
        }
    }

    fn draw(&self, _: bool, scene: &mut Scene) {
        view::rules(scene, "Rules", self.automaton, self.clash.map(|pair| pair[1]), |rule| {
            Role::Current.when(self.clash.is_some_and(|pair| pair.contains(&rule)))
        })
        .rank(Rank::Main);
        self.witness.iter().for_each(|witness| _ = view::plain_term(scene, "Wrongly accepted", witness));
        scene.verdict(self.holds());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn the_courses_two_trees_defeat_it() {
        let found = |source| json_from("top-down", &[source], &[]);
        let pair = found("example:two-trees");
        assert_eq!(
            (&pair["holds"], &pair["language"], &pair["witness"]),
            (&json!(false), &json!(false), &json!("a(b, b)"))
        );
        assert_eq!(
            (&found("example:right-combs")["holds"], &found("example:right-combs")["language"]),
            (&json!(false), &json!(true))
        );
        assert_eq!(
            found("kind: tree-automaton\nfinal: q\ntransitions: [a -> q, 'f(q, q) -> q']")["holds"],
            true
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn a_witness_is_rejected_and_a_language_without_one_is_closed_under_swaps(input in tree_automata()) {
            let (found, accepts) = (json_of("top-down", Object::Trees(input.clone()), &[]), |tree: &str| tree_runs(&input, tree) > 0);
            prop_assert!(found["witness"].as_str().is_none_or(|tree| !accepts(tree)));
            let leaves = ["a", "b", "g(a)", "g(b)"];
            let pairs: Vec<_> = leaves.iter().flat_map(|x| leaves.iter().map(move |y| (x, y))).filter(|(x, y)| accepts(&format!("f({x}, {y})"))).collect();
            let is_closed = pairs.iter().all(|(x, _)| pairs.iter().all(|(_, y)| accepts(&format!("f({x}, {y})"))));
            prop_assert!(is_closed || found["language"] == false);
        }
    }
}
