//! Concatenation and star (Bégay §3.5.2–3.5.3), by ε-transitions. Merging states instead would let
//! a run slip back from the second part into the first.

use crate::algorithms::automata::prepare;
use crate::engine::{Enclosure, Place, Scene, Sentence, Trace, Value, cell, pseudo_code, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{AutomatonPiece, Board, Workbench};
use crate::model::{Automaton, EPSILON, Editable, Names, Result, State, Transitions};
use crate::views;

pub const CONCAT: Entry = Entry {
    name: "concat",
    title: "Concatenation",
    chapter: Chapter::Closure,
    summary: "Accept a word of one language, then a word of another",
    keywords: "concaténation produit concatenate",
    examples: &["even-a", "a-star-b"],
    run: run_concat,
    ..Entry::ON_TWO_LANGUAGES
};

pub const STAR: Entry = Entry {
    name: "star",
    title: "Star",
    chapter: Chapter::Closure,
    summary: "Accept any number of words of a language, end to end",
    keywords: "étoile de Kleene itération iteration",
    examples: &["a-star-b", "two-words"],
    run: run_star,
    ..Entry::ON_A_LANGUAGE
};

pseudo_code!(mod concat_line {
    JOIN: "put A and B side by side; only A's states are initial",
    EACH: "for each final state f of A:",
    CROSS: "    add ε from f to B's initial states; f is not final",
    DONE: "only B's states are final",
});

pseudo_code!(mod star_line {
    HUB: "add a state s, initial and final",
    OUT: "add ε from s to each old initial state, in place of its mark",
    BACK: "add ε from each old final state to s, in place of its mark",
    DONE: "each turn through s reads one word",
});

fn run_concat(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = prepare::operands(job, trace)?;
    Ok(Outcome::automaton(concat(&a, &b, trace)?))
}

fn run_star(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?;
    Ok(Outcome::automaton(star(&input, trace)?))
}

fn concat(a: &Automaton, b: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut bench =
        Workbench(AutomatonPiece::new(Editable::of(a)).on(side_by_side(a, b).unwrap_or_default()));
    let offset = set_beside(&mut bench, a, b);
    bench.step(trace, concat_line::JOIN, &|_| tell_side_by_side())?;

    let starts_of_b: Vec<State> = b.initial.iter().map(|&q| offset + q).collect();
    for last in a.finals.ones() {
        bench.set_final(last, false);
        for &first in &starts_of_b {
            bench.add(last, EPSILON, first);
        }
        let ask = |piece: &AutomatonPiece, scene: &mut Scene| {
            let question = say!("Which states get an ε-transition into B?");
            let hint = say!("A run crosses over once it has read a whole word of A.");
            ask_once(scene, piece, a.finals.ones(), last, question, hint);
        };
        bench.step_showing(trace, concat_line::CROSS, &ask, &|piece| {
            tell_crossing(piece, last, &starts_of_b)
        })?;
    }
    bench.finish_showing(trace, concat_line::DONE, &ask_word, &tell_concatenation)
}

fn star(input: &Automaton, trace: &mut Trace) -> Result<Automaton> {
    let mut bench = Workbench(AutomatonPiece::changing(input).on(behind_a_hub(input).unwrap_or_default()));
    let hub = bench.add_state("s");
    bench.set_initial(hub, true);
    bench.set_final(hub, true);
    bench.step(trace, star_line::HUB, &|piece| tell_hub(piece.say_state(hub)))?;
    for &first in &input.initial {
        bench.set_initial(first, false);
        bench.add(hub, EPSILON, first);
        let ask = |piece: &AutomatonPiece, scene: &mut Scene| {
            let question = say!("To which states will ε lead from {hub}?", hub = piece.say_state(hub));
            let hint = say!("From there a run begins one more word of the language.");
            ask_once(scene, piece, input.initial.iter().copied(), first, question, hint);
        };
        bench.step_showing(trace, star_line::OUT, &ask, &|piece| tell_way_out(piece, hub, first))?;
    }
    for last in input.finals.ones() {
        bench.set_final(last, false);
        bench.add(last, EPSILON, hub);
        let ask = |piece: &AutomatonPiece, scene: &mut Scene| {
            let question = say!("From which states will ε lead back to {hub}?", hub = piece.say_state(hub));
            let hint = say!("A run goes back once it has read a whole word of the language.");
            ask_once(scene, piece, input.finals.ones(), last, question, hint);
        };
        bench.step_showing(trace, star_line::BACK, &ask, &|piece| tell_way_back(piece, last, hub))?;
    }
    bench.finish(trace, star_line::DONE, &|result| tell_star(result.say_state(hub)))
}

/// Adds B's states, transitions and final states to a copy of A. Returns the first of those states.
pub(super) fn set_beside(piece: &mut AutomatonPiece, a: &Automaton, b: &Automaton) -> State {
    let names = Names::listed([a, b].iter().flat_map(|part| part.states().map(|q| part.name(q))).collect());
    let offset = piece.grow(Names::listed(names.distinct()));
    piece.second_from = Some(offset);
    for (p, x, q) in b.transitions() {
        piece.result.add(offset + p, x, offset + q);
    }
    for q in b.finals.ones() {
        piece.set_final(offset + q, true);
    }
    offset
}

/// A on the left and B on the right, each in its outline, if they are small.
fn side_by_side(a: &Automaton, b: &Automaton) -> Option<Board> {
    let mut places = views::layers(a)?;
    places
        .extend(views::layers(b)?.into_iter().map(|place| Place { column: a.len() + place.column, ..place }));
    Some(Board { places: Some(places), enclosures: outlines(a, b), ..Board::default() })
}

/// Round the states of A, and round those of B, which follow them.
pub(super) fn outlines(a: &Automaton, b: &Automaton) -> Vec<Enclosure> {
    let [first_group, second_group] = views::OPERAND_GROUPS;
    let mut enclosures = vec![
        Enclosure { vertices: a.states().collect(), label: cell("A").group(first_group) },
        Enclosure { vertices: (a.len()..a.len() + b.len()).collect(), label: cell("B").group(second_group) },
    ];
    enclosures.retain(|enclosure| !enclosure.vertices.is_empty());
    enclosures
}

/// The new state on the left of the input, if that is small.
fn behind_a_hub(input: &Automaton) -> Option<Board> {
    let moved = views::layers(input)?.into_iter().map(|place| Place { column: place.column + 1, ..place });
    let outline = Enclosure { vertices: input.states().collect(), label: cell("one word") };
    let enclosures = Vec::from_iter((input.len() > 0).then_some(outline));
    Some(Board { places: Some(moved.chain([Place::default()]).collect()), enclosures, ..Board::default() })
}

/// Asks for all the `states` that are dealt with in turn, if `current` is the first of them.
fn ask_once(
    scene: &mut Scene,
    piece: &AutomatonPiece,
    states: impl Iterator<Item = State>,
    current: State,
    question: Sentence,
    hint: Sentence,
) {
    let mut states = states.peekable();
    if states.peek() == Some(&current) {
        scene.ask(question, Value::set(states.map(|q| piece.say_state(q)))).hint(hint);
    }
}

fn ask_word(result: &Automaton, scene: &mut Scene) {
    let hint = say!("It is a word of A followed by a word of B, and the ε between them is no letter.");
    views::ask_shortest_accepted(scene, result, say!("Give a shortest word of the concatenation."), hint);
}

fn tell_side_by_side() -> Sentence {
    say!("The states of B are set beside those of A. A word must start in A, so no state of B is initial.")
}

fn tell_crossing(piece: &AutomatonPiece, last: State, starts_of_b: &[State]) -> Sentence {
    if starts_of_b.is_empty() {
        return say!(
            "A word of A can end in {last}, but B has no initial state to go on from, so it just stops \
             being final.",
            last = piece.say_state(last)
        );
    }
    say!(
        "A word of A can end in {last}. Rather than accept, the run goes on by ε to {starts}, and there is \
         no way back.",
        last = piece.say_state(last),
        starts = Value::joined(starts_of_b.iter().map(|&q| piece.say_state(q)), " or ")
    )
}

fn tell_concatenation(result: &Automaton) -> Sentence {
    say!(
        "An accepting run crosses from A to B once, so it reads a word of each. The automaton has {size}.",
        size = views::say_size(result.len(), result.transition_count())
    )
}

fn tell_hub(hub: Value) -> Sentence {
    say!(
        "The new state {hub} accepts ε. Making an old initial state final instead would also accept any \
         word that merely comes back to it.",
        hub
    )
}

fn tell_way_out(piece: &AutomatonPiece, hub: State, first: State) -> Sentence {
    say!(
        "From {hub}, ε leads to {first} to begin one more word.",
        hub = piece.say_state(hub),
        first = piece.say_state(first)
    )
}

fn tell_way_back(piece: &AutomatonPiece, last: State, hub: State) -> Sentence {
    say!(
        "A word can end in {last}, so ε leads back to {hub}, where the run may stop or go round again.",
        last = piece.say_state(last),
        hub = piece.say_state(hub)
    )
}

fn tell_star(hub: Value) -> Sentence {
    say!("An accepting run is any number of turns through {hub}, each reading a word of the language.", hub)
}

#[cfg(test)]
mod tests {
    use crate::engine::Content;
    use crate::testing::*;

    #[test]
    fn no_run_slips_back() {
        let loops = ["a", "b"].map(|letter| format!("initial: 0\nfinal: 0\ntransitions: [[0, {letter}, 0]]"));
        let result = automaton_from("concat", &[&loops[0], &loops[1]], &[]);
        assert!(accepts(&result, "aabb") && !accepts(&result, "ba"));
        assert_eq!(result.name(1), "0'");
        assert!(!accepts(&automaton_from("star", &["example:a-star-b"], &[]), "a"));
    }

    #[test]
    fn each_operand_has_its_outline_and_the_second_is_on_the_right() {
        let steps = pane_contents("diagram", "concat", &["example:even-a", "example:ends-with-b"], &[]);
        let Content::Diagram(diagram) = &steps[0] else { panic!("it is a diagram") };
        let columns: Vec<_> = diagram.nodes.iter().filter_map(|node| Some(node.place?.column)).collect();
        assert_eq!(columns, [0, 1, 2, 3]);
        assert_eq!(diagram.enclosures[1].vertices, [2, 3]);
    }

    #[test]
    fn a_run_is_not_sent_to_an_initial_state_that_is_missing() {
        let said =
            sentences("concat", &["example:even-a", "initial: []\nfinal: 1\ntransitions: [[0, a, 1]]"], &[]);
        assert!(said[1].contains("B has no initial state to go on from"));
    }

    fn is_sequence(input: &Automaton, word: &str) -> bool {
        word.is_empty()
            || (1..=word.len()).any(|cut| accepts(input, &word[..cut]) && is_sequence(input, &word[cut..]))
    }

    #[test]
    fn concatenates_and_iterates() {
        for_all((nfas(), nfas()), |(a, b)| {
            let splits = |word: &str| {
                (0..=word.len()).any(|cut| accepts(&a, &word[..cut]) && accepts(&b, &word[cut..]))
            };
            assert_eq!(language(&automaton_in(apply_to_two("concat", &a, &b))), ab_words_where(splits));
            assert_eq!(
                language(&apply("star", &apply("star", &a))),
                ab_words_where(|word| is_sequence(&a, word))
            );
        });
    }
}
