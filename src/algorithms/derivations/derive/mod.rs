//! Derivations in a grammar of any type (Bégay §5.2): by the user's choice of rule and place, or towards a
//! given word. That one is found by Earley's parser if the grammar is context-free, and else by a search.

mod search;
#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use crate::algorithms::grammars::ON_A_GRAMMAR;
use crate::algorithms::grammars::forms::{Rewriting, as_word, rewritings, rewritten};
use crate::engine::Trace;
use crate::job::{Controls, Entry, Job, Opt, Outcome, options};
use crate::model::grammar::{ParseTree, Sym};
use crate::model::{Grammar, Kind, Result, Word, prose};

const MOST_STEPS_BY_HAND: usize = 1000;
/// About what a symbol of a form takes, with its share of the tree.
const SYMBOL_BYTES: usize = 32;

const WORD: Opt<Option<String>> =
    options::WORD.help("The word to derive; with none, you choose each rule").optional();
const BY_HAND: Opt<bool> =
    Opt::flag("by-hand", "Choose each rule and place yourself, even if there is a word");

pub const ENTRY: Entry = Entry {
    name: "derive",
    title: "Derivation",
    summary: "Derive a word in a grammar of any type, by a search or by hand",
    keywords: "dérivation réécriture arbre engendrer brute force parse rewriting",
    inputs: &[Kind::Grammar],
    serves: &["run"],
    options: &[WORD.spec, BY_HAND.spec],
    examples: &["sums", "anbncn", "leaky-swap", "shuttle", "two-tails", "english"],
    controls: Controls::Game,
    run,
    ..ON_A_GRAMMAR
};

#[derive(Serialize)]
struct Fields {
    derivation: Option<Vec<String>>,
    word: Option<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.grammar(trace)?;
    let word = job.get(WORD).map(|_| job.word(&grammar.alphabet, trace)).transpose()?;
    let derivation = match &word {
        Some(word) if !job.get(BY_HAND) => by_search(&grammar, word, trace)?,
        target => by_hand(&grammar, target.as_ref(), trace)?,
    };
    Ok(derivation.outcome())
}

struct Derivation<'a> {
    grammar: &'a Grammar,
    mode: Mode<'a>,
    forms: Vec<Vec<Sym>>,
    steps: Vec<Rewriting>,
    bytes: usize,
    /// Only a context-free grammar has one.
    tree: Option<GrowingTree>,
}

#[derive(Clone, Copy)]
enum Mode<'a> {
    /// The user chooses each step, perhaps to get to a word.
    ByHand { target: Option<&'a Word> },
    /// `is_derivable` is none if a limit stopped the search.
    BySearch { word: &'a Word, is_derivable: Option<bool> },
}

struct GrowingTree {
    tree: ParseTree,
    /// The node of each symbol of the latest form.
    leaves: Vec<usize>,
    last_rewritten: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// What is chosen: a rewriting, or to stop.
    Pick(Option<Rewriting>),
    Applied(Rewriting),
    Done,
}

fn by_search<'a>(grammar: &'a Grammar, word: &'a Word, trace: &mut Trace) -> Result<Derivation<'a>> {
    let found = trace.within_limits(|trace| search::derivation_of(grammar, word, trace))?;
    let is_derivable = found.as_ref().map(Option::is_some);
    let mut state = Derivation::new(grammar, Mode::BySearch { word, is_derivable });
    if let Some(steps) = found.flatten() {
        trace.step(Event::Start, &state)?;
        for rewriting in steps {
            state.apply(rewriting, trace)?;
        }
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state)
}

/// The default choices follow a derivation of the target, for as long as the user does.
fn by_hand<'a>(grammar: &'a Grammar, target: Option<&'a Word>, trace: &mut Trace) -> Result<Derivation<'a>> {
    let mut solution = Vec::new();
    if let Some(word) = target {
        let found = trace
            .within_limits(|trace| trace.quietly(|trace| search::derivation_of(grammar, word, trace)))?;
        solution = found.flatten().unwrap_or_default();
    }
    let mut state = Derivation::new(grammar, Mode::ByHand { target });
    while state.steps.len() < MOST_STEPS_BY_HAND {
        let possible = rewritings(grammar, state.form());
        if possible.is_empty() {
            break;
        }
        let suggestion = match solution.strip_prefix(&state.steps[..]) {
            Some([next, ..]) => Some(*next),
            _ => search::step_towards_a_word(grammar, state.form(), trace)?,
        };
        // To stop is one more choice, and the default if no word is in sight.
        let stop = possible.len();
        let default = possible.iter().position(|&rewriting| Some(rewriting) == suggestion).unwrap_or(stop);
        trace.round();
        let picked =
            trace.choose_or(default, stop + 1, |index| Event::Pick(possible.get(index).copied()), &state)?;
        if picked == stop {
            break;
        }
        state.apply(possible[picked], trace)?;
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state)
}

impl<'a> Derivation<'a> {
    fn new(grammar: &'a Grammar, mode: Mode<'a>) -> Self {
        let seed =
            || GrowingTree { tree: ParseTree::of_start(grammar), leaves: vec![0], last_rewritten: None };
        Self {
            grammar,
            mode,
            forms: vec![vec![Sym::Variable(grammar.start)]],
            steps: Vec::new(),
            bytes: 0,
            tree: grammar.contextual_rule().is_none().then(seed),
        }
    }

    /// The latest.
    fn form(&self) -> &[Sym] {
        &self.forms[self.steps.len()]
    }

    fn apply(&mut self, rewriting: Rewriting, trace: &mut Trace) -> Result<()> {
        self.forms.push(rewritten(self.grammar, self.form(), rewriting));
        self.steps.push(rewriting);
        self.bytes += SYMBOL_BYTES * self.form().len();
        trace.limits().check_bytes(self.bytes, "the derivation")?;
        if let Some(GrowingTree { tree, leaves, last_rewritten }) = &mut self.tree {
            let Rewriting { rule, at } = rewriting;
            *last_rewritten = Some(leaves[at]);
            leaves.splice(at..=at, tree.expand(leaves[at], &self.grammar.rules[rule].right));
        }
        trace.step(Event::Applied(rewriting), self)
    }

    /// Whether the latest form is that word.
    fn spells(&self, word: &Word) -> bool {
        word.complaint().is_none() && as_word(self.form()).is_some_and(|letters| letters == word.letters)
    }

    fn outcome(&self) -> Outcome {
        let grammar = self.grammar;
        let spell = |form: &Vec<Sym>| {
            form.iter().map(|&sym| grammar.name(sym)).collect::<Vec<_>>().join(grammar.separator())
        };
        let has_failed = matches!(self.mode, Mode::BySearch { is_derivable: None | Some(false), .. });
        let derivation: Option<Vec<String>> = (!has_failed).then(|| self.forms.iter().map(spell).collect());
        let mut text = String::new();
        for (index, form) in derivation.iter().flatten().enumerate() {
            text += &format!("{} {}\n", if index == 0 { " " } else { "⇒" }, prose::or_epsilon(form));
        }
        text += self.tell_result().as_str();
        let word = as_word(self.form()).map(|word| grammar.alphabet.spell(&word));
        let outcome = Outcome::stating(text, Fields { derivation, word }).size("length", self.steps.len());
        match self.mode {
            Mode::BySearch { is_derivable, .. } => outcome.accepted(is_derivable),
            Mode::ByHand { target: Some(word) } => outcome.holds(self.spells(word)),
            Mode::ByHand { target: None } => outcome,
        }
    }
}
