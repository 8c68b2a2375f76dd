//! FIRST and FOLLOW: the terminals that can begin what a variable derives, and those that can come right
//! after it. Both are least fixed points, reached by passes over the rules.

#[cfg(test)]
mod tests;
mod view;

use fixedbitset::FixedBitSet;
use serde::Serialize;
use serde_json::{Map, Value as Json};

use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::grammar::{Sym, Variable};
use crate::model::{Grammar, Result, prose};

pub const ENTRY: Entry = Entry {
    name: "first-follow",
    title: "FIRST and FOLLOW",
    summary: "Find the terminals that can begin, and follow, each variable",
    keywords: "premiers suivants début ensembles directeurs analyse syntaxique",
    examples: &["arithmetic-ll", "arithmetic", "vanishing"],
    run,
    ..super::ON_A_GRAMMAR
};

#[derive(Serialize)]
struct Fields {
    first: Map<String, Json>,
    follow: Map<String, Json>,
    end: String,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let grammar = job.context_free(trace)?;
    let sets = first_follow(&grammar, trace)?;
    let spell = |set: &FixedBitSet, extra: &str| -> Json {
        set.ones().map(|a| grammar.alphabet.names().get(a).map_or(extra, String::as_str)).collect()
    };
    let mut fields = Fields { first: Map::new(), follow: Map::new(), end: sets.end.clone() };
    let mut rows = vec![vec![String::new(), "FIRST".into(), "FOLLOW".into()]];
    for variable in grammar.variables() {
        let name = grammar.variable(variable);
        fields.first.insert(name.into(), spell(&sets.first[variable], ""));
        fields.follow.insert(name.into(), spell(&sets.follow[variable], &sets.end));
        let show = |kind| prose::spaced(sets.names(sets.get(kind, variable), kind));
        rows.push(vec![name.into(), show(SetKind::First), show(SetKind::Follow)]);
    }
    Ok(Outcome::stating(prose::aligned(&rows), fields))
}

/// Which of a variable's two sets is meant.
#[derive(Clone, Copy, PartialEq)]
pub enum SetKind {
    First,
    Follow,
}

/// Each variable's two sets. One bit past the terminals is ε in FIRST, and the end of the input in FOLLOW. A
/// token is a terminal or that end.
pub struct Sets<'a> {
    grammar: &'a Grammar,
    first: Vec<FixedBitSet>,
    pub follow: Vec<FixedBitSet>,
    /// How the end of the input is written: `$`, unless that is a terminal.
    pub end: String,
    /// What the last step added.
    added: FixedBitSet,
    passes: usize,
}

/// A step that adds to a set, or the last.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    First {
        rule: usize,
    },
    EndMark,
    /// The set of the variable at that place of the rule has grown.
    Follow {
        rule: usize,
        at: usize,
    },
    Done,
}

/// Both sets of each variable.
pub fn first_follow<'a>(grammar: &'a Grammar, trace: &mut Trace) -> Result<Sets<'a>> {
    let mut sets = Sets::new(grammar, trace)?;
    while sets.grow_first(trace)? {}
    sets.follow[grammar.start].insert(grammar.alphabet.len());
    trace.step(Event::EndMark, &sets)?;
    while sets.grow_follow(trace)? {}
    trace.round();
    trace.conclude(Event::Done, &sets)?;
    Ok(sets)
}

/// The sets, found in one step of a parser's table.
pub fn sets_as_phase<'a>(grammar: &'a Grammar, trace: &mut Trace) -> Result<Sets<'a>> {
    trace.phase("FIRST and FOLLOW", say!("The table needs FIRST and FOLLOW."), |trace| {
        first_follow(grammar, trace)
    })
}

/// Leaves in `added` only what `set` lacked, and returns whether it lacked anything.
fn grow(set: &mut FixedBitSet, added: &mut FixedBitSet) -> bool {
    added.difference_with(set);
    set.union_with(added);
    !added.is_clear()
}

impl<'a> Sets<'a> {
    fn new(grammar: &'a Grammar, trace: &Trace) -> Result<Self> {
        let bits = 2 * grammar.variables().len() * grammar.alphabet.len();
        trace.limits().check_bytes(bits / 8, "the sets")?;
        let mut end = String::from("$");
        while grammar.alphabet.find(&end).is_some() {
            end.push('$');
        }
        let empty = FixedBitSet::with_capacity(grammar.alphabet.len() + 1);
        let blank = vec![empty.clone(); grammar.variables().len()];
        Ok(Self { grammar, first: blank.clone(), follow: blank, end, added: empty, passes: 0 })
    }

    /// One pass over the rules. Returns whether some set grew.
    fn grow_first(&mut self, trace: &mut Trace) -> Result<bool> {
        self.begin_pass(trace)?;
        let mut has_grown = false;
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            self.added = self.first_of(&rule.right);
            if grow(&mut self.first[rule.head()], &mut self.added) {
                has_grown = true;
                trace.step(Event::First { rule: index }, self)?;
            }
        }
        Ok(has_grown)
    }

    /// The same for FOLLOW.
    fn grow_follow(&mut self, trace: &mut Trace) -> Result<bool> {
        self.begin_pass(trace)?;
        let mut has_grown = false;
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            for (at, &sym) in rule.right.iter().enumerate() {
                let Sym::Variable(variable) = sym else { continue };
                self.added = self.lookahead(&rule.right[at + 1..], rule.head());
                if grow(&mut self.follow[variable], &mut self.added) {
                    has_grown = true;
                    trace.step(Event::Follow { rule: index, at }, self)?;
                }
            }
        }
        Ok(has_grown)
    }

    fn begin_pass(&mut self, trace: &mut Trace) -> Result<()> {
        self.passes += 1;
        trace.round();
        trace.spend(self.grammar.rules.iter().map(|rule| 1 + rule.right.len()).sum())
    }

    fn get(&self, kind: SetKind, variable: Variable) -> &FixedBitSet {
        match kind {
            SetKind::First => &self.first[variable],
            SetKind::Follow => &self.follow[variable],
        }
    }

    /// The bit of ε in a FIRST set.
    fn epsilon(&self) -> usize {
        self.grammar.alphabet.len()
    }

    /// Whether a form derives ε, as far as is known.
    pub fn can_vanish(&self, form: &[Sym]) -> bool {
        form.iter().all(|sym| sym.variable().is_some_and(|variable| self.first[variable][self.epsilon()]))
    }

    /// FIRST of a form.
    pub fn first_of(&self, form: &[Sym]) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.epsilon() + 1);
        for &sym in form {
            match sym {
                Sym::Terminal(a) => set.insert(a),
                Sym::Variable(variable) => set.union_with(&self.first[variable]),
            }
            if !self.can_vanish(&[sym]) {
                set.remove(self.epsilon());
                return set;
            }
        }
        set.insert(self.epsilon());
        set
    }

    /// The tokens that can come next, where `form` ends a rule of `head`.
    pub fn lookahead(&self, form: &[Sym], head: Variable) -> FixedBitSet {
        let mut set = self.first_of(form);
        if set[self.epsilon()] {
            set.remove(self.epsilon());
            set.union_with(&self.follow[head]);
        }
        set
    }
}
