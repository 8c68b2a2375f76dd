//! The calculation of one node, as a table: a union's branches, a product's pairs, a star's powers.

use rustc_hash::FxHashSet;

use super::first_words::Words;
use super::{Event, Meaning, WORDS_DRAWN};
use crate::algorithms::expressions::ROOT;
use crate::engine::{Cell, Cells, Heading, Role, Scene, cell, faint};
use crate::model::expr::ExprKind;
use crate::model::{Symbol, prose};

const MOST_ROWS: usize = 5;
/// The words of a row go on while they have no more letters than this in all.
const LETTERS_IN_A_ROW: usize = 22;
const LONGEST_STUB: usize = 14;
const LONGEST_WORD: usize = 16;

struct Row {
    stub: Cell,
    cells: Cells,
}

#[derive(Default)]
struct Working {
    title: String,
    head: Cells,
    rows: Vec<Row>,
    has_more_rows: bool,
}

impl Meaning<'_> {
    fn word_cell(&self, word: &[Symbol]) -> Cell {
        cell(prose::clipped(&self.tree.regex.alphabet.show(word), LONGEST_WORD))
    }

    /// How many of the words a row has room for, if each comes after `prefix` letters.
    fn fitting(&self, words: &Words, prefix: usize) -> usize {
        let mut letters = 0;
        let fits = |word: &&Vec<Symbol>| {
            letters += prefix + word.len();
            letters <= LETTERS_IN_A_ROW
        };
        words.iter().take(WORDS_DRAWN.min(self.wanted)).take_while(fits).count().max(words.len().min(1))
    }

    /// The first `count` words, each after `prefix`.
    fn cells(&self, prefix: &[Symbol], words: &Words, count: usize) -> Cells {
        let mut cells: Cells =
            words[..count].iter().map(|word| self.word_cell(&[prefix, word].concat())).collect();
        if count < words.len() {
            cells.push(faint("…"));
        } else if words.is_empty() {
            cells.push(faint("∅"));
        }
        cells
    }

    fn row(&self, stub: Cell, words: &Words) -> Row {
        Row { stub, cells: self.cells(&[], words, self.fitting(words, 0)) }
    }

    fn node_row(&self, node: usize, group: Option<usize>) -> Row {
        self.row(
            cell(prose::clipped(&self.tree.show(node), LONGEST_STUB)).group(group),
            &self.languages[node],
        )
    }

    fn leaves(&self) -> Working {
        let mut seen = FxHashSet::default();
        let mut leaves = (0..self.tree.len())
            .filter(|&node| self.tree.expr(node).size() == 1 && seen.insert(self.tree.expr(node)));
        let rows = leaves.by_ref().take(MOST_ROWS).map(|leaf| self.node_row(leaf, None)).collect();
        Working { title: "Leaves".into(), rows, has_more_rows: leaves.next().is_some(), head: Vec::new() }
    }

    fn branches(&self, node: usize) -> Working {
        let children = self.tree.children(node).take(MOST_ROWS).enumerate();
        let mut rows: Vec<Row> = children.map(|(index, child)| self.node_row(child, Some(index))).collect();
        let expr = self.tree.expr(node);
        if matches!(expr.kind(), ExprKind::Optional(_)) {
            rows.push(self.row(cell("or not"), &vec![Vec::new()]));
        }
        let has_more_rows = expr.operands().len() > MOST_ROWS;
        Working { title: "Branches".into(), rows, has_more_rows, head: Vec::new() }
    }

    fn pairs(&self, node: usize, factors: usize) -> Working {
        let left = &self.earlier_factors[..self.earlier_factors.len().min(MOST_ROWS).min(self.wanted)];
        let right = &self.languages[self.tree.children(node).nth(factors - 1).unwrap_or(node)];
        let count = self.fitting(right, left.last().map_or(0, Vec::len));
        let row = |prefix: &Vec<Symbol>| Row {
            stub: self.word_cell(prefix).group((factors == 2).then_some(0)),
            cells: self.cells(prefix, right, count),
        };
        let mut rows: Vec<Row> = left.iter().map(row).collect();
        if rows.is_empty() {
            rows.push(Row { stub: faint("∅"), cells: Vec::new() });
        }
        Working {
            title: "Row, then column".into(),
            head: self.cells(&[], right, count).into_iter().map(|word| word.group(factors - 1)).collect(),
            rows,
            has_more_rows: left.len() < self.earlier_factors.len(),
        }
    }

    fn star_powers(&self, node: usize) -> Working {
        let least = usize::from(matches!(self.tree.expr(node).kind(), ExprKind::Plus(_)));
        let row =
            |(exponent, words)| self.row(cell(format!("L{}", prose::superscript(exponent))).group(0), words);
        Working {
            title: format!("Powers of L({})", prose::clipped(&self.tree.show(node + 1), LONGEST_STUB)),
            rows: self.powers.iter().enumerate().skip(least).map(row).collect(),
            has_more_rows: true,
            head: Vec::new(),
        }
    }

    /// A row for each length.
    fn by_length(&self) -> Working {
        let language = &self.languages[ROOT];
        let mut lengths = language.chunk_by(|one, other| one.len() == other.len());
        let row = |words: &[Vec<Symbol>]| {
            self.row(faint(words[0].len()), &words[..words.len().min(WORDS_DRAWN + 1)].to_vec())
        };
        let mut rows: Vec<Row> = lengths.by_ref().take(MOST_ROWS).map(row).collect();
        let has_more_rows = lengths.next().is_some() || language.len() > self.wanted;
        if rows.is_empty() {
            rows.push(self.row(cell(""), language));
        }
        Working { title: "Words by length".into(), rows, has_more_rows, head: Vec::new() }
    }

    pub(super) fn draw_working(&self, event: Event, scene: &mut Scene) {
        let Working { title, head, mut rows, has_more_rows } = match event {
            Event::Leaves => self.leaves(),
            Event::Union(node) => self.branches(node),
            Event::Product { node, factors } => self.pairs(node, factors),
            Event::Star(node) => self.star_powers(node),
            Event::Done => self.by_length(),
        };
        if has_more_rows {
            rows.push(Row { stub: faint("…"), cells: Vec::new() });
        }
        let columns = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).max(head.len());
        let at = |cells: &Cells, column: usize| cells.get(column).cloned().unwrap_or_default();
        let mut seen = FxHashSet::default();
        let first_time = |row: usize, column: usize| {
            let word = at(&rows[row].cells, column);
            let is_repeat = event != Event::Leaves && !seen.insert(word.text.clone());
            if is_repeat { word.role(Role::Faint) } else { word }
        };
        let mut pane = scene.table(Heading::with_title("working", title), (rows.len(), columns), (0, 0));
        if !head.is_empty() {
            pane = pane.head(|column| at(&head, column));
        }
        pane.stub(|row| rows[row].stub.clone()).cells(first_time);
    }
}
