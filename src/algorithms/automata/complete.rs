//! Completion with a sink (Bégay §3.3.1), in time linear in the full table.

use super::board;
use crate::engine::{Notes, Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{AutomatonPiece, Workbench};
use crate::model::{Automaton, Result, State, Symbol, Transitions};
use crate::views::hues;

pub const ENTRY: Entry = Entry {
    name: "complete",
    title: "Completion",
    summary: "Send every missing transition to a sink",
    keywords: "complétion compléter puits poubelle sink trap",
    examples: &["two-words", "contains-aba"],
    run,
    ..Entry::ON_A_LANGUAGE
};

/// What a transition takes while it is being edited.
const TRANSITION_BYTES: usize = 32;

pseudo_code!(mod line {
    SINK: "add a sink: not final, with a loop on each letter",
    EACH: "for each state q and letter x with no transition:",
    ADD: "    add q ─x→ sink",
    DONE: "the language is unchanged",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?.folded();
    Ok(Outcome::automaton(complete(&input, trace)?))
}

/// With a transition from every state on every letter.
pub fn complete(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let cells = input.len() * input.alphabet.unfolded().len();
    trace.limits().check_bytes(TRANSITION_BYTES * cells, "the full table")?;
    let mut bench = Workbench(AutomatonPiece::changing(input));
    if input.is_complete() {
        return bench.finish(trace, line::DONE, &|_| tell_already_complete());
    }
    bench.board = board::with_sink(input);
    let sink = bench.add_state("∅");
    bench.sink = Some(sink);
    for a in input.alphabet.letters() {
        bench.add(sink, a, sink);
    }
    bench.step(trace, line::SINK, &|piece| tell_sink(piece.say_state(sink)))?;
    for q in input.states() {
        for a in missing(input, q) {
            bench.add(q, a, sink);
        }
        if bench.has_news() {
            bench.current = Some(q);
            let ask = |scene: &mut Scene| ask_missing(scene, input, q);
            bench
                .step_beside(trace, line::ADD, &ask, &|piece| tell_filled(input, q, piece.say_state(sink)))?;
        }
    }
    bench.finish_beside(trace, line::DONE, &|scene| scene.summarise(Notes::no_panes), &|result| {
        tell_result(input, result.say_state(sink))
    })
}

fn missing(input: &Automaton, q: State) -> impl Iterator<Item = Symbol> {
    input.alphabet.letters().filter(move |&a| input.targets(q, a).len() == 0)
}

fn ask_missing(scene: &mut Scene, input: &Automaton, q: State) {
    let state = hues::state(input, q);
    let hint = say!("In a complete automaton, every state has a transition on every letter of the alphabet.");
    // A set of classes has too many spellings to be judged, so its size is asked for.
    if input.alphabet.classes().is_some() {
        let letters = input.alphabet.unfolded().len();
        let question =
            say!("On how many of the {letters} letters will {state} lead to the sink?", letters, state);
        let count: usize = missing(input, q).map(|a| input.alphabet.weight(a)).sum();
        scene.ask(question, count).hint(hint);
        return;
    }
    let question = say!("On which letters will {state} lead to the sink?", state);
    scene.ask(question, Value::set(missing(input, q).map(|a| input.alphabet.say_letter(a)))).hint(hint);
}

fn tell_already_complete() -> Sentence {
    say!("Every state has a transition on every letter: the automaton is complete as it is.")
}

fn tell_sink(sink: Value) -> Sentence {
    say!(
        "Some cells of the table are empty. They will lead to a new state {sink}, which no word leaves and \
         none is accepted from.",
        sink
    )
}

fn tell_filled(input: &Automaton, q: State, sink: Value) -> Sentence {
    let letters = Value::list(missing(input, q).map(|a| input.alphabet.say_letter(a)));
    say!(
        "{state} had no transition on {letters}: a run would stop there. Now it goes on to {sink}, and \
         still rejects.",
        state = hues::state(input, q),
        letters,
        sink
    )
}

fn tell_result(input: &Automaton, sink: Value) -> Sentence {
    say!(
        "The sink {sink} takes the {gaps} missing {gaps:transition|transitions}, so no run stops before the \
         end of its word.",
        sink,
        gaps = input.gaps().map(|(_, a)| input.alphabet.weight(a)).sum::<usize>()
    )
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_sink_takes_no_name_of_the_users() {
        let result = automaton_from(
            "complete",
            &["initial: ∅\nfinal: ∅\nalphabet: ab\ntransitions: [[∅, a, ∅]]"],
            &[],
        );
        assert_eq!(format!("{result:?}"), "\n→* ∅: a→∅ b→∅'\n   ∅': a→∅' b→∅'");
    }

    #[test]
    fn a_wide_alphabet_has_its_questions_too() {
        let asked = format!("{:?}", questions("complete", &["[a-z][a-z0-9]*"], &[]));
        assert!(asked.contains("On how many of the"), "{asked}");
    }

    #[test]
    fn fills_the_table_and_keeps_the_language() {
        for_all(nfas(), |input| {
            let result = apply("complete", &input);
            assert!(result.is_complete());
            assert_eq!(language(&result), language(&input));
        });
    }

    #[test]
    fn with_no_initial_state_no_word_is_promised_a_run() {
        let said = sentences("complete", &["initial: []\nfinal: q\ntransitions: [[p, a, q]]"], &[]);
        assert!(said[2].contains("no run stops before the end"), "{said:?}");
    }
}
