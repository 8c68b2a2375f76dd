//! Two factorisations one over the other, the words, and the remainders of each round.

use std::ops::Range;

use super::{Event, Factorisations, Remainder, Source, Test};
use crate::engine::{Cell, Heading, Line, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::model::prose;
use crate::views;
use crate::views::Labelled;

const FACTORISATIONS: Heading = Heading::new("factorisations", "Two factorisations");
const WORDS: Heading = Heading::new("words", "X");
const REMAINDERS: Heading = Heading::new("remainders", "Remainders");

const LONGEST_SHOWN: usize = 20;
const MOST_IN_A_ROUND: usize = 20;
/// A word has its hue and its name, and the list scrolls to it, only if it is among the first so many.
const MOST_SEARCHED: usize = 10_000;

pseudo_code!(mod line {
    FIRST: "U₁ ← what is left of a word after another that starts it",
    NEXT: "Uₙ₊₁ ← what is left of u after x, or of x after u  (u ∈ Uₙ, x ∈ X)",
    DONE: "X is a code if no Uₙ holds ε",
});

fn show(word: &str) -> String {
    prose::word(word, LONGEST_SHOWN)
}

fn say_word(word: &str) -> Value {
    Value::word(show(word))
}

fn say_product(words: &[&str]) -> Value {
    Value::joined(words.iter().map(|word| say_word(word)), "·")
}

/// What the picture and the list call the word of that number.
fn word_name(number: usize) -> String {
    format!("x{}", prose::subscript(number + 1))
}

/// A letter of a factorisation, with its word and the extent of that.
struct LaidLetter<'a> {
    letter: char,
    word: &'a str,
    extent: Range<usize>,
}

fn lay_out<'a>(words: &[&'a str]) -> Vec<LaidLetter<'a>> {
    let mut row = Vec::new();
    for word in words {
        let extent = row.len()..row.len() + word.chars().count();
        row.extend(word.chars().map(|letter| LaidLetter { letter, word, extent: extent.clone() }));
    }
    row
}

/// It has the hue of the bar of its word.
fn letter_cell(row: &[LaidLetter], bars: &[Labelled], at: usize) -> Cell {
    let group = bars.iter().find(|(extent, _)| extent.contains(&at)).and_then(|(_, name)| name.group);
    row.get(at).map(|laid| cell(prose::visible(laid.letter)).group(group)).unwrap_or_default()
}

impl<'a> Test<'a> {
    /// Its place in X, which is its group.
    fn number_of(&self, word: &str) -> Option<usize> {
        self.words.iter().take(MOST_SEARCHED).position(|known| known == word)
    }

    fn say_member(&self, word: &str) -> Value {
        say_word(word).group(self.number_of(word))
    }

    fn draw_factorisations(&self, pair: &Factorisations, scene: &mut Scene) {
        let ahead = lay_out(&pair.ahead);
        let behind = lay_out(&pair.behind);
        let focus = behind.len().saturating_sub(1);
        let words_of = |row: &[LaidLetter]| {
            views::spans_in_view(scene, row.len(), focus, |at| {
                let number = self.number_of(row[at].word);
                Some((row[at].extent.clone(), cell(number.map(word_name).unwrap_or_default()).group(number)))
            })
        };
        let words_ahead = words_of(&ahead);
        let words_behind = words_of(&behind);
        scene
            .strips(FACTORISATIONS, ahead.len().max(1), focus)
            .lead()
            .bars(faint("ahead"), words_ahead.clone())
            .strip("", |at| {
                letter_cell(&ahead, &words_ahead, at)
                    .role(Role::New.when((behind.len()..ahead.len()).contains(&at)))
            })
            .strip("", |at| letter_cell(&behind, &words_behind, at))
            .bars(faint("behind"), words_behind)
            .braces([(behind.len()..ahead.len(), cell("left over"))]);
    }

    fn say_set(&self) -> Value {
        Value::set(self.words.iter().map(|word| say_word(word)))
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "Two ways to cut one word into words of {set} must begin with two words of which one starts the \
             other.",
            set = self.say_set()
        )
    }

    fn tell_found(&self, remainder: Remainder, is_new: bool) -> (Line, Sentence) {
        let word = self.say_member(remainder.word);
        let rest = say_word(remainder.rest);
        match remainder.source {
            Source::Word(long) => {
                let long = self.say_member(long);
                let said = if is_new {
                    say!("{word} starts {long}: {rest} is left over.", word, long, rest)
                } else {
                    say!("{word} starts {long}: {rest} is left over, as it was before.", word, long, rest)
                };
                (line::FIRST, said)
            }
            Source::Remainder(index) => {
                let lead = say_word(self.remainders[index].rest);
                let said = if remainder.rest.is_empty() {
                    say!(
                        "One side is ahead by {lead}, and the other goes on with {word}: nothing is left, \
                         so both factorisations end together.",
                        lead,
                        word
                    )
                } else if is_new {
                    say!(
                        "One side is ahead by {lead}, and the other goes on with {word}: {rest} is left \
                         over.",
                        lead,
                        word,
                        rest
                    )
                } else {
                    say!(
                        "One side is ahead by {lead}, and the other goes on with {word}: {rest} is left \
                         over, as it was before.",
                        lead,
                        word,
                        rest
                    )
                };
                (line::NEXT, said)
            }
        }
    }

    fn tell_dead_end(&self, index: usize) -> Sentence {
        let rest = say_word(self.remainders[index].rest);
        say!("No word starts {rest} or starts with {rest}, so the side that is behind cannot go on.", rest)
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let set = self.say_set();
        match &self.witness {
            Some(Factorisations { ahead, behind }) => say!(
                "{set} is not a code: {word} is both {first} and {second}.",
                set,
                word = say_word(&ahead.concat()),
                first = say_product(ahead),
                second = say_product(behind)
            ),
            None if self.remainders.is_empty() => {
                say!("{set} is a code: none of its words starts another.", set)
            }
            None => say!(
                "{set} is a code: no new remainder arises, and ε is none of the {count}.",
                set,
                count = self.remainders.len()
            ),
        }
    }

    /// The two factorisations that led to a remainder.
    fn factorisations(&self, remainder: Remainder<'a>) -> Factorisations<'a> {
        let earlier = |later: &Remainder| match later.source {
            Source::Word(_) => None,
            Source::Remainder(index) => Some(self.remainders[index]),
        };
        let chain: Vec<_> = std::iter::successors(Some(remainder), earlier).collect();
        let mut pair = Factorisations::default();
        for link in chain.into_iter().rev() {
            match link.source {
                Source::Word(long) => pair = Factorisations::starting(long, link.word),
                Source::Remainder(index) => pair.lay(link.word, self.remainders[index].rest),
            }
        }
        pair
    }

    fn draw_words(&self, event: Event, scene: &mut Scene) {
        let is_used = |word: &str| {
            let Event::Found { remainder, .. } = event else { return false };
            remainder.word == word || remainder.source == Source::Word(word)
        };
        let used = self.words.iter().take(MOST_SEARCHED).position(|word| is_used(word));
        scene.list(WORDS, self.words.len(), used.unwrap_or(0), |index| {
            let word = &self.words[index];
            let entry = cell(show(word)).after(format!("{} = ", word_name(index)));
            vec![entry.role(Role::Used.when(is_used(word))).group(index)]
        });
    }

    fn remainder_role(&self, event: Event, index: usize) -> Role {
        let rest = self.remainders[index].rest;
        match event {
            Event::Found { remainder, is_new: true } if remainder.rest == rest => Role::New,
            Event::Found { remainder, .. } if remainder.source == Source::Remainder(index) => Role::Used,
            Event::DeadEnd(followed) if followed == index => Role::Used,
            _ => Role::Rejected.when(rest.is_empty()),
        }
    }

    fn draw_remainders(&self, event: Event, scene: &mut Scene) {
        let rounds = self.remainders.last().map_or(0, |last| last.round);
        let round_line = |row: usize| {
            let first = self.remainders.partition_point(|remainder| remainder.round <= row);
            let end = self.remainders.partition_point(|remainder| remainder.round <= row + 1);
            let mut cells = vec![faint(format!("U{}", prose::subscript(row + 1)))];
            for index in (first..end).take(MOST_IN_A_ROUND) {
                cells.push(cell(" "));
                cells.push(cell(show(self.remainders[index].rest)).role(self.remainder_role(event, index)));
            }
            cells
        };
        scene.list(REMAINDERS, rounds, rounds.saturating_sub(1), round_line).note("each only once");
    }
}

impl<'a> Show for Test<'a> {
    type Event = Event<'a>;

    fn tell(&self, event: Event<'a>) -> (Line, Sentence) {
        match event {
            Event::Start => (line::FIRST, self.tell_start()),
            Event::Found { remainder, is_new } => self.tell_found(remainder, is_new),
            Event::DeadEnd(index) => (line::NEXT, self.tell_dead_end(index)),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event<'a>, scene: &mut Scene) {
        let pair = match event {
            Event::Found { remainder, .. } => self.factorisations(remainder),
            Event::DeadEnd(index) => self.factorisations(self.remainders[index]),
            Event::Start | Event::Done => self.witness.clone().unwrap_or_default(),
        };
        self.draw_factorisations(&pair, scene);
        self.draw_words(event, scene);
        self.draw_remainders(event, scene);
        scene.verdict(self.witness.is_none());
    }
}
