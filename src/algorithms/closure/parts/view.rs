//! The code and the sentences of the five constructions.

use super::{Part, missing_loops};
use crate::engine::{Line, Scene, Sentence, Value, pseudo_code, say};
use crate::model::{Automaton, State};
use crate::views::hues;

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

    pub(super) fn ask_next(self, scene: &mut Scene, input: &Automaton, q: State) {
        let question = if self.makes_initial(input, q) {
            say!("Which is the first state that has yet to become initial?")
        } else {
            say!("Which is the first state that has yet to become final?")
        };
        scene.ask(question, hues::state(input, q));
    }

    pub(super) fn tell_marks(self, input: &Automaton, q: State) -> Sentence {
        let state = hues::state(input, q);
        let mut said = Sentence::default();
        if self.makes_initial(input, q) {
            said = say!(
                "Some word leads to {state}; that beginning may be left out, so {state} becomes initial.",
                state
            );
        }
        if self.makes_final(input, q) {
            said = said.then(say!(
                "Some word is accepted from {state}; that ending may be left out, so {state} becomes final.",
                state
            ));
        }
        said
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

pub(super) fn tell_trim() -> Sentence {
    say!("The automaton is trim: every state, and so every path, is part of some accepting run.")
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
