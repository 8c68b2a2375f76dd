//! Derivations as Bégay draws them, with braces under the word; and the ways to cut a factor, as bars.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::chart::{Chart, Part, Way};
use super::derivation::Derivation;
use crate::engine::{
    Cell, Cells, Heading, PaneBuilder, Role, Scene, Sentence, ToValue, Value, cell, faint, say,
};
use crate::model::expr::ExprKind;
use crate::model::prose;
use crate::views::Labelled;

const MOST_ROWS_OF_BRACES: usize = 10;
/// Of an expression on a brace or a bar, in characters.
const LONGEST_LABEL: usize = 20;
/// Tiles are widened for their braces' labels as long as the row stays within so many characters.
const WIDEST_ROW: usize = 72;
/// What a brace takes besides its label.
const BRACE_ENDS: usize = 2;
/// No frame holds more columns of strips, on either side of the one in its middle.
const REACH: usize = 160;

impl Chart {
    pub fn show_row(&self, row: usize) -> String {
        self.regex.show_up_to(&self.rows[row].expr, LONGEST_LABEL)
    }

    /// A subexpression's hue is its row.
    pub fn say_row(&self, row: usize) -> Value {
        self.regex.say(&self.rows[row].expr).group(row)
    }

    /// `ab·ε·b`.
    pub fn say_cut<'a>(&self, parts: impl IntoIterator<Item = &'a Part>) -> Value {
        let mut parts = parts.into_iter().peekable();
        if parts.peek().is_none() {
            return say!("no turn").to_value();
        }
        Value::joined(parts.map(|part| self.word.say_factor(part.factor.clone()).group(part.row)), "·")
    }

    /// What a subexpression does in two ways with one factor.
    pub fn tell_two_ways(&self, part: &Part, [one, other]: [&Way; 2]) -> Sentence {
        let row = &self.rows[part.row];
        let expression = self.say_row(part.row);
        let factor = self.word.say_factor(part.factor.clone());
        let has_empty_turn = |way: &Way| way.parts.iter().any(|turn| turn.factor.is_empty());
        match (row.expr.kind(), one.branch.zip(other.branch)) {
            (_, Some((first, second))) => say!(
                "{expression} has {factor} in branch {first}, {one}, and in branch {second}, {other}.",
                expression,
                factor,
                first = first + 1,
                one = self.say_row(row.operands[first]),
                second = second + 1,
                other = self.say_row(row.operands[second])
            ),
            (ExprKind::Optional(_), _) => say!(
                "{expression} gives ε by skipping {operand}, and also by taking it.",
                expression,
                operand = self.say_row(row.operands[0])
            ),
            (ExprKind::Star(_) | ExprKind::Plus(_), _) if has_empty_turn(one) || has_empty_turn(other) => {
                say!(
                    "{operand} has ε, so {expression} can read {factor} with any number of empty turns.",
                    operand = self.say_row(row.operands[0]),
                    expression,
                    factor
                )
            }
            _ => say!(
                "{expression} can cut {factor} as {one} and as {other}.",
                expression,
                factor,
                one = self.say_cut(&one.parts),
                other = self.say_cut(&other.parts)
            ),
        }
    }

    /// The word, with a row of bars for each of the ways to read a part. Empty pieces have no bar.
    pub fn draw_ways<'s>(
        &self,
        scene: &'s mut Scene,
        heading: Heading,
        part: Option<&Part>,
        ways: &[Way],
    ) -> PaneBuilder<'s> {
        let factor = part.map_or(0..0, |part| part.factor.clone());
        let letter = |index: usize| {
            if index < self.word.len() {
                cell(self.word.name(index)).role(Role::Used.when(factor.contains(&index)))
            } else {
                faint("ε")
            }
        };
        let mut pane = scene.strips(heading, self.word.len().max(1), factor.start).strip("", letter);
        let is_empty = self.word.letters.is_empty();
        for way in ways {
            let bar = |part: &Part| {
                let columns = if is_empty { 0..1 } else { part.factor.clone() };
                (columns, cell(self.show_row(part.row)).group(part.row))
            };
            let pieces = if is_empty { 1 } else { 2 * REACH };
            let weight = prose::clipped(&self.weight(way).to_string(), LONGEST_LABEL);
            pane = pane.bars(faint(format!("×{weight}")), way.parts.iter().take(pieces).map(bar));
        }
        pane
    }
}

/// A derivation, laid out.
struct Braces<'a> {
    chart: &'a Chart,
    lit: Option<&'a Derivation>,
    /// The word's letters, and an ε for each part that reads nothing.
    tiles: Cells,
    /// From the innermost.
    rows: Vec<Vec<Labelled>>,
    focus: usize,
}

impl Braces<'_> {
    /// A star says how many turns it takes, and a union which branch if it has a choice.
    fn label(&self, derivation: &Derivation) -> Cell {
        let chart = self.chart;
        let row = &chart.rows[derivation.part.row];
        let text = match (row.expr.kind(), derivation.branch) {
            (ExprKind::Star(operand) | ExprKind::Plus(operand) | ExprKind::Optional(operand), _) => {
                let base = chart.show_row(row.operands[0]);
                let turns = prose::superscript(derivation.children.len());
                if operand.size() == 1 { format!("{base}{turns}") } else { format!("({base}){turns}") }
            }
            (_, Some(branch)) if chart.ways(&derivation.part, 2).len() > 1 => {
                format!("{} #{}", chart.show_row(derivation.part.row), branch + 1)
            }
            _ => chart.show_row(derivation.part.row),
        };
        let is_lit = self.lit.is_some_and(|lit| std::ptr::eq(lit, derivation));
        cell(text).group(derivation.part.row).role(Role::Current.when(is_lit))
    }

    /// Returns how many rows of braces it takes.
    fn lay_out(&mut self, derivation: &Derivation) -> usize {
        let expr = &self.chart.rows[derivation.part.row].expr;
        let first = self.tiles.len();
        if expr.is_position() {
            self.tiles.push(cell(self.chart.word.name(derivation.part.factor.start)));
        } else if derivation.children.is_empty() {
            self.tiles.push(faint("ε"));
        }
        if matches!(expr.kind(), ExprKind::Letter(_) | ExprKind::Epsilon) {
            return 0;
        }
        let inner_rows = derivation.children.iter().map(|child| self.lay_out(child)).max().unwrap_or(0);
        let columns: Range<usize> = first..self.tiles.len();
        if self.lit.is_some_and(|lit| std::ptr::eq(lit, derivation)) {
            self.focus = first;
        }
        if inner_rows < MOST_ROWS_OF_BRACES {
            self.rows.resize(self.rows.len().max(inner_rows + 1), Vec::new());
            let label = self.label(derivation);
            self.rows[inner_rows].push((columns, label));
        }
        inner_rows + 1
    }

    /// On paper a tile is as narrow as its letter, and the labels under it would run into each other.
    fn widen_tiles(&mut self) {
        let mut widths: Vec<usize> = self.tiles.iter().map(|tile| tile.text.width()).collect();
        for (columns, label) in self.rows.iter().flatten() {
            let gaps = columns.len() - 1;
            let least = (label.text.width() + BRACE_ENDS).saturating_sub(gaps).div_ceil(columns.len());
            widths[columns.clone()].iter_mut().for_each(|width| *width = least.max(*width));
        }
        if widths.iter().sum::<usize>() + widths.len() <= WIDEST_ROW {
            for (tile, width) in self.tiles.iter_mut().zip(widths) {
                tile.text = prose::centred(&tile.text, width);
            }
        }
    }
}

impl Derivation {
    /// `lit` is one of its own parts.
    pub fn draw<'s>(
        &self,
        scene: &'s mut Scene,
        heading: Heading,
        chart: &Chart,
        lit: Option<&Self>,
    ) -> PaneBuilder<'s> {
        let mut braces = Braces { chart, lit, tiles: Vec::new(), rows: Vec::new(), focus: 0 };
        let height = braces.lay_out(self);
        braces.widen_tiles();
        let Braces { tiles, rows, focus, .. } = braces;
        let pane = scene.strips(heading, tiles.len(), focus).strip("", |column| tiles[column].clone());
        let note = if height > MOST_ROWS_OF_BRACES { "the inner parts only" } else { "" };
        rows.into_iter().fold(pane, PaneBuilder::braces).note(note)
    }

    /// How it and another of the same word differ first.
    pub fn tell_parting(&self, other: &Self, chart: &Chart) -> Sentence {
        let Some(parted) = self.parting(other) else { return Sentence::default() };
        let [one, other] = parted.map(|derivation| Way {
            branch: derivation.branch,
            parts: derivation.children.iter().map(|child| child.part.clone()).collect(),
        });
        chart.tell_two_ways(&parted[0].part, [&one, &other])
    }
}

/// One or two derivations of a word. Where two part is lit.
pub fn draw_side_by_side(scene: &mut Scene, chart: &Chart, derivations: &[Derivation]) {
    const ONLY: Heading = Heading::new("derivation", "Derivation");
    const ONE: Heading = Heading::new("derivation", "One derivation");
    const OTHER: Heading = Heading::new("second-derivation", "Another");
    match derivations {
        [] => {}
        [only] => {
            only.draw(scene, ONLY, chart, None).lead();
            scene.summarise(|notes| notes.result(ONLY));
        }
        [one, other, ..] => {
            let parted = one.parting(other);
            one.draw(scene, ONE, chart, parted.map(|[part, _]| part));
            other.draw(scene, OTHER, chart, parted.map(|[_, part]| part));
            scene.summarise(|notes| [ONE, OTHER].into_iter().for_each(|pane| notes.result(pane)));
        }
    }
}
