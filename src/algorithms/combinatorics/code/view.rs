//! Two factorisations one over the other, the words, and the remainders of each round.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

use super::{Event, Factorisations, Remainder, Source, Test, overhang, prefix_pairs};
use crate::engine::{
    Cell, Heading, Line, PaneBuilder, Role, Scene, Sentence, Show, Value, cell, mark, pseudo_code, relation,
    say, sign,
};
use crate::model::{graphemes, prose};
use crate::views;
use crate::views::Labelled;

const FACTORISATIONS: Heading = Heading::new("factorisations", "Two factorisations");
const ALIGNED: Heading = Heading::new("aligned", "Which word starts another?");
const WORDS: Heading = Heading::new("words", "X");
const REMAINDERS: Heading = Heading::new("remainders", "Remainders");

/// The name of a word of X, before its number.
const NAME: char = 'x';
const LONGEST_SHOWN: usize = 20;
const MOST_ALIGNED: usize = 10;
const MOST_IN_A_ROUND: usize = 20;
/// A word has its hue and its name, and the list scrolls to it, only if it is among the first so many.
const MOST_SEARCHED: usize = 10_000;
/// A question goes through all the words, so there is none about more.
const MOST_ASKED: usize = 50;

pseudo_code!(mod line {
    FIRST: "U₁ ← what one word of X has over another",
    NEXT: "Uₙ₊₁ ← the same, between Uₙ and X",
    DONE: "X is a code if no Uₙ holds ε",
});

pub(super) fn show(word: &str) -> String {
    prose::word(word, LONGEST_SHOWN)
}

pub(super) fn say_word(word: &str) -> Value {
    Value::word(show(word))
}

fn say_remainders<'a>(remainders: impl Iterator<Item = &'a str>) -> Value {
    Value::set(remainders.collect::<BTreeSet<_>>().into_iter().map(say_word))
}

fn say_product(words: &[&str]) -> Value {
    Value::joined(words.iter().map(|word| say_word(word)), "·")
}

/// What the picture and the list call the word of that number.
pub(super) fn word_name(name: char, number: usize) -> String {
    format!("{name}{}", prose::subscript(number + 1))
}

/// A letter of a factorisation, with its word and the extent of that.
struct LaidLetter<'a> {
    letter: &'a str,
    word: &'a str,
    extent: Range<usize>,
}

fn lay_out<'a>(words: &[&'a str]) -> Vec<LaidLetter<'a>> {
    let mut row = Vec::new();
    for word in words {
        let extent = row.len()..row.len() + graphemes::count(word);
        row.extend(graphemes::of(word).map(|letter| LaidLetter { letter, word, extent: extent.clone() }));
    }
    row
}

/// It has the hue of the brace of its word.
fn letter_cell(row: &[LaidLetter], braces: &[Labelled], at: usize) -> Cell {
    let group = braces.iter().find(|(extent, _)| extent.contains(&at)).and_then(|(_, name)| name.group);
    row.get(at).map_or(mark("·"), |laid| cell(prose::visible(laid.letter)).group(group))
}

/// Its place among the words, which is its group.
fn number_in(words: &[String], word: &str) -> Option<usize> {
    words.iter().take(MOST_SEARCHED).position(|known| known == word)
}

/// Each side keeps its row whichever is ahead: the upper is the one that starts with the longer word.
/// A word that is among `words` has its hue, and its number after `name`.
pub(super) fn draw_factorisations<'s>(
    scene: &'s mut Scene,
    pair: &Factorisations,
    words: &[String],
    name: char,
) -> PaneBuilder<'s> {
    let mut sides = [&pair.ahead, &pair.behind];
    sides.sort_by_key(|words| Reverse(words.first().map(|word| word.len())));
    let rows = sides.map(|words| lay_out(words));
    let left_over = rows[0].len().min(rows[1].len())..rows[0].len().max(rows[1].len());
    let focus = left_over.start.saturating_sub(1);
    let braces = rows.each_ref().map(|row| {
        views::spans_in_view(scene, row.len(), focus, |at| {
            let number = number_in(words, row[at].word);
            let label = number.map(|number| word_name(name, number)).unwrap_or_default();
            Some((row[at].extent.clone(), cell(label).group(number)))
        })
    });
    let mut pane = scene.strips(FACTORISATIONS, left_over.end.max(1), focus);
    for (row, braces) in rows.iter().zip(braces) {
        let letter = |at| {
            letter_cell(row, &braces, at).role(Role::New.when(at < row.len() && left_over.contains(&at)))
        };
        pane = pane.strip("", letter).braces(braces.clone());
    }
    pane.braces([(left_over, cell("left over").role(Role::Used))])
}

impl<'a> Test<'a> {
    fn say_member(&self, word: &str) -> Value {
        say_word(word).group(number_in(self.words, word))
    }

    /// The first words, one under the other, so that one that starts another is seen to.
    fn draw_aligned(&self, scene: &mut Scene) {
        let words = &self.words[..self.words.len().min(MOST_ALIGNED)];
        let longest = words.iter().map(|word| graphemes::count(word)).max().unwrap_or(0);
        let mut pane = scene.strips(ALIGNED, longest.max(1), 0).lead();
        for (number, word) in words.iter().enumerate() {
            let letter = |at| match graphemes::of(prose::or_epsilon(word)).nth(at) {
                Some(letter) => cell(prose::visible(letter)).group(number),
                None => Cell::default(),
            };
            pane = pane.strip(&word_name(NAME, number), letter);
        }
    }

    fn say_set(&self) -> Value {
        Value::set(self.words.iter().map(|word| say_word(word)))
    }

    fn tell_start(&self) -> Sentence {
        if self.words.first().is_some_and(String::is_empty) {
            return say!(
                "{set} holds ε, which can be put anywhere in a product without changing it.",
                set = self.say_set()
            );
        }
        say!(
            "Two ways to cut one word into words of {set} must begin with two words of which one starts the \
             other.",
            set = self.say_set()
        )
    }

    fn tell_found(&self, remainder: Remainder) -> (Line, Sentence) {
        let word = self.say_member(remainder.word);
        let rest = say_word(remainder.rest);
        match remainder.source {
            Source::Word(long) => {
                let long = self.say_member(long);
                (line::FIRST, say!("{word} starts {long}: {rest} is left over.", word, long, rest))
            }
            Source::Remainder(index) => {
                let lead = say_word(self.remainders[index].rest);
                let overtakes = remainder.word.len() > self.remainders[index].rest.len();
                let said = if remainder.rest.is_empty() {
                    say!(
                        "One side is ahead by {lead}, and the other goes on with {word}: nothing is left, \
                         so both factorisations end together.",
                        lead,
                        word
                    )
                } else if overtakes {
                    say!(
                        "One side is ahead by {lead}. The other overtakes it with {word}, and {rest} is \
                         left over.",
                        lead,
                        word,
                        rest
                    )
                } else {
                    say!(
                        "One side is ahead by {lead}. The other gains on it with {word}, and {rest} is left \
                         over.",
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
                "{set} is a code: only {remainders} can be left over, never ε, so two factorisations never \
                 end together.",
                set,
                remainders = Value::list(self.remainders.iter().map(|remainder| say_word(remainder.rest)))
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
            let entry = cell(show(word)).right_of(word_name(NAME, index), " = ");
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
            let mut cells = vec![relation(" =").after(format!("U{}", prose::subscript(row + 1)))];
            for index in (first..end).take(MOST_IN_A_ROUND) {
                cells.push(sign(if index == first { " " } else { ", " }));
                cells.push(cell(show(self.remainders[index].rest)).role(self.remainder_role(event, index)));
            }
            cells
        };
        scene.list(REMAINDERS, rounds, rounds.saturating_sub(1), round_line).note("each only once");
    }

    fn ask_what_follows(&self, index: usize, scene: &mut Scene) {
        let rest = self.remainders[index].rest;
        let question = say!(
            "One side is ahead by {rest}. What can be left over after one more word of X? Give a set, or \
             none.",
            rest = say_word(rest)
        );
        scene.ask(question, say_remainders(self.words.iter().filter_map(|word| overhang(rest, word)))).hint(
            say!(
                "Take each word of X that starts the lead or starts with it, and cut the shorter off the \
                 longer."
            ),
        );
    }

    /// Asks about all that a remainder gives, before the first of it.
    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Done => scene
                .ask_whether(say!("Is {set} a code?", set = self.say_set()), self.witness.is_none())
                .hint(say!("It is unless two different factorisations can end together, with ε left over.")),
            _ if self.words.len() > MOST_ASKED => {}
            Event::Found { remainder: Remainder { source: Source::Word(_), .. }, is_new: true }
                if self.remainders.len() == 1 =>
            {
                let first = prefix_pairs(self.words).map(|pair| &pair.long[pair.short.len()..]);
                scene
                    .ask(
                        say!("For X = {set}, what is U₁? Give a set of words.", set = self.say_set()),
                        say_remainders(first),
                    )
                    .hint(say!("Wherever one word of X starts another, cut it off and keep what is left."));
            }
            Event::Found { remainder: Remainder { source: Source::Remainder(index), word, .. }, .. } => {
                let rest = self.remainders[index].rest;
                if self
                    .words
                    .iter()
                    .find(|word| overhang(rest, word).is_some())
                    .is_some_and(|first| first == word)
                {
                    self.ask_what_follows(index, scene);
                }
            }
            Event::DeadEnd(index) => self.ask_what_follows(index, scene),
            Event::Start | Event::Found { .. } => {}
        }
    }
}

impl<'a> Show for Test<'a> {
    type Event = Event<'a>;

    fn tell(&self, event: Event<'a>) -> (Line, Sentence) {
        match event {
            Event::Start => (line::FIRST, self.tell_start()),
            Event::Found { remainder, is_new: true } => self.tell_found(remainder),
            Event::Found { remainder, is_new: false } => {
                let (line, said) = self.tell_found(remainder);
                (line, said.then(say!("That remainder is known already.")))
            }
            Event::DeadEnd(index) => (line::NEXT, self.tell_dead_end(index)),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event<'a>, scene: &mut Scene) {
        self.ask(event, scene);
        let pair = match event {
            Event::Found { remainder, .. } => Some(self.factorisations(remainder)),
            Event::DeadEnd(index) => Some(self.factorisations(self.remainders[index])),
            Event::Start | Event::Done => self.witness.clone(),
        };
        match pair {
            Some(pair) => {
                draw_factorisations(scene, &pair, self.words, NAME).lead();
            }
            None => self.draw_aligned(scene),
        }
        self.draw_words(event, scene);
        self.draw_remainders(event, scene);
        scene.verdict(self.witness.is_none());
    }
}
