//! From an automaton on words to one on their combs.

use super::LEAF;
use crate::algorithms::automata::prepare;
use crate::algorithms::trees::outcome;
use crate::algorithms::trees::wording::tell_size;
use crate::engine::{Heading, Rank, Scene, Sentence, Trace, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{TreeAutomatonPiece, Workbench};
use crate::model::{Automaton, Error, Kind, Result, State, Term, Transitions, TreeAutomaton, prose};
use crate::views;

pub const TO_COMB: Entry = Entry {
    name: "to-comb",
    title: "Words to combs",
    summary: "Turn an automaton on words into one on right combs",
    keywords: "arbre peigne droit automate de mots vers automate d'arbres",
    inputs: &[Kind::Language],
    options: &[LEAF.spec],
    examples: &["even-a", "contains-bb"],
    run,
    ..super::ON_ONE
};

const ON_WORDS: Heading = Heading::new("input", "On words");
const SAMPLE: Heading = Heading::new("sample", "A comb");
/// The comb that is drawn as a sample has up to so many letters.
const SAMPLE_LETTERS: usize = 2;
const LONGEST_SAMPLE_WORD: usize = 12;

pseudo_code!(mod line {
    LEAF: "⊥ gets a state of its own",
    TRANSITION: "p ─a→ q gives a(⊥,p) → q,",
    INITIAL: "  and a(⊥,⊥) → q if p is initial",
    RETURN: "return the automaton",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    let leaf = job.get(LEAF);
    if leaf.is_empty() || automaton.alphabet.find(leaf).is_some() {
        let cause = format!("the leaves need a label that is no letter, and `{leaf}` will not do");
        return Err(Error::bad(cause).command_line_cure("give another with --leaf"));
    }
    to_comb(&automaton, leaf, trace).map(outcome)
}

fn to_comb(automaton: &Automaton, leaf: &str, trace: &mut Trace) -> Result<TreeAutomaton> {
    let letters = automaton.alphabet.names().iter().map(|name| (name.as_str(), 2));
    let mut bench = Workbench(TreeAutomatonPiece::new(TreeAutomaton::over(letters.chain([(leaf, 0)]))));
    let labels = bench.result.alphabet.clone();
    let aside = |scene: &mut Scene| draw(scene, automaton, leaf, None);
    for q in automaton.states() {
        bench.add_state(automaton.name(q), automaton.is_final(q));
    }
    let accepts_empty = automaton.initial.iter().any(|&q| automaton.is_final(q));
    let bottom = bench.add_state(leaf.into(), accepts_empty);
    bench.add(labels.find(leaf).unwrap_or(0), &[], bottom, trace)?;
    bench.step_beside(trace, line::LEAF, &aside, &|_| tell_leaf(accepts_empty))?;
    for p in automaton.states().filter(|&p| automaton.edges(p).next().is_some()) {
        for (a, q) in automaton.edges(p) {
            let Some(label) = labels.find(automaton.alphabet.name(a)) else { continue };
            bench.add(label, &[bottom, p], q, trace)?;
            if automaton.is_initial(p) {
                bench.add(label, &[bottom, bottom], q, trace)?;
            }
        }
        let line = if automaton.is_initial(p) { line::INITIAL } else { line::TRANSITION };
        bench.step_beside(trace, line, &|scene| draw(scene, automaton, leaf, Some(p)), &|piece| {
            say!(
                "The transitions from {state} give {rules}.",
                state = automaton.say_state(p),
                rules = piece.say_new()
            )
        })?;
    }
    bench.finish_beside(trace, line::RETURN, &aside, &|result| {
        say!("The automaton accepts just the combs of the accepted words.").then(tell_size(result))
    })
}

fn tell_leaf(accepts_empty: bool) -> Sentence {
    say!("A word is read up the comb's spine.").then(if accepts_empty {
        say!("A leaf alone is the empty word, so its state is final.")
    } else {
        say!("A leaf alone is the empty word, so its state is not final.")
    })
}

fn draw(scene: &mut Scene, automaton: &Automaton, leaf: &str, current: Option<State>) {
    views::operand(scene, ON_WORDS, automaton, current.as_slice(), None);
    let word: Vec<&str> =
        automaton.alphabet.names().iter().take(SAMPLE_LETTERS).map(String::as_str).collect();
    let mut comb = Term::default();
    for _ in 0..=word.len() {
        comb.add(leaf, 0);
    }
    for letter in &word {
        comb.add(letter, 2);
    }
    views::tree::plain_term(scene, SAMPLE, &comb)
        .rank(Rank::Side)
        .note(format!("of {}", prose::word(&word.concat(), LONGEST_SAMPLE_WORD)));
}
