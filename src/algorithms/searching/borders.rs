//! The longest border of each prefix of a word (Amarilli §6.2), in at most 2m−3 comparisons, and
//! Knuth's strict borders. A border is a proper prefix that is also a suffix.

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::Text;
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "borders",
    title: "Borders",
    chapter: Chapter::Searching,
    summary: "For each prefix, find the longest prefix that also ends it",
    keywords: "bords table des correspondances partielles fonction de suppléance failure function prefix \
               function",
    options: &[
        Opt::WORD.help("The word").random(|dice| dice.word(6..10)),
        Opt::flag("strict", "Go on to the strict borders that KMP uses"),
    ],
    examples: &["self-overlap", "fibonacci-word-6"],
    run: |job, trace| {
        let x = job.letters(old_named("word"), trace)?;
        let (border, strict) = match job.old_flag("strict") {
            true => {
                let border = trace.part("borders", |trace| borders(&x, trace))?;
                let strict = strict_borders(&x, &border, trace)?;
                (border, Some(strict))
            }
            false => (borders(&x, trace)?, None),
        };
        let (lengths, periods) = (border.lengths(), border.periods().collect::<Vec<_>>());
        let mut fields = json!({ "borders": lengths, "periods": periods });
        let mut text =
            format!("borders: {}\nperiods: {}\n", prose::spaced(&lengths), prose::spaced(&periods));
        if let Some(strict) = strict {
            fields["strict_borders"] = json!(strict.lengths());
            text += &format!("strict borders: {}\n", prose::spaced(strict.lengths()));
        }
        Ok(Outcome::stating(text, fields).size("length", x.len()))
    },
    ..Entry::ON_OPTIONS
};

/// For each length of prefix from 0, the length of a border, or −1 where there is none.
#[derive(Clone)]
pub struct Borders(Vec<i32>);

impl Borders {
    #[inline]
    pub fn of(&self, prefix: usize) -> Option<usize> {
        usize::try_from(self.0[prefix]).ok()
    }

    fn push(&mut self, border: Option<usize>) {
        self.0.push(border.map_or(-1, |length| length as i32));
    }

    fn lengths(&self) -> Vec<i32> {
        self.0[1..].to_vec()
    }

    /// All the borders of the whole word, longest first.
    pub fn chain(&self) -> impl Iterator<Item = usize> {
        std::iter::successors(self.of(self.0.len() - 1), |&border| self.of(border))
    }

    pub fn periods(&self) -> impl Iterator<Item = usize> {
        self.chain().map(|border| self.0.len() - 1 - border)
    }

    /// The entry under the last letter of a prefix, once it is computed.
    pub fn cell(&self, prefix: usize) -> Cell {
        cell(
            self.0
                .get(prefix)
                .map_or(String::new(), |&length| if length < 0 { "–".into() } else { length.to_string() }),
        )
    }

    pub fn meaning(&self, x: &Text, prefix: usize, noun: &str) -> String {
        match self.0.get(prefix).map(|_| self.of(prefix)) {
            None => "This entry is not computed yet.".into(),
            Some(None) => format!("{} has no {noun}.", x.show(0..prefix)),
            Some(Some(length)) => {
                format!("The longest {noun} of {} is {}.", x.show(0..prefix), x.show(0..length))
            }
        }
    }
}

struct Table<'a> {
    x: &'a Text,
    border: Borders,
    comparisons: usize,
}

#[derive(Clone, Copy)]
enum Event {
    Start,
    /// The border of so many letters of the prefix of `j` is not followed by the next letter.
    Fail {
        j: usize,
        k: usize,
    },
    Extend {
        j: usize,
        k: usize,
    },
    Done,
}

pub fn borders(x: &Text, trace: &mut Trace) -> Result<Borders> {
    let mut table = Table { x, border: Borders(vec![-1, 0]), comparisons: 0 };
    table.border.0.truncate(x.len() + 1);
    trace.step(Event::Start, &table)?;
    for j in 1..x.len() {
        trace.round();
        let mut candidate = table.border.of(j);
        while let Some(k) = candidate {
            table.comparisons += 1;
            if x[k] == x[j] {
                table.border.push(Some(k + 1));
                trace.step(Event::Extend { j, k }, &table)?;
                break;
            }
            candidate = table.border.of(k);
            if candidate.is_none() {
                table.border.push(Some(0));
            }
            trace.step(Event::Fail { j, k }, &table)?;
        }
    }
    trace.conclude(Event::Done, &table)?;
    Ok(table.border)
}

/// The word over a copy of itself, moved so that `k` letters lie under the end of the prefix of `j`.
fn draw_overlap<'s>(
    scene: &'s mut Scene,
    x: &Text,
    j: usize,
    k: usize,
    next: Option<bool>,
) -> crate::engine::PaneBuilder<'s> {
    let offset = |index: usize| (index + k).checked_sub(j);
    let tie = |index| match (offset(index), next) {
        (Some(i), _) if i < k => cell("=").role(Role::Waiting),
        (Some(i), Some(agrees)) if i == k => cell(if agrees { "│" } else { "✗" }).role(Role::verdict(agrees)),
        _ => cell(""),
    };
    let copy = |index| match offset(index) {
        Some(i) => cell(x.at(i)).role(tie(index).role.or(Role::Faint)),
        None => cell(""),
    };
    views::text_row(scene, "The word against itself", x, j, |index| {
        Role::Current.when(index == j && next.is_some())
    })
    .strip("", tie)
    .strip("copy", copy)
}

impl Show for Table<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "border(1) ← 0;  for j from 2 to m:",
            "    for each border k of x[1..j−1], longest first:",
            "        if x[k+1] = x[j]:  border(j) ← k+1; stop",
            "    if none did:  border(j) ← 0",
            "return the table",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let x = self.x;
        let facts =
            |j, k| format!("{} has the border {}, which {} follows", x.show(0..j), x.show(0..k), x.at(k));
        match event {
            Event::Start => (
                1,
                "A border of a word is a shorter prefix that also ends it. Each border but ε is a border of \
                 the prefix before, plus one letter."
                    .into(),
            ),
            Event::Extend { j, k } => (
                3,
                format!(
                    "{}, and x[{}] is {} too. So the border grows to {}: border({1}) = {}.",
                    facts(j, k),
                    j + 1,
                    x.at(j),
                    x.show(0..k + 1),
                    k + 1
                ),
            ),
            Event::Fail { j, k } => match self.border.of(k) {
                Some(next) => (
                    2,
                    format!(
                        "{}, but x[{}] is {}. The next to try is the border of that border, {}.",
                        facts(j, k),
                        j + 1,
                        x.at(j),
                        x.show(0..next)
                    ),
                ),
                None => (
                    4,
                    format!(
                        "{}, but x[{}] is {}. No shorter one is left: border({1}) = 0.",
                        facts(j, k),
                        j + 1,
                        x.at(j)
                    ),
                ),
            },
            Event::Done if x.is_empty() => (5, "The empty word has no border and no period.".into()),
            Event::Done if self.border.chain().count() == 1 => (
                5,
                format!("{} has no border but ε, so its only period is its length, {}.", x.whole(), x.len()),
            ),
            Event::Done => (
                5,
                format!(
                    "The borders of {} are {}. Each leaves a period: {}.",
                    x.whole(),
                    prose::and(self.border.chain().map(|k| x.show_up_to(0..k, 12))),
                    prose::and(self.border.periods())
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (x, m) = (self.x, self.x.len());
        let (j, k, next) = match event {
            Event::Start => (1.min(m), 0, None),
            Event::Fail { j, k } => (j, k, Some(false)),
            Event::Extend { j, k } => (j, k, Some(true)),
            Event::Done => (m, self.border.of(m).unwrap_or(0), None),
        };
        let role = |prefix| {
            Role::New
                .when(prefix == j + 1 && next.is_some())
                .or(Role::Used.when(prefix == k && next == Some(false)))
        };
        draw_overlap(scene, x, j, k, next)
            .strip("", |_| cell(""))
            .strip("border", |index| self.border.cell(index + 1).role(role(index + 1)))
            .explain(|_, index| self.border.meaning(x, index + 1, "border"));
        scene.paragraphs(
            "Cost",
            views::gauge("comparisons", self.comparisons, "2m−3", (2 * m).saturating_sub(3)).into(),
        );
    }
}

struct Strict<'a> {
    x: &'a Text,
    border: &'a Borders,
    strict: Borders,
}

/// A border of a prefix is strict if another letter follows it than follows the prefix.
pub fn strict_borders(x: &Text, border: &Borders, trace: &mut Trace) -> Result<Borders> {
    let mut table = Strict { x, border, strict: Borders(vec![-1]) };
    for j in 1..=x.len() {
        let k = border.of(j).unwrap_or(0);
        table.strict.push(if x.get(j) == Some(&x[k]) { table.strict.of(k) } else { Some(k) });
        trace.step(Some(j), &table)?;
    }
    trace.conclude(None, &table)?;
    Ok(table.strict)
}

impl Show for Strict<'_> {
    /// The prefix just dealt with.
    type Event = Option<usize>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for j from 1 to m, with k = border(j):",
            "    if j = m or x[k+1] ≠ x[j+1]:  strict(j) ← k",
            "    else:  strict(j) ← strict(k)",
            "return the table",
        ]
    }

    fn tell(&self, event: Option<usize>) -> (usize, String) {
        let x = self.x;
        let Some(j) = event else {
            let count = (1..=x.len()).filter(|&j| self.strict.of(j) != self.border.of(j)).count();
            return (
                4,
                format!(
                    "For {count} of the {}, the longest border would meet the same failure, and is passed \
                     over.",
                    counted(x.len(), "prefix")
                ),
            );
        };
        let k = self.border.of(j).unwrap_or(0);
        let (prefix, border) = (x.show(0..j), x.show(0..k));
        match x.get(j) {
            None => (2, format!("No letter follows the whole word, so its border {border} stays.")),
            Some(&next) if next != x[k] => (
                2,
                format!(
                    "{} follows {prefix} and {} follows its border {border}: where one fails the other may \
                     not, so the border is strict.",
                    x.at(j),
                    x.at(k)
                ),
            ),
            Some(_) => (
                3,
                format!(
                    "{} follows both {prefix} and its border {border}, which would fail alike. It takes \
                     that border's strict one: {}.",
                    x.at(j),
                    self.strict.of(k).map_or("none".into(), |k| x.show(0..k))
                ),
            ),
        }
    }

    fn draw(&self, event: Option<usize>, scene: &mut Scene) {
        let (x, j) = (self.x, event.unwrap_or(self.x.len()));
        let k = self.border.of(j).unwrap_or(0);
        draw_overlap(scene, x, j, k, x.get(j).map(|&next| next == x[k]))
            .strip("", |_| cell(""))
            .strip("border", |index| {
                self.border.cell(index + 1).role(Role::Used.when(event == Some(index + 1)))
            })
            .strip("strict", |index| {
                self.strict.cell(index + 1).role(Role::New.when(event == Some(index + 1)))
            })
            .note("– none")
            .explain(|_, index| self.strict.meaning(x, index + 1, "strict border"));
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn amarilli_exercise_6_9() {
        let table = json_from("borders", &[], &[("word", "ababcababaababc")]);
        assert_eq!(table["borders"], json!([0, 0, 1, 2, 0, 1, 2, 3, 4, 3, 1, 2, 3, 4, 5]));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_the_definitions(word in "[aab]{0,14}") {
            let (table, x) = (json_from("borders", &[], &[("word", &word), ("strict", "true")]), word.as_bytes());
            let longest = |j: usize, is_strict: bool| {
                (0..j).rfind(|&k| x[..j].ends_with(&x[..k]) && !(is_strict && x.get(j) == Some(&x[k]))).map_or(-1, |k| k as i32)
            };
            for (key, is_strict) in [("borders", false), ("strict_borders", true)] {
                prop_assert_eq!(&table[key], &json!((1..=x.len()).map(|j| longest(j, is_strict)).collect::<Vec<_>>()));
            }
            prop_assert_eq!(&table["periods"], &json!(periods(&word)));
        }
    }
}
