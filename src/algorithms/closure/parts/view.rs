//! The code and the sentences of the five constructions.

use super::{Part, missing_loops};
use crate::engine::{Line, Scene, Sentence, Value, pseudo_code, say};
use crate::model::{Automaton, State, Transitions};
use crate::views::{Route, ask_two_letter_words, hues};

pseudo_code!(pub mod line {
    TRIM: "trim the automaton",
    MARK: "make every state initial and final",
    DONE: "a run may start and stop anywhere",
});

pseudo_code!(pub mod subwords_line {
    EACH: "for each transition p ─x→ q:",
    SKIP: "    add p ─ε→ q",
    DONE: "a run may skip any letter",
});

pseudo_code!(pub mod upward_line {
    EACH: "for each state q and each letter x:",
    LOOP: "    add q ─x→ q",
    DONE: "a run may ignore any letter",
});

impl Part {
    /// A line of the code for factors, as it reads for this part.
    pub(super) fn line(self, line: Line) -> Line {
        line.reworded(match self {
            Self::Prefixes => &["trim the automaton", "make every state final", "a run may stop anywhere"],
            Self::Suffixes => &["trim the automaton", "make every state initial", "a run may start anywhere"],
            Self::Factors => line::CODE,
        })
    }

    /// For a word that the new mark lets in.
    pub(super) fn ask_word(self, scene: &mut Scene, input: &Automaton, q: State) {
        let state = hues::state(input, q);
        if self.makes_final(input, q) {
            let question = say!("{state} becomes final. Give a shortest prefix whose run ends there.", state);
            let hint = say!(
                "Read the letters along a path to {state}, from a state that was initial in the input.",
                state
            );
            let route = Route { automaton: input, starts: &input.initial, is_goal: &|end| end == q };
            route.ask_shortest(scene, question, hint);
        } else {
            let question =
                say!("{state} becomes initial. Give a shortest suffix whose run starts there.", state);
            let hint = say!(
                "Read the letters along a path from {state}, to a state that was final in the input.",
                state
            );
            let route = Route { automaton: input, starts: &[q], is_goal: &|end| input.is_final(end) };
            route.ask_shortest(scene, question, hint);
        }
    }

    pub(super) fn tell_marks(self, input: &Automaton, q: State) -> Sentence {
        let state = hues::state(input, q);
        match (self.makes_initial(input, q), self.makes_final(input, q)) {
            (true, true) => say!(
                "Some accepting run passes through {state}; what comes before or after may be left out, so \
                 {state} becomes initial and final.",
                state
            ),
            (true, false) => say!(
                "Some word leads to {state}; that beginning may be left out, so {state} becomes initial.",
                state
            ),
            (false, true) => say!(
                "Some word is accepted from {state}; that ending may be left out, so {state} becomes final.",
                state
            ),
            (false, false) => Sentence::default(),
        }
    }

    pub(super) fn tell_result(self) -> Sentence {
        match self {
            Self::Prefixes => {
                say!("The automaton accepts exactly the prefixes of the words that it accepted.")
            }
            Self::Suffixes => {
                say!("The automaton accepts exactly the suffixes of the words that it accepted.")
            }
            Self::Factors => say!("The automaton accepts exactly the factors of the words that it accepted."),
        }
    }
}

pub(super) fn ask_result(result: &Automaton, scene: &mut Scene) {
    let question = say!("Which words of two letters does the result accept? Give them as a set.");
    let hint = say!("Try each such word from every initial state, with any ε-transitions on the way.");
    ask_two_letter_words(scene, result, question, hint);
}

pub(super) fn tell_trim(input: &Automaton) -> Sentence {
    if input.states().next().is_none() {
        return say!("No state is left: the language has no word to take a piece of.");
    }
    say!("The automaton is trim: every state, and so every path, is part of some accepting run.")
}

pub(super) fn ask_skips(scene: &mut Scene, input: &Automaton, p: State, targets: &[State]) {
    let question =
        say!("To which other states does {state} get a new ε-transition?", state = hues::state(input, p));
    let hint = say!("Leaving a letter out is taking its transition without reading anything.");
    scene.ask(question, hues::set(input, targets.iter().copied())).hint(hint);
}

pub(super) fn tell_skips(input: &Automaton, p: State, targets: &[State]) -> Sentence {
    say!(
        "A letter that leads from {source} to {targets} may be left out of the word, so ε now leads there \
         too.",
        source = hues::state(input, p),
        targets = hues::states(input, targets.iter().copied())
    )
}

pub(super) fn tell_subwords() -> Sentence {
    say!(
        "An accepting run is an old one with some letters skipped, so the automaton accepts exactly the \
         subwords."
    )
}

pub(super) fn ask_loops(scene: &mut Scene, input: &Automaton, q: State) {
    let question = say!("On which letters does {state} get a new loop?", state = hues::state(input, q));
    let hint = say!("Any letter may be put in while the run waits there. See which it can wait on already.");
    scene.ask(question, Value::set(missing_loops(input, q).map(|a| input.alphabet.say_letter(a)))).hint(hint);
}

pub(super) fn tell_loops(input: &Automaton, q: State) -> Sentence {
    say!(
        "A letter may be put in while the run is in {state}: it waits there on {letters}.",
        state = hues::state(input, q),
        letters = Value::list(missing_loops(input, q).map(|a| input.alphabet.say_letter(a)))
    )
}

pub(super) fn tell_upward_closure() -> Sentence {
    say!(
        "An accepting run is an old one with pauses, so a word is accepted exactly if one of its subwords \
         was."
    )
}
