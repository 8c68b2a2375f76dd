//! The partition, as the tree of the cuts that made it.

use super::Hopcroft;
use super::partition::Block;
use super::sentences::say_block;
use crate::engine::{Cells, Heading, Holds, Role, Scene, Tree, TreeStyle, cell, faint};
use crate::model::{State, Transitions, prose};

const PARTITION: Heading = Heading::new("partition", "Partition");

/// With more states, the partition is a list of its blocks rather than a tree.
const MOST_IN_TREE: usize = 48;

/// What a step marks among the blocks.
#[derive(Clone, Copy, Default)]
pub struct Marks {
    pub splitter: Option<Block>,
    pub fresh: Option<Block>,
    /// Whether the blocks about to be cut are drawn in their two halves.
    pub shows_halves: bool,
}

impl Hopcroft<'_> {
    pub(super) fn draw_partition(&self, scene: &mut Scene, marks: Marks) {
        if self.dfa.len() <= MOST_IN_TREE {
            let mut tree = Tree::new(TreeStyle::Outline);
            self.grow_history(&mut tree, None, 0, 0, marks);
            scene.tree(PARTITION, tree);
        } else {
            let focus = marks.fresh.or(marks.splitter).unwrap_or(0);
            scene.list(PARTITION, self.partition.len(), focus, |block| self.list_line(block, marks));
        }
    }

    /// Adds to `tree` what `block` was just after it had `cuts` halves taken from it.
    fn grow_history(&self, tree: &mut Tree, parent: Option<usize>, block: Block, cuts: usize, marks: Marks) {
        let mut halves = (1..self.partition.len()).filter(|&half| self.parent(half) == block);
        let Some(half) = halves.nth(cuts) else {
            let node = tree.add(parent, cell(""), self.leaf_label(block, marks));
            if tree.nodes[node].label.iter().any(|part| part.role >= Role::Used) {
                tree.focus = node;
            }
            return;
        };
        let states = self.dfa.states().filter(|&q| self.was_in(q, block, half));
        let set = if parent.is_none() { "Q".into() } else { self.dfa.show_set(states) };
        let word = self.dfa.alphabet.show(&self.cut_word(half));
        let node = tree.add(parent, cell(""), vec![cell(set), faint(" cut by "), cell(word)]);
        self.grow_history(tree, Some(node), half, 0, marks);
        self.grow_history(tree, Some(node), block, cuts + 1, marks);
    }

    /// Whether `q` was in `block` just before `half` was cut from that.
    fn was_in(&self, q: State, block: Block, half: Block) -> bool {
        let lineage = std::iter::successors(Some(self.partition.block_of(q)), |&child| {
            (child > 0).then(|| self.parent(child))
        });
        let left_with = lineage.take_while(|&ancestor| ancestor != block).last();
        left_with.is_none_or(|child| child >= half && self.parent(child) == block)
    }

    fn leaf_label(&self, block: Block, marks: Marks) -> Cells {
        let is_divided = marks.shows_halves && self.partition.divided().any(|divided| divided == block);
        let mut label = if is_divided {
            self.halves_label(block)
        } else {
            vec![cell(format!("{} {}", say_block(block), self.say_members(block))).group(block)]
        };
        if marks.splitter == Some(block) {
            label.push(cell(" ◁ cuts").role(Role::Used));
        }
        if marks.fresh == Some(block) {
            label.push(cell(" new").role(Role::New).holding(Holds::Remark));
        }
        label
    }

    /// `P1 {p,q┃r}`, with the states that enter the splitter first.
    fn halves_label(&self, block: Block) -> Cells {
        let (inside, outside): (Vec<State>, Vec<State>) =
            self.members(block).into_iter().partition(|&q| self.is_in_preimage(q));
        let names = |half: Vec<State>| prose::joined(half.into_iter().map(|q| self.dfa.name(q)), ",");
        vec![
            cell(format!("{} {{", say_block(block))).group(block),
            cell(names(inside)).group(block).role(Role::Current),
            cell("┃"),
            cell(names(outside) + "}").group(block),
        ]
    }

    fn list_line(&self, block: Block, marks: Marks) -> Cells {
        let size = prose::counted(self.partition.places(block).len(), "state");
        let remark = if block == 0 {
            format!(" {size}")
        } else {
            format!(" {size}, cut from {}", say_block(self.parent(block)))
        };
        let role =
            Role::New.when(marks.fresh == Some(block)).or(Role::Current.when(marks.splitter == Some(block)));
        vec![cell(say_block(block)).group(block).role(role), faint(remark)]
    }
}
