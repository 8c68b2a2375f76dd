//! From a formula of monadic second-order logic to its minimal DFA (Büchi, Elgot and Trakhtenbrot; Amarilli
//! ends on it). Each subformula gets the automaton of its models, which are words with a track for each free
//! variable. Every change of quantifier can cost an exponential, so each automaton is minimised at once.

mod formula;
mod labels;
mod models;
mod questions;
mod samples;
mod sentences;
#[cfg(test)]
mod tests;
mod tracks;
mod view;

use self::formula::{Connective, Formula, Quantifier, Shape, Variable};
use self::models::{Erased, Models};
use self::tracks::Tracks;
use crate::engine::Trace;
use crate::job::{Chapter, Dice, Entry, Job, Opt, Outcome};
use crate::model::{Alphabet, ErrorKind, Result, Transitions, prose, sorted_set};

const FORMULA: Opt<String> =
    Opt::text("formula", "The formula, as in 'exists x. (a(x) and last(x))'").random(random_formula);

pub const MSO: Entry = Entry {
    name: "mso",
    title: "Formula to automaton",
    chapter: Chapter::Variants,
    summary: "Turn a formula of monadic second-order logic into its minimal DFA",
    keywords: "logique monadique du second ordre premier ordre formule théorème de Büchi Elgot Trakhtenbrot \
               logic first-order quantifier tracks pistes MONA",
    options: &[FORMULA.spec],
    examples: &["b-after-each-a", "even-by-a-set"],
    run,
    ..Entry::ON_OPTIONS
};

/// Two quantifiers, with a test of each position and a relation between them.
fn random_formula(dice: &mut Dice) -> String {
    let mut pick = |all: &[&'static str]| all[dice.number(..all.len())];
    let outer = pick(&["exists x. (# and @)", "forall x. (# -> @)"]);
    let inner = pick(&["exists y. (% and #)", "forall y. (% -> #)"]);
    let of_x = pick(&["a(x)", "b(x)", "a(x)", "b(x)", "first(x)", "last(x)"]);
    let relation = pick(&["x < y", "y < x", "y = x + 1", "x = y + 1"]);
    let of_y = pick(&["a(y)", "b(y)"]);
    outer.replace('#', of_x).replace('@', &inner.replace('%', relation).replace('#', of_y))
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let origin = format!("--{}", FORMULA.spec.name);
    let text = job.get(FORMULA);
    let declared = job.declared_alphabet();
    let formula = Formula::parse(text, &declared, trace.limits()).map_err(|error| error.within(&origin))?;
    let letters = if declared.is_empty() { implied_letters(&formula, trace) } else { declared };
    warn_of_free_variables(&formula, trace);
    let mut translation = Translation { formula: &formula, letters, sizes: Vec::new() };
    match translation.translate(trace) {
        Ok(models) => Ok(Outcome::automaton(models.dfa.into_automaton(false))),
        Err(error) if error.kind == ErrorKind::Limit => {
            let node = translation.sizes.len().min(formula.root());
            Err(error.at(text, formula.nodes[node].typed.clone()).within(&origin))
        }
        Err(error) => Err(error),
    }
}

/// Those that it names. With fewer than two, others were most likely meant as well.
fn implied_letters(formula: &Formula, trace: &mut Trace) -> Alphabet {
    let named = formula.letters();
    if named.len() > 1 {
        return named;
    }
    let letters = if named.is_empty() { Alphabet::parse("ab") } else { named };
    trace.warn(format!(
        "the alphabet is taken to be {}; --alphabet gives another",
        prose::set(letters.names())
    ));
    letters
}

fn warn_of_free_variables(formula: &Formula, trace: &mut Trace) {
    let free = &formula.nodes[formula.root()].free;
    if !free.is_empty() {
        trace.warn(format!(
            "{} {} free, so each letter of the result has a bit for {}; for plain words, write `exists {}.` \
             before the formula",
            prose::and(free.iter().map(|&variable| formula.name(variable))),
            prose::agree(free.len(), "is", "are"),
            prose::agree(free.len(), "it", "each"),
            prose::joined(free.iter().map(|&variable| formula.name(variable)), ", "),
        ));
    }
}

struct Translation<'a> {
    formula: &'a Formula,
    letters: Alphabet,
    /// For each subformula that is done, the states of its automaton.
    sizes: Vec<usize>,
}

/// A quantifier at work.
#[derive(Clone, Copy)]
struct Binder {
    quantifier: Quantifier,
    variable: Variable,
    body: usize,
}

/// What a step does.
#[derive(Clone, Copy)]
enum Action<'a> {
    Atom,
    Complement(usize),
    Product(Connective, [usize; 2]),
    /// A ∀ is ¬∃¬. This is its inner ¬.
    Counterexamples(Binder),
    /// The step's models are those that lose a track.
    Erase(Binder, &'a Erased),
    Subsets(Binder),
    /// The outer ¬ of a ∀.
    NoCounterexample(Binder),
    Done,
}

/// A step, with all that it shows.
struct Step<'a> {
    formula: &'a Formula,
    sizes: &'a [usize],
    node: usize,
    action: Action<'a>,
    models: &'a Models,
}

impl Translation<'_> {
    fn translate(&mut self, trace: &mut Trace) -> Result<Models> {
        // The automata of the subformulas whose operator is still to come.
        let mut waiting: Vec<Models> = Vec::new();
        for (node, subformula) in self.formula.nodes.iter().enumerate() {
            trace.round();
            let operands = waiting.split_off(waiting.len() - subformula.shape.operands().len());
            let models = self.models_of(node, &operands, trace)?;
            self.sizes.push(models.dfa.len());
            waiting.push(models);
        }
        let models = waiting.pop().expect("a formula has a root");
        trace.round();
        trace.conclude((), &self.step(self.formula.root(), Action::Done, &models))?;
        Ok(models)
    }

    fn models_of(&self, node: usize, operands: &[Models], trace: &mut Trace) -> Result<Models> {
        let subformula = &self.formula.nodes[node];
        let tracks = Tracks::new(self.formula, &self.letters, subformula.free.clone(), trace)?;
        let (models, action) = match subformula.shape {
            Shape::Atom { ref atom, is_denied } => {
                (Models::of_atom(atom, is_denied, tracks, trace)?, Action::Atom)
            }
            Shape::Not(operand) => (operands[0].on(tracks, true, trace)?, Action::Complement(operand)),
            Shape::Binary(connective, sides) => (
                Models::product(connective, [&operands[0], &operands[1]], tracks, trace)?,
                Action::Product(connective, sides),
            ),
            Shape::Quantified(quantifier, variable, body) => {
                return self.quantify(
                    node,
                    Binder { quantifier, variable, body },
                    &operands[0],
                    tracks,
                    trace,
                );
            }
        };
        trace.step((), &self.step(node, action, &models))?;
        Ok(models)
    }

    /// `tracks` are those that stay.
    fn quantify(
        &self,
        node: usize,
        binder: Binder,
        body: &Models,
        tracks: Tracks,
        trace: &mut Trace,
    ) -> Result<Models> {
        let is_universal = binder.quantifier == Quantifier::Forall;
        // A variable that the body ignores gets a track too: the empty word has no position for it.
        let variables = sorted_set(tracks.variables.iter().copied().chain([binder.variable]));
        let all_tracks = Tracks::new(self.formula, &self.letters, variables, trace)?;
        let sought = body.on(all_tracks, is_universal, trace)?;
        if is_universal {
            trace.step((), &self.step(node, Action::Counterexamples(binder), &sought))?;
        }
        let erased = sought.erased(tracks);
        trace.step((), &self.step(node, Action::Erase(binder, &erased), &sought))?;
        let found = Models::of_subsets(&erased, trace)?;
        trace.step((), &self.step(node, Action::Subsets(binder), &found))?;
        if !is_universal {
            return Ok(found);
        }
        let models = found.on(erased.tracks, true, trace)?;
        trace.step((), &self.step(node, Action::NoCounterexample(binder), &models))?;
        Ok(models)
    }

    fn step<'a>(&'a self, node: usize, action: Action<'a>, models: &'a Models) -> Step<'a> {
        Step { formula: self.formula, sizes: &self.sizes, node, action, models }
    }
}
