//! The egg-box picture. Each box has the hue of its J-class.

use super::{Class, Crossing, Element, Green, HClass, Relation};
use crate::engine::{Cell, Heading, Role, RowInBox, Scene, Sentence, ToValue, Value, cell, say};
use crate::model::prose;

const EGG_BOXES: Heading = Heading::new("egg-boxes", "Egg-boxes");

/// A class's members are looked for among so many elements from its first.
const MOST_SCANNED: usize = 5000;
const MEMBERS_NAMED: usize = 6;
const LONGEST_NAME: usize = 10;

/// A row of the picture.
#[derive(Clone, Copy)]
struct BoxRow {
    j_class: usize,
    /// Within its box.
    row: usize,
}

/// Boxes are numbered as they are found, from the bottom up.
pub(super) fn say_box(j_class: usize) -> Value {
    Value::name(format!("J{}", j_class + 1)).group(j_class)
}

impl Green<'_> {
    /// An element in the hue of its box.
    pub fn say_in_box(&self, x: Element) -> Value {
        self.monoid.say(x).group(self.box_of(x))
    }

    /// The number of an element's box, which is its group.
    pub fn box_of(&self, x: Element) -> usize {
        self.class(Relation::J, x)
    }

    /// `{a,ab}`, or the first few members and how many more there are.
    pub(super) fn say_members(&self, class: Class, is_member: impl Fn(Element) -> bool) -> Value {
        let scanned = (class.first as Element..self.monoid.len()).take(MOST_SCANNED);
        let named = scanned.filter(|&x| is_member(x)).take(MEMBERS_NAMED);
        let mut members: Vec<Value> = named.map(|x| self.monoid.say(x)).collect();
        let rest = class.size as usize - members.len();
        if rest > 0 {
            members.push(say!("{rest} more", rest).to_value());
        }
        Value::set(members)
    }

    fn h_class_at(&self, place: BoxRow, column: usize) -> Option<HClass> {
        let egg_box = &self.boxes[place.j_class];
        let crossing = Crossing { r_class: egg_box.rows[place.row], l_class: *egg_box.columns.get(column)? };
        self.h_classes.get(&crossing).copied()
    }

    /// `2 rows by 3 columns, with 1 element in each cell`.
    pub(super) fn say_shape(&self, j_class: usize) -> Sentence {
        let egg_box = &self.boxes[j_class];
        let corner = self.h_class_at(BoxRow { j_class, row: 0 }, 0);
        say!(
            "{rows} {rows:row|rows} by {columns} {columns:column|columns}, with {size} \
             {size:element|elements} in each cell",
            rows = egg_box.rows.len(),
            columns = egg_box.columns.len(),
            size = corner.map_or(1, |h_class| h_class.class.size)
        )
    }

    /// The identity of the group that `x` is in: the power of `x` that leaves `x` as it is.
    fn group_identity(&self, x: Element) -> Element {
        let word = self.monoid.word(x);
        let mut powers = std::iter::successors(Some(x), |&power| Some(self.graphs.read(power, &word)));
        powers.find(|&power| self.graphs.read(power, &word) == x).unwrap_or(x)
    }

    /// A group is shown by its identity, and another class by its first element.
    fn label(&self, h_class: HClass) -> String {
        let first = h_class.class.first as Element;
        let shown = if h_class.is_group { self.group_identity(first) } else { first };
        let name = prose::clipped(&self.monoid.name(shown), LONGEST_NAME);
        match h_class.class.size {
            1 if h_class.is_group => format!("*{name}"),
            1 => name,
            size if h_class.is_group => format!("*{name} G{size}"),
            size => format!("{name} ×{size}"),
        }
    }

    fn explain_h_class(&self, place: BoxRow, column: usize) -> Sentence {
        let Some(HClass { class, is_group }) = self.h_class_at(place, column) else {
            return say!("This box has no such column.");
        };
        let crossing = self.crossing(class.first as Element);
        let members = self.say_members(class, |x| self.crossing(x) == crossing).group(place.j_class);
        let nature = if is_group {
            say!(
                "It has an idempotent, so it is a group, of {size} {size:element|elements}.",
                size = class.size
            )
        } else {
            say!("It has no idempotent: the square of any of its elements falls out of it.")
        };
        say!("The H-class {members} is where an R-class meets an L-class.", members).then(nature)
    }

    /// The boxes from the highest down, so that each lies over all those that it is above. `role` is given
    /// the first element of each H-class.
    pub fn draw_egg_boxes(&self, scene: &mut Scene, role: impl Fn(Element) -> Role) {
        let mut top_rows = Vec::new();
        let mut rows = 0;
        for egg_box in self.boxes.iter().rev() {
            top_rows.push(rows);
            rows += egg_box.rows.len();
        }
        let place = |row: usize| {
            let from_top = top_rows.partition_point(|&top| top <= row) - 1;
            BoxRow { j_class: self.boxes.len() - 1 - from_top, row: row - top_rows[from_top] }
        };
        let columns = self.boxes.iter().map(|egg_box| egg_box.columns.len()).max().unwrap_or(0);
        scene
            .table(EGG_BOXES, (rows, columns), (0, 0))
            .boxes(|row| {
                let j_class = place(row).j_class;
                RowInBox { number: j_class, columns: self.boxes[j_class].columns.len() }
            })
            .stub(|row| {
                let BoxRow { j_class, row } = place(row);
                if row == 0 { cell(say_box(j_class)) } else { cell("") }.group(j_class)
            })
            .cells(|row, column| match self.h_class_at(place(row), column) {
                Some(h_class) => cell(self.label(h_class))
                    .group(place(row).j_class)
                    .role(role(h_class.class.first as Element)),
                None => Cell::default(),
            })
            .lead()
            .note("* idempotent")
            .note("Gn group")
            .explain(|row, column| self.explain_h_class(place(row), column));
    }
}
