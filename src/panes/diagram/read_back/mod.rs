//! Reads drawings as a person does, from the cells alone, and compares them with what was drawn.

mod forms;
mod reader;

use std::collections::BTreeSet;

use reader::Picture;

use super::Shape;
use super::layouts::Layouts;
use super::paint::paint;
use super::stretch::Stretch;
use crate::engine::{Cell, Diagram, Edge, Vertex, cell};
use crate::panes::drawing::Room;
use crate::panes::geometry::size;
use crate::panes::{Look, buffer_lines};
use crate::testing::*;

fn name(id: usize) -> char {
    char::from(b'A' + id as u8)
}

/// Each row has a state's finality and its target on each letter, if any.
fn diagram(rows: &[(bool, Vec<usize>)], letters: &[&str]) -> Diagram {
    let vertex = |id: usize| Vertex {
        id,
        label: cell(name(id)),
        initial: id == 0,
        accepting: rows[id].0,
        ..Vertex::default()
    };
    let edge = |(from, to): (usize, usize)| {
        let label: Vec<&str> = rows[from]
            .1
            .iter()
            .zip(letters)
            .filter(|(target, _)| **target == to)
            .map(|(_, letter)| *letter)
            .collect();
        (!label.is_empty()).then(|| Edge::new(from, to, cell(label.join(","))))
    };
    let pairs = (0..rows.len()).flat_map(|from| (0..rows.len()).map(move |to| (from, to)));
    Diagram {
        nodes: (0..rows.len()).map(vertex).collect(),
        edges: pairs.filter_map(edge).collect(),
        ..Diagram::default()
    }
}

fn drawings(diagram: &Diagram) -> [Vec<String>; 2] {
    let shape = Shape::of(diagram, Look::default(), |_| false);
    let Layouts { boxed, compact, .. } = Layouts::of(&shape);
    [boxed, compact].map(|layout| {
        buffer_lines(
            &paint(diagram, &shape, &Stretch::PAPER.apply(&layout.expect("a layout")), Look::default())
                .buffer,
        )
    })
}

fn texts(cells: &[Cell], separator: &str) -> String {
    cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(separator)
}

fn check(diagram: &Diagram) -> [Vec<String>; 2] {
    let states = diagram
        .nodes
        .iter()
        .map(|vertex| format!("{} {}", name(vertex.id), if vertex.accepting { "final" } else { "state" }));
    let cards = diagram.nodes.iter().filter(|vertex| !vertex.lines.is_empty());
    let held = cards.map(|card| format!("{} holds {}", name(card.id), texts(&card.lines.concat(), "")));
    let edges = diagram.edges.iter();
    let labelled = edges
        .clone()
        .map(|edge| format!("{} {} {}", name(edge.from), texts(edge.lines(), " "), name(edge.to)));
    let dashed = edges
        .filter(|edge| edge.is_dashed)
        .map(|edge| format!("{} dashed {}", name(edge.from), name(edge.to)));
    let facts = states.chain(held).chain(labelled).chain(dashed);
    let initial = diagram.nodes.iter().filter(|vertex| vertex.initial);
    let expected: BTreeSet<String> =
        facts.chain(initial.map(|vertex| format!("{} initial", name(vertex.id)))).collect();
    drawings(diagram).map(|lines| {
        println!("{}", lines.join("\n"));
        assert_eq!(Picture::of(&lines).facts(), expected);
        lines
    })
}

fn rows(
    states: std::ops::RangeInclusive<usize>,
    letters: usize,
    spare: usize,
) -> impl Strategy<Value = Vec<(bool, Vec<usize>)>> {
    states.prop_flat_map(move |n| {
        prop::collection::vec((any::<bool>(), prop::collection::vec(0..n + spare, letters)), n)
    })
}

#[test]
fn a_chain_is_a_straight_line() {
    let [boxed, compact] = drawings(&diagram(&[(false, vec![1]), (false, vec![2]), (true, vec![])], &["a"]));
    assert_eq!(
        boxed,
        ["  ╭───╮     ╭───╮     ╔═══╗", "─▶│ A ├──a─▶│ B ├──a─▶║ C ║", "  ╰───╯     ╰───╯     ╚═══╝"]
    );
    assert_eq!(compact, ["─▶(A)──a▶(B)──a▶((C))"]);
}

fn chain(length: usize) -> Diagram {
    diagram(&Vec::from_iter((0..length).map(|state| (false, vec![state + 1]))), &["a"])
}

#[test]
fn a_chain_of_initial_states_is_a_straight_line() {
    let mut chain = chain(3);
    chain.nodes.iter_mut().for_each(|vertex| vertex.initial = true);
    let [_, compact] = drawings(&chain);
    assert_eq!(compact.last().expect("a row"), "─▶(A)──a▶(B)──a▶(C)");
    assert_eq!(compact.concat().matches('▼').count(), 2);
}

#[test]
fn an_undirected_path_is_a_straight_line_however_it_is_numbered() {
    let mut path = Diagram { undirected: true, ..chain(6) };
    path.nodes[0].initial = false;
    path.edges =
        [[3, 0], [0, 5], [1, 5], [1, 4], [2, 4]].map(|[from, to]| Edge::new(from, to, cell(""))).into();
    assert_eq!(drawings(&path)[1].len(), 1);
}

#[test]
fn a_long_chain_is_folded_only_where_it_has_no_room() {
    let layouts = Layouts::of(&Shape::of(&chain(16), Look::default(), |_| false));
    let rows_of_states = |width| {
        let layout = layouts.for_room(Room { size: size(width, 17), wanted_row: None }).expect("a layout");
        assert!(layout.size.width <= width);
        BTreeSet::from_iter(layout.boxes.iter().map(|state| state.y)).len()
    };
    assert_eq!([78, 120, 200].map(rows_of_states), [2, 1, 1]);
}

#[test]
fn an_undirected_graph_has_no_arrows() {
    let mut clique =
        diagram(&[(false, vec![1, 2, 3]), (false, vec![2, 3]), (false, vec![3]), (false, vec![])], &["x"; 3]);
    clique.edges.iter_mut().for_each(|edge| edge.label.text.clear());
    clique.undirected = true;
    clique.nodes[0].initial = false;
    let boxed = drawings(&clique)[0].concat();
    assert_eq!(
        (boxed.matches(['▲', '▶', '▼', '◀']).count(), boxed.matches(['┴', '├', '┬', '┤']).count()),
        (0, 12)
    );
}

#[test]
fn six_states_on_two_letters_read_back_and_fit_the_screen() {
    for_cases(120, rows(6..=6, 2, 0), |rows| {
        let fits =
            |lines: &Vec<String>| lines.len() <= 17 && lines.iter().all(|line| line.chars().count() <= 78);
        assert!(check(&diagram(&rows, &["a", "b"])).iter().any(fits));
    });
}

#[test]
fn partial_and_dense_automata_read_back() {
    for_cases(40, rows(1..=14, 4, 2), |rows| drop(check(&diagram(&rows, &["a", "b", "c", "d"]))));
}

#[test]
fn long_labels_read_back() {
    for_cases(40, rows(1..=5, 2, 1), |rows| drop(check(&diagram(&rows, &["push,pop", "rewindtape"]))));
}

#[test]
fn a_stretched_diagram_keeps_its_labels_and_its_arrowheads() {
    for_cases(20, rows(2..=6, 2, 1), |rows| {
        let diagram = diagram(&rows, &["a", "b"]);
        let shape = Shape::of(&diagram, Look::default(), |_| false);
        let boxed = Layouts::of(&shape).boxed.expect("a layout");
        let signs = |layout: &super::Layout| {
            let text = buffer_lines(&paint(&diagram, &shape, layout, Look::default()).buffer).concat();
            let mut signs: Vec<char> =
                text.chars().filter(|&glyph| glyph.is_ascii_graphic() || "▲▶▼◀".contains(glyph)).collect();
            signs.sort_unstable();
            signs
        };
        for stretch in Stretch::all_for(&boxed) {
            assert_eq!(signs(&stretch.apply(&boxed)), signs(&boxed));
        }
    });
}

#[test]
fn a_stretched_loop_keeps_its_label_beside_it() {
    let diagram = diagram(&[(false, vec![0, 0])], &["a", "b"]);
    let shape = Shape::of(&diagram, Look::default(), |_| false);
    let boxed = Layouts::of(&shape).boxed.expect("a layout");
    for stretch in Stretch::all_for(&boxed) {
        let lines = buffer_lines(&paint(&diagram, &shape, &stretch.apply(&boxed), Look::default()).buffer);
        let label = lines.iter().position(|line| line.contains("a,b")).expect("the label");
        assert!(lines[label + 1].contains('╭'), "{}", lines.join("\n"));
    }
}

#[test]
fn a_bracket_in_a_name_stands_apart_from_those_of_its_state() {
    let mut diagram = diagram(&[(false, Vec::new())], &[]);
    diagram.nodes[0].label = cell("(ab)L");
    let [_, compact] = drawings(&diagram);
    assert!(compact.concat().contains("( (ab)L )"), "{compact:?}");
}
