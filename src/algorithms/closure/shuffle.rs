//! The shuffle of two languages: a product in which each letter moves just one of the automata.

use std::cmp::Ordering;

use super::product::view::{
    PAIRS, draw_factors, draw_pairs, legend, pair_group, pair_name, pair_place, say_pair, say_pairs,
};
use super::product::{Pair, SIDES};
use crate::algorithms::automata::prepare;
use crate::engine::{Cell, Place, Rank, Role, Scene, Sentence, Trace, Value, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{Construction, explore};
use crate::model::{Alphabet, Automaton, Result, State, Symbol, Transitions};

pub const ENTRY: Entry = Entry {
    name: "shuffle",
    title: "Shuffle",
    chapter: Chapter::Closure,
    summary: "Interleave the words of two languages in every way",
    keywords: "mélange produit de mélange entrelacement interleaving",
    examples: &["ab-word", "even-a"],
    run,
    ..Entry::ON_TWO_LANGUAGES
};

// With more of either, a small screen cannot hold the diagram, and the grid of pairs leads.
const MOST_PAIRS_DRAWN: usize = 9;
const MOST_TRANSITIONS_DRAWN: usize = 18;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = prepare::epsilon_free_operands(job, trace)?;
    let (result, _) = explore(&Shuffle { a: &a, b: &b }, trace)?;
    Ok(Outcome::automaton(result))
}

struct Shuffle<'a> {
    a: &'a Automaton,
    b: &'a Automaton,
}

impl Shuffle<'_> {
    fn moves_of_a(&self, [p, q]: Pair, x: Symbol) -> impl Iterator<Item = Pair> {
        p.into_iter().flat_map(move |p| self.a.targets(p, x)).map(move |next| [Some(next), q])
    }

    fn moves_of_b(&self, [p, q]: Pair, x: Symbol) -> impl Iterator<Item = Pair> {
        q.into_iter().flat_map(move |q| self.b.targets(q, x)).map(move |next| [p, Some(next)])
    }

    fn say_pair(&self, pair: Pair) -> Value {
        say_pair([self.a, self.b], &pair)
    }

    /// Which way `x` goes in the grid, if it leads from `source` to `target`.
    fn arrow(&self, source: Pair, x: Symbol, target: Pair) -> Option<char> {
        let is_move = self.moves_of_a(source, x).chain(self.moves_of_b(source, x)).any(|next| next == target);
        is_move.then(|| match (target[0].cmp(&source[0]), target[1].cmp(&source[1])) {
            (Ordering::Greater, _) => '↓',
            (Ordering::Less, _) => '↑',
            (_, Ordering::Greater) => '→',
            (_, Ordering::Less) => '←',
            _ => '↺',
        })
    }

    /// `(p,q) or (r,q)`.
    fn say_choices(&self, pairs: impl Iterator<Item = Pair>) -> Value {
        Value::joined(pairs.map(|pair| self.say_pair(pair)), " or ")
    }
}

impl Construction for Shuffle<'_> {
    type Key = Pair;

    const DIAGRAM_RANK: Rank = Rank::Extra;

    const SHOWS_DEAD_ENDS: bool = false;

    fn alphabet(&self) -> &Alphabet {
        &self.a.alphabet
    }

    fn starts(&self, trace: &Trace) -> Result<Vec<Pair>> {
        let Self { a, b } = self;
        trace.limits().check_count(a.initial.len() * b.initial.len(), "states")?;
        Ok(a.initial.iter().flat_map(|&p| b.initial.iter().map(move |&q| [Some(p), Some(q)])).collect())
    }

    fn successors(&self, &pair: &Pair, x: Symbol, _: &mut Trace) -> Result<Vec<Pair>> {
        Ok(self.moves_of_a(pair, x).chain(self.moves_of_b(pair, x)).collect())
    }

    fn is_final(&self, &[p, q]: &Pair) -> bool {
        p.is_some_and(|p| self.a.is_final(p)) && q.is_some_and(|q| self.b.is_final(q))
    }

    fn code(&self) -> &'static [&'static str] {
        &[
            "start from the pairs of initial states",
            "for each pair (p,q) found, and letter x:",
            "    move p on x, or else q; the other waits",
            "    add the pairs that are new",
            "(p,q) is final if p is and q is",
        ]
    }

    fn name(&self, _: State, pair: &Pair) -> String {
        pair_name([self.a, self.b], pair)
    }

    fn group(&self, _: State, pair: &Pair) -> usize {
        pair_group([self.a, self.b], pair)
    }

    fn tell_start(&self) -> Sentence {
        if self.a.initial.is_empty() || self.b.initial.is_empty() {
            return say!(
                "A shuffle needs a word of each language. With no initial state, {side} has none.",
                side = Value::text(SIDES[usize::from(!self.a.initial.is_empty())])
            );
        }
        say!(
            "Each letter of a shuffle belongs to a word of A or to a word of B. A pair says how far each of \
             the two has got: A moves it up or down, and B sideways."
        )
    }

    fn tell_move(&self, &pair: &Pair, x: Symbol, _: &[Pair]) -> Sentence {
        let by_a = self.say_choices(self.moves_of_a(pair, x));
        let by_b = self.say_choices(self.moves_of_b(pair, x));
        let source = self.say_pair(pair);
        let letter = self.alphabet().say_letter(x);
        if self.moves_of_b(pair, x).next().is_none() {
            say!(
                "From {source}, only A can read {letter}. B waits, which gives {by_a}.",
                source,
                letter,
                by_a
            )
        } else if self.moves_of_a(pair, x).next().is_none() {
            say!(
                "From {source}, only B can read {letter}. A waits, which gives {by_b}.",
                source,
                letter,
                by_b
            )
        } else {
            say!(
                "From {source}, either can read {letter}: A gives {by_a}, and B gives {by_b}.",
                source,
                letter,
                by_a,
                by_b
            )
        }
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!("The automaton has {size}: a state is final if both words are complete there.", size)
    }

    fn ask_move(&self, scene: &mut Scene, &pair: &Pair, x: Symbol, found: &[Pair]) {
        let letter = self.alphabet().say_letter(x);
        let question = say!(
            "To which pairs (p,q) does {letter} lead from {source}?",
            letter,
            source = self.say_pair(pair)
        );
        let hint = say!("One side reads {letter} while the other waits. Try each side.", letter);
        scene.ask(question, say_pairs([self.a, self.b], found)).hint(hint);
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Pair, Symbol)>) {
        let (pair, letter) = at.unzip();
        draw_factors(scene, [self.a, self.b], SIDES, pair, letter);
    }

    fn place(&self, pair: &Pair) -> Option<Place> {
        pair_place([self.a, self.b], pair)
    }

    fn is_tangled(&self) -> bool {
        let Self { a, b } = self;
        let transitions = a.transition_count() * b.len() + b.transition_count() * a.len();
        a.len() * b.len() > MOST_PAIRS_DRAWN || transitions > MOST_TRANSITIONS_DRAWN
    }

    fn table_leads(&self) -> bool {
        false
    }

    fn legend(&self) -> String {
        legend(SIDES)
    }

    fn draw_found(
        &self,
        scene: &mut Scene,
        at: Option<(&Pair, Symbol)>,
        found: &dyn Fn(&Pair) -> Option<Cell>,
    ) {
        let with_arrow = |pair: &Pair| {
            let cell = found(pair)?;
            let Some((&source, x)) = at else {
                let cell = cell.group(None);
                return Some(if self.is_final(pair) { cell.role(Role::Accepted).after("* ") } else { cell });
            };
            // Only the move's own pairs keep their hues, so that it stands out.
            let Some(arrow) = self.arrow(source, x, *pair) else { return Some(cell.group(None)) };
            let role = cell.role.or(Role::Used);
            Some(cell.role(role).after(format!("{arrow}{} ", self.alphabet().name(x))))
        };
        let (source, _) = at.unzip();
        draw_pairs(scene, PAIRS, [self.a, self.b], SIDES, source, &with_arrow).lead();
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    /// The letters whose places are the set bits of `mask`.
    fn picked(word: &str, mask: usize) -> String {
        word.char_indices().filter(|(at, _)| mask >> at & 1 == 1).map(|(_, x)| x).collect()
    }

    #[test]
    fn accepts_the_words_that_split_into_one_of_each() {
        for_cases(40, (nfas(), nfas()), |(a, b)| {
            let of_a = language(&a);
            let of_b = language(&b);
            let splits = |word: &str| {
                (0..1 << word.len())
                    .any(|mask| of_a.contains(&picked(word, !mask)) && of_b.contains(&picked(word, mask)))
            };
            assert_eq!(language(&automaton_in(apply_to_two("shuffle", &a, &b))), ab_words_where(splits));
        });
    }

    #[test]
    fn in_the_grid_a_moves_down_and_b_across() {
        let grids = pane_contents("pairs", "shuffle", &["example:even-a", "example:contains-aba"], &[]);
        let rows = rows_of(&grids[1]);
        assert!(rows[0].contains("↺a") && rows[0].contains("→a") && rows[1].contains("↓a"), "{rows:?}");
    }
}
