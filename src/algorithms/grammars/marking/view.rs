//! The grammar beside its marked variables.

use super::{Event, Marking, Marks, Property};
use crate::algorithms::grammars::phrases::{say_variable_set, say_variables};
use crate::engine::{Heading, Line, Role, Scene, Sentence, Show, Value, faint, pseudo_code, remark, say};
use crate::model::Grammar;
use crate::model::grammar::Variable;
use crate::views;

const MOST_UNMARKED_LISTED: usize = 200;
/// Of the variables that could be marked next, so many count as right answers.
const MOST_TIES: usize = 200;

pseudo_code!(mod line {
    AT_ONCE: "mark A if A → ε",
    FROM_OTHERS: "mark A if A → α, and all of α is marked",
    STOP: "stop when no rule marks another",
});

const PRODUCTIVE_CODE: &[&str] = &[
    "mark A if A → w, with only terminals",
    "mark A if A → α, and α's variables are marked",
    "stop when no rule marks another",
];

const ACCESSIBLE_CODE: &[&str] =
    &["mark the start", "mark B if A → αBβ, and A is marked", "stop when no rule marks another"];

impl Property {
    /// Its name, which is also that of the stage that finds it.
    pub fn adjective(self) -> &'static str {
        match self {
            Self::Nullable => "nullable",
            Self::Productive => "productive",
            Self::Accessible => "accessible",
        }
    }

    /// The same in a sentence.
    pub fn say(self) -> Value {
        Value::text(self.adjective())
    }

    /// Recalls when a variable has it.
    pub fn hint(self) -> Sentence {
        match self {
            Self::Nullable => say!(
                "A variable is nullable if some right side of it is empty, or has only nullable variables."
            ),
            Self::Productive => say!(
                "A variable is productive if some right side of it has only terminals and productive \
                 variables."
            ),
            Self::Accessible => {
                say!("The start is accessible, and so is each variable on a right side of an accessible one.")
            }
        }
    }

    fn heading(self) -> Heading {
        let title = match self {
            Self::Nullable => "Nullable",
            Self::Productive => "Productive",
            Self::Accessible => "Accessible",
        };
        Heading::new(self.adjective(), title)
    }

    fn code(self) -> &'static [&'static str] {
        match self {
            Self::Nullable => line::CODE,
            Self::Productive => PRODUCTIVE_CODE,
            Self::Accessible => ACCESSIBLE_CODE,
        }
    }
}

impl Marks {
    /// The variables that lack the property.
    pub fn unmarked(&self, grammar: &Grammar) -> impl Iterator<Item = Variable> {
        grammar.variables().filter(|&variable| !self.has(variable))
    }

    /// Each marked variable with its reason, then the others.
    pub fn draw(&self, scene: &mut Scene, grammar: &Grammar, newest: Option<Variable>) {
        let others: Vec<Variable> = self.unmarked(grammar).take(MOST_UNMARKED_LISTED).collect();
        let marked = self.order.len();
        let line = |row: usize| {
            let Some(&variable) = self.order.get(row) else {
                return vec![faint(format!("· {}", grammar.variable(others[row - marked])))];
            };
            let reason = self.reason(variable).map_or("the start".into(), |rule| grammar.show_rule(rule));
            let name = views::variable(grammar, variable).after("✓ ");
            vec![
                name.role(Role::New.when(newest == Some(variable))),
                remark(format!(" by {reason}")).in_next_column(),
            ]
        };
        let rows = marked + others.len();
        scene.list(self.property.heading(), rows, marked.saturating_sub(1), line).tiles();
    }
}

impl Marking<'_> {
    fn tell_marked(&self, marked: Variable) -> (Line, Sentence) {
        let grammar = self.grammar;
        let variable = grammar.say_variable(marked);
        let Some(index) = self.marks.reason(marked) else {
            return (
                line::AT_ONCE,
                say!("Every derivation starts from {variable}, so it is accessible.", variable),
            );
        };
        let rule = grammar.say_rule(index);
        let has_variables = grammar.rules[index].variables().next().is_some();
        match self.marks.property {
            Property::Accessible => {
                let head = grammar.say_variable(grammar.rules[index].head());
                (
                    line::FROM_OTHERS,
                    say!(
                        "{head} is accessible and has the rule {rule}, so {variable} is accessible too.",
                        head,
                        rule,
                        variable
                    ),
                )
            }
            property if has_variables => (
                line::FROM_OTHERS,
                say!(
                    "In {rule}, every variable on the right is {property}, so {variable} is {property} too.",
                    rule,
                    variable,
                    property = property.say()
                ),
            ),
            Property::Nullable => (
                line::AT_ONCE,
                say!("{rule} gives the empty word at once, so {variable} is nullable.", rule, variable),
            ),
            Property::Productive => (
                line::AT_ONCE,
                say!("{rule} gives a word at once, so {variable} is productive.", rule, variable),
            ),
        }
    }

    fn tell_result(&self) -> Sentence {
        let Self { grammar, marks, .. } = self;
        let property = marks.property.say();
        if marks.order.is_empty() {
            say!("No variable is {property}.", property)
        } else if marks.order.len() == grammar.variables().len() {
            say!("Every variable is {property}.", property)
        } else {
            say!(
                "The {property} variables are {marked}. No rule can mark {others}, so {others:it is|they \
                 are} not {property}.",
                property,
                marked = say_variable_set(grammar, marks.order.iter().copied()),
                others = say_variables(grammar, marks.unmarked(grammar))
            )
        }
    }

    fn ask(&self, scene: &mut Scene, newest: Option<Variable>) {
        let Self { grammar, marks, ready } = self;
        if newest.is_none() && marks.order.len() == grammar.variables().len() {
            return;
        }
        let question = say!(
            "Which variable can be marked as {property} next? Give one, or none.",
            property = marks.property.say()
        );
        let answer = newest.map_or(Value::set([]), |variable| grammar.say_variable(variable));
        let waiting = ready.iter().take(MOST_TIES).map(|candidate| candidate.variable);
        let ties = waiting
            .filter(|&variable| !marks.has(variable))
            .map(|variable| grammar.variable(variable).into());
        scene.ask(question, answer).or(ties).hint(marks.property.hint());
    }
}

impl Show for Marking<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::Marked(variable) => self.tell_marked(variable),
            Event::Done => (line::STOP, self.tell_result()),
        };
        (line.reworded(self.marks.property.code()), sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let Self { grammar, marks, .. } = self;
        let newest = if let Event::Marked(variable) = event { Some(variable) } else { None };
        let current = newest.and_then(|variable| marks.reason(variable));
        let marked_its_head = |rule: usize| {
            marks.property != Property::Accessible && marks.reason(grammar.rules[rule].head()) == Some(rule)
        };
        let role =
            |rule| Role::Current.when(current == Some(rule)).or(Role::Accepted.when(marked_its_head(rule)));
        views::rules(scene, views::GRAMMAR, grammar, role).lead();
        marks.draw(scene, grammar, newest);
        scene.summarise(|notes| {
            if newest.is_some() { notes.quote() } else { notes.result(marks.property.heading()) }
        });
        self.ask(scene, newest);
    }
}
