//! Reads drawings as a person does, from the cells alone, and compares them with what was drawn.

use std::collections::BTreeSet;

use super::Shape;
use super::layouts::Layouts;
use super::paint::paint;
use crate::engine::{Diagram, Edge, Vertex, cell};
use crate::panes::{Look, buffer_lines};
use crate::testing::*;

/// A column and a row, which may lie outside the picture.
type At = (isize, isize);
const STEPS: [At; 4] = [(0, -1), (1, 0), (0, 1), (-1, 0)];

struct Picture(Vec<Vec<char>>);

/// A state as read: its name is a capital, and labels have none.
struct Seen {
    name: char,
    cells: Vec<At>,
    accepting: bool,
}

fn step((x, y): At, direction: usize) -> At {
    let (across, down) = STEPS[direction];
    (x + across, y + down)
}

/// The directions in which a glyph has a line.
fn arms(glyph: char) -> &'static [usize] {
    const ARMS: [(char, &[usize]); 10] = [
        ('─', &[1, 3]),
        ('│', &[0, 2]),
        ('╭', &[1, 2]),
        ('╮', &[2, 3]),
        ('╰', &[0, 1]),
        ('╯', &[0, 3]),
        ('├', &[0, 1, 2]),
        ('┤', &[0, 2, 3]),
        ('┬', &[1, 2, 3]),
        ('┴', &[0, 1, 3]),
    ];
    ARMS.iter().find(|(known, _)| *known == glyph).map_or(&[], |(_, arms)| arms)
}

fn is_text(glyph: char) -> bool {
    glyph.is_ascii_lowercase() || glyph == ','
}

impl Picture {
    fn get(&self, (x, y): At) -> char {
        self.0.get(y as usize).and_then(|row| row.get(x as usize)).copied().unwrap_or(' ')
    }

    fn states(&self) -> Vec<Seen> {
        let cells =
            (0..self.0.len()).flat_map(|y| (0..self.0[y].len()).map(move |x| (x as isize, y as isize)));
        let read = |(x, y): At| {
            let edge = |sign: isize| {
                (1..100).map(|distance| x + sign * distance).find(|&x| self.get((x, y)) != ' ').unwrap()
            };
            let mut left = edge(-1);
            let mut right = edge(1);
            let is_compact = self.get((left, y)) == '(';
            let is_doubled = self.get((left - 1, y)) == '(';
            let accepting = if is_compact { is_doubled } else { self.get((left, y - 1)) == '╔' };
            if is_doubled {
                left -= 1;
                right += 1;
            }
            let rows = if is_compact { y..=y } else { y - 1..=y + 1 };
            Seen {
                name: self.get((x, y)),
                cells: rows.flat_map(|y| (left..=right).map(move |x| (x, y))).collect(),
                accepting,
            }
        };
        cells.filter(|&at| self.get(at).is_ascii_uppercase()).map(read).collect()
    }

    fn word_at(&self, (x, y): At) -> String {
        let start = (0..).map(|back| x - back).find(|&x| !is_text(self.get((x - 1, y)))).unwrap();
        (start..).map(|x| self.get((x, y))).take_while(|&glyph| is_text(glyph)).collect()
    }

    /// Follows a line into `at`, down every branch, to the arrowheads. Collects targets and labels.
    fn follow(
        &self,
        states: &[Seen],
        at: At,
        heading: usize,
        mut labels: Vec<String>,
        found: &mut Vec<(char, Vec<String>, bool)>,
    ) {
        let glyph = self.get(at);
        let owner = |at: At| states.iter().find(|state| state.cells.contains(&at));
        if let Some(state) = owner(at) {
            return found.push((state.name, labels, false));
        }
        let onwards = match "▲▶▼◀".chars().position(|arrow| arrow == glyph) {
            Some(points) => {
                assert_eq!(points, heading, "an arrowhead is entered from its side at {at:?}");
                return found.push((
                    owner(step(at, heading)).expect("an arrow points at a state").name,
                    labels,
                    true,
                ));
            }
            None if is_text(glyph) => {
                labels.extend(
                    (heading.is_multiple_of(2) || !is_text(self.get(step(at, (heading + 2) % 4))))
                        .then(|| self.word_at(at)),
                );
                vec![heading]
            }
            None if glyph == '│' && heading % 2 == 1 => {
                let beside = [0, 1, 2, 3].map(|side| self.get(step(at, side)));
                assert!(
                    beside.iter().all(|&glyph| arms(glyph).is_empty() || "─│".contains(glyph)),
                    "the crossing at {at:?} touches a corner"
                );
                vec![heading]
            }
            None => {
                assert!(arms(glyph).contains(&((heading + 2) % 4)), "a line breaks off at {at:?}");
                arms(glyph).iter().copied().filter(|&arm| arm != (heading + 2) % 4).collect()
            }
        };
        onwards.into_iter().for_each(|arm| self.follow(states, step(at, arm), arm, labels.clone(), found));
    }

    /// Every transition, initial state and final state, in words.
    fn facts(&self) -> BTreeSet<String> {
        let states = self.states();
        let mut facts = BTreeSet::new();
        for state in &states {
            facts.insert(format!("{} {}", state.name, if state.accepting { "final" } else { "state" }));
            for (&at, out) in state.cells.iter().flat_map(|at| (0..4).map(move |out| (at, out))) {
                let first = step(at, out);
                if out == 3
                    && self.get(first) == '▶'
                    && self.get(step(first, 3)) == '─'
                    && self.get(step(step(first, 3), 3)) == ' '
                {
                    facts.insert(format!("{} initial", state.name));
                }
                if state.cells.contains(&first) || !arms(self.get(first)).contains(&((out + 2) % 4)) {
                    continue;
                }
                let mut found = Vec::new();
                self.follow(&states, first, out, Vec::new(), &mut found);
                // Other branches lead back to other sources, and have no arrowhead.
                found.retain(|&(target, _, has_arrow)| has_arrow || target == state.name);
                assert_eq!(found.len(), 1, "the line from {at:?} has one end");
                let (target, labels, _) = &mut found[0];
                if labels.is_empty() && *target == state.name {
                    labels.extend(
                        (1..4)
                            .map(|distance| self.word_at((at.0, at.1 + distance * STEPS[out].1)))
                            .find(|word| !word.is_empty()),
                    );
                }
                facts.insert(format!("{} {} {target}", state.name, labels.join(" and ")));
            }
        }
        facts
    }
}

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
    let Layouts { boxed, compact } = Layouts::of(&shape);
    [boxed, compact].map(|layout| {
        buffer_lines(&paint(diagram, &shape, &layout.expect("a layout"), Look::default()).buffer)
    })
}

fn check(diagram: &Diagram) -> [Vec<String>; 2] {
    let states = diagram
        .nodes
        .iter()
        .map(|vertex| format!("{} {}", name(vertex.id), if vertex.accepting { "final" } else { "state" }));
    let edges =
        diagram.edges.iter().map(|edge| format!("{} {} {}", name(edge.from), edge.label.text, name(edge.to)));
    let expected: BTreeSet<String> = states.chain(edges).chain(["A initial".into()]).collect();
    drawings(diagram).map(|lines| {
        println!("{}", lines.join("\n"));
        assert_eq!(Picture(lines.iter().map(|line| line.chars().collect()).collect()).facts(), expected);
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
        for stretch in super::stretch::Stretch::all_for(&boxed) {
            assert_eq!(signs(&stretch.apply(&boxed)), signs(&boxed));
        }
    });
}
