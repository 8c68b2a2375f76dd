//! A finite automaton on the workbench.

use super::Piece;
use crate::engine::{Aside, Heading, Rank, Role, Scene, Value};
use crate::model::{Alphabet, Automaton, Editable, Limits, Names, Result, State, Symbol, Transitions};
use crate::views;
use crate::views::Picture;

/// Only the first few changes can be in view, and each cell that is drawn searches them.
const MOST_MARKED: usize = 500;

pub struct AutomatonPiece<'a> {
    pub result: Editable,
    /// Shown beside the result, if that is built from nothing. `current` and `used` are its states too.
    original: Option<&'a Automaton>,
    /// The state being worked on, and those that the step reads.
    pub current: Option<State>,
    pub used: Vec<State>,
    /// States from here on belong to a second operand, and get their own hue.
    pub second_from: Option<State>,
    pub shows_table: bool,
    /// A state whose older transitions recede, since nearly every state has some into it.
    pub sink: Option<State>,
    added: Vec<(State, Symbol, State)>,
    changed: Vec<State>,
}

impl<'a> AutomatonPiece<'a> {
    pub fn new(result: Editable) -> Self {
        Self {
            result,
            original: None,
            current: None,
            used: Vec::new(),
            second_from: None,
            shows_table: true,
            sink: None,
            added: Vec::new(),
            changed: Vec::new(),
        }
    }

    /// Starts from the states of `original`, without its transitions.
    pub fn rebuilding(original: &'a Automaton, alphabet: &Alphabet) -> Self {
        Self { original: Some(original), ..Self::new(Editable::states_of(original, alphabet)) }
    }

    pub fn add(&mut self, p: State, a: Symbol, q: State) {
        self.result.add(p, a, q);
        self.added.push((p, a, q));
    }

    /// With a name that no other state has.
    pub fn add_state(&mut self, name: &str) -> State {
        self.changed.push(self.result.len());
        self.result.add_state(name)
    }

    /// Adds states until there is one for each of `names`. Returns the first.
    pub fn grow(&mut self, names: Names) -> State {
        let first = self.result.len();
        self.changed.extend(first..names.len());
        self.result.grow(names);
        first
    }

    pub fn set_initial(&mut self, q: State, is_initial: bool) {
        if self.result.is_initial(q) != is_initial {
            self.changed.push(q);
        }
        self.result.initial.set(q, is_initial);
    }

    pub fn set_final(&mut self, q: State, is_final: bool) {
        if self.result.is_final(q) != is_final {
            self.changed.push(q);
        }
        self.result.finals.set(q, is_final);
    }

    /// Whether anything has changed since the last step.
    pub fn has_news(&self) -> bool {
        !(self.added.is_empty() && self.changed.is_empty())
    }

    pub fn say_state(&self, q: State) -> Value {
        Value::state(self.result.name(q)).group(self.group(q))
    }

    fn group(&self, q: State) -> Option<usize> {
        self.second_from.map(|first| views::OPERAND_GROUPS[usize::from(q >= first)])
    }
}

fn is_marked<T: PartialEq>(items: &[T], item: &T) -> bool {
    items[..items.len().min(MOST_MARKED)].contains(item)
}

impl Piece for AutomatonPiece<'_> {
    type Finished = Automaton;

    fn check_size(&self, limits: &Limits) -> Result<()> {
        limits.check_count(self.result.len(), "states")?;
        limits.check_bytes(self.result.bytes(), "the automaton")
    }

    fn draw(&self, scene: &mut Scene, aside: Aside) {
        let role =
            |q| Role::Current.when(self.current == Some(q)).or(Role::Used.when(is_marked(&self.used, &q)));
        let first_source = self.added.first().map(|&(source, _, _)| source);
        let focus = self.current.or(self.changed.first().copied()).or(first_source).unwrap_or(0);
        aside(scene);
        if let Some(original) = self.original {
            let picture = Picture::of(original)
                .states(role)
                .edges(|q, _, _| Role::Used.when(role(q) != Role::Plain))
                .focus(focus, 0);
            picture.table(scene, Heading::new("input", "Input")).rank(Rank::Side);
            picture.diagram(scene, Heading::new("input-diagram", "Input diagram"));
        }
        let picture = Picture::editable(&self.result)
            .states(|q| Role::New.when(is_marked(&self.changed, &q)).or(role(q)))
            .groups(|q| self.group(q))
            .edges(|p, a, q| {
                Role::New.when(is_marked(&self.added, &(p, a, q))).or(Role::Faint.when(self.sink == Some(q)))
            })
            .focus(focus, 0);
        if self.shows_table {
            picture.table(scene, views::AUTOMATON);
        }
        picture.diagram(scene, views::DIAGRAM).rank(Rank::Main);
        scene.counter("states", self.result.len());
        scene.counter("transitions", self.result.transition_count());
    }

    fn settle(&mut self) {
        self.added.clear();
        self.changed.clear();
    }

    fn complete(&mut self) -> Automaton {
        self.current = None;
        self.original = None;
        self.used.clear();
        self.result.finish()
    }
}
