//! A deterministic automaton for a finite set of trees: one state for each different subtree. Linear time.

use rustc_hash::FxHashMap;

use super::wording::{explain_subtree, say_state, say_subtree, tell_size};
use super::{TREE, outcome};
use crate::engine::{Cells, Heading, Role, Scene, Sentence, Trace, Value, cell, faint, pseudo_code, say};
use crate::job::{Entry, Job, Opt, Outcome};
use crate::loops::{TreeAutomatonPiece, Workbench};
use crate::model::{Result, State, Term, TreeAutomaton};
use crate::views::tree::NODES;
use crate::views::{self, Forest};

const TREES: Opt<String> = Opt::text("trees", "The trees, as in 'a(b, c); a(c, b)'")
    .random(|dice| [2, 3, 3].map(|leaves| dice.tree(leaves)).join("; "));

pub const ENTRY: Entry = Entry {
    name: "tree-set",
    title: "A finite set of trees",
    summary: "Build the automaton that accepts just the given trees",
    keywords: "langage fini d'arbres sous-arbres automate hash-consing",
    inputs: &[],
    options: &[TREES.spec],
    examples: &["shared-subtrees"],
    run,
    ..super::ON_ONE
};

const ACCEPTED: Heading = Heading::new("accepted", "Accepted");
/// The last step draws the first trees, up to so many nodes.
const MOST_NODES_AT_THE_END: usize = 16;

pseudo_code!(mod line {
    NEW: "from the leaves up: a new subtree gets a state",
    KNOWN: "one met before has its state already",
    FINAL: "the given trees' states are final",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let trees = parse_trees(job.get(TREES)).map_err(|error| error.within("--trees"))?;
    automaton_of(&trees, trace).map(outcome)
}

/// They are parted by blanks, commas or semicolons, and may stand in one pair of braces.
fn parse_trees(text: &str) -> Result<Vec<Term>> {
    let text = text.trim();
    let inside = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let text = inside.filter(|inside| !inside.contains('{')).unwrap_or(text);
    let is_separator = |c: char| c.is_whitespace() || ",;".contains(c);
    let next_start = |at: usize| text.len() - text[at..].trim_start_matches(is_separator).len();
    let mut trees = Vec::new();
    let mut at = next_start(0);
    while at < text.len() {
        let (tree, end) = Term::parse_from(text, at)?;
        trees.push(tree);
        at = next_start(end);
    }
    Ok(trees)
}

fn automaton_of(trees: &[Term], trace: &mut Trace) -> Result<TreeAutomaton> {
    let ranks = trees
        .iter()
        .flat_map(|tree| (0..tree.len()).map(move |node| (tree.label(node), tree.children(node).len())));
    let mut bench = Workbench(TreeAutomatonPiece::new(TreeAutomaton::over(ranks)));
    let mut known = FxHashMap::default();
    let mut runs = Vec::new();
    for tree in trees {
        let mut states: Vec<State> = Vec::new();
        trace.round();
        for node in 0..tree.len() {
            let label = bench.result.alphabet.find(tree.label(node)).unwrap_or(0);
            let children: Vec<State> = tree.children(node).iter().map(|&child| states[child]).collect();
            let q = *known.entry((label, children.clone())).or_insert(bench.result.len());
            let is_new = q == bench.result.len();
            if is_new {
                bench.add_state(name(q), false);
                bench.add(label, &children, q, trace)?;
            }
            if node == tree.root() {
                bench.result.finals.insert(q);
            }
            states.push(q);
            let aside = |scene: &mut Scene| {
                draw(scene, tree, node, &states);
                ask(scene, tree, node, (!is_new).then_some(q));
            };
            if is_new {
                bench.step_beside(trace, line::NEW, &aside, &|piece| tell_new(piece, tree, node))?;
            } else {
                bench.step_beside(trace, line::KNOWN, &aside, &|piece| tell_known(piece, tree, node, q))?;
            }
        }
        runs.push(states);
    }
    bench.finish_beside(trace, line::FINAL, &|scene| draw_runs(scene, trees, &runs), &|result| {
        if trees.is_empty() {
            return say!("No tree is given, so the automaton has no state, and accepts nothing.");
        }
        say!("Each state is reached by one tree only, so just the given trees are accepted.")
            .then(tell_size(result))
    })
}

fn name(q: State) -> String {
    format!("q{}", q + 1)
}

fn tell_new(piece: &TreeAutomatonPiece, tree: &Term, node: usize) -> Sentence {
    let subtree = say_subtree(tree, node);
    say!(
        "The subtree {subtree} is new, and gets a state of its own: {rule}.",
        subtree,
        rule = piece.say_new()
    )
    .then(tell_if_final(tree, node))
}

fn tell_known(piece: &TreeAutomatonPiece, tree: &Term, node: usize, q: State) -> Sentence {
    let subtree = say_subtree(tree, node);
    let state = say_state(&piece.result, q).group(q);
    say!("The subtree {subtree} was met before, as {state}.", subtree, state).then(tell_if_final(tree, node))
}

fn tell_if_final(tree: &Term, node: usize) -> Sentence {
    if node == tree.root() {
        say!("It is one of the given trees, so that state is final.")
    } else {
        Sentence::default()
    }
}

/// `states` are those of the nodes up to `current`.
fn draw(scene: &mut Scene, tree: &Term, current: usize, states: &[State]) {
    let paint = |node: usize| {
        let state = states.get(node).map_or(Vec::new(), |&q| mark(q));
        (Role::Used.when(tree.parent(node) == Some(current)), state)
    };
    views::tree::term(scene, TREE, tree, Some(current), paint, |node| explain_subtree(tree, node))
        .lead()
        .note(NODES);
}

fn draw_runs(scene: &mut Scene, trees: &[Term], runs: &[Vec<State>]) {
    let mut forest = Forest::default();
    let mut nodes = 0;
    for (tree, run) in trees.iter().zip(runs) {
        if nodes > 0 && nodes + tree.len() > MOST_NODES_AT_THE_END {
            forest.add_state(cell(""), faint("…"));
            break;
        }
        nodes += tree.len();
        forest.add_term(cell(""), tree, None, |node| (Role::Plain, mark(run[node])));
    }
    forest.draw(scene, ACCEPTED).lead().note(NODES);
}

fn mark(q: State) -> Cells {
    views::state_mark(cell(name(q)).group(q))
}

fn ask(scene: &mut Scene, tree: &Term, node: usize, known: Option<State>) {
    let question = say!(
        "Which state has the subtree {subtree} already? Give it, or none.",
        subtree = say_subtree(tree, node)
    );
    scene
        .ask(question, known.map_or(Value::set([]), |q| Value::state(name(q))))
        .hint(say!("Look for a rule with its label, over the states of its children."));
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn accepts_just_the_given_trees() {
        for_all(prop::sample::subsequence(small_trees(), 0..5), |given| {
            let automaton = trees_in(outcome_from("tree-set", &[], &[("trees", &given.join("; "))]));
            assert!(automaton.is_deterministic());
            let mut accepted = small_trees();
            accepted.retain(|tree| tree_runs(&automaton, tree) > 0);
            assert_eq!(accepted, given);
        });
    }
}
