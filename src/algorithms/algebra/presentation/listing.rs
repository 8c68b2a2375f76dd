//! Lists the words that no rule rewrites, breadth first, which draws the right Cayley graph.
//!
//! Whether more letters make a left side depends only on a word's *open end*: its longest suffix that begins
//! a left side. So if a word has the open end of one of its prefixes, it can be pumped, and the list is
//! infinite.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rules::Rules;
use crate::engine::Trace;
use crate::model::presentation::{Presentation, Product};
use crate::model::{Alphabet, Element, Error, MonoidTable, Result, Symbol, Transitions, graphemes, prose};

/// An element times a letter.
#[derive(Clone, Copy, PartialEq)]
pub struct Move {
    pub from: Element,
    pub letter: Symbol,
}

pub struct Found {
    pub product: Product,
    /// The identity has none.
    pub origin: Option<Move>,
    /// The length of its open end.
    open: usize,
}

pub struct Listing<'a> {
    pub presentation: &'a Presentation,
    pub rules: &'a Rules,
    pub elements: Vec<Found>,
    numbers: FxHashMap<Product, Element>,
    /// The products so far, by element and then by letter.
    targets: Vec<Element>,
    /// Of the left sides.
    prefixes: FxHashSet<&'a [Symbol]>,
    /// Once all the elements are found.
    pub table: Option<MonoidTable>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Identity,
    Multiply(Move),
    /// The newest element has the open end of this prefix.
    Endless(Element),
    Done,
}

/// The monoid of these complete rules.
pub fn list(presentation: &Presentation, rules: &Rules, trace: &mut Trace) -> Result<MonoidTable> {
    let mut listing = Listing::new(presentation, rules);
    listing.number(rules.reduce(&Product::Word(Vec::new()), trace)?, None)?;
    trace.step(Event::Identity, &listing)?;
    let mut from = 0;
    while from < listing.len() {
        trace.round();
        for letter in presentation.alphabet.letters() {
            listing.multiply(Move { from, letter }, trace)?;
        }
        from += 1;
    }
    let table = listing.tabulate(trace)?;
    listing.table = Some(table.clone());
    trace.conclude(Event::Done, &listing)?;
    Ok(table)
}

/// No flag would lift this limit.
fn too_large(cause: String, cure: &str) -> Error {
    Error::limit(cause, "--max-states").cure(cure)
}

impl<'a> Listing<'a> {
    fn new(presentation: &'a Presentation, rules: &'a Rules) -> Self {
        let prefixes_of = |rule: usize| {
            let left = &rules.all[rule].left;
            (0..left.len().min(MonoidTable::LARGEST + 1)).map(move |length| &left[..length])
        };
        Self {
            presentation,
            rules,
            elements: Vec::new(),
            numbers: FxHashMap::default(),
            targets: Vec::new(),
            prefixes: rules.live().flat_map(prefixes_of).collect(),
            table: None,
        }
    }

    /// An element's word. The zero has no letters.
    pub fn word(&self, x: Element) -> &[Symbol] {
        self.elements[x].product.word().unwrap_or_default()
    }

    /// None until it has been worked out.
    pub fn target(&self, Move { from, letter }: Move) -> Option<Element> {
        self.targets.get(from * self.alphabet().len() + letter).copied()
    }

    fn multiply(&mut self, step: Move, trace: &mut Trace) -> Result<()> {
        let product = self.elements[step.from].product.between(&[], &[step.letter]);
        let known = self.len();
        let target = self.number(self.rules.reduce(&product, trace)?, Some(step))?;
        self.targets.push(target);
        if product != Product::Zero {
            trace.step(Event::Multiply(step), self)?;
        }
        if target == known
            && let Some(prefix) = self.prefix_that_ends_alike(target)
        {
            trace.step(Event::Endless(prefix), self)?;
            let cause = format!("the monoid is infinite: the words {} all differ", self.show_pumped(prefix));
            return Err(too_large(cause, "add a relation that makes two of them equal"));
        }
        Ok(())
    }

    /// The number of an element, which is added if it is new.
    fn number(&mut self, product: Product, origin: Option<Move>) -> Result<Element> {
        if let Some(&known) = self.numbers.get(&product) {
            return Ok(known);
        }
        if self.len() == MonoidTable::LARGEST {
            let cause = format!("the monoid has more than {} elements", prose::grouped(self.len()));
            return Err(too_large(cause, "add a relation, or give so large a monoid as an automaton"));
        }
        let word = product.word().unwrap_or_default();
        let longest = origin.map_or(0, |origin| self.elements[origin.from].open + 1).min(word.len());
        let open = (1..=longest).rev().find(|length| self.prefixes.contains(&word[word.len() - length..]));
        self.numbers.insert(product.clone(), self.elements.len());
        self.elements.push(Found { product, origin, open: open.unwrap_or(0) });
        Ok(self.len() - 1)
    }

    fn prefix_that_ends_alike(&self, x: Element) -> Option<Element> {
        self.elements[x].product.word()?;
        let open_end = |x: Element| &self.word(x)[self.word(x).len() - self.elements[x].open..];
        let parent = |&x: &Element| self.elements[x].origin.map(|origin| origin.from);
        std::iter::successors(parent(&x), parent).find(|&prefix| open_end(prefix) == open_end(x))
    }

    /// `a(ba)ⁿ`, where the newest element is aba and `prefix` is a.
    pub fn show_pumped(&self, prefix: Element) -> String {
        let (start, turn) = self.word(self.len() - 1).split_at(self.word(prefix).len());
        let start = if start.is_empty() { String::new() } else { self.alphabet().show(start) };
        let pumped = self.alphabet().show(turn);
        if graphemes::is_one(&pumped) {
            format!("{start}{pumped}ⁿ")
        } else {
            format!("{start}({pumped})ⁿ")
        }
    }

    fn tabulate(&self, trace: &mut Trace) -> Result<MonoidTable> {
        let times = |from, letter| self.targets[from * self.alphabet().len() + letter];
        // If y = ua, then xy = (xu)a, and u comes before y.
        let mut columns = vec![Vec::from_iter(0..self.len())];
        for Move { from, letter } in self.elements.iter().filter_map(|found| found.origin) {
            columns.push(columns[from].iter().map(|&xu| times(xu, letter)).collect());
        }
        let names = self.elements.iter().map(|found| self.presentation.spell(&found.product)).collect();
        let mut table = MonoidTable::new(names, 0, |x, y| columns[y][x]);
        table.alphabet = self.alphabet().clone();
        table.morphism = self.alphabet().letters().map(|letter| times(0, letter)).collect();
        for product in &self.presentation.accepting {
            table.accepting.extend(self.numbers.get(&self.rules.reduce(product, trace)?).copied());
        }
        Ok(table)
    }
}

/// The right Cayley graph, so far.
impl Transitions for Listing<'_> {
    fn alphabet(&self) -> &Alphabet {
        &self.presentation.alphabet
    }

    fn len(&self) -> usize {
        self.elements.len()
    }

    fn is_initial(&self, x: Element) -> bool {
        x == 0
    }

    fn is_final(&self, _: Element) -> bool {
        false
    }

    fn edges(&self, from: Element) -> impl Iterator<Item = (Symbol, Element)> {
        self.alphabet().letters().map_while(move |letter| Some((letter, self.target(Move { from, letter })?)))
    }

    fn has_epsilon(&self) -> bool {
        false
    }
}
