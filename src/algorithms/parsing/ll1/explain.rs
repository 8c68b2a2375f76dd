//! Why the table holds what it does.

use super::Table;
use crate::engine::{Sentence, Spot, Value, say};
use crate::model::Symbol;
use crate::model::grammar::Sym;

/// Why two rules share a cell.
enum Clash {
    LeftRecursion,
    BothBegin,
    OneVanishes { beginning: usize, vanishing: usize },
    BothVanish,
}

impl Table<'_> {
    /// Whether a rule's right side can begin with a token.
    fn begins(&self, rule: usize, a: Symbol) -> bool {
        a < self.grammar.alphabet.len() && self.sets.first_of(&self.grammar.rules[rule].right)[a]
    }

    /// Of the first two rules of a cell that has several.
    fn clash(&self, (head, a): Spot) -> Clash {
        let first = self.cells[head][a][0];
        let second = self.cells[head][a][1];
        let is_recursive = |rule: usize| self.grammar.rules[rule].right.first() == Some(&Sym::Variable(head));
        match (self.begins(first, a), self.begins(second, a)) {
            _ if is_recursive(first) || is_recursive(second) => Clash::LeftRecursion,
            (true, true) => Clash::BothBegin,
            (true, false) => Clash::OneVanishes { beginning: first, vanishing: second },
            (false, true) => Clash::OneVanishes { beginning: second, vanishing: first },
            (false, false) => Clash::BothVanish,
        }
    }

    fn say_rivals(&self, (head, a): Spot) -> Value {
        Value::list(self.cells[head][a].iter().take(2).map(|&rule| self.grammar.say_rule(rule)))
    }

    /// A conflict as results and errors list it.
    pub(super) fn conflict_summary(&self, (head, a): Spot) -> String {
        let variable = self.grammar.variable(head);
        let token = self.sets.token(a);
        let cause = match self.clash((head, a)) {
            Clash::LeftRecursion => format!("{variable} is left-recursive"),
            Clash::BothBegin => format!("both can begin with {token}"),
            Clash::OneVanishes { .. } => {
                format!(
                    "one can begin with {token}, and the other can vanish where {token} follows {variable}"
                )
            }
            Clash::BothVanish => "both can vanish".into(),
        };
        format!("on {token}, {} both apply, as {cause}", self.say_rivals((head, a)))
    }

    /// With an input that shows it, if one is found.
    pub(super) fn tell_conflict(&self, conflict: Spot) -> Sentence {
        let inputs = self.dilemma(conflict).map(|dilemma| dilemma.tell(self.grammar));
        self.tell_clash(conflict).then(inputs.unwrap_or_default())
    }

    fn tell_clash(&self, (head, a): Spot) -> Sentence {
        let variable = self.grammar.say_variable(head);
        let token = self.sets.say_token(a);
        let rules = self.say_rivals((head, a));
        match self.clash((head, a)) {
            Clash::LeftRecursion => {
                say!(
                    "{rules} are in conflict on {token}, since {variable} is left-recursive.",
                    rules,
                    token,
                    variable
                )
            }
            Clash::BothBegin => say!("{rules} are in conflict: both can begin with {token}.", rules, token),
            Clash::OneVanishes { beginning, vanishing } => say!(
                "Two rules are in conflict: {beginning} can begin with {token}, and {vanishing} can vanish \
                 where {token} follows {variable}.",
                beginning = self.grammar.say_rule(beginning),
                vanishing = self.grammar.say_rule(vanishing),
                token,
                variable
            ),
            Clash::BothVanish => say!(
                "{rules} are in conflict: both can vanish where {token} follows {variable}.",
                rules,
                token,
                variable
            ),
        }
    }

    pub(super) fn tell_cell(&self, (head, a): Spot) -> Sentence {
        let variable = self.grammar.say_variable(head);
        let token = self.sets.say_token(a);
        match self.cells[head][a][..] {
            [] => say!("No rule of {variable} fits when {token} is next.", variable, token),
            [rule] if self.begins(rule, a) => {
                say!(
                    "The table gives {rule}, which can begin with {token}.",
                    rule = self.grammar.say_rule(rule),
                    token
                )
            }
            [rule] => say!(
                "The table gives {rule}, which can vanish where {token} follows {variable}.",
                rule = self.grammar.say_rule(rule),
                token,
                variable
            ),
            _ => self.tell_conflict((head, a)),
        }
    }

    /// Where a rule has gone, and why.
    pub(super) fn tell_entered(&self, index: usize) -> Sentence {
        let grammar = self.grammar;
        let head = grammar.rules[index].head();
        let right = &grammar.rules[index].right;
        let lookahead = self.sets.lookahead(right, head);
        if let Some(conflict) = self.conflict_of(index) {
            return self.tell_conflict(conflict);
        }
        let rule = grammar.say_rule(index);
        let head = grammar.say_variable(head);
        let tokens = self.sets.say_tokens(lookahead.ones());
        let can_begin = lookahead.ones().any(|a| self.begins(index, a));
        let form = grammar.say_form(right);
        match (can_begin, self.sets.can_vanish(right)) {
            _ if matches!(right[..], [Sym::Terminal(_), ..]) => {
                say!(
                    "{rule} begins with {letter}, so it goes under that letter.",
                    rule,
                    letter = grammar.say_symbol(right[0])
                )
            }
            (true, false) => {
                say!(
                    "{rule} goes under the letters that {form} can begin with: {tokens}.",
                    rule,
                    form,
                    tokens
                )
            }
            (true, true) => say!(
                "{rule} goes under what {form} can begin with, and as it can vanish, under what can follow \
                 {head}: {tokens}.",
                rule,
                form,
                head,
                tokens
            ),
            (false, true) => say!(
                "{rule} writes no letter, so it goes under what can follow {head}: {tokens}.",
                rule,
                head,
                tokens
            ),
            (false, false) => say!("{form} derives no word, so {rule} goes in no cell.", form, rule),
        }
    }

    pub(super) fn tell_result(&self) -> Sentence {
        match self.conflicts().next() {
            None => say!("No cell has two rules, so the grammar is LL(1): the next letter always decides."),
            Some(conflict) => say!("The grammar is not LL(1).").then(self.tell_conflict(conflict)),
        }
    }
}
