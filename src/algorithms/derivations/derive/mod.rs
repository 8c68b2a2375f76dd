//! Derivations in a grammar of any type (Bégay §5.2): by the user's choice of rule and place, or towards a
//! given word or form. That one is found by Earley's parser if the grammar is context-free, and else by a
//! search.

mod form;
mod search;
#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use crate::algorithms::grammars::ON_A_GRAMMAR;
use crate::algorithms::grammars::forms::{Rewriting, as_word, rewritings, rewritten};
use crate::engine::{Trace, Value};
use crate::job::{Controls, Entry, Job, Opt, Outcome, options};
use crate::model::grammar::{ParseTree, Sym};
use crate::model::{Error, Grammar, Kind, Result, Word, prose};

const MOST_STEPS_BY_HAND: usize = 1000;
/// About what a symbol of a form takes, with its share of the tree.
const SYMBOL_BYTES: usize = 32;

const WORD: Opt<Option<String>> =
    options::WORD.help("The word to derive; with none, you choose each rule").optional();
const BY_HAND: Opt<bool> =
    Opt::flag("by-hand", "Choose each rule and place yourself, even if there is a word");
const TO: Opt<Option<String>> =
    Opt::text("to-form", "A form to derive in place of a word; it may still have variables").optional();
const FROM: Opt<Option<String>> =
    Opt::text("from-form", "A form to begin with in place of the start symbol").optional();
const NUMBERED: Opt<bool> =
    Opt::flag("numbered", "Number the rules, and write each step's rule on its arrow, as forms always do");

pub const ENTRY: Entry = Entry {
    name: "derive",
    title: "Derivation",
    summary: "Derive a word in a grammar of any type, by a search or by hand",
    keywords: "dérivation réécriture arbre engendrer brute force parse rewriting protomot sentential form",
    inputs: &[Kind::Grammar],
    serves: &["run"],
    options: &[WORD.spec, BY_HAND.spec, TO.spec, FROM.spec, NUMBERED.spec],
    examples: &["sums", "anbncn", "leaky-swap", "shuttle", "two-tails", "english"],
    controls: Controls::Game,
    run,
    ..ON_A_GRAMMAR
};

#[derive(Serialize)]
struct Fields {
    derivation: Option<Vec<String>>,
    word: Option<String>,
    /// The number of each step's rule, from 1.
    rules: Option<Vec<usize>>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.grammar(trace)?;
    let target = target(job, &grammar, trace)?;
    let first = form_in(job, FROM, &grammar)?;
    if first.as_ref().is_some_and(Vec::is_empty) {
        return Err(
            Error::bad("--from-form is empty, and nothing rewrites ε").cure("give it a symbol or more")
        );
    }
    let is_numbered = job.get(NUMBERED) || first.is_some() || matches!(target, Some(Target::Form(_)));
    let first = first.unwrap_or_else(|| vec![Sym::Variable(grammar.start)]);
    let start = Derivation::new(&grammar, first, is_numbered);
    let derivation = match &target {
        Some(target) if !job.get(BY_HAND) => by_search(start, target, trace)?,
        target => by_hand(start, target.as_ref(), trace)?,
    };
    Ok(derivation.outcome())
}

fn form_in(job: &Job, option: Opt<Option<String>>, grammar: &Grammar) -> Result<Option<Vec<Sym>>> {
    let origin = format!("--{}", option.spec.name);
    job.get(option)
        .map(|text| form::read_form(grammar, text).map_err(|error| error.within(&origin)))
        .transpose()
}

/// What the user asks for goes before what the file proposes, and else a form goes before a word.
fn target(job: &Job, grammar: &Grammar, trace: &mut Trace) -> Result<Option<Target>> {
    let [has_word, has_form] = [WORD, TO].map(|option| job.options.contains_key(option.spec.name));
    if has_word && has_form {
        return Err(Error::bad("--word and --to-form both say what to derive").cure("give only one"));
    }
    if !has_word && let Some(form) = form_in(job, TO, grammar)? {
        return Ok(Some(Target::Form(form)));
    }
    job.get(WORD).map(|_| job.word(&grammar.alphabet, trace).map(Target::Word)).transpose()
}

/// Where a derivation is to end.
enum Target {
    /// It may have letters that the grammar lacks.
    Word(Word),
    Form(Vec<Sym>),
}

impl Target {
    fn say(&self, grammar: &Grammar) -> Value {
        match self {
            Self::Word(word) => word.say(),
            Self::Form(form) => grammar.say_form(form),
        }
    }
}

struct Derivation<'a> {
    grammar: &'a Grammar,
    mode: Mode<'a>,
    is_numbered: bool,
    forms: Vec<Vec<Sym>>,
    steps: Vec<Rewriting>,
    bytes: usize,
    /// Only a context-free grammar has one.
    tree: Option<GrowingTree>,
}

#[derive(Clone, Copy)]
enum Mode<'a> {
    /// The user chooses each step, perhaps to get to a target.
    ByHand { target: Option<&'a Target> },
    /// `is_derivable` is none if a limit stopped the search.
    BySearch { target: &'a Target, is_derivable: Option<bool> },
}

struct GrowingTree {
    tree: ParseTree,
    /// The node of each symbol of the first form.
    roots: Vec<usize>,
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

fn by_search<'a>(mut state: Derivation<'a>, target: &'a Target, trace: &mut Trace) -> Result<Derivation<'a>> {
    let found =
        trace.within_limits(|trace| search::derivation_of(state.grammar, state.form(), target, trace))?;
    let is_derivable = found.as_ref().map(Option::is_some);
    state.mode = Mode::BySearch { target, is_derivable };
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
fn by_hand<'a>(
    mut state: Derivation<'a>,
    target: Option<&'a Target>,
    trace: &mut Trace,
) -> Result<Derivation<'a>> {
    let grammar = state.grammar;
    let mut solution = Vec::new();
    if let Some(target) = target {
        let found = trace.within_limits(|trace| {
            trace.quietly(|trace| search::derivation_of(grammar, state.form(), target, trace))
        })?;
        solution = found.flatten().unwrap_or_default();
    }
    state.mode = Mode::ByHand { target };
    while state.steps.len() < MOST_STEPS_BY_HAND {
        let possible = rewritings(grammar, state.form());
        if possible.is_empty() || matches!(target, Some(Target::Form(form)) if form == state.form()) {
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
    fn new(grammar: &'a Grammar, first: Vec<Sym>, is_numbered: bool) -> Self {
        let seed = || {
            let mut tree = ParseTree { nodes: Vec::new() };
            let roots: Vec<usize> = first.iter().map(|&sym| tree.add(Some(sym), Vec::new())).collect();
            GrowingTree { tree, leaves: roots.clone(), roots, last_rewritten: None }
        };
        Self {
            grammar,
            mode: Mode::ByHand { target: None },
            is_numbered,
            steps: Vec::new(),
            bytes: 0,
            tree: grammar.contextual_rule().is_none().then(seed),
            forms: vec![first],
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
        if let Some(GrowingTree { tree, leaves, last_rewritten, .. }) = &mut self.tree {
            let Rewriting { rule, at } = rewriting;
            *last_rewritten = Some(leaves[at]);
            leaves.splice(at..=at, tree.expand(leaves[at], &self.grammar.rules[rule].right));
        }
        trace.step(Event::Applied(rewriting), self)
    }

    /// Whether the latest form is that target.
    fn has_reached(&self, target: &Target) -> bool {
        match target {
            Target::Word(word) => {
                word.complaint().is_none()
                    && as_word(self.form()).is_some_and(|letters| letters == word.letters)
            }
            Target::Form(form) => form == self.form(),
        }
    }

    fn is_from_start(&self) -> bool {
        self.forms[0] == [Sym::Variable(self.grammar.start)]
    }

    /// What stands before a form: `blank` before the first, and else an arrow. All have one width.
    fn arrow(&self, row: usize, blank: &str) -> String {
        let arrow = match row.checked_sub(1) {
            None => blank.into(),
            Some(step) if self.is_numbered => format!("⇒{}", prose::subscript(self.steps[step].rule + 1)),
            Some(_) => "⇒".into(),
        };
        let digits = if self.is_numbered { self.grammar.rules.len().to_string().len() } else { 0 };
        format!("{arrow:width$} ", width = 1 + digits)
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
            text += &format!("{}{}\n", self.arrow(index, " "), prose::or_epsilon(form));
        }
        text += self.tell_result().as_str();
        let word = as_word(self.form()).map(|word| grammar.alphabet.spell(&word));
        let rules = (!has_failed).then(|| self.steps.iter().map(|step| step.rule + 1).collect());
        let outcome =
            Outcome::stating(text, Fields { derivation, word, rules }).size("length", self.steps.len());
        match self.mode {
            Mode::BySearch { is_derivable, .. } => outcome.accepted(is_derivable),
            Mode::ByHand { target: Some(target) } => outcome.holds(self.has_reached(target)),
            Mode::ByHand { target: None } => outcome,
        }
    }
}
