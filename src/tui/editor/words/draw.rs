//! The panel on screen: a column at the right of a wide editor, and else a few rows under it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::TestPanel;
use crate::model::prose::{grouped, or_epsilon};
use crate::model::{Expected, Kind, Object, TestWord};
use crate::panes::{Canvas, Look, TitleRule, Tone};
use crate::teaching::trial::Finding;
use crate::tui::chrome::{self, Hint, hint};
use crate::tui::keys::Command::{Accept, Back, Delete, Edit, Epsilon, FlipExpected, Help, Save, Undo};
use crate::tui::notice::Notice;

/// From this width on, the panel stands at the side.
const WIDE_SCREEN: u16 = 130;
const SIDE_WIDTH: u16 = 42;
/// Under the editor, its words take at most one row in so many.
const ROWS_SHARE: usize = 5;
const GAP: usize = 2;
const MARK_WIDTH: usize = 2;
/// With room for the cursor.
const NARROWEST_WORD: usize = 10;
const EXPECTED_WIDTH: usize = "must accept".len();
const NARROWEST_VERDICT: usize = "undecided".len();
/// All of an entry but its word and its verdict.
const FIXED_WIDTH: usize = MARK_WIDTH + GAP + EXPECTED_WIDTH + GAP;
const PENDING: &str = "…";

const EMPTY_HINTS: &[Hint] =
    &[hint(&[Back], "back"), hint(&[Epsilon], "ε"), hint(&[Undo], "undo"), hint(&[Help], "help")];
const LIST_HINTS: &[Hint] = &[
    hint(&[Back], "back"),
    hint(&[Accept], "run"),
    hint(&[FlipExpected], "accept/reject"),
    hint(&[Edit], "edit"),
    hint(&[Delete], "delete"),
    hint(&[Undo], "undo"),
    hint(&[Save], "save"),
    hint(&[Help], "help"),
];
const DRAFT_HINTS: &[Hint] = &[
    hint(&[Accept], "confirm"),
    hint(&[FlipExpected], "accept/reject"),
    hint(&[Epsilon], "ε"),
    hint(&[Back], "cancel"),
];

/// A test as it is listed.
struct Entry {
    test: TestWord,
    finding: Option<Finding>,
}

/// Of an entry's parts.
#[derive(Clone, Copy)]
struct Widths {
    word: usize,
    verdict: usize,
}

impl Entry {
    fn passes(&self) -> Option<bool> {
        self.finding.as_ref()?.meets(self.test.expected)
    }

    fn verdict(&self) -> String {
        self.finding.as_ref().map_or(PENDING.into(), Finding::brief)
    }

    fn mark(&self) -> (&'static str, Tone) {
        match self.passes() {
            Some(true) => ("✓", Tone::Good),
            Some(false) => ("✗", Tone::Bad),
            None if self.finding.is_some() => ("?", Tone::Warning),
            None => (" ", Tone::Faint),
        }
    }
}

impl Widths {
    /// The widest words and verdicts share what room there is.
    fn of(entries: &[Entry], width: usize, look: Look) -> Self {
        let words = entries.iter().map(|entry| look.width(&entry.test.word) + 1);
        let verdicts = entries.iter().map(|entry| look.width(&entry.verdict()));
        let verdict = verdicts.fold(NARROWEST_VERDICT, usize::max);
        let room = width.saturating_sub(FIXED_WIDTH);
        let word = words.fold(NARROWEST_WORD, usize::max).min(room - verdict.min(room / 2));
        Self { word, verdict: verdict.min(room - word) }
    }

    fn whole(self) -> usize {
        FIXED_WIDTH + self.word + self.verdict
    }

    fn columns_in(self, width: u16) -> usize {
        ((usize::from(width) + GAP) / (self.whole() + GAP)).max(1)
    }
}

fn demand(expected: Expected) -> &'static str {
    match expected {
        Expected::Accept => "must accept",
        Expected::Reject => "must reject",
    }
}

impl TestPanel {
    /// With the word being typed in its place.
    fn entries(&self, object: &Object) -> Vec<Entry> {
        let mut tests = self.tests.clone();
        if let Some(draft) = &self.draft {
            tests.splice(draft.index..tests.len().min(draft.index + 1), [draft.test(object)]);
        }
        let entry = |test: TestWord| Entry { finding: self.verdicts.of(&test.word).cloned(), test };
        tests.into_iter().map(entry).collect()
    }

    fn selected(&self) -> usize {
        self.draft.as_ref().map_or(self.cursor, |draft| draft.index)
    }

    /// Takes its part of `area`, if the input can have tests.
    pub fn draw(&mut self, buffer: &mut Buffer, area: &mut Rect, object: &Object, look: Look) {
        self.spots.clear();
        self.area = Rect::ZERO;
        if !object.can_be_tested() {
            return;
        }
        let entries = self.entries(object);
        let is_at_side = area.width >= WIDE_SCREEN;
        let widths = Widths::of(&entries, if is_at_side { SIDE_WIDTH } else { area.width }.into(), look);
        self.area = if is_at_side {
            area.width -= SIDE_WIDTH + GAP as u16;
            Rect { x: area.right() + GAP as u16, width: SIDE_WIDTH, ..*area }
        } else {
            let most = (usize::from(area.height) / ROWS_SHARE).max(1);
            chrome::cut_bottom(area, 1 + entries.len().div_ceil(widths.columns_in(area.width)).clamp(1, most))
        };
        let mut body = self.area;
        let title = chrome::cut_top(&mut body, 1);
        self.draw_entries(buffer, body, &entries, widths, look);
        let are_trees = Kind::Trees.admits(object);
        self.draw_title(Canvas::new(buffer, title, look), &entries, are_trees);
        if entries.is_empty() {
            let text = match (self.is_focused, are_trees) {
                (false, _) => "None yet. They are tried again after each edit.",
                (true, false) => "Type a word that it must accept or reject.",
                (true, true) => "Type a tree that it must accept or reject, as in f(a, b).",
            };
            chrome::paragraph(buffer, body, text, Tone::Faint, look);
        }
    }

    fn draw_title(&self, canvas: Canvas, entries: &[Entry], are_trees: bool) {
        let name = if are_trees { "Test trees" } else { "Test words" };
        let passes = |test: &&TestWord| {
            self.verdicts.of(&test.word).is_some_and(|finding| finding.meets(test.expected) == Some(true))
        };
        let passed = self.tests.iter().filter(passes).count();
        let tone = match self.tests.len() {
            0 => Tone::Strong,
            _ if entries.iter().any(|entry| entry.finding.is_none()) => Tone::Strong,
            all if passed == all => Tone::Good,
            _ => Tone::Bad,
        };
        let title = match self.tests.len() {
            0 => name.into(),
            all => format!("{name}: {} of {} pass", grouped(passed), grouped(all)),
        };
        let mut legend = Vec::new();
        if !self.is_focused {
            legend.push(if entries.is_empty() { "^w adds some" } else { "^w goes here" }.to_owned());
        }
        if let Some((&(first, _), &(last, _))) = self.spots.first().zip(self.spots.last())
            && self.spots.len() < entries.len()
        {
            legend.push(format!("showing {}–{}", first + 1, last + 1));
        }
        TitleRule::new(canvas, &title, tone, self.is_focused).legend(&legend);
    }

    /// Column by column, on the page that has the cursor, or else the first word that fails.
    fn draw_entries(
        &mut self,
        buffer: &mut Buffer,
        area: Rect,
        entries: &[Entry],
        widths: Widths,
        look: Look,
    ) {
        self.column_length = area.height.into();
        let page = self.column_length * widths.columns_in(area.width);
        let failing = entries.iter().position(|entry| entry.passes() == Some(false));
        let in_view = failing.filter(|_| !self.is_focused).unwrap_or(self.selected());
        let first = in_view.checked_div(page).unwrap_or(0) * page;
        for (offset, entry) in entries.iter().skip(first).take(page).enumerate() {
            let x = offset / self.column_length * (widths.whole() + GAP);
            let y = offset % self.column_length;
            let spot = Rect::new(area.x + x as u16, area.y + y as u16, widths.whole() as u16, 1);
            let is_selected = self.is_focused && first + offset == self.selected();
            self.draw_entry(buffer, spot.intersection(area), entry, widths, is_selected, look);
            self.spots.push((first + offset, spot));
        }
    }

    fn draw_entry(
        &self,
        buffer: &mut Buffer,
        spot: Rect,
        entry: &Entry,
        widths: Widths,
        is_selected: bool,
        look: Look,
    ) {
        let expected_at = MARK_WIDTH + widths.word + GAP;
        let mut canvas = Canvas::new(buffer, spot, look);
        let (mark, tone) = entry.mark();
        canvas.text(0, 0, mark, tone);
        canvas.text(expected_at, 0, demand(entry.test.expected), Tone::Faint);
        let verdict_tone = if entry.passes() == Some(true) { Tone::Plain } else { tone };
        canvas.text(expected_at + EXPECTED_WIDTH + GAP, 0, &entry.verdict(), verdict_tone);
        if let Some(draft) = self.draft.as_ref().filter(|_| is_selected) {
            let up_to_expected = Rect { width: spot.width.min(expected_at as u16), ..spot };
            draft.field.draw(&mut Canvas::new(buffer, up_to_expected, look), MARK_WIDTH, 0);
        } else {
            let style = look.tone(if is_selected { Tone::Selected } else { Tone::Plain });
            canvas.clipped(MARK_WIDTH, 0, or_epsilon(&entry.test.word), widths.word, style);
        }
    }

    /// The line of guidance, while the keyboard is here.
    pub fn caption(&self, object: &Object) -> Notice {
        let entries = self.entries(object);
        let Some(entry) = entries.get(self.selected()) else {
            let text = "Each is tried after every edit, and saved in the same file. Typing adds one.";
            return Notice::new(Tone::Plain, text);
        };
        let Some(finding) = &entry.finding else { return Notice::new(Tone::Faint, "Its run is under way.") };
        let found = finding.sentence(&entry.test.word);
        match (self.is_typing(), entry.passes()) {
            (true, _) => Notice::new(Tone::Plain, format!("{found}. Tab changes what is expected.")),
            (_, Some(true)) => {
                Notice::new(Tone::Plain, format!("{found}, as expected. Typing adds another."))
            }
            (_, Some(false)) => {
                Notice::new(Tone::Bad, format!("{found}, which is not what you expect. Enter steps its run."))
            }
            (_, None) => Notice::new(Tone::Warning, format!("{found}.")),
        }
    }

    pub fn hints(&self) -> Vec<Hint> {
        match (self.is_typing(), self.tests.is_empty()) {
            (true, _) => DRAFT_HINTS.into(),
            (false, true) => EMPTY_HINTS.into(),
            (false, false) => LIST_HINTS.into(),
        }
    }
}
