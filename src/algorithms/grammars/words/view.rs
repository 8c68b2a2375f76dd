//! The table of first words, beside the list that it gives.

use super::{Event, Table};
use crate::algorithms::grammars::phrases::LONGEST_LIST;
use crate::engine::{Cell, Heading, Line, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::model::grammar::{Sym, Variable};
use crate::model::{Symbol, prose};
use crate::views;

const TABLE: Heading = Heading::new("table", "First words of each length");
const WORDS: Heading = Heading::new("words", "Words");
const LONGEST_IN_A_CELL: usize = 12;

pseudo_code!(mod line {
    EACH: "for each length, and each rule A → BC:",
    JOIN: "    A gets each word of B, then a word of C",
    LIST: "list the start's words",
});

impl Table<'_> {
    fn say_words(&self, words: &[Vec<Symbol>]) -> Value {
        Value::short_list(words.iter().map(|word| self.grammar.alphabet.say_word(word)), LONGEST_LIST)
    }

    fn tell_row(&self) -> (Line, Sentence) {
        let length = self.rows.len() - 1;
        let (line, how) = match length {
            0 => (line::EACH, say!("Only an ε-rule gives the empty word.")),
            1 => (line::EACH, say!("The rules A → a give the words of one letter.")),
            _ => (line::JOIN, say!("A word of {length} letters joins two shorter ones.", length)),
        };
        let start = self.grammar.say_variable(self.grammar.start);
        let words = self.say_words(&self.rows[length][self.grammar.start]);
        (line, how.then(say!("{start} gets {words}.", start, words)))
    }

    fn tell_result(&self) -> Sentence {
        let words = self.say_words(&self.words);
        match self.words.len() {
            count if count == self.wanted => say!("The list begins with {words}.", words),
            0 => say!("The grammar generates no word."),
            count => say!("The language is finite, with {count} {count:word|words}: {words}.", count, words),
        }
    }

    fn entry(&self, length: usize, variable: Variable, role: Role) -> Cell {
        let [first, others @ ..] = &self.rows[length][variable][..] else { return faint("·") };
        let entry = cell(prose::clipped(&self.grammar.alphabet.show(first), LONGEST_IN_A_CELL))
            .role(role)
            .group(self.grammar.group(Sym::Variable(variable)));
        if others.is_empty() { entry } else { entry.before(format!(" +{}", others.len())) }
    }
}

impl Show for Table<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::RowFilled => self.tell_row(),
            Event::Done => (line::LIST, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let grammar = self.grammar;
        let last = self.rows.len().saturating_sub(1);
        let role = |length: usize| Role::New.when(event == Event::RowFilled && length == last);
        scene
            .table(TABLE, (self.rows.len(), grammar.variables().len()), (last, 0))
            .lead()
            .head(|variable| views::variable(grammar, variable))
            .stub(cell)
            .cells(|length, variable| self.entry(length, variable, role(length)))
            .explain(|length, variable| {
                say!(
                    "Of {length} {length:letter|letters}, {variable} derives {words}.",
                    length,
                    variable = grammar.say_variable(variable),
                    words = self.say_words(&self.rows[length][variable])
                )
            });
        scene.list(WORDS, self.words.len(), self.words.len().saturating_sub(1), |index| {
            let word = &self.words[index];
            vec![cell(grammar.alphabet.show(word)).role(role(word.len()))]
        });
        views::rules(scene, views::GRAMMAR, grammar, |_| Role::Plain);
    }
}
