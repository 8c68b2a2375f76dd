//! The table, beside the items of the state whose row is being filled.

use std::ops::RangeInclusive;

use super::{Action, Event, Table};
use crate::algorithms::parsing::deterministic::TABLE_PANE;
use crate::algorithms::parsing::lr0::{Item, START_RULE};
use crate::engine::{
    Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Spot, Value, cell, faint, pseudo_code, say,
};
use crate::model::grammar::Variable;
use crate::model::{State, prose};
use crate::views;

const RULES: Heading = Heading::new("rules", "Rules");

/// So many rules are set in columns, since the table leaves them only a few lines.
const RULES_IN_COLUMNS: RangeInclusive<usize> = 7..=15;
const RULE_COLUMNS: usize = 3;

pseudo_code!(mod line {
    SHIFT: "at A → α•aβ, shift on a",
    REDUCE: "at A → α•, reduce on FOLLOW(A)",
    CHECK: "SLR(1) if no cell has two",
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

    fn tell_cell(&self, q: State, column: usize) -> Sentence {
        match self.variable_of(column) {
            Some(variable) => self.tell_goto(q, variable),
            None => self.tell_token_cell((q, column)),
        }
    }

    fn tell_filled(&self, q: State) -> (Line, Sentence) {
        match self.actions[q].iter().position(|actions| actions.len() > 1) {
            Some(a) => (line::CHECK, self.tell_token_cell((q, a))),
            None if self.complete_rules(q).next().is_some() => (line::REDUCE, self.tell_row(q)),
            None => (line::SHIFT, self.tell_row(q)),
        }
    }

    /// On the letters, since the numbers of the states are not on the screen beforehand.
    fn ask(&self, scene: &mut Scene, q: State) {
        let state = Value::state(q);
        if let Some(rule) = self.complete_rules(q).find(|&rule| rule != START_RULE) {
            let question = say!(
                "In state {state}, {rule} is complete. On which set of letters is it reduced?",
                state,
                rule = self.grammar.say_rule(rule)
            );
            scene.ask(question, self.say_follow(rule)).hint(say!(
                "A reduction to {head} makes sense only if the next letter, or the end mark, can follow \
                 {head}.",
                head = self.say_head(rule)
            ));
        } else {
            let question = say!(
                "State {state} is the closure of {kernel}. Which set of letters does it shift?",
                state,
                kernel = self.automaton.say_kernel(q)
            );
            scene.ask(question, self.sets.say_tokens(self.shifted(q))).hint(say!(
                "Add the rules of each variable after a dot, and then look for the terminals after a dot."
            ));
        }
    }

    pub(super) fn draw_table(&self, scene: &mut Scene, focus: Spot, role: impl Fn(State, usize) -> Role) {
        let is_conflict =
            |q: State, column: usize| self.actions[q].get(column).is_some_and(|actions| actions.len() > 1);
        let entry = |q: State, column: usize| match self.show(q, column) {
            None => cell("·").role(Role::Current.when(role(q, column) == Role::Current).or(Role::Faint)),
            Some(text) => cell(text).role(Role::Rejected.when(is_conflict(q, column)).or(role(q, column))),
        };
        scene
            .table(TABLE_PANE, (self.actions.len(), self.columns()), focus)
            .lead()
            .head(|column| match self.variable_of(column) {
                Some(variable) => views::variable(self.grammar, variable),
                None => cell(self.sets.token(column)),
            })
            .stub(cell)
            .cells(entry)
            .note("s4: shift, to state 4")
            .note("r2: reduce by rule 2")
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
        scene.list(RULES, count, focus, rule_line);
    }

    fn draw_rules_in_columns(&self, scene: &mut Scene, is_used: impl Fn(usize) -> bool) {
        let count = self.grammar.rules.len();
        let rows = count.div_ceil(RULE_COLUMNS);
        let entry = |row: usize, column: usize| match column * rows + row {
            rule if rule >= count => cell(""),
            rule => {
                cell(format!("r{rule} {}", self.grammar.show_rule(rule))).role(Role::Used.when(is_used(rule)))
            }
        };
        scene.table(RULES, (rows, RULE_COLUMNS), (0, 0)).rank(Rank::Main).cells(entry);
    }
}

impl Table<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        if event == Event::Done {
            notes.say(say!(
                "A state shifts each letter that a dot stands before, and reduces by a complete rule under \
                 the FOLLOW set of its left side."
            ));
            notes.result(TABLE_PANE);
            notes.result(RULES);
        }
    }
}

impl Show for Table<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::RowFilled(q) => self.tell_filled(q),
            Event::Done => (line::CHECK, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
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
        let items = self.automaton.draw_items(scene, q, |item| Role::Used.when(gives_an_action(item)));
        let is_reduced = |rule| self.complete_rules(q).any(|complete| complete == rule);
        if RULES_IN_COLUMNS.contains(&self.grammar.rules.len()) {
            items.rank(Rank::Main);
            self.draw_rules_in_columns(scene, is_reduced);
        } else {
            self.draw_rules(scene, is_reduced);
        }
        self.sets.draw_table(scene, Rank::Extra, 0, |_, _| Role::Plain);
        scene.verdict(conflict.is_none());
    }
}
