//! Grammars of any type in Chomsky's hierarchy (Bégay ch. 5).

mod print;
mod read;
mod tree;

use std::ops::Range;

pub use read::{Hints, recognises, resembles};
use rustc_hash::{FxHashMap, FxHashSet};
pub use tree::ParseTree;

use super::{Alphabet, Error, Result, Symbol, prose};

/// An index into a grammar's variables.
pub type Variable = usize;

/// A symbol of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sym {
    Terminal(Symbol),
    Variable(Variable),
}

impl Sym {
    /// Its index, if it is a variable.
    pub fn variable(self) -> Option<Variable> {
        if let Self::Variable(variable) = self { Some(variable) } else { None }
    }

    /// Its letter, if it is a terminal.
    pub fn terminal(self) -> Option<Symbol> {
        if let Self::Terminal(letter) = self { Some(letter) } else { None }
    }
}

/// A rule. Its left side is not empty, but may have no variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Production {
    pub left: Vec<Sym>,
    pub right: Vec<Sym>,
}

impl Production {
    /// A context-free rule.
    pub fn new(head: Variable, right: impl IntoIterator<Item = Sym>) -> Self {
        Self { left: vec![Sym::Variable(head)], right: right.into_iter().collect() }
    }

    /// The variable that a context-free rule rewrites.
    #[inline]
    pub fn head(&self) -> Variable {
        self.left.iter().find_map(|sym| sym.variable()).unwrap_or(0)
    }

    /// Whether its left side is one variable.
    pub fn is_context_free(&self) -> bool {
        matches!(self.left[..], [Sym::Variable(_)])
    }

    /// Those of its right side.
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.right.iter().filter_map(|sym| sym.variable())
    }

    /// B, if this is A → B.
    pub fn unit(&self) -> Option<Variable> {
        if let [Sym::Variable(only)] = self.right[..] { Some(only) } else { None }
    }
}

/// Which end of its rules a linear grammar has its variables at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// Rules over named variables and an alphabet of terminals.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub alphabet: Alphabet,
    /// As they are written, with any angle brackets.
    variables: Vec<String>,
    taken: FxHashSet<String>,
    has_long_variable: bool,
    pub start: Variable,
    pub rules: Vec<Production>,
}

impl Grammar {
    /// A grammar with no rule, whose one variable is its start.
    pub fn new(alphabet: Alphabet, start: &str) -> Self {
        let mut grammar = Self {
            alphabet,
            variables: Vec::new(),
            taken: Default::default(),
            has_long_variable: false,
            start: 0,
            rules: Vec::new(),
        };
        grammar.add_variable(start.into());
        grammar
    }

    /// All of them.
    pub fn variables(&self) -> Range<Variable> {
        0..self.variables.len()
    }

    /// Its name.
    pub fn variable(&self, variable: Variable) -> &str {
        &self.variables[variable]
    }

    /// No other variable may have that name.
    pub fn add_variable(&mut self, name: String) -> Variable {
        self.has_long_variable |= !name.starts_with('<') && !read::is_short(&name);
        self.taken.insert(name.clone());
        self.variables.push(name);
        self.variables.len() - 1
    }

    fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(name) && self.alphabet.find(name).is_none()
    }

    /// A new variable, under the first of the `wanted` names that no symbol has.
    pub fn add_fresh(&mut self, wanted: impl IntoIterator<Item = String>) -> Variable {
        let numbered = (self.variables.len()..).map(|number| format!("X{}", prose::subscript(number)));
        // Among so many, the short names are gone.
        let wanted = wanted.into_iter().take(if self.variables.len() < 1000 { 100 } else { 0 });
        let name = wanted.chain(numbered).find(|name| self.is_free(name)).unwrap_or_default();
        self.add_variable(name)
    }

    /// As it is shown.
    pub fn name(&self, sym: Sym) -> &str {
        match sym {
            Sym::Terminal(letter) => self.alphabet.sign(letter),
            Sym::Variable(variable) => &self.variables[variable],
        }
    }

    /// What parts the symbols of a rule on screen.
    pub fn separator(&self) -> &'static str {
        if self.has_long_variable || self.alphabet.has_long_symbol() { " " } else { "" }
    }

    /// A row of symbols as a sentence gives it: `ε` if empty, cut short if long.
    pub fn show(&self, form: &[Sym]) -> String {
        let names: Vec<&str> = form.iter().take(41).map(|&sym| self.name(sym)).collect();
        if names.is_empty() { "ε".into() } else { prose::clipped(&names.join(self.separator()), 40) }
    }

    /// `A → α`, cut short if long.
    pub fn show_production(&self, rule: &Production) -> String {
        format!("{} → {}", self.show(&rule.left), self.show(&rule.right))
    }

    /// The same, by the rule's index.
    pub fn show_rule(&self, rule: usize) -> String {
        self.show_production(&self.rules[rule])
    }

    /// A whole rule, as results give it; with a `dot`, a whole item.
    pub fn spell_rule(&self, rule: usize, dot: Option<usize>) -> String {
        let names = |side: &[Sym]| side.iter().map(|&sym| self.name(sym)).collect::<Vec<_>>();
        let left = names(&self.rules[rule].left);
        let mut right = names(&self.rules[rule].right);
        if let Some(dot) = dot {
            right.insert(dot, "•");
        }
        format!("{} → {}", left.join(self.separator()), prose::or_epsilon(&right.join(self.separator())))
    }

    /// `A → α•β`, cut short on both sides if long.
    pub fn show_item(&self, rule: usize, dot: usize) -> String {
        let right = &self.rules[rule].right;
        let names = |part: &[Sym]| part.iter().map(|&sym| self.name(sym)).collect::<Vec<_>>();
        let first = dot.saturating_sub(12);
        let end = right.len().min(dot + 12);
        let more = |is_cut: bool| if is_cut { vec!["…"] } else { Vec::new() };
        let dotted = [
            more(first > 0),
            names(&right[first..dot]),
            vec!["•"],
            names(&right[dot..end]),
            more(end < right.len()),
        ]
        .concat();
        format!("{} → {}", self.show(&self.rules[rule].left), dotted.join(self.separator()))
    }

    /// As a set.
    pub fn show_variables(&self, variables: impl IntoIterator<Item = Variable>) -> String {
        prose::set(variables.into_iter().map(|variable| self.variable(variable)))
    }

    /// For each variable, the rules that rewrite it.
    pub fn rules_by_head(&self) -> Vec<Vec<usize>> {
        let mut lists = vec![Vec::new(); self.variables.len()];
        for (index, rule) in self.rules.iter().enumerate() {
            lists[rule.head()].push(index);
        }
        lists
    }

    /// Whether the start is on some right side.
    pub fn is_start_reused(&self) -> bool {
        self.rules.iter().any(|rule| rule.right.contains(&Sym::Variable(self.start)))
    }

    /// The first rule whose left side is not one variable.
    pub fn contextual_rule(&self) -> Option<usize> {
        self.rules.iter().position(|rule| !rule.is_context_free())
    }

    /// Refuses any other grammar, naming a rule.
    pub fn require_context_free(&self) -> Result<()> {
        self.contextual_rule().map_or(Ok(()), |rule| {
            let fault = if self.rules[rule].left.len() > 1 { "several symbols" } else { "no variable" };
            let cause =
                format!("the grammar is not context-free: {} has {fault} on its left", self.show_rule(rule));
            Err(Error::bad(cause).cure("`derive`, `words` and `chomsky-type` take any grammar"))
        })
    }

    /// The first rule that has a variable anywhere but at that end, or that is not context-free.
    pub fn unlinear_rule(&self, side: Side) -> Option<usize> {
        self.rules.iter().position(|rule| {
            let end = if side == Side::Left { 0 } else { rule.right.len().saturating_sub(1) };
            !rule.is_context_free()
                || rule.right.iter().enumerate().any(|(at, sym)| at != end && sym.variable().is_some())
        })
    }

    /// The end at which all rules have their variable, if there is one.
    pub fn linear_side(&self) -> Option<Side> {
        [Side::Right, Side::Left].into_iter().find(|&side| self.unlinear_rule(side).is_none())
    }

    /// Whether no rule shortens a form, but for the ε-rule of a start that is on no right side.
    pub fn is_noncontracting(&self) -> bool {
        let is_exempt =
            |rule: &Production| rule.left == [Sym::Variable(self.start)] && !self.is_start_reused();
        self.rules.iter().all(|rule| rule.right.len() >= rule.left.len() || is_exempt(rule))
    }

    /// The rules, with each symbol replaced.
    pub fn renamed(&self, rename: impl Fn(Sym) -> Sym) -> Vec<Production> {
        let side = |side: &[Sym]| side.iter().map(|&sym| rename(sym)).collect();
        self.rules
            .iter()
            .map(|rule| Production { left: side(&rule.left), right: side(&rule.right) })
            .collect()
    }

    /// With more letters in its alphabet.
    pub fn widened(&self, more: &Alphabet) -> Self {
        let alphabet = self.alphabet.union(more);
        let new: Vec<Symbol> = self.alphabet.names().iter().filter_map(|name| alphabet.find(name)).collect();
        let rules = self.renamed(|sym| sym.terminal().map_or(sym, |letter| Sym::Terminal(new[letter])));
        Self { alphabet, rules, ..self.clone() }
    }

    /// With each rule once, the start's first, the others together by left side, and no unused variable.
    pub fn tidied(mut self) -> Self {
        let mut ranks = FxHashMap::from_iter([(vec![Sym::Variable(self.start)], 0)]);
        let mut seen = FxHashSet::default();
        self.rules.retain(|rule| seen.insert(rule.clone()));
        for rule in &self.rules {
            let next = ranks.len();
            ranks.entry(rule.left.clone()).or_insert(next);
        }
        self.rules.sort_by_cached_key(|rule| ranks[&rule.left]);
        let mut tidy = Self::new(self.alphabet.clone(), self.variable(self.start));
        let mut new = vec![None; self.variables.len()];
        new[self.start] = Some(0);
        let sides = self.rules.iter().map(|rule| &rule.left).chain(self.rules.iter().map(|rule| &rule.right));
        for variable in sides.flatten().filter_map(|sym| sym.variable()) {
            new[variable].get_or_insert_with(|| tidy.add_variable(self.variables[variable].clone()));
        }
        tidy.rules = self.renamed(|sym| sym.variable().and_then(|old| new[old]).map_or(sym, Sym::Variable));
        tidy
    }
}
