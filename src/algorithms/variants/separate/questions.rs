//! What practice asks: why two prefixes need two states, whether a size is enough, and how the DFA is read.

use std::collections::BTreeMap;

use super::prefixes::ROOT;
use super::{Event, Separation};
use crate::engine::{Scene, Value, say};
use crate::model::Symbol;

/// A larger tree cannot be searched by eye.
const MOST_PREFIXES: usize = 40;

impl Separation<'_> {
    /// The pairs of prefixes that cannot share a state, each with the suffixes that show it.
    fn conflicts(&self) -> BTreeMap<[usize; 2], Vec<Vec<Symbol>>> {
        let prefixes = &self.prefixes;
        let samples =
            |verdict| (0..prefixes.len()).filter(move |&node| prefixes[node].verdict == Some(verdict));
        let mut conflicts: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (mut u, mut v) in samples(true).flat_map(|u| samples(false).map(move |v| (u, v))) {
            let mut suffix = Vec::new();
            loop {
                conflicts.entry([u.min(v), u.max(v)]).or_default().push(suffix.clone());
                if u == ROOT || v == ROOT || prefixes[u].letter != prefixes[v].letter {
                    break;
                }
                suffix.insert(0, prefixes[u].letter);
                (u, v) = (prefixes[u].parent, prefixes[v].parent);
            }
        }
        conflicts
    }

    /// About the pair with this index, among those whose own verdicts do not tell them apart.
    fn ask_for_suffix(&self, index: usize, scene: &mut Scene) {
        let mut hidden = self.conflicts().into_iter().filter(|(_, suffixes)| !suffixes.contains(&Vec::new()));
        let Some((pair, suffixes)) = hidden.nth(index) else { return };
        let [u, v] = pair.map(|node| Value::word(self.alphabet.show(&self.word(node))));
        scene
            .ask(
                say!("No DFA for these words puts {u} and {v} in one state. Which suffix shows it?", u, v),
                Value::word(self.alphabet.show(&suffixes[0])),
            )
            .or(suffixes.iter().map(|suffix| self.alphabet.show(suffix)))
            .hint(say!("Follow the same letters from both, until one is at a ✓ and the other at a ✗."));
    }

    fn ask_whether_enough(&self, scene: &mut Scene) {
        let question = say!(
            "Can a DFA with {size} {size:state|states} give every word its verdict?",
            size = self.attempts.len()
        );
        scene.ask_whether(question, self.is_solved()).hint(say!(
            "Try to colour the tree: prefixes of one colour must go to one colour on each letter, and no \
             colour may have both a ✓ and a ✗."
        ));
    }

    fn ask_for_transition(&self, scene: &mut Scene) {
        let node = self.prefixes.len() - 1;
        let branch = &self.prefixes[node];
        let question = say!(
            "In the DFA that this colouring gives, where does {letter} lead from state {from}?",
            letter = self.alphabet.say_letter(branch.letter),
            from = Value::state(self.colours[branch.parent].to_string())
        );
        scene
            .ask(question, Value::state(self.colours[node].to_string()))
            .hint(say!("Find a prefix in that state which has a branch on that letter."));
    }

    pub(super) fn ask(&self, event: Event, scene: &mut Scene) {
        let size = self.attempts.len();
        let is_small = self.prefixes.len() <= MOST_PREFIXES;
        match event {
            Event::Encode if is_small => self.ask_for_suffix(size - 1, scene),
            // That one state cannot both accept and reject is no question.
            Event::Solve if size > 1 || self.is_solved() => self.ask_whether_enough(scene),
            Event::Done(_) if size > 1 && is_small => self.ask_for_transition(scene),
            _ => {}
        }
    }
}
