//! Context-free languages are closed under union, product, star and mirror. Each takes a new start or a turn
//! of the rules, in linear time.

#[cfg(test)]
mod tests;
mod view;

use self::view::{join_line, reverse_line, star_line};
use crate::engine::{Line, Scene, Trace};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{GrammarPiece, Workbench};
use crate::model::grammar::{Production, Sym, Variable};
use crate::model::{Grammar, Kind, Object, Result, prose};

const ON_TWO: Entry =
    Entry { inputs: &[Kind::ContextFree, Kind::ContextFree], examples: &["anbn"], ..super::ON_A_GRAMMAR };

pub const UNION: Entry = Entry {
    name: "grammar-union",
    title: "Union of grammars",
    summary: "Generate the words of either of two context-free languages",
    keywords: "réunion grammaires algébriques clôture closure",
    serves: &["union"],
    run: |job, trace| run_on_two(job, Join::Union, trace),
    ..ON_TWO
};

pub const CONCAT: Entry = Entry {
    name: "grammar-concat",
    title: "Product of grammars",
    summary: "Generate a word of one context-free language, then one of another",
    keywords: "concaténation produit grammaires algébriques clôture closure",
    serves: &["concat"],
    run: |job, trace| run_on_two(job, Join::Product, trace),
    ..ON_TWO
};

pub const STAR: Entry = Entry {
    name: "grammar-star",
    title: "Star of a grammar",
    summary: "Generate any number of words of a context-free language",
    keywords: "étoile de Kleene grammaire algébrique clôture closure",
    serves: &["star"],
    examples: &["anbn", "sums"],
    run: |job, trace| super::clean::apply(job, star, trace),
    ..super::ON_A_GRAMMAR
};

pub const REVERSE: Entry = Entry {
    name: "grammar-reverse",
    title: "Mirror of a grammar",
    summary: "Generate the words of a context-free language backwards",
    keywords: "miroir grammaire algébrique clôture closure",
    serves: &["reverse"],
    examples: &["arithmetic", "anbn"],
    run: |job, trace| super::clean::apply(job, reverse, trace),
    ..super::ON_A_GRAMMAR
};

/// An operation on two grammars.
#[derive(Clone, Copy)]
enum Join {
    Union,
    Product,
}

fn run_on_two(job: &Job, operation: Join, trace: &mut Trace) -> Result<Outcome> {
    let first = job.context_free(trace)?;
    let second = job.context_free_of(&job.inputs[1].object, trace)?;
    let result = join(&first.widened(&second.alphabet), &second.widened(&first.alphabet), operation, trace)?;
    Ok(Outcome::of(Object::Grammar(result)))
}

fn add_start(grammar: &mut Grammar) -> Variable {
    grammar.start = grammar.add_fresh(std::iter::once("S₀".into()).chain(prose::primed("S")));
    grammar.start
}

/// The grammars have one alphabet.
fn join(first: &Grammar, second: &Grammar, operation: Join, trace: &mut Trace) -> Result<Grammar> {
    let line = |line: Line| line.reworded(operation.code());
    let aside = |scene: &mut Scene| view::draw_join(scene, first, second, None);
    let mut bench = Workbench(GrammarPiece::new(first.clone()));
    bench.step_beside(trace, line(join_line::FIRST), &aside, &|_| view::tell_first(first))?;

    let add_copy = |variable| bench.grammar.add_fresh(prose::primed(second.variable(variable)));
    let copies: Vec<Variable> = second.variables().map(add_copy).collect();
    for rule in second.renamed(|sym| sym.variable().map_or(sym, |variable| Sym::Variable(copies[variable]))) {
        bench.add(rule, trace)?;
    }
    let asking = |piece: &GrammarPiece, scene: &mut Scene| {
        aside(scene);
        view::ask_second(scene, second, &copies, piece);
    };
    bench.step_showing(trace, line(join_line::SECOND), &asking, &|piece| {
        view::tell_second(second, &copies, piece)
    })?;

    let start = add_start(&mut bench.grammar);
    let old_starts = [first.start, copies[second.start]].map(Sym::Variable);
    match operation {
        Join::Union => {
            for old_start in old_starts {
                bench.add(Production::new(start, [old_start]), trace)?;
            }
        }
        Join::Product => bench.add(Production::new(start, old_starts), trace)?,
    }
    let result = bench.grammar.clone();
    let aside = |scene: &mut Scene| view::draw_join(scene, first, second, Some(&result));
    let asking = |piece: &GrammarPiece, scene: &mut Scene| {
        aside(scene);
        operation.ask_start(scene, old_starts, piece);
    };
    bench.step_showing(trace, line(join_line::START), &asking, &|piece| operation.tell_start(piece))?;
    bench.finish_beside(trace, line(join_line::RETURN), &aside, &view::tell_result)
}

fn star(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    let aside = |scene: &mut Scene| view::draw_words_of_one(scene, grammar, None);
    let mut bench = Workbench(GrammarPiece::new(grammar.clone()));
    bench.step_beside(trace, star_line::TAKE, &aside, &|_| view::tell_old_start(grammar))?;

    let start = add_start(&mut bench.grammar);
    bench.add(Production::new(start, [Sym::Variable(grammar.start), Sym::Variable(start)]), trace)?;
    bench.add(Production::new(start, []), trace)?;
    let result = bench.grammar.clone();
    let aside = |scene: &mut Scene| view::draw_words_of_one(scene, grammar, Some(&result));
    let asking = |piece: &GrammarPiece, scene: &mut Scene| {
        aside(scene);
        view::ask_repeating_start(scene, grammar.start, piece);
    };
    bench.step_showing(trace, star_line::START, &asking, &view::tell_repeating_start)?;
    bench.finish_beside(trace, star_line::RETURN, &aside, &view::tell_result)
}

fn reverse(grammar: &Grammar, trace: &mut Trace) -> Result<Grammar> {
    let mut blank = grammar.clone();
    blank.rules.clear();
    let mut bench = Workbench(GrammarPiece::new(blank).beside("Input", grammar));
    for (index, rule) in grammar.rules.iter().enumerate() {
        bench.add(Production::new(rule.head(), rule.right.iter().rev().copied()), trace)?;
        bench.used = vec![index];
        let aside = |scene: &mut Scene| {
            view::draw_words_of_one(scene, grammar, None);
            view::ask_mirror(scene, grammar, index);
        };
        bench.step_beside(trace, reverse_line::ADD, &aside, &|piece| {
            view::tell_mirror(grammar, index, piece)
        })?;
    }
    let result = bench.grammar.clone();
    let aside = |scene: &mut Scene| view::draw_words_of_one(scene, grammar, Some(&result));
    bench.finish_beside(trace, reverse_line::RETURN, &aside, &view::tell_result)
}
