//! What each move of the game says.

use super::{Event, Game, Move, Part, Player, Split, escapes, parts, wins_surely};
use crate::engine::{Cell, Line, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::prose;

const LONGEST_WORD_SAID: usize = 44;

pseudo_code!(mod line {
    BOUND: "the defender names a bound N",
    WORD: "the attacker picks a word of L with N letters or more",
    SPLIT: "the defender splits it as xyz, y ≠ ε, |xy| ≤ N",
    EXPONENT: "the attacker picks i, and wins if xyⁱz is not in L",
});

// How the list of moves and the menu write a move.

pub(super) fn bound_cell(bound: usize) -> Cell {
    cell(bound).after("N = ")
}

pub(super) fn split_cell(word: &str, split: Split) -> Cell {
    let [x, y, z] = parts(word, split).map(prose::or_epsilon);
    cell(z).after(format!("x = {x}, y = {y}, z = "))
}

pub(super) fn exponent_cell(exponent: usize) -> Cell {
    cell(exponent).after("i = ")
}

impl Move {
    fn line(self) -> Line {
        match self {
            Self::Bound => line::BOUND,
            Self::Word => line::WORD,
            Self::Split => line::SPLIT,
            Self::Exponent => line::EXPONENT,
        }
    }
}

impl Game {
    /// 0 until it is named.
    pub(super) fn bound(&self) -> usize {
        self.bound.unwrap_or(0)
    }

    /// Empty until it is picked.
    pub(super) fn word(&self) -> &str {
        self.word.as_deref().unwrap_or_default()
    }

    fn chosen_split(&self) -> Split {
        self.split.expect("the split is told only once it is made")
    }

    fn tell_start(&self) -> Sentence {
        let side = match self.user {
            Player::Attacker => say!("You attack."),
            Player::Defender => say!("You defend."),
        };
        say!(
            "L is {language}. If it were regular, the defender could always win; so a sure way to win for \
             the attacker proves that it is not.",
            language = Value::text(self.language.definition())
        )
        .then(side)
    }

    fn tell_turn(&self, turn: Move) -> Sentence {
        let bound = self.bound();
        match turn {
            Move::Bound => say!("Your move: claim that L has an automaton with N states. Which N?"),
            Move::Word => say!(
                "Your move: y will be within the first {bound} letters of your word. Pick or type one: \
                 which is spoilt by any change there?",
                bound
            ),
            Move::Split => say!(
                "Your move: which part of the first {bound} letters of {word} can be repeated or dropped \
                 without leaving L?",
                bound,
                word = Value::word(self.word())
            ),
            Move::Exponent => say!("Your move: how many copies of y take the word out of L?"),
        }
    }

    fn tell_bound(&self) -> Sentence {
        let bound = self.bound();
        match self.user {
            Player::Defender => say!(
                "You choose N = {bound}: an automaton with {bound} states would repeat one within the first \
                 {bound} letters of a long word.",
                bound
            ),
            Player::Attacker => say!(
                "The defender chooses N = {bound}: an automaton with {bound} states would repeat one within \
                 the first {bound} letters of a long word.",
                bound
            ),
        }
    }

    fn tell_word(&self) -> Sentence {
        let word = Value::word(self.word());
        let length = self.word().len();
        let choice = match self.user {
            Player::Attacker => {
                say!("You choose {word}, which is in L and has {length} letters.", word, length)
            }
            Player::Defender => {
                say!("The attacker chooses {word}, which is in L and has {length} letters.", word, length)
            }
        };
        choice.then(say!("The cycle must lie within the first {bound}.", bound = self.bound()))
    }

    fn tell_split(&self) -> Sentence {
        let word = self.word();
        let [x, y, z] = Part::ALL.map(|part| {
            let letters = &word[self.chosen_split().range(part, word.len())];
            Value::word(prose::or_epsilon(letters)).group(part.group())
        });
        match self.user {
            Player::Defender => say!(
                "You choose x = {x}, y = {y}, z = {z}: the claim is that y is a cycle of the automaton.",
                x,
                y,
                z
            ),
            Player::Attacker => say!(
                "The defender chooses x = {x}, y = {y}, z = {z}: the claim is that y is a cycle of the \
                 automaton.",
                x,
                y,
                z
            ),
        }
    }

    fn tell_result(&self) -> Sentence {
        let i = self.exponent.unwrap_or(0);
        let pumped = self.pumped_word().unwrap_or_default();
        let pumped = Value::word(prose::clipped(prose::or_epsilon(&pumped), LONGEST_WORD_SAID));
        match (self.winner(), escapes(self.language, self.word(), self.chosen_split()).next()) {
            (Player::Attacker, _) if wins_surely(self.language, self.word(), self.bound()) => say!(
                "With i = {i}, the word is {pumped}, which is not in L: the attacker wins. No other split \
                 would have held.",
                i,
                pumped
            ),
            (Player::Attacker, _) => say!(
                "With i = {i}, the word is {pumped}, which is not in L: the attacker wins, though another \
                 split would have held.",
                i,
                pumped
            ),
            (Player::Defender, Some(better)) => say!(
                "With i = {i}, the word is {pumped}, which is in L: the defender wins, though i = {better} \
                 would have won.",
                i,
                pumped,
                better
            ),
            (Player::Defender, None) => say!(
                "With i = {i}, the word is {pumped}, which is in L: the defender wins. That proves nothing \
                 about L: {winning} was the word to play.",
                i,
                pumped,
                winning = Value::word(self.language.winning_word(self.bound()))
            ),
        }
    }
}

impl Show for Game {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::BOUND, self.tell_start()),
            Event::Ask { turn, .. } => (turn.line(), self.tell_turn(turn)),
            Event::Played(Move::Bound) => (line::BOUND, self.tell_bound()),
            Event::Played(Move::Word) => (line::WORD, self.tell_word()),
            Event::Played(Move::Split) => (line::SPLIT, self.tell_split()),
            Event::Played(Move::Exponent) => (line::EXPONENT, self.tell_result()),
        }
    }

    fn takes_typed_word(&self, event: Event) -> bool {
        matches!(event, Event::Ask { turn: Move::Word, .. })
    }

    fn option(&self, event: Event) -> String {
        if let Event::Ask { offer, .. } = event { self.offers[offer].clone() } else { String::new() }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        self.draw_board(scene);
        self.draw_moves(event, scene);
        if event == Event::Played(Move::Exponent) {
            self.draw_splits(scene);
            scene.verdict(self.winner() == self.user);
        }
    }
}
