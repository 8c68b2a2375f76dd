//! The minimal deterministic tree automaton, by Moore's refinement. Two states are told apart if, put at the
//! same place under the same label and beside the same states, they lead to different classes.

use rustc_hash::FxHashMap;

use super::boolean::tabulated;
use super::tidy::trim;
use super::view;
use crate::legacy::old_prelude::*;
use crate::model::tree_automaton::TreeRule;
use crate::model::{Interner, TreeAutomaton};

pub const ENTRY: Entry = Entry {
    name: "tree-minimize",
    title: "Minimisation on trees",
    summary: "Merge the states that no context tells apart",
    keywords: "minimisation automate d'arbres minimal Myhill-Nerode contextes Moore",
    serves: &["hopcroft", "moore"],
    options: &[Opt::PARTIAL],
    examples: &["height-mod-6", "leaves-mod-4", "kth-leaf-2", "some-a-leaf"],
    run: |job, trace| {
        let (input, partial) = (super::input(job, 0), job.old_flag("partial"));
        let dfa = if partial {
            let why = "A state that no accepting run uses would be the same as a missing rule.";
            let useful = trace.phase("trimming", why, |trace| trim(input, trace))?;
            tabulated(&useful, true, "The automaton must be deterministic.", trace)?
        } else {
            tabulated(
                input,
                false,
                "The automaton must be deterministic and complete, with a tree for each state.",
                trace,
            )?
        };
        super::outcome(minimize(&dfa, partial, trace)?)
    },
    ..super::ON_ONE
};

struct Refinement<'a> {
    dfa: &'a TreeAutomaton,
    /// For each state, where it is a child, by context.
    uses: Vec<Vec<Use>>,
    /// For each round, each state's class.
    rounds: Vec<Vec<usize>>,
    /// Two states that the last round parted, and a context that does it.
    cut: Option<(State, State, u32)>,
    result: Option<TreeAutomaton>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    /// A number for the label, the place and the other children.
    context: u32,
    rule: u32,
    place: u32,
}

fn uses(dfa: &TreeAutomaton, partial: bool, trace: &mut Trace) -> Result<Vec<Vec<Use>>> {
    let (mut uses, mut contexts) = (vec![Vec::new(); dfa.len()], Interner::<State>::new());
    for &rank in &dfa.ranks {
        for (place, rule) in
            (0..rank.1).flat_map(|place| dfa.matching(rank, &[]).map(move |rule| (place, rule)))
        {
            let children = &dfa.rules[rule].children;
            let own = &mut uses[children[place]];
            // In a full table, every state meets all the contexts, in one order.
            let context = match partial {
                true => {
                    contexts
                        .intern(&[&[rank.0, place], &children[..place], &children[place + 1..]].concat())
                        .0
                }
                false => own.len(),
            };
            own.push(Use { context: context as u32, rule: rule as u32, place: place as u32 });
            trace.limits().check_bytes(contexts.bytes(), "the contexts")?;
        }
    }
    uses.iter_mut().for_each(|own| own.sort_unstable());
    Ok(uses)
}

/// If the table is `partial`, every state must be of use.
fn minimize(dfa: &TreeAutomaton, partial: bool, trace: &mut Trace) -> Result<TreeAutomaton> {
    let uses = uses(dfa, partial, trace)?;
    let first = (0..dfa.len()).map(|q| usize::from(dfa.finals[q] != dfa.finals[0])).collect();
    let mut state = Refinement { dfa, uses, rounds: vec![first], cut: None, result: None };
    loop {
        trace.step((), &state)?;
        trace.spend(state.uses.iter().map(Vec::len).sum::<usize>() / 4)?;
        trace.limits().check_bytes(8 * dfa.len() * state.rounds.len(), "the table of rounds")?;
        if !state.refine() {
            break;
        }
    }
    let (classes, mut names) = (state.classes(), Vec::new());
    (0..dfa.len()).for_each(|q| names.extend((classes[q] == names.len()).then(|| dfa.names[q].clone())));
    let merged = |rule: &TreeRule| TreeRule {
        label: rule.label,
        children: rule.children.iter().map(|&q| classes[q]).collect(),
        to: classes[rule.to],
    };
    let result =
        dfa.with(names, dfa.finals.ones().map(|q| classes[q]), dfa.rules.iter().map(merged).collect());
    state.result = Some(result.clone());
    trace.conclude((), &state)?;
    Ok(result)
}

impl Refinement<'_> {
    fn classes(&self) -> &[usize] {
        &self.rounds[self.rounds.len() - 1]
    }

    fn using(&self, q: State, context: u32) -> Option<Use> {
        self.uses[q].binary_search_by_key(&context, |own| own.context).ok().map(|index| self.uses[q][index])
    }

    fn target(&self, own: Use) -> State {
        self.dfa.rules[own.rule as usize].to
    }

    /// Returns whether any class was cut.
    fn refine(&mut self) -> bool {
        let (old, mut ids) = (self.classes(), FxHashMap::default());
        let mut class = |q: State| {
            let next = ids.len();
            *ids.entry((
                old[q],
                self.uses[q]
                    .iter()
                    .map(|&own| (own.context, old[self.target(own)] as u32))
                    .collect::<Vec<_>>(),
            ))
            .or_insert(next)
        };
        let new: Vec<usize> = (0..old.len()).map(&mut class).collect();
        let mut firsts = FxHashMap::default();
        let pair =
            (0..old.len()).map(|q| (*firsts.entry(old[q]).or_insert(q), q)).find(|&(p, q)| new[p] != new[q]);
        let class_in = |q: State, context: u32| self.using(q, context).map(|own| old[self.target(own)]);
        // The first of the two has a rule for the context.
        self.cut = pair.into_iter().flat_map(|(p, q)| [(p, q), (q, p)]).find_map(|(p, q)| {
            let mut contexts = self.uses[p].iter().map(|own| own.context);
            Some((p, q, contexts.find(|&context| class_in(p, context) != class_in(q, context))?))
        });
        self.rounds.extend(self.cut.map(|_| new));
        self.cut.is_some()
    }
}

impl Show for Refinement<'_> {
    type Event = ();

    fn code(&self) -> &'static [&'static str] {
        &[
            "part the final states from the others",
            "part those that some context sends to different classes",
            "when nothing is parted, merge each class",
        ]
    }

    fn tell(&self, (): ()) -> (usize, String) {
        let (dfa, count) =
            (self.dfa, counted(self.classes().iter().max().map_or(0, |last| last + 1), "class"));
        let cut = self.cut.and_then(|(p, q, context)| Some((p, q, self.using(p, context)?)));
        match (&self.result, cut) {
            (Some(result), _) => (
                3,
                format!(
                    "No context parts any class further. Merging each leaves {}.",
                    view::old_size(result)
                ),
            ),
            (None, None) => {
                (1, format!("At the root, a final state accepts and another does not. That gives {count}."))
            }
            (None, Some((p, q, Use { context, rule, place }))) => {
                let own = &dfa.rules[rule as usize];
                let children = own
                    .children
                    .iter()
                    .enumerate()
                    .map(|(at, &child)| if at == place as usize { "□" } else { &dfa.names[child] });
                let [from, other, to] = [p, q, own.to].map(|q| &dfa.names[q]);
                let elsewhere = self.using(q, context).map_or("has no rule".into(), |own| {
                    format!("gives {}, which were apart already", dfa.names[self.target(own)])
                });
                (
                    2,
                    format!(
                        "In {}({}), {from} gives {to} and {other} {elsewhere}. There are now {count}.",
                        dfa.alphabet.name(own.label),
                        prose::joined(children, ",")
                    ),
                )
            }
        }
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        let (dfa, last) = (self.dfa, self.rounds.len() - 1);
        let is_cut = |q: State| self.cut.is_some_and(|cut| [cut.0, cut.1].contains(&q));
        scene
            .table(
                "Classes, round by round",
                (dfa.len(), self.rounds.len()),
                (self.cut.map_or(0, |cut| cut.1), last),
            )
            .head(cell)
            .margin(|q| if dfa.finals[q] { "*".into() } else { String::new() })
            .stub(|q| cell(&dfa.names[q]).role(Role::Current.when(is_cut(q))))
            .cells(|q, round| {
                cell(prose::capital(self.rounds[round][q]))
                    .group(self.rounds[round][q])
                    .role(Role::New.when(round == last && is_cut(q)))
            });
        let lit: Vec<usize> = self
            .cut
            .iter()
            .flat_map(|&(p, q, context)| [p, q].map(|q| self.using(q, context)))
            .flatten()
            .map(|own| own.rule as usize)
            .collect();
        view::rules(scene, "Rules", self.result.as_ref().unwrap_or(dfa), lit.first().copied(), |rule| {
            Role::Used.when(lit.contains(&rule))
        })
        .rank(Rank::Main);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn counting_leaves_modulo_4_for_their_parity_needs_two_states() {
        assert_eq!(trees_in(outcome_from("minimize", &["example:leaves-mod-4"], &[])).len(), 2);
        assert_eq!(
            [("partial", "false"), ("partial", "true")].map(|option| trees_in(outcome_from(
                "minimize",
                &["example:right-combs"],
                &[option]
            ))
            .len()),
            [3, 2]
        );
    }

    #[test]
    fn a_high_arity_needs_no_full_table() {
        let children = ["p", "q", "r", "s"].repeat(8).join(",");
        let input = format!(
            "kind: tree-automaton\nfinal: t\ntransitions: [a -> p, b -> q, c -> r, d -> s, 'f({children}) \
             -> t']"
        );
        assert_eq!(trees_in(outcome_from("minimize", &[&input], &[("partial", "true")])).rules.len(), 5);
    }

    proptest! {
            #![proptest_config(seeded())]
            #[test]
            fn a_partial_result_is_the_full_one_without_its_sink(input in tree_automata()) {
                let of = |name, input: &crate::model::TreeAutomaton, options| trees_in(outcome_of(name, vec![Object::Trees(input.clone())], options));
                let (partial, full) = (of("minimize", &input, &[("partial", "true")]), of("trim", &of("minimize", &input, &[]), &[]));
                prop_assert_eq!((partial.len(), partial.rules.len()), (full.len(), full.rules.len()));
                prop_assert_eq!(outcome_of("equivalent", vec![Object::Trees(input), Object::Trees(partial)], &[]).answer(), Some(true));
            }

            #[test]
    fn keeps_the_language_and_no_two_states_can_merge(input in tree_automata()) {
                let minimal = trees_in(outcome_of("minimize", vec![Object::Trees(input.clone())], &[]));
                let is_same = |other: &crate::model::TreeAutomaton| outcome_of("equivalent", vec![Object::Trees(input.clone()), Object::Trees(other.clone())], &[]).answer() == Some(true);
                prop_assert!(minimal.is_deterministic() && is_same(&minimal));
                for (p, q) in (0..minimal.len()).flat_map(|q| (0..q).map(move |p| (p, q))) {
                    // Two states are alike if letting each stand for the other changes nothing.
                    let swapped = minimal.rules.iter().filter(|rule| [p, q].contains(&rule.to)).map(|rule| crate::model::tree_automaton::TreeRule { to: p + q - rule.to, ..rule.clone() });
                    prop_assert!(!is_same(&minimal.with(minimal.names.clone(), minimal.finals.ones(), minimal.rules.iter().cloned().chain(swapped).collect())));
                }
            }
        }
}
