//! The task of telling whether two words have the same residual.

use super::astray::separating_suffix;
use super::word_lists::{is_member, read_word};
use super::{Check, Exercise, Fact};
use crate::engine::{Sentence, Value, say};
use crate::model::{Dfa, Result, Symbol};
use crate::teaching::grading::{
    Effort, Failure, Grade, Points, Runner, Verdict, Way, WordsTried, minimal_automaton, usual_length,
    words_up_to,
};

/// The two words of the question.
pub(super) struct Pair<'a> {
    exercise: &'a Exercise,
    words: [Vec<Symbol>; 2],
    runner: Runner<'a>,
    effort: Effort,
}

/// A shortest suffix that separates the two words, if one was found.
struct Separation {
    suffix: Option<Vec<Symbol>>,
    /// None if the search was exact.
    tried: Option<WordsTried>,
}

impl<'a> Pair<'a> {
    pub fn new(exercise: &'a Exercise, words: [&String; 2], effort: Effort) -> Self {
        let words = words.map(|word| exercise.alphabet.read(word).letters);
        Self { exercise, words, runner: Runner::new(&exercise.reference, effort.word_limits), effort }
    }

    fn separation(&mut self) -> Result<Separation> {
        let alphabet = &self.exercise.alphabet;
        let minimal = minimal_automaton(&self.exercise.reference, false, self.effort.limits);
        if let Some(dfa) = minimal.as_ref().and_then(Dfa::of).filter(|dfa| dfa.alphabet == *alphabet) {
            let states = self.words.each_ref().map(|word| dfa.read(dfa.start(), word));
            return Ok(Separation { suffix: separating_suffix(&dfa, states), tried: None });
        }
        let length = usual_length(alphabet);
        let tried = Some(WordsTried { letters: alphabet.clone(), length, long_words: 0 });
        Ok(Separation { suffix: self.short_separating_suffix(length)?, tried })
    }

    /// The right answer, for a solution sheet.
    pub fn solution(mut self) -> Result<Sentence> {
        let suffix = match self.separation()? {
            Separation { suffix: Some(suffix), .. } => suffix,
            Separation { tried: Some(WordsTried { length, .. }), .. } => {
                return Ok(say!(
                    "Yes, it seems: no suffix of up to {length} letters separates them.",
                    length
                ));
            }
            _ => return Ok(say!("Yes: whatever follows them, both are in the language or neither is.")),
        };
        let alphabet = &self.exercise.alphabet;
        let [is_first_inside, _] = self.members_with(&suffix)?;
        let [first, second] =
            self.words.each_ref().map(|word| Value::word(alphabet.show(&[word, &suffix[..]].concat())));
        let [inside, outside] = if is_first_inside { [first, second] } else { [second, first] };
        Ok(say!(
            "No. A shortest suffix that separates them is {suffix}: {inside} is in the language, and \
             {outside} is not.",
            suffix = Value::word(alphabet.show(&suffix)),
            inside,
            outside
        ))
    }

    /// For the claim that no suffix separates them. If one does, it is left for the student to find.
    pub fn check_same(mut self) -> Result<Check> {
        let Separation { suffix, tried } = self.separation()?;
        if suffix.is_some() {
            let sentence = say!("Not yet: some suffix puts one of them in the language, and not the other.");
            return Ok(self.check(Grade::bare(Verdict::Wrong), sentence));
        }
        let sentence = match &tried {
            Some(tried) => {
                say!("Correct: no suffix of up to {length} letters separates them.", length = tried.length)
            }
            None => say!("Correct: whatever follows them, both are in the language or neither is."),
        };
        Ok(self.check(Grade { tried, ..Grade::of(None) }, sentence))
    }

    /// For the claim that this suffix separates them.
    pub fn check_suffix(mut self, typed: &str) -> Result<Check> {
        let alphabet = &self.exercise.alphabet;
        let suffix = read_word(typed, alphabet, &self.effort.limits)?;
        let members = self.members_with(&suffix)?;
        let [first, second] =
            self.words.each_ref().map(|word| Value::word(alphabet.show(&[word, &suffix[..]].concat())));
        let sentence = match members {
            [true, false] => say!("Correct: {first} is in the language, and {second} is not.", first, second),
            [false, true] => say!("Correct: {second} is in the language, and {first} is not.", first, second),
            [true, true] => say!("Not yet: {first} and {second} are both in the language.", first, second),
            [false, false] => {
                say!("Not yet: neither {first} nor {second} is in the language.", first, second)
            }
        };
        let failure = Failure { word: alphabet.spell(&suffix), way: Way::DoesNotSeparate };
        let fact = |(word, is_inside): (&Vec<Symbol>, bool)| Fact {
            prefix: alphabet.spell(word),
            suffix: alphabet.spell(&suffix),
            is_inside,
        };
        let facts = self.words.iter().zip(members).map(fact).collect();
        Ok(Check { facts, ..self.check(Grade::of((members[0] == members[1]).then_some(failure)), sentence) })
    }

    /// Whether each word is in the language once the suffix follows it.
    fn members_with(&mut self, suffix: &[Symbol]) -> Result<[bool; 2]> {
        let [first, second] = self
            .words
            .each_ref()
            .map(|word| is_member(&mut self.runner, &self.exercise.alphabet, &[word, suffix].concat()));
        Ok([first?, second?])
    }

    fn short_separating_suffix(&mut self, length: usize) -> Result<Option<Vec<Symbol>>> {
        for suffix in words_up_to(&self.exercise.alphabet, length) {
            let [first, second] = self.members_with(&suffix)?;
            if first != second {
                return Ok(Some(suffix));
            }
        }
        Ok(None)
    }

    /// All the points, or none.
    fn check(&self, grade: Grade, sentence: Sentence) -> Check {
        let points = if grade.verdict == Verdict::Correct { self.exercise.points } else { Points::NONE };
        let grade = Grade { points: Some(points), ..grade };
        Check { grade, astray: None, explanation: vec![sentence], facts: Vec::new() }
    }
}
