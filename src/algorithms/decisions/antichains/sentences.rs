//! The pseudo-code, and what each step says. For universality a pair is its set alone.

use super::Counts;
use super::inclusion::{Counterexample, Sides};
use super::search::{Event, Fate, Order, Search};
use super::sets::Set;
use crate::algorithms::decisions::relation::Relation;
use crate::engine::{Line, Sentence, Value, pseudo_code, say};
use crate::model::{Alphabet, Symbol, prose};

/// A larger set is named by its first members and its size.
const MOST_MEMBERS_NAMED: usize = 8;
const MEMBERS_OF_A_SAMPLE: usize = 2;

pseudo_code!(mod line {
    START: "pair each initial p with the initial set",
    TAKE: "take a waiting (p,S), smallest S first",
    MOVE: "for each (q,T) that a letter leads to:",
    REFUTE: "    if only q accepts: no",
    PRUNE: "    if a kept (q,U) has U ⊆ T: prune it",
    KEEP: "    else keep it; drop any (q,U), U ⊃ T",
    HOLDS: "with no pair waiting: yes",
});

const CODE_ON_SETS: [&str; 7] = [
    "keep the set of initial states",
    "take a waiting set S, smallest first",
    "for each T that a letter leads to:",
    "    if T has no final state: no",
    "    if a kept U has U ⊆ T: prune T",
    "    else keep T; drop any U ⊃ T",
    "with no set waiting: yes",
];

const fn taking(code: &[&'static str], take: &'static str) -> [&'static str; 7] {
    [code[0], take, code[2], code[3], code[4], code[5], code[6]]
}

pub fn line_of(search: &Search, event: Event) -> Line {
    let line = match (event, search.pairs.last().map(|pair| pair.fate)) {
        (Event::Start, _) => line::START,
        (Event::Resume, _) => line::TAKE,
        (_, Some(Fate::Refutes)) => line::REFUTE,
        (Event::Over, _) => line::HOLDS,
        (Event::Reach, Some(Fate::Pruned { .. })) => line::PRUNE,
        (Event::Reach, _) => line::KEEP,
    };
    line.reworded(match (search.is_on_sets(), search.order) {
        (false, Order::SmallestSet) => line::CODE,
        (true, Order::SmallestSet) => &CODE_ON_SETS,
        (false, Order::FirstWord) => &const { taking(line::CODE, "take a waiting (p,S), first word first") },
        (true, Order::FirstWord) => {
            &const { taking(&CODE_ON_SETS, "take a waiting set S, first word first") }
        }
    })
}

impl Sides {
    /// What the user calls the side that is followed one run at a time, and the other.
    pub fn names(self) -> [&'static str; 2] {
        if self == Self::SecondInFirst { ["B", "A"] } else { ["A", "B"] }
    }
}

impl Search<'_> {
    pub fn is_on_sets(&self) -> bool {
        self.inclusion.sides == Sides::AllWordsInOne
    }

    pub fn newest(&self) -> usize {
        self.pairs.len() - 1
    }

    pub fn set_name(&self, set: Set) -> String {
        let b = &self.inclusion.b;
        let size = self.sets.size(set);
        if size <= MOST_MEMBERS_NAMED {
            return b.show_set(self.sets.members(set));
        }
        let sample = self.sets.members(set).take(MEMBERS_OF_A_SAMPLE).map(|q| b.name(q));
        format!("{{{},… {} in all}}", prose::joined(sample, ","), prose::grouped(size))
    }

    pub fn pair_name(&self, pair: usize) -> String {
        let pair = &self.pairs[pair];
        let set = self.set_name(pair.node);
        if self.is_on_sets() { set } else { format!("({},{set})", self.inclusion.a.name(pair.state)) }
    }

    /// Pairs that can be compared have one hue.
    pub fn group(&self, pair: usize) -> usize {
        self.pairs[pair].state
    }

    pub fn say_pair(&self, pair: usize) -> Value {
        Value::state(self.pair_name(pair)).group(self.group(pair))
    }

    pub fn say_set_of(&self, pair: usize) -> Value {
        Value::written_set(self.set_name(self.pairs[pair].node)).group(self.group(pair))
    }

    pub fn have_equal_sets(&self, pair: usize, subsumer: usize) -> bool {
        self.sets.size(self.pairs[pair].node) == self.sets.size(self.pairs[subsumer].node)
    }

    /// A pair that it was reached from, unless it is one of the empty word's.
    pub fn source(&self, pair: usize) -> Option<usize> {
        let target = &self.pairs[pair];
        let node = (target.node > 0).then(|| &self.nodes[target.node])?;
        self.nodes[node.parent].pairs.clone().find(|&source| {
            let source = &self.pairs[source];
            source.is_followed()
                && self.inclusion.a.targets(source.state, node.letter).any(|p| p == target.state)
        })
    }

    /// How a pair was reached.
    pub fn tell_move(&self, pair: usize) -> Sentence {
        let target = self.say_pair(pair);
        let Some(source) = self.source(pair) else { return say!("The empty word reaches {target}.", target) };
        let letter = self.inclusion.a.alphabet.say_letter(self.nodes[self.pairs[pair].node].letter);
        say!("From {source}, {letter} leads to {target}.", source = self.say_pair(source), letter, target)
    }

    fn tell_idea(&self) -> Sentence {
        let [one, all] = self.inclusion.sides.names().map(Value::text);
        match (self.is_on_sets(), self.inclusion.is_backward) {
            (true, false) => say!(
                "The search is for a set with no final state. Fewer states accept fewer words, so only the \
                 smallest sets are followed."
            ),
            (true, true) => {
                say!("Backwards: all words are accepted exactly if the reversed automaton accepts them all.")
            }
            (false, false) => say!(
                "Is {one} in {all}? A pair follows one run of {one} and all those of {all}. Fewer runs \
                 accept fewer words, so only the smallest sets are followed.",
                one,
                all
            ),
            (false, true) => say!(
                "Backwards: {one} is in {all} exactly if that holds of their reverses. A pair follows one \
                 run of {one} and all those of {all}, from the final states.",
                one,
                all
            ),
        }
    }

    fn tell_refutation(&self, pair: usize) -> Sentence {
        let word = self.inclusion.a.alphabet.say_word(&self.word(self.pairs[pair].node));
        let [one, all] = self.inclusion.sides.names().map(Value::text);
        match (self.is_on_sets(), self.inclusion.is_backward) {
            (true, false) => say!("No final state is there, so {word} is rejected.", word),
            (true, true) => say!("No final state is there, so {word}, read from its end, is rejected.", word),
            (false, false) => {
                say!("There {one} accepts and {all} does not, so {word} is a counterexample.", one, all, word)
            }
            (false, true) => say!(
                "There {one} accepts and {all} does not, so {word}, read from its end, is a counterexample.",
                one,
                all,
                word
            ),
        }
    }

    /// Why a pair is where it is.
    pub fn tell_fate(&self, pair: usize) -> Sentence {
        let set = self.say_set_of(pair);
        match self.pairs[pair].fate {
            Fate::Refutes => self.tell_refutation(pair),
            Fate::Kept if self.antichain.has_overflowed() => {
                say!("No set that it was compared with lies in {set}, so it is kept.", set)
            }
            Fate::Kept if self.is_on_sets() => say!("No set of the antichain lies in it, so it is kept."),
            Fate::Kept => {
                let state = self.inclusion.a.say_state(self.pairs[pair].state).group(self.group(pair));
                say!("No set that the antichain has for {state} lies in {set}, so it is kept.", state, set)
            }
            Fate::Pruned { by } if self.have_equal_sets(pair, by) => {
                say!("That was reached before, so it is pruned.")
            }
            Fate::Pruned { by } => say!(
                "It is pruned, since {smaller} ⊂ {set}: a counterexample from here would be one from {kept} \
                 too.",
                smaller = self.say_set_of(by),
                set,
                kept = self.say_pair(by)
            ),
            Fate::Abandoned { by } | Fate::Displaced { by } => {
                say!("It was kept until {smaller} came, which subsumes it.", smaller = self.say_pair(by))
            }
        }
    }

    fn tell_displaced(&self) -> Sentence {
        let displaced = &self.antichain.displaced;
        if self.pairs[self.newest()].fate != Fate::Kept || displaced.is_empty() {
            return Sentence::default();
        }
        let larger = Value::list(displaced.iter().map(|&pair| self.say_pair(pair)));
        say!("It subsumes {larger}, which {larger:leaves|leave} the antichain.", larger)
    }

    pub fn sentence(&self, event: Event) -> Sentence {
        let reach = || self.tell_move(self.newest()).then(self.tell_fate(self.newest()));
        let [one, all] = self.inclusion.sides.names().map(Value::text);
        match event {
            Event::Start if self.refutation().is_some() => self.tell_idea().then(reach()),
            Event::Start if self.pairs.is_empty() => {
                self.tell_idea().then(say!("Here {one} has no state to start from.", one))
            }
            Event::Start => self.tell_idea(),
            Event::Reach => reach().then(self.tell_displaced()),
            Event::Resume if self.inclusion.is_backward => {
                say!("The searches take turns. This one, backwards, has cost least so far, so it goes on.")
            }
            Event::Resume => {
                say!("The searches take turns. This one, forwards, has cost least so far, so it goes on.")
            }
            Event::Over => {
                say!("No pair is waiting, and {one} accepts alone in none, so {one} is in {all}.", one, all)
            }
        }
    }
}

/// The end of the search for the first counterexample.
pub fn tell_first(search: &Search, word: &[Symbol]) -> Sentence {
    let word = search.inclusion.a.alphabet.say_word(word);
    if search.inclusion.is_backward {
        say!("It ends backwards, where its sets tell which letter can come next: they spell {word}.", word)
    } else {
        say!("It finds {word}.", word)
    }
}

pub fn tell_verdict(
    relation: Relation,
    alphabet: &Alphabet,
    witness: Option<&Counterexample>,
    Counts { kept, pruned }: Counts,
) -> Sentence {
    let Some(Counterexample { word, sides }) = witness else {
        let claim = match relation {
            Relation::Universal => say!("Every word is accepted: each set that is kept has a final state."),
            Relation::Included => say!("A is included in B: in no pair that is kept does A accept alone."),
            Relation::Equivalent => say!("The languages are equal: each is included in the other."),
        };
        return claim.then(say!("Antichains kept {kept} and pruned {pruned}.", kept, pruned));
    };
    let word = alphabet.say_word(word);
    let [one, all] = sides.names().map(Value::text);
    let reason = say!("Antichains found it: {one} accepts it and {all} does not.", one, all);
    match relation {
        Relation::Universal => {
            say!("Not every word is accepted. Antichains find that the first one rejected is {word}.", word)
        }
        Relation::Included => {
            say!("A is not included in B: {word} is the first word to show it.", word).then(reason)
        }
        Relation::Equivalent => {
            say!("The languages differ: {word} is the first word to show it.", word).then(reason)
        }
    }
}
