//! A finite automaton on the workbench.

use super::Piece;
use crate::engine::{Aside, Diagram, Enclosure, Heading, Place, Rank, Role, Scene, Value};
use crate::model::{Alphabet, Automaton, Editable, Limits, Names, Result, State, Symbol, Transitions};
use crate::views;
use crate::views::Picture;

const INPUT: Heading = Heading::new("input", "Input");
const INPUT_DIAGRAM: Heading = Heading::new("input-diagram", "Input diagram");
const RESULT_DIAGRAM: Heading = Heading::new("diagram", "Result");
const RESULT_TABLE: Heading = Heading::new("automaton", "Transitions");

/// Only the first few changes can be in view, and each cell that is drawn searches them.
const MOST_MARKED: usize = 500;
/// With more states in the input and no board, a small screen would show only a corner of the diagram.
const MOST_FOR_LEADING_DIAGRAM: usize = 10;

/// How a construction that is best seen as a diagram has it drawn.
#[derive(Default)]
pub struct Board {
    /// By state, in the result and in the input alike.
    pub places: Option<Vec<Place>>,
    pub enclosures: Vec<Enclosure>,
    /// The one transition of the input that the step reads.
    pub read: Option<(State, Symbol, State)>,
    /// Whether a step reads all the transitions of the states that it works on.
    pub reads_whole_states: bool,
}

impl Board {
    /// For a result that has the states of `input`, and should have its shape.
    pub fn shaped_like(input: &Automaton) -> Self {
        Self { places: views::layers(input), ..Self::default() }
    }
}

pub struct AutomatonPiece<'a> {
    pub result: Editable,
    /// Shown beside the result. Its states are the result's first, and have one hue each in both.
    input: Option<&'a Automaton>,
    /// Whether the result's transitions are made from the input's, which are lit as they are read.
    is_rebuilt: bool,
    /// The state being worked on, and those that the step reads.
    pub current: Option<State>,
    pub used: Vec<State>,
    /// States from here on belong to a second operand, and get their own hue.
    pub second_from: Option<State>,
    /// Those of the first states, where they stand for something else on the screen.
    pub hues: Vec<Option<usize>>,
    pub shows_table: bool,
    /// A state whose older transitions recede, since nearly every state has some into it.
    pub sink: Option<State>,
    /// If it is set, the diagram leads, and the tables stand aside.
    pub board: Option<Board>,
    added: Vec<(State, Symbol, State)>,
    changed: Vec<State>,
}

impl<'a> AutomatonPiece<'a> {
    pub fn new(result: Editable) -> Self {
        Self {
            result,
            input: None,
            is_rebuilt: false,
            current: None,
            used: Vec::new(),
            second_from: None,
            hues: Vec::new(),
            shows_table: true,
            sink: None,
            board: None,
            added: Vec::new(),
            changed: Vec::new(),
        }
    }

    /// Starts from a copy of `input`.
    pub fn changing(input: &'a Automaton) -> Self {
        Self { input: Some(input), ..Self::new(Editable::of(input)) }
    }

    /// Starts from the states of `input`, without its transitions.
    pub fn rebuilding(input: &'a Automaton, alphabet: &Alphabet) -> Self {
        Self { input: Some(input), is_rebuilt: true, ..Self::new(Editable::states_of(input, alphabet)) }
    }

    pub fn on(self, board: Board) -> Self {
        Self { board: Some(board), ..self }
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
        match self.second_from {
            Some(first) => Some(views::OPERAND_GROUPS[usize::from(q >= first)]),
            None if q < self.hues.len() => self.hues[q],
            None => self.input.is_some_and(|input| q < input.len()).then_some(q),
        }
    }

    fn role(&self, q: State) -> Role {
        Role::Current.when(self.current == Some(q)).or(Role::Used.when(is_marked(&self.used, &q)))
    }

    fn draw_input(&self, scene: &mut Scene, input: &Automaton, focus: State) {
        let picture = Picture::of(input)
            .groups(Some)
            .states(|q| if self.is_rebuilt { self.role(q) } else { Role::Plain })
            .edges(|q, _, _| Role::Used.when(self.is_rebuilt && self.role(q) != Role::Plain))
            .focus(focus.min(input.len().saturating_sub(1)), 0);
        let Some(board) = &self.board else {
            if self.is_rebuilt {
                picture.table(scene, INPUT).rank(Rank::Side);
            }
            picture.diagram(scene, INPUT_DIAGRAM);
            return;
        };
        let is_read_whole = |p| board.reads_whole_states && self.role(p) != Role::Plain;
        picture
            .edges(|p, a, q| Role::Used.when(board.read == Some((p, a, q)) || is_read_whole(p)))
            .placed_at(board.places.as_deref())
            .diagram(scene, Heading { title: INPUT.title, ..INPUT_DIAGRAM })
            .rank(if self.is_rebuilt { Rank::Main } else { Rank::Extra });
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
        let first_source = self.added.first().map(|&(source, _, _)| source);
        let focus = self.current.or(self.changed.first().copied()).or(first_source).unwrap_or(0);
        aside(scene);
        if let Some(input) = self.input {
            self.draw_input(scene, input, focus);
        }
        let picture = Picture::editable(&self.result)
            .states(|q| Role::New.when(is_marked(&self.changed, &q)).or(self.role(q)))
            .groups(|q| self.group(q))
            .edges(|p, a, q| {
                Role::New.when(is_marked(&self.added, &(p, a, q))).or(Role::Faint.when(self.sink == Some(q)))
            })
            .focus(focus, 0);
        if let Some(board) = &self.board {
            let picture = picture.placed_at(board.places.as_deref());
            let diagram = Diagram { enclosures: board.enclosures.clone(), ..picture.graph() };
            picture.explained(scene, RESULT_DIAGRAM, diagram).lead();
            picture.table(scene, RESULT_TABLE).rank(Rank::Side);
        } else if self.input.is_some_and(|input| input.len() > MOST_FOR_LEADING_DIAGRAM) {
            picture.table(scene, views::AUTOMATON).lead();
            picture.diagram(scene, views::DIAGRAM).rank(Rank::Side);
        } else {
            if self.shows_table {
                picture.table(scene, views::AUTOMATON);
            }
            picture.diagram(scene, views::DIAGRAM).rank(Rank::Main);
        }
        scene.counter("states", self.result.len());
        scene.counter("transitions", self.result.transition_count());
    }

    fn settle(&mut self) {
        self.added.clear();
        self.changed.clear();
        if let Some(board) = &mut self.board {
            board.read = None;
        }
    }

    fn complete(&mut self) -> Automaton {
        self.current = None;
        self.used.clear();
        self.result.finish()
    }
}
