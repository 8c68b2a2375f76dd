//! The panes and the sentences that both lexers have. A rule's number is its group.

use std::collections::BTreeMap;
use std::ops::Range;

use super::scanner::Scanner;
use crate::engine::{
    Heading, PaneBuilder, Rank, Role, Scene, Sentence, Value, cell, faint, relation, say, sign,
};
use crate::model::{Letter, Lexer, State, Symbol, Transitions, prose};
use crate::views;
use crate::views::Picture;

const TEXT: Heading = Heading::new("text", "Text");
pub const TOKENS: Heading = Heading::new("tokens", "Tokens");
const DFA: Heading = Heading::new("dfa", "DFA");
const MOVES: Heading = Heading::new("moves", "Moves of the DFA");
const RULES: Heading = Heading::new("rules", "Rules");
// In characters.
const LONGEST_EXCERPT: usize = 12;
const LONGEST_RULE: usize = 24;

/// What a step does with the text.
#[derive(Clone, Copy, PartialEq)]
pub enum TextStep {
    /// It works on the letter at this index.
    Read(usize),
    Emit,
    Done,
}

/// The DFA's move from a state, on the letter at an index of the text.
#[derive(Clone, Copy)]
pub struct Move {
    pub from: State,
    pub at: usize,
}

impl Scanner<'_> {
    pub fn rule_name(&self, rule: usize) -> &str {
        &self.lexer.tokens[rule].name
    }

    pub fn say_rule(&self, rule: usize) -> Value {
        Value::name(self.rule_name(rule)).group(rule)
    }

    pub fn say_state(&self, q: State) -> Value {
        self.dfa.say_state(q).group(self.accepts[q])
    }

    /// `x1 as id`.
    pub fn say_last_token(&self) -> Sentence {
        let index = self.tokens.len() - 1;
        say!(
            "{text} as {rule}",
            text = self.text.say_factor(self.extent(index)).group(self.tokens[index].rule()),
            rule = self.say_rule(self.tokens[index].rule())
        )
    }

    pub fn tell_done(&self) -> Sentence {
        if self.is_at_end() {
            return say!("The text is cut into {count} {count:token|tokens}.", count = self.tokens.len());
        }
        let at = self.end();
        let line_end = self.text.find("\n");
        let lines = || self.text[..at].split(|&letter| Some(letter) == line_end);
        say!(
            "No token matches at position {position} (line {line}, column {column}), where the text reads \
             {rest}.",
            position = at + 1,
            line = lines().count(),
            column = lines().next_back().map_or(0, <[Letter]>::len) + 1,
            rest = Value::word(self.text.show_up_to(at..self.text.len(), LONGEST_EXCERPT))
        )
    }

    /// The number of the token that covers a letter.
    fn token_over(&self, at: usize) -> Option<usize> {
        (at < self.end()).then(|| self.tokens.partition_point(|token| token.end() <= at))
    }

    /// Asks for the text of the token over these `letters`, unless it has a blank, which is hard to type.
    pub fn ask_for_token(&self, letters: Range<usize>, hint: Sentence, scene: &mut Scene) {
        let is_blank = |&letter: &Letter| self.text.spelling(letter).starts_with(char::is_whitespace);
        if letters.len() > LONGEST_EXCERPT || self.text[letters.clone()].iter().any(is_blank) {
            return;
        }
        let question =
            say!("What is the text of the token that starts at position {start}?", start = letters.start + 1);
        scene.ask(question, self.text.say_factor(letters)).hint(hint);
    }

    /// The text, cut into the tokens so far.
    pub fn draw_text<'s>(&self, scene: &'s mut Scene, step: TextStep) -> PaneBuilder<'s> {
        if step == TextStep::Done {
            scene.verdict(self.is_at_end());
        }
        let focus = if let TextStep::Read(at) = step { at } else { self.end() };
        let is_stuck = |at| step == TextStep::Done && at == self.end();
        let role = |at| Role::Current.when(step == TextStep::Read(at)).or(Role::Rejected.when(is_stuck(at)));
        let group = |at| self.token_over(at).map(|index| self.tokens[index].rule());
        let tokens = views::spans_in_view(scene, self.text.len(), focus, |at| match self.token_over(at) {
            Some(index) => {
                let rule = self.tokens[index].rule();
                Some((self.extent(index), cell(self.rule_name(rule)).group(rule)))
            }
            None => is_stuck(at).then(|| (at..at + 1, cell("✗").role(Role::Rejected))),
        });
        // Bars widen their columns, so that even a token of one letter has its rule's name right under it.
        views::tinted_text_row(scene, TEXT, self.text, focus, role, group).bars(faint("token"), tokens)
    }

    pub fn draw_tokens(&self, scene: &mut Scene, has_new: bool) {
        let last = self.tokens.len().saturating_sub(1);
        scene.list(TOKENS, self.tokens.len(), last, |index| {
            let rule = self.tokens[index].rule();
            vec![
                cell(self.rule_name(rule)).group(rule).role(Role::New.when(has_new && index == last)),
                faint(": "),
                cell(self.text.show_up_to(self.extent(index), LONGEST_EXCERPT)),
            ]
        });
    }

    /// The moves of one state, which fit where the whole DFA does not. `taken` is the letter at that index.
    pub fn draw_moves(&self, scene: &mut Scene, from: State, taken: Option<usize>) {
        let mut bundles: BTreeMap<State, Vec<Symbol>> = BTreeMap::new();
        for (a, to) in self.dfa.edges(from) {
            bundles.entry(to).or_default().push(a);
        }
        let bundles = Vec::from_iter(bundles);
        let reached = taken.and_then(|at| self.next(from, at));
        let focus = bundles.iter().position(|&(to, _)| reached == Some(to)).unwrap_or(0);
        let state = |q: State| cell(self.dfa.name(q)).group(self.accepts[q]);
        let line = |row: usize| {
            let Some((to, letters)) = bundles.get(row) else {
                return vec![state(from), faint(" has no move")];
            };
            let letters = prose::clipped(&self.dfa.alphabet.show_letters(letters), LONGEST_RULE);
            let mut line = vec![
                state(from),
                sign(" ─ "),
                cell(letters).role(Role::Used.when(reached == Some(*to))),
                sign(" ─▶ "),
                state(*to),
            ];
            line.extend(self.accepts[*to].map(|rule| faint(format!(" {}", self.rule_name(rule)))));
            line
        };
        scene.list(MOVES, bundles.len().max(1), focus, line).rank(Rank::Main);
    }

    /// `taken` is the move that the step makes or looks up.
    pub fn draw_dfa(&self, scene: &mut Scene, current: Option<State>, taken: Option<Move>) {
        let letter = taken.and_then(|taken| Some((taken.from, self.symbol(taken.at)?)));
        Picture::of(&self.dfa)
            .states(|q| Role::Current.when(current == Some(q)))
            .cells(|q, a| Role::Used.when(letter == Some((q, a))))
            .groups(|q| self.accepts[q])
            .focus(current.unwrap_or(0), 0)
            .diagram(scene, DFA);
    }
}

/// A lexer's rules, in their order of priority.
pub fn draw_rules<'s>(scene: &'s mut Scene, lexer: &Lexer, lit: Option<usize>) -> PaneBuilder<'s> {
    scene.list(RULES, lexer.tokens.len(), lit.unwrap_or(0), |index| {
        let rule = &lexer.tokens[index];
        vec![
            cell(&rule.name).group(index).role(Role::Current.when(lit == Some(index))),
            relation(" ← "),
            cell(prose::word(&rule.source, LONGEST_RULE)),
        ]
    })
}
