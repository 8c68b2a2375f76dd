//! The prefixes, suffixes and factors of a word (Bégay §1.1), length by length. A factor is known by its
//! first letters' number and its last letter, so telling a new one from a repeat takes constant time.

use rustc_hash::FxHashMap;
use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::Text;
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "word-parts",
    title: "Parts of a word",
    summary: "List the prefixes, suffixes and factors of a word",
    keywords: "préfixes suffixes facteurs d'un mot substrings complexité",
    examples: &["abba"],
    run: |job, trace| {
        let w = job.letters(old_named("word"), trace)?;
        let starts = factors(&w, trace)?;
        let (n, count) = (w.len(), starts.iter().map(Vec::len).sum());
        let lists = move || {
            let prefixes = (0..=n).map(|length| w.spell(0..length)).collect();
            let suffixes = (0..=n).map(|length| w.spell(n - length..n)).collect();
            let of_length = |(length, starts): (usize, &Vec<usize>)| {
                let mut factors: Vec<String> =
                    starts.iter().map(|&start| w.spell(start..start + length)).collect();
                factors.sort();
                factors
            };
            [
                ("prefixes", prefixes),
                ("suffixes", suffixes),
                ("factors", starts.iter().enumerate().flat_map(of_length).collect::<Vec<_>>()),
            ]
        };
        let line = |(name, words): (&str, Vec<String>)| {
            format!("{name}: {}\n", prose::spaced(words.iter().map(|word| prose::word(word, usize::MAX))))
        };
        let shared = lists.clone();
        Ok(Outcome::lazy(
            move || shared().map(line).concat(),
            move || {
                lists().into_iter().map(|(name, words)| (name, json!(words))).collect::<serde_json::Value>()
            },
        )
        .size("factors", count))
    },
    ..super::ON_A_WORD
};

struct Parts<'a> {
    w: &'a Text,
    /// For each length, where each factor first occurs.
    starts: Vec<Vec<usize>>,
    count: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// A factor of the latest length, and where it first occurs.
    Window {
        start: usize,
        first: usize,
    },
    Done,
}

fn factors(w: &Text, trace: &mut Trace) -> Result<Vec<Vec<usize>>> {
    let (mut parts, mut firsts, mut bytes) =
        (Parts { w, starts: vec![vec![0]], count: 1 }, vec![0; w.len()], 0);
    trace.step(Event::Start, &parts)?;
    for length in 1..=w.len() {
        let mut known = FxHashMap::default();
        parts.starts.push(Vec::new());
        trace.round();
        for start in 0..=w.len() - length {
            let first = *known.entry((firsts[start], w[start + length - 1])).or_insert(start);
            firsts[start] = first;
            if first == start {
                parts.starts[length].push(start);
                (parts.count, bytes) = (parts.count + 1, bytes + 64 + length);
                trace.limits().check_bytes(4 * bytes, "the list of factors")?;
            }
            trace.step(Event::Window { start, first }, &parts)?;
        }
    }
    trace.conclude(Event::Done, &parts)?;
    Ok(parts.starts)
}

impl Show for Parts<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "ε is a prefix, a suffix and a factor",
            "for each length, slide a window along the word:",
            "    the first is a prefix, the last a suffix",
            "return each factor once",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (n, length) = (self.w.len(), self.starts.len() - 1);
        match event {
            Event::Start => (
                1,
                format!(
                    "A factor of {} is a run of its letters with no gap. The empty run is one, and lies at \
                     both ends.",
                    self.w.whole()
                ),
            ),
            Event::Window { start, first } => {
                let novelty = if first == start {
                    "a new factor".into()
                } else {
                    format!("a factor already met at {}", first + 1)
                };
                let ends = match (start == 0, start + length == n) {
                    (true, true) => " As the whole word, it is a prefix and a suffix.",
                    (true, false) => " It starts the word, so it is a prefix.",
                    (false, true) => " It ends the word, so it is a suffix.",
                    (false, false) => "",
                };
                (
                    2 + usize::from(!ends.is_empty()),
                    format!(
                        "From position {} the window holds {}, {novelty}.{ends}",
                        start + 1,
                        self.w.show(start..start + length)
                    ),
                )
            }
            Event::Done => (
                4,
                format!(
                    "{} has {}, as many suffixes, and {}; with no repeat it would have {}.",
                    self.w.whole(),
                    counted(n + 1, "prefix"),
                    counted(self.count, "different factor"),
                    prose::grouped(n * (n + 1) / 2 + 1)
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (w, n, latest) = (self.w, self.w.len(), self.starts.len() - 1);
        let [window, earlier] = match event {
            Event::Window { start, first } => [start, first].map(|start| start..start + latest),
            _ => [0..0, 0..0],
        };
        views::text_row(scene, "Word", w, window.start, |index| Role::Accepted.when(window.contains(&index)))
            .strip("", |index| views::underline(&window, index).role(Role::Accepted))
            .strip("", |index| {
                if earlier == window { cell("") } else { views::underline(&earlier, index).role(Role::Faint) }
            });
        let entry = |length: usize, column| {
            let is_latest = length == latest && !window.is_empty();
            match column {
                0 => cell(w.show(0..length)).role(Role::New.when(is_latest && window.start == 0)),
                1 if is_latest && window.end < n => cell(""),
                1 => cell(w.show(n - length..n)).role(Role::New.when(is_latest)),
                _ => cell(prose::joined(
                    self.starts[length].iter().map(|&start| w.show(start..start + length)),
                    " ",
                ))
                .role(Role::New.when(is_latest && earlier == window)),
            }
        };
        scene
            .table("Parts", (latest + 1, 3), (latest, 0))
            .corner("length")
            .head(|column| cell(["prefix", "suffix", "factors"][column]))
            .stub(cell)
            .cells(entry);
        scene.counter("factors", self.count);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn begay_examples_1_1_5_and_1_1_6_with_the_factor_that_he_omits() {
        let parts = json_from("word-parts", &["example:abba"], &[]);
        assert_eq!(parts["suffixes"], json!(["", "a", "ba", "bba", "abba"]));
        assert_eq!(parts["factors"], json!(["", "a", "b", "ab", "ba", "bb", "abb", "bba", "abba"]));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_trying_each_word(word in "[ab]{0,6}") {
            let parts = json_from("word-parts", &[], &[("word", &word)]);
            prop_assert_eq!(&parts["factors"], &json!(ab_words_where(|part| word.contains(part))));
            prop_assert_eq!(&parts["prefixes"], &json!(ab_words_where(|part| word.starts_with(part))));
        }
    }
}
