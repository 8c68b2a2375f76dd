//! Is a regular language X a code (Carton 1.26 and 1.27)? From a DFA of X comes an automaton of X* whose runs
//! are the ways to cut a word into words of X. So X is a code exactly if that automaton is unambiguous,
//! which a search through pairs of states decides in time quadratic in the DFA.

#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use super::Ambiguity;
use crate::algorithms::minimisation::numbered_minimal_dfa;
use crate::engine::Trace;
use crate::job::{Chapter, Entry, Job, Outcome, RandomInput};
use crate::loops::{Walk, Witness, decide, first_word_quietly};
use crate::model::{Alphabet, Automaton, Names, Object, Result, State, Symbol, Transitions, sorted_set};

pub const ENTRY: Entry = Entry {
    name: "rational-code",
    title: "Rational code",
    chapter: Chapter::Combinatorics,
    summary: "Is this regular language a code? Follow two cuts at once",
    keywords: "code rationnel infini décodage unique factorisation automate en fleur flower regular",
    examples: &["almost-a-code", "a-star-b"],
    random_input: RandomInput::Expression,
    run: |job, trace| test_language(job, job.object(), trace),
    ..Entry::ON_A_LANGUAGE
};

/// The state of the automaton of X* that lies between two words of X.
const HUB: State = 0;

pub(super) fn test_language(job: &Job, language: &Object, trace: &mut Trace) -> Result<Outcome> {
    let dfa = trace.quietly(|trace| numbered_minimal_dfa(&job.nfa_of(language, trace)?, HUB + 1, trace))?;
    if dfa.initial.iter().any(|&q| dfa.is_final(q)) {
        let preparation = Preparation { language, dfa: &dfa, star: None };
        trace.step(Event::Dfa, &preparation)?;
        trace.conclude(Event::HoldsEpsilon, &preparation)?;
        let factorisations = Some([vec![String::new()], vec![String::new(); 2]]);
        let outcome = Outcome::decision(false, Some(String::new()), view::tell_epsilon());
        return Ok(outcome.and(Ambiguity { factorisations }));
    }
    let star = automaton_of_star(&dfa);
    trace.part("the automaton of X*", |trace| {
        trace.step(Event::Dfa, &Preparation { language, dfa: &dfa, star: None })?;
        trace.step(Event::Star, &Preparation { language, dfa: &dfa, star: Some(&star) })
    })?;
    let mut search = TwoCuts { star, witness: None };
    // The last step shows how the witness is cut, which the search that is watched does not keep.
    search.witness =
        first_word_quietly(&search, trace)?.map(|Witness { word, path }| search.cuts(word, &path));
    let factorisations = search.witness.as_ref().map(|cuts| cuts.spelt(&dfa.alphabet));
    Ok(decide(&search, trace)?.and(Ambiguity { factorisations }))
}

struct Preparation<'a> {
    language: &'a Object,
    dfa: &'a Automaton,
    star: Option<&'a Automaton>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Dfa,
    Star,
    HoldsEpsilon,
}

/// The hub acts as the initial state does, and a letter that ends a word of X may lead back to it.
fn automaton_of_star(dfa: &Automaton) -> Automaton {
    let mut transitions = Vec::new();
    for (p, a, q) in dfa.transitions() {
        let sources = [Some(p + 1), dfa.is_initial(p).then_some(HUB)];
        let targets = [dfa.edges(q).next().map(|_| q + 1), dfa.is_final(q).then_some(HUB)];
        for source in sources.into_iter().flatten() {
            transitions.extend(targets.into_iter().flatten().map(|target| (source, a, target)));
        }
    }
    let star =
        Automaton::new(dfa.alphabet.clone(), Names::numbered(dfa.len() + 1), [HUB], [HUB], transitions);
    star.restricted(&star.accessible())
}

/// Where two runs on one word are.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Runs {
    /// They have made the same cuts so far.
    Together(State),
    /// The smaller state comes first, since the two runs play one part.
    Apart(State, State),
}

impl Runs {
    fn states(self) -> [State; 2] {
        match self {
            Self::Together(q) => [q, q],
            Self::Apart(p, q) => [p, q],
        }
    }
}

struct TwoCuts {
    star: Automaton,
    witness: Option<Cuts>,
}

/// A word, cut by two runs.
struct Cuts {
    word: Vec<Symbol>,
    runs: [Cutting; 2],
}

#[derive(Default)]
struct Cutting {
    /// The words of X that are complete.
    factors: Vec<Range<usize>>,
    state: State,
}

impl Cutting {
    /// Where the word that is being read starts.
    fn last_cut(&self) -> usize {
        self.factors.last().map_or(0, |factor| factor.end)
    }
}

impl Cuts {
    fn spelt(&self, alphabet: &Alphabet) -> [Vec<String>; 2] {
        let spell = |factor: &Range<usize>| alphabet.spell(&self.word[factor.clone()]);
        self.runs.each_ref().map(|run| run.factors.iter().map(spell).collect())
    }
}

impl TwoCuts {
    /// `path` has a pair for each prefix of `word`. The run that cuts first comes first.
    fn cuts(&self, word: Vec<Symbol>, path: &[Runs]) -> Cuts {
        let mut runs: [Cutting; 2] = Default::default();
        for (index, (&a, pair)) in word.iter().zip(&path[1..]).enumerate() {
            let mut next = pair.states();
            let can_reach =
                |run: &Cutting, q: State| self.star.targets(run.state, a).any(|target| target == q);
            if !(can_reach(&runs[0], next[0]) && can_reach(&runs[1], next[1])) {
                next.reverse();
            }
            for (run, state) in runs.iter_mut().zip(next) {
                run.state = state;
                if state == HUB {
                    run.factors.push(run.last_cut()..index + 1);
                }
            }
        }
        Cuts { word, runs }
    }
}

impl Walk for TwoCuts {
    type Key = Runs;

    fn alphabet(&self) -> &Alphabet {
        &self.star.alphabet
    }

    fn starts(&self) -> Vec<Runs> {
        vec![Runs::Together(HUB)]
    }

    fn successors(&self, &from: &Runs, a: Symbol) -> Vec<Runs> {
        let [one, other] = from.states().map(|q| self.star.targets(q, a));
        let after = |p: State, q: State| match from {
            Runs::Together(_) if p == q => Runs::Together(p),
            _ => Runs::Apart(p.min(q), p.max(q)),
        };
        sorted_set(one.flat_map(|p| other.clone().map(move |q| after(p, q))))
    }

    fn is_goal(&self, &runs: &Runs) -> bool {
        runs == Runs::Apart(HUB, HUB)
    }
}
