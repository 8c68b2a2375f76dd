//! What one step looks like, as data: no colours, no sizes, no terminal.

use std::borrow::Cow;
use std::ops::Range;

use super::{Cell, Cells, Diagram, Line, Role, Sentence, Tree, TreeNode, Value};

/// One step of a run.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Frame {
    pub step: u64,
    pub rounds: Rounds,
    /// Whether the run ends here.
    pub is_last: bool,
    /// The phase or part of the algorithm that this step belongs to.
    pub stage: Option<String>,
    /// Set if this step stands for a whole phase, which can be entered.
    pub phase: Option<usize>,
    pub choice: Option<Choice>,
    pub line: Line,
    /// What happened, and why.
    pub sentence: Sentence,
    pub verdict: Option<bool>,
    /// Whether no pane names a state of the input.
    pub hides_input_states: bool,
    /// For practice.
    pub ask: Option<Ask>,
    pub counters: Vec<Counter>,
    /// What the run has cost so far, for a race, where no counter says so.
    pub cost: Option<Counter>,
    pub panes: Vec<Pane>,
    /// What the cell under the cursor means.
    pub inspection: Option<Sentence>,
    /// Empty unless a summary is being written.
    pub for_summary: Notes,
}

impl Frame {
    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        let cells = |pane: &Pane| match &pane.content {
            Content::Table(grid) | Content::Strips(grid) => grid.cells.iter().map(Vec::len).sum(),
            Content::List(list) => list.lines.iter().map(Vec::len).sum(),
            Content::Tree(tree) => 4 * tree.nodes.len(),
            Content::Diagram(diagram) => {
                let lines = diagram.nodes.iter().flat_map(|vertex| &vertex.lines).map(Vec::len);
                diagram.nodes.len()
                    + lines.chain(diagram.edges.iter().map(|edge| edge.lines().len())).sum::<usize>()
            }
        };
        1000 + 96 * self.panes.iter().map(cells).sum::<usize>()
    }
}

/// A named count. Races and `--summary` know it by its name, which is therefore kept from release to release.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counter {
    pub name: &'static str,
    pub value: u64,
}

impl Counter {
    pub fn new(name: &'static str, value: usize) -> Self {
        Self { name, value: value as u64 }
    }
}

/// A step's own practice question.
#[derive(Clone, Debug, PartialEq)]
pub struct Ask {
    pub question: Sentence,
    /// About the idea, and never the answer's shape.
    pub hint: Sentence,
    pub answer: Answer,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    YesOrNo(bool),
    /// The step's own, and others that are as right.
    Value {
        expected: Value,
        others: Vec<String>,
    },
}

/// One thing for the summary.
#[derive(Clone, Debug, PartialEq)]
pub enum Note {
    /// The step's own sentence.
    Quote,
    Sentence(Sentence),
    Row {
        table: Heading,
        entries: Vec<NotedCell>,
    },
    /// One of the step's panes, perhaps under another heading.
    Keep {
        id: PaneId,
        heading: Option<Heading>,
    },
    /// A pane that the screen does not have.
    Drawn(Box<Pane>),
    Result(PaneId),
    NoPanes,
    NoSentences,
}

/// A cell of a row, and the head of its column.
#[derive(Clone, Debug, PartialEq)]
pub struct NotedCell {
    pub head: String,
    pub cell: Cell,
}

/// What `Scene::summarise` fills. Once a stage has noted a row or a sentence, the general rule picks no
/// sentence of it; and once it has noted a row or a pane, no pane.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Notes(pub Vec<Note>);

/// The steps at which this round and the one before began.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rounds {
    pub current: u64,
    pub previous: u64,
}

/// A place where the book says "take any".
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// Identifies the place within the run.
    pub key: u64,
    pub options: Vec<String>,
    pub taken: usize,
    pub takes_typed_word: bool,
}

/// Identifies a pane from one step to the next, whatever its title says. No two panes of a frame share one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PaneId {
    pub name: &'static str,
    /// Tells panes of one name apart, such as a machine's tapes.
    pub number: usize,
}

impl PaneId {
    /// Of the pane with the object that is being built.
    pub const RESULT: Self = Self { name: "result", number: 0 };
}

/// What a view calls a pane.
#[derive(Clone, Debug, PartialEq)]
pub struct Heading {
    pub id: PaneId,
    pub title: Cow<'static, str>,
}

impl Heading {
    pub const fn new(name: &'static str, title: &'static str) -> Self {
        Self { id: PaneId { name, number: 0 }, title: Cow::Borrowed(title) }
    }

    /// For a title that is made from the input or the step.
    pub fn with_title(name: &'static str, title: String) -> Self {
        Self { id: PaneId { name, number: 0 }, title: title.into() }
    }

    /// One of several panes of that name.
    pub fn numbered(mut self, number: usize) -> Self {
        self.id.number = number;
        self
    }
}

/// One titled part of a frame.
#[derive(Clone, Debug, PartialEq)]
pub struct Pane {
    pub id: PaneId,
    pub title: String,
    /// The items of a legend, or a remark that may change with the step. The last are dropped first.
    pub notes: Vec<String>,
    pub rank: Rank,
    /// Whether it is the picture that leads. If no pane is, the largest main one leads.
    pub is_lead: bool,
    pub content: Content,
}

/// Who gives way when the screen is small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rank {
    Main,
    Side,
    /// Shown only where there is room.
    Extra,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Table(Grid),
    /// A grid with narrow columns: a word under its head. Its header is a ruler, which takes no width.
    Strips(Grid),
    List(List),
    Tree(Tree),
    Diagram(Diagram),
}

impl Content {
    /// The greatest role that any of its cells has.
    pub fn loudest_role(&self) -> Role {
        fn loudest<'a>(cells: impl Iterator<Item = &'a Cell>) -> Role {
            cells.map(|cell| cell.role).max().unwrap_or_default()
        }
        match self {
            Self::Table(grid) | Self::Strips(grid) => {
                loudest(grid.head.iter().chain(&grid.stub).chain(grid.cells.iter().flatten()))
            }
            Self::List(list) => loudest(list.lines.iter().flatten()),
            Self::Tree(tree) => loudest(
                tree.nodes.iter().flat_map(|node| node.label.iter().chain([&node.link]).chain(&node.below)),
            ),
            Self::Diagram(diagram) => {
                let of_nodes =
                    diagram.nodes.iter().flat_map(|node| node.lines.iter().flatten().chain([&node.label]));
                loudest(
                    of_nodes
                        .chain(diagram.edges.iter().flat_map(|edge| edge.rules.iter().chain([&edge.label]))),
                )
            }
        }
    }

    /// All that it holds, in no order.
    pub fn cells_mut(&mut self) -> Vec<&mut Cell> {
        match self {
            Self::Table(grid) | Self::Strips(grid) => {
                grid.head.iter_mut().chain(&mut grid.stub).chain(grid.cells.iter_mut().flatten()).collect()
            }
            Self::List(list) => list.lines.iter_mut().flatten().collect(),
            Self::Tree(tree) => tree.nodes.iter_mut().flat_map(TreeNode::cells_mut).collect(),
            Self::Diagram(diagram) => diagram.cells_mut().collect(),
        }
    }
}

/// A row and a column; in a list, tree or diagram, an item and 0.
pub type Spot = (usize, usize);

/// The part of a long axis that a frame holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Window {
    pub held: Range<usize>,
    pub total: usize,
}

/// Cells in rows and columns, as far as they are held.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    pub rows: Window,
    pub columns: Window,
    pub focus: Spot,
    pub corner: String,
    pub head: Vec<Cell>,
    /// Marks left of each row's name, such as `→` and `*`.
    pub margin: Vec<String>,
    pub stub: Vec<Cell>,
    pub cells: Vec<Vec<Cell>>,
    /// For a table of ruled boxes: where each row is.
    pub boxes: Vec<RowInBox>,
    /// With any, the boxes are drawn as the diagram of an order. With none, one is under the other.
    pub box_links: Vec<BoxLink>,
    /// In strips: the cells that cover several columns.
    pub spans: Vec<Spanning>,
    /// Whether the groups of its cells say enough without their text, so that it may be drawn as a map.
    pub is_map: bool,
}

/// A cell of strips that covers several columns. Its text is in the first.
#[derive(Clone, Debug, PartialEq)]
pub struct Spanning {
    pub row: usize,
    /// As far as they are held.
    pub columns: Range<usize>,
    pub shape: SpanShape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpanShape {
    /// A thing that is made of these columns: a block, or a node over its factor.
    Bar,
    /// A name for these columns of the row above.
    Brace,
    /// An arrow to one column of the row above, with a label: a head and its state.
    Pointer,
}

/// Lines, as far as they are held.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct List {
    pub rows: Window,
    pub focus: usize,
    pub lines: Vec<Cells>,
    /// Whether long lines fold rather than scroll.
    pub wraps: bool,
    /// Whether its last line stands on a floor, and the others on that.
    pub is_stack: bool,
    /// Whether each cell is a thing of its own, as the sides of a rule are, and so gets its own tile.
    pub has_tiles: bool,
}

/// The ruled box that a row of a table lies in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RowInBox {
    pub number: usize,
    pub columns: usize,
}

/// A line from a ruled box down to one whose rows come later. Both are given by their numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoxLink {
    pub upper: usize,
    pub lower: usize,
    pub role: Role,
}
