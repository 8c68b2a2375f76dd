//! The subset construction. Its leader is the automaton with one state that reads every tree.

use crate::algorithms::trees::growth::{
    Application, Builder, Companion, Facet, Growth, Item, Lines, draw_rules, following_rules, parts,
};
use crate::algorithms::trees::wording::say_set;
use crate::algorithms::trees::{INPUT, input, outcome};
use crate::engine::{Heading, Rank, Role, Scene, Sentence, Trace, Value, cell, faint, pseudo_code, say};
use crate::job::{Entry, Job, Opt, Outcome, options};
use crate::model::tree_automaton::TreeRule;
use crate::model::{Names, Result, State, TreeAutomaton};
use crate::views::{Forest, RulePicture};

const PARTIAL: Opt<bool> = options::PARTIAL.help("Leave the empty subset out of the result");

const FITTING: Heading = Heading::new("fitting", "Input rules that fit");
/// If the set of all states has a longer name, the trees of several rules do not fit side by side.
const LONGEST_BESIDE_TREES: usize = 10;

pub const DETERMINIZE: Entry = Entry {
    name: "tree-determinize",
    title: "Subsets on trees",
    summary: "Turn a tree automaton into one whose states are sets of states",
    keywords: "déterminisation automate d'arbres des parties powerset",
    serves: &["determinize"],
    options: &[PARTIAL.spec],
    examples: &["some-a-leaf", "kth-leaf-2"],
    run,
    ..super::ON_ONE
};

pseudo_code!(mod line {
    LEAF: "a leaf gets the set of its states",
    INNER: "so does a label over known sets",
    FINAL: "a set is final if a member is",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let table = if job.get(PARTIAL) { Table::Partial } else { Table::Full };
    determinize(input(job, 0), table, trace).map(outcome)
}

/// Whether a deterministic automaton has a rule for every tuple.
#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    Full,
    /// Without the sink.
    Partial,
}

fn determinize(automaton: &TreeAutomaton, table: Table, trace: &mut Trace) -> Result<TreeAutomaton> {
    let has_leaf = automaton.ranks.iter().any(|&(_, arity)| arity == 0);
    let claim = match table {
        _ if !has_leaf => {
            say!("No label can be a leaf, so there is no tree, and no set of states is reached.")
        }
        Table::Full => say!("Each tree now has one run, which ends in the set of all its old states."),
        Table::Partial => {
            say!("Each tree that had a run now has just one, which ends in the set of its old states.")
        }
    };
    Growth::build(&automaton.of_all_trees(), &Subsets { automaton, table }, claim, trace)
}

/// In one step, a deterministic automaton with a tree for each state.
pub fn tabulated(
    automaton: &TreeAutomaton,
    table: Table,
    why: Sentence,
    trace: &mut Trace,
) -> Result<TreeAutomaton> {
    let mut dfa = trace.phase("subsets", why, |trace| determinize(automaton, table, trace))?;
    // Then no set has two members, so the states can have their old names back.
    if automaton.is_deterministic() {
        let bare = |name: &String| {
            name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(name).to_owned()
        };
        dfa.names = Names::listed(dfa.names.iter().map(bare).collect()).distinct();
    }
    Ok(dfa)
}

/// An item's part is the set of states that the root can have.
struct Subsets<'a> {
    automaton: &'a TreeAutomaton,
    table: Table,
}

impl Subsets<'_> {
    fn has_long_names(&self) -> bool {
        let names = self.automaton.names.iter().take(LONGEST_BESIDE_TREES);
        names.map(|name| name.chars().count() + 1).sum::<usize>() >= LONGEST_BESIDE_TREES
    }

    fn draw_fitting(&self, scene: &mut Scene, fitting: &[usize]) {
        let picture = RulePicture::of(self.automaton);
        let line =
            |row: usize| {
                vec![fitting.get(row).map_or(faint("none"), |&rule| {
                    picture.whole(&self.automaton.rules[rule]).role(Role::Used)
                })]
            };
        scene.list(FITTING, fitting.len().max(1), 0, line).rank(Rank::Main);
    }
}

impl Companion for Subsets<'_> {
    fn next(&self, Application { rule, children }: Application) -> Vec<Vec<State>> {
        let set = self.automaton.targets(&self.automaton.applying(rule.label, &parts(children)));
        if self.table == Table::Partial && set.is_empty() { Vec::new() } else { vec![set] }
    }

    fn is_goal(&self, item: Item) -> bool {
        item.part.iter().any(|&q| self.automaton.finals[q])
    }

    fn may_go_on(&self, rule: &TreeRule, children: &mut dyn Iterator<Item = Item>) -> bool {
        if self.table == Table::Full {
            return true;
        }
        let sets: Vec<&[State]> = children.map(|child| child.part).collect();
        self.automaton.fitting(rule.rank(), &sets).next().is_some()
    }

    fn lines(&self) -> Lines {
        Lines { leaf: line::LEAF, inner: line::INNER, end: line::FINAL }
    }

    fn captions(&self) -> Vec<String> {
        vec!["on sets".into()]
    }

    fn facets(&self, item: Item) -> Vec<Facet> {
        vec![Facet { state: cell(self.name(item)), is_final: self.is_goal(item) }]
    }

    fn tell_item(&self, tree: Value, item: Item) -> Sentence {
        if item.part.is_empty() {
            return say!("The input has no run on {tree}.", tree);
        }
        let set = say_set(self.automaton, item.part.iter().copied());
        say!("On {tree}, the input's runs end in {set}.", tree, set)
    }

    fn draw(&self, scene: &mut Scene, application: Option<Application>) {
        let fitting = following_rules(self.automaton, application);
        if application.is_some() && self.has_long_names() {
            self.draw_fitting(scene, &fitting);
        }
        draw_rules(scene, INPUT, &RulePicture::of(self.automaton), &fitting);
    }
}

impl Builder for Subsets<'_> {
    fn name(&self, item: Item) -> String {
        let members: Vec<&str> = item.part.iter().map(|&q| self.automaton.names[q].as_str()).collect();
        if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(",")) }
    }

    fn tell_rule(&self, application: Application, _: Item, rule: Value) -> Sentence {
        let label = self.automaton.alphabet.say_letter(application.rule.label);
        match following_rules(self.automaton, Some(application)).len() {
            0 if application.children.is_empty() => {
                say!("The leaf {label} has no rule, so {rule}.", label, rule)
            }
            0 => say!("No rule for {label} fits these sets, so {rule}.", label, rule),
            count if application.children.is_empty() => {
                say!("The leaf {label} has {count} {count:rule|rules}, so {rule}.", label, count, rule)
            }
            count => say!(
                "{count} {count:rule|rules} for {label} {count:fits|fit} these sets, so {rule}.",
                count,
                label,
                rule
            ),
        }
    }

    fn ask_of_rule(&self, scene: &mut Scene, _: Application, target: Item, left_side: Value) {
        scene
            .ask(
                say!("To which set of states does {left_side} lead?", left_side),
                say_set(self.automaton, target.part.iter().copied()),
            )
            .hint(say!(
                "Gather the targets of the input's rules for that label, where each child's state is in its \
                 set."
            ));
    }

    fn plant_sources(&self, forest: &mut Forest, application: Application) {
        if self.has_long_names() {
            return;
        }
        let fitting = following_rules(self.automaton, Some(application));
        RulePicture::of(self.automaton).plant_some(forest, "input", &fitting, Role::Plain);
    }
}
