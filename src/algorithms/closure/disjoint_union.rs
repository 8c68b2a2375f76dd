//! Union by setting two automata side by side (Bégay §3.5.1), in linear time. The sizes add up, where the
//! product's multiply; the price is a result with the initial states of both.

use super::rational::{outlines, set_beside};
use crate::algorithms::automata::prepare;
use crate::engine::{Line, Place, Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{AutomatonPiece, Board, Workbench};
use crate::model::{Automaton, Editable, Result, State, Transitions};
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "disjoint-union",
    title: "Union, side by side",
    chapter: Chapter::Closure,
    summary: "Accept the words of either automaton, by keeping both as they are",
    keywords: "union disjointe réunion somme côte à côte juxtaposition plusieurs états initiaux sum",
    examples: &["contains-aba", "even-a", "a-star-b"],
    run,
    least_exercise_steps: 4,
    ..Entry::ON_TWO_LANGUAGES
};

pseudo_code!(mod line {
    JOIN: "keep the states and transitions of A and B, apart",
    INITIAL: "I ← the initial states of both",
    FINAL: "F ← the final states of both",
    DONE: "a run stays on the side where it starts",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = prepare::operands(job, trace)?;
    Ok(Outcome::automaton(disjoint_union(&a, &b, trace)?))
}

fn disjoint_union(a: &Automaton, b: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut bench =
        Workbench(AutomatonPiece::new(Editable::of(a)).on(one_over_the_other(a, b).unwrap_or_default()));
    let offset = set_beside(&mut bench, a, b);
    for &q in &b.initial {
        bench.set_initial(offset + q, true);
    }
    bench.step(trace, line::JOIN, &|piece| tell_joined(piece, b, offset))?;

    bench.used = bench.result.initial.ones().collect();
    step_on_marks(&mut bench, line::INITIAL, ask_initial, tell_initial, trace)?;
    bench.used = bench.result.finals.ones().collect();
    step_on_marks(&mut bench, line::FINAL, ask_final, tell_final, trace)?;
    bench.finish_showing(trace, line::DONE, &ask_words, &|result| tell_result(result, a, b))
}

/// A step about the states that are lit.
fn step_on_marks(
    bench: &mut Workbench<AutomatonPiece>,
    line: Line,
    ask: fn(&mut Scene, Value),
    tell: fn(Value) -> Sentence,
    trace: &mut Trace,
) -> Result<()> {
    let lit = |piece: &AutomatonPiece| Value::set(piece.used.iter().map(|&q| piece.say_state(q)));
    bench.step_showing(trace, line, &|piece, scene| ask(scene, lit(piece)), &|piece| tell(lit(piece)))
}

/// Both start at the left edge, where the arrows of their initial states have room.
fn one_over_the_other(a: &Automaton, b: &Automaton) -> Option<Board> {
    let mut places = views::layers(a)?;
    let height = places.iter().map(|place| place.row + 1).max().unwrap_or(0);
    places.extend(views::layers(b)?.into_iter().map(|place| Place { row: height + place.row, ..place }));
    Some(Board { places: Some(places), enclosures: outlines(a, b), ..Board::default() })
}

fn tell_joined(piece: &AutomatonPiece, b: &Automaton, offset: State) -> Sentence {
    let joined = say!("A and B are read as one automaton, with no transition from one to the other.");
    let Some(q) = b.states().find(|&q| piece.result.name(offset + q) != b.name(q)) else { return joined };
    joined.then(say!(
        "Their states must differ, so a name that both have is primed in B, as {name} is.",
        name = piece.say_state(offset + q)
    ))
}

fn tell_initial(states: Value) -> Sentence {
    say!("The initial states are those of both, {states}. By where it starts, a run chooses A or B.", states)
}

fn tell_final(states: Value) -> Sentence {
    say!("The final states are those of both, {states}: it is enough that one side accepts.", states)
}

fn tell_result(result: &Automaton, a: &Automaton, b: &Automaton) -> Sentence {
    say!(
        "An accepting run is one of A or one of B, so the language is the union. It takes {first} + \
         {second} = {states} {states:state|states}, and no pair of states as the product does.",
        first = a.len(),
        second = b.len(),
        states = result.len()
    )
}

fn ask_initial(scene: &mut Scene, states: Value) {
    let hint = say!("A word of either language needs a run, and no transition leads from side to side.");
    scene.ask(say!("Which states of the union are initial?"), states).hint(hint);
}

fn ask_final(scene: &mut Scene, states: Value) {
    let hint = say!("A run that would accept in its own automaton must still accept.");
    scene.ask(say!("Which states of the union are final?"), states).hint(hint);
}

fn ask_words(result: &Automaton, scene: &mut Scene) {
    let hint = say!("Try both sides, and keep whichever reaches a final state sooner.");
    views::ask_shortest_accepted(scene, result, say!("Give a shortest word of the union."), hint);
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn clashing_names_are_primed_and_both_starts_stay() {
        let result = automaton_from("disjoint-union", &["example:contains-aba", "example:contains-bb"], &[]);
        assert_eq!(result.len(), 7);
        assert_eq!(result.show_set(result.initial.iter().copied()), "{0,0'}");
    }

    #[test]
    fn the_alphabets_are_united() {
        let result = automaton_from("disjoint-union", &["a*", "cb"], &[]);
        assert!(accepts(&result, "aa") && accepts(&result, "cb") && !accepts(&result, "acb"));
    }

    #[test]
    fn accepts_what_either_does_and_adds_nothing() {
        for_all((nfas(), nfas()), |(a, b)| {
            let result = automaton_in(apply_to_two("disjoint-union", &a, &b));
            assert_eq!(language(&result), ab_words_where(|word| accepts(&a, word) || accepts(&b, word)));
            assert_eq!(result.len(), a.len() + b.len());
            assert_eq!(result.transition_count(), a.transition_count() + b.transition_count());
        });
    }
}
