//! What practice asks: what a subformula says of a word, which tracks it needs, and where its witness is.

use fastrand::Rng;

use super::formula::Quantifier;
use super::tracks::Column;
use super::{Action, Binder, Step};
use crate::engine::{Scene, Value, say};
use crate::model::{Symbol, Transitions};

/// So many random words are tried for one with the verdict that is wanted.
const TRIES: usize = 12;
/// A question's word must not be the one in the picture.
const OTHER_SEED: usize = 1000;
const MOST_STATES_ASKED: usize = 5;

impl Step<'_> {
    pub(super) fn ask(&self, scene: &mut Scene) {
        // A question has to quote its subformula whole.
        if !self.formula.is_shown_whole(self.node) && !matches!(self.action, Action::Done) {
            return;
        }
        match self.action {
            Action::Atom => self.ask_size(scene),
            Action::Complement(_) | Action::Product(..) | Action::NoCounterexample(_) => {
                self.ask_truth(scene)
            }
            Action::Subsets(binder) if binder.quantifier == Quantifier::Exists => self.ask_truth(scene),
            Action::Counterexamples(_) => self.ask_tracks(scene),
            Action::Erase(binder, _) if self.formula.is_set(binder.variable) => {
                self.ask_truth_of_guess(scene, binder)
            }
            Action::Erase(binder, _) => self.ask_witness(scene, binder),
            Action::Subsets(_) => {}
            Action::Done => self.ask_shortest(scene),
        }
    }

    fn ask_size(&self, scene: &mut Scene) {
        let count = self.models.dfa.len();
        if count <= MOST_STATES_ASKED {
            let question = say!(
                "How many states has the minimal DFA of {formula} on its tracks, a sink included?",
                formula = self.say_formula(self.node)
            );
            scene.ask(question, count).hint(say!(
                "It must remember which positions have had their 1, and reject a second 1 on such a track."
            ));
        }
    }

    /// One that the step's automaton accepts at every other node, if that can be found.
    fn word_to_judge(&self) -> Vec<Symbol> {
        let mut random = Rng::with_seed((OTHER_SEED + self.node) as u64);
        let is_yes_wanted = self.node.is_multiple_of(2);
        let mut words: Vec<_> = (0..TRIES).map(|_| self.models.tracks.random_word(&mut random)).collect();
        let apt = words.iter().position(|word| self.models.accepts(word) == is_yes_wanted);
        words.swap_remove(apt.unwrap_or(0))
    }

    fn ask_whether_true(&self, scene: &mut Scene, node: usize, is_denied: bool) {
        let word = self.word_to_judge();
        let question = say!(
            "Is {formula} true of {model}? Positions count from 1.",
            formula = self.say_formula(node),
            model = self.say_model(&word, None)
        );
        scene.ask_whether(question, self.models.accepts(&word) != is_denied).hint(say!(
            "Number the letters, and work from the atoms outwards; a quantifier tries every value."
        ));
    }

    fn ask_truth(&self, scene: &mut Scene) {
        self.ask_whether_true(scene, self.node, false);
    }

    fn ask_truth_of_guess(&self, scene: &mut Scene, binder: Binder) {
        self.ask_whether_true(scene, binder.body, binder.quantifier == Quantifier::Forall);
    }

    fn ask_tracks(&self, scene: &mut Scene) {
        let free = self.formula.nodes[self.node].free.iter();
        let question = say!(
            "Which set of variables will have a track in the DFA of {formula}?",
            formula = self.say_formula(self.node)
        );
        scene
            .ask(question, Value::set(free.map(|&variable| Value::name(self.formula.name(variable)))))
            .hint(say!("A variable needs a track as long as no quantifier binds it."));
    }

    fn ask_witness(&self, scene: &mut Scene, binder: Binder) {
        let Some(word) = self.models.sample(OTHER_SEED + self.node) else { return };
        let tracks = &self.models.tracks;
        let mask = tracks.mask(binder.variable);
        let marked_at = |place: usize| -> Vec<Symbol> {
            let moved = |(index, &symbol): (usize, &Symbol)| {
                let Column { letter, bits } = tracks.column(symbol);
                tracks
                    .symbol(Column { letter, bits: if index == place { bits | mask } else { bits & !mask } })
            };
            word.iter().enumerate().map(moved).collect()
        };
        let mut places = (0..word.len()).filter(|&place| self.models.accepts(&marked_at(place)));
        let Some(first) = places.next() else { return };
        let question = say!(
            "In {model}, which position {variable} makes {body} {truth}? Give one, counting from 1.",
            model = self.say_model(&word, Some(binder.variable)),
            variable = self.say_variable(binder.variable),
            body = self.say_formula(binder.body),
            truth = Value::text(binder.quantifier == Quantifier::Exists)
        );
        scene
            .ask(question, first + 1)
            .or(places.map(|place| (place + 1).to_string()))
            .hint(say!("Try each position in turn: that is what the automaton's guess stands for."));
    }

    fn ask_shortest(&self, scene: &mut Scene) {
        if self.models.tracks.variables.is_empty() && self.models.is_small() {
            let word = self.models.shortest().map(|word| Value::word(self.models.dfa.alphabet.show(&word)));
            let question = say!(
                "Which word is the first to satisfy the formula, by length and then in alphabet order, if \
                 any?"
            );
            scene
                .ask(question, Value::or_none(word))
                .hint(say!("Seek the nearest final state. Where there is no position, ∀ holds and ∃ fails."));
        }
    }
}
