//! A deterministic pushdown automaton as a table by state and top. Each move pops one symbol, and the stack
//! never empties. A rule that pops several is served by states that look deeper: `q[A]` has popped A.

use crate::engine::Trace;
use crate::model::memory::{Pile, Pushdown, StackMove, show_pile};
use crate::model::{Alphabet, EPSILON, Names, Result, Rule, State, Symbol, Transitions, prose};

/// About what a state and a top take in the table and in the result, for each letter.
const ENTRY_BYTES: usize = 400;

/// What decides the next move, besides the letter.
#[derive(Clone, Copy, PartialEq)]
pub struct Head {
    pub state: State,
    pub top: Symbol,
}

pub struct Action {
    pub read: Symbol,
    pub to: State,
    pub push: Vec<Symbol>,
}

struct Entry {
    /// One that reads nothing, or at most one for each letter. They are sorted by letter.
    actions: Vec<Action>,
    accepts: bool,
}

pub struct Table<'a> {
    pub input: &'a Pushdown,
    pub symbols: Alphabet,
    /// What the stack starts as.
    pub stack: Pile,
    /// The input's states, those that look deeper, and the sink.
    pub names: Vec<String>,
    entries: Vec<Entry>,
}

/// A state of the table: one of the input, and what has been popped to look at it.
#[derive(Clone)]
struct Look {
    state: State,
    popped: Pile,
}

/// Whether the last symbol of the stack stays there, and no rule looks under it.
fn keeps_its_bottom(pushdown: &Pushdown) -> bool {
    let Some(bottom) = pushdown.stacks[0].last() else { return false };
    let spares_it = |label: &StackMove| match label.popped().split_last() {
        Some((last, above)) => {
            !above.contains(bottom) && (last != bottom || label.pushed().last() == Some(bottom))
        }
        None => true,
    };
    pushdown.machine.rules.iter().all(|rule| spares_it(&rule.label))
}

impl<'a> Table<'a> {
    pub fn of(input: &'a Pushdown, trace: &mut Trace) -> Result<Self> {
        let states = &input.machine.states;
        let mut stack = input.stacks[0].clone();
        let old_symbols = input.symbols();
        if !keeps_its_bottom(input) {
            stack.extend(prose::primed("#").find(|name| old_symbols.find(name).is_none()));
        }
        let symbols = old_symbols.union(&Alphabet::new(&stack));
        let mut table = Self { input, symbols, stack, names: Vec::new(), entries: Vec::new() };
        let mut looks: Vec<Look> = states.states().map(|state| Look { state, popped: Pile::new() }).collect();
        while let Some(look) = looks.get(table.names.len()).cloned() {
            let size = looks.len() * table.symbols.len() * (1 + states.alphabet.len());
            trace.limits().check_bytes(ENTRY_BYTES * size, "the table")?;
            trace.spend(table.symbols.len() * input.machine.leaving(look.state).len())?;
            table.add_row(&look, &mut looks);
        }
        table.names.push("sink".into());
        table.names = Names::listed(table.names).distinct();
        table.entries.extend(table.symbols.letters().map(|_| Entry { actions: Vec::new(), accepts: false }));
        Ok(table)
    }

    /// The states that it needs are added to `looks`.
    fn add_row(&mut self, look: &Look, looks: &mut Vec<Look>) {
        let machine = &self.input.machine;
        let rules = &machine.rules[machine.leaving(look.state)];
        let name = machine.states.name(look.state);
        let is_given = look.popped.is_empty();
        self.names.push(if is_given { name } else { format!("{name}[{}]", show_pile(&look.popped)) });
        for top in self.symbols.names() {
            let seen = [&look.popped[..], std::slice::from_ref(top)].concat();
            let goes_deeper = |rule: &Rule<StackMove>| {
                rule.label.popped().len() > seen.len() && rule.label.popped().starts_with(&seen)
            };
            let actions = if rules.iter().any(goes_deeper) {
                looks.push(Look { state: look.state, popped: seen });
                vec![Action { read: EPSILON, to: looks.len() - 1, push: Vec::new() }]
            } else {
                rules.iter().filter_map(|rule| self.action(rule, &seen)).collect()
            };
            let may_end = if self.input.by_empty_stack {
                self.has_new_bottom() && self.stack.last() == Some(top)
            } else {
                machine.states.is_final(look.state)
            };
            self.entries.push(Entry { actions, accepts: is_given && may_end });
        }
    }

    /// A rule that applies to the symbols `seen`. It puts back those that it does not pop.
    fn action(&self, rule: &Rule<StackMove>, seen: &[String]) -> Option<Action> {
        let spared = seen.strip_prefix(&rule.label.popped()[..])?;
        let push = rule.label.pushed().iter().chain(spared).filter_map(|name| self.symbols.find(name));
        Some(Action { read: rule.label.read, to: rule.to, push: push.collect() })
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.input.machine.states.alphabet
    }

    pub fn has_new_bottom(&self) -> bool {
        self.stack.len() > self.input.stacks[0].len()
    }

    /// Every missing move leads to it.
    pub fn sink(&self) -> State {
        self.names.len() - 1
    }

    pub fn heads_of(&self, state: State) -> impl Iterator<Item = Head> + Clone + use<> {
        self.symbols.letters().map(move |top| Head { state, top })
    }

    pub fn heads(&self) -> impl Iterator<Item = Head> {
        (0..self.names.len()).flat_map(|q| self.heads_of(q))
    }

    /// Its place among the [`Self::heads`].
    pub fn index(&self, head: Head) -> usize {
        head.state * self.symbols.len() + head.top
    }

    pub fn accepts(&self, head: Head) -> bool {
        self.entries[self.index(head)].accepts
    }

    pub fn action_on(&self, head: Head, read: Symbol) -> Option<&Action> {
        let actions = &self.entries[self.index(head)].actions;
        actions.binary_search_by_key(&read, |action| action.read).ok().map(|found| &actions[found])
    }

    /// The move that reads nothing.
    pub fn spontaneous(&self, head: Head) -> Option<&Action> {
        self.action_on(head, EPSILON)
    }

    /// Whether the input can neither read the letter, nor move without it.
    pub fn lacks(&self, head: Head, letter: Symbol) -> bool {
        self.spontaneous(head).is_none() && self.action_on(head, letter).is_none()
    }

    /// Sends an endless run of ε-moves to the sink. If that run `accepts` on its way, its start now does.
    pub fn divert(&mut self, head: Head, accepts: bool) {
        let index = self.index(head);
        let actions = vec![Action { read: EPSILON, to: self.sink(), push: vec![head.top] }];
        self.entries[index] = Entry { actions, accepts };
    }

    pub fn pile(&self, symbols: &[Symbol]) -> Pile {
        symbols.iter().map(|&symbol| self.symbols.name(symbol).into()).collect()
    }
}
