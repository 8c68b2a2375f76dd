//! The two games, each on a shipped language and on the user's own.

use super::languages::{self, MaybeContextFree, MaybeRegular};
use super::lemma::Lemma;
use super::oracle::Language;
use super::strategy::Referee;
use super::{BOUND, SIDE, play};
use crate::engine::Trace;
use crate::job::options::PLAYED_WORD;
use crate::job::{Chapter, Choice, Controls, Entry, Job, Opt, Outcome, RandomInput};
use crate::model::{Error, Kind, Object, Result};

const LEMMA: Opt<Lemma> = Opt::choice(
    "lemma",
    "Where y may lie: prefix (|xy| ≤ N), plain (anywhere), factor or blocks (that the attacker marks)",
)
.or("prefix");
const LANGUAGE: Opt<MaybeRegular> = Opt::choice(
    "language",
    "anbn, palindromes, ww, squares, equal-ab, even-a, more-a, unequal, ab-ba, primes, brackets, \
     anbn-or-ba, guarded, pairs or differ-or-square; or give a grammar or a machine as the input",
)
.or("anbn");
const HARDER_LANGUAGE: Opt<MaybeContextFree> = Opt::choice(
    "language",
    "anbncn, anbn, ww, palindromes, equal-ab, equal-abc, crossed, nested, ascending, product, squares, \
     primes, guarded or all-different; or give a grammar or a machine as the input",
)
.or("anbncn")
.random(|dice| MaybeContextFree::NAMED[dice.number(..MaybeContextFree::NAMED.len())].0.into());

/// No shipped language has a longer name.
const LONGEST_NAME: usize = 20;

const ON_A_NAME: Entry = Entry { chapter: Chapter::Pumping, controls: Controls::Game, ..Entry::ON_OPTIONS };
const ON_AN_INPUT: Entry =
    Entry { inputs: &[Kind::Acceptor], random_input: RandomInput::ConnectedGrammar, ..ON_A_NAME };

pub const REGULAR: Entry = Entry {
    name: "pumping-game",
    title: "The pumping game",
    summary: "Prove a language not regular, or try to defend it",
    keywords: "jeu lemme de pompage de l'étoile fort par blocs non reconnaissable non régulier adversaire \
               palindromes carrés",
    options: &[LANGUAGE.spec, SIDE.spec, PLAYED_WORD.spec, LEMMA.spec, BOUND.spec],
    examples: &["game-anbn", "game-palindromes", "game-ww", "game-squares"],
    run: |job, trace| {
        play(job, Referee { language: Language::shipped(job.get(LANGUAGE).0), lemma: job.get(LEMMA) }, trace)
    },
    ..ON_A_NAME
};

pub const REGULAR_ON_INPUT: Entry = Entry {
    name: "pumping-game-on",
    title: "Is yours regular?",
    summary: "Play the pumping game on any grammar or machine",
    keywords: "jeu lemme de pompage de l'étoile non reconnaissable non régulier adversaire",
    serves: &["pumping-game"],
    options: &[SIDE.spec, PLAYED_WORD.spec, LEMMA.spec, BOUND.spec],
    examples: &["in-normal-form", "brackets", "anbn-pushdown", "multiples-of-3"],
    run: |job, trace| play_on_input(job, job.get(LEMMA), trace),
    ..ON_AN_INPUT
};

pub const CONTEXT_FREE: Entry = Entry {
    name: "context-free-game",
    title: "The context-free game",
    summary: "Prove a language not context-free, or try to defend it",
    keywords: "jeu lemme de pompage d'itération non algébrique hors-contexte adversaire pumping Bar-Hillel \
               uvwxy",
    options: &[HARDER_LANGUAGE.spec, SIDE.spec, PLAYED_WORD.spec, BOUND.spec],
    examples: &["game-anbncn", "game-ww", "game-crossed", "game-palindromes"],
    run: |job, trace| {
        let language = Language::shipped(job.get(HARDER_LANGUAGE).0);
        play(job, Referee { language, lemma: Lemma::ContextFree }, trace)
    },
    ..ON_A_NAME
};

pub const CONTEXT_FREE_ON_INPUT: Entry = Entry {
    name: "context-free-game-on",
    title: "Is yours context-free?",
    summary: "Play the context-free pumping game on any grammar or machine",
    keywords: "jeu lemme de pompage d'itération non algébrique hors-contexte adversaire Bar-Hillel uvwxy",
    serves: &["context-free-game"],
    options: &[SIDE.spec, PLAYED_WORD.spec, BOUND.spec],
    examples: &["anbncn-bounded", "anbn"],
    run: |job, trace| play_on_input(job, Lemma::ContextFree, trace),
    ..ON_AN_INPUT
};

fn play_on_input(job: &Job, lemma: Lemma, trace: &mut Trace) -> Result<Outcome> {
    if job.options.contains_key(LANGUAGE.spec.name) {
        return Err(Error::bad("both the input and --language give the language").cure("drop one of them"));
    }
    if let Object::Regex(regex) = job.object() {
        let text = regex.show_up_to(&regex.expr, LONGEST_NAME);
        if languages::all_for(lemma).iter().any(|(name, _)| *name == text) {
            trace.warn(format!(
                "`{text}` is read as an expression; for that language, write --language {text}"
            ));
        }
    }
    let language = Language::of_input(job, trace)?;
    play(job, Referee { language, lemma }, trace)
}
