//! The egg-boxes, joined in their J-order. Each has the hue of its J-class.

use super::{Class, Crossing, Element, Green, HClass, Relation};
use crate::engine::{
    BoxLink, Cell, Heading, PaneBuilder, Role, RowInBox, Scene, Sentence, Spot, ToValue, Value, cell, faint,
    say,
};
use crate::model::prose;

pub const EGG_BOXES: Heading = Heading::new("egg-boxes", "Egg-boxes");

/// A class's members are looked for among so many elements from its first.
const MOST_SCANNED: usize = 5000;
pub(super) const MEMBERS_NAMED: usize = 6;
const LONGEST_NAME: usize = 10;
/// A cell names all its elements if the monoid has no more, and if they take no more room.
const MOST_SEARCHED_FOR_A_CELL: usize = 200;
const LONGEST_CELL: usize = 14;
/// Past either bound the order would be a tangle, and the boxes stand one under the other.
const MOST_JOINED: usize = 24;
const MOST_ROWS_OR_COLUMNS_JOINED: usize = 40;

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

    /// A group starts with its identity, and another class with its first element.
    fn label(&self, HClass { class, is_group }: HClass) -> String {
        let first = class.first as Element;
        let shown = if is_group { self.group_identity(first) } else { first };
        let mark = if is_group { "*" } else { "" };
        let name = format!("{mark}{}", prose::clipped(&self.monoid.name(shown), LONGEST_NAME));
        if class.size == 1 {
            return name;
        }
        if self.monoid.len() <= MOST_SEARCHED_FOR_A_CELL {
            let is_other = |&x: &Element| x != shown && self.crossing(x) == self.crossing(first);
            let others = (first..self.monoid.len()).filter(is_other).map(|x| self.monoid.name(x));
            let all = format!("{name}, {}", prose::joined(others, ", "));
            if all.chars().count() <= LONGEST_CELL {
                return all;
            }
        }
        format!("{name}, {} more", class.size - 1)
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

    /// Whether the picture joins the boxes.
    pub(super) fn is_order_drawn(&self) -> bool {
        self.boxes.len() <= MOST_JOINED
            && self.classes(Relation::R).len().max(self.widest_box()) <= MOST_ROWS_OR_COLUMNS_JOINED
    }

    fn widest_box(&self) -> usize {
        self.boxes.iter().map(|egg_box| egg_box.columns.len()).max().unwrap_or(0)
    }

    /// From each box to those under it with none between.
    fn links(&self, role: impl Fn(usize) -> Role) -> Vec<BoxLink> {
        let mut links = Vec::new();
        // For each box, the set of all that are under it, as bits.
        let mut under: Vec<u32> = Vec::new();
        for (upper, egg_box) in self.boxes.iter().enumerate() {
            let below = || egg_box.below.iter().map(|&lower| lower as usize);
            let further = below().fold(0, |set, lower| set | under[lower]);
            let nearest = below().filter(|lower| further & (1 << lower) == 0);
            links.extend(nearest.map(|lower| BoxLink { upper, lower, role: role(upper) }));
            under.push(below().fold(further, |set, lower| set | (1 << lower)));
        }
        links
    }

    /// The picture's cell for an element, where `top_rows` are the first rows of the boxes from the top.
    fn spot_of(&self, x: Element, top_rows: &[usize]) -> Spot {
        let j_class = self.box_of(x);
        let egg_box = &self.boxes[j_class];
        let Crossing { r_class, l_class } = self.crossing(x);
        let row = egg_box.rows.iter().position(|&row| row == r_class).unwrap_or(0);
        let column = egg_box.columns.iter().position(|&column| column == l_class).unwrap_or(0);
        (top_rows[self.boxes.len() - 1 - j_class] + row, column)
    }

    /// All the boxes, with `focus` in view. `dress` is given the first element of each H-class, and its cell.
    pub fn draw_egg_boxes<'s>(
        &self,
        scene: &'s mut Scene,
        focus: Element,
        dress: impl Fn(Element, Cell) -> Cell,
    ) -> PaneBuilder<'s> {
        self.draw_boxes_up_to(scene, None, focus, dress)
    }

    /// The boxes over the `newest` are not found yet, and are left blank.
    pub(super) fn draw_boxes_up_to<'s>(
        &self,
        scene: &'s mut Scene,
        newest: Option<usize>,
        focus: Element,
        dress: impl Fn(Element, Cell) -> Cell,
    ) -> PaneBuilder<'s> {
        let is_found = |j_class| newest.is_none_or(|newest| j_class <= newest);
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
        let link_role = |upper| Role::Used.when(newest == Some(upper)).or(Role::Faint.when(!is_found(upper)));
        scene
            .table(EGG_BOXES, (rows, self.widest_box()), self.spot_of(focus, &top_rows))
            .boxes(|row| {
                let j_class = place(row).j_class;
                RowInBox { number: j_class, columns: self.boxes[j_class].columns.len() }
            })
            .box_links(if self.is_order_drawn() { self.links(link_role) } else { Vec::new() })
            .stub(|row| match place(row).j_class {
                j_class if is_found(j_class) => cell(say_box(j_class)).group(j_class),
                _ => faint(""),
            })
            .cells(|row, column| {
                let place = place(row);
                let h_class = self.h_class_at(place, column).filter(|_| is_found(place.j_class));
                h_class.map_or_else(Cell::default, |h_class| {
                    dress(h_class.class.first as Element, cell(self.label(h_class)).group(place.j_class))
                })
            })
            .note("* idempotent")
            .explain(|row, column| self.explain_h_class(place(row), column))
    }
}
