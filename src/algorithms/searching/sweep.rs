//! What all the searches for one pattern share: the pattern sliding under the text.

use std::cmp::Ordering;

use crate::legacy::old_prelude::*;
use crate::model::Text;
use crate::views;

const ATTEMPTS_KEPT: usize = 8;

/// The pattern at one place under the text.
#[derive(Clone, Copy, Default)]
struct Attempt {
    start: usize,
    /// The letters that agree, and how many of those were known to without a comparison.
    matched: usize,
    inherited: usize,
    has_failed: bool,
}

pub struct Sweep<'a> {
    pub x: &'a Text,
    pub t: &'a Text,
    now: Attempt,
    /// The latest attempts, in a ring.
    past: [Attempt; ATTEMPTS_KEPT],
    shifts: usize,
    found: Vec<u32>,
    pub comparisons: usize,
    /// The most comparisons that one letter of the text has had in a row.
    pub delay: usize,
    streak: (usize, usize),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Start,
    Compare,
    Found,
    Shift,
    Done,
}

impl<'a> Sweep<'a> {
    pub fn new(x: &'a Text, t: &'a Text) -> Self {
        let (now, past, streak) = Default::default();
        Self { x, t, now, past, shifts: 0, found: Vec::new(), comparisons: 0, delay: 0, streak }
    }

    /// How many letters of the pattern agree with the text.
    #[inline]
    pub fn k(&self) -> usize {
        self.now.matched
    }

    /// How many letters of the text lie before the next one to compare.
    #[inline]
    pub fn j(&self) -> usize {
        self.now.start + self.now.matched
    }

    /// Compares the next letters, and moves past them if they agree.
    #[inline]
    pub fn compare(&mut self) -> bool {
        let j = self.j();
        self.streak = (j, if self.streak.0 == j { self.streak.1 + 1 } else { 1 });
        self.delay = self.delay.max(self.streak.1);
        self.comparisons += 1;
        self.now.has_failed = self.x[self.k()] != self.t[j];
        self.now.matched += usize::from(!self.now.has_failed);
        !self.now.has_failed
    }

    /// Puts the pattern so that its first `k` letters, known to agree, end after `j` letters of text.
    #[inline]
    pub fn align(&mut self, k: usize, j: usize) {
        if j - k == self.now.start {
            self.now.matched = k;
            return;
        }
        self.past[self.shifts % ATTEMPTS_KEPT] = self.now;
        self.shifts += 1;
        self.now = Attempt { start: j - k, matched: k, inherited: k, has_failed: false };
    }

    /// Keeps `border` letters, or with none starts afresh past the next letter.
    #[inline]
    pub fn fall_back(&mut self, border: Option<usize>) {
        self.align(border.unwrap_or(0), self.j() + usize::from(border.is_none()));
    }

    pub fn record(&mut self) {
        self.found.push(self.now.start as u32);
    }

    pub fn outcome(self) -> Outcome {
        Outcome::occurrences(self.found, self.comparisons)
    }

    fn before(&self) -> Attempt {
        self.past[(self.shifts + ATTEMPTS_KEPT - 1) % ATTEMPTS_KEPT]
    }

    /// For the last shift: how many letters agreed before it, and how far it went.
    pub fn last_shift(&self) -> (usize, usize) {
        (self.before().matched, self.now.start - self.before().start)
    }

    /// The index in the pattern of the letter just compared.
    pub fn compared(&self) -> usize {
        self.k() - usize::from(!self.now.has_failed)
    }

    /// All but the shift, which each algorithm has its own reason for.
    pub fn tell(&self, event: Event) -> String {
        let (x, t) = (self.x, self.t);
        match event {
            Event::Start | Event::Shift => format!(
                "The pattern x = {} has m = {} and the text t has n = {}. The pattern starts under position \
                 1.",
                x.whole(),
                counted(x.len(), "letter"),
                prose::grouped(t.len())
            ),
            Event::Compare => {
                let (i, j) = (self.compared(), self.now.start + self.compared());
                match self.now.has_failed {
                    true => format!(
                        "t[{}] = {} differs from x[{}] = {}, so no occurrence starts at {}.",
                        j + 1,
                        t.at(j),
                        i + 1,
                        x.at(i),
                        self.now.start + 1
                    ),
                    false => format!(
                        "t[{}] and x[{}] are both {}: the text now agrees with {}, {} of the {}.",
                        j + 1,
                        i + 1,
                        t.at(j),
                        x.show(0..i + 1),
                        i + 1,
                        counted(x.len(), "letter")
                    ),
                }
            }
            Event::Found => format!(
                "All of {} agrees with the text: an occurrence starts at {}.",
                x.whole(),
                self.now.start + 1
            ),
            Event::Done => {
                let places = match self.found.len() {
                    0 => "does not occur".into(),
                    count => format!(
                        "occurs {}, at {}",
                        counted(count, "time"),
                        prose::and(self.found.iter().map(|start| start + 1))
                    ),
                };
                format!(
                    "{} {places}. That took {} for {} of text.",
                    x.whole(),
                    counted(self.comparisons, "comparison"),
                    counted(t.len(), "letter")
                )
            }
        }
    }

    fn attempt_cell(&self, attempt: Attempt, index: usize) -> Cell {
        let Some(i) = index.checked_sub(attempt.start).filter(|&i| i < self.x.len()) else { return cell("") };
        cell(self.x.at(i)).role(match i.cmp(&attempt.matched) {
            Ordering::Less if i < attempt.inherited => Role::Waiting,
            Ordering::Less => Role::Accepted,
            Ordering::Equal if attempt.has_failed => Role::Rejected,
            _ => Role::Faint,
        })
    }

    fn is_covered(&self, index: usize) -> bool {
        let before = self.found.partition_point(|&start| start as usize <= index);
        before > 0 && index < self.found[before - 1] as usize + self.x.len()
    }

    /// The text, the pattern under it, and under that the places where it was before.
    pub fn draw(&self, scene: &mut Scene, event: Event) {
        let (now, is_done) = (self.now, event == Event::Done);
        let compared = (event == Event::Compare).then(|| now.start + self.compared());
        let focus = compared.or(self.found.last().map(|&start| start as usize).filter(|_| is_done));
        let columns = self.t.len().max(1);
        let letter = |index| match self.t.is_empty() {
            true => faint("ε"),
            false => cell(self.t.at(index)).role(
                Role::Current.when(compared == Some(index)).or(Role::Accepted.when(self.is_covered(index))),
            ),
        };
        let tie = |index: usize| match index.checked_sub(now.start).map(|i| (i, i.cmp(&now.matched))) {
            _ if is_done => cell(if self.found.binary_search(&(index as u32)).is_ok() { "▲" } else { "" })
                .role(Role::Accepted),
            Some((i, Ordering::Less)) if i < now.inherited => cell("=").role(Role::Waiting),
            Some((_, Ordering::Less)) => cell("│").role(Role::Accepted),
            Some((_, Ordering::Equal)) if now.has_failed => cell("✗").role(Role::Rejected),
            _ => cell(""),
        };
        let own = |index| {
            let letter = self.attempt_cell(now, index);
            if letter.role == Role::Faint && !is_done { letter.role(Role::Plain) } else { letter }
        };
        let mut pane = scene
            .strips("Search", columns, focus.unwrap_or(self.j()).min(columns - 1))
            .ruler()
            .strip("t", letter)
            .strip("", tie)
            .strip("x", own);
        for age in 1..=self.shifts.min(ATTEMPTS_KEPT) {
            let attempt = self.past[(self.shifts - age) % ATTEMPTS_KEPT];
            pane = pane.strip(if attempt.matched == self.x.len() { "✓" } else { "" }, |index| {
                self.attempt_cell(attempt, index)
            });
        }
        pane.note("│ agrees   = known to   ✗ differs   below: earlier places").explain(|_, index| {
            let verdict = if self.found.binary_search(&(index as u32)).is_ok() { "An" } else { "So far no" };
            format!("t[{}] = {}. {verdict} occurrence starts here.", index + 1, self.t.at(index))
        });
        match compared {
            Some(index) if self.shifts > 0 && self.compared() == now.inherited => {
                let pairs = self.x[now.inherited..].iter().zip(&self.t[index..]);
                let agreeing = pairs.take(1000).take_while(|(own, theirs)| own == theirs).count();
                scene.old_ask(
                    format!("From t[{}] on, how many letters will agree in this place?", index + 1),
                    agreeing,
                );
            }
            None if event == Event::Shift && self.shifts > 0 => {
                scene.old_ask("By how many places does the pattern move next?", self.last_shift().1);
            }
            _ => {}
        }
        scene.cost("comparisons", self.comparisons);
        scene.counter("occurrences", self.found.len());
    }

    /// Each bound is a formula and its value.
    pub fn draw_cost(&self, scene: &mut Scene, total: (&str, usize), delay: Option<(&str, usize)>) {
        let mut lines = Vec::from(views::gauge("comparisons", self.comparisons, total.0, total.1));
        lines.extend(
            delay
                .into_iter()
                .flat_map(|(formula, bound)| views::gauge("on one letter", self.delay, formula, bound)),
        );
        scene.paragraphs("Cost", lines);
    }

    pub fn linear_bound(&self) -> (&'static str, usize) {
        ("2n−1", (2 * self.t.len()).saturating_sub(1))
    }
}
