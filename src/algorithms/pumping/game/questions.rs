//! What practice asks: the steps of a proof by pumping, and why the word matters.

use std::collections::BTreeSet;

use super::lemma::Lemma;
use super::strategy::EXPONENTS;
use super::{Ending, Event, Game, Move, PoorWord};
use crate::algorithms::pumping::factors::{Factors, formula};
use crate::engine::{Scene, Value, say};

impl Game<'_> {
    fn say_possible_cycles(&self) -> Value {
        let splits = self.lemma().splits(self.bound, &self.attack);
        let factors: BTreeSet<_> =
            splits.into_iter().map(|split| &self.attack.word[split.window()]).collect();
        Value::set(factors.into_iter().map(|factor| self.say(factor)))
    }

    fn ask_for_factors(&self, scene: &mut Scene) {
        let question = say!(
            "The word is {word}, and N = {bound}. Which words may the defender take as y? Give a set.",
            word = self.say(&self.attack.word),
            bound = self.bound
        );
        scene
            .ask(question, self.say_possible_cycles())
            .hint(say!("The lemma wants y ≠ ε and |xy| ≤ N. A proof must answer every such y."));
    }

    fn ask_for_marked_factors(&self, scene: &mut Scene) {
        let question = say!(
            "The word is marked as {marked}. Which words may the defender take as y? Give a set.",
            marked = Value::word(self.spell_marked(&self.attack.word, &self.attack.cuts))
        );
        let hint = match self.lemma() {
            Lemma::Factor => say!("The lemma wants y ≠ ε, anywhere between the two bars."),
            _ => say!("The lemma wants y to start at one bar and to end at a later one."),
        };
        scene.ask(question, self.say_possible_cycles()).hint(hint);
    }

    fn ask_for_reach(&self, scene: &mut Scene) {
        let windows = self.attack.word.windows(self.bound);
        let most = windows.map(|window| window.iter().collect::<BTreeSet<_>>().len()).max().unwrap_or(0);
        let question = say!(
            "The word is {word}, and N = {bound}. At most how many different letters can vwx have?",
            word = self.say(&self.attack.word),
            bound = self.bound
        );
        scene
            .ask(question, most)
            .hint(say!("The lemma wants |vwx| ≤ N: slide such a window along the word."));
    }

    fn ask_for_exponents(&self, split: Factors, scene: &mut Scene) {
        if self.answers.contains(&None) {
            return;
        }
        let question = say!(
            "The split is {split}. For which i from 0 to {last} is {pumped} not in L?",
            split = Value::formula(self.spell_split(split)),
            last = EXPONENTS - 1,
            pumped = Value::formula(formula(split.parts, None))
        );
        let escapes = (0..EXPONENTS).filter(|&exponent| self.answers[exponent] == Some(false));
        scene
            .ask(question, Value::set(escapes.map(Value::number)))
            .hint(say!("Write the word out for each i in turn. Dropping is pumping too."));
    }

    fn ask_about_a_poor_word(&self, poor: &PoorWord, scene: &mut Scene) {
        let mut safe = poor.holding.iter().map(|split| self.spell(&poor.word[split.window()]));
        let Some(first) = safe.next() else { return };
        let question = say!(
            "With N = {bound}, {word} is in L but proves nothing. With which y does the defender win? Give \
             one.",
            bound = self.bound,
            word = self.say(&poor.word)
        );
        scene
            .ask(question, Value::word(first))
            .or(safe)
            .hint(say!("Look for a part that can be dropped or repeated without leaving L."));
    }

    fn ask_for_pumped_word(&self, ending: &Ending, scene: &mut Scene) {
        let pumped = Value::formula(formula(self.lemma().parts(), Some(ending.exponent)));
        let answer = self.referee.language.alphabet.say_word(&ending.pumped);
        scene
            .ask(say!("Which word is {pumped}?", pumped), answer)
            .hint(say!("Write each part as often as its exponent says, and the others once."));
    }

    pub(super) fn ask(&self, event: Event, scene: &mut Scene) {
        let Event::Played(turn) = event else { return };
        match (turn, self.played, &self.poor_word, &self.ending) {
            (Move::Word, ..) if self.lemma() == Lemma::Prefix => self.ask_for_factors(scene),
            (Move::Word, ..) if self.lemma() == Lemma::ContextFree => self.ask_for_reach(scene),
            (Move::Marks, ..) => self.ask_for_marked_factors(scene),
            (Move::Split, Some(case), ..) => self.ask_for_exponents(case.split, scene),
            (Move::Exponent, _, Some(poor), _) => self.ask_about_a_poor_word(poor, scene),
            (Move::Exponent, _, _, Some(ending)) => self.ask_for_pumped_word(ending, scene),
            _ => {}
        }
    }
}
