//! The pumping lemma for context-free languages (Bar-Hillel, Perles and Shamir), on a parse tree. A variable
//! that lies under itself cuts the tree in three, and the middle piece can be dropped or stacked. The tree
//! is a smallest one, so that piece has a letter and the grammar needs no normal form. After parsing, the
//! time is that of one walk to the root from each node, of at most as many steps as there are variables.

mod sentences;
mod shape;
#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;
use shape::Shape;

use super::factors::Factors;
use crate::algorithms::parsing::earley::leftmost_derivation;
use crate::engine::{Show, Trace};
use crate::job::{Chapter, Controls, Entry, Job, Opt, Outcome, RandomInput, options};
use crate::model::grammar::Variable;
use crate::model::{Error, Grammar, Kind, Result, Symbol};

const WORD: Opt<String> = options::WORD.help("A word of the language");
const EXPONENT: Opt<usize> = options::EXPONENT.help("How many copies of v and of x");

pub const ENTRY: Entry = Entry {
    name: "grammar-pump",
    title: "Pumping a parse tree",
    chapter: Chapter::Pumping,
    summary: "Find a variable under itself, and repeat what lies between",
    keywords: "lemme de pompage d'itération de l'étoile algébrique hors-contexte arbre de dérivation \
               context-free Bar-Hillel uvwxy",
    inputs: &[Kind::Generative],
    serves: &["pump"],
    options: &[WORD.spec, EXPONENT.spec],
    examples: &["framed-pairs", "arithmetic", "anbn", "in-normal-form", "brackets"],
    controls: Controls::Exponent,
    random_input: RandomInput::ConnectedGrammar,
    least_exercise_steps: 7,
    run,
    ..Entry::ON_A_LANGUAGE
};

struct Pumping<'a> {
    grammar: &'a Grammar,
    word: Vec<Symbol>,
    shape: Shape,
    /// The nodes with variables on one branch, from the lowest up to the root.
    branch: Vec<usize>,
    /// For each variable, its lowest place on the branch, once the climb has met it.
    first_seen: Vec<Option<usize>>,
    repeat: Option<Repeat>,
    pumped: Option<Pumped>,
}

/// Two nodes with one variable, and how they cut the word and its leftmost derivation.
#[derive(Clone, Copy)]
struct Repeat {
    variable: Variable,
    /// Their places on the branch.
    lower: usize,
    upper: usize,
    in_word: Factors,
    in_derivation: Factors,
}

struct Pumped {
    exponent: usize,
    word: Vec<Symbol>,
    shape: Shape,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Branch,
    /// The climb has reached this place of the branch.
    Climb(usize),
    Split,
    /// The tree for i = 0, on the way to another exponent.
    Drop,
    Done,
}

#[derive(Serialize)]
struct Fields {
    variable: Option<String>,
    u: Option<String>,
    v: Option<String>,
    w: Option<String>,
    x: Option<String>,
    y: Option<String>,
    exponent: usize,
    pumped: Option<String>,
    tree: String,
    pumped_tree: Option<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    let word = job.word_in(WORD, &grammar.alphabet, trace)?;
    let Some(rules) = trace.quietly(|trace| leftmost_derivation(&grammar, &word, trace))? else {
        let cause =
            word.complaint().unwrap_or_else(|| format!("the grammar does not derive {}", word.show()));
        return Err(Error::bad(cause)
            .cure("pump a word of the language: `words` lists some")
            .within("--word"));
    };
    let exponent = job.get(EXPONENT);
    Ok(pump(&grammar, word.letters, Shape::of(&grammar, rules), exponent, trace)?.outcome(exponent))
}

fn pump<'a>(
    grammar: &'a Grammar,
    word: Vec<Symbol>,
    shape: Shape,
    exponent: usize,
    trace: &mut Trace,
) -> Result<Pumping<'a>> {
    let branch = shape.branch_to_climb(trace)?;
    let first_seen = vec![None; grammar.variables().len()];
    let mut state = Pumping { grammar, word, shape, branch, first_seen, repeat: None, pumped: None };
    trace.step(Event::Start, &state)?;
    trace.step(Event::Branch, &state)?;
    state.climb(trace)?;
    trace.round();
    if let Some(repeat) = state.repeat {
        trace.step(Event::Split, &state)?;
        if exponent > 0 {
            state.pumped = Some(state.pumped_by(repeat, 0, trace)?);
            trace.step(Event::Drop, &state)?;
        }
        state.pumped = Some(state.pumped_by(repeat, exponent, trace)?);
    }
    trace.conclude(Event::Done, &state)?;
    Ok(state)
}

impl Pumping<'_> {
    fn variable_at(&self, place: usize) -> Variable {
        self.shape.variable(self.branch[place])
    }

    fn climb(&mut self, trace: &mut Trace) -> Result<()> {
        for place in 0..self.branch.len() {
            let variable = self.variable_at(place);
            match self.first_seen[variable] {
                Some(lower) => self.repeat = Some(self.repeat_between(lower, place)),
                None => self.first_seen[variable] = Some(place),
            }
            trace.step(Event::Climb(place), self)?;
            if self.repeat.is_some() {
                break;
            }
        }
        Ok(())
    }

    fn repeat_between(&self, lower: usize, upper: usize) -> Repeat {
        let [inner, outer] = [lower, upper].map(|place| &self.shape.extents[self.branch[place]]);
        Repeat {
            variable: self.variable_at(lower),
            lower,
            upper,
            in_word: Factors::uvwxy(outer.letters.clone(), inner.letters.clone(), self.word.len()),
            in_derivation: Factors::uvwxy(outer.rules.clone(), inner.rules.clone(), self.shape.rules.len()),
        }
    }

    /// A subtree is a factor of the leftmost derivation, so the derivation is pumped as the word is.
    fn pumped_by(&self, repeat: Repeat, exponent: usize, trace: &Trace) -> Result<Pumped> {
        let limits = trace.limits();
        limits.check_count(repeat.in_word.pumped_length(exponent), "letters in the pumped word")?;
        limits.check_count(repeat.in_derivation.pumped_length(exponent), "rules in the pumped tree")?;
        let rules = repeat.in_derivation.pumped(&self.shape.rules, exponent);
        let nodes = rules.iter().map(|&rule| self.grammar.rules[rule].right.len().max(1)).sum::<usize>();
        limits.check_bytes(nodes.saturating_mul(shape::NODE_BYTES), "the pumped tree")?;
        let word = repeat.in_word.pumped(&self.word, exponent);
        Ok(Pumped { exponent, word, shape: Shape::of(self.grammar, rules) })
    }

    fn outcome(&self, exponent: usize) -> Outcome {
        let alphabet = &self.grammar.alphabet;
        let pieces = self.repeat.into_iter().flat_map(|repeat| repeat.in_word.pieces());
        let mut parts = pieces.map(|piece| alphabet.spell(&self.word[piece.indexes]));
        let fields = Fields {
            variable: self.repeat.map(|repeat| self.grammar.variable(repeat.variable).to_owned()),
            u: parts.next(),
            v: parts.next(),
            w: parts.next(),
            x: parts.next(),
            y: parts.next(),
            exponent,
            pumped: self.pumped.as_ref().map(|pumped| alphabet.spell(&pumped.word)),
            tree: self.shape.tree.bracketed(self.grammar, shape::ROOT),
            pumped_tree: self
                .pumped
                .as_ref()
                .map(|pumped| pumped.shape.tree.bracketed(self.grammar, shape::ROOT)),
        };
        let (_, conclusion) = self.tell(Event::Done);
        Outcome::stating(conclusion, fields)
    }
}
