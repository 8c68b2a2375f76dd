//! The word against a copy of itself, over its tables.

use super::{BorderKind, Borders, Event, StrictEvent, StrictTable, Table};
use crate::algorithms::searching::{BORDER_GROUP, COST, say_place};
use crate::engine::{
    Cell, Heading, Line, Notes, PaneBuilder, Role, Scene, Sentence, Show, Value, cell, faint, mark,
    pseudo_code, say,
};
use crate::model::Text;
use crate::views;

const OVERLAP: Heading = Heading::new("overlap", "The word against itself");

/// Of a border in a list of them.
const LONGEST_LISTED: usize = 12;
/// Of the borders of a prefix, only the longest have a bar.
const MOST_BARRED: usize = 3;
/// A question tries no more borders, so that drawing a step stays cheap.
const MOST_TRIED: usize = 1000;

pseudo_code!(mod line {
    START: "border(1) ← 0;  for j from 2 to m:",
    NEXT: "    for each border k of x[1..j−1], longest first:",
    EXTEND: "        if x[k+1] = x[j]:  border(j) ← k+1; stop",
    NONE: "    if none did:  border(j) ← 0",
    DONE: "return the table",
});

pseudo_code!(mod strict_line {
    EACH: "for j from 1 to m, with k = border(j):",
    KEEP: "    if j = m or x[k+1] ≠ x[j+1]:  strict(j) ← k",
    PASS_OVER: "    else:  strict(j) ← strict(k)",
    DONE: "return the table",
});

impl Borders {
    /// What the table's row is called.
    pub fn label(&self) -> &'static str {
        match self.kind {
            BorderKind::Longest => "border",
            BorderKind::Strict => "strict",
        }
    }

    /// The entry under the last letter of a prefix, once it is computed.
    pub fn cell(&self, prefix: usize) -> Cell {
        if prefix < self.lengths.len() { self.of(prefix).map_or(cell("–"), cell) } else { cell("") }
    }

    /// What inspecting that entry says.
    pub fn explain(&self, x: &Text, length: usize) -> Sentence {
        if length >= self.lengths.len() {
            return say!("This entry is not computed yet.");
        }
        let prefix = x.say_factor(0..length);
        match (self.kind, self.of(length).map(|k| x.say_factor(0..k))) {
            (BorderKind::Longest, None) => say!("{prefix} has no border.", prefix),
            (BorderKind::Strict, None) => say!("{prefix} has no strict border.", prefix),
            (BorderKind::Longest, Some(border)) => {
                say!("The longest border of {prefix} is {border}.", prefix, border)
            }
            (BorderKind::Strict, Some(border)) => {
                say!("The longest strict border of {prefix} is {border}.", prefix, border)
            }
        }
    }
}

/// For a summary: each letter over its entries in these tables.
fn summarise_tables(notes: &mut Notes, x: &Text, tables: &[&Borders]) {
    let heading = Heading::new("borders", "Borders");
    notes.draw(|scene| {
        scene
            .table(heading.clone(), (tables.len() + 1, x.len()), (0, 0))
            .corner("j")
            .head(|index| faint(index + 1))
            .stub(|row| cell(row.checked_sub(1).map_or("x[j]", |table| tables[table].label())))
            .cells(|row, index| {
                row.checked_sub(1).map_or_else(|| cell(x.at(index)), |table| tables[table].cell(index + 1))
            });
    });
    notes.result(heading);
}

/// The word over a copy of itself, moved so that `k` letters lie under the end of the prefix of `j`.
struct Overlap {
    j: usize,
    k: usize,
    /// Whether the next letters agree, if they are compared.
    agrees: Option<bool>,
}

impl Overlap {
    fn draw<'s>(&self, scene: &'s mut Scene, x: &Text) -> PaneBuilder<'s> {
        let &Self { j, k, agrees } = self;
        let in_copy = |index: usize| (index + k).checked_sub(j);
        let tie = |index| match (in_copy(index), agrees) {
            (Some(i), _) if i < k => mark("║").role(Role::Waiting).group(BORDER_GROUP),
            (Some(i), Some(agrees)) if i == k => {
                mark(if agrees { "│" } else { "✗" }).role(Role::verdict(agrees))
            }
            _ => cell(""),
        };
        let copy = |index| match in_copy(index) {
            Some(i) => cell(x.at(i)).role(tie(index).role.or(Role::Faint)).group(tie(index).group),
            None => cell(""),
        };
        let role = |index| Role::Current.when(index == j && agrees.is_some());
        views::tinted_text_row(scene, OVERLAP, x, j, role, |index| tie(index).group)
            .lead()
            .strip("", tie)
            .strip("copy", copy)
            .braces([(j - k..j, cell("border").group(BORDER_GROUP))])
    }
}

fn say_entry(prefix: usize) -> Value {
    Value::formula(format!("border({prefix})"))
}

impl Table<'_> {
    fn tell_extension(&self, j: usize, k: usize) -> Sentence {
        let x = self.x;
        say!(
            "{prefix} has the border {border}, which {letter} follows, and {place} is {letter} too. So the \
             border grows to {longer}: {entry} = {length}.",
            prefix = x.say_factor(0..j),
            border = x.say_factor(0..k).group(BORDER_GROUP),
            letter = x.say_letter(k),
            place = say_place('x', j),
            longer = x.say_factor(0..k + 1),
            entry = say_entry(j + 1),
            length = Value::number(k + 1)
        )
    }

    fn tell_failure(&self, j: usize, k: usize) -> (Line, Sentence) {
        let x = self.x;
        let said = say!(
            "{prefix} has the border {border}, which {letter} follows, but {place} is {other}.",
            prefix = x.say_factor(0..j),
            border = x.say_factor(0..k).group(BORDER_GROUP),
            letter = x.say_letter(k),
            place = say_place('x', j),
            other = x.say_letter(j)
        );
        if let Some(next) = self.border.of(k) {
            let next = x.say_factor(0..next);
            (line::NEXT, said.then(say!("The next to try is the border of that border, {next}.", next)))
        } else {
            let entry = say_entry(j + 1);
            let length = Value::number(0);
            (line::NONE, said.then(say!("No shorter one is left: {entry} = {length}.", entry, length)))
        }
    }

    /// The borders of the prefix of `j` letters, longest first, each under its end. That of `tried` letters
    /// is the one in play, so longer ones have failed.
    fn draw_borders<'s>(&self, mut pane: PaneBuilder<'s>, j: usize, tried: usize) -> PaneBuilder<'s> {
        let borders = std::iter::successors(self.border.of(j), |&k| self.border.of(k));
        for (rank, k) in borders.take_while(|&k| k > 0).take(MOST_BARRED).enumerate() {
            let bar =
                cell(k).role(Role::Rejected.when(k > tried)).group((k == tried).then_some(BORDER_GROUP));
            pane = pane.bars(faint(if rank == 0 { "longest" } else { "next" }), [(j - k..j, bar)]);
        }
        pane
    }

    fn tell_done(&self) -> Sentence {
        let x = self.x;
        match self.border.chain().count() {
            0 => say!("The empty word has no border and no period."),
            1 => say!(
                "{word} has no border but ε, so its only period is its length, {length}.",
                word = x.say(),
                length = x.len()
            ),
            _ => say!(
                "The borders of {word} are {borders}. Each leaves a period: {periods}.",
                word = x.say(),
                borders =
                    Value::list(self.border.chain().map(|k| Value::word(x.show_up_to(0..k, LONGEST_LISTED)))),
                periods = Value::list(self.border.periods().map(Value::number))
            ),
        }
    }

    /// Asks for the entry after `j`, before its first comparison.
    fn ask_for_entry(&self, j: usize, scene: &mut Scene) {
        let x = self.x;
        let mut borders = std::iter::successors(self.border.of(j), |&k| self.border.of(k)).take(MOST_TRIED);
        let Some(k) = borders.find(|&k| k == 0 || x[k] == x[j]) else { return };
        let length = k + usize::from(x[k] == x[j]);
        let hint = say!(
            "Try the borders of {before}, longest first, for one that {letter} follows.",
            before = x.say_factor(0..j),
            letter = x.say_letter(j)
        );
        scene
            .ask(say!("How long is the longest border of {prefix}?", prefix = x.say_factor(0..j + 1)), length)
            .hint(hint);
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match (event, self.border.periods().next()) {
            (Event::Extend { j, k } | Event::Fail { j, k }, _) if self.border.of(j) == Some(k) => {
                self.ask_for_entry(j, scene);
            }
            (Event::Done, Some(period)) => {
                scene.ask(say!("What is the least period of {word}?", word = self.x.say()), period).hint(
                    say!("It is how far the copy has moved when it overlaps the word on the longest border."),
                )
            }
            _ => {}
        }
    }
}

impl Show for Table<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::START,
                say!(
                    "A border of a word is a shorter prefix that also ends it. Each border but ε is a \
                     border of the prefix before, plus one letter."
                ),
            ),
            Event::Extend { j, k } => (line::EXTEND, self.tell_extension(j, k)),
            Event::Fail { j, k } => self.tell_failure(j, k),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| {
            if matches!(event, Event::Done) {
                summarise_tables(notes, self.x, &[&self.border]);
            } else {
                notes.quote();
            }
        });
        self.ask(event, scene);
        let m = self.x.len();
        let overlap = match event {
            Event::Start => Overlap { j: 1.min(m), k: 0, agrees: None },
            Event::Fail { j, k } => Overlap { j, k, agrees: Some(false) },
            Event::Extend { j, k } => Overlap { j, k, agrees: Some(true) },
            Event::Done => Overlap { j: m, k: self.border.of(m).unwrap_or(0), agrees: None },
        };
        let role = |prefix| {
            Role::New
                .when(prefix == overlap.j + 1 && overlap.agrees.is_some())
                .or(Role::Used.when(prefix == overlap.k && overlap.agrees == Some(false)))
        };
        let pane = overlap
            .draw(scene, self.x)
            .strip(self.border.label(), |index| self.border.cell(index + 1).role(role(index + 1)));
        self.draw_borders(pane, overlap.j, overlap.k)
            .explain(|_, index| self.border.explain(self.x, index + 1));
        let gauge = views::gauge("comparisons", self.comparisons, "2m−3", (2 * m).saturating_sub(3));
        scene.paragraphs(COST, gauge.into());
    }
}

impl StrictTable<'_> {
    fn tell_prefix(&self, j: usize) -> (Line, Sentence) {
        let x = self.x;
        let k = self.border.of(j).unwrap_or(0);
        let border = x.say_factor(0..k).group(BORDER_GROUP);
        if j == x.len() {
            let said = say!("No letter follows the whole word, so its border {border} stays.", border);
            return (strict_line::KEEP, said);
        }
        let prefix = x.say_factor(0..j);
        let letter = x.say_letter(j);
        if x[j] != x[k] {
            let said = say!(
                "{letter} follows {prefix} and {other} follows its border {border}: where one fails the \
                 other may not, so the border is strict.",
                letter,
                prefix,
                other = x.say_letter(k),
                border
            );
            return (strict_line::KEEP, said);
        }
        let taken = match self.strict.of(k) {
            Some(strict) => {
                say!("It takes that border's strict one: {strict}.", strict = x.say_factor(0..strict))
            }
            None => say!("It takes that border's strict one: none."),
        };
        let said = say!(
            "{letter} follows both {prefix} and its border {border}, which would fail alike.",
            letter,
            prefix,
            border
        );
        (strict_line::PASS_OVER, said.then(taken))
    }

    fn tell_done(&self) -> Sentence {
        let m = self.x.len();
        let count = (1..=m).filter(|&j| self.strict.of(j) != self.border.of(j)).count();
        if count == 0 {
            return say!("No longest border would meet the same failure, so the two tables are equal.");
        }
        say!(
            "For {count} {count:prefix|prefixes}, the longest border would meet the same failure, and is \
             passed over.",
            count
        )
    }

    fn ask(&self, event: StrictEvent, scene: &mut Scene) {
        let StrictEvent::Prefix(j) = event else { return };
        let question = say!(
            "How long is the longest strict border of the prefix {prefix}? Answer none if it has none.",
            prefix = self.x.say_factor(0..j)
        );
        let hint = if j < self.x.len() {
            say!(
                "{letter} follows the prefix, so another letter must follow the border.",
                letter = self.x.say_letter(j)
            )
        } else {
            say!("No letter follows the whole word, so none of its borders is passed over.")
        };
        scene
            .ask(question, Value::or_none(self.strict.of(j)))
            .or([self.strict.lengths[j].to_string()])
            .hint(hint);
    }
}

impl Show for StrictTable<'_> {
    type Event = StrictEvent;

    fn tell(&self, event: StrictEvent) -> (Line, Sentence) {
        match event {
            StrictEvent::Prefix(j) => self.tell_prefix(j),
            StrictEvent::Done => (strict_line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: StrictEvent, scene: &mut Scene) {
        scene.summarise(|notes| {
            if event == StrictEvent::Done {
                summarise_tables(notes, self.x, &[self.border, &self.strict]);
            }
        });
        self.ask(event, scene);
        let x = self.x;
        let j = if let StrictEvent::Prefix(j) = event { j } else { x.len() };
        let k = self.border.of(j).unwrap_or(0);
        let entry = |table: &Borders, prefix, role: Role| {
            table.cell(prefix).role(role.when(event == StrictEvent::Prefix(prefix)))
        };
        Overlap { j, k, agrees: x.get(j).map(|&next| next == x[k]) }
            .draw(scene, x)
            .strip(self.border.label(), |index| entry(self.border, index + 1, Role::Used))
            .strip(self.strict.label(), |index| entry(&self.strict, index + 1, Role::New))
            .note("– none")
            .explain(|_, index| self.strict.explain(x, index + 1));
    }
}
