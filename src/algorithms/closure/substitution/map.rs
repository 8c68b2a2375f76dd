//! Reads `--map`: an expression and an automaton for each letter.

use super::MAP;
use crate::engine::Trace;
use crate::job::Job;
use crate::model::expr::{Context, ExprKind, Parsed};
use crate::model::notation::Doubts;
use crate::model::notation::lists::{self, Image};
use crate::model::{Alphabet, Automaton, Error, Expr, Object, Regex, Result, is_epsilon};

/// What a letter may be replaced by.
#[derive(Clone, Copy, PartialEq)]
pub enum ImageKind {
    Word,
    Language,
}

/// A letter, and what replaces it.
pub struct Clause {
    pub letter: String,
    pub regex: Regex,
    pub automaton: Automaton,
}

/// The map's letters, each with its image as it was typed.
pub fn typed_images(job: &Job) -> Result<Vec<Image>> {
    lists::map(job.get(MAP)).map_err(|error| error.within("--map"))
}

/// The images are read over `known` at least, and returned over one alphabet.
pub fn read(
    job: &Job,
    typed: &[Image],
    kind: ImageKind,
    known: &Alphabet,
    trace: &mut Trace,
) -> Result<Vec<Clause>> {
    let alphabet = common_alphabet(typed, known, trace)?;
    let mut clauses = Vec::new();
    for image in typed {
        let regex = parse(image, &alphabet, trace)?.regex;
        if kind == ImageKind::Word && !is_word(&regex.expr) {
            let cause = format!("the image of `{}` is not a single word", image.letter);
            return Err(Error::bad(cause)
                .cure("use `substitution` or `inverse-substitution`")
                .within("--map"));
        }
        let automaton = trace.quietly(|trace| job.nfa_of(&Object::Regex(regex.clone()), trace))?;
        clauses.push(Clause { letter: image.letter.clone(), regex, automaton });
    }
    Ok(clauses)
}

/// This first reading gives the warnings: once a doubtful sign is in the alphabet, it is no longer doubted.
fn common_alphabet(typed: &[Image], known: &Alphabet, trace: &mut Trace) -> Result<Alphabet> {
    let mut alphabet = known.clone();
    let mut doubts = Doubts::default();
    for image in typed {
        let parsed = parse(image, known, trace)?;
        alphabet = alphabet.union(&parsed.regex.alphabet);
        for doubt in parsed.doubts {
            doubts.raise(doubt);
        }
    }
    for warning in doubts.into_warnings() {
        trace.warn(warning);
    }
    Ok(alphabet)
}

fn parse(image: &Image, alphabet: &Alphabet, trace: &Trace) -> Result<Parsed> {
    let text = image.text.trim();
    let text = if is_epsilon(text) { "" } else { text };
    Regex::read(text, &Context::new(alphabet, None), trace.limits()).map_err(|error| error.within("--map"))
}

pub fn is_word(expr: &Expr) -> bool {
    expr.normalised().factors().iter().all(|factor| matches!(factor.kind(), ExprKind::Letter(_)))
}
