//! Green's relations. The R-, L- and J-classes are the strongly connected components of the right
//! Cayley graph, the left one, and both together, so the time is linear in those graphs.

mod components;
mod view;

use std::cell::OnceCell;

use components::{UNSEEN, components};
use rustc_hash::FxHashMap;
use serde_json::json;

use super::monoid::{Element, Graphs, Monoid, SYNTACTIC_FLAG, Side};
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "green",
    title: "Green's relations",
    chapter: Chapter::Algebra,
    summary: "Sort a monoid into egg-boxes, by what its elements can reach",
    keywords: "relations de Green boîte à œufs classes idéaux egg-box D-class J-order",
    options: &[
        SYNTACTIC_FLAG,
        Opt::text("by", "The classes that colour the Cayley table: j, r, l or h").or("j"),
    ],
    examples: &["contains-bb", "ab-or-ba", "all-maps-3", "flip-flop"],
    run: |job, trace| {
        let colouring = job.old_one_of("by", &["r", "l", "j", "h"])?;
        let monoid = Monoid::of(job, job.object(), job.old_flag("syntactic"), trace)?;
        let green = Green::of(&monoid, colouring, trace)?;
        let idempotents = green.cells.values().filter(|cell| cell.is_group).count();
        let counts = [
            ("j_classes", green.count(J)),
            ("r_classes", green.count(R)),
            ("l_classes", green.count(L)),
            ("h_classes", green.cells.len()),
            ("idempotents", idempotents),
            ("size", monoid.len()),
        ];
        let outcome = Outcome::stating(
            green.listing(),
            counts.iter().map(|&(key, count)| (key, json!(count))).collect::<serde_json::Value>(),
        );
        Ok(Outcome {
            sizes: counts.map(|(name, count)| crate::engine::Counter::new(name, count)).into(),
            ..outcome
        })
    },
    ..Entry::ON_A_LANGUAGE
};

/// The relations, as indexes.
pub const R: usize = 0;
pub const L: usize = 1;
pub const J: usize = 2;

#[derive(Clone, Copy)]
struct Class {
    first: u32,
    size: u32,
}

/// An H-class: where a row of an egg-box meets a column.
#[derive(Clone, Copy)]
struct Egg {
    class: Class,
    is_group: bool,
}

/// A J-class, as the R-classes that are its rows and the L-classes that are its columns.
struct EggBox {
    rows: Vec<u32>,
    columns: Vec<u32>,
    /// The boxes that one letter more leads down to.
    below: Vec<u32>,
}

pub struct Green<'a> {
    monoid: &'a Monoid,
    pub graphs: Graphs,
    /// For each relation: each element's class, and the classes, lowest first.
    class_of: [Vec<u32>; 3],
    classes: [Vec<Class>; 3],
    boxes: Vec<EggBox>,
    cells: FxHashMap<(u32, u32), Egg>,
    /// The relation that colours the Cayley table, 3 being H, and that table's order.
    colouring: usize,
    order: OnceCell<Vec<u32>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Start,
    /// The newest class of a relation.
    Class(usize),
    Done,
}

impl<'a> Green<'a> {
    pub fn of(monoid: &'a Monoid, colouring: usize, trace: &mut Trace) -> Result<Self> {
        let (n, k, graphs) = (monoid.len(), monoid.letters(), Graphs::of(monoid));
        let (classes, boxes, cells, order) = Default::default();
        let mut green = Self {
            monoid,
            graphs: graphs.clone(),
            class_of: [R, L, J].map(|_| vec![UNSEEN; n]),
            classes,
            boxes,
            cells,
            colouring,
            order,
        };
        trace.step(Event::Start, &green)?;
        for (relation, sides) in
            [(R, &[Side::Right][..]), (L, &[Side::Left]), (J, &[Side::Right, Side::Left])]
        {
            trace.round();
            components(
                n,
                sides.len() * k,
                |x, edge| graphs.next(sides[edge / k], x, edge % k),
                |members| {
                    let class = green.classes[relation].len() as u32;
                    members.iter().for_each(|&x| green.class_of[relation][x as Element] = class);
                    green.classes[relation].push(Class {
                        first: members.iter().copied().min().unwrap_or(0),
                        size: members.len() as u32,
                    });
                    if relation == J {
                        green.add_box(members);
                    }
                    trace.step(Event::Class(relation), &green)
                },
            )?;
        }
        trace.round();
        trace.conclude(Event::Done, &green)?;
        Ok(green)
    }

    fn add_box(&mut self, members: &[u32]) {
        let (mut members, own) = (members.to_vec(), self.boxes.len() as u32);
        members.sort_unstable();
        let (mut rows, mut columns, mut below) = (Vec::new(), Vec::new(), Vec::new());
        for x in members.into_iter().map(|x| x as Element) {
            let cell = self.cell_of(x);
            rows.extend((self.first(R, x) == x).then_some(cell.0));
            columns.extend((self.first(L, x) == x).then_some(cell.1));
            // An H-class is a group exactly if the square of any of its elements stays in it.
            let is_group = !self.cells.contains_key(&cell)
                && self.cell_of(self.graphs.read(x, &self.monoid.word(x))) == cell;
            self.cells
                .entry(cell)
                .or_insert(Egg { class: Class { first: x as u32, size: 0 }, is_group })
                .class
                .size += 1;
            let edges = [Side::Right, Side::Left]
                .into_iter()
                .flat_map(|side| (0..self.monoid.letters()).map(move |a| (side, a)));
            below.extend(
                edges
                    .map(|(side, a)| self.class_of[J][self.graphs.next(side, x, a)])
                    .filter(|&other| other != own),
            );
        }
        below.sort_unstable_by(|x, y| y.cmp(x));
        below.dedup();
        below.shrink_to_fit();
        self.boxes.push(EggBox { rows, columns, below });
    }

    fn cell_of(&self, x: Element) -> (u32, u32) {
        (self.class_of[R][x], self.class_of[L][x])
    }

    pub fn count(&self, relation: usize) -> usize {
        self.classes[relation].len()
    }

    /// The first element of x's class.
    pub fn first(&self, relation: usize, x: Element) -> Element {
        self.classes[relation][self.class_of[relation][x] as usize].first as Element
    }

    /// For each element x, whether `m` is in MxM.
    pub fn above(&self, m: Element) -> Vec<bool> {
        let mut is_above = vec![false; self.boxes.len()];
        for (class, own) in self.boxes.iter().enumerate() {
            is_above[class] = class == self.class_of[J][m] as usize
                || own.below.iter().any(|&lower| is_above[lower as usize]);
        }
        self.class_of[J].iter().map(|&class| is_above[class as usize]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn all_maps_are_sorted_by_rank_kernel_and_image() {
        let expected = json!({"j_classes": 5, "r_classes": 52, "l_classes": 31, "h_classes": 456, "idempotents": 196, "size": 3125});
        assert_eq!(json_from("green", &["example:all-maps-5"], &[]), expected);
    }

    #[test]
    fn a_table_counts_whole_even_if_its_letters_generate_less() {
        let table = "kind: monoid\ntable: {1: [1, x, y], x: [x, x, y], y: [y, x, y]}\nmorphism: {a: x}";
        assert_eq!(json_from("green", &[table], &[])["l_classes"], 3);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn classes_are_those_of_equal_ideals(dfa in small_dfas()) {
            let monoid = monoid_of(&dfa);
            let (green, table) = (Green::of(&monoid, J, &mut unwatched()).unwrap(), monoid.table());
            let ideals = ideals(&table);
            for x in table.elements() {
                for relation in [R, L, J] {
                    prop_assert_eq!(Some(green.first(relation, x)), ideals[relation].iter().position(|ideal| *ideal == ideals[relation][x]));
                }
                prop_assert_eq!(green.above(x), ideals[J].iter().map(|ideal| ideal.contains(&x)).collect::<Vec<_>>());
            }
            let h_classes: std::collections::BTreeSet<_> = ideals[R].iter().zip(&ideals[L]).collect();
            prop_assert_eq!(green.cells.len(), h_classes.len());
            prop_assert_eq!(green.cells.values().filter(|egg| egg.is_group).count(), table.elements().filter(|&x| table.product(x, x) == x).count());
        }
    }
}
