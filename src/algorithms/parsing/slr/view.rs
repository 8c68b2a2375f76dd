//! The table, beside the items of the state whose row is being filled.

use super::{Action, Event, Table};
use crate::algorithms::parsing::deterministic::TABLE_PANE;
use crate::algorithms::parsing::lr0::{Item, START_RULE, say_state};
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, Spot, ToValue, Value, cell, faint, pseudo_code, say,
};
use crate::model::grammar::{Sym, Variable};
use crate::model::{State, Symbol, prose};
use crate::views;

const ITEMS: Heading = Heading::new("items", "Items");
const RULES: Heading = Heading::new("rules", "Rules");

pseudo_code!(mod line {
    SHIFT: "at •a, shift on a",
    REDUCE: "at A→α•, reduce",
    FOLLOW: "  on FOLLOW(A)",
    CHECK: "no cell has two?",
});

impl Table<'_> {
    /// None for the column of a token.
    fn variable_of(&self, column: usize) -> Option<Variable> {
        column.checked_sub(self.tokens())
    }

    pub(super) fn column_name(&self, column: usize) -> &str {
        match self.variable_of(column) {
            Some(variable) => self.grammar.variable(variable),
            None => self.sets.token(column),
        }
    }

    fn goto(&self, q: State, variable: Variable) -> Option<State> {
        self.automaton.moves[q].get(&Sym::Variable(variable)).copied()
    }

    /// The state that a cell leads to, by a shift or after a reduction.
    fn target(&self, q: State, column: usize) -> Option<State> {
        match (self.variable_of(column), self.actions[q].get(column).map(Vec::as_slice)) {
            (Some(variable), _) => self.goto(q, variable),
            (None, Some(&[Action::Shift(next)])) => Some(next),
            _ => None,
        }
    }

    /// None for an empty cell.
    pub(super) fn show(&self, q: State, column: usize) -> Option<String> {
        if let Some(variable) = self.variable_of(column) {
            return self.goto(q, variable).map(|next| next.to_string());
        }
        let brief = |action: &Action| match action {
            Action::Shift(next) => format!("s{next}"),
            Action::Reduce { rule } => format!("r{rule}"),
            Action::Accept | Action::Fail => "acc".into(),
        };
        let actions = &self.actions[q][column];
        (!actions.is_empty()).then(|| prose::joined(actions.iter().map(brief), "/"))
    }

    /// The variable that a rule rewrites, in the hue of its column.
    pub(super) fn say_head(&self, rule: usize) -> Value {
        self.grammar.say_variable(self.grammar.rules[rule].head())
    }

    fn say_follow(&self, rule: usize) -> Value {
        self.sets.say_tokens(self.sets.follow[self.grammar.rules[rule].head()].ones())
    }

    fn shifted(&self, q: State) -> impl Iterator<Item = Symbol> {
        self.automaton.moves[q].keys().filter_map(|sym| sym.terminal())
    }

    /// One thing that a state can do on a token, with its reason.
    fn say_action(&self, (q, a): Spot, action: Action) -> Sentence {
        match action {
            Action::Shift(_) => {
                let expects = |item: &Item| self.automaton.after_dot(*item) == Some(Sym::Terminal(a));
                let item = self.automaton.items[q]
                    .iter()
                    .copied()
                    .find(expects)
                    .expect("a shift comes from an item");
                say!("shift for {item}", item = self.automaton.say_item(item))
            }
            Action::Reduce { rule } => say!(
                "reduce {rule}, as {token} can follow {head}",
                rule = self.grammar.say_rule(rule),
                token = self.sets.say_token(a),
                head = self.say_head(rule)
            ),
            Action::Accept | Action::Fail => say!("accept"),
        }
    }

    /// Why a token's cell holds what it does. It is a clause, since results and errors give it too.
    pub(super) fn say_why(&self, (q, a): Spot) -> Sentence {
        let state = say_state(q);
        let token = self.sets.say_token(a);
        let say_action = |action| self.say_action((q, a), action);
        match self.actions[q][a][..] {
            [] => say!("state {state} has no use for {token}", state, token),
            [only] => say!("on {token}, state {state} can {action}", token, state, action = say_action(only)),
            [first, second, ..] => say!(
                "on {token}, state {state} can {first}, or {second}",
                token,
                state,
                first = say_action(first),
                second = say_action(second)
            ),
        }
    }

    fn tell_cell(&self, q: State, column: usize) -> Sentence {
        let Some(variable) = self.variable_of(column) else {
            return say!("Here {why}.", why = self.say_why((q, column)));
        };
        let next = self.goto(q, variable);
        let variable = self.grammar.say_variable(variable);
        let state = say_state(q);
        match next {
            None => say!("No {variable} is ever reduced on top of state {state}.", variable, state),
            Some(next) => say!(
                "After a reduction to {variable} on top of state {state}, the parser goes to state {next}.",
                variable,
                state,
                next = say_state(next)
            ),
        }
    }

    fn tell_row(&self, q: State) -> (Line, Sentence) {
        if let Some(a) = self.actions[q].iter().position(|actions| actions.len() > 1) {
            return (line::CHECK, say!("A conflict: {why}.", why = self.say_why((q, a))));
        }
        let say_reduction = |rule: usize| match rule {
            START_RULE => say!("accepts at the end of the input"),
            _ => say!(
                "reduces {rule} on FOLLOW({head}) = {follow}",
                rule = self.grammar.say_rule(rule),
                head = self.say_head(rule),
                follow = self.say_follow(rule).result()
            ),
        };
        let mut actions: Vec<Sentence> = self.complete_rules(q).map(say_reduction).collect();
        let line = if actions.is_empty() { line::SHIFT } else { line::REDUCE };
        if self.shifted(q).next().is_some() {
            actions.push(say!(
                "shifts {letters}, which its dots stand before",
                letters = self.sets.say_tokens(self.shifted(q))
            ));
        }
        let state = say_state(q);
        if actions.is_empty() {
            return (line, say!("State {state} has no action.", state));
        }
        (
            line,
            say!(
                "State {state} {actions}.",
                state,
                actions = Value::list(actions.iter().map(Sentence::to_value))
            ),
        )
    }

    pub(super) fn tell_result(&self) -> Sentence {
        match self.conflicts().next() {
            None => say!("No cell has two actions, so the grammar is SLR(1)."),
            Some(conflict) => say!("The grammar is not SLR(1): {why}.", why = self.say_why(conflict)),
        }
    }

    /// On the letters, since the numbers of the states are not on the screen beforehand.
    fn ask(&self, scene: &mut Scene, q: State) {
        let state = say_state(q);
        if let Some(rule) = self.complete_rules(q).next() {
            let question = say!(
                "In state {state}, {rule} is complete. On which letters does it reduce or accept?",
                state,
                rule = self.grammar.say_rule(rule)
            );
            scene.ask(question, self.say_follow(rule));
        } else {
            let question = say!(
                "State {state} is the closure of {kernel}. Which letters does it shift?",
                state,
                kernel = self.automaton.say_kernel(q)
            );
            scene.ask(question, self.sets.say_tokens(self.shifted(q)));
        }
    }

    pub(super) fn draw_table(&self, scene: &mut Scene, focus: Spot, role: impl Fn(State, usize) -> Role) {
        let is_conflict =
            |q: State, column: usize| self.actions[q].get(column).is_some_and(|actions| actions.len() > 1);
        let entry = |q: State, column: usize| match self.show(q, column) {
            None => cell("·").role(Role::Current.when(role(q, column) == Role::Current).or(Role::Faint)),
            Some(text) => cell(text)
                .role(Role::Rejected.when(is_conflict(q, column)).or(role(q, column)))
                .group(self.target(q, column)),
        };
        scene
            .table(TABLE_PANE, (self.actions.len(), self.columns()), focus)
            .head(|column| match self.variable_of(column) {
                Some(variable) => views::variable(self.grammar, variable),
                None => cell(self.sets.token(column)),
            })
            .stub(|q| cell(q).group(q))
            .cells(entry)
            .note("s shift")
            .note("r reduce")
            .explain(|q, column| self.tell_cell(q, column));
    }

    /// With the numbers that the table knows them by.
    pub(super) fn draw_rules(&self, scene: &mut Scene, is_used: impl Fn(usize) -> bool) {
        let count = self.grammar.rules.len();
        let focus = (0..count).find(|&rule| is_used(rule)).unwrap_or(0);
        let rule_line = |rule: usize| {
            vec![
                faint(format!("{rule} ")),
                cell(self.grammar.show_rule(rule)).role(Role::Used.when(is_used(rule))),
            ]
        };
        scene.list(RULES, count, focus, rule_line).rank(Rank::Extra);
    }
}

impl Show for Table<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::RowFilled(q) => self.tell_row(q),
            Event::Done => (line::CHECK, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let conflict = self.conflicts().next();
        let (q, column) = match event {
            Event::RowFilled(q) => (q, 0),
            Event::Done => conflict.unwrap_or_default(),
        };
        self.draw_table(scene, (q, column), |p, _| Role::New.when(event == Event::RowFilled(p)));
        if event != Event::Done {
            self.ask(scene, q);
        }
        let gives_an_action =
            |item: Item| self.automaton.after_dot(item).is_none_or(|sym| sym.terminal().is_some());
        self.automaton.draw_items(scene, ITEMS, q, |item| Role::Used.when(gives_an_action(item)));
        self.draw_rules(scene, |rule| self.complete_rules(q).any(|complete| complete == rule));
        self.sets.draw_table(scene, Rank::Extra, 0, |_, _| Role::Plain);
        scene.verdict(conflict.is_none());
    }
}
