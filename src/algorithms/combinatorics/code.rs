//! Is a finite set of words a code (Carton §1.3.4)? Sardinas and Patterson follow the remainders by which
//! one factorisation can run ahead of another. Each is a suffix of a word, and is followed once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "code",
    aliases: &["sardinas-patterson"],
    title: "Sardinas–Patterson",
    summary: "Can every product of these words be cut in only one way?",
    keywords: "code décodage unique factorisation uniquely decodable",
    options: &[Opt::WORDS],
    examples: &["two-readings", "late-code"],
    run: |job, trace| {
        let mut words = job.words(old_named("words"), trace)?;
        words.sort_by_key(|word| (word.chars().count(), word.clone()));
        words.dedup();
        let test = sardinas_patterson(&words, trace)?;
        let witness = test.witness.as_ref().map(|cuts| cuts[0].concat());
        Ok(Outcome::decision(witness.is_none(), witness, test.tell(Event::Done).1)
            .old_with("factorisations", &test.witness))
    },
    ..super::ON_A_WORD
};

/// By how much the first of two factorisations is ahead.
#[derive(Clone, Copy)]
struct Remainder<'a> {
    rest: &'a str,
    round: usize,
    /// The remainder that it came from, or for the first round the longer word; and the word laid against it.
    source: std::result::Result<usize, &'a str>,
    word: &'a str,
}

type Cuts<'a> = [Vec<&'a str>; 2];

struct Test<'a> {
    words: &'a [String],
    remainders: Vec<Remainder<'a>>,
    seen: FxHashSet<&'a str>,
    witness: Option<Cuts<'a>>,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    /// A remainder, and whether it is new.
    Found(Remainder<'a>, bool),
    DeadEnd(usize),
    Done,
}

/// What is left of the longer of two words, if the other starts it.
fn overhang<'a>(x: &'a str, y: &'a str) -> Option<&'a str> {
    x.strip_prefix(y).or_else(|| y.strip_prefix(x))
}

/// Each word with each shorter one that starts it.
fn prefix_pairs(words: &[String]) -> impl Iterator<Item = (&str, &str)> {
    words.iter().flat_map(|long| {
        words
            .iter()
            .filter(move |short| *short != long && long.starts_with(*short))
            .map(move |short| (long.as_str(), short.as_str()))
    })
}

fn sardinas_patterson<'a>(words: &'a [String], trace: &mut Trace) -> Result<Test<'a>> {
    let mut test = Test { words, remainders: Vec::new(), seen: FxHashSet::default(), witness: None };
    trace.step(Event::Start, &test)?;
    if words.first().is_some_and(String::is_empty) {
        test.witness = Some([vec![""], vec!["", ""]]);
    } else {
        trace.spend(words.len().saturating_mul(words.len()) / 16)?;
        for (long, word) in prefix_pairs(words) {
            test.add(Remainder { rest: &long[word.len()..], round: 1, source: Err(long), word }, trace)?;
        }
        let mut next = 0;
        while let Some(&Remainder { rest, round, .. }) =
            test.remainders.get(next).filter(|_| !test.seen.contains(""))
        {
            let longer: Vec<_> =
                words.iter().filter_map(|word| Some((overhang(rest, word)?, word))).collect();
            trace.spend(words.len() / 16)?;
            trace.round();
            if longer.is_empty() {
                trace.step(Event::DeadEnd(next), &test)?;
            }
            for (rest, word) in longer {
                test.add(Remainder { rest, round: round + 1, source: Ok(next), word }, trace)?;
            }
            next += 1;
        }
        if test.seen.contains("") {
            test.witness = first_witness(words, trace)?;
        }
    }
    trace.conclude(Event::Done, &test)?;
    Ok(test)
}

/// The rounds count words, not letters, so the first witness takes a search of its own: the same
/// remainders, in the order of the text that the leading factorisation spells.
fn first_witness<'a>(words: &'a [String], trace: &mut Trace) -> Result<Option<Cuts<'a>>> {
    let entry = |cuts: Cuts<'a>, rest: &'a str| {
        Reverse((cuts[0].concat().chars().count(), cuts[0].concat(), rest, cuts))
    };
    let mut pending: BinaryHeap<_> = prefix_pairs(words)
        .map(|(long, short)| entry([vec![long], vec![short]], &long[short.len()..]))
        .collect();
    let mut seen = FxHashSet::default();
    while let Some(Reverse((length, _, rest, cuts))) = pending.pop() {
        if rest.is_empty() {
            return Ok(Some(cuts));
        }
        for word in words.iter().filter(|_| !seen.contains(rest)) {
            if let Some(next) = overhang(rest, word) {
                trace.spend(length)?;
                pending.push(entry(laid(cuts.clone(), word, rest), next));
            }
        }
        seen.insert(rest);
    }
    Ok(None)
}

/// Adds `word` to the factorisation that is behind by `rest`. The one ahead stays first.
fn laid<'a>(mut cuts: Cuts<'a>, word: &'a str, rest: &str) -> Cuts<'a> {
    cuts[1].push(word);
    cuts.swap(0, usize::from(word.len() > rest.len()));
    cuts
}

fn show(word: &str) -> String {
    prose::word(word, 20)
}

fn show_cuts(cuts: &[&str]) -> String {
    prose::joined(cuts.iter().map(|word| show(word)), "·")
}

impl<'a> Test<'a> {
    fn add(&mut self, remainder: Remainder<'a>, trace: &mut Trace) -> Result<()> {
        let is_new = self.seen.insert(remainder.rest);
        self.remainders.extend(is_new.then_some(remainder));
        trace.step(Event::Found(remainder, is_new), self)
    }

    /// Two factorisations of which the first is ahead by `remainder`.
    fn cuts(&self, remainder: Remainder<'a>) -> Cuts<'a> {
        let chain: Vec<_> =
            std::iter::successors(Some(remainder), |own| own.source.ok().map(|index| self.remainders[index]))
                .collect();
        chain.iter().rev().fold(Cuts::default(), |cuts, own| match own.source {
            Ok(index) => laid(cuts, own.word, self.remainders[index].rest),
            Err(long) => [vec![long], vec![own.word]],
        })
    }
}

impl<'a> Show for Test<'a> {
    type Event = Event<'a>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "U₁ ← what is left of a word after another that starts it",
            "Uₙ₊₁ ← what is left of u after x, or of x after u  (u ∈ Uₙ, x ∈ X)",
            "X is a code if no Uₙ holds ε",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let set = prose::set(self.words.iter().map(|word| show(word)));
        match (event, &self.witness) {
            (Event::Start, _) => (
                1,
                format!(
                    "Two ways to cut one word into words of {set} must begin with two words of which one \
                     starts the other."
                ),
            ),
            (Event::Found(Remainder { rest, source, word, .. }, is_new), _) => {
                let outcome = match (rest, is_new) {
                    ("", _) => "nothing is left, so both factorisations end together".into(),
                    (_, true) => format!("{} is left over", show(rest)),
                    (_, false) => format!("{} is left over, as it was before", show(rest)),
                };
                match source {
                    Err(long) => (1, format!("{} starts {}: {outcome}.", show(word), show(long))),
                    Ok(index) => (
                        2,
                        format!(
                            "One side is ahead by {}, and the other goes on with {}: {outcome}.",
                            show(self.remainders[index].rest),
                            show(word)
                        ),
                    ),
                }
            }
            (Event::DeadEnd(index), _) => (
                2,
                format!(
                    "No word starts {0} or starts with {0}, so the side that is behind cannot go on.",
                    show(self.remainders[index].rest)
                ),
            ),
            (Event::Done, Some([first, second])) => (
                3,
                format!(
                    "{set} is not a code: {} is both {} and {}.",
                    show(&first.concat()),
                    show_cuts(first),
                    show_cuts(second)
                ),
            ),
            (Event::Done, None) if self.remainders.is_empty() => {
                (3, format!("{set} is a code: none of its words starts another."))
            }
            (Event::Done, None) => (
                3,
                format!(
                    "{set} is a code: no new remainder arises, and ε is none of the {}.",
                    self.remainders.len()
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (own, source) = match event {
            Event::Found(own, _) => (Some(own), own.source.ok()),
            Event::DeadEnd(index) => (Some(self.remainders[index]), Some(index)),
            _ => (None, None),
        };
        let cuts = own.map(|own| self.cuts(own)).or(self.witness.clone()).unwrap_or_default();
        // Each letter with the extent of its word, and that word's number.
        let rows = cuts.each_ref().map(|cuts| {
            let mut row = Vec::new();
            for (index, word) in cuts.iter().enumerate() {
                let extent = row.len()..row.len() + word.chars().count();
                row.extend(word.chars().map(|letter| (letter, extent.clone(), index)));
            }
            row
        });
        let mut pane =
            scene.strips("Two factorisations", rows[0].len().max(1), rows[1].len().saturating_sub(1));
        for row in &rows {
            pane = pane
                .strip("", |at| {
                    row.get(at).map_or(cell(""), |own| {
                        cell(prose::visible(own.0)).role(Role::New.when(at >= rows[1].len()))
                    })
                })
                .strip("", |at| {
                    row.get(at)
                        .map_or(cell(""), |own| crate::views::underline(&own.1, at).group(own.2 % 2 * 2))
                });
        }
        let is_used =
            |word: &str| matches!(event, Event::Found(own, _) if own.word == word || own.source == Err(word));
        let used = self.words.iter().take(10_000).position(|word| is_used(word));
        scene.list("X", self.words.len(), used.unwrap_or(0), |index| {
            vec![cell(show(&self.words[index])).role(Role::Current.when(is_used(&self.words[index])))]
        });
        let rounds = self.remainders.last().map_or(0, |last| last.round);
        scene
            .list("Remainders", rounds, rounds.saturating_sub(1), |row| {
                let first = self.remainders.partition_point(|own| own.round <= row);
                let members = (first..self.remainders.len())
                    .take_while(|&index| self.remainders[index].round == row + 1)
                    .take(20);
                let member = |index: usize| {
                    let rest = self.remainders[index].rest;
                    let is_new = matches!(event, Event::Found(own, true) if own.rest == rest);
                    [
                        cell(" "),
                        cell(show(rest)).role(
                            Role::New
                                .when(is_new)
                                .or(Role::Used.when(source == Some(index)))
                                .or(Role::Rejected.when(rest.is_empty())),
                        ),
                    ]
                };
                [faint(format!("U{}", prose::subscript(row + 1)))]
                    .into_iter()
                    .chain(members.flat_map(member))
                    .collect()
            })
            .note("each only once");
        scene.verdict(self.witness.is_none());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    fn factorisations(word: &str, words: &std::collections::BTreeSet<String>) -> usize {
        if word.is_empty() {
            1
        } else {
            words
                .iter()
                .filter_map(|first| word.strip_prefix(first))
                .map(|rest| factorisations(rest, words))
                .sum()
        }
    }

    #[test]
    fn carton_example_1_27() {
        let test = |words| json_from("code", &[], &[("words", words)]);
        assert_eq!(test("aa,baa,ba")["holds"], true);
        assert_eq!(
            test("a,ab,ba"),
            json!({ "holds": false, "witness": "aba", "factorisations": [["a", "ba"], ["ab", "a"]] })
        );
        assert_eq!(test("ε,a")["witness"], "");
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn the_witness_is_the_first_word_with_two_factorisations(words in prop::collection::btree_set("[ab]{1,4}", 1..5)) {
            let (holds, witness) = decided(&outcome_from("code", &[], &[("words", &Vec::from_iter(words.clone()).join(","))]));
            prop_assert_eq!(holds, witness.is_none());
            assert_first(witness, |word| factorisations(word, &words) > 1);
        }
    }
}
