//! What a room has answered: the question, its chart, an exercise's wrong words, and how many were right.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::chart::{Chart, Entry};
use super::{Row, cut, heading, marked};
use crate::engine::{Sentence, say};
use crate::panes::sentence::Run;
use crate::panes::{Canvas, Look, TitleRule, Tone};
use crate::teaching::poll::{Bar, MOST_CHOICES, Mark, Poll, Results};
use crate::tui::chrome;

/// The eye cannot follow longer bars.
const WIDEST: usize = 130;
const MOST_WRONG_WORDS: usize = 6;
/// The question and the summary may each take one row in so many.
const ROWS_FOR_A_TEXT_ROW: usize = 5;
/// A lower screen has no blank rows round the chart.
const LEAST_WITH_GAPS: usize = 16;

/// A question with its chart.
pub struct Layout<'a> {
    pub poll: &'a Poll,
    pub results: &'a Results,
    pub selected: Option<usize>,
    pub look: Look,
}

impl Layout<'_> {
    pub fn draw(&self, buffer: &mut Buffer, area: Rect) {
        let look = self.look;
        let width = WIDEST.min(usize::from(area.width).saturating_sub(2));
        let room = usize::from(area.height);
        let gap = usize::from(room >= LEAST_WITH_GAPS);
        let most_text = (room / ROWS_FOR_A_TEXT_ROW).max(1);
        let mut head = cut(heading(self.poll, width, look), most_text, look);
        head.push(vec![Run::new("━".repeat(width), look.tone(Tone::Now))]);
        let summary = cut(self.summary(width), most_text, look);
        let left = room.saturating_sub(head.len() + summary.len() + 2 * gap);

        let word_count = self.results.wrong_words.len().min(MOST_WRONG_WORDS);
        let between =
            if word_count > 0 { gap + 1 + usize::from(area.height >= chrome::AIRY_HEIGHT) } else { 0 };
        let bars = self.bars(left);
        let words = self.words(word_count.min(left.saturating_sub(bars.len() + between)));
        let spare = left.saturating_sub(between + bars.len() + words.len());
        let share = bars.len() + spare * bars.len() / (bars.len() + words.len()).max(1);
        let chart = Chart::fitted(&bars, &words, width, share, look);
        let word_room = left.saturating_sub(chart.height() + between).min(words.len() * chart.pitch());
        let word_chart = Chart::fitted(&words, &bars, width, word_room, look);
        let word_rows = if words.is_empty() { 0 } else { between + word_chart.height() };

        let height = head.len() + chart.height() + word_rows + summary.len() + 2 * gap;
        let card = chrome::centred(area, width, height);
        let top = head.len() + gap;
        if !words.is_empty() {
            let end = top + chart.height();
            let rule = Rect { y: card.y + (end + gap) as u16, height: 1, ..card }.intersection(card);
            self.draw_title_of_words(Canvas::new(buffer, rule, look), words.len());
            word_chart.draw(&mut Canvas::new(buffer, card, look), end + between);
        }
        let mut canvas = Canvas::new(buffer, card, look);
        chart.draw(&mut canvas, top);
        for (y, row) in (0..).zip(&head).chain((height - summary.len()..).zip(&summary)) {
            canvas.runs(0, y, row);
        }
    }

    fn draw_title_of_words(&self, canvas: Canvas, shown: usize) {
        let mut rule = TitleRule::new(canvas, "Commonest wrong words", Tone::Strong, false);
        let total = self.results.wrong_words.len();
        if shown < total {
            rule.legend(&[format!("{shown} of {total}")]);
        }
    }

    fn entry(&self, text: String, count: usize, mark: Option<Mark>) -> Entry {
        let percent = self.results.percent(count);
        Entry { key: None, text, note: String::new(), count, percent, mark, is_selected: false }
    }

    /// The rarest answers share a bar if they must, but a right one never does.
    fn bars(&self, rows: usize) -> Vec<Entry> {
        let Results { bars, hidden, .. } = self.results;
        let most = rows.clamp(2, MOST_CHOICES);
        let is_right = |bar: &Bar| bar.mark == Mark::Right;
        let own_bars = if bars.len() + usize::from(*hidden > 0) <= most { most } else { most - 1 };
        let mut places = own_bars.saturating_sub(bars.iter().filter(|bar| is_right(bar)).count());
        let mut others = *hidden;
        let mut entries = Vec::new();
        for bar in bars {
            if is_right(bar) || places > 0 {
                places -= usize::from(!is_right(bar));
                entries.push(Entry {
                    key: bar.key.clone(),
                    ..self.entry(bar.text.clone(), bar.count, Some(bar.mark))
                });
            } else {
                others += bar.count;
            }
        }
        if others > 0 {
            entries.push(self.entry("others".into(), others, None));
        }
        entries
    }

    /// So many, with the selected one among them.
    fn words(&self, count: usize) -> Vec<Entry> {
        let words = &self.results.wrong_words;
        let first = chrome::first_row(self.selected.unwrap_or(0), words.len(), count);
        let entry = |index: usize| Entry {
            note: words[index].way.name().into(),
            is_selected: self.selected == Some(index),
            ..self.entry(words[index].word.clone(), words[index].count, Some(Mark::Wrong))
        };
        (first..words.len()).take(count).map(entry).collect()
    }

    fn summary(&self, width: usize) -> Vec<Row> {
        let answered = self.results.answered;
        let right = self.results.right();
        let is_judged = self.results.bars.iter().any(|bar| bar.mark == Mark::Right);
        let count: Sentence = match answered {
            0 => say!("Nobody answered."),
            _ if is_judged => say!("{right} of {answered} {right:is|are} right.", right, answered),
            _ => say!("There {answered:is|are} {answered} {answered:answer|answers}.", answered),
        };
        let look = self.look;
        let mark = Run::new("▌", look.tone(Tone::Now));
        marked(mark, &count.then(self.poll.reason.clone()), look.tone(Tone::Plain), width, look)
    }
}
