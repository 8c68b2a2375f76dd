//! The marked variables with their longest words, and the graph of which uses which.

use std::collections::BTreeSet;

use super::finite::{Event, Finiteness, Occurrence};
use crate::engine::{
    Diagram, Edge, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, Vertex, cell, faint, pseudo_code,
    say,
};
use crate::model::grammar::Variable;
use crate::model::{Symbol, prose};
use crate::views;

const MARKED: Heading = Heading::new("marked", "Marked");
const USES: Heading = Heading::new("uses", "Who uses whom");

const MOST_DRAWN: usize = 16;
const LONGEST_PART: usize = 24;
/// Only the end of the path can be in view, and each rule that is drawn searches it.
const MOST_MARKED: usize = 200;

pseudo_code!(mod line {
    MARK: "mark A if its rules have only marked variables",
    FOLLOW: "from an unmarked start, go on to unmarked variables",
    DECIDE: "one repeats: infinite;  the start is marked: finite",
});

fn to_the_n(word: &str) -> String {
    match word.chars().count() {
        0 => String::new(),
        1 => format!("{word}ⁿ"),
        _ => format!("({word})ⁿ"),
    }
}

impl Finiteness<'_> {
    /// `3 letters`.
    fn say_longest(&self, variable: Variable) -> Sentence {
        match self.longest[variable].unwrap_or(0) {
            usize::MAX => say!("too many letters to count"),
            length => say!("{length} {length:letter|letters}", length),
        }
    }

    fn tell_marked(&self, marked: Variable) -> Sentence {
        let variable = self.grammar.say_variable(marked);
        let has_variables =
            self.by_head[marked].iter().any(|&rule| self.grammar.rules[rule].variables().next().is_some());
        let reason = if has_variables {
            say!(
                "The rules of {variable} have only marked variables, so it has finitely many words.",
                variable
            )
        } else {
            say!("The rules of {variable} have no variable, so it has finitely many words.", variable)
        };
        reason.then(say!("The longest has {letters}.", letters = self.say_longest(marked)))
    }

    fn tell_followed(&self, step: Occurrence) -> Sentence {
        let grammar = self.grammar;
        say!(
            "{head} could not be marked because of {next}, in {rule}.",
            head = grammar.say_variable(grammar.rules[step.rule].head()),
            next = grammar.say_variable(step.variable),
            rule = grammar.say_rule(step.rule)
        )
    }

    fn tell_pumping(&self, variable: Variable, parts: &[Vec<Symbol>; 5]) -> Sentence {
        let grammar = self.grammar;
        let [x, u, w, v, y] =
            parts.each_ref().map(|part| prose::clipped(&grammar.alphabet.spell(part), LONGEST_PART));
        let gap = if grammar.alphabet.has_long_symbol() { " " } else { "" };
        let formula =
            |parts: &[&str]| Value::formula(prose::joined(parts.iter().filter(|part| !part.is_empty()), gap));
        say!(
            "The language is infinite: {variable} derives {form}, so it has {words} for every n.",
            variable = grammar.say_variable(variable),
            form = formula(&[&u, grammar.variable(variable), &v]),
            words = formula(&[&x, &to_the_n(&u), &w, &to_the_n(&v), &y])
        )
    }

    pub(super) fn tell_result(&self) -> Sentence {
        match (self.path.last(), &self.pumpable) {
            (Some(last), Some(parts)) => self.tell_pumping(last.variable, parts),
            (Some(last), None) => say!(
                "The language is infinite: {variable} leads back to itself, and each turn adds letters.",
                variable = self.grammar.say_variable(last.variable)
            ),
            (None, _) if self.grammar.rules.is_empty() => say!("The language is finite: it is empty."),
            (None, _) => say!(
                "The language is finite: no variable leads back to itself. Its longest word has {letters}.",
                letters = self.say_longest(self.grammar.start)
            ),
        }
    }

    fn rule_role(&self, event: Event, rule: usize) -> Role {
        let is_on_path = self.path.iter().rev().take(MOST_MARKED).any(|step| step.rule == rule);
        Role::Current
            .when(matches!(event, Event::Followed(step) if step.rule == rule))
            .or(Role::Used.when(is_on_path || event == Event::Marked(self.grammar.rules[rule].head())))
    }

    fn diagram(&self, role: impl Fn(Variable) -> Role) -> Diagram {
        let grammar = self.grammar;
        let vertex = |id: Variable| Vertex {
            id,
            label: views::variable(grammar, id).role(role(id)),
            initial: id == grammar.start,
            ..Vertex::default()
        };
        let edge = |(from, to): (Variable, Variable)| {
            let is_on_path =
                self.path.iter().any(|step| grammar.rules[step.rule].head() == from && step.variable == to);
            let role = Role::Used.when(is_on_path).or(Role::Faint.when(self.longest[to].is_some()));
            Edge::new(from, to, cell("").role(role))
        };
        let uses: BTreeSet<_> =
            grammar.rules.iter().flat_map(|rule| rule.variables().map(|to| (rule.head(), to))).collect();
        Diagram {
            nodes: grammar.variables().map(vertex).collect(),
            edges: uses.into_iter().map(edge).collect(),
            ..Diagram::default()
        }
    }
}

impl Show for Finiteness<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Marked(variable) => (line::MARK, self.tell_marked(variable)),
            Event::Followed(step) => (line::FOLLOW, self.tell_followed(step)),
            Event::Done => (line::DECIDE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let grammar = self.grammar;
        let current = match event {
            Event::Marked(variable) => Some(variable),
            Event::Followed(_) | Event::Done => self.path.last().map(|step| step.variable),
        };
        let role = |variable: Variable| {
            Role::Current
                .when(current == Some(variable))
                .or(Role::Accepted.when(self.longest[variable].is_some()))
        };
        views::rules(scene, views::GRAMMAR, grammar, |rule| self.rule_role(event, rule)).lead();
        scene
            .table(MARKED, (self.longest.len(), 1), (current.unwrap_or(grammar.start), 0))
            .rank(Rank::Side)
            .head(|_| faint("longest"))
            .stub(|variable| views::variable(grammar, variable).role(role(variable)))
            .cells(|variable, _| match self.longest[variable] {
                Some(length) => cell(length).role(Role::New.when(event == Event::Marked(variable))),
                None => faint(if self.path.is_empty() { "" } else { "none" }),
            });
        if self.longest.len() <= MOST_DRAWN {
            scene.diagram(USES, self.diagram(role)).rank(Rank::Main);
        }
        scene.verdict(self.path.is_empty());
    }
}
