//! Where each letter leads from the nodes nearest the root, with the failures followed in advance.
//!
//! A letter is known by a code of one byte. A move is one word, which holds the start of its target's row, so
//! that the next move is an addition and a read away.

use super::Machine;
use crate::model::{Node, Text};

/// The table has a cell for so many bytes of the text, so that it costs less than reading that does.
const BYTES_PER_CELL: usize = 16;
const FEWEST_CELLS: usize = 256;
const MOST_CELLS: usize = 1 << (u32::BITS - Move::ROW_SHIFT);

// An ASCII letter is its own code. The first other letters of the patterns have the next ones.
const FIRST_WIDE_CODE: u8 = 128;
/// For the letters of the patterns that are left over.
const LEFT_OVER: u8 = 254;
/// For the other letters that are not ASCII.
const IN_NO_PATTERN: u8 = 255;

// The letters of the patterns have the columns after these two.
const NO_PATTERN_COLUMN: u8 = 0;
const LEFT_OVER_COLUMN: u8 = 1;

/// What reading one letter does. From the lowest bit: its failures, two flags, and its target's row.
#[derive(Clone, Copy, Default)]
pub struct Move(u32);

impl Move {
    const FAILURES: u32 = 63;
    const REPORTS: u32 = 64;
    /// It is too large for the table, and leads to the root for want of better.
    const UNKNOWN: u32 = 128;
    const ROW_SHIFT: u32 = 8;

    fn new(row: usize, reports: bool) -> Self {
        Self((row as u32) << Self::ROW_SHIFT | if reports { Self::REPORTS } else { 0 })
    }

    fn after_a_failure(self) -> Self {
        Self(if self.0 & Self::FAILURES == Self::FAILURES { Self::UNKNOWN } else { self.0 + 1 })
    }

    /// Where its target's row starts. The root's starts at 0.
    #[inline]
    pub fn row(self) -> u32 {
        self.0 >> Self::ROW_SHIFT
    }

    /// How many failure links it follows.
    #[inline]
    pub fn failures(self) -> u32 {
        self.0 & Self::FAILURES
    }

    pub fn is_known(self) -> bool {
        self.0 & Self::UNKNOWN == 0
    }

    /// Whether all are known, and no pattern ends at any. With no branch, it reads several at a time.
    #[inline]
    pub fn are_quiet(moves: &[Self]) -> bool {
        moves.iter().fold(0, |bits, next| bits | next.0) & (Self::REPORTS | Self::UNKNOWN) == 0
    }
}

/// A row for each of the first nodes in breadth-first order, which are those where a search spends its time.
pub struct Moves {
    /// The letters of the patterns that are not ASCII, in order.
    wide_letters: Vec<String>,
    /// For each code.
    columns: [u8; 256],
    width: u32,
    /// For each row.
    nodes: Vec<Node>,
    cells: Vec<Move>,
}

impl Moves {
    /// The trie must have its links.
    pub(super) fn of(machine: &Machine) -> Self {
        let mut moves = Self::with_columns(machine.dictionary.trie.text);
        moves.fill(machine, (machine.source.len() / BYTES_PER_CELL).clamp(FEWEST_CELLS, MOST_CELLS));
        moves
    }

    fn with_columns(patterns: &Text) -> Self {
        let letters: Vec<String> =
            patterns.alphabet().into_iter().map(|letter| patterns.spelling(letter)).collect();
        let mut moves = Self {
            wide_letters: letters.iter().filter(|letter| !letter.is_ascii()).cloned().collect(),
            columns: [NO_PATTERN_COLUMN; 256],
            width: u32::from(LEFT_OVER_COLUMN) + 1,
            nodes: vec![Node::ROOT],
            cells: Vec::new(),
        };
        moves.columns[usize::from(LEFT_OVER)] = LEFT_OVER_COLUMN;
        for letter in &letters {
            let code = moves.code(letter);
            if code != LEFT_OVER {
                moves.columns[usize::from(code)] = moves.width as u8;
                moves.width += 1;
            }
        }
        moves
    }

    /// A node's row is that of its failure, with one failure more, but for its own edges.
    fn fill(&mut self, machine: &Machine, most_cells: usize) {
        let trie = &machine.dictionary.trie;
        let width = self.width as usize;
        let reports = |node| machine.patterns_ending(node).next().is_some();
        let mut row_of = vec![0u32; trie.len()];
        self.cells.reserve_exact(most_cells.min(trie.len() * width));
        while let Some(&node) = self.nodes.get(self.cells.len() / width) {
            let row = self.cells.len();
            if node == Node::ROOT {
                self.cells.resize(width, Move::new(0, reports(node)));
                self.cells[usize::from(LEFT_OVER_COLUMN)] = Move(Move::UNKNOWN);
            } else {
                let failure_row = row_of[trie.link(node).index()] as usize;
                self.cells.extend_from_within(failure_row..failure_row + width);
                for cell in &mut self.cells[row..] {
                    *cell = cell.after_a_failure();
                }
            }
            for child in trie.children(node) {
                let code = self.code(&trie.text.spelling(machine.last_letter(child)));
                let child_row = self.nodes.len() * width;
                let mut edge = Move(Move::UNKNOWN);
                if code != LEFT_OVER && child_row + width <= most_cells {
                    self.nodes.push(child);
                    row_of[child.index()] = child_row as u32;
                    edge = Move::new(child_row, reports(child));
                }
                self.cells[row + usize::from(self.columns[usize::from(code)])] = edge;
            }
        }
    }

    #[inline]
    pub fn code(&self, letter: &str) -> u8 {
        if let &[ascii] = letter.as_bytes() {
            return ascii;
        }
        let code = |rank: usize| (usize::from(FIRST_WIDE_CODE) + rank).min(LEFT_OVER.into()) as u8;
        self.wide_letters.binary_search_by(|known| known.as_str().cmp(letter)).map_or(IN_NO_PATTERN, code)
    }

    #[inline]
    pub fn get(&self, row: u32, code: u8) -> Move {
        self.cells[(row + u32::from(self.columns[usize::from(code)])) as usize]
    }

    #[inline]
    pub fn node(&self, row: u32) -> Node {
        self.nodes[(row / self.width) as usize]
    }
}
