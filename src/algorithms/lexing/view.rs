//! The panes and the sentences that both lexers have. A rule's number is its group.

use super::scanner::Scanner;
use crate::engine::{Heading, PaneBuilder, Role, Scene, Sentence, Value, cell, faint, say};
use crate::model::{Letter, Lexer, State, Text, prose};
use crate::views;
use crate::views::Picture;

const TEXT: Heading = Heading::new("text", "Text");
const TOKENS: Heading = Heading::new("tokens", "Tokens");
const DFA: Heading = Heading::new("dfa", "DFA");
const RULES: Heading = Heading::new("rules", "Rules");
// In characters.
const LONGEST_EXCERPT: usize = 12;
const LONGEST_RULE: usize = 24;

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
            text = self.text.say_factor(self.extent(index)),
            rule = self.say_rule(self.tokens[index].rule())
        )
    }

    pub fn tell_done(&self) -> Sentence {
        if self.is_at_end() {
            return say!("The text is cut into {count} {count:token|tokens}.", count = self.tokens.len());
        }
        let at = self.end();
        let lines = || self.text[..at].split(|&letter| letter == Text::letter('\n'));
        say!(
            "No token matches at position {position} (line {line}, column {column}), where the text reads \
             {rest}.",
            position = at + 1,
            line = lines().count(),
            column = lines().next_back().map_or(0, <[Letter]>::len) + 1,
            rest = Value::word(self.text.show_up_to(at..self.text.len(), LONGEST_EXCERPT))
        )
    }

    /// The text, cut into the tokens so far.
    pub fn draw_text<'s>(&self, scene: &'s mut Scene, head: Option<usize>, is_done: bool) -> PaneBuilder<'s> {
        if is_done {
            scene.verdict(self.is_at_end());
        }
        let is_stuck = |at| is_done && at == self.end();
        let role = |at| Role::Current.when(head == Some(at)).or(Role::Rejected.when(is_stuck(at)));
        views::text_row(scene, TEXT, self.text, head.unwrap_or(self.end()), role).strip("", |at| {
            let index = self.tokens.partition_point(|token| token.end() <= at);
            match self.tokens.get(index) {
                Some(token) => views::underline(&self.extent(index), at).group(token.rule()),
                None => {
                    cell(if is_stuck(at) && !self.text.is_empty() { "✗" } else { "" }).role(Role::Rejected)
                }
            }
        })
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

    pub fn draw_dfa(&self, scene: &mut Scene, current: Option<State>) {
        Picture::of(&self.dfa)
            .states(|q| Role::Current.when(current == Some(q)))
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
            faint(" ← "),
            cell(prose::word(&rule.source, LONGEST_RULE)),
        ]
    })
}
