//! Which rules fit which class, beside the hierarchy.

use super::{CLASSES, Class, Classification, Event};
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, remark, say,
};
use crate::views;

const FITS: Heading = Heading::new("fits", "Which rules fit");
const HIERARCHY: Heading = Heading::new("hierarchy", "Hierarchy");

/// So many of the rules that exclude a class count as right answers.
const MOST_TIES: usize = 200;

pseudo_code!(mod line {
    EACH: "for each class, strictest first:",
    TRY: "    do all the rules have its shape?",
    RETURN: "return the first class that fits",
});

impl Class {
    fn shape(self) -> &'static str {
        match self {
            Self::RightLinear => "A → aB, A → a or A → ε",
            Self::LeftLinear => "A → Ba, A → a or A → ε",
            Self::ContextFree => "A → γ",
            Self::ContextSensitive => "αAβ → αγβ with γ ≠ ε",
            Self::Unrestricted => "α → β with a variable in α",
        }
    }

    fn column_head(self) -> String {
        match self {
            Self::RightLinear => "3 right".into(),
            Self::LeftLinear => "3 left".into(),
            _ => self.number().to_string(),
        }
    }

    fn say(self) -> Value {
        Value::text(self.name())
    }
}

impl Classification<'_> {
    /// The rule that excludes the last class tried.
    fn culprit(&self) -> Option<usize> {
        self.culprits[self.culprits.len() - 1]
    }

    /// Why a rule does not fit a class.
    fn tell_fault(&self, index: usize, class: Class) -> Sentence {
        let left = &self.grammar.rules[index].left;
        let rule = self.grammar.say_rule(index);
        match class {
            Class::RightLinear | Class::LeftLinear | Class::ContextFree if left.len() > 1 => {
                say!("{rule} has several symbols on its left.", rule)
            }
            _ if left.iter().all(|sym| sym.variable().is_none()) => {
                say!("{rule} has no variable on its left.", rule)
            }
            Class::ContextSensitive if self.grammar.rules[index].right.len() < left.len() => {
                say!(
                    "{rule} shortens the form, which only the ε-rule of a start on no right side may do.",
                    rule
                )
            }
            Class::ContextSensitive => {
                say!("{rule} does not rewrite one variable and keep what stands around it.", rule)
            }
            _ => say!("{rule} is not of the form {shape}.", rule, shape = Value::formula(class.shape())),
        }
    }

    fn tell_trial(&self) -> Sentence {
        let class = self.class();
        match self.culprit() {
            Some(rule) => {
                self.tell_fault(rule, class).then(say!("So the grammar is not {class}.", class = class.say()))
            }
            None if class == Class::ContextSensitive
                && self.grammar.rules.iter().any(|rule| rule.right.is_empty()) =>
            {
                say!(
                    "Every rule has the form {shape}, but for the ε-rule that a start on no right side may \
                     have. So the grammar is context-sensitive.",
                    shape = Value::formula(class.shape())
                )
            }
            None => say!(
                "Every rule has the form {shape}, so the grammar is {class}.",
                shape = Value::formula(class.shape()),
                class = class.say()
            ),
        }
    }

    fn tell_result(&self) -> Sentence {
        let class = self.class();
        let remark = match class {
            Class::ContextFree if self.grammar.linear_side().is_some() => {
                say!("Its variables keep to one end, so its language is regular all the same.")
            }
            Class::Unrestricted if self.grammar.is_noncontracting() => {
                say!("No rule shortens, so its language is context-sensitive all the same.")
            }
            _ => Sentence::default(),
        };
        say!("The grammar is of type {number}: {class}.", number = class.number(), class = class.say())
            .then(remark)
    }

    fn draw_fits(&self, event: Event, scene: &mut Scene) {
        let grammar = self.grammar;
        let current = self.culprits.len() - 1;
        let fits = |rule: usize, column: usize| self.fits(&grammar.rules[rule], CLASSES[column]);
        let mark = |rule: usize, column: usize| {
            if column > current {
                cell("")
            } else if fits(rule, column) {
                cell("✓").role(Role::Accepted)
            } else {
                cell("✗").role(
                    Role::Current.when(column == current && self.culprit() == Some(rule)).or(Role::Rejected),
                )
            }
        };
        scene
            .table(FITS, (grammar.rules.len(), CLASSES.len()), (self.culprit().unwrap_or(0), current))
            .lead()
            .corner("type")
            .head(|column| {
                cell(CLASSES[column].column_head())
                    .role(Role::Current.when(column == current && event == Event::Tried))
            })
            .stub(|rule| cell(grammar.show_rule(rule)))
            .cells(mark)
            .explain(|rule, column| {
                if fits(rule, column) {
                    say!("{rule} is {class}.", rule = grammar.say_rule(rule), class = CLASSES[column].say())
                } else {
                    self.tell_fault(rule, CLASSES[column])
                }
            });
    }

    /// Each class takes two lines: its name, then its shape.
    fn draw_hierarchy(&self, scene: &mut Scene) {
        scene
            .list(HIERARCHY, 2 * CLASSES.len(), 2 * (self.culprits.len() - 1), |row| {
                let class = CLASSES[row / 2];
                if row % 2 == 1 {
                    return vec![remark(format!("    {}", class.shape()))];
                }
                let mark = match self.culprits.get(row / 2) {
                    None => cell(" "),
                    Some(None) => cell("✓").role(Role::Accepted),
                    Some(Some(_)) => cell("✗").role(Role::Rejected),
                };
                vec![mark.before(format!(" {} {}", class.number(), class.name()))]
            })
            .tiles()
            .rank(Rank::Main);
    }

    fn ask(&self, scene: &mut Scene) {
        let grammar = self.grammar;
        let class = self.class();
        let question =
            say!("Which rule keeps the grammar from being {class}? Give one, or none.", class = class.say());
        let answer = self.culprit().map_or(Value::set([]), |rule| grammar.say_rule(rule));
        let unfit = grammar.rules.iter().filter(|rule| !self.fits(rule, class)).take(MOST_TIES);
        scene.ask(question, answer).or(unfit.map(|rule| grammar.show_production(rule))).hint(say!(
            "A {class} rule has the form {shape}.",
            class = class.say(),
            shape = Value::formula(class.shape())
        ));
    }
}

impl Show for Classification<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Tried => (line::TRY, self.tell_trial()),
            Event::Done => (line::RETURN, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        if event == Event::Tried && self.class() != Class::Unrestricted {
            self.ask(scene);
        }
        self.draw_fits(event, scene);
        self.draw_hierarchy(scene);
        views::rules(scene, views::GRAMMAR, self.grammar, |_| Role::Plain).rank(Rank::Extra);
    }
}
