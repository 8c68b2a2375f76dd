//! The whole table, with the members standing out.

use super::{Closure, Event, Product};
use crate::algorithms::algebra::table;
use crate::engine::{Cell, Heading, Line, Role, Scene, Sentence, Show, Value, faint, pseudo_code, say};
use crate::model::{Element, MonoidTable};

const MEMBERS: Heading = Heading::new("members", "Members");
const SUBMONOID: Heading = Heading::new("submonoid", "Submonoid");

pseudo_code!(mod line {
    START: "start with the identity",
    EACH: "for each member m, and each generator g:",
    MULTIPLY: "    m · g is a member",
    DONE: "the members are closed under the product",
});

impl Closure<'_> {
    fn say_member(&self, x: Element) -> Value {
        table::say_element(self.whole, x)
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "A submonoid has the identity, {identity}. To have {generators} too, it must have all their \
             products.",
            identity = self.say_member(self.whole.identity),
            generators = Value::list(self.generators.iter().map(|&x| self.say_member(x)))
        )
    }

    fn tell_product(&self, Product { member, generator, is_new }: Product) -> Sentence {
        let product = self.say_member(self.whole.product(member, generator));
        let member = self.say_member(member);
        let generator = self.say_member(generator);
        if is_new {
            say!(
                "{member} · {generator} = {product}, which must therefore be added.",
                member,
                generator,
                product
            )
        } else {
            say!("{member} · {generator} = {product}, which is a member already.", member, generator, product)
        }
    }

    fn tell_result(&self, result: &MonoidTable) -> Sentence {
        say!(
            "No generator leads out of {members}, so no product does: the submonoid has {size} \
             {size:element|elements} of the {whole}.",
            members = Value::set(self.members.iter().map(|&x| self.say_member(x))),
            size = result.len(),
            whole = self.whole.len()
        )
    }

    fn label(&self, x: Element) -> Cell {
        if self.places[x].is_some() || self.generators.contains(&x) {
            table::label(self.whole, x)
        } else {
            faint(self.whole.name(x))
        }
    }
}

impl<'a> Show for Closure<'a> {
    type Event = Event<'a>;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Multiply(product) => (line::MULTIPLY, self.tell_product(product)),
            Event::Done(result) => (line::DONE, self.tell_result(result)),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let product = if let Event::Multiply(product) = event { Some(product) } else { None };
        let spot = product.map(|product| (product.member, product.generator));
        let is_new = product.is_some_and(|product| product.is_new);
        let role = |x, y| if is_new { Role::New } else { Role::Current }.when(spot == Some((x, y)));
        table::draw(scene, table::MONOID, self.whole, spot.unwrap_or_default(), |x| self.label(x), role)
            .lead();
        if let Event::Done(result) = event {
            let label = |x: Element| self.label(self.members[x]);
            table::draw(scene, SUBMONOID, result, (0, 0), label, |_, _| Role::Plain);
        } else {
            let newest = self.members.len() - 1;
            scene.list(MEMBERS, self.members.len(), newest, |index| {
                vec![self.label(self.members[index]).role(Role::New.when(is_new && index == newest))]
            });
        }
    }
}
