//! A grammar for a pushdown automaton. The variable <p,X,q> derives the words that lead from p to q and
//! take X off the stack. Only the triples that derive some word, and that the start needs, are made.

mod exits;
mod mountain;
mod standard;
#[cfg(test)]
mod tests;
mod view;

use rustc_hash::{FxHashMap, FxHashSet};

use self::exits::Exits;
use self::view::{line, unchanged};
use crate::engine::{Scene, Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{GrammarPiece, Workbench};
use crate::model::grammar::{Production, Sym, Variable};
use crate::model::memory::Pushdown;
use crate::model::{EPSILON, Grammar, Kind, Object, Result, Rule, State, prose};

const START: Variable = 0;

pub const ENTRY: Entry = Entry {
    name: "pushdown-to-grammar",
    title: "Pushdown to grammar",
    summary: "Build a grammar whose variables say how a stack symbol is popped",
    keywords: "automate à pile vers grammaire triplets PDA CFG triple construction",
    inputs: &[Kind::Generative],
    serves: &["to-grammar"],
    examples: &["anbn-pushdown", "even-palindromes"],
    run,
    ..super::BASE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = if let Object::Pushdown(pushdown) = job.object() {
        to_grammar(pushdown, trace)?
    } else {
        let bench = Workbench(GrammarPiece::new(job.grammar(trace)?));
        bench.finish(trace, unchanged::KEEP, &|_| say!("This is a grammar already."))?
    };
    Ok(Outcome::of(Object::Grammar(grammar)))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Triple<'a> {
    from: State,
    symbol: &'a str,
    to: State,
}

/// The way through the machine that a rule of the grammar stands for.
struct Descent<'a> {
    /// The transition that it starts with. A rule of the start has none.
    transition: Option<usize>,
    /// The symbols that are then popped, top first.
    pile: &'a [String],
    /// The state before each of those, and the one after the last.
    path: Vec<State>,
    rule: Production,
}

struct Triples<'a> {
    pushdown: &'a Pushdown,
    exits: Exits<'a>,
    /// In the order that they were first needed.
    found: Vec<Triple<'a>>,
    variables: FxHashMap<Triple<'a>, Variable>,
    names: FxHashSet<String>,
}

/// A grammar for the words that a machine with one stack accepts.
pub fn to_grammar(pushdown: &Pushdown, trace: &mut Trace) -> Result<Grammar> {
    let pushdown = standard::standard(pushdown, trace)?;
    let mut triples = Triples::new(&pushdown, trace)?;
    let alphabet = &pushdown.machine.states.alphabet;
    let start = ["S", "<start>"].into_iter().find(|name| alphabet.find(name).is_none()).unwrap_or("<S>");
    let mut bench = Workbench(GrammarPiece::new(Grammar::new(alphabet.clone(), start)));
    bench
        .step_beside(trace, line::MEANING, &|scene| triples.draw_scheme(scene), &|_| view::tell_meaning())?;
    triples.add_start_rules(&mut bench, trace)?;
    let mut next = 0;
    while let Some(&triple) = triples.found.get(next) {
        trace.round();
        triples.add_rules(triple, &mut bench, trace)?;
        next += 1;
    }
    bench.finish_beside(trace, line::RETURN, &|scene| triples.draw_machine(scene, None), &view::tell_result)
}

impl<'a> Triples<'a> {
    fn new(pushdown: &'a Pushdown, trace: &mut Trace) -> Result<Self> {
        Ok(Self {
            pushdown,
            exits: Exits::of(pushdown, trace)?,
            found: Vec::new(),
            variables: FxHashMap::default(),
            names: FxHashSet::default(),
        })
    }

    fn add_start_rules(&mut self, bench: &mut Workbench<GrammarPiece>, trace: &mut Trace) -> Result<()> {
        let Pushdown { machine, stacks, .. } = self.pushdown;
        let pile = &stacks[0];
        for &q in &machine.states.initial {
            for path in self.exits.paths(q, pile, trace)? {
                let rule = Production::new(START, self.form(&mut bench.grammar, &path, pile));
                self.add(&Descent { transition: None, pile, path, rule }, bench, trace)?;
            }
        }
        Ok(())
    }

    fn add_rules(
        &mut self,
        triple: Triple<'a>,
        bench: &mut Workbench<GrammarPiece>,
        trace: &mut Trace,
    ) -> Result<()> {
        let machine = &self.pushdown.machine;
        for index in machine.leaving(triple.from) {
            let Rule { label, to, .. } = &machine.rules[index];
            if label.popped()[0] != triple.symbol {
                continue;
            }
            let pile = label.pushed();
            let mut paths = self.exits.paths(*to, pile, trace)?;
            paths.retain(|path| path.last() == Some(&triple.to));
            for path in paths {
                let read = (label.read != EPSILON).then_some(Sym::Terminal(label.read));
                let rest = self.form(&mut bench.grammar, &path, pile);
                let rule = Production::new(self.variables[&triple], read.into_iter().chain(rest));
                self.add(&Descent { transition: Some(index), pile, path, rule }, bench, trace)?;
            }
        }
        Ok(())
    }

    fn add(&self, descent: &Descent, bench: &mut Workbench<GrammarPiece>, trace: &mut Trace) -> Result<()> {
        bench.add(descent.rule.clone(), trace)?;
        let aside = |piece: &GrammarPiece, scene: &mut Scene| self.draw(scene, &piece.grammar, descent);
        bench.step_showing(trace, descent.line(), &aside, &|piece| self.tell(&piece.grammar, descent))
    }

    /// The variables that pop `word` by way of the states of `path`.
    fn form(&mut self, grammar: &mut Grammar, path: &[State], word: &'a [String]) -> Vec<Sym> {
        let triples =
            path.windows(2).zip(word).map(|(ends, symbol)| Triple { from: ends[0], symbol, to: ends[1] });
        triples.map(|triple| Sym::Variable(self.variable(grammar, triple))).collect()
    }

    /// The variable for a triple, which is added if it is new.
    fn variable(&mut self, grammar: &mut Grammar, triple: Triple<'a>) -> Variable {
        *self.variables.entry(triple).or_insert_with(|| {
            self.found.push(triple);
            let states = &self.pushdown.machine.states;
            let inside = format!("{},{},{}", states.name(triple.from), triple.symbol, states.name(triple.to));
            // Angle brackets inside a name would end it when the grammar is read back.
            let name = format!("<{}>", inside.replace('<', "[").replace('>', "]"));
            let free = prose::primed(&name).find(|name| self.names.insert(name.clone()));
            grammar.add_variable(free.unwrap_or_default())
        })
    }
}
