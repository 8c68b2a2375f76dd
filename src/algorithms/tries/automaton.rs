//! A trie as an automaton (Amarilli §6.3): its nodes are the states, and its edges the transitions.

use rustc_hash::FxHashSet;

use crate::engine::{Line, Place, Rank, Role, Scene, Sentence, Show, Trace, Value, pseudo_code, say};
use crate::job::Opt;
use crate::model::{Alphabet, Automaton, Names, Node, Result, State, Transitions, Trie, prose};
use crate::views;
use crate::views::Picture;

pub const AUTOMATON: Opt<bool> = Opt::flag("automaton", "Give the trie as an automaton");

/// A state is named after its word, unless some word is longer than this. Then they are all numbered.
const LONGEST_NAME: usize = 32;

pseudo_code!(mod line {
    STATES: "a state for each node; the root is initial",
    FINALS: "where a word ends, the state is final",
    DONE: "return the automaton",
});

/// State i is node i. Its alphabet has the letters of the edges, and `more`.
pub fn as_automaton(trie: &Trie, is_final: impl Fn(Node) -> bool, more: &Alphabet) -> Automaton {
    let nodes = || (0..trie.len()).map(Node::numbered);
    let letter = |node: Node| trie.text.spell(trie.label(trie.parent(node), node));
    let letters: FxHashSet<String> = nodes().skip(1).map(letter).collect();
    let alphabet = Alphabet::new(letters).union(more);
    let names = if nodes().all(|node| trie.depth(node) <= LONGEST_NAME) {
        Names::listed(
            nodes().map(|node| prose::word(&trie.text.spell(trie.word(node)), LONGEST_NAME)).collect(),
        )
    } else {
        Names::numbered(trie.len())
    };
    let transition =
        |node: Node| Some((trie.parent(node).index(), alphabet.find(&letter(node))?, node.index()));
    let finals = nodes().filter(|&node| is_final(node)).map(Node::index);
    Automaton::new(alphabet.clone(), names, [0], finals, nodes().skip(1).filter_map(transition))
}

/// By node: a column for each depth, and a row for each leaf, so that words read from left to right.
pub fn places(trie: &Trie) -> Vec<Place> {
    let mut places = vec![Place::default(); trie.len()];
    let mut row = 0;
    let mut pending = vec![Node::ROOT];
    while let Some(node) = pending.pop() {
        places[node.index()] = Place { column: trie.depth(node), row };
        let children = trie.children(node);
        row += usize::from(children.is_empty());
        pending.extend(children.into_iter().rev());
    }
    places
}

struct Reading {
    automaton: Automaton,
    places: Vec<Place>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    States,
    Finals,
    Done,
}

/// The partial DFA that accepts the words of a trie with one letter on each edge.
pub fn to_automaton(
    trie: &Trie,
    ends_word: impl Fn(Node) -> bool,
    more: &Alphabet,
    trace: &mut Trace,
) -> Result<Automaton> {
    let whole = as_automaton(trie, ends_word, more);
    let mut reading = Reading { automaton: whole.clone().with_ends([0], []), places: places(trie) };
    trace.step(Event::States, &reading)?;
    reading.automaton = whole;
    trace.step(Event::Finals, &reading)?;
    trace.conclude(Event::Done, &reading)?;
    Ok(reading.automaton)
}

impl Reading {
    fn leaves(&self) -> impl Iterator<Item = State> {
        self.automaton.states().filter(|&q| self.automaton.edges(q).next().is_none())
    }

    /// Two states that accept the same words.
    fn twins(&self) -> Option<[State; 2]> {
        let mut leaves = self.leaves();
        Some([leaves.next()?, leaves.next()?])
    }

    fn tell_done(&self) -> Sentence {
        let automaton = &self.automaton;
        let size = views::say_size(automaton.len(), automaton.transition_count());
        let result = say!("The result has {size}. It is deterministic, and has no cycle.", size);
        result.then(match self.twins() {
            Some(twins) => say!(
                "It is not minimal: the leaves {twins} both accept only ε, and could be merged.",
                twins = Value::list(twins.map(|q| automaton.say_state(q)))
            ),
            None => say!("It is a single path, so no two states could be merged."),
        })
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::States => {}
            Event::Finals => scene
                .ask(say!("How many states must be final?"), self.automaton.finals.count_ones(..))
                .hint(say!("Each stored word must be accepted, even one that ends above a leaf.")),
            Event::Done => scene
                .ask_whether(say!("Could two of the states be merged?"), self.twins().is_some())
                .hint(say!("Look for two states from which the same words are accepted.")),
        }
    }
}

impl Show for Reading {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::States => (
                line::STATES,
                say!(
                    "Each node is a state, each edge is a transition, and the root {root} is initial. No \
                     node has two edges with one letter, so there is never a choice.",
                    root = self.automaton.say_state(0)
                ),
            ),
            Event::Finals => (
                line::FINALS,
                say!(
                    "A stored word ends at {count} {count:node|nodes}, which {count:is|are} now final. Any \
                     other word leaves the trie, or stops at a state that rejects.",
                    count = self.automaton.finals.count_ones(..)
                ),
            ),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let twins = self.twins().filter(|_| event == Event::Done);
        let role = |q: State| match event {
            Event::States => Role::Current.when(q == 0),
            Event::Finals => Role::New.when(self.automaton.is_final(q)),
            Event::Done => Role::Used.when(twins.is_some_and(|twins| twins.contains(&q))),
        };
        let picture = Picture::of(&self.automaton).states(role).placed_at(Some(&self.places));
        picture.diagram(scene, scene.result_heading()).lead();
        picture.table(scene, views::AUTOMATON).rank(Rank::Side);
        scene.counter("states", self.automaton.len());
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    const ON: (&str, &str) = ("automaton", "true");

    #[test]
    fn a_trie_accepts_its_words() {
        for_all(prop::collection::btree_set("[ab]{1,4}", 1..6), |words| {
            let list = Vec::from_iter(words.iter().cloned()).join(",");
            let automaton = automaton_from("trie", &[], &[("words", &list), ON]);
            assert!(automaton.is_deterministic());
            assert_eq!(language(&automaton), ab_words_where(|word| words.contains(word)));
        });
    }

    #[test]
    fn a_suffix_trie_accepts_the_marked_suffixes() {
        let Object::Automaton(automaton) = reread(outcome_from("suffix-trie", &[], &[("text", "aba"), ON]))
        else {
            panic!("it gives an automaton")
        };
        assert_eq!(language(&automaton), ["$", "a$", "ba$", "aba$"]);
    }

    #[test]
    fn long_words_give_numbered_states() {
        let automaton = automaton_from("trie", &[], &[("words", &"é".repeat(40)), ON]);
        assert_eq!(automaton.name(40), "40");
    }
}
