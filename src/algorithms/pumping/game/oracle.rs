//! Which words are in the language, whatever gives it. A Turing machine may never say, so an answer may be
//! none. The work is counted here and not in the trace, whose count names each of the user's choices.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::languages::{Shipped, Truth};
use super::lemma::Lemma;
use crate::algorithms::grammars::forms::{Forms, as_word};
use crate::algorithms::minimisation::hopcroft;
use crate::algorithms::parsing::earley::Chart;
use crate::algorithms::runs;
use crate::engine::Trace;
use crate::job::options::WORD;
use crate::job::{Entry, Job};
use crate::model::grammar::Sym;
use crate::model::prose::grouped;
use crate::model::{
    Alphabet, Dfa, Document, Error, ErrorKind, Grammar, Kind, Limits, Object, Result, Symbol, Transitions,
};

/// For one word.
const MOST_MACHINE_STEPS: u64 = 20_000;
const MOST_PARSER_STEPS: u64 = 1_000_000;
/// In the forms of a grammar that is not context-free, for all words together.
const MOST_SYMBOLS: usize = 1_000_000;
/// Starting a machine or a parser is worth so many steps, and a plain test reads so many letters in one.
const STEPS_TO_START: u64 = 20;
const LETTERS_IN_A_STEP: usize = 8;
/// The largest exponent that is tried, where a word is quick to test and where it is not.
const FAR_EXPONENT: usize = 64;
const NEAR_EXPONENT: usize = 8;

pub struct Language<'a> {
    pub alphabet: Alphabet,
    pub source: Source<'a>,
    remembered: FxHashMap<Vec<Symbol>, Option<bool>>,
    /// The steps that its answers have taken.
    pub work: u64,
}

pub enum Source<'a> {
    Shipped(&'static Shipped),
    /// The minimal automaton, and a grammar to list words from.
    Regular {
        dfa: Dfa,
        grammar: Grammar,
    },
    ContextFree(Grammar),
    Rewriting(Rewriting<'a>),
    /// A job that runs it.
    Machine(Job),
}

/// One search among a grammar's forms, the shortest first, which goes on whenever a word needs more.
pub struct Rewriting<'a> {
    forms: Forms<'a>,
    is_noncontracting: bool,
    words: FxHashSet<Vec<Symbol>>,
}

/// Another command on the same input.
fn job_of(command: &'static Entry, job: &Job) -> Job {
    let inputs = vec![Document::of(job.object().clone())];
    let entry = command.for_inputs(inputs.iter());
    Job { entry, inputs, options: BTreeMap::new(), conversions: job.conversions }
}

fn regular<'a>(job: &Job, trace: &mut Trace) -> Result<Source<'a>> {
    let minimal = job_of(&hopcroft::ENTRY, job).run(trace)?.object().expect("a minimiser gives an automaton");
    let dfa = minimal.graph().as_ref().and_then(Dfa::of).expect("a minimal automaton is a complete DFA");
    Ok(Source::Regular { dfa, grammar: job.context_free_of(&minimal, trace)? })
}

impl<'a> Language<'a> {
    fn new(alphabet: Alphabet, source: Source<'a>) -> Self {
        Self { alphabet, source, remembered: FxHashMap::default(), work: 0 }
    }

    pub fn shipped(shipped: &'static Shipped) -> Self {
        Self::new(Alphabet::new(shipped.letters.chars()), Source::Shipped(shipped))
    }

    pub fn of_input(job: &'a Job, trace: &mut Trace) -> Result<Self> {
        let source = match job.object() {
            object if Kind::Language.admits(object) => trace.again_unseen(|trace| regular(job, trace))?,
            Object::Grammar(grammar) if grammar.contextual_rule().is_some() => Source::Rewriting(Rewriting {
                forms: Forms::new(grammar, &[Sym::Variable(grammar.start)]),
                is_noncontracting: grammar.is_noncontracting(),
                words: FxHashSet::default(),
            }),
            object if Kind::Generative.admits(object) => {
                Source::ContextFree(trace.again_unseen(|trace| job.context_free(trace))?)
            }
            _ => Source::Machine(job_of(&runs::ENTRY, job)),
        };
        let alphabet = match &source {
            Source::Regular { dfa, .. } => &dfa.alphabet,
            Source::ContextFree(grammar) => &grammar.alphabet,
            _ => job.object().alphabet(),
        };
        Ok(Self::new(alphabet.clone(), source))
    }

    pub fn as_shipped(&self) -> Option<&'static Shipped> {
        if let Source::Shipped(shipped) = self.source { Some(shipped) } else { None }
    }

    /// Those of the minimal automaton, if it is given as a regular language.
    pub fn states(&self) -> Option<usize> {
        if let Source::Regular { dfa, .. } = &self.source { Some(dfa.len()) } else { None }
    }

    pub fn context_free_grammar(&self) -> Option<&Grammar> {
        match &self.source {
            Source::Regular { grammar, .. } | Source::ContextFree(grammar) => Some(grammar),
            _ => None,
        }
    }

    /// None where the way that it is given does not tell.
    pub fn truth(&self, lemma: Lemma) -> Option<Truth> {
        match self.source {
            Source::Shipped(shipped) => Some(shipped.truth),
            Source::Regular { .. } => Some(Truth::InClass),
            Source::ContextFree(_) if lemma == Lemma::ContextFree => Some(Truth::InClass),
            _ => None,
        }
    }

    pub fn largest_exponent(&self) -> usize {
        match self.source {
            Source::Shipped(_) | Source::Regular { .. } => FAR_EXPONENT,
            _ => NEAR_EXPONENT,
        }
    }

    /// None if a limit stops the test.
    pub fn contains(&mut self, word: &[Symbol], trace: &mut Trace) -> Result<Option<bool>> {
        let limits = *trace.limits();
        trace.spend(0)?;
        self.work += 1 + (word.len() / LETTERS_IN_A_STEP) as u64;
        if self.work > limits.steps {
            let cause = format!("stopped after {} steps of testing words", grouped(limits.steps));
            return Err(Error::limit(cause, "--limit"));
        }
        if let Some(&known) = self.remembered.get(word) {
            return Ok(known);
        }
        let alphabet = &self.alphabet;
        let tested = match &mut self.source {
            Source::Shipped(shipped) => {
                let letters: Vec<u8> =
                    word.iter().map(|&letter| alphabet.name(letter).as_bytes()[0]).collect();
                return Ok(Some((shipped.contains)(&letters)));
            }
            Source::Regular { dfa, .. } => {
                return Ok(Some(
                    dfa.is_final(word.iter().fold(dfa.start(), |q, &letter| dfa.next(q, letter))),
                ));
            }
            Source::Rewriting(rewriting) => return rewriting.derives(word, limits),
            Source::ContextFree(grammar) => test(MOST_PARSER_STEPS, limits, |trace| {
                Ok(Some(Chart::of(grammar, &alphabet.word(word.to_vec()), trace)?.is_accepted()))
            })?,
            Source::Machine(job) => {
                job.options.insert(WORD.spec.name.into(), alphabet.spell_apart(word));
                test(MOST_MACHINE_STEPS, limits, |trace| Ok(job.run(trace)?.answer()))?
            }
        };
        self.work += STEPS_TO_START + tested.steps;
        self.remembered.insert(word.to_vec(), tested.answer);
        Ok(tested.answer)
    }
}

struct Tested {
    answer: Option<bool>,
    steps: u64,
}

fn test(most: u64, limits: Limits, run: impl FnOnce(&mut Trace) -> Result<Option<bool>>) -> Result<Tested> {
    let mut trace = Trace::unwatched(Limits { steps: most, ..limits });
    let answer = match run(&mut trace) {
        Err(error) if error.kind == ErrorKind::Limit => None,
        answer => answer?,
    };
    Ok(Tested { answer, steps: if answer.is_some() { trace.steps() } else { most } })
}

impl Rewriting<'_> {
    fn derives(&mut self, word: &[Symbol], limits: Limits) -> Result<Option<bool>> {
        let mut trace = Trace::unwatched(limits);
        while !self.words.contains(word) {
            let is_past = |length: usize| self.is_noncontracting && length > word.len().max(1);
            let Some(length) = self.forms.frontier().filter(|&length| !is_past(length)) else {
                return Ok(Some(false));
            };
            if self.forms.len() * length > MOST_SYMBOLS {
                return Ok(None);
            }
            let known = self.forms.words.len();
            self.forms.advance(|_| true, &mut trace)?;
            let forms = &self.forms;
            self.words.extend(forms.words[known..].iter().filter_map(|&form| as_word(forms.get(form))));
        }
        Ok(Some(true))
    }
}
