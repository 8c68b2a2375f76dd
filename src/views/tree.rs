//! Trees with something written at each node, and an automaton's rules.

use super::{Outline, RulePicture};
use crate::engine::{Cells, Heading, PaneBuilder, Role, Scene, Sentence, TreeStyle, Value, cell, faint, say};
use crate::model::{State, Term, TreeAutomaton, prose};

/// The legend of a list of rules.
pub const STARS: &str = "* final";

/// `paint` gives the role of the link above a node, and what follows its label.
pub fn term<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    term: &Term,
    focus: Option<usize>,
    paint: impl Fn(usize) -> (Role, Cells),
    meaning: impl FnOnce(usize) -> Sentence,
) -> PaneBuilder<'s> {
    let children = |node: usize, most| term.children(node).iter().copied().take(most).collect();
    let outline = Outline {
        size: term.len(),
        roots: &[term.root()],
        parent: &|node| term.parent(node),
        children: &children,
    };
    let (tree, drawn) = outline.tree(TreeStyle::Down, focus, |node| {
        let ((link, mark), label) = (
            paint(node),
            cell(prose::clipped(term.label(node), 12)).role(Role::Current.when(focus == Some(node))),
        );
        (cell("").role(link), [label].into_iter().chain(mark).collect())
    });
    scene.tree(heading, tree).explain(|index, _| meaning(drawn[index]))
}

pub fn plain_term<'s>(scene: &'s mut Scene, heading: Heading, tree: &Term) -> PaneBuilder<'s> {
    term(
        scene,
        heading,
        tree,
        None,
        |_| (Role::Plain, Vec::new()),
        |node| say!("The subtree here is {subtree}.", subtree = Value::formula(tree.show(node))),
    )
}

/// `:q`, in the state's own hue.
pub fn state_mark(automaton: &TreeAutomaton, q: State, role: Role) -> Cells {
    vec![faint(":"), cell(prose::clipped(&automaton.names[q], 10)).group(q).role(role)]
}

/// The rules that lead to a final state are starred.
pub fn rules<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    automaton: &TreeAutomaton,
    focus: Option<usize>,
    role: impl Fn(usize) -> Role,
) -> PaneBuilder<'s> {
    RulePicture::of(automaton).list(scene, heading, focus, role).note(STARS)
}

/// `3 states and 5 rules`.
pub fn say_size(automaton: &TreeAutomaton) -> Sentence {
    say!(
        "{states} {states:state|states} and {rules} {rules:rule|rules}",
        states = automaton.len(),
        rules = automaton.rules.len()
    )
}
