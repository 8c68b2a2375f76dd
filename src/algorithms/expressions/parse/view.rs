//! The table of counts, with the cuts of one factor under the word; then the derivations.

use super::braces::draw_side_by_side;
use super::chart::{Part, Way};
use super::count::Count;
use super::{Event, LONGEST_WITH_ALL_FACTORS, Parse};
use crate::engine::{
    Heading, Line, PaneBuilder, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, pseudo_code,
    say,
};
use crate::model::expr::ExprKind;
use crate::model::prose;
use crate::views;

const COUNTS: Heading = Heading::new("counts", "Derivations of each factor");
const MOST_WAYS: usize = 3;
/// Of a count or a factor in the table, in characters.
const WIDEST_CELL: usize = 12;
const MOST_PIECES_LIT: usize = 40;
const MOST_FACTORS_ASKED: usize = 6;

pseudo_code!(mod line {
    LEAF: "a leaf gives its own word in one way",
    UNION: "e+f: add the counts of the branches",
    PRODUCT: "e·f: multiply along a cut; add the cuts",
    STAR: "e*: likewise over turns; ∞ if e has ε",
    DERIVE: "follow the counts down to a derivation",
    DONE: "the answer is the count of the whole word",
});

fn say_count(count: Option<&Count>) -> Value {
    match count {
        None => Value::number(0),
        Some(Count::Infinite) => Value::formula("∞"),
        Some(count) => Value::number(count),
    }
}

impl Parse {
    fn part(&self, row: usize, column: usize) -> Part {
        Part { row, factor: self.columns[column].clone() }
    }

    fn matched_columns(&self, row: usize) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&column| self.chart.count(&self.part(row, column)).is_some())
    }

    /// The column that a step works out in full: the word itself, or else the longest factor of those with
    /// the most derivations.
    fn worked_column(&self, row: usize) -> Option<usize> {
        let last = self.columns.len() - 1;
        self.matched_columns(row)
            .max_by_key(|&column| (column == last, self.chart.count(&self.part(row, column))))
    }

    fn tell_row(&self, row: usize) -> Sentence {
        let chart = &self.chart;
        let expression = chart.say_row(row);
        let Some(column) = self.worked_column(row) else {
            return say!("{expression} gives none of the factors in the table.", expression);
        };
        let part = self.part(row, column);
        let count = say_count(chart.count(&part));
        let ways = chart.ways(&part, MOST_WAYS + 1);
        let more = (ways.len() > MOST_WAYS).then(|| Value::formula("…"));
        let ways = &ways[..ways.len().min(MOST_WAYS)];
        let weights = ways.iter().map(|way| say_count(Some(&chart.weight(way))));
        let sum = if ways.len() == 1 {
            count
        } else {
            say!("{terms} = {count}", terms = Value::joined(weights.chain(more.clone()), " + "), count)
                .to_value()
        };
        self.tell_sum(&part, ways, more, sum)
    }

    /// `more` stands for the ways that are left out.
    fn tell_sum(&self, part: &Part, ways: &[Way], more: Option<Value>, sum: Value) -> Sentence {
        let chart = &self.chart;
        let row = part.row;
        let expression = chart.say_row(row);
        let factor = chart.word.say_factor(part.factor.clone());
        let operands = &chart.rows[row].operands;
        match chart.rows[row].expr.kind() {
            ExprKind::Union(_) => say!(
                "{expression} adds up its branches. It gives {factor} by {branches}, so the count is {sum}.",
                expression,
                factor,
                branches = Value::list(ways.iter().map(|way| chart.say_row(way.parts[0].row)).chain(more)),
                sum
            ),
            ExprKind::Optional(_) => say!(
                "{expression} has the derivations of {operand}, and one more of ε. For {factor} the count \
                 is {sum}.",
                expression,
                operand = chart.say_row(operands[0]),
                factor,
                sum
            ),
            ExprKind::Star(inner) | ExprKind::Plus(inner) if inner.is_nullable() => say!(
                "{operand} has ε, so {expression} can add empty turns without end. Whatever it gives, such \
                 as {factor}, it gives in infinitely many ways.",
                operand = chart.say_row(operands[0]),
                expression,
                factor
            ),
            ExprKind::Star(_) if part.factor.is_empty() => {
                say!("{expression} gives only ε here, in one way: by taking no turn.", expression)
            }
            _ if ways.len() == 1 => say!(
                "{expression} can cut {factor} only as {cut}, so its count is the product of the pieces' \
                 counts: {terms} = {sum}.",
                expression,
                factor,
                cut = chart.say_cut(&ways[0].parts),
                terms = Value::joined(ways[0].parts.iter().map(|piece| say_count(chart.count(piece))), " × "),
                sum
            ),
            _ => say!(
                "{expression} cuts {factor} as {cuts}. The counts of a cut's pieces multiply, and the cuts \
                 add up to {sum}.",
                expression,
                factor,
                cuts = Value::joined(ways.iter().map(|way| chart.say_cut(&way.parts)).chain(more), " or "),
                sum
            ),
        }
    }

    pub(super) fn tell_count(&self) -> Sentence {
        let whole = self.chart.whole();
        let word = self.chart.word.say();
        let expression = self.chart.say_row(whole.row);
        match self.chart.count(&whole) {
            None => {
                say!("{word} has no derivation by {expression}: it is not in the language.", word, expression)
            }
            Some(Count::Infinite) => {
                say!("{word} has infinitely many derivations by {expression}.", word, expression)
            }
            Some(count) if count.is_one() => {
                say!("{word} has exactly one derivation by {expression}.", word, expression)
            }
            count => say!(
                "{word} has {count} derivations by {expression}.",
                word,
                count = say_count(count),
                expression
            ),
        }
    }

    fn tell_derivation(&self, rank: usize) -> Sentence {
        let Some(before) = rank.checked_sub(1) else {
            return say!(
                "Derivation 1 of {word} takes the first branch that works, and makes each piece as long as \
                 it can be.",
                word = self.chart.word.say()
            );
        };
        let parting = self.derivations[before].tell_parting(&self.derivations[rank], &self.chart);
        say!("Derivation {number} differs from the one before.", number = rank + 1).then(parting)
    }

    fn tell_result(&self) -> Sentence {
        match &self.derivations[..] {
            [one, other, ..] => self.tell_count().then(one.tell_parting(other, &self.chart)),
            _ => self.tell_count(),
        }
    }

    fn explain(&self, row: usize, column: usize) -> Sentence {
        let part = self.part(row, column);
        let expression = self.chart.say_row(row);
        if row >= self.chart.filled {
            return say!("The derivations by {expression} are not counted yet.", expression);
        }
        say!(
            "The number of derivations of {factor} by {expression} is {count}.",
            factor = self.chart.word.say_factor(part.factor.clone()),
            expression,
            count = say_count(self.chart.count(&part))
        )
    }

    fn ask(&self, row: usize, scene: &mut Scene) {
        let chart = &self.chart;
        let expression = chart.say_row(row);
        let worked = self.worked_column(row).map(|column| self.part(row, column));
        let is_simple = worked.as_ref().and_then(|part| chart.count(part)).is_none_or(Count::is_one);
        let is_whole = row == chart.whole().row;
        let matched: Vec<usize> = self.matched_columns(row).take(MOST_FACTORS_ASKED + 1).collect();
        let can_list = matched.len() <= MOST_FACTORS_ASKED && chart.word.len() <= LONGEST_WITH_ALL_FACTORS;
        if is_simple && !is_whole && can_list {
            let question = say!(
                "Which factors of {word} does {expression} give? Answer with a set; ε is a factor too.",
                word = chart.word.say(),
                expression
            );
            let factors = matched.iter().map(|&column| chart.word.say_factor(self.columns[column].clone()));
            let hint = say!("Go through the table's columns, and try to build each from the operands' rows.");
            return scene.ask(question, Value::set(factors)).hint(hint);
        }
        let part = worked.filter(|_| !is_whole).unwrap_or(Part { row, ..chart.whole() });
        let question = say!(
            "How many derivations does {factor} have by {expression}? Answer with a number, or inf.",
            factor = chart.word.say_factor(part.factor.clone()),
            expression
        );
        let count = chart.count(&part);
        let spellings =
            ["infinite", "infinity", "infini"].into_iter().filter(|_| count == Some(&Count::Infinite));
        let hint = match chart.rows[row].expr.kind() {
            ExprKind::Union(_) | ExprKind::Optional(_) => say!("Each choice brings its own derivations."),
            ExprKind::Concat(_) => say!("Try every cut, with a piece for each factor. A piece may be empty."),
            _ => say!("Try every cut into turns, and see whether a turn can read nothing."),
        };
        scene.ask(question, say_count(count)).or(spellings.map(String::from)).hint(hint);
    }

    /// The column `worked` of the new row is lit, and so are the parts that its count is made from.
    fn draw_counts<'s>(
        &self,
        scene: &'s mut Scene,
        new_row: Option<usize>,
        worked: Option<usize>,
        used: &[Part],
    ) -> PaneBuilder<'s> {
        let chart = &self.chart;
        let letters = |part: &Part| &chart.word.letters[part.factor.clone()];
        let entry = |row: usize, column: usize| {
            let part = self.part(row, column);
            let is_worked = new_row == Some(row) && worked == Some(column);
            let Some(count) = chart.count(&part) else {
                let role = Role::Current.when(is_worked).or(Role::Faint);
                return cell(if is_worked {
                    "0"
                } else if row < chart.filled {
                    "·"
                } else {
                    ""
                })
                .role(role);
            };
            let is_used = used.iter().any(|piece| piece.row == row && letters(piece) == letters(&part));
            let role = Role::Current.when(is_worked).or(Role::Used.when(is_used));
            cell(prose::clipped(&count.to_string(), WIDEST_CELL)).group(row).role(role)
        };
        let head = |column: usize| {
            let factor = self.columns[column].clone();
            let is_long = factor.len() > WIDEST_CELL;
            cell(if is_long { format!("1..{}", factor.end) } else { chart.word.show_factor(factor) })
        };
        let stub = |row: usize| {
            if row < chart.filled { cell(chart.show_row(row)).group(row) } else { faint(chart.show_row(row)) }
        };
        let note = if chart.word.len() > LONGEST_WITH_ALL_FACTORS { "prefixes only" } else { "" };
        scene
            .table(
                COUNTS,
                (chart.rows.len(), self.columns.len()),
                (new_row.unwrap_or(0), worked.unwrap_or(0)),
            )
            .head(head)
            .stub(stub)
            .cells(entry)
            .note(note)
            .explain(|row, column| self.explain(row, column))
    }

    fn draw_counting(&self, row: Option<usize>, scene: &mut Scene) {
        let column = row.and_then(|row| self.worked_column(row));
        let part = row.zip(column).map(|(row, column)| self.part(row, column));
        let ways = part.as_ref().map_or(Vec::new(), |part| self.chart.ways(part, MOST_WAYS));
        let used: Vec<Part> = ways.iter().flat_map(|way| &way.parts).take(MOST_PIECES_LIT).cloned().collect();
        self.draw_counts(scene, row, column, &used).lead();
        self.chart.draw_ways(scene, views::WORD, part.as_ref(), &ways).note("a row for each way");
        scene.summarise(|notes| notes.keep(COUNTS));
    }

    fn draw_final_counts<'s>(&self, scene: &'s mut Scene) -> PaneBuilder<'s> {
        self.draw_counts(scene, Some(self.chart.whole().row), Some(self.columns.len() - 1), &[])
    }
}

impl Show for Parse {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Leaves => (
                line::LEAF,
                say!(
                    "The derivations of each factor of {word} are counted, from the leaves of {expression} \
                     up. A letter gives itself, in one way.",
                    word = self.chart.word.say(),
                    expression = self.chart.say_row(self.chart.whole().row)
                ),
            ),
            Event::Counted { row } => {
                let line = match self.chart.rows[row].expr.kind() {
                    ExprKind::Union(_) | ExprKind::Optional(_) => line::UNION,
                    ExprKind::Concat(_) => line::PRODUCT,
                    _ => line::STAR,
                };
                (line, self.tell_row(row))
            }
            Event::Derived { rank } => (line::DERIVE, self.tell_derivation(rank)),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| notes.no_sentences());
        match event {
            Event::Leaves => self.draw_counting(None, scene),
            Event::Counted { row } => {
                self.draw_counting(Some(row), scene);
                self.ask(row, scene);
            }
            Event::Derived { rank } => {
                let derivation = &self.derivations[rank];
                let parted =
                    rank.checked_sub(1).and_then(|before| derivation.parting(&self.derivations[before]));
                let heading = Heading::with_title("derivation", format!("Derivation {}", rank + 1));
                derivation.draw(scene, heading, &self.chart, parted.map(|[part, _]| part)).lead();
                self.draw_final_counts(scene).rank(Rank::Extra);
                scene.summarise(|notes| notes.no_panes());
            }
            Event::Done => {
                draw_side_by_side(scene, &self.chart, &self.derivations);
                if self.derivations.is_empty() {
                    self.draw_final_counts(scene).lead();
                    self.chart.draw_ways(scene, views::WORD, None, &[]);
                } else {
                    self.draw_final_counts(scene).rank(Rank::Extra);
                }
                scene.verdict(self.chart.count(&self.chart.whole()).is_some());
            }
        }
    }
}
