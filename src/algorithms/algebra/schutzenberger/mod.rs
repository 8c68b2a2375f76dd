//! Schützenberger's construction (Carton 1.149–1.153): in an aperiodic monoid, the words of an
//! element m ≠ 1 are (UΣ* ∩ Σ*V) less Σ*WΣ*, where U, V and W need only elements strictly J-above m.
//! Σ* is written ~∅. Subterms are shared, but the expression may be exponential when written out.

mod lemma;
mod questions;
#[cfg(test)]
mod tests;
mod view;

use super::green::{Green, Relation};
use super::monoid::{Element, IDENTITY, Monoid, Side};
use super::star_free::Aperiodicity;
use crate::engine::{Trace, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::expr::ExprKind;
use crate::model::{Expr, Object, Regex, Result, Symbol, Syntax};

pub const ENTRY: Entry = Entry {
    name: "star-free-expression",
    title: "Star-free expression",
    chapter: Chapter::Varieties,
    summary: "Write a star-free language with complements in place of stars",
    keywords: "expression sans étoile théorème de Schützenberger",
    examples: &["ab-star", "contains-bb", "counter-free"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let monoid = Monoid::syntactic(job, trace)?;
    if trace.quietly(|trace| Aperiodicity::of(&monoid, trace))?.witness().is_some() {
        // There is no expression, so the test that fails is the whole run.
        return Ok(Aperiodicity::of(&monoid, trace)?.outcome());
    }
    let why = say!("The construction needs an aperiodic monoid.");
    trace.phase("aperiodicity", why, |trace| Aperiodicity::of(&monoid, trace))?;
    Ok(Outcome::of(Object::Regex(construct(&monoid, trace)?)))
}

/// The three sets of lemma 1.151.
#[derive(Clone, Copy, PartialEq)]
enum Set {
    /// The prefixes that enter m's R-class.
    U,
    /// The suffixes that enter its L-class.
    V,
    /// The factors that rule it out.
    W,
}

impl Set {
    const ALL: [Self; 3] = [Self::U, Self::V, Self::W];
}

/// A member of U, V or W: the words of an element, between letters. Any of the three may be absent.
#[derive(Clone, Copy)]
struct Piece {
    before: Option<Symbol>,
    element: Option<Element>,
    after: Option<Symbol>,
}

/// An element, and its U, V and W. The identity has none.
struct Definition {
    element: Element,
    sets: Vec<Vec<Piece>>,
}

struct Induction<'a> {
    monoid: &'a Monoid,
    green: Green<'a>,
    regex: Regex,
    /// In the order in which they were built.
    done: Vec<Definition>,
    /// By element.
    expressions: Vec<Option<Expr>>,
    /// U, V and W of the element being done, as far as they are known.
    sets: Vec<Vec<Piece>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// The search for one of an element's sets begins.
    Set(Element, Set),
    /// That set gets its piece with this index.
    Piece(Element, Set, usize),
    Built(Element),
    Done,
}

fn everything() -> Expr {
    Expr::empty().complement()
}

fn containing(factors: Expr) -> Expr {
    Expr::concat([everything(), factors, everything()])
}

fn construct(monoid: &Monoid, trace: &mut Trace) -> Result<Regex> {
    let mut state = Induction {
        monoid,
        green: trace.quietly(|trace| Green::of(monoid, trace))?,
        regex: Regex {
            expr: Expr::empty(),
            alphabet: monoid.automaton.alphabet.clone(),
            syntax: Syntax::Course,
        },
        done: Vec::new(),
        expressions: vec![None; monoid.len()],
        sets: Vec::new(),
    };
    trace.step(Event::Start, &state)?;
    let mut summands = Vec::new();
    for m in (0..monoid.len()).filter(|&m| monoid.is_accepting(m)) {
        summands.push(state.words_of(m, 0, trace)?);
    }
    state.regex.expr = Expr::union(summands);
    trace.limits().check_expression(&state.regex.expr)?;
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.regex)
}

impl Induction<'_> {
    /// The expression for the words whose element is `m`.
    fn words_of(&mut self, m: Element, depth: usize, trace: &mut Trace) -> Result<Expr> {
        if let Some(known) = &self.expressions[m] {
            return Ok(known.clone());
        }
        trace.limits().check_result_depth(depth)?;
        trace.spend(self.monoid.len() * self.monoid.letters().pow(2))?;
        let expr = if m == IDENTITY {
            trace.round();
            self.sets.clear();
            self.words_of_identity()
        } else {
            self.words_by_induction(m, depth, trace)?
        };
        trace.limits().check_expression(&expr)?;
        self.expressions[m] = Some(expr.clone());
        self.done.push(Definition { element: m, sets: self.sets.clone() });
        trace.step(Event::Built(m), self)?;
        Ok(expr)
    }

    /// The words that have no letter whose element is not 1.
    fn words_of_identity(&self) -> Expr {
        let others: Vec<Expr> = (0..self.monoid.letters())
            .filter(|&a| self.green.graphs.of_letter(a) != IDENTITY)
            .map(|a| self.letter(a))
            .collect();
        if others.len() == self.monoid.letters() {
            Expr::epsilon()
        } else {
            containing(Expr::union(others)).complement()
        }
    }

    fn words_by_induction(&mut self, m: Element, depth: usize, trace: &mut Trace) -> Result<Expr> {
        let u = self.entering_prefixes(m);
        let v = self.entering_suffixes(m);
        let w = self.forbidden_factors(m);
        let starts = Expr::concat([self.sum(&u, depth, trace)?, everything()]);
        let ends = Expr::concat([everything(), self.sum(&v, depth, trace)?]);
        let avoids = containing(self.sum(&w, depth, trace)?).complement();
        trace.round();
        self.sets.clear();
        for (set, pieces) in Set::ALL.into_iter().zip([u, v, w]) {
            let count = pieces.len();
            self.sets.push(pieces);
            trace.step(Event::Set(m, set), self)?;
            for index in 0..count {
                trace.step(Event::Piece(m, set, index), self)?;
            }
        }
        Ok(Expr::intersection([starts, ends, avoids]))
    }

    fn sum(&mut self, pieces: &[Piece], depth: usize, trace: &mut Trace) -> Result<Expr> {
        let mut summands = Vec::new();
        for piece in pieces {
            let before = piece.before.map(|a| self.letter(a));
            let middle = piece.element.map(|n| self.words_of(n, depth + 1, trace)).transpose()?;
            let after = piece.after.map(|b| self.letter(b));
            summands.push(Expr::concat([before, middle, after].into_iter().flatten()));
        }
        Ok(Expr::union(summands))
    }

    fn letter(&self, a: Symbol) -> Expr {
        Expr::new(ExprKind::Letter(self.regex.alphabet.name(a).into()))
    }

    fn elements_with_letters(&self) -> impl Iterator<Item = (Element, Symbol)> {
        (0..self.monoid.len()).flat_map(|n| (0..self.monoid.letters()).map(move |a| (n, a)))
    }

    /// U. Where m ∈ nM, the lemma's "n ∉ mM" is "n is not R-related to m".
    fn entering_prefixes(&self, m: Element) -> Vec<Piece> {
        let is_in_class = |x| self.green.are_related(Relation::R, x, m);
        self.elements_with_letters()
            .filter(|&(n, a)| is_in_class(self.green.graphs.next(Side::Right, n, a)) && !is_in_class(n))
            .map(|(n, a)| Piece { before: None, element: Some(n), after: Some(a) })
            .collect()
    }

    /// V, which mirrors U.
    fn entering_suffixes(&self, m: Element) -> Vec<Piece> {
        let is_in_class = |x| self.green.are_related(Relation::L, x, m);
        self.elements_with_letters()
            .filter(|&(n, a)| is_in_class(self.green.graphs.next(Side::Left, n, a)) && !is_in_class(n))
            .map(|(n, a)| Piece { before: Some(a), element: Some(n), after: None })
            .collect()
    }

    /// W: the letters that are not above m, and each anb that is not although an and nb are.
    fn forbidden_factors(&self, m: Element) -> Vec<Piece> {
        let graphs = &self.green.graphs;
        let is_above = self.green.above(m);
        let mut pieces: Vec<Piece> = (0..self.monoid.letters())
            .filter(|&a| !is_above[graphs.of_letter(a)])
            .map(|a| Piece { before: Some(a), element: None, after: None })
            .collect();
        for (n, a) in self.elements_with_letters() {
            let an = graphs.next(Side::Left, n, a);
            if !is_above[an] {
                continue;
            }
            for b in 0..self.monoid.letters() {
                if is_above[graphs.next(Side::Right, n, b)] && !is_above[graphs.next(Side::Right, an, b)] {
                    pieces.push(Piece { before: Some(a), element: Some(n), after: Some(b) });
                }
            }
        }
        pieces
    }
}
