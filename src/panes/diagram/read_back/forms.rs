//! Cards, stacks, dashes, stubs, spines and enclosures.

use super::{check, diagram, drawings, name, rows};
use crate::engine::{Diagram, Edge, Enclosure, Place, Role, cell};
use crate::panes::diagram::layout::SCREEN;
use crate::panes::diagram::{Plan, Shape};
use crate::panes::drawing::Room;
use crate::panes::{Look, buffer_lines};
use crate::testing::*;

fn placed(mut diagram: Diagram, place: impl Fn(usize) -> (usize, usize)) -> Diagram {
    for vertex in &mut diagram.nodes {
        let (column, row) = place(vertex.id);
        vertex.place = Some(Place { column, row });
    }
    diagram
}

fn one_edge() -> Diagram {
    diagram(&[(false, vec![1]), (false, vec![])], &["a"])
}

fn fits_the_screen(lines: &[String]) -> bool {
    lines.len() <= SCREEN.height && lines.iter().all(|line| line.chars().count() <= SCREEN.width)
}

/// The automaton that looks for `pattern`, on a spine.
fn matcher(pattern: &str) -> Diagram {
    let target = |read: String| (0..=pattern.len()).rfind(|&length| read.ends_with(&pattern[..length]));
    let row = |length: usize| {
        let targets = ["a", "b"].map(|letter| target(format!("{}{letter}", &pattern[..length])).unwrap());
        (length == pattern.len(), targets.to_vec())
    };
    placed(diagram(&Vec::from_iter((0..=pattern.len()).map(row)), &["a", "b"]), |id| (id, 0))
}

/// Thompson's automaton of (a+b)*abb, with its fragments.
fn fragments() -> Diagram {
    let targets: [&[usize]; 14] =
        [&[1, 7], &[2, 4], &[3], &[6], &[5], &[6], &[1, 7], &[8], &[9], &[10], &[11], &[12], &[13], &[]];
    let rows = Vec::from_iter(targets.iter().map(|targets| (targets.is_empty(), targets.to_vec())));
    let mut diagram = placed(diagram(&rows, &["e", "e"]), |id| match id {
        0 | 1 => (id, 1),
        2 | 3 => (id, 0),
        4 | 5 => (id - 2, 2),
        _ => (id - 2, 1),
    });
    let parts = [2..4, 4..6, 1..7, 0..8, 8..10, 10..12, 12..14, 0..14];
    diagram.enclosures = parts.map(|ids| Enclosure { vertices: ids.collect(), label: cell("") }).into();
    diagram
}

#[test]
fn cards_read_back() {
    for_cases(25, rows(1..=7, 2, 2), |rows| {
        let mut diagram = diagram(&rows, &["a", "b"]);
        for (vertex, (_, targets)) in diagram.nodes.iter_mut().zip(&rows) {
            let line = |line: usize| vec![cell(line.to_string().repeat(1 + line * targets[1] % 9))];
            vertex.lines = (0..targets[0] % 5).map(line).collect();
        }
        check(&diagram);
    });
}

#[test]
fn stacks_and_dashes_read_back() {
    for_cases(25, rows(1..=5, 2, 1), |rows| {
        let mut diagram = diagram(&rows, &["a", "b"]);
        for edge in &mut diagram.edges {
            let count = (edge.from + 2 * edge.to + 2) % 5;
            edge.rules = ["a/x,l", "b/y,r", "c/z,l", "d/x,r"][..count].iter().map(cell).collect();
            edge.rules.retain(|_| count > 1);
            edge.is_dashed = edge.from > edge.to;
        }
        check(&diagram);
    });
}

#[test]
fn grids_with_stubs_read_back() {
    for_cases(20, rows(4..=12, 3, 2), |rows| {
        let mut diagram = placed(diagram(&rows, &["a", "b", "c"]), |id| (id % 4, id / 4));
        for edge in diagram.edges.iter_mut().filter(|edge| edge.from > edge.to + 6) {
            edge.stub = Some(cell(name(edge.to)));
        }
        check(&diagram);
    });
}

#[test]
fn a_stub_may_lead_to_a_state_that_is_left_out() {
    let mut diagram = diagram(&[(false, vec![])], &[]);
    diagram.edges.push(Edge { stub: Some(cell("Z")), ..Edge::new(0, 25, cell("a")) });
    assert_eq!(check(&diagram)[1], ["─▶(A)─a▶Z"]);
}

#[test]
fn a_card_marks_its_lines_and_keeps_its_name_in_the_compact_form() {
    let mut diagram = one_edge();
    diagram.nodes[0].lines = vec![vec![cell("S→·a")], vec![cell("S→·").role(Role::New)]];
    diagram.nodes[1].lines = vec![vec![cell("S→a·")]];
    assert_eq!(drawings(&diagram)[1], ["  ╭ A ───╮", "  │ S→·a │", "─▶│‹S→·› ├──a▶(B S→a·)", "  ╰──────╯"]);
}

#[test]
fn a_written_edge_is_marked_and_keeps_its_arrowhead() {
    let mut diagram = one_edge();
    diagram.edges[0].label.role = Role::New;
    assert_eq!(drawings(&diagram)[1], ["─▶(A)‹a›▶(B)"]);
}

#[test]
fn neighbours_in_a_row_or_a_column_are_joined_straight() {
    let square = [(false, vec![1, 2]), (false, vec![9, 3]), (false, vec![3]), (false, vec![])];
    let diagram = placed(diagram(&square, &["a", "long"]), |id| (id % 2, id / 2));
    let [boxed, compact] = check(&diagram).map(|lines| lines.concat());
    assert_eq!((boxed.matches('╮').count(), compact.matches('╮').count()), (square.len(), 0));
}

#[test]
fn opposite_edges_in_a_column_run_side_by_side() {
    let pair = placed(diagram(&[(false, vec![1]), (false, vec![9, 0])], &["a", "b"]), |id| (0, id));
    assert_eq!(check(&pair)[1], ["─▶(A)", "  │ ▲", "  │ b", "  a │", "  ▼ │", "  (B)"]);
}

#[test]
fn a_spine_stays_straight() {
    for pattern in ["abaab", "aabaabaaa", "abaababaabaaba"] {
        let [_, compact] = check(&matcher(pattern));
        let spine = compact.iter().find(|line| line.contains('A')).unwrap();
        assert_eq!(spine.matches('▶').count(), pattern.len() + 1);
        assert!(compact.len() <= SCREEN.height);
    }
    assert!(fits_the_screen(&drawings(&matcher("aabaabaaa"))[1]));
}

#[test]
fn any_automaton_on_a_spine_reads_back() {
    for_cases(60, rows(2..=12, 3, 3), |rows| {
        let mut diagram = placed(diagram(&rows, &["a", "b", "c"]), |id| (id, 0));
        diagram.edges.retain(|edge| edge.label.text.len() <= 3);
        diagram.nodes[1].initial = rows[0].0;
        check(&diagram);
    });
}

#[test]
fn arcs_to_one_state_share_a_line() {
    let rows = [(false, vec![1]), (false, vec![2, 0]), (false, vec![9, 0])];
    let [_, compact] = check(&placed(diagram(&rows, &["a", "b"]), |id| (id, 0)));
    assert_eq!(compact, ["─▶(A)──a▶(B)──a▶(C)", "   ▲      b      b", "   ╰──────┴──────╯"]);
}

#[test]
fn an_initial_arrow_leaves_a_chain_straight() {
    let mut diagram = placed(one_edge(), |id| (id, 0));
    diagram.nodes[1].initial = true;
    assert_eq!(check(&diagram)[1], ["         │", "         ▼", "─▶(A)──a▶(B)"]);
}

#[test]
fn each_fragment_is_outlined_round_its_own_states() {
    let diagram = fragments();
    for lines in check(&diagram) {
        let cells: Vec<Vec<char>> = lines.iter().map(|line| line.chars().collect()).collect();
        let mut outlined = Vec::new();
        for (top, row) in cells.iter().enumerate() {
            for left in (0..row.len()).filter(|&x| row[x] == '┌') {
                let right = (left..).find(|&x| row[x] == '┐').unwrap();
                let inside = cells[top..].iter().take_while(|row| row[left] != '└');
                let glyphs = inside.flat_map(|row| &row[left..right]);
                let names = glyphs.filter(|glyph| glyph.is_ascii_uppercase());
                outlined.push(crate::model::sorted_set(names.map(|&name| name as usize - 'A' as usize)));
            }
        }
        assert_eq!(outlined.len(), diagram.enclosures.len());
        assert!(diagram.enclosures.iter().all(|enclosure| outlined.contains(&enclosure.vertices)));
    }
}

#[test]
fn a_small_room_gives_up_inner_outlines_but_not_the_loud_one() {
    let mut diagram = fragments();
    diagram.enclosures[2].label = cell("a+b").role(Role::Current);
    let shape = Shape::of(&diagram, Look::default(), |_| false);
    let room = Room { size: SCREEN, wanted_row: None };
    let drawing = Plan::of(&shape).draw(&diagram, &shape, room, Look::default()).unwrap();
    let lines = buffer_lines(&drawing.buffer);
    let text = lines.join("\n");
    assert!(text.contains("┏ a+b ┉"), "{text}");
    assert!(text.matches('┌').count() < diagram.enclosures.len() - 1, "{text}");
    assert!(fits_the_screen(&lines), "{text}");
}
