//! Left and right quotients by a language (Bertrand, "Quotient"). The automaton stays; only its
//! initial or final states change, to those that a word of the divisor leads to. A product finds them.

use super::product::{Operation, SIDES, product};
use crate::algorithms::automata::prepare;
use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;

const BASE: Entry =
    Entry { chapter: Chapter::Closure, examples: &["contains-bb", "even-a"], ..Entry::ON_TWO_LANGUAGES };

pub const LEFT: Entry = Entry {
    name: "left-quotient",
    title: "Left quotient",
    summary: "Accept what is left of A's words after a word of B",
    keywords: "quotient à gauche résiduel dérivée",
    run: |job, trace| quotient(job, true, trace),
    ..BASE
};

pub const RIGHT: Entry = Entry {
    name: "right-quotient",
    title: "Right quotient",
    summary: "Accept what is left of A's words before a word of B",
    keywords: "quotient à droite",
    run: |job, trace| quotient(job, false, trace),
    ..BASE
};

const LEFT_CODE: &[&str] = &[
    "run A and B together, from their starts",
    "for each pair (p,q) found with q final in B:",
    "    p is initial",
    "no other state of A is initial",
];
const RIGHT_CODE: &[&str] = &[
    "run A and B together, back from their ends",
    "for each pair (p,q) found with q initial in B:",
    "    p is final",
    "no other state of A is final",
];

fn quotient(job: &Job, is_left: bool, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = prepare::epsilon_free_operands(job, trace)?;
    let [first, second] = [&a, &b].map(|operand| if is_left { operand.clone() } else { operand.reversed() });
    let title = if is_left { "A and B together" } else { "A and B together, backwards" };
    let (_, pairs) = trace.part(title, |trace| {
        product(
            [&first, &second],
            if is_left { SIDES } else { ["A reversed", "B reversed"] },
            Operation::Intersection,
            trace,
        )
    })?;

    let mut bench = Workbench::new(if is_left { LEFT_CODE } else { RIGHT_CODE }, Editable::of(&a));
    let (mark, set): (_, fn(&mut Workbench, State, bool)) = match is_left {
        true => ("initial", |bench, q, is_marked| bench.set_initial(q, is_marked)),
        false => ("final", |bench, q, is_marked| bench.set_final(q, is_marked)),
    };
    let found: Vec<[State; 2]> = pairs.iter().filter_map(|&[p, q]| Some([p?, q?])).collect();
    let aside = |scene: &mut Scene, current: Option<usize>| {
        let line = |index: usize| {
            let [p, q] = found[index];
            let role = Role::Current.when(current == Some(index)).or(Role::Faint.when(!second.is_final(q)));
            let remark =
                second.is_final(q).then(|| cell(format!(" {} is {mark}", a.name(p))).role(Role::Accepted));
            [cell(format!("({},{})", a.name(p), b.name(q))).role(role)].into_iter().chain(remark).collect()
        };
        scene.list("Pairs found", found.len(), current.unwrap_or(0), line);
        if let Some(index) = current {
            scene.old_ask(
                format!("Going down the pairs, which state of A becomes {mark} next?"),
                a.name(found[index][0]),
            );
        }
        Picture::of(&b)
            .states(|q| Role::Current.when(current.is_some_and(|index| found[index][1] == q)))
            .diagram(scene, "B");
    };
    a.states().for_each(|q| set(&mut bench, q, false));
    bench.step_beside(
        trace,
        1,
        &|_| {
            format!(
                "The quotient keeps the transitions of A. Its {mark} states are chosen afresh, from the {} \
                 found.",
                counted(pairs.len(), "pair")
            )
        },
        &|scene| aside(scene, None),
    )?;
    for (index, &[p, q]) in found.iter().enumerate().filter(|(_, pair)| second.is_final(pair[1])) {
        set(&mut bench, p, true);
        if bench.has_news() {
            bench.step_beside(
                trace,
                3,
                &|_| {
                    let path = if is_left {
                        format!("leads A from its start to {}", a.name(p))
                    } else {
                        format!("is accepted by A from {}", a.name(p))
                    };
                    format!(
                        "The pair ({},{}) was found, so some word of B {path}. That word is taken off, so \
                         {0} is {mark}.",
                        a.name(p),
                        b.name(q)
                    )
                },
                &|scene| aside(scene, Some(index)),
            )?;
        }
    }
    let shape = if is_left { "some word of B, followed by w," } else { "w, followed by some word of B," };
    bench
        .finish(trace, &|_| format!("The automaton accepts w exactly if {shape} is in A."))
        .map(Outcome::automaton)
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 60, ..seeded() })]
        #[test]
        fn divides_by_a_finite_language(a in nfas(), divisors in prop::collection::vec("[ab]{0,3}", 1..4)) {
            let b = automaton_from("glushkov", &[&divisors.iter().map(|word| format!("ε{word}")).collect::<Vec<_>>().join("+")], &[]);
            let [left, right] = ["left-quotient", "right-quotient"].map(|name| language(&automaton_in(apply_to_two(name, &a, &b))));
            prop_assert_eq!(left, ab_words_where(|word| divisors.iter().any(|u| accepts(&a, &format!("{u}{word}")))));
            prop_assert_eq!(right, ab_words_where(|word| divisors.iter().any(|u| accepts(&a, &format!("{word}{u}")))));
        }
    }

    #[test]
    fn divides_by_an_infinite_language() {
        assert_eq!(language(&automaton_from("left-quotient", &["aabc", "a*"], &[])), ["bc", "abc", "aabc"]);
    }
}
