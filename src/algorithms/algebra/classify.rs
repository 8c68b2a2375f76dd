//! Where a language stands among the classes that its syntactic monoid decides, each with a reason.

use serde_json::{Map, json};

use super::green::{Green, J, L, R};
use super::monoid::{Monoid, Side};
use super::star_free::Aperiodicity;
use crate::algorithms::automata::prepare;
use crate::algorithms::decisions::finite::is_finite;
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "classify",
    title: "Classify a language",
    chapter: Chapter::Varieties,
    summary: "Is it finite, commutative, a group, star-free, piecewise testable?",
    keywords: "variétés propriétés vue d'ensemble overview R-trivial L-trivial groupe commutatif",
    examples: &["ends-with-b", "ab-star", "even-a", "a-then-b"],
    run: |job, trace| classify(&Monoid::of(job, job.object(), true, trace)?, trace),
    ..Entry::ON_A_LANGUAGE
};

/// Each class's JSON key and its name. Their tests are the lines of the code.
const CLASSES: [(&str, &str); 7] = [
    ("finite", "finite"),
    ("commutative", "commutative"),
    ("group", "a group language"),
    ("star_free", "star-free"),
    ("piecewise_testable", "piecewise testable"),
    ("r_trivial", "R-trivial"),
    ("l_trivial", "L-trivial"),
];

struct Findings<'a> {
    monoid: &'a Monoid,
    /// For the classes tested so far: the answer, and why.
    answers: Vec<(bool, String)>,
}

fn classify(monoid: &Monoid, trace: &mut Trace) -> Result<Outcome> {
    let (mut findings, name) = (Findings { monoid, answers: Vec::new() }, |x| monoid.name(x));
    // A class is denied by a counterexample; with none, the reason is the rule itself.
    let mut record = |trace: &mut Trace, counterexample: Option<String>, rule: &str| {
        findings.answers.push((counterexample.is_none(), counterexample.unwrap_or(rule.into())));
        trace.step(false, &findings)
    };
    let (green, alphabet) = (trace.quietly(|trace| Green::of(monoid, J, trace))?, &monoid.automaton.alphabet);
    let (letter, times) =
        (|a| green.graphs.next(Side::Right, 0, a), |x, a| green.graphs.next(Side::Right, x, a));

    let trimmed = trace.quietly(|trace| prepare::trimmed(monoid.automaton.clone(), "", trace))?;
    let cycle = (!is_finite(&trimmed, trace)?).then(|| "an accepting run can go round a cycle".into());
    record(trace, cycle, "no accepting run repeats a state")?;

    let mut pairs = alphabet.letters().flat_map(|b| (0..b).map(move |a| (a, b)));
    let swap = pairs.find(|&(a, b)| times(letter(a), b) != times(letter(b), a));
    record(
        trace,
        swap.map(|(a, b)| {
            format!("{} and {} act differently", alphabet.show(&[a, b]), alphabet.show(&[b, a]))
        }),
        "any two letters commute",
    )?;

    let lossy = alphabet.letters().find(|&a| green.first(J, letter(a)) != 0);
    record(
        trace,
        lossy.map(|a| format!("{} merges two states, and nothing undoes that", alphabet.name(a))),
        "each letter permutes the states",
    )?;

    let counter = trace.quietly(|trace| Aperiodicity::of(monoid, trace))?.witness();
    record(
        trace,
        counter.map(|x| format!("the powers of {} go round a cycle", name(x))),
        "the powers of each element settle",
    )?;

    for (relation, sign) in [(J, "J"), (R, "R"), (L, "L")] {
        let twin = (0..monoid.len()).find(|&x| green.first(relation, x) != x);
        let reason = twin.map(|x| {
            format!("{} and {} differ, but are {sign}-related", name(green.first(relation, x)), name(x))
        });
        record(trace, reason, &format!("each {sign}-class has one element"))?;
    }
    trace.conclude(true, &findings)?;
    let answers = || CLASSES.iter().zip(&findings.answers);
    let mut fields: Map<_, _> =
        answers().map(|((key, _), (holds, _))| (key.to_string(), json!(holds))).collect();
    fields
        .insert("reasons".into(), answers().map(|((key, _), (_, reason))| (*key, reason.as_str())).collect());
    let rows: Vec<_> = answers()
        .map(|((_, class), (holds, reason))| {
            vec![class.to_string(), if *holds { "yes" } else { "no" }.into(), reason.clone()]
        })
        .collect();
    Ok(Outcome::stating(prose::aligned(&rows), fields).size("size", monoid.len()))
}

impl Show for Findings<'_> {
    /// Whether all are tested.
    type Event = bool;

    fn code(&self) -> &'static [&'static str] {
        &[
            "finite: no useful cycle",
            "commutative: xy = yx",
            "group: all have inverses",
            "star-free: xⁿ = xⁿ⁺¹",
            "piecewise: J is equality",
            "R-trivial: R is equality",
            "L-trivial: L is equality",
        ]
    }

    fn tell(&self, is_over: bool) -> (usize, String) {
        let (line, (holds, reason)) = (self.answers.len(), &self.answers[self.answers.len() - 1]);
        let held: Vec<&str> = CLASSES
            .iter()
            .zip(&self.answers)
            .filter(|(_, (holds, _))| *holds)
            .map(|((_, class), _)| *class)
            .collect();
        (
            line,
            match is_over {
                false => format!(
                    "The language is {}{}: {reason}.",
                    if *holds { "" } else { "not " },
                    CLASSES[line - 1].1
                ),
                true if held.is_empty() => "The language is in none of these classes.".into(),
                true => format!("The language is {}.", prose::and(held)),
            },
        )
    }

    fn draw(&self, is_over: bool, scene: &mut Scene) {
        let newest = self.answers.len() - 1;
        if !is_over {
            scene.ask_whether(format!("Is the language {}?", CLASSES[newest].1), self.answers[newest].0);
        }
        let entry = |row: usize, column| match (self.answers.get(row), column) {
            (Some(&(holds, _)), 0) => cell(if holds { "✓ yes" } else { "✗ no" }).role(Role::verdict(holds)),
            (Some((_, reason)), _) => cell(reason),
            (None, _) => Cell::default(),
        };
        scene
            .table("Classes", (CLASSES.len(), 2), (newest, 0))
            .stub(|row| cell(CLASSES[row].1).role(Role::Current.when(row == newest && !is_over)))
            .cells(entry);
        Picture::of(&self.monoid.automaton).diagram(scene, "Minimal automaton");
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn each_verdict_follows_its_definition(dfa in small_dfas()) {
            let ask = |name| outcome_of(name, vec![Object::Automaton((*dfa).clone())], &[]);
            let (found, table) = ((ask("classify").fields)(), monoid_of(&Dfa::of(&apply("hopcroft", &dfa)).unwrap()).table());
            let [right, left, both] = ideals(&table);
            let are_distinct = |ideals: &[BTreeSet<usize>]| ideals.iter().collect::<BTreeSet<_>>().len() == table.len();
            let expected = [
                ("finite", language(&dfa).iter().all(|word| word.len() < dfa.len()) && ask("finite").answer().unwrap()),
                ("commutative", table.elements().all(|x| table.elements().all(|y| table.product(x, y) == table.product(y, x)))),
                ("group", right.iter().all(|ideal| ideal.contains(&table.identity))),
                ("star_free", right.iter().zip(&left).collect::<BTreeSet<_>>().len() == table.len()),
                ("piecewise_testable", are_distinct(&both)),
                ("r_trivial", are_distinct(&right)),
                ("l_trivial", are_distinct(&left)),
            ];
            for (key, holds) in expected {
                prop_assert_eq!(&found[key], holds, "{}", key);
            }
            prop_assert_eq!(ask("piecewise-testable").answer().unwrap(), are_distinct(&both));
        }
    }
}
