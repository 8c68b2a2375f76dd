//! A conflict on an input: what has been read, what is to come, and the tree that each action builds.

use serde::Serialize;

use super::witness::{Dilemma, Witness};
use super::{Action, Table};
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, Spot, ToValue, Value, cell, faint, say,
};
use crate::model::{Symbol, prose};
use crate::views;

const INPUTS: Heading = Heading::new("inputs", "The conflict on an input");
const LONGEST_PART: usize = 30;

/// In a result: one action of a conflict, and a word that needs it, cut where the parser stands.
#[derive(Serialize)]
pub(super) struct Need {
    action: String,
    read: Option<String>,
    ahead: Option<String>,
}

/// A step about one conflict.
pub(super) struct Conflict<'a> {
    pub table: &'a Table<'a>,
    pub spot: Spot,
}

impl Table<'_> {
    fn action_name(&self, action: Action) -> String {
        match action {
            Action::Shift(_) => "shift".into(),
            Action::Reduce { rule } => format!("reduce {}", self.grammar.show_rule(rule)),
            Action::Accept | Action::Fail => "accept".into(),
        }
    }

    pub fn token(&self, a: Symbol) -> &str {
        self.sets.token(a)
    }

    /// The names of a conflict's first two actions.
    pub fn choices(&self, (q, a): Spot) -> [String; 2] {
        [0, 1].map(|index| self.action_name(self.actions[q][a][index]))
    }

    fn say_action(&self, action: Action) -> Value {
        match action {
            Action::Shift(_) => say!("the shift"),
            Action::Reduce { rule } => say!("the reduction {rule}", rule = self.grammar.say_rule(rule)),
            Action::Accept | Action::Fail => say!("acceptance"),
        }
        .to_value()
    }

    fn letters(&self, word: &[Symbol]) -> String {
        let separator = if self.grammar.alphabet.has_long_symbol() { " " } else { "" };
        prose::joined(word.iter().map(|&a| self.grammar.alphabet.sign(a)), separator)
    }

    /// The end mark, if no letter is left.
    fn show_ahead(&self, witness: &Witness) -> String {
        if witness.ahead.is_empty() {
            return self.sets.end.clone();
        }
        prose::clipped(&self.letters(&witness.ahead), LONGEST_PART)
    }

    /// `n+n•+n`, with no more than the letters near the dot.
    fn say_witness(&self, witness: &Witness) -> Value {
        let read = &witness.read[witness.read.len().saturating_sub(LONGEST_PART)..];
        let cut = if read.len() < witness.read.len() { "…" } else { "" };
        let dot = if self.grammar.alphabet.has_long_symbol() { " • " } else { "•" };
        let ahead = self.show_ahead(witness);
        Value::formula(format!("{cut}{}{dot}{ahead}", self.letters(read)).trim())
    }

    pub fn tell_dilemma(&self, dilemma: &Dilemma) -> Sentence {
        let [first, second] = dilemma.actions.map(|action| self.say_action(action));
        let [one, other] =
            dilemma.witnesses.each_ref().map(|witness| witness.as_ref().map(|found| self.say_witness(found)));
        let only = |word: Value, needed: Value, idle: Value| {
            say!(
                "The input {word} calls for {needed}, and no word calls for {idle} there.",
                word,
                needed,
                idle
            )
        };
        match (one, other) {
            (Some(word), Some(_)) if dilemma.is_ambiguity() => say!(
                "At {word}, {first} and {second} each lead to a tree: the grammar is ambiguous.",
                word,
                first,
                second
            ),
            (Some(one), Some(other)) => {
                let reason = if dilemma.has_one_stack() {
                    say!("They look alike up to the next letter.")
                } else {
                    say!("Their stacks differ, but end in the same state.")
                };
                say!(
                    "The input {one} calls for {first}, but {other} calls for {second}.",
                    one,
                    first,
                    other,
                    second
                )
                .then(reason)
            }
            (Some(word), None) => only(word, first, second),
            (None, Some(word)) => only(word, second, first),
            (None, None) => say!("No word calls for either action: the conflict comes from useless rules."),
        }
    }

    /// Nothing if no input has been found.
    pub(super) fn tell_inputs(&self, conflict: Spot) -> Sentence {
        self.dilemma(conflict).map(|dilemma| self.tell_dilemma(&dilemma)).unwrap_or_default()
    }

    pub(super) fn needs(&self, dilemma: &Dilemma) -> Vec<Need> {
        let need = |(&action, witness): (&Action, &Option<Witness>)| Need {
            action: self.action_name(action),
            read: witness.as_ref().map(|witness| self.grammar.alphabet.spell(&witness.read)),
            ahead: witness.as_ref().map(|witness| self.grammar.alphabet.spell(&witness.ahead)),
        };
        dilemma.actions.iter().zip(&dilemma.witnesses).map(need).collect()
    }

    /// A line for each action.
    pub fn draw_inputs(&self, scene: &mut Scene, dilemma: &Dilemma, rank: Rank) {
        const HEADS: [&str; 3] = ["stack", "read", "to read"];
        let entry = |row: usize, column: usize| {
            let Some(witness) = &dilemma.witnesses[row] else {
                return faint(if column == 0 { "no word" } else { "" });
            };
            match column {
                0 => cell(self.grammar.show(&witness.stack(self.grammar))),
                1 => cell(prose::clipped(prose::or_epsilon(&self.letters(&witness.read)), LONGEST_PART)),
                _ => cell(self.show_ahead(witness)).role(Role::Used),
            }
        };
        scene
            .table(INPUTS, (dilemma.actions.len(), HEADS.len()), (0, 0))
            .rank(rank)
            .head(|column| cell(HEADS[column]))
            .stub(|row| cell(self.action_name(dilemma.actions[row])))
            .cells(entry);
    }

    fn draw_trees(&self, scene: &mut Scene, dilemma: &Dilemma) {
        for (index, witness) in dilemma.witnesses.iter().enumerate() {
            let Some(witness) = witness else { continue };
            let title = format!("To {}", self.action_name(dilemma.actions[index]));
            let heading = Heading::with_title("tree", title).numbered(index);
            let (tree, innermost) = witness.tree(self.grammar);
            views::parse_tree(scene, heading, self.grammar, &tree, &[0], Some(innermost));
        }
    }
}

impl Show for Conflict<'_> {
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        let Self { table, spot } = *self;
        let sentence = match table.dilemma(spot) {
            Some(dilemma) => table.tell_count(spot).then(table.tell_dilemma(&dilemma)),
            None => table.tell_token_cell(spot).then(say!("No short input has been found that shows it.")),
        };
        (table.check_line(), sentence)
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        let Self { table, spot: (q, a) } = *self;
        if let Some(dilemma) = table.dilemma((q, a)) {
            table.draw_trees(scene, &dilemma);
            table.draw_inputs(scene, &dilemma, Rank::Side);
        }
        let actions = table.actions[q][a].iter();
        let rivals: Vec<_> = actions.flat_map(|&action| table.items_behind((q, a), action)).collect();
        table.automaton.draw_items(scene, q, |item| Role::Used.when(rivals.contains(&item)));
        views::rules(scene, views::GRAMMAR, table.grammar, |_| Role::Plain).rank(Rank::Extra);
        scene.summarise(|notes| {
            notes.quote();
            notes.no_panes();
        });
    }
}
