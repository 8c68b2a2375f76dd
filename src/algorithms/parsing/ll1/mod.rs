//! The LL(1) table, and the top-down parser that follows it in linear time.

mod parser;

use serde_json::Value;

use self::parser::parse;
use super::first_follow::{Sets, sets_as_phase};
use super::protocol::{Protocol, refusal, table_outcome};
use crate::legacy::old_prelude::*;
use crate::model::grammar::{ParseTree, Sym, Variable};
use crate::model::{Grammar, Word};
use crate::views;

pub const TABLE: Entry = Entry {
    name: "ll1-table",
    random_input: RandomInput::LookaheadGrammar,
    title: "LL(1) table",
    summary: "Find which rule to use for each variable and next letter",
    keywords: "table d'analyse descendante prédictive conflits récursivité gauche top-down",
    examples: &["arithmetic-ll", "dangling-else", "arithmetic"],
    run: |job, trace| {
        let grammar = job.context_free(trace)?;
        let table = table(&grammar, sets_as_phase(&grammar, trace)?, trace)?;
        let tokens = || 0..=grammar.alphabet.len();
        let head = [String::new()].into_iter().chain(tokens().map(|a| table.sets.token(a).into())).collect();
        let row = |variable| {
            [grammar.variable(variable).into()]
                .into_iter()
                .chain(tokens().map(|a| table.show(variable, a)))
                .collect()
        };
        let rules = |variable: Variable, a: Symbol| {
            table.cells[variable][a].iter().map(|&rule| grammar.spell_rule(rule, None)).collect::<Value>()
        };
        let entries = |variable: Variable| {
            tokens()
                .filter(|&a| !table.cells[variable][a].is_empty())
                .map(|a| (table.sets.token(a), rules(variable, a)))
                .collect::<Value>()
        };
        let fields =
            grammar.variables().map(|variable| (grammar.variable(variable), entries(variable))).collect();
        let conflicts = table.conflicts().map(|cell| table.explain(cell)).collect();
        Ok(table_outcome(
            [head].into_iter().chain(grammar.variables().map(row)).collect(),
            fields,
            conflicts,
            table.tell(None).1,
        ))
    },
    ..super::ON_A_GRAMMAR
};

pub const PARSER: Entry = Entry {
    name: "ll1",
    random_input: RandomInput::LookaheadGrammar,
    title: "LL(1) parser",
    summary: "Parse from the top down, choosing each rule by the next letter",
    keywords: "analyse descendante prédictive pile top-down predictive",
    examples: &["arithmetic-ll", "brackets"],
    run: |job, trace| {
        let grammar = job.context_free(trace)?;
        let (word, sets) = (job.word(&grammar.alphabet, trace)?, sets_as_phase(&grammar, trace)?);
        let table =
            trace.phase("the table", "The parser follows a table.", |trace| table(&grammar, sets, trace))?;
        if let Some(cell) = table.conflicts().next() {
            return Err(refusal("LL(1)", &table.explain(cell), TABLE.name));
        }
        parse(&table, &word, trace)
    },
    ..super::PARSER
};

struct Table<'a> {
    grammar: &'a Grammar,
    sets: Sets<'a>,
    /// The rules for each variable and each terminal, then for the end of the input.
    cells: Vec<Vec<Vec<usize>>>,
}

fn table<'a>(grammar: &'a Grammar, sets: Sets<'a>, trace: &mut Trace) -> Result<Table<'a>> {
    let (variables, tokens) = (grammar.variables().len(), grammar.alphabet.len() + 1);
    trace.limits().check_bytes(32 * grammar.rules.len().max(variables) * tokens, "the table")?;
    let mut table = Table { grammar, sets, cells: vec![vec![Vec::new(); tokens]; variables] };
    for (index, rule) in grammar.rules.iter().enumerate() {
        table
            .sets
            .lookahead(&rule.right, rule.head())
            .ones()
            .for_each(|a| table.cells[rule.head()][a].push(index));
        trace.step(Some(index), &table)?;
    }
    trace.conclude(None, &table)?;
    Ok(table)
}

impl Table<'_> {
    fn conflicts(&self) -> impl Iterator<Item = (Variable, Symbol)> {
        let all = self
            .grammar
            .variables()
            .flat_map(|variable| (0..=self.grammar.alphabet.len()).map(move |a| (variable, a)));
        all.filter(|&(variable, a)| self.cells[variable][a].len() > 1)
    }

    fn show(&self, variable: Variable, a: Symbol) -> String {
        prose::joined(
            self.cells[variable][a].iter().map(|&rule| self.grammar.show(&self.grammar.rules[rule].right)),
            " ✗ ",
        )
    }

    /// Why a cell holds what it does.
    fn explain(&self, (variable, a): (Variable, Symbol)) -> String {
        let (grammar, name, token) = (self.grammar, self.grammar.variable(variable), self.sets.token(a));
        let begins =
            |rule: usize| a < grammar.alphabet.len() && self.sets.first_of(&grammar.rules[rule].right)[a];
        let is_recursive = |rule: usize| grammar.rules[rule].right.first() == Some(&Sym::Variable(variable));
        match self.cells[variable][a][..] {
            [] => format!("no rule of {name} can go on with {token}"),
            [rule] if begins(rule) => format!("{} can begin with {token}", grammar.show_rule(rule)),
            [rule] => format!("{} can vanish, and {token} can follow {name}", grammar.show_rule(rule)),
            [x, y, ..] => {
                let reason = match (begins(x), begins(y)) {
                    _ if is_recursive(x) || is_recursive(y) => format!("{name} is left-recursive"),
                    (true, true) => format!("both can begin with {token}"),
                    (false, false) => "both can vanish".into(),
                    _ => format!(
                        "one can begin with {token}, and the other can vanish where {token} follows {name}"
                    ),
                };
                format!(
                    "on {token}, {} and {} both apply, as {reason}",
                    grammar.show_rule(x),
                    grammar.show_rule(y)
                )
            }
        }
    }

    fn grid(
        &self,
        scene: &mut Scene,
        rank: Rank,
        focus: (Variable, Symbol),
        role: impl Fn(Variable, Symbol) -> Role,
    ) {
        let entry = |variable: Variable, a: Symbol| match self.cells[variable][a].len() {
            0 => cell("·").role(role(variable, a).or(Role::Faint)),
            count => cell(self.show(variable, a)).role(Role::Rejected.when(count > 1).or(role(variable, a))),
        };
        scene
            .table("Table", (self.cells.len(), self.grammar.alphabet.len() + 1), focus)
            .rank(rank)
            .head(|a| cell(self.sets.token(a)))
            .stub(|variable| cell(self.grammar.variable(variable)))
            .cells(entry)
            .explain(|variable, a| format!("Here {}.", self.explain((variable, a))));
    }
}

impl Show for Table<'_> {
    /// The rule just entered.
    type Event = Option<usize>;

    fn code(&self) -> &'static [&'static str] {
        &["put A → α under FIRST(α),", "    and FOLLOW(A) if α vanishes", "LL(1) if no cell has two"]
    }

    fn tell(&self, event: Option<usize>) -> (usize, String) {
        let grammar = self.grammar;
        let Some(rule) = event else {
            return match self.conflicts().next() {
                None => (
                    3,
                    "No cell has two rules, so the grammar is LL(1): the next letter always decides.".into(),
                ),
                Some(cell) => (3, format!("The grammar is not LL(1): {}.", self.explain(cell))),
            };
        };
        let (own, shown) = (&grammar.rules[rule], grammar.show_rule(rule));
        let (tokens, vanishes) = (
            self.sets.lookahead(&own.right, own.head()),
            self.sets.first_of(&own.right)[grammar.alphabet.len()],
        );
        let text = match (tokens.ones().find(|&a| self.cells[own.head()][a].len() > 1), vanishes) {
            (Some(a), _) => format!("A conflict: {}.", self.explain((own.head(), a))),
            (None, true) => format!(
                "{shown} can vanish, so it also goes under what follows {}: {}.",
                grammar.variable(own.head()),
                self.sets.show_tokens(&tokens)
            ),
            (None, false) => format!(
                "{shown} goes under the letters that {} can begin with: {}.",
                grammar.show(&own.right),
                self.sets.show_tokens(&tokens)
            ),
        };
        (1 + usize::from(vanishes), text)
    }

    fn draw(&self, event: Option<usize>, scene: &mut Scene) {
        let (grammar, own) = (self.grammar, event.map(|rule| &self.grammar.rules[rule]));
        let head = own.map(|rule| rule.head());
        let is_new = |variable: Variable, a: Symbol| {
            event.is_some() && self.cells[variable][a].last().copied() == event
        };
        if let Some((rule, own)) = event.zip(own) {
            let tokens = self.sets.show_tokens(&self.sets.lookahead(&own.right, own.head()));
            scene.old_ask(format!("Under which letters does {} go?", grammar.show_rule(rule)), tokens);
        }
        let column = head.and_then(|head| (0..=grammar.alphabet.len()).find(|&a| is_new(head, a)));
        self.grid(
            scene,
            Rank::Main,
            head.zip(column).or(self.conflicts().next()).unwrap_or_default(),
            |variable, a| Role::New.when(is_new(variable, a)),
        );
        self.sets.table(scene, Rank::Side, head.unwrap_or(0), |variable, column| {
            Role::Used.when(own.is_some_and(|rule| match column {
                0 => rule.right.first() == Some(&Sym::Variable(variable)),
                _ => head == Some(variable) && self.sets.first_of(&rule.right)[grammar.alphabet.len()],
            }))
        });
        views::rules(scene, "Grammar", grammar, |rule| Role::Current.when(event == Some(rule)));
        scene.verdict(self.conflicts().next().is_none());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn conflicts_are_explained() {
        let first = |source| {
            json_from("ll1-table", &[source], &[])["conflicts"][0]
                .as_str()
                .map(String::from)
                .unwrap_or_default()
        };
        assert_eq!(first("example:arithmetic-ll"), "");
        assert!(
            first("example:arithmetic").ends_with("E is left-recursive")
                && first("S -> ab | ac").ends_with("both can begin with a")
        );
        assert!(first("S -> Aa\nA -> a | ε").contains("vanish where a follows A"));
        assert!(error_from("ll1", &["example:arithmetic"], &[]).contains("not LL(1)"));
    }

    #[test]
    fn a_rejected_word_gets_its_position() {
        assert_eq!(json_from("ll1", &["example:arithmetic-ll"], &[("word", "n+×n")])["position"], 3);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn with_no_conflict_it_finds_earleys_one_tree(grammar in grammars()) {
            let input = Object::Grammar(grammar);
            for word in ab_words(4).iter().filter(|_| json_of("ll1-table", input.clone(), &[])["holds"] == true) {
                let [own, general] = ["ll1", "earley"].map(|name| json_of(name, input.clone(), &[("word", word)]));
                prop_assert_eq!((&own["accepted"], &own["tree"], &general["parses"][1]), (&general["accepted"], &general["parses"][0], &json!(null)));
            }
        }
    }
}
