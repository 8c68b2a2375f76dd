//! Builds a frame's panes. A view describes a table by its size and a function from place to cell;
//! only a window around the action is ever evaluated.

use std::ops::Range;

use super::{
    Answer, Ask, BoxLink, Cell, Cells, Content, Counter, Diagram, Frame, Grid, Heading, List, Notes, Pane,
    PaneId, Rank, RowInBox, Sentence, SpanShape, Spanning, Spot, ToValue, Tree, Window, cell, faint,
};

const ROWS_HELD: usize = 96;
const TABLE_COLUMNS_HELD: usize = 40;
/// The side of the largest map that a screen can show whole.
const MAP_SIDE_HELD: usize = 72;
/// A smaller table would be a speck as a map.
const LEAST_MAP_SIDE: usize = 9;
const STRIP_COLUMNS_HELD: usize = 160;

/// What the person watching wants to see of a step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Viewport {
    /// Skips the panes, for searching and for printing sentences.
    pub text_only: bool,
    /// A pane whose window is centred on this spot rather than on the action.
    pub anchor: Option<(usize, Spot)>,
    /// Whether to explain the cell at the anchor.
    pub inspects: bool,
    /// Whether the step's notes for a summary are wanted.
    pub is_for_summary: bool,
}

/// What a view adds a step's panes, counters and question to.
pub struct Scene<'a> {
    frame: &'a mut Frame,
    viewport: &'a Viewport,
}

fn window(total: usize, centre: usize, most: usize) -> Window {
    let first = centre.saturating_sub(most / 2).min(total.saturating_sub(most));
    Window { held: first..total.min(first + most), total }
}

impl<'a> Scene<'a> {
    pub fn new(frame: &'a mut Frame, viewport: &'a Viewport) -> Self {
        Self { frame, viewport }
    }

    pub fn counter(&mut self, name: &'static str, value: usize) {
        self.frame.counters.push(Counter::new(name, value));
    }

    /// What the run has cost so far, for a race, where no counter says so.
    pub fn cost(&mut self, unit: &'static str, value: usize) {
        self.frame.cost = Some(Counter::new(unit, value));
    }

    /// Whether the step is in a part of a longer algorithm, so that what it builds is not the result.
    pub fn is_on_the_way(&self) -> bool {
        self.frame.stage.is_some() && !self.frame.is_last
    }

    /// For the picture of the object being built.
    pub fn result_heading(&self) -> Heading {
        Heading::new(PaneId::RESULT.name, if self.is_on_the_way() { "On the way" } else { "Result" })
    }

    /// A pane of another run's frame, under an id of this one.
    pub fn borrow(&mut self, id: PaneId, pane: Pane) {
        self.frame.panes.push(Pane { id, ..pane });
    }

    /// Spares the room of the legend for the short names of a converted input's states.
    pub fn shows_no_input_states(&mut self) {
        self.frame.hides_input_states = true;
    }

    /// Adds to the run's summary. `write` is called only when one is being written.
    pub fn summarise(&mut self, write: impl FnOnce(&mut Notes)) {
        if self.viewport.is_for_summary {
            write(&mut self.frame.for_summary);
        }
    }

    /// Marks this step as the yes or the no that ends the run.
    pub fn verdict(&mut self, holds: bool) {
        self.frame.verdict = Some(holds);
    }

    /// What practice asks about this step. It is asked over the step before.
    pub fn ask(&mut self, question: Sentence, answer: impl ToValue) -> AskBuilder<'_> {
        self.pose(question, Answer::Value { expected: answer.to_value(), others: Vec::new() })
    }

    pub fn ask_whether(&mut self, question: Sentence, holds: bool) -> AskBuilder<'_> {
        self.pose(question, Answer::YesOrNo(holds))
    }

    fn pose(&mut self, question: Sentence, answer: Answer) -> AskBuilder<'_> {
        AskBuilder { ask: self.frame.ask.insert(Ask { question, hint: Sentence::default(), answer }) }
    }

    /// Where the user has moved to in the pane that will be added next.
    pub fn anchor(&self) -> Option<Spot> {
        self.viewport.anchor.filter(|&(pane, _)| pane == self.frame.panes.len()).map(|(_, spot)| spot)
    }

    /// The same, if the user is inspecting that pane rather than scrolling it.
    pub fn cursor(&self) -> Option<Spot> {
        self.anchor().filter(|_| self.viewport.inspects)
    }

    fn add(&mut self, heading: Heading, rank: Rank, content: Content) -> PaneBuilder<'_> {
        let cursor = self.cursor();
        let Frame { panes, inspection, .. } = &mut *self.frame;
        let index = panes.len();
        let Heading { id, title } = heading;
        panes.push(Pane { id, title: title.into_owned(), notes: Vec::new(), rank, is_lead: false, content });
        PaneBuilder { pane: &mut panes[index], cursor, inspection }
    }

    fn grid(&self, (rows, columns): (usize, usize), focus: Spot, most_columns: usize) -> Grid {
        let (row, column) = self.anchor().unwrap_or(focus);
        let rows = window(rows, row, ROWS_HELD);
        let columns = window(columns, column, most_columns);
        Grid { rows, columns, focus, ..Grid::default() }
    }

    pub fn table(&mut self, heading: Heading, size: (usize, usize), focus: Spot) -> PaneBuilder<'_> {
        let grid = self.grid(size, focus, TABLE_COLUMNS_HELD);
        self.add(heading, Rank::Main, Content::Table(grid))
    }

    /// A table whose cells all have groups. Where its text has no room, it is drawn as a map of their hues.
    pub fn map(&mut self, heading: Heading, side: usize, focus: Spot) -> PaneBuilder<'_> {
        let is_map = (LEAST_MAP_SIDE..=MAP_SIDE_HELD).contains(&side);
        let grid = self.grid((side, side), focus, if is_map { side } else { TABLE_COLUMNS_HELD });
        self.add(heading, Rank::Main, Content::Table(Grid { is_map, ..grid }))
    }

    /// A stack on a floor. Row 0 is its top.
    pub fn stack(
        &mut self,
        heading: Heading,
        height: usize,
        item: impl FnMut(usize) -> Cells,
    ) -> PaneBuilder<'_> {
        let builder = self.list(heading, height, 0, item);
        if let Content::List(list) = &mut builder.pane.content {
            list.is_stack = true;
        }
        builder
    }

    /// Rows are then added with [`PaneBuilder::strip`].
    pub fn strips(&mut self, heading: Heading, columns: usize, focus: usize) -> PaneBuilder<'_> {
        let grid = self.grid((0, columns), (0, focus), STRIP_COLUMNS_HELD);
        self.add(heading, Rank::Main, Content::Strips(grid))
    }

    pub fn list(
        &mut self,
        heading: Heading,
        rows: usize,
        focus: usize,
        line: impl FnMut(usize) -> Cells,
    ) -> PaneBuilder<'_> {
        let rows = window(rows, self.anchor().map_or(focus, |(row, _)| row), ROWS_HELD);
        let lines = rows.held.clone().map(line).collect();
        self.add(heading, Rank::Side, Content::List(List { rows, focus, lines, ..List::default() }))
    }

    /// A few lines that fold to the pane's width: a calculation, or a long expression.
    pub fn paragraphs(&mut self, heading: Heading, lines: Vec<Cells>) -> PaneBuilder<'_> {
        let rows = Window { held: 0..lines.len(), total: lines.len() };
        self.add(
            heading,
            Rank::Side,
            Content::List(List { rows, focus: 0, lines, wraps: true, ..List::default() }),
        )
    }

    pub fn tree(&mut self, heading: Heading, tree: Tree) -> PaneBuilder<'_> {
        self.add(heading, Rank::Main, Content::Tree(tree))
    }

    pub fn diagram(&mut self, heading: Heading, diagram: Diagram) -> PaneBuilder<'_> {
        self.add(heading, Rank::Extra, Content::Diagram(diagram))
    }
}

/// Fills in the question that was just asked.
pub struct AskBuilder<'a> {
    ask: &'a mut Ask,
}

impl AskBuilder<'_> {
    /// More answers that are as right.
    pub fn or(self, more: impl IntoIterator<Item = String>) -> Self {
        if let Answer::Value { others, .. } = &mut self.ask.answer {
            others.extend(more);
        }
        self
    }

    /// What a tutor would say to someone who is stuck. Every question has one.
    pub fn hint(self, hint: Sentence) {
        self.ask.hint = hint;
    }
}

/// Fills in the pane that was just added.
pub struct PaneBuilder<'a> {
    pane: &'a mut Pane,
    cursor: Option<Spot>,
    inspection: &'a mut Option<Sentence>,
}

impl PaneBuilder<'_> {
    pub fn rank(self, rank: Rank) -> Self {
        self.pane.rank = rank;
        self
    }

    /// Makes it the picture that leads: the largest, and the last to be clipped.
    pub fn lead(self) -> Self {
        self.pane.is_lead = true;
        self.rank(Rank::Main)
    }

    /// In a list: where there is room, each cell gets a tile, and signs and remarks stand between them.
    pub fn tiles(self) -> Self {
        if let Content::List(list) = &mut self.pane.content {
            list.has_tiles = true;
        }
        self
    }

    /// Adds one item to its legend, unless that is empty.
    pub fn note(self, note: impl ToString) -> Self {
        let note = note.to_string();
        if !note.is_empty() {
            self.pane.notes.push(note);
        }
        self
    }

    fn with_grid(self, fill: impl FnOnce(&mut Grid)) -> Self {
        if let Content::Table(grid) | Content::Strips(grid) = &mut self.pane.content {
            fill(grid);
        }
        self
    }

    pub fn corner(self, text: impl ToString) -> Self {
        self.with_grid(|grid| grid.corner = text.to_string())
    }

    pub fn head(self, name: impl FnMut(usize) -> Cell) -> Self {
        self.with_grid(|grid| grid.head = grid.columns.held.clone().map(name).collect())
    }

    /// Numbers the columns of strips, from 1.
    pub fn ruler(self) -> Self {
        self.head(|column| match column + 1 {
            position if position == 1 || position % if position < 1_000_000 { 5 } else { 10 } == 0 => {
                faint(position)
            }
            _ => cell(""),
        })
    }

    pub fn margin(self, marks: impl FnMut(usize) -> String) -> Self {
        self.with_grid(|grid| grid.margin = grid.rows.held.clone().map(marks).collect())
    }

    pub fn stub(self, name: impl FnMut(usize) -> Cell) -> Self {
        self.with_grid(|grid| grid.stub = grid.rows.held.clone().map(name).collect())
    }

    pub fn cells(self, mut cell: impl FnMut(usize, usize) -> Cell) -> Self {
        self.with_grid(|grid| {
            let row = |row| grid.columns.held.clone().map(|column| cell(row, column)).collect();
            grid.cells = grid.rows.held.clone().map(row).collect();
        })
    }

    /// Makes it a table of ruled boxes, one under the other.
    pub fn boxes(self, row: impl FnMut(usize) -> RowInBox) -> Self {
        self.with_grid(|grid| grid.boxes = grid.rows.held.clone().map(row).collect())
    }

    /// Sets its boxes in levels, joined by these lines. All its rows must be held.
    pub fn box_links(self, links: Vec<BoxLink>) -> Self {
        self.with_grid(|grid| grid.box_links = links)
    }

    pub fn strip(self, label: &str, cell: impl FnMut(usize) -> Cell) -> Self {
        self.with_grid(|grid| {
            grid.stub.push(faint(label));
            grid.cells.push(grid.columns.held.clone().map(cell).collect());
            grid.rows = Window { held: 0..grid.cells.len(), total: grid.cells.len() };
        })
    }

    /// A row of bars, each over some columns. `label` may have a role, as a cell has.
    pub fn bars(self, label: Cell, bars: impl IntoIterator<Item = (Range<usize>, Cell)>) -> Self {
        self.spans(label, SpanShape::Bar, bars)
    }

    /// A row of labelled braces under some columns.
    pub fn braces(self, braces: impl IntoIterator<Item = (Range<usize>, Cell)>) -> Self {
        self.spans(faint(""), SpanShape::Brace, braces)
    }

    /// A row with a labelled arrow under one column, or with nothing yet.
    pub fn pointer(self, column: Option<usize>, label: Cell) -> Self {
        self.spans(faint(""), SpanShape::Pointer, column.map(|column| (column..column + 1, label)))
    }

    fn spans(
        self,
        label: Cell,
        shape: SpanShape,
        spans: impl IntoIterator<Item = (Range<usize>, Cell)>,
    ) -> Self {
        self.strip("", |_| cell("")).with_grid(|grid| {
            let row = grid.cells.len() - 1;
            let held = grid.columns.held.clone();
            grid.stub[row] = label;
            for (columns, content) in spans {
                let columns = columns.start.max(held.start)..columns.end.min(held.end);
                if !columns.is_empty() {
                    grid.cells[row][columns.start - held.start] = content;
                    grid.spans.push(Spanning { row, columns, shape });
                }
            }
        })
    }

    /// Says what a cell means. Called only for the one under the cursor; in a diagram, with the
    /// vertex's id.
    pub fn explain(self, meaning: impl FnOnce(usize, usize) -> Sentence) -> Self {
        let spot = self.cursor.and_then(|(row, column)| match &self.pane.content {
            Content::Table(grid) | Content::Strips(grid) => {
                (row < grid.rows.total && column < grid.columns.total).then_some((row, column))
            }
            Content::List(list) => (row < list.rows.total).then_some((row, 0)),
            Content::Tree(tree) => (row < tree.nodes.len()).then_some((row, 0)),
            Content::Diagram(diagram) => diagram.nodes.iter().any(|node| node.id == row).then_some((row, 0)),
        });
        if let Some((row, column)) = spot {
            *self.inspection = Some(meaning(row, column));
        }
        self
    }
}
