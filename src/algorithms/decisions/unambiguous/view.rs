//! The trimmed square, and the witness with its two runs.

use rustc_hash::FxHashSet;

use super::{RUNS, RunPair, Square, Subject};
use crate::algorithms::closure::product::Pair;
use crate::algorithms::closure::product::view::{draw_pairs, pair_name, pair_place};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, mark, pseudo_code, say};
use crate::loops::Witness;
use crate::model::State;
use crate::views;
use crate::views::Picture;

const SQUARE: Heading = Heading::new("square", "Trimmed square");
const TWO_RUNS: Heading = Heading::new("two-runs", "Two runs");
const LIT_PAIRS: &str = "lit: off the diagonal";

pseudo_code!(mod line {
    SQUARE: "build the square: two runs on one word",
    TRIM: "trim it",
    ANSWER: "ambiguous if a pair (p,q) with p ≠ q is left",
});

impl Square<'_> {
    pub(super) fn tell_answer(&self) -> Sentence {
        let caveat = match (self.subject, &self.witness) {
            (Subject::Glushkov, None) => {
                say!("The expression itself may still be ambiguous: `ambiguity` tells.")
            }
            _ => Sentence::default(),
        };
        self.tell_verdict().then(caveat)
    }

    fn tell_verdict(&self) -> Sentence {
        let automaton = Value::text(match self.subject {
            Subject::Automaton => "The automaton",
            Subject::Glushkov => "Glushkov's automaton",
            Subject::Derivatives => "The automaton of derivatives",
        });
        let Some(Witness { word, path }) = &self.witness else {
            return say!(
                "{automaton} is unambiguous: the trimmed square has only pairs (q,q), so two accepting runs \
                 on a word are the same run.",
                automaton
            );
        };
        let alphabet = &self.input.alphabet;
        let Some(parting) = path.iter().position(|pair| pair.one != pair.other) else {
            return say!(
                "{automaton} is ambiguous: {word} is the first word with two accepting runs. They differ \
                 only in their ε-transitions, so they look alike with ε removed.",
                automaton,
                word = alphabet.say_word(word)
            );
        };
        say!(
            "{automaton} is ambiguous: ({one},{other}) survives in the square. The first word with two \
             accepting runs is {word}: after {prefix}, one is in {one} and the other in {other}.",
            automaton,
            one = self.input.say_state(path[parting].one),
            other = self.input.say_state(path[parting].other),
            word = alphabet.say_word(word),
            prefix = alphabet.say_word(&word[..parting])
        )
    }

    /// A square too large for a diagram is a grid of the pairs that are left.
    fn draw_square(&self, scene: &mut Scene) {
        let factors = [self.input; 2];
        let role = |[p, q]: Pair| Role::Used.when(p != q);
        let places: Option<Vec<_>> = self.pairs.iter().map(|pair| pair_place(factors, pair)).collect();
        if let Some(places) = places {
            let picture = Picture::of(&self.trimmed).states(|q| role(self.pairs[q])).placed_at(Some(&places));
            picture.table(scene, SQUARE).rank(Rank::Side);
            picture.diagram(scene, views::DIAGRAM).rank(Rank::Main).note(LIT_PAIRS);
        } else {
            let left: FxHashSet<&Pair> = self.pairs.iter().collect();
            let shown =
                |pair: &Pair| left.contains(pair).then(|| cell(pair_name(factors, pair)).role(role(*pair)));
            draw_pairs(scene, SQUARE, factors, RUNS, None, &shown).note(LIT_PAIRS);
        }
    }

    /// States stand in the even columns, and letters between them.
    fn draw_runs(&self, scene: &mut Scene, Witness { word, path }: &Witness<RunPair>) {
        let letter = |column: usize| {
            cell(if column % 2 == 1 { self.input.alphabet.name(word[column / 2]) } else { "" })
        };
        let run_cell = |column: usize, state_of: fn(RunPair) -> State| {
            if column % 2 == 1 {
                return mark("→");
            }
            let pair = path[column / 2];
            cell(self.input.name(state_of(pair))).role(Role::Used.when(pair.one != pair.other))
        };
        scene
            .strips(TWO_RUNS, 2 * word.len() + 1, 0)
            .lead()
            .strip("word", letter)
            .strip(RUNS[0], |column| run_cell(column, |pair| pair.one))
            .strip(RUNS[1], |column| run_cell(column, |pair| pair.other));
    }
}

impl Show for Square<'_> {
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        (line::ANSWER, self.tell_answer())
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        self.draw_square(scene);
        if let Some(witness) = &self.witness {
            self.draw_runs(scene, witness);
        }
        scene.verdict(self.witness.is_none());
    }
}
