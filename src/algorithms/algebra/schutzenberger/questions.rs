//! What practice asks: the lemma's conditions. Products are given, since the screen has no table of them.

use super::{Element, Event, IDENTITY, Induction, Set, Side};
use crate::engine::{Scene, ToValue, Value, say};

/// A question lists a product for each letter.
const MOST_LETTERS: usize = 4;

impl Induction<'_> {
    /// About U or V, at the first of the pieces that have the same element.
    fn ask_for_letters(&self, m: Element, set: Set, index: usize, scene: &mut Scene) {
        let pieces = &self.sets[set as usize];
        let alphabet = &self.regex.alphabet;
        let Some(n) = pieces[index].element else { return };
        if alphabet.len() > MOST_LETTERS || (index > 0 && pieces[index - 1].element == Some(n)) {
            return;
        }
        let side = if set == Set::U { Side::Right } else { Side::Left };
        let equation = |a| {
            let factors = [self.monoid.say(n), alphabet.say_letter(a)];
            let [left, right] =
                if set == Set::U { factors } else { [factors[1].clone(), factors[0].clone()] };
            let product = self.monoid.say(self.green.graphs.next(side, n, a));
            say!("{left}·{right} = {product}", left, right, product).to_value()
        };
        let products = Value::list(alphabet.letters().map(equation));
        let words = Value::name(self.words_name(n));
        let m = self.monoid.say(m);
        let (question, hint) = if set == Set::U {
            (
                say!("For m = {m}, with {products}: which letters x put {words}x in U?", m, products, words),
                say!("The product must enter the R-class of m, which is its row in the boxes."),
            )
        } else {
            (
                say!("For m = {m}, with {products}: which letters x put x{words} in V?", m, products, words),
                say!("The product must enter the L-class of m, which is its column in the boxes."),
            )
        };
        let alike = pieces[index..].iter().take_while(|piece| piece.element == Some(n));
        let letters = alike.filter_map(|piece| piece.before.or(piece.after));
        scene.ask(question, Value::set(letters.map(|a| alphabet.say_letter(a)))).hint(hint);
    }

    fn ask_about_factors(&self, m: Element, scene: &mut Scene) {
        let is_above = self.green.above(m);
        let question = say!(
            "A factor in W has an element z with m ∉ MzM. For m = {m}, which z are those? Give a set, or \
             none.",
            m = self.monoid.say(m)
        );
        let others = (0..self.monoid.len()).filter(|&z| !is_above[z]);
        scene
            .ask(question, Value::set(others.map(|z| self.monoid.say(z))))
            .hint(say!("A product stays in its box or falls. From which boxes is there no way down to m?"));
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
            Event::Piece(m, set @ (Set::U | Set::V), index) if self.monoid.is_small() => {
                self.ask_for_letters(m, set, index, scene);
            }
            Event::Set(m, Set::W) if self.monoid.is_small() => self.ask_about_factors(m, scene),
            Event::Built(IDENTITY) => self.ask_about_identity(scene),
            _ => {}
        }
    }
}
