//! Zimin's test (Carton §1.3.3): a pattern is unavoidable, over every alphabet, exactly if deleting *free*
//! sets of variables, one after the other, can empty it. A wrong set may lead to a dead end, so this
//! backtracks, and meets each set of remaining variables once: at most 3ᵏ deletions for k variables.
//!
//! Read backwards, the deletions lay the pattern on a Zimin word, which is unavoidable by Carton 1.25.

mod adjacency;
#[cfg(test)]
mod tests;
mod view;

use rustc_hash::FxHashSet;
use serde::Serialize;

use self::adjacency::{Adjacency, Variable};
use crate::engine::Trace;
use crate::job::{Dice, Entry, Job, Opt, Outcome};
use crate::model::{Result, Text};

pub const ENTRY: Entry = Entry {
    name: "unavoidable",
    title: "Unavoidable pattern?",
    summary: "Must every long word contain a pattern? Reduce it as Zimin does",
    keywords: "motif inévitable évitable algorithme de Zimin réduction ensemble libre free set avoidable",
    options: &[PATTERN.spec],
    examples: &["reducible-pattern", "avoidable-pattern"],
    run,
    ..super::ON_A_WORD
};

const PATTERN: Opt<String> =
    Opt::text("pattern", "The pattern: each of its letters is a variable").random(random_pattern);

/// Each deletion doubles the Zimin word. After more, the variables' words are not worked out.
const MOST_LAID: usize = 16;
/// So many of the patterns met are kept for the screen.
const ATTEMPTS_KEPT: usize = 40;
/// Going over so many letters takes about as long as a step.
const LETTERS_PER_STEP: usize = 2;

/// No variable follows itself, which would decide at once.
fn random_pattern(dice: &mut Dice) -> String {
    const NAMES: [char; 4] = ['x', 'y', 'z', 't'];
    let count = dice.number(3..=NAMES.len());
    let mut variable = 0;
    let mut pattern = String::new();
    for _ in 0..dice.number(5..=8) {
        pattern.push(NAMES[variable]);
        variable = (variable + dice.number(1..count)) % count;
    }
    pattern
}

#[derive(Serialize)]
struct Fields {
    /// The free sets, in the order of their deletion.
    deleted: Option<Vec<Vec<String>>>,
    /// Each variable's word in a Zimin word.
    images: Option<serde_json::Map<String, serde_json::Value>>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let pattern = job.letters(PATTERN, trace)?;
    let mut search = Search::new(&pattern, trace)?;
    search.is_unavoidable = search.reduce(search.variables.clone(), trace)?;
    search.images = search.lay_on_zimin_word();
    trace.conclude(Event::Done, &search)?;
    let names = |level: &Level| level.deleted.iter().map(|&x| search.names[x].clone()).collect();
    let image = |(name, word): (&String, &Vec<u8>)| (name.clone(), spell_zimin(word).into());
    let fields = Fields {
        deleted: search.is_unavoidable.then(|| search.levels.iter().map(names).collect()),
        images: search.images.as_ref().map(|images| search.names.iter().zip(images).map(image).collect()),
    };
    Ok(Outcome::stating(search.tell_result(), fields).holds(search.is_unavoidable))
}

/// A factor of abacaba…, whose letters are numbered from 0.
fn spell_zimin(word: &[u8]) -> String {
    word.iter().map(|&letter| char::from(b'a' + letter)).collect()
}

/// A pattern on the way down.
struct Level {
    pattern: Vec<Variable>,
    graph: Adjacency,
    /// The free set being tried.
    deleted: Vec<Variable>,
    /// Its number among the patterns met.
    attempt: usize,
}

/// A pattern that was met.
struct Attempt {
    parent: Option<usize>,
    /// From its parent.
    deleted: Vec<Variable>,
    pattern: Vec<Variable>,
    has_failed: bool,
}

struct Search<'a> {
    pattern: &'a Text,
    /// Variables are numbered in the order of their first places.
    names: Vec<String>,
    variables: Vec<Variable>,
    levels: Vec<Level>,
    /// The sets of remaining variables that lead nowhere.
    dead_ends: FxHashSet<Vec<Variable>>,
    attempts: Vec<Attempt>,
    attempt_count: usize,
    is_unavoidable: bool,
    images: Option<Vec<Vec<u8>>>,
}

/// Why a pattern cannot be emptied.
#[derive(Clone, Copy, PartialEq)]
enum DeadEnd {
    /// This variable follows itself.
    Square(Variable),
    Known,
    NothingFree,
    AllTried,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Graph,
    Delete,
    Fail(DeadEnd),
    Done,
}

fn without(pattern: &[Variable], deleted: &[Variable]) -> Vec<Variable> {
    pattern.iter().copied().filter(|x| deleted.binary_search(x).is_err()).collect()
}

impl<'a> Search<'a> {
    fn new(pattern: &'a Text, trace: &Trace) -> Result<Self> {
        trace.limits().check_nesting(pattern.alphabet().len(), "the pattern has", "variables")?;
        let mut letters = Vec::new();
        let mut variables = Vec::new();
        for &letter in pattern.iter() {
            variables.push(letters.iter().position(|&known| known == letter).unwrap_or_else(|| {
                letters.push(letter);
                letters.len() - 1
            }));
        }
        Ok(Self {
            pattern,
            names: letters.into_iter().map(|letter| pattern.name(letter)).collect(),
            variables,
            levels: Vec::new(),
            dead_ends: FxHashSet::default(),
            attempts: Vec::new(),
            attempt_count: 0,
            is_unavoidable: false,
            images: None,
        })
    }

    /// Whether deletions can empty the pattern. If so, `levels` ends with them.
    fn reduce(&mut self, pattern: Vec<Variable>, trace: &mut Trace) -> Result<bool> {
        if pattern.is_empty() {
            return Ok(true);
        }
        trace.spend((pattern.len() + self.names.len()).div_ceil(LETTERS_PER_STEP))?;
        let graph = Adjacency::of(&pattern, self.names.len());
        let dead_end = match pattern.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(square) => Some(DeadEnd::Square(square[0])),
            None if self.dead_ends.contains(&graph.variables) => Some(DeadEnd::Known),
            None => graph.free_variables().is_empty().then_some(DeadEnd::NothingFree),
        };
        self.descend(pattern, graph, trace)?;
        if dead_end.is_none() && self.try_free_sets(trace)? {
            return Ok(true);
        }
        let level = &self.levels[self.levels.len() - 1];
        self.dead_ends.insert(level.graph.variables.clone());
        if let Some(attempt) = self.attempts.get_mut(level.attempt) {
            attempt.has_failed = true;
        }
        trace.step(Event::Fail(dead_end.unwrap_or(DeadEnd::AllTried)), self)?;
        // The whole pattern stays on screen to the end.
        self.levels.truncate((self.levels.len() - 1).max(1));
        Ok(false)
    }

    fn descend(&mut self, pattern: Vec<Variable>, graph: Adjacency, trace: &Trace) -> Result<()> {
        let above = self.levels.last();
        if self.attempt_count < ATTEMPTS_KEPT {
            self.attempts.push(Attempt {
                parent: above.map(|level| level.attempt),
                deleted: above.map_or(Vec::new(), |level| level.deleted.clone()),
                pattern: pattern.iter().copied().take(super::LONGEST_SAID + 1).collect(),
                has_failed: false,
            });
        }
        self.levels.push(Level { pattern, graph, deleted: Vec::new(), attempt: self.attempt_count });
        self.attempt_count += 1;
        let held = self.dead_ends.len() * self.names.len() + self.levels.len() * self.variables.len();
        trace.limits().check_bytes(held * size_of::<Variable>(), "the patterns tried")
    }

    fn try_free_sets(&mut self, trace: &mut Trace) -> Result<bool> {
        let depth = self.levels.len() - 1;
        trace.round();
        trace.step(Event::Graph, self)?;
        loop {
            let level = &mut self.levels[depth];
            level.graph.advance(&mut level.deleted);
            if level.deleted.is_empty() {
                return Ok(false);
            }
            let smaller = without(&level.pattern, &level.deleted);
            trace.step(Event::Delete, self)?;
            if self.reduce(smaller, trace)? {
                return Ok(true);
            }
        }
    }

    /// Each variable's word. A Zimin word is the one before it with its letters raised, and an a round each.
    /// The deleted variables become such an a, and the graph says which of two neighbours takes any other.
    fn lay_on_zimin_word(&self) -> Option<Vec<Vec<u8>>> {
        if !self.is_unavoidable || self.levels.len() > MOST_LAID {
            return None;
        }
        let mut images = vec![Vec::new(); self.names.len()];
        for Level { graph, deleted, .. } in self.levels.iter().rev() {
            let ends_take_it = |component| deleted.iter().any(|&x| graph.end(x) == component);
            for &x in &graph.variables {
                let mut image = vec![0];
                image.extend(images[x].iter().flat_map(|letter| [letter + 1, 0]));
                let first = usize::from(ends_take_it(graph.start(x)));
                let last = image.len() - usize::from(!ends_take_it(graph.end(x)));
                images[x] = image[first..last].to_vec();
            }
        }
        Some(images)
    }
}
