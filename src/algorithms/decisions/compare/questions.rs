//! What practice asks about a comparison.

use super::{Comparison, Relation, Sets, image};
use crate::engine::{Scene, Value, say};
use crate::loops::Decision;
use crate::model::{Automaton, State, Symbol, sorted_set};

fn ask_set(scene: &mut Scene, side: &str, automaton: &Automaton, states: &[State], a: Symbol) {
    let letter = automaton.alphabet.say_letter(a);
    let question = say!(
        "In {side}, to which states does {letter} lead from {states}?",
        side = Value::text(side),
        letter,
        states = automaton.say_set(states.iter().copied())
    );
    let hint =
        say!("Follow each transition on {letter} from each of these states, and gather the targets.", letter);
    scene.ask(question, automaton.say_set(image(automaton, states, a))).hint(hint);
}

impl Comparison<'_> {
    /// For the states of a side that branches, and else for who accepts.
    pub(super) fn ask_move(&self, scene: &mut Scene, keys: &[Sets], a: Symbol) {
        // The keys of one word differ only in A.
        let Some(Sets { in_b, .. }) = keys.first() else { return };
        let in_a = sorted_set(keys.iter().flat_map(|sets| &sets.in_a).copied());
        let after = Sets { in_a: image(self.a, &in_a, a), in_b: image(self.b, in_b, a) };
        if self.relation == Relation::Universal {
            ask_set(scene, "the automaton", self.b, in_b, a);
        } else if after.in_a.len() > after.in_b.len().max(1) {
            ask_set(scene, "A", self.a, &in_a, a);
        } else if after.in_b.len() > 1 {
            ask_set(scene, "B", self.b, in_b, a);
        } else {
            self.ask_who_accepts(scene, keys, a, &after);
        }
    }

    fn ask_who_accepts(&self, scene: &mut Scene, keys: &[Sets], a: Symbol, after: &Sets) {
        let letter = self.a.alphabet.say_letter(a);
        let question = say!(
            "Who accepts after reading {letter} from {pairs}: only A, only B, both or neither?",
            letter,
            pairs = Value::list(keys.iter().map(|sets| Value::state(self.name(sets))))
        );
        let hint = say!("Move each side on {letter}, and see whether it is then in a final state.", letter);
        let (answer, others) = match (self.a_accepts(after), self.b_accepts(after)) {
            (true, true) => ("both", ["AB", "A and B"]),
            (true, false) => ("only A", ["A", "only a"]),
            (false, true) => ("only B", ["B", "only b"]),
            (false, false) => ("neither", ["∅", "nobody"]),
        };
        scene.ask(question, Value::text(answer)).or(others.map(str::to_owned)).hint(hint);
    }

    pub(super) fn ask_verdict(&self, scene: &mut Scene, holds: bool) {
        let (question, hint) = match self.relation {
            Relation::Universal => (
                say!("Is every word accepted?"),
                say!("Look for a set in the search that has no final state."),
            ),
            Relation::Included => (
                say!("Is A included in B?"),
                say!("Look for a pair in the search where A accepts and B does not."),
            ),
            Relation::Equivalent => (
                say!("Are the languages equal?"),
                say!("Look for a pair in the search where just one side accepts."),
            ),
        };
        scene.ask_whether(question, holds).hint(hint);
    }
}
