//! Earley's parser, for any context-free grammar: O(n³), and O(n²) if it is unambiguous. A nullable variable
//! is stepped over when it is predicted (Aycock and Horspool), so each item is dealt with once.

mod forest;
mod view;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use serde_json::json;

pub use self::forest::Forest;
use crate::algorithms::grammars::marking::{Marks, Property, mark};
use crate::legacy::old_prelude::*;
use crate::model::grammar::{ParseTree, Sym, Variable};
use crate::model::{Grammar, Word};

pub const ENTRY: Entry = Entry {
    name: "earley",
    title: "Earley",
    summary: "Parse a word with any grammar, then count and draw its trees",
    keywords: "analyse syntaxique items prédiction complétion arbres de dérivation chart parser forest",
    options: &[
        Opt::WORD.help("The word to parse"),
        Opt::number("trees", "How many parse trees to draw, smallest first").or("12"),
    ],
    examples: &["sums", "english", "arithmetic", "endless-trees"],
    run: |job, trace| {
        let grammar = job.context_free(trace)?;
        let word = job.word(&grammar.alphabet, trace)?;
        let mut chart = Chart::of(&grammar, &word, trace)?;
        if let Some(forest) = Forest::of(&chart, trace)? {
            chart.count = forest.count();
            trace.round();
            for rules in forest.derivations(job.old_number("trees")?, trace)? {
                chart.trees.push(ParseTree::of_leftmost(&grammar, &rules));
                trace.step(Event::Tree, &chart)?;
            }
        }
        trace.conclude(Event::Done, &chart)?;
        let trees: Vec<String> = chart.trees.iter().map(|tree| tree.bracketed(&grammar, 0)).collect();
        let (count, text) = (
            chart.count.as_ref().map_or("infinite".into(), BigUint::to_string),
            format!("{}\n{}", chart.tell(Event::Done).1, trees.join("\n")),
        );
        let outcome = Outcome::of_run(&word, chart.is_accepted(), json!({ "trees": count, "parses": trees }))
            .size("items", chart.items.len());
        Ok(Outcome { text: std::sync::Arc::new(move || text.clone()), ..outcome })
    },
    ..super::PARSER
};

/// A rule of which the part before the dot derives the word from `origin` to the item's set.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    rule: u32,
    dot: u32,
    origin: u32,
}

pub struct Chart<'a> {
    grammar: &'a Grammar,
    word: &'a Word,
    /// The sets end to end, and where each starts.
    items: Vec<Item>,
    firsts: Vec<usize>,
    ids: FxHashMap<(u32, Item), u32>,
    /// For a set and a variable, the items there whose dot stands before it.
    waiting: FxHashMap<(u32, u32), Vec<u32>>,
    /// For a set and a variable, its complete items there.
    complete: FxHashMap<(u32, u32), Vec<u32>>,
    /// The items that the next letter will move on.
    scanned: Vec<usize>,
    /// None if the trees are infinitely many.
    count: Option<BigUint>,
    trees: Vec<ParseTree>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    /// Each has the number of the first item that it added; the last two, the item that they deal with.
    Start,
    Scan(usize),
    Predict(usize, usize),
    Complete(usize, usize),
    Tree,
    Done,
}

/// The rules of a leftmost derivation of the word, if it has one.
pub fn leftmost_derivation(grammar: &Grammar, word: &Word, trace: &mut Trace) -> Result<Option<Vec<usize>>> {
    let mut chart = Chart::of(grammar, word, trace)?;
    let forest = Forest::of(&chart, trace)?;
    let rules = forest.as_ref().map(|forest| forest.smallest(trace)).transpose()?;
    chart.count = forest.map_or(chart.count, |forest| forest.count());
    chart.trees.extend(rules.iter().map(|rules| ParseTree::of_leftmost(grammar, rules)));
    trace.conclude(Event::Done, &chart)?;
    Ok(rules)
}

impl<'a> Chart<'a> {
    pub fn of(grammar: &'a Grammar, word: &'a Word, trace: &mut Trace) -> Result<Self> {
        let (nullable, by_head) =
            (trace.quietly(|trace| mark(grammar, Property::Nullable, trace))?, grammar.rules_by_head());
        let (items, ids, waiting, complete, scanned, trees) = Default::default();
        let mut chart = Self {
            grammar,
            word,
            items,
            firsts: vec![0],
            ids,
            waiting,
            complete,
            scanned,
            count: Some(BigUint::ZERO),
            trees,
        };
        chart.predict(&by_head[grammar.start]);
        trace.step(Event::Start, &chart)?;
        let mut next = 0;
        loop {
            while next < chart.items.len() {
                chart.process(next, &nullable, &by_head, trace)?;
                next += 1;
            }
            if chart.scanned.is_empty() {
                return Ok(chart);
            }
            chart.firsts.push(next);
            std::mem::take(&mut chart.scanned).into_iter().for_each(|id| chart.advance(id));
            trace.round();
            trace.step(Event::Scan(next), &chart)?;
        }
    }

    /// The number of the set being filled, which is how many letters are read.
    fn set(&self) -> u32 {
        self.firsts.len() as u32 - 1
    }

    fn add(&mut self, item: Item) {
        self.ids.entry((self.set(), item)).or_insert_with(|| {
            self.items.push(item);
            self.items.len() as u32 - 1
        });
    }

    fn predict(&mut self, rules: &[usize]) {
        rules.iter().for_each(|&rule| self.add(Item { rule: rule as u32, dot: 0, origin: self.set() }));
    }

    fn advance(&mut self, id: usize) {
        self.add(Item { dot: self.items[id].dot + 1, ..self.items[id] });
    }

    fn head(&self, id: usize) -> Variable {
        self.grammar.rules[self.items[id].rule as usize].head()
    }

    fn after_dot(&self, id: usize) -> Option<Sym> {
        self.grammar.rules[self.items[id].rule as usize].right.get(self.items[id].dot as usize).copied()
    }

    fn process(
        &mut self,
        id: usize,
        nullable: &Marks,
        by_head: &[Vec<usize>],
        trace: &mut Trace,
    ) -> Result<()> {
        let (set, first_new) = (self.set(), self.items.len());
        let event = match self.after_dot(id) {
            Some(Sym::Terminal(a)) => {
                self.scanned.extend((self.word.letters.get(set as usize) == Some(&a)).then_some(id));
                return Ok(());
            }
            Some(Sym::Variable(variable)) => {
                let waiting = self.waiting.entry((set, variable as u32)).or_default();
                waiting.push(id as u32);
                if waiting.len() == 1 {
                    self.predict(&by_head[variable]);
                }
                if nullable.has(variable) {
                    self.advance(id);
                }
                Event::Predict(first_new, id)
            }
            None => {
                let (head, origin) = (self.head(id) as u32, self.items[id].origin);
                self.complete.entry((set, head)).or_default().push(id as u32);
                let waiting = self.waiting.remove(&(origin, head)).unwrap_or_default();
                waiting.iter().for_each(|&waiting| self.advance(waiting as usize));
                trace.spend(waiting.len())?;
                self.waiting.insert((origin, head), waiting);
                Event::Complete(first_new, id)
            }
        };
        trace.limits().check_bytes(100 * self.items.len(), "the chart")?;
        if self.items.len() > first_new { trace.step(event, self) } else { Ok(()) }
    }

    /// The complete items of a variable in a set.
    fn completed(&self, set: u32, variable: Variable) -> &[u32] {
        self.complete.get(&(set, variable as u32)).map_or(&[], Vec::as_slice)
    }

    fn is_final(&self, id: usize) -> bool {
        id >= self.firsts.get(self.word.len()).map_or(usize::MAX, |&first| first)
            && self.after_dot(id).is_none()
            && (self.head(id), self.items[id].origin) == (self.grammar.start, 0)
    }

    fn is_accepted(&self) -> bool {
        self.completed(self.set(), self.grammar.start).iter().any(|&id| self.is_final(id as usize))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    /// The trees of at most so many levels, by their definition. Huge counts saturate.
    fn trees_up_to(grammar: &Grammar, word: &[Symbol], levels: usize) -> u64 {
        let n = word.len();
        let mut counts = vec![vec![vec![0u64; n + 1]; n + 1]; grammar.variables().len()];
        for _ in 0..levels {
            let mut next = vec![vec![vec![0u64; n + 1]; n + 1]; counts.len()];
            for (rule, i) in grammar.rules.iter().flat_map(|rule| (0..=n).map(move |i| (rule, i))) {
                let extended = |ways: Vec<u64>, sym: &Sym| {
                    let own = |k: usize, j: usize| {
                        sym.variable()
                            .map_or(u64::from(j == k + 1 && sym.terminal() == Some(word[k])), |variable| {
                                counts[variable][k][j]
                            })
                    };
                    (0..=n)
                        .map(|j| {
                            (0..=j).fold(0u64, |sum, k| sum.saturating_add(ways[k].saturating_mul(own(k, j))))
                        })
                        .collect()
                };
                let ways = rule.right.iter().fold((0..=n).map(|j| u64::from(j == i)).collect(), extended);
                (0..=n)
                    .for_each(|j| next[rule.head()][i][j] = ways[j].saturating_add(next[rule.head()][i][j]));
            }
            counts = next;
        }
        counts[grammar.start][0][n]
    }

    #[test]
    fn begay_figure_5_1_and_the_catalan_numbers() {
        let parsed = |word: &str| json_from("earley", &["example:sums"], &[("word", word)]);
        assert_eq!(
            parsed("n+n×n")["parses"],
            json!(["S[S[S[n] + S[n]] × S[n]]", "S[S[n] + S[S[n] × S[n]]]"])
        );
        assert_eq!(parsed(&["n"; 41].join("+"))["trees"], "2622127042276492108820");
    }

    #[test]
    fn a_deep_tree_needs_no_deep_stack() {
        let word = "a".repeat(30_000) + &"b".repeat(30_000);
        assert_eq!(json_from("earley", &["example:anbn"], &[("word", &word)])["trees"], "1");
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn accepts_what_the_grammar_generates(grammar in grammars()) {
            prop_assert_eq!(accepted_by("earley", &Object::Grammar(grammar.clone()), 4), up_to(4, generated(&grammar)));
        }

        #[test]
        fn counts_and_lists_different_trees(grammar in grammars(), word in "[ab]{0,3}") {
            let (parsed, letters) = (json_of("earley", Object::Grammar(grammar.clone()), &[("word", &word)]), grammar.alphabet.read(&word).letters);
            let (count, later) = (trees_up_to(&grammar, &letters, 20), trees_up_to(&grammar, &letters, 40));
            prop_assert_eq!(&parsed["trees"], &json!(if later > count || count == u64::MAX { "infinite".into() } else { count.to_string() }));
            let parses: std::collections::BTreeSet<&str> = parsed["parses"].as_array().unwrap().iter().filter_map(|tree| tree.as_str()).collect();
            prop_assert_eq!(parses.len() as u64, if later > count { 12 } else { count.min(12) });
            prop_assert!(parses.iter().all(|tree| tree.chars().filter(char::is_ascii_lowercase).eq(word.chars())));
        }
    }
}
