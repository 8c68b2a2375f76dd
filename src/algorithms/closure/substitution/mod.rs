//! Images and inverse images under a morphism or a rational substitution (Bertrand; Carton §1.8.2).
//! A morphism is the substitution that gives each letter a single word, so one construction does both.

mod board;
mod map;
mod questions;
#[cfg(test)]
mod tests;
mod view;

use self::board::Plan;
use self::map::{Clause, ImageKind};
use self::view::{image_line, preimage_line};
use super::product::{Operation, SIDES, product};
use crate::algorithms::automata::prepare;
use crate::engine::{Scene, Trace};
use crate::job::{Chapter, Entry, Job, Opt, Outcome};
use crate::loops::{AutomatonPiece, Board, Workbench};
use crate::model::{Alphabet, Automaton, EPSILON, Names, Result, State, Transitions, sorted_set};

const BASE: Entry = Entry { chapter: Chapter::Closure, examples: &["doubling"], ..Entry::ON_A_LANGUAGE };

const MAP: Opt<String> = Opt::text("map", "A word for each letter, as in 'a=ab, b=ε'");
const MAP_TO_LANGUAGES: Opt<String> = MAP.help("An expression for each letter, as in 'a=ab*, b=a+ε'");

pub const MORPHISM: Entry = Entry {
    name: "morphism",
    title: "Image by a morphism",
    summary: "Replace each letter by a word",
    keywords: "morphisme image homomorphism",
    options: &[MAP.spec],
    run: |job, trace| run_image(job, ImageKind::Word, trace),
    ..BASE
};

pub const INVERSE_MORPHISM: Entry = Entry {
    name: "inverse-morphism",
    title: "Inverse image by a morphism",
    summary: "Accept the words whose image is in a language",
    keywords: "morphisme inverse image réciproque preimage homomorphism",
    options: &[MAP.spec],
    run: |job, trace| run_preimage(job, ImageKind::Word, trace),
    ..BASE
};

pub const SUBSTITUTION: Entry = Entry {
    name: "substitution",
    title: "Image by a substitution",
    summary: "Replace each letter by any word of a regular language",
    keywords: "substitution rationnelle image",
    options: &[MAP_TO_LANGUAGES.spec],
    examples: &["ends-with-b"],
    run: |job, trace| run_image(job, ImageKind::Language, trace),
    ..BASE
};

pub const INVERSE_SUBSTITUTION: Entry = Entry {
    name: "inverse-substitution",
    title: "Inverse image by a substitution",
    summary: "Accept the words with some image in a language",
    keywords: "substitution rationnelle inverse image réciproque preimage",
    options: &[MAP_TO_LANGUAGES.spec],
    examples: &["ends-with-b"],
    run: |job, trace| run_preimage(job, ImageKind::Language, trace),
    ..BASE
};

fn run_image(job: &Job, kind: ImageKind, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?;
    let typed = map::typed_images(job)?;
    // The result has only the letters that the images use, but those may be long symbols of the input.
    let all_text: String = typed.iter().map(|image| image.text.as_str()).collect();
    let map = map::read(job, &typed, kind, &input.alphabet.long_symbols_in(&all_text), trace)?;
    if let Some(stray) = map.iter().find(|clause| input.alphabet.find(&clause.letter).is_none()) {
        trace.warn(format!("the input has no letter `{}`, so its image is not used", stray.letter));
    }
    Ok(Outcome::automaton(image(&input, map, trace)?))
}

fn run_preimage(job: &Job, kind: ImageKind, trace: &mut Trace) -> Result<Outcome> {
    let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    let map = map::read(job, &map::typed_images(job)?, kind, &input.alphabet, trace)?;
    Ok(Outcome::automaton(preimage(&input, &map, trace)?))
}

fn image(input: &Automaton, mut map: Vec<Clause>, trace: &mut Trace) -> Result<Automaton> {
    let alphabet = image_alphabet(input, &map);
    for clause in &mut map {
        clause.automaton = clause.automaton.widened(&alphabet);
    }
    let mut bench = Workbench(AutomatonPiece::rebuilding(input, &alphabet).on(Board::default()));
    let names = input.names.numbered_after();
    let plan = Plan::of(input, &map);
    let board = |fresh| plan.as_ref().map_or_else(Board::default, |plan| plan.board(fresh));
    for (p, a, q) in input.transitions() {
        let letter = input.alphabet.name(a);
        let draw = |scene: &mut Scene| {
            view::draw_map(scene, &map, letter);
            questions::ask_image(scene, input, &map, (p, a, q));
        };
        let known = bench.result.len();
        let reading = |added| Some(Board { read: Some((p, a, q)), ..board(known..known + added) });
        if let Some(clause) = map.iter().find(|clause| clause.letter == letter) {
            let added = splice(&mut bench, p, &clause.automaton, q, &names);
            bench.board = reading(added);
            bench.step_beside(trace, image_line::JOIN, &draw, &|_| {
                view::tell_replaced(input, p, clause, q, added)
            })?;
        } else {
            bench.add(p, alphabet.find(letter).unwrap_or(EPSILON), q);
            bench.board = reading(0);
            bench.step_beside(trace, image_line::JOIN, &draw, &|_| view::tell_kept(input, p, a, q))?;
        }
    }
    let all = bench.result.len();
    bench.board = Some(board(all..all));
    bench.finish(trace, image_line::DONE, &view::tell_image)
}

/// The letters of the images, and those of the input that have no image.
fn image_alphabet(input: &Automaton, map: &[Clause]) -> Alphabet {
    let has_no_image = |name: &&String| map.iter().all(|clause| clause.letter != **name);
    let kept = Alphabet::new(input.alphabet.names().iter().filter(has_no_image));
    map.first().map_or(kept.clone(), |clause| clause.regex.alphabet.union(&kept))
}

/// An initial state that nothing re-enters.
fn is_start(image: &Automaton, q: State) -> bool {
    image.is_initial(q) && image.transitions().all(|(.., target)| target != q)
}

/// A final state that nothing leaves.
fn is_end(image: &Automaton, q: State) -> bool {
    image.is_final(q) && image.edges(q).next().is_none()
}

/// Joins `from` to `to` by a copy of `image`, and returns how many states that adds. Its start is `from`
/// itself and its end is `to` itself, so a word becomes a plain path.
fn splice(
    piece: &mut AutomatonPiece,
    from: State,
    image: &Automaton,
    to: State,
    names: &dyn Fn(usize) -> Names,
) -> usize {
    let known = piece.result.len();
    let mut added = 0;
    let mut copies = Vec::new();
    for q in image.states() {
        if is_start(image, q) {
            copies.push(from);
        } else if is_end(image, q) {
            copies.push(to);
        } else {
            copies.push(known + added);
            added += 1;
        }
    }
    piece.grow(names(known + added));
    for &q in image.initial.iter().filter(|&&q| !is_start(image, q)) {
        piece.add(from, EPSILON, copies[q]);
    }
    for (p, a, q) in image.transitions() {
        piece.add(copies[p], a, copies[q]);
    }
    for q in image.finals.ones().filter(|&q| copies[q] != to) {
        piece.add(copies[q], EPSILON, to);
    }
    added
}

fn preimage(input: &Automaton, map: &[Clause], trace: &mut Trace) -> Result<Automaton> {
    let alphabet = Alphabet::new(map.iter().map(|clause| &clause.letter));
    let mut reader = map.first().map_or(input.clone(), |clause| input.widened(&clause.regex.alphabet));
    let mut bench = Workbench(AutomatonPiece::rebuilding(input, &alphabet).on(Board::shaped_like(input)));
    for p in input.states() {
        trace.round();
        reader.initial = vec![p];
        bench.current = Some(p);
        for clause in map {
            let targets = reached_by(&reader, &clause.automaton, trace)?;
            for &q in &targets {
                bench.add(p, alphabet.find(&clause.letter).unwrap_or(0), q);
            }
            bench.used.clone_from(&targets);
            let draw = |scene: &mut Scene| {
                view::draw_map(scene, map, &clause.letter);
                questions::ask_targets(scene, input, p, clause, &targets);
            };
            bench.step_beside(trace, preimage_line::ADD, &draw, &|_| {
                view::tell_read(input, p, clause, &targets)
            })?;
        }
    }
    bench.finish(trace, preimage_line::DONE, &|_| view::tell_preimage())
}

/// The states of `reader` that some word of `image` leads to.
fn reached_by(reader: &Automaton, image: &Automaton, trace: &mut Trace) -> Result<Vec<State>> {
    let (_, pairs) =
        trace.quietly(|trace| product([reader, image], SIDES, Operation::Intersection, trace))?;
    let at_word_ends = pairs.iter().filter(|[_, end]| end.is_some_and(|end| image.is_final(end)));
    Ok(sorted_set(at_word_ends.filter_map(|&[q, _]| q)))
}
