//! What can be said of one element, in any view of the monoid.

use super::{Element, IDENTITY, Monoid, Origin};
use crate::algorithms::decisions::words::first_word;
use crate::engine::{Sentence, ToValue, Value, say};
use crate::model::{State, Transitions, prose};

/// Contexts are looked for at so many states, since each takes two searches.
const STATES_SEARCHED: usize = 40;
const CONTEXTS_GIVEN: usize = 5;

impl Monoid {
    /// An element as a value of a sentence.
    pub fn say(&self, x: Element) -> Value {
        Value::element(self.name(x))
    }

    /// The cell for where `x` sends `q`.
    pub fn image_text(&self, x: Element, q: State) -> String {
        let image = self.image(x, q);
        if image.is_empty() {
            "–".into()
        } else {
            prose::joined(image.into_iter().map(|q| self.automaton.name(q)), ",")
        }
    }

    /// For the margin of its row.
    pub(super) fn marks(&self, x: Element) -> String {
        let mut marks = String::new();
        if self.is_accepting(x) {
            marks.push('*');
        }
        if self.is_zero(x) {
            marks.push('0');
        } else if self.is_idempotent(x) {
            marks.push('e');
        }
        marks
    }

    /// `0 to 1, 1 to 2 and 2 to 2`, or `every state to 2`.
    pub(super) fn say_moves(&self, x: Element) -> Value {
        let automaton = &self.automaton;
        let say_image = |q| match self.image(x, q)[..] {
            [target] => automaton.say_state(target),
            ref targets => automaton.say_set(targets.iter().copied()),
        };
        if automaton.len() > 1 && automaton.states().all(|q| self.image(x, q) == self.image(x, 0)) {
            return say!("every state to {image}", image = say_image(0)).to_value();
        }
        let say_move = |q| say!("{state} to {image}", state = automaton.say_state(q), image = say_image(q));
        Value::list(automaton.states().map(|q| say_move(q).to_value()))
    }

    /// The first word that reaches `p`, and the first that is accepted after `x` from there.
    fn say_context(&self, x: Element, p: State) -> Option<Value> {
        let automaton = &self.automaton;
        let after = first_word(automaton.clone().with_ends(self.image(x, p), automaton.finals.ones()))?;
        let before = first_word(automaton.clone().with_ends(automaton.initial.clone(), [p]))?;
        let alphabet = &automaton.alphabet;
        Some(say!("({u}, {v})", u = alphabet.say_word(&before), v = alphabet.say_word(&after)).to_value())
    }

    fn tell_contexts(&self, x: Element, name: Value) -> Sentence {
        let searched = self.automaton.states().take(STATES_SEARCHED);
        let contexts: Vec<Value> =
            searched.filter_map(|p| self.say_context(x, p)).take(CONTEXTS_GIVEN).collect();
        if contexts.is_empty() && self.automaton.len() <= STATES_SEARCHED {
            return say!("It has no context: no accepted word contains it.");
        }
        say!(
            "Contexts (u, v) with u·{name}·v accepted: {contexts}.",
            name,
            contexts = Value::joined(contexts, " ")
        )
    }

    /// What `x` does to the states, and what is special about it. `name` is `x` as the view shows it.
    pub(super) fn describe(&self, x: Element, name: Value) -> Sentence {
        let mut said = say!("{name} sends {moves}.", name, moves = self.say_moves(x));
        if self.is_zero(x) {
            said = said.then(say!("It is the zero: any product with it gives it back."));
        } else if self.is_idempotent(x) {
            said = said.then(say!("It is idempotent: reading it twice does no more than once."));
        }
        if self.origin == Origin::Syntax {
            said = said.then(self.tell_contexts(x, name));
        } else if self.is_accepting(x) {
            said = said.then(say!("Its words are accepted."));
        }
        said
    }

    /// What a cell of the Cayley table means. `say` gives an element as the view shows it.
    pub fn explain_product(&self, x: Element, y: Element, say: impl Fn(Element) -> Value) -> Sentence {
        let word = [self.word(x), self.word(y)].concat();
        let product = self.read(x, &self.word(y)).unwrap_or(IDENTITY);
        let equation = if word == self.word(product) {
            say!("{x} · {y} = {product}:", x = say(x), y = say(y), product = say(product))
        } else {
            let word = self.automaton.alphabet.say_word(&word);
            say!("{x} · {y} = {word} = {product}:", x = say(x), y = say(y), word, product = say(product))
        };
        equation.then(self.describe(product, say(product)))
    }
}
