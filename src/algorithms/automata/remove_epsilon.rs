//! Removes ε-transitions by forward closure, in time O(states · transitions). Unlike Carton's
//! exercise 1.66 as printed, a state whose closure holds a final state becomes final, so ε is kept.

use super::board;
use crate::engine::{Heading, Notes, Scene, Sentence, ToValue, Trace, Value, cell, pseudo_code, say};
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::loops::{AutomatonPiece, Workbench};
use crate::model::{Automaton, EPSILON, Result, State, StateSet, Symbol, Transitions, sorted_set};
use crate::views;
use crate::views::hues;

const CLOSURES: Heading = Heading::new("closures", "Closures");

pub const ENTRY: Entry = Entry {
    name: "remove-epsilon",
    random_input: RandomInput::EpsilonNfa,
    title: "Remove ε",
    summary: "Replace ε-transitions by what they lead to",
    keywords: "élimination suppression transitions spontanées epsilon clôture closure lambda",
    examples: &["a-then-b-then-c"],
    run,
    ..Entry::ON_A_LANGUAGE
};

pseudo_code!(mod line {
    CLOSE: "for each state p: C ← all that ε leads to from p",
    COPY: "    for each q in C and q ─x→ r, add p ─x→ r",
    FINAL: "    p is final if C has a final state",
    DONE: "no ε-transition is copied",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?.folded();
    Ok(Outcome::automaton(remove_epsilon(&input, trace)?))
}

/// The same states and the same language, with every transition reading a letter.
pub fn remove_epsilon(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench(AutomatonPiece::rebuilding(input, &input.alphabet));
    bench.board = board::same_states(input);
    let mut set = StateSet::new(input.len());
    for p in input.states() {
        trace.round();
        set.clear();
        set.insert(p);
        input.close(&mut set);
        let closure = set.sorted();
        trace.spend(closure.len())?;
        bench.current = Some(p);
        bench.used = closure.clone();
        if closure.len() > 1 {
            let ask = |scene: &mut Scene| ask_closure(scene, input, p, &closure);
            bench.step_beside(trace, line::CLOSE, &ask, &|_| tell_closure(input, p, &closure))?;
        }

        let edges = sorted_set(closure.iter().flat_map(|&q| input.edges(q)).filter(|&(a, _)| a != EPSILON));
        for &(a, r) in &edges {
            bench.add(p, a, r);
        }
        let ask = |scene: &mut Scene| {
            ask_copies(scene, input, p, &edges);
            scene.summarise(|notes| summarise(notes, input, p, &closure, &edges));
        };
        bench.step_beside(trace, line::COPY, &ask, &|_| tell_copies(input, p, &closure, &edges))?;

        if !input.is_final(p)
            && let Some(&last) = closure.iter().find(|&&q| input.is_final(q))
        {
            bench.set_final(p, true);
            let ask = |scene: &mut Scene| ask_final(scene, input, p, &closure);
            bench.step_beside(trace, line::FINAL, &ask, &|_| tell_final(input, p, last))?;
        }
    }
    bench.finish(trace, line::DONE, &tell_result)
}

fn summarise(notes: &mut Notes, input: &Automaton, p: State, closure: &[State], edges: &[(Symbol, State)]) {
    if p == 0 {
        notes.say(say!(
            "A state reads whatever a state of its ε-closure does, and is final if one of those is."
        ));
    }
    let targets = |a| cell(input.show_set(edges.iter().filter(|&&(letter, _)| letter == a).map(|&(_, q)| q)));
    let is_final = closure.iter().any(|&q| input.is_final(q));
    let mut row =
        vec![("state", cell(input.name(p))), ("ε-closure", cell(input.show_set(closure.iter().copied())))];
    row.extend(input.alphabet.letters().map(|a| (input.alphabet.sign(a), targets(a))));
    row.push(("final", cell(if is_final { "yes" } else { "no" })));
    notes.row(CLOSURES, row);
}

fn ask_closure(scene: &mut Scene, input: &Automaton, p: State, closure: &[State]) {
    let question = say!("Which set of states is the ε-closure of {state}?", state = hues::state(input, p));
    let hint = say!("Start with the state itself, and follow ε-transitions as far as they go.");
    scene.ask(question, hues::set(input, closure.iter().copied())).hint(hint);
}

/// About the first letter that gets a transition.
fn ask_copies(scene: &mut Scene, input: &Automaton, p: State, edges: &[(Symbol, State)]) {
    let Some(&(a, _)) = edges.first() else { return };
    let letter = input.alphabet.say_letter(a);
    let question = say!(
        "With ε removed, to which states does {letter} lead from {state}?",
        letter,
        state = hues::state(input, p)
    );
    let hint = say!("Take any ε-transitions first, then one on {letter}, and none after it.", letter);
    let targets = edges.iter().take_while(|&&(other, _)| other == a).map(|&(_, r)| r);
    scene.ask(question, hues::set(input, targets)).hint(hint);
}

fn ask_final(scene: &mut Scene, input: &Automaton, p: State, closure: &[State]) {
    let question = say!("{state} becomes final. Because of which states?", state = hues::state(input, p));
    let hint = say!("Look for where a word that ends there could go on to be accepted, by ε alone.");
    let finals = closure.iter().copied().filter(|&q| input.is_final(q));
    scene.ask(question, hues::set(input, finals)).hint(hint);
}

fn tell_closure(input: &Automaton, p: State, closure: &[State]) -> Sentence {
    say!(
        "Following ε-transitions as far as they go, {state} can be in any of {closure} without reading a \
         letter.",
        state = hues::state(input, p),
        closure = hues::set(input, closure.iter().copied())
    )
}

fn tell_copies(input: &Automaton, p: State, closure: &[State], edges: &[(Symbol, State)]) -> Sentence {
    let state = hues::state(input, p);
    let moves = Value::list(edges.iter().map(|&(a, r)| {
        say!("{letter} to {target}", letter = input.alphabet.say_letter(a), target = hues::state(input, r))
            .to_value()
    }));
    if edges.is_empty() {
        say!("No letter can be read from {state}, even after ε-transitions, so it gets no transition.", state)
    } else if closure.len() == 1 {
        say!(
            "No ε-transition leads away from {state}, so it keeps just its own transitions: {moves}.",
            state,
            moves
        )
    } else {
        let closure = hues::set(input, closure.iter().copied());
        say!(
            "Whatever a state of {closure} can read, {state} now reads directly: {moves}.",
            closure,
            state,
            moves
        )
    }
}

fn tell_final(input: &Automaton, p: State, last: State) -> Sentence {
    say!(
        "A word that ends in {state} could go on by ε to the final state {last}, so {state} becomes final.",
        state = hues::state(input, p),
        last = hues::state(input, last)
    )
}

fn tell_result(result: &Automaton) -> Sentence {
    let size = views::say_size(result.len(), result.unfolded_transition_count());
    say!("With {size}, none of them on ε, the automaton accepts the same words.", size)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_empty_word_survives_a_chain_of_epsilons() {
        assert!(accepts(&automaton_from("remove-epsilon", &["example:a-then-b-then-c"], &[]), ""));
    }

    #[test]
    fn keeps_the_language() {
        for_all(nfas(), |input| {
            let result = apply("remove-epsilon", &input);
            assert!(!result.has_epsilon());
            assert_eq!(language(&result), language(&input));
        });
    }

    #[test]
    fn a_state_that_reads_nothing_is_said_to() {
        let said = sentences("remove-epsilon", &["initial: []\nfinal: q\ntransitions: [[p, a, q]]"], &[]);
        assert!(said[1].contains("No letter can be read from q"), "{said:?}");
    }
}
