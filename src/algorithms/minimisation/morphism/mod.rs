//! Seeks a morphism φ from an automaton A to an automaton B (Bertrand, on morphisms of automata): a map of
//! states that keeps initial states, final states and transitions.
//!
//! States get their images breadth first, each along the transition that reaches it, and every other
//! transition is checked as soon as both its ends have one. If A's states are all reachable and B is
//! deterministic there is no choice, and the time is O(m log m). Otherwise the search backtracks, which may
//! take exponential time: the problem is NP-complete.

mod plan;
mod sentences;
#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;
use serde_json::{Map, Value as Json};

use self::plan::{Duty, Transition};
use crate::algorithms::automata::prepare;
use crate::engine::{Show, Trace};
use crate::job::{Chapter, Entry, Job, Opt, Outcome, RandomInput};
use crate::model::{Automaton, Result, State, Transitions};

pub const MORPHISM: Entry = Entry {
    name: "automaton-morphism",
    title: "Morphism of automata",
    chapter: Chapter::Minimisation,
    summary: "Map the states of A to those of B, keeping every transition",
    keywords: "morphisme d'automates surjectif quotient homomorphism covering revêtement",
    options: &[SURJECTIVE.spec],
    examples: &["ab-in-pairs", "contains-ab", "fork"],
    random_input: RandomInput::MergedCopy,
    run: |job, trace| {
        run(job, if job.get(SURJECTIVE) { Sought::Surjection } else { Sought::Morphism }, trace)
    },
    ..Entry::ON_TWO_LANGUAGES
};

pub const ISOMORPHIC: Entry = Entry {
    name: "isomorphic",
    title: "Isomorphism",
    chapter: Chapter::Minimisation,
    summary: "Are two automata the same, but for the names of their states?",
    keywords: "isomorphisme d'automates isomorphes renommage bijection renaming",
    examples: &["fork", "ab-in-pairs"],
    random_input: RandomInput::RenamedCopy,
    run: |job, trace| run(job, Sought::Isomorphism, trace),
    ..Entry::ON_TWO_LANGUAGES
};

const SURJECTIVE: Opt<bool> =
    Opt::flag("surjective", "Reach every state of B, and its final states only from final ones");

#[derive(Serialize)]
struct Fields {
    map: Option<Map<String, Json>>,
}

fn run(job: &Job, sought: Sought, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = prepare::operands(job, trace)?;
    let mut search = Search::new(&a, &b, sought);
    let holds = search.run(trace)?;
    trace.round();
    trace.conclude(Event::Done, &search)?;
    let (_, conclusion) = search.tell(Event::Done);
    let image = holds.then_some(search.image);
    let pairs = move || {
        let targets = b.names.distinct();
        let images = image.as_ref()?.iter().flatten().map(|&x| targets[x].clone());
        Some(a.names.distinct().into_iter().zip(images).collect::<Vec<_>>())
    };
    let listed = pairs.clone();
    let text = move || {
        let lines: String = listed().iter().flatten().map(|(q, x)| format!("{q} ↦ {x}\n")).collect();
        format!("{conclusion}\n{lines}")
    };
    let fields =
        move || Fields { map: pairs().map(|pairs| pairs.into_iter().map(|(q, x)| (q, x.into())).collect()) };
    Ok(Outcome::lazy(text, fields).holds(holds))
}

#[derive(Clone, Copy, PartialEq)]
enum Sought {
    Morphism,
    /// Onto all of B, and with only final states mapped to final ones.
    Surjection,
    /// Where both have as many of each [`Part`], that is a morphism that merges no states.
    Isomorphism,
}

/// What isomorphic automata have equally many of.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    States,
    Transitions,
    InitialStates,
    FinalStates,
}

impl Part {
    const ALL: [Self; 4] = [Self::States, Self::Transitions, Self::InitialStates, Self::FinalStates];

    fn count(self, automaton: &Automaton) -> usize {
        match self {
            Self::States => automaton.len(),
            Self::Transitions => automaton.transition_count(),
            Self::InitialStates => automaton.initial.len(),
            Self::FinalStates => automaton.finals.count_ones(..),
        }
    }
}

/// Why a state cannot have some image.
#[derive(Clone, Copy, PartialEq)]
enum Misfit {
    /// Just one of the two is final.
    Finality,
    /// It is the image of another state.
    Taken,
    /// They have not as many transitions.
    Degree,
}

struct Search<'a> {
    a: &'a Automaton,
    b: &'a Automaton,
    sought: Sought,
    duties: Vec<Duty>,
    /// By state of A: its image, and how many of its candidates have been tried.
    image: Vec<Option<State>>,
    tried: Vec<usize>,
    /// By state of B, how many states have it as their image.
    hits: Vec<usize>,
    /// The duties whose states have candidates left, the latest last.
    open_choices: Vec<usize>,
    has_gone_back: bool,
    /// The last step that failed, unless the search has gone on since.
    obstacle: Option<Event>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    /// With the first part that A and B have not equally many of, if that matters.
    Start(Option<Part>),
    /// A candidate for the image of a state, which is reached by a transition unless a search starts at it.
    Try {
        state: State,
        via: Option<Transition>,
        image: State,
        misfit: Option<Misfit>,
    },
    NoCandidate {
        state: State,
        via: Option<Transition>,
    },
    Check {
        transition: Transition,
        is_kept: bool,
    },
    /// A state of B is the image of none.
    Missed(State),
    /// The image of this state is taken back, with all that came after it.
    Back(State),
    Done,
}

impl<'a> Search<'a> {
    fn new(a: &'a Automaton, b: &'a Automaton, sought: Sought) -> Self {
        Self {
            a,
            b,
            sought,
            duties: plan::duties(a),
            image: vec![None; a.len()],
            tried: vec![0; a.len()],
            hits: vec![0; b.len()],
            open_choices: Vec::new(),
            has_gone_back: false,
            obstacle: None,
        }
    }

    /// Whether there is such a morphism.
    fn run(&mut self, trace: &mut Trace) -> Result<bool> {
        let differs =
            |part: &Part| self.sought == Sought::Isomorphism && part.count(self.a) != part.count(self.b);
        let unequal = Part::ALL.into_iter().find(differs);
        if !self.report(Event::Start(unequal), unequal.is_none(), trace)? {
            return Ok(false);
        }
        let mut next = 0;
        while next <= self.duties.len() {
            let is_done = match self.duties.get(next).copied() {
                Some(Duty::Map { state, via }) => self.map(next, state, via, trace)?,
                Some(Duty::Check(transition)) => self.check(transition, trace)?,
                None => self.covers(trace)?,
            };
            if is_done {
                next += 1;
            } else if let Some(choice) = self.open_choices.pop() {
                self.go_back(choice, next, trace)?;
                next = choice;
            } else {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Takes a step, and gives back whether it has gone well.
    fn report(&mut self, event: Event, is_fine: bool, trace: &mut Trace) -> Result<bool> {
        self.obstacle = (!is_fine).then_some(event);
        trace.step(event, self)?;
        Ok(is_fine)
    }

    /// Only for a state that has one.
    fn image_of(&self, q: State) -> State {
        self.image[q].expect("a duty comes after those of its states")
    }

    /// The states of B that `state` could be mapped to, by its number among them.
    fn candidate(&self, state: State, via: Option<Transition>, number: usize) -> Option<State> {
        match via {
            Some(Transition { from, letter, .. }) => self.b.targets(self.image_of(from), letter).nth(number),
            None if self.a.is_initial(state) => self.b.initial.get(number).copied(),
            None => (number < self.b.len()).then_some(number),
        }
    }

    fn misfit(&self, state: State, image: State) -> Option<Misfit> {
        let is_final = self.a.is_final(state);
        let is_isomorphism = self.sought == Sought::Isomorphism;
        if is_final != self.b.is_final(image) && (is_final || self.sought != Sought::Morphism) {
            Some(Misfit::Finality)
        } else if is_isomorphism && self.hits[image] > 0 {
            Some(Misfit::Taken)
        } else if is_isomorphism && self.a.edges(state).count() != self.b.edges(image).count() {
            Some(Misfit::Degree)
        } else {
            None
        }
    }

    /// Gives `state` the next of its candidates that fits, if there is one.
    fn map(&mut self, duty: usize, state: State, via: Option<Transition>, trace: &mut Trace) -> Result<bool> {
        trace.round();
        if self.candidate(state, via, 0).is_none() {
            return self.report(Event::NoCandidate { state, via }, false, trace);
        }
        while let Some(image) = self.candidate(state, via, self.tried[state]) {
            self.tried[state] += 1;
            let misfit = self.misfit(state, image);
            if misfit.is_none() {
                self.image[state] = Some(image);
                self.hits[image] += 1;
                self.open_choices.extend(self.candidate(state, via, self.tried[state]).map(|_| duty));
            }
            if self.report(Event::Try { state, via, image, misfit }, misfit.is_none(), trace)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn check(&mut self, transition: Transition, trace: &mut Trace) -> Result<bool> {
        let Transition { from, letter, to } = self.mapped(transition);
        let is_kept = self.b.targets(from, letter).any(|target| target == to);
        self.report(Event::Check { transition, is_kept }, is_kept, trace)
    }

    fn mapped(&self, Transition { from, letter, to }: Transition) -> Transition {
        Transition { from: self.image_of(from), letter, to: self.image_of(to) }
    }

    fn missed(&self) -> Option<State> {
        self.hits.iter().position(|&hits| hits == 0)
    }

    /// Whether the finished map reaches as much of B as it has to.
    fn covers(&mut self, trace: &mut Trace) -> Result<bool> {
        match self.missed() {
            Some(x) if self.sought == Sought::Surjection => self.report(Event::Missed(x), false, trace),
            _ => Ok(true),
        }
    }

    /// Undoes the duties from `choice` to `failed`. Only the state of the first keeps what it has tried.
    fn go_back(&mut self, choice: usize, failed: usize, trace: &mut Trace) -> Result<()> {
        let mut chosen = 0;
        for duty in (choice..self.duties.len().min(failed + 1)).rev() {
            let Duty::Map { state, .. } = self.duties[duty] else { continue };
            if let Some(image) = self.image[state].take() {
                self.hits[image] -= 1;
            }
            if duty > choice {
                self.tried[state] = 0;
            }
            chosen = state;
        }
        self.has_gone_back = true;
        trace.step(Event::Back(chosen), self)
    }
}
