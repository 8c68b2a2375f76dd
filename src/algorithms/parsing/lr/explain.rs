//! Why the table holds what it does.

use super::{Action, Method, Table};
use crate::algorithms::parsing::collection::{Item, START_RULE};
use crate::engine::{Sentence, Spot, ToValue, Value, say};
use crate::model::grammar::{Sym, Variable};
use crate::model::{State, Symbol};

/// A row's sentence names no more of its reductions.
const MOST_REDUCTIONS_TOLD: usize = 3;

impl Table<'_> {
    /// The variable that a rule rewrites, in the hue of its column.
    pub(super) fn say_head(&self, rule: usize) -> Value {
        self.grammar.say_variable(self.grammar.rules[rule].head())
    }

    pub(super) fn say_reducing_tokens(&self, item: Item) -> Value {
        self.sets.say_tokens(self.reducing_tokens(item).into_iter())
    }

    /// Why a complete rule is reduced on a token.
    pub(super) fn say_reason(&self, rule: usize, token: Value) -> Value {
        match self.method {
            Method::Lr0 => say!("it is complete"),
            Method::Slr => say!("{token} can follow {head}", token, head = self.say_head(rule)),
            Method::Lalr | Method::Lr1 => say!("{token} is among its lookaheads", token),
        }
        .to_value()
    }

    pub(super) fn shifted(&self, q: State) -> impl Iterator<Item = Symbol> {
        self.automaton.moves[q].keys().filter_map(|sym| sym.terminal())
    }

    /// The first item of a state whose dot stands before a letter that it shifts.
    pub(super) fn say_shifting_item(&self, (q, a): Spot) -> Value {
        let expects = |item: &Item| self.automaton.after_dot(*item) == Some(Sym::Terminal(a));
        let item = self.automaton.items[q].iter().copied().find(expects);
        self.automaton.say_item(item.expect("a shift comes from an item").core())
    }

    /// A cell's first two actions, as results and errors list them.
    pub fn conflict_summary(&self, (q, a): Spot) -> String {
        let token = self.sets.token(a);
        let describe = |&action: &Action| match action {
            Action::Shift(_) => format!("shift for {}", self.say_shifting_item((q, a))),
            Action::Reduce { rule } => {
                let reason = self.say_reason(rule, self.sets.say_token(a));
                format!("reduce {}, as {reason}", self.grammar.show_rule(rule))
            }
            Action::Accept | Action::Fail => "accept".into(),
        };
        let actions: Vec<String> = self.actions[q][a].iter().take(2).map(describe).collect();
        format!("on {token}, state {q} can {}", actions.join(", or "))
    }

    fn tell_action(&self, (q, a): Spot, action: Action) -> Sentence {
        let token = self.sets.say_token(a);
        match action {
            Action::Shift(_) => {
                say!("It can shift, as {item} expects {token}.", item = self.say_shifting_item((q, a)), token)
            }
            Action::Reduce { rule } => say!(
                "It can reduce {rule}, as {reason}.",
                rule = self.grammar.say_rule(rule),
                reason = self.say_reason(rule, token)
            ),
            Action::Accept | Action::Fail => say!("It can accept, as the input ends after the start symbol."),
        }
    }

    /// How many actions a cell has.
    pub fn tell_count(&self, (q, a): Spot) -> Sentence {
        let state = Value::state(q);
        let token = self.sets.say_token(a);
        match self.actions[q][a].len() {
            0 => say!("State {state} has no action on {token}.", state, token),
            1 => say!("State {state} has one action on {token}.", state, token),
            _ => say!("State {state} has a conflict on {token}.", state, token),
        }
    }

    pub fn tell_token_cell(&self, (q, a): Spot) -> Sentence {
        let reasons = self.actions[q][a].iter().take(2).map(|&action| self.tell_action((q, a), action));
        reasons.fold(self.tell_count((q, a)), Sentence::then)
    }

    pub(super) fn goto(&self, q: State, variable: Variable) -> Option<State> {
        self.automaton.moves[q].get(&Sym::Variable(variable)).copied()
    }

    pub(super) fn tell_goto(&self, q: State, variable: Variable) -> Sentence {
        let next = self.goto(q, variable);
        let variable = self.grammar.say_variable(variable);
        let state = Value::state(q);
        match next {
            None => say!("No {variable} is ever reduced on top of state {state}.", variable, state),
            Some(next) => say!(
                "After a reduction to {variable} on top of state {state}, the parser goes to state {next}.",
                variable,
                state,
                next = Value::state(next)
            ),
        }
    }

    fn tell_complete(&self, q: State, item: Item) -> Sentence {
        let rule = item.rule;
        let state = Value::state(q);
        if rule == START_RULE {
            return say!(
                "State {state} has found the start symbol, so it accepts at the end of the input.",
                state
            );
        }
        if self.method.has_lookaheads() {
            return say!(
                "In state {state}, {rule} is complete, so it reduces on its lookaheads, {tokens}.",
                state,
                rule = self.grammar.say_rule(rule),
                tokens = self.say_reducing_tokens(item)
            )
            .then(self.tell_spared(item));
        }
        say!(
            "In state {state}, {rule} is complete, so it reduces on FOLLOW({head}) = {follow}.",
            state,
            rule = self.grammar.say_rule(rule),
            head = self.say_head(rule),
            follow = self.say_reducing_tokens(item)
        )
    }

    /// What the lookaheads of a complete item gain over FOLLOW, if anything.
    fn tell_spared(&self, item: Item) -> Sentence {
        let lookaheads = self.automaton.lookaheads(item);
        let follow = &self.sets.follow[self.grammar.rules[item.rule].head()];
        if follow.count_ones(..) == lookaheads.len() {
            return Sentence::default();
        }
        let spared = follow.ones().filter(|a| lookaheads.binary_search(a).is_err());
        say!(
            "SLR would also reduce on {spared}.",
            spared = Value::list(spared.map(|a| self.sets.say_token(a)))
        )
    }

    /// For a row with no conflict.
    pub(super) fn tell_row(&self, q: State) -> Sentence {
        let state = Value::state(q);
        let letters = Value::list(self.shifted(q).map(|a| self.sets.say_token(a)));
        let can_shift = self.shifted(q).next().is_some();
        let can_reduce = self.automaton.complete_items(q).next().is_some();
        let reductions = self
            .automaton
            .complete_items(q)
            .take(MOST_REDUCTIONS_TOLD)
            .map(|item| self.tell_complete(q, item));
        let shifts = match (can_shift, can_reduce) {
            (true, true) => say!("It shifts {letters}.", letters),
            (true, false) => {
                say!(
                    "In state {state}, a dot stands before {letters}, so it shifts {letters:that|those}.",
                    state,
                    letters
                )
            }
            (false, true) => Sentence::default(),
            (false, false) => {
                say!(
                    "State {state} has no complete item and no dot before a letter, so it has no action.",
                    state
                )
            }
        };
        reductions.fold(Sentence::default(), Sentence::then).then(shifts).then(self.tell_gotos(q))
    }

    /// The row's entries under the variables, if it has any.
    fn tell_gotos(&self, q: State) -> Sentence {
        let gotos =
            || self.grammar.variables().filter_map(|variable| Some((variable, self.goto(q, variable)?)));
        if gotos().next().is_none() {
            return Sentence::default();
        }
        say!(
            "After {variables}, it goes to {states}.",
            variables = Value::list(gotos().map(|(variable, _)| self.grammar.say_variable(variable))),
            states = Value::list(gotos().map(|(_, next)| Value::state(next)))
        )
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let class = Value::text(self.method.class());
        match self.conflicts().next() {
            None => say!("No cell has two actions, so the grammar is {class}.", class),
            Some(conflict) => say!("The grammar is not {class}.", class).then(self.tell_token_cell(conflict)),
        }
    }
}
