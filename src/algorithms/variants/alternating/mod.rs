//! Alternating automata (Amarilli §4.1). A run is an and/or tree; a state at a position is evaluated
//! once however often the tree has it, so the time is O(|w| · transitions).

mod obligations;

use serde_json::json;

pub use self::obligations::to_nfa;
use crate::algorithms::decisions::compare::image;
use crate::legacy::old_prelude::*;
use crate::loops::{Construction, explore};
use crate::model::{Alphabet, Word};
use crate::views;

/// Of the tree: the levels round the current one, and the first states of each.
const LEVELS_DRAWN: usize = 20;
const STATES_DRAWN: usize = 12;

struct Evaluation<'a> {
    automaton: &'a Automaton,
    word: &'a Word,
    /// The states met after each prefix, sorted, and whether each accepts the rest of the word.
    levels: Vec<Vec<(State, Option<bool>)>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Unfold,
    /// A level, and a state of it.
    Evaluate(usize, State),
    Done,
}

pub fn run(automaton: &Automaton, word: &Word, trace: &mut Trace) -> Result<Outcome> {
    let mut state = Evaluation { automaton, word, levels: Vec::new() };
    let (mut states, mut nodes) = (automaton.initial.clone(), 0);
    for read in 0..=word.len() {
        nodes += 2 + states.len();
        trace.limits().check_bytes(16 * nodes, "the tree of the run")?;
        state.levels.push(states.iter().map(|&q| (q, None)).collect());
        trace.step(Event::Unfold, &state)?;
        states = word.letters.get(read).map(|&a| image(automaton, &states, a)).unwrap_or_default();
        if states.is_empty() {
            break;
        }
    }
    for level in (0..state.levels.len()).rev() {
        trace.round();
        for index in 0..state.levels[level].len() {
            let q = state.levels[level][index].0;
            let mut children =
                state.children(level, q).map(|child| state.value(level + 1, child) == Some(true));
            let accepts = match () {
                () if level == word.len() => automaton.is_final(q),
                // A word with a foreign letter is rejected, even where no transition at all would be enough.
                () if word.letters[level] >= automaton.alphabet.len() => false,
                () if automaton.is_universal(q) => children.all(|accepts| accepts),
                () => children.any(|accepts| accepts),
            };
            drop(children);
            state.levels[level][index].1 = Some(accepts);
            trace.step(Event::Evaluate(level, q), &state)?;
        }
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(Outcome::of_run(word, state.accepting_root().is_some(), json!({})))
}

impl Evaluation<'_> {
    fn children(&self, level: usize, q: State) -> impl Iterator<Item = State> {
        self.word.letters.get(level).into_iter().flat_map(move |&a| self.automaton.targets(q, a))
    }

    fn value(&self, level: usize, q: State) -> Option<bool> {
        let states = self.levels.get(level)?;
        states[states.binary_search_by_key(&q, |&(state, _)| state).ok()?].1
    }

    fn accepting_root(&self) -> Option<State> {
        self.levels[0]
            .iter()
            .find(|(_, value)| *value == Some(true) && self.word.complaint().is_none())
            .map(|&(q, _)| q)
    }

    fn tell_value(&self, level: usize, q: State) -> String {
        let (automaton, name, accepts) =
            (self.automaton, self.automaton.name(q), self.value(level, q) == Some(true));
        let verdict = if accepts { "accepts" } else { "rejects" };
        if level == self.word.len() {
            return format!(
                "At the end of the word, {name} is {}final, so this leaf {verdict}.",
                if accepts { "" } else { "not " }
            );
        }
        let (rest, letter) = (self.word.show_factor(level..self.word.len()), self.word.name(level));
        let alike = automaton.show_list(
            self.children(level, q).filter(|&child| self.value(level + 1, child) == Some(accepts)),
        );
        let reason = match (automaton.is_universal(q), self.children(level, q).count(), accepts) {
            (true, 0, true) => {
                format!("it is universal and has no transition on {letter}, so no branch can fail")
            }
            (_, 0, _) => format!("it has no transition on {letter}"),
            (_, 1, _) => format!("{letter} leads only to {alike}, which {verdict} the rest"),
            (true, _, true) => format!("it is universal, and the rest is accepted from each of {alike}"),
            (true, _, false) => format!("it is universal, and the rest is rejected from {alike}"),
            (false, _, true) => format!("one branch is enough, and the rest is accepted from {alike}"),
            (false, _, false) => format!("none of {alike} accepts the rest"),
        };
        format!("{name} {verdict} {rest}: {reason}.")
    }

    fn tree(&self, event: Event) -> Tree {
        let last = self.levels.len() - 1;
        let centre = match event {
            Event::Unfold => last,
            Event::Evaluate(level, _) => level,
            Event::Done => 0,
        };
        let first = centre.saturating_sub(LEVELS_DRAWN);
        let mut tree = Tree::new(TreeStyle::Sideways);
        let mut pending: Vec<(Option<usize>, State)> =
            self.levels[first].iter().map(|&(q, _)| (None, q)).collect();
        for level in first..=last.min(centre + LEVELS_DRAWN) {
            let (mut drawn, mut next) = (Vec::new(), Vec::new());
            for (parent, q) in pending.into_iter().take(2 * STATES_DRAWN) {
                let (value, is_repeat) = (self.value(level, q), drawn.contains(&q));
                let is_current = !is_repeat
                    && (event == Event::Evaluate(level, q) || (event == Event::Unfold && level == last));
                let role = Role::Current.when(is_current).or(value.map_or(Role::Plain, Role::verdict));
                let sign = if is_repeat {
                    "="
                } else if self.automaton.is_universal(q) {
                    "∀"
                } else if self.children(level, q).count() > 1 {
                    "∃"
                } else {
                    ""
                };
                let mark = value.map_or("", |accepts| if accepts { "✓" } else { "✗" });
                let link = cell(parent.map_or("", |_| self.word.name(level - 1)))
                    .role(Role::Accepted.when(value == Some(true)));
                let node = tree.add(
                    parent,
                    link,
                    vec![cell(format!("{sign}{}{mark}", self.automaton.name(q))).role(role)],
                );
                tree.focus = if is_current { node } else { tree.focus };
                if !is_repeat {
                    drawn.push(q);
                    next.extend(self.children(level, q).take(STATES_DRAWN).map(|child| (Some(node), child)));
                }
            }
            pending = next;
        }
        tree
    }
}

impl Show for Evaluation<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "unfold all the transitions along the word",
            "a leaf accepts if its state is final",
            "a state needs one accepting child; ∀ needs all",
            "accept if an initial state does",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (automaton, last) = (self.automaton, self.levels.len() - 1);
        let newest = || automaton.show_list(self.levels[last].iter().map(|&(q, _)| q));
        match (event, self.accepting_root()) {
            (Event::Unfold, _) if last == 0 => (
                1,
                format!(
                    "The tree on {} starts from {}. At a universal state (∀) every branch must accept; at \
                     any other, one is enough.",
                    self.word.show(),
                    newest()
                ),
            ),
            (Event::Unfold, _) => (
                1,
                format!(
                    "Letter {last} is {}. Every transition on it becomes a branch, and they lead to {}.",
                    self.word.name(last - 1),
                    newest()
                ),
            ),
            (Event::Evaluate(level, q), _) => {
                (if level == self.word.len() { 2 } else { 3 }, self.tell_value(level, q))
            }
            (Event::Done, Some(root)) => (
                4,
                format!(
                    "The initial state {} accepts the whole word: {} is accepted.",
                    automaton.name(root),
                    self.word.show()
                ),
            ),
            (Event::Done, None) => (
                4,
                format!(
                    "{}: {} is rejected.",
                    self.word.complaint().unwrap_or("No initial state accepts the whole word".into()),
                    self.word.show()
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (level, states): (usize, Vec<State>) = match event {
            Event::Unfold => (
                self.levels.len() - 1,
                self.levels[self.levels.len() - 1].iter().take(500).map(|&(q, _)| q).collect(),
            ),
            Event::Evaluate(level, q) => (level, vec![q]),
            Event::Done => (0, Vec::new()),
        };
        let picture = Picture::of(self.automaton)
            .states(|q| Role::Current.when(states.contains(&q)))
            .focus(states.first().copied().unwrap_or(0), 0);
        picture.table(scene, "Transitions").rank(Rank::Side);
        scene.tree("And/or tree", self.tree(event)).note("∀ all   ∃ any   =q as at q");
        picture.diagram(scene, "Diagram");
        views::word_under_head(scene, self.word, level, false);
        if event == Event::Done {
            scene.verdict(self.accepting_root().is_some());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;
    use crate::model::EPSILON;

    fn accepts_from(automaton: &Automaton, q: usize, word: &[usize]) -> bool {
        let Some((&a, rest)) = word.split_first() else { return automaton.is_final(q) };
        let mut branches = automaton.targets(q, a).map(|next| accepts_from(automaton, next, rest));
        if automaton.is_universal(q) {
            branches.all(|accepts| accepts)
        } else {
            branches.any(|accepts| accepts)
        }
    }

    #[test]
    fn a_foreign_letter_is_never_accepted_for_want_of_a_transition() {
        let lenient = "initial: 0\nuniversal: 0\nfinal: []\nalphabet: a";
        assert_eq!(
            ["a", "ax"].map(|word| json_from("run", &[lenient], &[("word", word)])["accepted"].clone()),
            [true, false]
        );
        assert!(!accepts(&automaton_from("union", &[lenient, "b"], &[]), "bb"));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn run_and_to_nfa_follow_the_definition(shape in nfas(), universal in prop::collection::vec(0..5usize, 1..3), word in "[ab]{0,6}") {
            let mut input = Automaton::new(shape.alphabet.clone(), shape.names.clone(), shape.initial.clone(), shape.finals.ones(), shape.transitions().filter(|edge| edge.1 != EPSILON));
            input.universal.extend(universal.iter().map(|q| q % shape.len()));
            let is_accepted = |word: &str| input.initial.iter().any(|&q| accepts_from(&input, q, &input.alphabet.read(word).letters));
            prop_assert_eq!(outcome_of("run", vec![Object::Automaton(input.clone())], &[("word", &word)]).answer(), Some(is_accepted(&word)));
            prop_assert_eq!(language(&apply("to-nfa", &input)), ab_words_where(is_accepted));
        }
    }
}
