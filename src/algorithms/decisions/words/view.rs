//! The table of lengths, the runs on the newest word, and the list.

use super::{Event, Listing};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, cell, faint, pseudo_code, say};
use crate::model::{State, Symbol, Transitions};
use crate::views;
use crate::views::{Picture, hues};

const LENGTHS: Heading = Heading::new("lengths", "Lengths accepted");
const WORDS: Heading = Heading::new("words", "Words");

/// The transitions of so many letters are lit, since each edge that is drawn searches them.
const MOST_LIT: usize = 200;

pseudo_code!(mod line {
    MARK: "for each length n: mark the states that accept",
    MARK_CONTINUED: "        some word of exactly n letters",
    SPELL: "    spell the words of length n, always taking",
    SPELL_CONTINUED: "        the first letter that leads to a mark",
    STOP: "stop with enough words, or an empty column",
});

impl Listing<'_> {
    /// That of the newest column.
    fn length(&self) -> usize {
        self.columns.len().saturating_sub(1)
    }

    fn tell_column(&self) -> Sentence {
        let length = self.length();
        let marked = hues::states(self.automaton, self.sets.members(self.columns[length]));
        let marks = if length == 0 {
            say!("The empty word is accepted from {marked}.", marked)
        } else {
            say!(
                "Column {length} marks the states with a transition to a mark of column {previous}: \
                 {marked}.",
                previous = length - 1,
                length,
                marked
            )
        };
        marks.then(if self.automaton.initial.iter().any(|&q| self.can_finish(q, length)) {
            say!("An initial state is marked, so the language has a word of this length.")
        } else {
            say!("No initial state is marked, so no word of the language has this length.")
        })
    }

    fn tell_word(&self) -> Sentence {
        let length = self.length();
        let newest = self.words.len() - 1;
        let word = self.automaton.alphabet.say_word(&self.words[newest]);
        if length == 0 {
            say!("The only word of length 0 is {word}.", word)
        } else if newest == 0 || self.words[newest - 1].len() < length {
            say!(
                "The first word of length {length} is {word}: each letter is the first that leads to a \
                 state marked for the letters left.",
                length,
                word
            )
        } else {
            say!(
                "Letter {position} is the last that can be swapped for a later one and still lead to a \
                 mark. The rest is again as early as possible: {word}.",
                position = self.shared + 1,
                word
            )
        }
    }

    fn tell_end(&self) -> Sentence {
        let count = self.words.len();
        if count == self.wanted {
            say!("The list has {count} {count:word|words}, as asked.", count)
        } else if count == 0 {
            say!("No final state can be reached, so the language has no word.")
        } else {
            say!(
                "No reachable state accepts a word of {length} {length:letter|letters}, nor then a longer \
                 one: the language has just {count} {count:word|words}.",
                length = self.columns.len(),
                count
            )
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let length = self.length();
        let alphabet = &self.automaton.alphabet;
        match (event, &self.words[..]) {
            (Event::Length, _) if length > 0 => {
                let question =
                    say!("From which reachable states is some word of length {length} accepted?", length);
                let hint = say!("From such a state, one letter leads to a mark of the column before.");
                let marked = hues::set(self.automaton, self.sets.members(self.columns[length]));
                scene.ask(question, marked).hint(hint);
            }
            (Event::Word, [.., before, word]) if before.len() == length => {
                let question = say!(
                    "Which word of the language comes next after {before}, in alphabet order?",
                    before = alphabet.say_word(before)
                );
                let hint = say!(
                    "Swap the last letter that you can for a later one, then finish as early as possible."
                );
                scene.ask(question, alphabet.say_word(word)).hint(hint);
            }
            (Event::Word, [.., word]) if length > 0 => {
                let question =
                    say!("Which accepted word of length {length} comes first in alphabet order?", length);
                let hint =
                    say!("Always take the first letter that leads to a state marked for the letters left.");
                scene.ask(question, alphabet.say_word(word)).hint(hint);
            }
            _ => {}
        }
    }

    fn explain(&self, q: State, length: usize) -> Sentence {
        let state = hues::state(self.automaton, q);
        if self.can_finish(q, length) {
            say!("Some word of length {length} is accepted from {state}.", length, state)
        } else {
            say!("No word of length {length} is accepted from {state}.", length, state)
        }
    }

    /// Whether an accepting run on the newest word is in `q` after `read` letters.
    fn is_on_path(&self, q: State, read: usize) -> bool {
        self.path.get(read).is_some_and(|states| states.contains(&q))
    }

    /// Whether such a run takes this transition.
    fn is_taken(&self, p: State, a: Symbol, q: State) -> bool {
        let Some(word) = self.words.last() else { return false };
        (0..word.len().min(MOST_LIT))
            .any(|read| word[read] == a && self.is_on_path(p, read) && self.is_on_path(q, read + 1))
    }

    fn draw_lengths(&self, event: Event, scene: &mut Scene) {
        let automaton = self.automaton;
        let role = |q, length| match event {
            Event::Length => Role::New.when(length == self.length()),
            Event::Word => Role::Used.when(self.is_on_path(q, self.length() - length)),
            Event::Done => Role::Plain,
        };
        scene
            .table(LENGTHS, (automaton.len(), self.columns.len()), (0, self.length()))
            .lead()
            .note("● a word of that length is accepted from there")
            .head(cell)
            .margin(|q| if automaton.is_initial(q) { "→" } else { "" }.into())
            .stub(|q| cell(automaton.name(q)).group(q))
            .cells(|q, length| match role(q, length) {
                _ if !self.can_finish(q, length) => faint("·"),
                Role::Plain => cell("●").group(q),
                lit => cell("●").role(lit),
            })
            .explain(|q, length| self.explain(q, length));
    }
}

impl Show for Listing<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Length => (line::MARK, self.tell_column()),
            Event::Word => (line::SPELL, self.tell_word()),
            Event::Done => (line::STOP, self.tell_end()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| {
            notes.keep(LENGTHS);
            notes.result(WORDS);
        });
        self.ask(event, scene);
        self.draw_lengths(event, scene);
        Picture::of(self.automaton)
            .groups(Some)
            .edges(|p, a, q| Role::Used.when(event == Event::Word && self.is_taken(p, a, q)))
            .diagram(scene, views::AUTOMATON)
            .rank(Rank::Main);
        let newest = self.words.len().saturating_sub(1);
        let word_line = |index: usize| {
            let role = Role::New.when(event == Event::Word && index == newest);
            vec![cell(self.automaton.alphabet.show(&self.words[index])).role(role)]
        };
        scene.list(WORDS, self.words.len(), newest, word_line).rank(Rank::Main);
        scene.counter("words", self.words.len());
    }
}
