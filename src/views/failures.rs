//! Failure transitions in a diagram.

use super::Picture;
use crate::engine::{Diagram, Edge, Role, cell};
use crate::model::{Automaton, Failing, State};

/// The legend of a diagram that has some.
pub const FAILURES: &str = "╌▶ failure";

/// The diagram of a `picture` of the plain transitions, with each failure that has a `role` as a dashed edge.
pub fn with_failures(
    picture: &Picture<Automaton>,
    automaton: &Failing,
    role: impl Fn(State) -> Option<Role>,
) -> Diagram {
    let mut diagram = picture.graph();
    let drawn: Vec<State> = diagram.nodes.iter().map(|vertex| vertex.id).collect();
    for &from in &drawn {
        let (Some(to), Some(role)) = (automaton.failure[from], role(from)) else { continue };
        let dashed = Edge { is_dashed: true, ..Edge::new(from, to, cell("").role(role)) };
        if let Some(shared) = diagram.edges.iter_mut().find(|edge| (edge.from, edge.to) == (from, to)) {
            shared.label.text += &format!(",{}", automaton.label);
            shared.label.role = shared.label.role.max(role);
        } else if drawn.contains(&to) {
            diagram.edges.push(dashed);
        } else if diagram.focus == Some(from) || role > Role::Plain {
            diagram.edges.push(Edge { stub: Some(cell(automaton.plain.name(to))), ..dashed });
        }
    }
    diagram
}
