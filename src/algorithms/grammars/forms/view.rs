//! The forms met so far, and the words among them.

use super::{Event, Forms, rewritings, rewritten};
use crate::algorithms::grammars::phrases::LONGEST_LIST;
use crate::engine::{Heading, Line, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::views;

const FORMS: Heading = Heading::new("forms", "Forms");
const WORDS: Heading = Heading::new("words", "Words");

const LONGEST_LIST_OF_FORMS: usize = 80;
/// Only the first few new forms can be in view, and each rule that is drawn searches them.
const MOST_MARKED: usize = 100;

pseudo_code!(mod line {
    TAKE: "take the shortest form that is waiting",
    APPLY: "    apply each rule at each place; keep what is new",
    STOP: "stop when enough is known",
});

impl Forms<'_> {
    fn ask(&self, scene: &mut Scene, form: usize) {
        let grammar = self.grammar;
        let form = self.get(form);
        let all = rewritings(grammar, form).into_iter().take(MOST_MARKED);
        let mut results = all.map(|rewriting| grammar.say_form(&rewritten(grammar, form, rewriting)));
        let answer = results.next().unwrap_or(Value::set([]));
        let question = say!(
            "Which form does {form} derive in one step? Give one, or none.",
            form = grammar.say_form(form)
        );
        scene
            .ask(question, answer)
            .or(results.map(|result| result.to_string()))
            .hint(say!("Find a rule's left side in the form, and put its right side there."));
    }
}

impl Show for Forms<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let say_form = |form| self.grammar.say_form(self.get(form));
        match event {
            Event::Rewritten { form, first_new } if first_new == self.len() => {
                (line::TAKE, say!("{form} gives no form that is new and of use.", form = say_form(form)))
            }
            Event::Rewritten { form, first_new } => {
                let form = say_form(form);
                let new = Value::short_list((first_new..self.len()).map(say_form), LONGEST_LIST_OF_FORMS);
                (line::APPLY, say!("{form} is the shortest form waiting. It gives {new}.", form, new))
            }
            Event::Done => {
                let count = self.len();
                let words = self.words.iter().map(|&word| Value::word(self.grammar.show(self.get(word))));
                let words = Value::short_list(words, LONGEST_LIST);
                (
                    line::STOP,
                    say!(
                        "The search met {count} {count:form|forms}; the words among them: {words}.",
                        count,
                        words
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let grammar = self.grammar;
        let new = match event {
            Event::Rewritten { first_new, .. } => first_new..self.len(),
            Event::Done => 0..0,
        };
        let origins = || new.clone().take(MOST_MARKED).filter_map(|form| self.origin(form));
        views::rules(scene, views::GRAMMAR, grammar, |rule| {
            Role::Used.when(origins().any(|origin| origin.rewriting.rule == rule))
        });
        let form_line = |row: usize| {
            let is_current = matches!(event, Event::Rewritten { form, .. } if form == row);
            let role = Role::New.when(new.contains(&row)).or(Role::Current.when(is_current));
            views::form(grammar, self.get(row), 0..self.get(row).len(), role)
        };
        scene.list(FORMS, self.len(), self.len() - 1, form_line).tiles().lead();
        scene.list(WORDS, self.words.len(), self.words.len().saturating_sub(1), |index| {
            vec![cell(grammar.show(self.get(self.words[index]))).role(Role::Accepted)]
        });
        scene.counter("forms", self.len());
        if let Event::Rewritten { form, .. } = event {
            self.ask(scene, form);
        }
    }
}
