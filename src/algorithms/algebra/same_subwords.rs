//! Simon's congruence: have two words the same subwords up to a length? Each candidate is matched as
//! early as possible in both, so only the pair of places reached matters: O(n · |u| · |v|) pairs.

use crate::legacy::old_prelude::*;
use crate::loops::{Decision, Walk, decide};
use crate::model::{Alphabet, is_epsilon};

pub const ENTRY: Entry = Entry {
    name: "same-subwords",
    title: "Same subwords?",
    chapter: Chapter::Varieties,
    summary: "Have two words the same subwords, up to a length?",
    keywords: "congruence de Simon mêmes sous-mots subsequences",
    inputs: &[],
    options: &[
        Opt::WORDS.help("The two words, as in abab,baba").random(|dice| dice.words(2, 4..7)),
        Opt::number("length", "The longest subwords to compare"),
    ],
    examples: &["two-shuffles"],
    run: |job, trace| {
        let mut texts = job.items(old_named("words"), trace)?;
        if texts.len() == 1 {
            texts = job.words(old_named("words"), trace)?;
        }
        let texts = job.read(old_named("words"), &job.declared_alphabet(), trace, |reader, _| {
            texts.iter().map(|text| reader.of_characters(text)).collect::<Result<Vec<_>>>()
        })?;
        let [u, v] = &texts[..] else {
            return Err(Error::bad("--words takes exactly two words").cure("write --words abab,baba"));
        };
        let alphabet = Alphabet::new(
            u.chars()
                .chain(v.chars())
                .filter(|&letter| !letter.is_whitespace() && !is_epsilon(&letter.to_string())),
        );
        let words = [u, v].map(|text| {
            alphabet.read(text).letters.into_iter().filter(|&a| a < alphabet.len()).collect::<Vec<_>>()
        });
        let places = words.each_ref().map(|word| {
            let mut places = vec![Vec::new(); alphabet.len()];
            word.iter().enumerate().for_each(|(index, &a)| places[a].push(index + 1));
            places
        });
        decide(&Subwords { alphabet, words, places, length: job.old_number("length")? }, trace)
    },
    ..Entry::ON_A_LANGUAGE
};

struct Subwords {
    alphabet: Alphabet,
    words: [Vec<Symbol>; 2],
    /// For each word and each letter, its positions.
    places: [Vec<Vec<usize>>; 2],
    length: usize,
}

/// Where a candidate's earliest match ends in each word, if it has one, and the candidate's length.
type Key = ([Option<usize>; 2], usize);

impl Subwords {
    fn after(&self, side: usize, end: Option<usize>, a: Symbol) -> Option<usize> {
        let (places, end) = (&self.places[side][a], end?);
        places.get(places.partition_point(|&place| place <= end)).copied()
    }
}

impl Walk for Subwords {
    type Key = Key;

    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn starts(&self) -> Vec<Key> {
        vec![([Some(0); 2], 0)]
    }

    fn successors(&self, &(ends, length): &Key, a: Symbol) -> Vec<Key> {
        let ends = [0, 1].map(|side| self.after(side, ends[side], a));
        if length < self.length && ends != [None; 2] { vec![(ends, length + 1)] } else { Vec::new() }
    }

    fn is_goal(&self, (ends, _): &Key) -> bool {
        ends.contains(&None)
    }
}

impl Decision for Subwords {
    fn code(&self) -> &'static [&'static str] {
        &[
            "ε is matched before both words",
            "extend each subword kept, up to the length",
            "    keep it if it ends at a new pair of places",
            "    if just one word has it: no",
            "with no subword left to extend: yes",
        ]
    }

    fn name(&self, (ends, _): &Key) -> String {
        let [u, v] = ends.map(|end| end.map_or("–".into(), |end| end.to_string()));
        format!("({u},{v})")
    }

    fn tell_start(&self) -> Sentence {
        (|| -> String {
            let [u, v] = self.words.each_ref().map(|word| self.alphabet.show(word));
            format!(
                "A subword is matched as early as it can be, in u = {u} and in v = {v}. What may follow it \
                 depends only on the two places where it ends."
            )
        })()
        .into()
    }

    fn tell_end(&self, found: Option<(crate::engine::Value, &Key)>) -> (bool, Sentence) {
        let found = found.map(|(word, key)| (word.to_string(), key));
        let found = found.as_ref().map(|(word, key)| (word.as_str(), *key));
        let (holds, text): (bool, String) = (|| match found {
            Some((word, (ends, _))) => {
                let [has, lacks] = if ends[0].is_some() { [0, 1] } else { [1, 0] }
                    .map(|side| self.alphabet.show(&self.words[side]));
                (
                    false,
                    format!(
                        "The subwords differ: {word} is the first that only one has. It is in {has}, but \
                         not in {lacks}."
                    ),
                )
            }
            None => (
                true,
                format!("The two words have the same subwords of up to {}.", counted(self.length, "letter")),
            ),
        })();
        (holds, text.into())
    }

    fn draw_working(&self, scene: &mut Scene, word: &[Symbol], _: &[Key], letter: Option<Symbol>) {
        let matched = [0, 1].map(|side| {
            word.iter()
                .chain(&letter)
                .scan(0, |end, &a| self.after(side, Some(*end), a).inspect(|&place| *end = place))
                .collect::<Vec<_>>()
        });
        let row = |side: usize| {
            let matched = &matched[side];
            move |index: usize| {
                self.words[side].get(index).map_or(Cell::default(), |&a| {
                    cell(self.alphabet.name(a)).role(Role::Used.when(matched.contains(&(index + 1))))
                })
            }
        };
        let focus = matched[0].last().map_or(0, |end| end - 1);
        scene
            .strips("Earliest matches", self.words[0].len().max(self.words[1].len()), focus)
            .strip("u", row(0))
            .strip("v", row(1))
            .strip("", |index| faint(index + 1));
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn finds_the_first_subword_of_just_one(u in "[ab]{0,9}", v in "[ab]{0,9}", length in 0..5usize) {
            let is_subword = |short: &str, long: &str| long.chars().fold(short, |rest, x| rest.strip_prefix(x).unwrap_or(rest)).is_empty();
            let first = ab_words(length).into_iter().find(|word| is_subword(word, &u) != is_subword(word, &v));
            prop_assert_eq!(decided(&outcome_of("same-subwords", Vec::new(), &[("words", &format!("{u},{v}")), ("length", &length.to_string())])), (first.is_none(), first));
        }
    }
}
