//! Parse trees, whole or still growing, from above or from below.

use super::{Grammar, Sym};

/// A forest of grammar symbols, whose nodes are known by their indexes.
#[derive(Clone, Debug, Default)]
pub struct ParseTree {
    pub nodes: Vec<ParseNode>,
}

/// A symbol in a [`ParseTree`].
#[derive(Clone, Debug)]
pub struct ParseNode {
    /// None is the ε under a variable that vanished.
    pub sym: Option<Sym>,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
}

impl ParseTree {
    /// The start symbol alone, as node 0.
    pub fn of_start(grammar: &Grammar) -> Self {
        let mut tree = Self::default();
        tree.add(Some(Sym::Variable(grammar.start)), Vec::new());
        tree
    }

    /// The tree of a leftmost derivation.
    pub fn of_leftmost(grammar: &Grammar, rules: &[usize]) -> Self {
        let mut tree = Self::of_start(grammar);
        let mut pending = vec![0];
        for &rule in rules {
            let Some(node) = pending.pop() else { break };
            let children = tree.expand(node, &grammar.rules[rule].right);
            pending.extend(
                children.rev().filter(|&child| matches!(tree.nodes[child].sym, Some(Sym::Variable(_)))),
            );
        }
        tree
    }

    pub fn add(&mut self, sym: Option<Sym>, children: Vec<usize>) -> usize {
        let node = self.nodes.len();
        for &child in children.iter() {
            self.nodes[child].parent = Some(node);
        }
        self.nodes.push(ParseNode { sym, parent: None, children });
        node
    }

    /// Hangs a right side under a leaf, and returns the nodes of its symbols.
    pub fn expand(&mut self, node: usize, right: &[Sym]) -> std::ops::Range<usize> {
        let first = self.nodes.len();
        let syms = right.iter().copied().map(Some).chain(right.is_empty().then_some(None));
        self.nodes.extend(syms.map(|sym| ParseNode { sym, parent: Some(node), children: Vec::new() }));
        self.nodes[node].children = (first..self.nodes.len()).collect();
        first..first + right.len()
    }

    /// `S[a S[] b]`.
    pub fn bracketed(&self, grammar: &Grammar, root: usize) -> String {
        enum Pending {
            Subtree(usize),
            Sign(char),
        }
        let mut text = String::new();
        let mut pending = vec![Pending::Subtree(root)];
        while let Some(item) = pending.pop() {
            match item {
                Pending::Sign(sign) => text.push(sign),
                Pending::Subtree(node) => {
                    let ParseNode { sym, children, .. } = &self.nodes[node];
                    text.push_str(sym.map_or("", |sym| grammar.name(sym)));
                    if !children.is_empty() {
                        pending.push(Pending::Sign(']'));
                    }
                    for (index, &child) in children.iter().enumerate().rev() {
                        pending.push(Pending::Subtree(child));
                        pending.push(Pending::Sign(if index == 0 { '[' } else { ' ' }));
                    }
                }
            }
        }
        text
    }
}
