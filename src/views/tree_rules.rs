//! A tree automaton's rules: as lines, and as the small trees that they stand for.

use crate::engine::{Cells, Heading, PaneBuilder, Role, Scene, Tree, TreeStyle, cell, faint};
use crate::model::tree_automaton::{TreeRule, show_rule};
use crate::model::{Alphabet, State, TreeAutomaton, prose};

const AS_TREES: Heading = Heading::new("rules-as-trees", "As a tree");
const MOST_AS_TREES: usize = 3;
const MOST_CHILDREN: usize = 6;
const LONGEST_NAME_AT_A_NODE: usize = 14;

/// Rules, with what their states are called and the hue that each has.
pub struct RulePicture<'a> {
    pub alphabet: &'a Alphabet,
    pub rules: &'a [TreeRule],
    pub name: Box<dyn Fn(State) -> String + 'a>,
    pub is_starred: Box<dyn Fn(State) -> bool + 'a>,
    pub group: Box<dyn Fn(State) -> Option<usize> + 'a>,
}

impl<'a> RulePicture<'a> {
    /// With no hues, and a star on the rules that lead to a final state.
    pub fn of(automaton: &'a TreeAutomaton) -> Self {
        Self {
            alphabet: &automaton.alphabet,
            rules: &automaton.rules,
            name: Box::new(|q| automaton.names[q].clone()),
            is_starred: Box::new(|q| automaton.finals[q]),
            group: Box::new(|_| None),
        }
    }

    pub fn groups(self, group: impl Fn(State) -> Option<usize> + 'a) -> Self {
        Self { group: Box::new(group), ..self }
    }

    /// A rule with a role is one cell, so that all of it is lit. Its target is then the value.
    fn line(&self, rule: &TreeRule, role: Role) -> Cells {
        let star = if (self.is_starred)(rule.to) { " *" } else { "" };
        if role != Role::Plain || rule.children.len() > MOST_CHILDREN {
            let whole = show_rule(self.alphabet, rule, &self.name);
            let target = (self.name)(rule.to);
            let left_side = whole.strip_suffix(target.as_str()).unwrap_or_default();
            return vec![cell(&target).after(left_side).before(star).role(role)];
        }
        let state = |q: State| cell((self.name)(q)).group((self.group)(q));
        let mut line = vec![cell(self.alphabet.name(rule.label))];
        for (index, &child) in rule.children.iter().enumerate() {
            line.extend([cell(if index == 0 { "(" } else { "," }), state(child)]);
        }
        let arrow = if rule.children.is_empty() { " → " } else { ") → " };
        line.extend([cell(arrow), state(rule.to), cell(star).role(Role::Accepted)]);
        line
    }

    pub fn list<'s>(
        &self,
        scene: &'s mut Scene,
        heading: Heading,
        focus: Option<usize>,
        role: impl Fn(usize) -> Role,
    ) -> PaneBuilder<'s> {
        let line = |rule: usize| self.line(&self.rules[rule], role(rule));
        scene.list(heading, self.rules.len(), focus.unwrap_or(0), line)
    }

    /// The first few of `shown`, each as a node over its children's states. `role` is that of their targets.
    pub fn trees<'s>(
        &self,
        scene: &'s mut Scene,
        shown: impl IntoIterator<Item = usize>,
        role: Role,
    ) -> PaneBuilder<'s> {
        let state =
            |q: State| cell(prose::clipped(&(self.name)(q), LONGEST_NAME_AT_A_NODE)).group((self.group)(q));
        let mut forest = Tree::new(TreeStyle::Down);
        for rule in shown.into_iter().take(MOST_AS_TREES).map(|rule| &self.rules[rule]) {
            let label = vec![cell(self.alphabet.name(rule.label)), faint(":"), state(rule.to).role(role)];
            let root = Some(forest.add(None, cell(""), label));
            for &child in rule.children.iter().take(MOST_CHILDREN) {
                forest.add(root, cell(""), vec![state(child)]);
            }
            if rule.children.len() > MOST_CHILDREN {
                forest.add(root, cell(""), vec![faint("…")]);
            }
        }
        scene.tree(AS_TREES, forest).note("label:state, over the children's states")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Content, Frame, Viewport};

    #[test]
    fn a_rule_is_a_node_over_its_childrens_states_in_their_hues() {
        let picture = RulePicture {
            alphabet: &Alphabet::new(["f"]),
            rules: &[TreeRule { label: 0, children: vec![0, 1], to: 2 }],
            name: Box::new(|q| format!("q{q}")),
            is_starred: Box::new(|_| true),
            group: Box::new(Some),
        };
        let mut frame = Frame::default();
        picture.trees(&mut Scene::new(&mut frame, &Viewport::default()), [0], Role::Plain);
        let Content::Tree(tree) = &frame.panes[0].content else { panic!("it is a tree") };
        let nodes: Vec<_> =
            tree.nodes.iter().map(|node| (node.parent, node.label.last().unwrap().group)).collect();
        assert_eq!(nodes, [(None, Some(2)), (Some(0), Some(0)), (Some(0), Some(1))]);
        let written = picture.line(&picture.rules[0], Role::New);
        assert_eq!((written[0].text.as_str(), written[0].value()), ("f(q0,q1) → q2 *", "q2"));
    }
}
