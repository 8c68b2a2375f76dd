//! Right- and left-linear grammars to and from automata (Bégay, Theorem 11), in linear time. A variable is
//! a state: it derives what is left to read from there, or in a left-linear grammar what led there.

use super::bench::{Bench, size};
use crate::algorithms::automata::prepare;
use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;
use crate::model::Grammar;
use crate::model::grammar::{Production, Side, Sym};
use crate::views;

pub const TO_GRAMMAR: Entry = Entry {
    name: "to-grammar",
    title: "Automaton to grammar",
    summary: "Turn an automaton or a regular grammar into a right- or left-linear grammar",
    keywords: "grammaire régulière linéaire à droite à gauche type 3 right-linear left-linear",
    inputs: &[Kind::Language],
    options: &[Opt::flag("left", "Give a left-linear grammar")],
    examples: &["contains-bb", "bs-then-as"],
    run: |job, trace| {
        let automaton = prepare::epsilon_free(job.nfa(trace)?, trace)?;
        Ok(Outcome::of(Object::Grammar(to_grammar(
            &automaton,
            if job.old_flag("left") { Side::Left } else { Side::Right },
            trace,
        )?)))
    },
    ..super::ON_A_GRAMMAR
};

pub const TO_NFA: Entry = Entry {
    name: "grammar-to-nfa",
    title: "Grammar to automaton",
    summary: "Turn a right- or left-linear grammar into an NFA",
    keywords: "grammaire régulière linéaire vers automate type 3",
    inputs: &[Kind::Grammar],
    serves: &["to-nfa"],
    examples: &["ends-in-a", "bs-then-as"],
    run: |job, trace| Ok(Outcome::automaton(to_nfa(&job.grammar(trace)?, trace)?)),
    ..super::ON_A_GRAMMAR
};

fn unlinear(grammar: &Grammar) -> Error {
    let [right, left] =
        [Side::Right, Side::Left].map(|side| grammar.show_rule(grammar.unlinear_rule(side).unwrap_or(0)));
    let cause = if right == left {
        format!("{right} is neither right- nor left-linear")
    } else {
        format!("{right} is not right-linear, and {left} is not left-linear")
    };
    Error::bad(format!("the grammar is not regular: {cause}"))
        .cure("`to-pushdown` takes any context-free grammar")
}

pub fn to_nfa(grammar: &Grammar, trace: &mut Trace) -> Result<Automaton> {
    const RIGHT: &[&str] = &[
        "a state for each variable, and a final one, T",
        "A → wB: w leads from A to B",
        "A → w: w leads from A to T;  A → ε: A is final",
        "the start is initial",
    ];
    const LEFT: &[&str] = &[
        "a state for each variable, and an initial one, I",
        "A → Bw: w leads from B to A",
        "A → w: w leads from I to A;  A → ε: A is initial",
        "the start is final",
    ];
    let is_right = grammar.linear_side().ok_or_else(|| unlinear(grammar))? == Side::Right;
    let names =
        Names::listed(grammar.variables().map(|variable| grammar.variable(variable).into()).collect());
    let mut bench =
        Workbench::new(if is_right { RIGHT } else { LEFT }, Editable::blank(grammar.alphabet.clone(), names));
    let mark = |bench: &mut Workbench, q, is_final: bool| {
        if is_final { bench.set_final(q, true) } else { bench.set_initial(q, true) }
    };
    let aside = |scene: &mut Scene, current: Option<usize>| {
        _ = views::rules(scene, "Grammar", grammar, |rule| Role::Current.when(current == Some(rule)))
    };
    bench.shows_table = false;
    mark(&mut bench, grammar.start, !is_right);
    let needs_end =
        grammar.rules.iter().any(|rule| !rule.right.is_empty() && rule.variables().next().is_none());
    let end = needs_end.then(|| bench.add_state(if is_right { "T" } else { "I" }));
    end.into_iter().for_each(|end| mark(&mut bench, end, is_right));
    let meaning = if is_right {
        "right-linear: a variable derives what is left to read from its state"
    } else {
        "left-linear: a variable derives the words that lead to its state"
    };
    bench.step_beside(trace, 1, &|_| format!("The grammar is {meaning}."), &|scene| aside(scene, None))?;
    let numbered = bench.result.names.numbered_after();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let (head, word): (_, Vec<Symbol>) =
            (rule.head(), rule.right.iter().filter_map(|sym| sym.terminal()).collect());
        let other = rule.variables().next().or(end).filter(|_| !rule.right.is_empty());
        let ends = other.map(|other| if is_right { (head, other) } else { (other, head) });
        match ends {
            None => mark(&mut bench, head, is_right),
            Some((mut p, q)) => {
                let first_new = bench.grow(numbered(bench.result.len() + word.len().saturating_sub(1)));
                for (offset, &a) in word.iter().enumerate().take(word.len().saturating_sub(1)) {
                    bench.add(std::mem::replace(&mut p, first_new + offset), a, first_new + offset);
                }
                bench.add(p, word.last().copied().unwrap_or(EPSILON), q);
            }
        }
        bench.current = Some(head);
        let tell = |result: &Editable| match ends {
            None => format!(
                "By {}, a derivation can stop at {}, so that state is {}.",
                grammar.show_rule(index),
                result.name(head),
                if is_right { "final" } else { "initial" }
            ),
            Some((p, q)) => format!(
                "By {}, reading {} leads from {} to {}.",
                grammar.show_rule(index),
                grammar.alphabet.show(&word),
                result.name(p),
                result.name(q)
            ),
        };
        bench.step_beside(trace, 3 - rule.variables().count(), &tell, &|scene| aside(scene, Some(index)))?;
    }
    bench.finish(trace, &|result| {
        format!(
            "Each derivation is a run, and each run a derivation. The automaton has {}.",
            views::old_size(result)
        )
    })
}

/// The automaton has no ε-transition.
pub fn to_grammar(automaton: &Automaton, side: Side, trace: &mut Trace) -> Result<Grammar> {
    const RIGHT: &[&str] = &[
        "a variable for each state; the initial one starts",
        "p ─a→ q gives P → aQ;  a final p gives P → ε",
        "return the grammar",
    ];
    const LEFT: &[&str] = &[
        "a variable for each state; the final one starts",
        "p ─a→ q gives Q → Pa;  an initial q gives Q → ε",
        "return the grammar",
    ];
    let (is_right, oriented) =
        (side == Side::Right, if side == Side::Right { automaton.clone() } else { automaton.reversed() });
    let own: Vec<String> = automaton.states().take(27).map(|q| automaton.name(q)).collect();
    let keeps_names =
        own.iter().all(|name| name.len() == 1 && name.starts_with(|c: char| c.is_ascii_uppercase()));
    let name = |q: State| match automaton.len() {
        _ if keeps_names => automaton.name(q),
        ..=18 => prose::capital(q),
        _ => format!("Q{}", prose::subscript(q)),
    };
    let mut grammar =
        Grammar::new(automaton.alphabet.clone(), &if automaton.len() == 0 { "S".into() } else { name(0) });
    (1..automaton.len()).for_each(|q| _ = grammar.add_variable(name(q)));
    grammar.start =
        if let [only] = oriented.initial[..] { only } else { grammar.add_fresh(["S".into(), "S'".into()]) };
    let mut bench = Bench::new(if is_right { RIGHT } else { LEFT }, grammar);
    let aside = |scene: &mut Scene, current: &[State]| {
        let picture = Picture::named(automaton, |q| {
            if keeps_names { name(q) } else { format!("{}={}", name(q), automaton.name(q)) }
        })
        .states(|q| Role::Current.when(current.contains(&q)))
        .edges(|p, _, q| Role::Used.when(current.contains(if is_right { &p } else { &q })))
        .focus(current.first().copied().unwrap_or(0), 0);
        picture.diagram(scene, "Automaton").rank(Rank::Main);
    };
    let meaning = if is_right { "are accepted from it" } else { "lead to it" };
    bench.step(trace, 1, &|scene| aside(scene, &[]), &|_| {
        format!("Each state gets a variable, which will derive the words that {meaning}.")
    })?;
    let extra = (oriented.initial.len() != 1).then(|| (bench.grammar.start, oriented.initial.clone()));
    for (head, states) in automaton.states().map(|q| (q, vec![q])).chain(extra) {
        for (a, q) in states.iter().flat_map(|&p| oriented.edges(p)) {
            let (letter, variable) = (Sym::Terminal(a), Sym::Variable(q));
            bench.add(
                Production::new(head, if is_right { [letter, variable] } else { [variable, letter] }),
                trace,
            )?;
        }
        let stops = states.iter().any(|&q| oriented.is_final(q));
        if stops {
            bench.add(Production::new(head, []), trace)?;
        }
        let (way, end) = if is_right { ("from", "final") } else { ("into", "initial") };
        bench.step(trace, 2, &|scene| aside(scene, &states), &|bench| {
            let subject = if states == [head] {
                format!("state {}", automaton.name(head))
            } else {
                format!("all the {} states, for a new start,", if is_right { "initial" } else { "final" })
            };
            format!(
                "The transitions {way} {subject} {}give {}.",
                if stops { format!("and its being {end} ") } else { String::new() },
                bench.show_new()
            )
        })?;
    }
    bench.finish(trace, &|scene| aside(scene, &[]), &|result| {
        format!("The grammar is {}-linear, with {}.", if is_right { "right" } else { "left" }, size(result))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn begay_exercise_5_3_2_and_longer_rules() {
        let right = grammar_in(outcome_from("to-grammar", &["example:bs-then-as"], &[]));
        assert_eq!(right.unlinear_rule(Side::Right), None);
        assert_eq!(generated(&right), ab_words_where(|word| word.ends_with('a') && !word.contains("ab")));
        for source in ["S -> abS | A\nA -> bb", "S -> Abb\nA -> Aab | B\nB -> ε"] {
            assert_eq!(language(&automaton_from("to-nfa", &[source], &[])), ["bb", "abbb", "ababbb"]);
        }
        assert!(
            error_from("to-nfa", &["S -> aS | Sb | ε"], &[])
                .contains("S → Sb is not right-linear, and S → aS is not left-linear")
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn both_round_trips_keep_the_language(input in nfas(), is_left: bool) {
            let grammar = grammar_in(outcome_of("to-grammar", vec![Object::Automaton(input.clone())], &[("left", &is_left.to_string())]));
            prop_assert_eq!(grammar.unlinear_rule(if is_left { Side::Left } else { Side::Right }), None);
            prop_assert_eq!(generated(&grammar), language(&input));
            prop_assert_eq!(language(&to_nfa(&grammar, &mut unwatched()).unwrap()), language(&input));
        }
    }
}
