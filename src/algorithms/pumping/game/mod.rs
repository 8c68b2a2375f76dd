//! The pumping lemmas as a game (after Amarilli 2.6–2.7). The defender claims that a language is regular, or
//! context-free, and plays the lemma's "there is"; the attacker plays its "for all". The program plays the
//! other side.

mod board;
mod candidates;
pub mod entries;
mod languages;
mod lemma;
mod oracle;
mod own_word;
mod questions;
mod spelling;
mod strategy;
#[cfg(test)]
mod tests;
mod verdict;
mod view;

use lemma::{Attack, Lemma};
use serde::Serialize;
use strategy::{Case, EXPONENTS, Fate, MOST_BOUND, Referee, Search};

use super::factors::Factors;
use crate::engine::Trace;
use crate::job::{Choice, Job, Opt, Outcome};
use crate::model::{Error, Object, Result, Symbol};

const SIDE: Opt<Player> = Opt::choice("side", "Your side: attacker or defender").or("attacker");
const BOUND: Opt<Option<usize>> =
    Opt::number("bound", "The N that the defender names").between(2, MOST_BOUND).optional();

/// The bounds that the defender is offered, beside the best one.
const BOUNDS: [usize; 5] = [2, 3, 4, 5, 6];
/// For an attacker who has no winning one.
const USUAL_EXPONENT: usize = 2;
const MOST_OFFERS: usize = 200;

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
    Marks,
    Split,
    Exponent,
}

impl Move {
    fn all(lemma: Lemma) -> Vec<Self> {
        let all = [Self::Bound, Self::Word, Self::Marks, Self::Split, Self::Exponent];
        all.into_iter().filter(|&turn| turn != Self::Marks || lemma.has_marks()).collect()
    }

    fn player(self) -> Player {
        match self {
            Self::Bound | Self::Split => Player::Defender,
            Self::Word | Self::Marks | Self::Exponent => Player::Attacker,
        }
    }
}

struct Game<'a> {
    referee: Referee<'a>,
    /// The grammar or the machine, unless the language is a shipped one.
    input: Option<&'a Object>,
    user: Player,
    /// The moves made so far. The bound is 0 and the word is empty until they are played.
    bound: usize,
    attack: Attack,
    played: Option<Case>,
    ending: Option<Ending>,
    search: Search,
    /// Every split that the defender may play.
    cases: Vec<Case>,
    /// For the split that was played and each of the first exponents, whether the word stays in L.
    answers: Vec<Option<bool>>,
    /// For practice: a word with which the attacker loses, and the splits that hold.
    poor_word: Option<PoorWord>,
    /// How the menu names each way to make the next move.
    offers: Vec<String>,
}

struct Ending {
    exponent: usize,
    pumped: Vec<Symbol>,
    /// None if a limit stopped the test of that word.
    winner: Option<Player>,
}

struct PoorWord {
    word: Vec<Symbol>,
    holding: Vec<Factors>,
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
    /// The attacker has none to play, which ends it too.
    NoWord,
}

fn play(job: &Job, mut referee: Referee, trace: &mut Trace) -> Result<Outcome> {
    let user = job.get(SIDE);
    let typed = own_word::read(job, &mut referee, trace)?;
    let best_bound = job.get(BOUND).map_or_else(|| referee.best_bound(trace), Ok)?;
    let own = typed.map(|typed| typed.against(referee.lemma, best_bound)).transpose()?;
    let own = own.filter(|_| user == Player::Attacker);
    let mut game = Game {
        input: referee.language.as_shipped().is_none().then(|| job.object()),
        referee,
        user,
        bound: 0,
        attack: Attack::default(),
        played: None,
        ending: None,
        search: Search::default(),
        cases: Vec::new(),
        answers: Vec::new(),
        poor_word: None,
        offers: Vec::new(),
    };
    trace.step(Event::Start, &game)?;
    game.name_bound(best_bound, trace)?;
    game.search = game.referee.search(game.bound, trace)?;
    let Some(favourite) = own.as_ref().map(|own| own.word.clone()).or(game.search.favourite.clone()) else {
        trace.conclude(Event::NoWord, &game)?;
        return Ok(game.outcome());
    };
    game.pick_word(favourite, own.is_some(), trace)?;
    if game.lemma().has_marks() {
        game.mark_word(own, trace)?;
    }
    let case = game.split_word(trace)?;
    game.pick_exponent(case, trace)?;
    Ok(game.outcome())
}

impl Game<'_> {
    fn lemma(&self) -> Lemma {
        self.referee.lemma
    }

    fn name_bound(&mut self, best: usize, trace: &mut Trace) -> Result<()> {
        let offer = |_: &Self, &bound: &usize| spelling::bound(bound);
        self.bound = self.choose(Move::Bound, BOUNDS.into(), best, offer, trace)?;
        trace.step(Event::Played(Move::Bound), self)
    }

    /// The user's own word is the first on offer.
    fn pick_word(&mut self, favourite: Vec<Symbol>, is_own: bool, trace: &mut Trace) -> Result<()> {
        let mut words: Vec<_> = is_own.then(|| favourite.clone()).into_iter().collect();
        words.extend(self.search.words.iter().filter(|word| word.len() <= candidates::LONGEST_WORD).cloned());
        if favourite.len() > candidates::LONGEST_WORD {
            let cause = format!("the shortest word of L that can be played has {} letters", favourite.len());
            let cure = format!(
                "the game takes words of up to {} letters; `pump` takes any",
                candidates::LONGEST_WORD
            );
            return Err(Error::bad(cause).cure(cure));
        }
        self.attack.word = self.choose(Move::Word, words, favourite, |game, word| game.spell(word), trace)?;
        trace.step(Event::Played(Move::Word), self)
    }

    /// So are the user's own marks.
    fn mark_word(&mut self, own: Option<Attack>, trace: &mut Trace) -> Result<()> {
        let word = &self.attack.word;
        let mut offered = self.lemma().even_cuts(self.bound, word.len());
        let winning = self.referee.winning_attack(self.bound, word, trace)?;
        let own = own.filter(|own| own.word == *word && !own.cuts.is_empty());
        if let Some(own) = &own {
            offered.retain(|cuts| *cuts != own.cuts);
            offered.insert(0, own.cuts.clone());
        }
        let best = own.or(winning.clone()).map_or_else(|| offered[0].clone(), |attack| attack.cuts);
        self.search.winning = winning.or(self.search.winning.take());
        let offer = |game: &Self, cuts: &Vec<usize>| game.spell_marked(&game.attack.word, cuts);
        self.attack.cuts = self.choose(Move::Marks, offered, best, offer, trace)?;
        trace.step(Event::Played(Move::Marks), self)
    }

    fn split_word(&mut self, trace: &mut Trace) -> Result<Case> {
        self.cases = self.referee.cases(self.bound, &self.attack, trace)?;
        let safest = self.referee.safest(&self.attack.word, &self.cases, trace)?;
        let offer = |game: &Self, &index: &usize| game.spell_split(game.cases[index].split);
        let index = self.choose(Move::Split, (0..self.cases.len()).collect(), safest, offer, trace)?;
        let case = self.cases[index];
        self.played = Some(case);
        self.answers = self.referee.answers(&self.attack.word, case.split, trace)?;
        trace.step(Event::Played(Move::Split), self)?;
        Ok(case)
    }

    fn pick_exponent(&mut self, case: Case, trace: &mut Trace) -> Result<()> {
        let best = case.fate.escape().unwrap_or(USUAL_EXPONENT);
        let offer = |_: &Self, &exponent: &usize| spelling::exponent(exponent);
        let exponent = self.choose(Move::Exponent, (0..EXPONENTS).collect(), best, offer, trace)?;
        let pumped = case.split.pumped(&self.attack.word, exponent);
        let stays = self.referee.language.contains(&pumped, trace)?;
        let winner = stays.map(|stays| if stays { Player::Defender } else { Player::Attacker });
        self.ending = Some(Ending { exponent, pumped, winner });
        self.poor_word = self.find_poor_word(trace)?;
        trace.conclude(Event::Played(Move::Exponent), self)
    }

    /// Some languages have no word with which the attacker loses.
    fn find_poor_word(&mut self, trace: &mut Trace) -> Result<Option<PoorWord>> {
        if self.lemma() != Lemma::Prefix || self.search.winning.is_none() {
            return Ok(None);
        }
        for word in self.search.words.iter().filter(|word| word.len() <= candidates::LONGEST_WORD) {
            let attack = Attack { word: word.clone(), cuts: Vec::new() };
            let cases = self.referee.cases(self.bound, &attack, trace)?;
            let holding: Vec<Factors> =
                cases.iter().filter(|case| case.fate == Fate::Holds).map(|case| case.split).collect();
            if !holding.is_empty() {
                return Ok(Some(PoorWord { word: attack.word, holding }));
            }
        }
        Ok(None)
    }

    /// The `best` move, unless it is the user's turn and they take one of the others. It is always on offer.
    fn choose<T: PartialEq>(
        &mut self,
        turn: Move,
        mut moves: Vec<T>,
        best: T,
        offer: fn(&Self, &T) -> String,
        trace: &mut Trace,
    ) -> Result<T> {
        trace.round();
        if turn.player() != self.user {
            return Ok(best);
        }
        moves.truncate(MOST_OFFERS - 1);
        let default = moves.iter().position(|other| *other == best).unwrap_or(moves.len());
        moves.extend((default == moves.len()).then_some(best));
        self.offers = moves.iter().map(|other| offer(self, other)).collect();
        let taken = trace.choose_or(default, moves.len(), |offer| Event::Ask { turn, offer }, self)?;
        Ok(moves.swap_remove(taken))
    }
}
