//! The transpose of an automaton (Bertrand, "Algorithme par renversement"), in linear time.

use super::board;
use crate::engine::{Notes, Scene, Sentence, ToValue, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::loops::{AutomatonPiece, Workbench};
use crate::model::{Automaton, Result, State, Transitions};
use crate::views;
use crate::views::hues;

pub const ENTRY: Entry = Entry {
    name: "reverse",
    random_input: RandomInput::Nfa,
    title: "Reversal",
    summary: "Turn the arrows round, to accept the mirror words",
    keywords: "miroir transposé renversement retourner mirror transpose",
    examples: &["from-end-3", "ends-with-abb"],
    run,
    ..Entry::ON_A_LANGUAGE
};

pseudo_code!(mod line {
    SWAP: "swap the initial and the final states",
    EACH: "for each transition p ─x→ q:",
    TURN: "    add q ─x→ p",
    DONE: "each run is an old one, backwards",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?;
    Ok(Outcome::automaton(reverse(&input, trace)?))
}

/// An automaton for the mirror words, on the same states.
pub fn reverse(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench(AutomatonPiece::rebuilding(input, &input.alphabet));
    bench.board = board::same_states(input);
    for q in input.states() {
        bench.set_initial(q, input.is_final(q));
        bench.set_final(q, input.is_initial(q));
    }
    bench.step_beside(trace, line::SWAP, &|scene| scene.summarise(summarise), &|_| tell_swap(input))?;
    for p in input.states().filter(|&p| input.edges(p).next().is_some()) {
        bench.current = Some(p);
        for (a, q) in input.edges(p) {
            bench.add(q, a, p);
        }
        bench.step_beside(trace, line::TURN, &|scene| ask_turned(scene, input, p), &|_| {
            tell_turned(input, p)
        })?;
    }
    let conclude = |result: &Automaton, scene: &mut Scene| {
        ask_determinism(result, scene);
        scene.summarise(|notes| notes.result(views::DIAGRAM));
    };
    bench.finish_showing(trace, line::DONE, &conclude, &|result| {
        say!("The reversed automaton accepts the mirror of each word.").then(tell_determinism(result))
    })
}

fn summarise(notes: &mut Notes) {
    notes.quote();
    notes.say(say!("Every transition is turned round."));
}

fn ask_turned(scene: &mut Scene, input: &Automaton, p: State) {
    let Some((a, _)) = input.edges(p).next() else { return };
    let letter = input.alphabet.say_letter(a);
    let state = hues::state(input, p);
    let question =
        say!("In the reversed automaton, from which states does {letter} lead to {state}?", letter, state);
    let hint =
        say!("Each transition keeps its letter and turns round, so look at those that leave {state}.", state);
    scene.ask(question, hues::set(input, input.targets(p, a))).hint(hint);
}

fn ask_determinism(result: &Automaton, scene: &mut Scene) {
    let hint = say!("That takes one initial state, no ε, and no state with two transitions on one letter.");
    let holds = result.initial.len() == 1 && result.is_deterministic();
    scene.ask_whether(say!("Is the reversed automaton deterministic?"), holds).hint(hint);
}

fn tell_swap(input: &Automaton) -> Sentence {
    if input.initial.is_empty() || input.finals.is_clear() {
        return say!(
            "Initial and final states change roles. One kind is missing, so still no word is accepted."
        );
    }
    say!(
        "A run read backwards starts where it ended, in {finals}, and ends where it started, in {initial}.",
        finals = hues::states(input, input.finals.ones()),
        initial = hues::states(input, input.initial.iter().copied())
    )
}

fn tell_turned(input: &Automaton, p: State) -> Sentence {
    let state = hues::state(input, p);
    let turned = Value::list(input.edges(p).map(|(a, q)| {
        let letter = input.alphabet.say_letter(a);
        say!("{source} ─{letter}→ {state}", source = hues::state(input, q), letter, state).to_value()
    }));
    say!("The transitions that left {state} are turned round, to enter it: {turned}.", state, turned)
}

fn tell_determinism(result: &Automaton) -> Sentence {
    if result.initial.is_empty() {
        say!("It is no DFA: it has no initial state.")
    } else if result.initial.len() > 1 {
        say!("It is no DFA: it has {count} initial states.", count = result.initial.len())
    } else if result.has_epsilon() {
        say!("It is no DFA: it has ε-transitions.")
    } else if let Some((q, a)) = result.fork() {
        say!(
            "It is no DFA: {state} has {count} transitions on {letter}.",
            state = hues::state(result, q),
            count = result.targets(q, a).len(),
            letter = result.alphabet.say_letter(a)
        )
    } else {
        say!("It is deterministic.")
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn accepts_the_mirror_words() {
        for_all(nfas(), |input| {
            let mirrors = ab_words_where(|word| accepts(&input, &word.chars().rev().collect::<String>()));
            assert_eq!(language(&apply("reverse", &input)), mirrors);
        });
    }

    #[test]
    fn with_no_final_state_no_run_is_read_backwards() {
        let said = sentences("reverse", &["initial: p\nfinal: []\ntransitions: [[p, a, p]]"], &[]);
        assert!(said[0].contains("still no word is accepted"), "{said:?}");
    }
}
