//! A question and its choices: as a band above a picture, or as a card with the screen to itself.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use unicode_segmentation::UnicodeSegmentation;

use super::{Count, MARK_WIDTH, Row, Stage, blank, cut, digits, heading, key_tile, marked};
use crate::engine::{Sentence, Value, say};
use crate::panes::sentence::Run;
use crate::panes::{Canvas, Look, Tone, wrap};
use crate::teaching::poll::{Asked, Ballot, Choices, Poll};
use crate::tui::chrome;

/// A mark, a key's tile, and a space after each.
const BEFORE_A_CHOICE: usize = MARK_WIDTH + 4;
const BETWEEN_CHOICES: usize = 4;
const CARD_WIDTH: usize = 76;
const METER_WIDTH: usize = 12;
const MOST_VERDICT_ROWS: usize = 4;
/// A picture with fewer rows is not worth sharing the screen with.
const LEAST_PICTURE: usize = 7;

/// A question that has no chart.
pub struct Layout<'a> {
    pub poll: &'a Poll,
    pub stage: &'a Stage,
    pub look: Look,
}

fn paint(canvas: &mut Canvas, rows: &[Row]) {
    for (y, row) in rows.iter().enumerate() {
        canvas.runs(0, y, row);
    }
}

impl Layout<'_> {
    /// Takes the same rows before and after the answer, so that the picture stays where it is.
    pub fn draw_band(&self, buffer: &mut Buffer, area: &mut Rect) {
        let width = usize::from(area.width).saturating_sub(2);
        let air = usize::from(area.height >= chrome::AIRY_HEIGHT);
        let mut rows = vec![Row::new(); air];
        for part in [heading(self.poll, width, self.look), self.choices_in_columns(width)] {
            let gap = if part.is_empty() { 0 } else { air };
            rows.extend(part.into_iter().chain(vec![Row::new(); gap]));
        }
        let foot = rows.len();
        let height = foot + self.foot_height(width) + air;
        if height + LEAST_PICTURE > usize::from(area.height) {
            return self.draw_card(buffer, chrome::cut_top(area, usize::MAX));
        }
        let band = chrome::cut_top(area, height).inner(Margin::new(1, 0));
        let mut canvas = Canvas::new(buffer, band, self.look);
        rows.extend(self.foot(width));
        paint(&mut canvas, &rows);
        if let Stage::Open { count: Some(count) } = *self.stage {
            self.draw_count_in_line(&mut canvas, foot, count);
        }
    }

    pub fn draw_card(&self, buffer: &mut Buffer, area: Rect) {
        let width = CARD_WIDTH.min(usize::from(area.width).saturating_sub(2));
        let room = usize::from(area.height);
        let count = if let Stage::Open { count } = *self.stage { count } else { None };
        let is_large = area.height >= chrome::AIRY_HEIGHT && !self.look.ascii;
        let count_rows = count.map_or(0, |_| if is_large { digits::HEIGHT + 2 } else { 1 });
        let foot_rows = self.foot_height(width) + count_rows;
        let mut bodies = [2, 1, 0].map(|air| self.card_body(width, air)).into_iter();
        let body = bodies.find(|body| body.len() + foot_rows + 2 <= room).unwrap_or_else(|| {
            let choices = self.choices_in_columns(width);
            let most = room.saturating_sub(choices.len() + foot_rows).max(1);
            cut(heading(self.poll, width, self.look), most, self.look).into_iter().chain(choices).collect()
        });
        let height = body.len() + foot_rows;
        let mut canvas = Canvas::new(buffer, chrome::centred(area, width, height), self.look);
        paint(&mut canvas, &[body, self.foot(width)].concat());
        match count {
            Some(count) if is_large => self.draw_large_count(&mut canvas, height - digits::HEIGHT, count),
            Some(count) => self.draw_count_in_line(&mut canvas, height - 1, count),
            None => {}
        }
    }

    /// With no `air` there is no blank row, and with 2 there is one after each choice too.
    fn card_body(&self, width: usize, air: usize) -> Vec<Row> {
        let mut rows = heading(self.poll, width, self.look);
        rows.push(vec![Run::new("━".repeat(width), self.look.tone(Tone::Now))]);
        rows.extend(vec![Row::new(); air.min(1)]);
        let Asked::Choice(choices) = &self.poll.asked else { return rows };
        for index in 0..choices.texts.len() {
            rows.extend(self.choice(choices, index, width));
            let is_last = index + 1 == choices.texts.len();
            rows.extend(vec![Row::new(); if is_last { air.min(1) } else { air / 2 }]);
        }
        rows
    }

    fn choice(&self, choices: &Choices, index: usize, width: usize) -> Vec<Row> {
        let look = self.look;
        let given = if let Stage::Answered { given } = self.stage { Some(given) } else { None };
        let is_judged = given.is_some() && !choices.right.is_empty();
        let is_right = is_judged && choices.right.contains(&index);
        let is_given = given.and_then(|given| given.as_ref()?.choice()) == Some(index);
        let (mark, tone) = match (is_judged, is_right) {
            (_, true) => ("✓ ", Tone::Good),
            (true, false) if is_given => ("✗ ", Tone::Bad),
            (true, false) => ("  ", Tone::Faint),
            (false, false) => ("  ", Tone::Plain),
        };
        let style = look.tone(tone);
        let lines = wrap(&choices.texts[index], width.saturating_sub(BEFORE_A_CHOICE), look);
        let row = |(number, line)| match number {
            0 => {
                let tile = key_tile(&choices.key(index), is_right, look);
                vec![Run::new(mark, style), tile, blank(1), Run::new(line, style)]
            }
            _ => vec![blank(BEFORE_A_CHOICE), Run::new(line, style)],
        };
        lines.into_iter().enumerate().map(row).collect()
    }

    /// As many abreast as fit, with the rows as even as they can be.
    fn choices_in_columns(&self, width: usize) -> Vec<Row> {
        let Asked::Choice(choices) = &self.poll.asked else { return Vec::new() };
        let count = choices.texts.len();
        let widths: Vec<usize> = choices.texts.iter().map(|text| self.look.width(text)).collect();
        let widest = widths.iter().copied().max().unwrap_or(0);
        let most_abreast = (width + BETWEEN_CHOICES) / (BEFORE_A_CHOICE + widest + BETWEEN_CHOICES);
        if most_abreast < 2 {
            return (0..count).flat_map(|index| self.choice(choices, index, width)).collect();
        }
        let abreast = count.div_ceil(count.div_ceil(most_abreast).max(1)).max(1);
        let mut rows = vec![Row::new(); count.div_ceil(abreast)];
        for (index, used) in widths.into_iter().enumerate() {
            let row = &mut rows[index / abreast];
            if index % abreast > 0 {
                row.push(blank(BETWEEN_CHOICES));
            }
            row.extend(self.choice(choices, index, width).concat());
            row.push(blank(widest - used));
        }
        rows
    }

    /// A room's question is followed by a chart, so it keeps no rows for its answer.
    fn foot_height(&self, width: usize) -> usize {
        match self.stage {
            Stage::Open { count: Some(_) } => 1,
            _ => self.foot(width).len().max(self.verdict(None, width).len()),
        }
    }

    /// How to answer, the answer so far, or the right one.
    fn foot(&self, width: usize) -> Vec<Row> {
        let look = self.look;
        let advice = Run::new(self.poll.advice(), look.tone(Tone::Faint));
        match self.stage {
            Stage::Answered { given } => self.verdict(given.as_ref(), width),
            Stage::Typing { typed, complaint } => {
                let mut row = vec![Run::new("▶ ", look.tone(Tone::Now))];
                let room = width.saturating_sub(MARK_WIDTH + 1);
                let mut ends = typed.grapheme_indices(true).map(|(at, _)| &typed[at..]);
                let shown = ends.find(|end| look.width(end) <= room).unwrap_or_default();
                row.extend([
                    Run::new(shown, look.tone(Tone::Strong)),
                    Run::new(" ", look.tone(Tone::Cursor)),
                ]);
                match complaint {
                    Some(complaint) => row.extend([blank(1), Run::new(complaint, look.tone(Tone::Bad))]),
                    None if typed.is_empty() => row.extend([blank(1), advice]),
                    None => {}
                }
                vec![row]
            }
            Stage::Open { .. } | Stage::Revealed { .. } => vec![vec![blank(MARK_WIDTH), advice]],
        }
    }

    fn verdict(&self, given: Option<&Ballot>, width: usize) -> Vec<Row> {
        let answer = self.poll.written_answer().map(Value::formula);
        let (mark, tone, verdict) = match (answer, given) {
            (None, _) => ("▌", Tone::Now, Sentence::default()),
            (Some(answer), None) => ("✓", Tone::Good, say!("The answer is {answer}.", answer)),
            (Some(_), Some(given)) if given.is_right() => {
                ("✓", Tone::Good, say!("Right: {given}.", given = Value::formula(given.text())))
            }
            (Some(answer), Some(given)) => {
                let given = Value::formula(given.text());
                ("✗", Tone::Bad, say!("The answer is {answer}, not {given}.", answer, given))
            }
        };
        let look = self.look;
        let text = verdict.then(self.poll.reason.clone());
        let rows = marked(Run::new(mark, look.tone(tone)), &text, look.tone(Tone::Plain), width, look);
        cut(rows, MOST_VERDICT_ROWS, look)
    }

    fn draw_meter(&self, canvas: &mut Canvas, x: usize, y: usize, width: usize, count: Count) {
        let done = (width * count.answered).div_ceil(count.viewers.max(count.answered).max(1));
        canvas.run(x, y, done, '━', self.look.tone(Tone::Now));
        canvas.run(x + done, y, width - done, '─', self.look.tone(Tone::Rule));
    }

    /// At the right end of a row, over whatever is there.
    fn draw_count_in_line(&self, canvas: &mut Canvas, y: usize, count: Count) {
        let answered = format!(" {} ", count.answered);
        let rest = format!("of {} answered", count.viewers.max(count.answered));
        let start = canvas.width().saturating_sub(answered.len() + rest.len());
        let taken = MARK_WIDTH + self.look.width(&self.poll.advice());
        if let Some(x) = start.checked_sub(METER_WIDTH).filter(|&x| x > taken) {
            self.draw_meter(canvas, x, y, METER_WIDTH, count);
        }
        let x = canvas.text(start, y, &answered, Tone::Now);
        canvas.text(x, y, &rest, Tone::Plain);
    }

    fn draw_large_count(&self, canvas: &mut Canvas, y: usize, count: Count) {
        let viewers = count.viewers.max(count.answered);
        let x = MARK_WIDTH + digits::width(viewers);
        digits::draw(canvas, x - digits::width(count.answered), y, count.answered, self.look.tone(Tone::Now));
        canvas.text(x + 1, y, &format!("of {viewers} answered"), Tone::Plain);
        self.draw_meter(canvas, x + 1, y + 1, canvas.width().saturating_sub(x + 1), count);
    }
}
