//! The two rewritings that suit a grammar to a top-down parser. Both keep its language, and neither can
//! promise LL(1), so each ends by saying whether it has got there.

mod corners;
mod left_factor;
mod left_recursion;
#[cfg(test)]
mod tests;

use super::ll1;
use crate::algorithms::grammars::clean::apply;
use crate::engine::{Line, Scene, Sentence, Trace, say};
use crate::job::{Entry, RandomInput};
use crate::loops::{GrammarPiece, Workbench};
use crate::model::grammar::{Production, Sym, Variable};
use crate::model::{Grammar, Limits, Result, prose};
use crate::views;

/// The LL(1) table is made for a sentence, so it has a limit of its own.
const MOST_STEPS: u64 = 100_000;

pub const LEFT_RECURSION: Entry = Entry {
    name: "remove-left-recursion",
    random_input: RandomInput::LeftRecursiveGrammar,
    title: "Removing left recursion",
    summary: "Rewrite a grammar so that no variable can begin with itself",
    keywords: "élimination de la récursivité à gauche directe indirecte cachée dérécursivation Paull hidden",
    examples: &["mutual-recursion", "arithmetic", "hidden-recursion"],
    least_exercise_steps: 4,
    run: |job, trace| apply(job, left_recursion::remove_left_recursion, trace),
    ..super::ON_A_GRAMMAR
};

pub const LEFT_FACTOR: Entry = Entry {
    name: "left-factor",
    random_input: RandomInput::UnfactoredGrammar,
    title: "Left factoring",
    summary: "Put off the choice between rules that begin alike",
    keywords: "factorisation à gauche préfixe commun analyse descendante common prefix factorization",
    examples: &["common-prefixes", "dangling-else"],
    run: |job, trace| apply(job, left_factor::left_factor, trace),
    ..super::ON_A_GRAMMAR
};

/// A grammar on the bench, and the rules that each of its variables still has.
struct Rewriting<'a> {
    before: &'a Grammar,
    bench: Workbench<GrammarPiece>,
    rules_of: Vec<Vec<usize>>,
}

impl<'a> Rewriting<'a> {
    /// `before` is the input, which `grammar` is or has been made from.
    fn new(before: &'a Grammar, grammar: &Grammar) -> Self {
        let bench = Workbench(GrammarPiece::new(grammar.clone()).beside("Before", before));
        Self { before, bench, rules_of: grammar.rules_by_head() }
    }

    fn grammar(&self) -> &Grammar {
        &self.bench.grammar
    }

    fn right(&self, rule: usize) -> &[Sym] {
        &self.grammar().rules[rule].right
    }

    /// Those of `head`'s rules that begin with a symbol.
    fn beginning_with(&self, head: Variable, sym: Sym) -> Vec<usize> {
        self.rules_of[head].iter().copied().filter(|&rule| self.right(rule).first() == Some(&sym)).collect()
    }

    /// A new variable, named after another.
    fn add_primed(&mut self, variable: Variable) -> Variable {
        let name = self.grammar().variable(variable).to_owned();
        self.rules_of.push(Vec::new());
        self.bench.grammar.add_fresh(prose::primed(&name).skip(1))
    }

    fn add(&mut self, head: Variable, right: Vec<Sym>, trace: &mut Trace) -> Result<()> {
        trace.spend(1 + right.len())?;
        let known = self.grammar().rules.len();
        self.bench.add(Production::new(head, right), trace)?;
        self.rules_of[head].extend(known..self.bench.grammar.rules.len());
        Ok(())
    }

    /// `rules` are in order.
    fn strike(&mut self, head: Variable, rules: &[usize]) {
        self.rules_of[head].retain(|rule| rules.binary_search(rule).is_err());
        for &rule in rules {
            self.bench.strike(rule);
        }
    }

    /// The last step. The variables keep their order, which the bench would take from the rules' ages.
    fn finish(self, line: Line, achieved: Sentence, trace: &mut Trace) -> Result<Grammar> {
        let mut result = self.grammar().clone();
        result.rules = self.rules_of.iter().flatten().map(|&rule| result.rules[rule].clone()).collect();
        let aside = |result: &Grammar, scene: &mut Scene| {
            scene.summarise(|notes| notes.result(views::GRAMMAR));
            if let Some(obstacle) = seek_obstacle(result) {
                scene
                    .ask_whether(say!("The rewriting is over. Is the grammar LL(1)?"), obstacle.is_none())
                    .hint(say!("Look for two rules of one variable that fit the same next letter."));
            }
        };
        let bench = Workbench(GrammarPiece::new(result).beside("Before", self.before));
        bench.finish_showing(trace, line, &aside, &|result| {
            achieved.clone().then(match seek_obstacle(result) {
                None => Sentence::default(),
                Some(None) => say!("The grammar is LL(1)."),
                Some(Some(obstacle)) => say!("The grammar is still not LL(1).").then(obstacle.sentence),
            })
        })
    }
}

/// None if the grammar is too large to tell.
fn seek_obstacle(grammar: &Grammar) -> Option<Option<ll1::Obstacle>> {
    ll1::obstacle(grammar, &mut Trace::unwatched(Limits { steps: MOST_STEPS, ..Limits::default() })).ok()
}
