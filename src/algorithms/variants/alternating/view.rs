//! The and/or tree of a run, beside the automaton.

use super::{Evaluation, Event};
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Tree, TreeStyle, Value, cell, pseudo_code, say,
};
use crate::model::{State, Transitions, prose, sorted_set};
use crate::views;
use crate::views::{Head, Picture};

const TRANSITIONS: Heading = Heading::new("transitions", "Transitions");
const TREE: Heading = Heading::new("tree", "And/or tree");

/// On each side of the current one.
const LEVELS_DRAWN: usize = 20;
const CHILDREN_DRAWN: usize = 12;
const NODES_IN_A_LEVEL: usize = 24;
/// Only the first few states can be in view, and each cell that is drawn searches them.
const MOST_LIT: usize = 500;
/// Of a letter that the alphabet lacks, in characters.
const LONGEST_LETTER: usize = 20;

pseudo_code!(mod line {
    UNFOLD: "unfold all the transitions along the word",
    LEAF: "a leaf accepts if its state is final",
    INNER: "a state needs one accepting child; ∀ needs all",
    DONE: "accept if an initial state does",
});

/// A state to draw, under a node of the picture.
struct Branch {
    parent: Option<usize>,
    state: State,
}

impl Evaluation<'_> {
    fn states_at(&self, level: usize) -> impl Iterator<Item = State> {
        self.levels[level].iter().map(|node| node.state)
    }

    /// The level that a step is about.
    fn level_of(&self, event: Event) -> usize {
        match event {
            Event::Unfold => self.levels.len() - 1,
            Event::Evaluate { level, .. } => level,
            Event::Done => 0,
        }
    }

    fn tell_unfold(&self, level: usize) -> Sentence {
        let states = self.automaton.say_states(self.states_at(level));
        if self.automaton.initial.is_empty() {
            say!("The automaton has no initial state, so the tree has no root.")
        } else if level == 0 {
            say!(
                "The tree on {word} starts from {states}. At a universal state (∀) every branch must \
                 accept; at any other, one is enough.",
                word = self.word.say(),
                states
            )
        } else {
            say!(
                "Letter {level} is {letter}. Every transition on it becomes a branch, and they lead to \
                 {states}.",
                level,
                letter = self.word.say_letter(level - 1),
                states
            )
        }
    }

    fn tell_leaf(&self, q: State) -> Sentence {
        let state = self.automaton.say_state(q);
        if self.automaton.is_final(q) {
            say!("At the end of the word, {state} is final, so this leaf accepts.", state)
        } else {
            say!("At the end of the word, {state} is not final, so this leaf rejects.", state)
        }
    }

    fn tell_inner(&self, level: usize, q: State) -> Sentence {
        let value = self.value(level, q);
        let state = self.automaton.say_state(q);
        let rest = self.word.say_factor(level..self.word.len());
        let letter = self.word.say_letter(level);
        let alike = self
            .automaton
            .say_states(self.children(level, q).filter(|&child| self.value(level + 1, child) == value));
        let children = self.children(level, q).count();
        let is_universal = self.automaton.is_universal(q);
        if value == Some(true) {
            match children {
                0 => say!(
                    "{state} accepts {rest}: it is universal and has no transition on {letter}, so no \
                     branch can fail.",
                    state,
                    rest,
                    letter
                ),
                1 => say!(
                    "{state} accepts {rest}: {letter} leads only to {alike}, which accepts the rest.",
                    state,
                    rest,
                    letter,
                    alike
                ),
                _ if is_universal => say!(
                    "{state} accepts {rest}: it is universal, and the rest is accepted from each of {alike}.",
                    state,
                    rest,
                    alike
                ),
                _ => say!(
                    "{state} accepts {rest}: one branch is enough, and the rest is accepted from {alike}.",
                    state,
                    rest,
                    alike
                ),
            }
        } else {
            match children {
                0 => say!("{state} rejects {rest}: it has no transition on {letter}.", state, rest, letter),
                1 => say!(
                    "{state} rejects {rest}: {letter} leads only to {alike}, which rejects the rest.",
                    state,
                    rest,
                    letter,
                    alike
                ),
                _ if is_universal => say!(
                    "{state} rejects {rest}: it is universal, and the rest is rejected from {alike}.",
                    state,
                    rest,
                    alike
                ),
                _ => say!("{state} rejects {rest}: none of {alike} accepts the rest.", state, rest, alike),
            }
        }
    }

    fn tell_verdict(&self) -> Sentence {
        let word = self.word.say();
        if let Some(root) = self.accepting_root() {
            return say!(
                "The initial state {state} accepts the whole word: {word} is accepted.",
                state = self.automaton.say_state(root),
                word
            );
        }
        let foreign = sorted_set(
            (0..self.word.len()).filter(|&index| self.is_foreign(index)).map(|index| self.word.name(index)),
        );
        if foreign.is_empty() {
            return say!("No initial state accepts the whole word: {word} is rejected.", word);
        }
        let quoted = |name| {
            say!("`{letter}`", letter = Value::letter(prose::clipped(name, LONGEST_LETTER))).to_value()
        };
        let alphabet = &self.automaton.alphabet;
        say!(
            "{letters} {letters:is|are} not in the alphabet {alphabet}: {word} is rejected.",
            letters = Value::list(foreign.into_iter().map(quoted)),
            alphabet = Value::set(alphabet.letters().map(|a| alphabet.say_letter(a))),
            word
        )
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let automaton = self.automaton;
        let level = self.level_of(event);
        match event {
            Event::Unfold if level > 0 => {
                let question = say!(
                    "To which states does {letter} lead from {states}?",
                    letter = self.word.say_letter(level - 1),
                    states = automaton.say_set(self.states_at(level - 1))
                );
                let hint = say!("Every transition becomes a branch, whether its state is universal or not.");
                scene.ask(question, automaton.say_set(self.states_at(level))).hint(hint);
            }
            Event::Evaluate { state, .. } => {
                let question = say!(
                    "Does {state} accept the rest of the word, {rest}?",
                    state = automaton.say_state(state),
                    rest = self.word.say_factor(level..self.word.len())
                );
                let hint = if level == self.word.len() {
                    say!("With nothing left to read, it only matters whether the state is final.")
                } else {
                    say!("A universal state needs all its branches to accept. For any other, one is enough.")
                };
                scene.ask_whether(question, self.value(level, state) == Some(true)).hint(hint);
            }
            Event::Unfold | Event::Done => {}
        }
    }

    /// `∀p✓`. A repeat stands for the node of that state that is drawn before it.
    fn node_text(&self, level: usize, q: State, is_repeat: bool) -> String {
        let sign = if is_repeat {
            "="
        } else if self.automaton.is_universal(q) {
            "∀"
        } else if self.children(level, q).count() > 1 {
            "∃"
        } else {
            ""
        };
        let mark = self.value(level, q).map_or("", |accepts| if accepts { "✓" } else { "✗" });
        format!("{sign}{}{mark}", self.automaton.name(q))
    }

    fn tree(&self, event: Event) -> Tree {
        let last = self.levels.len() - 1;
        let centre = self.level_of(event);
        let first = centre.saturating_sub(LEVELS_DRAWN);
        let mut tree = Tree::new(TreeStyle::Sideways);
        let mut pending: Vec<Branch> =
            self.states_at(first).map(|state| Branch { parent: None, state }).collect();
        for level in first..=last.min(centre + LEVELS_DRAWN) {
            let mut drawn = Vec::new();
            for Branch { parent, state } in std::mem::take(&mut pending).into_iter().take(NODES_IN_A_LEVEL) {
                let value = self.value(level, state);
                let is_repeat = drawn.contains(&state);
                let is_current = !is_repeat
                    && (event == Event::Evaluate { level, state }
                        || (event == Event::Unfold && level == last));
                let role = Role::Current.when(is_current).or(value.map_or(Role::Plain, Role::verdict));
                let link = cell(parent.map_or("", |_| self.word.name(level - 1)))
                    .role(Role::Accepted.when(value == Some(true)));
                let node =
                    tree.add(parent, link, vec![cell(self.node_text(level, state, is_repeat)).role(role)]);
                if is_current {
                    tree.focus = node;
                }
                if !is_repeat {
                    drawn.push(state);
                    let children = self.children(level, state).take(CHILDREN_DRAWN);
                    pending.extend(children.map(|state| Branch { parent: Some(node), state }));
                }
            }
        }
        tree
    }
}

impl Show for Evaluation<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Unfold => (line::UNFOLD, self.tell_unfold(self.level_of(event))),
            Event::Evaluate { level, state } if level == self.word.len() => {
                (line::LEAF, self.tell_leaf(state))
            }
            Event::Evaluate { level, state } => (line::INNER, self.tell_inner(level, state)),
            Event::Done => (line::DONE, self.tell_verdict()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let level = self.level_of(event);
        self.ask(event, scene);
        let lit: Vec<State> = match event {
            Event::Unfold => self.states_at(level).take(MOST_LIT).collect(),
            Event::Evaluate { state, .. } => vec![state],
            Event::Done => Vec::new(),
        };
        let picture = Picture::of(self.automaton)
            .states(|q| Role::Current.when(lit.contains(&q)))
            .focus(lit.first().copied().unwrap_or(0), 0);
        picture.table(scene, TRANSITIONS).rank(Rank::Extra);
        scene.tree(TREE, self.tree(event)).lead().note("∀ all").note("∃ any").note("=q repeats q");
        picture.diagram(scene, views::DIAGRAM).rank(Rank::Side);
        let label = if let Event::Evaluate { state, .. } = event {
            self.automaton.name(state)
        } else {
            String::new()
        };
        let head = Head { read: level, lit: None, label: cell(label).role(Role::Current) };
        views::input_tape(scene, self.word, "⊣", head);
        if event == Event::Done {
            scene.verdict(self.accepting_root().is_some());
        }
    }
}
