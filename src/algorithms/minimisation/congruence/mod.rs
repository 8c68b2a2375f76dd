//! Checks that a partition of a DFA's states is a congruence, and builds the quotient (Bertrand, on
//! congruences). Each state is compared with the first of its class: O(n · |Σ|).

#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use super::quotient::Quotient;
use crate::algorithms::automata::prepare;
use crate::engine::{Show, Trace};
use crate::job::{Chapter, Dice, Entry, Job, Opt, Outcome, RandomInput};
use crate::model::{Automaton, Dfa, Result, State, Symbol, Transitions};

pub const ENTRY: Entry = Entry {
    name: "congruence",
    title: "Congruence, quotient",
    chapter: Chapter::Minimisation,
    summary: "Can these classes of states be merged? If so, merge them",
    keywords: "automate quotient relation d'équivalence compatible sature partition classes merge",
    options: &[CLASSES.spec],
    examples: &["ab-in-pairs", "hasty-classes"],
    random_input: RandomInput::LargerDfa,
    run,
    ..Entry::ON_A_LANGUAGE
};

const CLASSES: Opt<String> =
    Opt::text("classes", "The classes, as in '0 | 1,2 | 3'; a state left out is alone")
        .random(random_classes);

/// Of the states 0 to 4, one pair, two pairs or a triple.
fn random_classes(dice: &mut Dice) -> String {
    let mut states = [0, 1, 2, 3, 4];
    dice.random.shuffle(&mut states);
    let [p, q, r, s, _] = states;
    match dice.number(..3) {
        0 => format!("{p},{q}"),
        1 => format!("{p},{q} | {r},{s}"),
        _ => format!("{p},{q},{r}"),
    }
}

#[derive(Serialize)]
struct Refusal {
    witness: String,
    pair: [String; 2],
}

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let dfa = prepare::dfa(&job.nfa(trace)?, trace)?;
    let given = dfa.names.read_classes(job.get(CLASSES)).map_err(|error| error.within("--classes"))?;
    let mut check = Check::new(&dfa, given);
    check.test_classes(trace)?;
    trace.round();
    trace.conclude(Event::Done, &check)?;
    let Some(Split { letter, pair }) = check.split else { return Ok(Outcome::automaton(check.quotient)) };
    let (_, conclusion) = check.tell(Event::Done);
    let refusal = Refusal { witness: dfa.alphabet.spell(letter.as_slice()), pair: pair.map(|q| dfa.name(q)) };
    Ok(Outcome::stating(conclusion, refusal).holds(false))
}

/// Classes are numbered in the order of their first states, as the quotient's states are.
type Class = usize;

/// Two states of one class that a letter sends to two classes. With no letter, just one is final.
#[derive(Clone, Copy)]
struct Split {
    letter: Option<Symbol>,
    pair: [State; 2],
}

struct Check<'a> {
    dfa: &'a Dfa,
    /// All the states, class by class, and where each class starts among them.
    order: Vec<State>,
    starts: Vec<usize>,
    class_of: Vec<Class>,
    /// How many states the user has put in no class.
    unlisted: usize,
    /// Each class does here what its first state does, which is right if no test fails.
    quotient: Automaton,
    /// The quotient is shown up to this class and this letter of it.
    passed: (Class, Symbol),
    split: Option<Split>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// A class of one state, which needs no test.
    Alone(Class),
    Finality(Class),
    Letter(Class, Symbol),
    Done,
}

impl<'a> Check<'a> {
    fn new(dfa: &'a Dfa, given: Vec<Vec<State>>) -> Self {
        let mut first: Vec<State> = dfa.states().collect();
        for class in &given {
            let least = class.iter().copied().min().unwrap_or(0);
            class.iter().for_each(|&q| first[q] = least);
        }
        let mut order: Vec<State> = dfa.states().collect();
        order.sort_by_key(|&q| first[q]);
        let mut starts = Vec::new();
        let mut class_of = vec![0; dfa.len()];
        for (place, &q) in order.iter().enumerate() {
            if first[q] == q {
                starts.push(place);
            }
            class_of[q] = starts.len() - 1;
        }
        let quotient = Quotient::new(dfa, starts.len(), |q| class_of[q]).dfa;
        starts.push(order.len());
        let unlisted = dfa.len() - given.iter().map(Vec::len).sum::<usize>();
        Self { dfa, order, starts, class_of, unlisted, quotient, passed: (0, 0), split: None }
    }

    fn members(&self, class: Class) -> &[State] {
        &self.order[self.starts[class]..self.starts[class + 1]]
    }

    /// Stops at the first class that splits.
    fn test_classes(&mut self, trace: &mut Trace) -> Result<()> {
        trace.step(Event::Start, self)?;
        for class in self.quotient.states() {
            trace.round();
            if self.members(class).len() == 1 {
                self.passed = (class + 1, 0);
                trace.step(Event::Alone(class), self)?;
                continue;
            }
            for letter in [None].into_iter().chain(self.dfa.alphabet.letters().map(Some)) {
                self.split = self.find_split(class, letter);
                if self.split.is_none() {
                    self.passed = (class, letter.map_or(0, |a| a + 1));
                }
                trace.step(letter.map_or(Event::Finality(class), |a| Event::Letter(class, a)), self)?;
                if self.split.is_some() {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    fn find_split(&self, class: Class, letter: Option<Symbol>) -> Option<Split> {
        let agree = |p: State, q: State| match letter {
            None => self.dfa.is_final(p) == self.dfa.is_final(q),
            Some(a) => self.class_of[self.dfa.next(p, a)] == self.class_of[self.dfa.next(q, a)],
        };
        let (&first, others) = self.members(class).split_first()?;
        let &other = others.iter().find(|&&q| !agree(first, q))?;
        Some(Split { letter, pair: [first, other] })
    }
}
