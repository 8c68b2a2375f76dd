//! The word over its pumped copy, the moves so far, and in the end the reply to every split.

use unicode_width::UnicodeWidthStr;

use super::lemma::Lemma;
use super::strategy::{Case, Fate};
use super::{Event, Game, Move, Player, languages, spelling};
use crate::algorithms::pumping::factors::{Factors, INNER, OUTER, PUMPED, formula};
use crate::engine::{
    Cell, Diagram, Edge, Heading, Rank, Role, Scene, Tree, TreeStyle, Value, Vertex, cell, faint, remark, say,
};
use crate::model::{Object, Symbol, prose};
use crate::views::{self, Labelled};

const SPLITS: Heading = Heading::new("splits", "Every split");
const LANGUAGES: Heading = Heading::new("languages", "Languages");
const CYCLE: Heading = Heading::new("cycle", "The run that is claimed");
const CLAIM: Heading = Heading::new("claim", "The tree that is claimed");

/// Until the word is picked, the board has so many unknown letters beyond the bound.
const UNKNOWN_BEYOND_BOUND: usize = 3;
/// Of a word in a table, in characters. Five parts have less room each than three.
const LONGEST_WORD: usize = 24;
const LONGEST_OF_FIVE: usize = 8;
const LONGEST_EXPRESSION: usize = 36;

impl Game<'_> {
    /// As in "L is …".
    pub(super) fn definition(&self) -> String {
        match (self.referee.language.as_shipped(), self.input) {
            (Some(shipped), _) => shipped.definition.into(),
            (_, Some(Object::Regex(regex))) => regex.show_up_to(&regex.expr, LONGEST_EXPRESSION),
            (_, Some(Object::Grammar(_))) => "the grammar's language".into(),
            (_, Some(Object::Monoid(_))) => "the monoid's language".into(),
            _ => "the machine's language".into(),
        }
    }

    /// The context-free lemma needs w for a part.
    fn word_name(&self) -> &'static str {
        if self.lemma() == Lemma::ContextFree { "z" } else { "w" }
    }

    pub(super) fn draw_table(&self, event: Event, scene: &mut Scene) {
        self.draw_board(scene);
        self.draw_moves(event, scene);
        match (self.played, &self.ending) {
            (Some(_), Some(_)) => self.draw_splits(scene),
            (Some(case), None) if self.lemma() == Lemma::ContextFree => self.draw_claim(case.split, scene),
            (Some(case), None) => self.draw_cycle(case.split, scene),
            _ if self.input.is_none() => self.draw_languages(scene),
            _ => {}
        }
        self.draw_input(scene);
        scene.summarise(|notes| match event {
            Event::Played(Move::Exponent) => {
                [views::WORD, SPLITS].into_iter().for_each(|pane| notes.keep(pane))
            }
            Event::Played(_) => notes.quote(),
            Event::NoWord => notes.no_panes(),
            Event::Start if self.input.is_none() => {
                notes.say(say!("L is {language}.", language = Value::formula(self.definition())))
            }
            Event::Start | Event::Ask { .. } => {}
        });
    }

    fn letter(&self, word: &[Symbol], exponent: usize, index: usize) -> Cell {
        let group = self.played.and_then(|case| case.split.group_at(exponent, index));
        let alphabet = &self.referee.language.alphabet;
        word.get(index).map(|&letter| cell(alphabet.sign(letter)).group(group)).unwrap_or_default()
    }

    /// Where the lemma lets the defender pump.
    fn constraint(&self) -> Vec<Labelled> {
        let bound = self.bound;
        let cuts = &self.attack.cuts;
        match (self.lemma(), self.played, &cuts[..]) {
            (Lemma::Prefix, ..) => vec![(0..bound, cell(format!("|xy|≤{bound}")))],
            (Lemma::Factor, _, &[start, .., end]) => vec![(start..end, cell("marked"))],
            (Lemma::Blocks, ..) => {
                let block = |at: usize| (cuts[at - 1]..cuts[at], cell(format!("u{}", prose::subscript(at))));
                (1..cuts.len()).map(block).collect()
            }
            (Lemma::ContextFree, Some(case), _) => {
                let start = case.split.window().start.min(self.attack.word.len() - bound);
                vec![(start..start + bound, cell(format!("|vwx|≤{bound}")))]
            }
            _ => Vec::new(),
        }
    }

    fn draw_board(&self, scene: &mut Scene) {
        let word = &self.attack.word;
        let length = if word.is_empty() { self.bound + UNKNOWN_BEYOND_BOUND } else { word.len() };
        let letter = |index: usize| {
            if word.is_empty() && index < length { cell("?") } else { self.letter(word, 1, index) }
        };
        let pumped_letter = |index: usize| match &self.ending {
            Some(ending) if ending.pumped.is_empty() && index == 0 => faint("ε"),
            Some(ending) => self.letter(&ending.pumped, ending.exponent, index),
            None if self.played.is_some() && index < length => faint("?"),
            None => Cell::default(),
        };
        let exponent = self.ending.as_ref().map(|ending| ending.exponent);
        let pumped_length = self.ending.as_ref().map_or(0, |ending| ending.pumped.len());
        let verdict = self.ending.as_ref().map(|ending| match ending.winner {
            Some(Player::Defender) => cell("in L").role(Role::Accepted),
            Some(Player::Attacker) => cell("not in L").role(Role::Rejected),
            None => cell("undecided"),
        });
        let split = self.played.map(|case| case.split);
        let braces = |exponent: Option<usize>| Some(split?.braces(exponent?, scene));
        let word_braces = braces(Some(1)).unwrap_or_default();
        let pumped_braces = braces(exponent).unwrap_or_default();
        let focus = split.map(|split| split.window().start).or(self.attack.cuts.first().copied());
        scene
            .strips(views::WORD, length.max(pumped_length), focus.unwrap_or(0))
            .lead()
            .strip(self.word_name(), letter)
            .braces(word_braces)
            .braces(self.constraint())
            .strip(&formula(self.lemma().parts(), exponent), pumped_letter)
            .braces(pumped_braces)
            .braces(verdict.map(|label| (0..pumped_length.max(1), label)));
    }

    /// What the list of moves says until one is made.
    fn task(&self, turn: Move) -> &'static str {
        match (turn, self.lemma()) {
            (Move::Bound, _) => "will name N",
            (Move::Word, Lemma::ContextFree) => "will pick z in L",
            (Move::Word, _) => "will pick w in L",
            (Move::Marks, Lemma::Factor) => "will mark a factor",
            (Move::Marks, _) => "will mark N blocks",
            (Move::Split, Lemma::ContextFree) => "will split z as uvwxy",
            (Move::Split, _) => "will split w as xyz",
            (Move::Exponent, _) => "will pick i",
        }
    }

    fn spell_move(&self, turn: Move) -> Option<String> {
        let word = &self.attack.word;
        let cuts = &self.attack.cuts;
        match turn {
            Move::Bound => (self.bound > 0).then(|| spelling::bound(self.bound)),
            Move::Word => (!word.is_empty()).then(|| format!("{} = {}", self.word_name(), self.spell(word))),
            Move::Marks => (!cuts.is_empty()).then(|| self.spell_marked(word, cuts)),
            // Five equations would be too wide.
            Move::Split if self.lemma() == Lemma::ContextFree => self.played.map(|case| {
                let parts: Vec<String> =
                    case.split.pieces().map(|piece| self.spell(&word[piece.indexes])).collect();
                format!("z = {}", parts.join("·"))
            }),
            Move::Split => self.played.map(|case| self.spell_split(case.split)),
            Move::Exponent => self.ending.as_ref().map(|ending| spelling::exponent(ending.exponent)),
        }
    }

    fn move_cell(&self, event: Event, turn: Move) -> Cell {
        // The last step is about the verdict rather than its move.
        let is_news = event == Event::Played(turn) && turn != Move::Exponent;
        match self.spell_move(turn) {
            Some(made) => cell(made).role(Role::New.when(is_news)),
            None if matches!(event, Event::Ask { turn: asked, .. } if asked == turn) => {
                cell("?").role(Role::Current)
            }
            None => faint(self.task(turn)),
        }
    }

    fn draw_moves(&self, event: Event, scene: &mut Scene) {
        let moves = Move::all(self.lemma());
        let player = |row: usize| match moves[row].player() {
            player if player == self.user => cell("You"),
            Player::Attacker => faint("The attacker"),
            Player::Defender => faint("The defender"),
        };
        let heading = Heading::with_title("moves", format!("L is {}", self.definition()));
        scene
            .table(heading, (moves.len(), 1), (0, 0))
            .stub(player)
            .cells(|row, _| self.move_cell(event, moves[row]))
            .rank(if self.ending.is_some() { Rank::Side } else { Rank::Main });
    }

    fn reply_cell(&self, case: Case) -> Cell {
        match case.fate {
            Fate::Escapes(exponent) => {
                let escaped =
                    self.spell_within(&case.split.pumped(&self.attack.word, exponent), LONGEST_WORD);
                cell(format!("{} = {escaped}", formula(case.split.parts, Some(exponent))))
                    .role(Role::Rejected)
            }
            Fate::Holds if self.referee.tries_every_exponent() => cell("it holds").role(Role::Accepted),
            Fate::Holds => {
                let largest = self.referee.language.largest_exponent();
                cell(format!("it holds for i ≤ {largest}")).role(Role::Accepted)
            }
            Fate::Unknown => faint("undecided"),
        }
    }

    /// A proof has to answer each split, not just the one that was played.
    fn draw_splits(&self, scene: &mut Scene) {
        let parts = self.lemma().parts();
        let split = self.played.map(|case| case.split);
        let played = self.cases.iter().position(|case| Some(case.split) == split).unwrap_or(0);
        let longest = if self.lemma() == Lemma::ContextFree { LONGEST_OF_FIVE } else { LONGEST_WORD };
        let entry = |row: usize, column: usize| match self.cases[row].split.pieces().nth(column) {
            Some(piece) => {
                cell(self.spell_within(&self.attack.word[piece.indexes], longest)).group(piece.part.group)
            }
            None => self.reply_cell(self.cases[row]),
        };
        let is_merged = self.lemma().merges_splits();
        scene
            .table(SPLITS, (self.cases.len(), parts.len() + 1), (played, 0))
            .head(|column| faint(parts.get(column).map_or("leaves L as", |part| part.name)))
            .stub(|row| remark(if row == played { "played" } else { "" }).role(Role::Plain))
            .cells(entry)
            .note(if is_merged { "those that pump alike are one" } else { "" });
    }

    /// Each part with its letters, in its hue.
    fn spelt_parts(&self, split: Factors) -> Vec<Cell> {
        split
            .pieces()
            .map(|piece| {
                let letters = self.spell_within(&self.attack.word[piece.indexes], LONGEST_OF_FIVE);
                cell(format!("{} = {letters}", piece.part.name)).group(piece.part.group)
            })
            .collect()
    }

    /// The outline of the run that a split in three stands for.
    fn draw_cycle(&self, split: Factors, scene: &mut Scene) {
        const STATES: [&str; 3] = ["i", "q", "f"];
        const ENDS: [(usize, usize); 3] = [(0, 1), (1, 1), (1, 2)];
        let vertex = |(id, name): (usize, &str)| Vertex {
            id,
            label: cell(name),
            initial: id == 0,
            accepting: id + 1 == STATES.len(),
            ..Vertex::default()
        };
        let edge = |((from, to), part)| Edge::new(from, to, part);
        let nodes = STATES.into_iter().enumerate().map(vertex).collect();
        let edges = ENDS.into_iter().zip(self.spelt_parts(split)).map(edge).collect();
        scene.diagram(CYCLE, Diagram { nodes, edges, ..Diagram::default() });
    }

    /// The outline of the parse tree that a split stands for.
    fn draw_claim(&self, split: Factors, scene: &mut Scene) {
        let leaves = self.spelt_parts(split);
        let mut tree = Tree::new(TreeStyle::Fitting);
        let mut add = |parent: Option<usize>, label: &Cell| tree.add(parent, cell(""), vec![label.clone()]);
        let root = Some(add(None, &cell("S").group(OUTER)));
        add(root, &leaves[0]);
        let upper = Some(add(root, &cell("A").group(PUMPED)));
        add(upper, &leaves[1]);
        let lower = Some(add(upper, &cell("A").group(INNER)));
        add(lower, &leaves[2]);
        add(upper, &leaves[3]);
        add(root, &leaves[4]);
        scene.tree(CLAIM, tree);
    }

    fn draw_languages(&self, scene: &mut Scene) {
        let all = languages::all_for(self.lemma());
        let definition = self.definition();
        let chosen = all.iter().position(|(_, language)| language.definition == definition).unwrap_or(0);
        let widest = all.iter().map(|(name, _)| name.width()).max().unwrap_or(0);
        let line = |row: usize| {
            let (name, language) = all[row];
            vec![
                cell(format!("{name:widest$}")).role(Role::Used.when(row == chosen)),
                faint("  "),
                faint(language.definition).in_next_column(),
            ]
        };
        scene.list(LANGUAGES, all.len(), chosen, line).rank(Rank::Extra).note(":set language NAME");
    }

    fn draw_input(&self, scene: &mut Scene) {
        match self.input {
            Some(Object::Grammar(grammar)) => {
                views::rules(scene, views::GRAMMAR, grammar, |_| Role::Plain);
            }
            Some(Object::Automaton(automaton)) => {
                views::operand(scene, views::AUTOMATON, automaton, &[], None);
            }
            input => {
                if let Some(machine) = input.and_then(Object::machine_on_screen) {
                    views::machine_diagram(scene, machine, None, None);
                }
            }
        }
    }
}
