//! Two ways to rewrite one word, as a fork, beside the rules. Each rule has a hue.

use super::completion::{Completion, Equation, Event, Overlap, Source};
use super::rules::Rewriting;
use super::{RULES, draw_relations, line};
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Tree, TreeStyle, Value, cell, faint, say,
};
use crate::model::Symbol;
use crate::model::presentation::Product;

const FORK: Heading = Heading::new("fork", "Both sides, rewritten");
const OVERLAP: Heading = Heading::new("overlap", "Overlap");

/// A branch of the fork shows so many rewritings, and then only where they end.
const MOST_REWRITINGS: usize = 3;
/// A longer word is not rewritten again for the screen.
const LONGEST_RETRACED: usize = 200;

impl Completion<'_> {
    fn say(&self, product: &Product) -> Value {
        Value::word(self.presentation.show(product))
    }

    fn say_rule(&self, rule: usize) -> Value {
        Value::formula(self.rules.cell(rule, self.presentation).text).group(rule)
    }

    fn rule_cell(&self, rule: usize) -> Cell {
        self.rules.cell(rule, self.presentation).group(rule)
    }

    /// The word that both left sides cover.
    fn covered(&self, Overlap { first, second, shared }: Overlap) -> Vec<Symbol> {
        [self.left(first), &self.left(second)[shared..]].concat()
    }

    fn tell_source(&self, equation: &Equation) -> Sentence {
        let [u, v] = equation.sides.each_ref().map(|side| self.say(side));
        match equation.source {
            Source::Relation(_) => say!("The next relation is {u} = {v}.", u, v),
            Source::Withdrawn(rule) => say!(
                "A newer rule rewrites the left side of {rule}, so that rule is withdrawn.",
                rule = self.say_rule(rule)
            ),
            Source::Overlap(overlap) => say!(
                "{word} gives {u} by {first} at its start, and {v} by {second} at its end.",
                word = self.presentation.alphabet.say_word(&self.covered(overlap)),
                u,
                first = self.say_rule(overlap.first),
                v,
                second = self.say_rule(overlap.second)
            ),
        }
    }

    fn tell_comparison(&self, equation: &Equation) -> Sentence {
        let [u, v] = equation.reduced.each_ref().map(|side| self.say(side));
        self.tell_source(equation).then(if equation.is_settled() {
            say!("Both sides end as {u}, so no rule is needed.", u)
        } else {
            say!("The sides end as {u} and {v}, which differ.", u, v)
        })
    }

    fn tell_rule(&self, equation: &Equation) -> Sentence {
        let newest = self.rules.all.len() - 1;
        let rule = self.say_rule(newest);
        let [u, v] = equation.reduced.each_ref().map(|side| self.say(side));
        match self.rules.all[newest].right.word() {
            None => say!("{u} = {v} gives the rule {rule}: a word with that factor is 0 too.", u, v, rule),
            Some(right) if right.len() < self.left(newest).len() => {
                say!("{u} = {v} gives the rule {rule}, from the longer word to the shorter.", u, v, rule)
            }
            Some(_) => say!(
                "{u} = {v} gives the rule {rule}: of two words of one length, the alphabetically first is \
                 kept.",
                u,
                v,
                rule
            ),
        }
    }

    fn tell_done(&self) -> Sentence {
        match self.rules.live().count() {
            0 => say!("There is no rule, so different words are different elements."),
            count => say!(
                "No overlap is left to try. With {count} {count:rule|rules}, two words are equal in the \
                 monoid exactly if they are rewritten to the same end.",
                count
            ),
        }
    }

    fn add_branch(&self, tree: &mut Tree, equation: &Equation, side: usize, link: Cell, end_role: Role) {
        let end = &equation.reduced[side];
        let label = |product: &Product| {
            vec![cell(self.presentation.show(product)).role(end_role.when(product == end))]
        };
        let mut product = equation.sides[side].clone();
        let mut node = tree.add(Some(0), link, label(&product));
        let is_short = product.word().is_none_or(|word| word.len() <= LONGEST_RETRACED);
        for _ in 0..if is_short { MOST_REWRITINGS } else { 0 } {
            let Some(Rewriting { rule, result }) = self.rules.rewrite(&product, equation.known) else {
                break;
            };
            node = tree.add(Some(node), self.rule_cell(rule), label(&result));
            product = result;
        }
        if product != *end {
            tree.add(Some(node), faint("…"), label(end));
        }
    }

    fn draw_fork(&self, equation: &Equation, event: Event, scene: &mut Scene) {
        let (root, links) = match equation.source {
            Source::Overlap(overlap) => (
                self.presentation.alphabet.show(&self.covered(overlap)),
                [overlap.first, overlap.second].map(|rule| self.rule_cell(rule)),
            ),
            Source::Relation(_) | Source::Withdrawn(_) => (
                equation.sides.each_ref().map(|side| self.presentation.show(side)).join(" = "),
                [faint("left"), faint("right")],
            ),
        };
        let end_role = if event == Event::Rule { Role::Used } else { Role::verdict(equation.is_settled()) };
        let mut tree = Tree::new(TreeStyle::Fitting);
        tree.add(None, cell(""), vec![cell(root).role(Role::Current)]);
        for (side, link) in links.into_iter().enumerate() {
            self.add_branch(&mut tree, equation, side, link, end_role);
        }
        scene.tree(FORK, tree).lead();
    }

    fn draw_overlap(&self, overlap: Overlap, scene: &mut Scene) {
        let word = self.covered(overlap);
        let end = self.left(overlap.first).len();
        let start = end - overlap.shared;
        let letter = |index: usize| {
            cell(self.presentation.alphabet.sign(word[index]))
                .role(Role::Used.when((start..end).contains(&index)))
        };
        let becomes =
            |rule: usize| cell(self.presentation.show(&self.rules.all[rule].right)).after("→ ").group(rule);
        scene
            .strips(OVERLAP, word.len(), start)
            .rank(Rank::Side)
            .strip("", letter)
            .bars(faint("start"), [(0..end, becomes(overlap.first))])
            .bars(faint("end"), [(start..word.len(), becomes(overlap.second))]);
    }

    fn draw_rules(&self, event: Event, scene: &mut Scene) {
        let count = self.rules.all.len();
        let line = |rule: usize| {
            if self.rules.all[rule].is_live {
                vec![self.rule_cell(rule).role(Role::New.when(event == Event::Rule && rule + 1 == count))]
            } else {
                vec![self.rules.cell(rule, self.presentation).role(Role::Faint).before("  withdrawn")]
            }
        };
        scene.list(RULES, count, count.saturating_sub(1), line).rank(Rank::Main);
    }

    fn ask(&self, equation: &Equation, event: Event, scene: &mut Scene) {
        let rewritten = (0..2).find(|&side| equation.sides[side] != equation.reduced[side]);
        let [u, v] = equation.reduced.each_ref().map(|side| self.say(side));
        match (event, rewritten, equation.source) {
            (Event::Rule, ..) => scene
                .ask(
                    say!("{u} = {v} is to become a rule. Which word is its left side?", u, v),
                    self.presentation.alphabet.say_word(self.left(self.rules.all.len() - 1)),
                )
                .hint(say!("Rewriting must come to an end: it goes down by length, then alphabetically.")),
            (_, Some(side), _) => scene
                .ask(
                    say!(
                        "Rewrite {word}, always at the leftmost place, until no rule applies. What remains?",
                        word = self.say(&equation.sides[side])
                    ),
                    self.say(&equation.reduced[side]),
                )
                .hint(say!("Find a rule's left side as a factor, put its right side there, and repeat.")),
            (_, None, Source::Overlap(overlap)) => scene
                .ask(
                    say!(
                        "What does {word} become if {rule} is used once, at its end?",
                        word = self.presentation.alphabet.say_word(&self.covered(overlap)),
                        rule = self.say_rule(overlap.second)
                    ),
                    v,
                )
                .hint(say!("The letters before the left side stay, unless a zero absorbs them.")),
            _ => {}
        }
    }
}

impl Show for Completion<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match &self.equation {
            None => (line::EACH, self.tell_done()),
            Some(equation) if event == Event::Rule => (line::RULE, self.tell_rule(equation)),
            Some(equation @ Equation { source: Source::Withdrawn(_), .. }) => {
                (line::WITHDRAW, self.tell_comparison(equation))
            }
            Some(equation) => (line::COMPARE, self.tell_comparison(equation)),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let source = self.equation.as_ref().map(|equation| equation.source);
        scene.summarise(|notes| match (event, &self.equation) {
            (Event::Compare, Some(equation)) if !equation.is_settled() => notes.quote(),
            (Event::Done, _) => {
                notes.quote();
                notes.keep(RULES);
            }
            _ => {}
        });
        if let Some(equation) = &self.equation {
            self.ask(equation, event, scene);
            self.draw_fork(equation, event, scene);
        }
        if let Some(Source::Overlap(overlap)) = source {
            self.draw_overlap(overlap, scene);
        }
        self.draw_rules(event, scene);
        let relation = if let Some(Source::Relation(index)) = source { Some(index) } else { None };
        draw_relations(scene, self.presentation, relation);
    }
}
