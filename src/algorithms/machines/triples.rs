//! A grammar for a pushdown automaton. The variable <p,X,q> derives the words that lead from p to q and
//! take X off the stack. Only the triples that derive some word, and that the start needs, are made.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::bench::Bench;
use super::constructions::switched;
use crate::algorithms::grammars::bench::{Bench as RuleBench, size};
use crate::legacy::old_prelude::*;
use crate::model::grammar::{Production, Sym};
use crate::model::memory::{Pushdown, show_pile};
use crate::model::{AnyMachine, Grammar};
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "pushdown-to-grammar",
    title: "Pushdown to grammar",
    summary: "Build a grammar whose variables say how a stack symbol is popped",
    keywords: "automate à pile vers grammaire triplets PDA CFG triple construction",
    inputs: &[Kind::Generative],
    serves: &["to-grammar"],
    examples: &["anbn-pushdown", "even-palindromes"],
    run: |job, trace| {
        let grammar = match job.object() {
            Object::Pushdown(pushdown) => to_grammar(pushdown, trace)?,
            other => RuleBench::new(&["a grammar stays as it is"], job.grammar(trace)?).finish(
                trace,
                &|_| (),
                &|_| "This is a grammar already.".into(),
            )?,
        };
        Ok(Outcome::of(Object::Grammar(grammar)))
    },
    ..super::BASE
};

/// A machine for the same words that accepts by empty stack, and whose every rule pops one symbol.
fn standard(pushdown: &Pushdown, trace: &mut Trace) -> Result<Pushdown> {
    let pops_all = |own: &Pushdown, test: fn(usize) -> bool| {
        own.machine.rules.iter().all(|rule| test(rule.label.popped().len()))
    };
    let mut own = pushdown.clone();
    // A rule that pops nothing applies to the empty stack too, and one that pops several may empty it half way.
    if own.by_empty_stack && !pops_all(&own, |count| count == 1) {
        own = trace.phase(
            "a bottom",
            "Some rules do not pop exactly one symbol, so they need a bottom to stand on.",
            |trace| switched(&own, trace),
        )?;
    }
    if !own.by_empty_stack {
        own =
            trace.phase("to empty stack", "The construction needs acceptance by empty stack.", |trace| {
                switched(&own, trace)
            })?;
    }
    if pops_all(&own, |count| count == 1) {
        return Ok(own);
    }
    trace.phase("single pops", "Each rule must pop exactly one symbol.", |trace| {
        const CODE: &[&str] = &[
            "a rule that pops nothing: pop any symbol, and put it back",
            "one that pops several: pop them one by one",
            "return the machine",
        ];
        let (mut bench, symbols, machine) = (Bench::like(CODE, &own), own.symbols(), &own.machine);
        bench.keep(machine.rules.iter().filter(|rule| rule.label.popped().len() == 1).cloned());
        for (index, rule) in machine.rules.iter().enumerate() {
            match (rule.label.popped(), rule.label.pushed()) {
                (pop, push) if pop.is_empty() => {
                    symbols.names().chunks(1).for_each(|top| {
                        bench.add(rule.from, rule.label.read, top, rule.to, &[push, top].concat())
                    });
                    bench.step(trace, 1, &|_| (), &|| {
                        format!(
                            "{} applies whatever is on top, so it becomes one rule for each stack symbol.",
                            machine.show_rule(index)
                        )
                    })?;
                }
                (pop, push) if pop.len() > 1 => {
                    let mut from = rule.from;
                    for top in pop[..pop.len() - 1].chunks(1) {
                        let next = bench.add_state(bench.names.len().to_string());
                        bench.add(std::mem::replace(&mut from, next), EPSILON, top, next, &[]);
                    }
                    bench.add(from, rule.label.read, &pop[pop.len() - 1..], rule.to, push);
                    bench.step(trace, 2, &|_| (), &|| {
                        format!(
                            "{} pops its symbols one by one, through new states.",
                            machine.show_rule(index)
                        )
                    })?;
                }
                _ => {}
            }
        }
        bench.finish(trace, &|_| (), "Every rule now pops one symbol.")
    })
}

/// For a state and the symbol on top, the states in which that symbol can be gone.
type Exits<'a> = FxHashMap<(State, &'a str), BTreeSet<State>>;

fn after(exits: &Exits, states: BTreeSet<State>, symbol: &str) -> BTreeSet<State> {
    states.into_iter().filter_map(|q| exits.get(&(q, symbol))).flatten().copied().collect()
}

fn exits<'a>(pushdown: &'a Pushdown, trace: &mut Trace) -> Result<Exits<'a>> {
    let (mut exits, mut has_grown) = (Exits::default(), true);
    while std::mem::take(&mut has_grown) {
        for rule in &pushdown.machine.rules {
            let crate::model::memory::StackChange { pop, push } = &rule.label.changes[0];
            let ends =
                push.iter().fold(BTreeSet::from([rule.to]), |states, symbol| after(&exits, states, symbol));
            trace.spend((1 + push.len()) * (1 + ends.len()))?;
            let known = exits.entry((rule.from, &pop[0])).or_default();
            ends.into_iter().for_each(|q| has_grown |= known.insert(q));
        }
    }
    Ok(exits)
}

/// The states in which each symbol of `word` can in turn be gone, from `first` on.
fn passages(exits: &Exits, first: State, word: &[String], trace: &mut Trace) -> Result<Vec<Vec<State>>> {
    word.iter().try_fold(vec![vec![first]], |paths, symbol| {
        let mut longer = Vec::new();
        for path in &paths {
            longer.extend(
                exits
                    .get(&(path[path.len() - 1], symbol.as_str()))
                    .into_iter()
                    .flatten()
                    .map(|&q| [&path[..], &[q]].concat()),
            );
            trace.limits().check_bytes(longer.len() * 400, "the grammar")?;
        }
        trace.spend(longer.len())?;
        Ok(longer)
    })
}

pub fn to_grammar(pushdown: &Pushdown, trace: &mut Trace) -> Result<Grammar> {
    const CODE: &[&str] = &[
        "S pops the whole first stack",
        "p ─a,X/YZ→ r gives, for each s:",
        "    <p,X,q> → a<r,Y,s><s,Z,q>",
        "p ─a,X/ε→ q gives <p,X,q> → a",
        "return the grammar",
    ];
    let pushdown = standard(pushdown, trace)?;
    let (machine, states, exits) = (&pushdown.machine, &pushdown.machine.states, exits(&pushdown, trace)?);
    let start =
        ["S", "<start>"].into_iter().find(|name| states.alphabet.find(name).is_none()).unwrap_or("<S>");
    let mut bench = RuleBench::new(CODE, Grammar::new(states.alphabet.clone(), start));
    // Variable i + 1 is triple i.
    let (mut triples, mut ids, mut names) =
        (Vec::<(State, String, State)>::new(), FxHashMap::default(), FxHashSet::default());
    let mut form =
        |bench: &mut RuleBench, triples: &mut Vec<_>, path: &[State], word: &[String]| -> Vec<Sym> {
            let variable = |(ends, symbol): (&[State], &String)| {
                Sym::Variable(*ids.entry((ends[0], symbol.clone(), ends[1])).or_insert_with(|| {
                    triples.push((ends[0], symbol.clone(), ends[1]));
                    let inside = format!("{},{symbol},{}", states.name(ends[0]), states.name(ends[1]))
                        .replace('<', "[")
                        .replace('>', "]");
                    let free = prose::primed(&format!("<{inside}>")).find(|name| names.insert(name.clone()));
                    bench.grammar.add_variable(free.unwrap_or_default())
                }))
            };
            path.windows(2).zip(word).map(variable).collect()
        };
    let aside = |scene: &mut Scene, used: &[usize]| {
        _ = views::transitions(scene, machine, used.first().copied(), |rule| {
            Role::Used.when(used.contains(&rule))
        })
        .note("read,pop/push")
    };
    for &q in &states.initial {
        for path in passages(&exits, q, &pushdown.stacks[0], trace)? {
            let right = form(&mut bench, &mut triples, &path, &pushdown.stacks[0]);
            bench.add(Production::new(0, right), trace)?;
        }
    }
    let tell = |bench: &RuleBench| {
        format!(
            "<p,X,q> will derive the words that lead from p to q and take X off the stack. To accept is to \
             pop {}: {}.",
            show_pile(&pushdown.stacks[0]),
            bench.show_new()
        )
    };
    bench.step(trace, 1, &|scene| aside(scene, &[]), &tell)?;
    let mut next = 0;
    while let Some((p, symbol, q)) = triples.get(next).cloned() {
        let mut used = Vec::new();
        next += 1;
        for index in machine.leaving(p).filter(|&rule| machine.rules[rule].label.popped()[0] == symbol) {
            let (rule, push) = (&machine.rules[index], machine.rules[index].label.pushed());
            for path in
                passages(&exits, rule.to, push, trace)?.into_iter().filter(|path| path.last() == Some(&q))
            {
                let read = (rule.label.read != EPSILON).then_some(Sym::Terminal(rule.label.read));
                let right = form(&mut bench, &mut triples, &path, push);
                bench.add(Production::new(next, read.into_iter().chain(right)), trace)?;
                used.extend((used.last() != Some(&index)).then_some(index));
            }
        }
        let pushes = used.iter().any(|&rule| !machine.rules[rule].label.pushed().is_empty());
        let moves = || prose::joined(used.iter().take(3).map(|&rule| machine.label(rule)), " or ");
        let tell = |_: &RuleBench| {
            format!(
                "To get from {} to {} with {symbol} gone, the machine first does {}. {}.",
                states.name(p),
                states.name(q),
                moves(),
                if pushes {
                    "Then it pops what that pushed, symbol by symbol"
                } else {
                    "That pushes nothing, so it is all there is to do"
                }
            )
        };
        bench.step(trace, if pushes { 3 } else { 4 }, &|scene| aside(scene, &used), &tell)?;
    }
    bench.finish(trace, &|scene| aside(scene, &[]), &|result| {
        format!("A leftmost derivation mirrors an accepting run. The grammar has {}.", size(result))
    })
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn the_round_trip_keeps_the_language(grammar in grammars()) {
            let pushdown = reread(outcome_of("to-pushdown", vec![Object::Grammar(grammar.clone())], &[]));
            let Object::Grammar(back) = reread(outcome_of("to-grammar", vec![pushdown], &[])) else { panic!("not a grammar") };
            prop_assert_eq!(generated(&back), generated(&grammar));
        }

        #[test]
        fn any_machine_and_its_grammar_agree(rules in prop::collection::vec((0..3, "[ab]?", "[XZ]?X?", 0..3, "[XZ]{0,2}"), 1..8), stack in "Z?", by_empty_stack: bool) {
            let mode = if by_empty_stack { "empty-stack" } else { "final-state" };
            let source = json!({ "kind": "pushdown", "alphabet": "ab", "initial": 0, "final": 1, "stack": stack, "accept": mode, "transitions": rules });
            let pushdown = documents(&[&source.to_string()])[0].object.clone();
            let grammar = grammar_in(outcome_of("to-grammar", vec![pushdown.clone()], &[]));
            prop_assert_eq!(accepted_by("run", &pushdown, 3), up_to(3, generated(&grammar)));
        }
    }
}
