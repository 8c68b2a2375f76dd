//! Rules that rewrite a word to a smaller one. Their left sides are kept backwards in a trie, which finds
//! the one that a word ends with.

use crate::engine::{Cell, Trace, cell};
use crate::model::presentation::{Presentation, Product};
use crate::model::{Result, Symbol};

/// Going over so many letters takes about as long as a step.
pub const LETTERS_PER_STEP: usize = 4;
/// Work is reported after so many letters.
const BATCH: usize = 4096;
const ROOT: usize = 0;

pub struct Rule {
    pub left: Vec<Symbol>,
    pub right: Product,
    /// False once a later rule rewrites its left side.
    pub is_live: bool,
    node: usize,
}

#[derive(Default)]
struct Node {
    children: Vec<(Symbol, usize)>,
    rule: Option<usize>,
}

/// One use of a rule.
pub struct Rewriting {
    pub rule: usize,
    pub result: Product,
}

pub struct Rules {
    /// In the order in which they were made.
    pub all: Vec<Rule>,
    nodes: Vec<Node>,
}

impl Rules {
    pub fn new() -> Self {
        Self { all: Vec::new(), nodes: vec![Node::default()] }
    }

    pub fn live(&self) -> impl Iterator<Item = usize> {
        (0..self.all.len()).filter(|&rule| self.all[rule].is_live)
    }

    /// `aba → a`.
    pub fn cell(&self, rule: usize, presentation: &Presentation) -> Cell {
        let Rule { left, right, .. } = &self.all[rule];
        cell(presentation.show(right)).right_of(presentation.alphabet.show(left), " → ")
    }

    pub fn bytes(&self) -> usize {
        self.nodes.len() * 2 * size_of::<Node>()
    }

    fn child(&self, node: usize, a: Symbol) -> Option<usize> {
        self.nodes[node].children.iter().find(|&&(letter, _)| letter == a).map(|&(_, child)| child)
    }

    pub fn add(&mut self, left: Vec<Symbol>, right: Product) {
        let mut node = ROOT;
        for &a in left.iter().rev() {
            node = self.child(node, a).unwrap_or_else(|| {
                let child = self.nodes.len();
                self.nodes.push(Node::default());
                self.nodes[node].children.push((a, child));
                child
            });
        }
        self.nodes[node].rule = Some(self.all.len());
        self.all.push(Rule { left, right, is_live: true, node });
    }

    pub fn withdraw(&mut self, rule: usize) {
        self.all[rule].is_live = false;
        self.nodes[self.all[rule].node].rule = None;
    }

    /// Of the first `known` rules, one whose left side ends `word`. It adds the letters read to `work`.
    fn ending(&self, word: &[Symbol], known: usize, work: &mut usize) -> Option<usize> {
        let mut node = ROOT;
        let mut letters = word.iter().rev();
        loop {
            *work += 1;
            if let Some(rule) = self.nodes[node].rule.filter(|&rule| rule < known) {
                return Some(rule);
            }
            node = self.child(node, *letters.next()?)?;
        }
    }

    /// Rewrites at the leftmost place until no rule applies.
    pub fn reduce(&self, product: &Product, trace: &mut Trace) -> Result<Product> {
        let Product::Word(word) = product else { return Ok(Product::Zero) };
        let mut unread: Vec<Symbol> = word.iter().rev().copied().collect();
        let mut read = Vec::new();
        let mut work = 0;
        let reduced = loop {
            if let Some(rule) = self.ending(&read, self.all.len(), &mut work) {
                let Rule { left, right: Product::Word(right), .. } = &self.all[rule] else {
                    break Product::Zero;
                };
                read.truncate(read.len() - left.len());
                unread.extend(right.iter().rev());
            } else if let Some(a) = unread.pop() {
                read.push(a);
            } else {
                break Product::Word(read);
            }
            if work >= BATCH {
                trace.spend(std::mem::take(&mut work) / LETTERS_PER_STEP)?;
            }
        };
        trace.spend(work / LETTERS_PER_STEP)?;
        Ok(reduced)
    }

    /// The first move of [`Self::reduce`], as it was when only `known` rules had been made.
    pub fn rewrite(&self, product: &Product, known: usize) -> Option<Rewriting> {
        let word = product.word()?;
        (0..=word.len()).find_map(|end| {
            let rule = self.ending(&word[..end], known, &mut 0)?;
            let Rule { left, right, .. } = &self.all[rule];
            Some(Rewriting { rule, result: right.between(&word[..end - left.len()], &word[end..]) })
        })
    }
}
