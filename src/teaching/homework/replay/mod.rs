//! Which run of the student's own machine shows a wrong word, and at which step it is to be opened.

mod machines;
mod outputs;
mod prefixes;
mod trees;

use std::collections::BTreeMap;

use self::machines::Inquiry;
use super::{Check, Exercise, Mistake};
use crate::algorithms::{EARLEY, RUN};
use crate::engine::{Moment, Plan, Sentence, Trace, Watcher, say};
use crate::job::options::{TREE, WORD};
use crate::job::{Entry, Job};
use crate::model::{Document, Limits, Object, Result, Term};
use crate::teaching::grading::{Effort, Failure, Way, answer};

/// A run that is asked for a later step than it has opens at its last.
const LAST_STEP: u64 = u64::MAX;

/// A run to open. It holds nothing of the reference.
#[derive(Clone)]
pub struct Replay {
    pub entry: &'static Entry,
    pub options: BTreeMap<String, String>,
    pub step: u64,
    /// Why that step, if the check's explanation does not say.
    pub why: Sentence,
}

/// A step of a run, and what is wrong there.
struct Stop {
    step: u64,
    why: Sentence,
}

/// A machine, and a word that it gets wrong.
struct Case<'a> {
    machine: &'a Object,
    failure: &'a Failure,
    limits: Limits,
}

impl Exercise {
    /// None if the check of this machine found no word to blame it for.
    pub fn replay(&self, machine: &Object, check: &Check, effort: Effort) -> Option<Replay> {
        let failure = check.grade.failure.as_ref()?;
        let case = Case { machine, failure, limits: effort.word_limits };
        let located = match (failure.way, machine, &check.astray) {
            (Way::ReferenceDoesNotHalt | Way::DoesNotSeparate, ..) => return None,
            (_, Object::Automaton(_) | Object::Regex(_), Some(astray)) => {
                case.at_round(astray.read + usize::from(is_after_the_prefix(&astray.mistake)))
            }
            (_, Object::Trees(automaton), _) => Term::parse(&failure.word).map(|tree| {
                let is_member = |tree: &str| answer(&self.reference, tree, case.limits).ok()?.is_accepted;
                let slip = trees::slip(automaton, &tree, case.is_wrongly_rejected(), &is_member);
                case.run(slip.node as u64, slip.why)
            }),
            (Way::WronglyRejected, Object::Grammar(grammar), _) if grammar.contextual_rule().is_none() => {
                let why = say!("This parser tries all your rules at once, and here it runs out of them.");
                Ok(Replay { entry: &EARLEY, ..case.run(LAST_STEP, why) })
            }
            _ => Ok(self.stop(&case).map_or_else(|| case.at_the_end(), |stop| case.run(stop.step, stop.why))),
        };
        Some(located.unwrap_or_else(|_| case.at_the_end()))
    }

    /// For a machine with a memory, a head that turns, or an output.
    fn stop(&self, &Case { machine, failure, limits }: &Case) -> Option<Stop> {
        let states = machine.machine()?.states();
        let word = states.alphabet.read(&failure.word);
        let reference = &*self.reference;
        Inquiry { machine, states, failure, word, reference, letters: &self.alphabet, limits }.stop()
    }
}

/// A missing transition shows when its letter is read, and a wrong mark when the verdict is given.
fn is_after_the_prefix(mistake: &Mistake) -> bool {
    matches!(mistake, Mistake::Stuck { .. } | Mistake::WrongMark { .. })
}

impl Case<'_> {
    fn is_wrongly_rejected(&self) -> bool {
        self.failure.way == Way::WronglyRejected
    }

    fn run(&self, step: u64, why: Sentence) -> Replay {
        let option = if matches!(self.machine, Object::Trees(_)) { TREE.spec } else { WORD.spec };
        let options = BTreeMap::from([(option.name.into(), self.failure.word.clone())]);
        Replay { entry: &RUN, options, step, why }
    }

    /// At the last step of a round. Each letter has a round, and the verdict has the one after.
    fn at_round(&self, round: usize) -> Result<Replay> {
        let run = self.run(LAST_STEP, Sentence::default());
        let job = Job::new(run.entry, vec![Document::of(self.machine.clone())], run.options.clone());
        let mut rounds = RoundStarts { steps: Vec::new() };
        job.run(&mut Trace::new(Plan { limits: self.limits, ..Plan::default() }, Some(&mut rounds)))?;
        // An expression's conversion has a round before those.
        let round = round + usize::from(matches!(self.machine, Object::Regex(_)));
        Ok(Replay { step: rounds.steps.get(round).map_or(LAST_STEP, |next| next - 1), ..run })
    }

    fn at_the_end(&self) -> Replay {
        let why = match (self.machine, self.failure.way) {
            (_, Way::DoesNotHalt) => say!("The limit stops it here. It may be slow, or never halt."),
            (_, Way::WrongOutput) => say!("Step back to see what it writes when."),
            (Object::Grammar(_), Way::WronglyRejected) => {
                say!("No derivation leads to it, so a rule is missing.")
            }
            (Object::Grammar(_), _) => {
                say!("Your rules derive it as shown, so one of those used allows too much.")
            }
            (_, Way::WronglyRejected) => {
                say!("Its runs end here, and none accepts: a move is missing, or one leads astray.")
            }
            _ => say!("Step back along the run that accepts it, to the move that it should not have."),
        };
        self.run(LAST_STEP, why)
    }
}

/// The steps, other than the first, at which a round begins.
struct RoundStarts {
    steps: Vec<u64>,
}

impl Watcher for RoundStarts {
    fn next_wanted(&self, step: u64) -> u64 {
        step
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if moment.step > 0 && moment.rounds.current == moment.step {
            self.steps.push(moment.step);
        }
        Ok(())
    }
}
