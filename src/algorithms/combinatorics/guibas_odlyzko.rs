//! A binary word with the same periods as a given one (Carton, Theorem 1.12), in linear time. With p
//! its least period, w = (uv)ᵏu where |uv| = p; the problem passes to the prefix uvu if k ≥ 2, else to u.

use serde_json::json;

use super::periods::root_length;
use crate::algorithms::searching::borders::{Borders, borders};
use crate::legacy::old_prelude::*;
use crate::model::Text;
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "guibas-odlyzko",
    title: "Guibas and Odlyzko",
    summary: "Find a binary word with the same periods as a given word",
    keywords: "théorème de Guibas et Odlyzko périodes mot binaire autocorrelation",
    examples: &["abracadabra", "a-cube"],
    run: |job, trace| {
        let w = job.letters(old_named("word"), trace)?;
        let border = trace
            .phase("borders", "The borders give each prefix's least period.", |trace| borders(&w, trace))?;
        let word = binary_twin(&w, &border, trace)?;
        Ok(super::word_outcome(word, json!({ "periods": border.periods().collect::<Vec<_>>() })))
    },
    ..super::ON_A_WORD
};

/// A prefix of `n` letters and least period `p`.
#[derive(Clone, Copy)]
struct Level {
    n: usize,
    p: usize,
}

impl Level {
    fn is_repeating(self) -> bool {
        self.n >= 2 * self.p
    }

    /// The length of uvu, or of u.
    fn smaller(self) -> usize {
        self.n % self.p + if self.is_repeating() { self.p } else { 0 }
    }
}

struct Descent<'a> {
    w: &'a Text,
    border: &'a Borders,
    levels: Vec<Level>,
    /// The answer for the shortest levels so far; each is a prefix of the next.
    twin: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Down(usize),
    Up(usize),
    Done,
}

fn binary_twin(w: &Text, border: &Borders, trace: &mut Trace) -> Result<String> {
    let (mut state, mut n) = (Descent { w, border, levels: Vec::new(), twin: String::new() }, w.len());
    while let Some(k) = border.of(n) {
        state.levels.push(Level { n, p: n - k });
        trace.step(Event::Down(state.levels.len() - 1), &state)?;
        n = Level { n, p: n - k }.smaller();
    }
    trace.round();
    for (index, &level) in state.levels.iter().enumerate().rev() {
        let (twin, Level { n, p }) = (&mut state.twin, level);
        if twin.is_empty() {
            *twin = format!("0{}", "1".repeat(n - 1));
        } else if !level.is_repeating() {
            *twin += &"1".repeat(p - twin.len() - 1);
            let with_one = Text::new(&format!("{twin}1"));
            let period = trace.quietly(|trace| borders(&with_one, trace))?.periods().next();
            twin.push(if root_length(p, period) == p { '1' } else { '0' });
        }
        *twin = twin[..p].chars().cycle().take(n).collect();
        trace.step(Event::Up(index), &state)?;
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state.twin)
}

impl Descent<'_> {
    fn twin_of(&self, length: usize) -> String {
        prose::word(&self.twin[..length.min(25)], 24)
    }
}

impl Show for Descent<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "write w = (uv)^k u, where |uv| is the least period",
            "k ≥ 2: solve uvu, and go on with the same period",
            "u = ε: take 01…1",
            "else: solve u as u', take u'1…1b u', with u'1…1b primitive",
            "return the binary word",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let w = self.w;
        let (Event::Down(index) | Event::Up(index)) = event else {
            return (
                5,
                format!(
                    "{} and {} have the same periods: {}.",
                    w.whole(),
                    self.twin_of(w.len()),
                    prose::set(self.border.periods())
                ),
            );
        };
        let level @ Level { n, p } = self.levels[index];
        let (own, smaller) = (w.show(0..n), w.show(0..level.smaller()));
        match event {
            Event::Down(_) => {
                let next = match level.smaller() {
                    0 => "Its length is its only period.".into(),
                    _ if level.is_repeating() => {
                        format!("Its other periods follow from those of uvu = {smaller}.")
                    }
                    _ => "Its other periods follow from those of u.".into(),
                };
                (
                    1,
                    format!(
                        "{own} has the least period {p}, so it is (uv)^k u with u = {}, v = {} and k = {}. \
                         {next}",
                        w.show_up_to(0..n % p, 12),
                        w.show_up_to(n % p..p, 12),
                        n / p
                    ),
                )
            }
            _ if level.smaller() == 0 => {
                (3, format!("{own} has no border but ε, and neither has {}.", self.twin_of(n)))
            }
            _ if level.is_repeating() => (
                2,
                format!(
                    "{smaller} became {}. Going on with the period {p} gives {} for {own}.",
                    self.twin_of(level.smaller()),
                    self.twin_of(n)
                ),
            ),
            _ => (
                4,
                format!(
                    "u became {}. With b = {}, the block {} is primitive, so no shorter period arises: \
                     {own} becomes {}.",
                    self.twin_of(level.smaller()),
                    &self.twin[p - 1..p],
                    self.twin_of(p),
                    self.twin_of(n)
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let index = if let Event::Down(index) | Event::Up(index) = event { index } else { 0 };
        let level @ Level { n, p } = self.levels.get(index).copied().unwrap_or(Level { n: 0, p: 1 });
        let block = |at: usize| match at % p < n % p {
            true => (at / p * p..at / p * p + n % p, 0),
            false => (at / p * p + n % p..(at / p + 1) * p, 2),
        };
        let is_new = |at| matches!(event, Event::Up(_)) && at >= level.smaller();
        views::text_row(scene, "Word", self.w, n, |at| Role::Faint.when(at >= n))
            .strip(
                "",
                |at| if at < n { views::underline(&block(at).0, at).group(block(at).1) } else { cell("") },
            )
            .strip("", |at| {
                cell(if at < n && at == block(at).0.start { ["u", "", "v"][block(at).1] } else { "" })
                    .group(block(at).1)
            })
            .strip("", |at| {
                cell(self.twin.get(at..=at).unwrap_or_default()).role(Role::New.when(is_new(at)))
            });
        let entry = |row: usize, column| {
            let Level { n, p } = self.levels[row];
            match column {
                0 => cell(p),
                1 => cell(n / p),
                _ if self.twin.len() < n => cell(""),
                _ => cell(self.twin_of(n)).role(Role::New.when(event == Event::Up(row))),
            }
        };
        scene
            .table("Prefixes", (self.levels.len(), 3), (index, 0))
            .head(|column| cell(["period", "k", "binary"][column]))
            .stub(|row| {
                cell(self.w.show(0..self.levels[row].n))
                    .role(Role::Current.when(row == index && event != Event::Done))
            })
            .cells(entry);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn every_short_ternary_word_gets_a_binary_one_with_its_periods() {
        assert_eq!(json_from("guibas-odlyzko", &[], &[("word", "012")])["word"], "011");
        for word in words(&["a".into(), "b".into(), "c".into()], 7).into_iter().chain(ab_words(12)) {
            let found = json_from("guibas-odlyzko", &[], &[("word", &word)]);
            let twin = found["word"].as_str().unwrap();
            assert!(
                twin.chars().all(|bit| "01".contains(bit)) && periods(twin) == periods(&word),
                "{word}: {twin}"
            );
        }
    }
}
