//! The tree with its states, and the rules in use.

use super::{Event, Reading, Run};
use crate::algorithms::trees::wording::{
    say_rule, say_rule_as_written, say_set, say_state, say_subtree, say_tree,
};
use crate::algorithms::trees::{RULES, TREE};
use crate::engine::{Cells, Line, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::model::{State, prose};
use crate::views::tree::{NODES, STARS};
use crate::views::{self, RulePicture};

// In characters.
const LONGEST_RULES: usize = 80;
const LONGEST_SET: usize = 14;

pseudo_code!(mod bottom_up {
    CLIMB: "a node gets what its children allow",
    DESCEND: "trace one run back from the root",
    ACCEPT: "accept if the root can be final",
});

pseudo_code!(mod top_down {
    ROOT: "the root starts in a starred state",
    DESCEND: "a node's rule gives its children theirs",
    ACCEPT: "accept if every leaf has a rule",
});

impl Run<'_> {
    fn say_state(&self, q: State) -> Value {
        say_state(self.automaton, q).group(q)
    }

    fn say_label(&self, node: usize) -> Value {
        Value::letter(self.tree.label(node))
    }

    /// Whether a top-down automaton is read as it was written.
    fn is_from_initial(&self) -> bool {
        self.automaton.is_top_down && self.reading == Reading::TopDown
    }

    fn say_used(&self, rule: usize) -> Value {
        if self.is_from_initial() {
            say_rule_as_written(self.automaton, rule)
        } else {
            say_rule(self.automaton, rule)
        }
    }

    fn say_chosen(&self, node: usize) -> Value {
        self.say_state(self.chosen[node].expect("the descent has reached the node"))
    }

    /// A set of one is given as its member.
    fn say_set(&self, node: usize) -> Value {
        match &self.sets[node][..] {
            &[only] => self.say_state(only),
            set => Value::set(set.iter().map(|&q| self.say_state(q))),
        }
    }

    fn tell_up(&self, node: usize) -> Sentence {
        let label = self.say_label(node);
        let children = self.tree.children(node);
        if children.iter().any(|&child| self.sets[child].is_empty()) {
            return say!("A child of {label} has no state, so {label} has none either.", label);
        }
        let below = Value::list(children.iter().map(|&child| self.say_set(child)));
        let set = self.say_set(node);
        let all = Value::list(self.applying(node).into_iter().map(|rule| say_rule(self.automaton, rule)));
        let rules = Value::formula(prose::clipped(&all.to_string(), LONGEST_RULES));
        match (children, &self.sets[node][..]) {
            ([], []) => say!("The leaf {label} has no rule, so it gets no state.", label),
            (_, []) => say!("No rule reads {label} over {below}, so it gets no state.", label, below),
            ([], _) => say!("The leaf {label} gets {set}, by {rules}.", label, set, rules),
            _ => say!("The node {label}, over {below}, gets {set}, by {rules}.", label, below, set, rules),
        }
    }

    fn tell_root(&self) -> Sentence {
        let state = self.say_chosen(self.tree.root());
        match self.reading {
            _ if self.is_from_initial() => say!("The root starts in the initial state {state}.", state),
            Reading::TopDown => say!(
                "Read from above, the final states are the initial ones. The root starts in {state}.",
                state
            ),
            Reading::BottomUp => say!(
                "The root can have the final state {state}, so some run accepts. It is traced back from \
                 there.",
                state
            ),
        }
    }

    fn tell_down(&self, node: usize, rule: usize) -> Sentence {
        let label = self.say_label(node);
        let state = self.say_chosen(node);
        let choices = self.expanding(node, self.automaton.rules[rule].to).len();
        let rule = self.say_used(rule);
        if self.tree.children(node).is_empty() {
            return say!("The leaf {label} is reached in {state}, which {rule} allows.", label, state, rule);
        }
        let below = Value::list(self.tree.children(node).iter().map(|&child| self.say_chosen(child)));
        let said = say!(
            "The node {label} has {state} by {rule}, so its {below:child takes|children take} {below}.",
            label,
            state,
            rule,
            below
        );
        if self.reading == Reading::TopDown && choices > 1 {
            return said.then(say!("That is a guess among {choices} rules.", choices));
        }
        said
    }

    pub(super) fn tell_verdict(&self) -> Sentence {
        let tree = say_tree(self.tree);
        let root = self.tree.root();
        match (self.accepting_root(), self.stuck) {
            (Some(q), _) if self.is_from_initial() => say!(
                "{tree} is accepted: from the initial state {state}, a run has a rule for every node.",
                tree,
                state = self.say_state(q)
            ),
            (None, None) if self.is_from_initial() => {
                say!("{tree} is rejected: the automaton has no initial state.", tree)
            }
            (Some(q), _) => say!(
                "{tree} is accepted: a run gives its root the final state {state}.",
                tree,
                state = self.say_state(q)
            ),
            (None, Some(node)) => say!(
                "{tree} is rejected: no rule reads {label} in {state}, and no other choice fares better.",
                tree,
                label = self.say_label(node),
                state = self.say_chosen(node)
            ),
            (None, None) if self.sets[root].is_empty() => {
                say!("{tree} is rejected: no run reaches its root.", tree)
            }
            (None, None) if self.sets[root].len() > 1 => say!(
                "{tree} is rejected: its root gets {set}, none of which is final.",
                tree,
                set = self.say_set(root)
            ),
            (None, None) => say!(
                "{tree} is rejected: its root gets {set}, which is not final.",
                tree,
                set = self.say_set(root)
            ),
        }
    }

    /// What follows a node's label: its state in the run, or else the states that it can have.
    fn mark(&self, node: usize, role: Role) -> Cells {
        let set = self.sets.get(node).filter(|_| self.reading == Reading::BottomUp).map(Vec::as_slice);
        match (self.chosen[node], set) {
            (Some(q), _) if self.stuck == Some(node) => {
                vec![cell(format!(":{}✗", self.automaton.names[q])).role(Role::Rejected)]
            }
            (Some(q), _) | (None, Some(&[q])) => {
                views::state_mark(views::tree::state(self.automaton, q).role(role))
            }
            (None, Some([])) => vec![cell(":∅").role(Role::Rejected)],
            (None, Some(set)) => {
                let name = prose::clipped(&self.automaton.show_set(set.iter().copied()), LONGEST_SET);
                vec![faint(":"), cell(name).role(role.or(Role::Waiting))]
            }
            (None, None) => Vec::new(),
        }
    }

    fn ask_up(&self, scene: &mut Scene, node: usize) {
        let label = self.say_label(node);
        let children = self.tree.children(node);
        let question = if children.is_empty() {
            say!("Which set of states can the leaf {label} have?", label)
        } else {
            let below = Value::list(children.iter().map(|&child| self.say_set(child)));
            say!("Which set of states can the node {label} have, over {below}?", label, below)
        };
        scene.ask(question, say_set(self.automaton, self.sets[node].iter().copied())).hint(say!(
            "Take each rule for {label} whose children's states are all possible, in their order.",
            label
        ));
    }

    /// Nothing is asked where no choice works.
    fn ask_down(&self, scene: &mut Scene, node: usize) {
        let automaton = self.automaton;
        let rules = self.applying(node).into_iter().map(|rule| &automaton.rules[rule]);
        let working = rules.filter(|rule| Some(rule.to) == self.chosen[node] && !rule.children.is_empty());
        let mut answers =
            working.map(|rule| Value::joined(rule.children.iter().map(|&q| say_state(automaton, q)), ", "));
        let Some(answer) = answers.next() else { return };
        let question = say!(
            "The root of {subtree} has {state}. In a run, which states can its children take, from left to \
             right?",
            subtree = say_subtree(self.tree, node),
            state = self.say_chosen(node)
        );
        scene.ask(question, answer).or(answers.map(|other| other.to_string())).hint(say!(
            "Find a rule that leads to that state, and whose children's states the subtrees can reach."
        ));
    }

    fn ask(&self, scene: &mut Scene, event: Event) {
        match event {
            Event::Up(node) => self.ask_up(scene, node),
            Event::Down { node, .. } => self.ask_down(scene, node),
            Event::Done if !self.is_accepted() || !self.has_choice() => scene
                .ask_whether(say!("Is the tree accepted?"), self.is_accepted())
                .hint(say!("Some run must give every node a state, and the root a starred one.")),
            Event::Root | Event::Done => {}
        }
    }
}

impl Show for Run<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let line = match (self.reading, event) {
            (Reading::BottomUp, Event::Up(_)) => bottom_up::CLIMB,
            (Reading::BottomUp, Event::Root | Event::Down { .. }) => bottom_up::DESCEND,
            (Reading::BottomUp, Event::Done) => bottom_up::ACCEPT,
            (Reading::TopDown, Event::Up(_) | Event::Root) => top_down::ROOT,
            (Reading::TopDown, Event::Down { .. }) => top_down::DESCEND,
            (Reading::TopDown, Event::Done) => top_down::ACCEPT,
        };
        let sentence = match event {
            Event::Up(node) => self.tell_up(node),
            Event::Root => self.tell_root(),
            Event::Down { node, rule } => self.tell_down(node, rule),
            Event::Done => self.tell_verdict(),
        };
        (line, sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let tree = self.tree;
        let (focus, lit) = match event {
            Event::Up(node) => (Some(node), self.applying(node)),
            Event::Root => (Some(tree.root()), Vec::new()),
            Event::Down { node, rule } => (Some(node), vec![rule]),
            Event::Done => (self.stuck, Vec::new()),
        };
        let paint = |node: usize| {
            let is_child = focus.is_some() && tree.parent(node) == focus && event != Event::Root;
            (Role::Used.when(is_child), self.mark(node, Role::New.when(event == Event::Up(node))))
        };
        views::tree::term(scene, TREE, tree, focus, paint, |node| {
            if node < self.sets.len() { self.tell_up(node) } else { say!("This node is not read yet.") }
        })
        .lead()
        .note(NODES);
        let role = |rule| Role::Used.when(lit.contains(&rule));
        let rules = RulePicture::of(self.automaton).groups(Some);
        if self.is_from_initial() {
            views::tree::rules_as_written(scene, RULES, self.automaton, &rules, lit.first().copied(), role);
        } else {
            rules.list(scene, RULES, lit.first().copied(), role).note(STARS);
        }
        scene.verdict(self.is_accepted());
        self.ask(scene, event);
    }
}
