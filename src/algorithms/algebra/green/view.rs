use super::{Class, Egg, Element, Event, Green, J, L, R, Side, UNSEEN};
use crate::legacy::old_prelude::*;

/// A class's members are looked for among so many elements from its first.
const MOST_SCANNED: usize = 5000;
const BOXES_LISTED: usize = 200;

impl Green<'_> {
    fn members(&self, class: Class, is_member: impl Fn(Element) -> bool) -> String {
        let found =
            (class.first as Element..self.monoid.len()).take(MOST_SCANNED).filter(|&x| is_member(x)).take(6);
        let names: Vec<String> = found.map(|x| self.monoid.name(x)).collect();
        let rest = class.size as usize - names.len();
        prose::set(names.into_iter().chain((rest > 0).then(|| format!("{} more", prose::grouped(rest)))))
    }

    fn class_members(&self, relation: usize, class: usize) -> String {
        self.members(self.classes[relation][class], |x| self.class_of[relation][x] as usize == class)
    }

    /// Boxes are numbered as they are found, from the bottom up.
    fn box_name(class: usize) -> String {
        format!("J{}", class + 1)
    }

    fn egg(&self, class: usize, row: usize, column: usize) -> Option<Egg> {
        self.cells.get(&(self.boxes[class].rows[row], *self.boxes[class].columns.get(column)?)).copied()
    }

    /// A group is shown by its identity, which is a power of any of its elements.
    fn egg_label(&self, egg: Egg) -> String {
        let (first, size) = (egg.class.first as Element, egg.class.size);
        let word = self.monoid.word(first);
        let mut powers = std::iter::successors(Some(first), |&x| Some(self.graphs.read(x, &word)));
        let shown = if egg.is_group {
            powers.find(|&x| self.graphs.read(x, &word) == first).unwrap_or(first)
        } else {
            first
        };
        let name = prose::clipped(&self.monoid.name(shown), 10);
        match (egg.is_group, size) {
            (true, 1) => format!("*{name}"),
            (true, _) => format!("*{name} G{size}"),
            (false, 1) => name,
            (false, _) => format!("{name} ×{size}"),
        }
    }

    fn shape(&self, class: usize) -> String {
        let (own, size) =
            (&self.boxes[class], self.egg(class, 0, 0).map_or(1, |egg| egg.class.size as usize));
        format!(
            "{} by {}, with {} in each cell",
            counted(own.rows.len(), "row"),
            counted(own.columns.len(), "column"),
            counted(size, "element")
        )
    }

    fn under(&self, class: usize) -> String {
        prose::joined(self.boxes[class].below.iter().map(|&lower| Self::box_name(lower as usize)), ", ")
    }

    pub(super) fn listing(&self) -> String {
        let line = |class: usize| {
            let below = if self.boxes[class].below.is_empty() {
                String::new()
            } else {
                format!("; above {}", self.under(class))
            };
            format!(
                "\n{} {}: {}{below}",
                Self::box_name(class),
                self.class_members(J, class),
                self.shape(class)
            )
        };
        let lines: String = (0..self.boxes.len()).rev().take(BOXES_LISTED).map(line).collect();
        self.tell(Event::Done).1 + &lines + if self.boxes.len() > BOXES_LISTED { "\n…" } else { "" }
    }

    /// The boxes from the highest down, so that each lies over all those that it is above.
    pub fn draw_eggs(&self, scene: &mut Scene, role: impl Fn(usize, Element) -> Role) {
        let mut starts = vec![0];
        self.boxes.iter().rev().for_each(|own| starts.push(starts[starts.len() - 1] + own.rows.len()));
        let place = |row: usize| {
            let index = starts.partition_point(|&start| start <= row) - 1;
            (self.boxes.len() - 1 - index, row - starts[index])
        };
        let egg = |row, column| self.egg(place(row).0, place(row).1, column);
        let columns = self.boxes.iter().map(|own| own.columns.len()).max().unwrap_or(0);
        scene
            .table("Egg-boxes", (starts[starts.len() - 1], columns), (0, 0))
            .boxes(|row| (place(row).0, self.boxes[place(row).0].columns.len()))
            .stub(|row| {
                cell(if place(row).1 == 0 { Self::box_name(place(row).0) } else { String::new() })
                    .group(place(row).0)
            })
            .cells(|row, column| {
                egg(row, column).map_or(Cell::default(), |egg| {
                    cell(self.egg_label(egg))
                        .group(place(row).0)
                        .role(role(place(row).0, egg.class.first as Element))
                })
            })
            .note("* idempotent  Gn group")
            .explain(|row, column| {
                let Some(egg) = egg(row, column) else { return "This box has no such column.".into() };
                let (cell, size) =
                    (self.cell_of(egg.class.first as Element), counted(egg.class.size as usize, "element"));
                let nature = if egg.is_group {
                    format!("It has an idempotent, so it is a group, of {size}")
                } else {
                    "It has no idempotent: the square of any of its elements falls out of it".into()
                };
                format!(
                    "The H-class {} is where an R-class meets an L-class. {nature}.",
                    self.members(egg.class, |x| self.cell_of(x) == cell)
                )
            });
    }

    fn draw_boxes(&self, scene: &mut Scene, newest: Option<usize>) {
        self.draw_eggs(scene, |class, _| Role::New.when(newest == Some(class)));
        let last = self.boxes.len() - 1;
        scene.list("J-order", self.boxes.len(), 0, |index| {
            let below = if self.boxes[last - index].below.is_empty() {
                " lowest".into()
            } else {
                format!(" > {}", self.under(last - index))
            };
            vec![cell(Self::box_name(last - index)).group(last - index), faint(below)]
        });
    }

    fn draw_sorted_table(&self, scene: &mut Scene) {
        let order = self.order.get_or_init(|| {
            let mut order: Vec<u32> = (0..self.monoid.len() as u32).collect();
            let [major, minor] = if self.colouring == L { [L, R] } else { [R, L] };
            order.sort_by_cached_key(|&x| {
                (
                    std::cmp::Reverse(self.class_of[J][x as Element]),
                    self.first(major, x as Element) as u32,
                    self.first(minor, x as Element) as u32,
                )
            });
            order
        });
        let hue = |x: Element| {
            self.class_of
                .get(self.colouring)
                .map_or_else(|| self.cells[&self.cell_of(x)].class.first, |classes| classes[x])
                as usize
        };
        let (at, label) =
            (|index: usize| order[index] as Element, |x: Element| cell(self.monoid.name(x)).group(hue(x)));
        scene
            .table("Cayley table", (order.len(), order.len()), (0, 0))
            .corner("·")
            .head(|column| label(at(column)))
            .stub(|row| label(at(row)))
            .cells(|row, column| label(self.graphs.read(at(row), &self.monoid.word(at(column)))))
            .note(format!("by {}-class; o changes", ["R", "L", "J", "H"][self.colouring]))
            .rank(Rank::Extra)
            .explain(|row, column| self.monoid.explain_product(at(row), at(column)));
    }
}

impl Show for Green<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "R-classes: the right Cayley graph's components",
            "L-classes: the left graph's components",
            "J-classes: those of both; each is a box of R by L",
            "an H-class is a cell of a box",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        match event {
            Event::Start => (
                1,
                "x R y if each is the other times something on the right: there is a way from each to the \
                 other in this graph. The search finds the lowest classes first."
                    .into(),
            ),
            Event::Class(relation) => {
                let class = self.count(relation) - 1;
                let (members, side) =
                    (self.class_members(relation, class), ["right", "left", "left or right"][relation]);
                (
                    relation + 1,
                    match (relation, self.classes[relation][class].size) {
                        (J, _) => {
                            let order = if self.boxes[class].below.is_empty() {
                                "No product leaves it".into()
                            } else {
                                format!("A product may fall to {}, and never comes back", self.under(class))
                            };
                            format!(
                                "{} = {members} is a J-class: {}. {order}.",
                                Self::box_name(class),
                                self.shape(class)
                            )
                        }
                        (_, 1) => format!(
                            "No other element can be reached from {members} by multiplying on the {side} \
                             and lead back to it: it is an {}-class alone.",
                            ["R", "L"][relation]
                        ),
                        _ => format!(
                            "Each of {members} can be reached from each other by multiplying on the {side}: \
                             they are an {}-class.",
                            ["R", "L"][relation]
                        ),
                    },
                )
            }
            Event::Done => {
                let groups = self.cells.values().filter(|egg| egg.is_group);
                let largest = groups.clone().map(|egg| egg.class.size as usize).max().unwrap_or(1);
                let groups = format!(
                    "{}; {}",
                    counted(groups.count(), "idempotent"),
                    if largest == 1 {
                        "every group is trivial".into()
                    } else {
                        format!("the largest group has {}", counted(largest, "element"))
                    }
                );
                let [j, r, l] = [(J, "J-class"), (R, "R-class"), (L, "L-class")]
                    .map(|(relation, noun)| counted(self.count(relation), noun));
                (
                    4,
                    format!(
                        "The monoid has {j}, {r}, {l} and {}. It has {groups}.",
                        counted(self.cells.len(), "H-class")
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let relation = match event {
            Event::Start => R,
            Event::Class(J) => return self.draw_boxes(scene, Some(self.boxes.len() - 1)),
            Event::Class(relation) => relation,
            Event::Done => {
                self.draw_boxes(scene, None);
                return self.draw_sorted_table(scene);
            }
        };
        let (side, title) =
            [(Side::Right, "Right Cayley graph"), (Side::Left, "Left Cayley graph")][relation];
        let (graph, newest) =
            (self.graphs.drawn(self.monoid, side, usize::MAX), self.count(relation).checked_sub(1));
        let class = |x: Element| {
            Some(self.class_of[relation][x]).filter(|&class| class != UNSEEN).map(|class| class as usize)
        };
        let is_newest = |x| newest.is_some() && class(x) == newest;
        Picture::named(&graph, |x| self.monoid.name(x))
            .groups(class)
            .states(|x| Role::Current.when(is_newest(x)))
            .edges(|x, _, y| Role::Used.when(is_newest(x) && is_newest(y)))
            .focus(newest.map_or(0, |class| self.classes[relation][class].first as Element), 0)
            .diagram(scene, title)
            .rank(Rank::Main);
        scene.list(
            ["R-classes", "L-classes"][relation],
            self.count(relation),
            newest.unwrap_or(0),
            |class| {
                vec![
                    cell(self.class_members(relation, class))
                        .group(class)
                        .role(Role::New.when(newest == Some(class))),
                ]
            },
        );
    }
}
