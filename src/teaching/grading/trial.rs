//! Tries a submission and the reference on the same words.

use super::grade::{Failure, Grade, Verdict, Way, WordsTried};
use super::points::Tally;
use super::runner::Runner;
use super::short_words::{small_trees, usual_length, word_count, words_up_to};
use super::{Grader, long_words};
use crate::model::{Alphabet, Kind, Object, Result, Symbol, graphemes};

/// A submission that has run out of steps on so many words is not tried further.
const MOST_UNDECIDED: usize = 10;
/// The same for long words, which a slow but correct machine may not finish.
const MOST_UNDECIDED_LONG: usize = 3;

/// A word or a tree that counts towards the points.
struct Counted {
    typed: String,
    size: usize,
}

pub(super) struct Trial<'a> {
    grader: &'a Grader,
    reference: Runner<'a>,
    submission: Runner<'a>,
}

impl<'a> Trial<'a> {
    pub fn new(grader: &'a Grader, submission: &'a Object) -> Self {
        let runner = |object| Runner::new(object, grader.effort.word_limits);
        Self { grader, reference: runner(&grader.reference), submission: runner(submission) }
    }

    /// On all the short words, and then on long ones drawn from each side.
    pub fn by_words(&mut self) -> Result<Grade> {
        let letters = self.grader.reference_letters();
        let may_stray = self.grader.letters.is_empty() && !Kind::Turing.admits(self.submission.object);
        let all_letters =
            if may_stray { letters.union(self.submission.object.alphabet()) } else { letters.clone() };
        let mut grade = self.by_short_words(&letters, &all_letters)?;
        if grade.verdict == Verdict::Correct && self.grader.effort.length.is_none() {
            let length = usual_length(&letters);
            let mut tried = WordsTried { letters, length, long_words: 0 };
            let failure = self.first_long_failure(&all_letters, &mut tried)?;
            grade = Grade { tried: Some(tried), ..Grade::of(failure) };
        }
        Ok(grade)
    }

    /// The reference's letters come first and alone, or one stray letter would shorten a submission's test.
    fn by_short_words(&mut self, letters: &Alphabet, all_letters: &Alphabet) -> Result<Grade> {
        let grade = self.by_words_on(letters)?;
        if all_letters.len() == letters.len() {
            return Ok(grade);
        }
        let wider = self.by_words_on(all_letters)?;
        // Of two wrong words the shorter is told. If neither test finds one, the longer test is.
        let order = |grade: &Grade| {
            let length = grade.failure.as_ref().map_or(usize::MAX, |failure| graphemes::count(&failure.word));
            (grade.verdict != Verdict::Wrong, length)
        };
        Ok(if order(&wider) < order(&grade) { wider } else { grade })
    }

    fn by_words_on(&mut self, letters: &Alphabet) -> Result<Grade> {
        let effort = self.grader.effort;
        let length = effort.length.unwrap_or_else(|| usual_length(letters));
        effort.limits.check_count(word_count(letters, length), "words")?;
        let failure = self.first_failure(letters, length)?;
        let tried = WordsTried { letters: letters.clone(), length, long_words: 0 };
        Ok(Grade { tried: Some(tried), ..Grade::of(failure) })
    }

    /// The first word on which it is wrong, or else the first on which it is undecided.
    fn first_failure(&mut self, letters: &Alphabet, length: usize) -> Result<Option<Failure>> {
        let mut undecided = Vec::new();
        for word in words_up_to(letters, length) {
            let Some(way) = self.fault_on(&letters.spell_apart(&word))? else { continue };
            let failure = Failure { word: letters.spell(&word), way };
            if way.verdict() == Verdict::Wrong {
                return Ok(Some(failure));
            }
            undecided.push(failure);
            if undecided.len() == MOST_UNDECIDED {
                break;
            }
        }
        Ok(undecided.into_iter().next())
    }

    /// Counts the words in `tried`. A run that reaches its limit is no fault here, and is not counted.
    fn first_long_failure(&mut self, letters: &Alphabet, tried: &mut WordsTried) -> Result<Option<Failure>> {
        let beyond = usual_length(letters);
        let of_reference = long_words::draw(&mut self.reference, letters, beyond)?;
        let of_submission = long_words::draw(&mut self.submission, letters, beyond)?;
        let mut undecided = 0;
        for word in long_words::in_order(of_reference.into_iter().chain(of_submission)) {
            match self.fault_on(&letters.spell_apart(&word))? {
                None => tried.long_words += 1,
                Some(way) if way.verdict() == Verdict::Wrong => {
                    tried.long_words += 1;
                    return self.shortened(letters, word, way).map(Some);
                }
                Some(_) => undecided += 1,
            }
            if undecided == MOST_UNDECIDED_LONG {
                break;
            }
        }
        Ok(None)
    }

    /// Cuts factors out of a wrong word, the longest first, for as long as it stays wrong.
    fn shortened(&mut self, letters: &Alphabet, word: Vec<Symbol>, way: Way) -> Result<Failure> {
        let cuts = (1..word.len()).rev().flat_map(|cut| (0..=word.len() - cut).map(move |at| at..at + cut));
        for cut in cuts {
            let shorter = [&word[..cut.start], &word[cut.end..]].concat();
            match self.fault_on(&letters.spell_apart(&shorter))? {
                Some(way) if way.verdict() == Verdict::Wrong => return self.shortened(letters, shorter, way),
                Some(_) => break,
                None => {}
            }
        }
        Ok(Failure { word: letters.spell(&word), way })
    }

    fn fault_on(&mut self, word: &str) -> Result<Option<Way>> {
        let expected = self.reference.answer(word)?;
        let found = self.submission.answer(word)?;
        let compares_outputs = match self.grader.reference {
            Object::Transducer(_) => true,
            Object::Turing(_) => self.grader.compares_tapes,
            _ => false,
        };
        Ok(match (expected.is_accepted, found.is_accepted) {
            (None, _) => Some(Way::ReferenceDoesNotHalt),
            (_, None) => Some(Way::DoesNotHalt),
            (Some(expected), Some(found)) if expected != found => Some(Way::against(expected)),
            (Some(true), _) if compares_outputs && expected != found => Some(Way::WrongOutput),
            _ => None,
        })
    }

    /// They depend on the reference alone, which is what makes the points monotone.
    fn counted_words(&mut self) -> Result<Vec<Counted>> {
        if let Object::Trees(automaton) = &self.grader.reference {
            let sized = |(size, trees): (usize, Vec<String>)| {
                trees.into_iter().map(move |typed| Counted { typed, size })
            };
            return Ok(small_trees(automaton).into_iter().enumerate().flat_map(sized).collect());
        }
        let letters = self.grader.reference_letters();
        let length = usual_length(&letters);
        let long = long_words::draw(&mut self.reference, &letters, length)?;
        let words = words_up_to(&letters, length).chain(long);
        Ok(words.map(|word| Counted { typed: letters.spell_apart(&word), size: word.len() }).collect())
    }

    /// How many words the submission judges rightly. One that it does not decide in time is misjudged.
    pub fn tally(&mut self) -> Result<Tally> {
        let mut tally = Tally::default();
        let mut reference_undecided = 0;
        let mut submission_undecided = 0;
        for Counted { typed, size } in self.counted_words()? {
            let Some(is_inside) = self.reference.answer(&typed)?.is_accepted else {
                reference_undecided += 1;
                if reference_undecided == MOST_UNDECIDED {
                    break;
                }
                continue;
            };
            let is_given_up = submission_undecided >= MOST_UNDECIDED;
            let fault = if is_given_up { Some(Way::DoesNotHalt) } else { self.fault_on(&typed)? };
            submission_undecided += usize::from(fault == Some(Way::DoesNotHalt));
            tally.add(size, is_inside, fault.is_none());
        }
        Ok(tally)
    }
}
