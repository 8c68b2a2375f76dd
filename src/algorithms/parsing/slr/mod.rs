//! The SLR(1) table, which reduces a complete item on the letters that can follow its variable, and the
//! bottom-up parser that follows it in linear time.

mod parser;

use serde_json::Value;

use self::parser::parse;
use super::first_follow::{Sets, sets_as_phase};
use super::lr0::{Item, Lr0, augmented, lr0};
use super::protocol::{Protocol, refusal, table_outcome};
use crate::legacy::old_prelude::*;
use crate::model::grammar::{ParseTree, Sym};
use crate::model::{Grammar, Word};
use crate::views;

pub const TABLE: Entry = Entry {
    name: "slr-table",
    random_input: RandomInput::LookaheadGrammar,
    title: "SLR(1) table",
    summary: "Find when to shift and when to reduce, and explain each conflict",
    keywords: "table d'analyse ascendante décalage réduction conflits shift reduce action goto LR",
    examples: &["arithmetic", "sums", "dangling-else"],
    run: |job, trace| {
        let grammar = augmented(&job.context_free(trace)?);
        let (automaton, sets) = prepare(&grammar, trace)?;
        let table = table(automaton, sets, trace)?;
        let (states, columns) = (|| 0..table.actions.len(), || 0..table.columns());
        let head =
            [String::new()].into_iter().chain(columns().map(|column| table.heading(column).into())).collect();
        let row = |q: State| {
            [q.to_string()].into_iter().chain(columns().map(|column| table.show(q, column))).collect()
        };
        let entries = |q| {
            columns()
                .map(|column| (table.heading(column), table.show(q, column)))
                .filter(|own| !own.1.is_empty())
                .collect::<Value>()
        };
        let rules: Vec<String> =
            (0..grammar.rules.len()).map(|rule| grammar.spell_rule(rule, None)).collect();
        let legend: String =
            rules.iter().enumerate().skip(1).map(|(number, rule)| format!("r{number}: {rule}\n")).collect();
        let conflicts = table.conflicts().map(|cell| table.explain(cell)).collect();
        let rows = [head].into_iter().chain(states().map(row)).collect();
        Ok(table_outcome(rows, states().map(entries).collect(), conflicts, legend + &table.tell(None).1)
            .old_with("rules", rules))
    },
    ..super::ON_A_GRAMMAR
};

pub const PARSER: Entry = Entry {
    name: "slr",
    random_input: RandomInput::LookaheadGrammar,
    title: "SLR(1) parser",
    summary: "Parse from the bottom up, by shifting letters and reducing rules",
    keywords: "analyse ascendante décalage réduction pile shift reduce bottom-up LR",
    examples: &["arithmetic", "anbn"],
    run: |job, trace| {
        let grammar = augmented(&job.context_free(trace)?);
        let (word, (automaton, sets)) = (job.word(&grammar.alphabet, trace)?, prepare(&grammar, trace)?);
        let table =
            trace.phase("the table", "The parser follows a table.", |trace| table(automaton, sets, trace))?;
        if let Some(cell) = table.conflicts().next() {
            return Err(refusal("SLR(1)", &table.explain(cell), TABLE.name));
        }
        parse(&table, &word, trace)
    },
    ..super::PARSER
};

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Shift(State),
    Reduce(usize),
    Accept,
    Fail,
}

struct Table<'a> {
    automaton: Lr0<'a>,
    sets: Sets<'a>,
    /// For each state and each terminal, then the end of the input.
    actions: Vec<Vec<Vec<Action>>>,
}

fn prepare<'a>(grammar: &'a Grammar, trace: &mut Trace) -> Result<(Lr0<'a>, Sets<'a>)> {
    let automaton =
        trace.phase("LR(0)", "The table has a row for each set of items.", |trace| lr0(grammar, trace))?;
    Ok((automaton, sets_as_phase(grammar, trace)?))
}

fn table<'a>(automaton: Lr0<'a>, sets: Sets<'a>, trace: &mut Trace) -> Result<Table<'a>> {
    let (grammar, mut table) = (automaton.grammar, Table { automaton, sets, actions: Vec::new() });
    trace.limits().check_bytes(64 * table.automaton.items.len() * table.columns(), "the table")?;
    for q in 0..table.automaton.items.len() {
        let mut row = vec![Vec::new(); grammar.alphabet.len() + 1];
        for (a, &next) in
            table.automaton.moves[q].iter().filter_map(|(sym, next)| Some((sym.terminal()?, next)))
        {
            row[a].push(Action::Shift(next));
        }
        for rule in table.complete_rules(q) {
            let action = if rule == 0 { Action::Accept } else { Action::Reduce(rule) };
            table.sets.follow[grammar.rules[rule].head()].ones().for_each(|a| row[a].push(action));
        }
        table.actions.push(row);
        trace.step(Some(q), &table)?;
    }
    trace.conclude(None, &table)?;
    Ok(table)
}

impl Table<'_> {
    fn complete_rules(&self, q: State) -> impl Iterator<Item = usize> {
        self.automaton.items[q]
            .iter()
            .filter(|&&item| self.automaton.after_dot(item).is_none())
            .map(|item| item.0)
    }

    fn conflicts(&self) -> impl Iterator<Item = (State, Symbol)> {
        self.actions
            .iter()
            .enumerate()
            .flat_map(|(q, row)| (0..row.len()).filter(|&a| row[a].len() > 1).map(move |a| (q, a)))
    }

    fn tokens(&self) -> usize {
        self.automaton.grammar.alphabet.len() + 1
    }

    /// The tokens, then the variables but the new start, which is the last.
    fn columns(&self) -> usize {
        self.tokens() + self.automaton.grammar.variables().len() - 1
    }

    fn heading(&self, column: usize) -> &str {
        column
            .checked_sub(self.tokens())
            .map_or_else(|| self.sets.token(column), |variable| self.automaton.grammar.variable(variable))
    }

    fn show(&self, q: State, column: usize) -> String {
        let brief = |action: &Action| match action {
            Action::Shift(next) => format!("s{next}"),
            Action::Reduce(rule) => format!("r{rule}"),
            _ => "acc".into(),
        };
        match column.checked_sub(self.tokens()) {
            None => prose::joined(self.actions[q][column].iter().map(brief), "/"),
            Some(variable) => self.automaton.moves[q]
                .get(&Sym::Variable(variable))
                .map(State::to_string)
                .unwrap_or_default(),
        }
    }

    /// Why a cell holds what it does.
    fn explain(&self, (q, a): (State, Symbol)) -> String {
        let (grammar, token) = (self.automaton.grammar, self.sets.token(a));
        let reason = |action: &Action| match *action {
            Action::Shift(_) => {
                let item = self.automaton.items[q]
                    .iter()
                    .find(|&&item| self.automaton.after_dot(item) == Some(Sym::Terminal(a)));
                format!("shift for {}", item.map(|&item| self.automaton.show(item)).unwrap_or_default())
            }
            Action::Reduce(rule) => format!(
                "reduce {}, as {token} can follow {}",
                grammar.show_rule(rule),
                grammar.variable(grammar.rules[rule].head())
            ),
            _ => "accept".into(),
        };
        match &self.actions[q][a][..] {
            [] => format!("state {q} has no use for {token}"),
            actions => format!(
                "on {token}, state {q} can {}",
                prose::joined(actions.iter().take(2).map(reason), ", or ")
            ),
        }
    }

    fn grid(
        &self,
        scene: &mut Scene,
        rank: Rank,
        focus: (State, usize),
        role: impl Fn(State, usize) -> Role,
    ) {
        let entry = |q: State, column: usize| match self.show(q, column) {
            text if text.is_empty() => {
                cell("·").role(Role::Current.when(role(q, column) == Role::Current).or(Role::Faint))
            }
            text if text.contains('/') => cell(text).role(Role::Rejected),
            text => cell(text).role(role(q, column)),
        };
        scene
            .table("Table", (self.actions.len(), self.columns()), focus)
            .rank(rank)
            .head(|column| cell(self.heading(column)).group((column >= self.tokens()).then_some(2)))
            .stub(cell)
            .cells(entry)
            .note("s shift   r reduce")
            .explain(|q, column| match (column < self.tokens(), self.show(q, column)) {
                (true, _) => format!("Here {}.", self.explain((q, column))),
                (false, next) if next.is_empty() => {
                    format!("No {} is ever reduced on top of state {q}.", self.heading(column))
                }
                (false, next) => format!(
                    "After a reduction to {} on top of state {q}, the parser goes to state {next}.",
                    self.heading(column)
                ),
            });
    }

    fn rules(&self, scene: &mut Scene, is_lit: impl Fn(usize) -> bool) {
        let grammar = self.automaton.grammar;
        let line = |rule: usize| {
            vec![faint(format!("{rule} ")), cell(grammar.show_rule(rule)).role(Role::Used.when(is_lit(rule)))]
        };
        scene
            .list(
                "Rules",
                grammar.rules.len(),
                (0..grammar.rules.len()).find(|&rule| is_lit(rule)).unwrap_or(0),
                line,
            )
            .rank(Rank::Extra);
    }
}

impl Table<'_> {
    /// On the letters, since the numbers of the states are not on the screen beforehand.
    fn ask(&self, q: State, scene: &mut Scene) {
        let (automaton, grammar) = (&self.automaton, self.automaton.grammar);
        match self.complete_rules(q).next() {
            Some(rule) => {
                let question = format!(
                    "In state {q}, {} is complete. On which letters does it reduce or accept?",
                    grammar.show_rule(rule)
                );
                scene.old_ask(question, self.sets.show_tokens(&self.sets.follow[grammar.rules[rule].head()]));
            }
            None => {
                let kernel = automaton.items[q]
                    .iter()
                    .filter(|item| item.1 > 0 || item.0 == 0)
                    .map(|&item| automaton.show(item));
                let shifted = automaton.moves[q]
                    .keys()
                    .filter(|sym| sym.terminal().is_some())
                    .map(|&sym| grammar.name(sym));
                let question = format!(
                    "State {q} is the closure of {}. Which letters does it shift?",
                    prose::clipped(&prose::and(kernel), 60)
                );
                scene.old_ask(question, prose::spaced_set(shifted));
            }
        }
    }
}

impl Show for Table<'_> {
    /// The state whose row was just filled.
    type Event = Option<State>;

    fn code(&self) -> &'static [&'static str] {
        &["at •a, shift on a", "at A→α•, reduce", "  on FOLLOW(A)", "no cell has two?"]
    }

    fn tell(&self, event: Option<State>) -> (usize, String) {
        let grammar = self.automaton.grammar;
        let Some(q) = event else {
            return match self.conflicts().next() {
                None => (4, "No cell has two actions, so the grammar is SLR(1).".into()),
                Some(cell) => (4, format!("The grammar is not SLR(1): {}.", self.explain(cell))),
            };
        };
        if let Some(a) = self.actions[q].iter().position(|actions| actions.len() > 1) {
            return (4, format!("A conflict: {}.", self.explain((q, a))));
        }
        let shifted: Vec<&str> = self.automaton.moves[q]
            .keys()
            .filter(|sym| sym.terminal().is_some())
            .map(|&sym| grammar.name(sym))
            .collect();
        let reduction = |rule: usize| match (rule, grammar.rules[rule].head()) {
            (0, _) => "accepts at the end of the input".into(),
            (_, head) => format!(
                "reduces {} on FOLLOW({}) = {}",
                grammar.show_rule(rule),
                grammar.variable(head),
                self.sets.show_tokens(&self.sets.follow[head])
            ),
        };
        let shift = (!shifted.is_empty())
            .then(|| format!("shifts {}, which its dots stand before", prose::spaced_set(&shifted)));
        let deeds: Vec<String> = self.complete_rules(q).map(reduction).chain(shift).collect();
        (
            1 + usize::from(self.complete_rules(q).next().is_some()),
            format!(
                "State {q} {}.",
                if deeds.is_empty() { "has no action".into() } else { prose::and(deeds) }
            ),
        )
    }

    fn draw(&self, event: Option<State>, scene: &mut Scene) {
        let (q, a) = event.map(|q| (q, 0)).or(self.conflicts().next()).unwrap_or_default();
        self.grid(scene, Rank::Main, (q, a), |p, _| Role::New.when(event == Some(p)));
        event.into_iter().for_each(|q| self.ask(q, scene));
        let is_active =
            |item: Item| self.automaton.after_dot(item).is_none_or(|sym| sym.terminal().is_some());
        self.automaton.list(scene, "Items", q, |item| Role::Used.when(is_active(item)));
        self.rules(scene, |rule| self.complete_rules(q).any(|own| own == rule));
        self.sets.table(scene, Rank::Extra, 0, |_, _| Role::Plain);
        scene.verdict(self.conflicts().next().is_none());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn conflicts_are_explained() {
        let conflicts = |source| json_from("slr-table", &[source], &[])["conflicts"].clone();
        assert_eq!(conflicts("example:arithmetic"), json!([]));
        assert_eq!(
            conflicts("S -> L=R | R\nL -> *R | i\nR -> L"),
            json!(["on =, state 2 can shift for S → L•=R, or reduce R → L, as = can follow R"])
        );
        assert!(error_from("slr", &["example:sums"], &[]).contains("not SLR(1)"));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn with_no_conflict_it_finds_earleys_one_tree(grammar in grammars()) {
            let input = Object::Grammar(grammar);
            for word in ab_words(4).iter().filter(|_| json_of("slr-table", input.clone(), &[])["holds"] == true) {
                let [own, general] = ["slr", "earley"].map(|name| json_of(name, input.clone(), &[("word", word)]));
                prop_assert_eq!((&own["accepted"], &own["tree"], &general["parses"][1]), (&general["accepted"], &general["parses"][0], &json!(null)));
            }
        }
    }
}
