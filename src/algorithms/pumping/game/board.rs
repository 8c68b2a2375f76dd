//! The word over its pumped copy, the moves so far, and in the end the reply to every split.

use super::view::{bound_cell, exponent_cell, split_cell};
use super::{Event, Game, Move, Part, Player, Split, escapes, parts, pumped, splits};
use crate::engine::{Cell, Heading, Rank, Role, Scene, cell, faint};
use crate::model::prose;
use crate::views;
use crate::views::Labelled;

const SPLITS: Heading = Heading::new("splits", "Every split");

/// Until the word is picked, the board has so many unknown letters beyond the bound.
const UNKNOWN_BEYOND_BOUND: usize = 3;
/// Of a word in a table, in characters.
const LONGEST_WORD: usize = 24;

/// A row of the board: xyⁱz, or a word that is not split yet.
struct Row<'a> {
    word: &'a str,
    split: Option<Split>,
    exponent: usize,
}

impl Row<'_> {
    fn letter(&self, index: usize) -> Cell {
        let group = self.split.map(|split| split.pumped(self.exponent).part_at(index).group());
        self.word.get(index..=index).map(|letter| cell(letter).group(group)).unwrap_or_default()
    }

    fn braces(&self, scene: &Scene) -> Vec<Labelled> {
        let length = self.word.len();
        views::spans_in_view(scene, length, 0, |index| {
            Some(self.split?.brace_at(self.exponent, length, index))
        })
    }
}

impl Move {
    /// What the list of moves says until it is made.
    fn task(self) -> &'static str {
        match self {
            Self::Bound => "will name N",
            Self::Word => "will pick w in L",
            Self::Split => "will split w as xyz",
            Self::Exponent => "will pick i",
        }
    }
}

impl Game {
    pub(super) fn draw_board(&self, scene: &mut Scene) {
        let unknown = "?".repeat(self.bound() + UNKNOWN_BEYOND_BOUND);
        let word = Row { word: self.word.as_ref().unwrap_or(&unknown), split: self.split, exponent: 1 };
        let pumped_word = self.pumped_word().unwrap_or_default();
        let pumped = Row { word: &pumped_word, split: self.split, exponent: self.exponent.unwrap_or(1) };
        let pumped_letter = |index: usize| match self.exponent {
            Some(_) if pumped.word.is_empty() && index == 0 => faint("ε"),
            Some(_) => pumped.letter(index),
            None if self.split.is_some() && index < word.word.len() => faint("?"),
            None => Cell::default(),
        };
        let power = self.exponent.map_or("ⁱ".to_owned(), prose::superscript);
        let within_bound = (0..self.bound(), cell(format!("|xy|≤{}", self.bound())));
        let verdict = self.exponent.map(|_| {
            let is_member = self.winner() == Player::Defender;
            let label = cell(if is_member { "in L" } else { "not in L" }).role(Role::verdict(is_member));
            (0..pumped.word.len().max(1), label)
        });
        let word_braces = word.braces(scene);
        let pumped_braces = pumped.braces(scene);
        scene
            .strips(views::WORD, word.word.len().max(pumped.word.len()), 0)
            .lead()
            .strip("w", |index| word.letter(index))
            .braces(word_braces)
            .braces([within_bound])
            .strip(&format!("xy{power}z"), pumped_letter)
            .braces(pumped_braces)
            .braces(verdict);
    }

    fn move_cell(&self, event: Event, turn: Move) -> Cell {
        let made = match turn {
            Move::Bound => self.bound.map(bound_cell),
            Move::Word => self.word.as_ref().map(|word| cell(word).after("w = ")),
            Move::Split => self.split.map(|split| split_cell(self.word(), split)),
            Move::Exponent => self.exponent.map(exponent_cell),
        };
        // The last step is about the verdict rather than its move.
        let is_news = event == Event::Played(turn) && turn != Move::Exponent;
        match made {
            Some(made) => made.role(Role::New.when(is_news)),
            None if matches!(event, Event::Ask { turn: asked, .. } if asked == turn) => {
                cell("?").role(Role::Current)
            }
            None => faint(turn.task()),
        }
    }

    pub(super) fn draw_moves(&self, event: Event, scene: &mut Scene) {
        let player = |row: usize| match Move::ALL[row].player() {
            player if player == self.user => cell("You"),
            Player::Attacker => faint("The attacker"),
            Player::Defender => faint("The defender"),
        };
        let heading = Heading::with_title("moves", format!("L is {}", self.language.definition()));
        let is_over = self.exponent.is_some();
        scene
            .table(heading, (Move::ALL.len(), 1), (0, 0))
            .stub(player)
            .cells(|row, _| self.move_cell(event, Move::ALL[row]))
            .rank(if is_over { Rank::Side } else { Rank::Main });
    }

    /// A proof has to answer each split, not just the one that was played.
    pub(super) fn draw_splits(&self, scene: &mut Scene) {
        const HEADS: [&str; 4] = ["x", "y", "z", "leaves L as"];
        let word = self.word();
        let splits = splits(self.bound());
        let played = splits.iter().position(|&split| Some(split) == self.split).unwrap_or(0);
        let shown = |word: &str| prose::clipped(prose::or_epsilon(word), LONGEST_WORD);
        let entry = |row: usize, column: usize| match Part::ALL.get(column) {
            Some(part) => cell(shown(parts(word, splits[row])[column])).group(part.group()),
            None => escapes(self.language, word, splits[row]).next().map_or(faint("it holds"), |exponent| {
                let escaped = shown(&pumped(word, splits[row], exponent));
                cell(format!("xy{}z = {escaped}", prose::superscript(exponent))).role(Role::Rejected)
            }),
        };
        scene
            .table(SPLITS, (splits.len(), HEADS.len()), (played, 0))
            .head(|column| faint(HEADS[column]))
            .stub(|row| cell(if row == played { "played" } else { "" }))
            .cells(entry);
    }
}
