//! What each step of pumping says.

use super::{Cuts, Part, Pumping, Split};
use crate::engine::{Sentence, Value, say};
use crate::model::{State, Transitions, prose};

impl Pumping<'_> {
    pub(super) fn say_parts(&self, split: Split) -> [Value; 3] {
        Part::ALL.map(|part| self.dfa.alphabet.say_word(self.letters(split, part)).group(part.group()))
    }

    pub(super) fn say_prefix(&self, length: usize) -> Value {
        self.dfa.alphabet.say_word(&self.word[..length])
    }

    /// The state that repeats has the hue of y, once it is known.
    pub(super) fn group_of(&self, q: State) -> Option<usize> {
        self.split.filter(|split| self.run[split.start] == q).map(|_| Part::Y.group())
    }

    fn say_state(&self, q: State) -> Value {
        self.dfa.say_state(q).group(self.group_of(q))
    }

    pub(super) fn tell_start(&self) -> Sentence {
        let word = self.dfa.alphabet.say_word(&self.word);
        let cuts = self.cuts.len();
        let states = self.dfa.len();
        match self.kind {
            Cuts::Everywhere if cuts > states => say!(
                "The run on {word} makes {cuts} visits, counting the start, and the automaton has only \
                 {states} {states:state|states}: some state must come twice.",
                word,
                cuts,
                states
            ),
            Cuts::Everywhere => say!(
                "The run on {word} makes {cuts} {cuts:visit|visits}, counting the start, and the automaton \
                 has {states} {states:state|states}: none has to come twice.",
                word,
                cuts,
                states
            ),
            Cuts::Chosen if cuts > states => say!(
                "The word {word} has {cuts} cuts, and the automaton has {states} {states:state|states}, so \
                 two cuts must find it in the same one.",
                word,
                cuts,
                states
            ),
            Cuts::Chosen => say!(
                "The word {word} has {cuts} {cuts:cut|cuts}, and the automaton has {states} \
                 {states:state|states}, so none has to repeat.",
                word,
                cuts,
                states
            ),
        }
    }

    pub(super) fn tell_cut(&self, cut: usize) -> Sentence {
        let prefix = self.say_prefix(cut);
        let state = self.say_state(self.run[cut]);
        match self.split {
            Some(split) => say!(
                "After {prefix} the run is in {state} again, as it was after {earlier}.",
                prefix,
                state,
                earlier = self.say_prefix(split.start)
            ),
            None if self.kind == Cuts::Everywhere => {
                say!("After {prefix} the run is in {state}, for the first time.", prefix, state)
            }
            None => {
                say!("After {prefix} the run is in {state}, where no earlier cut found it.", prefix, state)
            }
        }
    }

    pub(super) fn tell_split(&self, split: Split) -> Sentence {
        let [x, y, z] = self.say_parts(split);
        say!(
            "So x = {x}, y = {y} and z = {z}. Reading y leads from {state} back to {state}: the automaton \
             cannot tell how often it has.",
            x,
            y,
            z,
            state = self.say_state(self.run[split.start])
        )
    }

    pub(super) fn tell_pumped(&self, split: Split) -> Sentence {
        let [x, y, z] = self.say_parts(split);
        let power = Value::formula(prose::superscript(self.exponent));
        let equation = say!(
            "{x}·({y}){power}·{z} = {pumped}",
            x,
            y,
            power,
            z,
            pumped = self.dfa.alphabet.say_word(&self.pumped)
        );
        let i = self.exponent;
        let end = self.say_state(self.last_state());
        if self.dfa.is_final(self.last_state()) {
            say!(
                "With i = {i}, {equation} also ends in {end}, so it is accepted like the word itself.",
                i,
                equation,
                end
            )
        } else {
            say!(
                "With i = {i}, {equation} also ends in {end}, so it is rejected like the word itself.",
                i,
                equation,
                end
            )
        }
    }

    pub(super) fn tell_no_cycle(&self) -> Sentence {
        match self.kind {
            Cuts::Everywhere => say!(
                "No state repeats, so there is nothing to pump. With {enough} {enough:letter|letters}, one \
                 would have to.",
                enough = self.dfa.len()
            ),
            Cuts::Chosen => say!(
                "No state repeats at the cuts, so there is nothing to pump. With {enough} cuts, one would \
                 have to.",
                enough = self.dfa.len() + 1
            ),
        }
    }
}
