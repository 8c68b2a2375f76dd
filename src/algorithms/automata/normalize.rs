//! Normalisation (Carton 1.62), in linear time: one initial state that nothing enters, and one final
//! state that nothing leaves. Carton's version drops ε; one ε-transition keeps it, unless that is asked for.

use super::board;
use crate::algorithms::automata::prepare;
use crate::engine::{Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Opt, Outcome, RandomInput};
use crate::loops::{AutomatonPiece, Workbench};
use crate::model::{Automaton, EPSILON, Result, State, Transitions};
use crate::views::hues;

const DROP_EPSILON: Opt<bool> =
    Opt::flag("drop-epsilon", "Lose the empty word, as Carton does, and so need no ε-transition");

pub const ENTRY: Entry = Entry {
    name: "normalize",
    random_input: RandomInput::Nfa,
    aliases: &["normalise"],
    title: "Normalisation",
    summary: "Get one way in and one way out, neither on a cycle",
    keywords: "automate normalisé normaliser standard",
    options: &[DROP_EPSILON.spec],
    examples: &["even-a", "two-words"],
    run,
    ..Entry::ON_A_LANGUAGE
};

pseudo_code!(mod line {
    START: "add a state i that starts as the initial states do",
    END: "add a state f, reached as the final states are",
    EMPTY_WORD: "if ε was accepted and is kept, add i ─ε→ f",
    DONE: "only i is initial, and only f is final",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    Ok(Outcome::automaton(normalize(&input, job.get(DROP_EPSILON), trace)?))
}

fn normalize(input: &Automaton, drops_epsilon: bool, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench(AutomatonPiece::changing(input));
    bench.board = board::between_new_ends(input);
    let first_moves = || input.initial.iter().flat_map(|&q| input.edges(q));

    let start = bench.add_state("i");
    for (a, q) in first_moves() {
        bench.add(start, a, q);
    }
    for &q in &input.initial {
        bench.set_initial(q, false);
    }
    bench.set_initial(start, true);
    bench.step(trace, line::START, &|piece| tell_start(input, piece.say_state(start)))?;

    let end = bench.add_state("f");
    for (p, a, q) in input.transitions().chain(first_moves().map(|(a, q)| (start, a, q))) {
        if input.is_final(q) {
            bench.add(p, a, end);
        }
    }
    for q in input.finals.ones() {
        bench.set_final(q, false);
    }
    bench.set_final(end, true);
    let ask = |piece: &AutomatonPiece, scene: &mut Scene| ask_end(scene, piece, end);
    bench.step_showing(trace, line::END, &ask, &|piece| tell_end(input, piece.say_state(end)))?;

    if let Some(&both) = input.initial.iter().find(|&&q| input.is_final(q)) {
        if drops_epsilon {
            return bench.finish(trace, line::DONE, &|_| tell_lost_word(hues::state(input, both)));
        }
        bench.add(start, EPSILON, end);
        bench.step_beside(trace, line::EMPTY_WORD, &ask_lost_word, &|_| {
            tell_empty_word(hues::state(input, both))
        })?;
    }
    bench.finish(trace, line::DONE, &|result| tell_result(result.say_state(start), result.say_state(end)))
}

fn ask_end(scene: &mut Scene, piece: &AutomatonPiece, end: State) {
    let question =
        say!("Which states get a transition into the new final state {end}?", end = piece.say_state(end));
    let hint = say!("It is entered wherever an old final state is, from the new initial state too.");
    let sources = (0..end).filter(|&p| piece.result.edges(p).any(|(_, q)| q == end));
    scene.ask(question, Value::set(sources.map(|p| piece.say_state(p)))).hint(hint);
}

fn ask_lost_word(scene: &mut Scene) {
    let hint = say!("Each transition into the new final state is a copy that reads a word's last letter.");
    scene.ask(say!("Which word of the language is no longer accepted?"), Value::word("ε")).hint(hint);
}

fn tell_start(input: &Automaton, start: Value) -> Sentence {
    if input.initial.is_empty() {
        return say!(
            "No state was initial, so the new initial state {start} has no transition to copy.",
            start
        );
    }
    if input.initial.iter().all(|&q| input.edges(q).next().is_none()) {
        return say!(
            "No transition leaves an initial state, so {start} takes over as initial with none to copy.",
            start
        );
    }
    say!(
        "{start} gets a copy of each transition that leaves {initial}, and takes over as initial. Nothing \
         enters it, so a run is there only at its start.",
        start,
        initial = hues::states(input, input.initial.iter().copied())
    )
}

fn tell_end(input: &Automaton, end: Value) -> Sentence {
    if input.finals.is_clear() {
        return say!("No state was final, so the new final state {end} has no transition to copy.", end);
    }
    if !input.transitions().any(|(_, _, q)| input.is_final(q)) {
        return say!(
            "No transition enters a final state, so {end} takes over as final with none to copy.",
            end
        );
    }
    say!(
        "{end} gets a copy of each transition that enters {finals}, and takes over as final: a run goes \
         there with its last letter.",
        end,
        finals = hues::states(input, input.finals.ones())
    )
}

fn tell_empty_word(state: Value) -> Sentence {
    say!(
        "{state} was both initial and final, so ε was accepted. It has no last letter to copy, and needs a \
         transition of its own.",
        state
    )
}

fn tell_lost_word(state: Value) -> Sentence {
    say!(
        "The language is the same but for ε, which {state} accepted as both initial and final: it has no \
         last letter to copy.",
        state
    )
}

fn tell_result(start: Value, end: Value) -> Sentence {
    say!(
        "The language is the same, and every accepting run goes from {start} to {end} without meeting \
         either on the way.",
        start,
        end
    )
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn new_states_take_no_name_of_the_users_and_epsilon_is_kept() {
        let result =
            automaton_from("normalize", &["initial: i\nfinal: [i, f]\ntransitions: [[i, a, f]]"], &[]);
        assert_eq!(
            (result.name(2), result.name(3), language(&result)),
            ("i'".into(), "f'".into(), vec!["".into(), "a".into()])
        );
    }

    #[test]
    fn has_one_way_in_and_one_way_out() {
        for_all(nfas(), |input| {
            let result = apply("normalize", &input);
            assert_eq!((result.initial.len(), result.finals.count_ones(..)), (1, 1));
            assert!(result.transitions().all(|(p, _, q)| !result.is_final(p) && !result.is_initial(q)));
            assert_eq!(language(&result), language(&input));
        });
    }

    #[test]
    fn cartons_version_loses_only_the_empty_word() {
        for_all(nfas(), |input| {
            let mut expected = language(&input);
            expected.retain(|word| !word.is_empty());
            let outcome =
                outcome_of("normalize", vec![Object::Automaton(input)], &[("drop-epsilon", "true")]);
            let result = automaton_in(outcome);
            assert!(!result.has_epsilon());
            assert_eq!(language(&result), expected);
        });
    }

    #[test]
    fn with_no_initial_state_nothing_is_copied_for_it() {
        let said = sentences("normalize", &["initial: []\nfinal: q\ntransitions: [[p, a, q]]"], &[]);
        assert!(said[0].contains("No state was initial"), "{said:?}");
    }

    #[test]
    fn with_no_final_state_nothing_is_copied_for_it() {
        let said = sentences("normalize", &["initial: p\nfinal: []\ntransitions: [[p, a, p]]"], &[]);
        assert!(said[1].contains("No state was final"), "{said:?}");
    }

    #[test]
    fn with_no_transition_none_is_said_to_be_copied() {
        let said = sentences("normalize", &["initial: p\nfinal: p\ntransitions: {p: {}}"], &[]);
        assert!(said[..2].iter().all(|step| step.ends_with("with none to copy.")), "{said:?}");
    }
}
