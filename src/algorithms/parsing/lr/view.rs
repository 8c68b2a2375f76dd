//! The table, beside the items of the state whose row is being filled.

use std::ops::RangeInclusive;

use super::{Action, Event, Table};
use crate::algorithms::parsing::collection::{Item, START_RULE};
use crate::algorithms::parsing::deterministic::TABLE_PANE;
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

const WITH_LOOKAHEADS: &[&str] =
    &["at A → α•aβ, shift on a", "at A → α• {a}, reduce on a", "a cell with two is a conflict"];

impl Table<'_> {
    fn worded(&self, line: Line) -> Line {
        if self.method.has_lookaheads() { line.reworded(WITH_LOOKAHEADS) } else { line }
    }

    pub(super) fn check_line(&self) -> Line {
        self.worded(line::CHECK)
    }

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
            None if self.actions[q][column].len() > 1 => {
                self.tell_token_cell((q, column)).then(self.tell_inputs((q, column)))
            }
            None => self.tell_token_cell((q, column)),
        }
    }

    fn tell_filled(&self, q: State) -> (Line, Sentence) {
        match self.actions[q].iter().position(|actions| actions.len() > 1) {
            Some(a) => (line::CHECK, self.tell_token_cell((q, a))),
            None if self.automaton.complete_items(q).next().is_some() => (line::REDUCE, self.tell_row(q)),
            None => (line::SHIFT, self.tell_row(q)),
        }
    }

    /// On the letters, since the numbers of the states are not on the screen beforehand.
    fn ask(&self, scene: &mut Scene, q: State) {
        let state = Value::state(q);
        if let Some(item) = self.automaton.complete_items(q).find(|item| item.rule != START_RULE) {
            if self.method.has_lookaheads() {
                return self.ask_lookaheads(scene, q, item);
            }
            let rule = item.rule;
            let question = say!(
                "In state {state}, {rule} is complete. On which set of letters is it reduced?",
                state,
                rule = self.grammar.say_rule(rule)
            );
            scene.ask(question, self.say_reducing_tokens(item)).hint(say!(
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

    /// The state is not on the screen beforehand, so the question gives its items.
    fn ask_lookaheads(&self, scene: &mut Scene, q: State, item: Item) {
        let question = say!(
            "State {state} is the closure of {kernel}. Under which set of letters does its row have an \
             action?",
            state = Value::state(q),
            kernel = self.automaton.say_kernel(q)
        );
        let filled = (0..self.tokens()).filter(|&a| !self.actions[q][a].is_empty());
        scene.ask(question, self.sets.say_tokens(filled)).hint(say!(
            "It shifts each terminal after a dot, and reduces {rule} on that item's lookaheads alone.",
            rule = self.grammar.say_rule(item.rule)
        ));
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
            .stub(|q| self.automaton.state_name(q))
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
                views::rule(self.grammar, rule).role(Role::Used.when(is_used(rule))),
            ]
        };
        scene.list(RULES, count, focus, rule_line);
    }

    fn draw_rules_in_columns(&self, scene: &mut Scene, is_used: impl Fn(usize) -> bool) {
        let count = self.grammar.rules.len();
        let rows = count.div_ceil(RULE_COLUMNS);
        let entry = |row: usize, column: usize| match column * rows + row {
            rule if rule >= count => cell(""),
            rule => views::rule(self.grammar, rule)
                .after(format!("r{rule} "))
                .role(Role::Used.when(is_used(rule))),
        };
        scene.table(RULES, (rows, RULE_COLUMNS), (0, 0)).rank(Rank::Main).cells(entry);
    }
}

impl Table<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        if event == Event::Done {
            notes.say(if self.method.has_lookaheads() {
                say!(
                    "A state shifts each letter that a dot stands before, and reduces by a complete rule \
                     under the lookaheads of its item."
                )
            } else {
                say!(
                    "A state shifts each letter that a dot stands before, and reduces by a complete rule \
                     under the FOLLOW set of its left side."
                )
            });
            notes.result(TABLE_PANE);
            notes.result(RULES);
        } else if self.method.has_lookaheads() {
            notes.no_sentences();
            notes.no_panes();
        }
    }
}

impl Show for Table<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::RowFilled(q) => self.tell_filled(q),
            Event::Done => (line::CHECK, self.tell_result()),
        };
        (self.worded(line), sentence)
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
        let is_reduced = |rule| self.automaton.complete_items(q).any(|item| item.rule == rule);
        if RULES_IN_COLUMNS.contains(&self.grammar.rules.len()) {
            items.rank(Rank::Main);
            self.draw_rules_in_columns(scene, is_reduced);
        } else {
            self.draw_rules(scene, is_reduced);
        }
        let in_row = self.actions[q].iter().position(|actions| actions.len() > 1);
        if let Some(dilemma) = in_row.and_then(|a| self.dilemma((q, a))) {
            self.draw_inputs(scene, &dilemma, Rank::Extra);
        }
        if !self.method.has_lookaheads() {
            self.sets.draw_table(scene, Rank::Extra, 0, |_, _| Role::Plain);
        }
        scene.verdict(conflict.is_none());
    }
}
