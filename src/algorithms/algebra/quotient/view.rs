//! The table and its classes. A class's group is its first element.

use super::{Congruence, Event, Merge};
use crate::algorithms::algebra::monoid::Side;
use crate::algorithms::algebra::table;
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::{Element, MonoidTable, prose};

const CLASSES: Heading = Heading::new("classes", "Classes");
const QUOTIENT: Heading = Heading::new("quotient", "Quotient");
const PRODUCTS: Heading = Heading::new("products", "Products of a merged pair");

const MOST_LISTED: usize = 60;

pseudo_code!(mod line {
    GIVEN: "merge the classes of each pair given",
    EACH: "whenever x and y are merged, for each z:",
    FORCED: "    merge xz with yz, and zx with zy",
    DONE: "multiply classes by any of their members",
});

/// Why two elements merge: they are the products of two that are merged, by one more.
struct Forcing {
    merged: [Element; 2],
    by: Element,
    side: Side,
}

impl Merge {
    fn forcing(self) -> Option<Forcing> {
        let [(a, b), (c, d)] = self.forced_by?;
        Some(if b == d {
            Forcing { merged: [a, c], by: b, side: Side::Right }
        } else {
            Forcing { merged: [b, d], by: a, side: Side::Left }
        })
    }
}

impl Congruence<'_> {
    fn label(&self, x: Element) -> Cell {
        cell(self.whole.name(x)).group(self.first[x])
    }

    /// Of the class of `x`.
    fn members(&self, x: Element) -> Vec<Element> {
        self.whole.elements().filter(|&y| self.first[y] == self.first[x]).collect()
    }

    fn say(&self, x: Element) -> Value {
        Value::element(self.whole.name(x)).group(self.first[x])
    }

    fn tell_merge(&self, merge: Merge) -> (Line, Sentence) {
        let x = self.say(merge.x);
        let y = self.say(merge.y);
        let Some([(a, b), (c, d)]) = merge.forced_by else {
            return (line::GIVEN, say!("{x} and {y} are to be identified, so their classes merge.", x, y));
        };
        let [a, b, c, d] = [a, b, c, d].map(|factor| self.say(factor));
        (
            line::FORCED,
            say!(
                "{a} · {b} = {x} and {c} · {d} = {y} multiply the same two classes. A product of classes \
                 has one value, so {x} and {y} must merge too.",
                a,
                b,
                x,
                c,
                d,
                y
            ),
        )
    }

    fn tell_result(&self, result: &MonoidTable) -> Sentence {
        let accepting = &self.whole.accepting;
        let language = if self.whole.elements().all(|x| accepting[x] == accepting[self.first[x]]) {
            say!("It still recognises the language.")
        } else {
            say!("It merges accepting elements with others, so its language is larger.")
        };
        say!("Nothing more is forced: the quotient has {size} {size:element|elements}.", size = result.len())
            .then(language)
    }

    fn draw_whole(&self, merge: Option<Merge>, scene: &mut Scene) {
        let used = merge.and_then(|merge| merge.forced_by);
        let focus = used.map_or((0, 0), |[first, _]| first);
        let label = |x| self.label(x);
        let role = |x, y| Role::Used.when(used.is_some_and(|cells| cells.contains(&(x, y))));
        let pane = table::draw(scene, table::MONOID, self.whole, focus, label, role);
        if table::is_readable(self.whole) {
            pane.lead();
        } else {
            pane.rank(Rank::Extra);
        }
    }

    /// In place of a table that is too large to read: the two rows, or the two columns, that must agree.
    fn draw_products(&self, merge: Option<Merge>, scene: &mut Scene) {
        let whole = self.whole;
        let forcing = merge.map(|merge| {
            merge.forcing().unwrap_or(Forcing {
                merged: [merge.x, merge.y],
                by: whole.identity,
                side: Side::Right,
            })
        });
        let Some(Forcing { merged, by, side }) = forcing else {
            scene.table(PRODUCTS, (0, whole.len()), (0, 0)).corner("z").head(|z| self.label(z));
            return;
        };
        scene
            .table(PRODUCTS, (merged.len(), whole.len()), (0, by))
            .corner("z")
            .head(|z| self.label(z))
            .stub(|row| match side {
                Side::Right => self.label(merged[row]).before("·z"),
                Side::Left => self.label(merged[row]).after("z·"),
            })
            .cells(|row, z| {
                let product = match side {
                    Side::Right => whole.product(merged[row], z),
                    Side::Left => whole.product(z, merged[row]),
                };
                self.label(product).role(Role::Used.when(z == by))
            })
            .note("each column must be one class");
    }

    /// Of a large monoid, the classes that have grown come first, and the other elements are in a line.
    fn draw_classes_folded(&self, merge: Option<Merge>, scene: &mut Scene) {
        let grown = merge.map(|merge| self.first[merge.x]);
        let mut merged = vec![faint("merged:")];
        let mut alone = vec![faint("alone:")];
        let representatives = self.representatives();
        for (rank, &first) in representatives.iter().enumerate() {
            if rank >= MOST_LISTED && grown != Some(first) {
                continue;
            }
            let members = self.members(first);
            if members.len() == 1 {
                alone.extend([faint(" "), self.label(first)]);
            } else {
                let class =
                    cell(prose::joined(members.iter().map(|&x| self.whole.name(x)), " = ")).group(first);
                merged.extend([faint("  "), class.role(Role::Changed.when(grown == Some(first)))]);
            }
        }
        if representatives.len() > MOST_LISTED {
            alone.push(faint(" …"));
        }
        scene.paragraphs(CLASSES, vec![merged, alone]).lead();
    }

    fn draw_classes(&self, merge: Option<Merge>, scene: &mut Scene) {
        let representatives = self.representatives();
        let grown = merge.map(|merge| self.first[merge.x]);
        let focus = representatives.iter().position(|&first| Some(first) == grown).unwrap_or(0);
        scene.list(CLASSES, representatives.len(), focus, |index| {
            let first = representatives[index];
            let members = self.members(first).into_iter().map(|x| self.whole.name(x));
            vec![cell(prose::set(members)).group(first).role(Role::Changed.when(grown == Some(first)))]
        });
    }

    fn ask_about_result(&self, scene: &mut Scene) {
        let representatives = self.representatives();
        if representatives.len() == 1 || !table::is_readable(self.whole) {
            scene
                .ask(
                    say!("Nothing more is forced. How many elements has the quotient?"),
                    representatives.len(),
                )
                .hint(say!("Its elements are the classes, those of one element too."));
            return;
        }
        let x = representatives[representatives.len() - 1];
        let y = representatives[1];
        let product = self.first[self.whole.product(x, y)];
        let question = say!(
            "In the quotient, what is the class of {x} times the class of {y}? Name any of its members.",
            x = self.say(x),
            y = self.say(y)
        );
        scene
            .ask(question, self.say(product))
            .or(self.members(product).into_iter().map(|z| self.whole.name(z).to_owned()))
            .hint(say!("Multiply any member of the first class by any member of the second."));
    }

    fn ask_about_merge(&self, merge: Merge, scene: &mut Scene) {
        let Some(Forcing { merged, by, side }) = merge.forcing() else { return };
        let [x, y] = [merge.x, merge.y].map(|element| self.say(element));
        if !table::is_readable(self.whole) {
            let class = Value::set(self.members(merge.x).into_iter().map(|member| self.say(member)));
            scene
                .ask(
                    say!(
                        "Two products force {x} and {y} to merge. What is their class then? Give a set.",
                        x,
                        y
                    ),
                    class,
                )
                .hint(say!("Each brings along all that is merged with it already."));
            return;
        }
        let [first, second] = merged.map(|factor| self.say(factor));
        let z = self.say(by);
        let products = match side {
            Side::Right => say!("{first} · {z} and {second} · {z}", first, second, z),
            Side::Left => say!("{z} · {first} and {z} · {second}", first, second, z),
        };
        let question = say!(
            "{first} and {second} are in one class, so {products} must be too. Which two elements are those?",
            first,
            second,
            products
        );
        scene
            .ask(question, Value::set([x, y]))
            .hint(say!("In the table, the left factor gives the row and the right one the column."));
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Start => {}
            Event::Merge(merge) => self.ask_about_merge(merge, scene),
            Event::Done(_) => self.ask_about_result(scene),
        }
    }
}

impl<'a> Show for Congruence<'a> {
    type Event = Event<'a>;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::GIVEN,
                say!(
                    "Each element starts in a class of its own. For classes to be multiplied, equal factors \
                     must give equal products."
                ),
            ),
            Event::Merge(merge) => self.tell_merge(merge),
            Event::Done(result) => (line::DONE, self.tell_result(result)),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        scene.shows_no_input_states();
        let merge = if let Event::Merge(merge) = event { Some(merge) } else { None };
        self.draw_whole(merge, scene);
        if table::is_readable(self.whole) {
            self.draw_classes(merge, scene);
        } else {
            self.draw_classes_folded(merge, scene);
            if !matches!(event, Event::Done(_)) {
                self.draw_products(merge, scene);
            }
        }
        if let Event::Done(result) = event {
            let representatives = self.representatives();
            let label = |class: Element| cell(result.name(class)).group(representatives[class]);
            table::draw(scene, QUOTIENT, result, (0, 0), label, |_, _| Role::Plain).rank(table::rank(result));
        }
    }
}
