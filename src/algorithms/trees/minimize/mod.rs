//! The minimal deterministic tree automaton, by Moore's refinement. Two states are told apart if, put at the
//! same place under the same label and beside the same states, they lead to different classes.

mod reasons;
#[cfg(test)]
mod tests;
mod view;

use rustc_hash::FxHashMap;

use super::boolean::{Table, tabulated};
use super::tidy::trim;
use super::{LOOKS_PER_STEP, input, outcome};
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome, options};
use crate::model::tree_automaton::TreeRule;
use crate::model::{Interner, Result, State, TreeAutomaton};

pub const ENTRY: Entry = Entry {
    name: "tree-minimize",
    title: "Minimisation on trees",
    summary: "Merge the states that no context tells apart",
    keywords: "minimisation automate d'arbres minimal Myhill-Nerode contextes Moore",
    serves: &["hopcroft", "moore"],
    options: &[options::PARTIAL.spec],
    examples: &["height-mod-6", "leaves-mod-4", "kth-leaf-2", "some-a-leaf"],
    run,
    ..super::ON_ONE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = input(job, 0);
    let table = if job.get(options::PARTIAL) { Table::Partial } else { Table::Full };
    let dfa = match table {
        Table::Full => {
            let why = say!("The automaton must be deterministic and complete, with a tree for each state.");
            tabulated(input, table, why, trace)?
        }
        Table::Partial => {
            let why = say!("A state that no accepting run uses would be the same as a missing rule.");
            let useful = trace.phase("trimming", why, |trace| trim(input, trace))?;
            tabulated(&useful, table, say!("The automaton must be deterministic."), trace)?
        }
    };
    minimize(&dfa, table, trace).map(outcome)
}

struct Refinement<'a> {
    dfa: &'a TreeAutomaton,
    /// For each state, where it is a child, by context.
    uses: Vec<Vec<Use>>,
    /// For each round, each state's class. Classes are numbered in the order of their first states.
    rounds: Vec<Vec<usize>>,
    /// Of the last round.
    cut: Option<Cut>,
    result: Option<TreeAutomaton>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    /// A number for the label, the place and the other children.
    context: u32,
    rule: u32,
    place: u32,
}

/// Two states that a round has parted, and a use of the first in a context that does it.
#[derive(Clone, Copy)]
struct Cut {
    state: State,
    other: State,
    usage: Use,
}

/// If the table is partial, every state must be of use.
fn minimize(dfa: &TreeAutomaton, table: Table, trace: &mut Trace) -> Result<TreeAutomaton> {
    let uses = uses(dfa, table, trace)?;
    let first = (0..dfa.len()).map(|q| usize::from(dfa.finals[q] != dfa.finals[0])).collect();
    let mut state = Refinement { dfa, uses, rounds: vec![first], cut: None, result: None };
    loop {
        trace.step((), &state)?;
        trace.spend(state.uses.iter().map(Vec::len).sum::<usize>() / LOOKS_PER_STEP)?;
        trace
            .limits()
            .check_bytes(size_of::<usize>() * dfa.len() * state.rounds.len(), "the table of rounds")?;
        let refined = state.refined();
        state.cut = state.first_cut(&refined);
        if state.cut.is_none() {
            break;
        }
        state.rounds.push(refined);
    }
    let result = state.merged();
    state.result = Some(result.clone());
    trace.conclude((), &state)?;
    Ok(result)
}

fn uses(dfa: &TreeAutomaton, table: Table, trace: &Trace) -> Result<Vec<Vec<Use>>> {
    let mut uses = vec![Vec::new(); dfa.len()];
    let mut contexts = Interner::<State>::new();
    for &(label, arity) in &dfa.ranks {
        for place in 0..arity {
            for rule in dfa.matching((label, arity), &[]) {
                let children = &dfa.rules[rule].children;
                let known = &mut uses[children[place]];
                let context = match table {
                    // Every state meets all the contexts, in one order.
                    Table::Full => known.len(),
                    Table::Partial => {
                        let (id, _) = contexts
                            .intern(&[&[label, place], &children[..place], &children[place + 1..]].concat());
                        id
                    }
                };
                known.push(Use { context: context as u32, rule: rule as u32, place: place as u32 });
                trace.limits().check_bytes(contexts.bytes(), "the contexts")?;
            }
        }
    }
    for of_a_state in &mut uses {
        of_a_state.sort_unstable();
    }
    Ok(uses)
}

impl Refinement<'_> {
    fn classes(&self) -> &[usize] {
        &self.rounds[self.rounds.len() - 1]
    }

    fn use_in(&self, q: State, context: u32) -> Option<Use> {
        let index = self.uses[q].binary_search_by_key(&context, |usage| usage.context).ok()?;
        Some(self.uses[q][index])
    }

    fn target(&self, usage: Use) -> State {
        self.dfa.rules[usage.rule as usize].to
    }

    /// Two states stay together if every context leads them to the same class.
    fn refined(&self) -> Vec<usize> {
        let old = self.classes();
        let mut ids = FxHashMap::default();
        let class = |q: State| {
            let targets: Vec<(u32, u32)> =
                self.uses[q].iter().map(|&usage| (usage.context, old[self.target(usage)] as u32)).collect();
            let next = ids.len();
            *ids.entry((old[q], targets)).or_insert(next)
        };
        (0..old.len()).map(class).collect()
    }

    fn first_cut(&self, refined: &[usize]) -> Option<Cut> {
        let old = self.classes();
        let mut firsts = FxHashMap::default();
        let (p, q) = (0..old.len())
            .map(|q| (*firsts.entry(old[q]).or_insert(q), q))
            .find(|&(p, q)| refined[p] != refined[q])?;
        // In a partial table, only one of the two may have a rule for the context.
        self.cut_between(old, p, q).or_else(|| self.cut_between(old, q, p))
    }

    fn cut_between(&self, classes: &[usize], state: State, other: State) -> Option<Cut> {
        let class = |usage: Use| classes[self.target(usage)];
        let tells_apart = |usage: &Use| self.use_in(other, usage.context).map(class) != Some(class(*usage));
        let usage = self.uses[state].iter().copied().find(tells_apart)?;
        Some(Cut { state, other, usage })
    }

    /// Each class takes the name of its first state.
    fn merged(&self) -> TreeAutomaton {
        let dfa = self.dfa;
        let classes = self.classes();
        let mut names = Vec::new();
        for (name, &class) in dfa.names.iter().zip(classes) {
            if class == names.len() {
                names.push(name.clone());
            }
        }
        let merged = |rule: &TreeRule| TreeRule {
            label: rule.label,
            children: rule.children.iter().map(|&q| classes[q]).collect(),
            to: classes[rule.to],
        };
        dfa.with(names, dfa.finals.ones().map(|q| classes[q]), dfa.rules.iter().map(merged).collect())
    }
}
