//! What the end of a game shows, and how much of that rests on a bounded search.

use std::collections::BTreeMap;

use serde::Serialize;

use super::languages::Truth;
use super::lemma::Lemma;
use super::strategy::Fate;
use super::{Ending, Game, Player};
use crate::engine::{Sentence, Value, say};
use crate::job::Outcome;

#[derive(Serialize)]
struct Fields {
    bound: usize,
    word: Option<String>,
    /// x, y and z, or u, v, w, x and y.
    #[serde(flatten)]
    parts: BTreeMap<&'static str, Option<String>>,
    exponent: Option<usize>,
    pumped: Option<String>,
    winner: Option<Player>,
    lemma: Lemma,
    cuts: Vec<usize>,
    every_split_fails: bool,
    bounded: bool,
    largest_exponent: usize,
    words_tried: usize,
}

impl Game<'_> {
    fn has_case(&self, fate: Fate) -> bool {
        self.cases.iter().any(|case| case.fate == fate)
    }

    fn every_split_fails(&self) -> bool {
        !self.cases.is_empty() && self.cases.iter().all(|case| case.fate.escape().is_some())
    }

    /// With no word to play the defender wins, if it is certain that L has none.
    pub(super) fn winner(&self) -> Option<Player> {
        match &self.ending {
            Some(ending) => ending.winner,
            None => self.referee.language.context_free_grammar().map(|_| Player::Defender),
        }
    }

    /// Whether the last sentence says something that only a bounded search supports.
    pub(super) fn is_bounded(&self) -> bool {
        let Some(winner) = self.winner() else { return true };
        let Some(played) = self.played else { return false };
        let is_sure_to_hold = self.referee.tries_every_exponent();
        match winner {
            Player::Attacker => !self.every_split_fails() && !is_sure_to_hold,
            Player::Defender if played.fate.escape().is_some() => false,
            Player::Defender if self.search.winning.is_some() => !is_sure_to_hold,
            Player::Defender => !self.referee.is_safe_bound(self.bound),
        }
    }

    fn say_class(&self) -> Value {
        Value::text(self.lemma().class())
    }

    /// Beating one bound proves nothing, unless L is known to have a winning word for each.
    fn tell_reach_of_win(&self) -> Sentence {
        let bound = self.bound;
        match self.referee.language.truth(self.lemma()) {
            Some(Truth::RefutedBy(weakest)) if weakest <= self.lemma() => Sentence::default(),
            Some(Truth::InClass) => {
                say!("But L is {class}, so N = {bound} was just too small.", class = self.say_class(), bound)
            }
            _ => say!("That beats only N = {bound}, and a proof must beat every N.", bound),
        }
    }

    fn tell_exponents_tried(&self) -> Sentence {
        if !self.is_bounded() {
            return Sentence::default();
        }
        let largest = self.referee.language.largest_exponent();
        say!("That a split holds rests on a bounded search, of i up to {largest}.", largest)
    }

    fn tell_attackers_win(&self, i: usize, pumped: Value) -> Sentence {
        if self.every_split_fails() {
            say!(
                "With i = {i}, the word is {pumped}, which is not in L: the attacker wins. No other split \
                 would have held.",
                i,
                pumped
            )
            .then(self.tell_reach_of_win())
        } else if self.has_case(Fate::Holds) {
            say!(
                "With i = {i}, the word is {pumped}, which is not in L: the attacker wins, though another \
                 split would have held.",
                i,
                pumped
            )
            .then(self.tell_exponents_tried())
        } else {
            say!(
                "With i = {i}, the word is {pumped}, which is not in L: the attacker wins. A bounded search \
                 could not tell whether another split would have held.",
                i,
                pumped
            )
        }
    }

    fn tell_truth(&self) -> Sentence {
        let class = self.say_class();
        match self.referee.language.truth(self.lemma()) {
            Some(Truth::InClass) => say!("L is {class}, though no game can prove it.", class),
            Some(Truth::RefutedBy(weakest)) if weakest > self.lemma() => say!(
                "Yet L is not {class}: the lemma “{lemma}” shows it.",
                class,
                lemma = Value::text(weakest.name())
            ),
            Some(Truth::RefutedBy(_)) => say!("Yet L is not {class}: a longer word would win.", class),
            Some(Truth::Pumps) => say!("Yet L is not {class}: the lemma has no converse.", class),
            None => say!("That does not make L {class}.", class),
        }
    }

    /// For an attacker who had no winning exponent.
    fn tell_better_attack(&self) -> Sentence {
        match (&self.search.winning, self.referee.language.states()) {
            (Some(winning), _) => say!(
                "That proves nothing about L: {winning} was the word to play.",
                winning = Value::word(self.spell_marked(&winning.word, &winning.cuts))
            )
            .then(self.tell_exponents_tried()),
            (None, Some(states)) if !self.is_bounded() => say!(
                "No word does better, since L has an automaton with {states} {states:state|states}.",
                states
            ),
            (None, _) => say!(
                "A bounded search, of {words} {words:word|words} and i up to {largest}, finds no sure win.",
                words = self.search.tried,
                largest = self.referee.language.largest_exponent()
            )
            .then(self.tell_truth()),
        }
    }

    fn tell_ending(&self, ending: &Ending) -> Sentence {
        let i = ending.exponent;
        let pumped = self.say(&ending.pumped);
        match (ending.winner, self.played.and_then(|case| case.fate.escape())) {
            (Some(Player::Attacker), _) => self.tell_attackers_win(i, pumped),
            (Some(Player::Defender), Some(better)) => say!(
                "With i = {i}, the word is {pumped}, which is in L: the defender wins, though i = {better} \
                 would have won.",
                i,
                pumped,
                better
            ),
            (Some(Player::Defender), None) => {
                say!("With i = {i}, the word is {pumped}, which is in L: the defender wins.", i, pumped)
                    .then(self.tell_better_attack())
            }
            (None, _) => say!(
                "With i = {i}, the word is {pumped}. A bounded search could not tell whether it is in L, so \
                 the game is undecided.",
                i,
                pumped
            ),
        }
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let bound = self.bound;
        match &self.ending {
            Some(ending) => self.tell_ending(ending),
            None if self.is_bounded() => say!(
                "A bounded search finds no word of L with {bound} letters or more, so the game is undecided. \
                 If you know one, give it as --own-word.",
                bound
            ),
            None => say!(
                "L has no word of {bound} letters or more, so the attacker cannot move, and the defender \
                 wins. L is finite, and so regular.",
                bound
            ),
        }
    }

    pub(super) fn outcome(&self) -> Outcome {
        let language = &self.referee.language;
        let word = &self.attack.word;
        let pieces = self.played.into_iter().flat_map(|case| case.split.pieces());
        let mut factors = pieces.map(|piece| language.alphabet.spell(&word[piece.indexes]));
        let fields = Fields {
            bound: self.bound,
            word: self.played.map(|_| language.alphabet.spell(word)),
            parts: self.lemma().parts().iter().map(|part| (part.name, factors.next())).collect(),
            exponent: self.ending.as_ref().map(|ending| ending.exponent),
            pumped: self.ending.as_ref().map(|ending| language.alphabet.spell(&ending.pumped)),
            winner: self.winner(),
            lemma: self.lemma(),
            cuts: self.attack.cuts.clone(),
            every_split_fails: self.every_split_fails(),
            bounded: self.is_bounded(),
            largest_exponent: language.largest_exponent(),
            words_tried: self.search.tried,
        };
        let outcome = Outcome::stating(self.tell_result(), fields);
        if self.winner().is_some() { outcome } else { outcome.holds(None) }
    }
}
