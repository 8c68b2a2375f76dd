//! The table beside the sets that fill it.

use super::{Event, Table};
use crate::algorithms::parsing::deterministic::TABLE_PANE;
use crate::algorithms::parsing::first_follow::SetKind;
use crate::engine::{Line, Rank, Role, Scene, Sentence, Show, Spot, Value, cell, pseudo_code, say};
use crate::model::grammar::{Sym, Variable};
use crate::model::{Symbol, prose};
use crate::views;

pseudo_code!(mod line {
    FIRST: "put A → α under FIRST(α),",
    FOLLOW: "    and FOLLOW(A) if α vanishes",
    CHECK: "LL(1) if no cell has two",
});

impl Table<'_> {
    pub(super) fn show(&self, variable: Variable, a: Symbol) -> String {
        let right_side = |&rule: &usize| self.grammar.show(&self.grammar.rules[rule].right);
        prose::joined(self.cells[variable][a].iter().map(right_side), " ✗ ")
    }

    /// Why a cell holds what it does. It is a clause, since results and errors give it too.
    pub(super) fn say_why(&self, (head, a): Spot) -> Sentence {
        let grammar = self.grammar;
        let variable = grammar.say_variable(head);
        let token = self.sets.say_token(a);
        let begins =
            |rule: usize| a < grammar.alphabet.len() && self.sets.first_of(&grammar.rules[rule].right)[a];
        let is_recursive = |rule: usize| grammar.rules[rule].right.first() == Some(&Sym::Variable(head));
        match self.cells[head][a][..] {
            [] => say!("no rule of {variable} can go on with {token}", variable, token),
            [rule] if begins(rule) => {
                say!("{rule} can begin with {token}", rule = grammar.say_rule(rule), token)
            }
            [rule] => say!(
                "{rule} can vanish, and {token} can follow {variable}",
                rule = grammar.say_rule(rule),
                token,
                variable
            ),
            [x, y, ..] => {
                let rules = Value::list([grammar.say_rule(x), grammar.say_rule(y)]);
                if is_recursive(x) || is_recursive(y) {
                    say!(
                        "on {token}, {rules} both apply, as {variable} is left-recursive",
                        token,
                        rules,
                        variable
                    )
                } else if begins(x) && begins(y) {
                    say!("on {token}, {rules} both apply, as both can begin with {token}", token, rules)
                } else if begins(x) || begins(y) {
                    say!(
                        "on {token}, {rules} both apply, as one can begin with {token}, and the other can \
                         vanish where {token} follows {variable}",
                        token,
                        rules,
                        variable
                    )
                } else {
                    say!("on {token}, {rules} both apply, as both can vanish", token, rules)
                }
            }
        }
    }

    fn tell_entered(&self, index: usize) -> (Line, Sentence) {
        let grammar = self.grammar;
        let head = grammar.rules[index].head();
        let right = &grammar.rules[index].right;
        let can_vanish = self.sets.can_vanish(right);
        let lookahead = self.sets.lookahead(right, head);
        let rule = grammar.say_rule(index);
        let tokens = self.sets.say_tokens(lookahead.ones());
        let sentence = match lookahead.ones().find(|&a| self.cells[head][a].len() > 1) {
            Some(a) => say!("A conflict: {why}.", why = self.say_why((head, a))),
            None if can_vanish => say!(
                "{rule} can vanish, so it also goes under what follows {head}: {tokens}.",
                rule,
                head = grammar.say_variable(head),
                tokens
            ),
            None => say!(
                "{rule} goes under the letters that {right} can begin with: {tokens}.",
                rule,
                right = grammar.say_form(right),
                tokens
            ),
        };
        (if can_vanish { line::FOLLOW } else { line::FIRST }, sentence)
    }

    pub(super) fn tell_result(&self) -> Sentence {
        match self.conflicts().next() {
            None => say!("No cell has two rules, so the grammar is LL(1): the next letter always decides."),
            Some(conflict) => say!("The grammar is not LL(1): {why}.", why = self.say_why(conflict)),
        }
    }

    pub(super) fn draw_table(
        &self,
        scene: &mut Scene,
        rank: Rank,
        focus: Spot,
        role: impl Fn(Variable, Symbol) -> Role,
    ) {
        let entry = |variable: Variable, a: Symbol| match self.cells[variable][a].len() {
            0 => cell("·").role(role(variable, a).or(Role::Faint)),
            count => cell(self.show(variable, a))
                .role(Role::Rejected.when(count > 1).or(role(variable, a)))
                .group(self.grammar.group(Sym::Variable(variable))),
        };
        scene
            .table(TABLE_PANE, (self.cells.len(), self.tokens().len()), focus)
            .rank(rank)
            .head(|a| cell(self.sets.token(a)))
            .stub(|variable| views::variable(self.grammar, variable))
            .cells(entry)
            .explain(|variable, a| say!("Here {why}.", why = self.say_why((variable, a))));
    }

    fn draw_entered(&self, scene: &mut Scene, rule: usize) {
        let head = self.grammar.rules[rule].head();
        let right = &self.grammar.rules[rule].right;
        let lookahead = self.sets.lookahead(right, head);
        scene.ask(
            say!("Under which letters does {rule} go?", rule = self.grammar.say_rule(rule)),
            self.sets.say_tokens(lookahead.ones()),
        );
        let focus = lookahead.ones().next().map(|a| (head, a)).or_else(|| self.conflicts().next());
        self.draw_table(scene, Rank::Main, focus.unwrap_or_default(), |variable, a| {
            Role::New.when(variable == head && lookahead[a])
        });
        self.sets.draw_table(scene, Rank::Side, head, |variable, kind| {
            Role::Used.when(match kind {
                SetKind::First => right.first() == Some(&Sym::Variable(variable)),
                SetKind::Follow => variable == head && self.sets.can_vanish(right),
            })
        });
    }
}

impl Show for Table<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Entered { rule } => self.tell_entered(rule),
            Event::Done => (line::CHECK, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let conflict = self.conflicts().next();
        match event {
            Event::Entered { rule } => self.draw_entered(scene, rule),
            Event::Done => {
                self.draw_table(scene, Rank::Main, conflict.unwrap_or_default(), |_, _| Role::Plain);
                self.sets.draw_table(scene, Rank::Side, 0, |_, _| Role::Plain);
            }
        }
        views::rules(scene, views::GRAMMAR, self.grammar, |rule| {
            Role::Current.when(event == Event::Entered { rule })
        });
        scene.verdict(conflict.is_none());
    }
}
