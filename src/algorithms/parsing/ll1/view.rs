//! The table beside the sets that fill it.

use super::witness::Dilemma;
use super::{Event, Table};
use crate::algorithms::grammars::questions::ask_right_sides;
use crate::algorithms::parsing::cases::draw_cases;
use crate::algorithms::parsing::choices;
use crate::algorithms::parsing::deterministic::TABLE_PANE;
use crate::algorithms::parsing::first_follow::SetKind;
use crate::engine::{Line, Rank, Role, Scene, Sentence, Show, Spot, cell, pseudo_code, say};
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

    pub(super) fn draw_table(&self, scene: &mut Scene, focus: Spot, role: impl Fn(Variable, Symbol) -> Role) {
        let entry = |variable: Variable, a: Symbol| match self.cells[variable][a].len() {
            0 => cell("·").role(role(variable, a).or(Role::Faint)),
            count => {
                let role = Role::Rejected.when(count > 1).or(role(variable, a));
                // A hue would hide that the cell is read.
                let group = self.grammar.group(Sym::Variable(variable)).filter(|_| role != Role::Used);
                cell(self.show(variable, a)).role(role).group(group)
            }
        };
        scene
            .table(TABLE_PANE, (self.cells.len(), self.tokens().len()), focus)
            .head(|a| cell(self.sets.token(a)))
            .stub(|variable| views::variable(self.grammar, variable))
            .cells(entry)
            .explain(|variable, a| self.tell_cell((variable, a)));
    }

    fn ask_about_input(&self, scene: &mut Scene, dilemma: &Dilemma) {
        let grammar = self.grammar;
        let word = grammar.alphabet.word(dilemma.aheads[0].clone());
        let Some(rules) = choices::rules_towards(grammar, &dilemma.stack, &word) else { return };
        let question = say!(
            "The stack holds {stack}, and {word} is left to read. Which right sides can replace {top}?",
            stack = grammar.say_form(&dilemma.stack),
            word = word.say(),
            top = grammar.say_symbol(dilemma.stack[0])
        );
        ask_right_sides(scene, question, grammar, rules, choices::hint());
    }

    fn draw_entered(&self, scene: &mut Scene, rule: usize) {
        let head = self.grammar.rules[rule].head();
        let right = &self.grammar.rules[rule].right;
        let lookahead = self.sets.lookahead(right, head);
        let question = say!("Under which set of letters does {rule} go?", rule = self.grammar.say_rule(rule));
        scene.ask(question, self.sets.say_tokens(lookahead.ones())).hint(say!(
            "Take what its right side can begin with. If that can vanish, add what can follow {head}.",
            head = self.grammar.say_variable(head)
        ));
        let focus = lookahead.ones().next().map(|a| (head, a)).or_else(|| self.conflicts().next());
        self.draw_table(scene, focus.unwrap_or_default(), |variable, a| {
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
            Event::Entered { rule } if self.sets.can_vanish(&self.grammar.rules[rule].right) => {
                (line::FOLLOW, self.tell_entered(rule))
            }
            Event::Entered { rule } => (line::FIRST, self.tell_entered(rule)),
            Event::Done => (line::CHECK, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| if event == Event::Done { notes.result(TABLE_PANE) } else { notes.quote() });
        let conflict = self.conflicts().next();
        match event {
            Event::Entered { rule } => self.draw_entered(scene, rule),
            Event::Done => {
                self.draw_table(scene, conflict.unwrap_or_default(), |_, _| Role::Plain);
                self.sets.draw_table(scene, Rank::Side, 0, |_, _| Role::Plain);
            }
        }
        views::rules(scene, views::GRAMMAR, self.grammar, |rule| {
            Role::Current.when(event == Event::Entered { rule })
        });
        let told = if let Event::Entered { rule } = event { self.conflict_of(rule) } else { conflict };
        if let Some(dilemma) = told.and_then(|conflict| self.dilemma(conflict)) {
            draw_cases(scene, &dilemma.cases(self.grammar), Rank::Extra);
            if event == Event::Done {
                self.ask_about_input(scene, &dilemma);
            }
        }
        scene.verdict(conflict.is_none());
    }
}
