//! Turns a DFA with failure transitions into an ordinary one, in time O(|Q| · |Σ|) (Amarilli,
//! Proposition 6.5). A state that lacks a letter tries again where its failure transition leads; with
//! none, it stays where it is.

use crate::legacy::old_prelude::*;
use crate::model::Alphabet;

/// The label of a failure transition. ε is taken for one too.
pub const FAIL: &str = "fail";

pub const ENTRY: Entry = Entry {
    name: "remove-failures",
    title: "Removing failure transitions",
    chapter: Chapter::Searching,
    summary: "Replace the transitions labelled `fail` by ordinary ones",
    keywords: "transitions d'échec suppléance élimination failure links",
    examples: &["falls-back"],
    run: |job, trace| {
        let automaton = job.nfa(trace)?;
        Ok(Outcome::automaton(remove_failures(&automaton, trace)?))
    },
    ..Entry::ON_A_LANGUAGE
};

struct Removal<'a> {
    input: &'a Automaton,
    failure: Vec<Option<State>>,
    result: Editable,
    /// The input's symbol for each letter of the result.
    letters: Vec<Symbol>,
    is_done: Vec<bool>,
}

#[derive(Clone, Copy)]
enum Event {
    Start,
    Fill(State),
    Done,
}

fn failure_of(input: &Automaton, q: State) -> Result<Option<State>> {
    let labels = input.alphabet.find(FAIL).into_iter().chain([EPSILON]);
    let targets: Vec<State> = labels.flat_map(|label| input.targets(q, label)).collect();
    match targets[..] {
        [] | [_] => Ok(targets.first().copied()),
        _ => Err(Error::bad(format!("{} has {} failure transitions", input.name(q), targets.len()))
            .cure("keep one")),
    }
}

pub fn remove_failures(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let failure = input.states().map(|q| failure_of(input, q)).collect::<Result<_>>()?;
    if let Some((q, a)) = input.fork() {
        let cause = format!(
            "this is not deterministic: {} has several transitions on {}",
            input.name(q),
            input.alphabet.name(a)
        );
        return Err(Error::bad(cause).cure("keep one"));
    }
    let letters: Vec<Symbol> = input.alphabet.letters().filter(|&a| input.alphabet.name(a) != FAIL).collect();
    trace.limits().check_bytes(16 * input.len() * letters.len(), "the automaton")?;
    let alphabet = Alphabet::new(letters.iter().map(|&a| input.alphabet.name(a)));
    let result = Editable::states_of(input, &alphabet);
    let mut removal = Removal { input, failure, result, letters, is_done: vec![false; input.len()] };
    trace.step(Event::Start, &removal)?;
    for first in input.states() {
        let chain = std::iter::successors(Some(first), |&q| removal.failure[q]);
        let chain: Vec<State> = chain.take_while(|&q| !removal.is_done[q]).take(input.len() + 1).collect();
        if let Some(&q) = chain.get(input.len()) {
            let cause = format!("the failure transitions go round in a cycle through {}", input.name(q));
            return Err(Error::bad(cause).cure("remove one, so that every chain of them ends"));
        }
        for q in chain.into_iter().rev() {
            removal.fill(q);
            trace.step(Event::Fill(q), &removal)?;
        }
    }
    trace.conclude(Event::Done, &removal)?;
    Ok(removal.result.finish())
}

impl Removal<'_> {
    fn own(&self, q: State, a: Symbol) -> Option<State> {
        self.input.targets(q, self.letters[a]).next()
    }

    fn fill(&mut self, q: State) {
        let fallback: Vec<(Symbol, State)> = match self.failure[q] {
            Some(failure) => self.result.edges(failure).collect(),
            None => (0..self.letters.len()).map(|a| (a, q)).collect(),
        };
        for (a, target) in fallback {
            self.result.add(q, a, self.own(q, a).unwrap_or(target));
        }
        self.is_done[q] = true;
    }
}

impl Show for Removal<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each state q, after the one it fails to:",
            "    no failure: missing letters loop on q",
            "    q fails to p: they lead where p's do",
            "drop the failure transitions",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let input = self.input;
        match event {
            Event::Start => (
                1,
                "A state follows its failure transition only on a letter that it lacks, and that letter is \
                 then read from there."
                    .into(),
            ),
            Event::Fill(q) => {
                let added = self.result.edges(q).filter(|&(a, _)| self.own(q, a).is_none());
                let added: Vec<String> = added
                    .take(8)
                    .map(|(a, r)| format!("{} to {}", self.result.alphabet().sign(a), input.name(r)))
                    .collect();
                match self.failure[q] {
                    _ if added.is_empty() => {
                        (1, format!("State {} has every letter already, so it never fails.", input.name(q)))
                    }
                    None => (
                        2,
                        format!(
                            "State {} has no failure transition, so it ignores the letters that it lacks: \
                             {}.",
                            input.name(q),
                            prose::and(added)
                        ),
                    ),
                    Some(p) => (
                        3,
                        format!(
                            "State {} fails to {}, whose row is complete, and copies from it what it lacks: \
                             {}.",
                            input.name(q),
                            input.name(p),
                            prose::and(added)
                        ),
                    ),
                }
            }
            Event::Done => (
                4,
                format!(
                    "The DFA has {} and {}: it reads each letter in one move.",
                    counted(input.len(), "state"),
                    counted(self.result.transition_count(), "transition")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let current = if let Event::Fill(q) = event { Some(q) } else { None };
        let failure = current.and_then(|q| self.failure[q]);
        let role = |q| Role::Current.when(current == Some(q)).or(Role::Used.when(failure == Some(q)));
        let size = (self.input.len(), self.letters.len() + 1);
        let entry = |q: State, a: Symbol| match (self.letters.get(a), self.is_done[q]) {
            (None, is_done) => cell(self.failure[q].map_or("–".into(), |p| self.input.name(p)))
                .role(Role::Used.when(current == Some(q)).or(Role::Faint.when(is_done))),
            (Some(_), false) => self.own(q, a).map_or(cell(""), |r| cell(self.input.name(r))),
            (Some(_), true) => {
                let is_copied = current.is_some_and(|current| self.own(current, a).is_none());
                let lit = Role::New
                    .when(is_copied && current == Some(q))
                    .or(Role::Used.when(is_copied && failure == Some(q)));
                cell(self.result.edges(q).nth(a).map(|(_, r)| self.input.name(r)).unwrap_or_default())
                    .role(lit.or(Role::Waiting.when(self.own(q, a).is_none())))
            }
        };
        scene
            .table("Table", size, (current.unwrap_or(0), 0))
            .head(|a| if a < self.letters.len() { cell(self.result.alphabet().sign(a)) } else { faint(FAIL) })
            .margin(|q| self.input.marks(q))
            .stub(|q| cell(self.input.name(q)).role(role(q)))
            .cells(entry);
        if let Event::Done = event {
            Picture::editable(&self.result).diagram(scene, "Result").rank(Rank::Main);
            return;
        }
        Picture::of(self.input)
            .states(role)
            .edges(|p, a, _| match self.letters.binary_search(&a) {
                Ok(_) => Role::Plain,
                Err(_) => Role::Used.when(current == Some(p)).or(Role::Faint),
            })
            .focus(current.unwrap_or(0), 0)
            .diagram(scene, "With failures")
            .rank(Rank::Main);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn amarilli_example_6_4() {
        let dfa = automaton_from("remove-failures", &["example:falls-back"], &[]);
        assert_eq!(
            Dfa::of(&dfa).map(|dfa| [(6, 0), (2, 0), (5, 0), (3, 1)].map(|(q, a)| dfa.next(q, a))),
            Some([4, 2, 2, 0])
        );
    }

    #[test]
    fn failures_may_lead_forwards_but_not_round() {
        let chain = "initial: 0\nfinal: 2\ntransitions: [[0, fail, 1], [1, ε, 2], [2, a, 0], [1, b, 2]]";
        assert_eq!(
            format!("{:?}", automaton_from("remove-failures", &[chain], &[])),
            "\n→  0: a→0 b→2\n   1: a→0 b→2\n * 2: a→0 b→2"
        );
        let cycle = "initial: 0\nfinal: 1\ntransitions: [[0, fail, 1], [1, fail, 0]]";
        assert!(error_from("remove-failures", &[cycle], &[]).contains("cycle"));
    }
}
