//! The automaton of residuals (Bertrand; Carton §1.7.1): its states are the languages u⁻¹L themselves.
//! Each is held as the state that u reaches in a DFA, and is compared with those known by an
//! equivalence test, so there are O(|Σ| n²) such tests at most.

use crate::algorithms::decisions::compare::{Comparison, Relation};
use crate::algorithms::decisions::words::words;
use crate::legacy::old_prelude::*;
use crate::loops::first_word_quietly;
use crate::model::Limits;
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "residuals",
    title: "Residuals",
    summary: "Build the minimal DFA from what may follow each word",
    keywords: "automate des résiduels quotients à gauche Myhill Nerode minimisation",
    examples: &["ends-with-abb", "ab-star", "twins"],
    run: |job, trace| super::minimise(job, residuals, trace),
    ..super::MINIMISER
};

const WORDS_SHOWN: usize = 3;

struct Residual {
    /// A state of the DFA that accepts it.
    state: State,
    /// The residual and the letter that it was first found from.
    origin: Option<(usize, Symbol)>,
}

struct Residuals<'a> {
    dfa: &'a Dfa,
    known: Vec<Residual>,
    draft: Draft,
    /// For each of the first residuals that the last one was compared with, a word in just one of the two.
    differences: Vec<Vec<Symbol>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// From a residual by a letter to a residual, and whether that is new.
    Move(usize, Symbol, usize, bool),
    Done,
}

fn residuals(dfa: &Dfa, _: bool, trace: &mut Trace) -> Result<Dfa> {
    let mut state = Residuals {
        dfa,
        known: Vec::new(),
        draft: Draft::new(dfa.alphabet.clone()),
        differences: Vec::new(),
    };
    let mut residual_of = vec![None; dfa.len()];
    residual_of[dfa.start()] = Some(state.add(dfa.start(), None));
    state.draft.initial.push(0);
    trace.step(Event::Start, &state)?;
    let mut x = 0;
    while x < state.known.len() {
        trace.round();
        for a in dfa.alphabet.letters() {
            let q = dfa.next(state.known[x].state, a);
            state.differences.clear();
            let equal = if residual_of[q].is_some() { residual_of[q] } else { state.find_equal(q, trace)? };
            let y = equal.unwrap_or_else(|| state.add(q, Some((x, a))));
            residual_of[q] = Some(y);
            state.draft.add_transition(x, a, y);
            trace.step(Event::Move(x, a, y, equal.is_none()), &state)?;
        }
        x += 1;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    let names = Names::listed((0..state.known.len()).map(|x| state.name(x)).collect());
    Ok(Dfa::of(&state.draft.finish(names)).expect("every residual has one successor for each letter"))
}

impl Residuals<'_> {
    fn add(&mut self, state: State, origin: Option<(usize, Symbol)>) -> usize {
        self.known.push(Residual { state, origin });
        self.draft.add_state(self.dfa.is_final(state))
    }

    fn started_in(&self, q: State) -> Automaton {
        let mut automaton = Automaton::clone(self.dfa);
        automaton.initial = vec![q];
        automaton
    }

    fn find_equal(&mut self, q: State, trace: &mut Trace) -> Result<Option<usize>> {
        let (own, mut other) = (self.started_in(q), self.started_in(q));
        for x in 0..self.known.len() {
            other.initial[0] = self.known[x].state;
            // Setting a search up costs many of its steps.
            trace.spend(16)?;
            match first_word_quietly(
                &Comparison { relation: Relation::Equivalent, sides: [&own, &other] },
                trace,
            )? {
                Some(difference) => self.differences.extend((x < 4).then_some(difference.word)),
                None => return Ok(Some(x)),
            }
        }
        Ok(None)
    }

    fn word(&self, x: usize) -> Vec<Symbol> {
        let mut word: Vec<Symbol> =
            std::iter::successors(self.known[x].origin, |&(x, _)| self.known[x].origin)
                .map(|(_, a)| a)
                .collect();
        word.reverse();
        word
    }

    fn show(&self, word: &[Symbol]) -> String {
        match word {
            [] => "L".into(),
            [a] => format!("{}⁻¹L", self.dfa.alphabet.name(*a)),
            _ => format!("({})⁻¹L", self.dfa.alphabet.show(word)),
        }
    }

    fn name(&self, x: usize) -> String {
        self.show(&self.word(x))
    }

    fn first_words(&self, x: usize) -> String {
        if self.dfa.len() > 2000 {
            return "…".into();
        }
        let mut trace = Trace::unwatched(Limits { steps: 20_000, ..Limits::default() });
        let Ok(found) = words(&self.started_in(self.known[x].state), WORDS_SHOWN + 1, &mut trace) else {
            return "…".into();
        };
        prose::set(
            found.iter().enumerate().map(|(index, word)| {
                if index < WORDS_SHOWN { self.dfa.alphabet.show(word) } else { "…".into() }
            }),
        )
    }
}

impl Show for Residuals<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "the first state is L itself",
            "for each u⁻¹L found and letter x:",
            "    x leads to (ux)⁻¹L,",
            "    a new state if none equals it",
            "those that contain ε are final",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        match event {
            Event::Start => (
                1,
                format!(
                    "The residual u⁻¹L is the set of words that may follow u. With nothing read, it is L \
                     itself: {}.",
                    self.first_words(0)
                ),
            ),
            Event::Move(x, a, y, is_new) => {
                let word = [self.word(x), vec![a]].concat();
                let opening = format!(
                    "What may follow {} is {} = {}.",
                    self.dfa.alphabet.show(&word),
                    self.show(&word),
                    self.first_words(y)
                );
                if !is_new {
                    return (
                        3,
                        format!("{opening} No word tells it from {}: it is the same residual.", self.name(y)),
                    );
                }
                let differences = self.differences.iter().enumerate().map(|(other, word)| {
                    format!("from {} on {}", self.name(other), self.dfa.alphabet.show(word))
                });
                (
                    4,
                    format!(
                        "{opening} It is new: it differs {}.",
                        prose::and(
                            differences.chain((y > self.differences.len()).then(|| "from the rest".into()))
                        )
                    ),
                )
            }
            Event::Done => (
                5,
                format!(
                    "L has {}. Any DFA for L needs a state for each, so this one is minimal.",
                    counted(self.known.len(), "residual")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (at, target, filled) = match event {
            Event::Start => (None, Some((0, true)), (0, 0)),
            Event::Move(x, a, y, is_new) => (Some((x, a)), Some((y, is_new)), (x, a + 1)),
            Event::Done => (None, None, (State::MAX, 0)),
        };
        let picture = Picture::named(&self.draft, |x| self.name(x))
            .states(|x| {
                Role::New
                    .when(target == Some((x, true)))
                    .or(Role::Current.when(at.is_some_and(|at| at.0 == x)))
            })
            .cells(|x, a| Role::New.when(at == Some((x, a))))
            .meaning("first words", |x| cell(self.first_words(x)))
            .filled_before(filled.0, filled.1)
            .focus(at.map_or(0, |at| at.0), at.map_or(0, |at| at.1));
        views::finished(scene, &picture, "Residuals", self.known.len(), self.draft.transition_count());
    }
}
