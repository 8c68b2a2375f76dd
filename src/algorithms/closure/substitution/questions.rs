//! What practice asks about images and inverse images.

use super::map::{Clause, is_word};
use crate::engine::{Scene, Value, say};
use crate::model::expr::ExprKind;
use crate::model::{Automaton, EPSILON, Expr, State, Symbol, Transitions};
use crate::views::hues;

/// A loop that becomes a word is asked for its new states. Any other transition is asked for the image of
/// its letter and the next, since that of one letter is on the map.
pub fn ask_image(scene: &mut Scene, input: &Automaton, map: &[Clause], (p, a, q): (State, Symbol, State)) {
    let clause_of = |a| map.iter().find(|clause| clause.letter == input.alphabet.name(a));
    let Some(clause) = clause_of(a) else { return };
    let source = hues::state(input, p);
    if p == q && is_word(&clause.regex.expr) {
        let question = say!(
            "The loop on {letter} at {source} is replaced by its image. How many new states does that take?",
            letter = input.alphabet.say_letter(a),
            source
        );
        let hint = say!("The image is read one letter at a time, with a state between each two letters.");
        let letters = clause.regex.expr.normalised().factors().len();
        return scene.ask(question, letters.saturating_sub(1)).hint(hint);
    }
    let Some((b, _)) = input.edges(q).filter(|&(b, _)| b != EPSILON).last() else { return };
    let kept = || Expr::new(ExprKind::Letter(input.alphabet.name(b).into()));
    let second = clause_of(b).map_or_else(kept, |clause| clause.regex.expr.normalised());
    let question = say!(
        "The input can read {word} from {source}. Which expression is the image of {word}?",
        word = input.alphabet.say_word(&[a, b]),
        source
    );
    let hint = say!("Replace each letter by its image, in order. A letter with no image stays.");
    let image = Expr::concat([clause.regex.expr.normalised(), second]);
    scene.ask(question, clause.regex.say(&image)).hint(hint);
}

pub fn ask_targets(scene: &mut Scene, input: &Automaton, p: State, clause: &Clause, targets: &[State]) {
    let source = hues::state(input, p);
    let question = say!(
        "{letter} stands for {image}. To which states will {letter} lead from {source}?",
        letter = Value::letter(&clause.letter),
        image = clause.say_image(),
        source
    );
    let hint =
        say!("In the input, read each word of the image from {source}, and see where it ends.", source);
    scene.ask(question, hues::set(input, targets.iter().copied())).hint(hint);
}
