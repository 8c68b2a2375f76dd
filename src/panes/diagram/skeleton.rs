//! All that an epoch's diagram will ever show, so that one layout has room for each of its steps.

use crate::engine::{Cell, Diagram, Edge, Vertex};
use crate::model::sorted_set;
use crate::panes::canvas::line_width;
use crate::panes::look::Look;

/// Adds to `all` whatever `step` has that it lacks, and widens its texts to hold `step`'s.
pub fn merge(all: &mut Diagram, step: &Diagram, look: Look) {
    all.undirected = step.undirected;
    all.structure = step.structure;
    all.has_spare_lines = step.has_spare_lines;
    for vertex in &step.nodes {
        match all.nodes.iter_mut().find(|known| known.id == vertex.id) {
            Some(known) => merge_vertex(known, vertex, look),
            None => all.nodes.push(vertex.clone()),
        }
    }
    for edge in &step.edges {
        match all.edges.iter_mut().find(|known| (known.from, known.to) == (edge.from, edge.to)) {
            Some(known) => merge_edge(known, edge, look),
            None => all.edges.push(edge.clone()),
        }
    }
    for enclosure in &step.enclosures {
        let mut enclosure = enclosure.clone();
        enclosure.vertices = sorted_set(enclosure.vertices);
        if all.enclosures.iter().all(|known| known.vertices != enclosure.vertices) {
            all.enclosures.push(enclosure);
        }
    }
    all.nodes.sort_by_key(|vertex| vertex.id);
    all.edges.sort_by_key(|edge| (edge.from, edge.to));
    all.enclosures.sort_by(|one, other| one.vertices.cmp(&other.vertices));
}

fn merge_vertex(known: &mut Vertex, vertex: &Vertex, look: Look) {
    widen(&mut known.label, &vertex.label, look);
    widen_each(&mut known.lines, &vertex.lines, |line| line_width(line, look));
    known.initial |= vertex.initial;
    known.accepting |= vertex.accepting;
    known.sink |= vertex.sink;
}

fn merge_edge(known: &mut Edge, edge: &Edge, look: Look) {
    if known.rules.is_empty() && edge.rules.is_empty() {
        widen(&mut known.label, &edge.label, look);
    } else {
        known.rules = known.lines().to_vec();
        widen_each(&mut known.rules, edge.lines(), |rule| look.width(&rule.text));
    }
    known.is_dashed |= edge.is_dashed;
    if let Some(name) = &edge.stub {
        widen(known.stub.get_or_insert_default(), name, look);
    }
}

fn widen(known: &mut Cell, cell: &Cell, look: Look) {
    if look.width(&cell.text) > look.width(&known.text) {
        known.clone_from(cell);
    }
}

fn widen_each<Line: Clone>(known: &mut Vec<Line>, lines: &[Line], width: impl Fn(&Line) -> usize) {
    for (index, line) in lines.iter().enumerate() {
        match known.get_mut(index) {
            Some(known) if width(line) > width(known) => known.clone_from(line),
            Some(_) => {}
            None => known.push(line.clone()),
        }
    }
}
