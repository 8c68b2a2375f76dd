//! The sentential forms of a grammar of any type, shortest first. If no rule shortens a form, that finds
//! the words in order of length, and decides membership; otherwise the search may have no end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::legacy::old_prelude::*;
use crate::model::grammar::Sym;
use crate::model::{Grammar, Interner};
use crate::views;

/// A rule, and where its left side starts in a form.
pub type Rewriting = (usize, usize);

/// Leftmost first.
pub fn rewritings(grammar: &Grammar, form: &[Sym]) -> Vec<Rewriting> {
    let at_each = |at: usize| {
        (0..grammar.rules.len())
            .filter(move |&rule| form[at..].starts_with(&grammar.rules[rule].left))
            .map(move |rule| (rule, at))
    };
    (0..form.len()).flat_map(at_each).collect()
}

pub fn rewritten(grammar: &Grammar, form: &[Sym], (rule, at): Rewriting) -> Vec<Sym> {
    let rule = &grammar.rules[rule];
    [&form[..at], &rule.right, &form[at + rule.left.len()..]].concat()
}

pub fn as_word(form: &[Sym]) -> Option<Vec<Symbol>> {
    form.iter().map(|sym| sym.terminal()).collect()
}

pub struct Forms<'a> {
    grammar: &'a Grammar,
    forms: Interner<Sym>,
    /// How each form but the first was reached.
    origins: Vec<(usize, Rewriting)>,
    pending: BinaryHeap<Reverse<(usize, usize)>>,
    /// The words among the forms, as they were met.
    pub words: Vec<usize>,
}

/// The form just rewritten, and the number of the first that came of it.
type Expansion = (usize, usize);

impl<'a> Forms<'a> {
    pub fn new(grammar: &'a Grammar, first: &[Sym]) -> Self {
        let mut forms = Interner::new();
        forms.intern(first);
        Self {
            grammar,
            forms,
            origins: Vec::new(),
            pending: [Reverse((first.len(), 0))].into(),
            words: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.forms.len()
    }

    pub fn get(&self, form: usize) -> &[Sym] {
        self.forms.get(form)
    }

    pub fn find(&self, form: &[Sym]) -> Option<usize> {
        self.forms.find(form)
    }

    /// The length of the shortest form that is still to be rewritten.
    pub fn frontier(&self) -> Option<usize> {
        self.pending.peek().map(|next| next.0.0)
    }

    /// Rewrites that form in every way, and keeps the results that are `hopeful`.
    pub fn advance(&mut self, hopeful: impl Fn(&[Sym]) -> bool, trace: &mut Trace) -> Result<()> {
        let Some(Reverse((length, form))) = self.pending.pop() else { return Ok(()) };
        let (own, first_new) = (self.get(form).to_vec(), self.len());
        let all = rewritings(self.grammar, &own);
        trace.spend(length * (self.grammar.rules.len() + all.len()) / 4)?;
        for rewriting in all {
            let next = rewritten(self.grammar, &own, rewriting);
            if hopeful(&next)
                && let (id, true) = self.forms.intern(&next)
            {
                self.origins.push((form, rewriting));
                let is_word = as_word(&next).is_some();
                if is_word {
                    self.words.push(id);
                }
                // A left side with no variable rewrites words too.
                if !is_word || !rewritings(self.grammar, &next).is_empty() {
                    self.pending.push(Reverse((next.len(), id)));
                }
                trace.limits().check_count(self.len(), "sentential forms")?;
                trace.limits().check_bytes(2 * self.forms.bytes(), "the sentential forms")?;
            }
        }
        trace.step(Some((form, first_new)), self)
    }

    pub fn derivation(&self, form: usize) -> Vec<Rewriting> {
        let origin = |form: usize| form.checked_sub(1).map(|index| self.origins[index]);
        let mut steps: Vec<Rewriting> =
            std::iter::successors(origin(form), |&(parent, _)| origin(parent)).map(|own| own.1).collect();
        steps.reverse();
        steps
    }
}

impl Show for Forms<'_> {
    type Event = Option<Expansion>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "take the shortest form that is waiting",
            "    apply each rule at each place; keep what is new",
            "stop when enough is known",
        ]
    }

    fn tell(&self, event: Option<Expansion>) -> (usize, String) {
        let show = |form| self.grammar.show(self.get(form));
        match event {
            Some((form, first_new)) if first_new == self.len() => {
                (1, format!("{} gives no form that is new and of use.", show(form)))
            }
            Some((form, first_new)) => (
                2,
                format!(
                    "{} is the shortest form waiting. It gives {}.",
                    show(form),
                    prose::clipped(&prose::and((first_new..self.len()).map(show)), 80)
                ),
            ),
            None => (
                3,
                format!(
                    "The search met {}; the words among them: {}.",
                    counted(self.len(), "form"),
                    prose::clipped(&prose::and(self.words.iter().map(|&word| show(word))), 70)
                ),
            ),
        }
    }

    fn draw(&self, event: Option<Expansion>, scene: &mut Scene) {
        let (current, first_new) =
            event.map_or((None, self.len()), |(form, first_new)| (Some(form), first_new));
        let is_used = |rule| (first_new..self.len()).take(100).any(|form| self.origins[form - 1].1.0 == rule);
        views::rules(scene, "Grammar", self.grammar, |rule| Role::Used.when(is_used(rule)));
        scene
            .list("Forms", self.len(), self.len() - 1, |form| {
                views::form(
                    self.grammar,
                    self.get(form),
                    0..self.get(form).len(),
                    Role::New.when(form >= first_new).or(Role::Current.when(current == Some(form))),
                )
            })
            .rank(Rank::Main);
        scene.list("Words", self.words.len(), self.words.len().saturating_sub(1), |index| {
            vec![cell(self.grammar.show(self.get(self.words[index]))).role(Role::Accepted)]
        });
        scene.counter("forms", self.len());
    }
}
