//! A tree automaton's rules: as lines, and as the small trees that they stand for.

use super::forest::{Forest, MOST_CHILDREN};
use crate::engine::{Cell, Cells, Heading, PaneBuilder, Role, Scene, cell, faint, relation};
use crate::model::tree_automaton::{TreeRule, show_node};
use crate::model::{Alphabet, State, TreeAutomaton};

const MOST_AS_TREES: usize = 3;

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

    fn state(&self, q: State) -> Cell {
        cell((self.name)(q)).group((self.group)(q))
    }

    /// A rule's label and its first children, without the closing bracket.
    fn open_node(&self, rule: &TreeRule) -> Cells {
        let mut cells = vec![cell(self.alphabet.name(rule.label))];
        for (index, &child) in rule.children.iter().enumerate().take(MOST_CHILDREN) {
            cells.extend([cell(if index == 0 { "(" } else { "," }), self.state(child)]);
        }
        cells
    }

    /// As one cell.
    pub fn whole(&self, rule: &TreeRule) -> Cell {
        cell((self.name)(rule.to)).right_of(show_node(self.alphabet, rule, &self.name), " → ")
    }

    /// A rule with a role is one cell, so that all of it is lit. Its target is then the value.
    fn line(&self, rule: &TreeRule, role: Role) -> Cells {
        let star = if (self.is_starred)(rule.to) { " *" } else { "" };
        if role != Role::Plain || rule.children.len() > MOST_CHILDREN {
            return vec![self.whole(rule).before(star).role(role)];
        }
        let mut line = self.open_node(rule);
        let arrow = relation(" → ").role(Role::Plain).after(if rule.children.is_empty() { "" } else { ")" });
        line.extend([arrow, self.state(rule.to), cell(star).role(Role::Accepted)]);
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

    /// The same with each rule from its state to its node, and the star before an initial state.
    pub fn list_from_above<'s>(
        &self,
        scene: &'s mut Scene,
        heading: Heading,
        focus: Option<usize>,
        role: impl Fn(usize) -> Role,
    ) -> PaneBuilder<'s> {
        let line = |index: usize| {
            let rule = &self.rules[index];
            let mut line = self.open_node(rule);
            if !rule.children.is_empty() {
                line.push(cell(if rule.children.len() > MOST_CHILDREN { ",…)" } else { ")" }));
            }
            if role(index) != Role::Plain {
                let node = String::from_iter(line.into_iter().map(|piece| piece.text));
                line = vec![cell(node).right_of((self.name)(rule.to), " → ").role(role(index))];
            } else {
                line.splice(..0, [self.state(rule.to), relation(" → ").role(Role::Plain)]);
            }
            line.insert(0, cell(if (self.is_starred)(rule.to) { "* " } else { "  " }).role(Role::Accepted));
            line
        };
        scene.list(heading, self.rules.len(), focus.unwrap_or(0), line)
    }

    /// A rule as a node over its children's states. `role` is that of its target.
    pub fn plant(&self, forest: &mut Forest, caption: Cell, rule: usize, role: Role) {
        let rule = &self.rules[rule];
        let children = rule.children.iter().map(|&child| self.state(child));
        forest.add_rule(caption, self.alphabet.name(rule.label), self.state(rule.to).role(role), children);
    }

    /// The first few of some rules, under one caption each. The last one says if there are more.
    pub fn plant_some(&self, forest: &mut Forest, caption: &str, rules: &[usize], role: Role) {
        for (index, &rule) in rules.iter().enumerate().take(MOST_AS_TREES) {
            let caption = match rules.len() - (index + 1) {
                more @ 1.. if index + 1 == MOST_AS_TREES => faint(format!("this and {more} more")),
                _ => faint(caption),
            };
            self.plant(forest, caption, rule, role);
        }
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
        let mut forest = Forest::default();
        picture.plant(&mut forest, cell(""), 0, Role::Plain);
        forest.draw(&mut Scene::new(&mut frame, &Viewport::default()), Heading::new("rule", "Rule"));
        let Content::Tree(tree) = &frame.panes[0].content else { panic!("it is a tree") };
        let nodes: Vec<_> =
            tree.nodes.iter().map(|node| (node.parent, node.label.last().unwrap().group)).collect();
        assert_eq!(nodes, [(None, Some(2)), (Some(0), Some(0)), (Some(0), Some(1))]);
        let written = picture.line(&picture.rules[0], Role::New);
        assert_eq!(written[0].text, "f(q0,q1) → q2 *");
    }
}
