//! A question that many algorithms on grammars ask.

use crate::engine::{Scene, Sentence, Value, say};
use crate::model::{Grammar, prose};

/// More than can be typed.
const MOST_RIGHT_SIDES: usize = 20;

/// Asks for the right sides of `rules`, as a set or with bars between them.
pub fn ask_right_sides(
    scene: &mut Scene,
    question: Sentence,
    grammar: &Grammar,
    rules: impl IntoIterator<Item = usize>,
    hint: Sentence,
) {
    let rules = rules.into_iter().take(MOST_RIGHT_SIDES);
    let sides: Vec<Value> = rules.map(|rule| grammar.say_form(&grammar.rules[rule].right)).collect();
    let with_bars = (sides.len() > 1).then(|| prose::joined(&sides, " | "));
    scene.ask(question.then(say!("Answer with a set.")), Value::set(sides)).or(with_bars).hint(hint);
}
