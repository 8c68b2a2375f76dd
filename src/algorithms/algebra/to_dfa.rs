//! From a monoid, a morphism and an accepting set to a DFA (Carton §1.11): the state is the product
//! of the letters read. Linear in the result.

use crate::legacy::old_prelude::*;
use crate::loops::{Construction, explore};
use crate::model::{Alphabet, Element, MonoidTable};

pub const ENTRY: Entry = Entry {
    name: "monoid-to-dfa",
    title: "Monoid to DFA",
    chapter: Chapter::Algebra,
    summary: "Build the DFA that multiplies the letters as it reads them",
    keywords: "reconnaissance par morphisme monoïde automate",
    examples: &["flip-flop", "cyclic-6"],
    run: |job, trace| Ok(Outcome::automaton(to_dfa(&super::table::of(job, job.object(), trace)?, trace)?)),
    ..Entry::ON_A_LANGUAGE
};

pub fn to_dfa(table: &MonoidTable, trace: &mut Trace) -> Result<Automaton> {
    Ok(explore(&Multiplication(table), trace)?.0)
}

struct Multiplication<'a>(&'a MonoidTable);

impl Construction for Multiplication<'_> {
    type Key = Element;

    fn code(&self) -> &'static [&'static str] {
        &[
            "the initial state is the identity",
            "for each element m found, and each letter x:",
            "    x leads to m · φ(x)",
            "    add that element, if it is new",
            "the accepting elements are final",
        ]
    }

    fn alphabet(&self) -> &Alphabet {
        &self.0.alphabet
    }

    fn starts(&self, _: &Trace) -> Result<Vec<Element>> {
        Ok(vec![self.0.identity])
    }

    fn successors(&self, &x: &Element, a: Symbol, _: &mut Trace) -> Result<Vec<Element>> {
        Ok(vec![self.0.product(x, self.0.morphism[a])])
    }

    fn is_final(&self, &x: &Element) -> bool {
        self.0.accepting[x]
    }

    fn name(&self, _: State, &x: &Element) -> String {
        self.0.name(x).into()
    }

    fn tell_start(&self) -> Sentence {
        (|| -> String {
            format!(
                "The state is the image φ of the word read so far. For the empty word that is the identity, \
                 {}.",
                self.0.name(self.0.identity)
            )
        })()
        .into()
    }

    fn tell_move(&self, &x: &Element, a: Symbol, found: &[Element]) -> Sentence {
        (|| -> String {
            let [x, image, product] = [x, self.0.morphism[a], found[0]].map(|x| self.0.name(x));
            format!(
                "φ({0}) = {image} and {x} · {image} = {product}, so {0} leads from {x} to {product}.",
                self.0.alphabet.name(a)
            )
        })()
        .into()
    }

    fn tell_final(&self) -> Sentence {
        (|| -> String { "its element is accepting".into() })().into()
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Element, Symbol)>) {
        let product = at.map(|(&x, a)| (x, self.0.morphism[a]));
        super::table::draw(
            scene,
            "Monoid",
            self.0,
            product.unwrap_or_default(),
            |x| cell(self.0.name(x)),
            |x, y| Role::Current.when(product == Some((x, y))),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn a_saved_monoid_recognises_the_language(dfa in small_dfas()) {
            let table = (outcome_of("monoid", vec![Object::Automaton((*dfa).clone())], &[]).file)().unwrap();
            let file = crate::formats::yaml::write(&crate::model::Document::of(table), false);
            prop_assert_eq!(language(&automaton_from("monoid-to-dfa", &[&file], &[])), language(&dfa));
        }
    }
}
