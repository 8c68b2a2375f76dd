//! Each Cayley graph with its components, then the egg-boxes and their order.

use std::cmp::Reverse;

use super::egg_boxes::{EGG_BOXES, MEMBERS_NAMED, say_box};
use super::{Class, Colouring, Counts, Element, Event, Green, Relation, Side};
use crate::algorithms::algebra::CAYLEY_TABLE;
use crate::algorithms::algebra::monoid::{IDENTITY, cayley_graph};
use crate::engine::{Cell, Heading, Line, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::views::Picture;

const RIGHT_GRAPH: Heading = Heading::new("right-graph", "Right Cayley graph");
const LEFT_GRAPH: Heading = Heading::new("left-graph", "Left Cayley graph");
const R_CLASSES: Heading = Heading::new("r-classes", "R-classes");
const L_CLASSES: Heading = Heading::new("l-classes", "L-classes");
const ROWS: Heading = Heading::new("r-classes", "Rows: R-classes");
const COLUMNS: Heading = Heading::new("l-classes", "Columns: L-classes");
const J_ORDER: Heading = Heading::new("j-order", "J-order");

const BOXES_LISTED: usize = 200;

pseudo_code!(mod line {
    R: "R: components on the right",
    L: "L: components on the left",
    J: "J: on both sides; a box of R by L",
    H: "H: a cell of a box",
});

impl Green<'_> {
    fn say_class(&self, relation: Relation, class: usize) -> Value {
        self.say_members(self.classes(relation)[class], |x| self.class(relation, x) == class).group(class)
    }

    /// The boxes just under one, unless it is the lowest.
    fn say_below(&self, j_class: usize) -> Option<Value> {
        let below = &self.boxes[j_class].below;
        (!below.is_empty()).then(|| Value::joined(below.iter().map(|&lower| say_box(lower as usize)), ", "))
    }

    /// The result, for printing.
    pub(super) fn listing(&self) -> String {
        let mut text = self.tell_result().to_string();
        for j_class in (0..self.boxes.len()).rev().take(BOXES_LISTED) {
            let members = self.say_class(Relation::J, j_class);
            text += &format!("\n{} {members}: {}", say_box(j_class), self.say_shape(j_class));
            if let Some(below) = self.say_below(j_class) {
                text += &format!("; above {below}");
            }
        }
        if self.boxes.len() > BOXES_LISTED {
            text += "\n…";
        }
        text
    }

    fn tell_class(&self, relation: Relation, class: usize) -> (Line, Sentence) {
        let is_alone = self.classes(relation)[class].size == 1;
        let members = self.say_class(relation, class);
        let element = self.monoid.say(self.classes(relation)[class].first as Element).group(class);
        match relation {
            Relation::R if is_alone => (
                line::R,
                say!(
                    "No product on the right leads away from {element} and then back to it, so it is alone \
                     in its R-class.",
                    element
                ),
            ),
            Relation::R => (
                line::R,
                say!(
                    "Products on the right lead from each of {members} to all the others, so they are an \
                     R-class: a row of a box.",
                    members
                ),
            ),
            Relation::L if is_alone => (
                line::L,
                say!(
                    "No product on the left leads away from {element} and then back to it, so it is alone \
                     in its L-class.",
                    element
                ),
            ),
            Relation::L => (
                line::L,
                say!(
                    "Products on the left lead from each of {members} to all the others, so they are an \
                     L-class: a column of a box.",
                    members
                ),
            ),
            Relation::J => (line::J, self.tell_box(class, members)),
        }
    }

    fn tell_box(&self, j_class: usize, members: Value) -> Sentence {
        let order = match self.say_below(j_class) {
            Some(below) => say!("A product may fall to {below}, and never comes back.", below),
            None => say!("No product leaves it."),
        };
        say!(
            "{name} = {members} is a J-class: {shape}.",
            name = say_box(j_class),
            members,
            shape = self.say_shape(j_class)
        )
        .then(order)
    }

    fn largest_group(&self) -> u32 {
        self.groups().map(|group| group.class.size).max().unwrap_or(1)
    }

    fn tell_result(&self) -> Sentence {
        let Counts { j_classes: j, r_classes: r, l_classes: l, h_classes: h, idempotents, .. } =
            self.counts();
        let classes = say!(
            "The monoid has {j} {j:J-class|J-classes}, {r} {r:R-class|R-classes}, {l} {l:L-class|L-classes} \
             and {h} {h:H-class|H-classes}.",
            j,
            r,
            l,
            h
        );
        let largest = self.largest_group();
        classes.then(if largest == 1 {
            say!(
                "It has {idempotents} {idempotents:idempotent|idempotents}; every group is trivial.",
                idempotents
            )
        } else {
            say!(
                "It has {idempotents} {idempotents:idempotent|idempotents}; the largest group has {largest} \
                 elements.",
                idempotents,
                largest
            )
        })
    }

    /// One Cayley graph, and its components up to the `newest`.
    fn draw_components(&self, side: Side, newest: Option<usize>, scene: &mut Scene) {
        let relation = if side == Side::Right { Relation::R } else { Relation::L };
        let found = newest.map_or(0, |newest| newest + 1);
        let class_of = |x| Some(self.class(relation, x)).filter(|&class| class < found);
        let is_newest = |x| newest == Some(self.class(relation, x));
        let graph = self.graphs.drawn(self.monoid, side, self.monoid.len());
        let picture = Picture::named(&graph, |x| self.monoid.name(x))
            .groups(class_of)
            .states(|x| Role::Current.when(is_newest(x)))
            .edges(|x, _, y| Role::Used.when(is_newest(x) && is_newest(y)))
            .focus(newest.map_or(0, |class| self.classes(relation)[class].first as Element), 0);
        let heading = if side == Side::Right { RIGHT_GRAPH } else { LEFT_GRAPH };
        scene.diagram(heading, cayley_graph(&picture)).lead().explain(|x, _| self.explain_edges(side, x));
        let heading = if side == Side::Right { R_CLASSES } else { L_CLASSES };
        scene.list(heading, found, newest.unwrap_or(0), |class| {
            let members = cell(self.say_class(relation, class)).group(class);
            vec![members.role(Role::New.when(newest == Some(class)))]
        });
    }

    fn explain_edges(&self, side: Side, x: Element) -> Sentence {
        let products = Value::list(self.graphs.say_products(self.monoid, side, x, |y| self.monoid.say(y)));
        say!(
            "The edges from {x} are its products with a letter: {products}.",
            x = self.monoid.say(x),
            products
        )
    }

    /// The rows or the columns that boxes are made of, each in the hue of its box once that is found.
    fn draw_parts(&self, relation: Relation, heading: Heading, newest: usize, scene: &mut Scene) {
        let classes = self.classes(relation);
        let focus = self.class(relation, self.classes(Relation::J)[newest].first as Element);
        scene.list(heading, classes.len(), focus, |class| {
            let j_class = self.box_of(classes[class].first as Element);
            let members = cell(self.say_class(relation, class)).group((j_class <= newest).then_some(j_class));
            vec![members.role(Role::Current.when(j_class == newest))]
        });
    }

    fn draw_new_box(&self, newest: usize, scene: &mut Scene) {
        let first = self.classes(Relation::J)[newest].first as Element;
        let dress = |x, shown: Cell| shown.role(Role::New.when(self.box_of(x) == newest));
        self.draw_boxes_up_to(scene, Some(newest), first, dress).lead();
        self.draw_parts(Relation::R, ROWS, newest, scene);
        self.draw_parts(Relation::L, COLUMNS, newest, scene);
    }

    fn draw_result(&self, scene: &mut Scene) {
        self.draw_egg_boxes(scene, IDENTITY, |_, shown| shown).lead();
        if !self.is_order_drawn() {
            scene.list(J_ORDER, self.boxes.len(), 0, |from_top| {
                let j_class = self.boxes.len() - 1 - from_top;
                let order = match self.say_below(j_class) {
                    Some(below) => faint(format!(" > {below}")),
                    None => faint(" lowest"),
                };
                vec![cell(say_box(j_class)).group(j_class), order]
            });
        }
        self.draw_cayley_table(scene);
    }

    /// Box by box from the top, with the elements of one hue together.
    fn sorted_elements(&self) -> Vec<u32> {
        let [major, minor] = match self.colouring {
            Colouring::By(Relation::L) => [Relation::L, Relation::R],
            _ => [Relation::R, Relation::L],
        };
        let mut elements: Vec<u32> = (0..self.monoid.len() as u32).collect();
        elements.sort_by_cached_key(|&x| {
            let x = x as Element;
            (
                Reverse(self.class(Relation::J, x) as u32),
                self.first(major, x) as u32,
                self.first(minor, x) as u32,
            )
        });
        elements
    }

    fn group_in_table(&self, x: Element) -> usize {
        match self.colouring {
            Colouring::By(relation) => self.class(relation, x),
            Colouring::ByH => self.h_classes[&self.crossing(x)].class.first as usize,
        }
    }

    fn draw_cayley_table(&self, scene: &mut Scene) {
        let order = self.table_order.get_or_init(|| self.sorted_elements());
        let at = |index: usize| order[index] as Element;
        let label = |x| cell(self.monoid.name(x)).group(self.group_in_table(x));
        let say = |x| self.monoid.say(x).group(self.group_in_table(x));
        let relation = match self.colouring {
            Colouring::By(relation) => relation.name(),
            Colouring::ByH => "H",
        };
        scene
            .map(CAYLEY_TABLE, order.len(), (0, 0))
            .corner("·")
            .head(|column| label(at(column)))
            .stub(|row| label(at(row)))
            .cells(|row, column| label(self.graphs.read(at(row), &self.monoid.word(at(column)))))
            .note(format!("by {relation}-class; o changes"))
            .explain(|row, column| self.monoid.explain_product(at(row), at(column), say));
    }

    fn ask_for_class(&self, relation: Relation, class: usize, scene: &mut Scene) {
        let Class { first, size } = self.classes(relation)[class];
        if size as usize > MEMBERS_NAMED {
            return;
        }
        let question = say!(
            "Which elements are in the {relation}-class of {x}? Give a set.",
            relation = Value::name(relation.name()),
            x = self.monoid.say(first as Element)
        );
        scene.ask(question, self.say_class(relation, class)).hint(match relation {
            Relation::R | Relation::L => {
                say!(
                    "Take the element itself, and each that it reaches in this graph and that leads back to \
                     it."
                )
            }
            Relation::J => say!("Take its R-class, and then the whole L-class of each element of that."),
        });
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            // The step before the first L-class or J-class shows another picture.
            Event::Start | Event::Class(Relation::L | Relation::J, 0) => {}
            Event::Class(relation, class) => self.ask_for_class(relation, class, scene),
            Event::Done => scene
                .ask(say!("How many elements has the largest group inside the monoid?"), self.largest_group())
                .hint(say!("The largest groups are the H-classes, or cells, that hold an idempotent.")),
        }
    }
}

impl Show for Green<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::R,
                say!(
                    "Two elements are R-related if products on the right lead from each to the other, in \
                     this graph. The lowest classes are found first."
                ),
            ),
            Event::Class(relation, class) => self.tell_class(relation, class),
            Event::Done => (line::H, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| match event {
            Event::Start => notes
                .say(say!("The R-classes are the strongly connected components of the right Cayley graph.")),
            Event::Class(Relation::R, _) => {
                notes.keep(RIGHT_GRAPH);
                notes.keep(R_CLASSES);
            }
            Event::Class(Relation::L, class) => {
                if class == 0 {
                    notes.say(say!("The L-classes are those of the left Cayley graph."));
                }
                notes.keep(LEFT_GRAPH);
                notes.keep(L_CLASSES);
            }
            Event::Class(Relation::J, _) => {
                notes.quote();
                notes.no_panes();
            }
            Event::Done => notes.result(EGG_BOXES),
        });
        self.ask(event, scene);
        scene.shows_no_input_states();
        match event {
            Event::Start => self.draw_components(Side::Right, None, scene),
            Event::Class(Relation::R, class) => self.draw_components(Side::Right, Some(class), scene),
            Event::Class(Relation::L, class) => self.draw_components(Side::Left, Some(class), scene),
            Event::Class(Relation::J, class) => self.draw_new_box(class, scene),
            Event::Done => self.draw_result(scene),
        }
    }
}
