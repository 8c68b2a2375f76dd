//! Whether some word has two derivations by an expression (Bégay §2.1). Unlike a grammar's ambiguity, this is
//! decidable: the derivations are the accepting runs of Thompson's automaton, ε-transitions included, so the
//! square of that automaton tells. Each subexpression is tested, to show where the ambiguity arises.

#[cfg(test)]
mod tests;
mod view;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::parse::chart::{Chart, subexpressions};
use super::parse::derivation::Derivation;
use super::thompson::{Joint, thompson};
use crate::algorithms::decisions::unambiguous::first_word_with_two_runs;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Expr, Kind, Regex, Result, Symbol};
use crate::views::SyntaxTree;

pub const ENTRY: Entry = Entry {
    name: "expression-ambiguity",
    title: "Ambiguous expression",
    chapter: Chapter::Expressions,
    summary: "Has some word two derivations by an expression? Find the first",
    keywords: "expression ambiguë non ambiguë ambiguïté deux dérivations ambiguous unambiguous regex",
    inputs: &[Kind::Expression],
    serves: &["ambiguity"],
    examples: &["overlapping-blocks", "even-runs", "stars-in-a-star", "pairs-between-as"],
    run,
    ..Entry::ON_A_LANGUAGE
};

#[derive(Default, Serialize)]
struct Fields {
    witness: Option<String>,
    parses: Vec<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let regex = super::plain_or(job, "write it with union, product and star only")?;
    let test = test(regex, trace)?;
    let fields = test.evidence.as_ref().map_or(Fields::default(), |Evidence { chart, derivations }| Fields {
        witness: Some(regex.alphabet.spell(&chart.word.letters)),
        parses: derivations.iter().map(|derivation| derivation.bracketed(chart)).collect(),
    });
    let text = format!("{}\n{}", test.tell_result(), fields.parses.join("\n"));
    Ok(Outcome::stating(text, fields).holds(test.evidence.is_none()))
}

/// A word with two of its derivations.
struct Evidence {
    chart: Chart,
    derivations: Vec<Derivation>,
}

struct Test<'a> {
    tree: SyntaxTree<'a>,
    /// For each subexpression that is tested, its first word with two derivations.
    witnesses: FxHashMap<Expr, Option<Vec<Symbol>>>,
    /// Against the last of them.
    evidence: Option<Evidence>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Leaves,
    Tested(usize),
    Done,
}

fn test<'a>(regex: &'a Regex, trace: &mut Trace) -> Result<Test<'a>> {
    let leaves = subexpressions(&regex.expr).into_iter().filter(|expr| expr.operands().is_empty());
    let witnesses = leaves.map(|leaf| (leaf, None)).collect();
    let mut test = Test { tree: SyntaxTree::of(regex), witnesses, evidence: None };
    trace.step(Event::Leaves, &test)?;
    for node in test.tree.bottom_up() {
        let expr = test.tree.expr(node);
        if !test.witnesses.contains_key(expr) {
            test.evidence = evidence(Regex { expr: expr.clone(), ..regex.clone() }, trace)?;
            let witness = test.evidence.as_ref().map(|evidence| evidence.chart.word.letters.clone());
            test.witnesses.insert(expr.clone(), witness);
            trace.step(Event::Tested(node), &test)?;
        }
    }
    trace.conclude(Event::Done, &test)?;
    Ok(test)
}

/// None if the expression is unambiguous.
fn evidence(regex: Regex, trace: &mut Trace) -> Result<Option<Evidence>> {
    let automaton = trace.quietly(|trace| thompson(&regex, Joint::Epsilon, trace))?;
    let Some(letters) = first_word_with_two_runs(automaton, trace)? else { return Ok(None) };
    let word = regex.alphabet.word(letters);
    let chart = Chart::of(regex, word, trace)?;
    let derivations = Derivation::first(&chart, 2, trace)?;
    Ok(Some(Evidence { chart, derivations }))
}
