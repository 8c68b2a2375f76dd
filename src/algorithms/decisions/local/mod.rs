//! A language is local if the first letter, the last letter and the factors of two letters decide whether a
//! word is in it. These sets are read off a trim automaton in O(m · |Σ|). Their local automaton (Bertrand, on
//! Glushkov's construction) accepts the least local language that contains the given one, so an inclusion
//! is left to decide.

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use super::compare::{Comparison, Relation};
use crate::algorithms::automata::prepare;
use crate::engine::{Show, Trace, say};
use crate::job::{Chapter, Entry, Job, Opt, Outcome, RandomInput};
use crate::loops::{decide, first_word_quietly};
use crate::model::{
    Alphabet, Automaton, Draft, Names, Result, State, Symbol, Transitions, prose, sorted_set,
};

pub const ENTRY: Entry = Entry {
    name: "local",
    title: "Local?",
    chapter: Chapter::Varieties,
    summary: "Do the end letters and two-letter factors decide membership?",
    keywords: "langage local automate local expression linéaire linear premières dernières lettres facteurs \
               first last 2-testable",
    options: &[AUTOMATON.spec],
    examples: &["needs-memory", "linear-expression", "ab-star"],
    random_input: RandomInput::Nfa,
    run,
    ..Entry::ON_A_LANGUAGE
};

const AUTOMATON: Opt<bool> =
    Opt::flag("automaton", "Give the local automaton of the least local language that contains it");

/// The local automaton's initial state. That of letter a is a + 1.
const START: State = 0;

#[derive(Serialize)]
struct Fields {
    witness: Option<String>,
    first: Vec<String>,
    last: Vec<String>,
    factors: Vec<String>,
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    let why = say!("Only the letters of accepted words count.");
    let input = prepare::trimmed(input, why, trace)?;
    let mut local = Local::new(&input);
    local.read_sets(trace)?;
    let automaton = local.automaton();
    if job.get(AUTOMATON) {
        trace.conclude(Event::Built, &local)?;
        return Ok(Outcome::automaton(automaton));
    }
    let comparison = Comparison { relation: Relation::Included, a: &automaton, b: &input };
    let why = say!("Does the local automaton, A, accept only words of the input, B?");
    if trace.phase("inclusion", why, |trace| decide(&comparison, trace))?.answer() == Some(false) {
        local.witness = first_word_quietly(&comparison, trace)?.map(|witness| witness.word);
    }
    trace.conclude(Event::Done, &local)?;
    let (_, conclusion) = local.tell(Event::Done);
    Ok(Outcome::stating(conclusion, local.fields()).holds(local.witness.is_none()))
}

struct Local<'a> {
    /// Trim, and with no ε-transition.
    input: &'a Automaton,
    /// By letter, the states that it enters.
    entered: Vec<Vec<State>>,
    /// The letters that can come next, by state of the local automaton, as far as they are known.
    next: Vec<Vec<Symbol>>,
    /// None until they are known.
    last: Option<Vec<Symbol>>,
    names: Names,
    /// The first word that the sets allow and that is not in the language.
    witness: Option<Vec<Symbol>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    First,
    Follow(Symbol),
    Last,
    Built,
    Done,
}

impl<'a> Local<'a> {
    fn new(input: &'a Automaton) -> Self {
        let mut entered = vec![Vec::new(); input.alphabet.len()];
        for (_, a, q) in input.transitions() {
            entered[a].push(q);
        }
        let start = prose::primed("i").find(|name| input.alphabet.find(name).is_none());
        let names = start.into_iter().chain(input.alphabet.letters().map(|a| input.alphabet.sign(a).into()));
        Self {
            input,
            entered: entered.into_iter().map(sorted_set).collect(),
            next: Vec::new(),
            last: None,
            names: Names::listed(names.collect()),
            witness: None,
        }
    }

    fn read_sets(&mut self, trace: &mut Trace) -> Result<()> {
        let input = self.input;
        trace.step(Event::Start, self)?;
        self.next.push(self.letters_from(&input.initial, trace)?);
        trace.step(Event::First, self)?;
        let mut factors = 0;
        for a in input.alphabet.letters() {
            let letters = self.letters_from(&self.entered[a], trace)?;
            factors += letters.len();
            trace.limits().check_count(factors, "factors of two letters")?;
            self.next.push(letters);
            trace.step(Event::Follow(a), self)?;
        }
        let ends_a_word = |&a: &Symbol| self.entered[a].iter().any(|&q| input.is_final(q));
        self.last = Some(input.alphabet.letters().filter(ends_a_word).collect());
        trace.step(Event::Last, self)
    }

    fn letters_from(&self, states: &[State], trace: &mut Trace) -> Result<Vec<Symbol>> {
        let letters: Vec<Symbol> = states.iter().flat_map(|&q| self.input.edges(q)).map(|(a, _)| a).collect();
        trace.spend(letters.len())?;
        Ok(sorted_set(letters))
    }

    fn has_empty_word(&self) -> bool {
        self.input.initial.iter().any(|&q| self.input.is_final(q))
    }

    /// Without the states of the letters that no word has.
    fn automaton(&self) -> Automaton {
        let mut draft = Draft::new(self.input.alphabet.clone());
        for p in 0..self.len() {
            draft.add_state(self.is_final(p));
            self.edges(p).for_each(|(a, q)| draft.add_transition(p, a, q));
        }
        draft.initial.push(START);
        let whole = draft.finish(self.names.clone());
        whole.restricted(&whole.accessible())
    }

    fn fields(&self) -> Fields {
        let alphabet = &self.input.alphabet;
        let names = |letters: &[Symbol]| letters.iter().map(|&a| alphabet.name(a).into()).collect();
        let factors =
            alphabet.letters().flat_map(|a| self.next[a + 1].iter().map(move |&b| alphabet.spell(&[a, b])));
        Fields {
            witness: self.witness.as_deref().map(|word| alphabet.spell(word)),
            first: names(&self.next[START]),
            last: names(self.last.as_deref().unwrap_or_default()),
            factors: factors.collect(),
        }
    }
}

/// The local automaton, as far as it is known.
impl Transitions for Local<'_> {
    fn alphabet(&self) -> &Alphabet {
        &self.input.alphabet
    }

    fn len(&self) -> usize {
        self.names.len()
    }

    fn is_initial(&self, q: State) -> bool {
        q == START
    }

    fn is_final(&self, q: State) -> bool {
        self.last.as_ref().is_some_and(|last| match q.checked_sub(1) {
            Some(a) => last.binary_search(&a).is_ok(),
            None => self.has_empty_word(),
        })
    }

    fn edges(&self, q: State) -> impl Iterator<Item = (Symbol, State)> {
        self.next.get(q).into_iter().flatten().map(|&a| (a, a + 1))
    }

    fn has_epsilon(&self) -> bool {
        false
    }
}
