//! Green's relations. The R-, L- and J-classes are the strongly connected components of the right
//! Cayley graph, the left one, and both together, so the time is linear in those graphs.

mod egg_boxes;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::monoid::{Element, Graphs, Monoid, SYNTACTIC_FLAG, Side};
use crate::engine::Trace;
use crate::job::{Chapter, Choice, Entry, Job, Opt, Outcome};
use crate::model::{Result, components};

pub const ENTRY: Entry = Entry {
    name: "green",
    title: "Green's relations",
    chapter: Chapter::Algebra,
    summary: "Sort a monoid into egg-boxes, by what its elements can reach",
    keywords: "relations de Green boîte à œufs classes idéaux egg-box D-class J-order",
    options: &[SYNTACTIC_FLAG.spec, BY.spec],
    examples: &["contains-bb", "ab-or-ba", "all-maps-3", "flip-flop"],
    run,
    ..Entry::ON_A_LANGUAGE
};

const BY: Opt<Colouring> =
    Opt::choice("by", "The classes that colour the Cayley table: j, r, l or h").or("j");

/// The class of an element that the search has not yet placed.
const UNPLACED: u32 = u32::MAX;

/// The relations whose classes are components of the Cayley graphs.
#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    R,
    L,
    J,
}

impl Relation {
    /// The sides on which related elements are multiples of each other.
    fn sides(self) -> &'static [Side] {
        match self {
            Self::R => &[Side::Right],
            Self::L => &[Side::Left],
            Self::J => &[Side::Right, Side::Left],
        }
    }

    /// Its letter.
    pub fn name(self) -> &'static str {
        match self {
            Self::R => "R",
            Self::L => "L",
            Self::J => "J",
        }
    }
}

/// The classes that give the Cayley table its hues.
#[derive(Clone, Copy, PartialEq)]
enum Colouring {
    By(Relation),
    ByH,
}

impl Choice for Colouring {
    const NAMED: &[(&str, Self)] = &[
        ("r", Self::By(Relation::R)),
        ("l", Self::By(Relation::L)),
        ("j", Self::By(Relation::J)),
        ("h", Self::ByH),
    ];
}

#[derive(Serialize)]
struct Counts {
    j_classes: usize,
    r_classes: usize,
    l_classes: usize,
    h_classes: usize,
    idempotents: usize,
    size: usize,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let monoid = Monoid::of(job, job.object(), job.get(SYNTACTIC_FLAG), trace)?;
    let green = Green::coloured(&monoid, job.get(BY), trace)?;
    let counts = green.counts();
    let Counts { j_classes, r_classes, l_classes, h_classes, idempotents, size } = counts;
    Ok(Outcome::stating(green.listing(), counts)
        .size("j_classes", j_classes)
        .size("r_classes", r_classes)
        .size("l_classes", l_classes)
        .size("h_classes", h_classes)
        .size("idempotents", idempotents)
        .size("size", size))
}

#[derive(Clone, Copy)]
struct Class {
    first: u32,
    size: u32,
}

/// The classes of one relation.
struct Partition {
    class_of: Vec<u32>,
    /// Lowest first.
    classes: Vec<Class>,
}

/// Where a row of an egg-box meets a column.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Crossing {
    r_class: u32,
    l_class: u32,
}

#[derive(Clone, Copy)]
struct HClass {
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

/// A monoid sorted by Green's relations.
pub struct Green<'a> {
    monoid: &'a Monoid,
    pub graphs: Graphs,
    /// By relation.
    partitions: [Partition; 3],
    /// By J-class.
    boxes: Vec<EggBox>,
    h_classes: FxHashMap<Crossing, HClass>,
    colouring: Colouring,
    /// The elements as the Cayley table lists them, sorted once someone looks.
    table_order: OnceCell<Vec<u32>>,
}

/// A step of the sorting.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Start,
    /// The class of a relation with this number is found.
    Class(Relation, usize),
    Done,
}

impl<'a> Green<'a> {
    /// Finds all the classes of an enumerated monoid.
    pub fn of(monoid: &'a Monoid, trace: &mut Trace) -> Result<Self> {
        Self::coloured(monoid, Colouring::By(Relation::J), trace)
    }

    fn coloured(monoid: &'a Monoid, colouring: Colouring, trace: &mut Trace) -> Result<Self> {
        let graphs = Graphs::of(monoid);
        let mut green = Self::unsorted(monoid, graphs.clone(), colouring);
        let letters = monoid.letters();
        for relation in [Relation::R, Relation::L, Relation::J] {
            let sides = relation.sides();
            let next = |x, edge: usize| graphs.next(sides[edge / letters], x, edge % letters);
            components(
                monoid.len(),
                |_| sides.len() * letters,
                next,
                |members| green.add_class(relation, members),
            );
            // The classes are told once all are known, so that the picture has room for those to come.
            trace.part(&format!("{}-classes", relation.name()), |trace| {
                if relation == Relation::R {
                    trace.step(Event::Start, &green)?;
                }
                let mut classes = 0..green.classes(relation).len();
                classes.try_for_each(|class| trace.step(Event::Class(relation, class), &green))
            })?;
        }
        trace.conclude(Event::Done, &green)?;
        Ok(green)
    }

    fn unsorted(monoid: &'a Monoid, graphs: Graphs, colouring: Colouring) -> Self {
        let no_classes = |_| Partition { class_of: vec![UNPLACED; monoid.len()], classes: Vec::new() };
        Self {
            monoid,
            graphs,
            partitions: std::array::from_fn(no_classes),
            boxes: Vec::new(),
            h_classes: FxHashMap::default(),
            colouring,
            table_order: OnceCell::new(),
        }
    }

    fn add_class(&mut self, relation: Relation, members: &[u32]) {
        let Partition { class_of, classes } = &mut self.partitions[relation as usize];
        for &x in members {
            class_of[x as Element] = classes.len() as u32;
        }
        let first = members.iter().copied().min().unwrap_or(0);
        classes.push(Class { first, size: members.len() as u32 });
        if relation == Relation::J {
            self.add_box(members);
        }
    }

    fn add_box(&mut self, members: &[u32]) {
        let mut members = members.to_vec();
        members.sort_unstable();
        let mut egg_box = EggBox { rows: Vec::new(), columns: Vec::new(), below: Vec::new() };
        for x in members.into_iter().map(|x| x as Element) {
            let crossing = self.crossing(x);
            if self.first(Relation::R, x) == x {
                egg_box.rows.push(crossing.r_class);
            }
            if self.first(Relation::L, x) == x {
                egg_box.columns.push(crossing.l_class);
            }
            self.add_to_h_class(x);
            for &side in Relation::J.sides() {
                for a in 0..self.monoid.letters() {
                    let reached = self.class(Relation::J, self.graphs.next(side, x, a));
                    if reached != self.boxes.len() {
                        egg_box.below.push(reached as u32);
                    }
                }
            }
        }
        egg_box.below.sort_unstable_by(|x, y| y.cmp(x));
        egg_box.below.dedup();
        egg_box.below.shrink_to_fit();
        self.boxes.push(egg_box);
    }

    fn add_to_h_class(&mut self, x: Element) {
        let crossing = self.crossing(x);
        if let Some(known) = self.h_classes.get_mut(&crossing) {
            known.class.size += 1;
            return;
        }
        // An H-class is a group exactly if the square of any of its elements stays in it.
        let is_group = self.crossing(self.graphs.read(x, &self.monoid.word(x))) == crossing;
        self.h_classes.insert(crossing, HClass { class: Class { first: x as u32, size: 1 }, is_group });
    }

    fn class(&self, relation: Relation, x: Element) -> usize {
        self.partitions[relation as usize].class_of[x] as usize
    }

    fn classes(&self, relation: Relation) -> &[Class] {
        &self.partitions[relation as usize].classes
    }

    fn crossing(&self, x: Element) -> Crossing {
        Crossing { r_class: self.class(Relation::R, x) as u32, l_class: self.class(Relation::L, x) as u32 }
    }

    /// The H-classes that have an idempotent, which is one each.
    fn groups(&self) -> impl Iterator<Item = &HClass> {
        self.h_classes.values().filter(|h_class| h_class.is_group)
    }

    fn counts(&self) -> Counts {
        Counts {
            j_classes: self.classes(Relation::J).len(),
            r_classes: self.classes(Relation::R).len(),
            l_classes: self.classes(Relation::L).len(),
            h_classes: self.h_classes.len(),
            idempotents: self.groups().count(),
            size: self.monoid.len(),
        }
    }

    /// The first element of x's class.
    pub fn first(&self, relation: Relation, x: Element) -> Element {
        self.classes(relation)[self.class(relation, x)].first as Element
    }

    pub fn are_related(&self, relation: Relation, x: Element, y: Element) -> bool {
        self.class(relation, x) == self.class(relation, y)
    }

    /// For each element x, whether `m` is in MxM.
    pub fn above(&self, m: Element) -> Vec<bool> {
        let mut is_above = vec![false; self.boxes.len()];
        for (class, egg_box) in self.boxes.iter().enumerate() {
            is_above[class] = class == self.class(Relation::J, m)
                || egg_box.below.iter().any(|&lower| is_above[lower as usize]);
        }
        (0..self.monoid.len()).map(|x| is_above[self.class(Relation::J, x)]).collect()
    }
}
