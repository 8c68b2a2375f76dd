//! The answers so far, and their grouping.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::ballot::Likeness;
use super::{Asked, Ballot, Bar, LONGEST_TEXT, Mark, Poll, Results, WrongWord};
use crate::engine::Answer;
use crate::model::graphemes;
use crate::model::prose::{clipped, or_epsilon};
use crate::teaching::grading::Verdict;
use crate::teaching::quiz::Question;

/// The latest answer of each voter.
#[derive(Clone)]
pub struct Tally {
    poll: Arc<Poll>,
    ballots: BTreeMap<u64, Ballot>,
}

impl Tally {
    pub fn new(poll: Arc<Poll>) -> Self {
        Self { poll, ballots: BTreeMap::new() }
    }

    /// It replaces the one that this voter gave before. The number goes no further than here.
    pub fn add(&mut self, voter: u64, ballot: Ballot) {
        self.ballots.insert(voter, ballot);
    }

    pub fn answered(&self) -> usize {
        self.ballots.len()
    }

    /// Nothing in them depends on who answered, or when.
    pub fn results(&self) -> Results {
        Results { answered: self.answered(), bars: self.bars(), hidden: 0, wrong_words: self.wrong_words() }
    }

    /// The answers that have a bar even if nobody gives them, in order.
    fn standing_answers(&self) -> Vec<Ballot> {
        match &self.poll.asked {
            Asked::Choice(choices) => {
                (0..choices.texts.len()).map(|index| Ballot::of_choice(choices, index)).collect()
            }
            Asked::Value(question) => match question.answer {
                Answer::YesOrNo(holds) => vec![
                    Ballot::of_spelling("yes".into(), Mark::of(holds)),
                    Ballot::of_spelling("no".into(), Mark::of(!holds)),
                ],
                Answer::Value { .. } => vec![Ballot::of_spelling(question.written_answer(), Mark::Right)],
            },
            Asked::Text => Vec::new(),
            Asked::Exercise(_) => [Verdict::Correct, Verdict::Wrong].map(Ballot::of_verdict).into(),
        }
    }

    fn bars(&self) -> Vec<Bar> {
        let mut groups: BTreeMap<(Mark, &Likeness), Vec<&Ballot>> = BTreeMap::new();
        for ballot in self.ballots.values() {
            groups.entry((ballot.mark, &ballot.likeness)).or_default().push(ballot);
        }
        let standing = self.standing_answers();
        let mut bars = Vec::new();
        for answer in &standing {
            let count = groups.remove(&(answer.mark, &answer.likeness)).map_or(0, |group| group.len());
            bars.push(self.bar(answer, answer.text.clone(), count));
        }
        let mut others: Vec<Bar> =
            groups.values().map(|group| self.bar(group[0], commonest_text(group), group.len())).collect();
        others.sort_by_key(|bar| Reverse(bar.count));
        bars.extend(others);
        // One standing answer is the right value, which is ranked with the rest.
        if standing.len() == 1 {
            bars.sort_by_key(|bar| Reverse(bar.count));
        }
        bars
    }

    fn bar(&self, answer: &Ballot, text: String, count: usize) -> Bar {
        let bar = Bar { key: None, text, count, mark: answer.mark, is_typed: false };
        match (&self.poll.asked, &answer.likeness) {
            (Asked::Choice(choices), &Likeness::Choice(index)) => {
                Bar { key: Some(choices.key(index)), text: choices.texts[index].clone(), ..bar }
            }
            (_, Likeness::Spelling(right)) if answer.mark == Mark::Right => {
                Bar { text: right.clone(), ..bar }
            }
            (Asked::Value(Question { answer: Answer::Value { .. }, .. }) | Asked::Text, _) => {
                Bar { is_typed: true, ..bar }
            }
            _ => bar,
        }
    }

    fn wrong_words(&self) -> Vec<WrongWord> {
        let mut words: BTreeMap<(&str, &str), WrongWord> = BTreeMap::new();
        for ballot in self.ballots.values() {
            let Some(failure) = &ballot.failure else { continue };
            let word = words.entry((&failure.word, failure.way.name())).or_insert_with(|| WrongWord {
                word: clipped(or_epsilon(&failure.word), LONGEST_TEXT),
                way: failure.way,
                count: 0,
                machines: Vec::new(),
            });
            word.count += 1;
            word.machines.extend(ballot.submission.clone());
        }
        let mut words: Vec<WrongWord> = words.into_values().collect();
        words.sort_by_key(|word| (Reverse(word.count), graphemes::count(&word.word)));
        for word in &mut words {
            word.machines.sort_by_key(|submission| submission.check.grade.size);
        }
        words
    }
}

/// Of the spellings that are most used, the shortest.
fn commonest_text(group: &[&Ballot]) -> String {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for ballot in group {
        *counts.entry(&ballot.text).or_default() += 1;
    }
    let commonest = counts.into_iter().min_by_key(|&(text, count)| (Reverse(count), graphemes::count(text)));
    commonest.map(|(text, _)| text.to_owned()).unwrap_or_default()
}
