//! An expression is linear if no letter occurs twice in it. Its position automaton is then local: it is
//! deterministic, and all the transitions on a letter enter one state. Any other expression becomes linear
//! once its letters are numbered (Bertrand, on Glushkov's construction).

use super::{Glushkov, Position};
use crate::algorithms::expressions::{ROOT, say_node};
use crate::engine::{Sentence, Trace, say};
use crate::model::{Alphabet, Draft, Interned, Result, Symbol};

pub enum Linearity {
    Linear,
    /// `repeated` occurs twice, so each position has one of the new `letters`.
    Numbered {
        repeated: Symbol,
        letters: Vec<Symbol>,
    },
}

impl Glushkov<'_> {
    fn positions(&self) -> std::ops::Range<Position> {
        1..self.leaves.len()
    }

    /// Gives the automaton numbered letters, unless the expression is linear already.
    pub(super) fn linearise(&mut self, trace: &mut Trace) -> Result<()> {
        let mut is_seen = vec![false; self.tree.regex.alphabet.len()];
        trace.spend(self.leaves.len())?;
        let mut letters = self.positions().flat_map(|position| self.letters_into(position));
        let repeated = letters.find(|&a| std::mem::replace(&mut is_seen[a], true));
        drop(letters);
        self.linearity = Some(match repeated {
            None => Linearity::Linear,
            Some(repeated) => {
                let (alphabet, letters) = self.numbered_letters();
                self.automaton = Draft::new(alphabet);
                Linearity::Numbered { repeated, letters }
            }
        });
        Ok(())
    }

    fn numbered_letters(&self) -> (Alphabet, Vec<Symbol>) {
        let mut names = Interned::default();
        let numbers: Vec<usize> =
            self.positions().map(|position| names.intern(&self.letter(position))).collect();
        let (alphabet, sorted) = names.into_alphabet();
        (alphabet, numbers.into_iter().map(|number| sorted[number]).collect())
    }

    pub(super) fn tell_linearity(&self, linearity: &Linearity) -> Sentence {
        let expression = say_node(&self.tree, ROOT);
        match linearity {
            Linearity::Linear => say!(
                "{expression} is linear: no letter occurs twice in it. So the letter just read tells where \
                 in the expression a run is.",
                expression
            ),
            Linearity::Numbered { repeated, .. } => say!(
                "{expression} is not linear, as {letter} occurs twice. With its letters numbered it is: \
                 {linear}.",
                expression,
                letter = self.tree.regex.alphabet.say_letter(*repeated),
                linear = self.say_numbered(ROOT)
            ),
        }
    }

    pub(super) fn tell_local(&self, linearity: &Linearity) -> Sentence {
        let local = say!(
            "The automaton is local: it is deterministic, and each letter leads to one state, from wherever \
             it is read."
        );
        local.then(match linearity {
            Linearity::Linear => say!(
                "Its {count} states accept {expression}.",
                count = self.leaves.len(),
                expression = say_node(&self.tree, ROOT)
            ),
            Linearity::Numbered { .. } => say!("Erasing the letters' numbers would give Glushkov's NFA."),
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::model::sorted_set;
    use crate::testing::*;

    const LOCAL: &[(&str, &str)] = &[("local", "true")];

    #[test]
    fn only_an_expression_that_is_not_linear_gets_numbered_letters() {
        assert_eq!(json_from("glushkov", &["(ab)*c"], LOCAL), json_from("glushkov", &["(ab)*c"], &[]));
        assert_eq!(json_from("glushkov", &["(ab)*a"], LOCAL)["alphabet"], json!(["a₁", "a₃", "b₂"]));
        assert!(sentences("glushkov", &["(ab)*a"], LOCAL)[0].contains("as a occurs twice"));
    }

    #[test]
    fn the_automaton_is_local_and_has_the_shape_of_glushkovs() {
        for_all(expressions(false), |regex| {
            let local = automaton_in(outcome_of("glushkov", vec![Object::Regex(regex.clone())], LOCAL));
            let entered = sorted_set(local.transitions().map(|(_, a, q)| (a, q)));
            assert!(local.is_deterministic() && entered.is_sorted_by(|x, y| x.0 < y.0));
            let shape = |automaton: &Automaton| sorted_set(automaton.transitions().map(|(p, _, q)| (p, q)));
            assert_eq!(shape(&local), shape(&apply_to_expression("glushkov", &regex)));
        });
    }
}
