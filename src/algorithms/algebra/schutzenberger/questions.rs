//! What practice asks: what the egg-boxes say of each set, since the screen has no table of products.

use super::{Element, Event, IDENTITY, Induction, Relation, Set};
use crate::engine::{Scene, ToValue, Value, say};

impl Induction<'_> {
    fn ask_about_set(&self, m: Element, set: Set, scene: &mut Scene) {
        let elements = |is_member: &dyn Fn(Element) -> bool| {
            Value::set((0..self.monoid.len()).filter(|&z| is_member(z)).map(|z| self.monoid.say(z)))
        };
        let class = |relation| elements(&|z| self.green.are_related(relation, z, m));
        let name = self.monoid.say(m);
        match set {
            Set::U => scene
                .ask(
                    say!(
                        "A prefix in U has an element z with zM = mM. For m = {name}, which z are those? \
                         Give a set.",
                        name
                    ),
                    class(Relation::R),
                )
                .hint(say!("They are R-related to m, and the R-classes are the rows of the boxes.")),
            Set::V => scene
                .ask(
                    say!(
                        "A suffix in V has an element z with Mz = Mm. For m = {name}, which z are those? \
                         Give a set.",
                        name
                    ),
                    class(Relation::L),
                )
                .hint(say!("They are L-related to m, and the L-classes are the columns of the boxes.")),
            Set::W => {
                let is_above = self.green.above(m);
                let question = say!(
                    "A factor in W has an element z with m ∉ MzM. For m = {name}, which z are those? Give a \
                     set, or none.",
                    name
                );
                scene.ask(question, elements(&|z| !is_above[z])).hint(say!(
                    "A product stays in its box or falls. From which boxes is there no way down to m?"
                ));
            }
        }
    }

    fn ask_about_identity(&self, scene: &mut Scene) {
        let alphabet = &self.regex.alphabet;
        let image = |a| {
            let element = self.monoid.say(self.green.graphs.of_letter(a));
            say!("μ({letter}) = {element}", letter = alphabet.say_letter(a), element).to_value()
        };
        let question = say!(
            "With {images}, which words have the identity as their element? Give an expression.",
            images = Value::list(alphabet.letters().map(image))
        );
        scene
            .ask(question, self.regex.say(&self.words_of_identity()))
            .hint(say!("In an aperiodic monoid nothing cancels out, so each letter must give the identity."));
    }

    pub(super) fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Set(m, set) if self.monoid.is_small() => self.ask_about_set(m, set, scene),
            Event::Built(IDENTITY) => self.ask_about_identity(scene),
            _ => {}
        }
    }
}
