//! The sentences, and the cuts of the factor being worked out.

use std::collections::BTreeSet;

use super::triangle_view::TRIANGLE;
use super::{Event, Factor, Reason, Triangle};
use crate::algorithms::grammars::phrases::say_variable_set;
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, pseudo_code, say,
};
use crate::model::grammar::{Production, Sym, Variable};
use crate::model::prose;
use crate::views;

const CUTS: Heading = Heading::new("cuts", "Cuts");
const TREE: Heading = Heading::new("tree", "Tree");

const LONGEST_FACTOR: usize = 20;
/// Of a longer word, the cuts show only the factor.
const LONGEST_OVER_CUTS: usize = 8;
const MOST_CUTS_DRAWN: usize = 16;
const LONGEST_REASONS: usize = 90;
const MOST_REASONS_MARKED: usize = 20;

pseudo_code!(mod line {
    LETTER: "a letter a gets A if A → a",
    CUT: "a factor is cut in two, each way:",
    JOIN: "    B left, C right, A → BC gives A",
    ACCEPT: "accept if the word gets the start",
});

impl Triangle<'_> {
    pub(super) fn members(&self, factor: Factor) -> impl Iterator<Item = Variable> {
        self.grammar.variables().filter(move |&variable| self.derives(variable, factor))
    }

    fn reasons(&self, factor: Factor) -> impl Iterator<Item = Reason> {
        (0..self.grammar.rules.len()).filter_map(move |rule| self.reason(rule, factor))
    }

    fn show(&self, factor: Factor, longest: usize) -> String {
        prose::clipped(&self.word.show_factor(factor.start..factor.end), longest)
    }

    fn say(&self, factor: Factor) -> Value {
        Value::word(self.show(factor, LONGEST_FACTOR))
    }

    fn say_reason(&self, factor: Factor, reason: Reason) -> Value {
        let rule = self.grammar.say_rule(reason.rule);
        if factor.len() == 1 {
            return rule;
        }
        let [prefix, suffix] = factor.split(reason.cut).map(|part| self.say(part));
        say!("{rule} on {prefix}·{suffix}", rule, prefix, suffix).to_value()
    }

    pub(super) fn tell_cell(&self, factor: Factor) -> Sentence {
        let word = self.say(factor);
        if self.members(factor).next().is_some() {
            let reasons = self.reasons(factor).map(|reason| self.say_reason(factor, reason));
            say!(
                "The factor {word} at position {position} gets {variables}, by {reasons}.",
                word,
                position = factor.start + 1,
                variables = say_variable_set(self.grammar, self.members(factor)),
                reasons = Value::short_list(reasons, LONGEST_REASONS)
            )
        } else if factor.len() == 1 {
            say!("No rule gives the letter {word}.", word)
        } else {
            say!(
                "The factor {word} at position {position} gets nothing: no rule joins the two sides of \
                 {cuts:its only cut|any of its cuts}.",
                word,
                position = factor.start + 1,
                cuts = factor.len() - 1
            )
        }
    }

    fn tell_result(&self) -> Sentence {
        let word = self.word.say();
        let start = self.grammar.say_variable(self.grammar.start);
        match (self.word.len(), &self.tree) {
            (0, Some(_)) => say!("The empty word is accepted, by the rule {start} → ε.", start),
            (0, None) => say!("The empty word is rejected: there is no rule {start} → ε.", start),
            (_, Some(_)) => say!(
                "The top cell has {start}, so {word} is accepted. Following the cuts down gives a tree.",
                start,
                word
            ),
            (_, None) => say!("The top cell lacks {start}, so {word} is rejected.", start, word),
        }
    }

    /// The variables that join the two sides of a cut.
    pub(super) fn joining(&self, factor: Factor, cut: usize) -> BTreeSet<Variable> {
        let [prefix, suffix] = factor.split(cut);
        let joins = |rule: &&Production| match rule.right[..] {
            [Sym::Variable(left), Sym::Variable(right)] => {
                self.derives(left, prefix) && self.derives(right, suffix)
            }
            _ => false,
        };
        self.grammar.rules.iter().filter(joins).map(Production::head).collect()
    }

    /// The word, and under it each cut of the factor as two bars, beside the variables that join them.
    fn draw_cuts(&self, scene: &mut Scene, factor: Factor) {
        let whole = Factor { start: 0, end: self.word.len() };
        let (name, shown) = if whole.len() <= LONGEST_OVER_CUTS { ("word", whole) } else { ("", factor) };
        let letter = |column: usize| {
            let at = shown.start + column;
            let is_inside = (factor.start..factor.end).contains(&at);
            cell(self.word.name(at)).role(if is_inside { Role::Used } else { Role::Faint })
        };
        let bar = |part: Factor| (part.start - shown.start..part.end - shown.start, self.members_cell(part));
        let mut pane = scene.strips(CUTS, shown.len(), 0).rank(Rank::Side).strip(name, letter);
        for cut in (factor.start + 1..factor.end).take(MOST_CUTS_DRAWN) {
            let heads = self.joining(factor, cut);
            let label = if heads.is_empty() {
                faint("✗")
            } else {
                cell(prose::joined(heads.iter().map(|&head| self.grammar.variable(head)), ","))
                    .role(Role::Accepted)
            };
            pane = pane.bars(label, factor.split(cut).map(bar));
        }
        if factor.len() - 1 > MOST_CUTS_DRAWN {
            pane.note(format!("the first {MOST_CUTS_DRAWN}"));
        }
    }

    /// Whether the same letters stand further left too, so that their cell is filled already.
    fn is_repeated(&self, factor: Factor) -> bool {
        let letters = &self.word.letters;
        letters[..factor.end - 1]
            .windows(factor.len())
            .any(|earlier| *earlier == letters[factor.start..factor.end])
    }

    fn ask(&self, scene: &mut Scene, event: Event) {
        match event {
            Event::Filled(factor) if factor.len() > LONGEST_FACTOR || self.is_repeated(factor) => {}
            Event::Filled(factor) => {
                let question = say!(
                    "Which set of variables derives {word}, at position {position}?",
                    word = self.say(factor),
                    position = factor.start + 1
                );
                scene.ask(question, say_variable_set(self.grammar, self.members(factor))).hint(
                    if factor.len() == 1 {
                        say!("Look for the rules that have just this letter on their right.")
                    } else {
                        say!(
                            "Cut it in two, in each way. Look for rules that join a variable of the left \
                             part to one of the right part."
                        )
                    },
                );
            }
            Event::Done => scene
                .ask_whether(say!("Is {word} accepted?", word = self.word.say()), self.tree.is_some())
                .hint(say!("The top cell has the variables that derive the whole word. Which one matters?")),
        }
    }
}

impl Show for Triangle<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Filled(factor) if factor.len() == 1 => (line::LETTER, self.tell_cell(factor)),
            Event::Filled(factor) if self.members(factor).next().is_none() => {
                (line::CUT, self.tell_cell(factor))
            }
            Event::Filled(factor) => (line::JOIN, self.tell_cell(factor)),
            Event::Done => (line::ACCEPT, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| {
            if matches!(event, Event::Done) {
                notes.say(say!(
                    "A cell has the variables that derive its factor. A longer factor gets A if there are a \
                     rule A → BC and a cut of it with B in the left part's cell and C in the right part's."
                ));
                notes.keep(TRIANGLE);
                notes.result(TREE);
            }
        });
        let grammar = self.grammar;
        let reasons: Vec<Reason> = match event {
            Event::Filled(factor) => self.reasons(factor).take(MOST_REASONS_MARKED).collect(),
            Event::Done => Vec::new(),
        };
        self.draw_triangle(scene, event);
        if let Event::Filled(factor) = event {
            self.draw_cuts(scene, factor);
        }
        views::rules(scene, views::GRAMMAR, grammar, |rule| {
            Role::Used.when(reasons.iter().any(|reason| reason.rule == rule))
        });
        if let Some(tree) = &self.tree {
            views::parse_tree(scene, TREE, grammar, tree, &[0], None);
        }
        scene.verdict(self.tree.is_some());
        self.ask(scene, event);
    }
}
