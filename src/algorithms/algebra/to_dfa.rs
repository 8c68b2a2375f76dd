//! From a monoid, a morphism and an accepting set to a DFA (Carton §1.11): the state is the product
//! of the letters read. Linear in the result.

use super::table::{self, Excerpt};
use crate::engine::{Heading, Rank, Role, Scene, Sentence, Trace, Value, cell, pseudo_code, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{Construction, explore};
use crate::model::{Alphabet, Automaton, Element, MonoidTable, Result, State, Symbol, sorted_set};

pub const ENTRY: Entry = Entry {
    name: "monoid-to-dfa",
    title: "Monoid to DFA",
    chapter: Chapter::Algebra,
    summary: "Build the DFA that multiplies the letters as it reads them",
    keywords: "reconnaissance par morphisme monoïde automate",
    examples: &["flip-flop", "cyclic-6"],
    run,
    ..Entry::ON_A_LANGUAGE
};

const BY_LETTERS: Heading = Heading::new("by-letters", "Monoid: m · φ(x)");

pseudo_code!(mod line {
    START: "the initial state is the identity",
    EACH: "for each element m found, and each letter x:",
    MOVE: "    x leads to m · φ(x)",
    ADD: "    add that element, if it is new",
    FINAL: "the accepting elements are final",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let table = table::of(job, job.object(), trace)?;
    Ok(Outcome::automaton(to_dfa(&table, trace)?))
}

/// The DFA whose states are the elements that words give.
pub fn to_dfa(table: &MonoidTable, trace: &mut Trace) -> Result<Automaton> {
    let (dfa, _) = explore(&Multiplication::of(table), trace)?;
    Ok(dfa)
}

struct Multiplication<'a> {
    table: &'a MonoidTable,
    /// The state that each element will be, if a word gives it. The element has that state's hue.
    states: Vec<Option<State>>,
}

impl<'a> Multiplication<'a> {
    /// Numbers the elements breadth first, as the construction does.
    fn of(table: &'a MonoidTable) -> Self {
        let mut states = vec![None; table.len()];
        states[table.identity] = Some(0);
        let mut found = vec![table.identity];
        let mut next = 0;
        while let Some(&x) = found.get(next) {
            for product in table.morphism.iter().map(|&image| table.product(x, image)) {
                if states[product].is_none() {
                    states[product] = Some(found.len());
                    found.push(product);
                }
            }
            next += 1;
        }
        Self { table, states }
    }

    fn say(&self, x: Element) -> Value {
        Value::element(self.table.name(x)).group(self.states[x])
    }
}

impl Construction for Multiplication<'_> {
    type Key = Element;

    const DIAGRAM_RANK: Rank = Rank::Extra;

    fn code(&self) -> &'static [&'static str] {
        line::CODE
    }

    fn alphabet(&self) -> &Alphabet {
        &self.table.alphabet
    }

    fn starts(&self, _: &Trace) -> Result<Vec<Element>> {
        Ok(vec![self.table.identity])
    }

    fn successors(&self, &x: &Element, a: Symbol, _: &mut Trace) -> Result<Vec<Element>> {
        Ok(vec![self.table.product(x, self.table.morphism[a])])
    }

    fn is_final(&self, &x: &Element) -> bool {
        self.table.accepting[x]
    }

    fn name(&self, _: State, &x: &Element) -> String {
        self.table.name(x).into()
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "The state is the image φ of the word read so far. For the empty word that is the identity, \
             {identity}.",
            identity = self.say(self.table.identity)
        )
    }

    fn tell_move(&self, &x: &Element, a: Symbol, found: &[Element]) -> Sentence {
        say!(
            "φ({letter}) = {image} and {x} · {image} = {product}, so {letter} leads from {x} to {product}.",
            letter = self.table.alphabet.say_letter(a),
            image = self.say(self.table.morphism[a]),
            x = self.say(x),
            product = self.say(found[0])
        )
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!("The automaton has {size}: a state is final if its element is accepting.", size)
    }

    fn ask_move(&self, scene: &mut Scene, &x: &Element, a: Symbol, found: &[Element]) {
        // At a row's first letter, the state of the row before is still lit.
        if a == 0 && self.states[found[0]].map(|q| q + 1) == self.states[x] {
            return;
        }
        let question = say!(
            "φ({letter}) = {image}. To which state does {letter} lead from {x}?",
            letter = self.table.alphabet.say_letter(a),
            image = self.say(self.table.morphism[a]),
            x = self.say(x)
        );
        scene
            .ask(question, self.say(found[0]))
            .hint(say!("Multiply the state by the letter's image, on the right: the state gives the row."));
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Element, Symbol)>) {
        let spot = at.map(|(&x, a)| (x, self.table.morphism[a]));
        let label = |x| cell(self.table.name(x)).group(self.states[x]);
        let role = |x, y| Role::Used.when(spot == Some((x, y)));
        scene.shows_no_input_states();
        if table::is_readable(self.table) {
            table::draw(scene, table::MONOID, self.table, spot.unwrap_or_default(), label, role);
        } else {
            let rows = Vec::from_iter(self.table.elements());
            let columns = sorted_set(self.table.morphism.iter().copied());
            let excerpt =
                Excerpt { rows: &rows, columns: &columns, lit: spot.map(|spot| (spot, Role::Used)) };
            table::draw_excerpt(scene, BY_LETTERS, self.table, excerpt, label);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_saved_monoid_recognises_the_language() {
        for_all(small_dfas(), |dfa| {
            let table = (outcome_of("monoid", vec![Object::Automaton((*dfa).clone())], &[]).file)().unwrap();
            let file = crate::formats::yaml::write(&crate::model::Document::of(table), false);
            assert_eq!(language(&automaton_from("monoid-to-dfa", &[&file], &[])), language(&dfa));
        });
    }
}
