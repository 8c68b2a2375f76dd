//! What each step says, and what practice asks of it.

use super::{Event, Pumped, Pumping, Repeat};
use crate::algorithms::pumping::factors::{PUMPED, UVWXY, formula};
use crate::engine::{Scene, Sentence, Value, say};
use crate::model::prose;

impl Pumping<'_> {
    /// The variable that repeats has the hue of v and x, once it is known.
    fn say_variable_at(&self, place: usize) -> Value {
        let variable = self.variable_at(place);
        let is_repeated = self.repeat.is_some_and(|repeat| repeat.variable == variable);
        Value::name(self.grammar.variable(variable)).group(is_repeated.then_some(PUMPED))
    }

    fn say_yield(&self, place: usize) -> Value {
        self.grammar.alphabet.say_word(&self.word[self.shape.extents[self.branch[place]].letters.clone()])
    }

    fn say_parts(&self, repeat: Repeat) -> [Value; 5] {
        let pieces: Vec<_> = repeat.in_word.pieces().collect();
        std::array::from_fn(|at| {
            self.grammar
                .alphabet
                .say_word(&self.word[pieces[at].indexes.clone()])
                .group(pieces[at].part.group)
        })
    }

    pub(super) fn tell_start(&self) -> Sentence {
        let word = self.grammar.alphabet.say_word(&self.word);
        let variables = self.grammar.variables().len();
        let widest = self.grammar.rules.iter().map(|rule| rule.right.len()).max().unwrap_or(0).max(1);
        say!(
            "This is a smallest parse tree of {word}. With {variables} {variables:variable|variables} and \
             at most {widest} {widest:child|children} to a node, a tree where no variable lies under itself \
             has at most {most} {widest:letter|letters}.",
            word,
            variables,
            widest,
            most = Value::formula(format!("{widest}{}", prose::superscript(variables)))
        )
    }

    pub(super) fn tell_branch(&self) -> Sentence {
        let height = self.shape.height();
        let variables = self.grammar.variables().len();
        if self.branch.len() < height {
            say!("No variable repeats on the first of the longest branches, so take this shorter one.")
        } else if height > variables {
            say!(
                "A longest branch has {height} variables on it, and the grammar has only {variables}: one \
                 must come twice.",
                height,
                variables
            )
        } else {
            say!(
                "A longest branch has {height} {height:variable|variables} on it, and the grammar has \
                 {variables}: none has to come twice, though one may.",
                height,
                variables
            )
        }
    }

    pub(super) fn tell_climb(&self, place: usize) -> Sentence {
        let variable = self.say_variable_at(place);
        let factor = self.say_yield(place);
        match self.repeat {
            Some(repeat) => say!(
                "Here is {variable} again: it derives {factor}, and the {variable} under it derives \
                 {inner}. Stopping at the first repeat keeps this subtree low, and so its word short.",
                variable,
                factor,
                inner = self.say_yield(repeat.lower)
            ),
            None if place == 0 => {
                say!("The climb starts at {variable}, which derives {factor}.", variable, factor)
            }
            None => say!(
                "Next up is {variable}, which derives {factor}. The climb has not met it before.",
                variable,
                factor
            ),
        }
    }

    pub(super) fn tell_split(&self, repeat: Repeat) -> Sentence {
        let [u, v, w, x, y] = self.say_parts(repeat);
        say!(
            "So u = {u}, v = {v}, w = {w}, x = {x} and y = {y}. If v and x were both empty, the lower \
             {variable} could replace the upper, and the tree would not be a smallest one.",
            u,
            v,
            w,
            x,
            y,
            variable = self.say_variable_at(repeat.upper)
        )
    }

    pub(super) fn tell_pumped(&self, repeat: Repeat, pumped: &Pumped) -> Sentence {
        let variable = self.say_variable_at(repeat.upper);
        let word = self.grammar.alphabet.say_word(&pumped.word);
        let formula = Value::formula(formula(UVWXY, Some(pumped.exponent)));
        match pumped.exponent {
            0 => say!(
                "With i = 0, the lower {variable} takes the place of the upper. It is still a parse tree, \
                 so {formula} = {word} is in the language.",
                variable,
                formula,
                word
            ),
            1 => say!("With i = 1, the tree is the first one, and {formula} = {word}.", formula, word),
            i => say!(
                "With i = {i}, {i} copies of the piece from {variable} to {variable} are stacked. It is \
                 still a parse tree, so {formula} = {word} is in the language.",
                i,
                variable,
                formula,
                word
            ),
        }
    }

    pub(super) fn tell_no_repeat(&self) -> Sentence {
        say!(
            "No variable lies under itself, on this branch or any other, so this tree has nothing to pump: \
             {word} is too short.",
            word = self.grammar.alphabet.say_word(&self.word)
        )
    }

    pub(super) fn ask(&self, event: Event, scene: &mut Scene) {
        match (event, self.repeat, &self.pumped) {
            (Event::Branch, ..) if self.branch.len() == self.shape.height() => scene
                .ask(say!("How many nodes with a variable has a longest branch?"), self.branch.len())
                .hint(say!(
                    "Go from the root down to a lowest leaf. The root counts, and the leaf does not."
                )),
            (Event::Climb(place), None, _) if place > 0 => scene
                .ask(
                    say!(
                        "The climb goes up to {variable}. Which factor of the word does that node derive?",
                        variable = self.say_variable_at(place)
                    ),
                    self.say_yield(place),
                )
                .hint(say!("Read the leaves under that node, from left to right.")),
            (Event::Split, Some(repeat), _) => self.ask_pumped_part(repeat, scene),
            (Event::Drop | Event::Done, _, Some(pumped)) if pumped.exponent != 1 => {
                let formula = Value::formula(formula(UVWXY, Some(pumped.exponent)));
                scene
                    .ask(
                        say!("Which word is {formula}?", formula),
                        self.grammar.alphabet.say_word(&pumped.word),
                    )
                    .hint(say!("Keep u, w and y, and write both v and x as often as the exponent says."));
            }
            _ => {}
        }
    }

    fn ask_pumped_part(&self, repeat: Repeat, scene: &mut Scene) {
        let [_, v, _, x, _] = self.say_parts(repeat);
        let variable = self.say_variable_at(repeat.upper);
        let has_v =
            repeat.in_word.window().start < self.shape.extents[self.branch[repeat.lower]].letters.start;
        let hint = say!("The upper node derives vwx, and the lower one derives w.");
        if has_v {
            let question = say!("The two nodes {variable} cut the word as uvwxy. Which word is v?", variable);
            scene.ask(question, v).hint(hint);
        } else {
            let question = say!("The two nodes {variable} cut the word as uvwxy. Which word is x?", variable);
            scene.ask(question, x).hint(hint);
        }
    }
}
