//! The shuffle of two languages: a product in which each letter moves just one of the automata.

use super::product::{Pair, SIDES, draw_factors, pair_name};
use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;
use crate::loops::{Construction, explore};
use crate::model::Alphabet;

pub const ENTRY: Entry = Entry {
    name: "shuffle",
    title: "Shuffle",
    chapter: Chapter::Closure,
    summary: "Interleave the words of two languages in every way",
    keywords: "mélange produit de mélange entrelacement interleaving",
    examples: &["ab-word", "even-a"],
    run: |job, trace| {
        let [a, b] = prepare::epsilon_free_operands(job, trace)?;
        Ok(Outcome::automaton(explore(&Shuffle([&a, &b]), trace)?.0))
    },
    ..Entry::ON_TWO_LANGUAGES
};

struct Shuffle<'a>([&'a Automaton; 2]);

impl Shuffle<'_> {
    /// Where `a` leads if the automaton on this side reads it.
    fn moves(&self, pair: Pair, side: usize, a: Symbol) -> impl Iterator<Item = Pair> {
        let moved = move |q| if side == 0 { [Some(q), pair[1]] } else { [pair[0], Some(q)] };
        pair[side].into_iter().flat_map(move |p| self.0[side].targets(p, a)).map(moved)
    }
}

impl Construction for Shuffle<'_> {
    type Key = Pair;

    fn code(&self) -> &'static [&'static str] {
        &[
            "start from the pairs of initial states",
            "for each pair (p,q) found, and letter x:",
            "    move p on x, or else q; the other waits",
            "    add the pairs that are new",
            "(p,q) is final if p is and q is",
        ]
    }

    fn alphabet(&self) -> &Alphabet {
        &self.0[0].alphabet
    }

    fn starts(&self, trace: &Trace) -> Result<Vec<Pair>> {
        let [a, b] = self.0;
        trace.limits().check_count(a.initial.len() * b.initial.len(), "states")?;
        Ok(a.initial.iter().flat_map(|&p| b.initial.iter().map(move |&q| [Some(p), Some(q)])).collect())
    }

    fn successors(&self, pair: &Pair, a: Symbol, _: &mut Trace) -> Result<Vec<Pair>> {
        Ok(self.moves(*pair, 0, a).chain(self.moves(*pair, 1, a)).collect())
    }

    fn is_final(&self, pair: &Pair) -> bool {
        (0..2).all(|side| pair[side].is_some_and(|q| self.0[side].is_final(q)))
    }

    fn name(&self, _: State, pair: &Pair) -> String {
        pair_name(self.0, pair)
    }

    fn tell_start(&self) -> Sentence {
        (|| -> String {
            "Each letter of a shuffle belongs to a word of A or to a word of B. A pair says how far each of \
             the two has got."
                .into()
        })()
        .into()
    }

    fn tell_move(&self, pair: &Pair, a: Symbol, _: &[Pair]) -> Sentence {
        (|| -> String {
            let [left, right] = [0, 1].map(|side| {
                match prose::joined(self.moves(*pair, side, a).map(|pair| self.name(0, &pair)), " or ") {
                    none if none.is_empty() => "cannot read it".into(),
                    pairs => format!("can read it, which gives {pairs}"),
                }
            });
            format!(
                "From {}, the next letter is {}. A {left}; B {right}.",
                self.name(0, pair),
                self.alphabet().name(a)
            )
        })()
        .into()
    }

    fn tell_final(&self) -> Sentence {
        (|| -> String { "both words are complete there".into() })().into()
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Pair, Symbol)>) {
        draw_factors(scene, self.0, SIDES, at);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 40, ..seeded() })]
        #[test]
        fn accepts_the_words_that_split_into_one_of_each(a in nfas(), b in nfas()) {
            let languages = [language(&a), language(&b)];
            let part = |word: &str, mask: usize, side: usize| word.char_indices().filter(|(at, _)| mask >> at & 1 == side).map(|(_, x)| x).collect::<String>();
            let splits = |word: &str| (0..1 << word.len()).any(|mask| (0..2).all(|side| languages[side].contains(&part(word, mask, side))));
            prop_assert_eq!(language(&automaton_in(apply_to_two("shuffle", &a, &b))), ab_words_where(splits));
        }
    }
}
