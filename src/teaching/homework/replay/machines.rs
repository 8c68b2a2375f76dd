//! Where to stop the run of a pushdown, counter, Turing or two-way machine, or of a transducer.

use super::prefixes::{Prospect, prospect};
use super::{LAST_STEP, Stop, outputs};
use crate::algorithms::{Itinerary, Setback, Waypoint, retrace};
use crate::engine::{Sentence, ToValue, Value, say};
use crate::model::{Alphabet, Automaton, Limits, Object, Transitions, Word};
use crate::teaching::grading::{Failure, Way, answer};

/// A machine that gets a word wrong, and the language that was asked for.
pub(super) struct Inquiry<'a> {
    pub machine: &'a Object,
    pub states: &'a Automaton,
    pub failure: &'a Failure,
    /// The failure's, on the machine's alphabet.
    pub word: Word,
    pub reference: &'a Object,
    pub letters: &'a Alphabet,
    pub limits: Limits,
}

impl Inquiry<'_> {
    /// None if a limit hides the place.
    pub(super) fn stop(&self) -> Option<Stop> {
        let way = self.failure.way;
        if self.states.initial.is_empty() {
            return Some(Stop { step: 0, why: say!("It has no initial state.") });
        }
        if let Some(at) = self.word.letters.iter().position(|&letter| letter >= self.states.alphabet.len()) {
            let why = say!("Its alphabet lacks {letter}.", letter = self.word.say_letter(at));
            return Some(Stop { step: LAST_STEP, why });
        }
        if let (Way::WrongOutput, Object::Transducer(machine), Object::Transducer(reference)) =
            (way, self.machine, self.reference)
        {
            return outputs::stop(machine, reference, &self.failure.word, self.limits);
        }
        match retrace(self.machine, &self.word, self.limits).ok()? {
            Itinerary::Accepts(path) if way == Way::WronglyAccepted => self.on_accepting_run(&path),
            Itinerary::Accepts(path) => path.last().map(|end| self.at_acceptance(end)),
            Itinerary::Halts { end, last_write, .. } if way == Way::WrongOutput => {
                Some(at_last_write(&end, last_write))
            }
            Itinerary::Halts { end, unread, .. } => Some(self.at_halt(&end, unread)),
            Itinerary::Fails { at, setback, has_others } => {
                let why = self.tell_setback(&at, setback);
                let why = if has_others { why.then(self.tell_others(&at)) } else { why };
                Some(Stop { step: at.step, why })
            }
            Itinerary::Endless(seen) => self.where_reading_stops(&seen),
            Itinerary::Unknown => None,
        }
    }

    fn is_turing(&self) -> bool {
        matches!(self.machine, Object::Turing(_))
    }

    /// The state, with what else decides the next move.
    fn say_place(&self, at: &Waypoint) -> Value {
        let state = self.states.say_state(at.state);
        let memory = Value::formula(&at.memory);
        let place = match self.machine {
            Object::Pushdown(pushdown) => {
                let count = pushdown.stacks.len();
                say!("{state} with {memory} on the {count:stack|stacks}", state, memory, count)
            }
            Object::Counters(counters) => {
                let count = counters.start.len();
                say!("{state} with the {count:counter|counters} at {memory}", state, memory, count)
            }
            Object::Turing(_) => say!("{state} on {memory}", state, memory),
            _ => return state,
        };
        place.to_value()
    }

    fn tell_setback(&self, at: &Waypoint, setback: Setback) -> Sentence {
        let place = self.say_place(at);
        match setback {
            Setback::FallsOff if self.is_turing() => {
                say!("In {place}, its next move would take a head off the tape.", place)
            }
            Setback::FallsOff => say!("In {place}, this move takes the head off the left end.", place),
            Setback::Repeats => say!(
                "In {place}, it first comes back to a configuration that it has been in: it loops for ever.",
                place
            ),
            Setback::RunsAway => {
                say!("It is in {place} again, with only blanks ahead: it runs on that way for ever.", place)
            }
            Setback::Circles if self.is_turing() => {
                say!("From {place}, every move leads to a configuration met before: no run halts.", place)
            }
            Setback::Stuck if self.is_turing() => {
                say!("It halts in {place}: no transition applies, and the state is not final.", place)
            }
            _ if at.read == self.word.len() => self.tell_wrong_end(at),
            Setback::Circles => say!(
                "From {place}, it only goes round by ε-moves, and never reads {letter}.",
                place,
                letter = self.word.say_letter(at.read)
            ),
            Setback::Stuck => say!(
                "It is stuck in {place}: no transition applies at letter {position}, which is {letter}.",
                place,
                position = at.read + 1,
                letter = self.word.say_letter(at.read)
            ),
        }
    }

    fn tell_wrong_end(&self, at: &Waypoint) -> Sentence {
        let place = self.say_place(at);
        match self.machine {
            Object::Pushdown(pushdown) if pushdown.by_empty_stack => {
                say!("The word ends in {place}, but it accepts only by empty stack.", place)
            }
            Object::Counters(_) if self.states.is_final(at.state) => {
                say!("The word ends in {place}, but it accepts only at zero.", place)
            }
            _ => say!("The word ends in {place}, and that state is not final.", place),
        }
    }

    fn tell_others(&self, at: &Waypoint) -> Sentence {
        if self.is_turing() || matches!(self.machine, Object::TwoWay(_)) || at.read == self.word.len() {
            say!("Its other runs fail too.")
        } else {
            say!("No other run reads more.")
        }
    }

    /// At the move that leaves the first hopeless prefix behind for good.
    fn on_accepting_run(&self, path: &[Waypoint]) -> Option<Stop> {
        let end = self.at_acceptance(path.last()?);
        if self.is_turing() {
            return Some(end);
        }
        match prospect(self.reference, self.letters, &self.word, self.limits) {
            Prospect::Hopeless { length, tried } => {
                let at = path.get(path.iter().rposition(|at| at.read < length)? + 1)?;
                Some(Stop { step: at.step, why: self.tell_hopeless(length, tried) })
            }
            Prospect::Unfinished => {
                let early = say!("That is too early: only longer words of the language start so.");
                Some(Stop { why: end.why.then(early), ..end })
            }
            Prospect::Unknown => Some(end),
        }
    }

    fn tell_hopeless(&self, length: usize, tried: Option<usize>) -> Sentence {
        let prefix = self.word.say_factor(0..length);
        let letter = self.word.say_letter(length - 1);
        let claim = match tried {
            None => say!("No word of the language starts with {prefix}.", prefix),
            Some(most) => say!(
                "No ending of up to {most} {most:letter|letters} puts {prefix} in the language; longer ones \
                 were not tried.",
                most,
                prefix
            ),
        };
        claim.then(if matches!(self.machine, Object::TwoWay(_)) {
            say!("Yet here the accepting run passes that {letter} for the last time.", letter)
        } else {
            say!("Yet here the accepting run reads that {letter}.", letter)
        })
    }

    fn at_acceptance(&self, end: &Waypoint) -> Stop {
        Stop { step: end.step, why: say!("It accepts here, in {place}.", place = self.say_place(end)) }
    }

    fn at_halt(&self, end: &Waypoint, unread: usize) -> Stop {
        let state = self.states.say_state(end.state);
        let why = match (end.step, unread) {
            (0, _) => say!("It starts in the final state {state}, so it accepts at once.", state),
            (_, 0) => say!("This move enters the final state {state}, which accepts at once.", state),
            _ => say!(
                "This move enters the final state {state}, with {unread} {unread:letter|letters} never read.",
                state,
                unread
            ),
        };
        Stop { step: end.step, why }
    }

    /// The search has not met every configuration, so how much can be read is decided apart.
    fn where_reading_stops(&self, seen: &[Waypoint]) -> Option<Stop> {
        let lenient = with_all_states_final(self.machine)?;
        let mut read = 0;
        while read < self.word.len()
            && answer(&lenient, &self.word.spell_factor(0..read + 1), self.limits).ok()?.is_accepted?
        {
            read += 1;
        }
        let why = if read == self.word.len() {
            say!("Some run reads all of it, but none then gets to accept.")
        } else if read == 0 {
            say!("No run reads the first letter, {letter}.", letter = self.word.say_letter(0))
        } else {
            say!(
                "Some run reads {prefix}, but none can then read {letter}.",
                prefix = self.word.say_factor(0..read),
                letter = self.word.say_letter(read)
            )
        };
        Some(Stop { step: seen.iter().find(|at| at.read == read).map_or(LAST_STEP, |at| at.step), why })
    }
}

fn at_last_write(end: &Waypoint, last_write: Option<u64>) -> Stop {
    match last_write {
        Some(step) => {
            Stop { step, why: say!("This is the last move that changes the tape: it stays wrong.") }
        }
        None => Stop { step: end.step, why: say!("It halts here, and no move has changed the tape.") },
    }
}

/// Such a machine accepts what it can read.
fn with_all_states_final(machine: &Object) -> Option<Object> {
    let mut lenient = machine.clone();
    let states = match &mut lenient {
        Object::Pushdown(pushdown) => {
            pushdown.by_empty_stack = false;
            &mut pushdown.machine.states
        }
        Object::Counters(counters) => {
            counters.needs_zero = false;
            &mut counters.machine.states
        }
        _ => return None,
    };
    *states = states.clone().with_ends(states.initial.iter().copied(), 0..states.len());
    Some(lenient)
}
