//! Completing and trimming a tree automaton.

use super::bench::Bench;
use super::{each_tuple, view};
use crate::legacy::old_prelude::*;
use crate::model::TreeAutomaton;
use crate::model::tree_automaton::TreeRule;

pub const COMPLETE: Entry = Entry {
    name: "tree-complete",
    title: "Completion on trees",
    summary: "Add a sink, so that every tree has a run",
    keywords: "compléter puits automate d'arbres",
    serves: &["complete"],
    examples: &["right-combs", "some-a-leaf"],
    run: |job, trace| super::outcome(complete(super::input(job, 0), trace)?),
    ..super::ON_ONE
};

pub const TRIM: Entry = Entry {
    name: "tree-trim",
    title: "Trimming on trees",
    summary: "Remove the states that lie on no accepting run",
    keywords: "émonder états utiles accessibles automate d'arbres reduce",
    serves: &["trim"],
    examples: &["dead-wood"],
    run: |job, trace| super::outcome(trim(super::input(job, 0), trace)?),
    ..super::ON_ONE
};

fn complete(input: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    let mut bench = Bench::new(
        &["add a sink, if a rule is missing", "each tuple with no rule leads to it", "return the automaton"],
        input.clone(),
    );
    let covered = input.rules.chunk_by(|x, y| (x.label, &x.children) == (y.label, &y.children)).count();
    if input
        .ranks
        .iter()
        .try_fold(0usize, |sum, rank| sum.checked_add(input.len().checked_pow(rank.1 as u32)?))
        == Some(covered)
    {
        return bench.finish(
            trace,
            &|_| (),
            "Every label has a rule over every tuple of states: the automaton is complete already.",
        );
    }
    let name = prose::primed("sink").find(|name| !input.names.contains(name));
    let sink = bench.add_state(name.unwrap_or_default(), false);
    bench.step(trace, 1, &|_| (), &|_| {
        "Some trees have no run. A new state, which is not final, will take them all.".into()
    })?;
    for &(label, arity) in &input.ranks {
        let known = bench.result.rules.len();
        each_tuple(&vec![sink + 1; arity], |children| {
            if input.matching((label, arity), children).is_empty() {
                bench.add(label, children, sink, trace)
            } else {
                Ok(())
            }
        })?;
        let added = bench.result.rules.len() - known;
        if added > 0 {
            bench.step(trace, 2, &|_| (), &|bench| {
                format!(
                    "{} has no rule for {}, which adds {}.",
                    input.alphabet.name(label),
                    counted(added, "tuple"),
                    bench.show_new()
                )
            })?;
        }
    }
    bench.finish(trace, &|_| (), "Every tree now has a run, and the same ones are accepted.")
}

struct Trimming<'a> {
    input: &'a TreeAutomaton,
    /// For each state, the rule by which some tree reaches it; and whether it leads on to a final one.
    reached: Vec<Option<usize>>,
    is_useful: Vec<bool>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Reach(State, usize),
    /// By the rule that has it as a child, unless it is final.
    Use(State, Option<usize>),
    Done,
}

pub fn trim(input: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    let mut state = Trimming { input, reached: vec![None; input.len()], is_useful: vec![false; input.len()] };
    let (mut users, mut makers) = (vec![Vec::new(); input.len()], vec![Vec::new(); input.len()]);
    input
        .rules
        .iter()
        .enumerate()
        .for_each(|(index, rule)| rule.children.iter().for_each(|&q| users[q].push(index)));
    let mut missing: Vec<usize> = input.rules.iter().map(|rule| rule.children.len()).collect();
    let mut ready: std::collections::VecDeque<usize> =
        (0..input.rules.len()).filter(|&rule| missing[rule] == 0).collect();
    while let Some(rule) = ready.pop_front() {
        let q = input.rules[rule].to;
        makers[q].push(rule);
        if state.reached[q].is_none() {
            state.reached[q] = Some(rule);
            trace.step(Event::Reach(q, rule), &state)?;
            for &user in &users[q] {
                missing[user] -= 1;
                ready.extend((missing[user] == 0).then_some(user));
            }
        }
    }
    trace.round();
    let mut pending: Vec<(State, Option<usize>)> =
        input.finals.ones().filter(|&q| state.reached[q].is_some()).map(|q| (q, None)).collect();
    while let Some((q, rule)) = pending.pop() {
        if !std::mem::replace(&mut state.is_useful[q], true) {
            trace.step(Event::Use(q, rule), &state)?;
            pending.extend(
                makers[q].iter().flat_map(|&rule| {
                    input.rules[rule].children.iter().map(move |&child| (child, Some(rule)))
                }),
            );
        }
    }
    trace.conclude(Event::Done, &state)?;
    Ok(restricted(input, |q| state.is_useful[q]))
}

/// Only the states that are kept, and the rules between them.
pub fn restricted(input: &TreeAutomaton, is_kept: impl Fn(State) -> bool) -> TreeAutomaton {
    let kept: Vec<State> = (0..input.len()).filter(|&q| is_kept(q)).collect();
    let new = |q: State| kept.binary_search(&q).ok();
    let rule = |rule: &TreeRule| {
        Some(TreeRule {
            label: rule.label,
            children: rule.children.iter().map(|&q| new(q)).collect::<Option<_>>()?,
            to: new(rule.to)?,
        })
    };
    input.with(
        kept.iter().map(|&q| input.names[q].clone()).collect(),
        input.finals.ones().filter_map(new),
        input.rules.iter().filter_map(rule).collect(),
    )
}

impl Show for Trimming<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "upwards: a rule over reached states reaches its own",
            "downwards: a rule for a useful state makes its children useful",
            "keep the useful states",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let input = self.input;
        match event {
            Event::Reach(q, rule) if input.rules[rule].children.is_empty() => {
                (1, format!("A leaf reaches {}, by {}.", input.names[q], input.show_rule(rule)))
            }
            Event::Reach(q, rule) => (
                1,
                format!(
                    "Trees reach all the children of {}, so a larger one reaches {}.",
                    input.show_rule(rule),
                    input.names[q]
                ),
            ),
            Event::Use(q, None) => {
                (2, format!("{} is final and some tree reaches it, so it is useful.", input.names[q]))
            }
            Event::Use(q, Some(rule)) => (
                2,
                format!(
                    "{} can apply, and leads to a useful state. So its child {} is useful.",
                    input.show_rule(rule),
                    input.names[q]
                ),
            ),
            Event::Done if self.is_useful.iter().all(|&is_useful| is_useful) => {
                (3, "Every state lies on some accepting run, so all stay.".into())
            }
            Event::Done => (
                3,
                format!(
                    "No accepting run uses {}. What is left has {}.",
                    input.show_set((0..input.len()).filter(|&q| !self.is_useful[q])),
                    view::old_size(&restricted(input, |q| self.is_useful[q]))
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (input, is_done) = (self.input, event == Event::Done);
        let (current, lit) = match event {
            Event::Reach(q, rule) => (Some((q, 0)), Some(rule)),
            Event::Use(q, rule) => (Some((q, 1)), rule),
            Event::Done => (None, None),
        };
        let is_dropped = |rule: usize| {
            is_done
                && !input.rules[rule]
                    .children
                    .iter()
                    .chain([&input.rules[rule].to])
                    .all(|&q| self.is_useful[q])
        };
        view::rules(scene, "Rules", input, lit, |rule| {
            Role::Current.when(lit == Some(rule)).or(Role::Rejected.when(is_dropped(rule)))
        })
        .rank(Rank::Main);
        let mark = |q: State, column| match if column == 0 {
            self.reached[q].is_some()
        } else {
            self.is_useful[q]
        } {
            true => cell("✓").role(Role::New.when(current == Some((q, column))).or(Role::Accepted)),
            false if is_done => cell("✗").role(Role::Rejected),
            false => faint("·"),
        };
        scene
            .table("States", (input.len(), 2), current.unwrap_or_default())
            .head(|column| cell(["reached", "useful"][column]))
            .stub(|q| cell(&input.names[q]))
            .cells(mark);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn both_keep_the_runs_and_do_their_job(input in tree_automata()) {
            let [completed, trimmed] = ["complete", "trim"].map(|name| trees_in(outcome_of(name, vec![Object::Trees(input.clone())], &[])));
            let anywhere = completed.with(completed.names.clone(), 0..completed.len(), completed.rules.clone());
            for tree in small_trees() {
                prop_assert_eq!([tree_runs(&completed, &tree), tree_runs(&trimmed, &tree)], [tree_runs(&input, &tree); 2]);
                prop_assert!(tree_runs(&anywhere, &tree) > 0);
            }
            // Each state left is reached by some tree, and is final or leads elsewhere.
            for q in 0..trimmed.len() {
                let doubled = trimmed.rules.iter().filter(|rule| rule.to == q).map(|rule| crate::model::tree_automaton::TreeRule { to: trimmed.len(), ..rule.clone() });
                let reaches = trimmed.with([&trimmed.names[..], &["x".into()]].concat(), [trimmed.len()], trimmed.rules.iter().cloned().chain(doubled).collect());
                prop_assert_eq!(&json_of("empty", Object::Trees(reaches), &[])["holds"], &json!(false));
                prop_assert!(trimmed.finals[q] || trimmed.rules.iter().any(|rule| rule.children.contains(&q) && rule.to != q));
            }
        }
    }
}
