//! The word cut into the pattern's blocks, and each variable's word.

use std::ops::Range;

use super::{Event, Search, span};
use crate::algorithms::combinatorics::spaced_group;
use crate::engine::{Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::views;

const PATTERN: Heading = Heading::new("pattern", "Pattern");
const VARIABLES: Heading = Heading::new("variables", "Variables");

/// Variables are looked for only so far into the pattern, since that takes quadratic time.
const MOST_BLOCKS: usize = 200;
const LONGEST_IMAGE: usize = 12;

pseudo_code!(mod line {
    EACH: "from each start, try each length for each new variable",
    CLASH: "    a variable met again must read the same",
    MATCH: "    if all fit, keep the factor if it is the first so far",
    DONE: "return the best",
});

impl Search<'_> {
    /// Of the variable at that place in the pattern.
    fn group(&self, index: usize) -> Option<usize> {
        self.variables.get(index).copied().map(spaced_group)
    }

    /// The letters of the pattern that fit and are the first of their variable.
    fn firsts(&self) -> impl Iterator<Item = usize> {
        (0..self.blocks().min(MOST_BLOCKS))
            .filter(|&index| !self.variables[..index].contains(&self.variables[index]))
    }

    fn equation(&self, index: usize) -> Cell {
        cell(self.w.show_up_to(self.block(index), LONGEST_IMAGE)).right_of(self.pattern.at(index), " = ")
    }

    fn say_values(&self) -> Value {
        Value::list(
            self.firsts().map(|index| Value::formula(self.equation(index).text).group(self.group(index))),
        )
    }

    fn tell_clash(&self) -> Sentence {
        let last = self.blocks() - 1;
        say!(
            "From position {start}, with {values}: the next {variable} would be {block}, which does not fit.",
            start = self.cuts[0] + 1,
            values = self.say_values(),
            variable = Value::name(self.pattern.at(last)).group(self.group(last)),
            block = self.w.say_factor(self.block(last)).group(self.group(last))
        )
    }

    fn tell_match(&self) -> Sentence {
        if self.pattern.is_empty() {
            return say!("The pattern is empty, so it fits from position {start}.", start = self.cuts[0] + 1);
        }
        say!(
            "From position {start}, with {values}, {pattern} reads {factor}. Only factors as short are \
             tried from now on.",
            start = self.cuts[0] + 1,
            values = self.say_values(),
            pattern = self.pattern.say(),
            factor = self.w.say_factor(span(&self.cuts))
        )
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let word = self.w.say();
        let pattern = self.pattern.say();
        if self.best.is_none() {
            return say!(
                "{word} avoids {pattern}: no non-empty words for the variables make it a factor.",
                word,
                pattern
            );
        }
        if self.pattern.is_empty() {
            return say!("{word} contains the empty pattern, as every word does.", word);
        }
        say!(
            "{word} contains {pattern}: at {start} it has {factor}, with {values}.",
            word,
            pattern,
            start = self.cuts[0] + 1,
            factor = self.w.say_factor(span(&self.cuts)),
            values = self.say_values()
        )
    }

    /// The block that a position of the word lies in.
    fn block_at(&self, at: usize) -> Option<usize> {
        self.cuts.partition_point(|&cut| cut <= at).checked_sub(1).filter(|&index| index < self.blocks())
    }

    fn draw_word(&self, clash: Option<usize>, scene: &mut Scene) {
        let start = self.cuts.first().copied().unwrap_or(0);
        let blocks = views::spans_in_view(scene, self.w.len(), start, |at| {
            let index = self.block_at(at)?;
            let name = cell(self.pattern.at(index)).group(self.group(index));
            Some((
                self.block(index),
                if clash == Some(index) { name.before(" ✗").role(Role::Rejected) } else { name },
            ))
        });
        let wanted = clash.map(|index| (index, self.first_block_like(index)));
        let wanted_at = |at: usize| {
            let (index, first) = wanted.as_ref()?;
            let source = first.clone().nth(at.checked_sub(self.cuts[*index])?)?;
            Some(cell(self.w.at(source)).group(self.group(*index)))
        };
        let role = |at| match self.block_at(at) {
            None => Role::Faint.when(self.blocks() > 0),
            index => Role::Rejected.when(index == clash),
        };
        let group = |at| self.block_at(at).and_then(|index| self.group(index));
        views::tinted_text_row(scene, views::WORD, self.w, start, role, group)
            .lead()
            .braces(blocks)
            .strip("wanted", |at| wanted_at(at).unwrap_or_default());
    }

    /// Where the word first has the variable at that place in the pattern.
    fn first_block_like(&self, index: usize) -> Range<usize> {
        let first = self.variables.iter().position(|&variable| variable == self.variables[index]);
        self.block(first.unwrap_or(index))
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let pattern = self.pattern.say();
        match event {
            Event::Clash => {
                let last = self.blocks() - 1;
                let mut pairs = self.block(last).zip(self.first_block_like(last));
                let Some((at, _)) = pairs.find(|&(at, source)| self.w[at] != self.w[source]) else { return };
                let question = say!(
                    "{pattern} is laid from position {start}, with {values}. At which position does the \
                     word first differ from it?",
                    pattern,
                    start = self.cuts[0] + 1,
                    values = self.say_values()
                );
                scene.ask(question, at + 1).hint(say!(
                    "Put each variable's word in its place, and compare that with the word, letter by \
                     letter."
                ));
            }
            Event::Match if !self.pattern.is_empty() => scene
                .ask(
                    say!(
                        "With {values}, which factor does {pattern} stand for?",
                        values = self.say_values(),
                        pattern
                    ),
                    self.w.say_factor(span(&self.cuts)),
                )
                .hint(say!("Replace each variable by its word, the same each time.")),
            Event::Match => {}
            Event::Done => scene
                .ask_whether(
                    say!("Does {word} avoid {pattern}?", word = self.w.say(), pattern),
                    self.best.is_none(),
                )
                .hint(say!(
                    "It does unless some non-empty words for the variables make the pattern a factor."
                )),
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Clash => (line::CLASH, self.tell_clash()),
            Event::Match => (line::MATCH, self.tell_match()),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let clash = (event == Event::Clash).then(|| self.blocks() - 1);
        self.draw_word(clash, scene);
        scene.strips(PATTERN, self.pattern.len().max(1), 0).rank(Rank::Side).strip("", |index| {
            cell(self.pattern.at(index))
                .group(self.group(index))
                .role(Role::Current.when(clash == Some(index)))
        });
        let firsts: Vec<usize> = self.firsts().collect();
        scene.list(VARIABLES, firsts.len(), 0, |row| {
            vec![self.equation(firsts[row]).group(self.group(firsts[row]))]
        });
        scene.verdict(self.best.is_none());
    }
}
