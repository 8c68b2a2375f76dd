//! Small trees side by side, each under a caption: rules, and runs.

use super::Outline;
use crate::engine::{Cell, Cells, Heading, PaneBuilder, Role, Scene, Tree, TreeStyle, cell, faint};
use crate::model::{Term, prose};

/// Of a rule's children, no more are drawn.
pub const MOST_CHILDREN: usize = 6;
// In characters.
const LONGEST_LABEL: usize = 12;
const LONGEST_STATE: usize = 14;

/// Trees whose nodes read `label:state`.
pub struct Forest {
    tree: Tree,
}

impl Default for Forest {
    fn default() -> Self {
        Self { tree: Tree::new(TreeStyle::Down) }
    }
}

fn shortened(state: Cell) -> Cell {
    Cell { text: prose::clipped(&state.text, LONGEST_STATE), ..state }
}

/// `:q`, to follow a node's label.
pub fn state_mark(state: Cell) -> Cells {
    vec![faint(":"), shortened(state)]
}

fn labelled(label: &str, role: Role, mark: Cells) -> Cells {
    [cell(prose::clipped(label, LONGEST_LABEL)).role(role)].into_iter().chain(mark).collect()
}

impl Forest {
    /// A node that has only a state.
    pub fn add_state(&mut self, caption: Cell, state: Cell) {
        self.tree.add(None, caption, vec![shortened(state)]);
    }

    /// A node in its state, over the states of its children.
    pub fn add_rule(
        &mut self,
        caption: Cell,
        label: &str,
        state: Cell,
        mut children: impl Iterator<Item = Cell>,
    ) {
        // The last rule is the one that the others lead to, so a narrow pane keeps it in view.
        self.tree.focus = self.tree.add(None, caption, labelled(label, Role::Plain, state_mark(state)));
        let root = Some(self.tree.focus);
        for child in children.by_ref().take(MOST_CHILDREN) {
            self.tree.add(root, cell(""), vec![shortened(child)]);
        }
        if children.next().is_some() {
            self.tree.add(root, cell(""), vec![faint("…")]);
        }
    }

    /// `paint` gives the role of the link above a node, and what follows its label. Returns the nodes that
    /// are drawn, in their order.
    pub fn add_term(
        &mut self,
        caption: Cell,
        term: &Term,
        focus: Option<usize>,
        paint: impl Fn(usize) -> (Role, Cells),
    ) -> Vec<usize> {
        let outline = Outline {
            size: term.len(),
            roots: &[term.root()],
            parent: &|node| term.parent(node),
            children: &|node, most| term.children(node).iter().copied().take(most).collect(),
        };
        let (mut tree, drawn) = outline.tree(TreeStyle::Down, focus, |node| {
            let (link, mark) = paint(node);
            (cell("").role(link), labelled(term.label(node), Role::Current.when(focus == Some(node)), mark))
        });
        let first = self.tree.nodes.len();
        if focus.is_some() {
            self.tree.focus = first + tree.focus;
        }
        self.tree.is_part |= tree.is_part;
        tree.nodes[0].link = caption;
        for mut node in tree.nodes {
            node.parent = node.parent.map(|parent| first + parent);
            self.tree.nodes.push(node);
        }
        drawn
    }

    pub fn draw<'s>(self, scene: &'s mut Scene, heading: Heading) -> PaneBuilder<'s> {
        scene.tree(heading, self.tree)
    }
}
