//! Factor membership in constant time, on a word that does not change: a disjoint sparse table. At
//! each level the word is cut in blocks, and each position keeps the product between it and its
//! block's middle. Any range straddles one middle, so it is one product. Building takes
//! O(n log n) products, where the segment tree of `maintain` takes n and then log n a query.

#[cfg(test)]
mod tests;
mod view;

use super::namer::Namer;
use super::task::{EIGHT_LETTER_WORD, Factor, Operation, Task};
use crate::engine::Trace;
use crate::job::options::OPS;
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::model::{Error, Maps, Result, Symbol, Transitions};

pub const ENTRY: Entry = Entry {
    name: "factor-index",
    title: "Factor index",
    chapter: Chapter::Factors,
    summary: "Test any factor of a fixed word with one product",
    keywords: "requêtes d'appartenance de facteurs temps constant précalcul sparse table",
    options: &[EIGHT_LETTER_WORD.spec, OPS.help("The factors to test, as in '2..5 1..3'").spec],
    examples: &["bb-queries"],
    run,
    ..Entry::ON_A_LANGUAGE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let task = Task::of(job, trace)?;
    let Index { answers, products, .. } = answer_queries(&task, trace)?;
    Ok(task.outcome(answers, products))
}

struct Index<'a> {
    task: &'a Task,
    packing: Maps,
    /// Each position's map, end to end. Level 0 has the letters; the blocks of level h have 2ʰ positions.
    levels: Vec<Vec<u8>>,
    product: Vec<u8>,
    answers: Vec<bool>,
    /// For queries only.
    products: usize,
    namer: Namer<'a>,
}

/// Where the table keeps a product.
#[derive(Clone, Copy)]
struct Slot {
    level: usize,
    at: usize,
}

impl Slot {
    fn letter(at: usize) -> Self {
        Self { level: 0, at }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Letters,
    /// The block of the newest level whose right half starts at `middle`.
    Block {
        middle: usize,
    },
    Query(Factor),
    Done,
}

/// The level at which a factor's ends are in one block, on either side of its middle.
fn level_of(factor: Factor) -> usize {
    (usize::BITS - (factor.first ^ factor.last).leading_zeros()) as usize
}

fn queries_of(task: &Task) -> Result<Vec<Factor>> {
    let factor = |operation: &Operation<Symbol>| match *operation {
        Operation::Query(factor) => Ok(factor),
        Operation::Update { .. } => Err(Error::bad("the index is for a word that does not change")
            .cure("use `maintain` for updates")
            .within("--ops")),
    };
    task.operations.iter().map(factor).collect()
}

fn answer_queries<'a>(task: &'a Task, trace: &mut Trace) -> Result<Index<'a>> {
    let queries = queries_of(task)?;
    let height = level_of(Factor { first: 0, last: task.word.len().saturating_sub(1) });
    let mut index = Index::of_letters(task, height, trace)?;
    trace.step(Event::Letters, &index)?;
    for _ in 0..height {
        trace.round();
        index.add_level(trace)?;
    }
    for factor in queries {
        trace.round();
        index.answer(factor);
        trace.step(Event::Query(factor), &index)?;
    }
    trace.round();
    trace.conclude(Event::Done, &index)?;
    Ok(index)
}

impl<'a> Index<'a> {
    /// With level 0 alone, if there is room for `height` more.
    fn of_letters(task: &'a Task, height: usize, trace: &Trace) -> Result<Self> {
        let dfa = &task.dfa;
        let packing = Maps::new(dfa.len(), dfa.len());
        trace.limits().check_bytes((height + 1) * task.word.len() * packing.bytes(), "the index")?;
        let letter_maps: Vec<_> = dfa.alphabet.letters().map(|a| packing.pack(|q| dfa.next(q, a))).collect();
        Ok(Self {
            task,
            packing,
            levels: vec![task.word.iter().flat_map(|&a| &letter_maps[a as Symbol]).copied().collect()],
            product: packing.pack(|q| q),
            answers: Vec::new(),
            products: 0,
            namer: Namer::new(dfa),
        })
    }

    fn add_level(&mut self, trace: &mut Trace) -> Result<()> {
        let length = self.task.word.len();
        let level = self.levels.len();
        let half = 1 << (level - 1);
        // The two positions next to each middle keep their letters.
        self.levels.push(self.levels[0].clone());
        for middle in (half..length).step_by(2 * half) {
            for at in (middle - half..middle - 1).rev() {
                self.multiply(Slot::letter(at), Slot { level, at: at + 1 });
                self.store_product(Slot { level, at });
            }
            for at in middle + 1..length.min(middle + half) {
                self.multiply(Slot { level, at: at - 1 }, Slot::letter(at));
                self.store_product(Slot { level, at });
            }
            trace.step(Event::Block { middle }, self)?;
        }
        Ok(())
    }

    fn answer(&mut self, factor: Factor) {
        let level = level_of(factor);
        if level == 0 {
            self.product = self.map(Slot::letter(factor.first)).to_vec();
        } else {
            self.multiply(Slot { level, at: factor.first }, Slot { level, at: factor.last });
            self.products += 1;
        }
        let dfa = &self.task.dfa;
        self.answers.push(dfa.is_final(self.packing.image(&self.product, dfa.start())));
    }

    fn map(&self, slot: Slot) -> &[u8] {
        &self.levels[slot.level][slot.at * self.packing.bytes()..][..self.packing.bytes()]
    }

    fn multiply(&mut self, left: Slot, right: Slot) {
        let mut product = std::mem::take(&mut self.product);
        self.packing.compose(self.map(left), self.map(right), &mut product);
        self.product = product;
    }

    fn store_product(&mut self, slot: Slot) {
        let size = self.packing.bytes();
        self.levels[slot.level][slot.at * size..][..size].copy_from_slice(&self.product);
    }
}
