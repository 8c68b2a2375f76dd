//! How many derivations each subexpression has of each factor of a word, and the ways that add up to that.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::count::{Count, Counts};
use crate::engine::Trace;
use crate::model::expr::ExprKind;
use crate::model::{Expr, Regex, Result, Word};

/// A subexpression. Those that are written alike have one row.
pub struct Row {
    pub expr: Expr,
    /// Their rows.
    pub operands: Vec<usize>,
    counts: Counts,
    /// Of a product, the counts of its last factors: of none, of one, of two, and so on.
    tails: Vec<Counts>,
}

/// A subexpression, by its row, and the factor of the word that it reads.
#[derive(Clone)]
pub struct Part {
    pub row: usize,
    pub factor: Range<usize>,
}

/// One way in which a subexpression shares a factor out among its operands.
#[derive(Clone, Default)]
pub struct Way {
    /// Of a union, the branch that is taken, from 0.
    pub branch: Option<usize>,
    pub parts: Vec<Part>,
}

pub struct Chart {
    pub regex: Regex,
    pub word: Word,
    /// The leaves, then each of the others after its operands. The last is the whole expression.
    pub rows: Vec<Row>,
    /// How many rows have their counts.
    pub filled: usize,
    bytes: usize,
}

/// Each once: the leaves, then each of the others after its operands.
pub fn subexpressions(expr: &Expr) -> Vec<Expr> {
    fn visit(expr: &Expr, seen: &mut FxHashMap<Expr, usize>) {
        if !seen.contains_key(expr) {
            expr.operands().iter().for_each(|operand| visit(operand, seen));
            seen.insert(expr.clone(), seen.len());
        }
    }
    let mut seen = FxHashMap::default();
    visit(expr, &mut seen);
    let mut all: Vec<Expr> = seen.keys().cloned().collect();
    all.sort_by_key(|expr| (expr.size() > 1, seen[expr]));
    all
}

impl Chart {
    /// With no count yet. The expression has no complement and no intersection.
    pub fn blank(regex: Regex, word: Word) -> Self {
        let all = subexpressions(&regex.expr);
        let row_of: FxHashMap<&Expr, usize> = all.iter().zip(0..).collect();
        let row = |expr: &Expr| Row {
            expr: expr.clone(),
            operands: expr.operands().iter().map(|operand| row_of[operand]).collect(),
            counts: Counts::default(),
            tails: Vec::new(),
        };
        Self { rows: all.iter().map(row).collect(), regex, word, filled: 0, bytes: 0 }
    }

    /// With all its counts.
    pub fn of(regex: Regex, word: Word, trace: &mut Trace) -> Result<Self> {
        let mut chart = Self::blank(regex, word);
        while chart.filled < chart.rows.len() {
            chart.fill_next(trace)?;
        }
        Ok(chart)
    }

    pub fn fill_next(&mut self, trace: &mut Trace) -> Result<()> {
        let length = self.word.len();
        let Row { expr, operands, .. } = &self.rows[self.filled];
        let mut operands: Vec<&Counts> = operands.iter().map(|&row| &self.rows[row].counts).collect();
        let mut tails = Vec::new();
        let mut bytes = self.bytes;
        let counts = match expr.kind() {
            ExprKind::Epsilon => Counts::of_epsilon(length, trace)?,
            ExprKind::Union(_) => Counts::sum(&operands, trace)?,
            ExprKind::Optional(_) => Counts::sum(&[operands[0], &Counts::of_epsilon(length, trace)?], trace)?,
            ExprKind::Plus(_) if !expr.is_nullable() => operands[0].star(trace)?.without_epsilon(),
            ExprKind::Star(_) | ExprKind::Plus(_) => operands[0].star(trace)?,
            ExprKind::Concat(_) => {
                let mut tail = Counts::of_epsilon(length, trace)?;
                while let Some(factor) = operands.pop() {
                    bytes += tail.bytes;
                    trace.limits().check_bytes(bytes, "the table of counts")?;
                    let longer = factor.product(&tail, trace)?;
                    tails.push(std::mem::replace(&mut tail, longer));
                }
                tail
            }
            _ => {
                let is_letter = |index: usize| self.word.letters[index] < self.regex.alphabet.len();
                Counts::of_letters(length, |at| is_letter(at) && expr.matches(self.word.name(at)), trace)?
            }
        };
        self.bytes = bytes + counts.bytes;
        self.rows[self.filled].counts = counts;
        self.rows[self.filled].tails = tails;
        self.filled += 1;
        trace.limits().check_bytes(self.bytes, "the table of counts")
    }

    /// The whole expression, on the whole word.
    pub fn whole(&self) -> Part {
        Part { row: self.rows.len() - 1, factor: 0..self.word.len() }
    }

    /// None if it has no derivation.
    pub fn count(&self, part: &Part) -> Option<&Count> {
        self.rows[part.row].counts.get(&part.factor)
    }

    /// How many derivations go that way.
    pub fn weight(&self, way: &Way) -> Count {
        way.parts.iter().filter_map(|part| self.count(part)).fold(Count::one(), |all, count| all.times(count))
    }

    /// The first ways that lead to a derivation. Earlier parts take as much as they can.
    pub fn ways(&self, part: &Part, most: usize) -> Vec<Way> {
        if self.count(part).is_none() {
            return Vec::new();
        }
        let Row { expr, operands, .. } = &self.rows[part.row];
        let through = |branch: Option<usize>, row: usize| {
            let inner = Part { row, ..part.clone() };
            self.count(&inner).is_some().then(|| Way { branch, parts: vec![inner] })
        };
        match expr.kind() {
            ExprKind::Union(_) => {
                let branches = operands.iter().enumerate();
                branches.filter_map(|(branch, &row)| through(Some(branch), row)).take(most).collect()
            }
            ExprKind::Optional(_) => {
                let skipped = part.factor.is_empty().then(Way::default);
                skipped.into_iter().chain(through(None, operands[0])).take(most).collect()
            }
            ExprKind::Concat(_) => self.cuts(part, most),
            ExprKind::Star(_) | ExprKind::Plus(_) => self.turns(part, most),
            _ => vec![Way::default()],
        }
    }

    /// The cuts into turns that read something, and then the first of them with ever more that do not.
    fn turns(&self, part: &Part, most: usize) -> Vec<Way> {
        let Row { expr, operands, .. } = &self.rows[part.row];
        let mut ways = self.cuts(part, most);
        if self.rows[operands[0]].expr.is_nullable() {
            let empty_turn = Part { row: operands[0], factor: part.factor.end..part.factor.end };
            if part.factor.is_empty() && matches!(expr.kind(), ExprKind::Plus(_)) {
                ways[0].parts.push(empty_turn.clone());
            }
            let mut longer = ways[0].clone();
            while ways.len() < most {
                longer.parts.push(empty_turn.clone());
                ways.push(longer.clone());
            }
        }
        ways
    }

    /// What may follow the first `taken` parts of a cut, shortest first. None if the cut is whole.
    fn next_parts(&self, whole: &Part, taken: &[Part]) -> Option<Vec<Part>> {
        let Row { expr, operands, counts, tails } = &self.rows[whole.row];
        let start = taken.last().map_or(whole.factor.start, |part| part.factor.end);
        let end = whole.factor.end;
        let parts = |row: usize, can_go_on: &dyn Fn(usize) -> bool| {
            let cuts = self.rows[row].counts.ends(start).filter(|&cut| can_go_on(cut));
            cuts.map(|cut| Part { row, factor: start..cut }).collect()
        };
        if matches!(expr.kind(), ExprKind::Concat(_)) {
            let &row = operands.get(taken.len())?;
            let tail = &tails[operands.len() - taken.len() - 1];
            return Some(parts(row, &|cut| tail.get(&(cut..end)).is_some()));
        }
        let can_go_on = |cut: usize| cut > start && (cut == end || counts.get(&(cut..end)).is_some());
        (start < end).then(|| parts(operands[0], &can_go_on))
    }

    /// Depth first. The counts say which parts can be followed up, so there is no dead end.
    fn cuts(&self, whole: &Part, most: usize) -> Vec<Way> {
        let mut ways = Vec::new();
        let mut taken: Vec<Part> = Vec::new();
        let mut untried: Vec<Vec<Part>> = Vec::new();
        while ways.len() < most {
            match self.next_parts(whole, &taken) {
                Some(parts) => untried.push(parts),
                None => ways.push(Way { branch: None, parts: taken.clone() }),
            }
            while untried.last().is_some_and(Vec::is_empty) {
                untried.pop();
            }
            let Some(next) = untried.last_mut().and_then(Vec::pop) else { break };
            taken.truncate(untried.len() - 1);
            taken.push(next);
        }
        ways
    }
}
