//! The sentential forms of a grammar of any type, shortest first. If no rule shortens a form, that finds
//! the words in order of length, and decides membership; otherwise the search may have no end.

mod view;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::engine::Trace;
use crate::model::grammar::Sym;
use crate::model::{Grammar, Interner, Result, Symbol};

/// Comparing or copying so many symbols is a unit of work.
const SYMBOLS_IN_A_STEP: usize = 4;

/// One step of a derivation.
#[derive(Clone, Copy, PartialEq)]
pub struct Rewriting {
    pub rule: usize,
    /// Where the rule's left side starts in the form.
    pub at: usize,
}

/// All that apply to a form, leftmost first.
pub fn rewritings(grammar: &Grammar, form: &[Sym]) -> Vec<Rewriting> {
    let at_each = |at: usize| {
        (0..grammar.rules.len())
            .filter(move |&rule| form[at..].starts_with(&grammar.rules[rule].left))
            .map(move |rule| Rewriting { rule, at })
    };
    (0..form.len()).flat_map(at_each).collect()
}

/// What a rewriting makes of a form.
pub fn rewritten(grammar: &Grammar, form: &[Sym], Rewriting { rule, at }: Rewriting) -> Vec<Sym> {
    let rule = &grammar.rules[rule];
    [&form[..at], &rule.right, &form[at + rule.left.len()..]].concat()
}

/// Its letters, if a form has no variable.
pub fn as_word(form: &[Sym]) -> Option<Vec<Symbol>> {
    form.iter().map(|sym| sym.terminal()).collect()
}

/// A search that its caller drives. Forms are numbered as they are met.
pub struct Forms<'a> {
    grammar: &'a Grammar,
    forms: Interner<Sym>,
    /// How each form but the first was reached.
    origins: Vec<Origin>,
    pending: BinaryHeap<Reverse<Pending>>,
    /// The words among the forms, as they were met.
    pub words: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Origin {
    parent: usize,
    rewriting: Rewriting,
}

/// A form that is still to be rewritten. The order of the fields is that of the queue.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pending {
    length: usize,
    form: usize,
}

/// A step of the search.
#[derive(Clone, Copy)]
pub enum Event {
    /// `form` was rewritten, and gave those from `first_new` on.
    Rewritten {
        form: usize,
        first_new: usize,
    },
    Done,
}

impl<'a> Forms<'a> {
    /// The search for what `first` derives.
    pub fn new(grammar: &'a Grammar, first: &[Sym]) -> Self {
        let mut forms = Interner::new();
        forms.intern(first);
        let pending = BinaryHeap::from([Reverse(Pending { length: first.len(), form: 0 })]);
        Self { grammar, forms, origins: Vec::new(), pending, words: Vec::new() }
    }

    /// How many have been met.
    pub fn len(&self) -> usize {
        self.forms.len()
    }

    /// The form with that number.
    pub fn get(&self, form: usize) -> &[Sym] {
        self.forms.get(form)
    }

    /// A form's number, if it has been met.
    pub fn find(&self, form: &[Sym]) -> Option<usize> {
        self.forms.find(form)
    }

    /// The length of the shortest form that is still to be rewritten.
    pub fn frontier(&self) -> Option<usize> {
        self.pending.peek().map(|Reverse(next)| next.length)
    }

    /// Rewrites that form in every way, and keeps the results that `is_wanted` passes.
    pub fn advance(&mut self, is_wanted: impl Fn(&[Sym]) -> bool, trace: &mut Trace) -> Result<()> {
        let Some(Reverse(Pending { length, form })) = self.pending.pop() else { return Ok(()) };
        let symbols = self.get(form).to_vec();
        let first_new = self.len();
        let all = rewritings(self.grammar, &symbols);
        trace.spend(length * (self.grammar.rules.len() + all.len()) / SYMBOLS_IN_A_STEP)?;
        for rewriting in all {
            let next = rewritten(self.grammar, &symbols, rewriting);
            if is_wanted(&next) {
                self.add(&next, Origin { parent: form, rewriting }, trace)?;
            }
        }
        trace.step(Event::Rewritten { form, first_new }, self)
    }

    fn add(&mut self, symbols: &[Sym], origin: Origin, trace: &Trace) -> Result<()> {
        let (form, is_new) = self.forms.intern(symbols);
        if !is_new {
            return Ok(());
        }
        self.origins.push(origin);
        let is_word = as_word(symbols).is_some();
        if is_word {
            self.words.push(form);
        }
        // A left side with no variable rewrites words too.
        if !is_word || !rewritings(self.grammar, symbols).is_empty() {
            self.pending.push(Reverse(Pending { length: symbols.len(), form }));
        }
        trace.limits().check_count(self.len(), "sentential forms")?;
        // The origins and the queue take about as much again.
        trace.limits().check_bytes(2 * self.forms.bytes(), "the sentential forms")
    }

    /// The last step, once the caller knows enough.
    pub fn conclude(&self, trace: &mut Trace) -> Result<()> {
        trace.conclude(Event::Done, self)
    }

    fn origin(&self, form: usize) -> Option<Origin> {
        form.checked_sub(1).map(|index| self.origins[index])
    }

    /// The steps from the first form to this one.
    pub fn derivation(&self, form: usize) -> Vec<Rewriting> {
        let way_back = std::iter::successors(self.origin(form), |origin| self.origin(origin.parent));
        let mut steps: Vec<Rewriting> = way_back.map(|origin| origin.rewriting).collect();
        steps.reverse();
        steps
    }
}
