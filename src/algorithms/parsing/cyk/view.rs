//! The triangle over the word, and the cuts of the factor being worked out.

use std::collections::BTreeSet;

use super::{Event, Factor, Reason, Triangle};
use crate::algorithms::grammars::phrases::say_variable_set;
use crate::engine::{
    Cell, Heading, Line, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, pseudo_code, say,
};
use crate::model::grammar::{Production, Sym, Variable};
use crate::model::prose;
use crate::views;

const TRIANGLE: Heading = Heading::new("triangle", "Triangle");
const CUTS: Heading = Heading::new("cuts", "Cuts");
const TREE: Heading = Heading::new("tree", "Tree");

const LONGEST_FACTOR: usize = 20;
const MOST_CUTS_DRAWN: usize = 16;
const LONGEST_REASONS: usize = 90;
const MOST_REASONS_MARKED: usize = 20;

pseudo_code!(mod line {
    LETTER: "a letter a gets each A with A → a",
    CUT: "a longer factor, cut in two, gets each A with",
    JOIN: "    A → BC, B on the left, C on the right",
    ACCEPT: "accept if the whole word gets the start",
});

impl Factor {
    /// The cut of this factor that has `part` on one side.
    fn cut_giving(self, part: Self) -> Option<usize> {
        if part.start == self.start && part.end < self.end {
            Some(part.end)
        } else if part.end == self.end && part.start > self.start {
            Some(part.start)
        } else {
            None
        }
    }
}

impl Event {
    fn factor(self) -> Option<Factor> {
        if let Self::Filled(factor) = self { Some(factor) } else { None }
    }
}

impl Triangle<'_> {
    fn members(&self, factor: Factor) -> impl Iterator<Item = Variable> {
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

    fn tell_cell(&self, factor: Factor) -> Sentence {
        let word = self.say(factor);
        if self.members(factor).next().is_some() {
            let reasons = self.reasons(factor).map(|reason| self.say_reason(factor, reason));
            say!(
                "{word}, at {position}, derives from {variables}: {reasons}.",
                word,
                position = factor.start + 1,
                variables = say_variable_set(self.grammar, self.members(factor)),
                reasons = Value::short_list(reasons, LONGEST_REASONS)
            )
        } else if factor.len() == 1 {
            say!("No rule gives the letter {word}.", word)
        } else {
            say!(
                "However {word} is cut ({cuts} {cuts:way|ways}), no rule joins a variable of the left part \
                 to one of the right.",
                word,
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
    fn joining(&self, factor: Factor, cut: usize) -> BTreeSet<Variable> {
        let [prefix, suffix] = factor.split(cut);
        let joins = |rule: &&Production| match rule.right[..] {
            [Sym::Variable(left), Sym::Variable(right)] => {
                self.derives(left, prefix) && self.derives(right, suffix)
            }
            _ => false,
        };
        self.grammar.rules.iter().filter(joins).map(Production::head).collect()
    }

    /// The variables that derive a factor. A lone one has its hue.
    fn members_cell(&self, factor: Factor) -> Cell {
        let members: Vec<Variable> = self.members(factor).collect();
        match members[..] {
            [] => faint("∅"),
            [only] => views::variable(self.grammar, only),
            _ => cell(prose::joined(members.iter().map(|&variable| self.grammar.variable(variable)), ",")),
        }
    }

    /// The word, and under it each cut of the factor as two bars, beside the variables that join them.
    fn draw_cuts(&self, scene: &mut Scene, factor: Factor) {
        let letter = |at: usize| {
            let is_inside = (factor.start..factor.end).contains(&at);
            cell(self.word.name(at)).role(if is_inside { Role::Used } else { Role::Faint })
        };
        let mut pane = scene.strips(CUTS, self.word.len(), factor.start).strip("", letter);
        for cut in (factor.start + 1..factor.end).take(MOST_CUTS_DRAWN) {
            let heads = self.joining(factor, cut);
            let label = if heads.is_empty() {
                faint("✗")
            } else {
                cell(self.grammar.show_variables(heads)).role(Role::Accepted)
            };
            pane = pane
                .bars(label, factor.split(cut).map(|part| (part.start..part.end, self.members_cell(part))));
        }
        if factor.len() - 1 > MOST_CUTS_DRAWN {
            pane.note(format!("the first {MOST_CUTS_DRAWN}"));
        }
    }

    /// The cell of a factor that is worked out. `reasons` are those of the step's factor.
    fn entry(&self, factor: Factor, event: Event, reasons: &[Reason]) -> Cell {
        let cut = event.factor().and_then(|current| current.cut_giving(factor));
        let used_cut = cut.filter(|&cut| reasons.iter().any(|reason| reason.cut == cut));
        let role = match event {
            Event::Filled(current) => {
                Role::New.when(current == factor).or(Role::Used.when(used_cut.is_some()))
            }
            Event::Done => Role::verdict(self.tree.is_some()).when(factor.len() == self.word.len()),
        };
        let entry = self.members_cell(factor);
        // A hue would hide that the cell is read.
        Cell { role: role.or(entry.role), group: entry.group.filter(|_| role == Role::Plain), ..entry }
    }

    /// The whole word is on top, and the letters are under their cells.
    fn draw_triangle(&self, scene: &mut Scene, event: Event, reasons: &[Reason]) {
        let n = self.word.len();
        let current = event.factor();
        let factor_at = |row: usize, start: usize| Factor { start, end: start + n - row };
        let is_filled = |factor: Factor| {
            factor.end <= n
                && current.is_none_or(|last| (factor.len(), factor.start) <= (last.len(), last.start))
        };
        let entry = |row: usize, column: usize| {
            let factor = factor_at(row, column);
            if row == n {
                let is_read = current.is_some_and(|current| (current.start..current.end).contains(&column));
                cell(self.word.name(column)).role(Role::Used.when(is_read))
            } else if is_filled(factor) {
                self.entry(factor, event, reasons)
            } else {
                faint(if factor.end <= n { "·" } else { "" })
            }
        };
        scene
            .table(TRIANGLE, (n + 1, n), current.map_or((0, 0), |factor| (n - factor.len(), factor.start)))
            .lead()
            .stub(|row| if row < n { faint(n - row) } else { faint("") })
            .cells(entry)
            .note("length")
            .explain(|row, column| {
                let factor = factor_at(row, column);
                if row < n && is_filled(factor) {
                    self.tell_cell(factor)
                } else {
                    say!("No factor is worked out here.")
                }
            });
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
        let grammar = self.grammar;
        let reasons: Vec<Reason> = event
            .factor()
            .into_iter()
            .flat_map(|factor| self.reasons(factor))
            .take(MOST_REASONS_MARKED)
            .collect();
        self.draw_triangle(scene, event, &reasons);
        if let Event::Filled(factor) = event {
            scene.ask(
                say!(
                    "Which variables derive {word}, from position {position}?",
                    word = self.say(factor),
                    position = factor.start + 1
                ),
                say_variable_set(grammar, self.members(factor)),
            );
            self.draw_cuts(scene, factor);
        }
        views::rules(scene, views::GRAMMAR, grammar, |rule| {
            Role::Current.when(reasons.iter().any(|reason| reason.rule == rule))
        });
        if let Some(tree) = &self.tree {
            views::parse_tree(scene, TREE, grammar, tree, &[0], None);
        }
        scene.verdict(self.tree.is_some());
    }
}
