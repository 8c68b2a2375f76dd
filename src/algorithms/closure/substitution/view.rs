//! The map, and what becomes of each transition.

use super::Clause;
use crate::engine::{Heading, Rank, Role, Scene, Sentence, Value, cell, pseudo_code, say};
use crate::model::{Automaton, State, Symbol, Transitions};
use crate::views;
use crate::views::hues;

const MAP: Heading = Heading::new("map", "Map");

pseudo_code!(pub mod image_line {
    EACH: "for each transition p ─x→ q:",
    JOIN: "    join p to q by an automaton for x's image",
    DONE: "a letter with no image stays itself",
});

pseudo_code!(pub mod preimage_line {
    EACH: "for each state p and each letter x of the map:",
    ADD: "    add p ─x→ q if x's image can lead from p to q",
    DONE: "the states and their marks stay",
});

impl Clause {
    pub(super) fn say_image(&self) -> Value {
        self.regex.say(&self.regex.expr)
    }
}

pub(super) fn draw_map(scene: &mut Scene, map: &[Clause], letter: &str) {
    let current = map.iter().position(|clause| clause.letter == letter);
    scene
        .list(MAP, map.len(), current.unwrap_or(0), |index| {
            let clause = &map[index];
            let role = Role::Current.when(current == Some(index));
            vec![cell(clause.say_image()).right_of(&clause.letter, " → ").role(role)]
        })
        .rank(Rank::Main);
}

pub(super) fn tell_kept(input: &Automaton, p: State, a: Symbol, q: State) -> Sentence {
    say!(
        "{letter} has no image of its own, so {source} ─{letter}→ {target} stays.",
        letter = input.alphabet.say_letter(a),
        source = hues::state(input, p),
        target = hues::state(input, q)
    )
}

pub(super) fn tell_replaced(
    input: &Automaton,
    p: State,
    clause: &Clause,
    q: State,
    added: usize,
) -> Sentence {
    let source = hues::state(input, p);
    let target = hues::state(input, q);
    let letter = Value::letter(&clause.letter);
    let image = clause.say_image();
    if clause.regex.expr.is_empty() {
        say!(
            "{letter} stands for no word at all, so its transition from {source} to {target} is lost.",
            letter,
            source,
            target
        )
    } else if p == q && clause.regex.expr.is_epsilon() {
        say!("{letter} is erased, so its loop on {source} would read nothing and go nowhere.", letter, source)
    } else if added == 0 {
        say!(
            "Where a word went from {source} to {target} by {letter}, its image goes by {image}.",
            source,
            target,
            letter,
            image
        )
    } else {
        say!(
            "Where a word went from {source} to {target} by {letter}, its image goes by {image}, through \
             {added} new {added:state|states}.",
            source,
            target,
            letter,
            image,
            added
        )
    }
}

pub(super) fn tell_image(result: &Automaton) -> Sentence {
    let size = views::say_size(result.len(), result.transition_count());
    say!("Each accepting run is an old one with its letters replaced. The image has {size}.", size)
}

pub(super) fn tell_read(input: &Automaton, p: State, clause: &Clause, targets: &[State]) -> Sentence {
    let source = hues::state(input, p);
    let letter = Value::letter(&clause.letter);
    let image = clause.say_image();
    if targets.is_empty() {
        say!(
            "{letter} stands for {image}, which cannot be read from {source}: there is no transition.",
            letter,
            image,
            source
        )
    } else {
        say!(
            "{letter} stands for {image}, which leads from {source} to {targets}: so does {letter} now.",
            letter,
            image,
            source,
            targets = hues::states(input, targets.iter().copied())
        )
    }
}

pub(super) fn tell_preimage() -> Sentence {
    say!("A word now has the runs that its images had, so it is accepted exactly if one of them was.")
}
