//! The pumping lemma as a game (after Amarilli 2.6–2.7). The defender claims that a language is
//! regular and plays the lemma's "there is"; the attacker plays its "for all". The program plays
//! the other side perfectly, by trying every reply.

mod board;
mod languages;
mod questions;
#[cfg(test)]
mod tests;
mod view;

use languages::Language;
use serde::Serialize;

use super::split::{Part, Split};
use crate::engine::{Cell, Show, Trace, cell};
use crate::job::options::PLAYED_WORD;
use crate::job::{Chapter, Choice, Controls, Entry, Job, Opt, Outcome};
use crate::model::{Alphabet, Error, Result, prose};

pub const ENTRY: Entry = Entry {
    name: "pumping-game",
    title: "The pumping game",
    chapter: Chapter::Pumping,
    summary: "Prove a language not regular, or try to defend it",
    keywords: "jeu lemme de pompage non reconnaissable non régulier adversaire palindromes carrés",
    options: &[LANGUAGE.spec, SIDE.spec, PLAYED_WORD.spec],
    examples: &["game-anbn", "game-palindromes", "game-ww", "game-squares"],
    controls: Controls::Game,
    run,
    ..Entry::ON_OPTIONS
};

const LANGUAGE: Opt<Language> = Opt::choice("language", "anbn, palindromes, ww or squares").or("anbn");
const SIDE: Opt<Player> = Opt::choice("side", "Your side: attacker or defender").or("attacker");

/// The bounds that the defender may name, and the one that the program does.
const BOUNDS: [usize; 5] = [2, 3, 4, 5, 6];
const USUAL_BOUND: usize = 4;
/// The attacker picks an exponent below this.
const EXPONENTS: usize = 5;
/// For an attacker who has no winning one.
const USUAL_EXPONENT: usize = 2;
const LONGEST_WORD: usize = 200;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Player {
    Attacker,
    Defender,
}

impl Choice for Player {
    const NAMED: &[(&str, Self)] = &[("attacker", Self::Attacker), ("defender", Self::Defender)];
}

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Bound,
    Word,
    Split,
    Exponent,
}

impl Move {
    const ALL: [Self; 4] = [Self::Bound, Self::Word, Self::Split, Self::Exponent];

    fn player(self) -> Player {
        match self {
            Self::Bound | Self::Split => Player::Defender,
            Self::Word | Self::Exponent => Player::Attacker,
        }
    }
}

struct Game {
    language: Language,
    user: Player,
    /// The moves made so far.
    bound: Option<usize>,
    word: Option<String>,
    split: Option<Split>,
    exponent: Option<usize>,
    /// How the menu names each way to make the next move.
    offers: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// The user is to move, and might take this offer.
    Ask {
        turn: Move,
        offer: usize,
    },
    /// The last move ends the game.
    Played(Move),
}

#[derive(Serialize)]
struct Fields {
    bound: usize,
    word: String,
    x: String,
    y: String,
    z: String,
    exponent: usize,
    pumped: String,
    winner: Player,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let language = job.get(LANGUAGE);
    let users_word = read_users_word(job, language, trace)?;
    play(language, job.get(SIDE), users_word, trace)
}

fn read_users_word(job: &Job, language: Language, trace: &mut Trace) -> Result<Option<String>> {
    let typed =
        job.read(PLAYED_WORD, &Alphabet::default(), trace, |reader, typed| reader.of_characters(typed))?;
    let word = typed.trim();
    if word.is_empty() {
        return Ok(None);
    }
    let is_member = word.bytes().all(|letter| matches!(letter, b'a' | b'b')) && language.contains(word);
    if !is_member || !(USUAL_BOUND..=LONGEST_WORD).contains(&word.len()) {
        return Err(Error::bad(format!("`{}` cannot be played", prose::clipped(word, 30)))
            .cure(format!("play a word of L with {USUAL_BOUND} to {LONGEST_WORD} letters")));
    }
    Ok(Some(word.to_owned()))
}

/// All those with y ≠ ε and |xy| ≤ `bound`.
fn splits(bound: usize) -> Vec<Split> {
    (0..bound).flat_map(|start| (start + 1..=bound).map(move |end| Split { start, end })).collect()
}

fn parts(word: &str, split: Split) -> [&str; 3] {
    Part::ALL.map(|part| &word[split.range(part, word.len())])
}

fn pumped(word: &str, split: Split, exponent: usize) -> String {
    let [x, y, z] = parts(word, split);
    [x, &y.repeat(exponent), z].concat()
}

/// The exponents that lead out of the language.
fn escapes(language: Language, word: &str, split: Split) -> impl Iterator<Item = usize> {
    (0..EXPONENTS).filter(move |&exponent| !language.contains(&pumped(word, split, exponent)))
}

/// Whether the attacker has a winning reply to every split.
fn wins_surely(language: Language, word: &str, bound: usize) -> bool {
    splits(bound).into_iter().all(|split| escapes(language, word, split).next().is_some())
}

fn play(language: Language, user: Player, users_word: Option<String>, trace: &mut Trace) -> Result<Outcome> {
    let mut game =
        Game { language, user, bound: None, word: None, split: None, exponent: None, offers: Vec::new() };
    trace.step(Event::Start, &game)?;
    let bound = game.name_bound(trace)?;
    let word = game.pick_word(bound, users_word.filter(|_| user == Player::Attacker), trace)?;
    let split = game.split_word(bound, &word, trace)?;
    let exponent = game.pick_exponent(&word, split, trace)?;

    let [x, y, z] = parts(&word, split).map(str::to_owned);
    let pumped = pumped(&word, split, exponent);
    let (_, conclusion) = game.tell(Event::Played(Move::Exponent));
    Ok(Outcome::stating(conclusion, Fields { bound, word, x, y, z, exponent, pumped, winner: game.winner() }))
}

impl Game {
    fn name_bound(&mut self, trace: &mut Trace) -> Result<usize> {
        let usual = BOUNDS.iter().position(|&bound| bound == USUAL_BOUND).unwrap_or(0);
        let bound = BOUNDS[self.choose(Move::Bound, BOUNDS.map(view::bound_cell), usual, trace)?];
        self.bound = Some(bound);
        trace.step(Event::Played(Move::Bound), self)?;
        Ok(bound)
    }

    fn pick_word(&mut self, bound: usize, users_word: Option<String>, trace: &mut Trace) -> Result<String> {
        let favourite = users_word.clone().unwrap_or_else(|| self.language.winning_word(bound));
        let words: Vec<String> = users_word.into_iter().chain(self.language.words(bound)).collect();
        let best = words.iter().position(|word| *word == favourite).unwrap_or(0);
        let word = &words[self.choose(Move::Word, words.iter().map(cell), best, trace)?];
        self.word = Some(word.clone());
        trace.step(Event::Played(Move::Word), self)?;
        Ok(word.clone())
    }

    fn split_word(&mut self, bound: usize, word: &str, trace: &mut Trace) -> Result<Split> {
        let splits = splits(bound);
        let danger = |&index: &usize| escapes(self.language, word, splits[index]).count();
        let safest = (0..splits.len()).min_by_key(danger).unwrap_or(0);
        let offers = splits.iter().map(|&split| view::split_cell(word, split));
        let split = splits[self.choose(Move::Split, offers, safest, trace)?];
        self.split = Some(split);
        trace.step(Event::Played(Move::Split), self)?;
        Ok(split)
    }

    fn pick_exponent(&mut self, word: &str, split: Split, trace: &mut Trace) -> Result<usize> {
        let best = escapes(self.language, word, split).next().unwrap_or(USUAL_EXPONENT);
        let exponent = self.choose(Move::Exponent, (0..EXPONENTS).map(view::exponent_cell), best, trace)?;
        self.exponent = Some(exponent);
        trace.conclude(Event::Played(Move::Exponent), self)?;
        Ok(exponent)
    }

    /// The index of the `best` offer, unless it is the user's turn and they take another.
    fn choose(
        &mut self,
        turn: Move,
        offers: impl IntoIterator<Item = Cell>,
        best: usize,
        trace: &mut Trace,
    ) -> Result<usize> {
        trace.round();
        if turn.player() != self.user {
            return Ok(best);
        }
        self.offers = offers.into_iter().map(|offer| offer.text).collect();
        trace.choose_or(best, self.offers.len(), |offer| Event::Ask { turn, offer }, self)
    }

    /// xyⁱz, once all the moves are made.
    fn pumped_word(&self) -> Option<String> {
        Some(pumped(self.word.as_ref()?, self.split?, self.exponent?))
    }

    fn winner(&self) -> Player {
        let has_escaped = self.pumped_word().is_some_and(|word| !self.language.contains(&word));
        if has_escaped { Player::Attacker } else { Player::Defender }
    }
}
