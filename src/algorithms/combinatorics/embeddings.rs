//! The ways in which one word is a subword of another (Bégay §1.1, Carton §1.4.1), counted by dynamic
//! programming in |u| · |w| additions.

use num_bigint::BigUint;
use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::Text;

const MOST_LISTED: usize = 100;

pub const ENTRY: Entry = Entry {
    name: "embeddings",
    title: "Subword embeddings",
    summary: "Count and list the ways that a word is a subword of another",
    keywords: "sous-mot plongement sous-suite coefficient binomial subsequence Higman",
    options: &[
        Opt::text("pattern", "The subword to look for"),
        Opt::WORD.help("The word to look in").random(|dice| dice.word(6..10)),
    ],
    examples: &["scattered"],
    run: |job, trace| {
        let (u, w) = (job.letters(old_named("pattern"), trace)?, job.letters(old_named("word"), trace)?);
        if u.is_empty() && job.old_text("pattern")?.len() > 2 {
            trace.warn(format!("`{}` is read as the empty word", job.old_text("pattern")?));
        }
        let table = embeddings(&u, &w, trace)?;
        let listed: Vec<Vec<usize>> =
            table.listed.iter().map(|places| places.iter().map(|at| at + 1).collect()).collect();
        let lines: String = listed.iter().map(|places| prose::spaced(places) + "\n").collect();
        let count = table.ways(0, 0);
        Ok(Outcome::stating(
            format!("{count} in all\n{lines}"),
            json!({ "count": count.to_string(), "embeddings": listed }),
        )
        .old_verdict("holds", !listed.is_empty()))
    },
    ..super::ON_A_WORD
};

struct Table<'a> {
    u: &'a Text,
    w: &'a Text,
    /// From the right: for each suffix of w, the ways to embed each suffix of u in it.
    columns: Vec<Vec<BigUint>>,
    listed: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Column(usize),
    Listed,
    Done,
}

fn embeddings<'a>(u: &'a Text, w: &'a Text, trace: &mut Trace) -> Result<Table<'a>> {
    let last = (0..=u.len()).map(|i| BigUint::from(u8::from(i == u.len()))).collect();
    let (mut table, mut bytes) = (Table { u, w, columns: vec![last], listed: Vec::new() }, 0);
    trace.step(Event::Start, &table)?;
    for j in (0..w.len()).rev() {
        let ways = |i| {
            if u.get(i) == Some(&w[j]) {
                table.ways(i, j + 1) + table.ways(i + 1, j + 1)
            } else {
                table.ways(i, j + 1).clone()
            }
        };
        let column: Vec<BigUint> = (0..=u.len()).map(ways).collect();
        bytes += column.iter().map(|ways| 64 + ways.bits() as usize / 8).sum::<usize>();
        trace.limits().check_bytes(bytes, "the table")?;
        table.columns.push(column);
        trace.step(Event::Column(j), &table)?;
    }
    trace.round();
    let (mut places, mut from) = (Vec::new(), 0);
    while table.listed.len() < MOST_LISTED {
        if *table.ways(places.len(), from) != BigUint::ZERO {
            for j in from..w.len() {
                places.extend((u.get(places.len()) == Some(&w[j])).then_some(j));
            }
            table.listed.push(places.clone());
            trace.step(Event::Listed, &table)?;
        }
        let Some(last) = places.pop() else { break };
        from = last + 1;
    }
    trace.conclude(Event::Done, &table)?;
    Ok(table)
}

impl Table<'_> {
    /// Of u from `i` on, in w from `j` on.
    fn ways(&self, i: usize, j: usize) -> &BigUint {
        &self.columns[self.w.len() - j][i]
    }

    fn show(&self, i: usize, j: usize) -> String {
        prose::clipped(&self.ways(i, j).to_string(), 20)
    }
}

impl Show for Table<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "in ε, only ε has an embedding",
            "for each letter a of w, from the right:",
            "    av has those it had, plus those of v",
            "list them, leftmost first",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (u, w) = (self.u, self.w);
        let rest = |i| u.show(i..u.len());
        match event {
            Event::Start => (
                1,
                format!(
                    "An embedding picks letters of {} that spell {}, in order, with any gaps. Each cell \
                     counts those of a suffix in a suffix.",
                    w.whole(),
                    u.whole()
                ),
            ),
            Event::Column(j) => match u.iter().position(|&a| a == w[j]) {
                Some(i) => (
                    3,
                    format!(
                        "Letter {} is {}. In {}, {} can skip it or start on it: {} + {} = {}.",
                        j + 1,
                        w.at(j),
                        w.show(j..w.len()),
                        rest(i),
                        self.show(i, j + 1),
                        self.show(i + 1, j + 1),
                        self.show(i, j)
                    ),
                ),
                None => (
                    2,
                    format!(
                        "Letter {} is {}, which {} does not have, so the column stays the same.",
                        j + 1,
                        w.at(j),
                        u.whole()
                    ),
                ),
            },
            Event::Listed => (
                4,
                format!(
                    "Embedding {} takes the positions {}.",
                    self.listed.len(),
                    prose::set(self.listed[self.listed.len() - 1].iter().map(|at| at + 1))
                ),
            ),
            Event::Done if self.listed.is_empty() => {
                (4, format!("{} is no subword of {}: it has no embedding.", u.whole(), w.whole()))
            }
            Event::Done => (
                4,
                format!(
                    "{} is a subword of {}, and the number of its embeddings is {}.",
                    u.whole(),
                    w.whole(),
                    self.show(0, 0)
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (u, w) = (self.u, self.w);
        let current = if let Event::Column(j) = event { Some(j) } else { None };
        let latest = self.listed.last().filter(|_| event == Event::Listed);
        let is_sum = |i: usize| current.is_some_and(|j| u.get(i) == Some(&w[j]));
        let entry = |i: usize, j: usize| match w.len() - j < self.columns.len() {
            true => cell(self.show(i, j)).role(
                Role::New
                    .when(current == Some(j) && is_sum(i))
                    .or(Role::Used
                        .when(j > 0 && current == Some(j - 1) && (is_sum(i) || (i > 0 && is_sum(i - 1)))))
                    .or(Role::Current.when(latest.is_some_and(|places| places.get(i) == Some(&j))))
                    .or(Role::Accepted.when((i, j) == (0, 0)))
                    .or(Role::Faint.when(*self.ways(i, j) == BigUint::ZERO)),
            ),
            false => cell(""),
        };
        scene
            .table(
                "Embeddings of a suffix, from each letter on",
                (u.len() + 1, w.len() + 1),
                (0, current.unwrap_or(w.len() + 1 - self.columns.len())),
            )
            .head(|j| {
                cell(if j < w.len() { w.at(j) } else { "ε".into() })
                    .role(Role::Current.when(current == Some(j)))
            })
            .stub(|i| cell(u.show(i..u.len())))
            .cells(entry);
        scene.list("Embeddings", self.listed.len(), self.listed.len().saturating_sub(1), |index| {
            let role =
                Role::New.when(event == Event::Listed && index + 1 == self.listed.len()).or(Role::Accepted);
            let letter = |j| {
                if self.listed[index].binary_search(&j).is_ok() {
                    cell(w.at(j)).role(role)
                } else {
                    faint("·")
                }
            };
            (0..w.len().min(60)).map(letter).collect()
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_trying_each_set_of_positions(u in "[ab]{0,3}", w in "[abc]{0,8}") {
            let sets = (0..1 << w.len()).map(|bits: usize| (1..=w.len()).filter(|at| bits >> (at - 1) & 1 == 1).collect::<Vec<_>>());
            let mut expected: Vec<_> = sets.filter(|set| set.iter().map(|at| &w[at - 1..*at]).collect::<String>() == u).collect();
            expected.sort();
            let found = json_from("embeddings", &[], &[("pattern", &u), ("word", &w)]);
            prop_assert_eq!((&found["count"], &found["embeddings"]), (&json!(expected.len().to_string()), &json!(expected)));
        }
    }
}
