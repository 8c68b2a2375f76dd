//! The periods and the primitive root of a word (Carton §1.3.1), from its borders, in linear time.

use serde_json::json;

use crate::algorithms::searching::borders::borders;
use crate::legacy::old_prelude::*;
use crate::model::Text;
use crate::views;

const MOST_COPIES: usize = 12;

pub const ENTRY: Entry = Entry {
    name: "periods",
    aliases: &["primitive-root"],
    title: "Periods and root",
    summary: "Find the periods of a word, and its primitive root",
    keywords: "périodes racine primitive mot primitif puissance",
    examples: &["four-periods", "a-cube"],
    run: |job, trace| {
        let w = job.letters(old_named("word"), trace)?;
        let border = trace.phase("borders", "The borders come first.", |trace| borders(&w, trace))?;
        let mut state = Periods { w: &w, periods: Vec::new() };
        for period in border.periods() {
            state.periods.push(period);
            trace.step(false, &state)?;
        }
        trace.conclude(true, &state)?;
        let (root, exponent) = (w.spell(0..state.root()), w.len() / state.root().max(1));
        let text = format!(
            "periods: {}\nroot: {}\nexponent: {exponent}\n",
            prose::spaced(&state.periods),
            prose::word(&root, usize::MAX)
        );
        let fields = json!({ "periods": state.periods, "root": root, "exponent": exponent, "primitive": exponent == 1 });
        Ok(Outcome::stating(text, fields).size("periods", state.periods.len()))
    },
    ..super::ON_A_WORD
};

struct Periods<'a> {
    w: &'a Text,
    periods: Vec<usize>,
}

/// The length of the primitive root of a word, from its least period.
pub fn root_length(length: usize, period: Option<usize>) -> usize {
    period.filter(|&period| length.is_multiple_of(period)).unwrap_or(length)
}

impl Periods<'_> {
    fn root(&self) -> usize {
        root_length(self.w.len(), self.periods.first().copied())
    }
}

impl Show for Periods<'_> {
    /// Whether the periods are all found.
    type Event = bool;

    fn code(&self) -> &'static [&'static str] {
        &[
            "each border of k letters gives the period n − k",
            "if the least period p divides n, the root is w[1..p]; else it is w",
        ]
    }

    fn tell(&self, is_done: bool) -> (usize, String) {
        let (w, n) = (self.w, self.w.len());
        match (is_done, &self.periods[..]) {
            (_, []) => (2, "The empty word has no period, and is a power of itself only.".into()),
            (false, [.., p]) => (
                1,
                format!(
                    "Moved by {p}, the word agrees with itself where the two overlap, on the border {}. So \
                     {p} is a period.",
                    w.show(0..n - p)
                ),
            ),
            (true, [p, ..]) if self.root() < n => (
                2,
                format!(
                    "The least period, {p}, divides the length {n}. So the word is ({0}){1}, and {0} is its \
                     primitive root.",
                    w.show(0..*p),
                    prose::superscript(n / p)
                ),
            ),
            (true, _) => (
                2,
                format!(
                    "Of the periods {}, only the length divides {n}. So {} is primitive: it is its own root.",
                    prose::set(&self.periods),
                    w.whole()
                ),
            ),
        }
    }

    fn draw(&self, is_done: bool, scene: &mut Scene) {
        let (w, count) = (self.w, self.periods.len());
        let latest = if is_done { self.root() } else { self.periods[count - 1] }.max(1);
        let mut pane = views::text_row(scene, "The word, moved by each period", w, 0, |_| Role::Plain).strip(
            "",
            |index| {
                views::underline(
                    &(index / latest * latest..w.len().min((index / latest + 1) * latest)),
                    index,
                )
                .group(index / latest % 2 * 2)
            },
        );
        for &p in &self.periods
            [if is_done { 0..count.min(MOST_COPIES) } else { count.saturating_sub(MOST_COPIES)..count }]
        {
            let role = Role::Accepted.when(!is_done && p == latest).or(Role::Waiting);
            pane = pane.strip(&format!("by {p}"), |index| {
                cell(index.checked_sub(p).map_or("·".into(), |own| w.at(own))).role(if index < p {
                    Role::Faint
                } else {
                    role
                })
            });
        }
        scene.counter("periods", count);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn carton_example_1_10() {
        let found = |word| json_from("periods", &[], &[("word", word)]);
        assert_eq!(
            found("010101"),
            json!({ "periods": [2, 4, 6], "root": "01", "exponent": 3, "primitive": false })
        );
        assert_eq!(found("01001010010")["periods"], json!([5, 8, 10, 11]));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn the_root_is_the_shortest_word_with_that_power(base in "[ab]{1,5}", times in 1..4usize) {
            let word = base.repeat(times);
            let root = (1..).map(|end| &word[..end]).find(|root| root.repeat(word.len() / root.len()) == word);
            let found = json_from("periods", &[], &[("word", &word)]);
            prop_assert_eq!((&found["root"], &found["periods"]), (&json!(root), &json!(periods(&word))));
        }
    }
}
