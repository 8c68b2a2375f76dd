//! Runs a tree automaton (Amarilli, Definitions 8.4 and 8.9): the states that each node can have are found from
//! the leaves up, and then one accepting run is traced back down. Time O(|tree| · |rules|).

use serde_json::json;

use super::view;
use crate::legacy::old_prelude::*;
use crate::model::{Term, TreeAutomaton};

pub const ENTRY: Entry = Entry {
    name: "run-tree",
    title: "Run on a tree",
    summary: "Read a tree from the leaves up, or from the root down",
    keywords: "automate d'arbres de bas en haut de haut en bas ascendant descendant DbTA NbTA bottom-up \
               top-down term",
    serves: &["run"],
    options: &[super::TREE, Opt::flag("top-down", "Read from the root down, as the same rules allow")],
    examples: &["even-a-nodes", "kth-leaf-3", "true-formulas", "right-combs", "tree-coloring", "two-trees"],
    run: |job, trace| {
        let (automaton, tree) = (super::input(job, 0), super::term(job, "tree")?);
        let mut run = Run::new(automaton, &tree, job.old_flag("top-down"), trace);
        match run.is_top_down {
            true => trace.quietly(|trace| run.climb(trace))?,
            false => run.climb(trace)?,
        }
        if run.is_top_down || (run.is_accepted() && run.has_choice) {
            run.descend(trace)?;
        } else if run.is_accepted() {
            trace.quietly(|trace| run.descend(trace))?;
        }
        trace.conclude(Event::Done, &run)?;
        let states = run.is_accepted().then(|| {
            tree.top_down()
                .filter_map(|node| run.chosen[node])
                .map(|q| &automaton.names[q])
                .collect::<Vec<_>>()
        });
        let root: Vec<&String> = run.sets[tree.root()].iter().map(|&q| &automaton.names[q]).collect();
        let fields = json!({ "root": root, "run": states.filter(|states| states.len() <= 1000) });
        Ok(Outcome::stating(run.tell(Event::Done).1, fields)
            .old_verdict("accepted", run.is_accepted())
            .size("nodes", tree.len()))
    },
    ..super::ON_ONE
};

struct Run<'a> {
    automaton: &'a TreeAutomaton,
    tree: &'a Term,
    is_top_down: bool,
    /// For each node read so far, the states that it can have.
    sets: Vec<Vec<State>>,
    has_choice: bool,
    /// The run traced down, and the node where it has no rule.
    chosen: Vec<Option<State>>,
    stuck: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Up(usize),
    Root,
    /// A node, and the rule that gives its children their states.
    Down(usize, usize),
    Done,
}

/// Each node's state in some accepting run.
pub fn accepting_run(
    automaton: &TreeAutomaton,
    tree: &Term,
    trace: &mut Trace,
) -> Result<Option<Vec<State>>> {
    let mut run = Run::new(automaton, tree, false, trace);
    run.climb(trace)?;
    if run.is_accepted() {
        run.descend(trace)?;
    }
    trace.conclude(Event::Done, &run)?;
    Ok(run.chosen.into_iter().collect())
}

impl<'a> Run<'a> {
    fn new(automaton: &'a TreeAutomaton, tree: &'a Term, is_top_down: bool, trace: &mut Trace) -> Self {
        let ranks: rustc_hash::FxHashSet<(&str, usize)> = automaton.named_ranks().collect();
        if let Some(node) =
            (0..tree.len()).find(|&node| !ranks.contains(&(tree.label(node), tree.children(node).len())))
        {
            let children = tree.children(node).len();
            trace.warn(format!(
                "the automaton has no `{}` with {children} {}, so the tree is rejected",
                prose::clipped(tree.label(node), 30),
                agree(children, "child", "children")
            ));
        }
        Self {
            automaton,
            tree,
            is_top_down,
            sets: Vec::new(),
            has_choice: false,
            chosen: vec![None; tree.len()],
            stuck: None,
        }
    }

    fn applying(&self, node: usize) -> Vec<usize> {
        let sets: Vec<&[State]> =
            self.tree.children(node).iter().map(|&child| &self.sets[child][..]).collect();
        self.automaton
            .alphabet
            .find(self.tree.label(node))
            .map_or(Vec::new(), |label| self.automaton.applying(label, &sets))
    }

    /// The rules that read a node from above, in a state.
    fn expanding(&self, node: usize, q: State) -> Vec<usize> {
        let rank = self
            .automaton
            .alphabet
            .find(self.tree.label(node))
            .map(|label| (label, self.tree.children(node).len()));
        rank.into_iter()
            .flat_map(|rank| self.automaton.matching(rank, &[]))
            .filter(|&rule| self.automaton.rules[rule].to == q)
            .collect()
    }

    fn climb(&mut self, trace: &mut Trace) -> Result<()> {
        let mut held = 0;
        for node in 0..self.tree.len() {
            let rules = self.applying(node);
            self.sets.push(self.automaton.targets(&rules));
            (self.has_choice, held) =
                (self.has_choice || self.sets[node].len() > 1, held + self.sets[node].len());
            trace.limits().check_bytes(8 * held, "the sets of states")?;
            trace.spend(rules.len() / 4)?;
            trace.step(Event::Up(node), self)?;
        }
        Ok(())
    }

    fn accepting_root(&self) -> Option<State> {
        self.sets.get(self.tree.root())?.iter().copied().find(|&q| self.automaton.finals[q])
    }

    fn is_accepted(&self) -> bool {
        self.accepting_root().is_some()
    }

    /// Each choice is one that works, if there is any; else it is the first.
    fn descend(&mut self, trace: &mut Trace) -> Result<()> {
        let (automaton, tree) = (self.automaton, self.tree);
        self.chosen[tree.root()] = self.accepting_root().or(automaton.finals.minimum());
        trace.round();
        for node in tree.top_down() {
            let Some(q) = self.chosen[node] else { break };
            if node == tree.root() {
                trace.step(Event::Root, self)?;
            }
            let working = self.applying(node).into_iter().find(|&rule| automaton.rules[rule].to == q);
            let Some(rule) = working.or_else(|| self.expanding(node, q).first().copied()) else {
                self.stuck = Some(node);
                break;
            };
            tree.children(node)
                .iter()
                .zip(&automaton.rules[rule].children)
                .for_each(|(&child, &state)| self.chosen[child] = Some(state));
            if self.is_top_down || !tree.children(node).is_empty() {
                trace.step(Event::Down(node, rule), self)?;
            }
        }
        Ok(())
    }

    fn show_set(&self, node: usize) -> String {
        match self.sets[node][..] {
            [only] => self.automaton.names[only].clone(),
            _ => self.automaton.show_set(self.sets[node].iter().copied()),
        }
    }

    fn tell_up(&self, node: usize) -> String {
        let (label, children, rules) = (self.tree.label(node), self.tree.children(node), self.applying(node));
        let subject = if children.is_empty() {
            format!("The leaf {label}")
        } else {
            format!("{label}, over {},", prose::and(children.iter().map(|&child| self.show_set(child))))
        };
        match rules.len() {
            0 if children.iter().any(|&child| self.sets[child].is_empty()) => {
                format!("A child of {label} has no state, so {label} has none either.")
            }
            0 => format!("{subject} has no rule, so it gets no state."),
            _ => format!(
                "{subject} gets {}, by {}.",
                self.show_set(node),
                prose::clipped(&prose::and(rules.iter().map(|&rule| self.automaton.show_rule(rule))), 80)
            ),
        }
    }
}

impl Show for Run<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        match self.is_top_down {
            true => &[
                "the root starts in a final state",
                "a node's rule gives its children theirs",
                "accept if every leaf has a rule",
            ],
            false => &[
                "a node gets what its children allow",
                "trace one run back from the root",
                "accept if the root can be final",
            ],
        }
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (automaton, tree, root) = (self.automaton, self.tree, self.tree.root());
        let name = |node: usize| self.chosen[node].map_or("", |q| &automaton.names[q]);
        match event {
            Event::Up(node) => (1, self.tell_up(node)),
            Event::Root if self.is_top_down => (
                1,
                format!(
                    "Read from above, the final states are the initial ones. The root starts in {}.",
                    name(root)
                ),
            ),
            Event::Root => (
                2,
                format!(
                    "The root can have the final state {}, so some run accepts. It is traced back from \
                     there.",
                    name(root)
                ),
            ),
            Event::Down(node, rule) if tree.children(node).is_empty() => (
                2,
                format!(
                    "The leaf {} is reached in {}, which {} allows.",
                    tree.label(node),
                    name(node),
                    automaton.show_rule(rule)
                ),
            ),
            Event::Down(node, rule) => {
                let others = self.expanding(node, automaton.rules[rule].to).len() - 1;
                let guess = if self.is_top_down && others > 0 {
                    format!(" That is a guess among {}.", counted(others + 1, "rule"))
                } else {
                    String::new()
                };
                (
                    2,
                    format!(
                        "{} has {} by {}, so its children take {}.{guess}",
                        tree.label(node),
                        name(node),
                        automaton.show_rule(rule),
                        prose::and(tree.children(node).iter().map(|&child| name(child)))
                    ),
                )
            }
            Event::Done => match (self.accepting_root(), self.stuck) {
                (Some(q), _) => (
                    3,
                    format!(
                        "{} is accepted: a run gives its root the final state {}.",
                        tree.show(root),
                        automaton.names[q]
                    ),
                ),
                (None, Some(node)) => (
                    3,
                    format!(
                        "{} is rejected: no rule reads {} in {}, and no other choice fares better.",
                        tree.show(root),
                        tree.label(node),
                        name(node)
                    ),
                ),
                (None, None) if self.sets[root].is_empty() => {
                    (3, format!("{} is rejected: no run reaches its root.", tree.show(root)))
                }
                (None, None) => (
                    3,
                    format!(
                        "{} is rejected: its root gets {}, which is not final.",
                        tree.show(root),
                        self.show_set(root)
                    ),
                ),
            },
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (automaton, tree) = (self.automaton, self.tree);
        let (focus, lit) = match event {
            Event::Up(node) => (Some(node), self.applying(node)),
            Event::Root => (Some(tree.root()), Vec::new()),
            Event::Down(node, rule) => (Some(node), vec![rule]),
            Event::Done => (self.stuck, Vec::new()),
        };
        let paint = |node: usize| {
            let is_child = focus.is_some() && tree.parent(node) == focus && event != Event::Root;
            let role =
                Role::New.when(event == Event::Up(node) || (is_child && matches!(event, Event::Down(..))));
            let mark = match (
                self.chosen[node],
                self.sets.get(node).filter(|_| !self.is_top_down).map(Vec::as_slice),
            ) {
                (Some(q), _) if self.stuck == Some(node) => {
                    vec![cell(format!(":{}✗", automaton.names[q])).role(Role::Rejected)]
                }
                (Some(q), _) | (None, Some(&[q])) => view::state_mark(automaton, q, role),
                (None, Some([])) => vec![cell(":∅").role(Role::Rejected)],
                (None, Some(_)) => vec![
                    faint(":"),
                    cell(prose::clipped(&self.show_set(node), 14)).role(role.or(Role::Waiting)),
                ],
                (None, None) => Vec::new(),
            };
            (Role::Used.when(is_child), mark)
        };
        view::term(scene, "Tree", tree, focus, paint, |node| {
            if node < self.sets.len() { self.tell_up(node) } else { "This node is not read yet.".into() }
        });
        view::rules(scene, "Rules", automaton, lit.first().copied(), |rule| {
            Role::Current.when(lit.contains(&rule))
        });
        scene.verdict(self.is_accepted());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    fn accepts(example: &str, tree: &str) -> bool {
        json_from("run", &[&format!("example:{example}")], &[("tree", tree)])["accepted"] == true
    }

    #[test]
    fn amarillis_examples_8_3_and_8_5_and_8_10() {
        for tree in trees_over(&[("a", 0), ("b", 0), ("a", 2), ("b", 2)], 7) {
            assert_eq!(accepts("even-a-nodes", &tree), tree.matches('a').count() % 2 == 0, "{tree}");
            let leaves: Vec<&str> = tree
                .split([',', ')'])
                .filter_map(|part| part.rsplit(['(', ' ']).next())
                .filter(|leaf| !leaf.is_empty())
                .collect();
            assert_eq!(accepts("kth-leaf-3", &tree), leaves.get(2) == Some(&"a"), "{tree}");
        }
        assert_eq!(
            ["a", "a(a, a(a, a))", "a(a(a, a), a)"].map(|tree| accepts("right-combs", tree)),
            [true, true, false]
        );
        assert_eq!(
            ["w(R, G)", "B(w(R, G), R)", "w(R, w(R, G))"].map(|tree| accepts("tree-coloring", tree)),
            [true, false, true]
        );
    }

    #[test]
    fn a_comb_100_000_deep_needs_no_deep_stack() {
        let comb = "a(a, ".repeat(100_000) + "a" + &")".repeat(100_000);
        assert!(accepts("right-combs", &comb));
        assert_eq!(json_from("pump", &["example:right-combs"], &[("tree", &comb)])["in_language"], true);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn both_readings_agree_with_counting_runs(automaton in tree_automata(), is_top_down: bool) {
            for tree in small_trees() {
                let run = json_of("run", Object::Trees(automaton.clone()), &[("tree", &tree), ("top-down", &is_top_down.to_string())]);
                prop_assert_eq!(&run["accepted"], &json!(tree_runs(&automaton, &tree) > 0));
            }
        }
    }
}
