//! The table and its classes. A class's group is its first element.

use super::{Congruence, Event, Merge};
use crate::algorithms::algebra::table;
use crate::engine::{Heading, Line, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::{Element, MonoidTable, prose};

const CLASSES: Heading = Heading::new("classes", "Classes");
const QUOTIENT: Heading = Heading::new("quotient", "Quotient");

pseudo_code!(mod line {
    GIVEN: "merge the classes of each pair given",
    EACH: "whenever x and y are merged, for each z:",
    FORCED: "    merge xz with yz, and zx with zy",
    DONE: "multiply classes by any of their members",
});

impl Congruence<'_> {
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
        let label = |x| cell(self.whole.name(x)).group(self.first[x]);
        let role = |x, y| Role::Used.when(used.is_some_and(|cells| cells.contains(&(x, y))));
        table::draw(scene, table::MONOID, self.whole, focus, label, role).lead();
    }

    fn draw_classes(&self, merge: Option<Merge>, scene: &mut Scene) {
        let representatives = self.representatives();
        let grown = merge.map(|merge| self.first[merge.x]);
        let focus = representatives.iter().position(|&first| Some(first) == grown).unwrap_or(0);
        scene.list(CLASSES, representatives.len(), focus, |index| {
            let first = representatives[index];
            let members =
                self.whole.elements().filter(|&x| self.first[x] == first).map(|x| self.whole.name(x));
            vec![cell(prose::set(members)).group(first).role(Role::Changed.when(grown == Some(first)))]
        });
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
        let merge = if let Event::Merge(merge) = event { Some(merge) } else { None };
        self.draw_whole(merge, scene);
        self.draw_classes(merge, scene);
        if let Event::Done(result) = event {
            let representatives = self.representatives();
            let label = |class: Element| cell(result.name(class)).group(representatives[class]);
            table::draw(scene, QUOTIENT, result, (0, 0), label, |_, _| Role::Plain);
        }
    }
}
