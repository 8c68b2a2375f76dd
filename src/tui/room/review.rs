//! The texts that viewers have made up, listed for the presenter alone before the room sees any.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use crate::panes::{Canvas, Look, Tone};
use crate::teaching::poll::{Poll, Results, WrongWord};
use crate::tui::chrome;
use crate::tui::view::Headline;

/// They fit the presenter's screen at 80x24. The rarer ones are neither listed nor shown.
const MOST_LISTED: usize = 12;
const COUNT_COLUMN: usize = 2;
const STATE_COLUMN: usize = 8;
const TEXT_COLUMN: usize = 16;

/// Where in the results a text is.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Bar(usize),
    WrongWord(usize),
}

struct Row {
    source: Source,
    text: String,
    detail: String,
    count: usize,
    is_hidden: bool,
    /// Whether it came in after the presenter's last look.
    is_new: bool,
}

/// The results of one moment, so that no row moves under the presenter's hand.
pub struct Review {
    results: Results,
    rows: Vec<Row>,
    pub selected: usize,
}

impl Review {
    /// What was hidden in an earlier look stays so.
    pub fn of(results: Results, earlier: Option<&Self>) -> Self {
        let row = |source, text: &str, detail: String, count| {
            let known = earlier.and_then(|earlier| earlier.rows.iter().find(|row| row.text == text));
            let is_hidden = known.is_some_and(|row| row.is_hidden);
            Row { source, text: text.into(), detail, count, is_hidden, is_new: known.is_none() }
        };
        let bars = results.bars.iter().enumerate().filter(|(_, bar)| bar.is_typed);
        let bars = bars.map(|(index, bar)| row(Source::Bar(index), &bar.text, String::new(), bar.count));
        let words = results.wrong_words.iter().enumerate().map(|(index, word)| {
            row(Source::WrongWord(index), &word.word, word.way.name().replace('-', " "), word.count)
        });
        let rows = bars.chain(words).take(MOST_LISTED).collect();
        Self { results, rows, selected: 0 }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether it has a text that the presenter has not seen.
    pub fn has_news(&self) -> bool {
        self.rows.iter().any(|row| row.is_new)
    }

    pub fn toggle(&mut self) {
        if let Some(row) = self.rows.get_mut(self.selected) {
            row.is_hidden = !row.is_hidden;
        }
    }

    pub fn selected_word(&self) -> Option<&WrongWord> {
        let Source::WrongWord(index) = self.rows.get(self.selected)?.source else { return None };
        self.results.wrong_words.get(index)
    }

    fn shows(&self, source: Source) -> bool {
        self.rows.iter().any(|row| row.source == source && !row.is_hidden)
    }

    /// The results without the texts that are hidden, or too rare to have been listed.
    pub fn for_the_room(&self) -> Results {
        let Results { bars, wrong_words, .. } = &self.results;
        let hides_bar = |&index: &usize| bars[index].is_typed && !self.shows(Source::Bar(index));
        let hides_word = |&index: &usize| !self.shows(Source::WrongWord(index));
        let hidden_bars: Vec<usize> = (0..bars.len()).filter(hides_bar).collect();
        let hidden_words: Vec<usize> = (0..wrong_words.len()).filter(hides_word).collect();
        self.results.hiding(&hidden_bars, &hidden_words)
    }

    /// `marks_news` is for a second look.
    pub fn draw(&self, buffer: &mut Buffer, mut area: Rect, poll: &Poll, marks_news: bool, look: Look) {
        let title = if poll.exercise().is_some() { "Wrong words" } else { "Typed answers" };
        let detail = "  viewers cannot see them yet";
        chrome::title(&mut Canvas::new(buffer, chrome::cut_top(&mut area, 1), look), &[], title, detail);
        let mut area = area.inner(Margin::new(1, 0));
        Headline { tone: Tone::Plain, sentence: poll.text.clone() }.draw(buffer, &mut area, 0, look);
        chrome::cut_top(&mut area, 1);
        let mut canvas = Canvas::new(buffer, area, look);
        let first = chrome::first_row(self.selected, self.rows.len(), canvas.height());
        for (y, row) in self.rows.iter().skip(first).enumerate() {
            let is_selected = first + y == self.selected;
            canvas.text(0, y, if is_selected { "▸" } else { "" }, Tone::Now);
            canvas.text(COUNT_COLUMN, y, &format!("{:>4}", row.count), Tone::Plain);
            match row {
                Row { is_hidden: true, .. } => canvas.text(STATE_COLUMN, y, "hidden", Tone::Bad),
                Row { is_new: true, .. } if marks_news => canvas.text(STATE_COLUMN, y, "new", Tone::Warning),
                _ => canvas.text(STATE_COLUMN, y, "show", Tone::Good),
            };
            // The presenter's screen may be on a projector.
            let text = if row.is_hidden { "…" } else { &row.text };
            let x =
                canvas.text(TEXT_COLUMN, y, text, if is_selected { Tone::Selected } else { Tone::Strong });
            canvas.text(x + 2, y, &row.detail, Tone::Faint);
        }
    }
}
