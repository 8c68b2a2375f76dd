//! What practice asks about a search by antichains.

use super::search::{Fate, Search};
use super::sets::Standing;
use crate::algorithms::decisions::relation::Relation;
use crate::engine::{Scene, Value, say};

impl Search<'_> {
    /// About the newest pair.
    pub fn ask(&self, scene: &mut Scene) {
        let pair = self.newest();
        // The step before still marks its source, which would be a clue.
        let marked = self.source(pair - 1);
        match (self.pairs[pair].fate, &self.antichain.displaced[..]) {
            (Fate::Pruned { by: answer }, _) | (Fate::Kept, &[answer]) if marked == Some(answer) => {}
            (Fate::Pruned { by }, _) if !self.have_equal_sets(pair, by) => self.ask_subsumer(scene, Some(by)),
            (Fate::Kept, &[larger]) => self.ask_displaced(scene, larger),
            // Against few sets there is little to compare, and the move is the work.
            (Fate::Kept, []) if self.antichain.members(self.pairs[pair].state).len() > 1 => {
                self.ask_subsumer(scene, None);
            }
            (Fate::Kept | Fate::Refutes, _) => self.ask_set(scene),
            _ => {}
        }
    }

    fn say_whole_set(&self, pair: usize) -> Value {
        self.inclusion.b.say_set(self.sets.members(self.pairs[pair].node))
    }

    fn ask_set(&self, scene: &mut Scene) {
        let b = &self.inclusion.b;
        let node = &self.nodes[self.sets.newest()];
        let letter = b.alphabet.say_letter(node.letter);
        let states = b.say_set(self.sets.members(node.parent));
        let side =
            Value::text(if self.is_on_sets() { "the automaton" } else { self.inclusion.sides.names()[1] });
        let question = if self.inclusion.is_backward {
            say!(
                "In {side} reversed, to which states does {letter} lead from {states}?",
                side,
                letter,
                states
            )
        } else {
            say!("In {side}, to which states does {letter} lead from {states}?", side, letter, states)
        };
        let hint =
            say!("Follow each transition on {letter} from these states, and gather the targets.", letter);
        scene.ask(question, self.say_whole_set(self.newest())).hint(hint);
    }

    fn ask_subsumer(&self, scene: &mut Scene, subsumer: Option<usize>) {
        let pair = self.newest();
        let question = self.tell_move(pair).then(say!("Which set of the antichain prunes it, or none?"));
        let rivals =
            self.antichain.members(self.pairs[pair].state).iter().filter(|rival| rival.pair() != pair);
        let subsumers = rivals.filter(|rival| self.sets.compare(rival.set()) == Standing::Within);
        let hint = if self.is_on_sets() {
            say!("A set is pruned by any subset of it that is kept.")
        } else {
            say!("A pair is pruned by one with the same state, and a subset of its set.")
        };
        scene
            .ask(question, Value::or_none(subsumer.map(|subsumer| self.say_whole_set(subsumer))))
            .or(subsumers.map(|rival| self.say_whole_set(rival.pair()).to_string()))
            .hint(hint);
    }

    fn ask_displaced(&self, scene: &mut Scene, larger: usize) {
        let question = self.tell_move(self.newest()).then(say!("Which set leaves the antichain for it?"));
        let hint = say!("Of two sets that can be compared, the antichain keeps only the smaller.");
        scene.ask(question, self.say_whole_set(larger)).hint(hint);
    }
}

pub fn ask_verdict(scene: &mut Scene, relation: Relation, holds: bool) {
    // The steps before have named the counterexample.
    if !holds {
        return;
    }
    let question = match relation {
        Relation::Universal => say!("Nothing is waiting. Is every word accepted?"),
        Relation::Included => say!("Nothing is waiting. Is A included in B?"),
        Relation::Equivalent => say!("Nothing is waiting. Are the languages equal?"),
    };
    let hint = say!("What was pruned has no counterexample unless something that was kept has one.");
    scene.ask_whether(question, holds).hint(hint);
}
