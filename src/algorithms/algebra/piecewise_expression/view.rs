//! The table of classes, with the columns that a term reads and the rows that it covers.

use super::{Condition, Cover, Event, Term};
use crate::algorithms::algebra::subword_classes::{Marks, line};
use crate::engine::{
    Cells, Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, say,
};

const TERMS: Heading = Heading::new("terms", "Terms");
const EXPRESSION: Heading = Heading::new("expression", "Expression");

/// Of the expression, in its pane.
const LONGEST_SHOWN: usize = 400;

impl Cover<'_> {
    /// `has ab and lacks ba`.
    fn say_conditions(&self, term: &Term) -> Value {
        Value::list(term.conditions.iter().map(|condition| {
            let subword = self.classes.say_subword(condition.subword);
            if condition.is_had { say!("has {subword}", subword) } else { say!("lacks {subword}", subword) }
                .to_value()
        }))
    }

    fn tell_term(&self, term: &Term) -> Sentence {
        if term.conditions.is_empty() {
            return say!("No class lies outside L, so one term with no condition covers them all.");
        }
        say!(
            "The class of {seed} {conditions}, and no class outside L does. This term covers {count} \
             {count:class|classes} of L, and leaves {left} to cover.",
            seed = self.classes.say_class(term.seed),
            conditions = self.say_conditions(term),
            count = term.classes.count_ones(..),
            left = self.uncovered.count_ones(..)
        )
    }

    fn tell_done(&self) -> Sentence {
        let regex = self.regex();
        let result = say!(
            "L is {expression}, with subwords up to length {n}.",
            expression = regex.say(&regex.expr),
            n = self.classes.subwords.n
        );
        result.then(match &self.terms[..] {
            [] => say!("It has no word."),
            [term] if term.conditions.is_empty() => say!("It has every word."),
            [term] => {
                say!("A word is in it exactly if it {conditions}.", conditions = self.say_conditions(term))
            }
            terms => {
                say!("A word is in it exactly if it meets one of the {count} terms.", count = terms.len())
            }
        })
    }

    fn draw_terms(&self, event: Event, scene: &mut Scene) {
        let count = self.terms.len();
        let line = |index: usize| -> Cells {
            let term = &self.terms[index];
            let text =
                if term.conditions.is_empty() { cell("any word") } else { cell(self.say_conditions(term)) };
            let role = Role::New.when(event == Event::Term && index + 1 == count);
            vec![faint(if index == 0 { "   " } else { "or " }), text.role(role).in_next_column()]
        };
        scene.list(TERMS, count, count.saturating_sub(1), line).rank(Rank::Main);
        let regex = self.regex();
        scene.paragraphs(EXPRESSION, vec![vec![cell(regex.show_up_to(&regex.expr, LONGEST_SHOWN))]]);
    }

    fn ask(&self, term: &Term, scene: &mut Scene) {
        if term.conditions.is_empty() {
            return;
        }
        let question = say!(
            "A term asks that a word {conditions}. How many classes does it cover?",
            conditions = self.say_conditions(term)
        );
        scene
            .ask(question, term.classes.count_ones(..))
            .hint(say!("Read the columns of those subwords, and count the rows that fit in all of them."));
    }
}

impl Show for Cover<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match (event, self.terms.last()) {
            (Event::Term, Some(term)) => (line::CONDITIONS, self.tell_term(term)),
            _ => (line::COVER, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let newest = self.terms.last().filter(|_| event == Event::Term);
        if let Some(term) = newest {
            self.ask(term, scene);
        }
        scene.summarise(|notes| if newest.is_some() { notes.quote() } else { notes.keep(TERMS) });
        let shown = newest.map_or(&self.terms[..], std::slice::from_ref);
        let names =
            |term: &Term, subword| term.conditions.iter().any(|asked: &Condition| asked.subword == subword);
        let class = |class: usize| {
            let is_covered = shown.iter().any(|term| term.classes[class]);
            let is_seed = newest.is_some_and(|term| term.seed == class);
            Role::Current.when(is_seed).or(Role::Used.when(is_covered))
        };
        let dot = |class: usize, subword: usize| {
            Role::New.when(shown.iter().any(|term| term.classes[class] && names(term, subword)))
        };
        let marks = Marks {
            focus: shown.first().map_or(0, |term| term.seed),
            class: &class,
            subword: &|subword| Role::Used.when(shown.iter().any(|term| names(term, subword))),
            dot: &dot,
        };
        self.classes.draw_classes(&marks, scene);
        self.draw_terms(event, scene);
        self.classes.draw_automaton(None, scene);
    }
}
