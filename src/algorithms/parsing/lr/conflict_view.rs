//! A conflict on an input: what has been read, what is to come, and the tree that each action builds.

use super::witness::{Dilemma, Witness};
use super::{Action, Table};
use crate::algorithms::parsing::cases::{Case, Situation, draw_cases};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Spot, ToValue, Value, say};
use crate::model::Symbol;
use crate::views;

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

    fn situation<'s>(&'s self, witness: &'s Witness) -> Situation<'s> {
        Situation {
            grammar: self.grammar,
            end: &self.sets.end,
            stack: witness.stack(self.grammar),
            read: &witness.read,
            ahead: &witness.ahead,
        }
    }

    pub fn tell_dilemma(&self, dilemma: &Dilemma) -> Sentence {
        let [first, second] = dilemma.actions.map(|action| self.say_action(action));
        let [one, other] = dilemma
            .witnesses
            .each_ref()
            .map(|witness| witness.as_ref().map(|found| self.situation(found).say()));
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

    pub(super) fn cases<'s>(&'s self, dilemma: &'s Dilemma) -> [Case<'s>; 2] {
        [0, 1].map(|index| Case {
            action: self.action_name(dilemma.actions[index]),
            situation: dilemma.witnesses[index].as_ref().map(|witness| self.situation(witness)),
        })
    }

    pub fn draw_inputs(&self, scene: &mut Scene, dilemma: &Dilemma, rank: Rank) {
        draw_cases(scene, &self.cases(dilemma), rank);
    }

    fn ask_about_conflict(&self, scene: &mut Scene, (q, a): Spot) {
        let mut rules = self.actions[q][a].iter().filter_map(|&action| match action {
            Action::Reduce { rule } => Some(rule),
            _ => None,
        });
        let Some(first) = rules.next() else { return };
        let question = say!("Give a rule that it can reduce there. Answer as in X -> yz");
        scene
            .ask(self.tell_count((q, a)).then(question), self.grammar.say_rule(first))
            .or(rules.map(|rule| self.grammar.show_rule(rule)))
            .hint(say!("Look among the items of that state for one whose dot is at the end."));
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
        table.ask_about_conflict(scene, (q, a));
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
