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
const PUMPED: Heading = Heading::new("pumped", "A word to pump");

/// What the parts of a word to pump are called, and whether each is repeated.
const PARTS: [(&str, bool); 5] = [("x", false), ("uⁿ", true), ("w", false), ("vⁿ", true), ("y", false)];
const MOST_DRAWN: usize = 16;
const LONGEST_PART: usize = 24;
/// Only the end of the path can be in view, and each rule that is drawn searches it.
const MOST_MARKED: usize = 200;

pseudo_code!(mod line {
    MARK: "mark A if all that it uses is marked",
    FOLLOW: "from the start, follow the unmarked",
    DECIDE: "infinite if that leads into a cycle",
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
        if self.by_head[marked].is_empty() {
            return say!("{variable} has no rule, so it has no word.", variable);
        }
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
        let head = grammar.say_variable(grammar.rules[step.rule].head());
        let rule = grammar.say_rule(step.rule);
        if step.variable == grammar.rules[step.rule].head() {
            return say!("{head} could not be marked: {rule} uses {head} itself.", head, rule);
        }
        let next = grammar.say_variable(step.variable);
        say!("{head} could not be marked: {rule} uses {next}, which is not marked either.", head, rule, next)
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

    /// The word for n = 1, with a brace under each of its parts.
    fn draw_pumping(&self, scene: &mut Scene, parts: &[Vec<Symbol>; 5]) {
        let word = parts.concat();
        let mut braces = Vec::new();
        let mut start = 0;
        for (part, (name, is_repeated)) in parts.iter().zip(PARTS) {
            braces.push((start..start + part.len(), cell(name).role(Role::New.when(is_repeated))));
            start += part.len();
        }
        let letter = |at: usize| {
            let part = braces.iter().find(|(columns, _)| columns.contains(&at));
            cell(self.grammar.alphabet.sign(word[at])).role(part.map_or(Role::Plain, |(_, label)| label.role))
        };
        scene.strips(PUMPED, word.len(), 0).strip("", letter).braces(braces.iter().cloned());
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

    fn ask(&self, scene: &mut Scene, event: Event) {
        let grammar = self.grammar;
        match event {
            Event::Marked(variable) => {
                let Some(length) = self.longest[variable].filter(|&length| length < usize::MAX) else {
                    return;
                };
                let question = say!(
                    "How many letters has the longest word of {variable}?",
                    variable = grammar.say_variable(variable)
                );
                scene.ask(question, length).hint(say!(
                    "On each right side, count one for a terminal, and for a variable its own longest word."
                ));
            }
            Event::Followed(step) => {
                let head = grammar.rules[step.rule].head();
                let used = self.by_head[head]
                    .iter()
                    .take(MOST_MARKED)
                    .flat_map(|&rule| grammar.rules[rule].variables());
                let unmarked = used.filter(|&variable| self.longest[variable].is_none());
                let question = say!(
                    "Which variable keeps {head} from being marked? Give one.",
                    head = grammar.say_variable(head)
                );
                scene
                    .ask(question, grammar.say_variable(step.variable))
                    .or(unmarked.map(|variable| grammar.variable(variable).into()))
                    .hint(say!("A variable is marked once all those on its right sides are."));
            }
            Event::Done => scene
                .ask_whether(say!("Is the language finite?"), self.path.is_empty())
                .hint(say!("In a clean grammar, each turn round a cycle of variables adds letters.")),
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
        if self.longest.len() <= MOST_DRAWN {
            scene.diagram(USES, self.diagram(role)).lead();
        }
        views::rules(scene, views::GRAMMAR, grammar, |rule| self.rule_role(event, rule)).rank(Rank::Main);
        scene
            .table(MARKED, (self.longest.len(), 1), (current.unwrap_or(grammar.start), 0))
            .rank(Rank::Side)
            .head(|_| faint("longest"))
            .stub(|variable| views::variable(grammar, variable).role(role(variable)))
            .cells(|variable, _| match self.longest[variable] {
                Some(length) => cell(length).role(Role::New.when(event == Event::Marked(variable))),
                None => faint(if self.path.is_empty() { "" } else { "∞" }),
            });
        if let Some(parts) = &self.pumpable {
            self.draw_pumping(scene, parts);
        }
        scene.verdict(self.path.is_empty());
        self.ask(scene, event);
    }
}
