//! The partition as bars: a row for each cut, so that a block stands over its two halves.

use std::ops::Range;

use super::Hopcroft;
use super::partition::Block;
use super::sentences::say_block;
use crate::engine::{Cell, Cells, Heading, PaneBuilder, Role, Scene, Sentence, cell, faint, say};
use crate::model::{State, Transitions, prose};

const PARTITION: Heading = Heading::new("partition", "Partition");

/// With more states, the partition is a list of its blocks.
const MOST_IN_BARS: usize = 48;
/// Older cuts scroll away.
const ROWS_DRAWN: usize = 8;
const LONGEST_WORD_DRAWN: usize = 10;

/// What a step marks among the blocks.
#[derive(Clone, Default)]
pub struct Marks {
    pub splitter: Option<Block>,
    /// Where the splitter's states lie, even if it has since been cut itself.
    pub splitter_places: Range<usize>,
    pub fresh: Option<Block>,
    /// Whether the states that enter the splitter are set apart in their blocks.
    pub shows_preimage: bool,
}

/// The partition after some cut. Each cut makes one block, so a row is known by its newest.
#[derive(Clone, Copy)]
struct Row {
    newest: Block,
}

impl Hopcroft<'_> {
    pub(super) fn draw_partition(&self, scene: &mut Scene, marks: &Marks) {
        if self.dfa.len() <= MOST_IN_BARS {
            self.draw_bars(scene, marks);
        } else {
            let focus = marks.fresh.or(marks.splitter).unwrap_or(0);
            scene.list(PARTITION, self.partition.len(), focus, |block| self.list_line(block, marks));
        }
    }

    fn draw_bars(&self, scene: &mut Scene, marks: &Marks) {
        let blocks = self.partition.len();
        let rows: Vec<Row> =
            (blocks.saturating_sub(ROWS_DRAWN)..blocks).map(|newest| Row { newest }).collect();
        let focus = marks.fresh.map_or(marks.splitter_places.start, |new| self.partition.places(new).start);
        let mut pane = scene.strips(PARTITION, self.dfa.len(), focus).lead().note("each row is a cut");
        for &row in &rows {
            pane = pane.bars(self.row_label(row, marks), self.bars(row, marks));
        }
        mark_splitter(pane, marks).explain(|row, place| self.explain(rows[row.min(rows.len() - 1)], place));
    }

    /// The block that held `q` in this row.
    fn block_in(&self, row: Row, q: State) -> Block {
        let mut block = self.partition.block_of(q);
        while block > row.newest {
            block = self.parent(block);
        }
        block
    }

    fn members_in(&self, row: Row, block: Block) -> impl Iterator<Item = State> {
        self.dfa.states().filter(move |&q| self.block_in(row, q) == block)
    }

    /// The word is found for the halves as they were then, so later cuts do not change it.
    fn row_label(&self, row: Row, marks: &Marks) -> Cell {
        if row.newest == 0 {
            return faint("all states");
        }
        let first_of = |block| self.members_in(row, block).next().unwrap_or(0);
        let word = self.separating_word(first_of(row.newest), first_of(self.parent(row.newest)));
        let word = prose::clipped(&self.dfa.alphabet.show(&word), LONGEST_WORD_DRAWN);
        let role = if marks.fresh == Some(row.newest) { Role::Used } else { Role::Faint };
        cell(format!("cut by {word}")).role(role)
    }

    /// Cuts only move states within their block, so a block of any row lies together in today's order.
    fn bars(&self, row: Row, marks: &Marks) -> Vec<(Range<usize>, Cell)> {
        let is_last_row = row.newest + 1 == self.partition.len();
        let enters = |q: State| is_last_row && marks.shows_preimage && self.is_in_preimage(q);
        let order: Vec<State> = self.partition.at(0..self.dfa.len()).collect();
        let share_a_bar =
            |&p: &State, &q: &State| self.block_in(row, p) == self.block_in(row, q) && enters(p) == enters(q);
        let bar = |states: &[State]| {
            let start = self.partition.place_of(states[0]);
            let block = self.block_in(row, states[0]);
            let is_lit = enters(states[0]) || marks.fresh == Some(block);
            (start..start + states.len(), self.bar_label(row, states).role(Role::Current.when(is_lit)))
        };
        order.chunk_by(share_a_bar).map(bar).collect()
    }

    /// A block that has since been cut has neither a name nor a hue.
    fn bar_label(&self, row: Row, states: &[State]) -> Cell {
        let block = self.block_in(row, states[0]);
        let mut states = states.to_vec();
        states.sort_unstable();
        let names = prose::joined(states.iter().map(|&q| self.dfa.name(q)), " ");
        if states.iter().all(|&q| self.partition.block_of(q) == block) {
            cell(format!("{}: {names}", say_block(block))).group(block)
        } else {
            cell(names)
        }
    }

    fn explain(&self, row: Row, place: usize) -> Sentence {
        let block = self.block_in(row, self.partition.at(place..place + 1).next().unwrap_or(0));
        say!(
            "With {count} {count:block|blocks}, {block} holds {states}.",
            count = row.newest + 1,
            block = say_block(block),
            states = self.dfa.say_set(self.members_in(row, block))
        )
    }

    fn list_line(&self, block: Block, marks: &Marks) -> Cells {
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

/// A brace under one state would have no room for its label.
fn mark_splitter<'s>(pane: PaneBuilder<'s>, marks: &Marks) -> PaneBuilder<'s> {
    let places = marks.splitter_places.clone();
    let label = cell("splitter").group(marks.splitter);
    if places.len() == 1 { pane.pointer(Some(places.start), label) } else { pane.braces([(places, label)]) }
}
