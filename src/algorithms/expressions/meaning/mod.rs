//! The language of an expression, node by node (Bégay §2.3). A language may be infinite, so each node keeps
//! only its first k words, which are all that its parent's first k are made from: O(k²) products a node.

mod first_words;
#[cfg(test)]
mod tests;
mod view;
mod working;

use serde::Serialize;

use self::first_words::{Words, bytes_of, product, star, union};
use super::ROOT;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::model::expr::ExprKind;
use crate::model::{Kind, Regex, Result, prose};
use crate::views::SyntaxTree;

const FIRST: Opt<usize> =
    Opt::number("first", "How many words to keep at each node, shortest first").or("20").between(1, 100_000);

pub const ENTRY: Entry = Entry {
    name: "meaning",
    title: "Meaning",
    chapter: Chapter::Expressions,
    summary: "Work out an expression's set of words, node by node",
    keywords: "sémantique sens langage dénoté arbre syntaxique semantics denotation language",
    inputs: &[Kind::Expression],
    options: &[FIRST.spec],
    examples: &["pairs-between-as", "two-choices", "a-or-b-then-a"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// No picture has more words of one set.
const WORDS_DRAWN: usize = 6;
/// Under a star, the powers up to this one are written out.
const LAST_POWER: usize = 3;

#[derive(Serialize)]
struct Fields {
    words: Vec<String>,
    /// Whether the language has no other word.
    complete: bool,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let regex = super::plain_or(job, "use `words`, which lists the words of any language")?;
    let wanted = job.get(FIRST);
    // The tree keeps room for each set from the start, so that its nodes stay where they are.
    let rehearsal = trace.quietly(|trace| evaluate(regex, wanted.min(WORDS_DRAWN), Vec::new(), trace))?;
    let meaning = evaluate(regex, wanted, rehearsal.label_widths(), trace)?;

    let language = &meaning.languages[ROOT];
    let words: Vec<String> = language.iter().take(wanted).map(|word| regex.alphabet.spell(word)).collect();
    let complete = language.len() <= wanted;
    let mut members: Vec<&str> = words.iter().map(|word| prose::or_epsilon(word)).collect();
    if !complete {
        members.push("…");
    }
    let text = if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(", ")) };
    let count = words.len();
    Ok(Outcome::stating(text, Fields { words, complete }).size("words", count))
}

struct Meaning<'a> {
    tree: SyntaxTree<'a>,
    wanted: usize,
    /// By node, its first words: one more than is wanted shows that the language goes on.
    languages: Vec<Words>,
    /// Of a product, the words of the factors before the one that was just joined.
    earlier_factors: Words,
    /// Of a star, the first powers of its operand, from the power 0.
    powers: Vec<Words>,
    /// By node.
    label_widths: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Leaves,
    Union(usize),
    /// So many of the node's factors are multiplied.
    Product {
        node: usize,
        factors: usize,
    },
    Star(usize),
    Done,
}

fn evaluate<'a>(
    regex: &'a Regex,
    wanted: usize,
    label_widths: Vec<usize>,
    trace: &mut Trace,
) -> Result<Meaning<'a>> {
    let tree = SyntaxTree::of(regex);
    let leaf_words = |node: usize| match tree.expr(node).kind() {
        ExprKind::Epsilon => vec![Vec::new()],
        _ if tree.expr(node).is_position() => {
            tree.expr(node).letters(&regex.alphabet).into_iter().take(wanted + 1).map(|a| vec![a]).collect()
        }
        _ => Vec::new(),
    };
    let languages = (0..tree.len()).map(leaf_words).collect();
    let mut meaning =
        Meaning { tree, wanted, languages, earlier_factors: Vec::new(), powers: Vec::new(), label_widths };
    trace.step(Event::Leaves, &meaning)?;
    let mut bytes = 0;
    for node in meaning.tree.bottom_up() {
        match meaning.tree.expr(node).kind() {
            ExprKind::Union(_) | ExprKind::Optional(_) => meaning.unite(node, trace)?,
            ExprKind::Concat(_) => meaning.multiply(node, trace)?,
            ExprKind::Star(_) | ExprKind::Plus(_) => meaning.iterate(node, trace)?,
            _ => {}
        }
        bytes += bytes_of(&meaning.languages[node]);
        trace.limits().check_bytes(bytes, "the sets of words")?;
    }
    trace.conclude(Event::Done, &meaning)?;
    Ok(meaning)
}

impl Meaning<'_> {
    fn room(&self) -> usize {
        self.wanted + 1
    }

    fn unite(&mut self, node: usize, trace: &mut Trace) -> Result<()> {
        let mut branches: Vec<&Words> =
            self.tree.children(node).map(|child| &self.languages[child]).collect();
        let only_epsilon = vec![Vec::new()];
        if matches!(self.tree.expr(node).kind(), ExprKind::Optional(_)) {
            branches.push(&only_epsilon);
        }
        self.languages[node] = union(&branches, self.room(), trace)?;
        trace.step(Event::Union(node), self)
    }

    fn multiply(&mut self, node: usize, trace: &mut Trace) -> Result<()> {
        let factors: Vec<usize> = self.tree.children(node).collect();
        self.languages[node] = self.languages[factors[0]].clone();
        for (index, &factor) in factors.iter().enumerate().skip(1) {
            self.earlier_factors = std::mem::take(&mut self.languages[node]);
            self.languages[node] =
                product(&self.earlier_factors, &self.languages[factor], self.room(), trace)?;
            // Spelling one word out letter by letter is not worth a step for each.
            if self.languages[node].len() != 1 || index + 1 == factors.len() {
                trace.step(Event::Product { node, factors: index + 1 }, self)?;
            }
        }
        Ok(())
    }

    fn iterate(&mut self, node: usize, trace: &mut Trace) -> Result<()> {
        let operand = &self.languages[node + 1];
        self.powers = vec![vec![Vec::new()]];
        for exponent in 0..LAST_POWER {
            let next = product(&self.powers[exponent], operand, self.room().min(WORDS_DRAWN + 1), trace)?;
            self.powers.push(next);
        }
        let mut words = star(operand, self.room(), trace)?;
        if matches!(self.tree.expr(node).kind(), ExprKind::Plus(_)) {
            words = product(operand, &words, self.room(), trace)?;
        }
        self.languages[node] = words;
        trace.step(Event::Star(node), self)
    }
}
