//! The first-child, next-sibling encoding (Amarilli §8.1), in linear time. In the binary tree a node has its
//! first child on the left and its next sibling on the right. A padding leaf stands for either if it is
//! missing, so that every node has two children or none.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use super::term;
use crate::engine::Trace;
use crate::job::{Dice, Entry, Job, Opt, Outcome};
use crate::model::prose::{clipped, counted};
use crate::model::{Error, Result, Term};

const USUAL_PADDING: &str = "⊥";
const PADDING: Opt<String> =
    Opt::text("padding", "The leaf that stands for a missing node").or(USUAL_PADDING);
const ANY_TREE: Opt<String> =
    Opt::text("tree", "The tree, as in a(b, c(d), e)").random(|dice| random_tree(dice).text());
const BINARY_TREE: Opt<String> = Opt::text("tree", "The binary tree, as in a(b(⊥, c(⊥, ⊥)), ⊥)")
    .random(|dice| encode(&random_tree(dice), USUAL_PADDING).text());
const LONGEST_QUOTED: usize = 30;

pub const TO_BINARY: Entry = Entry {
    name: "to-binary-tree",
    title: "First child, next sibling",
    summary: "Encode a tree of any arities as a binary tree",
    keywords: "codage enfant gauche adelphe droit fils gauche frère droit arité non bornée arbre binaire \
               left-child right-sibling unranked fcns",
    inputs: &[],
    options: &[ANY_TREE.spec, PADDING.spec],
    examples: &["siblings"],
    run: to_binary,
    ..super::ON_ONE
};

pub const FROM_BINARY: Entry = Entry {
    name: "from-binary-tree",
    title: "Binary tree to siblings",
    summary: "Decode a binary tree of first children and next siblings",
    options: &[BINARY_TREE.spec, PADDING.spec],
    examples: &["siblings-encoded"],
    run: from_binary,
    ..TO_BINARY
};

/// Its labels all differ, so that a question can name a node.
fn random_tree(dice: &mut Dice) -> Term {
    let mut labels: Vec<char> = ('a'..='h').take(dice.number(6..=8)).collect();
    dice.random.shuffle(&mut labels);
    let mut tree = Term::default();
    let mut roots = 0;
    for (index, label) in labels.iter().enumerate() {
        let is_inner = dice.number(..3) == 0;
        let arity =
            if index + 1 == labels.len() { roots } else { usize::from(is_inner) * dice.number(..=roots) };
        tree.add(&label.to_string(), arity);
        roots = roots + 1 - arity;
    }
    tree
}

#[derive(Serialize)]
struct Fields {
    tree: String,
}

fn outcome(tree: &Term) -> Outcome {
    let text = tree.text();
    Outcome::stating(&text, Fields { tree: text.clone() }).size("nodes", tree.len())
}

fn to_binary(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let tree = term(job, ANY_TREE)?;
    let binary = encode(&tree, job.get(PADDING));
    walk(&tree, &binary, Way::Encode, trace)?;
    Ok(outcome(&binary))
}

fn from_binary(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let binary = term(job, BINARY_TREE)?;
    check_encoding(&binary, job.get(PADDING)).map_err(|error| error.within("--tree"))?;
    let tree = decode(&binary);
    walk(&tree, &binary, Way::Decode, trace)?;
    Ok(outcome(&tree))
}

fn encode(tree: &Term, padding: &str) -> Term {
    enum Task<'a> {
        /// A node and its later siblings.
        Row(&'a [usize]),
        Add(usize),
    }
    let root = [tree.root()];
    let mut binary = Term::default();
    let mut pending = vec![Task::Row(&root)];
    while let Some(task) = pending.pop() {
        match task {
            Task::Row([]) => _ = binary.add(padding, 0),
            Task::Row([node, later @ ..]) => {
                pending.extend([Task::Add(*node), Task::Row(later), Task::Row(tree.children(*node))]);
            }
            Task::Add(node) => _ = binary.add(tree.label(node), 2),
        }
    }
    binary
}

/// The nodes down the right branch from `top`, without the padding at its end.
fn right_branch(binary: &Term, top: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(top), |&node| binary.children(node).last().copied())
        .filter(|&node| !binary.children(node).is_empty())
}

/// The binary tree in infix order is the other from the leaves up.
fn decode(binary: &Term) -> Term {
    let mut tree = Term::default();
    let mut above = Vec::new();
    let mut node = binary.root();
    loop {
        while let Some(&left) = binary.children(node).first() {
            above.push(node);
            node = left;
        }
        let Some(parent) = above.pop() else { return tree };
        let children = binary.children(parent);
        tree.add(binary.label(parent), right_branch(binary, children[0]).count());
        node = children[1];
    }
}

fn check_encoding(binary: &Term, padding: &str) -> Result<()> {
    for node in binary.top_down() {
        let label = || clipped(binary.label(node), LONGEST_QUOTED);
        match binary.children(node).len() {
            0 if binary.label(node) != padding => {
                let label = label();
                let cause =
                    format!("`{label}` is a leaf, but in an encoding only the padding `{padding}` is");
                let cure = format!("write {label}({padding}, {padding}), or make `{label}` the padding");
                return Err(Error::bad(cause).cure(cure));
            }
            0 | 2 => {}
            count => {
                let cause = format!(
                    "in {}, `{}` has {}, not two",
                    binary.show(node),
                    label(),
                    counted(count, "subtree")
                );
                let cure =
                    format!("give each node its first child and its next sibling, or `{padding}` for none");
                return Err(Error::bad(cause).cure(cure));
            }
        }
    }
    match right_branch(binary, binary.root()).count() {
        1 => Ok(()),
        count => Err(Error::bad(format!("this encodes a forest of {count} trees, not one tree"))
            .cure(format!("give a root that has `{padding}` on its right, since a root has no sibling"))),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Encode,
    Decode,
}

/// A tree and its encoding. Without the padding, both have their nodes in the same prefix order.
struct Pairing<'a> {
    tree: &'a Term,
    binary: &'a Term,
    way: Way,
    /// For each node of the tree, its twin in the binary one; and the other way round.
    twins: Vec<usize>,
    sources: Vec<Option<usize>>,
    /// For each node of the binary tree, whether the result has it yet.
    is_placed: Vec<bool>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Root,
    /// The first child and the next sibling of this node of the tree are placed.
    Link(usize),
    Done,
}

/// Shows the result node by node. Its shape is known beforehand, so that nothing has to move.
fn walk(tree: &Term, binary: &Term, way: Way, trace: &mut Trace) -> Result<()> {
    let mut pairing = Pairing {
        tree,
        binary,
        way,
        twins: vec![0; tree.len()],
        sources: vec![None; binary.len()],
        is_placed: vec![false; binary.len()],
    };
    let inner = binary.top_down().filter(|&twin| !binary.children(twin).is_empty());
    for (node, twin) in tree.top_down().zip(inner) {
        pairing.twins[node] = twin;
        pairing.sources[twin] = Some(node);
    }
    pairing.is_placed[binary.root()] = true;
    trace.step(Event::Root, &pairing)?;
    for node in tree.top_down() {
        for &child in binary.children(pairing.twins[node]) {
            pairing.is_placed[child] = true;
        }
        trace.step(Event::Link(node), &pairing)?;
    }
    trace.conclude(Event::Done, &pairing)
}
