//! What each step says and asks, and why a pair is struck.

use super::{Event, Move, Refinement};
use crate::engine::{Line, Scene, Sentence, ToValue, Value, pseudo_code, say};
use crate::model::{State, Symbol, Transitions};
use crate::views::hues;

pseudo_code!(mod line {
    START: "sim(p) ← all states, for each p",
    FINALS: "if p is final, keep only final states",
    LETTER: "if p reads x, keep only states that do",
    TAKE: "while a row has shrunk, S ← sim(t):",
    CHECK: "    for each move p ─x→ t:",
    STRIKE: "        keep in sim(p) those with x into S",
    DONE: "q simulates p if it is left in sim(p)",
});

/// Why q does not simulate p.
#[derive(Clone, Copy)]
pub enum Reason {
    NotFinal,
    CannotRead(Symbol),
    NoAnswer(Move),
}

impl Refinement<'_> {
    fn reads(&self, q: State, letter: Symbol) -> bool {
        self.automaton.targets(q, letter).len() > 0
    }

    /// None for a pair that is not struck.
    pub(super) fn reason(&self, p: State, q: State) -> Option<Reason> {
        let automaton = self.automaton;
        if self.sim.is_below(p, q) {
            return None;
        }
        if automaton.is_final(p) && !automaton.is_final(q) {
            return Some(Reason::NotFinal);
        }
        let moves = || automaton.edges(p).map(|(letter, target)| Move { source: p, letter, target });
        if let Some(unread) = moves().find(|challenge| !self.reads(q, challenge.letter)) {
            return Some(Reason::CannotRead(unread.letter));
        }
        // Rows only shrink, so a move that had no answer still has none.
        let has_no_answer = |challenge: &Move| {
            !automaton.targets(q, challenge.letter).any(|next| self.sim.is_below(challenge.target, next))
        };
        self.reasons.get(&(p, q)).copied().or_else(|| moves().find(has_no_answer)).map(Reason::NoAnswer)
    }

    fn say_move(&self, Move { source, letter, target }: Move) -> Value {
        let automaton = self.automaton;
        let [source, target] = [source, target].map(|q| hues::state(automaton, q));
        say!("{source} ─{letter}→ {target}", source, letter = automaton.alphabet.say_letter(letter), target)
            .to_value()
    }

    pub(super) fn explain(&self, event: Event, p: State, q: State) -> Sentence {
        let [low, high] = [p, q].map(|state| hues::state(self.automaton, state));
        match self.reason(p, q) {
            None if p == q => say!("{low} simulates itself, by copying each move.", low),
            None if event == Event::Done => say!("{high} simulates {low}.", high, low),
            None => say!("Nothing has shown so far that {high} fails to simulate {low}.", high, low),
            Some(Reason::NotFinal) => {
                say!("{high} does not simulate {low}: {low} is final, and {high} is not.", high, low)
            }
            Some(Reason::CannotRead(letter)) => say!(
                "{high} does not simulate {low}: {low} reads {letter}, and {high} cannot.",
                high,
                low,
                letter = self.automaton.alphabet.say_letter(letter)
            ),
            Some(Reason::NoAnswer(challenge)) => say!(
                "{high} does not simulate {low}: it can answer {challenge} only by going to {answers}, \
                 which {answers:does|do} not simulate {target}.",
                high,
                low,
                challenge = self.say_move(challenge),
                answers = hues::states(self.automaton, self.automaton.targets(q, challenge.letter)),
                target = hues::state(self.automaton, challenge.target)
            ),
        }
    }

    fn tell_finals(&self) -> Sentence {
        let finals = &self.automaton.finals;
        if finals.is_clear() || finals.is_full() {
            return say!("The states are all final, or none is, so ε strikes no pair.");
        }
        say!(
            "{finals} {finals:accepts|accept} ε, so only a final state can simulate {finals:it|them}. The \
             others are struck from {finals:its row|their rows}.",
            finals = hues::states(self.automaton, finals.ones())
        )
    }

    fn tell_letter(&self, a: Symbol) -> Sentence {
        let automaton = self.automaton;
        let letter = automaton.alphabet.say_letter(a);
        let those = |reads: bool| automaton.states().filter(move |&q| self.reads(q, a) == reads);
        if those(true).next().is_none() || those(false).next().is_none() {
            return say!("The states all read {letter}, or none does, so it strikes no pair yet.", letter);
        }
        say!(
            "{readers} can read {letter}, and {others} cannot. A state with no move on {letter} simulates \
             none that has one.",
            readers = hues::states(automaton, those(true)),
            others = hues::states(automaton, those(false)),
            letter
        )
    }

    fn tell_challenge(&self, challenge: Move) -> (Line, Sentence) {
        let automaton = self.automaton;
        let source = hues::state(automaton, challenge.source);
        let demand = say!(
            "To answer {challenge}, a state must read {letter} into S = {row}, those that may simulate \
             {target}.",
            challenge = self.say_move(challenge),
            letter = automaton.alphabet.say_letter(challenge.letter),
            row = hues::set(automaton, self.taken.above(challenge.target).ones()),
            target = hues::state(automaton, challenge.target)
        );
        if !self.struck.is_clear() {
            let struck = hues::states(automaton, self.struck.ones());
            let loss = say!(
                "But {struck} cannot, so {struck:it does|they do} not simulate {source}.",
                struck,
                source
            );
            return (line::STRIKE, demand.then(loss));
        }
        let finding = if self.sim.others_above(challenge.source).next().is_none() {
            say!("Only {source} itself is left in its row, so there is nothing to strike.", source)
        } else {
            let others = hues::states(automaton, self.sim.others_above(challenge.source));
            say!("Here {others} can, and {others:stays|stay} in the row of {source}.", others, source)
        };
        (line::CHECK, demand.then(finding))
    }

    fn tell_result(&self) -> Sentence {
        let automaton = self.automaton;
        let pair = automaton.states().find_map(|p| Some((p, self.sim.others_above(p).next()?)));
        let Some((p, q)) = pair else {
            return say!("No pair of two states is left, so each state is simulated only by itself.");
        };
        say!(
            "Every move now has its answers, so this is the greatest simulation. It has {count} \
             {count:pair|pairs} of two states, {count:namely|such as} {low} ≤ {high}: every word accepted \
             from {low} is accepted from {high}.",
            count = self.sim.pair_count(),
            low = hues::state(automaton, p),
            high = hues::state(automaton, q)
        )
    }

    pub(super) fn sentence(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::START,
                say!(
                    "q simulates p, or p ≤ q, if it can answer each move of p with the same letter, for \
                     ever, and is final whenever p is. Every pair is assumed, until a reason strikes it."
                ),
            ),
            Event::Finals => (line::FINALS, self.tell_finals()),
            Event::Letter(letter) => (line::LETTER, self.tell_letter(letter)),
            Event::Challenge(challenge) => self.tell_challenge(challenge),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn ask_row(&self, scene: &mut Scene, p: State, question: Sentence, hint: Sentence) {
        scene.ask(question, self.automaton.say_set(self.sim.above(p).ones())).hint(hint);
    }

    pub(super) fn ask(&self, event: Event, scene: &mut Scene) {
        let automaton = self.automaton;
        match event {
            Event::Start => {}
            Event::Finals => {
                let Some(p) = automaton.finals.minimum() else { return };
                let question = say!(
                    "Judging by ε alone, which states may simulate {state}, itself included?",
                    state = automaton.say_state(p)
                );
                self.ask_row(scene, p, question, say!("It must accept whatever this state accepts."));
            }
            Event::Letter(a) => {
                let Some(p) = automaton.states().find(|&p| self.reads(p, a)) else { return };
                let question = say!(
                    "Which states stay in the row of {state}, now that they must be able to read {letter}?",
                    state = automaton.say_state(p),
                    letter = automaton.alphabet.say_letter(a)
                );
                let hint = say!("Of those still in that row, keep each that has a move on this letter.");
                self.ask_row(scene, p, question, hint);
            }
            Event::Challenge(challenge) => self.ask_struck(scene, challenge),
            Event::Done => {
                let question = say!(
                    "Into how many classes do the states fall, if those that simulate each other go \
                     together?"
                );
                let hint = say!("Look for the pairs that are left on both sides of the diagonal.");
                scene.ask(question, self.sim.classes().len()).hint(hint);
            }
        }
    }

    fn ask_struck(&self, scene: &mut Scene, challenge: Move) {
        let automaton = self.automaton;
        if self.struck.is_clear() && self.sim.others_above(challenge.source).next().is_none() {
            return;
        }
        let question = say!(
            "Which states in the row of {source} cannot answer {challenge} by a move into {row}? Give a \
             set, or none.",
            source = hues::state(automaton, challenge.source),
            challenge = self.say_move(challenge),
            row = hues::set(automaton, self.taken.above(challenge.target).ones())
        );
        let hint = say!(
            "Follow {letter} from each state that is still in the row. One move into the set is enough.",
            letter = automaton.alphabet.say_letter(challenge.letter)
        );
        scene.ask(question, automaton.say_set(self.struck.ones())).hint(hint);
    }
}
