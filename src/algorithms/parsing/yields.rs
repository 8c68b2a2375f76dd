//! Shortest words of variables and forms, from which the inputs that show a conflict are put together.

use crate::engine::Trace;
use crate::model::grammar::Sym;
use crate::model::{Grammar, Result, Symbol};

/// Words are cut to this length, since a variable's shortest word can be exponentially long.
pub const TOO_LONG: usize = 200;

pub type Letters = Vec<Symbol>;

pub fn joined(first: &[Symbol], second: &[Symbol]) -> Letters {
    first.iter().chain(second).copied().take(TOO_LONG).collect()
}

/// For each variable, its shortest word, and its shortest that begins with one token.
pub struct Yields {
    pub token: Symbol,
    any: Vec<Option<Letters>>,
    beginning: Vec<Option<Letters>>,
}

impl Yields {
    pub fn new(grammar: &Grammar, token: Symbol, trace: &mut Trace) -> Result<Self> {
        let none = vec![None; grammar.variables().len()];
        let mut yields = Self { token, any: none.clone(), beginning: none };
        let improve = |best: &mut Option<Letters>, word: Option<Letters>| {
            let better = word.filter(|word| best.as_ref().is_none_or(|best| word.len() < best.len()));
            better.map(|word| *best = Some(word)).is_some()
        };
        let mut has_improved = true;
        while has_improved {
            has_improved = false;
            for rule in &grammar.rules {
                trace.spend(1 + rule.right.len())?;
                let any = yields.shortest(&rule.right);
                has_improved |= improve(&mut yields.any[rule.head()], any);
                let beginning = yields.shortest_beginning(&rule.right);
                has_improved |= improve(&mut yields.beginning[rule.head()], beginning);
            }
        }
        Ok(yields)
    }

    pub fn shortest(&self, form: &[Sym]) -> Option<Letters> {
        form.iter().try_fold(Vec::new(), |word, &sym| match sym {
            Sym::Terminal(a) => Some(joined(&word, &[a])),
            Sym::Variable(variable) => Some(joined(&word, self.any[variable].as_ref()?)),
        })
    }

    fn can_vanish(&self, sym: Sym) -> bool {
        sym.variable().is_some_and(|variable| self.any[variable].as_ref().is_some_and(Vec::is_empty))
    }

    pub fn shortest_beginning(&self, form: &[Sym]) -> Option<Letters> {
        let vanishing = form.iter().take_while(|&&sym| self.can_vanish(sym)).take(TOO_LONG).count();
        let beginning_at = |at: usize| {
            let first = match *form.get(at)? {
                Sym::Terminal(a) => (a == self.token).then(|| vec![a])?,
                Sym::Variable(variable) => self.beginning[variable].clone()?,
            };
            Some(joined(&first, &self.shortest(&form[at + 1..])?))
        };
        (0..=vanishing).filter_map(beginning_at).min_by_key(Vec::len)
    }
}
