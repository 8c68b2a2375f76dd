//! Lists a language by length, then in alphabet order, with no determinisation (Ackerman and Shallit).
//! A table says from which states a word of each length is accepted, so the search never backs out
//! of a dead end.

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::Subsets;

pub const ENTRY: Entry = Entry {
    name: "words",
    title: "List the words",
    chapter: Chapter::Decisions,
    random_input: RandomInput::Nfa,
    summary: "List a language by length, then in alphabet order",
    keywords: "énumération énumérer mots ordre radix militaire hiérarchique enumerate shortlex",
    options: &[Opt::number("first", "How many words to list").or("10")],
    examples: &["ends-with-abb", "two-words", "ab-or-ba"],
    run: |job, trace| {
        let automaton = job.nfa(trace)?;
        let words: Vec<String> = words(&automaton, job.old_number("first")?, trace)?
            .iter()
            .map(|word| automaton.alphabet.spell(word))
            .collect();
        Ok(listing(words, job.old_number("first")?, trace))
    },
    ..Entry::ON_A_LANGUAGE
};

pub fn listing(words: Vec<String>, wanted: usize, trace: &mut Trace) -> Outcome {
    if words.is_empty() && wanted > 0 {
        trace.warn("there is no word to list".into());
    }
    let lines: Vec<&str> = words.iter().map(|word| prose::or_epsilon(word)).collect();
    Outcome::stating(lines.join("\n"), json!({ "words": words })).size("count", words.len())
}

struct Listing<'a> {
    automaton: &'a Automaton,
    wanted: usize,
    sets: Subsets,
    /// For each length, the reachable states from which a word of that length is accepted.
    columns: Vec<usize>,
    words: Vec<Vec<Symbol>>,
    letters_listed: usize,
    /// For each prefix of the current word, where it leads and the word can still be finished.
    path: Vec<Vec<State>>,
    /// How many letters the last word shares with the one before.
    shared: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Length,
    Word,
    Done,
}

pub fn words(automaton: &Automaton, wanted: usize, trace: &mut Trace) -> Result<Vec<Vec<Symbol>>> {
    let (reversed, accessible) = (automaton.reversed(), automaton.accessible());
    let (columns, words, path) = Default::default();
    let mut state = Listing {
        automaton,
        wanted,
        sets: Subsets::new(),
        columns,
        words,
        letters_listed: 0,
        path,
        shared: 0,
    };
    let (mut column, mut set): (Vec<State>, _) =
        (automaton.finals.ones().collect(), StateSet::new(automaton.len()));
    while state.words.len() < wanted {
        set.clear();
        set.extend(column);
        reversed.close(&mut set);
        let members: Vec<State> = set.iter().filter(|&q| accessible[q]).collect();
        if members.is_empty() {
            break;
        }
        set.clear();
        set.extend(members.iter().copied());
        state.columns.push(state.sets.intern(&set).0);
        trace.limits().check_bytes(state.sets.bytes(), "the table of lengths")?;
        trace.spend(members.len())?;
        trace.round();
        trace.step(Event::Length, &state)?;
        state.list_length(&mut set, trace)?;
        column = members
            .iter()
            .flat_map(|&q| reversed.edges(q))
            .filter(|&(a, _)| a != EPSILON)
            .map(|(_, p)| p)
            .collect();
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.words)
}

/// For a view: none if there is no word, or if finding one would take long.
pub fn first_word(automaton: Automaton) -> Option<Vec<Symbol>> {
    let limits = crate::model::Limits { steps: 100_000, ..Default::default() };
    (automaton.len() <= 5000).then(|| words(&automaton, 1, &mut Trace::unwatched(limits)).ok()?.pop())?
}

impl Listing<'_> {
    fn can_finish(&self, q: State, letters_left: usize) -> bool {
        self.sets.contains(self.columns[letters_left], q)
    }

    fn useful(
        &self,
        states: impl Iterator<Item = State>,
        letters_left: usize,
        set: &mut StateSet,
    ) -> Vec<State> {
        set.clear();
        set.extend(states);
        self.automaton.close(set);
        set.iter().filter(|&q| self.can_finish(q, letters_left)).collect()
    }

    /// Lists the words of the newest length, depth first.
    fn list_length(&mut self, set: &mut StateSet, trace: &mut Trace) -> Result<()> {
        let (automaton, length) = (self.automaton, self.columns.len() - 1);
        self.path = vec![self.useful(automaton.initial.iter().copied(), length, set)];
        let (mut word, mut next_letter) = (Vec::new(), 0);
        self.shared = 0;
        while !self.path[0].is_empty() && self.words.len() < self.wanted {
            if word.len() < length && next_letter < automaton.alphabet.len() {
                let targets = self.path[word.len()].iter().flat_map(|&q| automaton.targets(q, next_letter));
                let reached = self.useful(targets, length - word.len() - 1, set);
                trace.spend(1)?;
                if reached.is_empty() {
                    next_letter += 1;
                } else {
                    self.path.push(reached);
                    word.push(std::mem::take(&mut next_letter));
                }
                continue;
            }
            if word.len() == length {
                self.words.push(word.clone());
                self.letters_listed += length + 8;
                trace.limits().check_bytes(8 * self.letters_listed, "the list of words")?;
                trace.step(Event::Word, self)?;
                self.shared = length;
            }
            let Some(last) = word.pop() else { break };
            self.path.pop();
            (next_letter, self.shared) = (last + 1, self.shared.min(word.len()));
        }
        Ok(())
    }
}

impl Show for Listing<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each length n: mark the states that accept",
            "        some word of exactly n letters",
            "    spell the words of length n, always taking",
            "        the first letter that leads to a mark",
            "stop with enough words, or an empty column",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (automaton, length) = (self.automaton, self.columns.len().saturating_sub(1));
        match event {
            Event::Length => {
                let marked = automaton.show_list(self.sets.members(self.columns[length]));
                let why = if length == 0 {
                    "The empty word is accepted from".into()
                } else {
                    format!(
                        "One letter before column {}, a word of length {length} is accepted from",
                        length - 1
                    )
                };
                let has_words = automaton.initial.iter().any(|&q| self.can_finish(q, length));
                (
                    1,
                    format!(
                        "{why} {marked}. {}",
                        if has_words {
                            "An initial state is marked, so the language has such a word."
                        } else {
                            "No initial state is marked, so no word of the language has this length."
                        }
                    ),
                )
            }
            Event::Word => {
                let word = &self.words[self.words.len() - 1];
                let is_first = self.words.len() == 1 || self.words[self.words.len() - 2].len() < length;
                (
                    3,
                    match is_first {
                        true => format!(
                            "The first word of length {length} is {}: each letter is the first that leads \
                             to a state marked for the letters left.",
                            automaton.alphabet.show(word)
                        ),
                        false => format!(
                            "Letter {} is the last that can be raised and still lead to a mark. The rest is \
                             again as early as possible: {}.",
                            self.shared + 1,
                            automaton.alphabet.show(word)
                        ),
                    },
                )
            }
            Event::Done if self.words.len() == self.wanted => {
                (5, format!("The list has {}, as asked.", counted(self.wanted, "word")))
            }
            Event::Done => (
                5,
                format!(
                    "No reachable state accepts a word of {}, nor then a longer one: the language has just \
                     {}.",
                    counted(self.columns.len(), "letter"),
                    counted(self.words.len(), "word")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (automaton, length) = (self.automaton, self.columns.len().saturating_sub(1));
        let path = if event == Event::Word { &self.path[..] } else { &[] };
        let is_on_path = |q: State, read: usize| path.get(read).is_some_and(|states| states.contains(&q));
        scene
            .table("Lengths accepted", (automaton.len(), self.columns.len()), (0, length))
            .head(cell)
            .margin(|q| if automaton.is_initial(q) { "→" } else { "" }.into())
            .stub(|q| cell(automaton.name(q)))
            .cells(|q, n| match self.can_finish(q, n) {
                true => cell("●").role(
                    Role::New
                        .when(event == Event::Length && n == length)
                        .or(Role::Used.when(is_on_path(q, length - n))),
                ),
                false => faint("·"),
            })
            .explain(|q, n| {
                format!(
                    "{} word of length {n} is accepted from {}.",
                    if self.can_finish(q, n) { "Some" } else { "No" },
                    automaton.name(q)
                )
            });
        let last = self.words.last().filter(|_| event == Event::Word);
        let is_taken = |p, a, q| {
            last.is_some_and(|word| {
                (0..word.len().min(200))
                    .any(|read| word[read] == a && is_on_path(p, read) && is_on_path(q, read + 1))
            })
        };
        Picture::of(automaton)
            .edges(|p, a, q| Role::Used.when(is_taken(p, a, q)))
            .diagram(scene, "Automaton")
            .rank(Rank::Side);
        let newest = self.words.len().saturating_sub(1);
        scene
            .list("Words", self.words.len(), newest, |index| {
                vec![
                    cell(automaton.alphabet.show(&self.words[index]))
                        .role(Role::New.when(last.is_some() && index == newest)),
                ]
            })
            .rank(Rank::Main);
        scene.counter("words", self.words.len());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn a_finite_language_runs_out() {
        assert_eq!(json_from("words", &["example:two-words"], &[])["words"], json!(["ab", "abcb"]));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn lists_in_radix_order(input in nfas()) {
            let listed = super::words(&input, 130, &mut unwatched()).unwrap();
            let short: Vec<String> = listed.iter().filter(|word| word.len() <= LENGTH).map(|word| input.alphabet.spell(word)).collect();
            prop_assert_eq!(short, language(&input));
        }
    }
}
