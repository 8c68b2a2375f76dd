//! The levels of products under the word, and the two halves in use.

use super::{Event, Factor, Index, Slot, level_of};
use crate::algorithms::algebra::map_product::MapProduct;
use crate::algorithms::algebra::namer::Subject;
use crate::algorithms::algebra::task::{OPERATIONS, draw_operations};
use crate::engine::{
    Cell, Heading, Line, PaneBuilder, Role, Scene, Sentence, Show, Value, cell, faint, mark, pseudo_code, say,
};
use crate::model::Symbol;
use crate::views;
use crate::views::{Labelled, Picture};

const PRODUCTS: Heading = Heading::new("products", "Products from each middle");

/// Of more levels, those up to the one in use.
const LEVELS_DRAWN: usize = 5;
/// A longer word has no room for the number of each position.
const MOST_NUMBERED: usize = 9;

pseudo_code!(mod line {
    LETTERS: "level 0 holds each letter's element",
    BLOCK: "level h: in each block of 2ʰ,",
    OUTWARDS: "    multiply out from its middle",
    QUERY: "a factor is two stored halves",
});

impl Slot {
    /// The first position of the right half of its block.
    fn middle(self) -> usize {
        (self.at >> self.level << self.level) + (1 << self.level) / 2
    }

    fn is_in_left_half(self) -> bool {
        self.at < self.middle()
    }

    /// The positions whose product it holds.
    fn span(self) -> Factor {
        if self.is_in_left_half() {
            Factor { first: self.at, last: self.middle() - 1 }
        } else {
            Factor { first: self.middle(), last: self.at }
        }
    }
}

impl Index<'_> {
    fn newest_level(&self) -> usize {
        self.levels.len() - 1
    }

    /// The positions of a block of the newest level.
    fn block(&self, middle: usize) -> Factor {
        let half = (1 << self.newest_level()) / 2;
        Factor { first: middle - half, last: self.task.word.len().min(middle + half) - 1 }
    }

    fn letter(&self, at: usize) -> &str {
        self.task.dfa.alphabet.name(self.task.word[at] as Symbol)
    }

    fn say_element(&self, slot: Slot) -> Value {
        self.namer.say(self.map(slot))
    }

    fn tell_block(&self, middle: usize) -> Sentence {
        let level = self.newest_level();
        let block = self.block(middle);
        say!(
            "The block {block} has its middle after position {middle}. Working outwards, one letter at a \
             time, its halves come to {left} and {right}.",
            block,
            middle,
            left = self.say_element(Slot { level, at: block.first }),
            right = self.say_element(Slot { level, at: block.last })
        )
    }

    fn tell_query(&self, factor: Factor) -> Sentence {
        let level = level_of(factor);
        let first = Slot { level, at: factor.first };
        let last = Slot { level, at: factor.last };
        let said = if level == 0 {
            say!(
                "{factor} is the one letter {letter}, whose element is {element}.",
                factor,
                letter = Value::letter(self.letter(factor.first)),
                element = self.say_element(first)
            )
        } else {
            say!(
                "At level {level}, {factor} is {start} then {end}: {left} · {right} = {product}.",
                level,
                factor,
                start = first.span(),
                end = last.span(),
                left = self.say_element(first),
                right = self.say_element(last),
                product = self.namer.say(&self.product)
            )
        };
        said.then(self.namer.tell_verdict(&self.product, Subject::ThatFactor))
    }

    fn tell_result(&self) -> Sentence {
        if self.task.word.is_empty() {
            return say!("The empty word has no factor to test, and no product to store.");
        }
        say!(
            "{tests} {tests:test|tests} took {products} {products:product|products} in all, however long \
             the factors. The price is {rows} {rows:row|rows} of {length} {length:element|elements}, which \
             an update would spoil.",
            tests = self.answers.len(),
            products = self.products,
            rows = self.levels.len(),
            length = self.task.word.len()
        )
    }

    fn explain_slot(&self, event: Event, slot: Slot) -> Sentence {
        if slot.level == 0 {
            say!(
                "The factor {factor} acts as {letter} does.",
                factor = slot.span(),
                letter = Value::letter(self.letter(slot.at))
            )
        } else if self.is_filled(event, slot) {
            say!(
                "The factor {factor} acts as {element} does.",
                factor = slot.span(),
                element = self.say_element(slot)
            )
        } else {
            say!("No range needs this cell yet.")
        }
    }

    fn focus(&self, event: Event) -> Slot {
        match event {
            Event::Block { middle } => Slot { level: self.newest_level(), at: middle },
            Event::Query(factor) => Slot { level: level_of(factor), at: factor.first },
            Event::Letters | Event::Done => Slot::letter(0),
        }
    }

    /// A block that has no right half is never filled.
    fn is_filled(&self, event: Event, slot: Slot) -> bool {
        match event {
            _ if slot.level > self.newest_level() => false,
            Event::Block { middle } if slot.level == self.newest_level() => slot.middle() <= middle,
            _ => slot.middle() < self.task.word.len(),
        }
    }

    fn slot_cell(&self, event: Event, slot: Slot) -> Cell {
        let content = if slot.level == 0 {
            cell(self.letter(slot.at)).group(self.namer.label(self.map(slot)).group)
        } else if self.is_filled(event, slot) {
            self.namer.label(self.map(slot))
        } else {
            mark("·")
        };
        let role = match event {
            _ if slot.level != self.focus(event).level => Role::Plain,
            Event::Block { middle } => Role::New.when(slot.middle() == middle),
            Event::Query(factor) => Role::Current.when(slot.at == factor.first || slot.at == factor.last),
            Event::Letters | Event::Done => Role::Plain,
        };
        content.role(role)
    }

    /// Under a level, an arrow along each half of a block, the way that its products grow.
    fn half_at(&self, event: Event, slot: Slot) -> Option<Labelled> {
        let half = (1 << slot.level) / 2;
        let middle = slot.middle();
        let (columns, arrow) = if slot.is_in_left_half() {
            (middle - half..middle, "◀")
        } else {
            (middle..self.task.word.len().min(middle + half), "▶")
        };
        let is_in_use =
            self.ends(event).is_some_and(|[first, _]| first.level == slot.level && first.middle() == middle);
        (middle < self.task.word.len()).then(|| (columns, cell(arrow).role(Role::Used.when(is_in_use))))
    }

    /// The word, and under it the levels, each with the halves of its blocks. Levels to come have their room.
    fn draw_levels(&self, event: Event, scene: &mut Scene) {
        let length = self.task.word.len();
        let focus = self.focus(event);
        let height = level_of(Factor { first: 0, last: length.saturating_sub(1) });
        let last = focus.level.max(LEVELS_DRAWN).min(height);
        let levels = (last + 1).saturating_sub(LEVELS_DRAWN).max(1)..=last;
        let halves = |level| {
            views::spans_in_view(scene, length, focus.at, |at| self.half_at(event, Slot { level, at }))
        };
        let halves: Vec<Vec<Labelled>> = levels.clone().map(halves).collect();
        let mut pane = scene.strips(PRODUCTS, length, focus.at).lead();
        pane = if length <= MOST_NUMBERED { pane.head(|at| faint(at + 1)) } else { pane.ruler() };
        pane = pane.strip("word", |at| self.slot_cell(event, Slot::letter(at)));
        let mut level_of_row = vec![0];
        for (level, halves) in levels.zip(halves) {
            pane = pane.strip(&format!("level {level}"), |at| self.slot_cell(event, Slot { level, at }));
            level_of_row.push(level);
            if level > 1 {
                pane = pane.braces(halves);
                level_of_row.push(level);
            }
        }
        self.add_halves(event, pane).explain(|row, at| {
            let level = level_of_row.get(row).copied().unwrap_or(focus.level);
            self.explain_slot(event, Slot { level, at })
        });
    }

    /// The slots of the two ends of the factor that the step is about.
    fn ends(&self, event: Event) -> Option<[Slot; 2]> {
        let factor = match event {
            Event::Block { middle } => self.block(middle),
            Event::Query(factor) => factor,
            Event::Letters | Event::Done => return None,
        };
        let level = self.focus(event).level;
        Some([factor.first, factor.last].map(|at| Slot { level, at }))
    }

    /// Each half in use as a bar, and under them a query's product.
    fn add_halves<'s>(&self, event: Event, pane: PaneBuilder<'s>) -> PaneBuilder<'s> {
        let ends = self.ends(event);
        let half = |slot: Slot| (slot.span().indexes(), self.namer.label(self.map(slot)));
        let verdict = if self.answers.last() == Some(&true) { " ✓" } else { " ✗" };
        let whole = match event {
            Event::Query(factor) => Some((factor.indexes(), self.namer.label(&self.product).before(verdict))),
            _ => None,
        };
        pane.bars(faint("halves"), ends.into_iter().flatten().map(half)).bars(faint("product"), whole)
    }

    /// The two halves in use, multiplied. Only a query needs that product, so only then is it lit.
    fn draw_product(&self, event: Event, scene: &mut Scene) {
        let dfa = &self.task.dfa;
        let identity = self.packing.pack(|q| q);
        let idle =
            MapProduct { dfa, namer: &self.namer, left: &identity, right: &identity, role: Role::Plain };
        let product = match self.ends(event) {
            Some([first, _]) if first.level == 0 => MapProduct { right: self.map(first), ..idle },
            Some([first, last]) => {
                let role = Role::Current.when(matches!(event, Event::Query(_)));
                MapProduct { left: self.map(first), right: self.map(last), role, ..idle }
            }
            None => idle,
        };
        product.draw(scene);
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let level = self.focus(event).level;
        match event {
            // The first level only copies the letters.
            Event::Block { middle } if level > 1 => {
                let slot = Slot { level, at: self.block(middle).first };
                let question = say!(
                    "Level {level} has the block {block}. Which element does it keep at position {position}?",
                    level,
                    block = self.block(middle),
                    position = slot.at + 1
                );
                scene.ask(question, self.say_element(slot)).hint(say!(
                    "A position keeps the product of the letters from it to its block's middle, here {span}.",
                    span = slot.span()
                ));
            }
            Event::Query(factor) if level > 0 => scene
                .ask(
                    say!("At which level is the factor {factor} the product of two stored halves?", factor),
                    level,
                )
                .hint(say!("Its two ends must lie in one block, on either side of that block's middle.")),
            _ => {}
        }
    }
}

impl Show for Index<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Letters => (
                line::LETTERS,
                say!(
                    "The word has {length} {length:letter|letters}, and will not change. So products can be \
                     stored in advance, until any factor needs at most one more.",
                    length = self.task.word.len()
                ),
            ),
            Event::Block { middle } => (line::BLOCK, self.tell_block(middle)),
            Event::Query(factor) => (line::QUERY, self.tell_query(factor)),
            Event::Done => (line::QUERY, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| match event {
            Event::Letters | Event::Query(_) => notes.quote(),
            Event::Block { .. } => {}
            Event::Done => {
                notes.keep(PRODUCTS);
                notes.result(OPERATIONS);
            }
        });
        self.ask(event, scene);
        let dfa = &self.task.dfa;
        let current = matches!(event, Event::Query(_)).then(|| self.answers.len() - 1);
        self.draw_levels(event, scene);
        self.draw_product(event, scene);
        Picture::of(dfa).diagram(scene, views::AUTOMATON);
        draw_operations(scene, &dfa.alphabet, &self.task.operations, &self.answers, current);
        scene.counter("products in queries", self.products);
    }
}
