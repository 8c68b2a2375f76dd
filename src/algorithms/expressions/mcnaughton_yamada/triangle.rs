//! One cell's rule as a picture: the way from p straight to q, and the way round by k. Each of the four
//! operands has one hue on its edge, in the calculation and in the matrix.

use super::Levels;
use crate::engine::{
    Cell, Cells, Diagram, Edge, Heading, Place, Rank, Role, Scene, Vertex, cell, faint, relation,
};
use crate::model::State;

const TRIANGLE: Heading = Heading::new("triangle", "Paths");
const OPERANDS: Heading = Heading::new("operands", "Operands");
/// A longer expression gives way on its edge to the name of its cell.
const LONGEST_ON_EDGE: usize = 10;

// The corners, as indexes of `PLACES`.
const FROM: usize = 0;
const THROUGH: usize = 1;
const TO: usize = 2;
const PLACES: [Place; 3] =
    [Place { column: 0, row: 1 }, Place { column: 1, row: 0 }, Place { column: 2, row: 1 }];
const NAMES_IN_CODE: [&str; 3] = ["p", "k", "q"];

/// An operand: the corners that it joins, and what its paths do.
struct Side {
    start: usize,
    end: usize,
    purpose: &'static str,
}

const SIDES: [Side; 4] = [
    Side { start: FROM, end: TO, purpose: "avoid " },
    Side { start: FROM, end: THROUGH, purpose: "enter " },
    Side { start: THROUGH, end: THROUGH, purpose: "loop  " },
    Side { start: THROUGH, end: TO, purpose: "leave " },
];

/// The paths between two states, once they may pass through a third. The three need not differ.
#[derive(Clone, Copy, PartialEq)]
pub struct Triangle {
    pub from: State,
    pub through: State,
    pub to: State,
}

impl Triangle {
    fn corner(self, corner: usize) -> State {
        [self.from, self.through, self.to][corner]
    }

    /// The hue of the cell from `p` to `q`, if it is an operand.
    pub fn group(self, p: State, q: State) -> Option<usize> {
        SIDES.iter().position(|side| self.corner(side.start) == p && self.corner(side.end) == q)
    }
}

/// An operand as it is drawn.
struct Operand {
    /// `L[p,q]`.
    name: Cell,
    value: Option<Cell>,
    is_empty: bool,
}

impl Operand {
    fn on_edge(&self) -> Cell {
        let short = self.value.as_ref().filter(|value| value.text.chars().count() <= LONGEST_ON_EDGE);
        short.unwrap_or(&self.name).clone()
    }
}

impl Levels<'_> {
    /// Before the first cell, the corners are those of the pseudo-code.
    fn corner_name(&self, triangle: Option<Triangle>, corner: usize) -> String {
        triangle.map_or(NAMES_IN_CODE[corner].into(), |triangle| self.input.name(triangle.corner(corner)))
    }

    fn operand(&self, triangle: Option<Triangle>, index: usize) -> Operand {
        let Side { start, end, .. } = SIDES[index];
        let name =
            cell(format!("L[{},{}]", self.corner_name(triangle, start), self.corner_name(triangle, end)));
        let Some(triangle) = triangle else {
            return Operand { name: name.group(index), value: None, is_empty: false };
        };
        let group = triangle.group(triangle.corner(start), triangle.corner(end));
        let expr = self.at(triangle.corner(start), triangle.corner(end));
        let value = self.graph.cell(expr).group(group);
        Operand { name: name.group(group), value: Some(value), is_empty: expr.is_empty() }
    }

    pub(super) fn draw_triangle(&self, scene: &mut Scene, triangle: Option<Triangle>) {
        let vertex = |id: usize| Vertex {
            id,
            label: cell(self.corner_name(triangle, id)).role(Role::Current.when(id == THROUGH)),
            place: Some(PLACES[id]),
            ..Vertex::default()
        };
        let operands: [Operand; SIDES.len()] = std::array::from_fn(|index| self.operand(triangle, index));
        let edge = |(side, operand): (&Side, &Operand)| Edge {
            is_dashed: operand.is_empty,
            ..Edge::new(side.start, side.end, operand.on_edge())
        };
        let diagram = Diagram {
            nodes: (0..PLACES.len()).map(vertex).collect(),
            edges: SIDES.iter().zip(&operands).map(edge).collect(),
            ..Diagram::default()
        };
        scene.diagram(TRIANGLE, diagram).lead();
        self.draw_operands(scene, triangle, operands);
    }

    /// In full, and under them the cell that they make.
    fn draw_operands(&self, scene: &mut Scene, triangle: Option<Triangle>, operands: [Operand; SIDES.len()]) {
        let through = self.corner_name(triangle, THROUGH);
        let line = |(side, operand): (&Side, Operand)| -> Cells {
            let value = operand.value.into_iter().flat_map(|value| [relation(" = "), value]);
            [faint(format!("{}{through}  ", side.purpose)), operand.name].into_iter().chain(value).collect()
        };
        let name = operands[0].name.text.clone();
        let mut lines: Vec<Cells> = SIDES.iter().zip(operands).map(line).collect();
        let sum = match self.new.last().filter(|_| triangle.is_some()) {
            Some(expr) => self.graph.cell(expr).role(Role::New),
            None => faint("avoid + enter·loop*·leave"),
        };
        lines.push(vec![relation(" = ").after(format!("new {name}")), sum]);
        scene.paragraphs(OPERANDS, lines).rank(Rank::Main);
    }
}
