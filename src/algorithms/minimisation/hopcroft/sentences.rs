//! What each step says and asks. A block, and each of its states, has the block's number as its group.

use super::Hopcroft;
use super::partition::Block;
use super::separation::LONGEST_WORD;
use super::waiting::Splitter;
use crate::engine::{Scene, Sentence, Value, say};
use crate::model::{State, Transitions, sorted_set};

/// Sets are sorted and the waiting list is searched only up to this size.
const MOST_SCANNED: usize = 2000;

pub fn say_block(block: Block) -> Value {
    Value::name(format!("P{}", block + 1)).group(block)
}

pub fn sorted(states: impl Iterator<Item = State>) -> Vec<State> {
    sorted_set(states.take(MOST_SCANNED))
}

impl Hopcroft<'_> {
    pub(super) fn members(&self, block: Block) -> Vec<State> {
        sorted(self.partition.members(block))
    }

    pub(super) fn is_in_preimage(&self, p: State) -> bool {
        self.next(p, self.splitter.letter())
            .is_some_and(|q| self.splitter_places.contains(&self.partition.place_of(q)))
    }

    pub(super) fn sorted_preimage(&self) -> Vec<State> {
        sorted(self.preimage.iter().map(|&p| p as State))
    }

    fn say_state(&self, q: State) -> Value {
        self.dfa.say_state(q).group(self.partition.block_of(q))
    }

    fn say_states(&self, states: impl IntoIterator<Item = State>) -> Value {
        let mut states = states.into_iter().map(|q| self.say_state(q)).peekable();
        if states.peek().is_none() { self.dfa.say_states([]) } else { Value::list(states) }
    }

    fn say_set(&self, states: impl IntoIterator<Item = State>) -> Value {
        Value::set(states.into_iter().map(|q| self.say_state(q)))
    }

    pub(super) fn say_members(&self, block: Block) -> Value {
        self.say_set(self.members(block)).group(block)
    }

    /// `(P3, b)`.
    pub(super) fn say_splitter(&self, splitter: Splitter) -> Sentence {
        let letter = self.dfa.alphabet.say_letter(splitter.letter());
        say!("({block}, {letter})", block = say_block(splitter.block()), letter)
    }

    fn say_splitter_letter(&self) -> Value {
        self.dfa.alphabet.say_letter(self.splitter.letter())
    }

    /// The states that the splitter's block had when it was taken.
    fn say_splitter_states(&self) -> Value {
        self.say_set(sorted(self.partition.at(self.splitter_places.clone()))).group(self.splitter.block())
    }

    pub(super) fn tell_start(&self) -> Sentence {
        if self.has_gaps {
            let block = self.dfa.finals.minimum().map(|q| self.partition.block_of(q));
            return say!(
                "The empty word tells the final states {finals} from any others. The table has gaps, so \
                 every block waits, with the letters that enter it.",
                finals = self.say_set(self.dfa.finals.ones()).group(block)
            );
        }
        if self.partition.len() == 1 {
            return if self.dfa.is_final(0) {
                say!(
                    "Every state is final, so no word tells two states apart: there is one block, and \
                     nothing to cut it with."
                )
            } else {
                say!(
                    "No state is final, so no word tells two states apart: there is one block, and nothing \
                     to cut it with."
                )
            };
        }
        let smaller = self.partition.len() - 1;
        let larger = self.parent(smaller);
        let (finals, others) = if self.dfa.is_final(self.representative(smaller)) {
            (smaller, larger)
        } else {
            (larger, smaller)
        };
        say!(
            "The empty word tells the final states {finals} from the others, {others}. The smaller block, \
             {smaller}, waits with each letter.",
            finals = self.say_members(finals),
            others = self.say_members(others),
            smaller = say_block(smaller)
        )
    }

    pub(super) fn tell_take(&self, splitter: Splitter) -> Sentence {
        say!(
            "Take {pair}. Two states can stay together only if {letter} sends both into {states}, or \
             neither.",
            pair = self.say_splitter(splitter),
            letter = self.dfa.alphabet.say_letter(splitter.letter()),
            states = self.say_members(splitter.block())
        )
    }

    pub(super) fn tell_preimage(&self) -> Sentence {
        let letter = self.say_splitter_letter();
        let targets = self.say_splitter_states();
        if self.preimage.is_empty() {
            return say!(
                "No transition on {letter} enters {targets}, so this pair cuts nothing.",
                letter,
                targets
            );
        }
        let effect = if self.partition.divided().next().is_none() {
            say!("Each block has all of its states among them, or none: nothing is cut.")
        } else {
            let blocks = Value::list(self.partition.divided().map(say_block));
            say!("{blocks} {blocks:has|have} states on both sides, and must be cut.", blocks)
        };
        let sources = self.say_states(self.sorted_preimage());
        say!("On {letter}, {sources} {sources:enters|enter} {targets}.", letter, sources, targets)
            .then(effect)
    }

    pub(super) fn tell_cut(&self, new: Block) -> Sentence {
        let old = self.parent(new);
        let (inside, outside) =
            if self.is_in_preimage(self.representative(new)) { (new, old) } else { (old, new) };
        say!(
            "On {letter}, {inside} {inside:enters|enter} {targets}, while {outside} {outside:does|do} not.",
            letter = self.say_splitter_letter(),
            inside = self.say_states(self.members(inside)),
            targets = self.say_splitter_states(),
            outside = self.say_states(self.members(outside))
        )
        .then(self.tell_cut_word(new))
    }

    fn tell_cut_word(&self, new: Block) -> Sentence {
        let old = self.parent(new);
        let block = say_block(old);
        let word = self.cut_word(new);
        if word.len() >= LONGEST_WORD {
            return say!(
                "So {block} is cut: a word of {length} letters or more tells the halves apart.",
                block,
                length = LONGEST_WORD
            );
        }
        // The word is sure to part the two states that it was found for; it usually parts more.
        let accepts = |&q: &State| self.accepts(q, &word);
        let (accepting, rejecting) = if accepts(&self.representative(new)) { (new, old) } else { (old, new) };
        say!(
            "So {block} is cut: the word {word} is accepted from {accepting} and rejected from {rejecting}.",
            block,
            word = self.dfa.alphabet.say_word(&word),
            accepting = self.say_states(self.members(accepting).into_iter().filter(accepts)),
            rejecting = self.say_states(self.members(rejecting).into_iter().filter(|q| !accepts(q)))
        )
    }

    pub(super) fn tell_queue(&self, new: Block) -> Sentence {
        let smaller = say_block(new);
        let larger = say_block(self.parent(new));
        let states = self.say_members(new);
        let queued = if self.has_gaps {
            say!(
                "The smaller half, {smaller} = {states}, is queued with each letter that enters it.",
                smaller,
                states
            )
        } else {
            say!("The smaller half, {smaller} = {states}, is queued with each letter.", smaller, states)
        };
        let of_larger =
            self.waiting.iter().take(MOST_SCANNED).filter(|pair| pair.block() == self.parent(new));
        let mut letters = of_larger.map(|pair| self.dfa.alphabet.say_letter(pair.letter())).peekable();
        queued.then(if letters.peek().is_none() {
            say!(
                "{larger} need not be: what it would cut, the old block and {smaller} cut between them.",
                larger,
                smaller
            )
        } else {
            say!(
                "{larger} was waiting with {letters}, and stays: there both halves are needed.",
                larger,
                letters = Value::list(letters)
            )
        })
    }

    pub(super) fn ask_preimage(&self, scene: &mut Scene) {
        let question = say!(
            "Which states does {letter} send into {targets}?",
            letter = self.say_splitter_letter(),
            targets = self.say_splitter_states()
        );
        let hint = say!(
            "Go against the transitions on {letter} that enter those states.",
            letter = self.say_splitter_letter()
        );
        scene.ask(question, self.say_set(self.sorted_preimage())).hint(hint);
    }

    /// The cut itself is not asked for: the step before it marks one of its halves.
    pub(super) fn ask_queue(&self, scene: &mut Scene, new: Block) {
        // With gaps, it depends on the letters that enter each half as well.
        if self.has_gaps || self.waiting.len() > MOST_SCANNED {
            return;
        }
        let old = self.parent(new);
        let still_waiting = self.waiting.iter().find(|pair| pair.block() == old);
        let mut halves = [new, old];
        halves.sort_by_key(|&half| self.members(half).first().copied());
        let [one, other] = halves.map(|half| self.say_members(half));
        let question = say!(
            "{block} is cut into {one} and {other}. Which must wait with {letter}: one of these sets, or \
             both?",
            block = say_block(old),
            one,
            other,
            letter = self.dfa.alphabet.say_letter(still_waiting.map_or(0, |pair| pair.letter()))
        );
        let hint = say!(
            "A pair that was waiting must be replaced for each half. Otherwise the half with less work is \
             enough."
        );
        if still_waiting.is_some() {
            return scene.ask(question, Value::text("both")).hint(hint);
        }
        let is_tie = self.partition.places(new).len() == self.partition.places(old).len();
        scene
            .ask(question, self.say_members(new))
            .or(is_tie.then(|| self.say_members(old).to_string()))
            .hint(hint);
    }
}
