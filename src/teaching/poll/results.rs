//! What a room has answered, with nothing of who answered.

use std::sync::Arc;

use super::{Poll, Submission};
use crate::formats::markup::csv_row;
use crate::teaching::grading::Way;

/// Whether an answer is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Right,
    Wrong,
    /// The question has no right answer.
    Opinion,
}

impl Mark {
    pub(super) fn of(is_right: bool) -> Self {
        if is_right { Self::Right } else { Self::Wrong }
    }
}

/// A group of equal answers.
#[derive(Clone, Debug, PartialEq)]
pub struct Bar {
    /// What is typed for a choice.
    pub key: Option<String>,
    pub text: String,
    pub count: usize,
    pub mark: Mark,
    /// Whether its text is as a viewer typed it, rather than the lecturer's or the program's.
    pub is_typed: bool,
}

/// A word that is the first on which some answers to an exercise fail.
#[derive(Clone, Debug)]
pub struct WrongWord {
    /// As it is shown.
    pub word: String,
    pub way: Way,
    pub count: usize,
    /// The smallest first. There are none if the exercise is not to build one.
    pub machines: Vec<Arc<Submission>>,
}

/// A tally at one moment.
#[derive(Clone, Debug)]
pub struct Results {
    pub answered: usize,
    /// Choices in their order, and values with the commonest first. The right one is there, if only with 0.
    pub bars: Vec<Bar>,
    /// How many answers the presenter has kept from having a bar.
    pub hidden: usize,
    /// The commonest first.
    pub wrong_words: Vec<WrongWord>,
}

impl Results {
    pub const CSV_HEADER: &str = "question,kind,answer,count,percent,right\n";

    /// Without the bars and the wrong words that have these indices. Their answers still count.
    pub fn hiding(&self, bars: &[usize], wrong_words: &[usize]) -> Self {
        fn without<T: Clone>(items: &[T], hidden: &[usize]) -> Vec<T> {
            (0..items.len())
                .filter(|index| !hidden.contains(index))
                .map(|index| items[index].clone())
                .collect()
        }
        let bars = without(&self.bars, bars);
        let hidden = self.answered - bars.iter().map(|bar| bar.count).sum::<usize>();
        Self { answered: self.answered, bars, hidden, wrong_words: without(&self.wrong_words, wrong_words) }
    }

    /// How many are right.
    pub fn right(&self) -> usize {
        self.bars.iter().filter(|bar| bar.mark == Mark::Right).map(|bar| bar.count).sum()
    }

    /// Of those who answered, to the nearest.
    pub fn percent(&self, count: usize) -> usize {
        (100 * count + self.answered / 2) / self.answered.max(1)
    }

    /// For a spreadsheet, which will take no cell for a formula. One header serves a whole lecture's rows.
    pub fn csv_rows(&self, poll: &Poll) -> String {
        let row = |kind: &str, answer: &str, count: usize, mark: Mark| {
            let right = match mark {
                Mark::Right => "yes",
                Mark::Wrong => "no",
                Mark::Opinion => "",
            };
            let percent = self.percent(count).to_string();
            csv_row([poll.text.as_str(), kind, answer, &count.to_string(), &percent, right])
        };
        let kind = if poll.exercise().is_some() { "verdict" } else { "answer" };
        let bars = self.bars.iter().map(|bar| row(kind, &bar.text, bar.count, bar.mark));
        let words =
            self.wrong_words.iter().map(|word| row(word.way.name(), &word.word, word.count, Mark::Wrong));
        let hidden = (self.hidden > 0).then(|| row("hidden", "", self.hidden, Mark::Opinion));
        bars.chain(hidden).chain(words).collect()
    }
}
