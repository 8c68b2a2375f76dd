//! Constructions that give a pushdown automaton (Amarilli §5): from a grammar, from one that accepts in the
//! other mode, and as the product with a finite automaton. Each takes time linear in its result.

use rustc_hash::FxHashMap;

use super::bench::Bench;
use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;
use crate::model::grammar::Sym;
use crate::model::memory::{Pile, Pushdown, show_pile};
use crate::model::{AnyMachine, Grammar};
use crate::views;

pub const FROM_GRAMMAR: Entry = Entry {
    name: "to-pushdown",
    title: "Grammar to pushdown",
    summary: "Build a pushdown automaton that guesses a leftmost derivation",
    keywords: "grammaire vers automate à pile expansion lecture CFG PDA",
    inputs: &[Kind::ContextFree],
    examples: &["anbn", "brackets", "sums"],
    run: |job, trace| {
        let pushdown = match job.object() {
            Object::Pushdown(own) => {
                let mut bench = Bench::like(&["a pushdown automaton stays as it is"], own);
                bench.keep(own.machine.rules.clone());
                bench.finish(trace, &|_| (), "This is a pushdown automaton already.")?
            }
            other => from_grammar(&job.context_free_of(other, trace)?, trace)?,
        };
        Ok(Outcome::of(Object::Pushdown(pushdown)))
    },
    ..super::BASE
};

pub const SWITCH: Entry = Entry {
    name: "switch-acceptance",
    title: "Switching acceptance",
    summary: "Turn acceptance by final state into empty stack, or the reverse",
    keywords: "automate à pile mode d'acceptation pile vide état final fond de pile",
    inputs: &[Kind::Generative],
    examples: &["anbn-pushdown", "anbn"],
    run: |job, trace| {
        let pushdown = pushdown(job, job.object(), trace)?;
        Ok(Outcome::of(Object::Pushdown(switched(&pushdown, trace)?)))
    },
    ..super::BASE
};

pub const PRODUCT: Entry = Entry {
    name: "pushdown-product",
    title: "Pushdown product",
    summary: "Intersect a context-free language with a regular one",
    keywords: "intersection automate à pile automate fini produit hors-contexte",
    inputs: &[Kind::ContextFree, Kind::ContextFree],
    serves: &["intersect"],
    examples: &["anbn-pushdown", "even-palindromes"],
    run: |job, trace| {
        let alphabet = job.inputs[0].object.alphabet().union(job.inputs[1].object.alphabet());
        let neither = || {
            Error::bad("neither input is regular, and two context-free languages may meet in one that is not")
                .cure("give an automaton or an expression as one of them")
        };
        let regular = [1, 0]
            .into_iter()
            .find(|&side| Kind::Language.admits(&job.inputs[side].object))
            .ok_or_else(neither)?;
        let [free, finite] = [1 - regular, regular].map(|side| &job.inputs[side].object);
        let mut pushdown = pushdown(job, &free.widened(&alphabet), trace)?;
        if pushdown.by_empty_stack {
            pushdown =
                trace.phase("to final states", "Both machines must accept by final state.", |trace| {
                    switched(&pushdown, trace)
                })?;
        }
        let finite =
            if matches!(finite, Object::Regex(_)) { finite.widened(&alphabet) } else { finite.clone() };
        let automaton = prepare::epsilon_free(job.nfa_of(&finite, trace)?, trace)?.widened(&alphabet);
        Ok(Outcome::of(Object::Pushdown(product(&pushdown, &automaton, trace)?)))
    },
    ..super::BASE
};

fn pushdown(job: &Job, object: &Object, trace: &mut Trace) -> Result<Pushdown> {
    if let Object::Pushdown(pushdown) = object {
        return Ok(pushdown.clone());
    }
    let grammar = job.context_free_of(object, trace)?;
    trace.phase("to a pushdown automaton", "The input is a grammar.", |trace| from_grammar(&grammar, trace))
}

fn from_grammar(grammar: &Grammar, trace: &mut Trace) -> Result<Pushdown> {
    const CODE: &[&str] = &[
        "one state; the stack starts as S",
        "A → α: replace A on top by α",
        "each terminal: read it, and pop it",
        "accept by empty stack",
    ];
    let symbol = |&sym: &Sym| match sym {
        Sym::Terminal(a) => grammar.alphabet.name(a).to_owned(),
        _ if grammar.alphabet.find(grammar.name(sym)).is_some() => format!("[{}]", grammar.name(sym)),
        _ => grammar.name(sym).to_owned(),
    };
    let pile = |form: &[Sym]| form.iter().map(symbol).collect::<Pile>();
    let aside = |scene: &mut Scene, current: Option<usize>| {
        _ = views::rules(scene, "Grammar", grammar, |rule| Role::Current.when(current == Some(rule)))
    };
    let mut bench = Bench::blank(CODE, &grammar.alphabet, pile(&[Sym::Variable(grammar.start)]), true);
    let q = bench.add_state("q".into());
    bench.initial.push(q);
    bench.step(trace, 1, &|scene| aside(scene, None), &|| {
        format!(
            "The stack will hold what a leftmost derivation has still to produce. At first that is {}.",
            grammar.variable(grammar.start)
        )
    })?;
    for (index, rule) in grammar.rules.iter().enumerate() {
        bench.add(q, EPSILON, &pile(&rule.left), q, &pile(&rule.right));
        let tell = || {
            format!(
                "With {} on top, the machine may guess the rule {}, and read nothing.",
                grammar.show(&rule.left),
                grammar.show_rule(index)
            )
        };
        bench.step(trace, 2, &|scene| aside(scene, Some(index)), &tell)?;
    }
    grammar.alphabet.letters().for_each(|a| bench.add(q, a, &pile(&[Sym::Terminal(a)]), q, &[]));
    bench.step(trace, 3, &|scene| aside(scene, None), &|| {
        "A terminal on top has been derived, so the input must have it next. A wrong guess gets stuck here."
            .into()
    })?;
    bench.finish(
        trace,
        &|scene| aside(scene, None),
        "The stack can empty just when the word read was derived.",
    )
}

/// Either way, a new bottom that no old rule pops lies under the old stack.
pub fn switched(pushdown: &Pushdown, trace: &mut Trace) -> Result<Pushdown> {
    const TO_FINAL: &[&str] = &[
        "put a new symbol under the stack",
        "wherever it shows, go to a new final state",
        "accept by final state",
    ];
    const TO_EMPTY: &[&str] = &[
        "put a new symbol under the stack",
        "from each final state, go on to pop everything",
        "accept by empty stack",
    ];
    let (mut bench, symbols) = (
        Bench::like(if pushdown.by_empty_stack { TO_FINAL } else { TO_EMPTY }, pushdown),
        pushdown.symbols(),
    );
    let bottom = Pile::from_iter(prose::primed("#").find(|name| symbols.find(name).is_none()));
    bench.keep(pushdown.machine.rules.clone());
    bench.stack.extend(bottom.clone());
    let purpose = if pushdown.by_empty_stack {
        "It shows exactly when the old stack is empty"
    } else {
        "No old rule pops it, so the stack cannot empty by accident"
    };
    bench.step(trace, 1, &|_| (), &|| {
        format!("The new symbol {} lies under the old stack. {purpose}.", bottom[0])
    })?;
    let (states, finals) = (0..bench.names.len(), std::mem::take(&mut bench.finals));
    let end = bench.add_state("end".into());
    bench.by_empty_stack = !pushdown.by_empty_stack;
    if pushdown.by_empty_stack {
        bench.finals.push(end);
        states.for_each(|q| bench.add(q, EPSILON, &bottom, end, &[]));
        bench.step(trace, 2, &|_| (), &|| {
            format!("In any state, {} on top leads to the one final state.", bottom[0])
        })?;
    } else {
        finals.into_iter().for_each(|q| bench.add(q, EPSILON, &[], end, &[]));
        symbols
            .names()
            .iter()
            .chain(&bottom)
            .for_each(|symbol| bench.add(end, EPSILON, std::slice::from_ref(symbol), end, &[]));
        bench.step(trace, 2, &|_| (), &|| {
            "Each final state may move to a new state, which reads nothing and pops every symbol.".into()
        })?;
    }
    bench.finish(trace, &|_| (), "The machine accepts the same words, in the other mode.")
}

/// The first accepts by final state, and the second has no ε-transition.
fn product(pushdown: &Pushdown, automaton: &Automaton, trace: &mut Trace) -> Result<Pushdown> {
    const CODE: &[&str] =
        &["for each pair (p,q) that is reached:", "    make p's moves; q reads along", "final if both are"];
    let (machine, states) = (&pushdown.machine, &pushdown.machine.states);
    let (mut bench, mut pairs, mut ids) = (
        Bench::blank(CODE, &states.alphabet, pushdown.stacks[0].clone(), false),
        Vec::new(),
        FxHashMap::default(),
    );
    let mut state = |bench: &mut Bench, pairs: &mut Vec<(State, State)>, (p, q): (State, State)| {
        *ids.entry((p, q)).or_insert_with(|| {
            pairs.push((p, q));
            bench.finals.extend((states.is_final(p) && automaton.is_final(q)).then_some(pairs.len() - 1));
            bench.add_state(format!("({},{})", states.name(p), automaton.name(q)))
        })
    };
    for pair in states.initial.iter().flat_map(|&p| automaton.initial.iter().map(move |&q| (p, q))) {
        let initial = state(&mut bench, &mut pairs, pair);
        bench.initial.push(initial);
    }
    let mut next = 0;
    while let Some(&(p, q)) = pairs.get(next) {
        let known = bench.rules.len();
        for rule in &machine.rules[machine.leaving(p)] {
            let targets: Vec<State> = if rule.label.read == EPSILON {
                vec![q]
            } else {
                automaton.targets(q, rule.label.read).collect()
            };
            for target in targets {
                let (to, crate::model::memory::StackChange { pop, push }) =
                    (state(&mut bench, &mut pairs, (rule.to, target)), &rule.label.changes[0]);
                bench.add(next, rule.label.read, pop, to, push);
            }
        }
        let aside = |scene: &mut Scene| {
            let first = machine.leaving(p).next();
            scene.list("Pushdown", machine.rule_count(), first.unwrap_or(0), |rule| {
                vec![cell(machine.show_rule(rule)).role(Role::Used.when(machine.rules[rule].from == p))]
            });
            Picture::of(automaton)
                .states(|own| Role::Current.when(own == q))
                .focus(q, 0)
                .table(scene, "Automaton")
                .rank(Rank::Side);
        };
        let (name, count) = (bench.names[next].clone(), bench.rules.len() - known);
        let tell = || {
            if count == 0 {
                return format!(
                    "{name} gets no transition: {} has none that {} can follow.",
                    states.name(p),
                    automaton.name(q)
                );
            }
            format!(
                "{name} gets {}: it treats the stack as {} does, while the automaton follows each letter \
                 from {}, and waits on ε.",
                counted(count, "transition"),
                states.name(p),
                automaton.name(q)
            )
        };
        bench.current = Some(next);
        bench.step(trace, 2, &aside, &tell)?;
        next += 1;
    }
    let claim = format!(
        "The product starts with {} on its one stack, and accepts the words that both machines do.",
        show_pile(&bench.stack)
    );
    bench.finish(trace, &|_| (), &claim)
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn two_context_free_languages_are_not_intersected() {
        assert!(
            error_from("intersect", &["example:anbn", "example:brackets"], &[])
                .contains("neither input is regular")
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn the_automaton_of_a_grammar_accepts_its_words_in_both_modes(grammar in grammars()) {
            let mut object = Object::Grammar(grammar.clone());
            for name in ["to-pushdown", "switch-acceptance", "switch-acceptance"] {
                object = reread(outcome_of(name, vec![object], &[]));
                prop_assert_eq!(accepted_by("run", &object, 3), up_to(3, generated(&grammar)));
            }
        }

        #[test]
        fn the_product_accepts_what_both_do(grammar in grammars(), automaton in nfas()) {
            let product = reread(outcome_of("pushdown-product", vec![Object::Automaton(automaton.clone()), Object::Grammar(grammar.clone())], &[]));
            let mut expected = up_to(3, generated(&grammar));
            expected.retain(|word| accepts(&automaton, word));
            prop_assert_eq!(accepted_by("run", &product, 3), expected);
        }
    }
}
