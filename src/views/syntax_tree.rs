//! An expression's syntax tree with numbered nodes, for the algorithms that climb it.

use crate::engine::{Cells, Heading, PaneBuilder, Role, Scene, Sentence, Tree, TreeStyle, cell};
use crate::model::{Expr, Regex, prose};

/// A larger tree is drawn only around the current node.
const MOST_DRAWN: usize = 90;
const MOST_CHILDREN: usize = 12;

/// An expression's nodes, by number.
pub struct SyntaxTree<'a> {
    pub regex: &'a Regex,
    /// In prefix order, so a subtree is a range and the root is 0.
    nodes: Vec<Node<'a>>,
}

struct Node<'a> {
    expr: &'a Expr,
    parent: usize,
}

impl<'a> SyntaxTree<'a> {
    pub fn of(regex: &'a Regex) -> Self {
        let mut nodes = Vec::new();
        let mut pending = vec![(&regex.expr, 0)];
        while let Some((expr, parent)) = pending.pop() {
            pending.extend(expr.operands().iter().rev().map(|operand| (operand, nodes.len())));
            nodes.push(Node { expr, parent });
        }
        Self { regex, nodes }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn expr(&self, node: usize) -> &'a Expr {
        self.nodes[node].expr
    }

    pub fn parent(&self, node: usize) -> usize {
        self.nodes[node].parent
    }

    pub fn show(&self, node: usize) -> String {
        self.regex.show_up_to(self.expr(node), 36)
    }

    pub fn sign(&self, node: usize) -> String {
        self.regex.sign(self.expr(node))
    }

    pub fn children(&self, node: usize) -> impl Iterator<Item = usize> + use<'a> {
        self.expr(node)
            .operands()
            .iter()
            .scan(node + 1, |next, operand| Some(std::mem::replace(next, *next + operand.size())))
    }

    /// Children before their parent, left to right.
    pub fn bottom_up(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by_key(|&node| (node + self.expr(node).size(), std::cmp::Reverse(node)));
        order
    }

    /// Whether `node` comes before `current` in that order.
    pub fn precedes(&self, node: usize, current: usize) -> bool {
        node + self.expr(node).size() <= current
            || (current < node && node < current + self.expr(current).size())
    }

    /// The nodes to draw, in prefix order, each with whether its subtree is folded.
    fn drawn(&self, current: usize) -> Vec<(usize, bool)> {
        let size = |node: usize| self.expr(node).size();
        let mut root = current;
        while root > 0 && size(self.parent(root)) <= MOST_DRAWN {
            root = self.parent(root);
        }
        if size(root) <= MOST_DRAWN {
            return (root..root + size(root)).map(|node| (node, false)).collect();
        }
        let children = self.children(root).take(MOST_CHILDREN).map(|child| (child, size(child) > 1));
        [(root, false)].into_iter().chain(children).collect()
    }

    pub fn draw<'s>(
        &self,
        scene: &'s mut Scene,
        current: Option<usize>,
        label: impl Fn(usize) -> Cells,
        meaning: impl FnOnce(usize) -> Sentence,
    ) -> PaneBuilder<'s> {
        let drawn = self.drawn(current.unwrap_or(0));
        let mut tree = Tree::new(TreeStyle::Down);
        let index_of = |node: usize| drawn.binary_search_by_key(&node, |&(drawn, _)| drawn).ok();
        for (index, &(node, is_folded)) in drawn.iter().enumerate() {
            let parent = index_of(self.parent(node)).filter(|_| index > 0);
            let link = Role::Used.when(index > 0 && Some(self.parent(node)) == current);
            let label =
                if is_folded { vec![cell(prose::clipped(&self.show(node), 10))] } else { label(node) };
            tree.add(parent, cell("").role(link), label);
        }
        tree.focus = current.and_then(index_of).unwrap_or(0);
        scene.tree(Heading::new("syntax-tree", "Syntax tree"), tree).explain(|index, _| {
            let (node, _) = drawn[index];
            meaning(node)
        })
    }
}
