//! Factor membership in constant time, on a word that does not change: a disjoint sparse table. At
//! each level the word is cut in blocks, and each position keeps the product between it and its
//! block's middle. Any range straddles one middle, so it is one product. Building takes
//! O(n log n) products, where the segment tree of `maintain` takes n and then log n a query.

use super::namer::Namer;
use super::task::{Operation, Task, draw_operations};
use crate::legacy::old_prelude::*;
use crate::model::Maps;

pub const ENTRY: Entry = Entry {
    name: "factor-index",
    title: "Factor index",
    chapter: Chapter::Factors,
    summary: "Test any factor of a fixed word with one product",
    keywords: "requêtes d'appartenance de facteurs temps constant précalcul sparse table",
    options: &[
        Opt::WORD.random(|dice| dice.word(8..9)),
        Opt::text("ops", "The factors to test, as in '2..5 1..3'").or(""),
    ],
    examples: &["bb-queries"],
    run: |job, trace| {
        let task = Task::of(job, trace)?;
        let Index { answers, products, .. } = index(&task, trace)?;
        Ok(task.outcome(answers, products))
    },
    ..Entry::ON_A_LANGUAGE
};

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

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Letters,
    /// The block of the newest level whose right half starts here.
    Block(usize),
    Query(usize, usize),
    Done,
}

/// The level at which two positions are in one block, on either side of its middle.
fn level_of(first: usize, last: usize) -> usize {
    (usize::BITS - (first ^ last).leading_zeros()) as usize
}

fn index<'a>(task: &'a Task, trace: &mut Trace) -> Result<Index<'a>> {
    let (dfa, n) = (&task.dfa, task.word.len());
    let (packing, height) = (Maps::new(dfa.len(), dfa.len()), level_of(0, n.saturating_sub(1)));
    let range = |operation: &Operation<Symbol>| match *operation {
        Operation::Query(first, last) => Ok((first, last)),
        Operation::Update(..) => Err(Error::bad("the index is for a word that does not change")
            .cure("use `maintain` for updates")
            .within("--ops")),
    };
    let queries = task.operations.iter().map(range).collect::<Result<Vec<_>>>()?;
    trace.limits().check_bytes((height + 1) * n * packing.bytes(), "the index")?;
    let letters: Vec<_> = dfa.alphabet.letters().map(|a| packing.pack(|q| dfa.next(q, a))).collect();
    let levels = vec![task.word.iter().flat_map(|&a| &letters[a as Symbol]).copied().collect()];
    let mut index = Index {
        task,
        packing,
        levels,
        product: packing.pack(|q| q),
        answers: Vec::new(),
        products: 0,
        namer: Namer::new(dfa),
    };
    trace.step(Event::Letters, &index)?;
    for level in 1..=height {
        trace.round();
        index.levels.push(index.levels[0].clone());
        let half = 1 << (level - 1);
        for middle in (half..n).step_by(2 * half) {
            (middle - half..middle - 1).rev().for_each(|at| index.store(at, [(0, at), (level, at + 1)]));
            (middle + 1..n.min(middle + half)).for_each(|at| index.store(at, [(level, at - 1), (0, at)]));
            trace.step(Event::Block(middle), &index)?;
        }
    }
    for (first, last) in queries {
        trace.round();
        match level_of(first, last) {
            0 => index.product = index.map(0, first).to_vec(),
            level => {
                index.multiply([(level, first), (level, last)]);
                index.products += 1;
            }
        }
        index.answers.push(dfa.is_final(packing.image(&index.product, dfa.start())));
        trace.step(Event::Query(first, last), &index)?;
    }
    trace.round();
    trace.conclude(Event::Done, &index)?;
    Ok(index)
}

impl Index<'_> {
    fn map(&self, level: usize, at: usize) -> &[u8] {
        &self.levels[level][at * self.packing.bytes()..][..self.packing.bytes()]
    }

    fn multiply(&mut self, [left, right]: [(usize, usize); 2]) {
        let mut product = std::mem::take(&mut self.product);
        self.packing.compose(self.map(left.0, left.1), self.map(right.0, right.1), &mut product);
        self.product = product;
    }

    /// Puts a product at a position of the newest level.
    fn store(&mut self, at: usize, factors: [(usize, usize); 2]) {
        self.multiply(factors);
        let (level, size) = (self.levels.len() - 1, self.packing.bytes());
        self.levels[level][at * size..][..size].copy_from_slice(&self.product);
    }

    /// The first position of the right half of the block that `at` is in.
    fn middle(level: usize, at: usize) -> usize {
        (at >> level << level) + (1 << level) / 2
    }

    /// The positions whose product a cell holds, counted from 1.
    fn span(level: usize, at: usize) -> String {
        let middle = Self::middle(level, at);
        if at < middle { format!("{}..{middle}", at + 1) } else { format!("{}..{}", middle + 1, at + 1) }
    }
}

impl Show for Index<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "level 0 holds each letter's element",
            "level h: in each block of 2ʰ, store the products",
            "        from its middle, leftwards and rightwards",
            "a range straddles one middle: multiply its two ends",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (n, level, name) =
            (self.task.word.len(), self.levels.len() - 1, |level, at| self.namer.name(self.map(level, at)));
        match event {
            Event::Letters => (
                1,
                format!(
                    "The word has {}, and will not change. So it pays to store more products than a segment \
                     tree does, and have fewer to do later.",
                    counted(n, "letter")
                ),
            ),
            Event::Block(middle) => {
                let (first, last) = (middle - (1 << level) / 2, n.min(middle + (1 << level) / 2) - 1);
                (
                    2,
                    format!(
                        "The block {}..{} has its middle after position {middle}. Working outwards, one \
                         letter at a time, its halves come to {} and {}.",
                        first + 1,
                        last + 1,
                        name(level, first),
                        name(level, last)
                    ),
                )
            }
            Event::Query(first, last) => {
                let (level, verdict) =
                    (level_of(first, last), self.namer.tell_verdict(&self.product, "the factor"));
                (
                    4,
                    match level {
                        0 => format!("{0}..{0} is the one letter {1}. {verdict}", first + 1, name(0, first)),
                        _ => format!(
                            "At level {level}, {}..{} is {} then {}: {} · {} = {}. {verdict}",
                            first + 1,
                            last + 1,
                            Self::span(level, first),
                            Self::span(level, last),
                            name(level, first),
                            name(level, last),
                            self.namer.name(&self.product)
                        ),
                    },
                )
            }
            Event::Done => (
                4,
                format!(
                    "{} took {} in all, however long the factors. The price is {} of {n}, which an update \
                     would spoil.",
                    counted(self.answers.len(), "test"),
                    counted(self.products, "product"),
                    counted(level + 1, "row")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (n, newest, dfa) = (self.task.word.len(), self.levels.len() - 1, &self.task.dfa);
        let focus = match event {
            Event::Block(middle) => (newest, middle),
            Event::Query(first, last) => (level_of(first, last), first),
            Event::Letters | Event::Done => (0, 0),
        };
        let is_filled = |level, at| {
            level == 0
                || Self::middle(level, at)
                    < if matches!(event, Event::Block(_)) && level == newest { focus.1 + 1 } else { n }
        };
        let role = |level, at| match event {
            Event::Block(middle) => Role::New.when(level == newest && Self::middle(level, at) == middle),
            Event::Query(first, last) => Role::Current.when(level == focus.0 && (at == first || at == last)),
            Event::Letters | Event::Done => Role::Plain,
        };
        let entry = |level: usize, at: usize| match level {
            0 => cell(dfa.alphabet.name(self.task.word[at] as Symbol)),
            _ if is_filled(level, at) => cell(self.namer.name(self.map(level, at)))
                .group(if at < Self::middle(level, at) { 0 } else { 2 }),
            _ => Cell::default(),
        };
        scene
            .table("Products from each middle", (newest + 1, n), focus)
            .corner("level")
            .head(|at| faint(at + 1))
            .stub(cell)
            .cells(|level, at| entry(level, at).role(role(level, at)))
            .explain(|level, at| {
                if is_filled(level, at) {
                    format!("The factor {} acts as {} does.", Self::span(level, at), entry(level, at).text)
                } else {
                    "No range needs this cell yet.".into()
                }
            });
        let (level, spot) = focus;
        let middle = Self::middle(level, spot);
        let span = match event {
            Event::Block(_) => middle - (1 << level) / 2..n.min(middle + (1 << level) / 2),
            Event::Query(first, last) => first..last + 1,
            Event::Letters | Event::Done => 0..0,
        };
        let half = |at: usize| span.contains(&at).then_some(if at < middle { 0 } else { 2 });
        scene
            .strips(crate::views::WORD, n, middle.min(n.saturating_sub(1)))
            .ruler()
            .strip("", |at| {
                entry(0, at).group(half(at)).role(Role::Faint.when(!span.is_empty() && half(at).is_none()))
            })
            .strip("", |at| {
                cell(half(at).filter(|_| level > 0).map_or("", |half| if half == 0 { "◀" } else { "▶" }))
                    .group(half(at))
            })
            .rank(Rank::Side)
            .note("◀▶ from the middle");
        Picture::of(dfa).diagram(scene, "Automaton");
        draw_operations(
            scene,
            &dfa.alphabet,
            &self.task.operations,
            &self.answers,
            matches!(event, Event::Query(..)).then(|| self.answers.len() - 1),
        );
        scene.counter("products in queries", self.products);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 80, ..seeded() })]
        #[test]
        fn every_factor_takes_one_product_at_most(input in nfas(), word in "[ab]{1,19}") {
            let ranges: Vec<_> = (0..word.len()).flat_map(|last| (0..=last).map(move |first| (first, last))).collect();
            let ops: String = ranges.iter().map(|(first, last)| format!("{}..{} ", first + 1, last + 1)).collect();
            let answers: Vec<bool> = ranges.iter().map(|&(first, last)| accepts(&input, &word[first..=last])).collect();
            let result = (outcome_of("factor-index", vec![Object::Automaton(input)], &[("word", &word), ("ops", &ops)]).fields)();
            prop_assert_eq!(result, json!({"answers": answers, "products": ranges.len() - word.len()}));
        }
    }
}
