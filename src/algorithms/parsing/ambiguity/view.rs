//! The trees of the word being tried, and the words before it.

use super::{Event, Search};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::prose;
use crate::views;

const ONLY_TREE: Heading = Heading::new("tree", "Its tree");
const FIRST_TREE: Heading = Heading::new("tree", "One tree");
const SECOND_TREE: Heading = Heading::new("second-tree", "Another");
const WORDS: Heading = Heading::new("words", "Words");
const LONGEST_WORD: usize = 24;

pseudo_code!(mod line {
    PARSE: "parse each word of the language, shortest first",
    STOP: "stop at the first with two trees",
});

impl Search<'_> {
    fn say_last_word(&self) -> Value {
        self.grammar.alphabet.say_word(self.last_word())
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let count = self.tried;
        match self.is_unambiguous() {
            Some(false) => say!(
                "The grammar is ambiguous: {word} is its first word with two parse trees.",
                word = self.say_last_word()
            ),
            Some(true) => say!(
                "The language has only {count} {count:word|words}, and none has two trees: the grammar is \
                 unambiguous.",
                count
            ),
            None => say!(
                "Undecided: each of the first {count} {count:word|words} has one tree, but a later one may \
                 have two. --first tries more.",
                count
            ),
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Tried if self.has_two_trees() => {
                (line::PARSE, say!("{word} has two different parse trees.", word = self.say_last_word()))
            }
            Event::Tried => {
                (line::PARSE, say!("{word} has only one parse tree.", word = self.say_last_word()))
            }
            Event::Done => (line::STOP, self.tell_result()),
        }
    }

    fn draw(&self, _: Event, scene: &mut Scene) {
        let first = if self.has_two_trees() { FIRST_TREE } else { ONLY_TREE };
        for (tree, heading) in self.trees.iter().zip([first, SECOND_TREE]) {
            views::parse_tree(scene, heading, self.grammar, tree, &[0], None);
        }
        let rank = match self.trees.len() {
            0 => Rank::Main,
            1 => Rank::Side,
            _ => Rank::Extra,
        };
        let word_line = |index: usize| {
            let word = prose::clipped(&self.grammar.alphabet.show(&self.words[index]), LONGEST_WORD);
            vec![cell(word).role(Role::Current.when(index + 1 == self.tried))]
        };
        scene.list(WORDS, self.tried, self.tried.saturating_sub(1), word_line).rank(rank);
        views::rules(scene, views::GRAMMAR, self.grammar, |_| Role::Plain).rank(Rank::Main);
        if let Some(holds) = self.is_unambiguous() {
            scene.verdict(holds);
        }
    }
}
