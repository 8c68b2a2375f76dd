//! Compares submissions with a reference, and gives them points.

mod grade;
mod long_words;
mod machine_kind;
mod points;
mod runner;
mod short_words;
#[cfg(test)]
mod tests;
mod trial;

pub use self::grade::{AlphabetMismatch, Failure, Grade, Verdict, Way, WordsTried};
#[cfg(test)]
pub use self::long_words::draw as draw_long_words;
pub use self::machine_kind::MachineKind;
use self::machine_kind::state_count;
pub use self::points::{Points, Tally};
use self::runner::run;
pub use self::runner::{Runner, answer, minimal_automaton, output_key};
pub use self::short_words::{usual_length, words_up_to};
use self::trial::Trial;
use crate::algorithms::{EQUIVALENT, INCLUDED, is_by_antichains};
use crate::job::Outcome;
use crate::model::prose::counted;
use crate::model::{Alphabet, Error, Kind, Limits, Object, Result};

/// The steps of one run among many, for someone who waits at a screen.
const STEPS_FOR_A_WORD: u64 = 200_000;

/// How much work a comparison may take.
#[derive(Clone, Copy)]
pub struct Effort {
    pub limits: Limits,
    /// For one run on one word.
    pub word_limits: Limits,
    /// Beyond regular languages, all the words up to this length are tried, and no others.
    pub length: Option<usize>,
}

impl Effort {
    /// The usual effort, or less if the limits say so.
    pub fn within(limits: Limits) -> Self {
        Self {
            limits,
            word_limits: Limits { steps: limits.steps.min(STEPS_FOR_A_WORD), ..limits },
            length: None,
        }
    }
}

/// A reference, and how submissions are compared with it.
pub struct Grader {
    pub reference: Object,
    /// The letters of the words to try, if the user has said.
    pub letters: Alphabet,
    /// Whether Turing machines must also leave the same tape.
    pub compares_tapes: bool,
    pub required: Option<MachineKind>,
    pub max_states: Option<usize>,
    /// What a correct submission earns.
    pub full_points: Points,
    pub effort: Effort,
}

/// Without the marks that a Turing machine writes for itself, as far as they can be told from letters.
pub fn input_letters(object: &Object) -> Alphabet {
    let Object::Turing(turing) = object else { return object.alphabet().clone() };
    let is_written = |letter: &String| {
        let mut changes = turing.machine.rules.iter().flat_map(|rule| &rule.label.changes);
        changes.any(|change| change.write == *letter && change.read != *letter)
    };
    Alphabet::new(
        object.alphabet().names().iter().filter(|letter| {
            letter.starts_with(|c| matches!(c, '0'..='9' | 'a'..='w')) || !is_written(letter)
        }),
    )
}

impl Grader {
    /// One that asks only for the reference's language.
    pub fn new(reference: Object, effort: Effort) -> Self {
        Self {
            reference,
            letters: Alphabet::default(),
            compares_tapes: false,
            required: None,
            max_states: None,
            full_points: Points::USUAL,
            effort,
        }
    }

    /// Refuses what has no language.
    pub fn check(object: &Object) -> Result<()> {
        if object.can_be_tested() {
            return Ok(());
        }
        Err(Error::bad(format!("this is {}, which has no language", object.describe()))
            .cure("give a machine, a grammar or an expression"))
    }

    /// The kind is looked at first, then the language, then the size.
    pub fn grade(&self, submission: &Object) -> Result<Grade> {
        let size = state_count(submission);
        if let Some(objection) = self.required.and_then(|kind| kind.objection(submission, &self.reference)) {
            let refusal = Grade::bare(Verdict::WrongKind);
            return Ok(Grade { size, objection: Some(objection), points: Some(Points::NONE), ..refusal });
        }
        let mut grade = Grade { size, ..self.grade_language(submission)? };
        if let Some((size, most)) = size.zip(self.max_states).filter(|(size, most)| size > most) {
            grade.objection =
                Some(format!("it has {}, and the most allowed is {most}", counted(size, "state")));
            grade.points = grade.points.map(Points::halved);
            if grade.verdict == Verdict::Correct {
                grade.verdict = Verdict::TooLarge;
            }
        }
        Ok(grade)
    }

    /// Regular and tree languages are compared exactly, and others on some words.
    fn grade_language(&self, submission: &Object) -> Result<Grade> {
        Self::check(submission)?;
        let are_both = |kind: Kind| kind.admits(&self.reference) && kind.admits(submission);
        let mut trial = Trial::new(self, submission);
        let mut grade = if are_both(Kind::Trees) || are_both(Kind::Language) {
            self.exactly(submission)?
        } else if Kind::Trees.admits(&self.reference) || Kind::Trees.admits(submission) {
            let reference = self.reference.describe();
            return Err(Error::bad(format!(
                "this is {}, but the reference is {reference}",
                submission.describe()
            )));
        } else {
            trial.by_words()?
        };
        if grade.verdict == Verdict::Correct {
            grade.points = Some(self.full_points);
        } else if grade.verdict == Verdict::Wrong {
            grade.points = Some(trial.tally()?.partial_credit(self.full_points));
            grade.mismatch = self.mismatch(submission);
        }
        Ok(grade)
    }

    /// The letters of the reference's words.
    fn reference_letters(&self) -> Alphabet {
        if self.letters.is_empty() { input_letters(&self.reference) } else { self.letters.clone() }
    }

    fn mismatch(&self, submission: &Object) -> Option<AlphabetMismatch> {
        let mismatch = AlphabetMismatch::between(&self.reference_letters(), submission.alphabet())?;
        // What a Turing machine has beyond the letters may be its own marks.
        (!Kind::Turing.admits(submission) || !mismatch.missing.is_empty()).then_some(mismatch)
    }

    fn exactly(&self, submission: &Object) -> Result<Grade> {
        let limits = self.effort.limits;
        let pair = [&self.reference, submission];
        let witness = |outcome: &Outcome| (outcome.fields)()["witness"].as_str().map(String::from);
        let equivalence = run(&EQUIVALENT, &pair, &[], limits)?;
        let mut failure = None;
        if let Some(word) = witness(&equivalence) {
            let reference_accepts = witness(&run(&INCLUDED, &pair, &[], limits)?).as_ref() == Some(&word);
            failure = Some(Failure { word, way: Way::against(reference_accepts) });
        }
        // A table with gaps is measured against the least one that may have gaps too.
        let is_partial = matches!(submission, Object::Automaton(automaton) if !automaton.is_complete());
        let minimal = runner::minimise(&self.reference, is_partial, limits).ok();
        let minimum = minimal.and_then(|minimal| minimal.sizes.first().map(|size| size.value as usize));
        Ok(Grade { minimum, is_by_antichains: is_by_antichains(&equivalence), ..Grade::of(failure) })
    }
}
