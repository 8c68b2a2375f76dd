//! Complement (Bertrand, "Opérations ensemblistes"): linear, once the automaton is a complete DFA.

use crate::algorithms::automata::prepare;
use crate::engine::{Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{AutomatonPiece, Board, Workbench};
use crate::model::{Alphabet, Automaton, Dfa, Result, State, Transitions};
use crate::views;
use crate::views::hues;

pub const ENTRY: Entry = Entry {
    name: "complement",
    title: "Complement",
    chapter: Chapter::Closure,
    summary: "Swap the final and the other states of a complete DFA",
    keywords: "complémentaire complémentation négation not",
    examples: &["contains-bb", "ab-star", "contains-aba"],
    run,
    ..Entry::ON_A_LANGUAGE
};

pseudo_code!(mod line {
    START: "take a complete DFA: each word has one run",
    EACH: "for each state q:",
    SWAP: "    q is final exactly if it was not",
    DONE: "each word gets the other verdict",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let dfa = prepare::dfa(&job.nfa(trace)?.folded(), trace)?;
    Ok(Outcome::automaton(complement(&dfa, trace)?))
}

fn complement(dfa: &Dfa, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench(AutomatonPiece::changing(dfa).on(Board::shaped_like(dfa)));
    bench.step(trace, line::START, &|_| tell_start())?;
    for q in dfa.states() {
        bench.set_final(q, !dfa.is_final(q));
        bench.step_beside(trace, line::SWAP, &|scene| ask_swap(scene, dfa, q), &|_| tell_swap(dfa, q))?;
    }
    bench.finish_showing(trace, line::DONE, &ask_word, &|_| tell_result(&dfa.alphabet))
}

fn tell_start() -> Sentence {
    say!(
        "Each word has exactly one run here, so it is rejected exactly if that run ends outside the final \
         states. With two runs, or none, swapping would fail."
    )
}

fn tell_swap(dfa: &Dfa, q: State) -> Sentence {
    let state = hues::state(dfa, q);
    if dfa.is_final(q) {
        say!("The words that end in {state} were accepted, so it stops being final.", state)
    } else {
        say!("The words that end in {state} were rejected, so it becomes final.", state)
    }
}

/// For all the states at once, before the first is swapped.
fn ask_swap(scene: &mut Scene, dfa: &Dfa, q: State) {
    if q == 0 {
        let hint = say!("The complement accepts a word exactly if its one run was not accepting.");
        let finals = hues::set(dfa, dfa.states().filter(|&q| !dfa.is_final(q)));
        scene.ask(say!("Which states are final in the complement?"), finals).hint(hint);
    }
}

fn ask_word(result: &Automaton, scene: &mut Scene) {
    let hint = say!("Take a shortest path from the initial state to one that is final now.");
    views::ask_shortest_accepted(scene, result, say!("Give a shortest word of the complement."), hint);
}

fn tell_result(alphabet: &Alphabet) -> Sentence {
    if alphabet.letters().next().is_none() {
        return say!("With no letter, the only word is ε, and it now gets the other verdict.");
    }
    let letters = if alphabet.unfolded().is_wide() {
        Value::written_set(alphabet.show_whole())
    } else {
        Value::set(alphabet.letters().map(|a| alphabet.say_letter(a)))
    };
    say!("The automaton now accepts exactly the words over {letters} that it rejected.", letters)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn accepts_the_other_words() {
        for_all(nfas(), |input| {
            assert_eq!(language(&apply("complement", &input)), ab_words_where(|word| !accepts(&input, word)));
        });
    }
}
